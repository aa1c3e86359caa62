//! One suite for all five methods.

use std::f64::consts::{PI, TAU};

use dewet::{Error, Method, Scene, Simulation, hausdorff_distance, l1_distance};
use serde_json::json;

use crate::common::*;

fn leaning_block(left: f64) -> Scene {
    let tension = json!({ "vl": "sqrt(1 + sin(theta - pi/3)^2)", "ls": 1.3, "vs": 1 });
    scene(json!({ "drops": [block(left, 0.2, left + 0.4, 0.5)], "tension": tension, "end": 0.004 }))
}

fn in_eight_steps(method: Method, scene: Scene) -> Scene {
    solved_by(method, 200, 8, scene)
}

fn outlines_after(method: Method, scene: Scene) -> Outlines {
    run(&in_eight_steps(method, scene)).outlines()
}

#[test]
fn no_method_is_left_out() {
    let names: Vec<String> = Method::ALL.iter().map(Method::to_string).collect();
    assert_eq!(names, ["median", "vectorial", "sorted", "threshold", "front"], "add it to `test_methods!`");
}

test_methods!(keeps_area_lowers_energy_and_lands_on_the_end);
fn keeps_area_lowers_energy_and_lands_on_the_end(method: Method) {
    let mut scene = in_eight_steps(method, leaning_block(0.3));
    scene.dt = Some(0.00055);
    let mut simulation = Simulation::new(&scene).unwrap();
    let start = simulation.measurements();
    assert_eq!(simulation.step(100).unwrap(), 8);
    let end = simulation.measurements();
    assert_eq!((end.time, end.steps, end.drops, end.contacts.len()), (0.004, 8, 1, 2));
    assert_near(area_and_centre(&simulation.outlines()[0]).0, 0.1, 1e-7, "area");
    assert_below(end.energy, start.energy - 0.1, "energy");
}

test_methods!(gives_the_same_result_twice_and_after_a_reset);
fn gives_the_same_result_twice_and_after_a_reset(method: Method) {
    let mut simulation = run(&in_eight_steps(method, leaning_block(0.3)));
    let first = simulation.outlines();
    assert_eq!(first.len(), 1);
    simulation.reset().unwrap();
    assert_eq!(simulation.time(), 0.0);
    simulation.run().unwrap();
    assert!(simulation.outlines() == first);
}

test_methods!(crosses_the_seam_as_if_it_were_not_there);
fn crosses_the_seam_as_if_it_were_not_there(method: Method) {
    // Whole vectors apart, so that the same nodes are evaluated together.
    let [inside, across] = [0.3, 0.78].map(|left| run(&in_eight_steps(method, leaning_block(left))));
    // Both copies together are twice the area, and so differ from the cut drop by exactly its area.
    let both = [0.48, -0.52].map(|shift| inside.outlines()[0].iter().map(|&[x, y]| [x + shift, y]).collect());
    assert_near(l1_distance(&both, &across.outlines()), 0.1, 2e-5, "L1");
    assert_eq!((across.outlines().len(), across.measurements().drops), (2, 1));
    assert_near(across.measurements().energy, inside.measurements().energy, 1e-4, "energy");
}

test_methods!(mirrors_a_mirrored_scene);
fn mirrors_a_mirrored_scene(method: Method) {
    let [leaning, opposite] = ["sqrt(1 + sin(theta - pi/3)^2)", "sqrt(1 + sin(theta + pi/3)^2)"].map(|vl| {
        let mut scene = leaning_block(0.3);
        scene.tension.vl = vl.into();
        // Rounding can move a sorted median by a whole sample, so samples must be closer than the tolerance.
        scene.samples = Some(1000);
        outlines_after(method, scene)
    });
    let flipped = [opposite[0].iter().map(|&[x, y]| [1.0 - x, y]).collect()];
    assert_near(hausdorff_distance(&leaning, &flipped), 0.0, 5e-4, "distance");
}

test_methods!(an_oval_relaxes_at_the_rate_of_linear_theory);
fn an_oval_relaxes_at_the_rate_of_linear_theory(method: Method) {
    // R + ε·cos 2α decays as exp(−3·m·σ·t/R²).
    let point =
        |angle: f64| [angle.cos(), angle.sin()].map(|part| 0.5 + part * (0.25 + 0.03 * (2.0 * angle).cos()));
    let oval: Vec<_> = (0..400).map(|k| point(TAU * f64::from(k) / 400.0)).collect();
    let document = json!({
        "substrate": null,
        "drops": [{ "polygon": oval }],
        "tension": { "vl": 3 },
        "mobility": { "vl": 0.5 },
        "end": 0.01,
    });
    let outline = run(&solved_by(method, 400, 10, scene(document))).outlines().remove(0);
    let extent = |axis: usize| outline.iter().map(|point| point[axis]).fold(0.0, f64::max);
    let rate = -(0.5 * (extent(0) - extent(1)) / 0.03).ln() / 0.01;
    let tolerance = if method == Method::Threshold { 0.1 } else { 0.05 };
    assert_near(rate / (3.0 * 1.5 / 0.0625), 1.0, tolerance, "rate");
}

