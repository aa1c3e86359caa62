//! Guo and Esedoğlu's vectorial median filter, with our reconstruction of the fast median in place of sorting.
//!
//! The liquid and the vapour each have a level set. Below a level λ of one, a point counts as the
//! other fluid or as solid, whichever has the larger level set there.

use super::Memory;
use super::filter::{
    Balance, Block, MOST_LANES, Reading, Rule, Scratch, SolidSamples, Stencil, Substep, WallKernels,
    arc_count,
};
use crate::geometry::{Field, Fluid, Node, Shape};
use crate::physics::{Circles, Problem};

/// The level sets of the three phases.
pub struct Phases {
    /// φ_L.
    pub liquid: Field,
    /// φ_V.
    pub vapour: Field,
    /// −φ_S.
    pub outside_solid: Field,
}

impl Phases {
    /// Makes `phases` if need be, and rebuilds φ_L and φ_V from the outline.
    pub fn rebuild(phases: &mut Option<Self>, substep: &Substep) {
        let (domain, width) = (&substep.problem.domain, substep.stencil.band_width);
        let phases = phases.get_or_insert_with(|| {
            let mut outside_solid = Field::new(substep.grid);
            outside_solid.rebuild_from(&Shape::everywhere(domain), domain, substep.widest_stencil.band_width);
            Self { liquid: Field::new(substep.grid), vapour: Field::new(substep.grid), outside_solid }
        });
        phases.liquid.rebuild_from(substep.liquid, domain, width);
        phases.vapour.rebuild_from(&substep.liquid.complement(domain), domain, width);
    }

    pub fn reading(&self, node: Node) -> Reading {
        Reading { level: self.liquid.at(node), is_solid: -self.outside_solid.at(node) > self.vapour.at(node) }
    }
}

/// All three kernels, on shared circles. `count` gives the arcs for a radius in cells.
pub fn stencil_on(circles: Circles, problem: &Problem, scale: f64, count: impl Fn(f64) -> usize) -> Stencil {
    let [vl, ls, vs] = [&problem.vl, &problem.walls.ls, &problem.walls.vs]
        .map(|interface| circles.shells(interface, scale, &count));
    Stencil::new(&problem.vl, vl, Some(WallKernels { ls, vs }))
}

pub struct Vectorial {
    circles: Circles,
    phases: Option<Phases>,
    samples: Samples,
}

/// The level sets round the nodes of one block.
#[derive(Default)]
struct Samples {
    liquid: Vec<f32>,
    vapour: Vec<f32>,
    outside_solid: Vec<f32>,
    solidity: Vec<f32>,
    scratch: Scratch,
}

impl Samples {
    /// The median from one fluid's point of view. The vapour takes −μ, and has K_LS and K_VS exchanged.
    fn median(&mut self, fluid: Fluid, stencil: &Stencil, bias: f32, block: &mut Block) {
        let (own, other, sign) = match fluid {
            Fluid::Liquid => (&self.liquid, &self.vapour, 1.0),
            Fluid::Vapour => (&self.vapour, &self.liquid, -1.0),
        };
        self.solidity.clear();
        self.solidity.extend(self.outside_solid.iter().zip(other).map(|(outside, other)| -outside - other));
        let solid = Some(SolidSamples { solidity: &self.solidity, sign });
        let (runs, extra_biases) = (&stencil.shell_taps, block.extra_biases);
        let balance = Balance { runs, levels: own, solid, bias: sign * bias, extra_biases, hoops: None };
        block.solve(stencil, balance, &mut self.scratch);
    }
}

impl Vectorial {
    pub fn new(circles: Circles) -> Self {
        Self { circles, phases: None, samples: Samples::default() }
    }
}

impl Rule for Vectorial {
    fn stencil(&self, problem: &Problem, scale: f64) -> Stencil {
        stencil_on(self.circles, problem, scale, |radius| arc_count(&problem.vl, scale, radius))
    }

    fn prepare(&mut self, substep: &Substep, _: &mut Memory) {
        Phases::rebuild(&mut self.phases, substep);
    }

    /// The two medians share their zero set. Half their difference is the new level set, as it treats both
    /// fluids alike.
    fn evaluate(&mut self, stencil: &Stencil, bias: f32, mut block: Block) {
        let (Some(phases), samples) = (&self.phases, &mut self.samples) else { return };
        let all_taps = &stencil.shell_taps;
        block.sample(&phases.liquid, stencil, 0.0, all_taps, &mut samples.liquid);
        block.sample(&phases.vapour, stencil, 0.0, all_taps, &mut samples.vapour);
        block.sample(&phases.outside_solid, stencil, 0.0, all_taps, &mut samples.outside_solid);

        let lanes = block.values.len();
        let (mut values, mut slopes) = ([0.0; MOST_LANES], [0.0; MOST_LANES]);
        let mut of_vapour = Block { values: &mut values[..lanes], slopes: &mut slopes[..lanes], ..block };
        samples.median(Fluid::Liquid, stencil, bias, &mut block);
        samples.median(Fluid::Vapour, stencil, bias, &mut of_vapour);
        for lane in 0..lanes {
            block.values[lane] = 0.5 * (block.values[lane] - of_vapour.values[lane]);
            block.slopes[lane] = 0.5 * (block.slopes[lane] + of_vapour.slopes[lane]);
        }
    }

    fn reading(&self, node: Node) -> Option<Reading> {
        self.phases.as_ref().map(|phases| phases.reading(node))
    }
}
