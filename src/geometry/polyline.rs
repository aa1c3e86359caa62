//! Operations on plain lists of points.

use std::f64::consts::TAU;

use robust::{Coord, orient2d};

use super::{Planar, Vec2};

pub type Segment = [Vec2; 2];

pub fn from_pairs(pairs: &[[f64; 2]]) -> Vec<Vec2> {
    pairs.iter().copied().map(Vec2::from_pair).collect()
}

pub fn to_pairs(points: &[Vec2]) -> Vec<[f64; 2]> {
    points.iter().copied().map(Vec2::to_pair).collect()
}

pub fn segments(points: &[Vec2]) -> impl Iterator<Item = Segment> + '_ {
    points.windows(2).map(|pair| [pair[0], pair[1]])
}

/// The edges of a ring, the closing one included.
pub fn ring_edges(ring: &[Vec2]) -> impl Iterator<Item = Segment> + '_ {
    segments(ring).chain(ring.last().zip(ring.first()).map(|(&last, &first)| [last, first]))
}

pub fn length(points: &[Vec2]) -> f64 {
    segments(points).map(|[a, b]| (b - a).length()).sum()
}

/// −∮ y dx: positive for a counter-clockwise ring.
pub fn signed_area(ring: &[Vec2]) -> f64 {
    ring_edges(ring).map(|[a, b]| 0.5 * (a.y + b.y) * (a.x - b.x)).sum()
}

/// The centre of a ring's area.
pub fn centroid(ring: &[Vec2]) -> Vec2 {
    let moment: Vec2 = ring_edges(ring).map(|[a, b]| (a + b) * (a.cross(b) / 6.0)).sum();
    moment / signed_area(ring)
}

/// The height at `x` of the line through a segment that is not vertical.
pub fn height_at([a, b]: Segment, x: f64) -> f64 {
    a.lerp(b, (x - a.x) / (b.x - a.x)).y
}

/// By the even-odd rule.
pub fn encloses(ring: &[Vec2], point: Vec2) -> bool {
    let passes_above =
        |&[a, b]: &Segment| (a.x > point.x) != (b.x > point.x) && height_at([a, b], point.x) > point.y;
    ring_edges(ring).filter(passes_above).count() % 2 == 1
}

/// How far along a segment, from 0 to 1, it comes nearest to a point.
pub fn fraction_nearest(point: Vec2, [a, b]: Segment) -> f64 {
    let along = b - a;
    ((point - a).dot(along) / along.dot(along).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}

pub fn nearest_on_segment(point: Vec2, [a, b]: Segment) -> Vec2 {
    a.lerp(b, fraction_nearest(point, [a, b]))
}

/// How far along a segment, from 0 to 1, the line through `other` meets it.
pub fn fraction_at_line([a, b]: Segment, [c, d]: Segment) -> f64 {
    let fraction = (c - a).cross(d - c) / (b - a).cross(d - c);
    if fraction.is_nan() { 0.5 } else { fraction.clamp(0.0, 1.0) }
}

/// A regular polygon with the circle's area and both its mirror symmetries.
pub fn circle(center: Vec2, radius: f64) -> Vec<Vec2> {
    // The polygon strays from the circle by r(2π/n)²/12, which this keeps near 1e-6.
    let count = 4 * (450.0 * radius.sqrt()).clamp(64.0, 400.0) as usize;
    let angle = TAU / count as f64;
    let radius = radius * (angle / angle.sin()).sqrt();
    (0..count).map(|k| center + Vec2::from_angle(k as f64 * angle) * radius).collect()
}

/// Adds points until no segment is longer than `longest`.
pub fn densify(points: &[Vec2], longest: f64) -> Vec<Vec2> {
    let mut dense: Vec<Vec2> = points.first().copied().into_iter().collect();
    for [a, b] in segments(points).filter(|[a, b]| a != b) {
        let parts = ((b - a).length() / longest).ceil();
        dense.extend((1..parts as usize).map(|k| a.lerp(b, k as f64 / parts)));
        dense.push(b);
    }
    dense
}

pub fn without_collinear_points(points: Vec<Vec2>) -> Vec<Vec2> {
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

/// Points at every multiple of `spacing` along a path, from its start.
pub fn at_intervals(mut path: impl Iterator<Item = Vec2>, spacing: f64) -> impl Iterator<Item = Vec2> {
    let mut here = path.next();
    let mut ahead = here;
    let mut still_to_go = 0.0;
    std::iter::from_fn(move || {
        loop {
            let (from, to) = (here?, ahead?);
            if still_to_go <= (to - from).length() {
                here = Some(from + (to - from).unit() * still_to_go);
                still_to_go = spacing;
                return here;
            }
            still_to_go -= (to - from).length();
            here = ahead;
            ahead = path.next();
        }
    })
}

/// Douglas and Peucker's simplification: keeps both ends, and stays within `tolerance`.
pub fn simplify(points: &[Vec2], tolerance: f64) -> Vec<Vec2> {
    let mut kept: Vec<Vec2> = points.first().copied().into_iter().collect();
    let mut pending = if points.len() > 1 { vec![(0, points.len() - 1)] } else { Vec::new() };
    while let Some((first, last)) = pending.pop() {
        let stray =
            |k: usize| (points[k] - nearest_on_segment(points[k], [points[first], points[last]])).length();
        match (first + 1..last).map(|k| (k, stray(k))).max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((k, distance)) if distance > tolerance => pending.extend([(k, last), (first, k)]),
            _ => kept.push(points[last]),
        }
    }
    kept
}

/// Positive if the point is on the left of the line through a segment. Its sign is exact.
fn orientation(point: Vec2, [a, b]: Segment) -> f64 {
    let coordinates = |point: Vec2| Coord { x: point.x, y: point.y };
    orient2d(coordinates(a), coordinates(b), coordinates(point))
}

/// Strictly.
pub fn is_left_of(point: Vec2, segment: Segment) -> bool {
    orientation(point, segment) > 0.0
}

/// Whether the ends of `other` lie strictly on opposite sides of the line through a segment.
fn separates(segment: Segment, other: Segment) -> bool {
    let [first, second] = other.map(|end| orientation(end, segment));
    (first < 0.0 && second > 0.0) || (first > 0.0 && second < 0.0)
}

/// Touching does not count.
pub fn cross(p: Segment, q: Segment) -> bool {
    separates(p, q) && separates(q, p)
}
