//! Keeps the amounts between substeps, without closing the curves into a shape.

use super::collision;
use super::conditions::Conditions;
use crate::geometry::{Curve, Domain, Vec2, polyline};
use crate::physics::Pooling;

/// What the liquid gains when a curve moves to another with the same nodes.
pub fn gained(old: &Curve, new: &Curve, domain: &Domain) -> f64 {
    let mut amount = 0.0;
    for ([a, b], [c, d]) in polyline::segments(&old.points).zip(polyline::segments(&new.points)) {
        amount +=
            if domain.is_round() { domain.amount_in(&[a, c, d, b]) } else { 0.5 * (c - b).cross(d - a) };
    }
    if !old.closed {
        // A contact follows its wall, and not the chord from its old place to its new one.
        for [from, to] in [[new.first(), old.first()], [old.last(), new.last()]] {
            let chord = Curve { points: vec![from, to], closed: false };
            amount += chord.signed_area_with_wall(domain).unwrap_or(0.0) * domain.girth(from.lerp(to, 0.5));
        }
    }
    amount
}

/// Gives each pool about this much more, by a small move that buries no film.
pub fn add(curves: &mut [Curve], gains: &[f64], conditions: &Conditions) {
    if gains.iter().all(|&gain| gain == 0.0) {
        return;
    }
    let domain = &conditions.problem.domain;
    let margin = 4.0 * conditions.farthest_shift(curves, gains);
    let is_near_wall =
        |curve: &Curve| collision::may_be_near_wall(&curve.points[1..curve.points.len() - 1], margin, domain);
    let any_is_near = curves.iter().any(is_near_wall);
    let is_held = |point: Vec2, shift: Vec2| {
        any_is_near && !domain.wall_crossings([point, point + shift * 4.0]).is_empty()
    };
    Pooling { pool_of: &|curve| conditions.pool_of(curve), domain }.inflate(curves, gains, &is_held);
}
