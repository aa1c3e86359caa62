//! Both engines on random solids and rough floors, with and without the loads of real liquids, and `front` with facets
//! and surface diffusion: no stop, no lost liquid and no unexplained rise in energy.
//!
//! `cargo test engines::soak -- --ignored --nocapture` runs 2000 of each kind under each, and prints every one that
//! fails.

use dewet::Method::{Front, Median};
use dewet::{Measurements, Method, Simulation};

use super::dice::Dice;
use super::kinds::Kind::{Diffusing, Faceted, Loaded, Plain};
use super::kinds::{Kind, search, start};
use super::loads::Loads;
use super::surfaces::Drawn;
use crate::common::*;

const AMOUNT_TOLERANCE: f64 = 1e-6;
/// In cells. An event closes a gap or opens one of about a cell, with a wall and an interface on each side.
const EXPLAINED_RISE: f64 = 6.0;

/// How far the energy may lie above its least so far for no reason that the run gives. σ_VL is about 1.
fn noise(method: Method, drawn: &Drawn) -> f64 {
    match method {
        // Splitting and joining edges changes the length of the polygon.
        Front => 2.0 * per_squared_nodes(drawn),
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
    if method == Front { 25.0 * per_squared_nodes(drawn) } else { 0.0 }
}

fn amount_in(measurements: &Measurements) -> f64 {
    measurements.volume.unwrap_or(measurements.area)
}

fn check_total(
    simulation: &Simulation,
    loads: Loads,
    start: &Measurements,
    now: &Measurements,
) -> Result<(), String> {
    let dose = (1.0 + loads.dosing_rate * now.time.min(loads.driven_until)).max(0.0);
    // The last of a drop that dries up lags, and is then removed.
    if loads.keeps_none
        || dose < 0.1
        || now.notes.iter().any(|note| note.contains("lagged") || note.contains("dropped"))
    {
        return Ok(());
    }
    let outlined = simulation.outlines().into_iter().map(|ring| match loads.girth {
        Some(_) => revolved_volume(&ring),
        None => area_and_centre(&ring).0,
    });
    for amount in [amount_in(now), outlined.sum()] {
        let is_kept = (amount - dose * amount_in(start)).abs() <= AMOUNT_TOLERANCE * amount_in(start);
        if !is_kept {
            return Err(format!(
                "amount: {amount}, and not {}, at step {}",
                dose * amount_in(start),
                now.steps
            ));
        }
    }
    Ok(())
}

/// Over a step with no event, each body keeps its share.
fn check_shares(before: &Measurements, now: &Measurements) -> Result<(), String> {
    let [then, shares] = [before, now].map(|own| {
        let amounts = own.bodies.iter().map(|body| body.volume.unwrap_or(body.area));
        let mut shares: Vec<f64> = amounts.map(|amount| amount / amount_in(own)).collect();
        shares.sort_by(f64::total_cmp);
        shares
    });
    let are_kept = then.iter().zip(&shares).all(|(then, now)| (then - now).abs() <= AMOUNT_TOLERANCE);
    if are_kept || before.events.len() != now.events.len() || then.len() != shares.len() {
        return Ok(());
    }
    Err(format!("shares: {shares:?}, from {then:?}, at step {}", now.steps))
}

/// Whether it took one. Liquid that has no potential, or no room, is meant to stop.
fn take_step(simulation: &mut Simulation) -> Result<bool, String> {
    match simulation.step(1) {
        Ok(taken) => Ok(taken > 0),
        Err(error) if ["no potential", "about to fill"].iter().any(|why| error.message.contains(why)) => {
            Ok(false)
        }
        Err(error) => Err(format!("stop: {error}")),
    }
}

fn check_run(mut simulation: Simulation, drawn: &Drawn) -> Result<(), String> {
    let (method, loads) = (simulation.scene().method, drawn.loads);
    let energy_of = |measurements: &Measurements| measurements.energy / loads.girth.unwrap_or(1.0);
    let start = simulation.measurements();
    let (mut least_energy, mut before) = (energy_of(&start) + placing_nodes(method, drawn), start.clone());
    while take_step(&mut simulation)? {
        let now = simulation.measurements();
        check_total(&simulation, loads, &start, &now)?;
        if loads.keeps_each {
            check_shares(&before, &now)?;
        }

        let new_events = now.events.len() - before.events.len();
        let reasons = new_events + usize::from(now.notes != before.notes);
        let is_driven = before.time < loads.driven_until;
        let rise = energy_of(&now) - least_energy;
        let is_allowed = rise <= noise(method, drawn) + reasons as f64 * EXPLAINED_RISE * drawn.cell;
        if !is_allowed && !is_driven {
            let (cells, step, notes) = (rise / drawn.cell, now.steps, now.notes);
            return Err(format!(
                "energy: up {cells:.3} cells at step {step}, with {new_events} events and {notes:?}"
            ));
        }
        // An event or a note explains a rise only in the step that brings it.
        least_energy =
            if reasons > 0 || is_driven { energy_of(&now) } else { least_energy.min(energy_of(&now)) };
        before = now;
    }
    Ok(())
}

fn runs_soundly(method: Method, kind: Kind, seed: u64, case: u64) -> Result<(), String> {
    let (drawn, simulation) = start(&mut Dice::new(seed, case), method, kind, 1.0);
    check_run(simulation?, &drawn).map_err(|fault| format!("{method}, {kind:?}: {fault}\n{}", drawn.document))
}

/// A test for each method and kind of scene.
macro_rules! test_kinds {
    (#[$mark:meta] $check:ident) => {
        test_cases!(#[$mark] $check:
            median(Median, Plain), front(Front, Plain), loaded_median(Median, Loaded), loaded_front(Front, Loaded),
            faceted(Front, Faceted), diffusing(Front, Diffusing));
    };
}

test_kinds!(
    #[ignore = "verify"]
    a_share_runs_soundly
);
fn a_share_runs_soundly(method: Method, kind: Kind) {
    search(30, |seed, case| runs_soundly(method, kind, seed, case));
}

test_kinds!(
    #[ignore = "it takes minutes"]
    soak
);
fn soak(method: Method, kind: Kind) {
    search(2000, |seed, case| runs_soundly(method, kind, seed, case));
}

test_cases!(a_rare_scene_runs_soundly:
    small_rises_that_add_up(Median, Plain, 1, 543),
    rises_over_long_substeps(Median, Loaded, 1, 1376),
    #[ignore = "verify"] two_contacts_with_no_room_for_a_film(Median, Plain, 1, 1812),
    an_outline_that_only_touches_a_cliff(Median, Loaded, 1, 113),
    front_called_in_among_thin_films(Median, Plain, 1, 1784),
    a_facet_that_sinks_onto_posts(Front, Faceted, 1, 642),
    a_thin_puddle_in_a_hollow(Front, Faceted, 2, 214),
    #[ignore = "verify"] a_film_that_teeth_pierce_again_and_again(Front, Loaded, 2, 216),
    a_diffusing_contact_that_lies_flat(Front, Diffusing, 1, 716),
    a_film_over_a_tooth_on_the_seam(Front, Plain, 1, 1589),
    puddles_that_a_film_makes_share_one_amount(Front, Loaded, 1, 935),
    a_last_bubble_that_vanishes(Front, Loaded, 1, 1468),
    a_tooth_that_pierces_a_film_as_a_step_ends(Front, Faceted, 1, 1700),
);
fn a_rare_scene_runs_soundly(method: Method, kind: Kind, seed: u64, case: u64) {
    assert_eq!(runs_soundly(method, kind, seed, case), Ok(()));
}

/// Else the searches could pass by drawing only easy scenes.
fn assert_scenes_start_and_cover(kind: Kind, fragments: &[&str]) {
    let method = if kind.suits_median() { Median } else { Front };
    let mut documents = Vec::new();
    for case in 0..60 {
        let (drawn, simulation) = start(&mut Dice::new(1, case), method, kind, 1.0);
        assert_eq!(simulation.err(), None, "{}", drawn.document);
        documents.push(drawn.document.to_string());
    }
    for fragment in fragments {
        assert!(documents.iter().filter(|document| document.contains(fragment)).count() >= 5, "{fragment}");
    }
}

#[test]
fn the_scenes_start_and_cover_every_kind() {
    let solids = [r#""solids":[{"circle"#, r#""solids":[{"polygon"#];
    let others = ["points", "mod(", "mirror", "periodic", "cap", "film", "theta"];
    assert_scenes_start_and_cover(Plain, &[&solids[..], &others].concat());
}

#[test]
fn the_real_liquids_start_and_cover_every_kind() {
    let gravities = [r#""density":-"#, r#""tilt":180"#, r#""tilt":0"#];
    let others = ["axis", "each", "total", "none", "volume", "advancing"];
    assert_scenes_start_and_cover(Loaded, &[&gravities[..], &others].concat());
}

#[test]
fn the_solids_start_and_cover_every_kind() {
    assert_scenes_start_and_cover(Faceted, &["facets", "table", "abs(sin", "cos(3*", "axis", "gravity"]);
    assert_scenes_start_and_cover(Diffusing, &["diffusion", "facets", "axis", "film", "solids\":[{"]);
}
