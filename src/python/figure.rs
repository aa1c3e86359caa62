//! A figure of chosen times.

use pyo3::prelude::*;
use serde_json::Value;

use super::convert::{Object, argument};
use super::shared::Shared;
use crate::{Error, Figure, Recording, Scene};

const WANTED: &str = "a list of times from 0 up, which may hold \"end\"";

pub struct Times {
    /// In order.
    numbers: Vec<f64>,
    has_end: bool,
}

impl Times {
    pub fn read(times: &Object) -> PyResult<Self> {
        let mut moments: Vec<Value> = argument("times", times, WANTED)?;
        let has_end = moments.iter().any(|moment| moment == "end");
        moments.retain(|moment| moment != "end");
        let numbers: Option<Vec<f64>> =
            moments.iter().map(|moment| moment.as_f64().filter(|&time| time >= 0.0)).collect();
        let Some(mut numbers) = numbers.filter(|numbers| has_end || !numbers.is_empty()) else {
            return Err(Error::input("times", format!("expected {WANTED}")).into());
        };
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();
        Ok(Self { numbers, has_end })
    }

    /// Solves the scene from the start, and draws it at each time.
    pub fn draw(&self, py: Python, scene: Scene, figure: Figure) -> PyResult<String> {
        let run = Shared::new(py, &if self.has_end { scene.with_default_end() } else { scene })?;
        let turn = run.turn(py)?;
        let mut recording = run.read(py, |simulation| {
            self.numbers.iter().try_for_each(|&time| simulation.check_will_reach(time))?;
            Recording::for_figure(figure, simulation)
        })?;
        for &time in &self.numbers {
            turn.step_while(|simulation, _| simulation.has_step_before(time))?;
            turn.change(|simulation| recording.capture_at(simulation, time))?;
        }
        if self.has_end {
            turn.run()?;
            run.read(py, |simulation| recording.capture(simulation));
        }
        turn.tell_notes()?;
        Ok(py.detach(|| recording.to_svg()))
    }
}

/// The simulation as it stands.
pub fn draw_now(simulation: &crate::Simulation, figure: Figure) -> Result<String, Error> {
    let mut recording = Recording::for_figure(figure, simulation)?;
    recording.capture(simulation);
    Ok(recording.to_svg())
}
