use std::f64::consts::PI;

use crate::geometry::vec2;
use crate::{Preset, Simulation, l1_distance};

fn running(name: &str) -> Simulation {
    let mut simulation = Simulation::new(&Preset::named(name).unwrap().scene().unwrap()).unwrap();
    simulation.step(5).unwrap();
    simulation
}

#[test]
fn sliders_reach_what_they_are_set_to_on_every_preset() {
    for preset in Preset::ALL {
        let mut scene = preset.scene().unwrap();
        scene.radii = None;
        for (degrees, strength) in [(35.0, 0.7), (180.0, 0.0), (120.0, 0.4)] {
            scene = scene.with_anisotropy(strength).unwrap().with_wettability(degrees).unwrap();
            let setting = Simulation::new(&scene).unwrap().setting().unwrap();
            assert!(
                (setting.wettability - degrees).abs() < 0.05 && (setting.anisotropy - strength).abs() < 1e-3,
                "{scene:?}"
            );
        }
        assert!(
            scene.tension.vl.matches("anisotropy").count() == 1
                && scene.tension.ls.matches("wetting").count() <= 1
        );
    }
}

#[test]
fn an_update_keeps_the_liquid_and_a_refused_one_changes_nothing() {
    let mut simulation = running("wavy-crystal");
    let (outlines, mut scene) = (simulation.outlines(), simulation.scene().clone());
    scene.set_parameter("eps", 0.5).unwrap();
    assert!(simulation.update(&scene).is_err());
    scene.set_parameter("eps", 0.01).unwrap();
    simulation.update(&scene).unwrap();
    assert!(simulation.outlines() == outlines && simulation.measurements().steps == 5);
    scene.set_parameter("waves", 0.0).unwrap();
    simulation.update(&scene).unwrap();
    assert!(
        simulation.measurements().contacts.iter().all(|contact| (contact.y - 0.25).abs() < 1e-6)
            && simulation.time() > 0.0
    );
}

#[test]
fn strokes_add_and_erase_their_own_area_and_open_as_a_scene() {
    let mut simulation = running("water-on-glass");
    let before = simulation.measurements().area;
    simulation.paint(vec2(2.9, 0.8), vec2(3.1, 0.8), 0.05, false).unwrap();
    simulation.paint(vec2(0.5, 0.37), vec2(0.5, 0.37), 0.04, true).unwrap();
    let after = simulation.measurements();
    assert!((after.area - before - 0.02 - PI * (0.0025 - 0.0016)).abs() < 1e-5 && after.drops == 2);
    simulation.sculpt(vec2(0.1, 0.3), vec2(-0.1, 0.35)).unwrap();
    let reopened = Simulation::new(&simulation.drawn_scene()).unwrap();
    assert!(
        l1_distance(&reopened.outlines(), &simulation.outlines()) < 1e-3
            && reopened.measurements().drops == 2
    );
    let floor = &reopened.model.solid().unwrap().floor;
    assert!((floor.height(0.0) - 0.325).abs() < 1e-6 && floor.height(0.2) == 0.25);

    simulation.paint(vec2(0.0, 0.5), vec2(1.0, 0.5), 0.9, true).unwrap();
    assert!(simulation.drawn_scene().drops.is_empty() && simulation.step(1) == Ok(1));
}

#[test]
fn a_snapshot_brings_back_its_state() {
    let mut simulation = running("ripening");
    let (snapshot, measurements) = (simulation.snapshot(), simulation.measurements());
    simulation.step(5).unwrap();
    assert!(simulation.restore(&snapshot[..snapshot.len() - 3]).is_err());
    simulation.restore(&snapshot).unwrap();
    assert_eq!(simulation.measurements(), measurements);
}

#[test]
fn the_lens_shows_a_median_that_balances_its_arcs() {
    let mut simulation = running("water-on-glass");
    let lens = simulation.scheme.lens(&simulation.model, &simulation.state.liquid, vec2(0.5, 0.9)).unwrap();
    let liquid: f64 =
        lens.arcs.iter().filter(|arc| arc.phase == crate::scheme::Phase::Liquid).map(|arc| arc.weight).sum();
    assert!(
        (lens.node[1] - 0.51).abs() < 0.02
            && (liquid - 0.5).abs() < 0.1
            && (lens.median - lens.before).abs() < 0.002
    );
}
