//! Every preset under every method, held to what the release gives. tests/released/README.md describes the record.

use dewet::{Method, Simulation, hausdorff_distance, l1_distance};
use serde::Deserialize;

use crate::common::*;

const RECORD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/results.jsonl");

/// The record's coordinates are whole multiples of this.
const UNIT: f64 = 1e-5;

#[derive(Deserialize)]
struct Run {
    preset: String,
    method: String,
    grid: usize,
    end: f64,
    /// In place of the preset's own.
    dt: Option<f64>,
    result: Outcome,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Outcome {
    Finished { steps: usize, drops: usize, contacts: usize, outlines: Outlines },
    Stopped { time: f64 },
    Refused { field: String },
}

/// In cells. Rounding may move `sorted` by a whole sample, and `threshold` by a whole pixel.
fn tolerance(method: Method) -> f64 {
    if matches!(method, Method::Sorted | Method::Threshold) { 0.5 } else { 0.05 }
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, now: T, released: T) -> Result<(), String> {
    if now == released { Ok(()) } else { Err(format!("{what} {now:?}, and not {released:?}")) }
}

fn within(what: &str, change: f64, allowed: f64) -> Result<(), String> {
    if change.abs() <= allowed { Ok(()) } else { Err(format!("{what} by {change:.3}, and may by {allowed}")) }
}

/// Says how today's run differs from the recorded one, if it does.
fn repeat(run: &Run, method: Method) -> Result<(), String> {
    let mut scene = preset(&run.preset);
    scene.method = method;
    scene.grid = run.grid;
    scene.end = Some(run.end);
    scene.dt = run.dt.or(scene.dt);
    let made = Simulation::new(&scene);

    match &run.result {
        Outcome::Refused { field } => {
            same("refuses", made.err().map(|error| error.field).as_ref(), Some(field))
        }
        // The release's `front` stopped at a change of topology. That is now its first event.
        Outcome::Stopped { time } => {
            let mut simulation = made.map_err(|error| error.to_string())?;
            simulation.run().map_err(|error| error.to_string())?;
            let first = simulation.measurements().events.first().ok_or("there is no event")?.time;
            within("the first event's step differs", (first - time) / simulation.dt(), 1.5)
        }
        Outcome::Finished { steps, drops, contacts, outlines } => {
            let mut simulation = made.map_err(|error| error.to_string())?;
            simulation.run().map_err(|error| error.to_string())?;
            let end = simulation.measurements();
            same("steps are", end.steps, *steps)?;
            same("drops and contacts are", (end.drops, end.contacts.len()), (*drops, *contacts))?;

            let mut released = outlines.clone();
            for coordinate in released.iter_mut().flatten().flatten() {
                *coordinate *= UNIT;
            }
            let cells = hausdorff_distance(&simulation.outlines(), &released) * run.grid as f64;
            within("the outline moved, in cells,", cells, tolerance(method))
        }
    }
}

/// At this grid the release lost a small drop too soon, and drew two contacts together too soon.
fn is_corrected(run: &Run) -> bool {
    run.method == "median" && ["ripening", "merging"].contains(&run.preset.as_str())
}

#[test]
fn the_corrected_merger_comes_when_the_releases_front_had_it() {
    let mut scene = preset("merging");
    (scene.grid, scene.end) = (200, Some(0.008));
    assert_near(run(&scene).measurements().events[0].time, 0.0069, 2e-4, "time");
}

#[test]
fn the_corrected_ripening_is_that_of_a_finer_grid() {
    let [coarse, fine] = [200, 400].map(|grid| {
        let mut scene = preset("ripening");
        (scene.grid, scene.end) = (grid, Some(0.008));
        run(&scene)
    });
    assert_eq!([&coarse, &fine].map(|simulation| simulation.measurements().drops), [6, 6]);
    assert_below(l1_distance(&coarse.outlines(), &fine.outlines()) / fine.measurements().area, 0.01, "L1");
}

test_methods!(presets_give_the_released_results);
fn presets_give_the_released_results(method: Method) {
    let record = std::fs::read_to_string(RECORD).unwrap();
    let all = record.lines().map(|line| serde_json::from_str::<Run>(line).unwrap());
    let runs: Vec<Run> = all.filter(|run| run.method == method.to_string()).collect();
    assert_eq!(runs.len(), 20);

    let mut changes = Vec::new();
    for run in runs.iter().filter(|run| !is_corrected(run)) {
        if let Err(change) = repeat(run, method) {
            changes.push(format!("{}: {change}", run.preset));
        }
    }
    assert!(changes.is_empty(), "{changes:#?}");
}
