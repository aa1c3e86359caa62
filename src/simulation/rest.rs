//! Going to the shape at which the motion stops.

use super::Simulation;
use crate::error::Result;
use crate::scheme::{Doubt, Goal, StepUnderWay};

/// A search for the rest shape that is under way.
#[derive(Default)]
pub(crate) struct Settling {
    step: Option<StepUnderWay>,
    steps_taken: usize,
}

impl Simulation {
    /// Goes to the rest shape that the motion would reach, whatever the scene's `end`. Says whether it found one.
    ///
    /// The path is followed closely enough to pin where the motion would, but its times are rough. If the
    /// liquid is still moving after a bounded amount of work, it stops there with a note.
    pub fn settle(&mut self) -> Result<bool> {
        let mut settling = Settling::default();
        while self.settle_further(&mut settling)? {}
        Ok(self.state.findings.at_rest)
    }

    /// Does a short stretch of the search, and says whether any is left.
    pub(crate) fn settle_further(&mut self, settling: &mut Settling) -> Result<bool> {
        if self.state.findings.at_rest {
            return Ok(false);
        }
        if settling.steps_taken >= self.scheme.most_steps_to_rest() {
            self.state.findings.doubt(Doubt::NoRest { steps: settling.steps_taken });
            return Ok(false);
        }
        let mut step =
            settling.step.take().unwrap_or_else(|| StepUnderWay { goal: Goal::Rest, ..self.begin_step() });
        if self.work_on(&mut step)? {
            settling.step = Some(step);
        } else {
            self.finish_step(step);
            settling.steps_taken += 1;
        }
        Ok(true)
    }
}
