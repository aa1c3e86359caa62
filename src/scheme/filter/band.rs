//! The narrow band: new values, computed block by block when first asked for.

use std::ops::Range;

use super::stencil::{Balance, LEVEL_RANGE, Stencil};
use super::{scalar, simd};
use crate::geometry::{Field, Grid, Levels, Node};

/// A change of bias is applied to a block by its slopes if that moves no value more than this many
/// cells. Otherwise the block is evaluated again.
const LINEAR_RANGE: f32 = 0.25;

/// A run of nodes along a row, and where their results go.
pub struct Block<'a> {
    pub first: Node,
    pub values: &'a mut [f32],
    /// The derivatives with respect to the bias; infinite if there are none.
    pub slopes: &'a mut [f32],
}

impl Block<'_> {
    /// A block of one node uses the scalar oracle.
    pub fn into_nodes(self) -> impl Iterator<Item = Self> {
        let lanes = (self.first[0]..).zip(self.values.chunks_mut(1).zip(self.slopes.chunks_mut(1)));
        lanes.map(move |(column, (values, slopes))| Self { first: [column, self.first[1]], values, slopes })
    }

    /// Sets `runs` to the taps that need sampling, and returns the bias that stands for the others.
    /// The scalar oracle samples them all.
    pub fn find_runs(
        &self,
        field: &Field,
        stencil: &Stencil,
        push: f32,
        runs: &mut Vec<Range<usize>>,
    ) -> f32 {
        runs.clear();
        if self.values.len() == 1 {
            runs.extend_from_slice(&stencil.ring_taps);
            return 0.0;
        }
        -2.0 * simd::find_runs(field, stencil, self.first, LEVEL_RANGE + push.abs(), runs)
    }

    /// Samples `field` round each node, with its level sets moved outward by up to `push` cells, as their mobility allows.
    pub fn sample(
        &self,
        field: &Field,
        stencil: &Stencil,
        push: f32,
        runs: &[Range<usize>],
        samples: &mut Vec<f32>,
    ) {
        samples.resize(self.values.len() * stencil.taps.len(), 0.0);
        match self.values.len() {
            1 => scalar::sample(field, stencil, self.first, push, samples),
            _ => simd::sample(field, stencil, self.first, push, runs, samples),
        }
    }

    /// Sets the values to the weighted medians.
    pub fn solve(&mut self, stencil: &Stencil, balance: Balance, scratch: &mut Vec<f32>) {
        match self.values.len() {
            1 => (self.values[0], self.slopes[0]) = scalar::solve(stencil, balance, scratch),
            _ => simd::solve(stencil, balance, scratch, self.values, self.slopes),
        }
    }
}

struct Entry {
    block: usize,
    bias: f32,
    steepest: f32,
}

pub struct Band {
    grid: Grid,
    /// A power of two.
    lanes: usize,
    /// For each block of the grid: one more than its place in `entries`, or 0.
    slots: Vec<u32>,
    entries: Vec<Entry>,
    values: Vec<f32>,
    slopes: Vec<f32>,
}

impl Band {
    pub fn new(grid: Grid, lanes: usize) -> Self {
        let slots = vec![0; grid.size.div_ceil(lanes) * grid.rows()];
        Self { grid, lanes, slots, entries: Vec::new(), values: Vec::new(), slopes: Vec::new() }
    }

    pub fn clear(&mut self) {
        for entry in self.entries.drain(..) {
            self.slots[entry.block] = 0;
        }
        self.values.clear();
        self.slopes.clear();
    }

    /// The new level set for one `bias`. `typical_slope` stands in where values are out of range.
    pub fn levels(
        &mut self,
        bias: f32,
        typical_slope: f32,
        mut evaluate: impl FnMut(f32, Block),
    ) -> impl Levels {
        let (lanes, shift, per_row) =
            (self.lanes, self.lanes.trailing_zeros(), self.grid.size.div_ceil(self.lanes));
        move |node: Node| {
            let [column, row] = self.grid.wrap(node);
            let block = row * per_row + (column >> shift);
            if self.slots[block] == 0 {
                self.entries.push(Entry { block, bias: f32::MAX, steepest: 1.0 });
                self.slots[block] = self.entries.len() as u32;
                self.values.resize(self.entries.len() * lanes, 0.0);
                self.slopes.resize(self.entries.len() * lanes, 0.0);
            }
            let slot = self.slots[block] as usize - 1;
            let (entry, start, lane) = (&mut self.entries[slot], slot * lanes, column & (lanes - 1));
            if entry.bias != bias && (bias - entry.bias).abs() * entry.steepest > LINEAR_RANGE {
                let (values, slopes) =
                    (&mut self.values[start..start + lanes], &mut self.slopes[start..start + lanes]);
                evaluate(bias, Block { first: [(column - lane) as i32, row as i32], values, slopes });
                entry.steepest = slopes
                    .iter()
                    .fold(typical_slope, |steepest, &slope| if slope > steepest { slope } else { steepest });
                entry.bias = bias;
            }
            self.values[start + lane]
                + if entry.bias == bias { 0.0 } else { (bias - entry.bias) * self.slopes[start + lane] }
        }
    }
}
