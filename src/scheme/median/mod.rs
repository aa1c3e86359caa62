//! Our variant: a two-phase median filter, with the outline mirrored into the solid.
//!
//! The paper's schemes find the contact angle through a boundary layer, which limits them to order ½.
//! Here the outline is continued into the solid so that it is smooth exactly when it meets the wall
//! at the right angle. The plain vapour–liquid filter then restores that angle by itself.

mod aim;
mod film;
mod ghost;
mod pace;

use std::f64::consts::FRAC_PI_2;

use super::Resolution;
use super::filter::{Balance, Block, Rule, Stencil, Step, arc_count};
use crate::geometry::polyline::Segment;
use crate::geometry::{Curve, Field, Node, Shape, Stroke};
use crate::physics::{Interface, Model, Ring};

/// Half of the expected μ is applied by shifting the level sets, and the rest by biasing the median.
/// Where s varies quickly with θ, the two ways err in opposite directions.
const PUSHED_SHARE: f64 = 0.5;
/// In cells.
const LONGEST_PUSH: f64 = 16.0;
/// Interpolating to the grid and back smooths an outline as much as adding this to r² would, in cells².
const GRID_BLUR: f64 = 0.4;

/// The rings' radii c_k, in units of √(2δt·m·s), and their shares w_k, with Σw = 1 and Σwc² = 1.
/// The radii are in the golden ratio, so that no long wave fits both and goes undamped.
const RINGS: [(f64, f64); 2] = {
    let (outer, inner) = (1.25, 1.25 / 1.618);
    let share = (1.0 - inner * inner) / (outer * outer - inner * inner);
    [(outer, share), (inner, 1.0 - share)]
};

/// Rings that follow √(m·s) round the origin. A circle wide enough for the stiffest direction would
/// reach right across the corners that form in the softest.
fn fitted_rings(vl: &Interface, scale: f64) -> Vec<Ring> {
    let facet = |direction: f64| vl.at(direction - FRAC_PI_2);
    let radius = |diffusivity: f64| {
        let square = scale * scale * diffusivity;
        (square - GRID_BLUR).max(0.3 * square).sqrt()
    };
    let ring = |(size, share): (f64, f64)| {
        let count = arc_count(vl, scale, size * radius(vl.diffusivity_range()[1]));
        Ring::new(
            count,
            |direction| size * radius(facet(direction).diffusivity()),
            |direction| share / facet(direction).mobility,
        )
    };
    RINGS.map(ring).into()
}

#[derive(Default)]
pub struct Mirrored {
    field: Option<Field>,
    ghosts: Vec<Stroke>,
    /// Part of the last step's μ as a shift of the level sets, and the bias that this replaces.
    push: f32,
    pushed_bias: f32,
    samples: Vec<f32>,
    scratch: Vec<f32>,
}

impl Rule for Mirrored {
    fn stencil(&self, model: &Model, scale: f64) -> Stencil {
        Stencil::new(&model.vl, fitted_rings(&model.vl, scale), None)
    }

    fn longest_part(&self, model: &Model, liquid: &Shape, resolution: Resolution) -> f64 {
        pace::for_size(&model.vl, liquid).min(pace::for_corners(&model.vl, liquid, resolution))
    }

    fn prepare(&mut self, step: &Step) {
        self.ghosts = step
            .model
            .substrate
            .as_ref()
            .map(|substrate| ghost::strokes(step, substrate))
            .unwrap_or_default();
        let strokes: Vec<Stroke> =
            step.liquid.segments().map(Stroke::measured).chain(self.ghosts.iter().copied()).collect();
        let field = self.field.get_or_insert_with(|| Field::new(step.grid));
        let cells_per_multiplier = step.dt * step.grid.size as f64 * step.stencil.top_mobility;
        let push = (PUSHED_SHARE * step.multiplier * cells_per_multiplier).clamp(-LONGEST_PUSH, LONGEST_PUSH);
        (self.push, self.pushed_bias) =
            (push as f32, (push / cells_per_multiplier * step.unit_bias()) as f32);
        field.rebuild(&strokes, step.model.solid(), step.width() + push.abs(), |point| {
            step.liquid.contains(point)
        });
    }

    fn evaluate(&mut self, stencil: &Stencil, bias: f32, mut block: Block) {
        let Some(field) = &self.field else { return };
        block.sample(field, stencil, self.push, &mut self.samples);
        block.solve(
            stencil,
            Balance { levels: &self.samples, solid: None, bias: bias - self.pushed_bias },
            &mut self.scratch,
        );
    }

    fn finish(&self, step: &Step, curves: Vec<Curve>) -> Vec<Curve> {
        match &step.model.substrate {
            Some(substrate) => film::cover(curves, &step.model.vl, substrate, step.grid.spacing()),
            None => curves,
        }
    }

    fn reading(&self, node: Node) -> (f32, bool) {
        (self.field.as_ref().map_or(0.0, |field| field.at(node)), false)
    }

    fn continuation(&self) -> Vec<Segment> {
        self.ghosts.iter().filter(|stroke| stroke.measured).map(|stroke| stroke.ends).collect()
    }
}
