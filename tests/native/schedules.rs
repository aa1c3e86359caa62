//! A volume or a tilt that changes with time, over any duration.

use std::f64::consts::PI;

use dewet::{ErrorKind, EventKind, Scene, Simulation};
use serde_json::{Value, json};

use crate::common::*;

#[test]
fn a_drop_that_dries_for_nine_minutes_recedes_at_its_angle() {
    let end = run(&fault_scene("drying", json!({}))).measurements();
    assert_eq!((end.steps, end.notes), (1000, vec![]));
    // A spherical cap of 60° has the volume 5πR³/24, and the height R/2.
    assert_near(end.bodies[0].height, 0.5 * (0.2 * 24.0 / (5.0 * PI)).cbrt(), 2e-4, "height");
}

#[test]
fn a_run_to_rest_waits_for_the_dose() {
    for volume in ["1 + min(t, 1)", "1 + min(t/1e6, 1)", "2 - exp(-t)", "1 + min(max(t - 5000, 0), 1)"] {
        let end = run(&fault_scene("dose-to-rest", json!({ "volume": volume }))).measurements();
        assert_eq!((end.at_rest, end.notes), (true, vec![]), "{volume}");
        assert_near(end.volume.unwrap(), 6.0, 1e-5, volume);
        assert_near(end.contacts[0].angle, 60.0, 0.05, volume);
    }
}

#[test]
fn a_drop_that_is_fed_drips_and_then_rests() {
    let end = run(&fault_scene("dripping", json!({ "grid": 200 }))).measurements();
    assert_eq!((end.at_rest, end.events[0].kind, end.drops, end.notes), (true, EventKind::Pinch, 2, vec![]));
}

#[test]
fn a_short_pulse_is_felt_however_late_it_comes_and_however_long_the_step() {
    for changes in [
        json!({}),
        json!({ "end": 3, "dt": 3 }),
        json!({ "gravity": { "density": 40, "acceleration": 1, "tilt": "60*(1e5 < t < 1e5 + 0.05)" } }),
    ] {
        let end = run(&fault_scene("late-pulse", changes.clone())).measurements();
        assert!(end.at_rest, "{changes}");
        assert_near(end.bodies[0].centroid[0], 0.464, 1e-3, changes);
    }
}

#[test]
fn a_pulse_within_one_step_of_a_grid_is_noted() {
    let gravity = json!({ "density": 40, "acceleration": 1, "tilt": "60*(0.00101 < t < 0.00102)" });
    let changes = json!({ "gravity": gravity, "method": "median", "end": 0.002 });
    let notes = run(&fault_scene("late-pulse", changes)).measurements().notes;
    assert!(notes[0].contains("within one step"), "{notes:?}");
}

#[test]
fn a_rest_that_would_never_come_is_refused_at_once() {
    let tilting = json!({ "gravity": { "density": 40, "tilt": "5*t" } });
    for (scene, field) in [
        (preset("hysteresis-loop"), "volume"),
        (fault_scene("late-pulse", tilting), "gravity.tilt"),
        (fault_scene("drying", json!({ "method": "median", "end": null })), "method"),
    ] {
        let mut simulation = Simulation::new(&scene).unwrap();
        let error = simulation.settle().unwrap_err();
        assert_eq!((error.kind, error.field.as_str(), simulation.time()), (ErrorKind::Input, field, 0.0));
    }
}

#[test]
fn the_automatic_step_follows_a_change_that_has_no_end() {
    let step = |volume: &str| {
        Simulation::new(&fault_scene("dose-to-rest", json!({ "volume": volume }))).unwrap().dt()
    };
    for (slow, slower) in [("1 + t/60", "1 + t/6e4"), ("3^sin(t/10)", "3^sin(t/1e4)")] {
        assert!((500.0..2000.0).contains(&(step(slower) / step(slow))), "{slow}");
    }
}

#[test]
fn a_dose_is_noted_once_it_would_bend_a_pinned_drop_by_three_degrees() {
    // The drop is a half disc again at the end, while it is growing at this rate.
    let dosed = |rate: f64| -> Scene {
        let turn = 0.2 / rate;
        let volume = format!("1 + {rate}*(abs(t - {turn}) - {turn})");
        let angle: Value = json!({ "advancing": 170, "receding": 10 });
        let drops = [circle(0.5, 0.0, 0.2)];
        scene(
            json!({ "domain": {}, "drops": drops, "angle": angle, "volume": volume, "end": 2.0 * turn, "dt": 2.0 * turn }),
        )
    };
    let slow = run(&dosed(4.9)).measurements();
    assert_eq!(slow.notes, [""; 0]);
    assert!((1.0..3.0).contains(&(slow.contacts[0].angle - 90.0)), "{:?}", slow.contacts);
    assert!(run(&dosed(5.1)).measurements().notes[0].contains("quasi-static"));
}
