//! Shapes at rest: Wulff's when free and, on a flat floor, Winterbottom's, Young and Laplace's, or a film.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::contact::{Wetting, predicted_angle};
use super::young_laplace::Sessile;
use super::{Interface, Keep, Liquid, Problem, Site};
use crate::geometry::polyline::centroid;
use crate::geometry::{Axis, Bodies, Contact, Curve, CurveEnd, Extent, Shape, Surface, Vec2, WIDTH, centre};

const EDGES: usize = 1440;
/// A polygon of that many edges has this much more energy than the true shape, at most, as a share of its
/// interface's. Near faceting it comes to 1e-5.
const POLYGON_EXCESS: f64 = 1e-4;
/// A contact may lie this far beyond its wall, as its angle is found by bisection.
const ROUNDING: f64 = 1e-7;
/// It bounds the work, which is done for every frame of the page.
const MOST_POOLS: usize = 32;

/// Liquid that is to become one body.
struct Gathering<'a> {
    problem: &'a Problem,
    amount: f64,
    centre: Vec2,
    curves: Vec<&'a Curve>,
    /// Those on the solid.
    contacts: Vec<Contact>,
    /// The slope of the potential, which is along y.
    weight: f64,
}

/// What `liquid` tends to: one body for each pool, with its amount and placed at its centre.
///
/// `None` on a floor that is curved, patterned or tilted, among solids, against a mirror, where a body does not
/// fit or would fall, and where the liquid already has less energy, as a band round the domain may.
pub fn predict(problem: &Problem, liquid: &Shape, bodies: &Bodies, time: f64) -> Option<Shape> {
    let (domain, slope, pools) = (&problem.domain, problem.slope(time), problem.keep.pools(bodies));
    let is_plain = !domain.has_solids()
        && domain.floor().is_none_or(|floor| floor.is_flat() && problem.walls.patterned_field().is_none());
    if !is_plain || slope.x != 0.0 || !(1..=MOST_POOLS).contains(&pools.len()) {
        return None;
    }
    if liquid.rings().is_empty() || touches_mirror(problem, liquid) {
        return None;
    }
    let (mut all, mut moment) = (Vec::new(), 0.0);
    for (index, pool) in pools.iter().enumerate() {
        let own =
            bodies.list().iter().enumerate().filter(|&(k, _)| problem.keep == Keep::Total || k == index);
        let centre = centre(own.flat_map(|(_, body)| body.rings_in(liquid)), domain);
        let mut gathering = Gathering {
            problem,
            amount: pool.held,
            centre,
            curves: Vec::new(),
            contacts: Vec::new(),
            weight: slope.y,
        };
        for (k, curve) in
            liquid.curves().iter().enumerate().filter(|&(k, _)| problem.keep.pool_of(bodies, k) == index)
        {
            gathering.curves.push(curve);
            gathering.contacts.extend(Contact::both_of(k, curve, domain).into_iter().flatten());
        }
        gathering.contacts.retain(|own| domain.surface_at(own.place) != Surface::Mirror);
        let rested = gathering.at_rest(liquid)?;
        moment += rested.bodies.moment().y;
        all.extend(rested.shape.into_curves());
    }
    let shape = Shape::bounded_by(all, domain).ok()?;
    let are_apart = Bodies::of(&shape, domain).list().len() == pools.len() && !do_overlap(&shape, problem);
    let allowance = POLYGON_EXCESS * problem.vl.energy(&shape, domain);
    let energy = problem.surface_energy(&shape) + slope.y * moment;
    (are_apart && energy <= problem.energy(liquid, bodies, time) + allowance).then_some(shape)
}

fn do_overlap(shape: &Shape, problem: &Problem) -> bool {
    let boxes: Vec<[Extent; 2]> = (shape.curves().iter())
        .map(|curve| [Axis::Horizontal, Axis::Vertical].map(|axis| Extent::along(axis, &curve.points)))
        .collect();
    let middle = |[across, up]: [Extent; 2]| Vec2::new(across.middle(), up.middle());
    let overlap = |a: [Extent; 2], b: [Extent; 2]| {
        let apart = problem.domain.nearest_image(middle(a), middle(b)) - middle(b);
        2.0 * apart.x.abs() < a[0].length() + b[0].length()
            && 2.0 * apart.y.abs() < a[1].length() + b[1].length()
    };
    (0..boxes.len()).any(|k| boxes[..k].iter().any(|&other| overlap(boxes[k], other)))
}

