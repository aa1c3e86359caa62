//! How far a polygon is from rest: the length of a step of Newton's method.
//!
//! Speed says nothing, as a drop in a shallow valley is slow and far from rest. The step is the force over the energy's
//! curvature, with the amounts and the pinned contacts kept. Along a level floor there is no curvature, so a trace of
//! drag is left in. The step then tests the force alone.

use super::conditions::Conditions;
use super::{euler, substep};
use crate::geometry::Curve;

/// The least force on a whole body that counts, as a share of the tension. Rounding leaves under 1e-13.
const WEAKEST_FORCE: f64 = 1e-10;

pub fn distance(conditions: &Conditions, curves: &[Curve]) -> f64 {
    let (equations, scales) = (conditions.equations(curves, 0.0), &conditions.scales);
    // In a relaxation time, a force of one tension would move a body by about its own length.
    let dt = conditions.relaxation_time(&equations) * scales.at_rest / (WEAKEST_FORCE * scales.usual_length);
    let moved = euler::step(conditions, curves, &equations, dt, &conditions.gains(0.0));
    substep::stride(curves, &moved.curves).max(moved.lag)
}
