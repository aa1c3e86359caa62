//! Errors against outlines from a separate front tracker, and against the paper's tables.

use dewet::{Method, Study, l1_distance};

use crate::common::*;

/// Each experiment, with the paper's errors at grids 400 and 800.
const EXPERIMENTS: [(&str, f64, f64); 7] = [
    ("one-circle", 3.03e-3, 1.91e-3),
    ("constant-mobility", 1.78e-3, 1.05e-3),
    ("anisotropic-mobility", 2.16e-3, 1.20e-3),
    ("parabola", 9.3e-4, 5.3e-4),
    ("parabola-off-centre", 1.16e-3, 7.8e-4),
    ("sinusoid", 1.64e-3, 1.27e-3),
    ("sinusoid-second-mobility", 1.71e-3, 1.25e-3),
];

fn error(name: &str, method: Method, grid: usize) -> f64 {
    let csv = std::fs::read_to_string(format!("{}/tests/reference/{name}.csv", env!("CARGO_MANIFEST_DIR")))
        .unwrap();
    let point =
        |line: &str| <[&str; 2]>::from(line.split_once(',').unwrap()).map(|value| value.parse().unwrap());
    l1_distance(
        &run(&solved_by(method, grid, grid / 25, preset(name))).outlines(),
        &[csv.lines().skip(1).map(point).collect()],
    )
}

#[test]
fn front_tracking_matches_the_reference() {
    for (name, ..) in EXPERIMENTS {
        assert_near(error(name, Method::Front, 400), 0.0, 5e-5, name);
    }
}

#[test]
fn vectorial_is_as_accurate_as_the_paper() {
    for (name, paper, _) in EXPERIMENTS {
        assert_near(error(name, Method::Vectorial, 400), 0.0, paper, name);
    }
}

#[test]
fn median_beats_the_paper_threefold_and_eightfold_on_curved_floors() {
    for (index, (name, _, paper)) in EXPERIMENTS.into_iter().enumerate() {
        assert_near(error(name, Method::Median, 800), 0.0, paper / if index < 3 { 3.0 } else { 8.0 }, name);
    }
}

#[test]
fn median_is_of_first_order_where_two_circles_level_off() {
    let mut study = Study::new(&preset("constant-mobility"), 200..=3200).unwrap();
    let mut progress = 0.0;
    while study.advance().unwrap() {
        assert!(study.progress() > std::mem::replace(&mut progress, study.progress()));
    }
    let result = study.result();
    assert!(result.slope.unwrap() >= 0.9, "{result:?}");
    assert_eq!((result.rows.len(), result.rows[2].paper), (5, Some(0.0010523)));
}

#[test]
fn threshold_dynamics_pins_at_small_steps_where_the_median_moves_on() {
    let mut scene = scene(
        serde_json::json!({ "drops": [block(0.2, 0.2, 0.8, 0.45)], "tension": young(120.0), "end": 0.03 }),
    );
    let truth = run(&solved_by(Method::Front, 200, 10, scene.clone())).outlines();
    let error =
        |method, steps| l1_distance(&run(&solved_by(method, 200, steps, scene.clone())).outlines(), &truth);
    assert!(error(Method::Threshold, 600) > 5.0 * error(Method::Threshold, 30));
    assert!(error(Method::Threshold, 600) > 50.0 * error(Method::Median, 600));

    (scene.method, scene.grid, scene.dt) = (Method::Threshold, 200, Some(5e-5));
    let mut pinned = dewet::Simulation::new(&scene).unwrap();
    pinned.step(400).unwrap();
    let before = pinned.outlines();
    pinned.step(100).unwrap();
    assert_eq!(pinned.outlines(), before);
}
