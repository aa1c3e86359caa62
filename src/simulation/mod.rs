//! A scene in motion.

mod between;
mod bodies;
mod bulk;
mod changes;
mod clock;
mod contacts;
mod measurements;
mod notes;
mod overlays;
mod reading;
mod resolution;
mod rest;
mod ripple;
mod scenery;
#[cfg(any(test, feature = "playground", feature = "python"))]
mod snapshot;
#[cfg(test)]
mod tests;
#[cfg(all(feature = "python", not(target_arch = "wasm32")))]
mod until;

pub use bodies::LiquidBody;
pub(crate) use bodies::Sizes;
pub use measurements::{ContactPoint, Measurements};
pub(crate) use overlays::Mark;
pub(crate) use resolution::FEWEST_CELLS;
pub(crate) use rest::Settling;
pub(crate) use scenery::Scenery;

use std::sync::Arc;

use crate::error::Result;
use crate::geometry::{Bodies, Domain, Planar, Shape, Vec2, hausdorff_distance_in, solid_rings};
use crate::physics::{Keep, Problem, Scale};
use crate::scene::Scene;
use crate::scheme::{self, Doubt, Findings, Goal, Memory, Resolution, Scheme, StepUnderWay};

/// Where a run stands, whichever method has brought it there.
#[derive(Clone)]
pub(crate) struct State {
    pub liquid: Shape,
    pub bodies: Bodies,
    pub findings: Findings,
    pub time: f64,
    pub steps: usize,
}

impl State {
    pub fn at_start(liquid: Shape, domain: &Domain) -> Self {
        let findings = Findings { at_rest: liquid.curves().is_empty(), ..Findings::default() };
        Self { bodies: Bodies::of(&liquid, domain), liquid, findings, time: 0.0, steps: 0 }
    }
}

/// Steps a [`Scene`] through time, and measures it.
pub struct Simulation {
    pub(crate) scene: Scene,
    /// Simulations that differ only in how they solve it share it.
    pub(crate) problem: Arc<Problem>,
    pub(crate) scheme: Box<dyn Scheme>,
    pub(crate) resolution: Resolution,
    pub(crate) state: State,
    pub(crate) memory: Memory,
    /// Of the logarithmic clock that adaptive steps follow.
    origin: f64,
}

impl Simulation {
    /// The time to which [`Self::run`] takes a scene that has neither an `end` nor a `domain`.
    pub const DEFAULT_END: f64 = 0.02;

    /// Checks the scene, and sets it up at time 0.
    pub fn new(scene: &Scene) -> Result<Self> {
        let problem = Arc::new(scene.problem()?);
        let (liquid, doubts) = scene.start(&problem.domain)?;
        let mut state = State::at_start(liquid, &problem.domain);
        state.findings.doubts.extend(doubts.into_iter().map(Doubt::Start));
        resolution::check_grid_resolves(scene, &problem, &state)?;
        let simulation = Self::resume(scene, problem, state)?;
        resolution::check_kernel_fits(scene, &simulation.problem, &simulation.state, simulation.dt())?;
        Ok(simulation)
    }

