//! Random scenes under `median`: they run through, keep their area, grow no specks and lose energy.

use dewet::Simulation;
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

fn tension() -> impl Strategy<Value = Value> {
    let vl = (0.0..0.85, 1..4, 0.0..6.3).prop_map(|(strength, k, phase)| {
        format!("1 + {}*cos({}*theta + {phase})", strength / f64::from(4 * k * k - 1), 2 * k)
    });
    let pattern = prop_oneof![4 => Just("0"), 1 => Just("0.6*sin(2*pi*x)"), 1 => Just("0.7*sign(sin(6*pi*x))"), 1 => Just("0.2*cos(2*theta)")];
    (vl, -1.2..1.2, pattern).prop_map(
        |(vl, wetting, pattern)| json!({ "vl": vl, "ls": format!("3 + {pattern}"), "vs": 3.0 + wetting }),
    )
}

fn random_scene(grids: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    (substrate(), drops(), tension(), 0.0..0.6, grids).prop_map(|(substrate, drops, tension, drag, grid)| {
        json!({ "substrate": substrate, "drops": drops, "tension": tension, "mobility": { "vl": format!("1 + {drag}*sin(2*theta)") }, "grid": grid }).to_string()
    })
}

fn check(document: &str, steps: usize) -> Result<(), TestCaseError> {
    let mut simulation = Simulation::new(&dewet::Scene::parse(document)?)?;
    let cell = 1.0 / simulation.scene().grid as f64;
    let start = simulation.measurements();
    // A stripe with no contact angle loses its film when the liquid closes over it, and that costs energy.
    let tension = &simulation.scene().tension;
    let may_lose_films = tension.ls.contains('x') && (tension.vs.parse::<f64>()? - 3.0).abs() > 0.25;
    let (mut least_energy, mut most_drops) = (start.energy, start.drops);
    for step in 0..steps {
        simulation.step(1)?;
        let (now, outlines) = (simulation.measurements(), simulation.outlines());
        let area: f64 = outlines.iter().map(|ring| area_and_centre(ring).0).sum();
        prop_assert!((area / start.area - 1.0).abs() < 1e-6, "area {area} at step {step}");
        prop_assert!(
            may_lose_films || now.energy < least_energy + 6.0 * cell,
            "energy rose by {} cells at step {step}",
            (now.energy - least_energy) / cell
        );
        let is_whole = |ring: &&Vec<[f64; 2]>| ring.iter().flatten().all(|&value| value > 0.0 && value < 1.0);
        prop_assert!(
            outlines.iter().filter(is_whole).all(|ring| area_and_centre(ring).0.abs() > 0.5 * cell * cell),
            "a speck at step {step}"
        );
        (least_energy, most_drops) = (least_energy.min(now.energy), most_drops.max(now.drops));
    }
    prop_assert!(most_drops <= start.drops + 6, "{most_drops} drops from {}", start.drops);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn random_scenes_run_soundly(document in random_scene(100..200)) {
        check(&document, 60)?;
    }
}

proptest! {
    #![proptest_config(seeded(250))]
    #[test]
    #[ignore = "the soak takes about ten minutes"]
    fn soak(document in random_scene(100..500)) {
        check(&document, 500)?;
    }
}
