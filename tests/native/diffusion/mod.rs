//! Surface diffusion, against another tracker, linear theory and what the law conserves.

mod events;
mod presets;
mod rates;
mod steps;

use dewet::{EventKind, Measurements, Scene, Simulation, l1_distance};
use serde_json::{Value, json};

use crate::common::*;

/// An isotropic island of thickness 1, with no end.
fn island(length: f64, angle: f64) -> Value {
    json!({
        "domain": { "width": length + 20.0, "height": 30 },
        "motion": "diffusion",
        "drops": [{ "film": { "thickness": 1, "from": 10, "to": length + 10.0 } }],
        "angle": angle,
    })
}

fn kinds(measurements: &Measurements) -> Vec<EventKind> {
    measurements.events.iter().map(|event| event.kind).collect()
}

/// Steps to the end or to rest. The whole amount holds throughout; between events so does each body's, and the
/// energy does not rise. It is measured along the chords of a round solid, which add a ripple of their own.
#[track_caller]
fn run_soundly(scene: &Scene) -> Simulation {
    let amounts = |own: &Measurements| {
        let mut amounts: Vec<f64> = own.bodies.iter().map(|body| body.volume.unwrap_or(body.area)).collect();
        amounts.sort_by(f64::total_cmp);
        amounts
    };
    let mut simulation = Simulation::new(scene).unwrap();
    let mut before = simulation.measurements();
    let total: f64 = amounts(&before).iter().sum();
    let mut since_event = amounts(&before);
    let rounding = if scene.solids.is_empty() { 1e-13 } else { 1e-7 };
    while (scene.end.is_some() || !simulation.is_at_rest()) && simulation.step(1).unwrap() > 0 {
        let now = simulation.measurements();
        assert_below(now.steps as f64, 3000.0, "steps");
        assert_near(amounts(&now).iter().sum::<f64>() / total, 1.0, 1e-6, ("amount", now.steps));
        if now.events.len() == before.events.len() {
            assert!(
                now.energy <= before.energy + rounding * before.energy.abs(),
                "the energy rose at step {}",
                now.steps
            );
            for (own, due) in amounts(&now).iter().zip(&since_event) {
                assert_near(own / due, 1.0, 1e-6, ("a body's amount", now.steps));
            }
        } else {
            since_event = amounts(&now);
        }
        before = now;
    }
    simulation
}

test_cases!(the_outline_matches_the_reference: short_island("short-island"), wavy_island("wavy-island"));
fn the_outline_matches_the_reference(name: &str) {
    let name = format!("diffusion/{name}");
    let simulation = run_soundly(&reference_scene(&name));
    let error = l1_distance(&simulation.outlines(), &reference_outline(&name));
    assert_below(error / simulation.measurements().area, 2e-4, "L1");
}

#[test]
fn the_long_island_parts_in_the_middle_on_time() {
    let measurements = run_soundly(&reference_scene("diffusion/long-island")).measurements();
    assert_eq!(kinds(&measurements), [EventKind::Rupture]);
    assert_near(measurements.events[0].time, 373.0, 0.005 * 373.0, "time");
    assert_near(measurements.events[0].x, 35.0, 0.2, "place");
    assert_eq!((measurements.drops, &measurements.notes[..]), (2, &[][..]));
    assert_near(measurements.bodies[0].area, 30.0, 0.02, "half of it");
}

