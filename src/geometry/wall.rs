//! The solid: a floor that is periodic in x, and its underside at y = 1.

use std::f64::consts::FRAC_PI_2;

use super::{Vec2, vec2};

/// A vertical cliff leans by this much, so that height stays a function of x.
const CLIFF_WIDTH: f64 = 1e-7;
/// How far the sampled floor may stray from its formula.
const FLOOR_TOLERANCE: f64 = 1e-6;
const MOST_SAMPLES: f64 = 2e5;
/// Where the formula's normal is this far from a segment's, the segment spans a corner or a cliff.
const SMOOTH_ANGLE: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Floor,
    Ceiling,
}

impl Side {
    /// +1 if the fluid lies above this wall, −1 if below.
    pub fn up(self) -> f64 {
        if self == Self::Floor { 1.0 } else { -1.0 }
    }
}

/// A graph over one period, 0 ≤ x ≤ 1. Positions along it, by x or by arc length, may lie in any period.
#[derive(Clone, Debug)]
pub struct Wall {
    points: Vec<Vec2>,
    /// Arc length up to each point.
    lengths: Vec<f64>,
    /// ∫ y dx up to each point.
    areas: Vec<f64>,
    /// The angle of the solid's outward normal at both ends of each segment.
    normals: Vec<[f64; 2]>,
    pub lowest: f64,
    pub highest: f64,
}

/// Samples `f` on [0, 1] until straight lines between samples are within `tolerance` of it, and
/// pins down its jumps. `None` if that takes too many samples.
pub fn sample_adaptively(mut f: impl FnMut(f64) -> f64, tolerance: f64) -> Option<Vec<Vec2>> {
    const START: usize = 1024;
    let mut at = |x: f64| vec2(x, f(x));
    let mut pending: Vec<Vec2> = (1..=START).rev().map(|k| at(k as f64 / START as f64)).collect();
    let mut samples = vec![at(0.0)];
    while let (Some(&a), Some(&b)) = (samples.last(), pending.last()) {
        // Off centre, so that a wave whose length divides the interval is still seen.
        let probe = at(a.x + 0.47 * (b.x - a.x));
        let strays = (probe.y - a.lerp(b, 0.47).y).abs() > tolerance || !probe.y.is_finite();
        if strays && b.x - a.x > CLIFF_WIDTH && (a.y + b.y).is_finite() {
            pending.push(probe);
        } else {
            samples.extend(pending.pop());
        }
        // The allowance grows along the way, so that a formula that is rough all over fails early.
        if samples.len() as f64 > MOST_SAMPLES * (0.05 + a.x) {
            return None;
        }
    }
    Some(samples)
}

