//! Drops at rest, against Young, Winterbottom and Wulff.

use dewet::{Method, Simulation, hausdorff_distance, l1_distance};
use serde_json::json;

use crate::common::*;

const LEANING: &str = "sqrt(1 + sin(theta - pi/3)^2)";

fn distance_from_equilibrium(simulation: &Simulation) -> f64 {
    l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap()) / simulation.measurements().area
}

#[test]
fn an_isotropic_drop_settles_at_youngs_angle() {
    for angle in [15.0_f64, 30.0, 60.0, 90.0, 120.0, 150.0, 165.0] {
        let radius = if angle < 20.0 { 0.06 } else { 0.1 };
        let end = run(&scene(
            json!({ "drops": [circle(0.5, 0.25, radius)], "tension": young(angle), "end": 0.06 }),
        ))
        .measurements();
        assert_eq!(end.contacts.len(), 2);
        end.contacts.iter().for_each(|contact| assert_near(contact.angle, angle, 0.5, "measured angle"));
        // A circular cap of half-width w has area w²·(γ − sin γ cos γ)/sin²γ.
        let (half_width, (sin, cos)) =
            (0.5 * (end.contacts[1].x - end.contacts[0].x), angle.to_radians().sin_cos());
        assert_near(
            half_width / (sin * (end.area / (angle.to_radians() - sin * cos)).sqrt()),
            1.0,
            0.02,
            angle,
        );
    }
}

#[test]
fn an_anisotropic_drop_settles_to_winterbottoms_shape_and_stays_put() {
    for (vl, vs) in
        [(LEANING, 2.5), (LEANING, 2.0), ("1 + 0.05cos(4θ - 1)", 1.5), ("1 + 0.02cos(6θ + 2)", 2.3)]
    {
        let document =
            json!({ "drops": [circle(0.5, 0.28, 0.12)], "tension": { "vl": vl, "ls": 2, "vs": vs } });
        let mut simulation = Simulation::new(&scene(document)).unwrap();
        simulation.step(600).unwrap();
        let centre = area_and_centre(&simulation.outlines()[0]).1;
        simulation.step(600).unwrap();
        assert_near(distance_from_equilibrium(&simulation), 0.0, 0.005, vl);
        assert_near(area_and_centre(&simulation.outlines()[0]).1, centre, 0.25 / 400.0, vl);
    }
}

#[test]
fn the_papers_methods_come_closer_to_winterbottom_as_the_step_falls() {
    let document =
        json!({ "drops": [circle(0.5, 0.25, 0.17)], "tension": { "vl": LEANING, "ls": 1.5 }, "end": 0.06 });
    for method in [Method::Vectorial, Method::Sorted] {
        let [coarse, fine] = [20, 120].map(|steps| {
            distance_from_equilibrium(&run(&solved_by(method, 400, steps, scene(document.clone()))))
        });
        assert!(fine < 0.7 * coarse && fine < 0.04, "{method}: {coarse} then {fine}");
    }
}

#[test]
fn a_free_crystal_becomes_its_wulff_shape() {
    // The Wulff shape of √(a²cos²θ + b²sin²θ) is the ellipse with half-axes a and b.
    let document = json!({ "substrate": null, "drops": [circle(0.5, 0.5, 0.15)], "tension": { "vl": "sqrt(4cos²θ + sin²θ)" }, "end": 0.06 });
    let simulation = run(&scene(document));
    simulation
        .wulff_shape()
        .iter()
        .for_each(|[x, y]| assert_near((x / 2.0).hypot(*y), 1.0, 1e-5, "Wulff shape"));
    let short = 0.15 / 2.0_f64.sqrt();
    simulation.outlines()[0]
        .iter()
        .for_each(|[x, y]| assert_near((0.5 * (x - 0.5)).hypot(y - 0.5), short, 3e-4, "outline"));
    assert_near(distance_from_equilibrium(&simulation), 0.0, 0.005, "prediction");
}

#[test]
fn a_drop_at_rest_keeps_its_area_and_grows_no_ripples_over_5000_steps() {
    for method in [Method::Median, Method::Vectorial] {
        let document = json!({ "drops": [circle(0.5, 0.25, 0.2)], "method": method, "grid": 200 });
        let mut simulation = Simulation::new(&scene(document)).unwrap();
        let start = simulation.outlines();
        simulation.step(500).unwrap();
        // `vectorial` first forms its boundary layers, which are a third of a cell deep.
        let settled = simulation.outlines();
        assert_near(hausdorff_distance(&settled, &start), 0.0, 0.5 / 200.0, method);
        for _ in 0..9 {
            simulation.step(500).unwrap();
            let area = area_and_centre(&simulation.outlines()[0]).0;
            assert_near(area / area_and_centre(&start[0]).0, 1.0, 1e-7, method);
            assert_near(hausdorff_distance(&simulation.outlines(), &settled), 0.0, 0.02 / 200.0, method);
        }
    }
}

#[test]
fn a_drop_climbs_a_wettability_gradient_as_in_front_tracking() {
    let mut scene = preset("gradient");
    scene.end = Some(0.1);
    let [median, front] = [Method::Median, Method::Front]
        .map(|method| run(&solved_by(method, 200, 250, scene.clone())).outlines());
    assert!(area_and_centre(&median[0]).1 > 0.3);
    assert_near(l1_distance(&median, &front), 0.0, 1e-3, "L1");
}

#[test]
fn contacts_pin_at_the_edges_of_a_stripe_and_of_a_mesa() {
    let mesa =
        json!({ "points": [[0, 0.1], [0.29, 0.1], [0.29, 0.25], [0.71, 0.25], [0.71, 0.1], [1, 0.1]] });
    let on_mesa =
        scene(json!({ "substrate": mesa, "drops": [block(0.35, 0.2, 0.65, 0.5)], "tension": young(40.0) }));
    for (mut scene, is_striped) in [(preset("pinning"), true), (on_mesa, false)] {
        scene.end = Some(0.08);
        let [median, front] =
            [Method::Median, Method::Front].map(|method| run(&solved_by(method, 300, 400, scene.clone())));
        for end in [median.measurements(), front.measurements()] {
            assert_eq!((end.drops, end.contacts.len()), (1, 2));
            for (contact, edge) in end.contacts.iter().zip([0.29, 0.71]) {
                assert_near(contact.x, edge, 1e-3, "contact");
                assert!(contact.angle > 80.0 && contact.pinned == is_striped, "{contact:?}");
            }
        }
        assert_near(l1_distance(&median.outlines(), &front.outlines()), 0.0, 3e-4, "L1");
    }
}
