//! `keep` and `volume`.

use std::f64::consts::{FRAC_PI_2, PI};

use dewet::{ErrorKind, l1_distance};

use super::*;

fn sorted_amounts(measurements: &Measurements) -> Vec<f64> {
    let mut amounts: Vec<f64> =
        measurements.bodies.iter().map(|body| body.volume.unwrap_or(body.area)).collect();
    amounts.sort_by(f64::total_cmp);
    amounts
}

test_cases!(with_nothing_kept_a_ball_shrinks_at_the_exact_rate:
    median_circle(Method::Median, "mirror", 2.0, 3e-3), front_circle(Method::Front, "mirror", 2.0, 2e-4),
    median_sphere(Method::Median, "axis", 4.0, 3e-3), front_sphere(Method::Front, "axis", 4.0, 2e-4));
/// R² falls at 2·m·σ on a circle, and twice as fast on a sphere.
fn with_nothing_kept_a_ball_shrinks_at_the_exact_rate(
    method: Method,
    sides: &str,
    rate: f64,
    tolerance: f64,
) {
    let document = json!({ "domain": { "sides": sides }, "drops": [circle(0.0, 0.5, 0.3)], "keep": "none", "end": 0.1 / rate });
    let mut simulation = simulation(method, 400, document);
    let halfway = run_to(&mut simulation, 0.05 / rate);
    assert_near((0.09 - halfway.area / FRAC_PI_2) / halfway.time / rate, 1.0, tolerance, "rate");
    simulation.run().unwrap();
    let gone = simulation.measurements();
    assert_eq!((kinds_of_events(&gone), gone.area), (vec![EventKind::Vanish], 0.0));
    assert_near(gone.events[0].time * rate / 0.09, 1.0, 0.01, "the time at which it vanishes");
}

test_methods!(the_grim_reaper_travels_at_its_speed: median, front);
/// y = c·t − ln cos(c·x)/c meets plates d apart at γ, if c = (π − 2γ)/d.
fn the_grim_reaper_travels_at_its_speed(method: Method) {
    let (gap, degrees, end) = (0.4, 40.0_f64, 0.06);
    let speed = (PI - 2.0 * degrees.to_radians()) / gap;
    let reaper = |time: f64| {
        let across = (0..=400).map(|k| gap * (f64::from(k) / 400.0 - 0.5));
        let mut ring: Vec<[f64; 2]> =
            across.map(|x| [0.5 + x, 0.2 + speed * time - (speed * x).cos().ln() / speed]).collect();
        ring.extend([[0.7, 0.0], [0.3, 0.0]]);
        ring
    };
    let document = json!({
        "solids": [block(-0.3, -0.1, 0.3, 0.9)], "drops": [{ "polygon": reaper(0.0) }], "angle": degrees,
        "keep": "none", "end": end,
    });
    let miss = l1_distance(&finished(method, 200, document).outlines(), &[reaper(end)]) / gap;
    assert_below(miss / (speed * end), if method == Method::Front { 2e-4 } else { 0.01 }, "share of its way");
}

