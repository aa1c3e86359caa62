//! A floor from its height over x: from a formula, or from points.

use super::polyline::{Segment, height_at, segments, without_collinear_points};
use super::wall::Face;
use super::{Extent, Sides, Surface, Vec2, WIDTH};

/// A vertical cliff leans by this much, so that height stays a function of x.
const CLIFF_WIDTH: f64 = 1e-7;
/// How far the sampled floor may stray from its formula, as a share of the domain's shorter side: under a
/// hundredth of the finest cell.
const FLOOR_TOLERANCE: f64 = 1e-6;
const MOST_SAMPLES: f64 = 2e5;
/// Where the formula's tangent is this far from a segment's, the segment spans a corner or a cliff.
const SMOOTH_ANGLE: f64 = 0.1;

/// The substrate's surface across the width. It does not overhang.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    /// From x = 0 to the width. There are at least two.
    points: Vec<Vec2>,
    /// Its direction, as an angle, at both ends of each segment.
    tangents: Vec<[f64; 2]>,
    heights: Extent,
    sides: Sides,
}

impl Profile {
    fn new(points: Vec<Vec2>, sides: Sides, tangents_of: impl Fn(Segment) -> [f64; 2]) -> Self {
        let mut points = without_collinear_points(points);
        if sides == Sides::Periodic {
            points = joined_at_seam(points);
        }
        let tangents = segments(&points).map(tangents_of).collect();
        Self { heights: Extent::of(points.iter().map(|point| point.y)), points, tangents, sides }
    }

    pub fn level(height: f64, sides: Sides) -> Self {
        Self::new(vec![Vec2::new(0.0, height), Vec2::new(WIDTH, height)], sides, |_| [0.0; 2])
    }

    pub fn points(&self) -> &[Vec2] {
        &self.points
    }

    pub fn heights(&self) -> Extent {
        self.heights
    }

    pub fn is_flat(&self) -> bool {
        self.heights.length() == 0.0
    }

    /// The x within the width that has the same height: its periodic image, or the nearest side.
    fn within_width(&self, x: f64) -> f64 {
        match self.sides {
            Sides::Periodic => x - (x / WIDTH).floor() * WIDTH,
            Sides::Mirror | Sides::Axis => x.clamp(0.0, WIDTH),
        }
    }

    /// For an x within the width.
    fn segment_at(&self, x: f64) -> usize {
        self.points.partition_point(|point| point.x <= x).clamp(1, self.points.len() - 1) - 1
    }

    pub fn height_at(&self, x: f64) -> f64 {
        let x = self.within_width(x);
        let k = self.segment_at(x);
        height_at([self.points[k], self.points[k + 1]], x)
    }

    pub(super) fn faces(&self) -> Vec<Face> {
        self.tangents.iter().map(|&tangents| Face { surface: Surface::Floor, tangents }).collect()
    }

    /// For a part of one of its segments, in any period.
    pub(super) fn face_along(&self, [a, b]: Segment) -> Face {
        let middle = 0.5 * (a.x + b.x);
        let shift = self.within_width(middle) - middle;
        let k = self.segment_at(middle + shift);
        let ([left, right], [from, to]) = ([self.points[k].x, self.points[k + 1].x], self.tangents[k]);
        let tangent_at = |x: f64| from + ((x + shift - left) / (right - left)).clamp(0.0, 1.0) * (to - from);
        Face { surface: Surface::Floor, tangents: [tangent_at(a.x), tangent_at(b.x)] }
    }
}

