//! A boundary of the fluid, by arc length.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Vec2;
use super::polyline::{Segment, segments};

/// A direction along a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// Towards greater arc length.
    Forward,
    Backward,
}

impl Way {
    pub fn sign(self) -> f64 {
        match self {
            Self::Forward => 1.0,
            Self::Backward => -1.0,
        }
    }

    pub fn reversed(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }
}

/// What lies behind a segment of a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// The substrate.
    Floor,
    /// The solid above the domain.
    Ceiling,
    /// A circle or a polygon that joins the solid.
    Solid,
    /// The fluid's own mirror image. It is a wall that costs nothing, wet or dry.
    Mirror,
}

/// What is known of a segment besides its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Face {
    pub surface: Surface,
    /// The wall's direction at both ends, as an angle. They differ where the segment is a chord of a curve.
    pub tangents: [f64; 2],
}

impl Face {
    pub fn straight(surface: Surface, [a, b]: Segment) -> Self {
        Self { surface, tangents: [(b - a).angle(); 2] }
    }
}

/// A broken line with the fluid on its left, so a floor runs towards +x and a ceiling towards −x.
/// After one lap it closes, or repeats a period further on. An arc length may lie in any lap.
#[derive(Clone, Debug, PartialEq)]
pub struct Wall {
    /// One lap. There are at least two.
    points: Vec<Vec2>,
    /// Their tangents run on without jumps of a whole turn.
    faces: Vec<Face>,
    /// The arc length at each point.
    arc_lengths: Vec<f64>,
    /// ∫ y dx up to each point.
    areas: Vec<f64>,
    /// How far the tangent turns in a lap: a whole turn if the wall closes, and otherwise none.
    turn: f64,
}

/// A position on a wall, as its tables hold it.
#[derive(Clone, Copy, Debug)]
pub struct Located {
    pub lap: f64,
    pub segment: usize,
    /// From 0 to 1 along the segment.
    pub fraction: f64,
}

/// The whole turns nearest to an angle.
fn whole_turns(angle: f64) -> f64 {
    TAU * (angle / TAU).round()
}

impl Wall {
    /// There is a face for each segment.
    pub(super) fn new(points: Vec<Vec2>, mut faces: Vec<Face>) -> Self {
        let (mut arc_lengths, mut areas) = (vec![0.0], vec![0.0]);
        for (k, [a, b]) in segments(&points).enumerate() {
            arc_lengths.push(arc_lengths[k] + (b - a).length());
            areas.push(areas[k] + 0.5 * (a.y + b.y) * (b.x - a.x));
        }
        let mut arriving = faces[0].tangents[0];
        for face in &mut faces {
            let turns = whole_turns(arriving - face.tangents[0]);
            face.tangents = face.tangents.map(|tangent| tangent + turns);
            arriving = face.tangents[1];
        }
        let turn = whole_turns(arriving - faces[0].tangents[0]);
        Self { points, faces, arc_lengths, areas, turn }
    }

    pub(super) fn straight(surface: Surface, ends: Segment) -> Self {
        Self::new(ends.into(), vec![Face::straight(surface, ends)])
    }

    /// One lap.
    pub fn points(&self) -> &[Vec2] {
        &self.points
    }

    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// The arc length at each of [`Self::points`].
    pub fn arc_lengths(&self) -> &[f64] {
        &self.arc_lengths
    }

    /// Of one lap.
    pub fn length(&self) -> f64 {
        self.arc_lengths[self.points.len() - 1]
    }

    /// The shift from one lap to the next. Zero if the wall closes.
    pub fn period(&self) -> Vec2 {
        self.points[self.points.len() - 1] - self.points[0]
    }

    /// Whether it closes round a solid, which then has fluid on all sides.
    pub fn is_island(&self) -> bool {
        self.period() == Vec2::ZERO && self.areas[self.points.len() - 1] > 0.0
    }

    /// The whole laps up to an arc length, and what is left of it.
    pub fn split_laps(&self, arc_length: f64) -> (f64, f64) {
        let lap = (arc_length / self.length()).floor();
        (lap, arc_length - lap * self.length())
    }

    pub fn locate(&self, arc_length: f64) -> Located {
        let (lap, rest) = self.split_laps(arc_length);
        let after = self.arc_lengths.partition_point(|&length| length <= rest);
        let segment = after.clamp(1, self.points.len() - 1) - 1;
        let [from, to] = [self.arc_lengths[segment], self.arc_lengths[segment + 1]];
        Located { lap, segment, fraction: (rest - from) / (to - from) }
    }

    /// The inverse of [`Self::locate`].
    pub fn arc_length_of(&self, Located { lap, segment, fraction }: Located) -> f64 {
        let [from, to] = [self.arc_lengths[segment], self.arc_lengths[segment + 1]];
        lap * self.length() + from + fraction * (to - from)
    }

    /// The unit tangent of a segment's chord.
    pub fn direction(&self, segment: usize) -> Vec2 {
        (self.points[segment + 1] - self.points[segment]).normalize()
    }

    fn point_in_first_lap(&self, at: &Located) -> Vec2 {
        self.points[at.segment].lerp(self.points[at.segment + 1], at.fraction)
    }

    pub fn point_at(&self, arc_length: f64) -> Vec2 {
        self.point_and_normal(arc_length).0
    }

    /// The point at an arc length, and the angle of the solid's outward normal there.
    pub fn point_and_normal(&self, arc_length: f64) -> (Vec2, f64) {
        let at = self.locate(arc_length);
        let [from, to] = self.faces[at.segment].tangents.map(|tangent| tangent + FRAC_PI_2);
        let normal = from + at.fraction * (to - from) + at.lap * self.turn;
        (self.point_in_first_lap(&at) + self.period() * at.lap, normal)
    }

    pub fn surface_at(&self, arc_length: f64) -> Surface {
        self.faces[self.locate(arc_length).segment].surface
    }

    /// ∫ y dx from arc length 0.
    pub fn area_to(&self, arc_length: f64) -> f64 {
        let at = self.locate(arc_length);
        let (from, to) = (self.points[at.segment], self.point_in_first_lap(&at));
        let whole_laps = at.lap * self.areas[self.points.len() - 1];
        let rise_of_lap = at.lap * self.period().y * (to.x - self.points[0].x);
        whole_laps + rise_of_lap + self.areas[at.segment] + 0.5 * (from.y + to.y) * (to.x - from.x)
    }

    /// The wall's own points strictly between two arc lengths, the lesser first. Each comes with the index
    /// of the segment that starts at it.
    pub fn vertices_between(&self, from: f64, to: f64) -> impl Iterator<Item = (usize, Vec2)> + '_ {
        // The last point is the first of the next lap.
        let own = &self.arc_lengths[..self.points.len() - 1];
        (self.split_laps(from).0 as i32..=self.split_laps(to).0 as i32).map(f64::from).flat_map(move |lap| {
            let (start, shift) = (lap * self.length(), self.period() * lap);
            let first = own.partition_point(|length| start + length <= from);
            let end = own.partition_point(|length| start + length < to);
            (first..end).map(move |k| (k, self.points[k] + shift))
        })
    }
}
