//! A level set function: the signed distance to a set of curves, cut off a few cells from them.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::polyline::{Segment, ring_edges};
use super::winding::{FluidRun, Transition, inside_runs};
use super::{Domain, Grid, Node, Shape, Vec2, sorted_by};

/// Each row repeats this many of its first nodes at its end, so that a vector load need not wrap.
const OVERHANG: usize = 17;
/// The magnitude of every value that is not near a curve.
const FAR: f32 = 256.0;
/// Longer segments are painted in parts, to keep their boxes tight. In cells.
const LONGEST_PART: f64 = 8.0;

/// Part of a region's boundary, with the region on its left.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub ends: Segment,
    /// If not, it only closes the region, far from where distances are read.
    pub measured: bool,
}

impl Stroke {
    pub fn measured(ends: Segment) -> Self {
        Self { ends, measured: true }
    }

    pub fn unmeasured(ends: Segment) -> Self {
        Self { ends, measured: false }
    }
}

/// Values are in cells, and positive inside. Beyond `width` from the curves only their sign is right.
pub struct Field {
    grid: Grid,
    width: f64,
    values: Vec<f32>,
    /// The runs of nodes that are now positive.
    inside: Vec<Transition>,
    /// The segments whose distances are now in `values`, in lattice coordinates.
    painted: Vec<Segment>,
    /// Found when it is first built, so a field serves one domain.
    trusted: Option<FluidRun>,
}

/// A field's values, to be read along its rows. It is small enough for an inner loop to keep in registers.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    values: &'a [f32],
    stride: usize,
    grid: Grid,
}

impl<'a> Rows<'a> {
    /// `count` values from a node on. They may run past the row's end by a vector and one more node.
    #[inline(always)]
    pub fn along(self, node: Node, count: usize) -> &'a [f32] {
        let (column, row) = self.grid.wrap(node);
        self.stretch(row * self.stride + column, count)
    }

    /// The same, and then those of the row above.
    #[inline(always)]
    pub fn along_and_above(self, node: Node, count: usize) -> [&'a [f32]; 2] {
        // Away from the seams nothing wraps.
        if (node.column as usize) < self.grid.columns() && (node.row as usize) < self.grid.rows() - 1 {
            let start = node.row as usize * self.stride + node.column as usize;
            return [self.stretch(start, count), self.stretch(start + self.stride, count)];
        }
        [self.along(node, count), self.along(node + Node::new(0, 1), count)]
    }

    #[inline(always)]
    fn stretch(self, start: usize, count: usize) -> &'a [f32] {
        &self.values[start..start + count]
    }
}

impl Field {
    pub fn new(grid: Grid) -> Self {
        let values = vec![-FAR; (grid.columns() + OVERHANG) * grid.rows()];
        Self { grid, width: 0.0, values, inside: Vec::new(), painted: Vec::new(), trusted: None }
    }

    fn stride(&self) -> usize {
        self.grid.columns() + OVERHANG
    }

