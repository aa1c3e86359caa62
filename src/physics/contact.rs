//! Contact angles: those that theory predicts, and those that an outline shows.
//!
//! A contact angle γ is measured through the liquid. With a the angle of the solid's normal and θ that of
//! the liquid's, the contact condition is
//!
//! ```text
//! σ(θ)·cos(θ − a) − σ′(θ)·sin(θ − a) + σ_LS − σ_VS = 0
//! ```

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::wulff::Facet;
use super::{Interface, Site};
use crate::geometry::fit::{Sample, fitted_value};
use crate::geometry::{Bracket, CurveEnd, Extent, Planar, Vec2, polyline};

/// What the liquid does on a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wetting {
    /// It spreads to a film.
    Complete,
    /// It meets the wall at an angle.
    Partial,
    /// It lifts off.
    None,
}

impl Wetting {
    /// The σ_LS − σ_VS at which a film of liquid, or of vapour, costs as much as none.
    pub fn limits(vl: &Interface, wall_normal: f64) -> Extent {
        Extent { least: -vl.precise_tension(wall_normal), greatest: vl.precise_tension(wall_normal + PI) }
    }

    /// There is no contact angle once σ_LS − σ_VS reaches those limits, to within rounding.
    pub fn at(vl: &Interface, site: Site) -> Self {
        if Self::limits(vl, site.normal).contains(site.wetting_cost * (1.0 + 1e-10)) {
            Self::Partial
        } else if site.wetting_cost < 0.0 {
            Self::Complete
        } else {
            Self::None
        }
    }
}

/// The root of the contact condition, whose left side falls steadily with γ. Where it has none, 0 or π.
pub fn predicted_angle(vl: &Interface, site: Site, end: CurveEnd) -> f64 {
    match Wetting::at(vl, site) {
        Wetting::Complete => 0.0,
        Wetting::None => PI,
        Wetting::Partial => {
            // Along a facet, a small change of angle is a long way on the Wulff shape.
            let halvings = if vl.sharp_shape().is_some() { 42 } else { 28 };
            let recedes =
                |angle: f64| pull_towards_liquid(vl, site.normal, end, angle) + site.wetting_cost > 0.0;
            Bracket { holds: 0.0, fails: PI }.halved(halvings, recedes).holds
        }
    }
}

/// The angles of the two facets that meet at a corner of the Wulff shape, if the wall cuts it there, as nearly as
/// the rounding can tell. Every angle between them meets the contact condition.
pub fn corner_angles(vl: &Interface, site: Site, end: CurveEnd) -> Option<Extent> {
    let (up, facets) = (Vec2::from_angle(site.normal), vl.sharp_shape()?.facets());
    let blur = 0.5 * vl.rounding_angle() * vl.mean_tension();
    let angle_along = |facet: &Facet| end.sign() * facet.normal().angle_to(up);
    let mut found = None;
    for (k, facet) in facets.iter().enumerate() {
        let angles = Extent::of([facet, &facets[(k + 1) % facets.len()]].map(angle_along));
        let is_this_side = angles.least > -1e-9 && angles.length() > vl.rounding_angle();
        if is_this_side && (facet.ends[1].dot(up) + site.wetting_cost).abs() < blur {
            found = Some(angles);
        }
    }
    found
}

/// How hard an interface at a contact angle pulls its contact point along the wall.
fn pull_towards_liquid(vl: &Interface, wall_normal: f64, end: CurveEnd, angle: f64) -> f64 {
    let here = vl.at(end.liquid_normal(wall_normal, angle));
    here.tension * angle.cos() + end.sign() * here.torque * angle.sin()
}

/// The contact angle of an interface that leaves the wall along `heading`, from −π/2 to 3π/2.
pub fn angle_of(heading: Vec2, wall_normal: f64, end: CurveEnd) -> f64 {
    (PI - end.sign() * (heading.angle() - wall_normal)).rem_euclid(TAU) - FRAC_PI_2
}

