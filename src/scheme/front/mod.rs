//! Front tracking: the gradient flow of the energy of a polygon. It shares no discretisation with the other
//! methods, and is what they are measured against.
//!
//! | File | Job |
//! | --- | --- |
//! | [`equations`], [`newton`], [`condense`] | The finite elements and the law of motion; what long steps need; their linear algebra |
//! | [`contact`], [`sliding`] | Sliding and pinning, of one contact and of them all |
//! | [`euler`], [`substep`], [`rest`] | A step of first order; one of second, and its error; one of Newton's method |
//! | [`collision`], [`surgery`], [`scars`] | Noticing a change of topology; making it; naming it |
//! | [`scales`], [`spacing`], [`amount`] | What `grid` stands for; where the nodes go; keeping the amounts |
//! | [`conditions`] | The pools, the dose and the weight, as a substep meets them |
//! | [`coating`] | Complete wetting |
//! | [`groups`] | Under diffusion, substeps of their own for bodies that are apart |
//! | [`tracker`], [`pace`] | The order of all that, and the lengths of substeps |

mod amount;
mod coating;
mod collision;
mod condense;
mod conditions;
mod contact;
mod equations;
mod euler;
mod groups;
mod newton;
mod pace;
mod rest;
mod scales;
mod scars;
mod sliding;
mod spacing;
mod substep;
mod surgery;
#[cfg(test)]
mod tests;
mod tracker;

use serde::{Deserialize, Serialize};

use super::{Advanced, Doubt, EventKind, Goal, Resolution, Scheme, StepUnderWay};
use crate::error::Stop;
use crate::geometry::{Curve, Shape, Tangled, Vec2};
use crate::physics::{Keep, Motion, Problem};
use coating::Films;
use conditions::Conditions;
use pace::Pace;
use scales::Scales;
use tracker::{Taken, Tracker};

pub use rest::towards_rest;

/// A round of substeps moves about this many nodes in all, which takes a few milliseconds.
const NODES_PER_ROUND: usize = 8000;
/// The way to rest is followed with this many times fewer nodes, and the rest shape is then refined.
const COARSENING: f64 = 4.0;
const FEWEST_COARSE_NODES: f64 = 50.0;

pub struct Front {
    resolution: Resolution,
}

/// How the run is getting on. The default is a fresh start.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FrontHistory {
    /// The `grid` for which the nodes were placed.
    nodes: f64,
    pace: Pace,
    /// Whether the way to rest has been found, and only the refining is left.
    is_near_rest: bool,
    /// What the last test with all the nodes found.
    is_at_rest: bool,
    films: Films,
    /// One for each curve, if they have been stepped in groups.
    of_curves: Vec<Self>,
}

impl FrontHistory {
    /// The length that the busiest body's next substep is to have. Zero at the start.
    pub fn next_substep(&self) -> f64 {
        let of_curves = self.of_curves.iter().map(Self::next_substep).reduce(f64::min);
        of_curves.or(self.pace.next_substep).unwrap_or(0.0)
    }

    /// The curves that have nodes, if the liquid also has films that are pressed to a wall.
    pub fn uncoated(&self) -> Option<&[Curve]> {
        self.films.uncoated.as_deref()
    }
}

impl Front {
    pub fn new(resolution: Resolution) -> Self {
        Self { resolution }
    }

    /// A round of substeps, each of all the step's curves.
    fn take_round(&self, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
        let mut tracker = self.tracker(problem, step).map_err(|Tangled| Stop::Stalled)?;
        let is_at_rest = self.take_substeps(&mut tracker, step)?;
        let reported = tracker.liquid().and_then(|liquid| coating::report(liquid, &tracker, step));
        reported.map_err(|Tangled| Stop::Stalled)?;

        let history = &mut step.memory.front;
        step.findings.at_rest = is_at_rest && history.nodes == self.resolution.grid as f64;
        history.is_near_rest |= is_at_rest;
        if step.liquid.curves().is_empty() {
            (step.findings.at_rest, step.remaining) = (true, 0.0);
        }
        Ok(())
    }

