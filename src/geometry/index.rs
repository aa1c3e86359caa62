//! Finds segments by where they are, in every periodic image.
//!
//! The segments come in order along their curves, so neighbours in the list are neighbours in the plane.
//! A tree of boxes over the list then needs no sorting, and is cheap enough to rebuild at every substep.

use kurbo::Rect;

use super::polyline::{Segment, nearest_on_segment};
use super::{Axis, Domain, Vec2};

const SEGMENTS_PER_LEAF: usize = 4;
/// It overlaps nothing, and is infinitely far from everything.
const NO_BOX: Rect = Rect::new(f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);

/// No segment, and no area that is asked about, may be longer than a period.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SegmentIndex {
    /// Each moved by whole periods, to have its middle in the domain.
    segments: Vec<Segment>,
    /// The origin of the copy of the domain that each came from.
    copies: Vec<Vec2>,
    /// Box k holds boxes 2k and 2k + 1. The second half are the leaves.
    boxes: Vec<Rect>,
    /// The shifts to the domain's neighbouring copies, with none first.
    neighbours: Vec<Vec2>,
}

/// One periodic image of a segment.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// In the list that the index was made from.
    pub index: usize,
    /// The whole periods from the segment as it was given to this image.
    pub shift: Vec2,
    pub ends: Segment,
}

/// The box round a segment, with a margin.
pub fn box_round([a, b]: Segment, margin: f64) -> Rect {
    Rect::from_points(a.to_point(), b.to_point()).inflate(margin, margin)
}

fn squared_distance(to: Rect, point: Vec2) -> f64 {
    let outside = |value: f64, least: f64, greatest: f64| (least - value).max(value - greatest).max(0.0);
    Vec2::new(outside(point.x, to.x0, to.x1), outside(point.y, to.y0, to.y1)).length_squared()
}

/// The best so far in a search for the nearest segment.
struct Nearest {
    squared_distance: f64,
    /// The segment, and the copy of the domain that it is seen in.
    found: Option<(usize, Vec2)>,
}

impl SegmentIndex {
    pub fn new(given: impl Iterator<Item = Segment>, domain: &Domain) -> Self {
        let (mut segments, mut copies) = (Vec::new(), Vec::new());
        for [a, b] in given {
            let copy = domain.copy_holding(a.lerp(b, 0.5));
            segments.push([a - copy, b - copy]);
            copies.push(copy);
        }
        let leaves = segments.len().div_ceil(SEGMENTS_PER_LEAF).next_power_of_two();
        let mut boxes = vec![NO_BOX; 2 * leaves];
        for (k, &segment) in segments.iter().enumerate() {
            let leaf = &mut boxes[leaves + k / SEGMENTS_PER_LEAF];
            *leaf = leaf.union(box_round(segment, 0.0));
        }
        for k in (1..leaves).rev() {
            boxes[k] = boxes[2 * k].union(boxes[2 * k + 1]);
        }
        let shifts = |axis| domain.period(axis).map_or(vec![0.0], |period| vec![0.0, -period, period]);
        let mut neighbours = Vec::new();
        for y in shifts(Axis::Vertical) {
            neighbours.extend(shifts(Axis::Horizontal).into_iter().map(|x| Vec2::new(x, y)));
        }
        Self { segments, copies, boxes, neighbours }
    }

    /// The segments in a box, if it is a leaf.
    fn leaf(&self, node: usize) -> Option<std::ops::Range<usize>> {
        let first = node.checked_sub(self.boxes.len() / 2)? * SEGMENTS_PER_LEAF;
        Some(first..(first + SEGMENTS_PER_LEAF).min(self.segments.len()))
    }

    fn seen_in(&self, index: usize, copy: Vec2) -> Found {
        Found { index, shift: copy - self.copies[index], ends: self.segments[index].map(|end| end + copy) }
    }

    /// Visits every image of a segment whose box overlaps `area`.
    pub fn overlapping(&self, area: Rect, domain: &Domain, visit: &mut dyn FnMut(Found)) {
        let own_copy = domain.copy_holding(area.center().to_vec2());
        for &neighbour in &self.neighbours {
            let copy = own_copy + neighbour;
            self.descend(1, area - copy, copy, visit);
        }
    }

    fn descend(&self, node: usize, area: Rect, copy: Vec2, visit: &mut dyn FnMut(Found)) {
        if !self.boxes[node].overlaps(area) {
            return;
        }
        let Some(own) = self.leaf(node) else {
            self.descend(2 * node, area, copy, visit);
            return self.descend(2 * node + 1, area, copy, visit);
        };
        for index in own.filter(|&index| box_round(self.segments[index], 0.0).overlaps(area)) {
            visit(self.seen_in(index, copy));
        }
    }

    /// `None` if there are no segments.
    pub fn nearest(&self, point: Vec2, domain: &Domain) -> Option<Found> {
        let own_copy = domain.copy_holding(point);
        let mut best = Nearest { squared_distance: f64::MAX, found: None };
        for &neighbour in &self.neighbours {
            let copy = own_copy + neighbour;
            self.approach(1, point - copy, copy, &mut best);
        }
        best.found.map(|(index, copy)| self.seen_in(index, copy))
    }

    fn approach(&self, node: usize, point: Vec2, copy: Vec2, best: &mut Nearest) {
        let distance_to = |node: usize| squared_distance(self.boxes[node], point);
        if distance_to(node) >= best.squared_distance {
            return;
        }
        let Some(own) = self.leaf(node) else {
            let nearer = 2 * node + usize::from(distance_to(2 * node + 1) < distance_to(2 * node));
            self.approach(nearer, point, copy, best);
            return self.approach(nearer ^ 1, point, copy, best);
        };
        for index in own {
            let squared_distance = (point - nearest_on_segment(point, self.segments[index])).length_squared();
            if squared_distance < best.squared_distance {
                *best = Nearest { squared_distance, found: Some((index, copy)) };
            }
        }
    }
}
