//! What one median filter must do for itself, and what it is told of a substep.

use super::{Block, Drive, Stencil, simd};
use crate::geometry::polyline::Segment;
use crate::geometry::{Bodies, Curve, Grid, Node, Shape, Vec2};
use crate::physics::{Liquid, Problem};
use crate::scheme::texture::Texture;
use crate::scheme::watch::Gap;
use crate::scheme::{InnerLoop, Memory, Resolution};

/// One application of the filter, as a rule sees it. Most steps are a single substep.
pub struct Substep<'a> {
    pub problem: &'a Problem,
    pub liquid: &'a Shape,
    /// With the dose that they are to have at its end.
    pub bodies: &'a Bodies,
    pub grid: Grid,
    /// At its end.
    pub time: f64,
    pub dt: f64,
    pub stencil: &'a Stencil,
    /// The stencil of a whole step, which no substep's exceeds.
    pub widest_stencil: &'a Stencil,
    /// With the last substep's pressures.
    pub drive: &'a Drive,
}

impl Substep<'_> {
    /// The bias, a share of the kernel's mass, that stands for a pressure of 1.
    pub fn bias_per_pressure(&self) -> f64 {
        4.0 * self.dt * self.grid.cells_per_length() / self.stencil.mass
    }

    /// The hoop's pressure grows no more within this distance of the axis, or weights would be negative.
    pub fn least_radius(&self) -> f64 {
        0.5 * self.stencil.reach * self.grid.spacing()
    }

    /// All that pushes a curve outward at a point, where its normal has the angle θ, bar its own curvature.
    /// Within the least radius the pressure is lowered, as it is for the nodes there.
    pub fn push_at(&self, curve: usize, point: Vec2, theta: f64) -> f64 {
        let (pressure, least_radius) = (self.drive.at(curve, point), self.least_radius());
        if !self.problem.domain.is_round() {
            return pressure;
        }
        let share = 0.5 + 0.5 * (point.x / least_radius).clamp(0.0, 1.0);
        share * pressure - self.problem.hoop_pressure(point, theta, least_radius)
    }
}

/// What a substep has made, if it is to stand.
pub struct Next {
    pub liquid: Liquid,
    /// The energy that dosing has brought.
    pub supplied: f64,
    pub time: f64,
    pub dt: f64,
    pub(super) drive: Drive,
}

/// What the level sets say of a node.
pub struct Reading {
    /// φ_L, in cells.
    pub level: f32,
    /// Whether what is not liquid there counts as solid.
    pub is_solid: bool,
}

/// What a rule is like.
#[derive(Clone, Copy)]
pub struct Habits {
    /// How many it keeps.
    pub level_sets: usize,
    /// The roughest wall that it can follow.
    pub resolves: Texture,
    /// How near to the true rest shape it comes, in cells. `None` if a boundary layer leaves it a kernel's reach away.
    pub accuracy_at_rest: Option<f64>,
    /// Whether front tracking takes a substep that it cannot.
    pub gets_relief: bool,
}

/// What sets one median filter apart from the others.
pub trait Rule: Send {
    fn habits(&self) -> Habits {
        Habits { level_sets: 3, resolves: Texture::Smooth, accuracy_at_rest: None, gets_relief: false }
    }

    /// The kernels, for radii in units of `scale` cells.
    fn stencil(&self, problem: &Problem, scale: f64) -> Stencil;

    /// How many nodes of a row are worth evaluating at once.
    fn lanes(&self, inner_loop: InnerLoop) -> usize {
        if inner_loop == InnerLoop::SparseScalar { 1 } else { simd::lanes() }
    }

    /// The longest substep that suits the liquid as it is now.
    fn longest_substep(&self, _problem: &Problem, _liquid: &Shape, resolution: Resolution) -> f64 {
        resolution.dt
    }

    /// Builds the level sets.
    fn prepare(&mut self, substep: &Substep, memory: &mut Memory);

    /// Gives the new values in a block, for a `bias` that is its first node's pressure as a share of the kernel's mass.
    fn evaluate(&mut self, stencil: &Stencil, bias: f32, block: Block);

    /// A last change to the curves that were traced for these pressures, one for each pool.
    fn finish(&self, _substep: &Substep, _pressures: &[f64], curves: Vec<Curve>) -> Vec<Curve> {
        curves
    }

    /// Better curves than those of a substep from `before`, once its amounts are exact. `None` if they are to stand.
    fn corrected(
        &self,
        _problem: &Problem,
        _before: &Shape,
        _next: &Next,
        _grid: Grid,
    ) -> Option<Vec<Curve>> {
        None
    }

    /// Whether the result of the substep last prepared may stand, or should be tried again in shorter ones.
    fn accepts(&self) -> bool {
        true
    }

    /// Whether that substep is known to be wrong, however well it has gone.
    fn is_blind(&self) -> bool {
        false
    }

    /// How much more energy that result has than the liquid had, in cells of interface.
    fn rise(&self, _problem: &Problem, _next: &Next) -> f64 {
        0.0
    }

    /// How much of a rise may be no more than the roughness of a traced outline.
    fn tracing_noise(&self) -> f64 {
        0.0
    }

    /// Lays the rule's own films from the contacts of curves that it has not traced.
    fn coat(&self, _problem: &Problem, curves: Vec<Curve>, _grid: Grid) -> Vec<Curve> {
        curves
    }

    /// Those of the liquid last prepared that are in the kernel's reach or near it.
    fn gaps(&self, _problem: &Problem, _liquid: &Shape, _drive: &Drive) -> Vec<Gap> {
        Vec::new()
    }

    /// `None` before the level sets are built.
    fn reading(&self, node: Node) -> Option<Reading>;

    /// The part of the liquid's boundary that was made up for this substep.
    fn continuation(&self) -> Vec<Segment> {
        Vec::new()
    }
}
