//! Teeth, pillars and random floors.

use dewet::{Method, Simulation, l1_distance};
use serde_json::{Value, json};

use crate::common::*;

/// L1 over the area, at the default grid and step.
fn error(method: Method, name: &str) -> f64 {
    let mut scene = reference_scene(&format!("rough/{name}"));
    scene.method = method;
    let reference = reference_outline(&format!("rough/{name}"));
    let simulation = run(&scene);
    assert_eq!(simulation.measurements().notes, [""; 0]);
    l1_distance(&simulation.outlines(), &reference) / simulation.measurements().area
}

test_cases!(both_engines_match_the_reference:
    pillars("pillars"),
    random("random"),
    repelling_teeth("repelling-teeth"),
    wetting_teeth("wetting-teeth"),
);
fn both_engines_match_the_reference(name: &str) {
    assert_below(error(Method::Median, name), 0.01, "L1 of `median`");
    assert_below(error(Method::Front, name), 0.001, "L1 of `front`");
}

test_cases!(#[ignore = "verify"] the_engines_agree:
    pillars_at_65_degrees("0.2 + 0.03*(mod(13*x, 1) < 0.45)", 65.0),
    pillars_at_130_degrees("0.2 + 0.02*(mod(9*x, 1) < 0.5)", 130.0),
    teeth_at_115_degrees("0.22 + 0.03*mod(11*x, 1)", 115.0),
    ridges_at_48_degrees("0.22 + 0.05*abs(mod(16*x, 1) - 0.5)", 48.0),
    short_waves_at_55_degrees("0.22 + 0.002*sin(80*pi*x)", 55.0),
);
fn the_engines_agree(substrate: &str, angle: f64) {
    let [median, front, finer] = [(Method::Median, 400), (Method::Front, 400), (Method::Front, 800)].map(|(method, grid)| {
        let drops = [block(0.407, 0.1, 0.631, 0.4)];
        run(&scene(json!({
            "substrate": substrate, "drops": drops, "angle": angle, "method": method, "grid": grid, "end": 0.006,
        })))
    });
    let error =
        |own: &Simulation| l1_distance(&own.outlines(), &finer.outlines()) / finer.measurements().area;
    assert_below(error(&median), 0.01, "L1 of `median`");
    assert_below(error(&front), 0.001, "L1 of `front`");
}

test_methods!(liquid_passes_from_a_wide_slot_to_a_narrow_one: median);
fn liquid_passes_from_a_wide_slot_to_a_narrow_one(method: Method) {
    // The slots are 6 and 9 cells wide, between walls of 5, so `median` moves all of the interface off the grid.
    let walls = [0.15, 0.26, 0.4].map(|left| block(left, -0.1, left + 0.05, 0.6));
    let document = json!({
        "domain": {},
        "solids": walls,
        "drops": [block(0.17, -0.1, 0.43, 0.25)],
        "angle": 60,
        "method": method,
        "grid": 100,
        "end": 0.02,
    });
    let contacts = run(&scene(document)).measurements().contacts;
    // A meniscus in a slot of width w rises at μ + 2·cos γ/w, and the two share μ.
    let speed = (contacts[0].y - contacts[2].y) / 0.02;
    assert_near(speed / (1.0 / 0.06 - 1.0 / 0.09), 1.0, 0.05, "speed");
}

test_methods!(a_meniscus_that_grazes_thin_walls_comes_to_rest: median);
fn a_meniscus_that_grazes_thin_walls_comes_to_rest(method: Method) {
    let document = json!({
        "domain": {},
        "solids": [block(0.365, -0.1, 0.4, 0.8), block(0.52, -0.1, 0.555, 0.8)],
        "drops": [block(0.39, -0.1, 0.53, 0.3)],
        "angle": 172,
        "method": method,
        "grid": 144,
        "dt": 1.2e-4,
    });
    let mut simulation = Simulation::new(&scene(document)).unwrap();
    simulation.step(100).unwrap();
    let before = two_contacts(&simulation.measurements());
    for _ in 0..3 {
        simulation.step(1).unwrap();
        for (now, then) in two_contacts(&simulation.measurements()).into_iter().zip(before) {
            assert_near(now.y, then.y, 0.2 / 144.0, "height");
        }
    }
}

/// Steps to rest, with no rise in energy.
fn rested(mut document: Value) -> Simulation {
    document["drops"] = json!([circle(0.5, 0.25, 0.15)]);
    let mut simulation = Simulation::new(&scene(document)).unwrap();
    let mut least = simulation.measurements().energy;
    while !simulation.is_at_rest() {
        simulation.step(5).unwrap();
        let now = simulation.measurements();
        assert_below(now.energy, least + 1e-5, now.steps);
        assert_below(now.time, 0.1, "time");
        least = least.min(now.energy);
    }
    simulation
}

#[test]
fn ripples_finer_than_the_grid_hold_a_drop_at_their_steepest() {
    let document =
        json!({ "substrate": "0.25 + 0.0001*sin(1000*pi*x)", "tension": { "vs": 1.5 }, "grid": 200 });
    let [left, right] = two_contacts(&rested(document).measurements());
    assert_near(left.x, 0.326, 5e-4, "left");
    assert_near(right.x, 0.673, 5e-4, "right");
}

#[test]
fn stripes_finer_than_the_grid_hold_a_drop_at_the_greater_angle() {
    let rest = rested(json!({ "angle": "if(mod(430*x, 1) < 0.3, 75, 40)", "grid": 200 })).measurements();
    for contact in two_contacts(&rest) {
        assert_near(contact.angle, 75.0, 1.5, "angle");
    }
}
