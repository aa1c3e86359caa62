//! Checks a cap, and makes its ring: a circular arc at the advancing angle, sized to hold its amount on the real solid.

use std::f64::consts::{FRAC_PI_2, PI};

use super::liquid::floor_under;
use super::outline::Room;
use super::{Cap, Scene};
use crate::error::{Error, Result};
use crate::geometry::{Bodies, Bracket, Domain, Extent, Operation, Patch, Profile, Vec2, WIDTH, combine};

/// A cap that would spread to a film or lift off starts this far from doing so: 5°.
const LEAST_ANGLE: f64 = PI / 36.0;
const EDGES: usize = 512;
/// Relative to the amount.
const TOLERANCE: f64 = 1e-10;
const MOST_TRIALS: usize = 60;
/// As a share of the domain. A smaller cap would be lost in the rounding of its outline.
const SMALLEST: f64 = 1e-9;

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
        let (x, amount) = self.place_and_amount(field, cap, room)?;
        let cosine = self.advancing_cosine(Vec2::new(x, floor.height_at(x)))?;
        // A tension that is not finite here is refused with the rest of the problem.
        let angle = if cosine.is_nan() { FRAC_PI_2 } else { cosine.clamp(-1.0, 1.0).acos() };
        let angle = angle.clamp(LEAST_ANGLE, PI - LEAST_ANGLE);
        let radius_if_flat = radius_if_flat(amount, x, angle, domain);
        let largest = room.largest_radius() / angle.min(FRAC_PI_2).sin();

        let liquid_in = |ring: Vec<Vec2>| {
            let alone = [Patch { rings: vec![ring], operation: Operation::Add }];
            combine(&alone, domain, self.spacing()).unwrap_or_default()
        };
        // Where a peak would cut a piece off a cap on the floor's mean level, it stands on the peaks.
        let mut found = None;
        for family in Family::on(floor, x, angle, radius_if_flat * angle.sin(), domain.is_round()) {
            let radius =
                radius_for(amount, radius_if_flat, largest, |own| liquid_in(family.ring(own)).amount(domain));
            let Some(ring) = radius.map(|radius| family.ring(radius)) else { break };
            if Bodies::of(&liquid_in(ring.clone()), domain).list().len() == 1 {
                return Ok(ring);
            }
            found.get_or_insert(ring);
        }
        found.ok_or_else(|| {
            let message = format!(
                "a cap of {} does not fit at x = {}; make it smaller, or the domain larger",
                room.amount_in_words(amount),
                scale.length_in_words(x)
            );
            Error::input(&format!("{field}.size"), message)
        })
    }

    pub(super) fn place_and_amount(&self, field: &str, cap: &Cap, room: Room) -> Result<(f64, f64)> {
        let Room { domain, scale } = room;
        let x = match &cap.x {
            Some(given) => self.place_across(&format!("{field}.x"), given, scale)?,
            None if domain.is_round() => 0.0,
            None => 0.5 * WIDTH,
        };
        let field = format!("{field}.size");
        let (what, unit) =
            if domain.is_round() { ("volume", scale.volume(1.0)) } else { ("area", scale.area(1.0)) };
        let amount = self.value(&field, &cap.size)? / unit;
        let smallest = SMALLEST * WIDTH * domain.size().y;
        if amount >= smallest && amount < domain.capacity() {
            return Ok((x, amount));
        }
        let [amount, least, most] =
            [amount, smallest, domain.capacity()].map(|own| room.amount_in_words(own));
        let message =
            format!("the {what} is {amount}, but must be from {least} up to the room there is, {most}");
        Err(Error::input(&field, message))
    }
}

/// About an axis, that of a drop on it or of a ring, whichever is less.
fn radius_if_flat(amount: f64, x: f64, angle: f64, domain: &Domain) -> f64 {
    let (sine, cosine) = angle.sin_cos();
    let of_ridge = (amount / (domain.girth(Vec2::new(x, 0.0)) * (angle - sine * cosine))).sqrt();
    let of_round_drop = (3.0 * amount / (PI * (1.0 - cosine).powi(2) * (2.0 + cosine))).cbrt();
    if domain.is_round() { of_ridge.min(of_round_drop) } else { of_ridge }
}

impl Family {
    /// The first stands on the least-squares line through the floor within `half_base` of `x`. The second
    /// stands on that line raised to clear the floor there.
    fn on(floor: &Profile, x: f64, angle: f64, half_base: f64, is_round: bool) -> [Self; 2] {
        const SAMPLES_A_SIDE: i32 = 256;
        let offsets =
            (-SAMPLES_A_SIDE..=SAMPLES_A_SIDE).map(|k| half_base * f64::from(k) / f64::from(SAMPLES_A_SIDE));
        let level = floor.height_at(x);
        let height_at = |x: f64| floor.height_at(if is_round { x.abs() } else { x });
        let samples: Vec<Vec2> =
            offsets.map(|offset| Vec2::new(offset, height_at(x + offset) - level)).collect();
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

/// By the secant method in √amount, which for a ridge on a flat floor is linear in the radius, and bisection where that strays.
fn radius_for(amount: f64, guess: f64, largest: f64, amount_with: impl Fn(f64) -> f64) -> Option<f64> {
    let mut too_small = Bracket { holds: 0.0, fails: largest };
    let (mut radius, mut last_radius, mut last_root) = (guess.min(largest), 0.0, 0.0);
    for _ in 0..MOST_TRIALS {
        let found = amount_with(radius);
        if (found - amount).abs() <= TOLERANCE * amount {
            return Some(radius);
        }
        if found < amount {
            too_small.holds = radius
        } else {
            too_small.fails = radius
        }
        let root = found.max(0.0).sqrt();
        let secant = radius + (amount.sqrt() - root) * (radius - last_radius) / (root - last_root);
        (last_radius, last_root) = (radius, root);
        let middle = (0.5 * (too_small.holds + too_small.fails)).min(2.0 * radius);
        radius = if secant > too_small.holds && secant < too_small.fails { secant } else { middle };
    }
    // Rounding may keep a small cap from the tolerance.
    Some(last_radius).filter(|_| (last_root * last_root - amount).abs() <= 1e-4 * amount)
}
