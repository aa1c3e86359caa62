//! Convergence studies: grid and step refined together, against front tracking.

mod paper;

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use serde::Serialize;

use crate::error::{Cause, Error, Result};
use crate::geometry::l1_distance;
use crate::message::brief;
use crate::scene::{Method, Scene};
use crate::simulation::Simulation;

/// As in the paper, a grid of N takes N/25 steps.
const CELLS_PER_STEP: usize = 25;
const FINEST: usize = 3200;
const REFERENCE_METHOD: Method = Method::Front;
const REFERENCE_NODES: usize = 1000;
const REFERENCE_STEPS: usize = 200;

/// One row of a convergence table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Refinement {
    /// Cells across the domain.
    pub grid: usize,
    /// Steps to the end time.
    pub steps: usize,
    /// The L1 distance from the reference.
    pub error: f64,
    /// The order of convergence from the row before.
    pub order: Option<f64>,
    /// Guo and Esedoğlu's error, if the scene is one of their experiments and they give this row.
    pub paper: Option<f64>,
}

/// The result of a [`Study`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Convergence {
    /// The scene's title.
    pub title: String,
    /// The method studied.
    pub method: Method,
    /// From coarse to fine.
    pub rows: Vec<Refinement>,
    /// The order fitted to all rows, by least squares in logarithms.
    pub slope: Option<f64>,
    /// The scene's.
    #[serde(skip)]
    pub(crate) link: String,
}

/// Solves one scene at grids 25, 50, … 3200, a step at a time, so that it can show progress or be dropped.
///
/// ```
/// let scene = dewet::Preset::named("parabola")?.scene()?;
/// let mut study = dewet::Study::new(&scene, 50..=200)?;
/// while study.advance()? {}
/// assert_eq!(study.result().rows.len(), 3);
/// # Ok::<(), dewet::Error>(())
/// ```
pub struct Study {
    /// The reference first. A simulation allocates its grid only when it first steps.
    pending: VecDeque<Simulation>,
    reference: Option<Vec<Vec<[f64; 2]>>>,
    paper: &'static [(usize, f64)],
    result: Convergence,
    /// Rough costs, for the progress.
    work_done: f64,
    work_in_all: f64,
}

fn steps_of(simulation: &Simulation) -> f64 {
    simulation.scene().end.map_or(0.0, |end| (end / simulation.dt()).round())
}

fn cost_of_run(simulation: &Simulation) -> f64 {
    let scene = simulation.scene();
    (scene.method.abilities().cost)(scene.grid as f64, steps_of(simulation))
}

fn solved_by(scene: &Scene, method: Method, grid: usize, steps: usize) -> Result<Simulation> {
    let dt = scene.end.map(|end| end / steps as f64);
    Simulation::new(&Scene { method, grid, dt, ..scene.clone() })
}

/// A run for each grid of the study that lies in `grids` and suits its step. There is at least one.
fn refinements(scene: &Scene, grids: RangeInclusive<usize>) -> Result<Vec<Simulation>> {
    // The reference must be well finer than a run of its own method.
    let finest = if scene.method == REFERENCE_METHOD { REFERENCE_NODES / 2 } else { FINEST };
    let mut refusal = Error::input(
        "grid",
        format!("no grid of the study lies in this range; they are 25, 50, 100 and so on, up to {finest}"),
    );
    let mut runs = Vec::new();
    let doubling = std::iter::successors(Some(CELLS_PER_STEP), |grid| Some(2 * grid));
    for grid in doubling.take_while(|&grid| grid <= finest).filter(|grid| grids.contains(grid)) {
        match solved_by(scene, scene.method, grid, grid / CELLS_PER_STEP) {
            Ok(run) => runs.push(run),
            Err(error) if error.cause == Cause::UnsuitableStep => {
                let message = format!("with a step for every {CELLS_PER_STEP} cells, {}", error.message);
                refusal = Error::new(error.cause, "end", message);
            }
            Err(error) if error.cause == Cause::CoarseGrid => refusal = error,
            Err(error) => return Err(error),
        }
    }
    if runs.is_empty() { Err(refusal) } else { Ok(runs) }
}