    #[inline(always)]
    pub fn rows(&self) -> Rows<'_> {
        Rows { values: &self.values, stride: self.stride(), grid: self.grid }
    }

    pub fn at(&self, node: Node) -> f32 {
        self.rows().along(node, 1)[0]
    }

    /// Becomes the distance to `strokes`, touching only the nodes that change.
    /// `is_inside` must know the region at points outside the solid.
    pub fn rebuild(
        &mut self,
        strokes: &[Stroke],
        domain: &Domain,
        width: f64,
        is_inside: impl Fn(Vec2) -> bool,
    ) {
        let (grid, level) = (self.grid, Level::new());
        if dispatch!(level, simd => self.paint::<_, true>(simd)) {
            self.merge_overhang(f32::max);
        }

        let in_lattice = |stroke: &Stroke| stroke.ends.map(|point| grid.to_lattice(point));
        let trusted = self.trusted.get_or_insert_with(|| FluidRun::find(grid, domain));
        let is_node_inside = |node: Node| is_inside(grid.position(node));
        let inside = inside_runs(grid, strokes.iter().map(in_lattice), trusted, is_node_inside);
        self.flip_signs(inside);

        self.width = width;
        self.painted.clear();
        for [a, b] in strokes.iter().filter(|stroke| stroke.measured).map(in_lattice) {
            let parts = ((b - a).length() / LONGEST_PART).ceil();
            for k in 0..parts as usize {
                self.painted.push([a.lerp(b, k as f64 / parts), a.lerp(b, (k + 1) as f64 / parts)]);
            }
        }
        if dispatch!(level, simd => self.paint::<_, false>(simd)) {
            self.merge_overhang(f32::min);
        }
    }

    /// Becomes the distance to the boundary of `shape`, its wet walls included.
    pub fn rebuild_from(&mut self, shape: &Shape, domain: &Domain, width: f64) {
        let edges = shape.rings().iter().flat_map(|ring| ring_edges(ring));
        let strokes: Vec<Stroke> =
            edges.map(|ends| Stroke { ends, measured: !domain.is_on_seam(ends) }).collect();
        self.rebuild(&strokes, domain, width, |point| shape.contains(point));
    }

    /// A node changes sign if it lies in an old run or a new one, but not both.
    fn flip_signs(&mut self, inside: Vec<Transition>) {
        let mut changes = std::mem::replace(&mut self.inside, inside);
        changes.extend_from_slice(&self.inside);
        let changes = sorted_by(&changes, |change| change.reading_order());
        let (columns, stride) = (self.grid.columns(), self.stride());
        for [start, end] in changes.as_chunks().0 {
            let row = &mut self.values[start.row as usize * stride..][..stride];
            let (from, to) = (start.column as usize, end.column as usize);
            let repeated = columns + from.min(OVERHANG)..columns + to.min(OVERHANG);
            for part in [from..to, repeated] {
                row[part].iter_mut().for_each(|value| *value = -*value);
            }
        }
    }

    /// Makes each row's overhang agree with the nodes it repeats.
    fn merge_overhang(&mut self, choose: impl Fn(f32, f32) -> f32) {
        let (columns, stride) = (self.grid.columns(), self.stride());
        for row in self.values.chunks_exact_mut(stride) {
            let (nodes, overhang) = row.split_at_mut(columns);
            for (node, copy) in nodes.iter_mut().zip(overhang) {
                *node = choose(node.abs(), copy.abs()).copysign(*node);
                *copy = *node;
            }
        }
    }

    /// Lowers magnitudes to the distance from the painted segments, or raises them back to [`FAR`].
    /// Says whether it touched the overhang or what that repeats.
    #[inline(always)]
    fn paint<S: Simd, const ERASE: bool>(&mut self, simd: S) -> bool {
        let mut at_seam = false;
        let lanes = S::f32s::LEN;
        let splat = |value: f32| S::f32s::splat(simd, value);
        let lane_offsets =
            S::f32s::from_slice(simd, &std::array::from_fn::<f32, 16, _>(|k| k as f32)[..lanes]);
        let (grid, stride) = (self.grid, self.stride());
        for &[a, b] in &self.painted {
            let rows = grid.existing_rows(nodes_near(a.y, b.y, self.width));
            let (run, rise) = ((b.x - a.x) as f32, (b.y - a.y) as f32);
            let inverse = 1.0 / (run * run + rise * rise).max(1e-20);
            for column in nodes_near(a.x, b.x, self.width).step_by(lanes) {
                let x = lane_offsets + splat((f64::from(column) - a.x) as f32);
                let along = x * splat(run * inverse);
                let (first_column, mut row) = grid.wrap(Node::new(column, rows.start));
                at_seam |= first_column < OVERHANG || first_column + lanes > grid.columns();
                let mut y = splat((f64::from(rows.start) - a.y) as f32);
                for _ in rows.clone() {
                    let nodes = &mut self.values[row * stride + first_column..][..lanes];
                    let old = S::f32s::from_slice(simd, nodes);
                    let magnitude = if ERASE {
                        splat(FAR)
                    } else {
                        let t = clamp::<S>(along + y * splat(rise * inverse), splat(0.0), splat(1.0));
                        let (dx, dy) = (x - t * splat(run), y - t * splat(rise));
                        lesser::<S>((dx * dx + dy * dy).sqrt(), old.abs())
                    };
                    magnitude.copysign(old).store_slice(nodes);
                    y += splat(1.0);
                    row = grid.row_above(row);
                }
            }
        }
        at_seam
    }
}

/// The whole numbers within `width` of the interval between `a` and `b`.
#[inline(always)]
fn nodes_near(a: f64, b: f64, width: f64) -> Range<i32> {
    (a.min(b) - width).ceil() as i32..(a.max(b) + width).ceil() as i32
}

/// A select compiles to one instruction everywhere; `min` and `max` do not in wasm.
#[inline(always)]
fn lesser<S: Simd>(a: S::f32s, b: S::f32s) -> S::f32s {
    a.simd_lt(b).select(a, b)
}

#[inline(always)]
pub fn clamp<S: Simd>(value: S::f32s, low: S::f32s, high: S::f32s) -> S::f32s {
    lesser::<S>(high, value.simd_lt(low).select(low, value))
}
