//! Polygons that keep clear of each other and of themselves are the liquid's curves as they stand.

use super::polyline::{
    Segment, all_nearby_pairs, cross, densify, nearest_on_segment, ring_edges, signed_area,
};
use super::{Curve, Domain, Operation, Patch, Shape, Vec2};

/// Outlines nearer than this are left to the polygon booleans.
const CLEARANCE: f64 = 1e-6;

/// What [`super::combine`] gives, without its rounding. `None` if the patches may meet.
pub fn separate(patches: &[Patch], domain: &Domain, spacing: f64) -> Option<Shape> {
    let mut boxes: Vec<[[f64; 2]; 2]> = Vec::new();
    let mut curves = Vec::new();
    for patch in patches {
        let [ring] = &patch.rings[..] else { return None };
        let extent = |of: fn(&Vec2) -> f64| {
            let (low, high) = ring
                .iter()
                .map(of)
                .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
            [low, high - low + CLEARANCE]
        };
        let own = [extent(|point| point.x), extent(|point| point.y)];
        // Both axes are taken as periodic, which can only find more overlaps.
        let overlap = |[a, a_size]: [f64; 2], [b, b_size]: [f64; 2]| {
            (b - a).rem_euclid(1.0) < a_size || (a - b).rem_euclid(1.0) < b_size
        };
        let meets_another = boxes.iter().any(|other| overlap(own[0], other[0]) && overlap(own[1], other[1]));
        if patch.operation == Operation::Erase
            || own[0][1] >= 1.0
            || own[1][1] >= 1.0
            || meets_another
            || !is_simple(ring)
        {
            return None;
        }
        boxes.push(own);
        let mut points: Vec<Vec2> = ring.iter().chain(ring.first()).copied().collect();
        if signed_area(ring) < 0.0 {
            points.reverse();
        }
        curves.extend(Curve { points: densify(&points, spacing), closed: true }.outside_solid(domain));
    }
    Shape::bounded_by(curves, domain).ok()
}

fn is_simple(ring: &[Vec2]) -> bool {
    let edges: Vec<Segment> = ring_edges(ring).collect();
    // The end of each edge must keep clear of every other edge but the next.
    let clears = |p: usize, q: usize| {
        q == (p + 1) % edges.len()
            || (edges[p][1] - nearest_on_segment(edges[p][1], edges[q])).length() > CLEARANCE
    };
    all_nearby_pairs(&edges, CLEARANCE, |p, q| !cross(edges[p], edges[q]) && clears(p, q) && clears(q, p))
}
