//! An error estimate for one run.
//!
//! The scene is solved again, more finely, by `front`. A grid method is not measured against itself: on a rough floor
//! its error can stay the same from one grid to the next, and the difference is then as little as a tenth of it.

mod errors;
mod estimate;
mod events;
mod outcome;
mod trial;

pub use errors::Errors;
pub use estimate::{Discretised, Estimate};

use std::ops::Range;

use crate::error::{Error, Result};
use crate::scene::{Method, Scene};
use crate::simulation::Simulation;
use errors::{Deviations, Quantity};
use outcome::Outcome;
use trial::Trial;

const FINER_METHOD: Method = Method::Front;
/// A grid method's error falls as 1/grid at best, and `front`'s as 1/nodes². With this many nodes for the square root
/// of the grid, the second is under a twentieth of the first on the reference scenes.
const NODES_PER_ROOT_OF_GRID: f64 = 40.0;
/// Two shapes that share half their area are this far apart. Beyond that, an order of convergence predicts nothing.
const OTHER_OUTCOME: f64 = 1.0;

/// What the run under way is for, with what those before it have found.
enum Stage {
    /// The run to be checked is made afresh.
    Own,
    /// The finer run gives the error.
    Finer { own: Outcome },
    /// The error is too large, and twice the grid shows how fast it falls.
    Doubled { errors: Deviations, finer: Outcome },
    /// Too slowly. Half the finer run's nodes show how many `front` would need.
    Halved { errors: Deviations, finer: Outcome },
}

enum State {
    Running(Box<Trial>, Box<Stage>),
    Done(Box<Estimate>),
}

/// Estimates the error of a simulation, a little at a time, so that it can show progress or be dropped.
///
/// ```
/// use dewet::{Check, Preset, Simulation};
///
/// let mut simulation = Simulation::new(&Preset::named("parabola")?.scene()?)?;
/// simulation.run()?;
/// let estimate = Check::new(&simulation, 0.01)?.finish();
/// assert!(estimate.estimated_error.is_some_and(|error| error < 0.01), "{}", estimate.verdict);
/// # Ok::<(), dewet::Error>(())
/// ```
pub struct Check {
    plan: Plan,
    state: State,
}

struct Plan {
    /// Its end is the time to be checked. With none, it is checked at rest.
    scene: Scene,
    tolerance: f64,
    own: Discretised,
    finer: Discretised,
}

impl Check {
    /// The error that is usually asked for: 0.1%.
    pub const DEFAULT_TOLERANCE: f64 = 1e-3;
    /// Those that may be asked for.
    pub const TOLERANCES: Range<f64> = 1e-8..1.0;

    /// Plans a check of the simulation as it stands: at the time that it has reached, or at rest. `tolerance` is the
    /// [worst error](Estimate::worst_error) for which a resolution is to be named.
    pub fn new(simulation: &Simulation, tolerance: f64) -> Result<Self> {
        let plan = Plan::new(simulation.scene_so_far(), tolerance)?;
        let state = if simulation.has_given_up_on_rest() {
            plan.no_estimate("the run has found no rest, and its times are rough; give the scene an end time")
        } else {
            plan.after(Stage::Own, Ok(Outcome::of(simulation)))
        };
        Ok(Self { plan, state })
    }

    /// For the page, where a run may have been changed on its way: checks its scene, solved from the start. If it has
    /// not set out, that is to the scene's own end.
    pub(crate) fn afresh(simulation: &Simulation, tolerance: f64) -> Result<Self> {
        let has_set_out = simulation.time() > 0.0;
        let scene = if has_set_out {
            simulation.scene_so_far()
        } else {
            simulation.scene().clone().with_default_end()
        };
        let plan = Plan::new(scene, tolerance)?;
        Ok(Self { state: plan.begin(plan.own, Stage::Own), plan })
    }

    /// The time that is being checked. `None` for the rest shape.
    pub(crate) fn time(&self) -> Option<f64> {
        self.plan.scene.end
    }

