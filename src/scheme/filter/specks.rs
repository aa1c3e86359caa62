//! Liquid that is to keep its amount, but has become too small for the least kernel to hold.

use crate::geometry::{Shape, centre};
use crate::physics::{Keep, Liquid, Problem};
use crate::scheme::{Doubt, EventKind, StepUnderWay};

/// In cells: a disc of this area is just wider than that kernel's radius.
const LEAST_AREA: f64 = 8.0;
/// A drop that is removed with under this share of its start has dried up, near enough.
const DRY: f64 = 0.02;

/// Removes each such body. What it held goes to the nearest, at the next substep.
pub fn remove(problem: &Problem, step: &mut StepUnderWay, cell: f64) {
    let (domain, bodies) = (&problem.domain, step.bodies.list());
    let least = LEAST_AREA * cell * cell;
    let is_drying = problem.dose_at(&step.bodies, step.end, f64::INFINITY) < step.bodies.dose;
    let mut goes: Vec<bool> = match problem.keep {
        Keep::Each => bodies.iter().map(|body| body.area_in(&step.liquid) < least).collect(),
        Keep::Total | Keep::None => vec![step.liquid.area() < least; bodies.len()],
    };
    // The last one has nowhere to leave its amount.
    if !is_drying && !goes.contains(&false) {
        goes.clear();
    }
    if !goes.contains(&true) {
        return;
    }
    let owned = step.liquid.curves().iter().zip(step.bodies.owners());
    let kept = owned.filter(|(_, owner)| !goes[owner.body]).map(|(curve, _)| curve.clone());
    let Ok(shape) = Shape::bounded_by(kept.collect(), domain) else { return };
    let time = step.time();
    for (body, _) in bodies.iter().zip(goes).filter(|&(_, goes)| goes) {
        let at = domain.wrap(centre(body.rings_in(&step.liquid), domain));
        step.findings.record(time, EventKind::Vanish, at);
        if !shape.curves().is_empty() {
            step.findings.doubt(Doubt::LostBody { at, time });
        } else if step.bodies.dose > DRY {
            step.findings.doubt(Doubt::DroppedAmount { time });
        }
    }
    step.hold(Liquid::following(&step.bodies, step.liquid.curves(), shape, domain));
}
