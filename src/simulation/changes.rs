//! Whether the liquid and the method can keep up with a volume or a tilt that changes.

use std::f64::consts::PI;

use super::Simulation;
use crate::scheme::{Doubt, StepUnderWay};

/// As a share of the amount at the start. The last of a drop that dries up always lags by less.
const LEAST_LAG: f64 = 1e-3;
/// A dose is quasi-static while the pressure that drives the interface is under this share of the capillary pressure.
/// A pinned half disc's angle is then within 3° of that at rest.
const QUASI_STATIC: f64 = 0.1;
/// A step is looked at in no more pieces than this, each between two breakpoints.
const MOST_PIECES: usize = 16;

impl Simulation {
    /// For a step from the present state that has just ended.
    pub(super) fn doubt_quick_changes(&self, step: &mut StepUnderWay) {
        let (problem, start) = (&*self.problem, self.state.time);
        if step.liquid.curves().is_empty() || problem.is_steady_from(&self.state.bodies, start) {
            return;
        }
        if problem.dose_lag(&step.bodies, step.end) > LEAST_LAG {
            step.findings.doubt(Doubt::LateDose { time: step.end });
        }
        let mut times = vec![start];
        while let Some(&time) = times.last().filter(|&&time| time < step.end && times.len() <= MOST_PIECES) {
            times.push(time + problem.time_to_breakpoint(time, step.end - time));
        }
        if let Some(piece) = times.windows(2).find(|piece| self.haste(piece[0], piece[1]) > QUASI_STATIC) {
            step.findings.doubt(Doubt::FastDose { time: piece[0] });
        }
        if self.has_grid() && self.has_pulse(&times) {
            step.findings.doubt(Doubt::MissedPulse { time: start });
        }
    }

    /// V·R/(m·s), for the speed V at which the dose moves the interface of a half disc of a body's area.
    fn haste(&self, from: f64, to: f64) -> f64 {
        let (problem, bodies) = (&self.problem, &self.state.bodies);
        let [before, after] = [from, to].map(|time| problem.dose_at(bodies, time, f64::INFINITY));
        let rate = (after - before).abs() / (before.max(1.0) * (to - from));
        let area = self.state.liquid.area().max(bodies.start_area()) / bodies.list().len().max(1) as f64;
        rate * problem.time_scale(area.sqrt()) / PI
    }

    /// Whether the weight is the same at the first and the last of these times, but not between them.
    fn has_pulse(&self, times: &[f64]) -> bool {
        let slopes: Vec<_> = times.iter().map(|&time| self.problem.slope(time)).collect();
        slopes.first() == slopes.last() && slopes.windows(2).any(|pair| pair[0] != pair[1])
    }
}
