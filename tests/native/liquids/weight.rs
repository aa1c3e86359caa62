//! Weight: falling, rising, sliding and its energy, and the order of `median` with it.

use std::f64::consts::PI;

use dewet::{ErrorKind, l1_distance};

use super::*;

test_methods!(a_free_disc_falls_whole_and_its_energy_runs_on_over_the_seams: median, front);
/// V = m·(μ − p) moves a disc at m·w·R, and leaves it a disc.
fn a_free_disc_falls_whole_and_its_energy_runs_on_over_the_seams(method: Method) {
    let (weight, radius, end) = (100.0, 0.1, 0.15);
    let document = json!({ "substrate": null, "drops": [circle(0.7, 0.6, radius)], "gravity": gravity(weight, 30.0), "end": end });
    let mut simulation = simulation(method, 200, document);
    let start = simulation.measurements();
    let (speed, area) = (weight * radius, PI * radius * radius);
    for time in [0.05, 0.1, end] {
        let fall = start.energy - run_to(&mut simulation, time).energy;
        assert_near(fall / (weight * area * speed * time), 1.0, 0.02, time);
    }
    let [x, y] = simulation.measurements().bodies[0].centroid;
    assert_near(x, (0.7 + 0.5 * speed * end) % 1.0, 0.03, "x");
    assert_near(y, (0.6 - 0.75_f64.sqrt() * speed * end).rem_euclid(1.0), 0.03, "y");
}

test_methods!(a_bubble_is_a_drop_upside_down: median, front);
fn a_bubble_is_a_drop_upside_down(method: Method) {
    let after = |y: f64, weight: f64, tilt: f64| {
        let document = json!({ "drops": [circle(0.5, y, 0.15)], "angle": 60, "gravity": gravity(weight, tilt), "end": 0.03 });
        finished(method, 100, document)
    };
    let (drop, bubble) = (after(0.25, 80.0, 0.0), after(0.75, -80.0, 0.0));
    assert_eq!(kinds_of_events(&bubble.measurements()), [EventKind::Touchdown]);
    let turned: Outlines =
        bubble.outlines().iter().map(|ring| ring.iter().map(|&[x, y]| [x, 1.0 - y]).collect()).collect();
    assert_below(l1_distance(&drop.outlines(), &turned), 2e-4, "turned over");
    assert_below(
        l1_distance(&after(0.75, 80.0, 180.0).outlines(), &bubble.outlines()),
        1e-12,
        "tilted by 180°",
    );
}

test_cases!(the_energy_of_a_half_disc_has_its_closed_form:
    ridge("periodic", 0.5, PI * 2.0 + 0.7 * 2.0 / 3.0 * 8.0),
    round("axis", 0.0, 2.0 * PI * 4.0 + 0.7 * PI / 4.0 * 16.0));
fn the_energy_of_a_half_disc_has_its_closed_form(sides: &str, x: f64, expected: f64) {
    let energy = |angle: f64| {
        let document = json!({
            "domain": { "width": 10, "height": 5, "sides": sides }, "drops": [circle(10.0 * x, 0.0, 2.0)],
            "angle": angle, "gravity": gravity(0.7, 0.0),
        });
        simulation(Method::Front, 400, document).measurements().energy
    };
    assert_near(energy(90.0), expected, 1e-3, "at 90°");
    let wet = if sides == "axis" { PI * 4.0 } else { 4.0 };
    assert_near(energy(120.0), expected + 0.5 * wet, 1e-3, "at 120°");
}

test_methods!(liquid_that_comes_to_span_a_slope_stops_the_run_and_is_kept: median, front);
fn liquid_that_comes_to_span_a_slope_stops_the_run_and_is_kept(method: Method) {
    let document = |tilt: f64| json!({ "drops": [block(0.05, -0.1, 0.95, 0.2)], "angle": 20, "gravity": gravity(20.0, tilt), "end": 0.01 });
    let mut tilted = simulation(method, 100, document(10.0));
    let error = tilted.run().unwrap_err();
    assert_eq!((error.kind, error.field.as_str()), (ErrorKind::Stopped, "gravity"));
    assert!(error.message.contains("no potential"), "{error}");
    assert_near(tilted.measurements().area, 0.18, 1e-8, "area");
    assert_eq!(kinds_of_events(&finished(method, 100, document(0.0)).measurements()), [EventKind::Merge]);
}

