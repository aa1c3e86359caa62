//! The changes of topology that a run reports.

use dewet::EventKind::{self, *};
use dewet::{Event, Method};
use serde_json::{Value, json};

use crate::common::*;

fn events(method: Method, mut document: Value) -> Vec<Event> {
    document["method"] = json!(method);
    document["grid"] = 160.into();
    run(&scene(document)).measurements().events
}

/// Each has its kind, and lies within 0.03 of its place.
#[track_caller]
fn assert_events(method: Method, document: Value, expected: &[(EventKind, [f64; 2])]) {
    let events = events(method, document);
    let kinds: Vec<EventKind> = events.iter().map(|event| event.kind).collect();
    assert_eq!(kinds, expected.iter().map(|&(kind, _)| kind).collect::<Vec<EventKind>>(), "{events:?}");
    for (event, (_, [x, y])) in events.iter().zip(expected) {
        let across = (event.x - x).abs();
        assert_below(across.min(1.0 - across).hypot(event.y - y), 0.03, event);
    }
}

fn mirrored(drops: Value, angle: f64, end: f64) -> Value {
    json!({ "domain": { "sides": "mirror" }, "substrate": 0.25, "drops": drops, "angle": angle, "end": end })
}

test_methods!(contacts_merge: median, vectorial, front);
fn contacts_merge(method: Method) {
    for (left, right, middle) in [(0.38, 0.62, 0.5), (0.88, 0.12, 0.0)] {
        let drops = [circle(left, 0.25, 0.1), circle(right, 0.25, 0.1)];
        assert_events(
            method,
            json!({ "drops": drops, "angle": 40, "end": 0.005 }),
            &[(Merge, [middle, 0.25])],
        );
    }
}

test_methods!(free_drops_merge: median, vectorial, sorted, threshold, front);
fn free_drops_merge(method: Method) {
    let drops = [block(0.36, 0.3, 0.47, 0.7), block(0.53, 0.3, 0.64, 0.7)];
    assert_events(method, json!({ "substrate": null, "drops": drops, "end": 0.006 }), &[(Merge, [0.5, 0.5])]);
}

test_methods!(a_bridge_pinches: median, vectorial, front);
fn a_bridge_pinches(method: Method) {
    let document = json!({ "domain": { "height": 0.5 }, "drops": [block(0.48, -0.1, 0.52, 0.6)], "angle": 30, "end": 0.012 });
    assert_events(method, document, &[(Pinch, [0.5, 0.25])]);
}

test_methods!(a_slab_touches_down: median, front);
fn a_slab_touches_down(method: Method) {
    let document = json!({ "drops": [block(0.35, 0.28, 0.65, 0.43)], "angle": 70, "end": 0.01 });
    assert_events(method, document, &[(Touchdown, [0.5, 0.25])]);
}

test_methods!(a_film_ruptures_on_a_peak: median, front);
fn a_film_ruptures_on_a_peak(method: Method) {
    let substrate = "0.2 + 0.1*exp(-100*(x - 0.5)^2)";
    let document =
        json!({ "substrate": substrate, "drops": [{ "film": { "thickness": 0.03 } }], "end": 0.006 });
    assert_events(method, document, &[(Rupture, [0.5, 0.3])]);
}

test_methods!(a_drop_lifts_off: median, front);
fn a_drop_lifts_off(method: Method) {
    // The ceiling draws the bridge up off a floor that repels it.
    let document = json!({
        "domain": { "height": 0.3 },
        "drops": [block(0.4, -0.1, 0.6, 0.4)],
        "angle": "if(y < 0.1, 150, 50)",
        "end": 0.03,
    });
    assert_events(method, document, &[(LiftOff, [0.5, 0.0])]);
}

test_methods!(small_drops_vanish_when_their_area_is_spent: median, vectorial, front);
fn small_drops_vanish_when_their_area_is_spent(method: Method) {
    let drops = [block(-0.1, 0.8, 1.1, 1.1), circle(0.3, 0.25, 0.12), circle(0.7, 0.55, 0.09)];
    let document = json!({ "drops": drops, "end": 0.014 });
    assert_events(method, document.clone(), &[(Vanish, [0.7, 0.55]), (Vanish, [0.3, 0.25])]);
    // The disc shrinks as R·dR/dt = μR − 1. μ is 3π over the length of all the interface, so about 5.
    let unhindered = 0.5 * 0.09 * 0.09;
    let time = events(method, document)[0].time;
    assert_above(time, unhindered, "time");
    assert_below(time, unhindered / (1.0 - 5.0 * 0.09), "time");
}

test_methods!(liquid_merges_with_its_image_in_a_mirror: median, front);
fn liquid_merges_with_its_image_in_a_mirror(method: Method) {
    assert_events(method, mirrored(json!([circle(0.12, 0.25, 0.1)]), 40.0, 0.005), &[(Merge, [0.0, 0.25])]);
    assert_events(
        method,
        mirrored(json!([block(0.86, 0.4, 0.97, 0.8)]), 40.0, 0.006),
        &[(Merge, [1.0, 0.6])],
    );
}

test_methods!(liquid_pinches_off_from_its_image: median, front);
fn liquid_pinches_off_from_its_image(method: Method) {
    let mut document = mirrored(json!([block(-0.1, 0.2, 0.02, 0.9)]), 30.0, 0.015);
    document["domain"]["height"] = 0.75.into();
    assert_events(method, document, &[(Pinch, [0.0, 0.5])]);
}

test_methods!(rounding_a_corner_is_no_event: median, front);
fn rounding_a_corner_is_no_event(method: Method) {
    let document = json!({
        "substrate": "if(0.35 < x < 0.65, 0.4, 0.1)",
        "drops": [block(0.37, 0.3, 0.63, 0.95)],
        "angle": 20,
        "method": method,
        "grid": 160,
        "end": 0.025,
    });
    let end = run(&scene(document)).measurements();
    for contact in two_contacts(&end) {
        assert_below(contact.y, 0.39, "it is over the edge");
    }
    assert_eq!(end.events, []);
}
