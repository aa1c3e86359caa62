//! Whose pressure a node feels: that of the nearest curve.

use std::cell::OnceCell;

use super::band::Lane;
use super::{MOST_LANES, Substep};
use crate::geometry::{Axis, CurveIndex, Extent, Node, Vec2};

/// In cells. The tracer reads nodes this far beyond the kernel's reach from the old outline.
const SPARE_REACH: f64 = 4.0;

pub struct Territory<'a> {
    substep: &'a Substep<'a>,
    /// One for each curve. Empty if it makes no difference which is nearest.
    boxes: Vec<Reach>,
    /// Which of them a run of nodes may lie in, by where its middle is.
    tiles: Tiles,
    /// For the nodes that lie in more than one.
    index: OnceCell<CurveIndex>,
    bias_per_head: f64,
}

/// The box in which a curve may come to lie.
struct Reach {
    middle: Vec2,
    half_size: Vec2,
}

/// The domain in equal rectangles, each with the boxes that overlap it, by index.
struct Tiles {
    /// Along each axis.
    count: i64,
    size: Vec2,
    boxes: Vec<Vec<usize>>,
}

impl Tiles {
    /// Each box counts as `margin` wider on each side. What lies beyond the domain is wrapped into it, periodic or not.
    fn new(boxes: &[Reach], margin: Vec2, domain_size: Vec2) -> Self {
        let count = (boxes.len() as f64).sqrt().ceil().max(1.0);
        let mut tiles = Self {
            count: count as i64,
            size: domain_size / count,
            boxes: vec![Vec::new(); (count * count) as usize],
        };
        for (index, reach) in boxes.iter().enumerate() {
            let [[left, bottom], [right, top]] =
                [-1.0, 1.0].map(|side| tiles.holding(reach.middle + (reach.half_size + margin) * side));
            for row in bottom..=top.min(bottom + tiles.count - 1) {
                for column in left..=right.min(left + tiles.count - 1) {
                    let tile = tiles.index_of([column, row]);
                    tiles.boxes[tile].push(index);
                }
            }
        }
        tiles
    }

    fn holding(&self, point: Vec2) -> [i64; 2] {
        [point.x / self.size.x, point.y / self.size.y].map(|tiles| tiles.floor() as i64)
    }

    fn index_of(&self, [column, row]: [i64; 2]) -> usize {
        (row.rem_euclid(self.count) * self.count + column.rem_euclid(self.count)) as usize
    }

    fn boxes_at(&self, point: Vec2) -> &[usize] {
        &self.boxes[self.index_of(self.holding(point))]
    }
}

impl<'a> Territory<'a> {
    pub fn new(substep: &'a Substep<'a>) -> Self {
        let (domain, drive) = (&substep.problem.domain, substep.drive);
        let falls_round = domain.periodic_axes().iter().any(|&axis| drive.slope.get_coord(axis) != 0.0);
        let margin = (substep.stencil.reach + SPARE_REACH) * substep.grid.spacing();
        let mut boxes = Vec::new();
        if falls_round || drive.pressures.len() > 1 {
            for curve in substep.liquid.curves() {
                let [across, up] =
                    [Axis::Horizontal, Axis::Vertical].map(|axis| Extent::along(axis, &curve.points));
                let half_size = Vec2::new(0.5 * across.length() + margin, 0.5 * up.length() + margin);
                boxes.push(Reach { middle: Vec2::new(across.middle(), up.middle()), half_size });
            }
        }
        let bias_per_head =
            substep.bias_per_pressure() * drive.stiffening(substep.problem, substep.liquid, substep.dt);
        let half_run = Vec2::new(0.5 * MOST_LANES as f64 * substep.grid.spacing(), 0.0);
        let tiles = Tiles::new(&boxes, half_run, domain.size());
        Self { substep, boxes, tiles, index: OnceCell::new(), bias_per_head }
    }

    /// Fills in the pool and the weight's bias for a run of nodes along a row.
    pub fn survey(&self, first: Node, lanes: &mut [Lane]) {
        let Substep { grid, drive, .. } = *self.substep;
        if self.boxes.is_empty() && drive.slope == Vec2::ZERO {
            return;
        }
        let (start, stride) = (grid.position(first), Vec2::new(grid.spacing(), 0.0));
        let half_run = stride * (0.5 * lanes.len() as f64);
        let only = if self.boxes.is_empty() {
            Some((0, Vec2::ZERO))
        } else {
            self.only_near(start + half_run, half_run)
        };
        for (k, lane) in lanes.iter_mut().enumerate() {
            let point = start + stride * k as f64;
            let (curve, shift) = only.unwrap_or_else(|| self.nearest(point));
            lane.pool = drive.pool_of(curve) as u32;
            lane.head = (drive.head_at(curve, point - shift) * self.bias_per_head) as f32;
        }
    }

    /// The one curve that may come near a run of nodes, and the shift to its image that may.
    fn only_near(&self, middle: Vec2, half_run: Vec2) -> Option<(usize, Vec2)> {
        let domain = &self.substep.problem.domain;
        let mut found = None;
        for &curve in self.tiles.boxes_at(middle) {
            let reach = &self.boxes[curve];
            let shift = domain.shift_towards(reach.middle, middle);
            let (apart, room) = (middle - reach.middle - shift, reach.half_size + half_run);
            if apart.x.abs() > room.x || apart.y.abs() > room.y {
                continue;
            }
            let reaches_twice = domain.periodic_axes().iter().any(|&axis| {
                apart.get_coord(axis).abs() + room.get_coord(axis) > domain.size().get_coord(axis)
            });
            if reaches_twice || found.replace((curve, shift)).is_some() {
                return None;
            }
        }
        found
    }

    fn nearest(&self, point: Vec2) -> (usize, Vec2) {
        let (domain, curves) = (&self.substep.problem.domain, self.substep.liquid.curves());
        let nearest = self.index.get_or_init(|| CurveIndex::new(curves, domain)).nearest(point, domain);
        nearest.map_or((0, Vec2::ZERO), |own| (own.curve, own.shift))
    }
}
