//! What pushes the interface outward besides its own tension: μ, less the weight's potential.
//!
//! Each pool's μ is reckoned from the mean potential of its interface. That leaves a pressure of the size of
//! s·κ, which stays the same as a drop falls.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::geometry::{BodyId, Planar, Shape, Vec2};
use crate::physics::{Keep, Placed, Problem};
use crate::scheme::{StepUnderWay, time_step};

/// The kernel's radius, times the curvature that the greatest pressure would hold. At 0.9 a puddle at 160° rests
/// 1.4% off, and not 0.04%; at 0.4 nothing is gained, for twice the substeps.
const MOST_BEND: f64 = 0.6;
/// The kernel's radius, in capillary lengths. At 0.3 the grid's own blur counts for more, and a puddle whose capillary
/// length is 8 cells rests 1.1% off, and not 0.7%.
const MOST_CAPILLARY_LENGTHS: f64 = 0.45;
/// The points in a sample of the outline. They are about a cell apart.
const SAMPLE_LENGTH: usize = 4;

/// A pool's pressure in the last substep.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LastPressure {
    /// `None` if the pool is all the liquid.
    body: Option<BodyId>,
    pub pressure: f64,
}

pub struct Drive {
    pub slope: Vec2,
    /// For each curve.
    curves: Vec<Stand>,
    /// For each pool, the potential that its pressure is reckoned from. There is at least one.
    levels: Vec<f64>,
    /// For each pool, μ less that level.
    pub pressures: Vec<f64>,
}

#[derive(Clone, Copy)]
struct Stand {
    pool: usize,
    /// From the curve to where its body has travelled.
    shift: Vec2,
}

/// A short stretch of the outline.
struct Sample {
    /// μ less the potential.
    push: f64,
    hoop: f64,
    normal: Vec2,
}

/// Whether one pressure holds all the curvature there is. The liquid's size then limits a substep well enough.
fn is_even(problem: &Problem) -> bool {
    problem.keep == Keep::Total && problem.weight.is_none() && !problem.domain.is_round()
}

fn pool_names(problem: &Problem, step: &StepUnderWay) -> Vec<Option<BodyId>> {
    match problem.keep {
        Keep::Each => step.bodies.list().iter().map(|body| Some(body.id)).collect(),
        Keep::Total => vec![None],
        Keep::None => Vec::new(),
    }
}

impl Drive {
    /// With the weight as it is at `time`. A pool that has no pressure yet gets the one that its outline shows, if
    /// the length of its first substep depends on that.
    pub fn new(problem: &Problem, step: &StepUnderWay, time: f64) -> Self {
        let (names, owners) = (pool_names(problem, step), step.bodies.owners());
        let stand = |curve: usize| Stand {
            pool: problem.keep.pool_of(&step.bodies, curve),
            shift: owners[curve].shift,
        };
        let mut drive = Self {
            slope: problem.slope(time),
            curves: (0..owners.len()).map(stand).collect(),
            levels: vec![0.0; names.len().max(1)],
            pressures: vec![0.0; names.len().max(1)],
        };
        let mut curves_of_pools = vec![Vec::new(); names.len().max(1)];
        for (curve, stand) in step.liquid.curves().iter().zip(&drive.curves) {
            curves_of_pools[stand.pool].push(Placed { curve, shift: stand.shift });
        }
        let last: BTreeMap<_, _> =
            step.memory.pressures.iter().map(|last| (last.body, last.pressure)).collect();
        for (pool, (name, curves)) in names.into_iter().zip(curves_of_pools).enumerate() {
            if drive.slope != Vec2::ZERO {
                drive.levels[pool] = drive.slope.dot(mean_point(&curves));
            }
            drive.pressures[pool] = match last.get(&name) {
                Some(&pressure) => pressure,
                None if is_even(problem) => 0.0,
                None => problem.fitted_multiplier(&curves, time).map_or(0.0, |own| own - drive.levels[pool]),
            };
        }
        drive
    }

