//! One run of a check: the scene at another resolution, taken as far as the run that is being checked.

use super::Discretised;
use super::outcome::Outcome;
use crate::error::{Error, Result};
use crate::scene::Scene;
use crate::scheme::StepUnderWay;
use crate::simulation::{Settling, Simulation};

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
