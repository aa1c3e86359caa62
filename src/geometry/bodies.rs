//! The connected pieces of the liquid, each with an identity that lasts from step to step.
//!
//! A body hands its identity to the one that covers most of it a step later. So the larger of two
//! that merge lives on, and so does the larger part of one that splits.

use serde::{Deserialize, Serialize};

use super::overlap::overlaps;
use super::polyline::{centroid, encloses, ring_edges, signed_area};
use super::{Axis, Domain, Extent, Shape, Vec2, sorted_by};

/// Overlaps are measured on lines this many mean edges apart. At 4 that takes 3% of a step with ten drops.
/// A body that slips between the lines is followed by its centre instead.
const EDGES_BETWEEN_LINES: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct BodyId(u64);

/// A connected piece of liquid. The seams do not part it.
#[derive(Clone, Debug)]
pub struct Body {
    pub id: BodyId,
    /// Indices into the shape's rings, holes included.
    pub rings: Vec<usize>,
}

impl Body {
    pub fn rings_in<'a>(&self, shape: &'a Shape) -> impl Iterator<Item = &'a [Vec2]> {
        self.rings.iter().map(|&ring| shape.rings()[ring].as_slice())
    }
}

/// All that a shape's [`Bodies`] hold which cannot be read off the shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Identities {
    ids: Vec<BodyId>,
    /// No identity is given twice.
    next: BodyId,
    total_amount: f64,
}

/// The bodies of one shape.
#[derive(Clone, Debug)]
pub struct Bodies {
    list: Vec<Body>,
    next: BodyId,
    total_amount: f64,
}

impl Bodies {
    /// New bodies, which are to hold the area that they have now.
    pub fn of(shape: &Shape, domain: &Domain) -> Self {
        let groups = connected_rings(shape.rings(), domain);
        let next = BodyId(groups.len() as u64);
        let list = (0..).zip(groups).map(|(id, rings)| Body { id: BodyId(id), rings }).collect();
        Self { list, next, total_amount: shape.area() }
    }

    /// `None` if `identities` are not those of this shape.
    pub fn known_as(identities: Identities, shape: &Shape, domain: &Domain) -> Option<Self> {
        let Identities { ids, next, total_amount } = identities;
        let groups = connected_rings(shape.rings(), domain);
        if groups.len() != ids.len() {
            return None;
        }
        let list = ids.into_iter().zip(groups).map(|(id, rings)| Body { id, rings }).collect();
        Some(Self { list, next, total_amount })
    }

    pub fn identities(&self) -> Identities {
        let ids = self.list.iter().map(|body| body.id).collect();
        Identities { ids, next: self.next, total_amount: self.total_amount }
    }

    pub fn list(&self) -> &[Body] {
        &self.list
    }

    /// The area that they are to hold together, free of the rounding of each step.
    pub fn total_amount(&self) -> f64 {
        self.total_amount
    }

    /// What these bodies of `before` have become in `after`.
    pub fn follow(&self, before: &Shape, after: &Shape, domain: &Domain) -> Self {
        let mut followed =
            Self { next: self.next, total_amount: self.total_amount, ..Self::of(after, domain) };
        let parents = match (self.list.len(), followed.list.len()) {
            (1, 1) => vec![Some(0)],
            _ => parents(&self.list, before, &followed.list, after, domain),
        };
        for (body, parent) in followed.list.iter_mut().zip(parents) {
            body.id = parent.map_or(followed.next, |parent| self.list[parent].id);
            if parent.is_none() {
                followed.next = BodyId(followed.next.0.wrapping_add(1));
            }
        }
        followed
    }
}

