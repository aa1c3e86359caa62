//! Keeps the energy from rising between events, under diffusion and with facets.
//!
//! The motion lowers it, but a polygon with fewer nodes has a little more. So nodes are dropped only where the
//! motion pays for that.

use super::Front;
use super::spacing::Thinning;
use crate::physics::Problem;
use crate::scheme::{Advanced, Goal, StepUnderWay};

/// A rise of up to this share of the interface's energy, with every node kept, is the polygon's own noise. The
/// liquid then stays as it was. Making the amounts exact alone can cost 1e-8.
const NOISE: f64 = 1e-6;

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
    if left > 0.0 && left < NOISE * problem.vl.energy(&start.liquid, &problem.domain) {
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
