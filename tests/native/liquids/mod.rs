//! Real liquids, under both engines: weight, bodies of revolution, hysteresis and what is kept.

mod fields;
mod hysteresis;
mod keep;
mod presets;
mod revolution;
mod weight;
mod young_laplace;

use dewet::{EventKind, Measurements, Method, Simulation};
use serde_json::{Value, json};

use crate::common::*;

/// In the unit square over a level floor at y = 0, unless the document says otherwise.
fn simulation(method: Method, grid: usize, mut document: Value) -> Simulation {
    (document["method"], document["grid"]) = (json!(method), json!(grid));
    document.as_object_mut().unwrap().entry("domain").or_insert(json!({}));
    Simulation::new(&scene(document)).unwrap()
}

/// To its end, or with none to rest.
#[track_caller]
fn finished(method: Method, grid: usize, document: Value) -> Simulation {
    let mut simulation = simulation(method, grid, document);
    simulation.run().unwrap();
    assert!(simulation.is_finished() || simulation.is_at_rest(), "{:?}", simulation.measurements().notes);
    simulation
}

/// Takes steps until a time.
fn run_to(simulation: &mut Simulation, time: f64) -> Measurements {
    while simulation.time() < time - 0.5 * simulation.dt() {
        assert_eq!(simulation.step(1).unwrap(), 1);
    }
    simulation.measurements()
}

fn gravity(weight: f64, tilt: f64) -> Value {
    json!({ "density": weight, "acceleration": 1, "tilt": tilt })
}

fn cap(x: f64, size: f64) -> Value {
    json!({ "cap": { "x": x, "size": size } })
}

fn kinds_of_events(measurements: &Measurements) -> Vec<EventKind> {
    measurements.events.iter().map(|event| event.kind).collect()
}
