//! How μ is applied: partly by shifting the level sets outward, and the rest by biasing the median.
//!
//! A bias alone is variational, and right for a drop at rest. But it moves a flat stretch too far
//! where s varies quickly with θ, because a node off the interface sees it in the wrong directions.
//! A shift has no such error, so it takes a share that grows with the speed of the interface.

use super::super::filter::Step;

const GREATEST_SHARE: f64 = 0.7;
/// In cells.
const LONGEST: f64 = 16.0;

#[derive(Default)]
pub struct Push {
    /// The shift, where the mobility is greatest.
    pub cells: f64,
    /// The bias that it replaces.
    pub bias: f64,
    share: f64,
    /// The energy at the start of the last step, and that step's length.
    last: Option<(f64, f64)>,
}

impl Push {
    pub fn plan(&mut self, step: &Step, energy: f64) {
        let mobility = step.stencil.top_mobility;
        if let Some((before, dt)) = self.last.replace((energy, step.dt)).filter(|last| last.0 != energy) {
            // The energy falls at the rate ∫V²/m ds, which gives the typical V/m to compare with μ.
            let drive = ((before - energy).max(0.0) / (dt * step.liquid.perimeter() * mobility)).sqrt();
            self.share = (drive / step.multiplier.abs()).min(GREATEST_SHARE);
        }
        let cells_per_multiplier = step.dt * step.grid.size as f64 * mobility;
        self.cells = (self.share * step.multiplier * cells_per_multiplier).clamp(-LONGEST, LONGEST);
        self.bias = self.cells / cells_per_multiplier * step.unit_bias();
    }
}
