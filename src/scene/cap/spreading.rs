//! How far a cap spreads from where it is put down.
//!
//! It is taken to start as a ball, and to spread as a circular arc until its angle is no more than the advancing
//! angle under its contacts. So it stops at the rim of a wettable patch, and by Gibbs's criterion at the edge of a
//! pedestal.

use std::f64::consts::PI;

use super::arc::Base;
use crate::geometry::{Bracket, Profile, TOUCHING, Vec2, WIDTH};
use crate::scene::outline::Room;
use crate::scene::tensions::Tensions;

/// A cap that would spread to a film or lift off starts this far from doing so: 5°.
const LEAST_ANGLE: f64 = PI / 36.0;
const GREATEST_ANGLE: f64 = PI - LEAST_ANGLE;
/// Angles that differ by less than this, 3°, are as good as each other for a start.
const SLIGHT_ANGLE: f64 = PI / 60.0;
const SPREADING_STEPS: u32 = 2048;
const FLOOR_SAMPLES: u32 = 256;
const HALVINGS: usize = 50;

/// Where a cap is put, and how much it is to hold.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub room: Room<'a>,
    pub floor: &'a Profile,
    pub x: f64,
    pub amount: f64,
}

impl Site<'_> {
    /// A point that a cap here covers, unless a solid does.
    pub fn just_above(self) -> Vec2 {
        let margin = 10.0 * TOUCHING;
        let x = self.x.clamp(margin, WIDTH - margin);
        Vec2::new(x, self.floor.height_at(x) + margin * self.room.domain.size().y.min(WIDTH))
    }

    /// About an axis, that of a drop on it or of a ring, whichever is less.
    pub fn radius_if_flat(self, angle: f64) -> f64 {
        let (domain, (sine, cosine)) = (self.room.domain, angle.sin_cos());
        let of_ridge =
            (self.amount / (domain.girth(Vec2::new(self.x, 0.0)) * (angle - sine * cosine))).sqrt();
        let of_round_drop = (3.0 * self.amount / (PI * (1.0 - cosine).powi(2) * (2.0 + cosine))).cbrt();
        if domain.is_round() { of_ridge.min(of_round_drop) } else { of_ridge }
    }

    pub fn spread(self, tensions: &Tensions) -> Base {
        let base = self.spread_over_pattern(tensions);
        self.pinned_on_pedestal(base.angle()).unwrap_or(base)
    }

    /// A cap on a mirror is half of one with twice the amount.
    fn half_base_if_flat(self, angle: f64) -> f64 {
        let domain = self.room.domain;
        let is_halved = domain.has_mirrors() && (self.x == WIDTH || self.x == 0.0 && !domain.is_round());
        let whole = Self { amount: if is_halved { 2.0 * self.amount } else { self.amount }, ..self };
        whole.radius_if_flat(angle) * angle.sin()
    }

    /// The point of the floor that lies `offset` from the site, or its image within the domain.
    fn floor_at(self, offset: f64) -> Vec2 {
        let x = if self.room.domain.has_mirrors() {
            WIDTH - ((self.x + offset).rem_euclid(2.0 * WIDTH) - WIDTH).abs()
        } else {
            (self.x + offset).rem_euclid(WIDTH)
        };
        Vec2::new(x, self.floor.height_at(x))
    }

    fn spread_over_pattern(self, tensions: &Tensions) -> Base {
        let advancing_at =
            |offset: f64| tensions.advancing_angle(self.floor_at(offset)).clamp(LEAST_ANGLE, GREATEST_ANGLE);
        let in_middle = advancing_at(0.0);
        if !tensions.are_patterned() {
            return Base::Free { angle: in_middle };
        }
        let at_contacts = |angle: f64| {
            let half_base = self.half_base_if_flat(angle);
            0.5 * (advancing_at(-half_base) + advancing_at(half_base))
        };
        let spreads = |angle: f64| angle > at_contacts(angle);
        let step = (GREATEST_ANGLE - LEAST_ANGLE) / f64::from(SPREADING_STEPS);
        let mut angles = (1..SPREADING_STEPS).map(|k| GREATEST_ANGLE - step * f64::from(k));
        let stopped = angles.find(|&angle| !spreads(angle)).unwrap_or(LEAST_ANGLE);
        let Bracket { holds: angle, fails } =
            Bracket { holds: stopped + step, fails: stopped }.halved(HALVINGS, spreads);
        if (angle - in_middle).abs() < SLIGHT_ANGLE {
            Base::Free { angle: in_middle }
        } else if at_contacts(fails) - angle > SLIGHT_ANGLE {
            Base::Pinned { angle, middle: self.x, half_width: self.half_base_if_flat(angle) }
        } else {
            Base::Free { angle }
        }
    }

    /// If a cap at this angle would hang over both sides of a lone plateau whose edges can hold it.
    fn pinned_on_pedestal(self, angle: f64) -> Option<Base> {
        let reach = self.half_base_if_flat(angle);
        let [left, right] = [self.edge_within(-reach)?, self.edge_within(reach)?];
        let middle = self.x + 0.5 * (right.distance - left.distance);
        // The ring's straight sides must go down inside the pedestal.
        let half_width = 0.5 * (left.distance + right.distance) - 10.0 * TOUCHING;
        let steepest = (angle + left.slope.min(right.slope)).min(GREATEST_ANGLE);
        let overhangs = |angle: f64| self.half_base_if_flat(angle) > half_width;
        (!overhangs(steepest)).then(|| {
            let angle = Bracket { holds: angle, fails: steepest }.halved(HALVINGS, overhangs).fails;
            Base::Pinned { angle, middle, half_width }
        })
    }

    /// Where a level floor ends, if it then stays lower all the way to `reach`, which has a sign.
    fn edge_within(self, reach: f64) -> Option<Edge> {
        let level = self.floor_at(0.0).y;
        let depth_at = |share: f64| level - self.floor_at(share * reach).y;
        let is_level = |share: f64| depth_at(share).abs() < 1e-3 * TOUCHING;
        let step = 1.0 / f64::from(FLOOR_SAMPLES);
        let mut beyond =
            (1..=FLOOR_SAMPLES).map(|k| step * f64::from(k)).skip_while(|&share| is_level(share));
        let first = beyond.next()?;
        let stays_lower = depth_at(first) > 0.0 && beyond.all(|share| depth_at(share) > TOUCHING);
        stays_lower.then(|| {
            let share = Bracket { holds: first - step, fails: first }.halved(HALVINGS, is_level).holds;
            Edge { distance: share * reach.abs(), slope: depth_at(share + step).atan2(step * reach.abs()) }
        })
    }
}

struct Edge {
    /// From the site.
    distance: f64,
    /// The angle at which the floor falls away.
    slope: f64,
}
