//! Kernels that live on a few closed curves round the origin.
//!
//! At direction α, ring k has radius r_k = R_k·√(2δt) and density ω_k, so an arc dα has mass
//! ω_k·r_k·dα. A median or threshold with this kernel moves an interface at V = −m·s·κ if
//!
//! ```text
//! Σ ω_k R_k² = s(α − π/2)        Σ ω_k = 1 / m(α − π/2)
//! ```
//!
//! These are Guo and Esedoğlu's equations, with the factors that make the time scale right.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Interface;
use crate::error::{Error, Result};
use crate::geometry::Vec2;
use crate::message::brief;

/// Automatic radii lie this far outside the range of √(m·s).
const MARGIN: f64 = 1.1;
/// Circles more alike than this hardly damp waves of length 2r.
const LEAST_RATIO: f64 = 1.618;

/// The fixed interfaces widen the range of m·s by no more than this factor at each end.
const MOST_WIDENING: f64 = 2.0;

/// One straight piece of a ring. Its density is linear: the mass in its first fraction t is
/// mass·t + tilt·t·(t − 1).
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub start: Vec2,
    pub mass: f64,
    pub tilt: f64,
}

/// A closed polygon of arcs.
#[derive(Clone, Debug)]
pub struct Ring {
    pub arcs: Vec<Arc>,
}

impl Ring {
    /// `count` arcs, from the radius and the density at each direction.
    pub fn new(count: usize, radius: impl Fn(f64) -> f64, density: impl Fn(f64) -> f64) -> Self {
        let step = TAU / count as f64;
        // Along a chord r² is in effect interpolated linearly, less r²·Δα²/6 on average. Corners are
        // placed so that its mean is still right; otherwise a sharp minimum of s would be filled in.
        let corner = |k: usize| {
            let [before, here, after] = [-0.5, 0.0, 0.5].map(|t| radius((k as f64 + t) * step).powi(2));
            let square =
                (here - (before + after - 2.0 * here) / 3.0).max(0.25 * here) / (1.0 - step * step / 6.0);
            Vec2::from_angle(k as f64 * step) * square.sqrt()
        };
        let corners: Vec<Vec2> = (0..=count).map(corner).collect();
        let arc = |k: usize| {
            let (start, end) = (corners[k], corners[k + 1]);
            // The mass in dt is ω·r·dα, and r²·dα = (start × end)·dt. Simpson's rule sums it.
            let [first, middle, last] = [start, start.lerp(end, 0.5), end]
                .map(|point| density(point.angle()) * start.cross(end) / point.length());
            let mass = (first + 4.0 * middle + last) / 6.0;
            Arc { start, mass, tilt: (0.5 * (last - first)).max(-mass).min(mass) }
        };
        Self { arcs: (0..count).map(arc).collect() }
    }

    /// Where arc `k` ends.
    pub fn end(&self, k: usize) -> Vec2 {
        self.arcs[(k + 1) % self.arcs.len()].start
    }

    pub fn reach(&self) -> f64 {
        self.arcs.iter().map(|arc| arc.start.length()).fold(0.0, f64::max)
    }

    pub fn longest_arc(&self) -> f64 {
        (0..self.arcs.len()).map(|k| (self.end(k) - self.arcs[k].start).length()).fold(0.0, f64::max)
    }

    pub fn mass(&self) -> f64 {
        self.arcs.iter().map(|arc| arc.mass).sum()
    }
}

/// The radii R_k of one circle or two, the larger first.
#[derive(Clone, Debug)]
pub struct Circles(Vec<f64>);

impl Circles {
    /// Two circles on which the `moving` interfaces have positive weights: R₂² < m·s < R₁². They also
    /// take in the `fixed` ones, as far as that does not make them much coarser.
    pub fn enclosing(moving: &[&Interface], fixed: &[&Interface]) -> Self {
        let widen = |[low, high]: [f64; 2], interface: &&Interface| {
            let [least, greatest] = interface.diffusivity_range();
            [low.min(least), high.max(greatest)]
        };
        let needed = moving.iter().fold([f64::MAX, 0.0], widen);
        let wanted = fixed.iter().fold(needed, widen);
        let (least, greatest) =
            (wanted[0].max(needed[0] / MOST_WIDENING), wanted[1].min(needed[1] * MOST_WIDENING));
        let margin = MARGIN.max((LEAST_RATIO / (greatest / least).sqrt()).sqrt());
        Self(vec![margin * greatest.sqrt(), least.sqrt() / margin])
    }

    /// A scene's own radii, if they can carry the moving interface `vl`.
    pub fn given(radii: &[f64], vl: &Interface) -> Result<Self> {
        let [least, greatest] = vl.diffusivity_range().map(f64::sqrt);
        let fits = |radius: f64, needed: f64| (radius / needed - 1.0).abs() < 1e-3;
        let (low, high) = (brief(least), brief(greatest));
        let fault = match *radii {
            [only] if fits(only, least) && fits(only, greatest) => return Ok(Self(vec![only])),
            [_] if fits(least, greatest) => {
                format!("a single circle must have the radius √(m·s) = {:.4}", greatest)
            }
            [_] => format!(
                "one circle needs m·s to be constant, but √(m·s) runs from {low} to {high}; give two radii"
            ),
            [a, b]
                if a.min(b) > 0.0 && a.min(b) < least && (greatest..=5.0 * greatest).contains(&a.max(b)) =>
            {
                return Ok(Self(vec![a.max(b), a.min(b)]));
            }
            [_, _] => format!(
                "for positive weights, one radius must lie between 0 and {low}, and the other between {high} and 5 times that"
            ),
            _ => "give one radius or two, or leave the field out to have them chosen".into(),
        };
        Err(Error::input("radii", fault))
    }

    pub fn radii(&self) -> &[f64] {
        &self.0
    }

    /// ω_k at direction α. Where the circles cannot give the interface's mobility, they give the
    /// nearest they can and keep its tension; that suits a fixed interface, whose mobility is of no account.
    pub fn density(&self, k: usize, interface: &Interface, direction: f64) -> f64 {
        let facet = interface.at(direction - FRAC_PI_2);
        let [outer, inner] = [self.0[0], self.0[self.0.len() - 1]].map(|radius| radius * radius);
        let diffusivity = facet.diffusivity().clamp(inner, outer);
        let outer_share = if self.0.len() == 1 { 1.0 } else { (diffusivity - inner) / (outer - inner) };
        facet.stiffness / diffusivity * if k == 0 { outer_share } else { 1.0 - outer_share }
    }

    /// The kernel of `interface` for radii r_k = R_k·`scale`, with as many arcs as `count` gives for each.
    pub fn rings(&self, interface: &Interface, scale: f64, count: impl Fn(f64) -> usize) -> Vec<Ring> {
        let ring = |(k, radius): (usize, &f64)| {
            Ring::new(
                count(radius * scale),
                |_| radius * scale,
                |direction| self.density(k, interface, direction),
            )
        };
        self.0.iter().enumerate().map(ring).collect()
    }
}
