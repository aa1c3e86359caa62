//! The wettability and anisotropy sliders. They work on any scene by rewriting its formulas round a
//! named parameter, so that what they did is plain to see and goes into the link.
//!
//! A slider moves only a parameter that it made itself: one that stands where it put it, and nowhere else.

use std::f64::consts::{FRAC_PI_2, TAU};

use serde::Serialize;

use crate::error::{Error, Result};
use crate::formula::{Variable, right_hand_side};
use crate::geometry::Extent;
use crate::message::to_digits;
use crate::physics::{Problem, Site};
use crate::scene::{Angle, Method, Quantity, Scene};
use crate::simulation::Simulation;

/// The sliders' parameters have these names, with a number after them if the user has taken those.
const WETTING: &str = "wetting";
const ANISOTROPY: &str = "anisotropy";
/// An anisotropy below this is rounding.
const ISOTROPIC: f64 = 1e-6;
/// The slider's last stop before a kernel would need too fine a grid is 0.95. Beyond, σ_VL is rounded and tracked.
const STRONG: f64 = 0.955;
/// σ_VL stays above zero: it falls below its mean by at most this share. 1 + ε·cos 2θ needs 2/3 at the slider's end.
const DEEPEST_DIP: f64 = 0.9;

pub(super) fn to_five_digits(value: f64) -> f64 {
    to_digits(value, 5)
}

/// What the wettability slider adds to σ_LS and to σ_VS. Only one of the two is not zero.
fn wetting_terms(name: &str) -> [String; 2] {
    [format!(" + max(-{name}, 0)"), format!(" + max({name}, 0)")]
}

/// What the wettability slider puts before and after an `angle` that is a formula.
fn angle_brackets(name: &str) -> [String; 2] {
    ["min(max((".into(), format!(") + {name}, 0), 180)")]
}

fn four_fold(mean: &str, name: &str) -> String {
    format!("{mean}*(1 + {name}*cos(4*theta)/15)")
}

fn scaled_about_mean(mean: &str, name: &str, formula: &str) -> String {
    format!("{mean} + {name}*(({formula}) - {mean})")
}

/// Whether the anisotropy slider wrote this σ_VL round the parameter `name`.
fn is_written_round(vl: &str, name: &str) -> bool {
    let mean = vl.split([' ', '*']).next().unwrap_or_default();
    let inner =
        vl.split_once("((").and_then(|(_, rest)| rest.rsplit_once(") - ")).map_or("", |(inner, _)| inner);
    mean.parse::<f64>().is_ok() && (vl == four_fold(mean, name) || vl == scaled_about_mean(mean, name, inner))
}

/// The middle of a level floor. Angles are Young's, in degrees, as if the tensions were isotropic.
pub(super) struct Level {
    vl: f64,
    /// cos γ = (σ_VS − σ_LS)/σ_VL.
    cosine: f64,
    pub advancing: f64,
    pub receding: f64,
}

impl Level {
    pub fn of(problem: &Problem) -> Self {
        let (vl, site) = (problem.vl.at(FRAC_PI_2).tension, problem.walls.level_site());
        let degrees = |own: Site| (-own.wetting_cost / vl).clamp(-1.0, 1.0).acos().to_degrees();
        Self {
            vl,
            cosine: -site.wetting_cost / vl,
            advancing: degrees(site.advancing()),
            receding: degrees(site.receding()),
        }
    }
}

/// Whether Young's angle in the middle of a level floor is the angle of every contact, and if not, why.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Wetting {
    Uniform,
    Patterned,
    Anisotropic,
}

impl Simulation {
    pub(super) fn wetting(&self) -> Result<Wetting> {
        let scene = &self.scene;
        if scene.crystal.is_some() || scene.anisotropy()? > ISOTROPIC {
            return Ok(Wetting::Anisotropic);
        }
        let walls = scene.tensions()?;
        if scene.angle.is_none() && (walls.ls.uses(Variable::Theta) || walls.vs.uses(Variable::Theta)) {
            return Ok(Wetting::Anisotropic);
        }
        Ok(if self.problem.walls.patterned_field().is_some() { Wetting::Patterned } else { Wetting::Uniform })
    }

    /// With hysteresis, the advancing angle.
    pub(crate) fn wettability(&self) -> f64 {
        Level::of(&self.problem).advancing
    }

