//! Going to the shape at which the motion stops.

use std::collections::BTreeMap;

use super::Simulation;
use crate::error::{Cause, Error, Result};
use crate::geometry::{BodyId, Vec2};
use crate::scene::Scene;
use crate::scheme::{Doubt, Goal, StepUnderWay};

/// A body whose weight has carried it this many times round the domain will not stop.
const MOST_LAPS: f64 = 2.0;
/// A method on a grid cannot lengthen its steps while it waits for the last change. This many take about ten minutes.
const MOST_STEPS_WAITING: f64 = 1e6;
/// `front` can, and needs only enough for the page to show the way.
const REPORTS_WHILE_WAITING: f64 = 100.0;

/// A search for the rest shape that is under way.
#[derive(Default)]
pub(crate) struct Settling {
    step: Option<StepUnderWay>,
    steps_taken: usize,
    /// Where each body was first seen, once the volume and the tilt had stopped changing.
    centres: BTreeMap<BodyId, Vec2>,
}

impl Simulation {
    /// Goes to the rest shape that the motion would reach, whatever the scene's `end`. Says whether it found one.
    ///
    /// The path is followed closely enough to pin where the motion would, but its times are rough, bar those of
    /// surface diffusion. If the liquid is still moving after a bounded amount of work, it stops there with a note.
    /// It waits for the last change of the volume and the tilt, and is an error if there is none.
    pub fn settle(&mut self) -> Result<bool> {
        let mut settling = Settling::default();
        while self.settle_further(&mut settling)? {}
        Ok(self.state.findings.at_rest)
    }

    /// Does a short stretch of the search, and says whether any is left.
    pub(crate) fn settle_further(&mut self, settling: &mut Settling) -> Result<bool> {
        if self.state.findings.at_rest || self.memory.watch.is_held {
            return Ok(false);
        }
        let last_change = self.last_change()?;
        if settling.steps_taken >= self.scheme.most_steps_to_rest() {
            self.state.findings.doubt(Doubt::NoRest { steps: settling.steps_taken });
            return Ok(false);
        }
        let is_waiting = self.state.time < last_change;
        if !is_waiting && self.goes_round(&mut settling.centres) {
            self.state.findings.doubt(Doubt::GoesRound);
            return Ok(false);
        }
        let mut step = settling.step.take().unwrap_or_else(|| self.begin_step_to_rest(last_change));
        if self.work_on(&mut step)? {
            settling.step = Some(step);
        } else {
            self.finish_step(step);
            settling.steps_taken += usize::from(!is_waiting);
        }
        Ok(true)
    }

    /// The time until which a search for rest must wait. It refuses a wait without end, or one of too many steps.
    fn last_change(&self) -> Result<f64> {
        let last_change = self.problem.last_change().map_err(|field| {
            let message = "it never stops changing, so the liquid never comes to rest; give the scene an `end` and run \
                           to that, or make the formula level off, as `min(t, 1)` does";
            Error::input(field, message)
        })?;
        if self.has_grid() && last_change - self.state.time > MOST_STEPS_WAITING * self.dt() {
            let message = format!(
                "`{}` would take over {MOST_STEPS_WAITING:e} steps to reach the last change of the volume or the tilt, at \
                 t = {}; use the method `front`",
                self.scene.method,
                self.problem.scale.time_in_words(last_change)
            );
            return Err(Error::new(Cause::BeyondMethod, "method", message));
        }
        Ok(last_change)
    }

    /// While the volume or the tilt still changes, times matter. So do they to where a film breaks.
    fn begin_step_to_rest(&self, last_change: f64) -> StepUnderWay {
        if self.state.time < last_change && !self.has_grid() {
            self.begin_step_of(self.dt().max(last_change / REPORTS_WHILE_WAITING))
        } else if self.problem.motion.is_curvature()
            && self.problem.is_steady_from(&self.state.bodies, self.state.time)
        {
            StepUnderWay { goal: Goal::Rest, ..self.begin_step() }
        } else {
            self.begin_step()
        }
    }

    pub(crate) fn has_given_up_on_rest(&self) -> bool {
        let doubts = &self.state.findings.doubts;
        !self.is_at_rest()
            && doubts.iter().any(|doubt| matches!(doubt, Doubt::NoRest { .. } | Doubt::GoesRound))
    }

    /// Whether it is at rest, at some other time than the scene's end.
    pub(crate) fn has_settled(&self) -> bool {
        self.is_at_rest() && self.scene.end != Some(self.time())
    }

    /// The scene whose run leads here.
    pub(crate) fn scene_so_far(&self) -> Scene {
        Scene { end: (!self.has_settled()).then_some(self.time()), ..self.scene.clone() }
    }

    fn goes_round(&self, seen: &mut BTreeMap<BodyId, Vec2>) -> bool {
        let (domain, slope) = (&self.problem.domain, self.problem.slope(self.state.time));
        for body in self.state.bodies.list() {
            let first = *seen.entry(body.id).or_insert(body.centre);
            let laps = |axis| (body.centre - first).get_coord(axis).abs() / domain.size().get_coord(axis);
            if domain
                .periodic_axes()
                .iter()
                .any(|&axis| slope.get_coord(axis) != 0.0 && laps(axis) > MOST_LAPS)
            {
                return true;
            }
        }
        false
    }
}
