//! Each preset shows what its description says.

use dewet::{Method, Preset, Simulation, l1_distance};

use crate::common::*;

#[test]
fn every_preset_has_a_title_steps_and_is_a_file() {
    for preset in Preset::ALL {
        let mut simulation = Simulation::new(&preset.scene().unwrap()).unwrap();
        assert_eq!(simulation.step(2), Ok(2), "{}", preset.name);
        assert_ne!(simulation.scene().title, "", "{}", preset.name);
    }
    assert_eq!(
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/presets")).unwrap().count(),
        Preset::ALL.len()
    );
}

test_methods!(the_papers_changes_of_topology_happen: median, vectorial);
fn the_papers_changes_of_topology_happen(method: Method) {
    let counts = |name: &str| {
        let mut scene = preset(name);
        scene.method = method;
        drop_counts(&scene)
    };
    assert_eq!(counts("merging"), [2, 1]);
    assert_eq!(counts("competing"), [2, 1]);
    let film = counts("thin-film");
    assert_eq!(film[0], 1);
    assert!(film.iter().any(|&count| count >= 3), "{film:?}");
}

#[test]
fn merging_drops_join_where_competing_ones_stay_apart() {
    let [left, right] = two_contacts(&run(&preset("merging")).measurements());
    assert_below(left.x, 0.32, "the merged drop covers the left centre");
    assert_above(right.x, 0.68, "the merged drop covers the right centre");
    let [_, right] = two_contacts(&run(&preset("competing")).measurements());
    assert_below(right.x, 0.6, "the survivor never reaches the other's place");
}

#[test]
fn the_sorted_drop_is_as_near_its_equilibrium_as_the_papers() {
    let simulation = run(&preset("sorted-drop"));
    assert_near(l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap()), 0.0, 0.0031, "L1");
}

#[test]
fn a_crystal_near_faceting_loses_energy_at_every_step() {
    let mut simulation = Simulation::new(&preset("six-fold")).unwrap();
    let mut before = f64::INFINITY;
    for step in 0..200 {
        simulation.step(1).unwrap();
        let energy = simulation.measurements().energy;
        assert_below(energy, before, step);
        before = energy;
    }
}

#[test]
fn ripening_only_ever_loses_drops() {
    let mut scene = preset("ripening");
    (scene.grid, scene.end) = (200, Some(0.05));
    let counts = drop_counts(&scene);
    assert_eq!((counts.first(), counts.last()), (Some(&8), Some(&1)));
    assert!(counts.is_sorted_by(|a, b| a > b), "{counts:?}");
}
