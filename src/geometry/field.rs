//! A level set function: the signed distance to a set of curves, cut off a few cells from them.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::polyline::{Segment, ring_edges};
use super::winding::{inside_runs, reading_order};
use super::{Grid, Node, Shape, Solid, Vec2, sorted_by, vec2};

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
}

/// Values are in cells, and positive inside. Beyond `width` from the curves only their sign is right.
pub struct Field {
    grid: Grid,
    width: f64,
    values: Vec<f32>,
    runs: Vec<(u32, u32)>,
    /// The segments whose distances are now in `values`, in lattice coordinates.
    painted: Vec<Segment>,
}

impl Field {
    pub fn new(grid: Grid) -> Self {
        let values = vec![-FAR; (grid.size + OVERHANG) * grid.rows()];
        Self { grid, width: 0.0, values, runs: Vec::new(), painted: Vec::new() }
    }

    pub fn grid(&self) -> Grid {
        self.grid
    }

    pub fn at(&self, node: Node) -> f32 {
        let [column, row] = self.grid.wrap(node);
        self.values[row * self.stride() + column]
    }

    pub fn stride(&self) -> usize {
        self.grid.size + OVERHANG
    }

    /// Row by row, [`Self::stride`] apart. A vector and one more node can be read from any column.
    pub fn values(&self) -> &[f32] {
        &self.values
    }

    /// Becomes the distance to `strokes`, touching only the nodes that change.
    /// `is_inside` must know the region at points outside the solid.
    pub fn rebuild(
        &mut self,
        strokes: &[Stroke],
        solid: Option<&Solid>,
        width: f64,
        is_inside: impl Fn(Vec2) -> bool,
    ) {
        let (grid, level) = (self.grid, Level::new());
        if dispatch!(level, simd => self.paint::<_, true>(simd)) {
            self.merge_overhang(f32::max);
        }

        let in_lattice = |stroke: &Stroke| stroke.ends.map(|point| grid.to_lattice(point));
        let top = grid.pad + grid.size - 1;
        let above = |solid: &Solid| {
            grid.to_lattice(vec2(0.0, solid.floor.height(0.5 * grid.spacing()))).y.ceil() as usize
        };
        let trusted = [solid.map_or(0, above).min(top), top];
        let runs = inside_runs(grid, strokes.iter().map(in_lattice), trusted, |row| {
            is_inside(grid.position([0, row as i32]))
        });
        self.flip_signs(runs);

        self.width = width;
        self.painted.clear();
        for [a, b] in strokes.iter().filter(|stroke| stroke.measured).map(in_lattice) {
            let parts = ((b - a).length() / LONGEST_PART).ceil();
            self.painted.extend((0..parts as usize).map(|k| [k, k + 1].map(|k| a.lerp(b, k as f64 / parts))));
        }
        if dispatch!(level, simd => self.paint::<_, false>(simd)) {
            self.merge_overhang(f32::min);
        }
    }

    /// Becomes the distance to the boundary of `shape`, its wet walls included.
    pub fn rebuild_from(&mut self, shape: &Shape, solid: Option<&Solid>, width: f64) {
        let on_edge = |a: f64, b: f64| a == b && (a == 0.0 || a == 1.0);
        let stroke = |ends @ [a, b]: Segment| Stroke {
            ends,
            measured: !(on_edge(a.x, b.x) || (solid.is_none() && on_edge(a.y, b.y))),
        };
        let strokes: Vec<Stroke> =
            shape.rings().iter().flat_map(|ring| ring_edges(ring)).map(stroke).collect();
        self.rebuild(&strokes, solid, width, |point| shape.contains(point));
    }

    /// A node changes sign if it lies in an old run or a new one, but not both.
    fn flip_signs(&mut self, runs: Vec<(u32, u32)>) {
        let mut changes = std::mem::replace(&mut self.runs, runs);
        changes.extend_from_slice(&self.runs);
        let changes = sorted_by(&changes, |&node| reading_order(node));
        let (size, stride) = (self.grid.size, self.stride());
        for pair in changes.chunks_exact(2) {
            let row = &mut self.values[pair[0].0 as usize * stride..][..stride];
            let (from, to) = (pair[0].1 as usize, pair[1].1 as usize);
            for part in [from..to, size + from.min(OVERHANG)..size + to.min(OVERHANG)] {
                row[part].iter_mut().for_each(|value| *value = -*value);
            }
        }
    }

    /// Makes each row's overhang agree with the nodes it repeats.
    fn merge_overhang(&mut self, choose: impl Fn(f32, f32) -> f32) {
        let (size, stride) = (self.grid.size, self.stride());
        for row in self.values.chunks_exact_mut(stride) {
            let (nodes, overhang) = row.split_at_mut(size);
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
        let (grid, stride, width) = (self.grid, self.stride(), self.width);
        for &[a, b] in &self.painted {
            let range = |a: f64, b: f64| (a.min(b) - width).ceil() as i32..(a.max(b) + width).ceil() as i32;
            let mut rows = range(a.y, b.y);
            if grid.pad > 0 {
                rows = rows.start.max(0)..rows.end.min(grid.rows() as i32);
            }
            let (run, rise) = ((b.x - a.x) as f32, (b.y - a.y) as f32);
            let inverse = 1.0 / (run * run + rise * rise).max(1e-20);
            for column in range(a.x, b.x).step_by(lanes) {
                let x = lane_offsets + splat((f64::from(column) - a.x) as f32);
                let along = x * splat(run * inverse);
                let [first_column, mut wrapped_row] = grid.wrap([column, rows.start]);
                at_seam |= first_column < OVERHANG || first_column + lanes > grid.size;
                let mut y = splat((f64::from(rows.start) - a.y) as f32);
                for _ in rows.clone() {
                    let nodes = &mut self.values[wrapped_row * stride + first_column..][..lanes];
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
                    wrapped_row = if wrapped_row + 1 == grid.rows() { 0 } else { wrapped_row + 1 };
                }
            }
        }
        at_seam
    }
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
