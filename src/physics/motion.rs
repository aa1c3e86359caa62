//! The laws by which the energy falls. With the pressure p of `physics::pressure`, the outward speed is
//!
//! ```text
//! curvature:  V = m·(μ − p)          diffusion:  V = ∂ℓ(girth·m·∂ℓ p)/girth,  with no flux at a contact
//! ```

use serde::Serialize;

/// How the interface moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Motion {
    /// By its curvature, as if matter came and went through the vapour.
    #[default]
    Curvature,
    /// By diffusion along the surface, as a solid film does.
    Diffusion,
}

impl Motion {
    pub(crate) fn is_curvature(&self) -> bool {
        *self == Self::Curvature
    }

    /// Times go with lengths to this power: a wrinkle of wavenumber k fades at m·s·k², or at m·s·k⁴.
    pub(crate) fn order(self) -> i32 {
        match self {
            Self::Curvature => 2,
            Self::Diffusion => 4,
        }
    }
}
