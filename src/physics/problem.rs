//! What is to be solved: an energy, what is kept while it falls, and the law by which it falls.

use super::walls::Walls;
use super::{Interface, InterfaceFormulas, Keep, Motion, Scale, Schedule, Site, Weight};
use crate::error::{Error, Result, Stop};
use crate::geometry::{Bodies, Domain, Place, Shape, Sides, Vec2};

/// Liquid is dosed up to this share of the room that there is.
const FULLEST: f64 = 0.999;
/// And down to this share of the start. Every method has removed the last of it by then.
const DRIEST: f64 = 1e-30;

/// Everything about a scene but its liquid and its discretisation.
pub struct Problem {
    pub domain: Domain,
    pub scale: Scale,
    /// The interface that moves, between vapour and liquid.
    pub vl: Interface,
    pub walls: Walls,
    pub weight: Option<Weight>,
    pub keep: Keep,
    /// What is kept, as a multiple of the start.
    pub dose: Option<Schedule>,
    pub motion: Motion,
}

/// Something that a problem may involve, and that a method may or may not be able to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    CurvatureFlow,
    SurfaceDiffusion,
    /// σ_VL is a `crystal`, or has `rounding`.
    Facets,
    /// A tension, or the moving interface's mobility, differs at θ and θ + π.
    Polarity,
    /// σ_LS or σ_VS depends on x or y.
    PatternedWalls,
    /// σ_LS or σ_VS has a corner or a jump in θ.
    WallTensionCorners,
    MirrorSides,
    /// Circles and polygons that join the solid.
    Solids,
    Gravity,
    Axis,
    KeepEach,
    KeepNone,
    Hysteresis,
    Dosing,
    /// No contact angle exists. It shows only once a contact comes to such a place.
    CompleteWetting,
    /// It shows only as the liquid moves.
    ChangesOfTopology,
}

impl Feature {
    pub const ALL: [Self; 16] = [
        Self::CurvatureFlow,
        Self::SurfaceDiffusion,
        Self::Facets,
        Self::Polarity,
        Self::PatternedWalls,
        Self::WallTensionCorners,
        Self::MirrorSides,
        Self::Solids,
        Self::Gravity,
        Self::Axis,
        Self::KeepEach,
        Self::KeepNone,
        Self::Hysteresis,
        Self::Dosing,
        Self::CompleteWetting,
        Self::ChangesOfTopology,
    ];

    pub fn description(self) -> &'static str {
        match self {
            Self::CurvatureFlow => "motion by curvature",
            Self::SurfaceDiffusion => "surface diffusion",
            Self::Facets => "a crystal or a rounded tension",
            Self::Polarity => "a tension or a mobility that is not of period π",
            Self::PatternedWalls => "a tension that depends on x or y",
            Self::WallTensionCorners => "a tension of the solid with a corner or a jump in θ",
            Self::MirrorSides => "mirror sides",
            Self::Solids => "solids besides the substrate",
            Self::Gravity => "gravity",
            Self::Axis => "bodies of revolution",
            Self::KeepEach => "keeping each body's own amount",
            Self::KeepNone => "keeping no amount",
            Self::Hysteresis => "advancing and receding angles",
            Self::Dosing => "a volume that changes with time",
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
    pub fn new(
        domain: Domain,
        scale: Scale,
        motion: Motion,
        [formulas, ls, vs]: [InterfaceFormulas; 3],
    ) -> Result<Self> {
        let vl = Interface::under(motion, &formulas)?;
        if domain.is_round() && !vl.is_symmetric() {
            let message = "about an axis it must be the same at θ and at 180° − θ, or the body would have a point \
                           there; take away its lean, or turn the crystal so that a mirror plane stands upright, or use `periodic` or `mirror` sides";
            return Err(Error::input(&formulas.tension.field, message));
        }
        let walls = Walls::new(&domain, &vl, ls, vs, motion)?;
        Ok(Self { domain, scale, vl, walls, weight: None, keep: Keep::Total, dose: None, motion })
    }

    pub fn demands(&self) -> Vec<Demand<'_>> {
        let motion = match self.motion {
            Motion::Curvature => (Feature::CurvatureFlow, Some("method")),
            Motion::Diffusion => (Feature::SurfaceDiffusion, Some("motion")),
        };
        let sides = self.domain.sides();
        let candidates = [
            motion,
            (Feature::Facets, self.vl.faceted_field()),
            (Feature::Polarity, self.vl.polar_field().or(self.walls.polar_field())),
            (Feature::PatternedWalls, self.walls.patterned_field()),
            (Feature::WallTensionCorners, self.walls.field_with_corner()),
            (Feature::MirrorSides, (sides == Sides::Mirror).then_some("domain.sides")),
            (Feature::Axis, (sides == Sides::Axis).then_some("domain.sides")),
            (Feature::Solids, self.domain.has_solids().then_some("solids")),
            (Feature::Gravity, self.weight.as_ref().map(|_| "gravity")),
            (Feature::KeepEach, (self.keep == Keep::Each).then_some("keep")),
            (Feature::KeepNone, (self.keep == Keep::None).then_some("keep")),
            (Feature::Hysteresis, self.walls.has_hysteresis().then_some("angle")),
            (Feature::Dosing, self.dose.as_ref().map(|_| "volume")),
        ];
        candidates
            .into_iter()
            .filter_map(|(feature, field)| Some(Demand { feature, field: field? }))
            .collect()
    }

