//! The error estimate, against outlines from separate solvers.

use dewet::Method::{Front, Median, Threshold, Vectorial};
use dewet::{Check, Estimate, Method, Scene, Simulation, l1_distance};
use serde_json::json;

use crate::common::*;
use crate::measurements::fault;

/// So large that no resolution has to be sought.
const ANY_ERROR: f64 = 0.9;

fn at(mut scene: Scene, method: Method, grid: usize) -> Scene {
    (scene.method, scene.grid) = (method, grid);
    scene
}

fn scene_of(reference: &str) -> Scene {
    if reference.contains('/') { reference_scene(reference) } else { preset(reference) }
}

fn true_error(simulation: &Simulation, reference: &str) -> f64 {
    l1_distance(&simulation.outlines(), &reference_outline(reference)) / simulation.measurements().area
}

fn checked(simulation: &Simulation, tolerance: f64) -> Estimate {
    Check::new(simulation, tolerance).unwrap().finish()
}

#[track_caller]
fn assert_agrees(ratio: f64, what: impl std::fmt::Debug) {
    assert!((1.0 / 1.5..1.5).contains(&ratio), "{what:?}: the estimate is {ratio} times the true error");
}

/// `front` is taken at a coarse grid, as at the default its error is below the references' own.
fn is_near_the_truth(reference: &str, runs: &[(Method, usize)]) {
    for &(method, grid) in runs {
        let simulation = run(&at(scene_of(reference), method, grid));
        let estimate = checked(&simulation, ANY_ERROR);
        let ratio = estimate.estimated_error.expect(&estimate.verdict) / true_error(&simulation, reference);
        assert_agrees(ratio, (method, grid));
    }
}

const BOTH_ENGINES: &[(Method, usize)] = &[(Median, 400), (Front, 50)];

test_cases!(#[ignore = "verify"] is_near_the_truth:
    one_circle("one-circle", BOTH_ENGINES),
    constant_mobility("constant-mobility", BOTH_ENGINES),
    anisotropic_mobility("anisotropic-mobility", BOTH_ENGINES),
    parabola("parabola", BOTH_ENGINES),
    parabola_off_centre("parabola-off-centre", BOTH_ENGINES),
    sinusoid("sinusoid", BOTH_ENGINES),
    the_papers_methods("sinusoid-second-mobility", &[(Vectorial, 200), (Threshold, 200)]),
    pillars("rough/pillars", BOTH_ENGINES),
    random("rough/random", BOTH_ENGINES),
    random_under_vectorial("rough/random", &[(Vectorial, 200)]),
    repelling_teeth("rough/repelling-teeth", BOTH_ENGINES),
    wetting_teeth("rough/wetting-teeth", BOTH_ENGINES),
    short_island("diffusion/short-island", &[(Front, 100)]),
    wavy_island("diffusion/wavy-island", &[(Front, 100)]),
);

fn the_advice_reaches_the_tolerance(
    reference: &str,
    method: Method,
    grid: usize,
    tolerance: f64,
    advised: Method,
) {
    let simulation = run(&at(scene_of(reference), method, grid));
    assert_above(true_error(&simulation, reference), 2.0 * tolerance, "at first");
    let needed = checked(&simulation, tolerance).needed.unwrap();
    assert_eq!(needed.method, advised);
    let mut scene = at(scene_of(reference), needed.method, needed.grid);
    scene.dt = needed.dt;
    let finer = run(&scene);
    assert_below(true_error(&finer, reference), tolerance, needed);
    let worst = checked(&finer, ANY_ERROR).worst_error.unwrap();
    assert_below(worst, tolerance, needed);
    // Nor is the advice much finer than it need be.
    assert_above(worst, tolerance / if advised == method { 4.0 } else { 10.0 }, needed);
}

test_cases!(the_advice_reaches_the_tolerance:
    by_a_finer_grid("parabola", Median, 100, 5e-4, Median),
    by_more_nodes("diffusion/short-island", Front, 100, 2e-4, Front),
    by_another_method("rough/random", Vectorial, 100, 5e-4, Front),
);

#[test]
fn a_run_within_the_tolerance_is_advised_to_stay() {
    let estimate = checked(&run(&at(preset("parabola"), Median, 200)), 0.01);
    assert_eq!(estimate.needed.map(|needed| (needed.method, needed.grid)), Some((Median, 200)));
    assert!(estimate.verdict.ends_with("within 1%"), "{}", estimate.verdict);
}

#[test]
fn a_rest_shape_and_a_run_half_way_are_each_checked_where_they_stand() {
    let half_disc = json!({ "drops": [circle(0.5, 0.25, 0.15)], "tension": young(60.0), "end": 0.002, "method": "front", "grid": 30 });
    let mut simulation = Simulation::new(&scene(half_disc)).unwrap();
    simulation.step(1).unwrap();
    assert!(simulation.settle().unwrap());
    let truth = l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap())
        / simulation.measurements().area;
    assert_agrees(checked(&simulation, ANY_ERROR).estimated_error.unwrap() / truth, "at rest");

    let mut simulation = Simulation::new(&at(preset("parabola"), Front, 100)).unwrap();
    simulation.step(1).unwrap();
    assert_below(simulation.progress(), 0.6, "progress");
    assert_below(checked(&simulation, ANY_ERROR).estimated_error.unwrap(), 1e-3, "half way");
}

