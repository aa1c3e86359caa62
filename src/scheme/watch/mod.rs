//! What the methods on a grid find out by looking at their outlines: events, doubts and rest.

mod events;
mod gaps;
mod rest;
mod survey;
#[cfg(test)]
mod tests;

pub use gaps::{GAP_LENGTH, Gap};
pub use survey::survey;

use serde::{Deserialize, Serialize};

use super::texture::Texture;
use super::{Doubt, EventKind, Findings, StepUnderWay};
use crate::geometry::{Bodies, Shape};
use crate::physics::{Liquid, Problem};
use events::Comparison;
use gaps::GapHistory;
use rest::{Checkpoint, Verdict};

/// What is carried from one look to the next.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Watch {
    has_begun: bool,
    checkpoint: Option<Checkpoint>,
    /// Whether the liquid has stopped where only the grid holds it.
    pub is_held: bool,
    /// Kept by a method that looks for gaps.
    pub gaps: GapHistory,
}

/// How finely a method sees.
#[derive(Clone, Copy)]
pub struct Sight {
    pub cell: f64,
    /// The kernel's, in cells.
    pub reach: f64,
    /// How near to the true rest shape it should come, in cells.
    pub accuracy: f64,
    /// The roughest wall that it can follow.
    pub resolved: Texture,
}

/// Puts `next` in place of the step's liquid, at the time that the step has now come to, and takes note.
pub fn move_on(problem: &Problem, step: &mut StepUnderWay, next: Liquid, sight: Sight) {
    let is_first = !std::mem::replace(&mut step.memory.watch.has_begun, true);
    if is_first {
        record_doubts(problem, &step.liquid, &step.bodies, &mut step.findings, sight);
    }
    let before = step.hold(next);
    step.findings.film_thickness = super::film::THICKEST_ON_GRID * sight.cell;
    let has_changed = record_events(problem, &before, step, sight, is_first);
    if step.remaining <= 0.0 {
        record_doubts(problem, &step.liquid, &step.bodies, &mut step.findings, sight);
    }

    let is_steady = problem.is_steady_from(&step.bodies, step.time());
    let mut checkpoint = step.memory.watch.checkpoint.take().filter(|_| !has_changed && is_steady);
    let verdict = match &mut checkpoint {
        _ if step.liquid.curves().is_empty() => Some(Verdict::AtRest),
        Some(checkpoint) => checkpoint.review(problem, step, sight),
        None => Some(Verdict::Moving),
    };
    step.memory.watch.checkpoint = checkpoint.or_else(|| is_steady.then(|| Checkpoint::new(problem, step)));
    let Some(verdict) = verdict else { return };
    step.findings.at_rest = matches!(verdict, Verdict::AtRest | Verdict::Drifting(_));
    step.memory.watch.is_held = matches!(verdict, Verdict::Held(_));
    match verdict {
        Verdict::Held(at) => step.findings.doubt(Doubt::HeldByGrid { at }),
        Verdict::Drifting(at) => step.findings.doubt(Doubt::Drift { at }),
        Verdict::Moving | Verdict::AtRest => {}
    }
}

/// Says whether there were any.
fn record_events(
    problem: &Problem,
    before: &Shape,
    step: &mut StepUnderWay,
    sight: Sight,
    is_first: bool,
) -> bool {
    let (domain, cell, time) = (&problem.domain, sight.cell, step.time());
    // A contact at a low angle can run as far as its ghost is long.
    let range = (2.0 * sight.reach + 4.0) * cell;
    let changes = Comparison { domain, before, after: &step.liquid, cell, range }.changes();
    for change in &changes {
        let at = domain.wrap(change.point);
        step.findings.record(time, change.kind, at);
        // Bodies that merge at once started closer than the kernel can see, whether beside a wall or not.
        let is_doubtful = change.is_in_open || is_first && change.kind == EventKind::Merge;
        if is_doubtful && !step.memory.watch.gaps.vouches_for(at, domain, cell) {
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
