//! The narrow band: new values, computed block by block when first asked for.

use super::Block;
use crate::geometry::{Grid, Levels, Node};

/// A change of bias is applied to a block by its slopes if that moves no value more than this many cells.
/// Otherwise the block is evaluated again. It must stay under the 0.6 cells that `LEVEL_RANGE` leaves spare;
/// from 0.01 up to there, no error depends on it.
const LINEAR_RANGE: f32 = 0.25;

/// A block that has been asked for.
struct Entry {
    /// Its index among all blocks of the grid.
    block: usize,
    /// What it was last evaluated for.
    bias: f32,
    /// The greatest of its slopes.
    steepest: f32,
}

pub struct Band {
    grid: Grid,
    /// The nodes in a block: a power of two.
    lanes: usize,
    blocks_per_row: usize,
    /// For each block of the grid: one more than its place in `entries`, or 0.
    slots: Vec<u32>,
    entries: Vec<Entry>,
    /// A block's worth of each for every entry.
    values: Vec<f32>,
    slopes: Vec<f32>,
}

impl Band {
    pub fn new(grid: Grid, lanes: usize) -> Self {
        let blocks_per_row = grid.columns().div_ceil(lanes);
        let slots = vec![0; blocks_per_row * grid.rows()];
        Self {
            grid,
            lanes,
            blocks_per_row,
            slots,
            entries: Vec::new(),
            values: Vec::new(),
            slopes: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        for entry in self.entries.drain(..) {
            self.slots[entry.block] = 0;
        }
        self.values.clear();
        self.slopes.clear();
    }

    /// The new level set for one `bias`. `typical_slope` stands in where values are out of range.
    pub fn levels(&mut self, bias: f32, typical_slope: f32, evaluate: impl FnMut(f32, Block)) -> impl Levels {
        Biased { band: self, bias, typical_slope, evaluate }
    }

    /// The place in `entries` of the block that holds a node.
    #[inline(always)]
    fn slot_for(&mut self, column: usize, row: usize) -> usize {
        let block = row * self.blocks_per_row + (column >> self.lanes.trailing_zeros());
        if self.slots[block] == 0 {
            self.add_entry(block);
        }
        self.slots[block] as usize - 1
    }

    /// It is out of date for any bias.
    fn add_entry(&mut self, block: usize) {
        self.entries.push(Entry { block, bias: f32::MAX, steepest: 1.0 });
        self.slots[block] = self.entries.len() as u32;
        self.values.resize(self.entries.len() * self.lanes, 0.0);
        self.slopes.resize(self.entries.len() * self.lanes, 0.0);
    }
}

struct Biased<'a, F> {
    band: &'a mut Band,
    bias: f32,
    typical_slope: f32,
    evaluate: F,
}

impl<F: FnMut(f32, Block)> Biased<'_, F> {
    fn refresh(&mut self, slot: usize, first: Node) {
        let band = &mut *self.band;
        let own = slot * band.lanes..(slot + 1) * band.lanes;
        let (values, slopes) = (&mut band.values[own.clone()], &mut band.slopes[own]);
        (self.evaluate)(self.bias, Block { first, values, slopes });
        // `f32::max` is a call in wasm.
        let steeper = |steepest: f32, &slope: &f32| if slope > steepest { slope } else { steepest };
        band.entries[slot].steepest = slopes.iter().fold(self.typical_slope, steeper);
        band.entries[slot].bias = self.bias;
    }
}

impl<F: FnMut(f32, Block)> Levels for Biased<'_, F> {
    fn at(&mut self, node: Node) -> f32 {
        let (column, row) = self.band.grid.wrap(node);
        let slot = self.band.slot_for(column, row);
        let lane = column & (self.band.lanes - 1);
        let index = slot * self.band.lanes + lane;
        let entry = &self.band.entries[slot];
        let change = self.bias - entry.bias;
        if change == 0.0 {
            self.band.values[index]
        } else if change.abs() * entry.steepest > LINEAR_RANGE {
            self.refresh(slot, Node::new((column - lane) as i32, row as i32));
            self.band.values[index]
        } else {
            self.band.values[index] + change * self.band.slopes[index]
        }
    }
}
