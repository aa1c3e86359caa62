//! The terms that make a very long substep a step of Newton's method towards rest.
//!
//! Z alone is not the Hessian of the energy less μ times the amount. With d = μ − potential and the girth g, that also has
//!
//! ```text
//! −∫ g·d·(δ × δ′) ds  +  ∫ g·(slope·δ)·(n·δ) ds  +  g′·∫ δ_x·(2·T·δ′ − d·n·δ) ds
//! ```
//!
//! Without them the slowest wrinkles of a round drop overshoot. Away from rest they may leave nothing to resist the
//! nodes' sliding, so they are let in only as far as the pressure is even.

use glam::{DMat3, DVec3};

use super::equations::{Edge, Load, Row, in_plane, mean_girth};
use crate::geometry::{Curve, Domain, Planar, Vec2};

/// `rows` has the tensions' forces alone, whose mean pressure is `pressure`.
pub fn add_terms(
    domain: &Domain,
    curve: &Curve,
    edges: &[Edge],
    load: Load,
    pressure: f64,
    rows: &mut [Row],
) {
    let inner = 1..rows.len() - 1;
    let weighted = inner.clone().map(|k| (curve.points[k], rows[k].area_gradient.length()));
    let (moment, surface) =
        weighted.fold((Vec2::ZERO, 0.0), |(sum, all), (point, own)| (sum + point * own, all + own));
    let drive_at = |point: Vec2| pressure + load.slope.dot(moment / surface - point);

    let (mut size, mut deviation) = (0.0, 0.0);
    for k in inner {
        let (gradient, drive) = (rows[k].area_gradient, drive_at(curve.points[k]));
        size += drive.abs() * gradient.length();
        deviation += (rows[k].force.dot(gradient.unit()) + drive * gradient.length()).abs();
    }
    let evenness = (1.0 - 2.0 * deviation / size).max(0.0);

    for (k, edge) in edges.iter().enumerate() {
        let (drive, girth) =
            (drive_at(curve.points[k].lerp(curve.points[k + 1], 0.5)), mean_girth(&rows[k..=k + 1]));
        let twist = 0.5 * evenness * (girth * drive - domain.girth_slope() * edge.tension().y);
        rows[k].next.y_axis.x -= twist;
        rows[k].next.x_axis.y += twist;
        if domain.is_round() {
            let of_volume = edge.tangent.turn_right() * (0.5 * edge.length * drive);
            let next = if curve.closed { (k + 1) % edges.len() } else { k + 1 };
            for (node, tension) in [(k, -edge.tension()), (next, edge.tension())] {
                // At a contact the wall's pull grows with the girth too, and cancels the interface's.
                let tension = if curve.is_contact(node) { Vec2::ZERO } else { tension };
                rows[node].own +=
                    symmetric_product(Vec2::new(evenness * domain.girth_slope(), 0.0), tension - of_volume);
            }
        }
    }
    if load.slope != Vec2::ZERO {
        for row in rows {
            // Where the weight flattens the interface it stiffens it in any case, or a long substep would overshoot.
            let normal = row.area_gradient.unit();
            let flattening = normal * load.slope.dot(normal).max(0.0);
            row.own += symmetric_product(flattening.lerp(load.slope, evenness), row.area_gradient);
        }
    }
}

/// ½(a·bᵀ + b·aᵀ), in the upper left of a block.
pub fn symmetric_product(a: Vec2, b: Vec2) -> DMat3 {
    DMat3::from_cols(in_plane(a * b.x + b * a.x), in_plane(a * b.y + b * a.y), DVec3::ZERO) * 0.5
}