    /// An anisotropy that is no longer strong goes back to `earlier_method`, if that can take it.
    pub(crate) fn with_anisotropy(&self, wanted: f64, earlier_method: Option<Method>) -> Result<Scene> {
        let scene = self.scene.clone().with_anisotropy(wanted)?;
        let comes_back = self.scene.is_strong()? && !scene.is_strong()?;
        let as_earlier =
            earlier_method.filter(|_| comes_back).map(|method| Scene { method, ..scene.clone() });
        Ok(as_earlier.filter(|own| Self::new(own).is_ok()).unwrap_or(scene))
    }
}

impl Angle {
    fn each(&self) -> Vec<&Quantity> {
        match self {
            Self::Young(only) => vec![only],
            Self::Range { advancing, receding } => vec![advancing, receding],
        }
    }

    fn map(&self, change: impl Fn(&Quantity) -> Quantity) -> Self {
        match self {
            Self::Young(only) => Self::Young(change(only)),
            Self::Range { advancing, receding } => {
                Self::Range { advancing: change(advancing), receding: change(receding) }
            }
        }
    }
}

/// The angle with the parameter `name` added to it.
fn shifted_by(name: &str, angle: &Quantity) -> Quantity {
    let [before, after] = angle_brackets(name);
    Quantity::Formula(match angle {
        Quantity::Number(number) => format!("{before}{number}{after}"),
        Quantity::Formula(text) => format!("{before}{}{after}", right_hand_side(text)),
    })
}

struct Anisotropy {
    /// Of σ_VL.
    mean: f64,
    /// 1 − min s/mean σ: 0 if it is isotropic, and 1 where facets begin.
    strength: f64,
    /// 1 − min σ/mean σ.
    dip: f64,
}

impl Scene {
    /// How often a name stands in the scene, its own entry in `parameters` included. Formulas read any case.
    pub(super) fn mentions(&self, name: &str) -> usize {
        Self { title: String::new(), ..self.clone() }.to_json().to_lowercase().matches(name).count()
    }

    /// The parameter that stands `uses` times in the formulas, as `is_in_place` expects, and nowhere else.
    fn slider_parameter(
        &self,
        stem: &str,
        uses: usize,
        is_in_place: impl Fn(&str) -> bool,
    ) -> Option<String> {
        let mut names = self.parameters.keys().filter(|name| name.starts_with(stem));
        names.find(|name| is_in_place(name) && self.mentions(name) == 1 + uses).cloned()
    }

    fn wetting_parameter(&self) -> Option<String> {
        if let Some(angles) = self.angle.as_ref().map(Angle::each) {
            return self.slider_parameter(WETTING, angles.len(), |name| {
                let [before, after] = angle_brackets(name);
                angles.iter().all(|angle| {
                    matches!(angle, Quantity::Formula(text) if text.starts_with(&before) && text.ends_with(&after))
                })
            });
        }
        self.slider_parameter(WETTING, 2, |name| {
            let [ls, vs] = wetting_terms(name);
            self.tension.ls.ends_with(&ls) && self.tension.vs.ends_with(&vs)
        })
    }

    fn anisotropy_parameter(&self) -> Option<String> {
        self.slider_parameter(ANISOTROPY, 1, |name| is_written_round(&self.tension.vl, name))
    }

    /// The parameters in which the two sliders keep their values.
    pub(crate) fn slider_parameters(&self) -> Vec<String> {
        self.wetting_parameter().into_iter().chain(self.anisotropy_parameter()).collect()
    }

    fn unused_name(&self, stem: &str) -> String {
        let mut names =
            std::iter::once(stem.to_string()).chain((2..).map(|number| format!("{stem}{number}")));
        names.find(|name| self.mentions(name) == 0).unwrap_or_default()
    }

    pub(crate) fn with_wettability(mut self, degrees: f64) -> Result<Self> {
        if let Some(angle) = self.angle.clone() {
            return self.with_angle(&angle, degrees);
        }
        let Level { vl, cosine, .. } = Level::of(&self.problem()?);
        // A little beyond the ends, so that rounding leaves wetting or lift-off complete.
        let wanted = degrees.to_radians().cos() * if degrees > 0.0 && degrees < 180.0 { 1.0 } else { 1.001 };
        if let (Ok(ls), Ok(vs)) =
            (self.tension.ls.trim().parse::<f64>(), self.tension.vs.trim().parse::<f64>())
        {
            self.tension.ls = to_five_digits(ls.min(vs) + (-wanted * vl).max(0.0)).to_string();
            self.tension.vs = to_five_digits(ls.min(vs) + (wanted * vl).max(0.0)).to_string();
            return Ok(self);
        }
        let name = self.wetting_parameter().unwrap_or_else(|| self.add_wetting_terms());
        let value = self.parameters.entry(name).or_default();
        *value = to_five_digits(*value + (wanted - cosine) * vl);
        Ok(self)
    }

