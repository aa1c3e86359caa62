//! Which contact angle to impose during a substep: that of the site where the contact will end up.
//!
//! Taking the angle of the site it is on would make a contact chatter across a stripe's edge or a
//! corner. Solving for where it stops gives any angle between those on the two sides, which is pinning.
//! Hysteresis is the same with both sides at one place: any angle from the receding to the advancing one.

use std::f64::consts::PI;

use super::kernel::SHELLS;
use crate::geometry::{Bracket, Contact, CurveEnd, Place, Sounding, Vec2, polyline, sorted_by};
use crate::physics::{Problem, contact};
use crate::scheme::filter::Substep;
use crate::scheme::texture::{BESIDE_VERTEX, Texture, either_side_of_vertices};

/// A contact any flatter than this could not be placed along the wall. It is also the least angle that a
/// drop can rest at.
const LEAST_ANGLE: f64 = PI / 180.0;
/// The wall is searched in strides of this share of the kernel's radius. At 1 they pass over teeth, and a
/// toothed floor takes 1.4 times the substeps. Much less, and the search ends short of the outer shell.
const STRIDE_PER_RADIUS: f64 = 1.0 / 8.0;
/// In cells.
const LEAST_STRIDE: f64 = 0.25;
/// So the search ends a little beyond the outer shell, which is as far as a substep can move a contact.
const MOST_STRIDES: u32 = 12;
/// Stripes finer than the grid are searched in strides this many times shorter.
const FINE_STRIDES: u32 = 8;

/// A contact angle, and the point of the wall at which the interface is to have it.
#[derive(Clone, Copy)]
pub struct ImposedAngle {
    /// How far the contact advances to come here. Negative if it recedes.
    pub advance: f64,
    pub point: Vec2,
    pub wall_normal: f64,
    pub angle: f64,
    /// How fast the weight's and the hoop's pressures grow along the outline, away from the wall.
    pub pressure_gradient: f64,
}

/// Which way a contact goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Travel {
    Advancing,
    Receding,
}

impl ImposedAngle {
    /// What the contact condition gives once the contact has advanced by `distance`.
    fn after_advancing(problem: &Problem, contact: &Contact, distance: f64, travel: Travel) -> Self {
        let site = problem.site(contact.advanced(distance));
        let site = if travel == Travel::Advancing { site.advancing() } else { site.receding() };
        let angle = contact::predicted_angle(&problem.vl, site, contact.end);
        Self {
            advance: distance,
            point: site.point,
            wall_normal: site.normal,
            angle: angle.clamp(LEAST_ANGLE, PI - LEAST_ANGLE),
            pressure_gradient: 0.0,
        }
    }

    /// θ.
    pub fn liquid_normal(self, end: CurveEnd) -> f64 {
        end.liquid_normal(self.wall_normal, self.angle)
    }

    fn lerp(self, other: Self, t: f64) -> Self {
        Self {
            advance: self.advance + t * (other.advance - self.advance),
            point: self.point.lerp(other.point, t),
            wall_normal: self.wall_normal + t * (other.wall_normal - self.wall_normal),
            angle: self.angle + t * (other.angle - self.angle),
            ..self
        }
    }
}

/// Where the filter will put the interface at a contact: in line with the weighted mean of the points at
/// which the shells cross it, and then pushed outward by the pressure.
#[derive(Clone, Copy)]
struct Forecast<'a> {
    substep: &'a Substep<'a>,
    contact: &'a Contact,
    kernel_radius: f64,
    mean_crossing: Vec2,
    /// How far a unit of pressure pushes it.
    per_pressure: f64,
    /// How far a unit of the pressure's gradient moves the crossings. It moves those of the ghost the other way.
    per_gradient: f64,
}

impl<'a> Forecast<'a> {
    fn new(substep: &'a Substep, contact: &'a Contact, present: ImposedAngle) -> Self {
        let interface = substep.problem.vl.at(present.liquid_normal(contact.end));
        let kernel_radius = (2.0 * substep.dt * interface.diffusivity()).sqrt();
        let (mut mean_crossing, mut mean_cube) = (Vec2::ZERO, 0.0);
        for shell in SHELLS {
            let mut points =
                polyline::at_intervals(contact.path(substep.liquid.curves()), shell.size * kernel_radius);
            mean_crossing += points.nth(1).unwrap_or(contact.point) * shell.share;
            mean_cube += (shell.size * kernel_radius).powi(3) * shell.share;
        }
        let (per_pressure, per_gradient) =
            (interface.mobility * substep.dt, mean_cube / (6.0 * interface.stiffness));
        Self { substep, contact, kernel_radius, mean_crossing, per_pressure, per_gradient }
    }

    /// Whether an interface with this angle would leave its point of the wall dry.
    fn leaves_dry(&self, imposed: ImposedAngle) -> bool {
        let (Self { substep, contact, .. }, theta) = (*self, imposed.liquid_normal(self.contact.end));
        let pushed_by = self.per_pressure * substep.push_at(contact.curve, contact.point, theta)
            - self.per_gradient * pressure_gradient(substep, contact, imposed);
        (imposed.point - self.mean_crossing).dot(Vec2::from_angle(theta)) > pushed_by
    }
}

