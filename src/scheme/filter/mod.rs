//! What the three median filters share: a step from outline to level sets and back.
//!
//! A [`Rule`] builds level sets from the outline and gives the new value at any node. The new outline
//! is traced through those values, which are computed only where the tracer looks.

mod band;
mod lens;
mod multiplier;
pub mod scalar;
pub mod simd;
mod stencil;
#[cfg(test)]
mod tests;

pub use band::Block;
pub use lens::Lens;
#[cfg(test)]
pub use lens::Phase;
pub use stencil::{Balance, LEVEL_RANGE, Stencil, arc_count};

use std::borrow::Cow;

use super::time_step::step_for_reach;
use super::{InnerLoop, Resolution, Scheme};
use crate::error::{Error, Result};
use crate::geometry::polyline::Segment;
use crate::geometry::{Curve, Grid, Node, Shape, Solid, Tracer, Vec2};
use crate::physics::{Model, Ring};
use band::Band;

/// A step is not split into parts whose kernels' mean radius is under this many cells.
const SHORTEST_PART: f64 = 2.0;

/// What a rule knows when a step begins.
pub struct Step<'a> {
    pub model: &'a Model,
    pub liquid: &'a Shape,
    pub grid: Grid,
    pub stencil: &'a Stencil,
    pub dt: f64,
    /// The last step's μ.
    pub multiplier: f64,
}

impl Step<'_> {
    /// How far from its outline a level set must hold distances, in cells: an arc that crosses a
    /// level in range must have them at both ends, and so must the centre of its sector.
    pub fn width(&self) -> f64 {
        f64::from(LEVEL_RANGE) + self.stencil.longest_arc.max(0.5 * stencil::LONGEST_SECTOR) + 1.0
    }

    /// The bias that stands for μ = 1.
    pub fn unit_bias(&self) -> f64 {
        4.0 * self.dt * self.grid.size as f64 / self.stencil.mass
    }
}

pub trait Rule: Send {
    /// The kernels, for radii in units of `scale` cells.
    fn stencil(&self, model: &Model, scale: f64) -> Stencil;

    /// How many nodes of a row are worth evaluating at once.
    fn lanes(&self, resolution: Resolution) -> usize {
        if resolution.inner_loop == InnerLoop::SparseScalar { 1 } else { simd::lanes() }
    }

    /// The longest part of a step that suits the liquid as it is now.
    fn longest_part(&self, _model: &Model, _liquid: &Shape, resolution: Resolution) -> f64 {
        resolution.dt
    }

    /// Drops what it has learnt from earlier steps.
    fn forget(&mut self) {}

    /// Builds the level sets.
    fn prepare(&mut self, step: &Step);

    /// Gives the new values in a block, for a `bias` that is μ's share of the kernel's mass.
    fn evaluate(&mut self, stencil: &Stencil, bias: f32, block: Block);

    /// A last change to the traced curves.
    fn finish(&self, _step: &Step, curves: Vec<Curve>) -> Vec<Curve> {
        curves
    }

    /// Whether the result of the step last prepared should stand, or be tried again in shorter parts.
    fn accepts(&self, _model: &Model, _next: &Shape, _grid: Grid) -> bool {
        true
    }

    /// The liquid's level set at a node, and whether what is not liquid there counts as solid.
    fn reading(&self, node: Node) -> (f32, bool);

    /// The part of the liquid's boundary that was made up for this step.
    fn continuation(&self) -> Vec<Segment> {
        Vec::new()
    }
}

pub struct Filter<R> {
    rule: R,
    resolution: Resolution,
    grid: Grid,
    /// For a whole step.
    stencil: Stencil,
    /// Made at the first step, so that checking a scene allocates little.
    workspace: Option<(Band, Tracer)>,
    multiplier: f64,
    /// The longest part to try. It falls when one goes wrong, and then slowly recovers.
    cap: f64,
}

impl<R: Rule> Filter<R> {
    pub fn new(rule: R, model: &Model, resolution: Resolution) -> Self {
        let stencil = rule.stencil(model, resolution.scale());
        let pad = if model.substrate.is_some() { stencil.reach as usize + 6 } else { 0 };
        Self {
            rule,
            resolution,
            grid: Grid { size: resolution.grid, pad },
            stencil,
            workspace: None,
            multiplier: 0.0,
            cap: f64::INFINITY,
        }
    }

