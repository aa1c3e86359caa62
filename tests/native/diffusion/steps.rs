//! Steps that adapt.

use super::*;

#[test]
fn steps_span_the_decades_and_land_on_the_end() {
    let mut simulation = Simulation::new(&scene(with(island(20.0, 90.0), json!({ "end": 1e9 })))).unwrap();
    assert!(simulation.has_adaptive_steps());
    assert_below(simulation.dt(), 0.01, "the first step");
    let mut progress = vec![0.0];
    while !simulation.is_finished() {
        let due = simulation.time() + simulation.dt();
        simulation.step(1).unwrap();
        assert_near(simulation.time() / due, 1.0, 1e-12, "`dt` is the next step");
        progress.push(simulation.progress());
    }
    assert_eq!((simulation.time(), simulation.progress()), (1e9, 1.0));
    assert_below(progress.len() as f64, 800.0, "steps");
    assert_near(progress[progress.len() / 2], 0.5, 0.1, "the progress half way");
}

#[test]
fn a_given_step_is_kept_and_changes_only_the_reports() {
    let document = with(island(20.0, 120.0), json!({ "end": 20 }));
    let [adaptive, fixed] =
        [json!({}), json!({ "dt": 5 })].map(|own| run(&scene(with(document.clone(), own))));
    assert_eq!((fixed.has_adaptive_steps(), fixed.measurements().steps), (false, 4));
    assert_below(l1_distance(&adaptive.outlines(), &fixed.outlines()) / 20.0, 5e-4, "L1");
}

#[test]
fn one_vast_step_goes_to_rest() {
    let simulation = run(&scene(with(island(20.0, 90.0), json!({ "end": 1e25, "dt": 1e25 }))));
    assert_below(l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap()) / 20.0, 5e-4, "L1");
}

#[test]
fn the_time_stays_finite_long_after_rest() {
    let mut scene = scene(island(3.0, 90.0));
    scene.grid = 20;
    let mut simulation = Simulation::new(&scene).unwrap();
    simulation.step(20_000).unwrap();
    assert!(simulation.time().is_finite() && simulation.is_at_rest(), "{}", simulation.time());
}
