//! Drops at rest, against Young, Winterbottom and Wulff.

use std::f64::consts::PI;

use dewet::{Method, Scene, Simulation, hausdorff_distance, l1_distance};
use serde_json::json;

use crate::common::*;

const LEANING: &str = "sqrt(1 + sin(theta - pi/3)^2)";

fn distance_from_equilibrium(simulation: &Simulation) -> f64 {
    l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap()) / simulation.measurements().area
}

test_cases!(an_isotropic_drop_settles_at_youngs_angle:
    of_15(15.0), of_30(30.0), of_60(60.0), of_90(90.0), of_120(120.0), of_150(150.0), of_165(165.0));
fn an_isotropic_drop_settles_at_youngs_angle(angle: f64) {
    let radius = if angle < 20.0 { 0.06 } else { 0.1 };
    let document = json!({ "drops": [circle(0.5, 0.25, radius)], "tension": young(angle), "end": 0.06 });
    let end = run(&scene(document)).measurements();
    let [left, right] = two_contacts(&end);
    assert_near(left.angle, angle, 0.5, "left angle");
    assert_near(right.angle, angle, 0.5, "right angle");

    // A circular cap of half-width w has area w²·(γ − sin γ cos γ)/sin²γ.
    let (sin, cos) = angle.to_radians().sin_cos();
    let half_width = sin * (end.area / (angle.to_radians() - sin * cos)).sqrt();
    assert_near(0.5 * (right.x - left.x) / half_width, 1.0, 0.02, "half-width");
}

test_cases!(an_anisotropic_drop_settles_to_winterbottoms_shape_and_stays_put:
    leaning_and_wetting(LEANING, 2.5),
    leaning_and_neutral(LEANING, 2.0),
    four_fold("1 + 0.05cos(4θ - 1)", 1.5),
    six_fold("1 + 0.02cos(6θ + 2)", 2.3),
);
fn an_anisotropic_drop_settles_to_winterbottoms_shape_and_stays_put(vl: &str, vs: f64) {
    let document = json!({ "drops": [circle(0.5, 0.28, 0.12)], "tension": { "vl": vl, "ls": 2, "vs": vs } });
    let mut simulation = Simulation::new(&scene(document)).unwrap();
    simulation.step(600).unwrap();
    let centre = area_and_centre(&simulation.outlines()[0]).1;
    simulation.step(600).unwrap();
    assert_near(distance_from_equilibrium(&simulation), 0.0, 0.005, "shape");
    assert_near(area_and_centre(&simulation.outlines()[0]).1, centre, 0.25 / 400.0, "centre");
}

test_methods!(#[ignore = "verify"] the_papers_methods_come_closer_to_winterbottom_as_the_step_falls: vectorial, sorted);
fn the_papers_methods_come_closer_to_winterbottom_as_the_step_falls(method: Method) {
    let document =
        json!({ "drops": [circle(0.5, 0.25, 0.17)], "tension": { "vl": LEANING, "ls": 1.5 }, "end": 0.06 });
    let [coarse, fine] = [20, 120].map(|steps| {
        distance_from_equilibrium(&run(&solved_by(method, 400, steps, scene(document.clone()))))
    });
    assert_below(fine, 0.7 * coarse, "against the longer step");
    assert_below(fine, 0.04, "with the shorter step");
}

#[test]
fn a_free_crystal_becomes_its_wulff_shape() {
    // The Wulff shape of √(a²cos²θ + b²sin²θ) is the ellipse with half-axes a and b.
    let simulation = run(&scene(json!({
        "substrate": null,
        "drops": [circle(0.5, 0.5, 0.15)],
        "tension": { "vl": "sqrt(4cos²θ + sin²θ)" },
        "end": 0.06,
    })));
    let wulff_shape = simulation.wulff_shape();
    assert_eq!(wulff_shape.len(), 360);
    for [x, y] in wulff_shape {
        assert_near((x / 2.0).hypot(y), 1.0, 1e-5, "Wulff shape");
    }

    let outline = &simulation.outlines()[0];
    assert_near(area_and_centre(outline).0, PI * 0.15 * 0.15, 1e-6, "area");
    let short_axis = 0.15 / 2.0_f64.sqrt();
    for [x, y] in outline {
        assert_near((0.5 * (x - 0.5)).hypot(y - 0.5), short_axis, 3e-4, "outline");
    }
    assert_near(distance_from_equilibrium(&simulation), 0.0, 0.005, "prediction");
}

test_methods!(#[ignore = "verify"] a_drop_at_rest_keeps_its_area_and_grows_no_ripples_over_5000_steps: median, vectorial);
fn a_drop_at_rest_keeps_its_area_and_grows_no_ripples_over_5000_steps(method: Method) {
    let document = json!({ "drops": [circle(0.5, 0.25, 0.2)], "method": method, "grid": 200 });
    let mut simulation = Simulation::new(&scene(document)).unwrap();
    let start = simulation.outlines();
    simulation.step(500).unwrap();
    // `vectorial` first forms its boundary layers, which are a third of a cell deep.
    let settled = simulation.outlines();
    assert_near(hausdorff_distance(&settled, &start), 0.0, 0.5 / 200.0, "settling");
    for _ in 0..9 {
        assert_eq!(simulation.step(500).unwrap(), 500);
        let area = area_and_centre(&simulation.outlines()[0]).0;
        assert_near(area / area_and_centre(&start[0]).0, 1.0, 1e-7, "area");
        assert_near(hausdorff_distance(&simulation.outlines(), &settled), 0.0, 0.02 / 200.0, "ripples");
    }
}

#[test]
fn a_drop_climbs_a_wettability_gradient_as_in_front_tracking() {
    let mut scene = preset("gradient");
    scene.end = Some(0.1);
    let [median, front] = [Method::Median, Method::Front]
        .map(|method| run(&solved_by(method, 200, 250, scene.clone())).outlines());
    assert_above(area_and_centre(&median[0]).1, 0.3, "centre");
    assert_near(l1_distance(&median, &front), 0.0, 1e-3, "L1");
}

fn on_a_mesa() -> Scene {
    let mesa =
        json!({ "points": [[0, 0.1], [0.29, 0.1], [0.29, 0.25], [0.71, 0.25], [0.71, 0.1], [1, 0.1]] });
    scene(json!({ "substrate": mesa, "drops": [block(0.35, 0.2, 0.65, 0.5)], "tension": young(40.0) }))
}

test_cases!(contacts_pin_at_the_edges: of_a_stripe(preset("pinning")), of_a_mesa(on_a_mesa()));
fn contacts_pin_at_the_edges(mut scene: Scene) {
    scene.end = Some(0.08);
    let [median, front] =
        [Method::Median, Method::Front].map(|method| run(&solved_by(method, 300, 400, scene.clone())));
    for simulation in [&median, &front] {
        let (method, end) = (simulation.scene().method, simulation.measurements());
        assert_eq!(end.drops, 1, "{method}");
        for (contact, edge) in two_contacts(&end).into_iter().zip([0.29, 0.71]) {
            assert_near(contact.x, edge, 1e-3, method);
            assert_above(contact.angle, 80.0, method);
            assert!(contact.pinned, "{method}");
        }
    }
    assert_near(l1_distance(&median.outlines(), &front.outlines()), 0.0, 3e-4, "L1");
}
