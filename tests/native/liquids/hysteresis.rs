//! Advancing and receding angles.

use super::*;

fn places(measurements: &Measurements) -> Vec<f64> {
    measurements.contacts.iter().map(|contact| contact.x).collect()
}

test_cases!(a_ridge_slides_only_beyond_the_exact_threshold:
    median_water(Method::Median, 110.0, 85.0, 30.0), front_water(Method::Front, 110.0, 85.0, 30.0),
    median_wetting(Method::Median, 60.0, 40.0, -45.0), front_wetting(Method::Front, 60.0, 40.0, -45.0));
fn a_ridge_slides_only_beyond_the_exact_threshold(method: Method, advancing: f64, receding: f64, tilt: f64) {
    let (area, friction) = (0.02, receding.to_radians().cos() - advancing.to_radians().cos());
    let travel = |share: f64| {
        let weight = share * friction / (area * tilt.to_radians().sin().abs());
        let document = json!({
            "drops": [cap(0.5, area)], "angle": { "advancing": advancing, "receding": receding },
            "gravity": gravity(weight, tilt), "end": 0.15,
        });
        let mut simulation = simulation(method, 200, document);
        let (early, late) = (run_to(&mut simulation, 0.1), run_to(&mut simulation, 0.15));
        let threshold = (tilt.to_radians().sin().abs() / share).asin().to_degrees();
        assert_near(late.bodies[0].sliding_tilt.unwrap(), threshold, 1e-5, "the tilt that is reported");
        let rear = usize::from(tilt < 0.0);
        (places(&late)[rear] - places(&early)[rear]) * tilt.signum()
    };
    assert_near(travel(0.97), 0.0, 1e-12, "below");
    assert_above(travel(1.03), 0.001, "beyond");
}

test_cases!(between_its_angles_a_contact_does_not_creep:
    median_ridge(Method::Median, "periodic"), front_ridge(Method::Front, "periodic"),
    median_round(Method::Median, "axis"), front_round(Method::Front, "axis"));
fn between_its_angles_a_contact_does_not_creep(method: Method, sides: &str) {
    // Its volume swings, so that the angle does and the run never rests.
    let document = json!({
        "domain": { "sides": sides }, "drops": [circle(if sides == "axis" { 0.0 } else { 0.503 }, 0.0, 0.2)],
        "angle": { "advancing": 115, "receding": 60 }, "gravity": gravity(15.0, 0.0),
        "tension": { "vl": "1 + 0.02*cos(4*theta)" }, "volume": "1 + 0.1*sin(40*t)", "end": 0.2,
    });
    let mut simulation = simulation(method, 100, document);
    let (start, mut angles) = (places(&simulation.measurements()), Vec::new());
    while simulation.step(1).unwrap() > 0 {
        let now = simulation.measurements();
        places(&now)
            .iter()
            .zip(&start)
            .for_each(|(&now, &then)| assert_near(now, then, 1e-12, simulation.time()));
        assert!(now.contacts.iter().all(|contact| contact.pinned && contact.predicted == contact.angle));
        angles.push(now.contacts[0].angle);
    }
    let swing = angles.iter().copied().fold(0.0, f64::max) - angles.iter().copied().fold(180.0, f64::min);
    assert_above(swing, 5.0, "its angle swings");
}

test_methods!(a_drop_stops_at_the_angle_of_the_way_that_it_came: median, front);
fn a_drop_stops_at_the_angle_of_the_way_that_it_came(method: Method) {
    for (drop, expected) in [(circle(0.5, 0.12, 0.15), 100.0), (circle(0.5, -0.4, 0.5), 70.0)] {
        let document = json!({ "drops": [drop], "angle": { "advancing": 100, "receding": 70 } });
        for contact in two_contacts(&finished(method, 150, document).measurements()) {
            assert_near(contact.angle, expected, 0.5, "measured");
            assert_near(contact.predicted, expected, 0.5, "predicted");
        }
    }
}

test_methods!(an_edge_and_a_stripe_hold_beyond_the_advancing_angle: median, front);
fn an_edge_and_a_stripe_hold_beyond_the_advancing_angle(method: Method) {
    let striped = json!({ "advancing": "if(abs(x - 0.5) < 0.15, 60, 150)", "receding": 30 });
    let on_mesa = json!([block(0.35, -0.1, 0.65, 0.2)]);
    for (angle, solids, y) in
        [(striped, json!([]), 0.0), (json!({ "advancing": 60, "receding": 30 }), on_mesa, 0.2)]
    {
        let document = json!({ "drops": [circle(0.5, y + 0.12, 0.15)], "angle": angle, "solids": solids });
        let [left, right] = two_contacts(&finished(method, 150, document).measurements());
        assert_near(left.x, 0.35, 1e-3, y);
        assert_near(right.x, 0.65, 1e-3, y);
        assert!(left.pinned && left.angle > 100.0, "{left:?}");
    }
}

test_methods!(equal_angles_are_youngs: median, front);
fn equal_angles_are_youngs(method: Method) {
    let [range, single] = [json!({ "advancing": 70, "receding": 70 }), json!(70)].map(|angle| {
        finished(method, 100, json!({ "drops": [circle(0.5, 0.1, 0.2)], "angle": angle, "end": 0.01 }))
            .outlines()
    });
    assert_below(dewet::l1_distance(&range, &single), 2e-5, "L1");
}
