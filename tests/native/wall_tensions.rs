//! Only the difference of the solid's two tensions acts on a drop.

use dewet::{Method, Scene, Simulation, l1_distance};
use serde_json::json;

use crate::common::*;

fn on_wall(method: Method, ls: &str, vs: &str) -> Scene {
    let document =
        json!({ "drops": [circle(0.5, 0.25, 0.15)], "tension": { "ls": ls, "vs": vs }, "end": 0.004 });
    solved_by(method, 200, 8, scene(document))
}

#[test]
fn tensions_written_for_surface_evolver_give_their_angle() {
    let document = json!({ "drops": [circle(0.5, 0.25, 0.15)], "tension": { "ls": "-cos(115°)", "vs": 0 }, "end": 0.06 });
    let contacts = run(&scene(document)).measurements().contacts;
    assert_eq!(contacts.len(), 2);
    for contact in contacts {
        assert_near(contact.predicted, 115.0, 1e-5, "predicted");
        assert_near(contact.angle, 115.0, 0.5, "measured");
    }
}

test_methods!(a_constant_taken_from_both_changes_only_the_energy);
fn a_constant_taken_from_both_changes_only_the_energy(method: Method) {
    // The second pair's stiffness is negative at some angles once the constant is gone.
    for (ls, vs) in [("1.4", "1"), ("1.9 + 0.3cos(2θ)", "2")] {
        let positive = run(&on_wall(method, ls, vs));
        for constant in [1.0, 7.0] {
            let lowered = run(&on_wall(method, &format!("{ls} - {constant}"), &format!("{vs} - {constant}")));
            assert_near(l1_distance(&lowered.outlines(), &positive.outlines()), 0.0, 1e-4, (ls, constant));
            let fall = positive.measurements().energy - lowered.measurements().energy;
            assert_near(fall, 2.0 * constant, 2e-3, (ls, constant));
        }
    }
}

#[test]
fn a_pattern_may_change_sign() {
    let [signed, positive] =
        [("x - 0.5", "0"), ("x + 0.5", "1")].map(|(ls, vs)| run(&on_wall(Method::Median, ls, vs)).outlines());
    assert_near(l1_distance(&signed, &positive), 0.0, 1e-6, "L1");
}

test_methods!(a_corner_in_a_wall_tension_is_taken_or_refused_by_name);
fn a_corner_in_a_wall_tension_is_taken_or_refused_by_name(method: Method) {
    match Simulation::new(&on_wall(method, "1 + 0.5abs(sin θ)", "1")) {
        Ok(simulation) => {
            assert!(matches!(method, Method::Median | Method::Front));
            assert_near(simulation.measurements().contacts[0].predicted, 120.0, 1e-5, "predicted");
        }
        Err(error) => {
            assert!(!matches!(method, Method::Median | Method::Front), "{error}");
            assert_eq!(error.field, "tension.ls");
            assert!(error.message.contains("use `median` or `front`"), "{error}");
        }
    }
}

test_methods!(an_angle_of_zero_spreads_to_a_film_under_any_anisotropy: median, front);
fn an_angle_of_zero_spreads_to_a_film_under_any_anisotropy(method: Method) {
    // The slope's normal falls between two rows of the tension's table.
    for tension in ["1 + 0.05*cos(4*theta + 1)", "1 - 0.05*cos(4*theta + 1)"] {
        let document = json!({
            "substrate": { "points": [[0, 0.2], [0.5, 0.231], [1, 0.2]] }, "drops": [circle(0.25, 0.2, 0.1)],
            "tension": { "vl": tension }, "angle": 0, "method": method, "grid": 100, "end": 0.001,
        });
        // The drop itself has not yet spread to the crest.
        let points = run(&scene(document)).outlines().concat();
        assert!(points.iter().any(|[x, _]| (x - 0.5).abs() < 0.01), "{tension}");
    }
}
