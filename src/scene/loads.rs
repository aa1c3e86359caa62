//! Checks a scene's `gravity`, `keep` and `volume`.

use super::{Gravity, Quantity, Scene};
use crate::error::{Error, Result};
use crate::formula::Variable;
use crate::message::{brief, quote};
use crate::physics::{Keep, Length, Motion, Problem, Scale, Schedule, Units, Weight, tension_named};

/// The domain may be this many capillary lengths wide.
const MOST_CAPILLARY_LENGTHS: f64 = 1e5;

impl Scene {
    /// Adds them to the problem that the rest of the scene poses.
    pub(super) fn loaded(&self, mut problem: Problem) -> Result<Problem> {
        let diffuses = self.motion == Motion::Diffusion;
        problem.keep =
            self.keep.unwrap_or(if diffuses || self.gravity.is_some() { Keep::Each } else { Keep::Total });
        if diffuses && (problem.keep != Keep::Each || self.volume.is_some()) {
            let message = "under surface diffusion each body keeps its own amount; leave this out, or use the \
                           motion `curvature`";
            return Err(Error::input(if self.volume.is_some() { "volume" } else { "keep" }, message));
        }
        problem.weight = self.gravity.as_ref().map(|gravity| self.weight(gravity, &problem)).transpose()?;
        problem.dose = self.volume.as_ref().map(|volume| self.dose(volume, problem.keep)).transpose()?;
        Ok(problem)
    }

    fn dose(&self, volume: &Quantity, keep: Keep) -> Result<Schedule> {
        if keep == Keep::None {
            return Err(Error::input(
                "volume",
                "it says what to keep, but `keep` is `none`; give one or the other",
            ));
        }
        let dose = finite_at_start(
            "volume",
            Schedule::of_volume(self.expression_of("volume", volume, &[Variable::Time])?),
        )?;
        if (dose.at(0.0) - 1.0).abs() < 1e-3 {
            return Ok(dose);
        }
        let message = format!(
            "it is a multiple of the start, so it must be 1 at t = 0, not {}; `size` sets the start",
            brief(dose.at(0.0))
        );
        Err(Error::input("volume", message))
    }

    /// That part of the weight of a unit amount which presses it towards the floor at the start.
    pub(super) fn weight_on_floor(&self, scale: &Scale) -> Result<f64> {
        self.gravity.as_ref().map_or(Ok(0.0), |gravity| Ok(self.weight_in(gravity, scale)?.slope(0.0).y))
    }

    fn weight_in(&self, gravity: &Gravity, scale: &Scale) -> Result<Weight> {
        let density = self.value("gravity.density", &gravity.density)?;
        let acceleration = self.value("gravity.acceleration", &gravity.acceleration)?;
        let per_amount = scale.area(density * acceleration * weight_from_si(&self.units)?);
        let tilt = finite_at_start(
            "gravity.tilt",
            Schedule::of_tilt(self.degrees("gravity.tilt", &gravity.tilt, &[Variable::Time])?),
        )?;
        Ok(Weight { per_amount, tilt })
    }

    fn weight(&self, gravity: &Gravity, problem: &Problem) -> Result<Weight> {
        let Weight { per_amount, tilt } = self.weight_in(gravity, &problem.scale)?;
        let lengths = (per_amount.abs() / problem.vl.mean_tension()).sqrt();
        if lengths.is_nan() || lengths > MOST_CAPILLARY_LENGTHS {
            let message = format!(
                "it makes the domain {} capillary lengths wide, and the limit is {MOST_CAPILLARY_LENGTHS:e}; check the units",
                brief(lengths)
            );
            return Err(Error::input("gravity", message));
        }
        if problem.domain.is_round() && (tilt.varies() || tilt.at(0.0) % 180.0 != 0.0) {
            let message = "a tilted drop is no body of revolution, so about an axis it must be 0 or 180; to tilt \
                           a ridge, use `periodic` or `mirror` sides";
            return Err(Error::input("gravity.tilt", message));
        }
        Ok(Weight { per_amount, tilt })
    }
}

fn finite_at_start(field: &str, schedule: Schedule) -> Result<Schedule> {
    if schedule.is_finite_at(0.0) {
        return Ok(schedule);
    }
    Err(Error::input(field, "it must be a finite number at t = 0"))
}

/// What 1 N/m³ is as a tension over a length squared. With neither unit named, weights are plain numbers.
fn weight_from_si(units: &Units) -> Result<f64> {
    if units.length.is_empty() && units.tension.is_empty() {
        return Ok(1.0);
    }
    let unknown = |field: &str, name: &str, examples: &str| {
        let fault =
            if name.is_empty() { "it is missing".into() } else { format!("{} is not known", quote(name)) };
        Error::input(
            field,
            format!("`gravity` is in SI, so it needs this unit, and {fault}; use one such as {examples}"),
        )
    };
    let length = Length::named(&units.length)
        .ok_or_else(|| unknown("units.length", &units.length, "`m`, `mm` or `µm`"))?;
    let tension = tension_named(&units.tension)
        .ok_or_else(|| unknown("units.tension", &units.tension, "`mN/m`, `N/m`, `J/m²` or `dyn/cm`"))?;
    Ok(length.metres * length.metres / tension)
}
