//! What the methods on a grid find out by looking at their outlines: events, doubts and rest.

mod events;
mod gaps;
mod rest;
mod survey;

pub use gaps::{GAP_LENGTH, Gap};
pub use survey::survey;

use serde::{Deserialize, Serialize};

use super::texture::Texture;
use super::{Doubt, Findings, StepUnderWay};
use crate::geometry::{Bodies, Shape};
use crate::physics::{Liquid, Problem};
use events::Comparison;
use gaps::GapHistory;
use rest::{Checkpoint, Verdict};

/// What is carried from one look to the next.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Watch {
    checkpoint: Option<Checkpoint>,
    /// Whether all that still moves the liquid is the grid's errors.
    pub is_adrift: bool,
    /// Kept by a method that looks for gaps.
    pub gaps: GapHistory,
}

/// How finely a method sees.
#[derive(Clone, Copy)]
pub struct Sight {
    pub cell: f64,
    /// The kernel's, in cells.
    pub reach: f64,
    /// The time since its last look.
    pub dt: f64,
    /// The roughest wall that it can follow.
    pub resolved: Texture,
}

/// Puts `next` in place of the step's liquid, at the time that the step has now come to, and takes note.
pub fn move_on(problem: &Problem, step: &mut StepUnderWay, next: Liquid, sight: Sight) {
    if step.memory.watch.checkpoint.is_none() {
        record_doubts(problem, &step.liquid, &step.bodies, &mut step.findings, sight);
    }
    let (time, is_dosed) = (step.time(), next.bodies.dose != step.bodies.dose);
    let before = step.hold(next);
    let has_changed = record_events(problem, &before, step, sight);
    if step.remaining <= 0.0 {
        record_doubts(problem, &step.liquid, &step.bodies, &mut step.findings, sight);
    }

    // Energy that is supplied would hide the energy that a motion pays.
    let is_driven = (is_dosed || problem.changes_between(time - sight.dt, time))
        && !problem.is_steady_from(&step.bodies, time - sight.dt);
    let mut checkpoint = step.memory.watch.checkpoint.take().filter(|_| !has_changed && !is_driven);
    let verdict = match &mut checkpoint {
        _ if step.liquid.curves().is_empty() => Some(Verdict::Still),
        Some(checkpoint) => checkpoint.review(problem, step, sight.cell),
        None => Some(Verdict::Moving),
    };
    step.memory.watch.checkpoint = checkpoint.or_else(|| Some(Checkpoint::new(problem, step)));
    let Some(verdict) = verdict else { return };
    let has_liquid = !step.liquid.curves().is_empty();
    step.findings.at_rest =
        verdict != Verdict::Moving && (!has_liquid || problem.is_steady_from(&step.bodies, time));
    step.memory.watch.is_adrift = step.findings.at_rest && verdict == Verdict::Adrift;
    if step.findings.at_rest
        && let Some(doubt) = survey::held_by_grid(problem, &step.liquid, problem.slope(time), sight.cell)
    {
        step.findings.doubt(doubt);
    }
}

/// Says whether there were any.
fn record_events(problem: &Problem, before: &Shape, step: &mut StepUnderWay, sight: Sight) -> bool {
    let (domain, cell, time) = (&problem.domain, sight.cell, step.time());
    // A contact at a low angle can run as far as its ghost is long.
    let range = (2.0 * sight.reach + 4.0) * cell;
    let changes = Comparison { domain, before, after: &step.liquid, cell, range }.changes();
    for change in &changes {
        let at = domain.wrap(change.point);
        step.findings.record(time, change.kind, at);
        if change.is_in_open && !step.memory.watch.gaps.vouches_for(at, domain, cell) {
            step.findings.doubt(Doubt::ClosePass { at, time });
        }
    }
    !changes.is_empty()
}

fn record_doubts(problem: &Problem, liquid: &Shape, bodies: &Bodies, findings: &mut Findings, sight: Sight) {
    for doubt in survey(problem, liquid, bodies, sight.cell, sight.resolved) {
        findings.doubt(doubt);
    }
}