    /// For the next substep to start from.
    pub fn remember(&self, problem: &Problem, step: &mut StepUnderWay) {
        let pairs = pool_names(problem, step).into_iter().zip(&self.pressures);
        step.memory.pressures = pairs.map(|(body, &pressure)| LastPressure { body, pressure }).collect();
    }

    pub fn pool_of(&self, curve: usize) -> usize {
        self.curves.get(curve).map_or(0, |stand| stand.pool)
    }

    /// μ.
    pub fn multiplier(&self, pool: usize) -> f64 {
        self.pressures[pool] + self.levels[pool]
    }

    /// What the weight adds to the pool's pressure, at a point beside a curve.
    pub fn head_at(&self, curve: usize, point: Vec2) -> f64 {
        self.curves
            .get(curve)
            .map_or(0.0, |stand| self.levels[stand.pool] - self.slope.dot(point + stand.shift))
    }

    /// μ less the potential.
    pub fn at(&self, curve: usize, point: Vec2) -> f64 {
        self.pressures[self.pool_of(curve)] + self.head_at(curve, point)
    }

    /// A bias is a speed only while the kernel is small beside the bends that it holds. `speed` is that of dosing.
    pub fn longest_substep(&self, problem: &Problem, step: &StepUnderWay, speed: f64) -> f64 {
        if is_even(problem) && speed == 0.0 {
            return f64::INFINITY;
        }
        let samples = self.samples(problem, &step.liquid);
        let greatest = samples.iter().fold(0.0, |most, own| own.push.abs().max(own.hoop.abs()).max(most));
        let curvature = greatest / problem.vl.mean_tension() + speed / problem.vl.mean_diffusivity();
        let radius = (MOST_BEND / curvature).min(MOST_CAPILLARY_LENGTHS * problem.capillary_length());
        time_step::with_radius(&problem.vl, radius)
    }

    fn samples(&self, problem: &Problem, liquid: &Shape) -> Vec<Sample> {
        let mut samples = Vec::new();
        for (index, curve) in liquid.curves().iter().enumerate() {
            for run in curve.points.chunks(SAMPLE_LENGTH).filter(|run| run[0] != run[run.len() - 1]) {
                let (middle, along) = (run[0].lerp(run[run.len() - 1], 0.5), run[run.len() - 1] - run[0]);
                let normal = along.unit().turn_right();
                let is_round = problem.domain.is_round();
                let hoop = if is_round {
                    problem.hoop_pressure(middle, normal.angle(), along.length())
                } else {
                    0.0
                };
                samples.push(Sample { push: self.at(index, middle), hoop, normal });
            }
        }
        samples
    }

    /// By how much the weight must be raised, to make up for the size of the kernel.
    ///
    /// A shell of radius r reads κ as κ + r²·(κ″ + κ³/2)/12. At rest s·κ″ = κ·slope·n, and slope·n/s + κ²/2 is the same
    /// all along a curve. So the interface is only stiffer, by one factor. κ is taken from the pressure, which in motion
    /// halves the error, as a bias then also falls short by as much.
    pub fn stiffening(&self, problem: &Problem, liquid: &Shape, dt: f64) -> f64 {
        /// Σ w·c⁴ over the shells of `median`.
        const FOURTH_MOMENT: f64 = 1.22;
        if self.slope == Vec2::ZERO {
            return 1.0;
        }
        let (samples, tension) = (self.samples(problem, liquid), problem.vl.mean_tension());
        let invariant = |own: &Sample| {
            self.slope.dot(own.normal) / tension + 0.5 * ((own.push - own.hoop) / tension).powi(2)
        };
        let mean = samples.iter().map(invariant).sum::<f64>() / samples.len().max(1) as f64;
        1.0 + (FOURTH_MOMENT * 2.0 * dt * problem.vl.mean_diffusivity() * mean / 12.0).clamp(-0.1, 0.1)
    }
}

fn mean_point(curves: &[Placed]) -> Vec2 {
    let (mut sum, mut count) = (Vec2::ZERO, 0);
    for Placed { curve, shift } in curves {
        sum += curve.points.iter().copied().sum::<Vec2>() + *shift * curve.points.len() as f64;
        count += curve.points.len();
    }
    sum / count.max(1) as f64
}
