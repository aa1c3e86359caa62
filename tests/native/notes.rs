//! What the grid cannot resolve is said, in a note or a refusal, and nothing is said of what it can.

use std::f64::consts::PI;

use dewet::{Method, Preset, Simulation};
use serde_json::{Value, json};

use crate::common::*;

/// Under `median`, unless the document names a method.
fn notes(mut document: Value) -> Vec<String> {
    if document["method"].is_null() {
        document["method"] = json!(Method::Median);
    }
    run(&scene(document)).measurements().notes
}

#[track_caller]
fn assert_noted(document: Value, words: &str) {
    let notes = notes(document);
    assert!(notes.iter().any(|note| note.contains(words)), "{notes:?}");
}

#[track_caller]
fn assert_silent(document: Value) {
    assert_eq!(notes(document), [""; 0]);
}

fn drop_with(field: &str, value: Value) -> Value {
    json!({ "drops": [circle(0.5, 0.25, 0.15)], "grid": 200, "end": 0.001, field: value })
}

#[test]
#[ignore = "verify"]
fn the_presets_have_none() {
    for preset in Preset::ALL {
        let mut simulation = Simulation::new(&preset.scene().unwrap()).unwrap();
        // These are followed through their changes of topology.
        let is_eventful = ["ripening", "merging", "thin-film"].contains(&preset.name);
        while simulation.step(1).unwrap() > 0 && is_eventful && simulation.time() < 0.014 {}
        assert_eq!(simulation.measurements().notes, [""; 0], "{}", preset.name);
    }
}

#[test]
fn a_surface_finer_than_the_grid() {
    assert_noted(drop_with("substrate", json!("0.25 + 0.0001*sin(1000*pi*x)")), "finer than the grid");
    assert_noted(drop_with("angle", json!("80 + 10*sin(1000*pi*x)")), "finer than the grid");
    assert_silent(drop_with("substrate", json!("0.25 + 0.003*sin(40*pi*x)")));
}

#[test]
fn a_note_is_in_the_scenes_units() {
    let document = json!({
        "domain": { "width": 200, "height": 100 },
        "units": { "length": "µm" },
        "substrate": "10 + 0.02*sin(5*pi*x)",
        "drops": [circle(100.0, 10.0, 30.0)],
        "end": 10,
    });
    assert_noted(document.clone(), "a cell is 0.5 µm wide");
    assert_noted(document, ", 10) µm");
}

#[test]
fn the_papers_methods_blur_a_corner() {
    let mut document = drop_with("substrate", json!("if(0.35 < x < 0.65, 0.25, 0.1)"));
    assert_silent(document.clone());
    for method in [Method::Vectorial, Method::Sorted, Method::Threshold] {
        document["method"] = json!(method);
        assert_noted(document.clone(), "blurs");
    }
}

fn on_plate(thickness: f64) -> Value {
    let plate = block(0.2, 0.5 - thickness, 0.8, 0.5);
    json!({ "solids": [plate], "drops": [block(0.4, 0.5, 0.6, 0.6)], "angle": 60, "grid": 200, "end": 0.002 })
}

#[test]
fn a_thin_solid_is_noted_and_a_thinner_one_refused_with_a_grid_that_serves() {
    assert_silent(on_plate(0.03));
    assert_noted(on_plate(0.015), "too thin");

    let mut scene = scene(on_plate(0.003));
    scene.method = Method::Median;
    let error = Simulation::new(&scene).err().unwrap();
    assert!(error.message.contains("`front`"), "{error}");
    scene.grid = error.message.rsplit(' ').next().unwrap().parse().unwrap();
    assert_below(scene.grid as f64, 1000.0, "grid");
    assert_eq!(Simulation::new(&scene).err(), None);
}

#[test]
fn a_narrow_gap() {
    let over_slit = |width: f64| {
        let solids = [block(0.2, 0.1, 0.5, 0.5), block(0.5 + width, 0.1, 0.8, 0.5)];
        json!({ "solids": solids, "drops": [block(0.4, 0.5, 0.6, 0.6)], "angle": 120, "grid": 200, "end": 0.001 })
    };
    assert_noted(over_slit(0.012), "too narrow");
    assert_silent(over_slit(0.04));
}

#[test]
fn a_layer_thinner_than_a_cell() {
    let film = |thickness: f64| json!([{ "film": { "thickness": thickness, "from": 0.1, "to": 0.9 } }]);
    assert_noted(drop_with("drops", film(0.003)), "thinner than a cell");
    assert_silent(drop_with("drops", film(0.03)));
}

/// Two blocks that would round off to discs this many cells apart.
fn passing(gap: f64) -> dewet::Measurements {
    let offset = (0.16 * 0.18 / PI).sqrt() + 0.5 * gap / 400.0;
    let drops = [0.5 - offset, 0.5 + offset].map(|x| block(x - 0.08, 0.41, x + 0.08, 0.59));
    run(&scene(json!({ "substrate": null, "drops": drops, "end": 0.005 }))).measurements()
}

