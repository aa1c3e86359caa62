//! The liquid at a time that lies between two steps.

use super::Simulation;
use crate::error::{Error, Result};
use crate::scene::{Method, Scene};
use crate::scheme::time_step;

/// Times that differ by less than this share of a step are the same, bar rounding.
const SAME_TIME: f64 = 1e-6;
/// In cells. No automatic step has a kernel of a smaller radius, as it would bend the outline at a contact.
const LEAST_KERNEL: f64 = 2.5;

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

    /// A copy that has gone on to `time`, which is within the next step. `None` if it is there already.
    pub(crate) fn ahead_at(&self, time: f64) -> Result<Option<Self>> {
        let way = time - self.time();
        if way <= SAME_TIME * self.dt().min(time) {
            return Ok(None);
        }
        // No kernel fits a very short step, but `front` takes one of any length.
        let least = time_step::with_radius(&self.problem.vl, LEAST_KERNEL * self.resolution.cell());
        let method = if way < least { Method::Front } else { self.scene.method };
        let scene = Scene { method, end: Some(time), ..self.scene.clone() };
        let mut copy = Self::resume(&scene, self.problem.clone(), self.state.clone())?;
        if method == self.scene.method {
            (copy.state, copy.memory) = (self.state.clone(), self.memory.clone());
            copy.run()?;
            return Ok(Some(copy));
        }
        copy.run()?;
        // It is measured as its own method's outlines are, and what that has found of rest and films still holds.
        let mut measured = Self::resume(&self.scene, self.problem.clone(), copy.state)?;
        let (findings, known) = (&mut measured.state.findings, &self.state.findings);
        findings.at_rest = known.at_rest;
        findings.film_thickness = findings.film_thickness.max(known.film_thickness);
        Ok(Some(measured))
    }
}
