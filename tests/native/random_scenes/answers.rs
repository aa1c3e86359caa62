//! Random scenes must give answers, and not only run. The answer may not depend on the unit of length, on left and
//! right, on where the seam lies or on how often it is reported; a rest must last; and the two engines must agree.
//!
//! `cargo test answers::soak -- --ignored --nocapture` runs 2000 of each kind, and prints every one that fails.

use dewet::{Check, Method, Scene, Simulation, l1_distance};
use serde_json::{Value, json};

use super::dice::Dice;
use super::kinds::{Kind, search, start};
use super::symmetries::Symmetry;
use crate::common::*;

/// Two runs that are each within the checked error differ by twice that, and the check is good to a factor of 1.5.
const CHECKED_ERRORS: f64 = 3.0;
/// As a share of the area. No check is needed to allow this, which is a tenth of what one asks for by default.
const SAME: f64 = 1e-4;

/// `None` if the run stops, which the soaks of `engines` judge.
fn solved(document: &Value) -> Result<Option<Simulation>, String> {
    let simulation = Scene::parse(document.to_string()).and_then(|scene| Simulation::new(&scene));
    let mut simulation = simulation.map_err(|error| format!("refused: {error}\n{document}"))?;
    Ok(simulation.run().is_ok().then_some(simulation))
}

fn has_notes(simulation: &Simulation) -> bool {
    !simulation.measurements().notes.is_empty()
}

/// The L1 distance over the area.
fn share_apart(simulation: &Simulation, other: &Outlines) -> f64 {
    let measurements = simulation.measurements();
    l1_distance(&simulation.outlines(), other) / measurements.area.max(measurements.initial_area)
}

/// `None` if the check says that it cannot tell.
fn checked_error(simulation: &Simulation) -> Option<f64> {
    Check::new(simulation, 0.999).unwrap().finish().estimated_error
}

fn is_unchanged_by_a_symmetry(kind: Kind, seed: u64, case: u64) -> Result<(), String> {
    let mut dice = Dice::new(seed, case);
    let document = start(&mut dice, Method::Front, kind, 1.0).0.document;
    let symmetry = Symmetry::drawn(&mut dice, &document);
    let rescaled = |factor: f64| start(&mut Dice::new(seed, case), Method::Front, kind, factor).0.document;
    let (Some(plain), Some(changed)) = (solved(&document)?, solved(&symmetry.applied(&document, rescaled))?)
    else {
        return Ok(());
    };
    let apart = share_apart(&plain, &symmetry.undone(changed.outlines(), plain.size()[0]));
    if apart < SAME || has_notes(&plain) {
        return Ok(());
    }
    // A check takes ten times as long as its run, so the second is made only if it is needed.
    let is_unexplained =
        |simulation| checked_error(simulation).filter(|error| apart > CHECKED_ERRORS * error);
    match is_unexplained(&plain).and_then(|one| Some([one, is_unexplained(&changed)?])) {
        Some([one, other]) => Err(format!(
            "{symmetry:?} moves {apart:.2e} of the area, and the check gives {one:.2e} and {other:.2e}\n{document}"
        )),
        None => Ok(()),
    }
}

fn stays_at_rest(kind: Kind, seed: u64, case: u64) -> Result<(), String> {
    let (drawn, simulation) = start(&mut Dice::new(seed, case), Method::Front, kind, 1.0);
    let (mut simulation, end) = (simulation?, drawn.document["end"].as_f64().unwrap());
    if simulation.settle() != Ok(true) {
        return Ok(());
    }
    // Settling finds how long the way is. The run that is watched then goes that way in true time.
    let dt = 2.0 * simulation.time().max(end);
    let document = with(drawn.document, json!({ "dt": dt, "end": 1000.0 * dt }));
    let mut simulation = Simulation::new(&scene(document.clone())).unwrap();
    while !simulation.is_at_rest() {
        if simulation.step(1) != Ok(1) {
            return Ok(());
        }
    }
    let rested = simulation.outlines();
    simulation.run().map_err(|error| format!("after its rest: {error}\n{document}"))?;
    // A half disc counts as at rest within 2.5/nodes² of its radius, which is twice that share of its area.
    let allowed = SAME.max(20.0 / (simulation.scene().grid as f64).powi(2));
    let apart = share_apart(&simulation, &rested);
    if apart < allowed || has_notes(&simulation) {
        return Ok(());
    }
    Err(format!("it moves {apart:.2e} of the area after its rest\n{document}"))
}