/// A scene with a domain has times of its own, so one with no end gets as many steps as a plain scene would take.
fn with_end(scene: &Scene) -> Result<Scene> {
    if scene.end.is_some() || scene.domain.is_none() {
        return Ok(scene.clone().with_default_end());
    }
    let usual = Simulation::new(&Scene { method: REFERENCE_METHOD, grid: 400, dt: None, ..scene.clone() })?;
    Ok(Scene { end: Some(REFERENCE_STEPS as f64 * usual.dt()), ..scene.clone() })
}

/// Another method is no remedy when it is the reference that stops.
fn without_reference(error: Error) -> Error {
    let Cause::Stopped { time, why } = error.cause else { return error };
    let message = format!(
        "there is no reference to compare with, so choose an earlier `end`: `{REFERENCE_METHOD}` stopped at t = {}, where {why}",
        brief(time)
    );
    Error { message, ..error }
}

impl Study {
    /// Plans a study of the scene's method on those grids that lie in `grids`. A grid for which the
    /// step is too large or too small is left out.
    pub fn new(scene: &Scene, grids: RangeInclusive<usize>) -> Result<Self> {
        let scene = with_end(scene)?;
        if !scene.end.is_some_and(|end| end > 0.0) {
            return Err(Error::input("end", "a study needs an end time above zero"));
        }
        let mut pending =
            VecDeque::from([solved_by(&scene, REFERENCE_METHOD, REFERENCE_NODES, REFERENCE_STEPS)?]);
        pending.extend(refinements(&scene, grids)?);
        let work_in_all = pending.iter().map(cost_of_run).sum();
        let (title, link) = (scene.title.clone(), scene.to_link());
        let result = Convergence { title, method: scene.method, rows: Vec::new(), slope: None, link };
        Ok(Self {
            pending,
            reference: None,
            paper: paper::errors_for(&scene),
            result,
            work_done: 0.0,
            work_in_all,
        })
    }

    /// Takes one step of one run, and says whether any work is left.
    pub fn advance(&mut self) -> Result<bool> {
        let Some(simulation) = self.pending.front_mut() else { return Ok(false) };
        simulation
            .step(1)
            .map_err(|error| if self.reference.is_none() { without_reference(error) } else { error })?;
        self.work_done += cost_of_run(simulation) / steps_of(simulation);
        if simulation.is_finished() {
            let (outlines, grid) = (simulation.outlines(), simulation.scene().grid);
            match &self.reference {
                Some(reference) => self.add_row(grid, l1_distance(&outlines, reference)),
                None => self.reference = Some(outlines),
            }
            self.pending.pop_front();
        }
        Ok(!self.pending.is_empty())
    }

    fn add_row(&mut self, grid: usize, error: f64) {
        let rows = &mut self.result.rows;
        let paper = self.paper.iter().find(|&&(own, _)| own == grid).map(|&(_, error)| error);
        rows.push(Refinement { grid, steps: grid / CELLS_PER_STEP, error, order: None, paper });
        let last = rows.len() - 1;
        rows[last].order = fitted_order(&rows[last.saturating_sub(1)..]);
        self.result.slope = fitted_order(rows);
    }

    /// From 0 to 1, roughly in proportion to time.
    pub fn progress(&self) -> f64 {
        if self.pending.is_empty() { 1.0 } else { self.work_done / self.work_in_all }
    }

    /// The rows finished so far.
    pub fn result(&self) -> &Convergence {
        &self.result
    }
}

/// Minus the slope of the least-squares line through log error against log grid.
fn fitted_order(rows: &[Refinement]) -> Option<f64> {
    let middle = rows.iter().map(|row| (row.grid as f64).ln()).sum::<f64>() / rows.len() as f64;
    let (mut covariance, mut variance) = (0.0, 0.0);
    for row in rows {
        let offset = (row.grid as f64).ln() - middle;
        covariance += offset * row.error.ln();
        variance += offset * offset;
    }
    Some(-covariance / variance).filter(|order| order.is_finite())
}
