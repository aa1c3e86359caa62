//! Shapes of least energy: Wulff's when free, Winterbottom's on a flat floor.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::{Interface, Model, contact};
use crate::geometry::polyline::{ring_edges, signed_area};
use crate::geometry::{Curve, Shape, Side, Vec2, vec2};

const POINTS: usize = 1440;

/// The point of the Wulff shape whose normal is θ: ξ = σ·n + σ′·t.
pub fn point(interface: &Interface, theta: f64) -> Vec2 {
    let (facet, normal) = (interface.at(theta), Vec2::from_angle(theta));
    normal * facet.tension + normal.left() * facet.torque
}

/// The one body that `liquid` tends to, with the same area and placed at its centre.
/// `None` on a floor that is curved or patterned, or where that body does not fit.
pub fn equilibrium(model: &Model, liquid: &Shape) -> Option<Shape> {
    let (area, solid) = (liquid.area(), model.solid());
    let centre = centre_of(liquid, solid.is_none())?;
    let mut normals = [-FRAC_PI_2, TAU - FRAC_PI_2];
    let mut floor = None;
    if let Some(substrate) = &model.substrate {
        if substrate.patterned_field().is_some() || substrate.solid().floor.points().len() > 2 {
            return None;
        }
        let site = substrate.site(Side::Floor, 0.0);
        let [right, left] = [1.0, -1.0].map(|turn| contact::predicted_angle(&model.vl, site, turn));
        if right == 0.0 {
            let points = [1.0, 0.0].map(|x| vec2(x, site.point.y + area)).to_vec();
            return Shape::new(vec![Curve { points, closed: true }], solid, false);
        }
        if right < PI && liquid.wet_spans().iter().any(|span| span.side == Side::Floor) {
            (normals, floor) = ([FRAC_PI_2 - right, FRAC_PI_2 + left], Some(site.point.y));
        }
    }
    let normal = |k: usize| normals[0] + (normals[1] - normals[0]) * k as f64 / POINTS as f64;
    let unit: Vec<Vec2> = (0..=POINTS).map(|k| point(&model.vl, normal(k))).collect();
    let scale = (area / signed_area(&unit)).sqrt();
    let middle = first_moment(&unit) * (1.0 / signed_area(&unit));
    let lift = floor.map_or(centre.y - scale * middle.y, |floor| floor - scale * unit[0].y);
    let mut points: Vec<Vec2> =
        unit.iter().map(|&point| (point - vec2(middle.x, 0.0)) * scale + vec2(centre.x, lift)).collect();
    let extent = |of: fn(&Vec2) -> f64| {
        [points.iter().map(of).fold(f64::MAX, f64::min), points.iter().map(of).fold(f64::MIN, f64::max)]
    };
    let ([left, right], [bottom, top]) = (extent(|p| p.x), extent(|p| p.y));
    if right - left >= 1.0 || solid.map_or(top - bottom, |_| top) >= 1.0 {
        return None;
    }
    if floor.is_none() {
        let raise = solid.map_or(0.0, |solid| (solid.floor.highest - bottom).max(0.0));
        points.iter_mut().for_each(|point| point.y += raise);
        points[POINTS] = points[0];
    }
    Shape::new(vec![Curve { points, closed: floor.is_none() }], solid, false)
}

/// ∬ (x, y) over a ring.
fn first_moment(ring: &[Vec2]) -> Vec2 {
    ring_edges(ring).fold(Vec2::default(), |sum, [a, b]| sum + (a + b) * (a.cross(b) / 6.0))
}

/// The centroid, with each ring moved by whole periods to lie beside the largest.
fn centre_of(liquid: &Shape, wraps_in_y: bool) -> Option<Vec2> {
    let largest = liquid.rings().iter().max_by(|a, b| signed_area(a).total_cmp(&signed_area(b)))?;
    let centroid = |ring: &[Vec2]| first_moment(ring) * (1.0 / signed_area(ring));
    let moment = liquid.rings().iter().fold(Vec2::default(), |sum, ring| {
        let shift = (centroid(largest) - centroid(ring)).round();
        sum + (centroid(ring) + vec2(shift.x, if wraps_in_y { shift.y } else { 0.0 })) * signed_area(ring)
    });
    Some(moment * (1.0 / liquid.area()))
}
