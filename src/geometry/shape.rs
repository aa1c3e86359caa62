//! The liquid, as the curves that part it from the vapour.

use super::closure::{Closure, Route, close};
use super::polyline::{self, Segment, signed_area};
use super::rings::Home;
use super::{Curve, Domain, Span, Vec2};

/// No sound curve strays this far, and cutting one that did at the seams would take for ever.
const FARTHEST: f64 = 1e4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fluid {
    Liquid,
    Vapour,
}

/// The curves bound no region: their ends do not alternate along the walls and the seams.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tangled;

#[derive(Clone, Debug, Default)]
pub struct Shape {
    curves: Vec<Curve>,
    closure: Closure,
    area: f64,
}

impl Shape {
    /// With no curves, `if_empty` is the fluid that fills the domain.
    pub fn new(curves: Vec<Curve>, domain: &Domain, if_empty: Fluid) -> Result<Self, Tangled> {
        let is_sound = |curve: &Curve| {
            curve.points.len() >= 2
                && curve.points.iter().all(|point| point.x.abs() + point.y.abs() < FARTHEST)
        };
        if !curves.iter().all(is_sound) {
            return Err(Tangled);
        }
        let closure = close(&curves, domain, if_empty, Route::AlongWalls)?;
        let area = closure.rings.iter().fold(0.0, |sum, ring| sum + signed_area(ring));
        Ok(Self { curves, closure, area })
    }

    /// For curves that bound some liquid.
    pub fn bounded_by(curves: Vec<Curve>, domain: &Domain) -> Result<Self, Tangled> {
        Self::new(curves, domain, Fluid::Vapour)
    }

    /// All that is not solid.
    pub fn everywhere(domain: &Domain) -> Self {
        Self::new(Vec::new(), domain, Fluid::Liquid).unwrap_or_default()
    }

    /// The fluid that has the larger area, and so would fill the domain if every curve vanished.
    pub fn main_fluid(&self, domain: &Domain) -> Fluid {
        if self.area > 0.5 * domain.fluid_area() { Fluid::Liquid } else { Fluid::Vapour }
    }

    /// The vapour.
    pub fn complement(&self, domain: &Domain) -> Self {
        let if_empty = if self.area == 0.0 { Fluid::Liquid } else { Fluid::Vapour };
        Self::new(self.curves.iter().map(Curve::reversed).collect(), domain, if_empty).unwrap_or_default()
    }

    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    pub fn into_curves(self) -> Vec<Curve> {
        self.curves
    }

    /// Closed polygons within the domain, to be read by the even-odd rule.
    pub fn rings(&self) -> &[Vec<Vec2>] {
        &self.closure.rings
    }

    /// Rings that give this shape once the solid is taken away from them.
    pub fn rings_through_solid(&self, domain: &Domain) -> Vec<Vec<Vec2>> {
        let closure = close(&self.curves, domain, self.main_fluid(domain), Route::ThroughSolid);
        closure.unwrap_or_default().rings
    }

    pub fn wet_spans(&self) -> &[Span] {
        &self.closure.wet
    }

    pub fn area(&self) -> f64 {
        self.area
    }

    /// Its area, or about an axis its volume.
    pub fn amount(&self, domain: &Domain) -> f64 {
        if domain.is_round() {
            self.rings().iter().map(|ring| domain.amount_in(ring)).sum()
        } else {
            self.area
        }
    }

    /// For each curve, a ring that it bounds.
    pub(super) fn homes(&self) -> &[Option<Home>] {
        &self.closure.homes
    }

    /// The length of the liquid–vapour interface.
    pub fn perimeter(&self) -> f64 {
        self.curves.iter().map(Curve::length).sum()
    }

    pub fn segments(&self) -> impl Iterator<Item = Segment> + '_ {
        self.curves.iter().flat_map(|curve| polyline::segments(&curve.points))
    }

    /// For a point in the domain itself.
    pub fn contains(&self, point: Vec2) -> bool {
        self.rings().iter().filter(|ring| polyline::encloses(ring, point)).count() % 2 == 1
    }
}
