//! Facets, corners and tensions of any period, against WulffPack's figures and shapes that are known exactly.

mod fields;
mod motion;

use std::f64::consts::TAU;

use dewet::{Scene, Simulation, l1_distance};
use serde_json::{Value, json};

use crate::common::*;

/// Calculated by Tran et al., Sci. Data 3, 160080 (2016), in J/m².
fn nickel(up: &str, zone: &str) -> Value {
    json!({ "crystal": { "facets": { "111": 1.9235, "100": 2.2084, "110": 2.2862, "311": 2.3039 }, "up": up, "zone": zone } })
}

fn slab(changes: Value) -> Value {
    with(json!({ "domain": { "width": 10, "height": 5 }, "drops": [block(3.0, -1.0, 7.0, 1.0)] }), changes)
}

/// Closed.
fn wulff_shape(changes: Value) -> Vec<[f64; 2]> {
    let mut ring = Simulation::new(&scene(slab(changes))).unwrap().wulff_shape();
    ring.dedup();
    ring.push(ring[0]);
    ring
}

#[track_caller]
fn assert_has_corner(ring: &[[f64; 2]], [x, y]: [f64; 2], tolerance: f64) {
    let nearest = ring.iter().map(|own| (own[0] - x).hypot(own[1] - y)).fold(f64::MAX, f64::min);
    assert_below(nearest, tolerance, [x, y]);
}

#[test]
fn nickel_has_the_shape_that_wulffpack_gives() {
    let ring = wulff_shape(nickel("111", "1-10"));
    assert_near(area_and_centre(&ring).0, 13.8912, 1e-3, "area");
    for corner in [[2.2398, -0.5646], [-2.2398, 0.5646], [-1.2789, 1.9235]] {
        assert_has_corner(&ring, corner, 2e-4);
    }
}

#[test]
fn a_ridge_has_the_shadow_of_its_crystal_and_not_a_cut() {
    // A cube of side 2 casts a hexagon of area 4√3 along its diagonal, and is cut there in one of 3√3.
    let ring =
        wulff_shape(json!({ "crystal": { "facets": { "100": 1 }, "up": [1, -1, 0], "zone": [1, 1, 1] } }));
    assert_near(area_and_centre(&ring).0, 4.0 * 3_f64.sqrt(), 1e-9, "area");
}

#[test]
fn a_table_is_half_planes_and_leaves_out_those_that_cost_too_much() {
    let ring = wulff_shape(json!({ "crystal": { "table": [[90, 1], [0, 2], [45, 9], [180, 1], [-90, 3]] } }));
    assert_near(area_and_centre(&ring).0, 12.0, 1e-9, "area");
    assert_has_corner(&ring, [2.0, -3.0], 1e-9);
}

#[test]
fn a_strong_formula_loses_its_ears() {
    // Its corners are on the axes, where the plane that is cheapest for its distance cuts them.
    let ring = wulff_shape(json!({ "tension": { "vl": "1 + 0.2cos(4θ)" }, "rounding": 1 }));
    let angles = (0..15_000).map(|k| f64::from(k) * 1e-4);
    let reach = angles.map(|theta| (1.0 + 0.2 * (4.0 * theta).cos()) / theta.cos()).fold(f64::MAX, f64::min);
    assert_near(ring.iter().map(|point| point[0]).fold(0.0, f64::max), reach, 1e-5, "the corner");
}

/// The part of a convex ring above a height, with the area of the liquid and under its centre.
fn winterbottom(ring: &[[f64; 2]], cut: f64, simulation: &Simulation) -> Outlines {
    let mut part = Vec::new();
    for edge in ring.windows(2) {
        let [[x0, y0], [x1, y1]] = [edge[0], edge[1]].map(|[x, y]| [x, y - cut]);
        part.extend((y0 >= 0.0).then_some([x0, y0]));
        part.extend(((y0 >= 0.0) != (y1 >= 0.0)).then_some([x0 + (x1 - x0) * y0 / (y0 - y1), 0.0]));
    }
    part.push(part[0]);
    let ((area, centre), body) = (area_and_centre(&part), simulation.measurements().bodies[0]);
    let scale = (body.area / area).sqrt();
    vec![part.iter().map(|[x, y]| [(x - centre) * scale + body.centroid[0], y * scale]).collect()]
}

