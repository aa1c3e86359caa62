//! Keeps the area between substeps, without closing the curves into a shape.

use super::collision;
use crate::geometry::{Curve, Domain, Vec2, inflate, polyline};

/// What the liquid gains when curves move to others with the same nodes.
pub fn gained(old: &[Curve], new: &[Curve], domain: &Domain) -> f64 {
    let mut area = 0.0;
    for (old, new) in old.iter().zip(new) {
        for ([a, b], [c, d]) in polyline::segments(&old.points).zip(polyline::segments(&new.points)) {
            area += 0.5 * (c - b).cross(d - a);
        }
        if !old.closed {
            // A contact follows its wall, and not the chord from its old place to its new one.
            for chord in [[new.first(), old.first()], [old.last(), new.last()]] {
                let chord = Curve { points: chord.into(), closed: false };
                area += chord.signed_area_with_wall(domain).unwrap_or(0.0);
            }
        }
    }
    area
}

/// Gives the liquid about this much more area, by a small move that buries no film.
pub fn add(curves: &mut [Curve], area: f64, domain: &Domain) {
    let margin = 4.0 * area.abs() / curves.iter().map(Curve::length).sum::<f64>();
    let is_near_wall =
        |curve: &Curve| collision::may_be_near_wall(&curve.points[1..curve.points.len() - 1], margin, domain);
    let any_is_near = curves.iter().any(is_near_wall);
    let is_held = |point: Vec2| {
        any_is_near
            && collision::may_be_near_wall(&[point], margin, domain)
            && domain.clearance(point) < margin
    };
    inflate(curves, area, &is_held);
}
