//! Settling, and what counts as rest.

use dewet::{Method, Simulation, l1_distance};
use serde_json::{Value, json};

use crate::common::*;

fn simulation(method: Method, grid: usize, mut document: Value) -> Simulation {
    document["method"] = json!(method);
    document["grid"] = grid.into();
    Simulation::new(&scene(document)).unwrap()
}

test_methods!(a_drop_settles_to_its_equilibrium: median, front);
fn a_drop_settles_to_its_equilibrium(method: Method) {
    for angle in [30, 150] {
        let document = json!({ "drops": [block(0.4, 0.2, 0.6, 0.4)], "angle": angle });
        let mut simulation = simulation(method, 200, document);
        assert!(!simulation.is_at_rest());
        assert!(simulation.settle().unwrap());
        let error = l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap());
        assert_below(error / simulation.measurements().area, 0.005, angle);
    }
}

test_methods!(a_run_says_that_it_is_at_rest_only_once_it_is: median, vectorial, front);
fn a_run_says_that_it_is_at_rest_only_once_it_is(method: Method) {
    let mut simulation =
        simulation(method, 100, json!({ "drops": [block(0.35, 0.2, 0.65, 0.45)], "angle": 70 }));
    while !simulation.is_at_rest() {
        simulation.step(1).unwrap();
        assert_below(simulation.time(), 0.3, "time");
    }
    let rested = simulation.measurements().energy;
    simulation.step(200).unwrap();
    assert!(simulation.is_at_rest());
    assert_near(simulation.measurements().energy, rested, 1e-4, "energy");
}

test_methods!(slow_ripening_is_not_rest: median, front);
fn slow_ripening_is_not_rest(method: Method) {
    let drops = [circle(0.25, 0.25, 0.1), circle(0.75, 0.25, 0.1005)];
    let mut simulation = simulation(method, 200, json!({ "drops": drops }));
    assert!(simulation.settle().unwrap());
    let [left, right] = two_contacts(&simulation.measurements());
    assert_near(0.5 * (left.x + right.x), 0.75, 0.005, "the larger is left");
}

test_methods!(a_slow_crawl_down_a_gradient_is_not_rest: median, front);
fn a_slow_crawl_down_a_gradient_is_not_rest(method: Method) {
    // The angles at the two ends differ by about a degree, and by less as it goes.
    let document = json!({ "drops": [circle(0.45, 0.25, 0.12)], "angle": "80 + 50*(x - 0.5)^2" });
    let mut simulation = simulation(method, 100, document);
    assert!(simulation.settle().unwrap());
    let [left, right] = two_contacts(&simulation.measurements());
    assert_near(0.5 * (left.x + right.x), 0.5, 0.005, "centre");
}

#[test]
fn a_leaning_drop_does_not_walk_off() {
    let document =
        json!({ "drops": [circle(0.5, 0.25, 0.12)], "tension": { "vl": "1 + 0.3cos(2(theta - 30°))" } });
    let mut simulation = simulation(Method::Median, 400, document);
    simulation.step(2000).unwrap();
    assert!(simulation.is_at_rest());
    let [left, right] = two_contacts(&simulation.measurements());
    assert_near(left.x, 0.3417, 0.5 / 400.0, "left");
    assert_near(right.x, 0.5949, 0.5 / 400.0, "right");
}

#[test]
fn a_search_that_finds_no_rest_ends_and_says_so() {
    let document = json!({ "drops": [circle(0.2, 0.25, 0.15)], "angle": "90 - 10*x", "dt": 2e-4 });
    let mut simulation = simulation(Method::Median, 60, document);
    assert!(!simulation.settle().unwrap());
    let end = simulation.measurements();
    assert_eq!(end.steps, 10_000);
    assert!(end.notes[0].contains("no rest shape"), "{:?}", end.notes);
}

#[test]
fn a_drop_that_only_the_grid_holds_on_a_gradient_is_noted() {
    let document = json!({ "drops": [circle(0.2, 0.25, 0.12)], "angle": "90 - 2*x", "dt": 3e-4 });
    let mut simulation = simulation(Method::Median, 60, document);
    simulation.settle().unwrap();
    let notes = simulation.measurements().notes;
    assert!(notes[0].contains("a gradient should move"), "{notes:?}");
}
