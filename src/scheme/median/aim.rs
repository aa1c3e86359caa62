//! Which contact angle to demand during a step: that of the site where the contact will end up.
//!
//! Taking the angle of the site it is on would make a contact chatter across a stripe's edge or a
//! corner. Solving for where it stops gives any angle between those on the two sides, which is pinning.

use std::f64::consts::PI;

use super::super::filter::Step;
use crate::geometry::{Contact, Vec2, bisect, polyline};
use crate::physics::{Substrate, contact};

/// A contact any flatter than this could not be placed along the wall.
const LEAST_ANGLE: f64 = PI / 180.0;

/// A place on the wall, with the angle of its normal and a contact angle.
#[derive(Clone, Copy)]
pub struct Aim {
    pub point: Vec2,
    pub normal: f64,
    pub angle: f64,
}

impl Aim {
    /// θ, the angle of the liquid's normal.
    pub fn theta(self, turn: f64) -> f64 {
        self.normal - turn * self.angle
    }

    fn lerp(self, other: Self, t: f64) -> Self {
        let blend = |a: f64, b: f64| a + t * (b - a);
        Self {
            point: self.point.lerp(other.point, t),
            normal: blend(self.normal, other.normal),
            angle: blend(self.angle, other.angle),
        }
    }
}

pub fn aim(step: &Step, substrate: &Substrate, contact: &Contact) -> Aim {
    let vl = &step.model.vl;
    let start = substrate.solid().wall(contact.side).along(contact.point.x);
    let after_sliding = |towards_dry: f64| {
        let site = substrate.site(contact.side, start + contact.dry_way() * towards_dry);
        let angle = contact::predicted_angle(vl, site, contact.turn).clamp(LEAST_ANGLE, PI - LEAST_ANGLE);
        Aim { point: site.point, normal: site.normal, angle }
    };
    let here = after_sliding(0.0);

    // The filter brings the interface at the contact into line with the weighted mean of the points
    // where the rings cross it, and μ then pushes it outward.
    let facet = vl.at(here.theta(contact.turn));
    let radius = (2.0 * step.dt * facet.diffusivity()).sqrt();
    let path = contact.path(step.liquid.curves());
    let crossing =
        |size: f64| polyline::at_intervals(path.clone(), size * radius).nth(1).unwrap_or(contact.point);
    let mean = super::RINGS.iter().fold(Vec2::default(), |sum, &(size, share)| sum + crossing(size) * share);
    let push = facet.mobility * step.multiplier * step.dt;
    let is_outside = |aim: Aim| (aim.point - mean).dot(Vec2::from_angle(aim.theta(contact.turn))) > push;

    let retreats = is_outside(here);
    let stride = (radius / 8.0).max(0.25 * step.grid.spacing()) * if retreats { -1.0 } else { 1.0 };
    let falls_short = |slide: f64| is_outside(after_sliding(slide)) == retreats;
    let Some(beyond) = (1..=12).map(|k| f64::from(k) * stride).find(|&slide| !falls_short(slide)) else {
        return after_sliding(12.0 * stride);
    };
    let [short, long] = bisect(beyond - stride, beyond, 8, falls_short).map(after_sliding);
    short.lerp(long, bisect(0.0, 1.0, 16, |t| is_outside(short.lerp(long, t)) == retreats)[0])
}
