//! Our variant: a two-phase median filter, with the outline mirrored into the solid.
//!
//! The paper's schemes find the contact angle through a boundary layer, which limits them to order ½.
//! Here the outline is continued into the solid so that it is smooth exactly when it meets the wall
//! at the right angle. The plain vapour–liquid filter then restores that angle by itself.

mod aim;
mod film;
mod ghost;
mod pace;
mod push;

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

use super::Resolution;
use super::filter::{Balance, Block, Rule, Stencil, Step, arc_count};
use crate::geometry::polyline::Segment;
use crate::geometry::{Curve, Field, Grid, Node, Shape, Stroke};
use crate::physics::{Interface, Model, Ring};
use push::Push;

/// Interpolating to the grid and back smooths an outline as adding a + b·|sin 2θ| to r² would, in
/// cells². With these, a circle at rest stays round and a leaning drop stays put.
const GRID_BLUR: [f64; 2] = [0.2, 0.22];

/// The rise in energy that counts as noise, in cells of interface.
const ALLOWED_RISE: f64 = 0.25;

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
    let radius = |direction: f64| {
        let square = scale * scale * facet(direction).diffusivity();
        (square - GRID_BLUR[0] - GRID_BLUR[1] * (2.0 * direction).sin().abs()).max(0.3 * square).sqrt()
    };
    let ring = |(size, share): (f64, f64)| {
        let count = arc_count(vl, scale, size * scale * vl.diffusivity_range()[1].sqrt());
        Ring::new(count, |direction| size * radius(direction), |direction| share / facet(direction).mobility)
    };
    RINGS.map(ring).into()
}

#[derive(Default)]
pub struct Mirrored {
    field: Option<Field>,
    ghosts: Vec<Stroke>,
    push: Push,
    /// At the start of the step.
    energy: f64,
    runs: Vec<Range<usize>>,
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

    fn forget(&mut self) {
        self.push = Push::default();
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
        self.energy = step.model.energy(step.liquid);
        self.push.plan(step, self.energy);
        let field = self.field.get_or_insert_with(|| Field::new(step.grid));
        field.rebuild(&strokes, step.model.solid(), step.width() + self.push.cells.abs(), |point| {
            step.liquid.contains(point)
        });
    }

    fn evaluate(&mut self, stencil: &Stencil, bias: f32, mut block: Block) {
        let Some(field) = &self.field else { return };
        let push = self.push.cells as f32;
        let bias = bias - self.push.bias as f32 + block.find_runs(field, stencil, push, &mut self.runs);
        block.sample(field, stencil, push, &self.runs, &mut self.samples);
        block.solve(
            stencil,
            Balance { runs: &self.runs, levels: &self.samples, solid: None, bias },
            &mut self.scratch,
        );
    }

    fn finish(&self, step: &Step, curves: Vec<Curve>) -> Vec<Curve> {
        match &step.model.substrate {
            Some(substrate) => film::cover(curves, &step.model.vl, substrate, step.grid.spacing()),
            None => curves,
        }
    }

    /// A kernel that spans a gap or a neck closes it too early, which shows as a rise in energy.
    fn accepts(&self, model: &Model, next: &Shape, grid: Grid) -> bool {
        model.energy(next) <= self.energy + ALLOWED_RISE * grid.spacing() * model.vl.at(0.0).tension
    }

    fn reading(&self, node: Node) -> (f32, bool) {
        (self.field.as_ref().map_or(0.0, |field| field.at(node)), false)
    }

    fn continuation(&self) -> Vec<Segment> {
        self.ghosts.iter().filter(|stroke| stroke.measured).map(|stroke| stroke.ends).collect()
    }
}
