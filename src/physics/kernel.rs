//! Kernels that live on a few thin shells round the origin. In the paper the shells are circles.
//!
//! At direction α, shell k has radius r_k = R_k·√(2δt) and density ω_k, so an arc dα has mass
//! ω_k·r_k·dα. A median or threshold with this kernel moves an interface at V = −m·s·κ if
//!
//! ```text
//! Σ ω_k R_k² = s(α − π/2)        Σ ω_k = 1 / m(α − π/2)
//! ```
//!
//! These are Guo and Esedoğlu's equations, with the factors that make the time scale right.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::{Coefficients, Interface};
use crate::error::{Error, Result};
use crate::geometry::{Extent, Vec2};
use crate::message::brief;

/// Automatic radii lie this far outside the range of √(m·s). Under `vectorial`, at 1 a leaning drop at rest
/// creeps 3.6 times as fast; at 1.6 the error on `constant-mobility` doubles or triples.
const MARGIN: f64 = 1.1;
/// Circles more alike than this hardly damp waves of length 2r. At 4, `vectorial` leaves a drop at 165° over
/// 60° off.
const LEAST_RATIO: f64 = 1.618;
/// The fixed interfaces widen the range of m·s by no more than this factor at each end. Under `vectorial`,
/// at 1 a four-fold crystal at rest creeps three times as fast; at 100, a solid's mobility of 100 makes the
/// error 12 times as large.
const MOST_WIDENING: f64 = 2.0;
/// A scene's outer radius may be this many times the least that serves.
const WIDEST_GIVEN: f64 = 5.0;

impl Interface {
    /// The coefficients that set the kernel in a direction: those of an interface that runs that way.
    pub fn running_along(&self, direction: f64) -> Coefficients {
        self.at(direction - FRAC_PI_2)
    }
}

/// One straight piece of a shell. Its density is linear: the mass in its first fraction t is
/// mass·t + tilt·t·(t − 1).
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub start: Vec2,
    pub end: Vec2,
    pub mass: f64,
    pub tilt: f64,
}

impl Arc {
    /// The mass in dt is ω·r·dα, and r²·dα = (start × end)·dt. Simpson's rule sums it.
    fn new(start: Vec2, end: Vec2, density: impl Fn(f64) -> f64) -> Self {
        let [first, middle, last] = [start, start.lerp(end, 0.5), end]
            .map(|point| density(point.angle()) * start.cross(end) / point.length());
        let mass = (first + 4.0 * middle + last) / 6.0;
        Self { start, end, mass, tilt: (0.5 * (last - first)).max(-mass).min(mass) }
    }
}

/// A closed polygon of arcs.
#[derive(Clone, Debug)]
pub struct Shell {
    pub arcs: Vec<Arc>,
}

impl Shell {
    /// `count` arcs, from the radius and the density at each direction.
    pub fn new(count: usize, radius: impl Fn(f64) -> f64, density: impl Fn(f64) -> f64) -> Self {
        let corners: Vec<Vec2> = (0..=count).map(|k| corner(k, TAU / count as f64, &radius)).collect();
        Self { arcs: corners.windows(2).map(|ends| Arc::new(ends[0], ends[1], &density)).collect() }
    }

    pub fn mass(&self) -> f64 {
        self.arcs.iter().map(|arc| arc.mass).sum()
    }
}

/// Along a chord r² is in effect interpolated linearly, less r²·Δα²/6 on average. Corners are placed so
/// that its mean is still right; otherwise a sharp minimum of s would be filled in.
fn corner(k: usize, step: f64, radius: impl Fn(f64) -> f64) -> Vec2 {
    let [before, here, after] = [-0.5, 0.0, 0.5].map(|t| radius((k as f64 + t) * step).powi(2));
    let sharpened = (here - (before + after - 2.0 * here) / 3.0).max(0.25 * here);
    Vec2::from_angle(k as f64 * step) * (sharpened / (1.0 - step * step / 6.0)).sqrt()
}

/// The radii R_k of the paper's kernels.
#[derive(Clone, Copy, Debug)]
pub struct Circles {
    outer: f64,
    /// One circle serves if m·s is constant.
    inner: Option<f64>,
}

