//! Going to the shape at which the motion stops.

use super::Simulation;
use crate::error::Result;
use crate::geometry::Body;
use crate::scene::Scene;
use crate::scheme::{Doubt, Goal, StepUnderWay};

/// A body whose weight has carried it this many times round the domain will not stop.
const MOST_LAPS: f64 = 2.0;

/// A search for the rest shape that is under way.
#[derive(Default)]
pub(crate) struct Settling {
    step: Option<StepUnderWay>,
    steps_taken: usize,
    /// Each as it was first seen.
    bodies: Vec<Body>,
}

impl Simulation {
    /// Goes to the rest shape that the motion would reach, whatever the scene's `end`. Says whether it found one.
    ///
    /// The path is followed closely enough to pin where the motion would, but its times are rough, bar those of
    /// surface diffusion. If the liquid is still moving after a bounded amount of work, it stops there with a note.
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
        if self.goes_round(&mut settling.bodies) {
            self.state.findings.doubt(Doubt::GoesRound);
            return Ok(false);
        }
        let mut step = settling.step.take().unwrap_or_else(|| {
            // While the volume or the tilt still changes, times matter. So do they to where a film breaks.
            let is_steady = self.problem.motion.is_curvature()
                && self.problem.is_steady_from(&self.state.bodies, self.state.time, self.dt());
            StepUnderWay { goal: if is_steady { Goal::Rest } else { Goal::EndOfStep }, ..self.begin_step() }
        });
        if self.work_on(&mut step)? {
            settling.step = Some(step);
        } else {
            self.finish_step(step);
            settling.steps_taken += 1;
        }
        Ok(true)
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

    fn goes_round(&self, seen: &mut Vec<Body>) -> bool {
        let (domain, slope) = (&self.problem.domain, self.problem.slope(self.state.time));
        for body in self.state.bodies.list() {
            let Some(first) = seen.iter().find(|own| own.id == body.id) else {
                seen.push(body.clone());
                continue;
            };
            let laps =
                |axis| (body.centre - first.centre).get_coord(axis).abs() / domain.size().get_coord(axis);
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
