//! The films of [`crate::scheme::film`], laid cell by cell.

use crate::geometry::{Curve, Place, Vec2};
use crate::physics::Problem;
use crate::scheme::film::{self, Station};

/// In cells. It need only be well above the distance at which an outline touches the solid, a thousandth of
/// the finest cell. At 0.5 a drop's energy rises by 0.8 cells as it lifts off.
const THICKNESS: f64 = 0.02;

pub fn lay(curves: Vec<Curve>, problem: &Problem, cell: f64) -> Vec<Curve> {
    let station = |place: Place| {
        let (_, normal) = problem.domain.point_and_normal(place);
        Station { place, probe: place, lift: Vec2::from_angle(normal) * (THICKNESS * cell) }
    };
    film::lay(curves, problem, &|from, distance| {
        let edges = (distance.abs() / cell).ceil().max(1.0) as usize;
        (0..=edges).map(|k| station(from.moved(distance * k as f64 / edges as f64))).collect()
    })
}
