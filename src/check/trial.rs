//! One run of a check: the scene at another resolution, taken as far as the run that is being checked.

use super::Discretised;
use crate::error::{Error, Result};
use crate::geometry::l1_distance;
use crate::scene::Scene;
use crate::scheme::{Event, StepUnderWay};
use crate::simulation::{Settling, Simulation};

/// Where a run has led.
pub struct Outcome {
    outlines: Vec<Vec<[f64; 2]>>,
    /// The liquid's, or what it was at the start if none is left.
    area: f64,
    pub events: Vec<Event>,
}

impl Outcome {
    pub fn of(simulation: &Simulation) -> Self {
        let measurements = simulation.measurements();
        let area = if measurements.area > 0.0 { measurements.area } else { measurements.initial_area };
        Self { outlines: simulation.outlines(), area, events: measurements.events }
    }

    /// L1 over the area.
    pub fn distance_to(&self, finer: &Self) -> f64 {
        l1_distance(&self.outlines, &finer.outlines) / self.area.max(finer.area).max(f64::MIN_POSITIVE)
    }
}

pub struct Trial {
    simulation: Simulation,
    step: Option<StepUnderWay>,
    settling: Settling,
}

impl Trial {
    /// A scene with no end goes to rest.
    pub fn new(scene: &Scene, Discretised { method, grid, dt }: Discretised) -> Result<Self> {
        let simulation = Simulation::new(&Scene { method, grid, dt, ..scene.clone() })?;
        Ok(Self { simulation, step: None, settling: Settling::default() })
    }

    /// Does a short stretch of the run. Once that is over, it gives the outcome.
    pub fn advance(&mut self) -> Result<Option<Outcome>> {
        let simulation = &mut self.simulation;
        if simulation.scene().end.is_none() {
            if simulation.settle_further(&mut self.settling)? {
                return Ok(None);
            }
            if !simulation.is_at_rest() {
                return Err(Error::input("end", "it finds no rest; give the scene an end time"));
            }
        } else if !simulation.is_finished() {
            let mut step = self.step.take().unwrap_or_else(|| simulation.begin_step());
            if simulation.work_on(&mut step)? {
                self.step = Some(step);
            } else {
                simulation.finish_step(step);
            }
            return Ok(None);
        }
        Ok(Some(Outcome::of(simulation)))
    }

    /// From 0 to 1. On the way to rest it stays 0.
    pub fn progress(&self) -> f64 {
        self.simulation.progress()
    }
}
