//! What pushes the interface outward besides its own tension: μ, less the weight's potential.
//!
//! Each pool's μ is reckoned from the mean potential of its interface. That leaves a pressure of the size of
//! s·κ, which stays the same as a drop falls.

use serde::{Deserialize, Serialize};

use crate::geometry::{BodyId, Planar, Vec2};
use crate::physics::{Keep, Placed, Problem};
use crate::scheme::{StepUnderWay, time_step};

/// The kernel's radius, times the curvature that the greatest pressure would hold.
const MOST_BEND: f64 = 0.4;
/// The kernel's radius, in capillary lengths.
const MOST_CAPILLARY_LENGTHS: f64 = 0.3;
/// The greatest pressure is sought at every so many points, which are about a cell apart.
const SAMPLE_SPACING: usize = 4;

/// A pool's pressure in the last substep.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LastPressure {
    /// `None` if the pool is all the liquid.
    body: Option<BodyId>,
    pub pressure: f64,
}

#[derive(Clone)]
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

fn pool_names(problem: &Problem, step: &StepUnderWay) -> Vec<Option<BodyId>> {
    match problem.keep {
        Keep::Each => step.bodies.list().iter().map(|body| Some(body.id)).collect(),
        Keep::Total => vec![None],
        Keep::None => Vec::new(),
    }
}

impl Drive {
    /// With the weight as it is at `time`. A pool that has no pressure yet gets the one that its outline shows.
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
        for (pool, name) in names.into_iter().enumerate() {
            let own = step.liquid.curves().iter().zip(&drive.curves).filter(|(_, stand)| stand.pool == pool);
            let curves: Vec<Placed> =
                own.map(|(curve, stand)| Placed { curve, shift: stand.shift }).collect();
            if drive.slope != Vec2::ZERO {
                drive.levels[pool] = drive.slope.dot(mean_point(&curves));
            }
            drive.pressures[pool] = match step.memory.pressures.iter().find(|last| last.body == name) {
                Some(last) => last.pressure,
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
        let is_round = problem.domain.is_round();
        // The size of a lone drop with no weight is limit enough.
        if problem.keep == Keep::Total && problem.weight.is_none() && !is_round && speed == 0.0 {
            return f64::INFINITY;
        }
        let mut greatest = 0.0_f64;
        for (index, curve) in step.liquid.curves().iter().enumerate() {
            for run in curve.points.chunks(SAMPLE_SPACING) {
                let (from, to) = (run[0], run[run.len() - 1]);
                greatest = greatest.max(self.at(index, from).abs());
                if is_round && from != to {
                    let (middle, theta) = (from.lerp(to, 0.5), (to - from).turn_right().angle());
                    greatest = greatest.max(problem.hoop_pressure(middle, theta, (to - from).length()).abs());
                }
            }
        }
        let curvature = greatest / problem.vl.mean_tension() + speed / problem.vl.mean_diffusivity();
        time_step::with_radius(
            &problem.vl,
            (MOST_BEND / curvature).min(MOST_CAPILLARY_LENGTHS * problem.capillary_length()),
        )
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
