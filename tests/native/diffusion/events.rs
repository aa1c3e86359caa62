//! Bodies that part and meet, and that are stepped apart in between.

use std::f64::consts::PI;

use super::*;

fn film(from: f64, to: f64, thickness: f64) -> Value {
    json!({ "film": { "thickness": thickness, "from": from, "to": to } })
}

/// Blocks that spread at 40°.
fn spreading(drops: Value) -> Value {
    json!({ "domain": { "width": 40, "height": 8 }, "motion": "diffusion", "drops": drops, "angle": 40 })
}

test_cases!(islands_that_spread_into_each_other_coalesce: within_the_domain(10.0), across_the_seam(36.5));
/// The third is far off, so the two are found to meet while bodies are stepped apart. Half of them, against a mirror,
/// is one body that never is.
fn islands_that_spread_into_each_other_coalesce(left: f64) {
    let third = (left + 20.0) % 40.0;
    let drops = [left, left + 5.0, third].map(|from| block(from, -1.0, from + 3.0, 3.0));
    let measurements = run_soundly(&scene(spreading(json!(drops)))).measurements();
    assert_eq!((kinds(&measurements), measurements.drops), (vec![EventKind::Merge], 2));
    assert_near(measurements.bodies.iter().map(|body| body.area).fold(0.0, f64::max), 18.0, 18e-6, "pooled");

    let half = with(
        spreading(json!([film(1.0, 4.0, 3.0)])),
        json!({ "domain": { "width": 20, "height": 8, "sides": "mirror" } }),
    );
    let expected = run(&scene(half)).measurements().events[0].time;
    assert_near(measurements.events[0].time / expected, 1.0, 0.005, "when");
}

#[test]
fn a_small_island_does_not_feed_a_large_one() {
    let measurements =
        run_soundly(&scene(spreading(json!([film(5.0, 5.5, 0.5), film(20.0, 26.0, 2.0)])))).measurements();
    for (body, area) in measurements.bodies.iter().zip([0.25, 12.0]) {
        let angle = 40_f64.to_radians();
        let radius = (area / (angle - angle.sin() * angle.cos())).sqrt();
        assert_near(body.base / (2.0 * radius * angle.sin()), 1.0, 1e-3, "the base of a cap of its own area");
    }
    assert_eq!(measurements.drops, 2);
}

#[test]
fn a_void_keeps_its_own_area() {
    let void = json!({ "hole": [[18, 1], [21, 1], [21, 1.5], [18, 1.5]] });
    let mut scene = scene(spreading(json!([film(0.0, 40.0, 4.0), void])));
    scene.end = Some(100.0);
    let outlines = run_soundly(&scene).outlines();
    let hole = outlines.iter().find(|ring| area_and_centre(ring).0 < 0.0).unwrap();
    let radius = (1.5 / PI).sqrt();
    assert_near(area_and_centre(hole).0, -1.5, 1.5e-6, "area");
    for [x, y] in hole {
        assert_near((x - 19.5).hypot(y - 1.25), radius, 2e-3 * radius, "round");
    }
}

#[test]
fn a_film_thins_over_a_bump_until_a_hole_opens() {
    let changes = json!({ "substrate": "3*exp(-(x - 20)^2/9)", "angle": 100, "end": 300 });
    let measurements =
        run_soundly(&scene(with(spreading(json!([film(0.0, 40.0, 0.5)])), changes))).measurements();
    assert_eq!(measurements.events[0].kind, EventKind::Rupture);
    assert_near(measurements.events[0].x, 20.0, 0.1, "at the top");
    assert_eq!(measurements.contacts.len(), 2 * measurements.drops);
}

#[test]
fn a_long_film_breaks_up_alike_from_both_ends() {
    let measurements = run_soundly(&scene(island(1000.0, 90.0))).measurements();
    assert_eq!((measurements.drops, measurements.at_rest), (6, true));
    assert!(measurements.events.is_sorted_by_key(|event| event.time));
    for (body, image) in measurements.bodies.iter().zip(measurements.bodies.iter().rev()) {
        assert_near(body.area / image.area, 1.0, 0.005, "its mirror image");
        assert_near(body.height / (2.0 * body.area / PI).sqrt(), 1.0, 1e-3, "a half disc");
    }
    // Each edge starts afresh from where it broke.
    let first = measurements.events[0].time;
    assert_near(measurements.events[1].time / first, 1.0, 0.005, "the two ends");
}

#[test]
#[ignore = "verify"]
fn a_finer_grid_finds_no_specks_where_a_film_breaks() {
    let mut scene = scene(with(island(200.0, 150.0), json!({ "end": 9000, "dt": 1000 })));
    scene.grid = 1000;
    let measurements = run(&scene).measurements();
    assert_eq!((kinds(&measurements), measurements.drops), (vec![EventKind::Rupture], 2));
}

test_cases!(a_neck_gets_through_the_axis: at_150(150), at_200(200), at_300(300), at_500(500));
/// Its cut is so narrow that it can heal as it is made.
fn a_neck_gets_through_the_axis(grid: usize) {
    let mut wire = preset("nanowire");
    wire.grid = grid;
    assert_eq!(kinds(&run(&wire).measurements()), [EventKind::Pinch; 3]);
}

#[test]
#[ignore = "verify"]
fn a_body_that_runs_through_a_valley_takes_up_the_island_there() {
    // At 0° the foot leaves specks on the teeth, lower down than any of its own surface is a moment later.
    let ring = json!({
        "domain": { "width": 250, "height": 250, "sides": "axis" },
        "substrate": "25 + 9.275*abs(2*mod(22*x/250, 1) - 1)",
        "drops": [block(71.8, -20.0, 179.45, 137.5)],
        "angle": 0, "motion": "diffusion", "grid": 194,
    });
    for end in [1.03e6, 1.65e6] {
        assert!(run(&scene(with(ring.clone(), json!({ "end": end })))).is_finished());
    }
}
