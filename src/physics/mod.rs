//! The continuous problem: tensions, mobilities, the contact condition, equilibria and kernels.
//!
//! θ is the angle of the liquid's outward normal from +x; for the solid's interfaces, of the solid's.
//! The outward speed is V = m(θ)·(μ − s(θ)·κ), with stiffness s = σ + σ″ and μ keeping the total area.

mod admissible;
pub mod contact;
mod interface;
mod kernel;
mod substrate;
#[cfg(test)]
mod tests;
pub mod wulff;

pub use interface::Interface;
pub use kernel::{Arc, Circles, Ring};
pub use substrate::{Site, Substrate};

use crate::geometry::{Shape, Solid};

/// Everything about a scene but its liquid and its discretisation.
pub struct Model {
    pub vl: Interface,
    /// Where σ_LS or σ_VS depends on x, these two hold its values at x = ½.
    pub ls: Interface,
    pub vs: Interface,
    pub substrate: Option<Substrate>,
}

impl Model {
    pub fn solid(&self) -> Option<&Solid> {
        self.substrate.as_ref().map(Substrate::solid)
    }

    /// ∫σ_VL over the interface, plus ∫σ_LS over the wet walls and ∫σ_VS over the dry ones.
    pub fn energy(&self, liquid: &Shape) -> f64 {
        let free =
            liquid.segments().map(|[a, b]| (b - a).length() * self.vl.at((b - a).right().angle()).tension);
        free.fold(
            self.substrate.as_ref().map_or(0.0, |substrate| substrate.energy(liquid.wet_spans())),
            |sum, part| sum + part,
        )
    }
}
