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
fn a_ridge_has_no_volume() {
    let measured = simulation(Method::Front, 100, json!({ "drops": [cap(0.5, 0.03)] })).measurements();
    assert_eq!((measured.volume, measured.bodies[0].volume), (None, None));
}
