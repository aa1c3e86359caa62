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
//!
//! The true Hessian lets all the nodes of a closed curve slide round it at no cost. What resists that here is spread
//! evenly over the nodes, and does not resist a free drop's travel. Holding one node would push the drop sideways.

use std::f64::consts::TAU;

use glam::{DMat3, DVec3};

use super::equations::{Edge, Row, in_plane, mean_girth};
use crate::geometry::{Curve, Domain, Planar, Vec2};

/// The share of the twist, δ × δ′, that a loop goes without, so that its nodes cannot turn freely. A step of Newton's
/// method then overshoots on an oval by a quarter of this.
const AGAINST_TURNING: f64 = 0.25;

/// The pressure in a liquid at rest: d = μ − potential.
pub struct Hydrostatic {
    mean: f64,
    /// Where it has that value.
    centre: Vec2,
    slope: Vec2,
}

impl Hydrostatic {
    /// The one whose mean balances the tensions. `rows` must have the tensions' forces alone.
    pub fn fitted(curve: &Curve, rows: &[Row], slope: Vec2) -> Self {
        let (mut force, mut moment, mut surface) = (0.0, Vec2::ZERO, 0.0);
        for k in free_nodes(curve) {
            let gradient = rows[k].area_gradient;
            force -= rows[k].force.dot(gradient.unit());
            moment += curve.points[k] * gradient.length();
            surface += gradient.length();
        }
        Self { mean: force / surface, centre: moment / surface, slope }
    }

    pub fn at(&self, point: Vec2) -> f64 {
        self.mean + self.slope.dot(self.centre - point)
    }
}

/// Each node that is no contact, once.
fn free_nodes(curve: &Curve) -> std::ops::Range<usize> {
    usize::from(!curve.closed)..curve.points.len() - 1
}

/// `rows` has the tensions' forces alone.
pub fn add_terms(domain: &Domain, curve: &Curve, edges: &[Edge], pressure: &Hydrostatic, rows: &mut [Row]) {
    let (mut size, mut deviation) = (0.0, 0.0);
    for k in free_nodes(curve) {
        let (gradient, drive) = (rows[k].area_gradient, pressure.at(curve.points[k]));
        size += drive.abs() * gradient.length();
        deviation += (rows[k].force.dot(gradient.unit()) + drive * gradient.length()).abs();
    }
    let evenness = (1.0 - 2.0 * deviation / size).max(0.0);

    let mut total_twist = 0.0;
    for (k, edge) in edges.iter().enumerate() {
        let (drive, girth) =
            (pressure.at(curve.points[k].lerp(curve.points[k + 1], 0.5)), mean_girth(&rows[k..=k + 1]));
        let twist = 0.5 * evenness * (girth * drive - domain.girth_slope() * edge.tension().y);
        add_twist(&mut rows[k], twist);
        total_twist += twist;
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
    if curve.goes_round(domain) {
        resist_sliding(curve, edges, rows);
    } else if curve.closed {
        let spared = AGAINST_TURNING * total_twist / edges.len() as f64;
        rows[..edges.len()].iter_mut().for_each(|row| add_twist(row, -spared));
    }
    if pressure.slope != Vec2::ZERO {
        for row in rows {
            // Where the weight flattens the interface it stiffens it in any case, or a long substep would overshoot.
            let normal = row.area_gradient.unit();
            let flattening = normal * pressure.slope.dot(normal).max(0.0);
            row.own += symmetric_product(flattening.lerp(pressure.slope, evenness), row.area_gradient);
        }
    }
}

fn add_twist(row: &mut Row, twist: f64) {
    row.next.y_axis.x -= twist;
    row.next.x_axis.y += twist;
}

/// The surface of a film has no twist to spare, so each node gets a spring along it, as stiff as a loop's of that length.
fn resist_sliding(curve: &Curve, edges: &[Edge], rows: &mut [Row]) {
    let per_surface = AGAINST_TURNING * (TAU / curve.length()).powi(2);
    for (row, edge) in rows.iter_mut().zip(edges) {
        let along = row.area_gradient.turn_90();
        row.own += symmetric_product(along.unit(), along) * (per_surface * edge.interface.tension);
    }
}

/// ½(a·bᵀ + b·aᵀ), in the upper left of a block.
fn symmetric_product(a: Vec2, b: Vec2) -> DMat3 {
    DMat3::from_cols(in_plane(a * b.x + b * a.x), in_plane(a * b.y + b * a.y), DVec3::ZERO) * 0.5
}
