//! Random scenes under `median`: they run through, keep their area, grow no specks and lose energy.

mod answers;
mod crystals;
mod dice;
mod engines;
mod kinds;
mod loads;
mod surfaces;
mod symmetries;

use std::f64::consts::TAU;

use dewet::{Scene, Simulation};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

fn substrate() -> impl Strategy<Value = Value> {
    let waves = (0.0..0.05, 1..6, 0.0..6.3).prop_map(|(height, count, phase)| {
        json!(format!("0.25 + {height}*sin({}*pi*x + {phase})", 2 * count))
    });
    let corners = prop::collection::vec(0.1..0.35, 2..7).prop_map(|heights| {
        let points: Vec<[f64; 2]> =
            heights.iter().enumerate().map(|(k, &y)| [k as f64 / heights.len() as f64, y]).collect();
        json!({ "points": points })
    });
    let cliffs = (0.1..0.9, 0.1..0.35).prop_map(|(x, height)| json!(format!("if(x < {x}, 0.25, {height})")));
    prop_oneof![1 => Just(Value::Null), 2 => Just(json!(0.25)), 3 => waves, 2 => corners, 2 => cliffs]
}

fn drops() -> impl Strategy<Value = Vec<Value>> {
    let disc = |least: f64| (0.0..1.0, 0.36..0.6, least..0.2).prop_map(|(x, y, radius)| circle(x, y, radius));
    let slab = (0.0..1.0, 0.1..0.5, 0.05..1.0, 0.37..0.6)
        .prop_map(|(x, y, width, top): (f64, f64, f64, f64)| block(x, y, x + width, top.max(y + 0.03)));
    let scribble = prop::collection::vec((0.0..1.0, 0.0..1.1), 3..6)
        .prop_map(|points| json!({ "polygon": ([points, vec![(0.5, 0.6)]].concat()) }));
    (disc(0.08), prop::collection::vec(prop_oneof![3 => disc(0.02), 3 => slab, 1 => scribble], 0..4))
        .prop_map(|(first, rest)| [vec![first], rest].concat())
}

/// What varies in σ_LS.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Pattern {
    Uniform,
    Gradient,
    Stripes,
    Anisotropic,
}

/// σ_VL = 1 + amplitude·cos(folds·θ + phase), σ_LS = 3 + pattern, and σ_VS = 3 + wetting.
#[derive(Clone, Copy, Debug)]
struct Tensions {
    amplitude: f64,
    folds: f64,
    phase: f64,
    pattern: Pattern,
    wetting: f64,
}

impl Tensions {
    fn formulas(self) -> Value {
        let pattern = match self.pattern {
            Pattern::Uniform => "0",
            Pattern::Gradient => "0.6*sin(2*pi*x)",
            Pattern::Stripes => "0.7*sign(sin(6*pi*x))",
            Pattern::Anisotropic => "0.2*cos(2*theta)",
        };
        json!({
            "vl": format!("1 + {}*cos({}*theta + {})", self.amplitude, self.folds, self.phase),
            "ls": format!("3 + {pattern}"),
            "vs": 3.0 + self.wetting,
        })
    }

    fn vl(self, theta: f64) -> f64 {
        1.0 + self.amplitude * (self.folds * theta + self.phase).cos()
    }

    /// σ_LS − σ_VS, if it depends on x.
    fn patterned_cost_of_wetting(self, x: f64) -> Option<f64> {
        match self.pattern {
            Pattern::Gradient => Some(0.6 * (TAU * x).sin() - self.wetting),
            Pattern::Stripes => Some(0.7 * (3.0 * TAU * x).sin().signum() - self.wetting),
            Pattern::Uniform | Pattern::Anisotropic => None,
        }
    }
}

fn tensions() -> impl Strategy<Value = Tensions> {
    let pattern = prop_oneof![
        4 => Just(Pattern::Uniform),
        1 => Just(Pattern::Gradient),
        1 => Just(Pattern::Stripes),
        1 => Just(Pattern::Anisotropic),
    ];
    ((0.0..0.85, 1..4, 0.0..6.3), -1.2..1.2, pattern).prop_map(|((strength, k, phase), wetting, pattern)| {
        let folds = f64::from(2 * k);
        Tensions { amplitude: strength / (folds * folds - 1.0), folds, phase, pattern, wetting }
    })
}

#[derive(Debug)]
struct Case {
    document: String,
    tensions: Tensions,
}

fn case(grids: std::ops::Range<usize>) -> impl Strategy<Value = Case> {
    (substrate(), drops(), tensions(), 0.0..0.6, grids).prop_map(
        |(substrate, drops, tensions, drag, grid)| {
            let document = json!({
                "substrate": substrate,
                "drops": drops,
                "tension": tensions.formulas(),
                "mobility": { "vl": format!("1 + {drag}*sin(2*theta)") },
                "grid": grid,
            });
            Case { document: document.to_string(), tensions }
        },
    )
}