    /// Does a short stretch of the work, and says whether any is left.
    pub fn advance(&mut self) -> bool {
        let State::Running(trial, stage) = &mut self.state else { return false };
        if let Some(outcome) = trial.advance().transpose() {
            self.state = self.plan.after(std::mem::replace(&mut **stage, Stage::Own), outcome);
        }
        matches!(self.state, State::Running(..))
    }

    /// From 0 to 1, roughly. It may be over at half way, if no further runs are needed.
    pub fn progress(&self) -> f64 {
        let State::Running(trial, stage) = &self.state else { return 1.0 };
        let [from, to] = match **stage {
            Stage::Own => [0.0, 0.1],
            Stage::Finer { .. } => [0.1, 0.5],
            Stage::Doubled { .. } => [0.5, 0.9],
            Stage::Halved { .. } => [0.9, 1.0],
        };
        from + (to - from) * trial.progress()
    }

    /// Does whatever work is left.
    pub fn finish(mut self) -> Estimate {
        loop {
            if let State::Done(estimate) = self.state {
                return *estimate;
            }
            self.advance();
        }
    }
}

impl Plan {
    fn new(scene: Scene, tolerance: f64) -> Result<Self> {
        if !Check::TOLERANCES.contains(&tolerance) {
            let message = "it is a share, from 1e-8 to under 1, such as 0.001 for 0.1%";
            return Err(Error::input("tolerance", message));
        }
        let own = Discretised::of(&scene);
        let finer = if own.method == FINER_METHOD {
            own.on_grid(doubled(own.grid))
        } else {
            let grid = (NODES_PER_ROOT_OF_GRID * (own.grid as f64).sqrt()).round() as usize;
            Discretised { method: FINER_METHOD, grid, dt: own.dt }
        };
        Ok(Self { scene, tolerance, own, finer })
    }

    fn begin(&self, discretised: Discretised, stage: Stage) -> State {
        match Trial::new(&self.scene, discretised) {
            Ok(trial) => State::Running(Box::new(trial), Box::new(stage)),
            Err(error) => self.after(stage, Err(error)),
        }
    }

    /// What follows once the run of `stage` is over.
    fn after(&self, stage: Stage, outcome: Result<Outcome>) -> State {
        let Self { own, finer, .. } = *self;
        match (stage, outcome) {
            (Stage::Own, Ok(_)) if finer == own => self.no_estimate("no grid is finer than this one"),
            (Stage::Own, Ok(own)) => self.begin(finer, Stage::Finer { own }),
            (Stage::Own, Err(error)) => self.no_estimate(&format!("the run fails: {}", error.message)),
            (Stage::Finer { own }, Ok(finer)) => self.compare(&own, finer),
            (Stage::Finer { .. }, Err(error)) => {
                self.no_estimate(&format!("the finer run, {finer}, fails: {}", error.message))
            }
            (Stage::Doubled { errors, finer: truth }, outcome) => {
                let doubled = outcome.ok().map(|outcome| self.errors_of(own, &outcome, &truth).worst_share());
                match doubled.and_then(|doubled| self.by_own_method(errors.worst_share(), doubled)) {
                    Some(needed) => self.estimate(&errors, Some(needed)),
                    None => self.begin(self.halved(), Stage::Halved { errors, finer: truth }),
                }
            }
            (Stage::Halved { errors, finer: truth }, outcome) => {
                let its_errors = outcome.ok().map(|halved| self.errors_of(self.halved(), &halved, &truth));
                self.estimate(&errors, its_errors.and_then(|own| self.by_finer_method(self.halved(), &own)))
            }
        }
    }

