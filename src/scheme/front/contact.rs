//! How a contact moves in a substep: along its wall, to the first place where nothing pushes it on.
//!
//! The push is the one that the interface would give at the substep's end, were the contact held there. So a
//! corner or a stripe's edge pins the contact exactly when it should, however long the substep is. Hysteresis is a
//! friction against the move from where the contact started, so that place is one more edge.
//!
//! A curved wall is held as chords. The force is that of the smooth wall, which is the cubic through a chord's ends
//! with the wall's own tangents there. Otherwise the chords would pin a small drop that its wall drives only weakly.

use crate::geometry::polyline::Segment;
use crate::geometry::{Contact, Extent, Place, Planar, Vec2, Way};
use crate::physics::Problem;
use crate::physics::contact::Wetting;

/// A stretch's ends are read this share of its length inside it, so that a jump lies beyond them.
const INSIDE: f64 = 1e-6;
/// A contact this near the end of a stretch may be there by rounding.
const ROUNDING: f64 = 1e-12;

/// The smooth wall over one of its chords, as a cubic.
#[derive(Clone, Copy)]
struct Arch {
    /// The arc length at which the chord starts.
    start: f64,
    length: f64,
    /// The wall's slopes against the chord, at its two ends.
    slopes: [f64; 2],
}

impl Arch {
    /// The wall's height above the chord, and its slope against it.
    fn at(self, arc_length: f64) -> (f64, f64) {
        let (share, [first, last]) = ((arc_length - self.start) / self.length, self.slopes);
        let rest = 1.0 - share;
        let height = self.length * share * rest * (first * rest - last * share);
        (height, first * rest + last * share - 3.0 * (first + last) * share * rest)
    }

    /// Positive where the wall is hollow.
    fn curvature(self) -> f64 {
        (self.slopes[1] - self.slopes[0]) / self.length
    }
}

/// A stretch of wall that is straight, and along which the forces change linearly.
#[derive(Clone, Copy)]
struct Stretch {
    lap: f64,
    /// Of its start, among the wall's breaks.
    index: usize,
    arc_lengths: [f64; 2],
    points: Segment,
    direction: Vec2,
    arch: Arch,
    /// σ_LS − σ_VS. Beyond ±σ_VL a film coats the wall, so the interface meets it at 0° or 180°.
    wetting_costs: [f64; 2],
    hystereses: [f64; 2],
}

impl Stretch {
    fn new(problem: &Problem, near: Place, lap: f64, index: usize) -> Self {
        let wall = problem.domain.wall(near.wall);
        let start_of_lap = lap * wall.length();
        let breaks = problem.walls.breaks(near.wall);
        let [from, to] = [index, index + 1].map(|k| start_of_lap + breaks[k]);
        let place = |arc_length: f64| Place { arc_length, ..near };
        let sites = [INSIDE, 1.0 - INSIDE].map(|share| problem.site(place(from + share * (to - from))));
        let segment = wall.locate(0.5 * (breaks[index] + breaks[index + 1])).segment;
        let (direction, ends) = (wall.direction(segment), &wall.arc_lengths()[segment..]);
        let slopes = wall.faces()[segment].tangents.map(|angle| {
            let tangent = Vec2::from_angle(angle);
            direction.cross(tangent) / direction.dot(tangent)
        });
        Self {
            lap,
            index,
            arc_lengths: [from, to],
            points: [from, to].map(|end| problem.domain.point_at(place(end))),
            direction,
            arch: Arch { start: start_of_lap + ends[0], length: ends[1] - ends[0], slopes },
            wetting_costs: sites.map(|site| {
                let limits = Wetting::limits(&problem.vl, site.normal);
                site.wetting_cost.max(limits.least).min(limits.greatest)
            }),
            hystereses: sites.map(|site| site.hysteresis),
        }
    }

    fn at(problem: &Problem, place: Place) -> Self {
        let (lap, rest) = problem.domain.wall(place.wall).split_laps(place.arc_length);
        let breaks = problem.walls.breaks(place.wall);
        let index = breaks.partition_point(|&own| own <= rest).clamp(1, breaks.len() - 1) - 1;
        Self::new(problem, place, lap, index)
    }

    fn beside(&self, problem: &Problem, near: Place, way: Way) -> Self {
        let last = problem.walls.breaks(near.wall).len() - 2;
        let (lap, index) = match way {
            Way::Forward if self.index == last => (self.lap + 1.0, 0),
            Way::Forward => (self.lap, self.index + 1),
            Way::Backward if self.index == 0 => (self.lap - 1.0, last),
            Way::Backward => (self.lap, self.index - 1),
        };
        Self::new(problem, near, lap, index)
    }

