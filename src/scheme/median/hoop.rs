//! The weights that make the filter one of a body of revolution. See `filter::stencil`.

use super::kernel;
use crate::geometry::{Grid, Node};
use crate::scheme::filter::{MOST_LANES, Substep};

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

    /// 1/2x for the nodes from `first` on. Beyond the axis there is none, or it would keep a neck from closing.
    pub fn along_row(self, first: Node) -> [f32; MOST_LANES] {
        let start = (self.grid.position(first).x * self.grid.cells_per_length()) as f32;
        std::array::from_fn(|lane| {
            let radius = start + lane as f32;
            let counted = if radius > self.least_radius { radius } else { self.least_radius };
            if radius > 0.0 { 0.5 * self.gain / counted } else { 0.0 }
        })
    }
}
