//! The connected parts of one shape: which rings and curves make each, and how they join across the seams.

use super::polyline::{encloses, ring_edges, signed_area};
use super::{Axis, Domain, Extent, Vec2, just_left_of};

/// A connected part. The seams do not part it.
#[derive(Clone, Debug, Default)]
pub struct Part {
    /// Indices into the rings, holes included.
    pub rings: Vec<usize>,
    /// The period along each axis that it reaches right round, and zero along the others.
    pub spanned: Vec2,
}

pub struct Parts {
    pub list: Vec<Part>,
    /// For each ring, the whole periods that put it beside the others of its part.
    pub shifts: Vec<Vec2>,
}

/// What is known of a ring while the parts are being joined.
#[derive(Clone, Copy)]
struct Label {
    /// One ring of its part.
    leader: usize,
    shift: Vec2,
}

impl Parts {
    pub fn of(rings: &[Vec<Vec2>], domain: &Domain) -> Self {
        let areas: Vec<f64> = rings.iter().map(|ring| signed_area(ring)).collect();
        let (outer, holes): (Vec<usize>, Vec<usize>) = (0..rings.len()).partition(|&ring| areas[ring] > 0.0);
        let mut labels: Vec<Label> =
            (0..rings.len()).map(|leader| Label { leader, shift: Vec2::ZERO }).collect();
        let loops = join_across_seams(rings, domain, &mut labels);

        let mut list = vec![Part::default(); rings.len()];
        for &ring in &outer {
            list[labels[ring].leader].rings.push(ring);
        }
        for (ring, periods) in loops {
            let spanned = &mut list[labels[ring].leader].spanned;
            *spanned = Vec2::new(spanned.x.max(periods.x.abs()), spanned.y.max(periods.y.abs()));
        }
        if !holes.is_empty() {
            let widths: Vec<Extent> =
                rings.iter().map(|ring| Extent::along(Axis::Horizontal, ring)).collect();
            for hole in holes {
                // Well inside the hole, as the liquid round it may be only a film.
                let point = just_left_of(&rings[hole].iter().rev().copied().collect::<Vec<Vec2>>());
                let around = outer.iter().filter(|&&k| {
                    areas[k] >= -areas[hole] && widths[k].contains(point.x) && encloses(&rings[k], point)
                });
                if let Some(&innermost) = around.min_by(|&&a, &&b| areas[a].total_cmp(&areas[b])) {
                    labels[hole] = labels[innermost];
                    list[labels[hole].leader].rings.push(hole);
                }
            }
        }
        list.retain(|part| !part.rings.is_empty());
        Self { list, shifts: labels.iter().map(|label| label.shift).collect() }
    }
}

/// Gives rings that face each other one leader. Returns those that lead back to an image of themselves, and how far on.
fn join_across_seams(rings: &[Vec<Vec2>], domain: &Domain, labels: &mut [Label]) -> Vec<(usize, Vec2)> {
    let mut loops = Vec::new();
    for &axis in domain.periodic_axes() {
        let mut period = Vec2::ZERO;
        period.set_coord(axis, domain.size().get_coord(axis));
        let far = edges_on_seam(rings, axis, period.get_coord(axis));
        for edge in edges_on_seam(rings, axis, 0.0) {
            for facing in far.iter().filter(|other| edge.extent.overlap(other.extent) > 0.0) {
                let (from, to) = (labels[facing.ring], labels[edge.ring]);
                let gap = domain.shift_towards(from.shift + period, to.shift);
                if from.leader == to.leader {
                    loops.push((edge.ring, gap));
                    continue;
                }
                for label in labels.iter_mut().filter(|label| label.leader == from.leader) {
                    *label = Label { leader: to.leader, shift: label.shift + gap };
                }
            }
        }
    }
    loops
}

struct SeamEdge {
    ring: usize,
    /// Along the seam.
    extent: Extent,
}

/// The edges that lie where the coordinate along `axis` is `position`.
fn edges_on_seam(rings: &[Vec<Vec2>], axis: Axis, position: f64) -> Vec<SeamEdge> {
    let mut found = Vec::new();
    for (ring, points) in rings.iter().enumerate() {
        for ends in ring_edges(points).filter(|ends| ends.iter().all(|end| end.get_coord(axis) == position)) {
            found.push(SeamEdge { ring, extent: Extent::along(axis.cross(), &ends) });
        }
    }
    found
}
