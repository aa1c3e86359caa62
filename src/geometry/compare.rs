//! Distances between two outlines, in any unit of length.

use super::boolean::area_of_difference;
use super::polyline::{Segment, densify, from_pairs, nearest_on_segment, ring_edges};
use super::{Domain, Extent, Vec2, WIDTH};

/// No scene has a coordinate beyond this.
const FARTHEST: f64 = 1e15;
/// An outline is probed at points this close together, as a share of the size of its domain.
const PROBE_SPACING: f64 = 1e-3;
/// Outlines that stay within these, in x and in y, are taken to be of the unit square. They may run a
/// little way over its seams.
const NEAR_UNIT_SQUARE: Extent = Extent { least: -0.5, greatest: 1.5 };

type Outlines = [Vec<[f64; 2]>];

/// Those of both outlines. `None` if one is not finite, or too large.
fn coordinates(a: &Outlines, b: &Outlines) -> Option<Extent> {
    let values = || a.iter().chain(b).flatten().flatten().copied();
    values().all(|value| value.abs() <= FARTHEST).then(|| Extent::of(values().chain([0.0])))
}

/// The area of the symmetric difference of two outlines, each a list of rings read by the even-odd rule.
///
/// Not a number if a coordinate is not finite or lies beyond 10¹⁵.
pub fn l1_distance(a: &[Vec<[f64; 2]>], b: &[Vec<[f64; 2]>]) -> f64 {
    if coordinates(a, b).is_some() { area_of_difference(&a.to_vec(), &b.to_vec()) } else { f64::NAN }
}

/// The farthest that a point on either outline lies from the other.
///
/// Bare outlines do not say what domain they are from. If all their coordinates lie from −0.5 to 1.5, x has
/// period 1 and the cuts at x = 0 and 1 are no part of them; otherwise nothing is periodic.
/// [`Simulation::hausdorff_distance`](crate::Simulation::hausdorff_distance) knows its own domain's seams.
///
/// The result is infinite if just one outline is empty, and not a number if a coordinate is not finite or
/// lies beyond 10¹⁵.
pub fn hausdorff_distance(a: &[Vec<[f64; 2]>], b: &[Vec<[f64; 2]>]) -> f64 {
    let Some(Extent { least, greatest }) = coordinates(a, b) else { return f64::NAN };
    let is_periodic = NEAR_UNIT_SQUARE.contains(least) && NEAR_UNIT_SQUARE.contains(greatest);
    let seams = is_periodic.then(|| Domain::channel(WIDTH));
    let size = 10_f64.powf(greatest.max(-least).max(1e-100).log10().ceil());
    let spacing = PROBE_SPACING * if is_periodic { size.min(WIDTH) } else { size };
    both_ways(a, b, Probing { seams: seams.as_ref(), spacing })
}

/// As [`hausdorff_distance`], for outlines of a domain, in its widths.
pub fn hausdorff_distance_in(domain: &Domain, a: &Outlines, b: &Outlines) -> f64 {
    let Some(Extent { least, greatest }) = coordinates(a, b) else { return f64::NAN };
    let spacing = PROBE_SPACING * (greatest - least).max(WIDTH);
    both_ways(a, b, Probing { seams: Some(domain), spacing })
}

#[derive(Clone, Copy)]
struct Probing<'a> {
    /// The domain whose seams the outlines were cut at, and may be compared across.
    seams: Option<&'a Domain>,
    spacing: f64,
}

fn both_ways(a: &Outlines, b: &Outlines, probing: Probing) -> f64 {
    let (a, b) = (probing.edges(a), probing.edges(b));
    probing.farthest(&a, &b).max(probing.farthest(&b, &a))
}

impl Probing<'_> {
    fn edges(self, outlines: &Outlines) -> Vec<Segment> {
        let rings: Vec<Vec<Vec2>> = outlines.iter().map(|ring| from_pairs(ring)).collect();
        let is_cut = |edge: Segment| self.seams.is_some_and(|domain| domain.is_on_seam(edge));
        rings.iter().flat_map(|ring| ring_edges(ring)).filter(|&edge| !is_cut(edge)).collect()
    }

    fn farthest(self, from: &[Segment], to: &[Segment]) -> f64 {
        let mut record = 0.0_f64;
        for point in from.iter().flat_map(|edge| densify(edge, self.spacing)) {
            let mut nearest = f64::INFINITY;
            for &[a, b] in to {
                let image = self.seams.map_or(point, |domain| domain.nearest_image(point, a.lerp(b, 0.5)));
                nearest = nearest.min((image - nearest_on_segment(image, [a, b])).length());
                if nearest <= record {
                    break;
                }
            }
            record = record.max(nearest);
        }
        record
    }
}
