//! One connected piece of the liquid–vapour interface.

use serde::{Deserialize, Serialize};

use super::polyline::{self, Segment, signed_area};
use super::{Bracket, Domain, Planar, Vec2};

/// An outline this near the solid lies on it. Well above the rounding of polygon booleans.
pub const TOUCHING: f64 = 1e-7;

/// It has the liquid on its left, and runs on across the domain's seams.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    /// At least two. A closed curve ends on its first point or a periodic image of it; an open one
    /// starts and ends on the solid.
    pub points: Vec<Vec2>,
    pub closed: bool,
}

impl Curve {
    pub fn first(&self) -> Vec2 {
        self.points[0]
    }

    pub fn last(&self) -> Vec2 {
        self.points[self.points.len() - 1]
    }

    /// From the first point to the last. For a closed curve, the periods that it goes round.
    pub fn displacement(&self) -> Vec2 {
        self.last() - self.first()
    }

    /// Whether it is closed only through the seams, like the surface of a film.
    pub fn goes_round(&self, domain: &Domain) -> bool {
        self.closed && domain.shift_towards(self.first(), self.last()) != Vec2::ZERO
    }

    pub fn length(&self) -> f64 {
        polyline::length(&self.points)
    }

    /// The same curve with the other fluid on its left.
    pub fn reversed(&self) -> Self {
        Self { points: self.points.iter().rev().copied().collect(), closed: self.closed }
    }

    /// Moves it back by whole periods, if it has travelled clear of the domain.
    pub fn bring_home(&mut self, domain: &Domain) {
        let copy = domain.copy_holding(self.first());
        if copy != Vec2::ZERO && self.points.iter().all(|&point| domain.copy_holding(point) != Vec2::ZERO) {
            self.points.iter_mut().for_each(|point| *point -= copy);
        }
    }

    /// The points before and after point `k`. An open curve's ends stand in for those they lack.
    pub fn neighbours(&self, k: usize) -> Segment {
        let last = self.points.len() - 1;
        let before = match k {
            0 if self.closed => self.points[last - 1] - self.displacement(),
            0 => self.first(),
            _ => self.points[k - 1],
        };
        let after = match self.points.get(k + 1) {
            Some(&next) => next,
            None if self.closed => self.points[1] + self.displacement(),
            None => self.last(),
        };
        [before, after]
    }

    /// The gradient of the liquid's area with respect to point `k`. It points outward.
    pub fn area_gradient(&self, k: usize) -> Vec2 {
        let [before, after] = self.neighbours(k);
        (after - before).turn_right() * 0.5
    }

    /// The fewest with which every node has two neighbours of its own, or is a contact.
    pub fn fewest_points(&self) -> usize {
        if self.closed { 4 } else { 3 }
    }

    pub fn is_contact(&self, k: usize) -> bool {
        !self.closed && (k == 0 || k + 1 == self.points.len())
    }

    /// With a point added wherever a segment crosses a wall twice, so that no sliver of solid or of fluid
    /// lies between two points.
    pub fn probing_solid(&self, domain: &Domain) -> Self {
        let mut points = vec![self.first()];
        for [a, b] in polyline::segments(&self.points) {
            let crossings = domain.wall_crossings([a, b]);
            points
                .extend(crossings.windows(2).map(|two| a.lerp(b, 0.5 * (two[0].fraction + two[1].fraction))));
            points.push(b);
        }
        Self { points, closed: self.closed }
    }

    /// The parts that lie outside the solid. Segments must be short, and an open curve must end in the solid.
    pub fn outside_solid(mut self, domain: &Domain) -> Vec<Curve> {
        let is_buried = |point: Vec2| domain.is_solid(point, TOUCHING);
        let Some(start) = self.points.iter().position(|&point| is_buried(point)) else {
            return vec![self];
        };
        if self.closed {
            let period = self.displacement();
            let head: Vec<Vec2> = self.points[1..=start].iter().map(|&point| point + period).collect();
            self.points.extend(head);
        }
        let (mut parts, mut part) = (Vec::new(), Vec::new());
        for [a, b] in polyline::segments(&self.points[start..]) {
            if !is_buried(b) {
                if part.is_empty() {
                    part.push(entry_into_solid(domain, b, a));
                }
                part.push(b);
            } else if !part.is_empty() {
                part.push(entry_into_solid(domain, a, b));
                parts.push(Curve { points: std::mem::take(&mut part), closed: false });
            }
        }
        parts
    }

    /// The area of the drop or bubble that this curve bounds alone, or with one wall.
    pub fn enclosed_area(&self, domain: &Domain) -> Option<f64> {
        if self.closed {
            return (!self.goes_round(domain)).then(|| signed_area(&self.points).abs());
        }
        self.signed_area_with_wall(domain).map(f64::abs)
    }

    /// Of the ring that an open curve makes with the wall between its ends, if one wall holds both.
    pub fn signed_area_with_wall(&self, domain: &Domain) -> Option<f64> {
        let (first, last) = (self.first(), self.last());
        let (start, end) = (domain.place_of(first)?, domain.place_of(last)?);
        if start.wall != end.wall || start.image != end.image {
            return None;
        }
        let wall = domain.wall(start.wall);
        // A closed wall is followed the shorter way round.
        let laps = ((start.arc_length - end.arc_length) / wall.length()).round();
        let end = if wall.period() == Vec2::ZERO { end.moved(laps * wall.length()) } else { end };
        let under_chord = 0.5 * (first.y + last.y) * (first.x - last.x);
        let under_wall = wall.area_to(start.arc_length) - wall.area_to(end.arc_length)
            + start.image.y * (first.x - last.x);
        Some(signed_area(&self.points) + under_chord - under_wall)
    }

    /// Whether it bounds a drop or a bubble of less than this area.
    pub fn is_speck(&self, domain: &Domain, least_area: f64) -> bool {
        self.enclosed_area(domain).is_some_and(|area| area < least_area)
    }
}

/// Where the line from a free point to a buried one meets the solid.
fn entry_into_solid(domain: &Domain, free: Vec2, buried: Vec2) -> Vec2 {
    let is_free = |t: f64| !domain.is_solid(free.lerp(buried, t), 0.0);
    free.lerp(buried, Bracket { holds: 0.0, fails: 1.0 }.halved(48, is_free).fails)
}
