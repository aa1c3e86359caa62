//! Bodies of revolution: spheres, bridges and rings.

use std::f64::consts::{PI, TAU};

use super::*;

/// A column on two rods of its own radius, with a ripple of 2%.
fn bridge(share_of_plateaus_length: f64) -> Value {
    let (radius, bottom) = (0.12, 0.1);
    let top = bottom + share_of_plateaus_length * TAU * radius;
    let mut column = vec![[-0.1, bottom - 0.01], [radius, bottom - 0.01]];
    for share in (0..=100).map(|k| f64::from(k) / 100.0) {
        column.push([radius * (1.0 + 0.02 * (TAU * share).sin()), bottom + share * (top - bottom)]);
    }
    column.extend([[radius, top + 0.01], [-0.1, top + 0.01]]);
    json!({
        "domain": { "sides": "axis" }, "solids": [block(-1.0, -1.0, radius, bottom), block(-1.0, top, radius, 2.0)],
        "drops": [{ "polygon": column }], "angle": 45, "keep": "each",
    })
}

test_methods!(a_bridge_holds_just_short_of_plateaus_length: median, front);
fn a_bridge_holds_just_short_of_plateaus_length(method: Method) {
    let mut document = bridge(0.95);
    document["end"] = json!(0.3);
    let held = finished(method, 100, document);
    assert_eq!(held.measurements().events, []);
    let widest = held.outlines()[0].iter().map(|[x, _]| *x).fold(0.0, f64::max);
    assert_near(widest, 0.12, 0.12 * 0.005, "its ripple has faded");
}

test_methods!(a_bridge_pinches_off_on_the_axis_just_beyond_it: median, front);
fn a_bridge_pinches_off_on_the_axis_just_beyond_it(method: Method) {
    let mut simulation = simulation(method, 100, bridge(1.05));
    let volume = simulation.measurements().volume.unwrap();
    assert!(simulation.settle().unwrap());
    let broken = simulation.measurements();
    assert_eq!((kinds_of_events(&broken), broken.drops), (vec![EventKind::Pinch], 2));
    assert_near(broken.events[0].x, 0.0, 1e-9, "on the axis");
    assert_near(broken.volume.unwrap() / volume, 1.0, 1e-7, "volume");
}

test_cases!(a_perfectly_straight_interface_is_disturbed_only_if_it_is_unstable:
    median_bridge(Method::Median, column(0.95, 0.1), column(1.05, 0.1)),
    front_bridge(Method::Front, column(0.95, 0.1), column(1.05, 0.1)),
    between_plates(Method::Front, column(0.45, 2.0), column(0.55, 2.0)),
    median_hanging_film(Method::Median, hanging_film(0.9), hanging_film(1.1)),
    front_hanging_film(Method::Front, hanging_film(0.9), hanging_film(1.1)));
fn a_perfectly_straight_interface_is_disturbed_only_if_it_is_unstable(
    method: Method,
    stable: Value,
    unstable: Value,
) {
    // On a coarser grid the rods are thin enough for a note of their own.
    let held = finished(method, 130, stable).measurements();
    assert_eq!((held.events, held.notes), (vec![], vec![]));
    let broken = finished(method, 130, unstable).measurements();
    assert!(
        matches!(
            kinds_of_events(&broken)[..],
            [EventKind::Pinch | EventKind::Rupture | EventKind::LiftOff, ..]
        ),
        "{broken:?}"
    );
    assert!(broken.notes[0].contains("at rest but unstable"), "{:?}", broken.notes);
}

/// Of radius 0.1, between rods of this radius.
fn column(share_of_plateaus_length: f64, rods: f64) -> Value {
    let top = 0.1 + share_of_plateaus_length * TAU * 0.1;
    json!({
        "domain": { "sides": "axis" }, "solids": [block(-1.0, -1.0, rods, 0.1), block(-1.0, top, rods, 2.0)],
        "drops": [block(-0.1, 0.05, 0.1, top + 0.05)], "angle": if rods > 0.1 { 90 } else { 45 }, "keep": "each",
    })
}

/// It drips once the width exceeds 2π capillary lengths.
fn hanging_film(share_of_that_width: f64) -> Value {
    let weight = (TAU * share_of_that_width).powi(2);
    json!({ "drops": [{ "film": { "thickness": 0.06 } }], "angle": 40, "gravity": gravity(weight, 180.0) })
}

test_methods!(a_ripple_on_an_endless_column_grows_at_the_linear_rate: median, front);
/// m·σ·(1/R² − k²).
fn a_ripple_on_an_endless_column_grows_at_the_linear_rate(method: Method) {
    let side = (-10..=210).map(|k| f64::from(k) / 200.0).map(|y| [0.1 + 0.002 * (TAU * y).cos(), y]);
    let column: Vec<[f64; 2]> = side.chain([[-0.1, 1.05], [-0.1, -0.05]]).collect();
    let document = json!({ "domain": { "sides": "axis" }, "substrate": null, "drops": [{ "polygon": column }], "end": 0.015 });
    let ring = finished(method, 200, document).outlines().remove(0);
    let radii = || ring.iter().map(|[x, _]| *x).filter(|&x| x > 0.05);
    let amplitude = 0.5 * (radii().fold(0.0, f64::max) - radii().fold(1.0, f64::min));
    assert_near((amplitude / 0.002).ln() / 0.015 / (100.0 - TAU * TAU), 1.0, 0.03, "rate");
}

test_methods!(a_ring_closes_on_the_axis_and_becomes_a_spherical_cap: median, front);
fn a_ring_closes_on_the_axis_and_becomes_a_spherical_cap(method: Method) {
    let volume = 0.03;
    let rested = finished(
        method,
        100,
        json!({ "domain": { "sides": "axis" }, "drops": [cap(0.3, volume)], "angle": 90 }),
    );
    let measured = rested.measurements();
    assert_eq!(kinds_of_events(&measured), [EventKind::Merge]);
    let (body, radius) = (measured.bodies[0], (1.5 * volume / PI).cbrt());
    assert_near(body.volume.unwrap(), volume, 1e-8, "volume");
    assert_near(body.height / radius, 1.0, 0.01, "height");
    assert_near(body.base / radius, 2.0, 0.01, "base");
    assert_near(body.pressure.unwrap() * radius, 2.0, 0.01, "pressure");
    assert_near(measured.area, 0.25 * PI * radius * radius, 1e-4, "the section");
}

#[test]
fn a_round_drop_of_a_few_cells_comes_to_rest_under_median() {
    // Its apex is within a kernel of the corner between the floor and the axis.
    let document = json!({ "domain": { "sides": "axis" }, "drops": [circle(0.0, 0.0, 0.07)], "angle": 36 });
    let rested = finished(Method::Median, 150, document);
    let distance = dewet::l1_distance(&rested.outlines(), &rested.equilibrium().unwrap());
    assert_below(distance / rested.measurements().area, 0.02, "L1");
}

#[test]
fn a_ridge_has_no_volume() {
    let measured = simulation(Method::Front, 100, json!({ "drops": [cap(0.5, 0.03)] })).measurements();
    assert_eq!((measured.volume, measured.bodies[0].volume), (None, None));
}
