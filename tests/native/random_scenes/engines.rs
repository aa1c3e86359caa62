//! Both engines on random solids and rough floors: no stop, no lost area and no unexplained rise in energy.
//!
//! `cargo test engines::soak -- --ignored --nocapture` runs 2000 scenes under each, and prints every one that
//! fails. `CASES`, `SEED` and `FIRST` choose others, and `SHOW=1` prints each before it runs.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dewet::{Measurements, Method, Scene, Simulation};

use super::dice::Dice;
use super::surfaces::{Drawn, draw};
use crate::common::*;

const AREA_TOLERANCE: f64 = 1e-6;
/// In cells. An event closes a gap or opens one of about a cell, with a wall and an interface on each side.
const EXPLAINED_RISE: f64 = 6.0;

/// How far the energy may lie above its least so far for no reason that the run gives. σ_VL is about 1.
fn noise(method: Method, drawn: &Drawn) -> f64 {
    match method {
        // Splitting and joining edges changes the length of the polygon.
        Method::Front => 2.0 * per_squared_nodes(drawn),
        // The outline is traced afresh from the grid at each step.
        _ => 0.5 * drawn.cell,
    }
}

fn per_squared_nodes(drawn: &Drawn) -> f64 {
    drawn.side / drawn.document["grid"].as_f64().unwrap().powi(2)
}

/// What `front` may add once, as it places its nodes. A polygon of n sides is longer than a circle of its area by
/// a share of π²/6n², and three drops, each a side round, have at least 0.45 of the grid each.
fn placing_nodes(method: Method, drawn: &Drawn) -> f64 {
    if method == Method::Front { 25.0 * per_squared_nodes(drawn) } else { 0.0 }
}

/// Draws again if the scene makes no sense, as when a drop is buried. Any other refusal is a fault.
fn start(dice: &mut Dice, method: Method) -> (Drawn, Result<Simulation, String>) {
    const MOST_REDRAWS: usize = 5;
    let mut redraws = 0;
    loop {
        let drawn = draw(dice, method);
        let simulation = Scene::parse(drawn.document.to_string()).and_then(|scene| Simulation::new(&scene));
        match simulation {
            Err(error) if error.field.starts_with("drops[") && redraws < MOST_REDRAWS => redraws += 1,
            Err(error) if error.field == "grid" && redraws < MOST_REDRAWS => redraws += 1,
            _ => return (drawn, simulation.map_err(|error| format!("refused: {error}"))),
        }
    }
}

fn check_area(simulation: &Simulation, start: &Measurements, now: &Measurements) -> Result<(), String> {
    let outlined: f64 = simulation.outlines().iter().map(|ring| area_and_centre(ring).0).sum();
    for area in [now.area, outlined] {
        let is_kept = (area - start.area).abs() <= AREA_TOLERANCE * start.area;
        if !is_kept {
            return Err(format!("area: {area}, from {}, at step {}", start.area, now.steps));
        }
    }
    Ok(())
}

fn check_run(mut simulation: Simulation, drawn: &Drawn) -> Result<(), String> {
    let noise = noise(simulation.scene().method, drawn);
    let start = simulation.measurements();
    let (mut least_energy, mut events) = (start.energy + placing_nodes(simulation.scene().method, drawn), 0);
    while simulation.step(1).map_err(|error| format!("stop: {error}"))? > 0 {
        let now = simulation.measurements();
        check_area(&simulation, &start, &now)?;

        let new_events = now.events.len() - events;
        let reasons = new_events + usize::from(!now.notes.is_empty());
        let rise = now.energy - least_energy;
        let is_allowed = rise <= noise + reasons as f64 * EXPLAINED_RISE * drawn.cell;
        if !is_allowed {
            let (cells, step, notes) = (rise / drawn.cell, now.steps, now.notes);
            return Err(format!(
                "energy: up {cells:.3} cells at step {step}, with {new_events} events and {notes:?}"
            ));
        }
        // A note's allowance is for the whole run, and an event's for its step.
        least_energy = if new_events > 0 { now.energy } else { least_energy.min(now.energy) };
        events = now.events.len();
    }
    Ok(())
}

/// Prints the case if it fails.
fn passes(method: Method, seed: u64, case: u64) -> bool {
    let (drawn, simulation) = start(&mut Dice::new(seed, case), method);
    if std::env::var_os("SHOW").is_some() {
        println!("{}", drawn.document);
    }
    let run = AssertUnwindSafe(|| check_run(simulation?, &drawn));
    let verdict = catch_unwind(run).unwrap_or_else(|_| Err("panic".into()));
    if let Err(fault) = &verdict {
        println!("{method}, SEED={seed} FIRST={case}: {fault}\n{}", drawn.document);
    }
    verdict.is_ok()
}

fn search(method: Method, cases: u64) {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let (seed, first, cases) = (setting("SEED", 1), setting("FIRST", 0), setting("CASES", cases));
    let failed: Vec<u64> = (first..first + cases).filter(|&case| !passes(method, seed, case)).collect();
    assert!(failed.is_empty(), "{} of {cases} scenes fail under {method}: {failed:?}", failed.len());
}

test_methods!(a_quick_share_runs_soundly: median, front);
fn a_quick_share_runs_soundly(method: Method) {
    search(method, 30);
}

#[test]
#[ignore = "it takes minutes"]
fn soak_median() {
    search(Method::Median, 2000);
}

#[test]
#[ignore = "it takes minutes"]
fn soak_front() {
    search(Method::Front, 2000);
}

/// Else the searches could pass by drawing only easy scenes.
#[test]
fn the_scenes_start_and_cover_every_kind() {
    let mut documents = Vec::new();
    for case in 0..60 {
        let (drawn, simulation) = start(&mut Dice::new(1, case), Method::Median);
        assert_eq!(simulation.err(), None, "{}", drawn.document);
        documents.push(drawn.document.to_string());
    }
    let kinds = [
        r#""solids":[{"circle"#,
        r#""solids":[{"polygon"#,
        "points",
        "mod(",
        "mirror",
        "periodic",
        "cap",
        "film",
        "theta",
    ];
    for kind in kinds {
        assert!(documents.iter().filter(|document| document.contains(kind)).count() >= 5, "{kind}");
    }
}