test_methods!(a_drop_that_slides_for_ever_is_said_to_have_no_rest: median, front);
fn a_drop_that_slides_for_ever_is_said_to_have_no_rest(method: Method) {
    let mut simulation =
        simulation(method, 80, json!({ "drops": [cap(0.5, 0.04)], "gravity": gravity(60.0, 40.0) }));
    assert!(!simulation.settle().unwrap());
    assert!(simulation.measurements().notes[0].contains("round and round"));
}

test_methods!(a_fast_drop_that_laps_a_held_one_joins_it_with_no_jump_in_energy: median, front);
fn a_fast_drop_that_laps_a_held_one_joins_it_with_no_jump_in_energy(method: Method) {
    // The large one is ahead, so it must cross the seam to reach the small one.
    let document = json!({
        "drops": [cap(0.3, 0.004), cap(0.7, 0.03)], "angle": { "advancing": 100, "receding": 80 },
        "gravity": gravity(90.0, 50.0), "end": 0.12,
    });
    let mut simulation = simulation(method, 150, document);
    let mut before = simulation.measurements();
    while simulation.step(1).unwrap() > 0 {
        let now = simulation.measurements();
        // The merger frees under 0.1, and a lap of the small one is worth 0.28.
        assert!((-1e-4..0.15).contains(&(before.energy - now.energy)), "{} to {}", before.energy, now.energy);
        before = now;
    }
    assert_eq!((before.events[0].kind, before.drops), (EventKind::Merge, 1));
}

test_cases!(capillary_rise_has_jurins_height:
    median_plates(Method::Median, "mirror", 30.0), front_plates(Method::Front, "mirror", 30.0),
    median_tube(Method::Median, "axis", 50.0), front_tube(Method::Front, "axis", 50.0),
    median_mercury(Method::Median, "axis", 120.0), front_mercury(Method::Front, "axis", 120.0));
fn capillary_rise_has_jurins_height(method: Method, sides: &str, degrees: f64) {
    let (bore, weight) = (0.15, if sides == "axis" { 50.0 } else { 30.0 });
    // At 90° outside, the bath is level.
    let document = json!({
        "domain": { "sides": sides }, "solids": [block(bore, 0.1, 0.3, 0.9)], "drops": [{ "film": { "thickness": 0.4 } }],
        "angle": format!("if(x < 0.2, {degrees}, 90)"), "gravity": gravity(weight, 0.0),
    });
    let ring = finished(method, 100, document).outlines().remove(0);
    let mean_height = |from: f64, to: f64| {
        let tops = ring.windows(2).filter(|edge| edge[1][0] < edge[0][0] && (from..to).contains(&edge[1][0]));
        let (mut sum, mut plan) = (0.0, 0.0);
        for edge in tops.filter(|edge| edge[0][1] > 0.15) {
            let strip =
                (edge[0][0] - edge[1][0]) * if sides == "axis" { edge[0][0] + edge[1][0] } else { 1.0 };
            (sum, plan) = (sum + strip * 0.5 * (edge[0][1] + edge[1][1]), plan + strip);
        }
        sum / plan
    };
    let jurin = degrees.to_radians().cos() / (weight * bore) * if sides == "axis" { 2.0 } else { 1.0 };
    assert_near((mean_height(-0.1, bore) - mean_height(0.25, 1.0)) / jurin, 1.0, 0.01, "rise");
}

test_cases!(median_is_of_first_order:
    on_a_slope("periodic", 0.45, gravity(80.0, 25.0)),
    about_the_axis("axis", 0.0, Value::Null),
    with_both("axis", 0.0, gravity(80.0, 0.0)));
fn median_is_of_first_order(sides: &str, x: f64, gravity: Value) {
    let outlines = |method, grid: usize| {
        let document = json!({
            "domain": { "sides": sides }, "drops": [circle(x, 0.1, 0.25)], "angle": 70, "gravity": gravity,
            "tension": { "vl": "1 + 0.1*cos(2*theta)" }, "end": 0.008, "dt": 0.08 / grid as f64,
        });
        finished(method, grid, document).outlines()
    };
    // On a coarser grid the weight splits the steps, so they are not in proportion.
    let reference = outlines(Method::Front, 800);
    let [coarse, fine] = [400, 800].map(|grid| l1_distance(&outlines(Method::Median, grid), &reference));
    assert_above((coarse / fine).log2(), 0.9, (coarse, fine));
    assert_below(fine, 1e-4, "error");
}
