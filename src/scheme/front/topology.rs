//! Notices the changes of topology, which front tracking cannot follow.

use crate::error::Stop;
use crate::geometry::polyline::{self, Segment};
use crate::geometry::{Curve, Domain, Shape, Tangled, Vec2, WIDTH};

/// A curve this short is about to vanish.
const SHORTEST_CURVE: f64 = 2e-3 * WIDTH;
/// Edges this near a seam are looked at from both its sides. No edge is nearly as long.
const NEAR_SEAM: f64 = 0.1 * WIDTH;

/// The shape that the curves bound, unless its topology is about to change.
pub fn unchanged(curves: Vec<Curve>, domain: &Domain) -> Result<Shape, Stop> {
    if curves.iter().any(|curve| curve.length() < SHORTEST_CURVE) {
        return Err(Stop::Vanishing);
    }
    if curves.iter().any(|curve| touches_solid(curve, domain)) {
        return Err(Stop::Touchdown);
    }
    let shape = Shape::bounded_by(curves, domain).map_err(|Tangled| Stop::InterfacesMeet)?;
    if polyline::crossings_exceed(&edges_in_one_period(&shape, domain), 0) {
        return Err(Stop::InterfacesMeet);
    }
    Ok(shape)
}

fn touches_solid(curve: &Curve, domain: &Domain) -> bool {
    (0..curve.points.len()).any(|k| !curve.is_contact(k) && domain.is_solid(curve.points[k], 0.0))
}

/// Every edge, moved into the domain. Those just past a seam are repeated beyond the opposite one.
fn edges_in_one_period(shape: &Shape, domain: &Domain) -> Vec<Segment> {
    let mut edges = Vec::new();
    for [a, b] in shape.segments() {
        let copy = domain.copy_holding(a);
        let first_image = edges.len();
        // Shortened a little, so that rounding cannot make neighbours cross.
        edges.push([1e-6, 1.0 - 1e-6].map(|t| a.lerp(b, t) - copy));
        for &axis in domain.periodic_axes().iter().filter(|&&axis| (a - copy).get_coord(axis) < NEAR_SEAM) {
            let period: Vec2 = axis.pack_vec2(domain.size().get_coord(axis), 0.0);
            for image in first_image..edges.len() {
                edges.push(edges[image].map(|end| end + period));
            }
        }
    }
    edges
}