    fn end(&self, way: Way) -> f64 {
        self.arc_lengths[usize::from(way == Way::Forward)]
    }

    fn share_at(&self, arc_length: f64) -> f64 {
        let [from, to] = self.arc_lengths;
        ((arc_length - from) / (to - from).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
    }

    fn point_at(&self, arc_length: f64) -> Vec2 {
        self.points[0].lerp(self.points[1], self.share_at(arc_length))
    }

    fn tangent_at(&self, arc_length: f64) -> Vec2 {
        (self.direction + self.direction.turn_90() * self.arch.at(arc_length).1).unit()
    }

    /// Whether an interface that leaves it along `heading` would be in the open.
    fn lets_out(&self, heading: Vec2) -> bool {
        self.direction.cross(heading) > 0.0
    }
}

/// The push on a contact that is free to slide, to first order in its move.
#[derive(Clone, Copy)]
pub struct Linearised {
    pub push: f64,
    /// Its derivative in arc length, if the interface's pull stayed the same.
    pub of_wall: f64,
    /// The part of the pull along this counts.
    pub tangent: Vec2,
    /// The contact moves along this.
    pub direction: Vec2,
}

/// A contact that is finding its place.
pub struct Slider {
    /// As it was at the substep's start.
    contact: Contact,
    heading: Vec2,
    girth: f64,
    /// The liquid's.
    pressure: f64,
    /// The arc lengths that it may take without crowding its neighbours.
    room: Extent,
    arc_length: f64,
    stretch: Stretch,
    is_pinned: bool,
    /// The next stretch one way, once it has been looked at. A pinned contact looks at it in every round.
    ahead: Option<(Way, Stretch)>,
}

impl Slider {
    /// The interface leaves the wall along `heading`.
    pub fn new(problem: &Problem, contact: Contact, heading: Vec2, pressure: f64, room: Extent) -> Self {
        let mut stretch = Stretch::at(problem, contact.place);
        let arc_length = contact.place.arc_length;
        for way in [Way::Forward, Way::Backward] {
            if !stretch.lets_out(heading) && (stretch.end(way) - arc_length).abs() < ROUNDING {
                stretch = stretch.beside(problem, contact.place, way);
            }
        }
        let girth = problem.domain.girth(contact.point);
        Self { contact, heading, girth, pressure, room, arc_length, stretch, is_pinned: false, ahead: None }
    }

    /// From where it started.
    pub fn displacement(&self) -> Vec2 {
        if self.is_stuck() { Vec2::ZERO } else { self.stretch.point_at(self.arc_length) - self.contact.point }
    }

    /// Whether friction holds it where it started.
    fn is_stuck(&self) -> bool {
        self.has_friction() && self.arc_length == self.contact.place.arc_length
    }

    fn has_friction(&self) -> bool {
        self.stretch.hystereses != [0.0; 2]
    }

    /// The side of its start that it is on, as it sets off one way.
    fn side(&self, way: Way) -> Way {
        match self.arc_length - self.contact.place.arc_length {
            0.0 => way,
            gone if gone > 0.0 => Way::Forward,
            _ => Way::Backward,
        }
    }

    /// Whether it has run out of room, though it had more than `least_room`.
    pub fn is_held_back(&self, least_room: f64) -> bool {
        let is_at_limit = [self.room.least, self.room.greatest].contains(&self.arc_length);
        is_at_limit && (self.arc_length - self.contact.place.arc_length).abs() > least_room
    }

    /// The piece of wall on which it could be put with no corner, jump or neighbour in the way.
    pub fn leeway(&self) -> Segment {
        if self.is_stuck() {
            return [self.contact.point; 2];
        }
        let start = self.contact.place.arc_length;
        let ends = match self.side(Way::Forward) {
            _ if self.is_pinned => [self.arc_length; 2],
            Way::Forward if self.has_friction() => [start, self.room.greatest],
            Way::Backward if self.has_friction() => [self.room.least, start],
            _ => [self.room.least, self.room.greatest],
        };
        ends.map(|end| self.stretch.point_at(end))
    }

