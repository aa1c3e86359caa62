//! The liquid's weight. With w = density·acceleration and the tilt α, a unit of liquid has the potential
//!
//! ```text
//! w·(y·cos α − x·sin α)
//! ```
//!
//! where x and y are its body's own, and run on across the seams.

use super::Schedule;
use crate::geometry::{Bodies, Vec2};

#[derive(Clone)]
pub struct Weight {
    /// w, as a tension over a width squared.
    pub per_amount: f64,
    /// In degrees.
    pub tilt: Schedule,
}

impl Weight {
    /// The gradient of the potential. It points up for a drop, and down for a bubble.
    pub fn slope(&self, time: f64) -> Vec2 {
        let up = Vec2::from_angle((self.tilt.at(time) % 360.0).to_radians()).turn_90();
        // So that a drop at 180° has no pull at all along the floor.
        let exact = |part: f64| if part.abs() < 1e-12 { 0.0 } else { part };
        Vec2::new(exact(up.x), exact(up.y)) * self.per_amount
    }

    /// Liquid that reaches right round the domain, downhill, has no potential: it would flow for ever.
    pub fn has_potential(&self, bodies: &Bodies, time: f64) -> bool {
        let slope = self.slope(time);
        bodies.list().iter().all(|body| body.spanned.x * slope.x == 0.0 && body.spanned.y * slope.y == 0.0)
    }
}
