//! Front tracking takes over for a moment, where even the least kernel cannot follow the outline.
//!
//! That happens at a meniscus, a film or a gap of about a cell, and where two contacts are about to meet.

use super::{Filter, Next, Rule, pass_time, without_burying_films};
use crate::error::Stop;
use crate::geometry::{Curve, Shape, polyline};
use crate::physics::{Liquid, Problem};
use crate::scheme::front::Front;
use crate::scheme::{Advanced, Doubt, Goal, Memory, Resolution, Scheme, StepUnderWay};

/// In cells of interface: well over the grid's noise. Shortest substeps that together raise the energy by more
/// get relief.
const LARGEST_RISE: f64 = 0.3;
/// A neck or a gap that the kernel cuts may cost this much.
const LARGEST_RISE_AT_EVENT: f64 = 4.0;
/// So that the polygon's own error is well under the grid's.
const FEWEST_NODES: usize = 100;
const MOST_NODES: usize = 400;

impl<R: Rule + ?Sized> Filter<R> {
    /// Lets a substep stand that could be no shorter, unless it has gone uphill and front tracking can do better.
    pub(super) fn take_shortest(&self, problem: &Problem, step: &mut StepUnderWay, next: Next) {
        let (climb, dt) = ((step.memory.climb + self.rule.rise(problem, &next)).max(0.0), next.dt);
        if climb <= LARGEST_RISE {
            step.memory.climb = climb;
            return self.take(problem, step, next);
        }
        step.memory.climb = 0.0;
        let mut before = step.clone();
        self.take(problem, step, next);
        let has_event = step.findings.events.len() > before.findings.events.len();
        if !has_event || climb > LARGEST_RISE_AT_EVENT {
            step.findings.doubt(Doubt::Relieved { time: before.time() });
            if self.relieve(problem, &mut before, dt).is_ok() {
                *step = before;
            }
        }
    }

    /// Has front tracking take a substep that has gone wrong. Those near it may be wrong too, by less.
    pub(super) fn relieve(&self, problem: &Problem, step: &mut StepUnderWay, dt: f64) -> Advanced {
        step.findings.doubt(Doubt::Relieved { time: step.time() });
        self.track(problem, step, dt)
    }

    /// If it fails, the liquid stays as it is.
    pub(super) fn track(&self, problem: &Problem, step: &mut StepUnderWay, dt: f64) -> Advanced {
        let (domain, tracked) = (&problem.domain, tracked(problem, step, dt, self.resolution)?);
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

/// The step under `front`, `dt` later.
fn tracked(
    problem: &Problem,
    step: &StepUnderWay,
    dt: f64,
    resolution: Resolution,
) -> Result<StepUnderWay, Stop> {
    let mut front = Front::new(Resolution::new(resolution.grid.clamp(FEWEST_NODES, MOST_NODES), dt));
    let mut own = StepUnderWay {
        memory: Memory::default(),
        goal: Goal::EndOfStep,
        end: step.time() + dt,
        remaining: dt,
        ..step.clone()
    };
    while own.remaining > 0.0 {
        front.advance(problem, &mut own)?;
    }
    Ok(own)
}
