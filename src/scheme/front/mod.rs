//! Front tracking: the gradient flow of the energy of a polygon. It shares no discretisation with
//! the other methods, and is what they are measured against.

mod motion;
mod spacing;
mod tridiagonal;

use super::{Resolution, Scheme};
use crate::error::{Error, Result};
use crate::geometry::{Curve, Shape, Vec2, polyline, vec2};
use crate::physics::Model;
use motion::Motion;

const FEWEST_NODES: usize = 16;
/// A node moves at most this many squared edge lengths in a substep, so time errors are of second
/// order like those in space.
const STRIDE: f64 = 10.0;
const SUBSTEPS_BETWEEN_CHECKS: usize = 8;
const ROUNDS_BETWEEN_MILESTONES: usize = 250;
/// A curve this short is about to vanish.
const SHORTEST_CURVE: f64 = 2e-3;

pub struct Front {
    resolution: Resolution,
    /// `None` until the curves have been given their nodes.
    substep: Option<f64>,
}

fn stop(what: &str) -> Error {
    Error::stopped(format!("`front` cannot follow a change of topology, and {what}; use `median` to go on"))
}

impl Front {
    pub fn new(resolution: Resolution) -> Self {
        Self { resolution, substep: None }
    }

    fn with_nodes(&self, model: &Model, liquid: &Shape, area: f64) -> Result<Shape> {
        let share = |curve: &Curve| {
            (self.resolution.grid as f64 * curve.length() / liquid.perimeter()).round() as usize
        };
        let curves = liquid
            .curves()
            .iter()
            .map(|curve| spacing::resample(curve, share(curve).max(FEWEST_NODES)))
            .collect();
        let shape =
            Shape::new(curves, model.solid(), false).and_then(|shape| shape.with_area(area, model.solid()));
        shape.ok_or_else(|| stop("the outline touches itself"))
    }
}

/// One substep of at most `longest`. Returns its length, and a guess for the next.
fn substep(model: &Model, curves: &mut [Curve], longest: f64, stride: f64) -> Result<(f64, f64)> {
    let motions = curves.iter().map(|curve| Motion::new(model, curve)).collect::<Option<Vec<Motion>>>();
    let motions = motions
        .ok_or_else(|| stop("the liquid spreads to a film or lifts off, as no contact angle exists"))?;
    let mut dt = longest;
    for _ in 0..60 {
        let responses: Vec<[Vec<f64>; 2]> = motions.iter().map(|motion| motion.respond(dt)).collect();
        let gain = |which: usize| {
            motions.iter().zip(&responses).map(|(motion, moves)| motion.area_gain(&moves[which])).sum::<f64>()
        };
        let multiplier = -gain(0) / gain(1);
        let combine = |[free, pushed]: &[Vec<f64>; 2]| {
            free.iter().zip(pushed).map(|(free, pushed)| free + multiplier * pushed).collect()
        };
        let moves: Vec<Vec<f64>> = responses.iter().map(combine).collect();
        let usage = |(motion, moves): (&Motion, &Vec<f64>)| {
            moves.iter().fold(0.0, |most: f64, step| most.max(step.abs()))
                / stride.min(0.2 * motion.shortest_edge)
        };
        let usage = motions.iter().zip(&moves).map(usage).fold(0.0, f64::max);
        if usage <= 1.5 && multiplier.is_finite() {
            for ((curve, motion), moves) in curves.iter_mut().zip(&motions).zip(&moves) {
                motion.apply(model, moves, curve);
                spacing::even_out(curve);
            }
            return Ok((dt, dt / usage.max(0.6)));
        }
        dt /= usage.clamp(2.0, 100.0);
    }
    Err(stop("the outline has pinched"))
}

/// The shape, unless its topology is about to change.
fn check(model: &Model, curves: Vec<Curve>) -> Result<Shape> {
    if curves.iter().any(|curve| curve.length() < SHORTEST_CURVE) {
        return Err(stop("a drop or a bubble is vanishing"));
    }
    let inner_points =
        curves.iter().flat_map(|curve| &curve.points[usize::from(!curve.closed)..curve.points.len() - 1]);
    if model.solid().is_some_and(|solid| inner_points.clone().any(|&point| solid.covers(point, 0.0))) {
        return Err(stop("the interface has touched the solid"));
    }
    let met = || stop("two interfaces have met");
    let shape = Shape::new(curves, model.solid(), false).ok_or_else(met)?;
    // Segments are moved into one period, and those near its edges are repeated beyond the opposite ones.
    let mut segments = Vec::new();
    for ends in shape.segments() {
        let cell = vec2(ends[0].x.floor(), ends[0].y.floor());
        let images = |value: f64| [0.0, 1.0].into_iter().take(if value < 0.1 { 2 } else { 1 });
        let shifts =
            images(ends[0].x - cell.x).flat_map(|x| images(ends[0].y - cell.y).map(move |y| vec2(x, y)));
        // Shortened a little, so that rounding cannot make neighbours cross.
        let inner = [1e-6, 1.0 - 1e-6].map(|t| ends[0].lerp(ends[1], t) - cell);
        segments.extend(shifts.map(|shift: Vec2| inner.map(|end| end + shift)));
    }
    if polyline::crossings_exceed(&segments, 0) { Err(met()) } else { Ok(shape) }
}

impl Scheme for Front {
    fn advance(&mut self, model: &Model, liquid: &Shape, area: f64) -> Result<Shape> {
        let (mut shape, mut guess) = match self.substep {
            Some(substep) => (liquid.clone(), substep),
            None => (self.with_nodes(model, liquid, area)?, self.resolution.dt),
        };
        let mut remaining = self.resolution.dt;
        let edge = shape.perimeter() / self.resolution.grid as f64;
        let (mut rounds, mut milestone) = (0_usize, remaining);
        while remaining > 0.0 {
            // Even from a corner, this many substeps last far longer than an edge takes to relax.
            rounds += 1;
            if rounds % ROUNDS_BETWEEN_MILESTONES == 0
                && (std::mem::replace(&mut milestone, remaining) - remaining) * model.vl.mean_diffusivity()
                    < 0.01 * edge * edge
            {
                return Err(stop("the outline has pinched"));
            }
            let stride = STRIDE * (shape.perimeter() / self.resolution.grid as f64).powi(2);
            let mut curves = shape.curves().to_vec();
            for _ in 0..SUBSTEPS_BETWEEN_CHECKS {
                let even = remaining / (remaining / guess).ceil().max(1.0);
                let taken;
                (taken, guess) = substep(model, &mut curves, even, stride)?;
                remaining -= taken;
                if remaining <= 0.0 {
                    break;
                }
            }
            shape = check(model, curves)?
                .with_area(area, model.solid())
                .ok_or_else(|| stop("two interfaces have met"))?;
        }
        self.substep = Some(guess);
        Ok(shape)
    }

    fn forget(&mut self) {
        self.substep = None;
    }

    fn angle_window(&self, liquid: &Shape) -> f64 {
        3.0 * liquid.perimeter() / self.resolution.grid as f64
    }
}
