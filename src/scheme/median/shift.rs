//! How μ is applied: partly by shifting the level sets outward, and the rest by biasing the median.
//!
//! A bias alone is variational, and right for a drop at rest. But it moves a flat stretch too far
//! where s varies quickly with θ, because a node off the interface sees it in the wrong directions.
//! A shift has no such error, so it takes a share that grows with the speed of the interface.

use serde::{Deserialize, Serialize};

use crate::scheme::filter::Substep;

/// At 0.35 the error on `anisotropic-mobility` at grid 800 is 1.9 times as large; at 1 that on `constant-
/// mobility` is 1.6 times.
const GREATEST_SHARE: f64 = 0.7;
/// In cells. The band of distances widens by as much, so this only bounds the work: the paper's scenes
/// hardly need more than 1.
const LONGEST_SHIFT: f64 = 16.0;

#[derive(Clone, Copy, Default)]
pub struct Shift {
    /// How far, where the mobility is greatest.
    pub cells: f64,
    /// The bias that it replaces.
    pub bias: f64,
}

/// What is known of the interface's speed from the substeps so far.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ShiftHistory {
    /// The share of μ that is applied as a shift.
    share: f64,
    last: Option<LastSubstep>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct LastSubstep {
    starting_energy: f64,
    dt: f64,
}

impl ShiftHistory {
    /// The shift for a substep that starts with this energy, and this ∫girth ds.
    pub fn plan(&mut self, substep: &Substep, energy: f64, surface: f64) -> Shift {
        // One shift serves all the pools, so it follows the weakest pressure.
        let weaker = |a: f64, b: f64| if a.abs() < b.abs() { a } else { b };
        let pressure = substep.drive.pressures.iter().copied().reduce(weaker).unwrap_or(0.0);
        let mobility = substep.stencil.top_mobility;
        let last = self.last.replace(LastSubstep { starting_energy: energy, dt: substep.dt });
        // The same energy means a second try at one substep, which tells nothing new.
        if let Some(last) = last.filter(|last| last.starting_energy != energy) {
            // The energy falls at the rate ∫V²/m ds, which gives the typical V/m to compare with μ.
            let fall = (last.starting_energy - energy).max(0.0);
            let driving_force = (fall / (last.dt * surface * mobility)).sqrt();
            self.share = (driving_force / pressure.abs()).min(GREATEST_SHARE);
        }
        let cells_per_pressure = substep.dt * substep.grid.cells_per_length() * mobility;
        let cells = (self.share * pressure * cells_per_pressure).clamp(-LONGEST_SHIFT, LONGEST_SHIFT);
        Shift { cells, bias: cells / cells_per_pressure * substep.bias_per_pressure() }
    }
}