test_methods!(agrees_with_front_tracking);
fn agrees_with_front_tracking(method: Method) {
    let tracked = run(&solved_by(Method::Front, 400, 8, leaning_block(0.3))).outlines();
    let moved = l1_distance(&Simulation::new(&leaning_block(0.3)).unwrap().outlines(), &tracked);
    assert_below(l1_distance(&outlines_after(method, leaning_block(0.3)), &tracked), 0.15 * moved, "L1");
}

test_methods!(no_liquid_and_nothing_but_liquid_both_stand_still);
fn no_liquid_and_nothing_but_liquid_both_stand_still(method: Method) {
    for (drops, area, energy, count) in
        [(json!([]), 0.0, 3.0, 0), (json!([block(0.0, 0.0, 1.0, 1.0)]), 0.75, 2.0, 1)]
    {
        let document = json!({ "drops": drops, "tension": { "vs": 1.5 }, "end": 0.004 });
        let end = run(&in_eight_steps(method, scene(document))).measurements();
        assert_near(end.area, area, 1e-9, "area");
        assert_near(end.energy, energy, 1e-9, "energy");
        assert_eq!((end.drops, end.time), (count, 0.004));
    }
}

test_methods!(units_of_tension_and_time_do_not_matter);
fn units_of_tension_and_time_do_not_matter(method: Method) {
    let mut scaled = leaning_block(0.3);
    for formula in [&mut scaled.tension.vl, &mut scaled.tension.ls, &mut scaled.tension.vs] {
        *formula = format!("1e-9*({formula})");
    }
    scaled.end = Some(4e6);
    let plain = outlines_after(method, leaning_block(0.3));
    assert_near(l1_distance(&outlines_after(method, scaled), &plain), 0.0, 2e-5, "L1");
}

fn on_a_patterned_floor(method: Method) -> Result<Simulation, Error> {
    let mut scene = in_eight_steps(method, leaning_block(0.3));
    scene.tension.vs = "1 + x".into();
    Simulation::new(&scene)
}

test_methods!(a_patterned_floor_is_taken: median, front);
fn a_patterned_floor_is_taken(method: Method) {
    assert_eq!(on_a_patterned_floor(method).err(), None);
}

test_methods!(a_patterned_floor_is_refused_by_name: vectorial, sorted, threshold);
fn a_patterned_floor_is_refused_by_name(method: Method) {
    let error = on_a_patterned_floor(method).err().expect("a refusal");
    assert_eq!(error.field, "tension.vs");
    assert!(error.message.contains(&format!("`{method}`")), "{error}");
}

#[test]
fn front_tracking_rounds_off_a_spike() {
    let spike = json!({ "polygon": [[0.3, 0.2], [0.6, 0.2], [0.6, 0.4], [0.45, 0.4], [0.9, 0.8], [0.4, 0.4], [0.3, 0.4]] });
    let spiked = scene(json!({ "drops": [spike], "end": 0.01 }));
    let [front, median] = [Method::Front, Method::Median]
        .map(|method| run(&solved_by(method, 400, 100, spiked.clone())).outlines());
    assert_near(l1_distance(&front, &median), 0.0, 2e-3, "L1");
}

test_methods!(an_extreme_mobility_of_the_solid_does_not_blow_up_the_kernel);
fn an_extreme_mobility_of_the_solid_does_not_blow_up_the_kernel(method: Method) {
    let plain = outlines_after(method, leaning_block(0.3));
    for mobility in ["1e20", "1e-20"] {
        let mut extreme = leaning_block(0.3);
        extreme.mobility.ls = mobility.into();
        extreme.mobility.vs = mobility.into();
        assert_near(l1_distance(&outlines_after(method, extreme), &plain), 0.0, 2e-3, mobility);
    }
}

#[test]
fn measurements_of_a_half_disc_are_its_closed_forms() {
    let document = json!({ "drops": [circle(0.5, 0.25, 0.2)], "tension": { "vl": 2, "ls": 0.5, "vs": 1.5 } });
    let start = Simulation::new(&scene(document)).unwrap().measurements();
    assert_near(start.area, 0.02 * PI, 1e-8, "area");
    assert_near(start.energy, 2.0 * 0.2 * PI + 0.5 * 0.4 + 1.5 * 1.6, 1e-5, "energy");
    for (contact, x) in two_contacts(&start).into_iter().zip([0.3, 0.7]) {
        assert_near(contact.x, x, 1e-5, "x");
        assert_near(contact.angle, 90.0, 0.05, "measured");
        assert_near(contact.predicted, 60.0, 1e-5, "predicted");
    }
}
