//! What the grid cannot resolve of the liquid as it is now, and of the walls that it meets.

use crate::geometry::{Bodies, Contact, Curve, Domain, Shape, Sounding, Surface, centre};
use crate::physics::{Keep, Problem};
use crate::scheme::Doubt;
use crate::scheme::texture::Texture;

/// In cells. The least kernel reaches 2.5 cells, and sees the far face's fluid from half the thickness on.
const THINNEST_SOLID: f64 = 4.0;
/// In cells: the radius of a solid's curvature about the axis. On a fibre at 20° the angle is 3° off and the rise 0.5%
/// at 12, and they are 27° and 11% off at 3.
const THINNEST_FIBRE: f64 = 12.0;
/// In cells. Across a narrower gap, that kernel reaches from one contact to the other.
const NARROWEST_GAP: f64 = 4.0;
/// The mean thickness of a drop or a bubble, in cells.
const THINNEST_LAYER: f64 = 1.0;
/// In cells. A shorter drop that is as thin is small all over, and is about to vanish.
const SHORTEST_LAYER: f64 = 40.0;
/// In cells: a disc of three cells' radius.
const SMALLEST_BODY: f64 = 28.0;
/// In cells. A puddle rests 0.2% off at 17, and 0.7% off at 8.
const SHORTEST_CAPILLARY_LENGTH: f64 = 10.0;

/// `resolved` is the roughest wall that the method can follow.
pub fn survey(
    problem: &Problem,
    liquid: &Shape,
    bodies: &Bodies,
    cell: f64,
    resolved: Texture,
) -> Vec<Doubt> {
    let domain = &problem.domain;
    let mut doubts = Vec::new();
    for contact in Contact::all_of(liquid.curves(), domain) {
        let (at, texture) = (domain.wrap(contact.point), Texture::near(problem, contact.place, 0.0, cell));
        if texture > resolved {
            doubts.push(if texture == Texture::Rough {
                Doubt::RoughWall { at }
            } else {
                Doubt::FineWall { at }
            });
        } else if texture == Texture::Rough || domain.has_solids() {
            let thickness = Sounding::thickness(contact.place, THINNEST_SOLID * cell, domain, cell);
            doubts.extend((thickness < THINNEST_SOLID * cell).then_some(Doubt::ThinSolid { at }));
        }
        // Where a curve ends on the axis there is no solid.
        if domain.is_round() && at.x > 0.5 * cell && domain.surface_at(contact.place) != Surface::Mirror {
            let outward = domain.point_and_normal(contact.place).1.cos().abs();
            doubts.extend((at.x < THINNEST_FIBRE * cell * outward).then_some(Doubt::ThinFibre { at }));
        }
    }
    doubts.extend(liquid.curves().iter().filter_map(|curve| doubt_about(curve, domain, cell)));
    if problem.keep == Keep::Each && problem.dose.is_none() {
        let mut all = bodies.list().iter();
        let small = all.find(|body| body.area_in(liquid) < SMALLEST_BODY * cell * cell);
        doubts.extend(
            small.map(|body| Doubt::SmallBody { at: domain.wrap(centre(body.rings_in(liquid), domain)) }),
        );
    }
    let is_heavy =
        problem.capillary_length() < SHORTEST_CAPILLARY_LENGTH * cell && !liquid.curves().is_empty();
    doubts.extend(is_heavy.then_some(Doubt::HeavyLiquid));
    doubts
}

fn doubt_about(curve: &Curve, domain: &Domain, cell: f64) -> Option<Doubt> {
    let (length, area) = (curve.length(), curve.enclosed_area(domain));
    let at = domain.wrap(curve.points[curve.points.len() / 2]);
    if !curve.closed
        && length < NARROWEST_GAP * cell
        && area.is_none_or(|area| area > (NARROWEST_GAP * cell).powi(2))
    {
        return Some(Doubt::NarrowGap { at });
    }
    let is_long = length > SHORTEST_LAYER * cell;
    (is_long && area? < THINNEST_LAYER * cell * length).then_some(Doubt::ThinLayer { at })
}
