//! The pressure that an outline shows.
//!
//! ```text
//! p = s·κ + ξ_x/x + potential          ξ = σ·n + σ′·t
//! ```
//!
//! The second term is the hoop's, and is there only about an axis. At rest p is μ all over a pool.

use super::Problem;
use crate::geometry::polyline::segments;
use crate::geometry::{Curve, Planar, Vec2};

/// A curve, and the whole periods from it to where its body has travelled.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub curve: &'a Curve,
    pub shift: Vec2,
}

impl Problem {
    /// ξ_x/x, for the normal at the angle θ. The radius counts as at least `least_radius`.
    pub fn hoop_pressure(&self, point: Vec2, theta: f64, least_radius: f64) -> f64 {
        if self.domain.is_round() { self.vl.wulff_point(theta).x / point.x.max(least_radius) } else { 0.0 }
    }

    /// As dξ = s·κ·dX, at rest ξ + ∫(p − s·κ) dX is μ·X and a constant. This is the μ that fits that best, by least
    /// squares, which needs no second derivative of an outline that a grid has traced. `None` with no curves.
    pub fn fitted_multiplier(&self, curves: &[Placed], time: f64) -> Option<f64> {
        let slope = self.slope(time);
        let (mut covariance, mut variance, mut potential, mut perimeter) = (0.0, 0.0, 0.0, 0.0);
        for &Placed { curve, shift } in curves {
            let moment: Vec2 = segments(&curve.points).map(|[a, b]| a.lerp(b, 0.5) * (b - a).length()).sum();
            let (mean, mut integral) = (moment / curve.length(), Vec2::ZERO);
            for [a, b] in segments(&curve.points) {
                let (middle, length, theta) =
                    (a.lerp(b, 0.5), (b - a).length(), (b - a).turn_right().angle());
                let besides =
                    slope.dot(middle + shift) + self.hoop_pressure(middle, theta, 0.25 * length + 1e-12);
                let left_side = self.vl.wulff_point(theta) + integral + (b - a) * (0.5 * besides);
                integral += (b - a) * besides;
                covariance += length * (middle - mean).dot(left_side);
                variance += length * (middle - mean).length_squared();
                (potential, perimeter) = (potential + length * besides, perimeter + length);
            }
        }
        // A curve of one edge is straight.
        (perimeter > 0.0).then(|| if variance > 0.0 { covariance / variance } else { potential / perimeter })
    }
}