/// Samples `f` across the width until straight lines between samples are within `tolerance` of it, and
/// pins down its jumps. `None` if that takes too many samples.
pub fn sample_adaptively(mut f: impl FnMut(f64) -> f64, tolerance: f64) -> Option<Vec<Vec2>> {
    const FIRST_SAMPLES: usize = 1024;
    /// Off centre, so that a wave whose length divides the interval is still seen.
    const PROBE: f64 = 0.47;
    let mut sample = |x: f64| Vec2::new(x, f(x));
    let mut pending: Vec<Vec2> =
        (1..=FIRST_SAMPLES).rev().map(|k| sample(WIDTH * k as f64 / FIRST_SAMPLES as f64)).collect();
    let mut samples = vec![sample(0.0)];
    while let (Some(&a), Some(&b)) = (samples.last(), pending.last()) {
        let on_chord = a.lerp(b, PROBE);
        let probe = sample(a.x + PROBE * (b.x - a.x));
        let strays = (probe.y - on_chord.y).abs() > tolerance || !probe.y.is_finite();
        if strays && b.x - a.x > CLIFF_WIDTH && (a.y + b.y).is_finite() {
            pending.push(probe);
        } else {
            samples.extend(pending.pop());
        }
        // The allowance grows along the way, so that a formula that is rough all over fails early.
        if samples.len() as f64 > MOST_SAMPLES * (0.05 + a.x / WIDTH) {
            return None;
        }
    }
    Some(samples)
}

/// `None` if it is too rough to sample.
pub fn from_function(
    height: impl FnMut(f64) -> f64,
    slope: impl Fn(f64) -> f64,
    domain_height: f64,
    sides: Sides,
) -> Option<Profile> {
    let points = sample_adaptively(height, FLOOR_TOLERANCE * domain_height.min(WIDTH))?;
    Some(Profile::new(points, sides, |[a, b]| tangents_of_segment(a, b, &slope)))
}

/// Through points that lie within the width, from left to right. The last joins the first across the seam,
/// or both run level to their mirrors. `None` if there are none.
pub fn through(given: &[Vec2], sides: Sides) -> Option<Profile> {
    let (&first, &last) = (given.first()?, given.last()?);
    let gap = first.x + WIDTH - last.x;
    let [at_left, at_right] = match sides {
        Sides::Periodic if gap > 0.0 => [last.lerp(first, (WIDTH - last.x) / gap).y; 2],
        Sides::Periodic => [first.y; 2],
        Sides::Mirror | Sides::Axis => [first.y, last.y],
    };
    let start = Vec2::new(0.0, at_left);
    let mut points = vec![start];
    for point in given.iter().skip_while(|&&point| point == start) {
        let earliest = points.last()?.x + CLIFF_WIDTH;
        points.push(Vec2::new(point.x.max(earliest), point.y));
    }
    // Points at the far side give way to the seam, which gets a cliff if the heights differ.
    let is_at_seam = |point: &Vec2| point.x > WIDTH - CLIFF_WIDTH;
    let arriving = points.iter().find(|point| is_at_seam(point)).map_or(at_right, |point| point.y);
    points.retain(|point| !is_at_seam(point));
    points.push(Vec2::new(WIDTH, arriving));
    Some(Profile::new(points, sides, |[a, b]| [(b - a).angle(); 2]))
}

/// The formula's own tangents at both ends where the floor is smooth, and otherwise the chord's.
fn tangents_of_segment(a: Vec2, b: Vec2, slope: impl Fn(f64) -> f64) -> [f64; 2] {
    let chord = (b - a).angle();
    let exact = [slope(a.x).atan(), slope(b.x).atan()];
    let are_near_chord = exact.iter().all(|angle| (angle - chord).abs() < SMOOTH_ANGLE);
    // On a smooth arc the two ends lean away from the chord equally.
    let imbalance = (exact[0] + exact[1] - 2.0 * chord).abs() * (b - a).length();
    if are_near_chord && imbalance < 100.0 * FLOOR_TOLERANCE { exact } else { [chord; 2] }
}

/// Ends the floor at the height where it starts, with a cliff if need be.
fn joined_at_seam(mut points: Vec<Vec2>) -> Vec<Vec2> {
    if let (Some(first), Some(last)) = (points.first().copied(), points.pop()) {
        if (last.y - first.y).abs() > 1e-9 {
            points.retain(|point| point.x < WIDTH - 2.0 * CLIFF_WIDTH);
            points.push(Vec2::new(WIDTH - CLIFF_WIDTH, last.y));
        }
        points.push(Vec2::new(WIDTH, first.y));
    }
    points
}
