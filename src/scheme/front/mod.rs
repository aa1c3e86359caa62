//! Front tracking: the gradient flow of the energy of a polygon. It shares no discretisation with the other
//! methods, and is what they are measured against.
//!
//! | File | Job |
//! | --- | --- |
//! | [`equations`], [`condense`] | The finite elements and the law of motion; their linear algebra |
//! | [`contact`], [`euler`], [`substep`] | Sliding and pinning; a step of first order; one of second, and its error |
//! | [`collision`], [`surgery`], [`scars`] | Noticing a change of topology; making it; naming it |
//! | [`scales`], [`spacing`], [`area`] | What `grid` stands for; where the nodes go; keeping the area |
//! | [`coating`] | Complete wetting |
//! | [`tracker`] | The order of all that, and the lengths of substeps |

mod area;
mod coating;
mod collision;
mod condense;
mod contact;
mod equations;
mod euler;
mod scales;
mod scars;
mod spacing;
mod substep;
mod surgery;
mod tracker;

use serde::{Deserialize, Serialize};

use super::{Advanced, Doubt, Goal, Resolution, Scheme, StepUnderWay};
use crate::error::Stop;
use crate::geometry::{Curve, Shape, Tangled};
use crate::physics::Problem;
use scales::Scales;
use tracker::{Taken, Tracker};

/// A round of substeps moves about this many nodes in all, which takes a few milliseconds.
const NODES_PER_ROUND: usize = 8000;
/// The way to rest is followed with this many times fewer nodes, and the rest shape is then refined.
const COARSENING: f64 = 4.0;
const FEWEST_COARSE_NODES: f64 = 50.0;
/// A film that is pressed to its wall is reported this thick, as a share of the liquid's thickness. Its area
/// is then below what rounding loses.
const PRESSED_FILM: f64 = 1e-10;
/// It is given this thickness, as a share of the finest detail, to see where it lifts.
const TRIAL_FILM: f64 = 0.1;
/// That is done again whenever the energy has fallen by this share of the interface's.
const FALL_BETWEEN_TRIALS: f64 = 0.05;
/// A rise in energy by this share of the interface's is more than a trial makes, so a film has been lost.
const LOST_FILM: f64 = 1e-3;

pub struct Front {
    resolution: Resolution,
}

/// How the run is getting on. The default is a fresh start.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FrontHistory {
    /// The `grid` for which the nodes were placed.
    nodes: f64,
    next_substep: Option<f64>,
    /// Whether the way to rest has been found, and only the refining is left.
    is_near_rest: bool,
    /// The curves that have nodes, if the liquid also has films that are pressed to a wall.
    uncoated: Option<Vec<Curve>>,
    /// The energy below which those films are next given a trial. `None` stands for at once.
    next_trial: Option<f64>,
}

impl Front {
    pub fn new(resolution: Resolution) -> Self {
        Self { resolution }
    }

    /// The step's curves, ready to move.
    fn tracker<'a>(&self, problem: &'a Problem, step: &mut StepUnderWay) -> Result<Tracker<'a>, Tangled> {
        let (history, all) = (&mut step.memory.front, self.resolution.grid as f64);
        history.is_near_rest &= step.goal == Goal::Rest;
        let is_coarse = step.goal == Goal::Rest && !history.is_near_rest;
        let nodes = if is_coarse { (all / COARSENING).max(FEWEST_COARSE_NODES).min(all) } else { all };
        let needs_nodes = std::mem::replace(&mut history.nodes, nodes) != nodes;

        let may_be_coated = history.uncoated.is_some() || history.next_substep.is_none();
        let curves = history.uncoated.take().unwrap_or_else(|| step.liquid.curves().to_vec());
        let mut tracker = Tracker {
            problem,
            scales: Scales::new(&curves, step.bodies.total_amount(), &problem.domain, nodes),
            curves,
            area: problem.area_to_keep(&step.bodies),
            main_fluid: step.liquid.main_fluid(&problem.domain),
        };
        if needs_nodes {
            tracker.adopt(tracker.curves.clone())?;
        }
        if may_be_coated
            && history.next_trial.is_none_or(|due| problem.energy(&step.liquid) < due)
            && let Some(coated) =
                coating::coated(&tracker.curves, problem, TRIAL_FILM * tracker.scales.finest)
        {
            let fall = FALL_BETWEEN_TRIALS * problem.vl.energy(&step.liquid);
            history.next_trial = Some(problem.energy(&step.liquid) - fall);
            if history.next_substep.is_none() {
                coating::record_spread(
                    step.liquid.curves(),
                    &coated,
                    problem,
                    step.end - step.remaining,
                    &mut step.findings,
                );
            }
            // A film that does not fit, as in a crevice, stays pressed to the wall until the next trial.
            _ = tracker.adopt(coated);
        }
        Ok(tracker)
    }
}

