//! Algorithm 3 of Guo and Esedoğlu, as printed: sort the samples, then walk up them until the
//! weights balance.

use std::collections::BTreeMap;

use super::Resolution;
use super::filter::{Block, Rule, Stencil, Step, scalar::interpolate};
use super::vectorial::{Phases, stencil_on};
use crate::geometry::Node;
use crate::physics::{Circles, Model};

const DEFAULT_SAMPLES: usize = 100;

/// One point x + y of a neighbourhood, seen from one fluid.
struct Sample {
    level: f32,
    /// Whether the other fluid's level set is at least the solid's.
    is_other_fluid: bool,
    /// K_VL(y).
    free: f32,
    /// K_LS(y) − K_VS(y), or the reverse for the vapour.
    wetting: f32,
}

pub struct Sorted {
    circles: Circles,
    samples: usize,
    phases: Option<Phases>,
    /// The liquid's and the vapour's samples round each node. Sorting does not depend on μ, so the
    /// search for μ does it once.
    neighbourhoods: BTreeMap<Node, [Vec<Sample>; 2]>,
}

impl Sorted {
    pub fn new(circles: Circles, samples: Option<usize>) -> Self {
        Self {
            circles,
            samples: samples.unwrap_or(DEFAULT_SAMPLES),
            phases: None,
            neighbourhoods: BTreeMap::new(),
        }
    }
}

/// Line 1: sort the level set values at the neighbourhood's points.
fn sort(phases: &Phases, stencil: &Stencil, x: Node) -> [Vec<Sample>; 2] {
    let mut sorted = [Vec::new(), Vec::new()];
    for ring in stencil.ring_taps.iter().map(|taps| &stencil.taps[taps.start..taps.end - 1]) {
        for (y, previous) in ring.iter().zip(ring.iter().cycle().skip(ring.len() - 1)) {
            let [liquid, vapour] = phases.fluids.each_ref().map(|field| interpolate(field, x, y));
            let solid = -interpolate(&phases.outside_solid, x, y);
            // A point stands for half of each arc beside it.
            let (free, wetting) =
                (0.5 * (y.mass + previous.mass), 0.5 * (y.wetting[0] + previous.wetting[0]));
            sorted[0].push(Sample { level: liquid, is_other_fluid: vapour >= solid, free, wetting });
            sorted[1].push(Sample {
                level: vapour,
                is_other_fluid: liquid >= solid,
                free,
                wetting: -wetting,
            });
        }
    }
    sorted.iter_mut().for_each(|samples| samples.sort_unstable_by(|a, b| a.level.total_cmp(&b.level)));
    sorted
}

/// Lines 2 to 10. Only C₁ − C₂ matters, so K_VS is taken from C₁ where the paper adds it to C₂.
fn median(sorted: &[Sample], mu: f32) -> f32 {
    let (mut c1, mut c2, mut l) = (0.0, 1.0, 0);
    while c1 <= c2 + mu && l < sorted.len() {
        let y = &sorted[l];
        c1 += if y.is_other_fluid { y.free } else { y.wetting };
        c2 -= y.free;
        l += 1;
    }
    // As printed, the loop can run off either end of the list.
    0.5 * (sorted[l.max(1) - 1].level + sorted[l.min(sorted.len() - 1)].level)
}

impl Rule for Sorted {
    fn stencil(&self, model: &Model, scale: f64) -> Stencil {
        stencil_on(&self.circles, model, scale, |_| self.samples)
    }

    fn lanes(&self, _: Resolution) -> usize {
        1
    }

    fn prepare(&mut self, step: &Step) {
        Phases::rebuild(&mut self.phases, step);
        self.neighbourhoods.clear();
    }

    /// Line 11, the minimum with −φ_S, is done on the outline, by cutting the solid from it.
    fn evaluate(&mut self, stencil: &Stencil, mu: f32, block: Block) {
        let Some(phases) = &self.phases else { return };
        let [liquid, vapour] =
            self.neighbourhoods.entry(block.first).or_insert_with(|| sort(phases, stencil, block.first));
        block.values[0] = 0.5 * (median(liquid, mu) - median(vapour, -mu));
        block.slopes[0] = f32::INFINITY;
    }

    fn reading(&self, node: Node) -> (f32, bool) {
        Phases::reading(self.phases.as_ref(), node)
    }
}