/// The angle of the facet that `path` starts on, if it does. It is that of the first edge, however short the facet is.
/// Where rounding bends a facet's end, it is that of the chord over a `window` of length, or of the two after it.
pub fn facet_angle(
    vl: &Interface,
    path: impl Iterator<Item = Vec2> + Clone,
    window: f64,
    wall_normal: f64,
    end: CurveEnd,
) -> Option<f64> {
    /// In mean tensions. A smooth Wulff shape has a stiffness of about 1.
    const LEAST_STIFFNESS: f64 = 5.0;
    /// In angles of rounding. A first chord that is farther off the facet is no part of it.
    const MOST_BEND: f64 = 3.0;
    vl.sharp_shape()?;
    let first_edge = path.clone().nth(1)? - path.clone().next()?;
    let mut points = polyline::at_intervals(path, window);
    let (first, second, last) = (points.next()?, points.next()?, points.nth(1)?);
    let is_straight = (second - first).angle_to(last - second).abs() < MOST_BEND * vl.rounding_angle();
    let chords = [first_edge, second - first].into_iter().chain(is_straight.then_some(last - second));
    let mut angles = chords.map(|chord| angle_of(chord, wall_normal, end).clamp(0.0, PI));
    angles.find(|&angle| {
        vl.at(end.liquid_normal(wall_normal, angle)).stiffness > LEAST_STIFFNESS * vl.mean_tension()
    })
}

/// The angle at which a polygon leaves the wall, if its edges shorten where it bends, as `front`'s do. The headings
/// of its first edges are extrapolated to the wall, by a parabola in arc length. No edge starts beyond `reach`.
pub fn polygon_angle(
    vl: &Interface,
    path: impl Iterator<Item = Vec2> + Clone,
    reach: f64,
    wall_normal: f64,
    end: CurveEnd,
) -> f64 {
    /// So many edges are taken however far they turn. A parabola is fitted to no fewer.
    const FEWEST_EDGES: usize = 4;
    /// In radians. Edges are added until they have turned so far, which averages out their unevenness.
    const ENOUGH_TURN: f64 = 0.1;
    // A node that turns by more is a corner, beyond which the outline says nothing of the contact.
    let corner = if vl.sharp_shape().is_some() { 0.1 } else { 0.5 };
    let mut edges = path.clone().zip(path.skip(1)).map(|(a, b)| b - a).filter(|edge| *edge != Vec2::ZERO);
    let Some(first) = edges.next() else { return FRAC_PI_2 };
    let mut headings = vec![Sample { x: 0.5 * first.length(), value: 0.0, weight: first.length() }];
    let (mut length, mut heading) = (first.length(), 0.0_f64);
    for edge in edges {
        let value = first.angle_to(edge);
        let has_enough = headings.len() >= FEWEST_EDGES && heading.abs() > ENOUGH_TURN;
        if has_enough || length >= reach || (value - heading).abs() > corner {
            break;
        }
        headings.push(Sample { x: length + 0.5 * edge.length(), value, weight: edge.length() });
        (length, heading) = (length + edge.length(), value);
    }
    let degree = if headings.len() >= FEWEST_EDGES { 2 } else { usize::from(headings.len() > 1) };
    let at_wall = first.angle() + fitted_value(&headings, degree, 0.0);
    angle_of(Vec2::from_angle(at_wall), wall_normal, end).clamp(0.0, PI)
}

/// The angle at which an outline on a grid leaves the wall: that of a circular arc fitted to its first `window` of length.
pub fn measured_angle(path: impl Iterator<Item = Vec2>, window: f64, wall_normal: f64, end: CurveEnd) -> f64 {
    const CHORDS: usize = 16;
    let points: Vec<Vec2> = polyline::at_intervals(path, window / CHORDS as f64).take(CHORDS + 1).collect();
    let [first, .., last] = points[..] else { return FRAC_PI_2 };
    // On a circle the heading is linear in arc length t, here counted from the middle. These weights make
    // a line through the headings as steady as a fit to the points.
    let half = 0.5 * (points.len() - 1) as f64;
    let (mut sum_of_weights, mut sum_of_headings) = (0.0, 0.0);
    let (mut variance, mut covariance) = (f64::MIN_POSITIVE, 0.0);
    for (k, [a, b]) in polyline::segments(&points).enumerate() {
        let t = k as f64 + 0.5 - half;
        let heading = (last - first).angle_to(b - a);
        let weight = half * half - t * t;
        sum_of_weights += weight;
        sum_of_headings += weight * heading;
        variance += weight * t * t;
        covariance += weight * t * heading;
    }
    let at_start = (last - first).angle() + sum_of_headings / sum_of_weights - half * covariance / variance;
    angle_of(Vec2::from_angle(at_start), wall_normal, end).clamp(0.0, PI)
}
