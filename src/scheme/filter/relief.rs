//! Front tracking takes over for a moment, where even the least kernel cannot follow the outline.
//!
//! That happens at a meniscus, a film or a gap of about a cell, and where two contacts are about to meet.

use crate::error::Stop;
use crate::geometry::{Curve, polyline};
use crate::physics::Problem;
use crate::scheme::front::Front;
use crate::scheme::{Findings, Goal, Memory, Resolution, Scheme, StepUnderWay};

/// So that the polygon's own error is well under the grid's.
const FEWEST_NODES: usize = 100;
const MOST_NODES: usize = 400;

pub struct Tracked {
    /// Without the films that are pressed to walls, and with no segment longer than a cell.
    pub curves: Vec<Curve>,
    pub findings: Findings,
}

/// The step's liquid, `dt` later.
pub fn track(
    problem: &Problem,
    step: &StepUnderWay,
    dt: f64,
    resolution: Resolution,
) -> Result<Tracked, Stop> {
    let mut front = Front::new(Resolution::new(resolution.grid.clamp(FEWEST_NODES, MOST_NODES), dt));
    let mut own = StepUnderWay {
        liquid: step.liquid.clone(),
        bodies: step.bodies.clone(),
        memory: Memory::default(),
        findings: step.findings.clone(),
        goal: Goal::EndOfStep,
        end: step.time() + dt,
        remaining: dt,
    };
    while own.remaining > 0.0 {
        front.advance(problem, &mut own)?;
    }
    let dense =
        |curve: &Curve| Curve { points: polyline::densify(&curve.points, resolution.cell()), ..*curve };
    let curves = own.memory.front.uncoated().unwrap_or(own.liquid.curves());
    Ok(Tracked { curves: curves.iter().map(dense).collect(), findings: own.findings })
}