    /// A number is replaced. A receding angle stays as far below the advancing one, so a pair of numbers stops
    /// where that reaches 0°. A formula is raised or lowered alike everywhere, as far as 0° and 180°.
    fn with_angle(mut self, angle: &Angle, degrees: f64) -> Result<Self> {
        match *angle {
            Angle::Young(Quantity::Number(_)) => return Ok(Self { angle: Some(degrees.into()), ..self }),
            Angle::Range { advancing: Quantity::Number(advancing), receding: Quantity::Number(receding) } => {
                let gap = to_five_digits(advancing - receding);
                return Ok(self.with_angles(degrees.max(gap), to_five_digits(degrees - gap).max(0.0)));
            }
            _ => {}
        }
        let name = self.wetting_parameter().unwrap_or_else(|| {
            let name = self.unused_name(WETTING);
            self.angle = Some(angle.map(|own| shifted_by(&name, own)));
            name
        });
        self.parameters.insert(name.clone(), 0.0);
        let unshifted = Level::of(&self.problem()?).advancing;
        self.parameters.insert(name, (1e3 * (degrees - unshifted)).round() / 1e3 + 0.0);
        Ok(self)
    }

    /// Adds the terms of a parameter that adds to σ_VS − σ_LS, and returns its name.
    fn add_wetting_terms(&mut self) -> String {
        let name = self.unused_name(WETTING);
        let [ls, vs] = wetting_terms(&name);
        self.tension.ls = format!("({}){ls}", right_hand_side(&self.tension.ls));
        self.tension.vs = format!("({}){vs}", right_hand_side(&self.tension.vs));
        name
    }

    /// Of the formula as it is given, before any rounding.
    fn measure_anisotropy(&self) -> Result<Anisotropy> {
        const SAMPLES: u32 = 720;
        let tension = self.given_tension()?;
        let jets: Vec<_> =
            (0..SAMPLES).map(|k| tension.at(TAU * f64::from(k) / f64::from(SAMPLES))).collect();
        let mean = jets.iter().map(|jet| jet.value).sum::<f64>() / f64::from(SAMPLES);
        // A cusp has none.
        let stiffnesses = jets.iter().map(|jet| jet.value + jet.second).filter(|own| own.is_finite());
        let least_stiffness = Extent::of(stiffnesses).least;
        let least = Extent::of(jets.iter().map(|jet| jet.value)).least;
        Ok(Anisotropy { mean, strength: 1.0 - least_stiffness / mean, dip: 1.0 - least / mean })
    }

    pub(crate) fn anisotropy(&self) -> Result<f64> {
        Ok(self.measure_anisotropy()?.strength)
    }

    pub(super) fn is_strong(&self) -> Result<bool> {
        Ok(self.anisotropy()? >= STRONG)
    }

    /// A strong one gets a rounding, and loses it on the way back unless the formula has a cusp.
    pub(crate) fn with_anisotropy(self, wanted: f64) -> Result<Self> {
        if self.crystal.is_some() {
            return Err(Error::input("crystal", "it sets the anisotropy; change its energies instead"));
        }
        let was_strong = self.is_strong()?;
        let mut scene = self.scaled_to(wanted)?;
        if scene.is_strong()? {
            scene.rounding.get_or_insert(Self::DEFAULT_ROUNDING.into());
            scene.method = Method::Front;
        } else if was_strong && (Self { rounding: None, ..scene.clone() }).problem().is_ok() {
            scene.rounding = None;
        }
        Ok(scene)
    }

    fn scaled_to(mut self, wanted: f64) -> Result<Self> {
        let mean = to_five_digits(self.measure_anisotropy()?.mean).to_string();
        let known = self.anisotropy_parameter();
        let name = known.clone().unwrap_or_else(|| self.unused_name(ANISOTROPY));
        self.parameters.insert(name.clone(), 1.0);
        if self.anisotropy()? < ISOTROPIC {
            self.tension.vl = four_fold(&mean, &name);
        } else if known.is_none() {
            self.tension.vl = scaled_about_mean(&mean, &name, &right_hand_side(&self.tension.vl));
        }
        let per_unit = self.measure_anisotropy()?;
        let factor = (wanted / per_unit.strength).min(DEEPEST_DIP / per_unit.dip);
        self.parameters.insert(name, to_five_digits(factor));
        Ok(self)
    }
}
