//! Steps that grow with the time, for surface diffusion. A film's corners round off in a hundredth of the time
//! h⁴/(m·s) of its thickness, and it takes thousands of those to break up.

use super::{Simulation, State};
use crate::physics::{Motion, Problem};
use crate::scene::Scene;

/// A step is at most this share of the time so far, over `grid`: 4% by default. So the error in time falls with that
/// in space.
const GROWTH: f64 = 16.0;
/// Beyond these grids, steps are no longer or shorter. Substeps still are.
const GRIDS: [f64; 2] = [50.0, 1600.0];
/// The clock is linear up to this share of the time h⁴/(m·s), for the mean thickness h.
const LINEAR_SHARE: f64 = 0.03;
/// Facets are so stiff that they form much sooner.
const LINEAR_SHARE_WITH_FACETS: f64 = 0.001;
/// And up to no more than this share of the scene's `end`.
const SHARE_OF_END: f64 = 0.1;
/// A step aims to change the interface's length by no more than this share, times the growth. So a long film's edge
/// is seen to move steadily.
const SHRINKING_PER_GROWTH: f64 = 0.1;
/// A step is at most this much shorter or longer than the last, so that events do not jolt the playback.
const MOST_CHANGE: f64 = 1.2;
/// And it is never shorter than this share of the longest allowed.
const LEAST_SHARE: f64 = 0.05;

/// So that the time stays finite, however many steps are taken.
const LONGEST_STEP: f64 = 1e200;
const MOST_SUBSTEPS: f64 = 2.0;

pub fn adapts(scene: &Scene) -> bool {
    scene.motion == Motion::Diffusion && scene.dt.is_none()
}

/// The time before which steps no longer shrink.
pub fn origin(scene: &Scene, problem: &Problem, state: &State) -> f64 {
    let area = state.liquid.area().min(problem.domain.fluid_area() - state.liquid.area());
    let thickness = if state.liquid.curves().is_empty() { 1.0 } else { area / state.liquid.perimeter() };
    let share = if problem.vl.sharp_shape().is_some() { LINEAR_SHARE_WITH_FACETS } else { LINEAR_SHARE };
    let origin = share * problem.time_scale(thickness);
    scene.end.filter(|&end| end > 0.0).map_or(origin, |end| origin.min(SHARE_OF_END * end))
}

fn growth(scene: &Scene) -> f64 {
    GROWTH / (scene.grid as f64).clamp(GRIDS[0], GRIDS[1])
}

pub fn longest_step(scene: &Scene, origin: f64, time: f64) -> f64 {
    growth(scene) * (origin + time)
}

impl Simulation {
    /// Whether [`Self::dt`] changes from step to step. It does under surface diffusion, unless the scene gives a `dt`.
    pub fn has_adaptive_steps(&self) -> bool {
        adapts(&self.scene)
    }

    /// How far the run has come towards the scene's `end`, from 0 to 1: in time or, if the steps adapt, in its
    /// logarithm. Zero with no `end`.
    pub fn progress(&self) -> f64 {
        self.progress_at(self.state.time)
    }

    /// The same, for any time.
    pub fn progress_at(&self, time: f64) -> f64 {
        let on_clock =
            |time: f64| if self.has_adaptive_steps() { (time / self.origin).ln_1p() } else { time };
        self.scene.end.map_or(0.0, |end| if time >= end { 1.0 } else { on_clock(time) / on_clock(end) })
    }

    /// Chooses the next step, after one that has led from `before` to the present state.
    pub(super) fn adapt_step(&mut self, before: &State) {
        let (problem, state) = (&self.problem, &self.state);
        let [was, is] = [before, state].map(|own| own.liquid.perimeter());
        let allowed = SHRINKING_PER_GROWTH * growth(&self.scene) * is;
        let change =
            (allowed / (was - is).abs().max(f64::MIN_POSITIVE)).clamp(1.0 / MOST_CHANGE, MOST_CHANGE);
        // Liquid may travel for ever, so once it has relaxed a step holds only a few of the substeps that it needs.
        let travelling = problem.time_scale(is).max(MOST_SUBSTEPS * self.memory.front.next_substep());
        let ceiling = if state.findings.at_rest { LONGEST_STEP } else { travelling.min(LONGEST_STEP) };
        let longest = longest_step(&self.scene, self.origin, state.time).min(ceiling);
        let wanted = (self.dt() * change).min(longest).max(LEAST_SHARE * longest);
        let remaining = self.scene.end.map(|end| end - state.time).filter(|&remaining| remaining > 0.0);
        self.resolution.dt = super::resolution::landing(wanted, remaining);
    }
}
