//! Checks a cap, and makes its ring: a circular arc at Young's angle, sized to hold its area on the real solid.

use std::f64::consts::{FRAC_PI_2, PI};

use super::liquid::floor_under;
use super::outline::Room;
use super::{Cap, Scene};
use crate::error::{Error, Result};
use crate::geometry::{Bodies, Bracket, Extent, Operation, Patch, Profile, Vec2, WIDTH, combine};

/// A cap that would spread to a film or lift off starts this far from doing so: 5°.
const LEAST_ANGLE: f64 = PI / 36.0;
const EDGES: usize = 512;
/// Relative to the area.
const AREA_TOLERANCE: f64 = 1e-10;
const MOST_TRIALS: usize = 60;
/// As a share of the domain. A smaller cap would be lost in the rounding of its outline.
const SMALLEST_AREA: f64 = 1e-9;

/// Circular caps of any radius that stand on one line, at one angle.
struct Family {
    /// The middle of their base.
    foot: Vec2,
    /// The direction of the line, as an angle.
    tilt: f64,
    angle: f64,
    /// A height that is all solid.
    bottom: f64,
}

impl Scene {
    pub(super) fn cap(&self, field: &str, cap: &Cap, room: Room) -> Result<Vec<Vec2>> {
        let Room { domain, scale } = room;
        let floor = floor_under(field, domain)?;
        let (x, area) = self.place_and_area(field, cap, room)?;
        let cosine = self.young_cosine(Vec2::new(x, floor.height_at(x)))?;
        // A tension that is not finite here is refused with the rest of the problem.
        let angle = if cosine.is_nan() { FRAC_PI_2 } else { cosine.clamp(-1.0, 1.0).acos() };
        let angle = angle.clamp(LEAST_ANGLE, PI - LEAST_ANGLE);
        let radius_if_flat = (area / (angle - angle.sin() * angle.cos())).sqrt();
        let largest = room.largest_radius() / angle.min(FRAC_PI_2).sin();

        let liquid_in = |ring: Vec<Vec2>| {
            let alone = [Patch { rings: vec![ring], operation: Operation::Add }];
            combine(&alone, domain, self.spacing()).unwrap_or_default()
        };
        // Where a peak would cut a piece off a cap on the floor's mean level, it stands on the peaks.
        let mut found = None;
        for family in Family::on(floor, x, angle, radius_if_flat * angle.sin()) {
            let radius = radius_for(area, radius_if_flat, largest, |own| liquid_in(family.ring(own)).area());
            let Some(ring) = radius.map(|radius| family.ring(radius)) else { break };
            if Bodies::of(&liquid_in(ring.clone()), domain).list().len() == 1 {
                return Ok(ring);
            }
            found.get_or_insert(ring);
        }
        found.ok_or_else(|| {
            let message = format!(
                "a cap of {} does not fit at x = {}; make it smaller, or the domain larger",
                scale.area_in_words(area),
                scale.length_in_words(x)
            );
            Error::input(&format!("{field}.size"), message)
        })
    }

    pub(super) fn place_and_area(&self, field: &str, cap: &Cap, room: Room) -> Result<(f64, f64)> {
        let Room { domain, scale } = room;
        let x = match &cap.x {
            Some(given) => self.place_across(&format!("{field}.x"), given, scale)?,
            None => 0.5 * WIDTH,
        };
        let field = format!("{field}.size");
        let area = self.value(&field, &cap.size)? / scale.area(1.0);
        let smallest = SMALLEST_AREA * WIDTH * domain.size().y;
        if area >= smallest && area < domain.fluid_area() {
            return Ok((x, area));
        }
        let [area, least, most] = [area, smallest, domain.fluid_area()].map(|own| scale.area_in_words(own));
        let message = format!("the area is {area}, but must be from {least} up to the room there is, {most}");
        Err(Error::input(&field, message))
    }
}

impl Family {
    /// The first stands on the least-squares line through the floor within `half_base` of `x`. The second
    /// stands on that line raised to clear the floor there.
    fn on(floor: &Profile, x: f64, angle: f64, half_base: f64) -> [Self; 2] {
        const SAMPLES_A_SIDE: i32 = 256;
        let offsets =
            (-SAMPLES_A_SIDE..=SAMPLES_A_SIDE).map(|k| half_base * f64::from(k) / f64::from(SAMPLES_A_SIDE));
        let level = floor.height_at(x);
        let samples: Vec<Vec2> =
            offsets.map(|offset| Vec2::new(offset, floor.height_at(x + offset) - level)).collect();
        let covariance: f64 = samples.iter().map(|sample| sample.x * sample.y).sum();
        let slope = covariance / samples.iter().map(|sample| sample.x * sample.x).sum::<f64>();
        let mean = samples.iter().map(|sample| sample.y).sum::<f64>() / samples.len() as f64;
        let highest = Extent::of(samples.iter().map(|sample| sample.y - slope * sample.x)).greatest;
        let bottom = floor.heights().least - half_base;
        [mean, highest].map(|rise| Self {
            foot: Vec2::new(x, level + rise),
            tilt: slope.atan(),
            angle,
            bottom,
        })
    }

    /// From the arc's ends it goes straight down, so it fills the hollows under it and none beside it.
    fn ring(&self, radius: f64) -> Vec<Vec2> {
        let up = self.tilt + FRAC_PI_2;
        let center = self.foot - Vec2::from_angle(up) * (radius * self.angle.cos());
        let direction = |k: usize| up + self.angle * (2.0 * k as f64 / EDGES as f64 - 1.0);
        let mut ring: Vec<Vec2> =
            (0..=EDGES).map(|k| center + Vec2::from_angle(direction(k)) * radius).collect();
        ring.extend([ring[EDGES], ring[0]].map(|end| Vec2::new(end.x, self.bottom.min(end.y))));
        ring
    }
}

/// By the secant method in √area, which is linear in the radius on a flat floor, and bisection where that strays.
fn radius_for(area: f64, guess: f64, largest: f64, area_with: impl Fn(f64) -> f64) -> Option<f64> {
    let mut too_small = Bracket { holds: 0.0, fails: largest };
    let (mut radius, mut last_radius, mut last_root) = (guess.min(largest), 0.0, 0.0);
    for _ in 0..MOST_TRIALS {
        let found = area_with(radius);
        if (found - area).abs() <= AREA_TOLERANCE * area {
            return Some(radius);
        }
        if found < area {
            too_small.holds = radius
        } else {
            too_small.fails = radius
        }
        let root = found.max(0.0).sqrt();
        let secant = radius + (area.sqrt() - root) * (radius - last_radius) / (root - last_root);
        (last_radius, last_root) = (radius, root);
        let middle = (0.5 * (too_small.holds + too_small.fails)).min(2.0 * radius);
        radius = if secant > too_small.holds && secant < too_small.fails { secant } else { middle };
    }
    // Rounding may keep a small cap from the tolerance.
    Some(last_radius).filter(|_| (last_root * last_root - area).abs() <= 1e-4 * area)
}
