//! A floor from its height over x: from a formula, or from points.

use super::polyline::segments;
use super::{Planar, Vec2, WIDTH, Wall};

/// A vertical cliff leans by this much, so that height stays a function of x.
const CLIFF_WIDTH: f64 = 1e-7;
/// How far the sampled floor may stray from its formula: under a hundredth of the finest cell.
const FLOOR_TOLERANCE: f64 = 1e-6;
const MOST_SAMPLES: f64 = 2e5;
/// Where the formula's tangent is this far from a segment's, the segment spans a corner or a cliff.
const SMOOTH_ANGLE: f64 = 0.1;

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
pub fn from_function(height: impl FnMut(f64) -> f64, slope: impl Fn(f64) -> f64) -> Option<Wall> {
    let points = joined_at_seam(without_collinear_points(sample_adaptively(height, FLOOR_TOLERANCE)?));
    let tangents = segments(&points).map(|[a, b]| tangents_of_segment(a, b, &slope)).collect();
    Some(Wall::new(points, tangents))
}

/// Through points that lie within the width, from left to right. The last joins the first across the seam.
/// `None` if there are none.
pub fn through(given: &[Vec2]) -> Option<Wall> {
    let (&first, &last) = (given.first()?, given.last()?);
    let gap = first.x + WIDTH - last.x;
    let at_seam = if gap > 0.0 { last.lerp(first, (WIDTH - last.x) / gap).y } else { first.y };
    let start = Vec2::new(0.0, at_seam);
    let mut points = vec![start];
    for point in given.iter().skip_while(|&&point| point == start) {
        let earliest = points.last()?.x + CLIFF_WIDTH;
        points.push(Vec2::new(point.x.max(earliest), point.y));
    }
    // Points at the far side give way to the seam, which gets a cliff if the heights differ.
    let is_at_seam = |point: &Vec2| point.x > WIDTH - CLIFF_WIDTH;
    let arriving = points.iter().find(|point| is_at_seam(point)).map_or(at_seam, |point| point.y);
    points.retain(|point| !is_at_seam(point));
    points.push(Vec2::new(WIDTH, arriving));

    let points = joined_at_seam(without_collinear_points(points));
    let tangents = segments(&points).map(|[a, b]| [(b - a).angle(); 2]).collect();
    Some(Wall::new(points, tangents))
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

fn without_collinear_points(points: Vec<Vec2>) -> Vec<Vec2> {
    let mut kept: Vec<Vec2> = Vec::new();
    for point in points {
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
