//! One run of a sweep.

use std::panic::{self, AssertUnwindSafe};
use std::time::Instant;

use dewet::{Check, Errors, Estimate, EventKind, LiquidBody, Measurements, Scene, Simulation};

pub struct Outcome {
    pub measurements: Measurements,
    pub estimate: Option<Estimate>,
    /// Spent on the run and its check.
    pub seconds: f64,
}

impl Outcome {
    /// An error is the reason why the run failed.
    pub fn of(scene: &Scene, checks: bool) -> Result<Self, String> {
        // A bug that one run meets must not keep the sweep from ever finishing.
        match panic::catch_unwind(AssertUnwindSafe(|| Self::solve(scene, checks))) {
            Ok(outcome) => outcome.map_err(|error| error.to_string()),
            Err(_) => Err("dewet met a bug of its own".into()),
        }
    }

    fn solve(scene: &Scene, checks: bool) -> Result<Self, dewet::Error> {
        let start = Instant::now();
        let mut simulation = Simulation::new(scene)?;
        if scene.end.is_some() {
            simulation.run()?;
        } else {
            simulation.settle()?;
        }
        let (mut measurements, mut estimate) = (simulation.measurements(), None);
        if checks {
            let found = Check::new(&simulation, Check::DEFAULT_TOLERANCE)?.finish();
            if found.estimated_error.is_none() {
                measurements.notes.push(found.verdict.clone());
            }
            estimate = Some(found);
        }
        Ok(Self { measurements, estimate, seconds: start.elapsed().as_secs_f64() })
    }

    pub fn errors(&self) -> Option<Errors> {
        self.estimate.as_ref()?.errors
    }

    pub fn tallest(&self) -> Option<&LiquidBody> {
        self.measurements.bodies.iter().max_by(|a, b| a.height.total_cmp(&b.height))
    }

    pub fn count(&self, kind: EventKind) -> Option<f64> {
        Some(self.measurements.events.iter().filter(|event| event.kind == kind).count() as f64)
    }
}