    /// Takes substeps until the step ends or a round's work is done. Says whether the liquid is then at rest.
    fn take_substeps(&self, tracker: &mut Tracker, step: &mut StepUnderWay) -> Result<bool, Stop> {
        let nodes: usize = tracker.curves.iter().map(|curve| curve.points.len()).sum();
        let mut substeps_left = NODES_PER_ROUND.div_ceil(nodes.max(1));
        loop {
            let wanted = step.memory.front.pace.wanted(&tracker.conditions, step.end);
            let taken = match step.goal {
                Goal::EndOfStep => {
                    let count = (step.remaining / wanted).ceil().max(1.0);
                    tracker.substep(step.remaining / count, step.remaining)?
                }
                Goal::Rest => tracker.substep(wanted, f64::INFINITY)?,
            };
            let has_stalled = step.memory.front.pace.follow(&taken, wanted, step.goal, &tracker.conditions);
            substeps_left -= 1;
            match step.goal {
                Goal::EndOfStep => step.remaining -= taken.dt,
                Goal::Rest => (step.end, step.remaining) = (step.time() + taken.dt, 0.0),
            }
            record(&taken.events, step);
            let has_arrived = step.goal == Goal::EndOfStep && step.remaining <= 0.0;
            let is_at_rest =
                (has_arrived || step.goal == Goal::Rest) && self.has_come_to_rest(tracker, &taken, step);
            if has_arrived || is_at_rest && step.goal == Goal::Rest {
                return Ok(is_at_rest);
            }
            if has_stalled {
                return Err(Stop::Stalled);
            }
            if tracker.curves.is_empty() || substeps_left == 0 {
                return Ok(false);
            }
        }
    }

    fn has_come_to_rest(&self, tracker: &Tracker, last: &Taken, step: &mut StepUnderWay) -> bool {
        let history = &mut step.memory.front;
        // A coarse mesh has forces of its own, which would carry a drop off while its softest modes relaxed.
        if history.nodes < self.resolution.grid as f64 {
            return tracker.is_at_rest(last, 1.0);
        }
        // Once those modes have relaxed, the jitter of the nodes is no reason to doubt it.
        let steps = if history.is_at_rest { 1.0 } else { tracker.conditions.scales.steps_to_rest };
        history.is_at_rest = tracker.is_at_rest(last, steps);
        // A mesh may creep for ever, as its nodes slide one way and are put back. That is rest, but with a doubt.
        if !history.is_at_rest && history.pace.has_crept_long() && tracker.is_at_rest(last, 1.0) {
            history.is_at_rest = true;
            step.findings.doubt(Doubt::Creep);
        }
        history.is_at_rest
    }

    /// The step's curves, ready to move.
    fn tracker<'a>(&self, problem: &'a Problem, step: &mut StepUnderWay) -> Result<Tracker<'a>, Tangled> {
        let (history, all) = (&mut step.memory.front, self.resolution.grid as f64);
        history.is_near_rest &= step.goal == Goal::Rest;
        let is_coarse = step.goal == Goal::Rest && !history.is_near_rest;
        let nodes = if is_coarse { (all / COARSENING).max(FEWEST_COARSE_NODES).min(all) } else { all };
        let needs_nodes = std::mem::replace(&mut history.nodes, nodes) != nodes;

        let (domain, main_fluid) = (&problem.domain, step.liquid.main_fluid(&problem.domain));
        let mut curves = history.uncoated().unwrap_or(step.liquid.curves()).to_vec();
        curves.iter_mut().for_each(|curve| curve.bring_home(domain));
        let mut bodies = step.bodies.clone();
        if curves != step.liquid.curves() {
            bodies =
                bodies.follow(step.liquid.curves(), &Shape::new(curves.clone(), domain, main_fluid)?, domain);
        }
        let conditions = Conditions {
            problem,
            scales: Scales::new(&curves, step.liquid.area(), bodies.start_area(), problem, nodes),
            bodies,
            keep: problem.keep,
            is_by_curve: problem.motion == Motion::Diffusion,
            time: step.time(),
        };
        let mut tracker = Tracker { conditions, curves, main_fluid };
        // Puddles that only a pressed film joins are one body, and so are those that a trial of it is about to make.
        if problem.keep == Keep::Each && step.bodies.list().len() == 1 && coating::has_films(&tracker, step) {
            tracker.conditions.keep = Keep::Total;
        }
        if needs_nodes {
            let events = tracker.adopt(tracker.curves.clone())?;
            record(&events, step);
        }
        coating::try_lifting(&mut tracker, step);
        Ok(tracker)
    }
}

fn record(events: &[(EventKind, Vec2)], step: &mut StepUnderWay) {
    for &(kind, point) in events {
        step.findings.record(step.time(), kind, point);
    }
}

impl Scheme for Front {
    fn advance(&mut self, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
        match problem.motion {
            Motion::Curvature => self.take_round(problem, step),
            Motion::Diffusion => {
                let known = step.findings.events.len();
                groups::advance(self, problem, step)?;
                if step.findings.events.len() > known {
                    step.findings.doubt_if_chattering(step.liquid.area() / step.liquid.perimeter());
                }
                Ok(())
            }
        }
    }

    fn angle_window(&self, liquid: &Shape) -> f64 {
        3.0 * liquid.perimeter() / self.resolution.grid as f64
    }
}
