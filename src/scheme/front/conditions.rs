//! All that a substep needs to know besides the curves: whose they are, what they are to hold, and their weight.

use super::equations::{Equations, Load};
use super::scales::Scales;
use crate::geometry::{Bodies, Curve, Owner};
use crate::physics::{Keep, Pooling, Problem};

pub struct Conditions<'a> {
    pub problem: &'a Problem,
    pub scales: Scales,
    /// Of the curves as they are. What each holds is measured only where they are closed into a shape.
    pub bodies: Bodies,
    pub keep: Keep,
    /// Whether each curve is a pool of its own. Under diffusion even a void keeps its amount.
    pub is_by_curve: bool,
    pub time: f64,
}

impl Conditions<'_> {
    /// Of curves that stand for the same bodies, `elapsed` from now.
    pub fn equations(&self, curves: &[Curve], elapsed: f64) -> Vec<Equations> {
        let (slope, least_radius) = (self.problem.slope(self.time + elapsed), self.scales.least_gap());
        let of_curve = |(curve, owner): (&Curve, &Owner)| {
            Equations::new(self.problem, curve, Load { slope, shift: owner.shift, least_radius })
        };
        curves.iter().zip(self.bodies.owners()).map(of_curve).collect()
    }

    /// Whether the weight is another, `elapsed` from now.
    pub fn tilts_within(&self, elapsed: f64) -> bool {
        self.problem.slope(self.time + elapsed) != self.problem.slope(self.time)
    }

    /// That of the longest curve. A slug in a tube has only short ones, so the liquid's size counts too.
    pub fn relaxation_time(&self, equations: &[Equations]) -> f64 {
        let of_size = self.problem.time_scale((self.scales.thickness * self.scales.perimeter).sqrt());
        equations.iter().fold(of_size, |longest, curve| longest.max(curve.relaxation_time))
    }

    pub fn pool_of(&self, curve: usize) -> usize {
        if self.is_by_curve { curve } else { self.keep.pool_of(&self.bodies, curve) }
    }

    /// The dose `elapsed` from now. However the volume jumps, it moves the interface no faster than a bend of
    /// one edge's radius would.
    pub fn dose_after(&self, curves: &[Curve], elapsed: f64) -> f64 {
        if self.problem.dose.is_none() {
            return self.bodies.dose;
        }
        let surface: f64 = curves.iter().map(|curve| self.problem.domain.surface_of(&curve.points)).sum();
        let speed = self.problem.vl.mean_diffusivity() / self.scales.usual_edge;
        self.problem.dose_at(&self.bodies, self.time + elapsed, speed * elapsed * surface)
    }

    /// What each pool gains as the dose grows by this much.
    pub fn gains(&self, dose: f64) -> Vec<f64> {
        if self.is_by_curve {
            return vec![0.0; self.bodies.owners().len()];
        }
        self.keep.pools(&self.bodies).iter().map(|pool| pool.due * dose / self.bodies.dose).collect()
    }

    /// How far the interface of a pool must move, at most, for each to make its gain.
    pub fn farthest_shift(&self, curves: &[Curve], gains: &[f64]) -> f64 {
        let pooling = Pooling { pool_of: &|curve| self.pool_of(curve), domain: &self.problem.domain };
        pooling.shifts(curves, gains).into_iter().map(f64::abs).fold(0.0, f64::max)
    }

    /// What each pool misses of its `gains`, once each curve has gained its entry of `gained`.
    pub fn shortfalls(&self, mut gains: Vec<f64>, gained: &[f64]) -> Vec<f64> {
        for (curve, own) in gained.iter().enumerate() {
            if let Some(gain) = gains.get_mut(self.pool_of(curve)) {
                *gain -= own;
            }
        }
        gains
    }
}