    /// The gradient of the weight's potential.
    pub fn slope(&self, time: f64) -> Vec2 {
        self.weight.as_ref().map_or(Vec2::ZERO, |weight| weight.slope(time))
    }

    /// The time in which a wrinkle of wavenumber 1/`length` fades.
    pub fn time_scale(&self, length: f64) -> f64 {
        length.powi(self.motion.order()) / self.vl.mean_diffusivity()
    }

    /// √(σ/w). Infinite with no weight.
    pub fn capillary_length(&self) -> f64 {
        self.weight
            .as_ref()
            .map_or(f64::INFINITY, |own| (self.vl.mean_tension() / own.per_amount.abs()).sqrt())
    }

    fn schedules(&self) -> impl Iterator<Item = &Schedule> {
        self.dose.iter().chain(self.weight.as_ref().map(|weight| &weight.tilt))
    }

    /// Whether the volume or the tilt differs between two times.
    pub fn changes_between(&self, from: f64, to: f64) -> bool {
        self.schedules().any(|own| own.varies() && own.at(from) != own.at(to))
    }

    /// The time from which the volume and the tilt stay as they are, or the field of one that never does.
    pub fn last_change(&self) -> std::result::Result<f64, &'static str> {
        let of_volume = self.dose.as_ref().map_or(Some(0.0), Schedule::last_change).ok_or("volume")?;
        let of_tilt = self.weight.as_ref().map_or(Some(0.0), |weight| weight.tilt.last_change());
        Ok(of_volume.max(of_tilt.ok_or("gravity.tilt")?))
    }

    /// For how long the volume and the tilt are worth watching. Zero if they never change.
    pub fn duration_of_changes(&self) -> f64 {
        self.schedules().map(Schedule::duration).fold(0.0, f64::max)
    }

    /// Whether the volume and the tilt have stopped changing for good, and the liquid has caught up with the volume.
    pub fn is_steady_from(&self, bodies: &Bodies, time: f64) -> bool {
        self.last_change().is_ok_and(|last| time >= last) && self.dose_lag(bodies, time) <= 1e-7 * bodies.dose
    }

    /// How long it is from `time` until the volume or the tilt next jumps or turns back, or else `longest`.
    pub fn time_to_breakpoint(&self, time: f64, longest: f64) -> f64 {
        let changing =
            self.schedules().filter(|schedule| schedule.last_change().is_none_or(|last| time < last));
        changing
            .fold(longest, |longest, schedule| schedule.time_to_breakpoint(time, longest).unwrap_or(longest))
    }

    /// The dose at `time`, or as near to it as a change of the amount by `most` comes.
    pub fn dose_at(&self, bodies: &Bodies, time: f64, most: f64) -> f64 {
        let reach = most / bodies.start_amount();
        let due = self.dose.as_ref().map_or(bodies.dose, |dose| dose.at(time).max(DRIEST));
        due.max(bodies.dose - reach).min(bodies.dose + reach)
    }

    /// How far the dose is from its formula.
    pub fn dose_lag(&self, bodies: &Bodies, time: f64) -> f64 {
        (self.dose_at(bodies, time, f64::INFINITY) - bodies.dose).abs()
    }

    /// Why the motion up to `time` is not defined, if it is not.
    pub(crate) fn check_motion(&self, bodies: &Bodies, time: f64) -> std::result::Result<(), Stop> {
        if let Some(dose) = &self.dose {
            if !dose.is_finite_at(time) {
                return Err(Stop::NoVolume);
            }
            if dose.at(time) > bodies.dose
                && bodies.start_amount() * dose.at(time) > FULLEST * self.domain.capacity()
            {
                return Err(Stop::NoRoom);
            }
        }
        match &self.weight {
            Some(weight) if !weight.tilt.is_finite_at(time) => Err(Stop::NoTilt),
            Some(weight) if !weight.has_potential(bodies, time) => Err(Stop::NoPotential),
            _ => Ok(()),
        }
    }

    /// The sum of all its terms.
    pub fn energy(&self, liquid: &Shape, bodies: &Bodies, time: f64) -> f64 {
        self.surface_energy(liquid)
            + self.weight.as_ref().map_or(0.0, |own| own.slope(time).dot(bodies.moment()))
    }

    /// That of all three kinds of interface.
    pub fn surface_energy(&self, liquid: &Shape) -> f64 {
        self.vl.energy(liquid, &self.domain) + self.walls.energy(&self.domain, liquid.wet_spans())
    }

    pub fn site(&self, place: Place) -> Site {
        self.walls.site(&self.domain, place)
    }
}
