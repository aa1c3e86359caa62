//! A real liquid, as someone with a goniometer gives it: its tension and density, two angles and a tilt.

use serde::Serialize;

use super::plate::Plate;
use super::sliders::{Level, to_five_digits};
use crate::error::{Error, Result};
use crate::physics::{Length, Motion, Units, tension_named};
use crate::scene::{Angle, Gravity, Interfaces, Method, Scene};
use crate::simulation::Simulation;

/// In degrees. A drop that advanced at less would have no size to fit a domain to.
pub(super) const LEAST_ADVANCING: f64 = 5.0;

/// The liquid of a scene that has gravity, in units of known size.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct RealLiquid {
    /// The mean of σ_VL, in mN/m.
    pub tension: f64,
    /// Less the vapour's, in kg/m³. `None` if it is a formula.
    pub density: Option<f64>,
    /// `None` unless the scene is one drop on a plain plate.
    pub plate: Option<Plate>,
}

#[derive(Clone, Copy, Debug)]
pub enum LiquidChange {
    /// In mN/m and kg/m³.
    Substance {
        tension: f64,
        density: f64,
    },
    /// To one drop of the same liquid on a plain plate.
    OntoPlate,
    /// Between a round drop and a ridge.
    Shape {
        is_round: bool,
    },
    /// In µL, or for a ridge in mm².
    Amount(f64),
    Advancing(f64),
    Receding(f64),
    Tilt(f64),
}

/// What a scene's units are in SI.
#[derive(Clone, Copy)]
pub(super) struct KnownUnits {
    pub metres: f64,
    pub newtons_per_metre: f64,
}

impl KnownUnits {
    pub fn of(units: &Units) -> Option<Self> {
        let metres = Length::named(&units.length)?.metres;
        Some(Self { metres, newtons_per_metre: tension_named(&units.tension)? })
    }

    pub fn pascals(self) -> f64 {
        self.newtons_per_metre / self.metres
    }
}

impl Simulation {
    pub(super) fn real_liquid(&self) -> Option<RealLiquid> {
        let (units, gravity) = (KnownUnits::of(&self.scene.units)?, self.scene.gravity.as_ref()?);
        (!self.scene.is_of_solid()).then(|| RealLiquid {
            tension: to_five_digits(1e3 * units.newtons_per_metre * self.problem.vl.mean_tension()),
            density: gravity.density.as_number(),
            plate: self.plate(),
        })
    }

    /// The scene after a change. A value that is out of range is taken as the nearest that is not.
    pub(crate) fn with_liquid(&self, change: LiquidChange) -> Result<Scene> {
        let Level { advancing, receding, .. } = Level::of(&self.problem);
        let [advancing, receding] = [advancing, receding].map(to_five_digits);
        let mut scene = match change {
            LiquidChange::Substance { tension, density } => self.with_substance(tension, density)?,
            LiquidChange::OntoPlate => {
                let liquid = self.real_liquid().and_then(|own| Some((own.tension, own.density?)));
                self.onto_plate(liquid)?
            }
            LiquidChange::Shape { is_round } => self.with_shape(is_round),
            LiquidChange::Amount(amount) => self.with_amount(finite("amount", amount)?),
            LiquidChange::Advancing(degrees) => {
                let advancing = finite("advancing", degrees)?.clamp(LEAST_ADVANCING, 180.0);
                self.scene.clone().with_angles(advancing, receding.min(advancing))
            }
            LiquidChange::Receding(degrees) => {
                let receding = finite("receding", degrees)?.clamp(0.0, 180.0);
                self.scene.clone().with_angles(advancing.max(receding), receding)
            }
            LiquidChange::Tilt(degrees) => return Ok(self.with_tilt(finite("tilt", degrees)?)),
        };
        // A slider's parameter goes with the formula that it stood in.
        for name in self.scene.slider_parameters() {
            if scene.mentions(&name) == 1 {
                scene.parameters.remove(&name);
            }
        }
        let scene = scene.fitted_if_plate()?;
        // Front tracking takes all of this, at any grid and step.
        let suits_method = scene.method == Method::Front || Self::new(&scene).is_ok();
        Ok(if suits_method { scene } else { Scene { method: Method::Front, ..scene } })
    }

    /// Whether the unit of length is a known one.
    pub(super) fn has_real_size(&self) -> bool {
        Length::named(&self.scene.units.length).is_some()
    }

    /// Weight means nothing in a scene with no real size, so it gives way to a drop on a plate.
    fn with_substance(&self, tension: f64, density: f64) -> Result<Scene> {
        if !self.has_real_size() {
            return self.onto_plate(Some((tension, density)));
        }
        let mut scene = self.scene.clone();
        if scene.is_of_solid() {
            scene = Scene { crystal: None, motion: Motion::Curvature, dt: None, end: None, ..scene };
            scene.mobility = Interfaces::default();
        }
        let unit = tension_named(&scene.units.tension).unwrap_or_else(|| {
            scene.units.tension = "mN/m".into();
            1e-3
        });
        if scene.angle.is_none() {
            // The solid's tensions would give another angle with this liquid.
            let degrees = to_five_digits(self.wettability());
            scene = scene.with_angles(degrees, degrees);
        }
        scene.set_substance(1e-3 * tension / unit, density);
        Ok(scene)
    }

    /// A body of revolution can only sit or hang.
    fn with_tilt(&self, degrees: f64) -> Scene {
        let mut scene = self.scene.clone();
        let upright_or_hanging = if degrees > 90.0 { 180.0 } else { 0.0 };
        if let Some(gravity) = &mut scene.gravity {
            gravity.tilt = if self.problem.domain.is_round() { upright_or_hanging } else { degrees }.into();
        }
        scene
    }
}

impl Scene {
    /// Whether what moves is a crystal or a solid film.
    fn is_of_solid(&self) -> bool {
        self.crystal.is_some() || self.motion == Motion::Diffusion
    }

    /// `tension` is in the scene's units.
    pub(super) fn set_substance(&mut self, tension: f64, density: f64) {
        self.tension.vl = to_five_digits(tension).to_string();
        self.rounding = None;
        self.gravity.get_or_insert_with(Gravity::default).density = density.into();
    }

    pub(super) fn with_angles(mut self, advancing: f64, receding: f64) -> Self {
        let range = Angle::Range { advancing: advancing.into(), receding: receding.into() };
        self.angle = Some(if receding < advancing { range } else { advancing.into() });
        self.tension = Interfaces { vl: self.tension.vl, ..Interfaces::default() };
        self
    }
}

fn finite(field: &str, value: f64) -> Result<f64> {
    if value.is_finite() { Ok(value) } else { Err(Error::input(field, "it must be a number")) }
}
