//! Guo and Esedoğlu's vectorial median filter, with the fast median in place of sorting.
//!
//! The liquid and the vapour each have a level set. Below a level λ of one, a point counts as the
//! other fluid or as solid, whichever has the larger level set there.

use super::filter::{Balance, Block, Rule, Stencil, Step, arc_count};
use crate::geometry::{Field, Node, Shape};
use crate::physics::{Circles, Model};

/// φ_L and φ_V, and the level set of both together, which is −φ_S.
pub struct Phases {
    pub fluids: [Field; 2],
    pub outside_solid: Field,
}

impl Phases {
    /// Makes `phases` if need be, and rebuilds φ_L and φ_V from the outline.
    pub fn rebuild(phases: &mut Option<Self>, step: &Step) {
        let solid = step.model.solid();
        let phases = phases.get_or_insert_with(|| {
            let field = || Field::new(step.grid);
            let mut outside_solid = field();
            outside_solid.rebuild_from(&Shape::everywhere(solid), solid, step.width());
            Self { fluids: [field(), field()], outside_solid }
        });
        phases.fluids[0].rebuild_from(step.liquid, solid, step.width());
        phases.fluids[1].rebuild_from(&step.liquid.complement(solid), solid, step.width());
    }

    pub fn reading(phases: Option<&Self>, node: Node) -> (f32, bool) {
        phases.map_or((0.0, false), |phases| {
            (phases.fluids[0].at(node), -phases.outside_solid.at(node) > phases.fluids[1].at(node))
        })
    }
}

/// All three kernels, on shared circles.
pub fn stencil_on(circles: &Circles, model: &Model, scale: f64, count: impl Fn(f64) -> usize) -> Stencil {
    let [vl, ls, vs] =
        [&model.vl, &model.ls, &model.vs].map(|interface| circles.rings(interface, scale, &count));
    Stencil::new(&model.vl, vl, Some([ls, vs]))
}

pub struct Vectorial {
    circles: Circles,
    phases: Option<Phases>,
    /// Samples of φ_L, φ_V and −φ_S.
    samples: [Vec<f32>; 3],
    solidity: Vec<f32>,
    scratch: Vec<f32>,
}

impl Vectorial {
    pub fn new(circles: Circles) -> Self {
        Self { circles, phases: None, samples: Default::default(), solidity: Vec::new(), scratch: Vec::new() }
    }
}

impl Rule for Vectorial {
    fn stencil(&self, model: &Model, scale: f64) -> Stencil {
        stencil_on(&self.circles, model, scale, |radius| arc_count(&model.vl, scale, radius))
    }

    fn prepare(&mut self, step: &Step) {
        Phases::rebuild(&mut self.phases, step);
    }

    fn evaluate(&mut self, stencil: &Stencil, bias: f32, block: Block) {
        let Some(Phases { fluids: [liquid, vapour], outside_solid }) = &self.phases else { return };
        for (field, samples) in [liquid, vapour, outside_solid].into_iter().zip(&mut self.samples) {
            block.sample(field, stencil, 0.0, &stencil.ring_taps, samples);
        }
        block.values.fill(0.0);
        block.slopes.fill(0.0);
        let lanes = block.values.len();
        // The vapour takes −μ. The two medians share their zero set, and half their difference is
        // the new level set: it treats both fluids alike.
        for (own, sign) in [(0, 1.0), (1, -1.0)] {
            self.solidity.clear();
            self.solidity.extend(
                self.samples[2].iter().zip(&self.samples[1 - own]).map(|(outside, other)| -outside - other),
            );
            let balance = Balance {
                runs: &stencil.ring_taps,
                levels: &self.samples[own],
                solid: Some((&self.solidity, sign)),
                bias: sign * bias,
            };
            let (mut values, mut slopes) = ([0.0; 16], [0.0; 16]);
            Block { first: block.first, values: &mut values[..lanes], slopes: &mut slopes[..lanes] }.solve(
                stencil,
                balance,
                &mut self.scratch,
            );
            for lane in 0..lanes {
                block.values[lane] += 0.5 * sign * values[lane];
                block.slopes[lane] += 0.5 * slopes[lane];
            }
        }
    }

    fn reading(&self, node: Node) -> (f32, bool) {
        Phases::reading(self.phases.as_ref(), node)
    }
}
