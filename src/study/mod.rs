//! Convergence studies: grid and step refined together, against front tracking.

mod paper;

use std::collections::VecDeque;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::geometry::l1_distance;
use crate::scene::{Method, Scene};
use crate::simulation::Simulation;

/// As in the paper, a grid of N takes N/25 steps.
const CELLS_PER_STEP: usize = 25;
const FINEST: usize = 3200;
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

fn cost_of_step(simulation: &Simulation) -> f64 {
    let grid = simulation.scene().grid as f64;
    match simulation.scene().method {
        Method::Front => grid.powi(3) * 2e-3 / steps_of(simulation) as f64,
        Method::Threshold => grid * grid / 100.0,
        Method::Sorted => 30.0 * grid,
        Method::Vectorial => 6.0 * grid,
        Method::Median => 2.0 * grid,
    }
}

fn steps_of(simulation: &Simulation) -> usize {
    simulation.scene().end.map_or(0, |end| (end / simulation.dt()).round() as usize)
}

impl Study {
    /// Plans a study of the scene's method on those grids that lie in `grids`. A grid for which the
    /// step is too large or too small is left out.
    pub fn new(scene: &Scene, grids: std::ops::RangeInclusive<usize>) -> Result<Self> {
        let scene = scene.clone().with_default_end();
        let end = scene
            .end
            .filter(|&end| end > 0.0)
            .ok_or_else(|| Error::input("end", "a study needs an end time above zero"))?;
        let run = |method: Method, grid: usize, steps: usize| {
            let mut scene = scene.clone();
            (scene.method, scene.grid, scene.dt) = (method, grid, Some(end / steps as f64));
            Simulation::new(&scene)
        };
        let mut pending = VecDeque::from([run(Method::Front, REFERENCE_NODES, REFERENCE_STEPS)?]);
        let finest = if scene.method == Method::Front { REFERENCE_NODES / 2 } else { FINEST };
        let mut refusal = Error::input(
            "grid",
            format!(
                "no grid of the study lies in this range; they are 25, 50, 100 and so on, up to {finest}"
            ),
        );
        for grid in (0..8)
            .map(|doublings| CELLS_PER_STEP << doublings)
            .filter(|grid| grids.contains(grid) && *grid <= finest)
        {
            match run(scene.method, grid, grid / CELLS_PER_STEP) {
                Ok(simulation) => pending.push_back(simulation),
                Err(error) if error.field == "dt" => {
                    refusal =
                        Error::input("end", format!("with a step for every 25 cells, {}", error.message))
                }
                Err(error) if error.field == "grid" => refusal = error,
                Err(error) => return Err(error),
            }
        }
        if pending.len() == 1 {
            return Err(refusal);
        }
        let work_in_all =
            pending.iter().map(|simulation| cost_of_step(simulation) * steps_of(simulation) as f64).sum();
        let result =
            Convergence { title: scene.title.clone(), method: scene.method, rows: Vec::new(), slope: None };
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
        simulation.step(1).map_err(|error| match self.reference {
            None => Error {
                message: format!(
                    "there is no reference to compare with, so choose an earlier `end`: it {}",
                    error.message.replace("; use `median` to go on", "")
                ),
                ..error
            },
            Some(_) => error,
        })?;
        self.work_done += cost_of_step(simulation);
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
        let paper = self.paper.iter().find(|row| row.0 == grid).map(|row| row.1);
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

fn fitted_order(rows: &[Refinement]) -> Option<f64> {
    let middle = rows.iter().map(|row| (row.grid as f64).ln()).sum::<f64>() / rows.len() as f64;
    let offsets = || rows.iter().map(|row| ((row.grid as f64).ln() - middle, row.error.ln()));
    let order = -offsets().map(|(x, y)| x * y).sum::<f64>() / offsets().map(|(x, _)| x * x).sum::<f64>();
    order.is_finite().then_some(order)
}