#[test]
fn drops_that_pass_close_stay_apart_or_are_noted() {
    for (gap, drops, notes) in [(4.0, 2, 0), (1.0, 1, 1), (-3.0, 1, 0)] {
        let end = passing(gap);
        assert_eq!((end.drops, end.notes.len()), (drops, notes), "{gap}: {:?}", end.notes);
        assert!(end.notes.iter().all(|note| note.contains("passed close")));
    }
}

/// Two half discs that spread to caps of 60°, and would then be this many cells apart.
fn spreading(gap: f64) -> dewet::Measurements {
    let radius = (0.005 * PI / (PI / 3.0 - 0.75_f64.sqrt() / 2.0)).sqrt();
    let offset = radius * 0.75_f64.sqrt() + 0.5 * gap / 400.0;
    let drops = [0.5 - offset, 0.5 + offset].map(|x| circle(x, 0.25, 0.1));
    run(&scene(json!({ "drops": drops, "angle": 60, "end": 0.02 }))).measurements()
}

#[test]
fn contacts_that_near_each_other_slowly_meet_only_if_they_should() {
    for (gap, drops) in [(12.0, 2), (2.0, 2), (-2.0, 1)] {
        let end = spreading(gap);
        assert_eq!((end.drops, end.notes.len()), (drops, 0), "{gap}: {:?}", end.notes);
    }
}

#[test]
fn a_substep_that_fails_is_taken_by_front_tracking() {
    let document = json!({
        "substrate": "0.2 + 0.03*(mod(12*x, 1) < 0.4)",
        "drops": [{ "film": { "thickness": 0.006 } }],
        "angle": 150,
        "grid": 60,
        "end": 0.004,
    });
    let end = run(&scene(document)).measurements();
    assert_near(end.area, end.initial_area, 1e-8, "area");
    assert!(end.notes.iter().any(|note| note.contains("front tracking was called in")), "{:?}", end.notes);
}

fn nearly_square(rounding: f64) -> Value {
    json!({ "vl": format!("sqrt(cos²θ + {rounding}²sin²θ) + sqrt(sin²θ + {rounding}²cos²θ)") })
}

#[test]
fn an_anisotropy_near_to_faceting() {
    assert_noted(drop_with("tension", nearly_square(0.03)), "faceting");
    assert_silent(drop_with("tension", nearly_square(0.15)));
}

test_methods!(a_tension_that_a_mirror_does_not_reflect: median, front);
fn a_tension_that_a_mirror_does_not_reflect(method: Method) {
    let beside_mirror = |x: f64, phase: f64| {
        json!({
            "domain": { "sides": "mirror" },
            "drops": [circle(x, 0.0, 0.2)],
            "tension": { "vl": format!("1 + 0.03*cos(4*theta + {phase})") },
            "method": method,
            "grid": 100,
            "end": 0.001,
        })
    };
    assert_noted(beside_mirror(0.05, 0.5), "not symmetric");
    assert_silent(beside_mirror(0.05, 0.0));
    assert_silent(beside_mirror(0.5, 0.5));
}

#[test]
fn pixels_that_hold_a_drop_still() {
    let mut document = drop_with("angle", json!(80));
    (document["method"], document["grid"], document["end"]) =
        (json!(Method::Threshold), json!(64), json!(0.05));
    assert_noted(document, "half a cell");
}

#[test]
fn a_domain_under_eight_cells_high_is_refused() {
    let document = json!({
        "domain": { "width": 1000, "height": 1 },
        "drops": [block(100.0, -1.0, 900.0, 0.5)],
        "method": Method::Median,
    });
    let error = Simulation::new(&scene(document)).err().unwrap();
    assert!(error.message.ends_with("`front`, or a grid of at least 8000"), "{error}");
}

test_methods!(a_grid_that_needs_over_a_gigabyte_is_refused_with_one_that_does_not: median, vectorial, threshold);
fn a_grid_that_needs_over_a_gigabyte_is_refused_with_one_that_does_not(method: Method) {
    // The padding for a long step is as wide as the domain.
    let sides = if method == Method::Median { "mirror" } else { "periodic" };
    let document = json!({
        "domain": { "sides": sides }, "drops": [circle(0.5, 0.5, 0.4)], "method": method, "grid": 8192, "dt": 0.04,
    });
    let mut scene = scene(document);
    let error = Simulation::new(&scene).err().unwrap();
    assert!(error.message.contains("GB"), "{error}");
    scene.grid = error.message.rsplit(' ').next().unwrap().parse().unwrap();
    assert_eq!(Simulation::new(&scene).err(), None);
}