    /// One application of the filter. Without an `area` to keep, μ is zero.
    fn attempt(&mut self, model: &Model, liquid: &Shape, area: Option<f64>, dt: f64) -> Option<Shape> {
        let Self { rule, grid, resolution, .. } = self;
        let shorter =
            (dt < resolution.dt).then(|| rule.stencil(model, Resolution { dt, ..*resolution }.scale()));
        let (stencil, solid) = (shorter.as_ref().unwrap_or(&self.stencil), model.solid());
        let step = Step { model, liquid, grid: *grid, stencil, dt, multiplier: self.multiplier };
        rule.prepare(&step);
        let (band, tracer) = self
            .workspace
            .get_or_insert_with(|| (Band::new(*grid, rule.lanes(*resolution)), Tracer::new(*grid)));
        band.clear();
        let fluid_area = solid.map_or(1.0, |solid| 1.0 - solid.floor.area_to(1.0));
        let mut shape_for = |bias: f64| {
            let mut levels = band.levels(bias as f32, stencil.mean_slope as f32, |bias, block| {
                match resolution.inner_loop {
                    InnerLoop::Scalar => {
                        block.into_nodes().for_each(|node| rule.evaluate(stencil, bias, node))
                    }
                    _ => rule.evaluate(stencil, bias, block),
                }
            });
            tracer.follow(&mut levels, liquid.curves(), stencil.reach as usize + 2, solid);
            drop(levels);
            let curves = without_specks(tracer.finish(), *grid, solid);
            Shape::new(rule.finish(&step, curves), solid, liquid.area() > 0.5 * fluid_area)
        };
        let Some(area) = area else { return shape_for(0.0) };
        let bias_per_multiplier = step.unit_bias();
        let area_per_cell = liquid.perimeter() * grid.spacing();
        let (shape, bias) = multiplier::keep_area(
            shape_for,
            area,
            self.multiplier * bias_per_multiplier,
            area_per_cell,
            stencil.mean_slope,
        )?;
        self.multiplier = bias / bias_per_multiplier;
        shape.with_area(area, solid)
    }
}

/// Drops the drops and bubbles that are smaller than a cell.
pub fn without_specks(mut curves: Vec<Curve>, grid: Grid, solid: Option<&Solid>) -> Vec<Curve> {
    curves.retain(|curve| curve.enclosed_area(solid).is_none_or(|area| area >= grid.spacing().powi(2)));
    curves
}

impl<R: Rule> Scheme for Filter<R> {
    /// A step is taken in parts where the rule asks for that, or where a longer part has gone wrong.
    fn advance(&mut self, model: &Model, liquid: &Shape, area: f64) -> Result<Shape> {
        let shortest = step_for_reach(&model.vl, SHORTEST_PART * self.grid.spacing());
        let (mut liquid, mut remaining) = (Cow::Borrowed(liquid), self.resolution.dt);
        while remaining > 0.0 {
            let longest = self.rule.longest_part(model, &liquid, self.resolution).min(self.cap);
            let parts = (remaining / longest - 1e-9).ceil().min((remaining / shortest).floor()).max(1.0);
            let (part, can_shorten) = (remaining / parts, remaining >= (parts + 1.0) * shortest);
            let next = self.attempt(model, &liquid, Some(area), part);
            match next.filter(|next| !can_shorten || self.rule.accepts(model, next, self.grid)) {
                Some(next) => {
                    (liquid, remaining, self.cap) = (Cow::Owned(next), remaining - part, 1.1 * self.cap)
                }
                None if can_shorten => self.cap = 0.6 * part,
                None => {
                    return Err(Error::stopped(
                        "what is left of the liquid or the vapour is too thin for this grid; use a finer one",
                    ));
                }
            }
        }
        Ok(liquid.into_owned())
    }

    fn forget(&mut self) {
        (self.multiplier, self.cap) = (0.0, f64::INFINITY);
        self.rule.forget();
    }

    fn angle_window(&self, _: &Shape) -> f64 {
        self.resolution.angle_window()
    }

    fn kernel(&self, _: &Model) -> Vec<Ring> {
        self.stencil.rings.clone()
    }

    fn lens(&mut self, model: &Model, liquid: &Shape, point: Vec2) -> Option<Lens> {
        let (stencil, dt) = (&self.stencil, self.resolution.dt);
        let step = Step { model, liquid, grid: self.grid, stencil, dt, multiplier: self.multiplier };
        Lens::new(&mut self.rule, &step, point)
    }
}
