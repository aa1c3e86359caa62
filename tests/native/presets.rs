//! Each preset shows what its description says.

use dewet::{Method, Preset, Simulation, l1_distance};

use crate::common::*;

#[test]
fn every_preset_has_a_title_steps_and_is_a_file() {
    for preset in Preset::ALL {
        let mut simulation = Simulation::new(&preset.scene().unwrap()).unwrap();
        assert!(simulation.step(2).unwrap() == 2 && !simulation.scene().title.is_empty(), "{}", preset.name);
    }
    assert_eq!(
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/presets")).unwrap().count(),
        Preset::ALL.len()
    );
}

#[test]
fn the_papers_changes_of_topology_happen_under_its_method_and_ours() {
    for method in [Method::Median, Method::Vectorial] {
        let counts = |name: &str| {
            let mut scene = preset(name);
            scene.method = method;
            drop_counts(&scene)
        };
        assert_eq!(counts("merging"), [2, 1], "{method}");
        assert_eq!(counts("competing"), [2, 1], "{method}");
        let film = counts("thin-film");
        assert!(film[0] == 1 && film.iter().any(|&count| count >= 3), "{method}: {film:?}");
    }
}

#[test]
fn merging_drops_join_where_competing_ones_stay_apart() {
    let extent = |name: &str| {
        let contacts = run(&preset(name)).measurements().contacts;
        [contacts[0].x, contacts[1].x]
    };
    let ([left, right], [_, edge]) = (extent("merging"), extent("competing"));
    assert!(left < 0.32 && right > 0.68, "the merged drop covers both centres");
    assert!(edge < 0.6, "the survivor never reaches the other's place");
}

#[test]
fn the_sorted_drop_is_as_near_its_equilibrium_as_the_papers() {
    let simulation = run(&preset("sorted-drop"));
    assert_near(l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap()), 0.0, 0.0031, "L1");
}

#[test]
fn a_crystal_near_faceting_loses_energy_at_every_step() {
    let mut simulation = Simulation::new(&preset("six-fold")).unwrap();
    let energies: Vec<f64> =
        (0..200).map(|_| simulation.step(1).map(|_| simulation.measurements().energy).unwrap()).collect();
    assert!(energies.is_sorted_by(|a, b| a > b));
}

#[test]
fn ripening_only_ever_loses_drops() {
    let mut scene = preset("ripening");
    (scene.grid, scene.end) = (200, Some(0.05));
    let counts = drop_counts(&scene);
    assert!(counts.is_sorted_by(|a, b| a > b) && counts[0] == 8 && counts.last() == Some(&1), "{counts:?}");
}
