//! The claims of docs/accuracy.md: errors, against a separate front tracker and the paper's tables, and orders.

use dewet::{Convergence, Method, Scene, Simulation, Study, l1_distance};
use serde_json::json;

use crate::common::*;

/// With a step for every 25 cells, as in the paper.
fn solution(name: &str, method: Method, grid: usize) -> Outlines {
    run(&solved_by(method, grid, grid / 25, preset(name))).outlines()
}

fn error(name: &str, method: Method, grid: usize) -> f64 {
    l1_distance(&solution(name, method, grid), &reference_outline(name))
}

// The paper's seventh experiment changes only the dry solid's mobility, which `median` and `front` do not use.
test_methods!(the_two_sinusoids_are_one_experiment: median, front);
fn the_two_sinusoids_are_one_experiment(method: Method) {
    let first = solution("sinusoid", method, 200);
    assert_eq!(first.len(), 1);
    assert!(first == solution("sinusoid-second-mobility", method, 200));
}

test_cases!(front_tracking_matches_the_reference:
    one_circle("one-circle"),
    constant_mobility("constant-mobility"),
    anisotropic_mobility("anisotropic-mobility"),
    parabola("parabola"),
    parabola_off_centre("parabola-off-centre"),
    sinusoid("sinusoid"),
    sinusoid_second_mobility("sinusoid-second-mobility"),
);
fn front_tracking_matches_the_reference(name: &str) {
    assert_below(error(name, Method::Front, 400), 5e-5, "L1");
}

// With the paper's errors at grid 400.
test_cases!(vectorial_is_as_accurate_as_the_paper:
    one_circle("one-circle", 3.03e-3),
    constant_mobility("constant-mobility", 1.78e-3),
    anisotropic_mobility("anisotropic-mobility", 2.16e-3),
    parabola("parabola", 9.3e-4),
    parabola_off_centre("parabola-off-centre", 1.16e-3),
    sinusoid("sinusoid", 1.64e-3),
    sinusoid_second_mobility("sinusoid-second-mobility", 1.71e-3),
);
fn vectorial_is_as_accurate_as_the_paper(name: &str, paper: f64) {
    assert_below(error(name, Method::Vectorial, 400), paper, "L1");
}

// With the paper's errors at grid 800: threefold on a flat floor, and eightfold on a curved one.
test_cases!(median_beats_the_paper:
    one_circle("one-circle", 1.91e-3, 3.0),
    constant_mobility("constant-mobility", 1.05e-3, 3.0),
    anisotropic_mobility("anisotropic-mobility", 1.20e-3, 3.0),
    parabola("parabola", 5.3e-4, 8.0),
    parabola_off_centre("parabola-off-centre", 7.8e-4, 8.0),
    sinusoid("sinusoid", 1.27e-3, 8.0),
    sinusoid_second_mobility("sinusoid-second-mobility", 1.25e-3, 8.0),
);
fn median_beats_the_paper(name: &str, paper: f64, factor: f64) {
    assert_below(error(name, Method::Median, 800), paper / factor, "L1");
}

// With the ratios in the manual's table, which has two digits.
test_cases!(#[ignore = "verify"] median_beats_vectorial_on_the_same_work:
    one_circle("one-circle", 5.6),
    constant_mobility("constant-mobility", 3.6),
    anisotropic_mobility("anisotropic-mobility", 3.5),
    parabola("parabola", 12.0),
    parabola_off_centre("parabola-off-centre", 9.7),
    sinusoid("sinusoid", 16.0),
);
fn median_beats_vectorial_on_the_same_work(name: &str, claimed: f64) {
    // The files in tests/reference are too coarse for this: their own error is half of `median`'s.
    let tracked = run(&solved_by(Method::Front, 1000, 200, preset(name))).outlines();
    let [vectorial, median] =
        [Method::Vectorial, Method::Median].map(|method| l1_distance(&solution(name, method, 800), &tracked));
    assert_above(vectorial / median, 0.97 * claimed, "ratio of errors");
}