#[test]
fn the_errors_of_a_circular_arc_are_near_the_true_ones() {
    let (area, angle) = (30.0, 60_f64.to_radians());
    let simulation = run(&scene(json!({
        "domain": { "width": 20, "height": 10 }, "drops": [{ "cap": { "size": area } }], "angle": 60,
        "method": "front", "grid": 30,
    })));
    let radius = (area / (angle - angle.sin() * angle.cos())).sqrt();
    let (body, errors) =
        (simulation.measurements().bodies[0], checked(&simulation, ANY_ERROR).errors.unwrap());
    let of_base = (body.base - 2.0 * radius * angle.sin()).abs();
    assert_agrees(errors.base.unwrap() / of_base, "base");
    assert_agrees(errors.contacts.unwrap() / (0.5 * of_base), "contacts");
    assert_agrees(errors.pressure.unwrap() / (body.pressure.unwrap() - 1.0 / radius).abs(), "pressure");
    assert_eq!(errors.event_times, None);
}

/// A circle that keeps no area vanishes at t = R²/2.
#[test]
fn the_error_of_an_events_time_is_near_the_true_one() {
    let simulation = run(&scene(json!({
        "substrate": null, "drops": [circle(0.5, 0.5, 0.1)], "keep": "none", "method": "median", "grid": 50, "end": 0.006,
    })));
    let (estimate, time) = (checked(&simulation, ANY_ERROR), simulation.measurements().events[0].time);
    assert_agrees(estimate.errors.unwrap().event_times.unwrap() / (time - 0.005).abs(), "time");
    assert!(estimate.verdict.contains("in an event's time"), "{}", estimate.verdict);
}

#[test]
fn a_bath_does_not_hide_the_error_of_the_rise_on_a_fibre() {
    let bath = scene(json!({
        "domain": { "width": 3, "height": 3, "sides": "axis" }, "solids": [block(-1.0, -1.0, 0.18, 7.0)],
        "drops": [{ "film": { "thickness": 2 } }], "angle": 20, "gravity": { "density": 1, "acceleration": 1 },
        "method": "median", "grid": 50,
    }));
    let [coarse, fine] = [bath.clone(), at(bath, Front, 1000)].map(|scene| run(&scene));
    let estimate = checked(&coarse, 0.01);
    let [own, truth] = [coarse, fine].map(|simulation| simulation.measurements().bodies[0].height);
    assert_agrees(estimate.errors.unwrap().height.unwrap() / (own - truth).abs(), "height");
    assert_below(estimate.estimated_error.unwrap(), 0.01, "the area");
    assert_above(estimate.worst_error.unwrap(), (own - truth).abs() / (truth - 1.9), "against the rise");
    assert!(
        estimate.needed.unwrap().grid > 50 && estimate.verdict.contains("for 1%, use"),
        "{}",
        estimate.verdict
    );
}

test_cases!(a_right_run_passes:
    thin_fibre(fault("thin-fibre", Front, 400)),
    tube_at_0(fault("tube-at-0", Front, 400)),
    barrel_at_0(fault("barrel-at-0", Front, 400)),
    drop_at_180(fault("drop-at-180", Front, 400)),
    with_no_pressure(scene(json!({ "domain": {}, "drops": [block(0.1, -0.1, 0.9, 0.1)], "angle": 10, "method": "front" }))),
);
fn a_right_run_passes(scene: Scene) {
    let estimate = checked(&run(&scene), Check::DEFAULT_TOLERANCE);
    assert!(estimate.verdict.ends_with("within 0.1%"), "{}", estimate.verdict);
}

/// A coarse kernel joins two drops that would only draw apart.
fn close_pair() -> serde_json::Value {
    json!({
        "substrate": null, "drops": [circle(0.397, 0.5, 0.1), circle(0.603, 0.5, 0.1)],
        "method": "vectorial", "grid": 100, "end": 0.002,
    })
}

#[test]
fn other_events_are_named_in_place_of_a_number() {
    let simulation = run(&scene(close_pair()));
    assert_eq!(simulation.measurements().drops, 1);
    let estimate = checked(&simulation, ANY_ERROR);
    assert_eq!((estimate.estimated_error, estimate.needed), (None, None));
    assert!(estimate.verdict.contains("other events (0 mergers, not 1)"), "{}", estimate.verdict);
}

#[test]
fn a_search_that_found_no_rest_gets_no_number() {
    let sliding = json!({
        "domain": {}, "drops": [{ "cap": { "x": 0.5, "size": 0.02 } }], "gravity": { "density": 3, "tilt": 40 },
        "method": "front", "grid": 40,
    });
    let simulation = run(&scene(sliding));
    let estimate = checked(&simulation, ANY_ERROR);
    assert_eq!(estimate.estimated_error, None);
    assert!(estimate.verdict.contains("the run has found no rest"), "{}", estimate.verdict);
    assert_eq!(Check::new(&simulation, f64::NAN).err().unwrap().field, "tolerance");
}

#[cfg(feature = "cli")]
#[test]
fn the_command_reports_the_estimate_or_notes_why_there_is_none() {
    use serde_json::Value;

    use crate::folder::{Folder, text};

    let folder = Folder::new();
    let report: Value =
        folder.printed("run parabola --grid 100 --check --tolerance 1% --json", "").parse().unwrap();
    let estimate = checked(&run(&at(preset("parabola"), Median, 100)), 0.01);
    assert_eq!(report["estimated_error"], estimate.estimated_error.unwrap());
    assert_eq!(report["check"], json!(estimate));
    let summary = folder.printed("run parabola --grid 100 --check --tolerance 0.01", "");
    assert!(summary.ends_with(&format!("check    {}\n", estimate.verdict)), "{summary}");

    let output = folder.dewet("run - --check --json", &close_pair().to_string());
    let report: Value = text(&output.stdout).parse().unwrap();
    assert_eq!((report.get("estimated_error"), output.status.code()), (Some(&Value::Null), Some(0)));
    assert_eq!(report["notes"].as_array().unwrap().last(), Some(&report["check"]["verdict"]));
    assert!(text(&output.stderr).contains("other events"));
}