test_methods!(#[ignore = "verify"] twenty_unequal_drops_hold_their_own_amounts: median, front);
fn twenty_unequal_drops_hold_their_own_amounts(method: Method) {
    // Five are on the floor, and one lies across the seam.
    let drop = |k: u32| {
        circle(0.2 * f64::from(k % 5), 0.22 * f64::from(k / 5), 0.04 + 0.0015 * f64::from(7 * k % 20))
    };
    let document = json!({ "drops": (0..20).map(drop).collect::<Vec<Value>>(), "keep": "each", "angle": 100, "dt": 2e-4, "end": 1 });
    let mut simulation = simulation(method, 100, document);
    let start = sorted_amounts(&simulation.measurements());
    assert_above(start[19] / start[0], 4.0, "they are unequal");
    for _ in 0..50 {
        assert_eq!(simulation.step(100), Ok(100));
        let now = sorted_amounts(&simulation.measurements());
        assert_eq!(now.len(), 20);
        now.iter().zip(&start).for_each(|(now, then)| assert_near(now / then, 1.0, 1e-6, simulation.time()));
    }
}

test_methods!(gravity_keeps_each_unless_told_otherwise: median, front);
fn gravity_keeps_each_unless_told_otherwise(method: Method) {
    let drops_left = |keep: Value| {
        let document = json!({ "drops": [cap(0.25, 0.01), cap(0.7, 0.02)], "gravity": gravity(5.0, 0.0), "keep": keep, "end": 0.03 });
        finished(method, 100, document).measurements().drops
    };
    assert_eq!([Value::Null, json!("total")].map(drops_left), [2, 1]);
}

test_methods!(bodies_that_merge_pool_their_amounts_and_leave_the_others_theirs: median, front);
fn bodies_that_merge_pool_their_amounts_and_leave_the_others_theirs(method: Method) {
    let drops = [circle(0.2, 0.05, 0.08), circle(0.38, 0.04, 0.06), circle(0.75, 0.03, 0.05)];
    let mut simulation =
        simulation(method, 150, json!({ "drops": drops, "angle": 40, "keep": "each", "end": 0.02 }));
    let start = sorted_amounts(&simulation.measurements());
    let merged = run_to(&mut simulation, 0.02);
    assert_eq!(kinds_of_events(&merged), [EventKind::Merge]);
    let end = sorted_amounts(&merged);
    assert_near(end[0] / start[0], 1.0, 1e-6, "the bystander");
    assert_near(end[1] / (start[1] + start[2]), 1.0, 1e-6, "the pool");
}

test_methods!(a_body_that_splits_shares_its_amount_as_the_parts_hold_it: median, front);
fn a_body_that_splits_shares_its_amount_as_the_parts_hold_it(method: Method) {
    let (small, large) = (0.12_f64, 0.17_f64);
    let dumbbell = [circle(0.0, 0.2, small), circle(0.0, 0.7, large), block(-0.1, 0.2, 0.035, 0.7)];
    let document = json!({ "domain": { "sides": "axis" }, "drops": dumbbell, "keep": "each", "end": 0.02 });
    let mut simulation = simulation(method, 150, document);
    let volume = simulation.measurements().volume.unwrap();
    let (early, late) =
        (sorted_amounts(&run_to(&mut simulation, 0.004)), sorted_amounts(&run_to(&mut simulation, 0.02)));
    assert_eq!(late.len(), 2);
    assert_near((late[0] + late[1]) / volume, 1.0, 1e-6, "all");
    assert_near(late[0] / early[0], 1.0, 1e-6, "the small one is not robbed");
    assert_near(late[0] / late[1], (small / large).powi(3), 0.04, "shares");
}

test_methods!(#[ignore = "verify"] puddles_that_a_film_joins_are_one_body_and_the_higher_drains: median, front);
fn puddles_that_a_film_joins_are_one_body_and_the_higher_drains(method: Method) {
    let document = json!({
        "domain": { "sides": "mirror" }, "substrate": "0.2 + 0.03*cos(4*pi*x) + 0.15*x", "angle": 0,
        "drops": [cap(0.25, 0.003), cap(0.75, 0.004)], "gravity": gravity(60.0, 0.0), "end": 0.3,
    });
    let mut simulation = simulation(method, 150, document);
    let end = run_to(&mut simulation, 0.3);
    assert_near(end.area, 0.007, 1e-8, "area");
    assert_below(end.bodies[0].centroid[0], 0.4, "most is in the lower hollow");
    assert!(!end.notes.iter().any(|note| note.contains("dropped")), "{:?}", end.notes);
}

#[test]
fn a_body_that_is_small_for_the_grid_is_noted_or_refused() {
    let with_radius = |radius: f64| {
        let drops = [circle(0.3, 0.5, 0.1), circle(0.7, 0.5, radius)];
        Simulation::new(&scene(json!({ "drops": drops, "keep": "each", "method": "median", "grid": 100 })))
    };
    assert!(with_radius(0.025).unwrap().measurements().notes[0].contains("only a few cells"));
    assert_eq!(with_radius(0.015).err().unwrap().field, "grid");
}

#[test]
fn a_body_that_becomes_too_small_for_the_grid_leaves_its_amount_to_the_nearest() {
    let drops = [circle(0.2, 0.5, 0.1), circle(0.5, 0.5, 0.1), circle(0.7, 0.5, 0.03)];
    let document = json!({ "drops": drops, "keep": "each", "volume": "1 - 40*t", "end": 0.02 });
    let end = finished(Method::Median, 100, document).measurements();
    assert_eq!(kinds_of_events(&end), [EventKind::Vanish]);
    assert!(end.notes.iter().any(|note| note.contains("offered to the nearest")), "{:?}", end.notes);
    assert_near(end.bodies[0].area, 0.2 * PI * 0.01, 1e-8, "the far one");
    assert_near(end.bodies[1].area, 0.2 * PI * (0.01 + 0.0009), 1e-8, "the near one");
}

#[test]
fn a_thin_ring_that_holds_too_much_for_the_nearest_body_is_dropped_with_a_note() {
    let drops = [circle(0.0, 0.5, 0.12), circle(0.9, 0.5, 0.03)];
    let document = json!({ "domain": { "sides": "axis" }, "drops": drops, "keep": "each", "volume": "1 - 40*t", "end": 0.02 });
    let end = finished(Method::Median, 100, document).measurements();
    assert!(end.notes.iter().any(|note| note.contains("dropped")), "{:?}", end.notes);
    assert_near(
        end.volume.unwrap() / (4.0 / 3.0 * PI * 0.12_f64.powi(3)),
        0.2,
        1e-5,
        "the ball keeps its own",
    );
}

/// These doses are quick, so that a grid needs few steps for them.
#[track_caller]
fn assert_is_only_hasty(measurements: &Measurements) {
    let notes = &measurements.notes;
    assert!(notes.len() == 1 && notes[0].contains("quasi-static"), "{notes:?}");
}

test_methods!(every_body_follows_the_volume_and_rests_only_once_that_does: median, front);
fn every_body_follows_the_volume_and_rests_only_once_that_does(method: Method) {
    // It waits for several relaxation times, which is no rest.
    let volume = "1 + 50*min(max(t - 0.05, 0), 0.02)";
    let document = json!({ "drops": [cap(0.25, 0.01), cap(0.7, 0.02)], "keep": "each", "volume": volume });
    let mut simulation = simulation(method, 100, document);
    assert!(!run_to(&mut simulation, 0.045).at_rest);
    let midway = run_to(&mut simulation, 0.06);
    assert_near(sorted_amounts(&midway)[0], 0.01 * (1.0 + 50.0 * (midway.time - 0.05)), 1e-9, "midway");
    assert!(simulation.settle().unwrap());
    let rested = simulation.measurements();
    sorted_amounts(&rested)
        .iter()
        .zip([0.02, 0.04])
        .for_each(|(&own, due)| assert_near(own, due, 1e-8, "at rest"));
    assert_is_only_hasty(&rested);
}

test_cases!(a_drop_dries_up_on_time:
    median_ridge(Method::Median, "periodic"), front_ridge(Method::Front, "periodic"),
    median_round(Method::Median, "axis"), front_round(Method::Front, "axis"));
fn a_drop_dries_up_on_time(method: Method, sides: &str) {
    let document = json!({ "domain": { "sides": sides }, "drops": [{ "cap": { "size": 0.06 } }], "volume": "1 - t/0.05" });
    let dry = finished(method, 200, document).measurements();
    assert_eq!((kinds_of_events(&dry), dry.drops), (vec![EventKind::Vanish], 0));
    assert_is_only_hasty(&dry);
    assert_near(dry.events[0].time, 0.05, 5e-4, "time");
}

test_methods!(a_volume_that_jumps_is_caught_up_with_and_noted: median, front);
fn a_volume_that_jumps_is_caught_up_with_and_noted(method: Method) {
    let rested = finished(method, 100, json!({ "drops": [cap(0.5, 0.02)], "volume": "1 + 3*(t > 0.002)" }))
        .measurements();
    assert_near(rested.area, 0.08, 1e-8, "area");
    assert!(rested.notes[0].contains("lagged"), "{:?}", rested.notes);
}

test_methods!(a_volume_that_overflows_or_fails_stops_the_run: median, front);
fn a_volume_that_overflows_or_fails_stops_the_run(method: Method) {
    for (volume, words) in [("1 + 100*(t > 0.002)", "fill the domain"), ("sqrt(1 - t/0.0021)^0.1", "finite")]
    {
        let mut simulation =
            simulation(method, 100, json!({ "drops": [cap(0.5, 0.05)], "volume": volume, "end": 0.01 }));
        let error = simulation.run().unwrap_err();
        assert_eq!((error.kind, error.field.as_str()), (ErrorKind::Stopped, "volume"));
        assert!(error.message.contains(words), "{error}");
        assert_eq!(simulation.measurements().drops, 1);
    }
}
