//! The weights that make the filter one of a body of revolution. See `filter::stencil`.

use super::kernel;
use crate::geometry::{Grid, Node};
use crate::scheme::filter::{Balance, Block, MOST_LANES, Masses, Scratch, Stencil, Substep};

#[derive(Clone, Copy)]
pub struct Hoop {
    grid: Grid,
    /// In cells.
    least_radius: f32,
    /// The shells leave some of the smoothing to the grid, which adds nothing to the hoop's pressure.
    gain: f32,
}

impl Hoop {
    /// `None` for a ridge.
    pub fn of(substep: &Substep) -> Option<Self> {
        let Substep { problem, grid, dt, .. } = *substep;
        let square = 2.0 * dt * problem.vl.mean_diffusivity() * grid.cells_per_length().powi(2);
        problem.domain.is_round().then(|| Self {
            grid,
            least_radius: (substep.least_radius() * grid.cells_per_length()) as f32,
            gain: (square / kernel::mean_unblurred(square)) as f32,
        })
    }

    /// The medians of a block. `balance` is what it would be for a ridge, and `bias` is all of its first node's pressure.
    pub fn solve(
        self,
        block: &mut Block,
        stencil: &Stencil,
        balance: Balance,
        bias: f32,
        skipped: Masses,
        scratch: &mut Scratch,
    ) {
        let (start, lanes) = (self.radius_of(block.first), block.values.len());
        let (mut hoops, mut shares, mut extra_biases) =
            ([0.0; MOST_LANES], [1.0; MOST_LANES], [0.0; MOST_LANES]);
        for (lane, &extra) in block.extra_biases.iter().enumerate() {
            (hoops[lane], shares[lane]) = self.at(start + lane as f32);
            extra_biases[lane] =
                extra - (1.0 - shares[lane]) * (bias + extra) - 2.0 * hoops[lane] * skipped.radial;
        }
        let balance =
            Balance { extra_biases: &extra_biases[..lanes], hoops: Some(&hoops[..lanes]), ..balance };
        block.solve(stencil, balance, scratch);
        block.slopes.iter_mut().zip(shares).for_each(|(slope, share)| *slope *= share);
    }

    /// In cells.
    fn radius_of(self, node: Node) -> f32 {
        (self.grid.position(node).x * self.grid.cells_per_length()) as f32
    }

    /// 1/2x, and the share of the pressure that acts.
    ///
    /// Within the least radius, only part of the hoop is felt. At an apex the hoop holds half of the pressure, so as
    /// much is taken off that. Beyond the axis none is felt, or it would keep a neck from closing.
    fn at(self, radius: f32) -> (f32, f32) {
        if radius >= self.least_radius {
            (0.5 * self.gain / radius, 1.0)
        } else if radius > 0.0 {
            (0.5 * self.gain / self.least_radius, 0.5 + 0.5 * radius / self.least_radius)
        } else {
            (0.0, 0.5)
        }
    }
}