/// For a contact at rest with this angle. As dξ = s·κ·dX, the hoop's part is (s·κ − ξ_x/x)·dx/x.
fn pressure_gradient(substep: &Substep, contact: &Contact, imposed: ImposedAngle) -> f64 {
    let Substep { problem, drive, .. } = *substep;
    if drive.slope == Vec2::ZERO && !problem.domain.is_round() {
        return 0.0;
    }
    let heading = Vec2::from_angle(contact.end.heading(imposed.wall_normal, imposed.angle));
    let (point, theta) = (contact.point, imposed.liquid_normal(contact.end));
    let mut gradient = drive.slope.dot(heading);
    if problem.domain.is_round() && point.x > 2.0 * substep.least_radius() {
        let excess = substep.push_at(contact.curve, point, theta) - problem.hoop_pressure(point, theta, 0.0);
        gradient += excess * heading.x / point.x;
    }
    gradient
}

/// The distances by which a contact is tried, in order. On a rough wall they include every face.
fn trial_distances(problem: &Problem, contact: &Contact, texture: Texture, stride: f64) -> Vec<f64> {
    let parts = if texture == Texture::FinerThanGrid { FINE_STRIDES } else { 1 };
    let mut distances: Vec<f64> =
        (1..=MOST_STRIDES * parts).map(|k| f64::from(k) * stride / f64::from(parts)).collect();
    if texture == Texture::Smooth {
        return distances;
    }
    let (own, farthest) =
        (contact.place.arc_length, contact.advanced(distances[distances.len() - 1]).arc_length);
    let (from, to) = (own.min(farthest) - BESIDE_VERTEX, own.max(farthest));
    let beside = either_side_of_vertices(problem.domain.wall(contact.place.wall), from, to + BESIDE_VERTEX);
    distances
        .extend(beside.map(|at| contact.end.sign() * (at - own)).filter(|distance| distance * stride > 0.0));
    sorted_by(&distances, |distance| distance.abs())
}

/// The angle that a contact has now, nearly enough to read its stiffness and its mobility.
fn rough_angle(substep: &Substep, contact: &Contact, wall_normal: f64) -> f64 {
    let mut onward =
        polyline::at_intervals(contact.path(substep.liquid.curves()), 2.0 * substep.grid.spacing());
    contact::angle_of(onward.nth(1).unwrap_or(contact.point) - contact.point, wall_normal, contact.end)
}

/// Walks along the wall to where the forecast changes between wet and dry.
fn angle_to_impose(substep: &Substep, contact: &Contact, texture: Texture) -> ImposedAngle {
    let after =
        |distance: f64, travel| ImposedAngle::after_advancing(substep.problem, contact, distance, travel);
    let least = after(0.0, Travel::Receding);
    let greatest = if substep.problem.walls.has_hysteresis() { after(0.0, Travel::Advancing) } else { least };
    let present = if substep.problem.walls.has_hysteresis() {
        ImposedAngle {
            angle: rough_angle(substep, contact, least.wall_normal).min(greatest.angle).max(least.angle),
            ..least
        }
    } else {
        least
    };
    let forecast = Forecast::new(substep, contact, present);
    let recedes = forecast.leaves_dry(least);
    if !recedes && forecast.leaves_dry(greatest) {
        let blend =
            Bracket { holds: 0.0, fails: 1.0 }.halved(16, |t| !forecast.leaves_dry(least.lerp(greatest, t)));
        return least.lerp(greatest, blend.holds);
    }
    let at = |distance: f64| after(distance, if recedes { Travel::Receding } else { Travel::Advancing });
    let moves_past = |imposed: ImposedAngle| forecast.leaves_dry(imposed) == recedes;

    let length = (STRIDE_PER_RADIUS * forecast.kernel_radius).max(LEAST_STRIDE * substep.grid.spacing());
    let distances =
        trial_distances(substep.problem, contact, texture, if recedes { -length } else { length });
    let Some(too_far) = distances.iter().position(|&distance| !moves_past(at(distance))) else {
        return at(distances[distances.len() - 1]);
    };
    let last_passed = if too_far == 0 { 0.0 } else { distances[too_far - 1] };
    let stop = Bracket { holds: last_passed, fails: distances[too_far] }
        .halved(8, |distance| moves_past(at(distance)));
    // The bracket may hold a jump of the wall, so the angle is then sought between its two sides.
    let (before, after) = (at(stop.holds), at(stop.fails));
    let blend = Bracket { holds: 0.0, fails: 1.0 }.halved(16, |t| moves_past(before.lerp(after, t)));
    before.lerp(after, blend.holds)
}

/// What a kernel finds round a place. A smooth solid counts as rough if the kernel reaches past its middle.
pub fn texture_in_reach(problem: &Problem, place: Place, reach: f64, cell: f64) -> Texture {
    let domain = &problem.domain;
    match Texture::near(problem, place, reach, cell) {
        Texture::Smooth
            if domain.has_solids() && Sounding::thickness(place, 2.0 * reach, domain, cell) < 2.0 * reach =>
        {
            Texture::Rough
        }
        texture => texture,
    }
}

/// A contact, and what is to become of it in a substep.
#[derive(Clone, Copy)]
pub struct Move {
    pub contact: Contact,
    pub texture: Texture,
    pub imposed: ImposedAngle,
    /// Whether it must go exactly where it is told to: on a rough wall, and where it may stick.
    pub needs_foot: bool,
}

impl Move {
    pub fn of(substep: &Substep, contact: Contact, texture: Texture) -> Self {
        let may_stick =
            substep.problem.walls.has_hysteresis() && substep.problem.site(contact.place).hysteresis > 0.0;
        let needs_foot = may_stick || texture != Texture::Smooth;
        let mut imposed = angle_to_impose(substep, &contact, texture);
        imposed.pressure_gradient = pressure_gradient(substep, &contact, imposed);
        Self { contact, texture, imposed, needs_foot }
    }
}
