//! The parts of a substep, each against a closed form.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use super::tracker::{Taken, Tracker};
use super::{Front, euler, rest};
use crate::geometry::Vec2;
use crate::scheme::{Doubt, Goal};
use crate::{Scene, Simulation};

fn after_steps(steps: usize, mut document: Value) -> Simulation {
    document["method"] = json!("front");
    let mut simulation = Simulation::new(&Scene::parse(document.to_string()).unwrap()).unwrap();
    simulation.step(steps).unwrap();
    simulation
}

fn tracker(simulation: &Simulation) -> Tracker<'_> {
    Front::new(simulation.resolution).tracker(&simulation.problem, &mut simulation.begin_step()).unwrap()
}

/// Points round a circle of radius 0.2, with a three-fold ripple of this height.
fn ripple(height: f64) -> impl Iterator<Item = (f64, f64)> {
    (0..400).map(move |k| {
        let angle = TAU * f64::from(k) / 400.0;
        let radius = 0.2 + height * (3.0 * angle).cos();
        (0.5 + radius * angle.cos(), 0.5 + radius * angle.sin())
    })
}

fn disc() -> Value {
    json!([{ "polygon": ripple(0.0).collect::<Vec<_>>() }])
}

#[test]
fn the_distance_to_rest_is_the_height_of_a_ripple() {
    for height in [1e-3, 1e-5] {
        let simulation = after_steps(0, json!({ "substrate": null, "drops": disc() }));
        // Placing the nodes leaves kinks of its own, so they are put on the ripple afterwards.
        let Tracker { conditions, mut curves, .. } = tracker(&simulation);
        curves[0].points = ripple(height).chain(ripple(height).next()).map(Vec2::from).collect();
        let distance = rest::length_of_step(1.0, &conditions, &curves);
        assert!((distance / height - 1.0).abs() < 0.05, "{distance} for {height}");
    }
}

#[test]
fn a_step_just_within_the_tolerance_is_rest_only_after_long_creeping_and_with_a_doubt() {
    let simulation = after_steps(0, json!({ "substrate": null, "drops": disc() }));
    let (front, mut step) = (Front::new(simulation.resolution), simulation.begin_step());
    let mut tracker = front.tracker(&simulation.problem, &mut step).unwrap();
    // A crystal's margin is given to a disc, whose distance from rest is known.
    tracker.conditions.scales.steps_to_rest = 100.0;
    let stride = 0.1 * tracker.conditions.scales.at_rest;
    tracker.curves[0].points = ripple(stride).chain(ripple(stride).next()).map(Vec2::from).collect();
    let taken =
        Taken { dt: 1.0, next: 2.0, stride, is_held_back: true, relaxation_time: 1.0, events: Vec::new() };
    assert!(!front.has_come_to_rest(&tracker, &taken, &mut step));

    let pace = &mut step.memory.front.pace;
    while !pace.has_crept_long() {
        pace.follow(&taken, 1.0, Goal::Rest, &tracker.conditions);
        assert_eq!(pace.next_substep, Some(1.0));
    }
    assert!(front.has_come_to_rest(&tracker, &taken, &mut step));
    assert_eq!(step.findings.doubts, [Doubt::Creep]);
}

/// A relaxed half disc, about 0.01 from the bottom of a valley.
fn in_valley(depth: f64, grid: usize) -> Simulation {
    let substrate = format!("0.05 + {depth}*cos(2*pi*x)");
    let drops = json!([{ "cap": { "x": 0.49, "size": 0.004 } }]);
    after_steps(1, json!({ "substrate": substrate, "drops": drops, "dt": 0.05, "grid": grid }))
}

#[test]
fn the_distance_to_rest_is_the_way_to_the_bottom_of_a_valley() {
    let simulation = in_valley(0.004, 50);
    let (tracker, way) = (tracker(&simulation), 0.5 - simulation.measurements().bodies[0].centroid[0]);
    let distance = rest::length_of_step(1.0, &tracker.conditions, &tracker.curves);
    assert!((distance / way - 1.0).abs() < 0.1, "{distance} for {way}");
}

#[test]
fn on_a_floor_that_is_nearly_level_the_force_decides() {
    // The force is about 0.025 times the depth.
    assert!(!in_valley(2e-5, 400).is_at_rest());
    assert!(in_valley(2e-8, 400).is_at_rest());
}

#[test]
fn a_falling_drop_moves_straight_down_whichever_node_is_first() {
    let gravity = json!({ "density": 0.01, "acceleration": 1 });
    let simulation = after_steps(0, json!({ "substrate": null, "drops": disc(), "gravity": gravity }));
    let Tracker { conditions, mut curves, .. } = tracker(&simulation);
    for _ in 0..5 {
        let points = &mut curves[0].points;
        points.pop();
        points.rotate_left(37);
        points.push(points[0]);
        let moved = euler::step(&conditions, &curves, &conditions.equations(&curves, 0.0), 1.0, &[0.0]);
        // Its speed is w·R·m.
        for (&old, &new) in curves[0].points.iter().zip(&moved.curves[0].points) {
            assert!((new - old - Vec2::new(0.0, -0.002)).length() < 2e-5, "{:?}", new - old);
        }
    }
}

#[test]
fn both_contacts_keep_up_in_a_step_of_many_relaxation_times() {
    let gravity = json!({ "density": 1e-4, "acceleration": 1, "tilt": 90 });
    let drops = json!([{ "circle": { "center": [0.5, 0.25], "radius": 0.1 } }]);
    let simulation = after_steps(1, json!({ "drops": drops, "gravity": gravity, "dt": 0.1 }));
    let Tracker { conditions, curves, .. } = tracker(&simulation);
    let moved = euler::step(&conditions, &curves, &conditions.equations(&curves, 0.0), 1000.0, &[0.0]);
    for shift in [moved.curves[0].first() - curves[0].first(), moved.curves[0].last() - curves[0].last()] {
        assert!((shift.x / 0.01 - 1.0).abs() < 0.01, "{shift:?}");
    }
}
