//! The wettability and anisotropy sliders. They work on any scene by rewriting its formulas round a
//! named parameter, so that what they did is plain to see and goes into the link.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::error::Result;
use crate::formula::Variable;
use crate::scene::Scene;

const WETTING: &str = "wetting";
const ANISOTROPY: &str = "anisotropy";

fn to_five_digits(value: f64) -> f64 {
    format!("{value:.4e}").parse().unwrap_or(value)
}

impl Scene {
    /// cos γ = (σ_VS − σ_LS)/σ_VL in the middle of a level floor, and σ_VL there.
    fn young(&self) -> Result<(f64, f64)> {
        let level = |text: &str| {
            Ok(self
                .expression("tension", text, &[Variable::Theta, Variable::X])?
                .in_theta(FRAC_PI_2, 0.5)
                .value)
        };
        let vl: f64 = level(&self.tension.vl)?;
        Ok(((level(&self.tension.vs)? - level(&self.tension.ls)?) / vl, vl))
    }

    /// Young's angle in degrees, as if the tensions were isotropic.
    pub(crate) fn wettability(&self) -> Result<f64> {
        Ok(self.young()?.0.clamp(-1.0, 1.0).acos().to_degrees())
    }

    pub(crate) fn with_wettability(mut self, degrees: f64) -> Result<Self> {
        let vl = self.young()?.1;
        // A little beyond the ends, so that rounding leaves wetting or lift-off complete.
        let wanted = degrees.to_radians().cos() * if degrees > 0.0 && degrees < 180.0 { 1.0 } else { 1.001 };
        if let (Ok(ls), Ok(vs)) =
            (self.tension.ls.trim().parse::<f64>(), self.tension.vs.trim().parse::<f64>())
        {
            let raised = |by: f64| to_five_digits(ls.min(vs) + by.max(0.0)).to_string();
            (self.tension.ls, self.tension.vs) = (raised(-wanted * vl), raised(wanted * vl));
            return Ok(self);
        }
        // Adding a constant to one tension or the other keeps both admissible.
        for (formula, sign) in [(&mut self.tension.ls, "-"), (&mut self.tension.vs, "")] {
            let term = format!(" + max({sign}{WETTING}, 0)");
            if !formula.ends_with(&term) {
                *formula = format!("({formula}){term}");
            }
        }
        let before = *self.parameters.entry(WETTING.into()).or_insert(0.0);
        let cosine = self.young()?.0;
        self.parameters.insert(WETTING.into(), to_five_digits(before + (wanted - cosine) * vl));
        Ok(self)
    }

    /// The mean of σ_VL, and 1 − min s/mean σ: 0 if it is isotropic, and 1 where facets begin.
    fn strength(&self) -> Result<(f64, f64)> {
        const SAMPLES: u32 = 360;
        let tension = self.expression("tension.vl", &self.tension.vl, &[Variable::Theta])?;
        let jets = || (0..SAMPLES).map(|k| tension.in_theta(PI * f64::from(k) / f64::from(SAMPLES), 0.5));
        let mean = jets().map(|jet| jet.value).sum::<f64>() / f64::from(SAMPLES);
        Ok((mean, 1.0 - jets().map(|jet| jet.value + jet.second).fold(f64::MAX, f64::min) / mean))
    }

    pub(crate) fn anisotropy(&self) -> Result<f64> {
        Ok(self.strength()?.1)
    }

    pub(crate) fn with_anisotropy(mut self, wanted: f64) -> Result<Self> {
        const ISOTROPIC: f64 = 1e-6;
        let (mean, strength) = self.strength()?;
        self.parameters.insert(ANISOTROPY.into(), 1.0);
        if !self.tension.vl.contains(ANISOTROPY) || self.strength()?.1 < ISOTROPIC {
            let (mean, formula) = (to_five_digits(mean), &self.tension.vl);
            self.tension.vl = match strength < ISOTROPIC {
                true => format!("{mean}*(1 + {ANISOTROPY}*cos(4*theta)/15)"),
                false => format!("{mean} + {ANISOTROPY}*(({formula}) - {mean})"),
            };
        }
        let per_unit = self.strength()?.1;
        self.parameters.insert(ANISOTROPY.into(), to_five_digits(wanted / per_unit));
        Ok(self)
    }
}
