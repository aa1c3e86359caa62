//! Front tracking: the gradient flow of the energy of a polygon. It shares no discretisation with
//! the other methods, and is what they are measured against.

mod contact;
mod motion;
mod spacing;
mod topology;
mod tridiagonal;

use serde::{Deserialize, Serialize};

use super::{Advanced, Resolution, Scheme, StepUnderWay};
use crate::error::Stop;
use crate::geometry::{Curve, Shape, Tangled};
use crate::physics::{Keep, Problem};
use motion::{Motion, Response};

/// On each curve, however short.
const FEWEST_NODES: usize = 16;
/// A node moves at most this many squared edge lengths in a substep, so time errors are of second order like
/// those in space. At 100 the errors on the paper's scenes are 2 to 7 times as large. At 2.5 they are at
/// best a third, for four times the substeps.
const STRIDE: f64 = 10.0;
/// Nor does it move more than this share of its curve's shortest edge, so that no edge turns over. At 0.03 a
/// spike takes half as many substeps again to round off.
const MOST_OF_EDGE: f64 = 0.2;
/// A substep stands if no node moves more than this many times as far as it should.
const TOLERATED_EXCESS: f64 = 1.5;
/// The next substep is then at most 1/0.6 times as long.
const LEAST_EXCESS: f64 = 0.6;
const MOST_RETRIES: usize = 60;
/// A check costs about as much as a substep, and in this many no node crosses more than a few edges.
const SUBSTEPS_BETWEEN_CHECKS: usize = 8;
/// Even from a corner, this many rounds of substeps last far longer than an edge takes to relax.
const ROUNDS_TO_STALL: usize = 250;

pub struct Front {
    resolution: Resolution,
}

/// How the run is getting on, once the curves have been given their nodes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct FrontHistory {
    next_substep: f64,
    /// The rounds of substeps in this step since it was last seen to make headway, and the time they covered.
    rounds: usize,
    time_covered: f64,
}

impl FrontHistory {
    fn starting_with(next_substep: f64) -> Self {
        Self { next_substep, rounds: 0, time_covered: 0.0 }
    }
}

/// How a substep went.
struct Taken {
    dt: f64,
    /// A guess for the next.
    next: f64,
}

impl Front {
    pub fn new(resolution: Resolution) -> Self {
        Self { resolution }
    }

    fn mean_edge(&self, liquid: &Shape) -> f64 {
        liquid.perimeter() / self.resolution.grid as f64
    }

    /// The same curves, with the nodes shared out by length.
    fn with_nodes(&self, liquid: &Shape) -> Vec<Curve> {
        let mut curves = Vec::new();
        for curve in liquid.curves() {
            let share = (self.resolution.grid as f64 * curve.length() / liquid.perimeter()).round() as usize;
            curves.push(spacing::resample(curve, share.max(FEWEST_NODES)));
        }
        curves
    }
}

/// The μ for which the responses together leave the area as it is.
fn multiplier(problem: &Problem, motions: &[Motion], responses: &[Response]) -> f64 {
    match problem.keep {
        Keep::Nothing => 0.0,
        Keep::TotalArea => {
            let (mut free, mut per_multiplier) = (0.0, 0.0);
            for (motion, response) in motions.iter().zip(responses) {
                free += motion.area_gain(&response.free);
                per_multiplier += motion.area_gain(&response.per_multiplier);
            }
            -free / per_multiplier
        }
    }
}

/// One substep of at most `longest`, in which no node moves much farther than `stride`.
fn substep(problem: &Problem, curves: &mut [Curve], longest: f64, stride: f64) -> Result<Taken, Stop> {
    let motions = curves.iter().map(|curve| Motion::new(problem, curve)).collect::<Result<Vec<_>, _>>()?;
    let mut dt = longest;
    for _ in 0..MOST_RETRIES {
        let responses: Vec<Response> = motions.iter().map(|motion| motion.respond(dt)).collect();
        let multiplier = multiplier(problem, &motions, &responses);
        let moves: Vec<Vec<f64>> = responses.into_iter().map(|response| response.moves(multiplier)).collect();
        let mut excess = 0.0_f64;
        for (motion, moves) in motions.iter().zip(&moves) {
            let farthest = moves.iter().fold(0.0_f64, |most, distance| most.max(distance.abs()));
            excess = excess.max(farthest / stride.min(MOST_OF_EDGE * motion.shortest_edge));
        }
        if excess <= TOLERATED_EXCESS && multiplier.is_finite() {
            for ((curve, motion), moves) in curves.iter_mut().zip(&motions).zip(&moves) {
                motion.apply(problem, moves, curve);
                spacing::even_out(curve, &problem.domain);
            }
            return Ok(Taken { dt, next: dt / excess.max(LEAST_EXCESS) });
        }
        dt /= excess.clamp(2.0, 100.0);
    }
    Err(Stop::Pinch)
}

impl Scheme for Front {
    /// One round of substeps, and the check that follows it.
    fn advance(&mut self, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
        let (domain, area) = (&problem.domain, problem.area_to_keep(&step.bodies));
        let met = |Tangled| Stop::InterfacesMeet;
        if step.memory.front.is_none() {
            let polygon = Shape::bounded_by(self.with_nodes(&step.liquid), domain).map_err(met)?;
            step.liquid = polygon.keeping(area, domain).map_err(met)?;
        }
        let history = step.memory.front.get_or_insert(FrontHistory::starting_with(self.resolution.dt));
        let edge = self.mean_edge(&step.liquid);
        let mut curves = std::mem::take(&mut step.liquid).into_curves();
        for _ in 0..SUBSTEPS_BETWEEN_CHECKS {
            let evenly = step.remaining / (step.remaining / history.next_substep).ceil().max(1.0);
            let taken = substep(problem, &mut curves, evenly, STRIDE * edge.powi(2))?;
            history.next_substep = taken.next;
            history.time_covered += taken.dt;
            step.remaining -= taken.dt;
            if step.remaining <= 0.0 {
                break;
            }
        }
        step.liquid = topology::unchanged(curves, domain)?.keeping(area, domain).map_err(met)?;

        history.rounds += 1;
        let is_due = history.rounds == ROUNDS_TO_STALL;
        let relaxation_time = edge.powi(2) / problem.vl.mean_diffusivity();
        if is_due && history.time_covered < 0.01 * relaxation_time {
            return Err(Stop::Pinch);
        }
        if is_due || step.remaining <= 0.0 {
            *history = FrontHistory::starting_with(history.next_substep);
        }
        Ok(())
    }

    fn angle_window(&self, liquid: &Shape) -> f64 {
        3.0 * self.mean_edge(liquid)
    }
}