fn engines_agree(kind: Kind, seed: u64, case: u64) -> Result<(), String> {
    let (drawn, _) = start(&mut Dice::new(seed, case), Method::Median, kind, 1.0);
    let tracked = with(drawn.document.clone(), json!({ "method": "front", "grid": 300 }));
    let (Some(median), Some(front)) = (solved(&drawn.document)?, solved(&tracked)?) else { return Ok(()) };
    let length: f64 = front
        .outlines()
        .iter()
        .flat_map(|ring| ring.windows(2))
        .map(|ends| (ends[1][0] - ends[0][0]).hypot(ends[1][1] - ends[0][1]))
        .sum();
    // The two may lie a cell apart, all along the outline.
    let cells = l1_distance(&median.outlines(), &front.outlines()) / (length.max(drawn.side) * drawn.cell);
    if cells < 1.0 || has_notes(&median) || has_notes(&front) {
        return Ok(());
    }
    Err(format!("the engines are {cells:.2} cells apart, with no note\n{}", drawn.document))
}

test_cases!(#[ignore = "verify"] a_symmetry_changes_no_answer:
    plain(Kind::Plain, 8), loaded(Kind::Loaded, 8), faceted(Kind::Faceted, 4), diffusing(Kind::Diffusing, 4));
fn a_symmetry_changes_no_answer(kind: Kind, cases: u64) {
    search(cases, |seed, case| is_unchanged_by_a_symmetry(kind, seed, case));
}

test_cases!(#[ignore = "verify"] a_rest_lasts_a_thousand_times_longer:
    plain(Kind::Plain, 4), loaded(Kind::Loaded, 4), faceted(Kind::Faceted, 2), diffusing(Kind::Diffusing, 2));
fn a_rest_lasts_a_thousand_times_longer(kind: Kind, cases: u64) {
    search(cases, |seed, case| stays_at_rest(kind, seed, case));
}

test_cases!(#[ignore = "verify"] the_engines_agree_or_there_is_a_note: plain(Kind::Plain, 8), loaded(Kind::Loaded, 8));
fn the_engines_agree_or_there_is_a_note(kind: Kind, cases: u64) {
    search(cases, |seed, case| engines_agree(kind, seed, case));
}

#[test]
fn a_crystal_does_not_rest_while_a_soft_mode_still_relaxes() {
    assert_eq!(stays_at_rest(Kind::Faceted, 1, 19), Ok(()));
}

#[test]
fn the_hollows_of_a_wetted_floor_fill_from_either_side() {
    assert_eq!(is_unchanged_by_a_symmetry(Kind::Plain, 1, 25), Ok(()));
}

#[test]
fn bodies_that_the_kernel_joins_at_once_get_a_note() {
    assert_eq!(engines_agree(Kind::Plain, 1, 111), Ok(()));
}

#[test]
fn a_kink_left_by_refining_does_not_stop_the_search_for_rest() {
    let (_, simulation) = start(&mut Dice::new(1, 80), Method::Front, Kind::Faceted, 1.0);
    assert_eq!(simulation.unwrap().settle(), Ok(true));
}

test_cases!(#[ignore = "it takes many minutes"] soak:
    plain(Kind::Plain), loaded(Kind::Loaded), faceted(Kind::Faceted), diffusing(Kind::Diffusing));
fn soak(kind: Kind) {
    search(2000, |seed, case| {
        is_unchanged_by_a_symmetry(kind, seed, case)?;
        stays_at_rest(kind, seed, case)?;
        if kind.suits_median() { engines_agree(kind, seed, case) } else { Ok(()) }
    });
}