impl Wall {
    /// From samples that run from x = 0 to 1. `slope` gives exact normals where it is known.
    fn new(samples: Vec<Vec2>, side: Side, slope: impl Fn(f64) -> f64) -> Self {
        let mut points = without_needless_points(samples);
        if let (Some(first), Some(last)) = (points.first().copied(), points.pop()) {
            if (last.y - first.y).abs() > 1e-9 {
                points.retain(|point| point.x < 1.0 - 2.0 * CLIFF_WIDTH);
                points.push(vec2(1.0 - CLIFF_WIDTH, last.y));
            }
            points.push(vec2(1.0, first.y));
        }
        let (mut lengths, mut areas, mut normals) = (vec![0.0], vec![0.0], Vec::new());
        for (k, [a, b]) in super::polyline::segments(&points).enumerate() {
            lengths.push(lengths[k] + (b - a).length());
            areas.push(areas[k] + 0.5 * (a.y + b.y) * (b.x - a.x));
            let chord = (b - a).angle();
            let exact = [a, b].map(|end| slope(end.x).atan());
            let smooth = exact.iter().all(|angle| (angle - chord).abs() < SMOOTH_ANGLE)
                && (exact[0] + exact[1] - 2.0 * chord).abs() * (b - a).length() < 100.0 * FLOOR_TOLERANCE;
            normals.push(if smooth { exact } else { [chord; 2] }.map(|angle| angle + side.up() * FRAC_PI_2));
        }
        let heights = || points.iter().map(|point| point.y);
        let (lowest, highest) = (heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max));
        Self { points, lengths, areas, normals, lowest, highest }
    }

    fn flat(height: f64, side: Side) -> Self {
        Self::new(vec![vec2(0.0, height), vec2(1.0, height)], side, |_| 0.0)
    }

    /// A floor from a function that gives height and slope. `None` if it is too rough to sample.
    pub fn from_function(mut height: impl FnMut(f64) -> f64, slope: impl Fn(f64) -> f64) -> Option<Self> {
        sample_adaptively(&mut height, FLOOR_TOLERANCE).map(|samples| Self::new(samples, Side::Floor, slope))
    }

    /// A floor through points with 0 ≤ x ≤ 1 in order. The last joins the first across the seam.
    pub fn through(given: &[Vec2]) -> Option<Self> {
        let (&first, &last) = (given.first()?, given.last()?);
        let gap = first.x + 1.0 - last.x;
        let at_seam = if gap > 0.0 { last.lerp(first, (1.0 - last.x) / gap).y } else { first.y };
        let mut points = vec![vec2(0.0, at_seam)];
        for point in given.iter().skip_while(|point| **point == vec2(0.0, at_seam)) {
            let earliest = points.last()?.x + CLIFF_WIDTH;
            points.push(vec2(point.x.max(earliest), point.y));
        }
        // Points at x = 1 give way to the seam; `new` puts a cliff there if the heights differ.
        let arriving =
            points.iter().find(|point| point.x > 1.0 - CLIFF_WIDTH).map_or(at_seam, |point| point.y);
        points.retain(|point| point.x <= 1.0 - CLIFF_WIDTH);
        points.push(vec2(1.0, arriving));
        Some(Self::new(points, Side::Floor, |_| f64::NAN))
    }

    pub fn points(&self) -> &[Vec2] {
        &self.points
    }

    pub fn length(&self) -> f64 {
        self.lengths[self.points.len() - 1]
    }

    /// The period that `x` lies in, its segment, and how far along that it is.
    fn locate(&self, x: f64) -> (f64, usize, f64) {
        let period = x.floor();
        let k =
            self.points.partition_point(|point| point.x <= x - period).clamp(1, self.points.len() - 1) - 1;
        (period, k, (x - period - self.points[k].x) / (self.points[k + 1].x - self.points[k].x))
    }

    pub fn height(&self, x: f64) -> f64 {
        let (_, k, t) = self.locate(x);
        self.points[k].lerp(self.points[k + 1], t).y
    }

    /// ∫ y dx from 0 to `x`.
    pub fn area_to(&self, x: f64) -> f64 {
        let (period, k, t) = self.locate(x);
        let (from, to) = (self.points[k], self.points[k].lerp(self.points[k + 1], t));
        period * self.areas[self.points.len() - 1] + self.areas[k] + 0.5 * (from.y + to.y) * (to.x - from.x)
    }

    /// Arc length from 0 to `x`.
    pub fn along(&self, x: f64) -> f64 {
        let (period, k, t) = self.locate(x);
        period * self.length() + self.lengths[k] + t * (self.lengths[k + 1] - self.lengths[k])
    }

    /// The point at an arc length, and the angle of the solid's outward normal there.
    pub fn at(&self, along: f64) -> (Vec2, f64) {
        let period = (along / self.length()).floor();
        let rest = along - period * self.length();
        let k = self.lengths.partition_point(|&length| length <= rest).clamp(1, self.points.len() - 1) - 1;
        let t = (rest - self.lengths[k]) / (self.lengths[k + 1] - self.lengths[k]);
        let [from, to] = self.normals[k];
        (self.points[k].lerp(self.points[k + 1], t) + vec2(period, 0.0), from + t * (to - from))
    }

    /// The wall's own points strictly between two values of x, in order from the first.
    pub fn between(&self, from: f64, to: f64) -> Vec<Vec2> {
        let (low, high) = (from.min(to), from.max(to));
        let mut path = Vec::new();
        for period in low.floor() as i32..=high.floor() as i32 {
            let shift = f64::from(period);
            let first = self.points.partition_point(|point| point.x + shift <= low);
            let own = self.points[..self.points.len() - 1].iter().skip(first);
            path.extend(own.map(|&point| point + vec2(shift, 0.0)).take_while(|point| point.x < high));
        }
        if from > to {
            path.reverse();
        }
        path
    }
}

/// Drops the points that lie on the line between their neighbours.
fn without_needless_points(samples: Vec<Vec2>) -> Vec<Vec2> {
    let mut kept: Vec<Vec2> = Vec::new();
    for point in samples {
        if let [.., a, b] = kept[..]
            && (b - a).unit().cross((point - b).unit()).abs() < 1e-10
            && (b - a).dot(point - b) > 0.0
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}

#[derive(Clone, Debug)]
pub struct Solid {
    pub floor: Wall,
    pub ceiling: Wall,
}

impl Solid {
    pub fn new(floor: Wall) -> Self {
        Self { floor, ceiling: Wall::flat(1.0, Side::Ceiling) }
    }

    pub fn wall(&self, side: Side) -> &Wall {
        if side == Side::Floor { &self.floor } else { &self.ceiling }
    }

    /// Which wall a point on a wall is on.
    pub fn side_of(&self, point: Vec2) -> Side {
        if point.y > 0.5 * (1.0 + self.floor.highest) { Side::Ceiling } else { Side::Floor }
    }

    /// Whether a point is in the solid, or no more than `margin` above or below it.
    pub fn covers(&self, point: Vec2, margin: f64) -> bool {
        let y = point.y - margin;
        point.y + margin >= 1.0 || (y <= self.floor.highest && y <= self.floor.height(point.x))
    }
}
