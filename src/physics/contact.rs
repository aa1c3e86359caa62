//! Contact angles: those that theory predicts, and those that an outline shows.
//!
//! A contact angle γ is measured through the liquid. With a the angle of the solid's normal, the
//! liquid's normal is θ = a − γ at a curve's start (`turn` = +1) and a + γ at its end (`turn` = −1).

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::{Interface, Site};
use crate::geometry::{Vec2, bisect, polyline};

/// The root of σ(θ)·cos(θ − a) − σ′(θ)·sin(θ − a) + σ_LS − σ_VS, which falls steadily with γ.
/// Exactly 0 where the liquid wets completely, and π where it lifts off.
pub fn predicted_angle(vl: &Interface, site: Site, turn: f64) -> f64 {
    let flat = vl.at(site.normal).tension;
    if site.wetting_cost.abs() >= flat * (1.0 - 1e-12) {
        return if site.wetting_cost < 0.0 { 0.0 } else { PI };
    }
    bisect(0.0, PI, 28, |angle| pull(vl, site.normal, turn, angle) + site.wetting_cost > 0.0)[0]
}

/// How hard an interface at a contact angle pulls its contact point towards the wet side.
fn pull(vl: &Interface, normal: f64, turn: f64, angle: f64) -> f64 {
    let facet = vl.at(normal - turn * angle);
    facet.tension * angle.cos() + turn * facet.torque * angle.sin()
}

/// The contact angle of an interface that leaves the wall along `heading`, from −π/2 to 3π/2.
pub fn angle_of(heading: Vec2, normal: f64, turn: f64) -> f64 {
    (PI - turn * (heading.angle() - normal)).rem_euclid(TAU) - FRAC_PI_2
}

/// The angle at which `path` leaves the wall: that of a circular arc fitted to its first `window` of length.
pub fn measured_angle(path: impl Iterator<Item = Vec2>, window: f64, normal: f64, turn: f64) -> f64 {
    const CHORDS: usize = 16;
    let points: Vec<Vec2> = polyline::at_intervals(path, window / CHORDS as f64).take(CHORDS + 1).collect();
    let [first, .., last] = points[..] else { return FRAC_PI_2 };
    // On a circle the heading is linear in arc length t. These weights make a line through the
    // headings as steady as a fit to the points.
    let half = 0.5 * (points.len() - 1) as f64;
    let (mut weights, mut headings, mut squares, mut products) = (0.0, 0.0, f64::MIN_POSITIVE, 0.0);
    for (k, [a, b]) in polyline::segments(&points).enumerate() {
        let (t, heading) = (k as f64 + 0.5 - half, (last - first).angle_to(b - a));
        let weight = half * half - t * t;
        (weights, headings) = (weights + weight, headings + weight * heading);
        (squares, products) = (squares + weight * t * t, products + weight * t * heading);
    }
    let at_start = (last - first).angle() + headings / weights - half * products / squares;
    angle_of(Vec2::from_angle(at_start), normal, turn).clamp(0.0, PI)
}