    /// Starts the scene's method afresh from `state`, with a step that lands on the scene's end.
    pub(crate) fn resume(scene: &Scene, problem: Arc<Problem>, mut state: State) -> Result<Self> {
        // What was at rest may move under another scene.
        state.findings.at_rest = state.liquid.curves().is_empty();
        state.bodies.keep_as_they_are();
        scene.method.check_can_solve(&problem)?;
        let resolution = resolution::choose(scene, &problem, &state)?;
        let scheme = scheme::for_scene(scene, &problem, resolution)?;
        resolution::check_memory(scene, &problem, &*scheme)?;
        let origin = clock::origin(scene, &problem, &state);
        Ok(Self {
            scene: scene.clone(),
            problem,
            scheme,
            resolution,
            state,
            memory: Memory::default(),
            origin,
        })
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
            let mut step = self.begin_step();
            while self.work_on(&mut step)? {}
            self.finish_step(step);
        }
        Ok(count)
    }

    /// The simulation stays as it is until the step is finished, so a step may be dropped at any stage.
    pub(crate) fn begin_step(&self) -> StepUnderWay {
        self.begin_step_of(self.dt())
    }

    /// A method on a grid can take no longer a step than its own.
    fn begin_step_of(&self, dt: f64) -> StepUnderWay {
        let State { liquid, bodies, findings, time, .. } = self.state.clone();
        let remaining = if liquid.curves().is_empty() { 0.0 } else { dt };
        let (memory, end) = (self.memory.clone(), time + dt);
        StepUnderWay { liquid, bodies, memory, findings, goal: Goal::EndOfStep, end, remaining, relief: None }
    }

    /// Does a short stretch of the step's work, and says whether any is left.
    pub(crate) fn work_on(&mut self, step: &mut StepUnderWay) -> Result<bool> {
        if step.remaining > 0.0 {
            // Afterwards too, so that the last good state has an energy.
            let check = |step: &StepUnderWay| self.problem.check_motion(&step.bodies, step.end);
            let advanced = check(step)
                .and_then(|()| self.scheme.advance(&self.problem, step))
                .and_then(|()| check(step));
            advanced.map_err(|why| self.scene.method.stopped(self.state.time, why))?;
        }
        Ok(step.remaining > 0.0)
    }

    pub(crate) fn finish_step(&mut self, mut step: StepUnderWay) {
        self.doubt_quick_changes(&mut step);
        if self.problem.keep == Keep::Each && step.bodies.have_dropped_some() {
            step.findings.doubt(Doubt::DroppedAmount { time: step.end });
        }
        let lands_on = |end: &f64| step.goal == Goal::EndOfStep && (end - step.end).abs() < 0.5 * self.dt();
        let time = self.scene.end.filter(lands_on).unwrap_or(step.end);
        let comes_to_rest = step.findings.at_rest && !self.state.findings.at_rest;
        let StepUnderWay { liquid, bodies, findings, memory, .. } = step;
        let reached = State { liquid, bodies, findings, time, steps: self.state.steps + 1 };
        let before = std::mem::replace(&mut self.state, reached);
        self.memory = memory;
        if self.has_adaptive_steps() {
            self.adapt_step(&before);
        }
        if comes_to_rest {
            self.disturb_if_unstable();
        }
    }

    /// Steps to the scene's `end`. With none, a scene that has a `domain` goes to rest as by [`Self::settle`],
    /// and any other is given [`Self::DEFAULT_END`].
    pub fn run(&mut self) -> Result<()> {
        if self.take_default_end()? { self.step(usize::MAX).map(drop) } else { self.settle().map(drop) }
    }

    /// Gives the scene the default end if it is due one, and says whether it now has an end.
    pub(crate) fn take_default_end(&mut self) -> Result<bool> {
        let scene = self.scene.clone().with_default_end();
        if scene.end != self.scene.end {
            *self = Self::resume(&scene, self.problem.clone(), self.state.clone())?;
        }
        Ok(scene.end.is_some())
    }

    /// Whether the scene's `end` is reached.
    pub fn is_finished(&self) -> bool {
        self.scene.end.is_some_and(|end| self.state.time >= end)
    }

    /// Whether the liquid has stopped moving.
    pub fn is_at_rest(&self) -> bool {
        self.state.findings.at_rest
    }

    /// The time reached.
    pub fn time(&self) -> f64 {
        self.state.time
    }

    /// The length of the next step.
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
        outlines_of(self.state.liquid.rings(), &self.problem.scale)
    }

    /// The farthest that a point of [`Self::outlines`] or of `other` lies from the other one, across the seams of
    /// this domain. See [`hausdorff_distance`](crate::hausdorff_distance).
    pub fn hausdorff_distance(&self, other: &[Vec<[f64; 2]>]) -> f64 {
        let Problem { domain, scale, .. } = &*self.problem;
        let in_widths =
            |ring: &Vec<[f64; 2]>| ring.iter().map(|&point| scale.to_solver(point).to_pair()).collect();
        let [own, other] =
            [&self.outlines()[..], other].map(|rings| rings.iter().map(in_widths).collect::<Vec<_>>());
        scale.length(hausdorff_distance_in(domain, &own, &other))
    }

    /// The domain's width and height.
    pub fn size(&self) -> [f64; 2] {
        self.problem.scale.point(self.problem.domain.size())
    }

    /// All the solid within the domain, the substrate included, in the form of [`Self::outlines`].
    pub fn solid(&self) -> Vec<Vec<[f64; 2]>> {
        outlines_of(&solid_rings(&self.problem.domain), &self.problem.scale)
    }

    /// The surface of the substrate across the width. Empty if there is none.
    pub fn substrate(&self) -> Vec<[f64; 2]> {
        let points = self.problem.domain.floor().map(|floor| floor.points()).unwrap_or_default();
        points.iter().map(|&point| self.problem.scale.point(point)).collect()
    }

    /// Whether its method works on a grid, as all but `front` do.
    fn has_grid(&self) -> bool {
        self.scene.method.abilities().has_grid()
    }

    /// Sets the method up again. What it remembers is kept.
    fn set_resolution(&mut self, resolution: Resolution) -> Result<()> {
        self.scheme = scheme::for_scene(&self.scene, &self.problem, resolution)?;
        self.resolution = resolution;
        Ok(())
    }

    /// Makes the median filters use their scalar oracle, to compare speeds.
    #[cfg(feature = "bench")]
    #[doc(hidden)]
    pub fn without_simd(mut self, sparse: bool) -> Result<Self> {
        let inner_loop = if sparse { scheme::InnerLoop::SparseScalar } else { scheme::InnerLoop::Scalar };
        self.set_resolution(Resolution { inner_loop, ..self.resolution })?;
        Ok(self)
    }
}

impl Scene {
    /// A scene with a `domain` has a time scale of its own, so it gets none.
    pub(crate) fn with_default_end(mut self) -> Self {
        if self.domain.is_none() {
            self.end.get_or_insert(Simulation::DEFAULT_END);
        }
        self
    }
}

fn outlines_of(rings: &[Vec<Vec2>], scale: &Scale) -> Vec<Vec<[f64; 2]>> {
    rings
        .iter()
        .map(|ring| ring.iter().chain(ring.first()).map(|&point| scale.point(point)).collect())
        .collect()
}
