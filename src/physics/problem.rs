//! What is to be solved: an energy, what is kept while it falls, and the law by which it falls.

use super::walls::Walls;
use super::{Interface, InterfaceFormulas, Scale, Site};
use crate::error::Result;
use crate::geometry::{Bodies, Domain, Place, Shape, Sides};

/// Everything about a scene but its liquid and its discretisation.
pub struct Problem {
    pub domain: Domain,
    pub scale: Scale,
    /// The interface that moves, between vapour and liquid.
    pub vl: Interface,
    pub walls: Walls,
    pub keep: Keep,
    pub motion: Motion,
}

/// What the multiplier μ keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// The area of all bodies together, so a small drop shrinks in favour of a large one.
    TotalArea,
    /// μ = 0.
    #[allow(dead_code, reason = "the tests of the methods use it, as its rates are known exactly")]
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    /// The outward speed is V = m(θ)·(μ − s(θ)·κ), with stiffness s = σ + σ″.
    Curvature,
}

/// Something that a problem may involve, and that a method may or may not be able to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    CurvatureFlow,
    /// σ_LS or σ_VS depends on x or y.
    PatternedWalls,
    /// σ_LS or σ_VS has a corner or a jump in θ.
    WallTensionCorners,
    MirrorSides,
    /// Circles and polygons that join the solid.
    Solids,
    /// No contact angle exists. It shows only once a contact comes to such a place.
    CompleteWetting,
    /// It shows only as the liquid moves.
    ChangesOfTopology,
}

impl Feature {
    #[cfg(test)]
    pub const ALL: [Self; 7] = [
        Self::CurvatureFlow,
        Self::PatternedWalls,
        Self::WallTensionCorners,
        Self::MirrorSides,
        Self::Solids,
        Self::CompleteWetting,
        Self::ChangesOfTopology,
    ];

    pub fn description(self) -> &'static str {
        match self {
            Self::CurvatureFlow => "motion by curvature",
            Self::PatternedWalls => "a tension that depends on x or y",
            Self::WallTensionCorners => "a tension of the solid with a corner or a jump in θ",
            Self::MirrorSides => "mirror sides",
            Self::Solids => "solids besides the substrate",
            Self::CompleteWetting => "complete wetting or lift-off",
            Self::ChangesOfTopology => "a change of topology",
        }
    }
}

/// A feature that a problem is known to need, and the field of the scene that asks for it.
#[derive(Clone, Copy, Debug)]
pub struct Demand<'a> {
    pub feature: Feature,
    pub field: &'a str,
}

impl Problem {
    /// Refuses tensions and mobilities that are not admissible.
    pub fn new(domain: Domain, scale: Scale, [vl, ls, vs]: [InterfaceFormulas; 3]) -> Result<Self> {
        let vl = Interface::moving(&vl)?;
        let walls = Walls::new(&domain, &vl, ls, vs)?;
        Ok(Self { domain, scale, vl, walls, keep: Keep::TotalArea, motion: Motion::Curvature })
    }

    pub fn demands(&self) -> Vec<Demand<'_>> {
        let motion = match self.motion {
            Motion::Curvature => Demand { feature: Feature::CurvatureFlow, field: "method" },
        };
        let mut demands = vec![motion];
        demands.extend(
            self.walls.patterned_field().map(|field| Demand { feature: Feature::PatternedWalls, field }),
        );
        demands.extend(
            self.walls
                .field_with_corner()
                .map(|field| Demand { feature: Feature::WallTensionCorners, field }),
        );
        if self.domain.sides() == Sides::Mirror {
            demands.push(Demand { feature: Feature::MirrorSides, field: "domain.sides" });
        }
        if self.domain.has_solids() {
            demands.push(Demand { feature: Feature::Solids, field: "solids" });
        }
        demands
    }

    /// The area that a step must leave the liquid with, if any.
    pub fn area_to_keep(&self, bodies: &Bodies) -> Option<f64> {
        match self.keep {
            Keep::TotalArea => Some(bodies.total_amount()),
            Keep::Nothing => None,
        }
    }

    /// The sum of all its terms.
    pub fn energy(&self, liquid: &Shape) -> f64 {
        self.vl.energy(liquid) + self.walls.energy(&self.domain, liquid.wet_spans())
    }

    pub fn site(&self, place: Place) -> Site {
        self.walls.site(&self.domain, place)
    }
}
