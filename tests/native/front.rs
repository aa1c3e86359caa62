//! What `front` alone promises. What both engines do is tested beside `median`.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use dewet::{EventKind, Measurements, Method, Scene, Simulation, Study, l1_distance};
use serde_json::{Value, json};

use crate::common::*;

fn tracked(mut document: Value) -> Scene {
    document["method"] = "front".into();
    scene(document)
}

fn settled(scene: &Scene) -> Simulation {
    let mut simulation = Simulation::new(scene).unwrap();
    assert_eq!(simulation.settle(), Ok(true));
    simulation
}

fn kinds(measurements: &Measurements) -> Vec<EventKind> {
    measurements.events.iter().map(|event| event.kind).collect()
}

fn share_apart(a: &Simulation, b: &Simulation) -> f64 {
    l1_distance(&a.outlines(), &b.outlines()) / a.measurements().area
}

fn merging() -> Value {
    json!({ "drops": [circle(0.36, 0.25, 0.1), circle(0.63, 0.25, 0.1)], "angle": 40, "end": 0.004 })
}

test_cases!(#[ignore = "verify"] it_agrees_with_median_on_a_fine_grid:
    through_a_merger(merging(), EventKind::Merge),
    through_a_touchdown(json!({ "drops": [block(0.2, 0.26, 0.8, 0.36)], "angle": 60, "end": 0.004 }), EventKind::Touchdown),
    through_a_vanishing(json!({ "drops": [circle(0.3, 0.25, 0.15), circle(0.8, 0.25, 0.05)], "end": 0.004 }), EventKind::Vanish),
    as_a_film_spreads(on_waves(2.5), EventKind::Merge),
    as_a_drop_lifts_off(on_waves(-0.5), EventKind::LiftOff),
);
fn it_agrees_with_median_on_a_fine_grid(document: Value, kind: EventKind) {
    let mut scene = tracked(document);
    let mut front = Simulation::new(&scene).unwrap();
    let mut last = front.measurements();
    while front.step(1).unwrap() > 0 {
        let now = front.measurements();
        assert_near(now.area / now.initial_area, 1.0, 1e-7, "area");
        assert_below(now.energy, last.energy + 1e-9, "energy");
        last = now;
    }
    assert_eq!(kinds(&last), [kind]);
    (scene.method, scene.grid) = (Method::Median, 1600);
    assert_below(share_apart(&front, &run(&scene)), 0.02, "L1 over the area");
}

fn on_waves(vs: f64) -> Value {
    let drops = [circle(0.5, 0.27, 0.14)];
    json!({ "substrate": "0.25 + 0.02*sin(8*pi*x)", "drops": drops, "tension": { "vs": vs }, "end": 0.003 })
}

test_cases!(#[ignore = "verify"] a_study_converges_through_a_merger:
    median(Method::Median, 400..=1600, 0.8),
    front(Method::Front, 100..=400, 0.9),
);
fn a_study_converges_through_a_merger(method: Method, grids: RangeInclusive<usize>, order: f64) {
    let mut scene = scene(merging());
    scene.method = method;
    let mut study = Study::new(&scene, grids).unwrap();
    while study.advance().unwrap() {}
    assert_above(study.result().slope.unwrap(), order, study.result());
}

/// With μ < 0 the film drains off the flats, and leaves a quarter circle in each inner corner.
#[test]
fn a_wetting_film_gathers_in_corners_that_the_drop_never_touched() {
    let mesa = "if(0.3 < x < 0.7, 0.4, 0.2)";
    let rest = settled(&tracked(
        json!({ "substrate": mesa, "drops": [circle(0.5, 0.4, 0.04)], "tension": { "vs": 2.5 } }),
    ));
    let Measurements { area, energy, drops, contacts, .. } = rest.measurements();
    assert_eq!((drops, contacts.len()), (1, 4));
    let radius = (0.5 * area / (1.0 - PI / 4.0)).sqrt();
    let (floor, ceiling) = (1.4, 1.0);
    let surface = floor - 2.0 * (2.0 - PI / 2.0) * radius;
    assert_near(energy, surface + floor + 2.5 * ceiling, 1e-4, "energy");
}

#[test]
fn a_drop_rests_on_the_tips_of_repelling_teeth_without_chatter() {
    let teeth = "0.2 + 0.3*abs(mod(10*x, 1) - 0.5)";
    let scene = tracked(
        json!({ "substrate": teeth, "drops": [block(0.33, 0.355, 0.77, 0.5)], "angle": 170, "end": 0.01 }),
    );
    let end = run(&scene).measurements();
    assert!((1..=8).contains(&end.events.len()), "{:?}", end.events);
    assert_eq!(end.events[0].kind, EventKind::Touchdown);
    assert_ne!(end.contacts, []);
    for contact in end.contacts {
        assert_near(contact.y, 0.35, 1e-4, "height of a contact");
    }
}

