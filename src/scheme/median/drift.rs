//! Makes a drop travel at the speed that the net force on it gives.
//!
//! The energy does not change as a drop slides along a uniform floor, so the true forces on it add up to nothing. The
//! filter's errors need not. The ghosts and the grid's blur shift the two contact angles of a leaning drop by different
//! amounts, so that it walks, and the grid's own ripple can hold back a drop that is driven weakly. But the law of
//! motion can be integrated exactly along a curve, in the direction c of its chord:
//!
//! ```text
//! ∫ girth·(V/m)·(n·c) dℓ = [girth·T·c] from start to finish − (slope·c)·amount
//! ```
//!
//! T is the Cahn–Hoffman tension at the angle that the contact condition gives, and μ drops out. Each curve is moved
//! along its chord until a substep obeys this, just as it is moved along its normal to keep its amount.

use crate::geometry::polyline::segments;
use crate::geometry::{Contact, Curve, Planar, Shape, Vec2};
use crate::physics::Problem;
use crate::physics::contact::{self, Wetting};
use crate::scheme::filter::Next;
use crate::scheme::texture::Texture;

/// In cells for each substep. The integral needs the two outlines close together, and any drift is slower.
const FASTEST: f64 = 0.05;
/// The cosine of the greatest angle between a chord and the wall at its ends. A meniscus cannot slide along its chord.
const ALONG_WALL: f64 = 0.9;
/// In cells: the reach of the least kernel. A corner or a stripe that is this near may pin a contact.
const CLEARANCE: f64 = 3.0;
/// As a share of the tension. A stripe that is any fainter holds a contact within a hundredth of a cell all the same.
const FAINTEST_STRIPE: f64 = 0.05;

/// `None` if no curve is slow and free to slide.
pub fn removed(problem: &Problem, before: &Shape, next: &Next, cell: f64) -> Option<Vec<Curve>> {
    let (old, new) = (before.curves(), next.liquid.shape.curves());
    let mut corrected = None;
    for (index, (old, curve)) in old.iter().zip(new).enumerate() {
        let Some(drag) = Drag::between(old, curve, problem, cell) else { continue };
        let substep = Balance { problem, drag, slope: problem.slope(next.time), dt: next.dt };
        let moved =
            if curve.closed { substep.of_loop(curve, cell) } else { substep.of_open_curve(curve, cell) };
        if let Some(moved) = moved {
            corrected.get_or_insert_with(|| new.to_vec())[index] = moved;
        }
    }
    corrected
}

/// The left side of the law, times the substep's length.
#[derive(Default)]
struct Drag {
    /// ∫girth·(δ/m)·n dℓ, for the normal displacement δ of the substep.
    impulse: Vec2,
    /// What a shift by one unit in x, and in y, would add to that.
    per_shift: [Vec2; 2],
}

impl Drag {
    /// Fills the strip between two curves with triangles. `None` if they are not close all along.
    fn between(old: &Curve, new: &Curve, problem: &Problem, cell: f64) -> Option<Self> {
        let domain = &problem.domain;
        if old.closed != new.closed || old.goes_round(domain) || new.goes_round(domain) {
            return None;
        }
        let apart =
            |k: &usize| (domain.nearest_image(new.points[*k], old.first()) - old.first()).length_squared();
        let edges = new.points.len() - 1;
        let first = if new.closed { (0..edges).min_by(|a, b| apart(a).total_cmp(&apart(b)))? } else { 0 };
        let shift = domain.shift_towards(new.points[first], old.first());
        let new_point =
            |k: usize| new.points[if first + k > edges { first + k - edges } else { first + k }] + shift;

        let (mut drag, mut i, mut j) = (Self::default(), 0, 0);
        while i + 1 < old.points.len() || j < edges {
            let (on_old, on_new) = (old.points[i], new_point(j));
            let takes_old = j == edges
                || old.points.get(i + 1).is_some_and(|&ahead| {
                    (ahead - on_new).length_squared() < (new_point(j + 1) - on_old).length_squared()
                });
            let (from, to) = if takes_old { (on_old, old.points[i + 1]) } else { (on_new, new_point(j + 1)) };
            (i, j) = if takes_old { (i + 1, j) } else { (i, j + 1) };
            let (length, normal) = ((to - from).length(), (to - from).unit().turn_right());
            let area = 0.5 * length * (on_new - on_old).dot(normal);
            if area.abs() > 0.5 * FASTEST * cell * cell {
                return None;
            }
            let weight = domain.girth(from.lerp(to, 0.5)) / problem.vl.at(normal.angle()).mobility;
            drag.impulse += normal * (weight * area);
            // Each stretch of the interface is met twice, once on each curve.
            drag.per_shift[0] += normal * (0.5 * weight * length * normal.x);
            drag.per_shift[1] += normal * (0.5 * weight * length * normal.y);
        }
        Some(drag)
    }

