//! One suite for all five methods.

use std::f64::consts::{PI, TAU};

use dewet::{ErrorKind, Method, Scene, Simulation, hausdorff_distance, l1_distance};
use serde_json::json;

use crate::common::*;

fn leaning_block(left: f64) -> Scene {
    let tension = json!({ "vl": "sqrt(1 + sin(theta - pi/3)^2)", "ls": 1.3, "vs": 1 });
    scene(json!({ "drops": [block(left, 0.2, left + 0.4, 0.5)], "tension": tension, "end": 0.004 }))
}

fn for_each_method(test: impl Fn(Method, &dyn Fn(Scene) -> Scene)) {
    for &method in Method::ALL {
        test(method, &|scene| solved_by(method, 200, 8, scene));
    }
}

#[test]
fn keeps_area_lowers_energy_and_lands_on_the_end() {
    for_each_method(|method, solved| {
        let mut scene = solved(leaning_block(0.3));
        scene.dt = Some(0.00055);
        let mut simulation = Simulation::new(&scene).unwrap();
        let start = simulation.measurements();
        assert_eq!(simulation.step(100).unwrap(), 8);
        let end = simulation.measurements();
        assert_eq!((end.time, end.steps, end.drops, end.contacts.len()), (0.004, 8, 1, 2), "{method}");
        assert_near(area_and_centre(&simulation.outlines()[0]).0, 0.1, 1e-7, method);
        assert!(end.energy < start.energy - 0.1, "{method}");
    });
}

#[test]
fn gives_the_same_result_twice_and_after_a_reset() {
    for_each_method(|method, solved| {
        let mut simulation = run(&solved(leaning_block(0.3)));
        let first = simulation.outlines();
        simulation.reset().unwrap();
        assert_eq!(simulation.time(), 0.0);
        simulation.run().unwrap();
        assert!(simulation.outlines() == first, "{method}");
    });
}

#[test]
fn crosses_the_seam_as_if_it_were_not_there() {
    for_each_method(|method, solved| {
        // Whole vectors apart, so that the same nodes are evaluated together.
        let [inside, across] = [0.3, 0.78].map(|left| run(&solved(leaning_block(left))));
        let moved = |shift: f64| -> Outlines {
            vec![inside.outlines()[0].iter().map(|&[x, y]| [x + shift, y]).collect()]
        };
        // Both copies together are twice the area, and so differ from the cut drop by exactly its area.
        let both = [moved(0.48), moved(-0.52)].concat();
        assert_near(l1_distance(&both, &across.outlines()), 0.1, 2e-5, method);
        assert_eq!((across.outlines().len(), across.measurements().drops), (2, 1), "{method}");
        assert_near(across.measurements().energy, inside.measurements().energy, 1e-4, method);
    });
}

#[test]
fn mirrors_a_mirrored_scene() {
    for_each_method(|method, solved| {
        let outlines = |vl: &str| {
            let mut scene = solved(leaning_block(0.3));
            // Rounding can move a sorted median by a whole sample, so samples must be closer than the tolerance.
            (scene.tension.vl, scene.samples) = (vl.into(), Some(1000));
            run(&scene).outlines()
        };
        let flipped =
            [outlines("sqrt(1 + sin(theta + pi/3)^2)")[0].iter().map(|&[x, y]| [1.0 - x, y]).collect()];
        assert_near(
            hausdorff_distance(&outlines("sqrt(1 + sin(theta - pi/3)^2)"), &flipped),
            0.0,
            5e-4,
            method,
        );
    });
}

#[test]
fn an_oval_relaxes_at_the_rate_of_linear_theory() {
    // R + ε·cos 2α decays as exp(−3·m·σ·t/R²).
    let point =
        |angle: f64| [angle.cos(), angle.sin()].map(|part| 0.5 + part * (0.25 + 0.03 * (2.0 * angle).cos()));
    let oval: Vec<_> = (0..400).map(|k| point(TAU * f64::from(k) / 400.0)).collect();
    let document = json!({ "substrate": null, "drops": [{ "polygon": oval }], "tension": { "vl": 3 }, "mobility": { "vl": 0.5 }, "end": 0.01 });
    for &method in Method::ALL {
        let outline = run(&solved_by(method, 400, 10, scene(document.clone()))).outlines().remove(0);
        let extent = |axis: usize| outline.iter().map(|point| point[axis]).fold(0.0, f64::max);
        let rate = -(0.5 * (extent(0) - extent(1)) / 0.03).ln() / 0.01;
        assert_near(
            rate / (3.0 * 1.5 / 0.0625),
            1.0,
            if method == Method::Threshold { 0.1 } else { 0.05 },
            method,
        );
    }
}

#[test]
fn agrees_with_front_tracking() {
    let truth = run(&solved_by(Method::Front, 400, 8, leaning_block(0.3))).outlines();
    let moved = l1_distance(&Simulation::new(&leaning_block(0.3)).unwrap().outlines(), &truth);
    for_each_method(|method, solved| {
        assert_near(
            l1_distance(&run(&solved(leaning_block(0.3))).outlines(), &truth),
            0.0,
            0.15 * moved,
            method,
        )
    });
}