#[test]
fn a_film_that_no_contact_leads_any_more_is_lost_with_a_note() {
    let document = json!({
        "substrate": "if(0.3 < x < 0.7, 0.4, 0.2)",
        "drops": [circle(0.5, 0.4, 0.05), circle(0.5, 1.0, 0.02)],
        "tension": { "vs": 2.5 },
        "end": 0.01,
    });
    let notes = run(&tracked(document)).measurements().notes;
    assert!(notes[0].contains("lost its film"), "{notes:?}");
}

#[test]
fn a_study_of_a_scene_with_no_end_is_the_same_at_any_scale() {
    let [small, large] = [1e-3, 1e3].map(|width| {
        let drops = [circle(0.5 * width, 0.0, 0.1 * width)];
        let scene =
            tracked(json!({ "domain": { "width": width, "height": width }, "drops": drops, "angle": 60 }));
        let mut study = Study::new(&scene, 50..=50).unwrap();
        while study.advance().unwrap() {}
        study.result().rows[0].error / (width * width)
    });
    assert_near(small / large, 1.0, 0.05, "ratio of errors");
}

#[test]
fn nodes_gather_where_the_outline_bends() {
    let slab = tracked(json!({ "substrate": null, "drops": [block(0.2, 0.3, 0.8, 0.7)], "end": 1e-5 }));
    let ring = &run(&slab).outlines()[0];
    let edge_near = |[x, y]: [f64; 2]| {
        let distance = |edge: &&[[f64; 2]]| (edge[0][0] - x).hypot(edge[0][1] - y);
        let edge = ring.windows(2).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap();
        (edge[1][0] - edge[0][0]).hypot(edge[1][1] - edge[0][1])
    };
    assert_above(edge_near([0.5, 0.3]), 8.0 * edge_near([0.2, 0.3]), "an edge on a side");
}

#[test]
fn the_result_does_not_depend_on_the_step() {
    let [once, often] = [1, 400].map(|steps| run(&solved_by(Method::Front, 400, steps, scene(merging()))));
    assert_below(share_apart(&once, &often), 2e-4, "L1 over the area");
}

#[test]
fn a_step_of_any_length_ends_at_rest() {
    let end =
        run(&tracked(json!({ "drops": [circle(0.5, 0.25, 0.1)], "angle": 60, "dt": 1e12, "end": 1e12 })));
    assert!(end.is_at_rest());
    assert_below(l1_distance(&end.outlines(), &end.equilibrium().unwrap()), 1e-6, "L1");
}

test_cases!(settling_pins_where_the_motion_does:
    on_teeth("0.2 + 0.03*mod(14*x, 1)", 50.0),
    on_pillars("0.2 + 0.02*(mod(17*x, 1) < 0.4)", 125.0),
    on_ripples("0.2 + 0.004*sin(46*pi*x)", 35.0),
);
fn settling_pins_where_the_motion_does(substrate: &str, angle: f64) {
    let drops = [block(0.35, 0.1, 0.62, 0.36)];
    let scene =
        tracked(json!({ "substrate": substrate, "drops": drops, "angle": angle, "end": 2, "dt": 0.01 }));
    let followed = run(&scene);
    assert!(followed.measurements().at_rest);
    assert_below(share_apart(&followed, &settled(&scene)), 1e-4, "L1 over the area");
}

#[test]
fn a_small_drop_in_a_long_domain_is_as_well_resolved() {
    let island = json!({ "film": { "thickness": 0.05, "from": 700, "to": 702 } });
    let rest = settled(&tracked(
        json!({ "domain": { "width": 1000, "height": 1 }, "drops": [island], "angle": 30 }),
    ));
    assert_below(rest.dt(), 0.01 * 0.1, "the step, beside the drop's area");
    let [left, right] = two_contacts(&rest.measurements());
    let angle = PI / 6.0;
    let radius = (0.1 / (angle - angle.sin() * angle.cos())).sqrt();
    assert_near(right.x - left.x, 2.0 * radius * angle.sin(), 1e-4, "base");
    assert_near(0.5 * (left.x + right.x), 701.0, 1e-3, "middle");
}

#[test]
fn the_flat_faces_of_a_band_meet_as_it_feeds_a_bubble_that_closes() {
    let drops = [
        block(-0.5, 0.1, 1.5, 0.11),
        block(-0.5, 0.4, 1.5, 0.95),
        json!({ "hole": [[0.4, 0.6], [0.6, 0.6], [0.6, 0.8], [0.4, 0.8]] }),
    ];
    let end = run(&tracked(json!({ "substrate": null, "drops": drops, "end": 0.05 }))).measurements();
    assert_eq!(kinds(&end), [EventKind::Vanish, EventKind::Vanish]);
    assert_near(end.energy, 2.0, 1e-6, "the two sides of one band");
}
