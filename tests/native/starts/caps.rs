//! A cap has its size, and lies where it was put.

use proptest::prelude::*;

use super::*;

fn cap(x: f64, size: f64) -> Value {
    json!({ "cap": { "x": x, "size": size } })
}

fn water(document: Value) -> Value {
    let units = json!({ "length": "mm", "tension": "mN/m" });
    with(document, json!({ "units": units, "tension": { "vl": 72 }, "gravity": { "density": 997 } }))
}

#[test]
fn a_heavy_cap_under_the_top_edge_rests_as_a_puddle() {
    let rest = run(&from_file("puddle-touches-lid")).measurements();
    assert_holds_in_silence(&rest, 500.0, 1);
    assert_near(rest.bodies[0].height, 4.129, 0.004, "the height");
}

test_cases!(a_heavy_cap_starts_below_a_plate:
    that_it_would_touch("axis", 0.0, 500.0), that_it_would_swallow("periodic", 30.0, 100.0));
fn a_heavy_cap_starts_below_a_plate(sides: &str, x: f64, size: f64) {
    let start = start(water(json!({
        "domain": domain(60.0, 12.0, sides), "solids": [block(x - 5.0, 5.0, x + 5.0, 5.2)], "drops": [cap(x, size)],
        "angle": 120,
    })));
    assert_holds_in_silence(&start, size, 1);
    assert_below(start.bodies[0].height, 5.0, "the height");
    start.contacts.iter().for_each(|contact| assert_near(contact.angle, 120.0, 0.5, "the angle"));
}

#[test]
fn a_cap_on_a_stripe_rests_pinned_on_its_edges() {
    let rest = run(&from_file("cap-on-stripe")).measurements();
    assert_contacts(&rest, &[[4.0, 0.0], [6.0, 0.0]], 1e-3);
    // (γ − sin γ·cos γ)/sin²γ = 8.
    assert_near(rest.contacts[0].angle, 142.5, 0.3, "the angle");
}

#[test]
fn caps_on_stripes_keep_apart() {
    assert_holds_in_silence(&Simulation::new(&from_file("overlapping-caps")).unwrap().measurements(), 6.0, 2);
}

test_cases!(a_cap_stops_where_its_contacts_are_held:
    round_on_a_patch("axis", 0.0, json!({ "angle": "if(x < 1, 20, 150)" }), &[[1.0, 0.0]]),
    halved_on_a_stripe("mirror", 0.0, json!({ "angle": "if(x < 1, 20, 150)" }), &[[1.0, 0.0]]),
    across_the_seam("periodic", 0.0, json!({ "angle": "if(abs(x - 5) > 4, 20, 150)" }), &[[1.0, 0.0], [9.0, 0.0]]),
    by_narrow_barriers("periodic", 5.0, json!({ "angle": "if(1 < abs(x - 5) < 1.05, 150, 20)" }), &[[4.0, 0.0], [6.0, 0.0]]),
    on_a_slope("mirror", 5.0, json!({ "angle": "if(abs(x - 5) < 1, 20, 150)", "substrate": "x/2" }), &[[4.0, 2.0], [6.0, 3.0]]),
    on_a_pedestal("axis", 0.0, json!({ "angle": 60, "substrate": "x < 1" }), &[[1.0, 1.0]]),
    off_the_middle_of_a_mesa("periodic", 5.2, json!({ "angle": 40, "substrate": "2*(abs(x - 5) < 1)" }), &[[4.0, 2.0], [6.0, 2.0]]));
fn a_cap_stops_where_its_contacts_are_held(sides: &str, x: f64, floor: Value, contacts: &[[f64; 2]]) {
    let start = start(with(json!({ "domain": domain(10.0, 8.0, sides), "drops": [cap(x, 3.0)] }), floor));
    assert_holds_in_silence(&start, 3.0, 1);
    assert_contacts(&start, contacts, 1e-3);
}

test_cases!(a_cap_keeps_to_its_side_of_a_wall:
    of_the_solids(json!({ "solids": [block(5.0, -1.0, 5.1, 3.0)] })),
    of_the_substrate(json!({ "substrate": "3*(5 < x < 5.2)" })));
fn a_cap_keeps_to_its_side_of_a_wall(wall: Value) {
    let start = start(with(
        json!({ "domain": domain(10.0, 4.0, "periodic"), "drops": [cap(4.0, 4.0)], "angle": 50 }),
        wall,
    ));
    assert_holds_in_silence(&start, 4.0, 1);
    assert_near(two_contacts(&start)[1].x, 5.0, 1e-4, "the contact on the wall");
}

