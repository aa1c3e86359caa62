//! A number that may change with time, as the volume and the tilt do.

use crate::formula::{Expression, Variable};

/// It has stopped changing once it never again strays by this share of its size.
const STEADY: f64 = 1e-7;
/// The future is looked at in so many steps, each this much longer than the last. They reach 10¹¹ times the first.
const LOOKS: i32 = 100;
const GROWTH: f64 = 1.3;

#[derive(Clone)]
pub struct Schedule(pub Expression);

impl Schedule {
    pub fn varies(&self) -> bool {
        self.0.uses(Variable::Time)
    }

    pub fn is_finite_at(&self, time: f64) -> bool {
        self.0.at_time(time).is_finite()
    }

    /// Where the formula fails, as sin(t − 1)/(t − 1) does at one point, it is what it was at the start.
    pub fn at(&self, time: f64) -> f64 {
        Some(self.0.at_time(time)).filter(|own| own.is_finite()).unwrap_or_else(|| self.0.at_time(0.0))
    }

    /// Whether it stays as it is at `time`. The first look is `soon` after that.
    pub fn is_steady_from(&self, time: f64, soon: f64) -> bool {
        let now = self.at(time);
        // A formula may overflow in the far future, and that counts as no change.
        let differs = |later: f64| later.is_finite() && (later - now).abs() > STEADY * now.abs().max(1.0);
        !self.varies() || !(0..LOOKS).any(|look| differs(self.0.at_time(time + soon * GROWTH.powi(look))))
    }
}
