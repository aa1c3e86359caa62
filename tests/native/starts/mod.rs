//! The start is what was asked for, or a note or an error says why it is not.

mod caps;
mod formulas;
mod size;

use dewet::{Measurements, Method, Scene, Simulation};
use serde_json::{Value, json};

use crate::common::*;

fn tracked(document: Value) -> Scene {
    scene(with(document, json!({ "method": "front" })))
}

#[track_caller]
fn start(document: Value) -> Measurements {
    Simulation::new(&tracked(document)).unwrap().measurements()
}

fn from_file(name: &str) -> Scene {
    let path = format!("{}/tests/faults/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let mut scene = Scene::parse(std::fs::read(path).unwrap()).unwrap();
    scene.method = Method::Front;
    scene
}

fn domain(width: f64, height: f64, sides: &str) -> Value {
    json!({ "width": width, "height": height, "sides": sides })
}

/// The area, or about an axis the volume.
fn amount(measurements: &Measurements) -> f64 {
    measurements.volume.unwrap_or(measurements.area)
}

#[track_caller]
fn assert_holds_in_silence(measurements: &Measurements, size: f64, bodies: usize) {
    assert_near(amount(measurements) / size, 1.0, 1e-8, "the amount");
    assert_eq!((measurements.drops, &measurements.notes[..]), (bodies, &[][..]));
}

#[track_caller]
fn assert_contacts(measurements: &Measurements, expected: &[[f64; 2]], tolerance: f64) {
    let contacts = &measurements.contacts;
    assert_eq!(contacts.len(), expected.len(), "{contacts:?}");
    for [x, y] in expected {
        assert!(contacts.iter().any(|own| (own.x - x).hypot(own.y - y) < tolerance), "{contacts:?}");
    }
}

#[test]
fn a_film_in_metres_moves_as_it_does_in_nanometres() {
    let mut in_metres = from_file("gold-in-metres");
    in_metres.end = Some(5.0);
    let in_nanometres = tracked(json!({
        "domain": { "width": 6000, "height": 400 }, "drops": [{ "film": { "thickness": 20, "from": 500, "to": 5500 } }],
        "tension": { "vl": 1.4 }, "mobility": { "vl": 7.142857e4 }, "angle": 130, "motion": "diffusion", "end": 5,
    }));
    let [small, large] =
        [in_metres, in_nanometres].map(|scene| two_contacts(&run(&scene).measurements())[0].x);
    assert_above(large, 530.0, "the edge");
    assert_near(1e9 * small, large, 0.1, "the edge");
}

#[test]
fn a_mobility_that_is_absurd_at_the_scenes_size_is_refused() {
    let error = Simulation::new(&tracked(json!({ "drops": [], "mobility": { "vl": 7e-32 } }))).err().unwrap();
    assert_eq!(error.field, "mobility.vl");
    assert!(error.message.contains("1e-30"), "{error}");
}
