//! Stopping at a given time, from which the run can then go on to its end.
//!
//! The run takes its own steps while they fit. A copy whose scene ends at that time goes the rest of the way, as a
//! method on a grid is set up for one length of step.

use super::Simulation;
use crate::error::Result;
use crate::scene::Scene;

/// In steps. A grid cannot resolve a very short step, so the last stretch is given at least this much of one.
const SHORTEST_LAST_STRETCH: f64 = 0.5;
/// In steps. Times that are this near differ only by rounding.
const ROUNDING: f64 = 1e-6;

impl Simulation {
    fn steps_to(&self, time: f64) -> f64 {
        (time - self.time()) / self.dt()
    }

    /// Whether the next step lands on `time`, or leaves enough of the way for a last stretch.
    pub(crate) fn has_whole_step_towards(&self, time: f64) -> bool {
        let left = self.steps_to(time) - 1.0;
        left.abs() <= ROUNDING || left >= SHORTEST_LAST_STRETCH
    }

    /// A copy that is finished once it has stepped to `time`. If only rounding is left of the way there is none, and
    /// the clock is set to `time`.
    pub(crate) fn last_stretch_to(&mut self, time: f64) -> Result<Option<Self>> {
        if self.steps_to(time) <= ROUNDING {
            self.state.time = time;
            return Ok(None);
        }
        self.carried_on_under(&Scene { end: Some(time), ..self.scene.clone() }).map(Some)
    }

    /// Goes on from where that copy has stopped, with a step that lands on this scene's end again.
    pub(crate) fn take_over_from(&mut self, copy: &Self) -> Result<()> {
        *self = copy.carried_on_under(&self.scene)?;
        Ok(())
    }

    /// Only the scene's end differs, so the clock, a rest and the amounts that are due all still hold.
    fn carried_on_under(&self, scene: &Scene) -> Result<Self> {
        let resumed = Self::resume(scene, self.problem.clone(), self.state.clone())?;
        Ok(Self { state: self.state.clone(), origin: self.origin, ..resumed })
    }
}
