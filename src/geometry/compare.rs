//! Distances between two outlines.

use super::boolean::area_of_difference;
use super::polyline::{Segment, densify, from_pairs, nearest_on_segment, ring_edges};
use super::{Domain, Vec2};

/// Rings with a coordinate beyond this are no outlines of the unit square.
const FARTHEST: f64 = 100.0;
/// An outline is probed at points this close together.
const PROBE_SPACING: f64 = 1e-3;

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
    // Bare outlines do not say where they are from, so this stands for any domain that is periodic in x.
    let domain = Domain::channel(1.0);
    let (a, b) = (edges(a, &domain), edges(b, &domain));
    farthest(&a, &b, &domain).max(farthest(&b, &a, &domain))
}

fn edges(outlines: &[Vec<[f64; 2]>], domain: &Domain) -> Vec<Segment> {
    let rings: Vec<Vec<Vec2>> = outlines.iter().map(|ring| from_pairs(ring)).collect();
    rings.iter().flat_map(|ring| ring_edges(ring)).filter(|&edge| !domain.is_on_seam(edge)).collect()
}

fn farthest(from: &[Segment], to: &[Segment], domain: &Domain) -> f64 {
    let mut record = 0.0_f64;
    for point in from.iter().flat_map(|edge| densify(edge, PROBE_SPACING)) {
        let mut nearest = f64::INFINITY;
        for &[a, b] in to {
            let image = domain.nearest_image(point, a.lerp(b, 0.5));
            nearest = nearest.min((image - nearest_on_segment(image, [a, b])).length());
            if nearest <= record {
                break;
            }
        }
        record = record.max(nearest);
    }
    record
}
