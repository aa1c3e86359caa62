//! The kinds of random scene, and the search through them. `CASES`, `SEED` and `FIRST` choose other cases, and `SHOW=1`
//! prints each scene as it is drawn.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dewet::{Method, Scene, Simulation};

use super::crystals::crystallise;
use super::dice::Dice;
use super::loads::load;
use super::surfaces::{Drawn, draw};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Kind {
    Plain,
    Loaded,
    Faceted,
    Diffusing,
}

impl Kind {
    pub fn suits_median(self) -> bool {
        matches!(self, Self::Plain | Self::Loaded)
    }
}

/// With its lengths times `factor`. It draws again if the scene makes no sense, as when a drop is buried. Any other
/// refusal is a fault.
pub fn start(
    dice: &mut Dice,
    method: Method,
    kind: Kind,
    factor: f64,
) -> (Drawn, Result<Simulation, String>) {
    const MOST_REDRAWS: usize = 5;
    let mut redraws = 0;
    loop {
        let mut drawn = draw(dice, method, factor);
        match kind {
            Kind::Plain => {}
            Kind::Loaded => load(dice, &mut drawn),
            Kind::Faceted | Kind::Diffusing => crystallise(dice, &mut drawn, kind == Kind::Diffusing),
        }
        if std::env::var_os("SHOW").is_some() {
            println!("{}", drawn.document);
        }
        let simulation = Scene::parse(drawn.document.to_string()).and_then(|scene| Simulation::new(&scene));
        match simulation {
            Err(error) if error.field.starts_with("drops[") && redraws < MOST_REDRAWS => redraws += 1,
            Err(error) if error.field == "grid" && redraws < MOST_REDRAWS => redraws += 1,
            _ => {
                let simulation = simulation.map_err(|error| format!("refused: {error}\n{}", drawn.document));
                return (drawn, simulation);
            }
        }
    }
}

/// Gives `check` a seed and each case in turn, and prints every one that fails.
pub fn search(cases: u64, check: impl Fn(u64, u64) -> Result<(), String>) {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let (seed, first, cases) = (setting("SEED", 1), setting("FIRST", 0), setting("CASES", cases));
    let fails = |&case: &u64| {
        let verdict =
            catch_unwind(AssertUnwindSafe(|| check(seed, case))).unwrap_or_else(|_| Err("panic".into()));
        verdict.inspect_err(|fault| println!("SEED={seed} FIRST={case}: {fault}")).is_err()
    };
    let failed: Vec<u64> = (first..first + cases).filter(fails).collect();
    assert!(failed.is_empty(), "{} of {cases} scenes fail: {failed:?}", failed.len());
}
