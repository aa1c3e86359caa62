//! The numerical methods, behind one trait.
//!
//! | In Guo and Esedoğlu | Here |
//! | --- | --- |
//! | Algorithm 1, threshold dynamics for many phases | [`grains`] |
//! | Algorithm 2, threshold dynamics on a fixed solid | [`threshold`] |
//! | Algorithm 3, the median filter | [`sorted`]; [`vectorial`] finds the same median without sorting |
//! | "Find μ so that the area is kept" | `filter::multiplier` |
//! | The kernels K_VL, K_LS and K_VS | `physics::kernel`, laid out for sampling by `filter::stencil` |
//!
//! [`median`] is our variant of Algorithm 3, and [`front`] is our check on them all.

mod abilities;
mod convolution;
mod doubt;
mod film;
mod filter;
mod findings;
mod front;
mod grains;
mod median;
mod memory;
mod sorted;
#[cfg(test)]
pub mod tests;
mod texture;
mod threshold;
pub mod time_step;
mod vectorial;
mod watch;

pub use abilities::Discretisation;
pub use doubt::{Doubt, front_or_grid};
pub use filter::Lens;
#[cfg(test)]
pub use filter::Phase;
pub use findings::{Event, EventKind, Findings};
pub use grains::Grains;
pub use memory::Memory;
pub use texture::either_side_of_vertices;

use crate::error::{Result, Stop};
use crate::geometry::{Bodies, Shape, Vec2, WIDTH};
use crate::physics::{Circles, Liquid, Problem, Shell};
use crate::scene::{Method, Scene};
use filter::{Filter, Relief, Rule};

/// A step that is being taken.
#[derive(Clone)]
pub struct StepUnderWay {
    /// As far as it has come.
    pub liquid: Shape,
    pub bodies: Bodies,
    pub memory: Memory,
    /// Those of the whole run so far.
    pub findings: Findings,
    pub goal: Goal,
    /// The time at which the step ends.
    pub end: f64,
    /// The time still to go.
    pub remaining: f64,
    /// A substep that a median filter has handed to front tracking, while that is under way.
    pub relief: Option<Box<Relief>>,
}

impl StepUnderWay {
    /// The time that it has come to.
    pub fn time(&self) -> f64 {
        self.end - self.remaining
    }

    /// A step of length `dt` from here, for another method to take.
    fn afresh(&self, dt: f64) -> Self {
        Self {
            memory: Memory::default(),
            goal: Goal::EndOfStep,
            end: self.time() + dt,
            remaining: dt,
            ..self.clone()
        }
    }

    /// Moves on to another liquid, and returns the shape that it had.
    fn hold(&mut self, liquid: Liquid) -> Shape {
        self.bodies = liquid.bodies;
        std::mem::replace(&mut self.liquid, liquid.shape)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    EndOfStep,
    /// The method may move the step's end to wherever brings the liquid soonest to rest.
    Rest,
}

/// Nothing, or why the step cannot be taken.
pub type Advanced = std::result::Result<(), Stop>;

/// A method, set up for one problem, grid and time step.
///
/// A scheme holds only working space. All that one step passes on to the next goes through [`Memory`],
/// so a run can be saved and continued bit for bit.
pub trait Scheme: Send {
    /// Does a short stretch of the step's work. It is called until no time remains, so that a long step
    /// can be given up between calls.
    fn advance(&mut self, problem: &Problem, step: &mut StepUnderWay) -> Advanced;

    /// After this many steps towards [`Goal::Rest`], the search gives up.
    fn most_steps_to_rest(&self) -> usize {
        20_000
    }

    /// What it can tell at once that it does not resolve of this liquid.
    fn doubts(&self, _problem: &Problem, _liquid: &Shape, _bodies: &Bodies) -> Vec<Doubt> {
        Vec::new()
    }

    /// For its working space, if that grows with the area of the domain.
    fn bytes_needed(&self, _problem: &Problem) -> f64 {
        0.0
    }

    /// The length of outline over which a contact angle is well measured.
    fn angle_window(&self, liquid: &Shape) -> f64;

    /// The vapour–liquid kernel, in cells. Empty if the method has none.
    fn kernel(&self, _problem: &Problem) -> Vec<Shell> {
        Vec::new()
    }

    /// What the method sees from a point, if it is a median filter.
    fn lens(&mut self, _problem: &Problem, _step: &StepUnderWay, _point: Vec2) -> Option<Lens> {
        None
    }
}

/// How the weighted medians are computed. The scalar ways are for the benchmark to compare with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InnerLoop {
    Simd,
    /// By the scalar oracle, at the same nodes.
    Scalar,
    /// By the scalar oracle, at only the nodes that the tracer reads, which a vector cannot pick out.
    SparseScalar,
}

/// How finely a scene is solved.
#[derive(Clone, Copy, Debug)]
pub struct Resolution {
    /// Cells across the domain, or nodes along the interface.
    pub grid: usize,
    pub dt: f64,
    pub inner_loop: InnerLoop,
}

impl Resolution {
    pub fn new(grid: usize, dt: f64) -> Self {
        Self { grid, dt, inner_loop: InnerLoop::Simd }
    }

    /// The side of a cell.
    pub fn cell(self) -> f64 {
        WIDTH / self.grid as f64
    }

    /// √(2δt), in cells: the radius of a circle with R = 1.
    pub fn kernel_scale(self) -> f64 {
        (2.0 * self.dt).sqrt() * self.grid as f64 / WIDTH
    }

    /// At the automatic step, time for a film as wide as the domain to relax sixty times over.
    fn most_steps_to_rest(self) -> usize {
        (50 * self.grid).clamp(10_000, 100_000)
    }

    /// Eight cells average out the grid, and are short beside any resolved bend.
    fn angle_window(self) -> f64 {
        8.0 * self.cell()
    }
}

/// The scene's method, which must be able to solve the problem.
pub fn for_scene(scene: &Scene, problem: &Problem, resolution: Resolution) -> Result<Box<dyn Scheme>> {
    let given_circles = || circles(problem, scene.radii.as_deref());
    let rule: Box<dyn Rule> = match scene.method {
        Method::Median => {
            median::check_solids(problem, resolution)?;
            Box::new(median::Mirrored::new(problem, resolution))
        }
        Method::Vectorial => Box::new(vectorial::Vectorial::new(given_circles()?)),
        Method::Sorted => Box::new(sorted::Sorted::new(given_circles()?, scene.samples)),
        Method::Threshold => {
            return Ok(Box::new(threshold::Threshold::new(circles(problem, None)?, resolution)));
        }
        Method::Front => return Ok(Box::new(front::Front::new(resolution))),
    };
    Ok(Box::new(Filter::new(rule, problem, resolution)))
}

/// The circles that all three of the paper's kernels share.
fn circles(problem: &Problem, radii: Option<&[f64]>) -> Result<Circles> {
    if let Some(radii) = radii {
        return Circles::given(radii, &problem.vl);
    }
    let walls = [&problem.walls.ls, &problem.walls.vs];
    Ok(Circles::enclosing(&[&problem.vl], if problem.domain.floor().is_some() { &walls } else { &[] }))
}
