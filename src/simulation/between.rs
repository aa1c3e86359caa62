//! The liquid at a time that lies between two steps.

use super::Simulation;
use crate::error::{Error, Result};
use crate::scene::Scene;

/// Times that differ by less than this share of a step are the same, bar rounding.
const SAME_TIME: f64 = 1e-6;

impl Simulation {
    pub(crate) fn check_will_reach(&self, time: f64) -> Result<()> {
        let (now, end) = (self.time(), self.scene.end.unwrap_or(f64::MAX));
        let cause = if !time.is_finite() {
            "is not a finite number".into()
        } else if time < now - SAME_TIME * self.dt() {
            format!("is before the time reached, {now}")
        } else if time > end.max(now) {
            format!("is after the scene's end, {end}")
        } else {
            return Ok(());
        };
        Err(Error::input("times", format!("{time} {cause}")))
    }

    /// Whether the next step ends by `time`.
    pub(crate) fn has_step_before(&self, time: f64) -> bool {
        !self.is_finished() && self.time() + self.dt() * (1.0 - SAME_TIME) <= time
    }

    /// A copy that has gone on to `time`, which is within the next step. `None` if the way is too short to be a step.
    pub(crate) fn ahead_at(&self, time: f64) -> Option<Self> {
        if time - self.time() <= SAME_TIME * self.dt() {
            return None;
        }
        let scene = Scene { end: Some(time), ..self.scene.clone() };
        let mut copy = Self::resume(&scene, self.problem.clone(), self.state.clone()).ok()?;
        copy.run().ok()?;
        Some(copy)
    }
}
