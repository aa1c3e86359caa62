//! Every preset under every method that takes it, held to what the second release gives.
//! tests/released/README.md describes the record.

use dewet::{Method, Simulation, l1_distance};
use serde::Deserialize;

use crate::common::*;

const RECORD: &str = include_str!("../../../released/second/results.jsonl");

#[derive(Deserialize)]
struct Run {
    preset: String,
    method: String,
    grid: usize,
    end: f64,
    dt: f64,
    /// `None` where the release's own error is too large to hold a later one to. Such a run must only finish.
    held: Option<Held>,
}

#[derive(Deserialize)]
struct Held {
    /// The L1 distance from the outlines that is allowed.
    allowed: f64,
    /// Their coordinates are whole multiples of this.
    unit: f64,
    outlines: Outlines,
}

/// Says how today's run differs from the recorded one, if it does.
fn repeat(run: &Run, method: Method) -> Result<(), String> {
    let mut scene = preset(&run.preset);
    (scene.method, scene.grid, scene.end, scene.dt) = (method, run.grid, Some(run.end), Some(run.dt));
    let mut simulation = Simulation::new(&scene).map_err(|error| error.to_string())?;
    let start = simulation.outlines();
    simulation.run().map_err(|error| error.to_string())?;
    let Some(Held { allowed, unit, outlines }) = &run.held else { return Ok(()) };

    let mut released = outlines.clone();
    released.iter_mut().flatten().flatten().for_each(|coordinate| *coordinate *= unit);
    assert_above(l1_distance(&start, &released), *allowed, ("standing still must not pass", &run.preset));
    let distance = l1_distance(&simulation.outlines(), &released);
    if distance <= *allowed {
        Ok(())
    } else {
        Err(format!("it is {distance:.2e} away, and may be {allowed:.2e}"))
    }
}

test_methods!(presets_give_the_released_results);
fn presets_give_the_released_results(method: Method) {
    let all = RECORD.lines().map(|line| serde_json::from_str::<Run>(line).unwrap());
    let runs: Vec<Run> = all.filter(|run| run.method == method.to_string()).collect();
    assert!(runs.iter().filter(|run| run.held.is_some()).count() >= 5);

    let change = |run: &Run| repeat(run, method).err().map(|change| format!("{}: {change}", run.preset));
    let changes: Vec<String> = runs.iter().filter_map(change).collect();
    assert!(changes.is_empty(), "{changes:#?}");
}
