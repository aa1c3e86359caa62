//! When an outline on a grid is put to the test of rest, and what its result means there.
//!
//! The test is the same for every method: how far the outline is from where the forces on it end. A grid never gets
//! quite there. So an outline that has slowed down is at rest if it is within a fraction of a cell, or if it has come as
//! near as its method can bring it. If it stops any farther away, only the grid holds it.

use serde::{Deserialize, Serialize};

use super::Sight;
use crate::geometry::{SegmentIndex, Shape, Vec2, polyline};
use crate::physics::Problem;
use crate::scheme::{StepUnderWay, front};

/// A curve of length L relaxes at a rate of about this many times m·s/L²: 3π² for a half disc, 4π² for a film.
const RELAXATION: f64 = 30.0;
/// The first look at an outline comes after this share of that relaxation time.
const FIRST_LOOK: f64 = 1.0 / 16.0;
const SAMPLES_PER_CURVE: f64 = 48.0;

// Speeds are in cells for each relaxation time. They only say when the test is worth its cost.
/// An outline that is this slow is tested. What is left of its relaxation is then about as much again.
const RELAXED: f64 = 0.01;
/// So is one up to this speed, if it has hardly slowed down in so many relaxation times.
const CREEPING: f64 = 1.0;
const PATIENCE: f64 = 4.0;
/// One that is this slow is getting nowhere.
const STOPPED: f64 = 1e-4;

/// In cells. An outline that is this near to its rest is at rest.
const NEAR: f64 = 0.25;
/// An outline is on its way to rest if it has come nearer by this share of how far it has moved.
const LEAST_APPROACH: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Moving,
    AtRest,
    /// It is at rest, but the grid has carried it along at this place.
    Drifting(Vec2),
    /// It has stopped, but a force still acts at this place.
    Held(Vec2),
}

/// The liquid as it was at the last look.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checkpoint {
    time: f64,
    samples: Vec<Vec2>,
    relaxation_time: f64,
    /// The time after `time` at which to look again.
    next_look: f64,
    /// How fast it was moving, if that is known.
    speed: Option<f64>,
    /// How far it was from rest in cells, if it was tested.
    distance: Option<f64>,
    is_at_rest: bool,
}

/// The greatest distance from a checkpoint's samples to an outline.
struct Farthest {
    cells: f64,
    at: Vec2,
}

impl Checkpoint {
    pub fn new(problem: &Problem, step: &StepUnderWay) -> Self {
        let (mut samples, mut longest) = (Vec::new(), 0.0_f64);
        for curve in step.liquid.curves() {
            let length = curve.length();
            let points = polyline::at_intervals(curve.points.iter().copied(), length / SAMPLES_PER_CURVE);
            samples.extend(points.take(SAMPLES_PER_CURVE as usize).chain([curve.last()]));
            longest = longest.max(length);
        }
        let relaxation_time = longest * longest / (RELAXATION * problem.vl.mean_diffusivity());
        let (time, next_look) = (step.time(), FIRST_LOOK * relaxation_time);
        Self { time, samples, relaxation_time, next_look, speed: None, distance: None, is_at_rest: false }
    }

    /// `None` if it is too soon to say. The volume and the tilt must have stopped changing.
    pub fn review(&mut self, problem: &Problem, step: &StepUnderWay, sight: Sight) -> Option<Verdict> {
        let elapsed = step.time() - self.time;
        if elapsed < self.next_look {
            return None;
        }
        let moved = self.farthest_from(&step.liquid, problem, sight.cell);
        if self.is_at_rest && moved.cells < sight.accuracy {
            self.next_look = elapsed + self.relaxation_time;
            return None;
        }
        let speed = moved.cells * self.relaxation_time / elapsed;
        let is_creeping = speed < CREEPING && elapsed > PATIENCE * self.relaxation_time;
        let is_due = self.is_at_rest || speed < RELAXED || is_creeping;
        if !is_due && elapsed < self.relaxation_time {
            self.next_look = (2.0 * elapsed).min(self.relaxation_time);
            return None;
        }
        let mut now = Self::new(problem, step);
        let verdict =
            if is_due { self.judge(&mut now, problem, step, sight, &moved, speed) } else { Verdict::Moving };
        let is_at_rest = matches!(verdict, Verdict::AtRest | Verdict::Drifting(_));
        // While it creeps on, looks come ever more seldom, so that the tests cost little beside the steps.
        let next_look = match self.speed {
            Some(before) if speed < CREEPING && !is_at_rest => {
                elapsed * if speed > 0.5 * before { 2.0 } else { 1.0 }
            }
            _ => now.relaxation_time,
        };
        *self = Self { next_look, speed: Some(speed), is_at_rest, ..now };
        Some(verdict)
    }

    /// For an outline that has `moved` from here to `now`, which is told how far it is from rest.
    fn judge(
        &self,
        now: &mut Self,
        problem: &Problem,
        step: &StepUnderWay,
        sight: Sight,
        moved: &Farthest,
        speed: f64,
    ) -> Verdict {
        let is_far = |shape: &Shape| now.farthest_from(shape, problem, sight.cell).cells > sight.accuracy;
        let rest = front::towards_rest(problem, step, &is_far);
        let [before, left] =
            [self, &*now].map(|checkpoint| checkpoint.farthest_from(&rest, problem, sight.cell));
        // An outline that drifts along a level floor takes its rest with it, so its own last test is the better measure.
        let gained = self.distance.unwrap_or(before.cells) - left.cells;
        let approaches = speed > STOPPED && gained > LEAST_APPROACH * moved.cells;
        now.distance = Some(left.cells);
        match left.cells < sight.accuracy {
            true if self.is_at_rest => Verdict::Drifting(moved.at),
            true if left.cells < NEAR || !approaches => Verdict::AtRest,
            false if speed < STOPPED => Verdict::Held(left.at),
            _ => Verdict::Moving,
        }
    }

    fn farthest_from(&self, liquid: &Shape, problem: &Problem, cell: f64) -> Farthest {
        let index = SegmentIndex::new(liquid.segments(), &problem.domain);
        let mut farthest = Farthest { cells: 0.0, at: Vec2::ZERO };
        for &point in &self.samples {
            let nearest = index.nearest(point, &problem.domain);
            let distance =
                nearest.map(|found| (polyline::nearest_on_segment(point, found.ends) - point).length());
            let cells = distance.map_or(f64::MAX, |distance| distance / cell);
            if cells > farthest.cells {
                farthest = Farthest { cells, at: problem.domain.wrap(point) };
            }
        }
        farthest
    }
}
