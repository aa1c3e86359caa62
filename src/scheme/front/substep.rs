//! A step of second order, with an estimate of its error.
//!
//! Two half steps of Euler's method are compared with one whole. Their difference is the error, and adding it once
//! more removes its leading term. Unlike a midpoint rule, that still damps the shortest wrinkles at once.

use super::amount;
use super::conditions::Conditions;
use super::equations::Equations;
use super::euler::{self, Moved};
use super::scales::Scales;
use crate::geometry::polyline::{self, nearest_on_segment};
use crate::geometry::{Curve, Planar};

/// Where the polygon is coarse, an error in time is allowed of this share of edge × turn, which is about how far
/// an edge lies from its arc. Without it, rounding off a corner would take substeps without end.
const SHARE_OF_SAG: f64 = 0.05;
/// An edge may shrink to this share of its length in one step. It must never turn over.
const MOST_SHRINKING: f64 = 0.2;

/// In relaxation times. In a longer step, the drag would be lost in the rounding of the tensions, and nothing would hold
/// a drop on a level floor. So such a step gets the drag of this one. If that matters, it shows as an error.
pub const LONGEST_FOR_DRAG: f64 = 1e6;
/// Two half steps go as far as one whole if only drag resists them, and twice as far if only the matrix's excess stiffness
/// does. No true relaxation gives over 1.125.
const HELD_BACK: f64 = 1.5;

pub struct Trial {
    pub curves: Vec<Curve>,
    /// As a multiple of what is allowed.
    pub error: f64,
    /// How far the interface has moved along its normal, at most.
    pub stride: f64,
    /// Whether the step was held back more by the matrix than by its length, so that two halves went much farther.
    pub is_held_back: bool,
    /// The dose at its end.
    pub dose: f64,
    /// What each pool misses of that.
    pub shortfalls: Vec<f64>,
}

/// `None` if the step is so long that an edge collapses, or that two contacts meet well before its end.
pub fn attempt(conditions: &Conditions, curves: &[Curve], equations: &[Equations], dt: f64) -> Option<Trial> {
    let scales = &conditions.scales;
    let longest = LONGEST_FOR_DRAG * conditions.relaxation_time(equations);
    let step = |from: &[Curve], equations: &[Equations], dt: f64, dose: f64| {
        let moved = euler::step(conditions, from, equations, dt.min(longest), &conditions.gains(dose));
        keeps_edges(from, &moved.curves).then_some(moved)
    };
    // Each step has the weight of its end, so that a drop keeps up with a slow tilt however long the step is.
    let tilted =
        |elapsed: f64| conditions.tilts_within(elapsed).then(|| conditions.equations(curves, elapsed));
    let [first_dose, middle_dose, dose] =
        [0.0, 0.5 * dt, dt].map(|elapsed| conditions.dose_after(curves, elapsed));
    let whole = step(curves, tilted(dt).as_deref().unwrap_or(equations), dt, dose - first_dose)?;
    let stride = stride(curves, &whole.curves);
    if whole.is_crowded && stride > scales.deepest_cut() {
        return None;
    }
    let half =
        step(curves, tilted(0.5 * dt).as_deref().unwrap_or(equations), 0.5 * dt, middle_dose - first_dose)?;
    let halves = step(&half.curves, &conditions.equations(&half.curves, dt), 0.5 * dt, dose - middle_dose)?;

    let share_of_move = scales.share_of_move(conditions.time, dt);
    let error_of =
        |k: usize| relative_error(&curves[k], &halves.curves[k], &whole.curves[k], scales, share_of_move);
    let error = (0..curves.len()).map(error_of).fold(0.0, f64::max);
    let is_held_back =
        self::stride(curves, &halves.curves) > HELD_BACK * stride.max(scales.at_rest / scales.steps_to_rest);
    let lag = whole.lag.max(half.lag).max(halves.lag);
    let extrapolated = extrapolate(&halves, &whole.curves);
    let moved = if keeps_edges(&halves.curves, &extrapolated) { extrapolated } else { halves.curves };

    // A contact that rounds a corner sweeps an area which no step foresees.
    let gained: Vec<f64> = curves
        .iter()
        .zip(&moved)
        .map(|(old, new)| amount::gained(old, new, &conditions.problem.domain))
        .collect();
    let shortfalls = conditions.shortfalls(conditions.gains(dose - first_dose), &gained);
    let unforeseen = conditions.farthest_shift(curves, &shortfalls);
    // Travel along a straight line has no error, but a drop must not pass right through another.
    let error = error.max(unforeseen.max(lag) / scales.tolerance).max((stride / scales.thickness).powi(2));
    Some(Trial { curves: moved, error, stride, is_held_back, dose, shortfalls })
}

/// It is false too if a point is not a number.
fn keeps_edges(old: &[Curve], new: &[Curve]) -> bool {
    old.iter().zip(new).all(|(old, new)| {
        let mut edges = polyline::segments(&old.points).zip(polyline::segments(&new.points));
        edges.all(|([a, b], [c, d])| (b - a).dot(d - c) > MOST_SHRINKING * (b - a).length_squared())
    })
}

/// Nodes may slide along the curve as they like, so only what is normal to it counts.
fn normal_distance(curve: &Curve, other: &Curve, k: usize) -> f64 {
    (other.points[k] - curve.points[k]).dot(curve.area_gradient(k).unit()).abs()
}

/// How far any node has moved along the normal. It is infinite if one is not a number.
pub fn stride(old: &[Curve], new: &[Curve]) -> f64 {
    let distances = old
        .iter()
        .zip(new)
        .flat_map(|(old, new)| (0..old.points.len()).map(|k| normal_distance(old, new, k)));
    distances.fold(0.0, |most, distance| if distance.is_nan() { f64::INFINITY } else { most.max(distance) })
}

fn relative_error(old: &Curve, fine: &Curve, coarse: &Curve, scales: &Scales, share_of_move: f64) -> f64 {
    let mut worst = 0.0_f64;
    for (k, &point) in fine.points.iter().enumerate() {
        let [before, after] = fine.neighbours(k);
        let normal = (after - before).unit().turn_right();
        let [sag, moved, error] = [2.0 * (point - before), point - old.points[k], point - coarse.points[k]]
            .map(|own| own.dot(normal).abs());
        worst = worst.max(error / (scales.tolerance + SHARE_OF_SAG * sag + share_of_move * moved));
    }
    worst
}

/// A contact goes no farther than its leeway, so that it passes nothing that might pin it.
fn extrapolate(fine: &Moved, coarse: &[Curve]) -> Vec<Curve> {
    let mut curves = fine.curves.clone();
    for ((curve, coarse), leeways) in curves.iter_mut().zip(coarse).zip(&fine.leeways) {
        for (point, &rough) in curve.points.iter_mut().zip(&coarse.points) {
            *point += *point - rough;
        }
        if let Some([start, finish]) = *leeways {
            let last = curve.points.len() - 1;
            curve.points[0] = nearest_on_segment(curve.first(), start);
            curve.points[last] = nearest_on_segment(curve.last(), finish);
        }
    }
    curves
}
