//! A surface of the solid, by arc length.

use std::f64::consts::FRAC_PI_2;

use super::polyline::segments;
use super::{Extent, Vec2, WIDTH};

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

/// A broken line with the fluid on its left, so a floor runs towards +x and a ceiling towards −x.
/// After one lap it repeats, a period further on. An arc length may lie in any lap.
#[derive(Clone, Debug, PartialEq)]
pub struct Wall {
    /// One lap, from x = 0. There are at least two.
    points: Vec<Vec2>,
    /// The arc length at each point.
    arc_lengths: Vec<f64>,
    /// ∫ y dx up to each point.
    areas: Vec<f64>,
    /// The angle of the solid's outward normal at both ends of each segment.
    normals: Vec<[f64; 2]>,
    heights: Extent,
}

/// A position on a wall, as its tables hold it.
struct Located {
    lap: f64,
    segment: usize,
    /// From 0 to 1 along the segment.
    fraction: f64,
}

impl Wall {
    /// `tangents` has the wall's direction, as an angle, at both ends of each segment.
    pub(super) fn new(points: Vec<Vec2>, tangents: Vec<[f64; 2]>) -> Self {
        let (mut arc_lengths, mut areas) = (vec![0.0], vec![0.0]);
        for (k, [a, b]) in segments(&points).enumerate() {
            arc_lengths.push(arc_lengths[k] + (b - a).length());
            areas.push(areas[k] + 0.5 * (a.y + b.y) * (b.x - a.x));
        }
        let normals = tangents.into_iter().map(|ends| ends.map(|tangent| tangent + FRAC_PI_2)).collect();
        let heights = Extent::of(points.iter().map(|point| point.y));
        Self { points, arc_lengths, areas, normals, heights }
    }

    pub(super) fn ceiling(height: f64) -> Self {
        let leftward = -std::f64::consts::PI;
        Self::new(vec![Vec2::new(0.0, height), Vec2::new(-WIDTH, height)], vec![[leftward; 2]])
    }

    /// One lap.
    pub fn points(&self) -> &[Vec2] {
        &self.points
    }

    /// The arc length at each of [`Self::points`].
    pub fn arc_lengths(&self) -> &[f64] {
        &self.arc_lengths
    }

    /// Of one lap.
    pub fn length(&self) -> f64 {
        self.arc_lengths[self.points.len() - 1]
    }

    /// The shift from one lap to the next.
    pub fn period(&self) -> Vec2 {
        self.points[self.points.len() - 1] - self.points[0]
    }

    pub fn heights(&self) -> Extent {
        self.heights
    }

    pub fn is_flat(&self) -> bool {
        self.points.len() == 2
    }

    /// The whole laps up to an arc length, and what is left of it.
    pub fn split_laps(&self, arc_length: f64) -> (f64, f64) {
        let lap = (arc_length / self.length()).floor();
        (lap, arc_length - lap * self.length())
    }

    fn locate(&self, arc_length: f64) -> Located {
        let (lap, rest) = self.split_laps(arc_length);
        let after = self.arc_lengths.partition_point(|&length| length <= rest);
        let segment = after.clamp(1, self.points.len() - 1) - 1;
        let [from, to] = [self.arc_lengths[segment], self.arc_lengths[segment + 1]];
        Located { lap, segment, fraction: (rest - from) / (to - from) }
    }

    /// No wall overhangs, so x alone finds a position. Nothing else here depends on that.
    fn locate_x(&self, x: f64) -> Located {
        let period = self.period().x;
        let lap = (x / period).floor();
        let rest = x - lap * period;
        let after = self.points.partition_point(|point| point.x.abs() <= rest.abs());
        let segment = after.clamp(1, self.points.len() - 1) - 1;
        let [from, to] = [self.points[segment].x, self.points[segment + 1].x];
        Located { lap, segment, fraction: (rest - from) / (to - from) }
    }

    fn point_in_first_lap(&self, at: &Located) -> Vec2 {
        self.points[at.segment].lerp(self.points[at.segment + 1], at.fraction)
    }

    pub fn height_at(&self, x: f64) -> f64 {
        self.point_in_first_lap(&self.locate_x(x)).y
    }

    /// For a point that lies on the wall.
    pub fn arc_length_at(&self, point: Vec2) -> f64 {
        let Located { lap, segment, fraction } = self.locate_x(point.x);
        let [from, to] = [self.arc_lengths[segment], self.arc_lengths[segment + 1]];
        lap * self.length() + from + fraction * (to - from)
    }

    pub fn point_at(&self, arc_length: f64) -> Vec2 {
        self.point_and_normal(arc_length).0
    }

    /// The point at an arc length, and the angle of the solid's outward normal there.
    pub fn point_and_normal(&self, arc_length: f64) -> (Vec2, f64) {
        let at = self.locate(arc_length);
        let [from, to] = self.normals[at.segment];
        (self.point_in_first_lap(&at) + self.period() * at.lap, from + at.fraction * (to - from))
    }

    /// ∫ y dx from arc length 0.
    pub fn area_to(&self, arc_length: f64) -> f64 {
        let at = self.locate(arc_length);
        let (from, to) = (self.points[at.segment], self.point_in_first_lap(&at));
        let whole_laps = at.lap * self.areas[self.points.len() - 1];
        whole_laps + self.areas[at.segment] + 0.5 * (from.y + to.y) * (to.x - from.x)
    }

    /// The wall's own points strictly between two arc lengths, the lesser first.
    pub fn points_between(&self, from: f64, to: f64) -> Vec<Vec2> {
        let mut between = Vec::new();
        for lap in (self.split_laps(from).0 as i32..=self.split_laps(to).0 as i32).map(f64::from) {
            let start = lap * self.length();
            // The last point is the first of the next lap.
            let own = &self.arc_lengths[..self.points.len() - 1];
            let first = own.partition_point(|length| start + length <= from);
            let end = own.partition_point(|length| start + length < to);
            between.extend((first..end).map(|k| self.points[k] + self.period() * lap));
        }
        between
    }
}