const FLAT: &str = "0.25";
const BOWL: &str = "0.25 + (x - 0.5)^2";
const WAVES: &str = "0.25 + 0.02*sin(6*pi*x)";
const VALLEY: &str = "0.25 + 0.04*cos(2*pi*x)";

/// A drop that starts near 90°, and is on its way to `angle` at the end.
fn moving_to(angle: f64, substrate: &str) -> Scene {
    let drops = [circle(0.45, 0.25, 0.17)];
    scene(json!({ "substrate": substrate, "drops": drops, "tension": young(angle), "end": 0.004 }))
}

fn crystal(mut scene: Scene) -> Scene {
    scene.tension.vl = "1 + 0.04*cos(4*theta - 1)".into();
    scene
}

fn finish(mut study: Study) -> Convergence {
    let mut progress = 0.0;
    while study.advance().unwrap() {
        assert_above(study.progress(), progress, "progress");
        progress = study.progress();
    }
    study.result().clone()
}

test_cases!(#[ignore = "verify"] median_is_of_first_order:
    one_circle(preset("one-circle")),
    anisotropic_mobility(preset("anisotropic-mobility")),
    parabola(preset("parabola")),
    parabola_off_centre(preset("parabola-off-centre")),
    sinusoid(preset("sinusoid")),
    at_30_degrees(moving_to(30.0, FLAT)),
    at_150_degrees(moving_to(150.0, FLAT)),
    at_45_degrees_in_a_bowl(moving_to(45.0, BOWL)),
    at_135_degrees_on_waves(moving_to(135.0, WAVES)),
    for_a_crystal_in_a_valley(crystal(moving_to(60.0, VALLEY))),
);
fn median_is_of_first_order(scene: Scene) {
    let result = finish(Study::new(&scene, 200..=1600).unwrap());
    assert_eq!((result.method, result.rows.len()), (Method::Median, 4));
    assert_above(result.slope.unwrap(), 0.9, &result);
}

#[test]
#[ignore = "verify"]
fn median_is_of_first_order_where_the_stiffness_varies_22_fold() {
    let result = finish(Study::new(&preset("constant-mobility"), 200..=3200).unwrap());
    assert_above(result.slope.unwrap(), 0.9, &result);
    assert_eq!((result.rows.len(), result.rows[2].paper), (5, Some(0.0010523)));
}

// A study compares `front` with itself at 1000 nodes. `front_tracking_matches_the_reference` checks that limit.
test_cases!(#[ignore = "verify"] front_tracking_is_of_second_order:
    one_circle(preset("one-circle")),
    constant_mobility(preset("constant-mobility")),
    sinusoid(preset("sinusoid")),
    at_45_degrees_in_a_bowl(moving_to(45.0, BOWL)),
    at_135_degrees_on_waves(moving_to(135.0, WAVES)),
);
fn front_tracking_is_of_second_order(mut scene: Scene) {
    scene.method = Method::Front;
    let result = finish(Study::new(&scene, 50..=400).unwrap());
    assert_eq!(result.rows.len(), 4);
    assert_above(result.slope.unwrap(), 1.8, &result);
}

#[test]
fn threshold_dynamics_pins_at_small_steps_where_the_median_moves_on() {
    let slab = scene(json!({ "drops": [block(0.2, 0.2, 0.8, 0.45)], "tension": young(120.0), "end": 0.03 }));
    let tracked = run(&solved_by(Method::Front, 200, 10, slab.clone())).outlines();
    let error =
        |method, steps| l1_distance(&run(&solved_by(method, 200, steps, slab.clone())).outlines(), &tracked);
    let with_small_steps = error(Method::Threshold, 600);
    assert_above(with_small_steps, 5.0 * error(Method::Threshold, 30), "against longer steps");
    assert_above(with_small_steps, 50.0 * error(Method::Median, 600), "against the median");

    let mut pinned = Simulation::new(&solved_by(Method::Threshold, 200, 600, slab)).unwrap();
    pinned.step(400).unwrap();
    let before = pinned.outlines();
    assert_eq!(pinned.step(100), Ok(100));
    assert_eq!(pinned.outlines(), before);
}
