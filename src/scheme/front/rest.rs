//! How far a polygon is from rest: the length of a step of Newton's method.
//!
//! Speed says nothing, as a drop in a shallow valley is slow and far from rest. The step is the force over the energy's
//! curvature, with the amounts and the pinned contacts kept. Along a level floor there is no curvature, so a trace of
//! drag is left in. The step then tests the force alone.
//!
//! With facets the matrix is far stiffer than the true Hessian, so that no edge jumps over one. Along a soft mode each
//! step then goes only a small share of the way, so many steps together must stay within the tolerance.

use super::conditions::Conditions;
use super::{Front, euler, substep};
use crate::geometry::{Curve, Shape};
use crate::physics::Problem;
use crate::scheme::{Goal, Resolution, Scheme, StepUnderWay};

/// The least force on a whole body that counts, as a share of the tension. The chords of a round solid leave about a
/// third of this. It is the weight of a drop of water 0.3 µm across, which heat alone would keep aloft.
const WEAKEST_FORCE: f64 = 1e-8;

/// Whether so many steps of Newton's method would together move the curves by less than their tolerance.
pub fn is_within(steps: f64, conditions: &Conditions, curves: &[Curve]) -> bool {
    steps * length_of_step(steps, conditions, curves) < conditions.scales.at_rest
}

/// The length of the first of so many steps. They share the time, so that the weakest force that counts stays the same.
pub fn length_of_step(steps: f64, conditions: &Conditions, curves: &[Curve]) -> f64 {
    let (equations, scales) = (conditions.equations(curves, 0.0), &conditions.scales);
    // In a relaxation time, a force of one tension would move a body by about its own length.
    let time =
        conditions.relaxation_time(&equations) * scales.at_rest / (WEAKEST_FORCE * scales.usual_length);
    let moved = euler::step(conditions, curves, &equations, time / steps, &conditions.gains(0.0));
    substep::stride(curves, &moved.curves).max(moved.lag)
}

/// Where the forces on an outline from a grid end, or the first shape on the way there that `is_far`.
///
/// Such an outline is too rough for one step of Newton's method, and may have films on its walls. So it is given nodes,
/// and takes ever longer substeps until it passes the test.
pub fn towards_rest(problem: &Problem, step: &StepUnderWay, is_far: &dyn Fn(&Shape) -> bool) -> Shape {
    /// A half disc is then within 1e-4 of its radius.
    const NODES: usize = 100;
    /// Most take three.
    const MOST_ROUNDS: usize = 100;
    let mut front = Front::new(Resolution::new(NODES, step.remaining));
    let mut search = StepUnderWay { goal: Goal::Rest, ..step.afresh(0.0) };
    for _ in 0..MOST_ROUNDS {
        if front.advance(problem, &mut search).is_err() || search.findings.at_rest || is_far(&search.liquid) {
            break;
        }
    }
    search.liquid
}
