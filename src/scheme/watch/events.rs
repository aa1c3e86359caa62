//! The changes of topology between two outlines that are a moment apart.
//!
//! On the walls, contacts come and go in pairs. In the open, each new point is traced back to the nearest old one:
//! where curves have been reconnected, that origin leaps from one to the other, and back on the far side.

use crate::geometry::{
    Contact, Curve, Domain, Place, SegmentIndex, Shape, Surface, Vec2, WallContacts, Way, polyline, sorted_by,
};
use crate::scheme::EventKind;

/// In cells, along a curve: about the girth of the smallest drop that outlasts a substep.
const LEAST_LEAP: f64 = 6.0;

#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub kind: EventKind,
    pub point: Vec2,
    /// Whether two stretches of the interface have met, away from the walls.
    pub is_in_open: bool,
}

pub struct Comparison<'a> {
    pub domain: &'a Domain,
    pub before: &'a Shape,
    pub after: &'a Shape,
    pub cell: f64,
    /// The farthest that a contact can have moved.
    pub range: f64,
}

/// A point of one of a shape's curves.
#[derive(Clone, Copy)]
struct Spot {
    curve: usize,
    arc_length: f64,
    point: Vec2,
    /// The length of its curve if that is closed, and otherwise infinite.
    lap: f64,
}

impl Spot {
    /// Along their curve, the shorter way. Infinite if they are on two.
    fn distance_to(self, other: Self) -> f64 {
        if self.curve != other.curve {
            return f64::INFINITY;
        }
        let direct = (self.arc_length - other.arc_length).abs();
        direct.min(self.lap - direct)
    }
}

/// Where a new curve passes from one part of the old outline to another.
#[derive(Clone, Copy)]
struct Leap {
    /// On the new outline.
    at: Spot,
    from: Spot,
    to: Spot,
}

/// Two things that may belong together, by index.
#[derive(Clone, Copy)]
struct Pair {
    first: usize,
    second: usize,
    distance: f64,
}

/// The closest first, with no index in two.
fn closest_pairs(candidates: &[Pair]) -> Vec<Pair> {
    let mut chosen: Vec<Pair> = Vec::new();
    for pair in sorted_by(candidates, |pair| pair.distance) {
        let is_taken =
            |index: usize| chosen.iter().any(|other| other.first == index || other.second == index);
        if !is_taken(pair.first) && !is_taken(pair.second) {
            chosen.push(pair);
        }
    }
    chosen
}

/// The start of each segment.
fn spots_of(shape: &Shape) -> Vec<Spot> {
    let mut spots = Vec::new();
    for (index, curve) in shape.curves().iter().enumerate() {
        let (mut arc_length, lap) = (0.0, if curve.closed { curve.length() } else { f64::INFINITY });
        for [a, b] in polyline::segments(&curve.points) {
            spots.push(Spot { curve: index, arc_length, point: a, lap });
            arc_length += (b - a).length();
        }
    }
    spots
}

