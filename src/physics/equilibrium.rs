//! Shapes at rest: Wulff's when free and, on a flat floor, Winterbottom's or a film.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::contact::{Wetting, predicted_angle};
use super::{Interface, Problem, Site};
use crate::geometry::polyline::{centroid, signed_area};
use crate::geometry::{Axis, Curve, CurveEnd, Extent, Shape, Span, Surface, Vec2, WIDTH, centre};

const EDGES: usize = 1440;
/// A polygon of that many edges has this much more energy than the true shape, at most, as a share of its
/// interface's. Near faceting it comes to 1e-5.
const POLYGON_EXCESS: f64 = 1e-4;

/// The one body that `liquid` tends to, with the same area and placed at its centre.
///
/// `None` on a floor that is curved or patterned, among solids, against a mirror, where that body does not fit, and where the liquid
/// already has less energy, as a band round the domain or a drop on the ceiling may.
pub fn predict(problem: &Problem, liquid: &Shape) -> Option<Shape> {
    let touches_mirror = |span: &Span| {
        let wall = problem.domain.wall(span.wall);
        let segments = wall.vertices_between(span.from, span.to).map(|(segment, _)| segment);
        segments.chain([wall.locate(span.from).segment]).any(|k| wall.faces()[k].surface == Surface::Mirror)
    };
    if liquid.rings().is_empty()
        || problem.domain.has_solids()
        || liquid.wet_spans().iter().any(touches_mirror)
    {
        return None;
    }
    let shape = match problem.domain.floor() {
        None => wulff(problem, liquid)?,
        Some(floor) if floor.is_flat() && problem.walls.patterned_field().is_none() => {
            on_flat_floor(problem, liquid)?
        }
        Some(_) => return None,
    };
    let allowance = POLYGON_EXCESS * problem.vl.energy(&shape);
    (problem.energy(&shape) <= problem.energy(liquid) + allowance).then_some(shape)
}

fn on_flat_floor(problem: &Problem, liquid: &Shape) -> Option<Shape> {
    let domain = &problem.domain;
    let floor = problem.site(domain.place_of(Vec2::new(0.5 * WIDTH, domain.floor()?.heights().least))?);
    let is_on_floor = |span: &Span| domain.wall(span.wall).surface_at(span.from) == Surface::Floor;
    let touches_floor = liquid.wet_spans().iter().any(is_on_floor);
    let drop = match Wetting::at(&problem.vl, floor) {
        Wetting::Complete => return film(problem, liquid, floor),
        Wetting::Partial if touches_floor => winterbottom(problem, liquid, floor),
        Wetting::Partial | Wetting::None => wulff(problem, liquid),
    };
    // A drop cannot know of the film, but a film that is thin enough gives way to a drop.
    let is_film = touches_floor && liquid.curves().iter().any(|curve| curve.goes_round(&problem.domain));
    let candidates = drop.into_iter().chain(film(problem, liquid, floor).filter(|_| is_film));
    candidates.min_by(|a, b| problem.energy(a).total_cmp(&problem.energy(b)))
}

fn film(problem: &Problem, liquid: &Shape, floor: Site) -> Option<Shape> {
    let surface = floor.point.y + liquid.area() / WIDTH;
    let points = vec![Vec2::new(WIDTH, surface), Vec2::new(0.0, surface)];
    let closed = problem.domain.period(Axis::Horizontal).is_some();
    Shape::bounded_by(vec![Curve { points, closed }], &problem.domain).ok()
}

/// The part of the Wulff shape that meets the floor at the two contact angles.
fn winterbottom(problem: &Problem, liquid: &Shape, floor: Site) -> Option<Shape> {
    let [from, to] = [CurveEnd::Start, CurveEnd::Finish]
        .map(|end| end.liquid_normal(FRAC_PI_2, predicted_angle(&problem.vl, floor, end)));
    let mut points = in_place_of(liquid, wulff_arc(&problem.vl, from, to), problem);
    let lift = floor.point.y - points[0].y;
    points.iter_mut().for_each(|point| point.y += lift);
    if_it_fits(Curve { points, closed: false }, problem)
}

fn wulff(problem: &Problem, liquid: &Shape) -> Option<Shape> {
    let mut points = in_place_of(liquid, wulff_arc(&problem.vl, -FRAC_PI_2, TAU - FRAC_PI_2), problem);
    if let Some(floor) = problem.domain.floor() {
        let sunk = floor.heights().greatest - Extent::along(Axis::Vertical, &points).least;
        points.iter_mut().for_each(|point| point.y += sunk.max(0.0));
    }
    points[EDGES] = points[0];
    if_it_fits(Curve { points, closed: true }, problem)
}

/// The Wulff shape between two angles of its normal.
fn wulff_arc(vl: &Interface, from: f64, to: f64) -> Vec<Vec2> {
    (0..=EDGES).map(|k| vl.wulff_point(from + (to - from) * k as f64 / EDGES as f64)).collect()
}

/// `polygon`, scaled and moved to have the area and the centre of `liquid`.
fn in_place_of(liquid: &Shape, polygon: Vec<Vec2>, problem: &Problem) -> Vec<Vec2> {
    let target = centre(liquid.rings().iter().map(Vec::as_slice), &problem.domain);
    let (scale, middle) = ((liquid.area() / signed_area(&polygon)).sqrt(), centroid(&polygon));
    polygon.into_iter().map(|point| (point - middle) * scale + target).collect()
}

fn if_it_fits(curve: Curve, problem: &Problem) -> Option<Shape> {
    let domain = &problem.domain;
    let fits = [Axis::Horizontal, Axis::Vertical].into_iter().all(|axis| {
        let extent = Extent::along(axis, &curve.points);
        match domain.period(axis) {
            Some(period) => extent.length() < period,
            None => extent.least > -1e-12 && extent.greatest < domain.size().get_coord(axis),
        }
    });
    if fits { Shape::bounded_by(vec![curve], domain).ok() } else { None }
}