    fn compare(&self, own: &Outcome, finer: Outcome) -> State {
        if let Some(difference) = events::difference(own.events(), finer.events()) {
            let run = self.finer;
            return self.no_estimate(&format!(
                "the finer run, {run}, has other events ({difference}); check again at that resolution"
            ));
        }
        let errors = self.errors_of(self.own, own, &finer);
        if errors.of_area() > OTHER_OUTCOME {
            self.no_estimate(&format!(
                "the finer run, {}, leaves most of the liquid elsewhere; the grid is far too coarse, or the outcome \
                 turns on a tie, such as which of two alike contacts slips first",
                self.finer
            ))
        } else if errors.worst_share() <= self.tolerance {
            self.estimate(&errors, Some(self.own))
        } else if self.own.method == FINER_METHOD {
            self.estimate(&errors, self.by_finer_method(self.own, &errors))
        } else {
            self.begin(self.own.on_grid(doubled(self.own.grid)), Stage::Doubled { errors, finer })
        }
    }

    /// Richardson extrapolation: if `outcome` is of the finer run's method, so that the finer run has an error of the
    /// same kind, their difference is (1 − r^order) of its error, where r is the ratio of their grids.
    fn errors_of(&self, coarse: Discretised, outcome: &Outcome, finer: &Outcome) -> Deviations {
        let ratio =
            if coarse.method == FINER_METHOD { coarse.grid as f64 / self.finer.grid as f64 } else { 0.0 };
        let mut errors = outcome.deviations_from(finer).scaled(|own| 1.0 / (1.0 - ratio.powf(order_of(own))));
        // A search for rest keeps only rough times, at any resolution.
        if self.scene.end.is_none() && self.scene.motion.is_curvature() {
            errors.excuse(Quantity::EventTime);
        }
        errors
    }

    /// The nodes that would bring every error of a run by the finer run's method within the tolerance.
    fn by_finer_method(&self, coarse: Discretised, errors: &Deviations) -> Option<Discretised> {
        let each =
            errors.all().iter().map(|own| coarse.reaching(own.share, order_of(own.quantity), self.tolerance));
        each.collect::<Option<Vec<_>>>()?.into_iter().max_by_key(|needed| needed.grid)
    }

    /// The grid that would do, from the errors at the run's own and at twice that. Beyond those, the error is taken to
    /// fall no faster than the method's order.
    fn by_own_method(&self, error: f64, doubled_error: f64) -> Option<Discretised> {
        let twice = self.own.on_grid(doubled(self.own.grid));
        if doubled_error <= self.tolerance {
            return Some(twice);
        }
        let order = (error / doubled_error).log2().min(self.own.method.abilities().order);
        twice.reaching(doubled_error, order, self.tolerance)
    }

    fn halved(&self) -> Discretised {
        Discretised { grid: self.finer.grid / 2, ..self.finer }
    }

    fn estimate(&self, errors: &Deviations, needed: Option<Discretised>) -> State {
        State::Done(Box::new(Estimate::new(errors, &self.scene.units, self.tolerance, self.finer, needed)))
    }

    fn no_estimate(&self, reason: &str) -> State {
        State::Done(Box::new(Estimate::none(self.tolerance, self.finer, reason)))
    }
}

/// The order of convergence under the finer run's method. It finds an event only to within its finest length.
fn order_of(quantity: Quantity) -> f64 {
    if quantity == Quantity::EventTime { 1.0 } else { FINER_METHOD.abilities().order }
}

fn doubled(grid: usize) -> usize {
    (2 * grid).min(Scene::FINEST_GRID)
}

#[test]
fn liquid_that_ends_elsewhere_gets_no_number() {
    let at = |x: f64| {
        let drop = serde_json::json!({ "drops": [{ "circle": { "center": [x, 0.6], "radius": 0.1 } }] });
        Simulation::new(&Scene::parse(drop.to_string()).unwrap()).unwrap()
    };
    let verdict = |x: f64| {
        let plan = Plan::new(at(0.3).scene_so_far(), 0.9).unwrap();
        let state = plan.compare(&Outcome::of(&at(0.3)), Outcome::of(&at(x)));
        Check { plan, state }.finish().verdict
    };
    assert!(verdict(0.32).starts_with("the error is about 25%"), "{}", verdict(0.32));
    assert!(verdict(0.42).contains("elsewhere"), "{}", verdict(0.42));
}