impl Comparison<'_> {
    pub fn changes(&self) -> Vec<Change> {
        let (old, new) = (self.before.curves(), self.after.curves());
        if old.len() == new.len() && old.iter().zip(new).all(|(old, new)| self.has_only_moved(old, new)) {
            return Vec::new();
        }
        let (has_heir, mut leaps) = self.trace_back();
        let mut changes = Vec::new();
        for (old, new) in WallContacts::of(old, self.domain).iter().zip(&WallContacts::of(new, self.domain)) {
            self.add_changes_on_wall(old, new, &has_heir, &mut changes);
        }
        leaps.retain(|leap| {
            changes.iter().all(|change| self.distance(change.point, leap.at.point) > self.range)
        });
        changes.extend(self.reconnections(&leaps));
        for (curve, _) in old.iter().zip(has_heir).filter(|(_, has_heir)| !has_heir) {
            let point = curve.points.iter().copied().sum::<Vec2>() / curve.points.len() as f64;
            changes.push(Change { kind: EventKind::Vanish, point, is_in_open: false });
        }
        changes
    }

    fn distance(&self, a: Vec2, b: Vec2) -> f64 {
        (self.domain.nearest_image(a, b) - b).length()
    }

    fn is_on_mirror(&self, place: Place) -> bool {
        self.domain.surface_at(place) == Surface::Mirror
    }

    /// For a point of a wall.
    fn is_at_mirror(&self, point: Vec2) -> bool {
        self.domain.has_mirrors() && self.domain.place_of(point).is_some_and(|own| self.is_on_mirror(own))
    }

    fn has_only_moved(&self, old: &Curve, new: &Curve) -> bool {
        if old.closed || new.closed {
            return old.closed == new.closed && old.goes_round(self.domain) == new.goes_round(self.domain);
        }
        let has_stayed = |from: Vec2, to: Vec2| {
            self.distance(from, to) <= self.range && self.is_at_mirror(from) == self.is_at_mirror(to)
        };
        has_stayed(old.first(), new.first()) && has_stayed(old.last(), new.last())
    }

    /// Says for each old curve whether some new point comes from it, and finds the leaps.
    fn trace_back(&self) -> (Vec<bool>, Vec<Leap>) {
        let (old, old_spots) = (self.before.curves(), spots_of(self.before));
        let index = SegmentIndex::new(self.before.segments(), self.domain);
        let origin_of = |point: Vec2| {
            let found = index.nearest(point, self.domain)?;
            let (start, point) = (old_spots[found.index], polyline::nearest_on_segment(point, found.ends));
            Some(Spot { arc_length: start.arc_length + (point - found.ends[0]).length(), point, ..start })
        };
        let (mut has_heir, mut leaps) = (vec![false; old.len()], Vec::new());
        for (at, [a, b]) in spots_of(self.after).into_iter().zip(self.after.segments()) {
            let (Some(from), Some(to)) = (origin_of(a), origin_of(b)) else { continue };
            has_heir[from.curve] = true;
            if from.distance_to(to) > LEAST_LEAP * self.cell {
                leaps.push(Leap { at, from, to });
            }
        }
        (has_heir, leaps)
    }

    /// A leap alone is only a tip that has drawn back. A reconnection makes two, each the other's reverse.
    fn reconnections(&self, leaps: &[Leap]) -> Vec<Change> {
        let mut candidates = Vec::new();
        for (first, one) in leaps.iter().enumerate() {
            for (second, other) in leaps[..first].iter().enumerate() {
                let distance = one.from.distance_to(other.to) + one.to.distance_to(other.from);
                let leapt = one.from.distance_to(one.to) + other.from.distance_to(other.to);
                if distance < leapt && one.at.distance_to(other.at) > LEAST_LEAP * self.cell {
                    candidates.push(Pair { first, second, distance });
                }
            }
        }
        let mut changes: Vec<Change> = Vec::new();
        for pair in closest_pairs(&candidates) {
            let (one, other) = (leaps[pair.first], leaps[pair.second]);
            let point = one.at.point.lerp(self.domain.nearest_image(other.at.point, one.at.point), 0.5);
            let was_liquid = self.before.contains(self.domain.wrap(one.from.point.lerp(one.to.point, 0.5)));
            let kind = if was_liquid { EventKind::Pinch } else { EventKind::Merge };
            if changes.iter().all(|known| self.distance(known.point, point) > LEAST_LEAP * self.cell) {
                changes.push(Change { kind, point, is_in_open: true });
            }
        }
        changes
    }

    fn add_changes_on_wall(
        &self,
        old: &WallContacts,
        new: &WallContacts,
        has_heir: &[bool],
        changes: &mut Vec<Change>,
    ) {
        let mut add = |kind: EventKind, place: Place| {
            changes.push(Change { kind, point: self.domain.point_at(place), is_in_open: false });
        };
        // New contacts are numbered on from the old.
        let count = old.contacts.len();
        let mut candidates = Vec::new();
        for (first, from) in old.contacts.iter().enumerate().filter(|(_, from)| has_heir[from.curve]) {
            for (second, to) in (count..).zip(&new.contacts).filter(|(_, to)| to.end == from.end) {
                candidates.push(Pair { first, second, distance: self.distance(from.point, to.point) });
            }
        }
        candidates.retain(|pair| pair.distance <= self.range);
        let mut is_unmatched = vec![true; count + new.contacts.len()];
        for Pair { first, second, .. } in closest_pairs(&candidates) {
            (is_unmatched[first], is_unmatched[second]) = (false, false);
            let (from, to) = (old.contacts[first], new.contacts[second - count]);
            if let Some(kind) = self.passing_foot_of_mirror(from, to) {
                add(kind, to.place);
            }
        }

        let is_lost = |k: usize| is_unmatched[k] && has_heir[old.contacts[k].curve];
        // A drop that is about to vanish may leave the wall first, which says nothing of the true motion.
        let is_sizeable =
            |k: usize| self.before.curves()[old.contacts[k].curve].length() > 2.0 * LEAST_LEAP * self.cell;
        for place in
            middles_of_pairs(old, |pair| pair.into_iter().all(is_lost) && pair.into_iter().any(is_sizeable))
        {
            match (self.is_wet(self.after, place), self.is_on_mirror(place)) {
                (true, _) => add(EventKind::Merge, place),
                (false, true) => add(EventKind::Pinch, place),
                (false, false) => add(EventKind::LiftOff, place),
            }
        }
        for place in middles_of_pairs(new, |pair| pair.iter().all(|k| is_unmatched[count + k])) {
            match (self.is_wet(self.before, place), self.is_on_mirror(place)) {
                (true, true) => add(EventKind::Pinch, place),
                (true, false) => add(EventKind::Rupture, place),
                (false, true) => add(EventKind::Merge, place),
                (false, false) => add(EventKind::Touchdown, place),
            }
        }
    }

    /// A contact that passes between a solid and a mirror meets its image there, or parts from it.
    fn passing_foot_of_mirror(&self, from: Contact, to: Contact) -> Option<EventKind> {
        let has_advanced = !self.is_wet(self.before, to.place);
        match (self.is_at_mirror(from.point), self.is_at_mirror(to.point), has_advanced) {
            (false, true, true) => Some(EventKind::Merge),
            (false, true, false) => Some(EventKind::LiftOff),
            (true, false, true) => Some(EventKind::Touchdown),
            (true, false, false) => Some(EventKind::Rupture),
            _ => None,
        }
    }

    fn is_wet(&self, liquid: &Shape, place: Place) -> bool {
        let wall = self.domain.wall(place.wall);
        let mut spans = liquid.wet_spans().iter().filter(|span| span.wall == place.wall);
        spans.any(|span| wall.split_laps(place.arc_length - span.from).1 <= span.to - span.from)
    }
}

/// The places halfway between neighbours along a wall that pass a test.
fn middles_of_pairs(wall: &WallContacts, test: impl Fn([usize; 2]) -> bool) -> Vec<Place> {
    let with_next = |first: usize| {
        let next = wall.neighbour(first, Way::Forward);
        Pair { first, second: next.index, distance: next.arc_length - wall.contacts[first].place.arc_length }
    };
    let neighbours = (0..wall.contacts.len()).map(with_next);
    let candidates: Vec<Pair> = neighbours.filter(|pair| test([pair.first, pair.second])).collect();
    closest_pairs(&candidates)
        .iter()
        .map(|pair| wall.contacts[pair.first].place.moved(0.5 * pair.distance))
        .collect()
}
