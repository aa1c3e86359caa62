//! The films of [`crate::scheme::film`], laid cell by cell.

use crate::geometry::{Curve, Domain, Place, Vec2, sorted_by};
use crate::physics::Problem;
use crate::scheme::film::{self, Station};
use crate::scheme::texture::{BESIDE_VERTEX, vertices_between};

/// In cells. It need only be well above the distance at which an outline touches the solid, a thousandth of
/// the finest cell. At 0.5 a drop's energy rises by 0.8 cells as it lifts off.
const THICKNESS: f64 = 0.02;

/// On a rough wall a film has a point over each vertex too, or it would cut through the corners.
pub fn lay(curves: Vec<Curve>, problem: &Problem, cell: f64, is_rough: bool) -> Vec<Curve> {
    let domain = &problem.domain;
    film::lay(curves, problem, &|from, distance| {
        let edges = (distance.abs() / cell).ceil().max(1.0) as usize;
        let mut offsets: Vec<f64> = (0..=edges).map(|k| distance * k as f64 / edges as f64).collect();
        if is_rough {
            offsets = with_vertices(offsets, from, domain, cell);
        }
        offsets
            .into_iter()
            .map(|offset| station(from.moved(offset), distance.signum(), domain, cell))
            .collect()
    })
}

/// Adds the wall's vertices to some offsets from a place, and drops those between the ends that crowd a vertex.
fn with_vertices(mut offsets: Vec<f64>, from: Place, domain: &Domain, cell: f64) -> Vec<f64> {
    let (wall, distance) = (domain.wall(from.wall), offsets[offsets.len() - 1]);
    let vertices = |low: f64, high: f64| {
        vertices_between(wall, from.arc_length + low, from.arc_length + high).map(|own| own - from.arc_length)
    };
    let is_clear = |offset: f64| vertices(offset - 0.25 * cell, offset + 0.25 * cell).next().is_none();
    offsets.retain(|&offset| offset == 0.0 || offset == distance || is_clear(offset));
    offsets.extend(vertices(distance.min(0.0) + BESIDE_VERTEX, distance.max(0.0) - BESIDE_VERTEX));
    sorted_by(&offsets, |offset| offset.abs())
}

/// At a vertex it is lifted between the two normals, and asks the face that the film comes along.
fn station(place: Place, sign: f64, domain: &Domain, cell: f64) -> Station {
    let [behind, ahead] = [-sign, sign].map(|side| place.moved(side * BESIDE_VERTEX));
    let normal = 0.5 * (domain.point_and_normal(behind).1 + domain.point_and_normal(ahead).1);
    Station { place, probe: behind, lift: Vec2::from_angle(normal) * (THICKNESS * cell) }
}