    fn of_shift(&self, shift: Vec2) -> Vec2 {
        self.per_shift[0] * shift.x + self.per_shift[1] * shift.y
    }
}

struct Balance<'a> {
    problem: &'a Problem,
    drag: Drag,
    slope: Vec2,
    dt: f64,
}

impl Balance<'_> {
    /// The impulse that the substep lacks, if the contacts pull with this force.
    fn shortfall(&self, curve: &Curve, pull: Vec2) -> Vec2 {
        (pull - self.slope * self.problem.domain.amount_in(&curve.points)) * self.dt - self.drag.impulse
    }

    /// The shift along a unit `direction` that makes up for it.
    fn shift_along(&self, direction: Vec2, shortfall: Vec2) -> Vec2 {
        direction * (shortfall.dot(direction) / self.drag.of_shift(direction).dot(direction))
    }

    /// A free drop or bubble obeys the law in every direction, and a ring only along its axis.
    /// `None` if a wall may be pushing on it.
    fn of_loop(&self, curve: &Curve, cell: f64) -> Option<Curve> {
        let mut is_near_wall = false;
        for run in curve.points.chunks(CLEARANCE as usize) {
            let ends = [run[0], run[run.len() - 1]];
            self.problem.domain.wall_segments_near(ends, CLEARANCE * cell, &mut |_| is_near_wall = true);
        }
        let (shortfall, [of_x, of_y]) = (self.shortfall(curve, Vec2::ZERO), self.drag.per_shift);
        let shift = match self.problem.domain.is_round() {
            true => self.shift_along(Vec2::new(0.0, 1.0), shortfall),
            false => Vec2::new(shortfall.cross(of_y), of_x.cross(shortfall)) / of_x.cross(of_y),
        };
        let points = curve.points.iter().map(|&point| point + shift).collect();
        (!is_near_wall && shift.length() < FASTEST * cell).then_some(Curve { points, closed: true })
    }

    /// `None` if something may pin it.
    fn of_open_curve(&self, curve: &Curve, cell: f64) -> Option<Curve> {
        let (problem, domain) = (self.problem, &self.problem.domain);
        let (contacts, chord) = (Contact::both_of(0, curve, domain)?, curve.displacement().unit());
        let sites = contacts.map(|contact| problem.site(contact.place));
        let tangents = sites.map(|site| Vec2::from_angle(site.normal).turn_right());
        let runs_along_wall = tangents.iter().all(|tangent| tangent.dot(chord).abs() > ALONG_WALL);
        let is_along_axis = !domain.is_round() || chord.x.abs() < 1e-9;
        if !runs_along_wall
            || !is_along_axis
            || !contacts.iter().all(|contact| self.slides_freely(contact, cell))
        {
            return None;
        }
        let [at_start, at_finish] = [0, 1].map(|k| {
            let (site, end) = (sites[k], contacts[k].end);
            let theta = end.liquid_normal(site.normal, contact::predicted_angle(&problem.vl, site, end));
            problem.vl.wulff_point(theta).turn_90() * domain.girth(site.point)
        });
        let shift = self.shift_along(chord, self.shortfall(curve, at_finish - at_start));
        if shift.length().is_nan() || shift.length() > FASTEST * cell {
            return None;
        }
        let [first, last] = [0, 1].map(|k| {
            let place = contacts[k].place;
            domain.point_at(place.moved(shift.dot(chord) / tangents[k].dot(chord))) - domain.point_at(place)
        });
        let (length, mut along) = (curve.length(), 0.0);
        let mut points = vec![curve.first() + first];
        for [a, b] in segments(&curve.points) {
            along += (b - a).length();
            points.push(b + first.lerp(last, along / length));
        }
        Some(Curve { points, closed: false })
    }

    fn slides_freely(&self, contact: &Contact, cell: f64) -> bool {
        let problem = self.problem;
        let [wet, dry] = [-CLEARANCE, CLEARANCE].map(|cells| problem.site(contact.advanced(cells * cell)));
        [wet, dry]
            .iter()
            .all(|&site| site.hysteresis == 0.0 && Wetting::at(&problem.vl, site) == Wetting::Partial)
            && (wet.wetting_cost - dry.wetting_cost).abs() < FAINTEST_STRIPE * problem.vl.mean_tension()
            && Texture::near(problem, contact.place, CLEARANCE * cell, cell) == Texture::Smooth
    }
}
