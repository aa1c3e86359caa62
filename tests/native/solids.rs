//! Fibres, edges and mirrors, against what is known of them exactly.

use std::f64::consts::PI;

use dewet::{Method, Simulation, l1_distance};
use serde_json::{Value, json};

use crate::common::*;

#[track_caller]
fn settled(method: Method, mut document: Value) -> Simulation {
    document["method"] = json!(method);
    if document["grid"].is_null() {
        document["grid"] = 200.into();
    }
    let mut simulation = Simulation::new(&scene(document)).unwrap();
    assert!(simulation.settle().unwrap(), "it is not at rest");
    assert_eq!(simulation.measurements().notes, [""; 0]);
    simulation
}

/// From one angle to another, measured from straight up.
fn arc([x, y]: [f64; 2], radius: f64, from: f64, to: f64) -> impl Iterator<Item = [f64; 2]> {
    let angles = (0..=400).map(move |k| from + (to - from) * f64::from(k) / 400.0);
    angles.map(move |angle| [x - radius * angle.sin(), y + radius * angle.cos()])
}

/// The liquid on top of a disc, within a circle of this radius that meets it at the angle `young`.
fn lens(disc: [f64; 2], disc_radius: f64, young: f64, radius: f64) -> Vec<[f64; 2]> {
    let distance = (disc_radius.powi(2) + radius.powi(2) - 2.0 * disc_radius * radius * young.cos()).sqrt();
    let wet = (radius * young.sin()).atan2(disc_radius - radius * young.cos());
    let surface = arc([disc[0], disc[1] + distance], radius, -wet - young, wet + young);
    let mut ring: Vec<[f64; 2]> = surface.chain(arc(disc, disc_radius, wet, -wet)).collect();
    ring.push(ring[0]);
    ring
}

test_methods!(a_drop_on_a_disc_rests_as_the_exact_lens: median, front);
fn a_drop_on_a_disc_rests_as_the_exact_lens(method: Method) {
    for (degrees, disc_radius) in [(35.0_f64, 0.2), (90.0, 0.12), (140.0, 0.12), (100.0, 0.04)] {
        let top = 0.3 + disc_radius;
        let document = json!({
            "domain": { "height": 0.8 },
            "substrate": null,
            "solids": [circle(0.5, 0.3, disc_radius)],
            "drops": [block(0.42, top - 0.03, 0.58, top + 0.12)],
            "angle": degrees,
        });
        let simulation = settled(method, document);
        let area = simulation.measurements().area;
        let with_radius = |radius: f64| lens([0.5, 0.3], disc_radius, degrees.to_radians(), radius);
        let (mut small, mut large) = (0.0, 0.3);
        for _ in 0..40 {
            let radius = 0.5 * (small + large);
            if area_and_centre(&with_radius(radius)).0 < area { small = radius } else { large = radius }
        }
        assert_below(l1_distance(&simulation.outlines(), &[with_radius(small)]) / area, 0.01, degrees);
    }
}

const MESA_HALF_WIDTH: f64 = 0.1;
const MESA_TOP: f64 = 0.4;

/// A drop at 50° that covers a mesa, with the area of a cap that would meet its top at `apparent` degrees.
fn on_mesa(apparent: f64) -> Value {
    let (left, right) = (0.5 - MESA_HALF_WIDTH, 0.5 + MESA_HALF_WIDTH);
    let (sin, cos) = apparent.to_radians().sin_cos();
    let area = (MESA_HALF_WIDTH / sin).powi(2) * (apparent.to_radians() - sin * cos);
    let mut drop = block(left, MESA_TOP - 0.01, right, MESA_TOP + area / (2.0 * MESA_HALF_WIDTH));
    // A tall block would pull its contacts in, or push them over, before it had rounded off.
    if apparent > 120.0 {
        let radius = MESA_HALF_WIDTH / sin;
        drop = circle(0.5, MESA_TOP - radius * cos, radius);
    }
    let mesa = block(left, -0.1, right, MESA_TOP);
    json!({ "domain": {}, "solids": [mesa], "drops": [drop], "angle": 50 })
}

test_methods!(an_edge_holds_a_contact_over_the_range_of_gibbs: median, front);
fn an_edge_holds_a_contact_over_the_range_of_gibbs(method: Method) {
    for apparent in [52.0, 80.0, 110.0, 138.0] {
        for contact in two_contacts(&settled(method, on_mesa(apparent)).measurements()) {
            assert!(contact.pinned, "{apparent}: {contact:?}");
            assert_near((contact.x - 0.5).abs(), MESA_HALF_WIDTH, 1e-6, apparent);
            assert_near(contact.y, MESA_TOP, 1e-6, apparent);
            assert_near(contact.angle, apparent, 1.0, apparent);
            assert_near(contact.predicted, 50.0, 1e-3, apparent);
        }
    }
}