/// One of some [`Circles`].
#[derive(Clone, Copy, Debug)]
pub struct Circle {
    pub radius: f64,
    of: Circles,
}

impl Circle {
    /// ω_k at direction α. Where the circles cannot give the interface's mobility, they give the
    /// nearest they can and keep its tension; that suits a fixed interface, whose mobility is of no account.
    pub fn density(self, interface: &Interface, direction: f64) -> f64 {
        let here = interface.running_along(direction);
        let outer_square = self.of.outer * self.of.outer;
        let Some(inner) = self.of.inner else { return here.stiffness / outer_square };
        let diffusivity = here.diffusivity().clamp(inner * inner, outer_square);
        let outer_share = (diffusivity - inner * inner) / (outer_square - inner * inner);
        let share = if self.radius > inner { outer_share } else { 1.0 - outer_share };
        here.stiffness / diffusivity * share
    }
}

impl Circles {
    /// Two circles on which the `moving` interfaces have positive weights: R₂² < m·s < R₁². They also
    /// take in the `fixed` ones, as far as that does not make them much coarser.
    pub fn enclosing(moving: &[&Interface], fixed: &[&Interface]) -> Self {
        let needed = diffusivities(moving);
        let wanted = diffusivities(&[moving, fixed].concat());
        let least = wanted.least.max(needed.least / MOST_WIDENING);
        let greatest = wanted.greatest.min(needed.greatest * MOST_WIDENING);
        let margin = MARGIN.max((LEAST_RATIO / (greatest / least).sqrt()).sqrt());
        Self { outer: margin * greatest.sqrt(), inner: Some(least.sqrt() / margin) }
    }

    /// A scene's own radii, if they can carry the moving interface `vl`.
    pub fn given(radii: &[f64], vl: &Interface) -> Result<Self> {
        let (least, greatest) = (vl.diffusivities().least.sqrt(), vl.diffusivities().greatest.sqrt());
        let (low, high) = (brief(least), brief(greatest));
        let fault = match *radii {
            [only] if nearly_equal(only, least) && nearly_equal(only, greatest) => {
                return Ok(Self { outer: only, inner: None });
            }
            [_] if nearly_equal(least, greatest) => {
                format!("a single circle must have the radius √(m·s) = {greatest:.4}")
            }
            [_] => format!(
                "one circle needs m·s to be constant, but √(m·s) runs from {low} to {high}; give two radii"
            ),
            _ => {
                let Extent { least: inner, greatest: outer } = Extent::of(radii.iter().copied());
                if inner < least && (greatest..=WIDEST_GIVEN * greatest).contains(&outer) {
                    return Ok(Self { outer, inner: Some(inner) });
                }
                format!(
                    "for positive weights, one radius must lie between 0 and {low}, and the other between {high} and {WIDEST_GIVEN} times that"
                )
            }
        };
        Err(Error::input("radii", fault))
    }

    pub fn outer_radius(self) -> f64 {
        self.outer
    }

    /// The larger first.
    pub fn each(self) -> impl Iterator<Item = Circle> {
        [self.outer].into_iter().chain(self.inner).map(move |radius| Circle { radius, of: self })
    }

    /// The kernel of `interface` for radii r_k = R_k·`scale`, with as many arcs as `count` gives for each.
    pub fn shells(self, interface: &Interface, scale: f64, count: impl Fn(f64) -> usize) -> Vec<Shell> {
        let mut shells = Vec::new();
        for circle in self.each() {
            let radius = circle.radius * scale;
            shells.push(Shell::new(
                count(radius),
                |_| radius,
                |direction| circle.density(interface, direction),
            ));
        }
        shells
    }
}

fn diffusivities(interfaces: &[&Interface]) -> Extent {
    Extent::of(interfaces.iter().map(|own| own.diffusivities()).flat_map(|own| [own.least, own.greatest]))
}

/// To the digits that a person would type.
fn nearly_equal(radius: f64, needed: f64) -> bool {
    (radius / needed - 1.0).abs() < 1e-3
}