/// Whether the liquid wets a mirror, other than the axis.
fn touches_mirror(problem: &Problem, liquid: &Shape) -> bool {
    liquid.wet_spans().iter().any(|span| {
        let wall = problem.domain.wall(span.wall);
        let segments = wall.vertices_between(span.from, span.to).map(|(segment, _)| segment);
        segments.chain([wall.locate(span.from).segment]).any(|k| {
            let is_axis = problem.domain.is_round() && wall.points()[k].x < 0.5 * WIDTH;
            wall.faces()[k].surface == Surface::Mirror && !is_axis
        })
    })
}

impl Gathering<'_> {
    fn at_rest(&self, liquid: &Shape) -> Option<Liquid> {
        let (problem, domain) = (self.problem, &self.problem.domain);
        let Some(floor) = domain.floor() else { return self.wulff() };
        let is_on = |surface| {
            let is_wet =
                liquid.wet_spans().iter().any(|span| domain.wall(span.wall).surface_at(span.from) == surface);
            let is_film = is_wet && self.curves.iter().any(|curve| curve.goes_round(domain));
            is_film || self.contacts.iter().any(|own| domain.surface_at(own.place) == surface)
        };
        // A free drop falls to the floor, and a free bubble rises to the top edge.
        let is_on_floor = is_on(Surface::Floor) || (self.weight > 0.0 && !is_on(Surface::Ceiling));
        let is_on_top =
            !is_on_floor && (self.weight < 0.0 || (is_on(Surface::Ceiling) && self.needs_integration()));
        let height = if is_on_top { domain.size().y } else { floor.heights().least };
        let site = problem.site(domain.place_of(Vec2::new(0.5 * WIDTH, height))?);
        let drop = match Wetting::at(&problem.vl, site) {
            Wetting::Complete => return self.film(site).filter(|_| !is_on_top),
            Wetting::None if self.weight == 0.0 => self.wulff(),
            _ if !is_on_floor && !is_on_top => self.wulff(),
            _ if self.needs_integration() => self.young_laplace(site, is_on_top),
            _ => self.winterbottom(site),
        };
        // A drop cannot know of the film, but a film that is thin enough gives way to a drop.
        let is_film = is_on(Surface::Floor) && self.curves.iter().any(|curve| curve.goes_round(domain));
        let energy = |own: &Liquid| problem.surface_energy(&own.shape) + self.weight * own.bodies.moment().y;
        drop.into_iter()
            .chain(self.film(site).filter(|_| is_film))
            .min_by(|a, b| energy(a).total_cmp(&energy(b)))
    }

    fn needs_integration(&self) -> bool {
        self.weight != 0.0 || self.problem.domain.is_round() || self.problem.walls.has_hysteresis()
    }

    /// `None` if it would hang, as it then drips.
    fn film(&self, floor: Site) -> Option<Liquid> {
        let domain = &self.problem.domain;
        let surface = floor.point.y + self.amount / (WIDTH * domain.girth(floor.point));
        let points = vec![Vec2::new(WIDTH, surface), Vec2::new(0.0, surface)];
        let film = Curve { points, closed: domain.period(Axis::Horizontal).is_some() };
        self.bounded_by(film).filter(|_| self.weight >= 0.0)
    }

    /// The part of the Wulff shape that meets the floor at the two contact angles.
    fn winterbottom(&self, floor: Site) -> Option<Liquid> {
        let vl = &self.problem.vl;
        let [from, to] = [CurveEnd::Start, CurveEnd::Finish]
            .map(|end| end.liquid_normal(FRAC_PI_2, predicted_angle(vl, floor, end)));
        let mut points = self.in_its_place(wulff_arc(vl, from, to));
        let lift = floor.point.y - points[0].y;
        points.iter_mut().for_each(|point| point.y += lift);
        self.if_it_fits(Curve { points, closed: false })
    }

    fn young_laplace(&self, wall: Site, is_on_top: bool) -> Option<Liquid> {
        let (problem, domain) = (self.problem, &self.problem.domain);
        let [advancing, receding] = [wall.advancing(), wall.receding()]
            .map(|site| predicted_angle(&problem.vl, site, CurveEnd::Start));
        // Hysteresis holds only the base of one drop. A free one lands on a point, and advances from there.
        let (base, middle) = match self.contacts[..] {
            _ if wall.hysteresis == 0.0 => (0.0, None),
            [] => (0.0, None),
            [only] if domain.is_round() => (only.point.x, None),
            [start, finish] if !domain.is_round() && start.curve == finish.curve => {
                ((start.point.x - finish.point.x).abs(), Some(0.5 * (start.point.x + finish.point.x)))
            }
            _ => return None,
        };
        let weight = if is_on_top { -self.weight } else { self.weight };
        let mut points =
            Sessile { problem, amount: self.amount, weight, advancing, receding, base }.outline()?;
        // If σ has the period π, a drop on the top edge is one on the floor, turned round.
        if is_on_top && problem.vl.polar_field().is_some() {
            return None;
        }
        if is_on_top && domain.is_round() {
            points = points.iter().rev().map(|point| Vec2::new(point.x, -point.y)).collect();
        } else if is_on_top {
            points.iter_mut().for_each(|point| *point = -*point);
        }
        let across = match middle {
            _ if domain.is_round() => 0.0,
            Some(middle) => middle - 0.5 * (points[0].x + points[points.len() - 1].x),
            None => self.centre.x - centroid(&points).x,
        };
        points.iter_mut().for_each(|point| *point += Vec2::new(across, wall.point.y));
        self.if_it_fits(Curve { points, closed: false })
    }

    /// `None` if it has weight, as it then falls.
    fn wulff(&self) -> Option<Liquid> {
        let domain = &self.problem.domain;
        let turn = if domain.is_round() { PI } else { TAU };
        let mut points = self.in_its_place(wulff_arc(&self.problem.vl, -FRAC_PI_2, turn - FRAC_PI_2));
        if let Some(floor) = domain.floor() {
            let sunk = floor.heights().greatest - Extent::along(Axis::Vertical, &points).least;
            // About an axis its end must lie on that, and not on the floor.
            let clear = if domain.is_round() { 1e-9 } else { 0.0 };
            points.iter_mut().for_each(|point| point.y += (sunk + clear).max(0.0));
        }
        if domain.is_round() {
            (points[0].x, points[EDGES].x) = (0.0, 0.0);
        } else {
            points[EDGES] = points[0];
        }
        self.if_it_fits(Curve { points, closed: !domain.is_round() }).filter(|_| self.weight == 0.0)
    }

    /// `polygon`, scaled and moved to have the amount and the centre of the liquid. One on the axis stays there.
    fn in_its_place(&self, polygon: Vec<Vec2>) -> Vec<Vec2> {
        let (ratio, middle) = (self.amount / self.problem.domain.amount_in(&polygon), centroid(&polygon));
        let (scale, from, to) = match self.problem.domain.is_round() {
            true => (ratio.cbrt(), Vec2::new(0.0, middle.y), Vec2::new(0.0, self.centre.y)),
            false => (ratio.sqrt(), middle, self.centre),
        };
        polygon.into_iter().map(|point| (point - from) * scale + to).collect()
    }

    fn if_it_fits(&self, curve: Curve) -> Option<Liquid> {
        let domain = &self.problem.domain;
        let fits = [Axis::Horizontal, Axis::Vertical].into_iter().all(|axis| {
            let extent = Extent::along(axis, &curve.points);
            match domain.period(axis) {
                Some(period) => extent.length() < period,
                None => {
                    extent.least > -ROUNDING && extent.greatest < domain.size().get_coord(axis) + ROUNDING
                }
            }
        });
        self.bounded_by(curve).filter(|_| fits)
    }

    fn bounded_by(&self, curve: Curve) -> Option<Liquid> {
        let shape = Shape::bounded_by(vec![curve], &self.problem.domain).ok()?;
        Some(Liquid { bodies: Bodies::of(&shape, &self.problem.domain), shape })
    }
}

/// The Wulff shape between two angles of its normal.
fn wulff_arc(vl: &Interface, from: f64, to: f64) -> Vec<Vec2> {
    (0..=EDGES).map(|k| vl.wulff_point(from + (to - from) * k as f64 / EDGES as f64)).collect()
}
