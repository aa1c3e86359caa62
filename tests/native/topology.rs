//! Changes of topology, and the awkward places of the domain, under `median`.

use dewet::{Measurements, Simulation};
use serde_json::{Value, json};

use crate::common::*;

/// The first and the last measurements, with area and energy checked at every step.
#[track_caller]
fn evolve(mut document: Value) -> [Measurements; 2] {
    document["grid"] = 200.into();
    let mut simulation = Simulation::new(&scene(document)).unwrap();
    let (start, mut last) = (simulation.measurements(), simulation.measurements());
    while simulation.step(1).unwrap() > 0 {
        let now = simulation.measurements();
        assert_near(now.area / start.area, 1.0, 1e-7, "area");
        // A neck breaks when it is two or three cells wide, and its new ends cost up to twice that.
        let allowed = if now.drops == last.drops { 2e-4 } else { 6.0 / 200.0 };
        assert!(
            now.energy < last.energy + allowed,
            "energy rose from {} to {} at {}",
            last.energy,
            now.energy,
            now.time
        );
        last = now;
    }
    assert_ne!(last.steps, 0);
    [start, last]
}

fn counts(measurements: [Measurements; 2]) -> [(usize, usize); 2] {
    measurements.map(|m| (m.drops, m.contacts.len()))
}

test_cases!(drops_merge: in_the_middle(0.38, 0.62), across_the_seam(0.88, 0.12));
fn drops_merge(left: f64, right: f64) {
    let drops = [circle(left, 0.25, 0.1), circle(right, 0.25, 0.1)];
    let document = json!({ "drops": drops, "tension": young(40.0), "end": 0.02 });
    assert_eq!(counts(evolve(document)), [(2, 4), (1, 2)]);
}

#[test]
fn a_bridge_to_the_top_edge_pinches_off() {
    let document = json!({ "drops": [block(0.46, 0.2, 0.54, 1.1)], "tension": young(30.0), "end": 0.03 });
    let [start, end] = evolve(document);
    assert_eq!((start.drops, end.drops, end.contacts.len(), end.contacts[3].y.round()), (1, 2, 4, 1.0));
}

test_cases!(a_hovering_slab_touches_down: at_30_degrees(30.0), at_90_degrees(90.0), at_150_degrees(150.0));
fn a_hovering_slab_touches_down(angle: f64) {
    let document = json!({ "drops": [block(0.2, 0.27, 0.8, 0.37)], "tension": young(angle), "end": 0.03 });
    assert_eq!(counts(evolve(document)), [(1, 0), (1, 2)]);
}

test_cases!(a_drop_lifts_off: at_180_degrees(2.0), beyond_180_degrees(2.5));
fn a_drop_lifts_off(ls: f64) {
    let [start, end] =
        evolve(json!({ "drops": [circle(0.5, 0.25, 0.15)], "tension": { "ls": ls }, "end": 0.06 }));
    assert_eq!(end.contacts, []);
    assert_near(end.energy, 2.0 + 2.0 * (std::f64::consts::PI * start.area).sqrt(), 1e-3, "a free disc");
}

test_cases!(a_drop_spreads_to_a_film: at_0_degrees(2.0), beyond_0_degrees(2.5));
fn a_drop_spreads_to_a_film(vs: f64) {
    let [_, end] = evolve(json!({ "drops": [circle(0.5, 0.3, 0.12)], "tension": { "vs": vs }, "end": 0.15 }));
    assert_eq!(end.contacts, []);
    assert_near(end.energy, 2.0 + vs, 1e-3, "a flat film");
}

#[test]
fn a_small_drop_vanishes_in_favour_of_a_large_one() {
    let drops = [circle(0.3, 0.25, 0.15), circle(0.8, 0.25, 0.06), circle(0.7, 0.7, 0.05)];
    assert_eq!(counts(evolve(json!({ "drops": drops, "end": 0.01 }))), [(3, 4), (1, 2)]);
}

#[test]
fn a_trapped_bubble_closes() {
    let arch = [block(0.2, 0.2, 0.4, 0.5), block(0.6, 0.2, 0.8, 0.5), block(0.2, 0.35, 0.8, 0.5)];
    assert_eq!(
        counts(evolve(json!({ "drops": arch, "tension": young(120.0), "end": 0.02 }))),
        [(1, 4), (1, 2)]
    );
}

#[test]
fn a_contact_runs_down_a_cliff_and_round_its_foot() {
    let step = "if(0.3 < x < 0.7, 0.25, 0.2)";
    let [_, end] = evolve(
        json!({ "substrate": step, "drops": [block(0.32, 0.2, 0.68, 0.65)], "tension": young(20.0), "end": 0.04 }),
    );
    assert_eq!(end.drops, 1);
    for contact in two_contacts(&end) {
        assert_near(contact.y, 0.2, 1e-6, "contact");
    }
}

#[test]
fn with_no_solid_a_stripe_feeds_on_a_drop_in_the_corner() {
    let document = json!({ "substrate": null, "drops": [circle(0.0, 0.0, 0.15), block(0.4, 0.0, 0.6, 1.0)], "end": 0.03 });
    let [start, end] = evolve(document);
    assert_eq!((start.drops, end.drops), (2, 1));
    assert_near(end.energy, 2.0, 1e-6, "two straight sides");
}

#[test]
fn a_drop_smaller_than_the_kernel_keeps_its_shape() {
    let [_, end] = evolve(
        json!({ "drops": [circle(0.5, 0.25, 0.04)], "tension": young(120.0), "dt": 2e-3, "end": 0.01 }),
    );
    for contact in two_contacts(&end) {
        assert_near(contact.angle, 120.0, 2.0, "angle");
    }
}

#[test]
fn a_polygon_that_crosses_itself_is_both_its_lobes() {
    let bow_tie = json!({ "polygon": [[0.2, 0.4], [0.8, 0.8], [0.8, 0.4], [0.2, 0.8]] });
    let [start, _] = evolve(json!({ "drops": [bow_tie], "end": 0.005 }));
    assert_near(start.area, 0.12, 1e-8, "area");
}