/// A short piece of a patterned wall that has no contact angle. One fluid would rather touch it through
/// a film of the other, which saves |σ_LS − σ_VS| − σ_VL for each unit of length.
///
/// `median` keeps that film only beside a contact, so its energy rises by the saving when the fluid
/// closes over the piece. What must not rise is the energy with every such film in place.
struct FilmSite {
    /// Just off the wall, and inside any film.
    probe: [f64; 2],
    repels_liquid: bool,
    saving: f64,
}

fn film_sites(simulation: &Simulation, tensions: Tensions) -> Vec<FilmSite> {
    let cell = 1.0 / simulation.scene().grid as f64;
    let floor = simulation.substrate();
    let mut edges: Vec<[[f64; 2]; 2]> = floor.windows(2).map(|edge| [edge[0], edge[1]]).collect();
    if !floor.is_empty() {
        let top_edge = [[1.0, 1.0], [0.0, 1.0]];
        edges.push(top_edge);
    }

    let mut sites = Vec::new();
    for [from, to] in edges {
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let (length, normal) = (dx.hypot(dy), dx.atan2(-dy));
        let pieces = (4.0 * length / cell).ceil();
        for piece in 0..pieces as usize {
            let along = (piece as f64 + 0.5) / pieces;
            let (x, y) = (from[0] + along * dx, from[1] + along * dy);
            let Some(cost) = tensions.patterned_cost_of_wetting(x) else { continue };
            let saving = (cost.abs() - tensions.vl(normal)) * length / pieces;
            if saving > 0.0 {
                let offset = 1e-3 * cell;
                let probe = [(x + offset * normal.cos()).rem_euclid(1.0), y + offset * normal.sin()];
                sites.push(FilmSite { probe, repels_liquid: cost > 0.0, saving });
            }
        }
    }
    sites
}

/// By the even-odd rule.
fn is_liquid(outlines: &Outlines, [x, y]: [f64; 2]) -> bool {
    let mut is_inside = false;
    for edge in outlines.iter().flat_map(|ring| ring.windows(2)) {
        let ([ax, ay], [bx, by]) = (edge[0], edge[1]);
        if (ax > x) != (bx > x) && ay + (by - ay) * (x - ax) / (bx - ax) > y {
            is_inside = !is_inside;
        }
    }
    is_inside
}

fn energy_with_films(simulation: &Simulation, sites: &[FilmSite]) -> f64 {
    let outlines = simulation.outlines();
    let bare = sites.iter().filter(|site| is_liquid(&outlines, site.probe) == site.repels_liquid);
    simulation.measurements().energy - bare.map(|site| site.saving).sum::<f64>()
}

/// A ring that the domain's edges do not cut, and that holds under half a cell.
fn is_speck(ring: &[[f64; 2]], cell: f64) -> bool {
    let is_whole = ring.iter().flatten().all(|&value| value > 0.0 && value < 1.0);
    is_whole && area_and_centre(ring).0.abs() <= 0.5 * cell * cell
}

fn check(case: &Case, steps: usize) -> Result<(), TestCaseError> {
    let mut simulation = Simulation::new(&Scene::parse(&case.document)?)?;
    let cell = 1.0 / simulation.scene().grid as f64;
    let start = simulation.measurements();
    let sites = film_sites(&simulation, case.tensions);
    let mut least_energy = energy_with_films(&simulation, &sites);
    for step in 0..steps {
        prop_assert_eq!(simulation.step(1)?, 1);
        let outlines = simulation.outlines();
        let area: f64 = outlines.iter().map(|ring| area_and_centre(ring).0).sum();
        prop_assert!((area / start.area - 1.0).abs() < 1e-6, "area {area} at step {step}");
        prop_assert!(!outlines.iter().any(|ring| is_speck(ring, cell)), "a speck at step {step}");

        let drops = simulation.measurements().drops;
        prop_assert!(drops <= start.drops + 6, "{drops} drops from {} at step {step}", start.drops);

        let energy = energy_with_films(&simulation, &sites);
        let rise = (energy - least_energy) / cell;
        prop_assert!(rise < 6.0, "energy rose by {rise} cells at step {step}");
        least_energy = least_energy.min(energy);
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    #[ignore = "verify"]
    fn random_scenes_run_soundly(case in case(100..200)) {
        check(&case, 60)?;
    }
}

proptest! {
    #![proptest_config(seeded(250))]
    #[test]
    #[ignore = "the soak takes about ten minutes"]
    fn soak(case in case(100..500)) {
        check(&case, 500)?;
    }
}
