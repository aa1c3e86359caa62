//! Front tracking takes over for a moment, where even the least kernel cannot follow the outline.
//!
//! That happens at a meniscus, a film or a gap of about a cell, and where two contacts are about to meet.

use super::{Filter, Next, Rule, pass_time, without_burying_films};
use crate::error::Stop;
use crate::geometry::{Curve, Shape, polyline};
use crate::physics::{Liquid, Problem};
use crate::scheme::front::Front;
use crate::scheme::{Advanced, Doubt, Resolution, Scheme, StepUnderWay};

/// How far the energy may climb above its least so far, in cells of interface, besides what tracing adds. At 0 a disc at
/// rest takes three times the substeps. At 10 a bridge breaks early, and its energy rises by 8 cells.
const LARGEST_RISE: f64 = 0.25;
/// A neck or a gap that the kernel cuts may cost this much.
const LARGEST_RISE_AT_EVENT: f64 = 4.0;
/// So that the polygon's own error is well under the grid's.
const FEWEST_NODES: usize = 100;
const MOST_NODES: usize = 400;

/// A substep that front tracking is taking. It is done a round at a time, so that the step can be given up.
#[derive(Clone)]
pub struct Relief {
    tracked: StepUnderWay,
    dt: f64,
    /// What becomes of the step if front tracking fails.
    otherwise: Result<StepUnderWay, Stop>,
}

/// Hands the next `dt` of a step to front tracking.
pub fn hand_over(step: &mut StepUnderWay, dt: f64, otherwise: Result<StepUnderWay, Stop>) {
    step.relief = Some(Box::new(Relief { tracked: step.afresh(dt), dt, otherwise }));
}

/// The same, for a substep that has gone wrong. Those near it may be wrong too, by less.
pub fn relieve(step: &mut StepUnderWay, dt: f64, mut otherwise: Result<StepUnderWay, Stop>) {
    let doubt = Doubt::Relieved { time: step.time(), count: 1 };
    step.findings.doubt(doubt);
    otherwise.iter_mut().for_each(|taken| taken.findings.doubt(doubt));
    hand_over(step, dt, otherwise);
}

impl<R: Rule + ?Sized> Filter<R> {
    /// How far above its least so far a substep leaves the energy, in cells of interface.
    ///
    /// The work of a dose is known only roughly, and its errors would add up. So then each substep counts by itself.
    fn climb(&self, problem: &Problem, step: &StepUnderWay, next: &Next) -> f64 {
        let so_far = if next.liquid.bodies.dose == step.bodies.dose { step.memory.climb } else { 0.0 };
        (so_far + self.rule.rise(problem, next)).max(0.0)
    }

    /// Lets a substep stand, unless it has gone uphill, and then gives it back.
    pub(super) fn take_downhill(
        &self,
        problem: &Problem,
        step: &mut StepUnderWay,
        next: Next,
    ) -> Option<Next> {
        let climb = self.climb(problem, step, &next);
        if climb > LARGEST_RISE + self.rule.tracing_noise() {
            return Some(next);
        }
        step.memory.climb = climb;
        self.take(problem, step, next);
        None
    }

    /// Lets a substep stand that could be no shorter, unless it has gone uphill and front tracking can do better.
    pub(super) fn take_shortest(&self, problem: &Problem, step: &mut StepUnderWay, next: Next) {
        let Some(next) = self.take_downhill(problem, step, next) else { return };
        let (climb, dt) = (self.climb(problem, step, &next) - self.rule.tracing_noise(), next.dt);
        step.memory.climb = 0.0;
        let before = step.clone();
        self.take(problem, step, next);
        let has_event = step.findings.events.len() > before.findings.events.len();
        if !has_event || climb > LARGEST_RISE_AT_EVENT {
            let taken = std::mem::replace(step, before);
            relieve(step, dt, Ok(taken));
        }
    }

    /// Does a round of front tracking's work.
    pub(super) fn go_on_with(
        &self,
        problem: &Problem,
        step: &mut StepUnderWay,
        mut relief: Box<Relief>,
    ) -> Advanced {
        let nodes = self.resolution.grid.clamp(FEWEST_NODES, MOST_NODES);
        let advanced = Front::new(Resolution::new(nodes, relief.dt)).advance(problem, &mut relief.tracked);
        if advanced.is_ok() && relief.tracked.remaining > 0.0 {
            step.relief = Some(relief);
            return Ok(());
        }
        let Relief { tracked, dt, otherwise } = *relief;
        if advanced.and_then(|()| self.take_back(problem, step, tracked, dt)).is_err() {
            *step = otherwise?;
        }
        Ok(())
    }

    /// Puts what front tracking has made back on the grid.
    fn take_back(
        &self,
        problem: &Problem,
        step: &mut StepUnderWay,
        tracked: StepUnderWay,
        dt: f64,
    ) -> Advanced {
        let domain = &problem.domain;
        let dense = |curve: &Curve| Curve {
            points: polyline::densify(&curve.points, self.resolution.cell()),
            ..*curve
        };
        let uncoated = tracked.memory.front.uncoated().unwrap_or(tracked.liquid.curves());
        let coated = self.rule.coat(problem, uncoated.iter().map(dense).collect(), self.grid);
        let liquid = Shape::new(coated, domain, step.liquid.main_fluid(domain)).and_then(|shape| {
            let liquid = Liquid::following(&tracked.bodies, tracked.liquid.curves(), shape, domain);
            without_burying_films(problem, liquid, self.grid)
        });
        step.hold(liquid.or(Err(Stop::BrokenOutline))?);
        step.findings = tracked.findings;
        pass_time(step, dt);
        Ok(())
    }
}
