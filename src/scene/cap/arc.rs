//! The outlines of caps: circular arcs that stand on a line, in families of one parameter.

use std::f64::consts::FRAC_PI_2;

use super::spreading::Site;
use crate::geometry::{Extent, Vec2};
use crate::scene::outline::Room;

const EDGES: usize = 512;

/// What the caps of a family have in common. Angles are in radians.
#[derive(Clone, Copy)]
pub enum Base {
    /// The contact angle. The parameter is the radius.
    Free { angle: f64 },
    /// The same up to a height. A larger cap is parted at its top, and a flat stretch is put in.
    Puddle { angle: f64, height: f64 },
    /// The contacts, which lie `half_width` to either side of x = `middle`. The parameter is the height, and `angle`
    /// is about that of the cap which has the right amount.
    Pinned { angle: f64, middle: f64, half_width: f64 },
}

impl Base {
    pub fn angle(self) -> f64 {
        let (Self::Free { angle } | Self::Puddle { angle, .. } | Self::Pinned { angle, .. }) = self;
        angle
    }
}

#[derive(Clone, Copy)]
pub struct Family {
    base: Base,
    /// The middle of the base.
    foot: Vec2,
    /// The direction of the line that the caps stand on, as an angle.
    tilt: f64,
    /// A height that is all solid.
    bottom: f64,
}

impl Family {
    /// The first stands on the least-squares line through the floor under the cap. The second stands on that line
    /// raised to clear the floor there.
    pub fn on(site: Site, base: Base) -> [Self; 2] {
        const SAMPLES_A_SIDE: i32 = 256;
        let (x, half_base) = match base {
            Base::Pinned { middle, half_width, .. } => (middle, half_width),
            Base::Free { angle } | Base::Puddle { angle, .. } => {
                (site.x, site.radius_if_flat(angle) * angle.sin())
            }
        };
        let offsets =
            (-SAMPLES_A_SIDE..=SAMPLES_A_SIDE).map(|k| half_base * f64::from(k) / f64::from(SAMPLES_A_SIDE));
        let floor = site.floor;
        let level = floor.height_at(x);
        let height_at = |x: f64| floor.height_at(if site.room.domain.is_round() { x.abs() } else { x });
        let samples: Vec<Vec2> =
            offsets.map(|offset| Vec2::new(offset, height_at(x + offset) - level)).collect();
        let covariance: f64 = samples.iter().map(|sample| sample.x * sample.y).sum();
        let slope = covariance / samples.iter().map(|sample| sample.x * sample.x).sum::<f64>();
        let mean = samples.iter().map(|sample| sample.y).sum::<f64>() / samples.len() as f64;
        let highest = Extent::of(samples.iter().map(|sample| sample.y - slope * sample.x)).greatest;
        let bottom = floor.heights().least - half_base;
        [mean, highest].map(|rise| Self {
            base,
            foot: Vec2::new(x, level + rise),
            tilt: slope.atan(),
            bottom,
        })
    }

    /// Whether a cap on another family's line would be tall enough to reach this one's.
    pub fn is_within_reach_of(&self, lower: &Self, site: Site) -> bool {
        let angle = self.base.angle();
        self.foot.y - lower.foot.y < site.radius_if_flat(angle) * (1.0 - angle.cos())
    }

    /// The parameter that would serve on a level floor with nothing in the way.
    pub fn guess(&self, site: Site) -> f64 {
        match self.base {
            Base::Free { angle } | Base::Puddle { angle, .. } => site.radius_if_flat(angle),
            Base::Pinned { angle, half_width, .. } => half_width * (0.5 * angle).tan(),
        }
    }

    /// The greatest parameter whose outline is within the limits.
    pub fn largest(&self, room: Room) -> f64 {
        match self.base {
            Base::Free { angle } | Base::Puddle { angle, .. } => {
                room.largest_radius() / angle.min(FRAC_PI_2).sin()
            }
            Base::Pinned { .. } => 2.0 * room.largest_radius(),
        }
    }

    /// From the arc's ends it goes straight down, so it fills the hollows under it and none beside it.
    pub fn ring(&self, parameter: f64) -> Vec<Vec2> {
        let (angle, radius, half_flat) = match self.base {
            Base::Free { angle } => (angle, parameter, 0.0),
            Base::Puddle { angle, height } => {
                let radius = parameter.min(height / (1.0 - angle.cos()));
                (angle, radius, (parameter - radius) * angle.min(FRAC_PI_2).sin())
            }
            Base::Pinned { half_width, .. } => {
                let half_base = half_width / self.tilt.cos();
                let angle = 2.0 * (parameter / half_base).atan();
                (angle, half_base / angle.sin(), 0.0)
            }
        };
        let up = self.tilt + FRAC_PI_2;
        let center = self.foot - Vec2::from_angle(up) * (radius * angle.cos());
        let on_arc =
            |k: usize| center + Vec2::from_angle(up + angle * (2.0 * k as f64 / EDGES as f64 - 1.0)) * radius;
        let outward = Vec2::from_angle(self.tilt) * half_flat;
        let mut ring: Vec<Vec2> = (0..=EDGES / 2).map(|k| on_arc(k) + outward).collect();
        ring.extend((EDGES / 2..=EDGES).map(|k| on_arc(k) - outward));
        ring.dedup();
        ring.extend([ring[ring.len() - 1], ring[0]].map(|end| Vec2::new(end.x, self.bottom.min(end.y))));
        ring
    }
}
