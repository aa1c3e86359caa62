//! The narrow band: new values, computed block by block when first asked for.

use super::{Block, MOST_LANES};
use crate::geometry::{Grid, Levels, Node};

/// A change of bias is applied to a block by its slopes if that moves no value more than this many cells.
/// Otherwise the block is evaluated again. It must stay under the 0.6 cells that `LEVEL_RANGE` leaves spare;
/// from 0.01 up to there, no error depends on it.
const LINEAR_RANGE: f32 = 0.25;
/// At ±1 a node would change sides however far it is from the interface.
const LARGEST_BIAS: f32 = 0.95;

/// A block that has been asked for.
struct Entry {
    /// Its index among all blocks of the grid.
    block: usize,
    /// The last trial that has read it.
    trial: u32,
    /// The greatest of its slopes. Infinite until it is evaluated.
    steepest: f32,
}

/// What is known of a node besides its value.
#[derive(Clone, Copy, Default)]
pub struct Lane {
    pub pool: u32,
    /// What the weight adds to that pool's bias here.
    pub head: f32,
    /// The pool's bias when the node was last evaluated.
    evaluated_for: f32,
    /// In this trial.
    level: f32,
}

impl Lane {
    pub fn bias(self, of_pools: &[f32]) -> f32 {
        (of_pools[self.pool as usize] + self.head).clamp(-LARGEST_BIAS, LARGEST_BIAS)
    }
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
    nodes: Vec<Lane>,
    trial: u32,
}

/// One set of biases, and how to find what they give.
pub struct Trial<'a, F> {
    /// One for each pool.
    pub biases: &'a [f32],
    /// It stands in where values are out of range.
    pub typical_slope: f32,
    /// Fills in the pools and heads of a block.
    pub survey: &'a dyn Fn(Node, &mut [Lane]),
    pub evaluate: F,
}

impl Band {
    pub fn new(grid: Grid, lanes: usize) -> Self {
        let blocks_per_row = grid.columns().div_ceil(lanes);
        Self {
            grid,
            lanes,
            blocks_per_row,
            slots: vec![0; blocks_per_row * grid.rows()],
            entries: Vec::new(),
            values: Vec::new(),
            slopes: Vec::new(),
            nodes: Vec::new(),
            trial: 0,
        }
    }

    pub fn clear(&mut self) {
        for entry in self.entries.drain(..) {
            self.slots[entry.block] = 0;
        }
        self.values.clear();
        self.slopes.clear();
        self.nodes.clear();
        self.trial = 0;
    }

    /// The new level set.
    pub fn levels<'a>(&'a mut self, trial: Trial<'a, impl FnMut(f32, Block) + 'a>) -> impl Levels + 'a {
        self.trial += 1;
        Biased { band: self, trial }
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

    fn add_entry(&mut self, block: usize) {
        self.entries.push(Entry { block, trial: 0, steepest: f32::INFINITY });
        self.slots[block] = self.entries.len() as u32;
        self.values.resize(self.entries.len() * self.lanes, 0.0);
        self.slopes.resize(self.entries.len() * self.lanes, 0.0);
        self.nodes.resize(self.entries.len() * self.lanes, Lane::default());
    }
}

struct Biased<'a, F> {
    band: &'a mut Band,
    trial: Trial<'a, F>,
}

impl<F: FnMut(f32, Block)> Biased<'_, F> {
    /// Gives a block its levels for this trial.
    fn refresh(&mut self, slot: usize, first: Node) {
        let (band, biases) = (&mut *self.band, self.trial.biases);
        let (entry, own) = (&mut band.entries[slot], slot * band.lanes..(slot + 1) * band.lanes);
        let (values, slopes) = (&mut band.values[own.clone()], &mut band.slopes[own.clone()]);
        let nodes = &mut band.nodes[own];
        let is_new = std::mem::replace(&mut entry.trial, band.trial) == 0;
        if is_new {
            (self.trial.survey)(first, nodes);
        }
        let change = |node: &Lane| biases[node.pool as usize] - node.evaluated_for;
        if is_new || nodes.iter().any(|node| change(node).abs() * entry.steepest > LINEAR_RANGE) {
            let (bias, mut extra_biases) = (nodes[0].bias(biases), [0.0; MOST_LANES]);
            for (node, extra) in nodes.iter_mut().zip(&mut extra_biases) {
                (node.evaluated_for, *extra) = (biases[node.pool as usize], node.bias(biases) - bias);
            }
            (self.trial.evaluate)(
                bias,
                Block { first, extra_biases: &extra_biases[..nodes.len()], values, slopes },
            );
            // `f32::max` is a call in wasm.
            let steeper = |steepest: f32, &slope: &f32| if slope > steepest { slope } else { steepest };
            entry.steepest = slopes.iter().fold(self.trial.typical_slope, steeper);
        }
        for ((node, &value), &slope) in nodes.iter_mut().zip(&*values).zip(&*slopes) {
            node.level = if change(node) == 0.0 { value } else { value + change(node) * slope };
        }
    }
}

impl<F: FnMut(f32, Block)> Levels for Biased<'_, F> {
    fn at(&mut self, node: Node) -> f32 {
        let (column, row) = self.band.grid.wrap(node);
        let slot = self.band.slot_for(column, row);
        let lane = column & (self.band.lanes - 1);
        if self.band.entries[slot].trial != self.band.trial {
            self.refresh(slot, Node::new((column - lane) as i32, row as i32));
        }
        self.band.nodes[slot * self.band.lanes + lane].level
    }
}
