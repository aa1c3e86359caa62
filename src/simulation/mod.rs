//! A scene in motion.

mod measurements;

pub use measurements::{ContactPoint, Measurements};

use crate::error::{Error, Result};
use crate::geometry::{Shape, Vec2};
use crate::message::brief;
use crate::physics::Model;
use crate::scene::{Method, Scene};
use crate::scheme::{self, InnerLoop, Resolution, Scheme};

/// Liquid or vapour that covers fewer cells than this cannot be resolved.
pub(crate) const FEWEST_CELLS: f64 = 12.0;

const MOST_STEPS: f64 = 1e9;

/// What changes as a simulation runs.
#[derive(Clone)]
pub(crate) struct State {
    pub liquid: Shape,
    /// The area to keep.
    pub area: f64,
    pub time: f64,
    pub steps: usize,
}

impl State {
    pub fn at_start(liquid: Shape) -> Self {
        Self { area: liquid.area(), liquid, time: 0.0, steps: 0 }
    }
}

/// Steps a [`Scene`] through time, and measures it.
pub struct Simulation {
    pub(crate) scene: Scene,
    pub(crate) model: Model,
    pub(crate) scheme: Box<dyn Scheme>,
    pub(crate) resolution: Resolution,
    pub(crate) state: State,
}

impl Simulation {
    /// The time to which [`Self::run`] takes a scene that has no `end`.
    pub const DEFAULT_END: f64 = 0.02;

    /// Checks the scene, and sets it up at time 0.
    pub fn new(scene: &Scene) -> Result<Self> {
        let model = scene.model()?;
        let liquid = scene.liquid(model.solid())?;
        let rarer = liquid.area().min(Shape::everywhere(model.solid()).area() - liquid.area());
        let needed = (FEWEST_CELLS / rarer).sqrt().ceil();
        if scene.method != Method::Front && !liquid.curves().is_empty() && needed > scene.grid as f64 {
            let remedy = if needed <= 8192.0 {
                format!("use a grid of at least {needed}, or")
            } else {
                "no grid is fine enough, so".into()
            };
            let message = format!(
                "an area of {} is too small for a grid of {}; {remedy} make the drops larger",
                brief(rarer),
                scene.grid
            );
            return Err(Error::input("grid", message));
        }
        let is_empty = liquid.curves().is_empty();
        let simulation = Self::resume(scene, model, State::at_start(liquid))?;
        // Only `median` splits a step to suit a small drop, and `front` has no kernel.
        if !is_empty && !matches!(scene.method, Method::Median | Method::Front) {
            scheme::check_step_for_area(&simulation.model.vl, simulation.dt(), rarer)?;
        }
        Ok(simulation)
    }

    /// Goes on from `state`, with a step that lands on the scene's end.
    pub(crate) fn resume(scene: &Scene, model: Model, state: State) -> Result<Self> {
        let wanted = scene.dt.unwrap_or_else(|| scheme::default_step(&model.vl, scene.grid));
        let remaining = scene.end.map(|end| end - state.time).filter(|&remaining| remaining > 0.0);
        let dt = remaining
            .map_or(wanted, |remaining| remaining / (remaining / wanted * (1.0 - 1e-9)).ceil().max(1.0));
        let resolution = Resolution { grid: scene.grid, dt, inner_loop: InnerLoop::Simd };
        if scene.method != Method::Front {
            // Landing shortens a step by less than half, unless the run is shorter than one step.
            let is_cut_short = dt < 0.5 * wanted && state.steps == 0;
            let checked = scheme::check_step(
                &model.vl,
                Resolution { dt: if is_cut_short { dt } else { wanted }, ..resolution },
            );
            checked.map_err(|error| {
                if is_cut_short && error.field == "dt" && scene.dt.is_none() {
                    Error { field: "end".into(), ..error }
                } else {
                    error
                }
            })?;
        }
        if remaining.is_some_and(|remaining| remaining / wanted > MOST_STEPS) {
            return Err(Error::input(
                "end",
                format!("the run would take over {MOST_STEPS:e} steps; use a longer step or an earlier end"),
            ));
        }
        let scheme = scheme::for_scene(scene, &model, resolution)?;
        Ok(Self { scene: scene.clone(), model, scheme, resolution, state })
    }

    /// Goes back to time 0.
    pub fn reset(&mut self) -> Result<()> {
        *self = Self::new(&self.scene)?;
        Ok(())
    }

    /// Takes `count` steps, or as many as are left before the scene's `end`. Returns how many it took.
    ///
    /// After an error the simulation holds its last good state.
    pub fn step(&mut self, count: usize) -> Result<usize> {
        for taken in 0..count {
            if self.is_finished() {
                return Ok(taken);
            }
            let state = &mut self.state;
            if !state.liquid.curves().is_empty() {
                let next = self.scheme.advance(&self.model, &state.liquid, state.area);
                state.liquid = next.map_err(|error| Error {
                    message: format!("stopped at t = {}: {}", brief(state.time), error.message),
                    ..error
                })?;
            }
            let time = state.time + self.resolution.dt;
            state.time = self.scene.end.filter(|end| end - time < 0.5 * self.resolution.dt).unwrap_or(time);
            state.steps += 1;
        }
        Ok(count)
    }

    /// Steps to the scene's `end`. A scene with none is given [`Self::DEFAULT_END`].
    pub fn run(&mut self) -> Result<()> {
        if self.scene.end.is_none() {
            let scene = self.scene.clone().with_default_end();
            *self = Self::resume(&scene, scene.model()?, self.state.clone())?;
        }
        self.step(usize::MAX).map(drop)
    }

    /// Whether the scene's `end` is reached.
    pub fn is_finished(&self) -> bool {
        self.scene.end.is_some_and(|end| self.state.time >= end)
    }

    /// The time reached.
    pub fn time(&self) -> f64 {
        self.state.time
    }

    /// The time step in use.
    pub fn dt(&self) -> f64 {
        self.resolution.dt
    }

    /// The scene being solved.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// The liquid, as closed rings to be read by the even-odd rule. They are cut at the domain's
    /// edges, and each ends on its first point.
    pub fn outlines(&self) -> Vec<Vec<[f64; 2]>> {
        outlines_of(&self.state.liquid)
    }

    /// The surface of the solid from x = 0 to 1. Empty if there is none.
    pub fn substrate(&self) -> Vec<[f64; 2]> {
        self.model.solid().iter().flat_map(|solid| solid.floor.points()).map(|&point| point.into()).collect()
    }

    /// Makes the median filters use their scalar oracle, to compare speeds.
    #[cfg(feature = "bench")]
    #[doc(hidden)]
    pub fn without_simd(mut self, sparse: bool) -> Result<Self> {
        let inner_loop = if sparse { InnerLoop::SparseScalar } else { InnerLoop::Scalar };
        self.scheme =
            scheme::for_scene(&self.scene, &self.model, Resolution { inner_loop, ..self.resolution })?;
        Ok(self)
    }
}

impl Scene {
    pub(crate) fn with_default_end(mut self) -> Self {
        self.end.get_or_insert(Simulation::DEFAULT_END);
        self
    }
}

pub(crate) fn outlines_of(shape: &Shape) -> Vec<Vec<[f64; 2]>> {
    let closed = |ring: &Vec<Vec2>| ring.iter().chain(ring.first()).map(|&point| point.into()).collect();
    shape.rings().iter().map(closed).collect()
}
