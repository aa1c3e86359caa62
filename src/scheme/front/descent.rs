//! Keeps the energy from rising between events, under diffusion and with facets.
//!
//! The motion lowers it, but a polygon with fewer nodes has a little more. So nodes are dropped only where the
//! motion pays for that.

use super::Front;
use super::spacing::Thinning;
use crate::physics::Problem;
use crate::scheme::{Advanced, Goal, StepUnderWay};

/// As a share of the interface's energy, times `grid`². With every node kept, a smaller rise is the polygon's own
/// noise, and the liquid stays as it was. A polygon of `grid` sides has 1.6 more than its circle.
const NOISE: f64 = 2.0;

/// A round of substeps, each of all the curves.
pub fn advance(front: &Front, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
    let is_guarded = !problem.motion.is_curvature() || problem.vl.sharp_shape().is_some();
    if !is_guarded || step.goal == Goal::Rest {
        return front.take_round(problem, step, Thinning::Free).map(drop);
    }
    let start = step.clone();
    let energy = start.energy(problem);
    let rise = |now: &StepUnderWay| {
        if has_reason_to_rise(problem, &start, now) { 0.0 } else { now.energy(problem) - energy }
    };
    front.take_round(problem, step, Thinning::Free)?;
    if rise(step) <= 0.0 {
        return Ok(());
    }
    *step = start.clone();
    let last = front.take_round(problem, step, Thinning::None)?;
    let left = rise(step);
    let noise =
        NOISE / (front.resolution.grid as f64).powi(2) * problem.vl.energy(&start.liquid, &problem.domain);
    if left > 0.0 && left < noise {
        (step.liquid, step.bodies) = (start.liquid, start.bodies);
        step.findings.at_rest |= last.is_long && problem.is_steady_from(&step.bodies, step.time(), last.dt);
    }
    Ok(())
}

fn has_reason_to_rise(problem: &Problem, start: &StepUnderWay, now: &StepUnderWay) -> bool {
    now.findings.events.len() > start.findings.events.len()
        || now.liquid.curves().len() != start.liquid.curves().len()
        || now.bodies.dose != start.bodies.dose
        || problem.changes_between(start.time(), now.time())
        || [start, now].iter().any(|own| own.memory.front.uncoated().is_some())
}