test_cases!(#[ignore = "verify"] the_order_is_two: short_island("short-island"), wavy_island("wavy-island"));
fn the_order_is_two(name: &str) {
    let outline = |grid: usize| {
        let mut scene = reference_scene(&format!("diffusion/{name}"));
        scene.grid = grid;
        run(&scene).outlines()
    };
    let finest = outline(1600);
    let [coarse, fine] = [100, 400].map(|grid| l1_distance(&outline(grid), &finest));
    assert_above((coarse / fine).log2() / 2.0, 1.8, "order");
}

test_cases!(the_least_length_that_parts_is_known: at_90_degrees(90.0, 128.0), at_150_degrees(150.0, 89.0));
fn the_least_length_that_parts_is_known(angle: f64, length: f64) {
    let drops = [0.95, 1.05].map(|share| run(&scene(island(share * length, angle))).measurements().drops);
    assert_eq!(drops, [1, 2]);
}

#[test]
fn an_edge_tends_to_retreat_as_two_fifths_of_the_time() {
    // At 60° it sheds no island until later.
    let retreat = |end: f64| {
        let changes = json!({
            "domain": { "width": 600, "height": 30, "sides": "mirror" },
            "drops": [{ "film": { "thickness": 1, "from": 10 } }],
            "end": end,
        });
        run(&scene(with(island(0.0, 60.0), changes))).measurements().contacts[0].x - 10.0
    };
    let places = [1e2, 1e3, 1e4, 1e5].map(retreat);
    // Differences leave out where it started from.
    let exponents = [0, 1].map(|k| ((places[k + 2] - places[k + 1]) / (places[k + 1] - places[k])).log10());
    // The next term goes as t^(1/5), so the excess falls to 0.63 of itself in each decade.
    assert_near(exponents[1], 0.4, 0.02, exponents);
    assert_below((exponents[1] - 0.4).abs(), 0.7 * (exponents[0] - 0.4).abs(), exponents);
}

#[test]
fn times_go_with_the_fourth_power_of_length_over_the_mobility() {
    let outline = |size: f64, mobility: f64| {
        let scene = scene(json!({
            "domain": { "width": 10.0 * size, "height": 5.0 * size },
            "motion": "diffusion",
            "drops": [{ "film": { "thickness": size, "from": 2.0 * size, "to": 8.0 * size } }],
            "mobility": { "vl": mobility },
            "end": size.powi(4) / mobility,
        }));
        vec![run(&scene).outlines()[0].iter().map(|point| point.map(|own| own / size)).collect()]
    };
    assert_below(l1_distance(&outline(1.0, 1.0), &outline(1e-8, 3e-29)), 1e-4, "L1");
}

test_cases!(diffusion_rests_where_curvature_does:
    between_fibres(json!({ "solids": [circle(0.25, 0.5, 0.15), circle(0.75, 0.5, 0.15)], "drops": [block(0.3, 0.4, 0.7, 0.6)] })),
    with_weight(json!({ "gravity": { "density": 40, "acceleration": 1 } })),
    about_the_axis(json!({ "domain": { "sides": "axis" }, "drops": [block(-1.0, -1.0, 0.3, 0.1)] })),
);
fn diffusion_rests_where_curvature_does(changes: Value) {
    let plain =
        json!({ "domain": {}, "drops": [block(0.3, -1.0, 0.7, 0.15)], "angle": 70, "method": "front" });
    let document = with(plain, changes);
    let diffused = run_soundly(&scene(with(document.clone(), json!({ "motion": "diffusion" }))));
    let error = l1_distance(&diffused.outlines(), &run(&scene(document)).outlines());
    assert_below(error / diffused.measurements().area, 5e-4, "L1");
}

#[test]
fn what_diffusion_cannot_do_is_refused_by_name() {
    for (changes, field, words) in [
        (json!({ "keep": "total" }), "keep", "its own amount"),
        (json!({ "volume": "1 + t" }), "volume", "its own amount"),
        (json!({ "method": "median" }), "motion", "use `front`"),
        (json!({ "motion": "difusion" }), "motion", "did you mean `diffusion`"),
    ] {
        let document = with(island(10.0, 90.0), changes).to_string();
        let error = Scene::parse(document).and_then(|scene| Simulation::new(&scene)).err().unwrap();
        assert_eq!(error.field, field);
        assert!(error.message.contains(words), "{error}");
    }
}

#[test]
fn a_wall_with_no_angle_gets_a_note() {
    let notes = run(&scene(with(island(10.0, 0.0), json!({ "end": 1 })))).measurements().notes;
    assert!(notes.concat().contains("wetting layer"), "{notes:?}");
}
