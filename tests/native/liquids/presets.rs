//! Each preset of a real liquid shows what its description says.

use std::f64::consts::{PI, TAU};

use super::*;

/// Of the presets' water, in mm.
fn capillary_length() -> f64 {
    (71.97 / (0.9959 * 9.80665_f64)).sqrt()
}

/// At the start, and after every step up to the end.
fn course_of(name: &str) -> Vec<Measurements> {
    let mut simulation = Simulation::new(&preset(name)).unwrap();
    let mut course = vec![simulation.measurements()];
    while simulation.step(1).unwrap() > 0 {
        course.push(simulation.measurements());
    }
    assert_eq!(course[course.len() - 1].notes, [""; 0]);
    course
}

#[test]
fn the_water_drop_rests_at_its_advancing_angle_and_a_little_flat() {
    let rested = run(&preset("water-drop")).measurements();
    assert_near(rested.volume.unwrap(), 5.0, 1e-6, "µL");
    assert_near(rested.contacts[0].angle, 110.0, 0.1, "angle");
    let cosine = 110_f64.to_radians().cos();
    let weightless = (15.0 / (PI * (1.0 - cosine).powi(2) * (2.0 + cosine))).cbrt() * (1.0 - cosine);
    assert!((0.93..0.98).contains(&(rested.bodies[0].height / weightless)), "{:?}", rested.bodies);
}

#[test]
fn the_puddle_stops_growing_taller() {
    let course = course_of("puddle");
    let [start, halfway, end] = [0, course.len() / 2, course.len() - 1].map(|k| course[k].bodies[0]);
    assert_above(halfway.height / start.height, 2.5, "at first it grows");
    assert_above(end.base / halfway.base, 1.5, "it goes on spreading");
    assert_near(end.height / halfway.height, 1.0, 0.06, "but no taller");
    assert_near(
        end.height / (2.0 * capillary_length() * 55_f64.to_radians().sin()),
        1.0,
        0.08,
        "a puddle's depth",
    );
}

#[test]
fn the_hanging_drop_falls_at_about_tates_weight() {
    let course = course_of("hanging-drop");
    let end = &course[course.len() - 1];
    assert_eq!(kinds_of_events(end), [EventKind::Pinch, EventKind::Touchdown]);
    let fallen = end.bodies.iter().find(|body| body.centroid[1] < 3.0).unwrap();
    let tate = TAU * 1.5 * capillary_length().powi(2);
    assert!((0.6..0.85).contains(&(fallen.volume.unwrap() / tate)), "{fallen:?}");

    let mut unfed = preset("hanging-drop");
    (unfed.volume, unfed.end) = (None, None);
    assert_eq!(run(&unfed).measurements().events, []);
}

#[test]
fn the_ridge_on_the_tilting_plate_leans_and_then_slides_at_30_degrees() {
    let course = course_of("tilting-plate");
    let at_tilt = |degrees: f64| two_contacts(course.iter().find(|own| 5.0 * own.time >= degrees).unwrap());
    let ([rear, _], [held, front]) = (at_tilt(5.0), at_tilt(29.5));
    assert_near(held.x, rear.x, 1e-9, "the rear holds");
    assert_above(front.angle - held.angle, 23.0, "it leans");
    assert_above(at_tilt(32.0)[0].x - rear.x, 0.05, "it slides");
    assert_near(course[0].bodies[0].sliding_tilt.unwrap(), 30.0, 0.2, "the tilt that is reported");
}

#[test]
fn the_base_of_the_dosed_drop_grows_only_at_one_angle_and_shrinks_only_at_the_other() {
    let mut steps = [0; 3];
    for pair in course_of("hysteresis-loop").windows(2) {
        let (growth, angle) = (pair[1].bodies[0].base - pair[0].bodies[0].base, pair[1].contacts[0].angle);
        let stage = if growth.abs() < 1e-12 { 0 } else { 1 + usize::from(growth < 0.0) };
        let [least, greatest] = [[85.0, 110.0], [110.0; 2], [85.0; 2]][stage];
        assert!((least - 0.5..greatest + 0.5).contains(&angle), "{angle}° as it grows by {growth}");
        steps[stage] += 1;
    }
    assert!(steps.iter().all(|&count| count > 80), "{steps:?}");
}

#[test]
fn the_evaporating_ridge_sticks_at_edges_of_stripes_and_slips_between_them() {
    let course = course_of("stick-slip");
    for side in [0, 1] {
        let places: Vec<f64> = course.iter().map(|own| own.contacts[side].x).collect();
        let stays: Vec<&[f64]> =
            places.chunk_by(|a, b| (a - b).abs() < 1e-6).filter(|stay| stay.len() > 15).collect();
        assert!(stays.len() >= 3, "{} stays", stays.len());
        for stay in stays {
            assert_near((stay[0] % 0.4 - 0.2).abs(), 0.03, 1e-4, "from a stripe's middle");
        }
        let fastest = places.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f64::max);
        let mean = (places[places.len() - 1] - places[0]).abs() / places.len() as f64;
        assert_above(fastest / mean, 10.0, "a slip");
    }
}

#[test]
fn water_climbs_the_tube_to_jurins_height() {
    let ring = run(&preset("capillary-rise")).outlines().remove(0);
    let level_at = |x: f64| {
        ring.iter().filter(|point| (point[0] - x).abs() < 1e-9).map(|point| point[1]).fold(0.0, f64::max)
    };
    // The meniscus is nearly a sphere's, whose mean height lies this far above its lowest point.
    let (sine, cosine) = 30_f64.to_radians().sin_cos();
    let meniscus = (1.0 - 2.0 / 3.0 * (1.0 - sine.powi(3)) / (cosine * cosine)) / cosine;
    let jurin = 2.0 * cosine * capillary_length().powi(2);
    assert_near(jurin, 13.0, 0.3, "as the description has it");
    assert_near((level_at(0.0) + meniscus - level_at(16.0)) / jurin, 1.0, 0.01, "rise");
}

#[test]
fn the_bridge_breaks_and_a_shorter_one_holds() {
    let mut scene = preset("liquid-bridge");
    assert_above(scene.parameters["gap"], TAU, "longer than its girth");
    assert_eq!(kinds_of_events(&run(&scene).measurements()), [EventKind::Pinch]);
    scene.set_parameter("gap", 5.9).unwrap();
    assert_eq!(run(&scene).measurements().events, []);
}