    /// The whole force along the wall, towards greater arc length, on this side of its start.
    fn push(&self, stretch: &Stretch, arc_length: f64, side: Way, pull: &impl Fn(Vec2) -> Vec2) -> f64 {
        let share = stretch.share_at(arc_length);
        let [cost, friction] =
            [stretch.wetting_costs, stretch.hystereses].map(|[from, to]| from + share * (to - from));
        // The contact is on the chord. On the smooth wall, the pull would have another lever, and the pressure would
        // do no work on the sliver between the two.
        let height = stretch.arch.at(arc_length).0;
        let (lever, cost) = (1.0 + stretch.arch.curvature() * height, cost + self.pressure * height);
        let pull =
            pull(stretch.point_at(arc_length) - self.contact.point).dot(stretch.tangent_at(arc_length));
        lever * pull - self.girth * (self.contact.end.sign() * cost + side.sign() * friction)
    }

    /// How the push changes as it slides a little, where the interface gives this `pull`. `None` if it is pinned.
    pub fn linearised(&self, pull: Vec2) -> Option<Linearised> {
        /// The push is differenced over this share of the stretch.
        const SPAN: f64 = 1e-3;
        let (stretch, side) = (&self.stretch, self.side(Way::Forward));
        let push_at = |arc_length: f64| self.push(stretch, arc_length, side, &|_| pull);
        let [from, to] = stretch.arc_lengths;
        let [before, after] =
            [-SPAN, SPAN].map(|share| (self.arc_length + share * (to - from)).max(from).min(to));
        (!self.is_pinned && before < after).then(|| Linearised {
            push: push_at(self.arc_length),
            of_wall: (push_at(after) - push_at(before)) / (after - before),
            tangent: stretch.tangent_at(self.arc_length),
            direction: stretch.direction,
        })
    }

    /// The arc lengths between which the push stays smooth.
    fn smooth_range(&self) -> Extent {
        let ([from, to], start) = (self.stretch.arc_lengths, self.contact.place.arc_length);
        let range = Extent { least: from.max(self.room.least), greatest: to.min(self.room.greatest) };
        match self.side(Way::Forward) {
            Way::Forward if self.has_friction() => Extent { least: range.least.max(start), ..range },
            Way::Backward if self.has_friction() => Extent { greatest: range.greatest.min(start), ..range },
            _ => range,
        }
    }

    /// The share of a move by this signed distance over which the push stays smooth.
    pub fn smooth_share(&self, distance: f64) -> f64 {
        let range = self.smooth_range();
        let limit = if distance > 0.0 { range.greatest } else { range.least };
        ((limit - self.arc_length).abs() / distance.abs()).min(1.0)
    }

    /// Moves it by a signed distance, as far as the push stays smooth.
    pub fn shift(&mut self, distance: f64) {
        let range = self.smooth_range();
        self.arc_length = (self.arc_length + distance).max(range.least).min(range.greatest);
    }

    /// Slides on from where it is. `pull` gives the interface's force for a displacement.
    pub fn slide(&mut self, problem: &Problem, pull: impl Fn(Vec2) -> Vec2) {
        self.is_pinned = true;
        if !self.stretch.lets_out(self.heading) {
            return;
        }
        for way in [Way::Forward, Way::Backward] {
            let push = self.push(&self.stretch, self.arc_length, self.side(way), &pull);
            if push * way.sign() > 0.0 && push.is_finite() {
                return self.slide_one_way(problem, way, push, &pull);
            }
        }
        self.is_pinned = self.is_stuck();
    }

    fn slide_one_way(&mut self, problem: &Problem, way: Way, mut push: f64, pull: &impl Fn(Vec2) -> Vec2) {
        let start = self.contact.place.arc_length;
        loop {
            let (side, end) = (self.side(way), self.stretch.end(way));
            let comes_back = side != way && (end - start) * way.sign() > 0.0;
            let farthest = if comes_back { start } else { end.max(self.room.least).min(self.room.greatest) };
            let push_there = self.push(&self.stretch, farthest, side, pull);
            if push_there * way.sign() < 0.0 {
                self.arc_length += (farthest - self.arc_length) * push / (push - push_there);
                self.is_pinned = false;
                return;
            }
            self.arc_length = farthest;
            let next = match self.ahead {
                _ if comes_back => self.stretch,
                _ if farthest != end => return,
                Some((known, next)) if known == way => next,
                _ => self.stretch.beside(problem, self.contact.place, way),
            };
            push = self.push(&next, farthest, self.side(way), pull);
            let goes_on = push * way.sign() > 0.0 && next.lets_out(self.heading);
            if !comes_back {
                self.ahead = Some(match goes_on {
                    true => (way.reversed(), std::mem::replace(&mut self.stretch, next)),
                    false => (way, next),
                });
            }
            if !goes_on {
                return;
            }
        }
    }
}