/// For each new body, the old one whose identity it takes.
fn parents(old: &[Body], before: &Shape, new: &[Body], after: &Shape, domain: &Domain) -> Vec<Option<usize>> {
    let spacing = EDGES_BETWEEN_LINES * after.perimeter() / after.segments().count().max(1) as f64;
    let shared = sorted_by(&overlaps(old, before, new, after, spacing), |overlap| -overlap.area);

    let mut parents = vec![None; new.len()];
    let mut has_heir = vec![false; old.len()];
    for overlap in &shared {
        if parents[overlap.new].is_none() && !has_heir[overlap.old] {
            parents[overlap.new] = Some(overlap.old);
            has_heir[overlap.old] = true;
        }
    }

    // A body that is tiny, or has moved by more than its size, overlaps nothing. It takes the nearest of its like.
    let mut unclaimed = strays(old, before, shared.iter().map(|overlap| overlap.old), domain);
    for body in strays(new, after, shared.iter().map(|overlap| overlap.new), domain) {
        let distance =
            |k: usize| (domain.nearest_image(unclaimed[k].centre, body.centre) - body.centre).length();
        if let Some(nearest) = (0..unclaimed.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b))) {
            parents[body.index] = Some(unclaimed.swap_remove(nearest).index);
        }
    }
    parents
}

/// A body that overlaps none of the other shape's.
struct Stray {
    index: usize,
    centre: Vec2,
}

fn strays(
    bodies: &[Body],
    shape: &Shape,
    overlapping: impl Iterator<Item = usize>,
    domain: &Domain,
) -> Vec<Stray> {
    let mut is_stray = vec![true; bodies.len()];
    overlapping.for_each(|index| is_stray[index] = false);
    let indices = (0..bodies.len()).filter(|&index| is_stray[index]);
    indices.map(|index| Stray { index, centre: centre(bodies[index].rings_in(shape), domain) }).collect()
}

/// The centroid of some rings, with each moved by whole periods to lie beside the largest.
pub fn centre<'a>(rings: impl Iterator<Item = &'a [Vec2]>, domain: &Domain) -> Vec2 {
    let parts: Vec<(f64, Vec2)> = rings.map(|ring| (signed_area(ring), centroid(ring))).collect();
    let Some(&(_, largest)) = parts.iter().max_by(|(a, _), (b, _)| a.total_cmp(b)) else { return Vec2::ZERO };
    let moment: Vec2 = parts.iter().map(|&(area, middle)| domain.nearest_image(middle, largest) * area).sum();
    moment / parts.iter().map(|(area, _)| area).sum::<f64>()
}

/// The indices of the rings, in one group for each body.
pub(super) fn connected_rings(rings: &[Vec<Vec2>], domain: &Domain) -> Vec<Vec<usize>> {
    let areas: Vec<f64> = rings.iter().map(|ring| signed_area(ring)).collect();
    let (outer, holes): (Vec<usize>, Vec<usize>) = (0..rings.len()).partition(|&ring| areas[ring] > 0.0);
    // Each ring is labelled with one ring of its body.
    let mut labels: Vec<usize> = (0..rings.len()).collect();
    for &axis in domain.periodic_axes() {
        let far = edges_on_seam(rings, axis, domain.size().get_coord(axis));
        for edge in edges_on_seam(rings, axis, 0.0) {
            for facing in far.iter().filter(|other| edge.extent.overlap(other.extent) > 0.0) {
                let (from, to) = (labels[facing.ring], labels[edge.ring]);
                labels.iter_mut().filter(|label| **label == from).for_each(|label| *label = to);
            }
        }
    }
    let mut groups = vec![Vec::new(); rings.len()];
    for &ring in &outer {
        groups[labels[ring]].push(ring);
    }
    if !holes.is_empty() {
        let widths: Vec<Extent> = rings.iter().map(|ring| Extent::along(Axis::Horizontal, ring)).collect();
        for hole in holes {
            let point = rings[hole][0];
            let around = outer.iter().filter(|&&k| widths[k].contains(point.x) && encloses(&rings[k], point));
            if let Some(&innermost) = around.min_by(|&&a, &&b| areas[a].total_cmp(&areas[b])) {
                groups[labels[innermost]].push(hole);
            }
        }
    }
    groups.retain(|group| !group.is_empty());
    groups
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