#[test]
fn no_liquid_and_nothing_but_liquid_both_stand_still() {
    for_each_method(|method, solved| {
        for (drops, area, energy, count) in
            [(json!([]), 0.0, 3.0, 0), (json!([block(0.0, 0.0, 1.0, 1.0)]), 0.75, 2.0, 1)]
        {
            let end = run(&solved(scene(json!({ "drops": drops, "tension": { "vs": 1.5 }, "end": 0.004 }))))
                .measurements();
            assert_near(end.area, area, 1e-9, method);
            assert_near(end.energy, energy, 1e-9, method);
            assert_eq!((end.drops, end.time), (count, 0.004), "{method}");
        }
    });
}

#[test]
fn units_of_tension_and_time_do_not_matter() {
    for_each_method(|method, solved| {
        let mut scaled = leaning_block(0.3);
        for formula in [&mut scaled.tension.vl, &mut scaled.tension.ls, &mut scaled.tension.vs] {
            *formula = format!("1e-9*({formula})");
        }
        scaled.end = Some(4e6);
        assert_near(
            l1_distance(&run(&solved(scaled)).outlines(), &run(&solved(leaning_block(0.3))).outlines()),
            0.0,
            2e-5,
            method,
        );
    });
}

#[test]
fn a_patterned_floor_is_taken_or_refused_by_name() {
    for_each_method(|method, solved| {
        let mut scene = leaning_block(0.3);
        scene.tension.vs = "1 + x".into();
        match Simulation::new(&solved(scene)) {
            Ok(_) => assert!(matches!(method, Method::Median | Method::Front)),
            Err(error) => assert!(
                error.field == "tension.vs" && error.message.contains(&format!("`{method}`")),
                "{error}"
            ),
        }
    });
}

#[test]
fn front_tracking_stops_at_each_change_of_topology_and_keeps_its_state() {
    for (drops, angle, cause) in [
        (json!([circle(0.38, 0.25, 0.1), circle(0.62, 0.25, 0.1)]), 40.0, "have met"),
        (json!([circle(0.3, 0.25, 0.15), circle(0.8, 0.25, 0.04)]), 90.0, "vanishing"),
        (json!([block(0.2, 0.27, 0.8, 0.37)]), 90.0, "touched the solid"),
        (json!([circle(0.5, 0.25, 0.1)]), 0.0, "film"),
    ] {
        let document = json!({ "drops": drops, "tension": young(angle), "method": "front", "grid": 200 });
        let mut simulation = Simulation::new(&scene(document)).unwrap();
        let error = simulation.run().unwrap_err();
        assert!(error.kind == ErrorKind::Stopped && error.message.contains(cause), "{error}");
        assert_near(simulation.measurements().area, simulation.measurements().initial_area, 1e-8, cause);
    }
}

#[test]
fn front_tracking_rounds_off_a_spike() {
    let spike = json!({ "polygon": [[0.3, 0.2], [0.6, 0.2], [0.6, 0.4], [0.45, 0.4], [0.9, 0.8], [0.4, 0.4], [0.3, 0.4]] });
    let spiked = scene(json!({ "drops": [spike], "end": 0.01 }));
    let [front, median] = [Method::Front, Method::Median]
        .map(|method| run(&solved_by(method, 400, 100, spiked.clone())).outlines());
    assert_near(l1_distance(&front, &median), 0.0, 2e-3, "L1");
}

#[test]
fn an_extreme_mobility_of_the_solid_does_not_blow_up_the_kernel() {
    for_each_method(|method, solved| {
        for mobility in ["1e20", "1e-20"] {
            let mut extreme = leaning_block(0.3);
            (extreme.mobility.ls, extreme.mobility.vs) = (mobility.into(), mobility.into());
            assert_near(
                l1_distance(&run(&solved(extreme)).outlines(), &run(&solved(leaning_block(0.3))).outlines()),
                0.0,
                2e-3,
                (method, mobility),
            );
        }
    });
}

#[test]
fn measurements_of_a_half_disc_are_its_closed_forms() {
    let document = json!({ "drops": [circle(0.5, 0.25, 0.2)], "tension": { "vl": 2, "ls": 0.5, "vs": 1.5 } });
    let start = Simulation::new(&scene(document)).unwrap().measurements();
    assert_near(start.area, 0.02 * PI, 1e-8, "area");
    assert_near(start.energy, 2.0 * 0.2 * PI + 0.5 * 0.4 + 1.5 * 1.6, 1e-5, "energy");
    for (contact, x) in start.contacts.iter().zip([0.3, 0.7]) {
        assert_near(contact.x, x, 1e-5, "x");
        assert_near(contact.angle, 90.0, 0.05, "measured");
        assert_near(contact.predicted, 60.0, 1e-5, "predicted");
    }
}