/// Takes substeps until the step ends or a round's work is done.
fn take_round(tracker: &mut Tracker, step: &mut StepUnderWay) -> Result<Taken, Stop> {
    let nodes: usize = tracker.curves.iter().map(|curve| curve.points.len()).sum();
    let mut substeps_left = NODES_PER_ROUND.div_ceil(nodes.max(1));
    let edge_relaxes_in = tracker.scales.usual_edge.powi(2) / tracker.problem.vl.mean_diffusivity();
    loop {
        let wanted = step.memory.front.next_substep.unwrap_or(edge_relaxes_in);
        let taken = match step.goal {
            Goal::EndOfStep => tracker.substep(step.remaining / (step.remaining / wanted).ceil().max(1.0))?,
            Goal::Rest => tracker.substep(wanted)?,
        };
        step.memory.front.next_substep = Some(taken.next);
        substeps_left -= 1;
        let has_arrived = match step.goal {
            Goal::EndOfStep => {
                step.remaining -= taken.dt;
                step.remaining <= 0.0
            }
            Goal::Rest => {
                (step.end, step.remaining) = (step.time() + taken.dt, 0.0);
                taken.is_still
            }
        };
        for &(kind, point) in &taken.events {
            step.findings.record(step.time(), kind, point);
        }
        if has_arrived || tracker.curves.is_empty() || substeps_left == 0 {
            return Ok(taken);
        }
    }
}

/// The liquid as it is reported, and the curves that have nodes if they are not all of it.
fn liquid_of(tracker: &Tracker, curves: Vec<Curve>) -> Result<(Shape, Option<Vec<Curve>>), Tangled> {
    let (problem, uncoated) = (tracker.problem, tracker.shape_of(curves)?);
    let thickness = (PRESSED_FILM * tracker.scales.thickness).max(1e-13);
    Ok(match coating::coated(uncoated.curves(), problem, thickness) {
        Some(coated) => (Shape::bounded_by(coated, &problem.domain)?, Some(uncoated.into_curves())),
        None => (uncoated, None),
    })
}

impl Scheme for Front {
    fn advance(&mut self, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
        let had_film = step.memory.front.uncoated.is_some();
        let mut tracker = self.tracker(problem, step).map_err(|Tangled| Stop::Stalled)?;
        let last = take_round(&mut tracker, step)?;
        let curves = std::mem::take(&mut tracker.curves);
        let (liquid, uncoated) = liquid_of(&tracker, curves).map_err(|Tangled| Stop::Stalled)?;
        if had_film
            && problem.energy(&liquid) > problem.energy(&step.liquid) + LOST_FILM * problem.vl.energy(&liquid)
        {
            step.findings.doubt(Doubt::LostFilm { time: step.time() });
        }
        let history = &mut step.memory.front;
        (step.liquid, history.uncoated) = (liquid, uncoated);

        step.findings.at_rest = last.is_still && history.nodes == self.resolution.grid as f64;
        history.is_near_rest |= last.is_still;
        if step.liquid.curves().is_empty() {
            (step.findings.at_rest, step.remaining) = (true, 0.0);
        }
        Ok(())
    }

    fn angle_window(&self, liquid: &Shape) -> f64 {
        3.0 * liquid.perimeter() / self.resolution.grid as f64
    }
}
