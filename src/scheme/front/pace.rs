//! What one substep passes on to the next: how long that should be, and whether the run is getting anywhere.

use serde::{Deserialize, Serialize};

use super::conditions::Conditions;
use super::substep::LONGEST_FOR_DRAG;
use super::tracker::{MOST_GROWTH, Taken};
use crate::physics::Motion;
use crate::scheme::Goal;

/// A substep makes no headway if it lasts under this share of the time in which the finest detail relaxes.
const NO_HEADWAY: f64 = 1e-6;
/// After so many of those in a row, the run stops.
const MOST_IDLE: usize = 1000;
/// Under diffusion that detail relaxes so fast that a substep must also last this share of the time so far. Each
/// neck that breaks takes a few hundred that do not, so more are allowed.
const LEAST_SHARE_OF_TIME: f64 = 1e-9;
const MOST_IDLE_DIFFUSING: usize = 20_000;
/// At the very start, a substep of diffusion may last as long as so many edges take to relax, one after another.
const FIRST_EDGES: f64 = 100.0;
/// Or this share of the time at which the step ends, as less would be lost in its rounding.
const ROUNDING: f64 = 1e-12;

/// An implicit step damps an instability that it is too long for, and would leave two nearly equal drops equal. None is
/// faster than about this share of a relaxation time.
const FASTEST_INSTABILITY: f64 = 0.03;
/// Beyond that, each substep is at most this much longer than the last. An instability then has several substeps in
/// which to grow, until it shows as an error.
const CAUTIOUS_GROWTH: f64 = 1.25;
/// A substep that the matrix holds back is not lengthened, as it would go no farther and the extra time would be lost.
/// A mesh that never stops creeping would then hold up the run, so that ends after this many. The slowest approach to
/// a true rest that has been seen takes about half as many.
const MOST_CREEPING: usize = 5000;

/// The default is a fresh start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pace {
    pub next_substep: Option<f64>,
    idle_substeps: usize,
    /// Those that were held back, or that were long and only jittered.
    creeping_substeps: usize,
}

impl Pace {
    /// In a step that ends at the time `end`.
    pub fn wanted(self, Conditions { problem, scales, time, .. }: &Conditions, end: f64) -> f64 {
        let edge_relaxes_in = problem.time_scale(scales.usual_edge);
        let wanted = self.next_substep.unwrap_or(edge_relaxes_in);
        match problem.motion {
            Motion::Curvature => wanted,
            // A ripple too low to show in the error still needs its rate, which matters once it is about 1/t.
            Motion::Diffusion => {
                wanted.min(scales.share_of_time * time + FIRST_EDGES * edge_relaxes_in + ROUNDING * end)
            }
        }
    }

    pub fn has_crept_long(self) -> bool {
        self.creeping_substeps > MOST_CREEPING
    }

    /// Takes note of a substep, and says whether the run has stalled.
    pub fn follow(
        &mut self,
        taken: &Taken,
        wanted: f64,
        goal: Goal,
        Conditions { problem, scales, time, .. }: &Conditions,
    ) -> bool {
        let mut is_idle = taken.dt < NO_HEADWAY * problem.time_scale(scales.finest);
        let mut most_idle = MOST_IDLE;
        if problem.motion == Motion::Diffusion {
            is_idle |= taken.dt < LEAST_SHARE_OF_TIME * time;
            most_idle = MOST_IDLE_DIFFUSING;
        }
        // One that was cut very short, to land on some time, says little of the next.
        let next = if taken.next >= MOST_GROWTH * taken.dt { taken.next.max(wanted) } else { taken.next };
        let growth = if taken.is_held_back && !self.has_crept_long() { 1.0 } else { CAUTIOUS_GROWTH };
        let next = next.min((growth * wanted).max(FASTEST_INSTABILITY * taken.relaxation_time));
        // With no end to reach, it would grow for ever.
        let next = if goal == Goal::Rest { next.min(LONGEST_FOR_DRAG * taken.relaxation_time) } else { next };
        let jitters = taken.dt > taken.relaxation_time
            && (scales.at_rest / scales.steps_to_rest..scales.at_rest).contains(&taken.stride);
        *self = Self {
            next_substep: Some(next),
            idle_substeps: if is_idle { self.idle_substeps + 1 } else { 0 },
            creeping_substeps: self.creeping_substeps + usize::from(taken.is_held_back || jitters),
        };
        self.idle_substeps > most_idle
    }
}
