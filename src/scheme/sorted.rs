//! Algorithm 3 of Guo and Esedoğlu, as printed: sort the samples, then walk up them until the
//! weights balance. The names x, y, C₁, C₂ and ℓ are theirs.

use std::collections::BTreeMap;

use super::filter::scalar::interpolate;
use super::filter::{Block, Reading, Rule, Stencil, Substep, Tap};
use super::vectorial::{Phases, stencil_on};
use super::{InnerLoop, Memory};
use crate::geometry::Node;
use crate::physics::{Circles, Problem};

/// As in the paper's experiment.
const DEFAULT_SAMPLES: usize = 100;
/// 128 MB: enough for the paper's finest grid. Nodes beyond it are sorted again for each μ.
const MOST_KEPT_SAMPLES: usize = 8 << 20;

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

/// The samples round one node, in rising order of each fluid's level set.
struct Neighbourhood {
    liquid: Vec<Sample>,
    vapour: Vec<Sample>,
}

impl Neighbourhood {
    /// Line 1: sort the level set values at the neighbourhood's points.
    fn sorted(phases: &Phases, stencil: &Stencil, x: Node) -> Self {
        let count = stencil.taps.len();
        let mut sorted = Self { liquid: Vec::with_capacity(count), vapour: Vec::with_capacity(count) };
        for taps in &stencil.shell_taps {
            let circle = &stencil.taps[taps.start..taps.end - 1];
            let mut previous = &circle[circle.len() - 1];
            for y in circle {
                sorted.add(phases, x, y, previous);
                previous = y;
            }
        }
        for samples in [&mut sorted.liquid, &mut sorted.vapour] {
            samples.sort_unstable_by(|a, b| a.level.total_cmp(&b.level));
        }
        sorted
    }

    /// A point stands for half of each arc beside it.
    fn add(&mut self, phases: &Phases, x: Node, y: &Tap, previous: &Tap) {
        let liquid = interpolate(&phases.liquid, x, y);
        let vapour = interpolate(&phases.vapour, x, y);
        let solid = -interpolate(&phases.outside_solid, x, y);
        let free = 0.5 * (y.mass + previous.mass);
        let wetting = 0.5 * (y.wetting_mass + previous.wetting_mass);
        self.liquid.push(Sample { level: liquid, is_other_fluid: vapour >= solid, free, wetting });
        self.vapour.push(Sample { level: vapour, is_other_fluid: liquid >= solid, free, wetting: -wetting });
    }

    /// Half the difference of the two medians, as in `vectorial`.
    fn new_level(&self, mu: f32) -> f32 {
        0.5 * (median(&self.liquid, mu) - median(&self.vapour, -mu))
    }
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

pub struct Sorted {
    circles: Circles,
    /// On each circle.
    samples: usize,
    phases: Option<Phases>,
    /// Sorting does not depend on μ, so the search for μ does it once, as far as there is room.
    neighbourhoods: BTreeMap<Node, Neighbourhood>,
    room: usize,
}

impl Sorted {
    pub fn new(circles: Circles, samples: Option<usize>) -> Self {
        let samples = samples.unwrap_or(DEFAULT_SAMPLES);
        let room = MOST_KEPT_SAMPLES / (2 * samples * circles.each().count());
        Self { circles, samples, phases: None, neighbourhoods: BTreeMap::new(), room }
    }
}

impl Rule for Sorted {
    fn stencil(&self, problem: &Problem, scale: f64) -> Stencil {
        stencil_on(self.circles, problem, scale, |_| self.samples)
    }

    fn lanes(&self, _: InnerLoop) -> usize {
        1
    }

    fn prepare(&mut self, substep: &Substep, _: &mut Memory) {
        Phases::rebuild(&mut self.phases, substep);
        self.neighbourhoods.clear();
    }

    /// Line 11, the minimum with −φ_S, is done on the outline, by cutting the solid from it.
    fn evaluate(&mut self, stencil: &Stencil, mu: f32, block: Block) {
        let (Some(phases), x) = (&self.phases, block.first) else { return };
        // The median jumps from sample to sample, so it has no slope in μ.
        block.slopes[0] = f32::INFINITY;
        if let Some(known) = self.neighbourhoods.get(&x) {
            block.values[0] = known.new_level(mu);
            return;
        }
        let neighbourhood = Neighbourhood::sorted(phases, stencil, x);
        block.values[0] = neighbourhood.new_level(mu);
        if self.neighbourhoods.len() < self.room {
            self.neighbourhoods.insert(x, neighbourhood);
        }
    }

    fn reading(&self, node: Node) -> Option<Reading> {
        self.phases.as_ref().map(|phases| phases.reading(node))
    }
}

#[test]
fn a_full_store_of_samples_grows_no_further_and_changes_no_result() {
    use super::filter::tests::one_substep;

    let scene = crate::Preset::named("parabola").unwrap().scene().unwrap();
    let circles = super::circles(&scene.problem().unwrap(), None).unwrap();
    let (roomy, expected) = one_substep(Sorted::new(circles, None), &scene);
    let (cramped, found) = one_substep(Sorted { room: 50, ..Sorted::new(circles, None) }, &scene);
    assert!(roomy.neighbourhoods.len() > 200);
    assert_eq!(cramped.neighbourhoods.len(), 50);
    assert_eq!(found.rings(), expected.rings());
    // The most samples that a scene may ask for, on two circles, for two fluids.
    assert!(Sorted::new(circles, Some(2000)).room * 8000 * size_of::<Sample>() <= 128 << 20);
}
