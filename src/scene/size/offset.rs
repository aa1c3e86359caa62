//! Swells or shrinks the liquid by moving all of its interface the same distance along the normal.

use i_overlay::mesh::float::stroke::offset::StrokeOffset;
use i_overlay::mesh::float::style::{LineCap, LineJoin, StrokeStyle};

use crate::geometry::polyline::{from_pairs, simplify, to_pairs};
use crate::geometry::{Domain, Operation, Patch, Shape, combine};
use crate::scene::root::{LOOSEST_TOLERANCE, parameter_for};

/// In radians: the turn of each chord of a rounded corner.
const ROUNDING_STEP: f64 = 0.05;
/// The band follows the interface to within this share of the distance, which saves most of its vertices.
const BAND_TOLERANCE: f64 = 1e-3;

/// `None` if no distance gives the amount.
pub fn resized(drawn: &Shape, amount: f64, domain: &Domain, spacing: f64) -> Option<Shape> {
    let change = amount - drawn.amount(domain);
    let surface: f64 = drawn.curves().iter().map(|curve| domain.surface_of(&curve.points)).sum();
    let (guess, largest) = (change.abs() / surface, domain.size().length());
    let paths: Vec<_> = drawn
        .curves()
        .iter()
        .map(|curve| to_pairs(&simplify(&curve.points, BAND_TOLERANCE * guess)))
        .collect();
    let liquid = Patch { rings: drawn.rings_through_solid(domain), operation: Operation::Add };
    let operation = if change > 0.0 { Operation::Add } else { Operation::Erase };
    let moved_by = |distance: f64| {
        let style = StrokeStyle::new(2.0 * distance)
            .line_join(LineJoin::Round(ROUNDING_STEP))
            .start_cap(LineCap::Round(ROUNDING_STEP))
            .end_cap(LineCap::Round(ROUNDING_STEP));
        let band = paths.stroke_as::<i64>(style, false).concat();
        let band = Patch { rings: band.iter().map(|ring| from_pairs(ring)).collect(), operation };
        combine(&[liquid.clone(), band], domain, spacing).unwrap_or_default()
    };
    let change_with =
        |distance: f64| (moved_by(distance).amount(domain) - drawn.amount(domain)) * change.signum();
    let liquid = moved_by(parameter_for(change.abs(), guess, largest, change_with)?);
    Some(liquid).filter(|own| (own.amount(domain) / amount - 1.0).abs() < LOOSEST_TOLERANCE)
}