test_cases!(a_crystal_settles_on_the_sharp_winterbottom_shape:
    nickel_111(nickel("111", "1-10"), 120.0),
    nickel_111_low(nickel("111", "1-10"), 45.0),
    nickel_100(nickel("001", "100"), 90.0),
    nickel_110(nickel("110", "1-10"), 60.0),
    nickel_312(nickel("312", "1-1-1"), 140.0),
    a_triangle(json!({ "crystal": { "table": [[20, 1], [140, 1], [260, 1]] } }), 100.0),
    a_strong_formula(json!({ "tension": { "vl": "1 + 0.2cos(4θ - 1)" }, "rounding": 1 }), 110.0),
    a_cusped_formula(json!({ "tension": { "vl": "1 + 0.3abs(sin(2θ - 0.5))" }, "rounding": 1 }), 70.0),
);
fn a_crystal_settles_on_the_sharp_winterbottom_shape(tension: Value, angle: f64) {
    let ring = wulff_shape(tension.clone());
    let cut = ring.iter().map(|point| point[1]).fold(0.0, f64::max) * angle.to_radians().cos();
    for motion in ["curvature", "diffusion"] {
        let simulation =
            run(&scene(with(slab(tension.clone()), json!({ "angle": angle, "motion": motion }))));
        let measurements = simulation.measurements();
        assert_eq!((measurements.at_rest, &measurements.notes[..]), (true, &[][..]), "{motion}");
        let error = |other: &Outlines| l1_distance(&simulation.outlines(), other) / measurements.area;
        assert_below(error(&winterbottom(&ring, cut, &simulation)), 0.007, (motion, "sharp"));
        assert_below(error(&simulation.equilibrium().unwrap()), 0.001, (motion, "predicted"));
        for contact in two_contacts(&measurements) {
            assert_near(contact.angle, contact.predicted, 0.5, motion);
        }
    }
}

#[test]
fn a_contact_on_a_facet_has_that_facets_angle() {
    let [left, right] =
        two_contacts(&run(&scene(with(slab(nickel("111", "1-10")), json!({ "angle": 120 })))).measurements());
    // The supplements of the angles between (111) and (11−1), and between (111) and (001).
    for (contact, expected) in [(left, 109.47), (right, 125.26)] {
        assert_near(contact.angle, expected, 0.5, "measured");
        assert_near(contact.predicted, expected, 0.5, "predicted");
    }
}

#[test]
fn a_wall_that_cuts_a_corner_allows_the_angle_of_either_facet() {
    let diamond = json!({ "crystal": { "table": [[45, 1], [135, 1], [225, 1], [315, 1]] }, "angle": 90 });
    for contact in two_contacts(&run(&scene(slab(diamond))).measurements()) {
        assert_near(contact.angle, 45.0, 1.5, "measured");
        assert_near(contact.predicted, contact.angle, 0.5, "predicted");
    }
}

fn three_fold(theta: f64) -> [f64; 2] {
    let (sigma, torque) = (1.0 + 0.1 * (3.0 * theta - 0.7).cos(), -0.3 * (3.0 * theta - 0.7).sin());
    [sigma * theta.cos() - torque * theta.sin(), sigma * theta.sin() + torque * theta.cos()]
}

test_cases!(a_three_fold_tension_has_its_winterbottom_shape: by_curvature("curvature"), by_diffusion("diffusion"));
/// σ is 0.936 upward and 1.064 downward, so at a cost of 1 it still sits on the floor.
fn a_three_fold_tension_has_its_winterbottom_shape(motion: &str) {
    let ring: Vec<[f64; 2]> = (0..=3600).map(|k| three_fold(TAU * f64::from(k) / 3600.0)).collect();
    for cost in [-0.4, 1.0] {
        let tension = json!({ "vl": "1 + 0.1cos(3θ - 0.7)", "ls": cost, "vs": 0 });
        let simulation = run(&scene(slab(json!({ "tension": tension, "motion": motion }))));
        let exact = winterbottom(&ring, -cost, &simulation);
        assert_below(l1_distance(&simulation.outlines(), &exact) / 4.0, 5e-4, (cost, "solved"));
        assert_below(
            l1_distance(&simulation.equilibrium().unwrap(), &exact) / 4.0,
            1e-4,
            (cost, "predicted"),
        );
    }
}

#[test]
fn a_faceted_body_of_revolution_rests_as_a_cylinder() {
    // The Wulff shape is a cylinder of radius 1 and height 2, and an angle of 90° cuts it in half.
    let changes = json!({
        "domain": { "width": 5, "height": 5, "sides": "axis" },
        "drops": [block(-1.0, -1.0, 4.0, 0.5)],
        "crystal": { "facets": { "100": 1 } },
        "motion": "diffusion",
    });
    let simulation = run(&scene(slab(changes)));
    let exact = vec![vec![[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 0.0]]];
    assert_below(l1_distance(&simulation.outlines(), &exact) / 4.0, 0.007, "solved");
    assert_below(l1_distance(&simulation.equilibrium().unwrap(), &exact) / 4.0, 0.007, "predicted");
}