test_methods!(an_edge_lets_go_outside_that_range: median, front);
fn an_edge_lets_go_outside_that_range(method: Method) {
    for contact in two_contacts(&settled(method, on_mesa(47.0)).measurements()) {
        assert!(!contact.pinned, "{contact:?}");
        assert_below((contact.x - 0.5).abs(), MESA_HALF_WIDTH - 0.002, "it recedes over the top");
        assert_near(contact.angle, 50.0, 1.0, "angle");
    }
    let mut swollen = scene(on_mesa(143.0));
    (swollen.method, swollen.grid, swollen.end) = (method, 200, Some(0.02));
    for contact in two_contacts(&run(&swollen).measurements()) {
        assert_below(contact.y, MESA_TOP - 0.002, "it runs down a side");
    }
}

test_methods!(a_meniscus_hangs_from_edges_at_over_180_degrees: median, front);
fn a_meniscus_hangs_from_edges_at_over_180_degrees(method: Method) {
    let posts = [block(0.3, -0.1, 0.45, 0.3), block(0.55, -0.1, 0.7, 0.3)];
    let drops = [block(0.33, 0.3, 0.67, 0.55)];
    let rest =
        settled(method, json!({ "domain": {}, "solids": posts, "drops": drops, "angle": 130, "grid": 100 }))
            .measurements();
    let [left, first, second, right] = rest.contacts[..].try_into().unwrap();
    // It has the curvature of the cap above, which meets the posts' tops at Young's angle.
    let radius = 0.5 * (right.x - left.x) / 130.0_f64.to_radians().sin();
    for contact in [first, second] {
        assert!(contact.pinned, "{contact:?}");
        assert_near(contact.angle, (PI + (0.05 / radius).asin()).to_degrees(), 1.0, "angle");
    }
}

test_methods!(a_mirror_side_gives_half_of_the_symmetric_scene: median, front);
fn a_mirror_side_gives_half_of_the_symmetric_scene(method: Method) {
    let drops = [block(0.7, 0.05, 1.3, 0.4), block(0.1, 0.05, 0.3, 0.3), block(1.7, 0.05, 1.9, 0.3)];
    let outlines = |domain: Value, drops: &[Value], grid: usize| {
        let document = json!({
            "domain": domain,
            "substrate": "0.1 + 0.02*cos(4*pi*x)",
            "solids": [circle(1.0, 0.42, 0.06)],
            "drops": drops,
            "tension": { "vl": "1 + 0.03*cos(4*theta)" },
            "angle": 65,
            "method": method,
            "grid": grid,
            "dt": 2e-4,
            "end": 0.006,
        });
        run(&scene(document)).outlines()
    };
    let whole = outlines(json!({ "width": 2, "height": 0.7 }), &drops, 400);
    let half = outlines(json!({ "width": 1, "height": 0.7, "sides": "mirror" }), &drops[..2], 200);
    let image = half.iter().map(|ring| ring.iter().rev().map(|&[x, y]| [2.0 - x, y]).collect());
    let both: Outlines = half.iter().cloned().chain(image).collect();
    let area: f64 = whole.iter().map(|ring| area_and_centre(ring).0).sum();
    assert_below(l1_distance(&whole, &both) / area, 2e-3, "L1");
}

test_methods!(a_period_of_no_whole_number_of_cells_leaves_a_drop_round: median, vectorial);
fn a_period_of_no_whole_number_of_cells_leaves_a_drop_round(method: Method) {
    let document = json!({
        "domain": { "height": 0.152 },
        "substrate": null,
        "drops": [block(0.45, 0.11, 0.55, 0.19)],
        "method": method,
        "grid": 200,
        "end": 0.004,
    });
    let simulation = run(&scene(document));
    let radius = (0.008 / PI).sqrt();
    let outlines = simulation.outlines();
    let surface: Vec<&[f64; 2]> = outlines.iter().flatten().filter(|[_, y]| 0.0 < *y && *y < 0.151).collect();
    assert_above(surface.len() as f64, 50.0, "points");
    for [x, y] in surface {
        let above_centre = (y - 0.15 + 0.076).rem_euclid(0.152) - 0.076;
        assert_near((x - 0.5).hypot(above_centre) / radius, 1.0, 4e-3, [x, y]);
    }
}