#[test]
fn a_cap_keeps_the_narrow_chamber_that_it_was_put_in() {
    let start = start(json!({
        "domain": domain(10.0, 4.0, "mirror"), "solids": [block(1.0, -1.0, 1.2, 5.0)], "drops": [cap(0.0, 1.5)], "angle": 20,
    }));
    assert_near(start.area, 1.5, 1e-8, "the area");
    assert_below(start.bodies[0].centroid[0], 1.0, "its x");
}

test_cases!(a_cap_that_cannot_be_as_asked_has_its_size_and_a_note:
    under_a_low_lid(json!({ "drops": [cap(5.0, 20.0)], "angle": 120 }), 20.0, "starts as a bridge"),
    under_a_disc(json!({ "drops": [cap(5.0, 3.0)], "solids": [circle(5.0, 1.5, 1.0)] }), 3.0, "starts as a bridge"),
    too_wide(json!({ "drops": [cap(5.0, 8.0)], "angle": 20 }), 8.0, "its own image"),
    beside_a_mirror(json!({ "drops": [cap(1.0, 5.0)], "domain": domain(10.0, 3.0, "mirror") }), 5.0, "its own image"),
    in_a_post(json!({ "drops": [cap(5.0, 4.0)], "solids": [block(4.8, -1.0, 5.2, 2.5)] }), 4.0, "in the way"),
    on_another(json!({ "drops": [cap(5.0, 3.0), cap(5.0, 1.0)] }), 4.0, "overlaps another"),
    in_a_chain(json!({ "drops": [cap(0.5, 2.0), cap(2.0, 2.0), cap(4.3, 2.0), cap(9.5, 2.0)] }), 8.0, "overlaps another"));
fn a_cap_that_cannot_be_as_asked_has_its_size_and_a_note(document: Value, size: f64, words: &str) {
    let mut scene = tracked(with(json!({ "domain": domain(10.0, 3.0, "periodic") }), document));
    scene.end = Some(1e-3);
    let mut simulation = Simulation::new(&scene).unwrap();
    assert_near(simulation.measurements().area / size, 1.0, 1e-8, "the area");
    simulation.run().unwrap();
    let notes = simulation.measurements().notes;
    assert!(matches!(&notes[..], [only] if only.contains(words)), "{notes:?}");
}

#[test]
fn overlapping_caps_that_spill_over_a_cliff_hold_their_sum() {
    let start = start(json!({
        "domain": domain(10.0, 4.0, "periodic"), "substrate": "x/8", "angle": 30, "solids": [circle(9.5297, 1.4706, 0.4)],
        "drops": [cap(8.7048, 1.4231), cap(9.2668, 2.6578), cap(6.5549, 0.7332)],
    }));
    assert_near(start.area, 4.8141, 1e-8, "the area");
}

#[test]
fn caps_that_together_would_overfill_the_domain_say_how_much_they_hold() {
    let start =
        start(json!({ "domain": domain(10.0, 3.0, "periodic"), "drops": [cap(5.0, 20.0), cap(5.0, 20.0)] }));
    assert!(start.notes[0].contains("only 50% of the sum"), "{:?}", start.notes);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_caps_hold_the_sum_of_their_sizes(
        sides in prop::sample::select(&["periodic", "mirror", "axis"][..]),
        substrate in prop::sample::select(&["0", "0.5 + 0.3sin(2pi*x/2.5)", "mod(x, 2) < 1", "x/8"][..]),
        angle in prop::sample::select(&["30", "140", "if(mod(x, 2.5) < 1, 25, 130)", "40 + 10x"][..]),
        caps in prop::collection::vec((0.0..10.0, 0.05..3.0), 1..4),
        (x, y) in (0.0..10.0, 0.0..4.0),
    ) {
        let drops: Vec<Value> = caps.iter().map(|&(x, size)| cap(x, size)).collect();
        let start = start(json!({
            "domain": domain(10.0, 4.0, sides), "substrate": substrate, "angle": angle, "drops": drops,
            "solids": [circle(x, y, 0.4)],
        }));
        let sum: f64 = caps.iter().map(|&(_, size)| size).sum();
        prop_assert!((amount(&start) / sum - 1.0).abs() < 1e-6, "{} for {sum}", amount(&start));
        prop_assert!(start.drops == caps.len() || !start.notes.is_empty(), "{} bodies", start.drops);
    }
}
