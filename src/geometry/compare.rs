//! Distances between two outlines.

use super::Vec2;
use super::boolean::area_of_difference;
use super::polyline::{Segment, densify, nearest_on_segment, ring_edges};

/// Rings with a coordinate beyond this are no outlines of the unit square.
const FARTHEST: f64 = 100.0;

fn is_sound(outlines: &[Vec<[f64; 2]>]) -> bool {
    outlines.iter().flatten().flatten().all(|value| value.abs() <= FARTHEST)
}

/// The area of the symmetric difference of two outlines, each a list of rings read by the even-odd rule.
///
/// Not a number if a coordinate is not finite or lies far outside the domain.
pub fn l1_distance(a: &[Vec<[f64; 2]>], b: &[Vec<[f64; 2]>]) -> f64 {
    if is_sound(a) && is_sound(b) { area_of_difference(&a.to_vec(), &b.to_vec()) } else { f64::NAN }
}

/// The farthest that a point on either outline lies from the other, with x periodic.
///
/// The cuts at x = 0 and 1 are no part of an outline. The result is infinite if just one outline is
/// empty, and not a number if a coordinate is not finite or lies far outside the domain.
pub fn hausdorff_distance(a: &[Vec<[f64; 2]>], b: &[Vec<[f64; 2]>]) -> f64 {
    if !is_sound(a) || !is_sound(b) {
        return f64::NAN;
    }
    let [a, b] = [a, b].map(edges);
    farthest(&a, &b).max(farthest(&b, &a))
}

fn edges(outlines: &[Vec<[f64; 2]>]) -> Vec<Segment> {
    let rings: Vec<Vec<Vec2>> =
        outlines.iter().map(|ring| ring.iter().map(|&point| point.into()).collect()).collect();
    let is_cut = |[a, b]: &Segment| a.x == b.x && (a.x == 0.0 || a.x == 1.0);
    rings.iter().flat_map(|ring| ring_edges(ring)).filter(|edge| !is_cut(edge)).collect()
}

fn farthest(from: &[Segment], to: &[Segment]) -> f64 {
    let mut record = 0.0_f64;
    for point in from.iter().flat_map(|edge| densify(edge, 1e-3)) {
        let mut nearest = f64::INFINITY;
        for &[a, b] in to {
            let image = Vec2 { x: point.x - (point.x - 0.5 * (a.x + b.x)).round(), ..point };
            nearest = nearest.min((image - nearest_on_segment(image, [a, b])).length());
            if nearest <= record {
                break;
            }
        }
        record = record.max(nearest);
    }
    record
}
