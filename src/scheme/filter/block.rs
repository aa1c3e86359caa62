//! The unit of the inner loop's work: a run of nodes for [`simd`], or one node for [`scalar`].

use std::ops::Range;

use super::stencil::{Balance, LEVEL_RANGE, Masses, Stencil};
use super::{scalar, simd};
use crate::geometry::{Field, Node};

/// No vector is longer.
pub const MOST_LANES: usize = 16;

/// Working space for [`Block::solve`].
#[derive(Default)]
pub struct Scratch {
    arcs: Vec<scalar::ActiveArc>,
    vectors: Vec<f32>,
}

/// A run of nodes along a row, and where their results go.
pub struct Block<'a> {
    pub first: Node,
    /// By how much each node's bias exceeds the one that is given with the block.
    pub extra_biases: &'a [f32],
    pub values: &'a mut [f32],
    /// The derivatives with respect to the bias; infinite if there are none.
    pub slopes: &'a mut [f32],
}

impl Block<'_> {
    /// A block of one node uses the scalar oracle.
    pub fn into_nodes(self) -> impl Iterator<Item = Self> {
        let nodes = (0..).map(move |lane| self.first + Node::new(lane, 0));
        let results = self.values.chunks_mut(1).zip(self.slopes.chunks_mut(1));
        let own = nodes.zip(self.extra_biases.chunks(1)).zip(results);
        own.map(|((first, extra_biases), (values, slopes))| Self { first, extra_biases, values, slopes })
    }

    /// Sets `runs` to the taps that need sampling, and returns the masses of the others that lie below.
    /// The scalar oracle samples them all.
    pub fn find_runs(
        &self,
        field: &Field,
        stencil: &Stencil,
        shift: f32,
        runs: &mut Vec<Range<usize>>,
    ) -> Masses {
        runs.clear();
        if self.values.len() == 1 {
            runs.extend_from_slice(&stencil.shell_taps);
            return Masses::default();
        }
        simd::find_runs(field, stencil, self.first, LEVEL_RANGE + shift.abs(), runs)
    }

    /// Samples `field` round each node, with its level sets moved outward by up to `shift` cells, as their mobility allows.
    pub fn sample(
        &self,
        field: &Field,
        stencil: &Stencil,
        shift: f32,
        runs: &[Range<usize>],
        samples: &mut Vec<f32>,
    ) {
        samples.resize(self.values.len() * stencil.taps.len(), 0.0);
        match self.values.len() {
            1 => scalar::sample(field, stencil, self.first, shift, samples),
            _ => simd::sample(field, stencil, self.first, shift, runs, samples),
        }
    }

    /// Sets the values to the weighted medians.
    pub fn solve(&mut self, stencil: &Stencil, balance: Balance, scratch: &mut Scratch) {
        match self.values.len() {
            1 => scalar::solve(stencil, balance, &mut scratch.arcs, &mut self.values[0], &mut self.slopes[0]),
            _ => simd::solve(stencil, balance, &mut scratch.vectors, self.values, self.slopes),
        }
    }
}
