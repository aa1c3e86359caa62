use std::f64::consts::PI;

use crate::geometry::tests::assert_near;
use crate::geometry::{Operation, Vec2};
use crate::scheme::Phase;
use crate::{Method, Preset, Scene, Simulation, l1_distance};

fn running(name: &str) -> Simulation {
    let mut simulation = Simulation::new(&Preset::named(name).unwrap().scene().unwrap()).unwrap();
    simulation.step(5).unwrap();
    simulation
}

fn with_fields(fields: &str) -> Scene {
    let drop = r#"{"circle": {"center": [0.5, 0.25], "radius": 0.12}}"#;
    Scene::parse(format!(r#"{{"drops": [{drop}], {fields}}}"#)).unwrap()
}

/// Moves both sliders three times, and checks that they come where they are put.
#[track_caller]
fn after_sliding(mut scene: Scene) -> Scene {
    for (degrees, strength) in [(35.0, 0.7), (180.0, 0.0), (120.0, 0.4)] {
        scene = scene.with_anisotropy(strength).unwrap().with_wettability(degrees).unwrap();
        let setting = Simulation::new(&scene).unwrap().setting().unwrap();
        assert_near(setting.wettability, degrees, 0.05);
        assert_near(setting.anisotropy, strength, 1e-3);
    }
    scene
}

#[test]
fn sliders_reach_what_they_are_set_to_on_every_preset() {
    for preset in Preset::ALL {
        let scene = after_sliding(Scene { radii: None, ..preset.scene().unwrap() });
        assert_eq!(scene.tension.vl.matches("anisotropy").count(), 1, "{scene:?}");
        assert!(scene.tension.ls.matches("wetting").count() <= 1, "{scene:?}");
    }
}

#[test]
fn sliders_leave_the_users_parameters_alone() {
    for fields in [
        r#""parameters": {"wetting": 0.2}, "tension": {"vs": "1 + wetting"}"#,
        r#""parameters": {"eps": 0.5}, "tension": {"vl": "1 + eps*((1 + 0.1cos(2θ)) - 1)"}"#,
        r#""parameters": {"Wetting": 0.2}, "tension": {"ls": "1 + wetting^2"}"#,
        r#""parameters": {"anisotropy": 0.03}, "tension": {"vl": "1 + anisotropy*cos(4*theta)"}"#,
        r#""parameters": {"anisotropy": 0.3}, "mobility": {"vl": "1 + anisotropy*cos(2*theta)"}"#,
        r#""parameters": {"anisotropy_4": 0.03}, "tension": {"vl": "1 + anisotropy_4*cos(4*theta)"}"#,
        // In the slider's own form, but used elsewhere too.
        r#""parameters": {"wetting": 0.1}, "substrate": "0.15 + wetting",
           "tension": {"ls": "(1) + max(-wetting, 0)", "vs": "(1) + max(wetting, 0)"}"#,
    ] {
        let before = with_fields(fields);
        let after = after_sliding(before.clone());
        for (name, value) in &before.parameters {
            assert_eq!(after.parameters[name], *value, "{fields}");
        }
        assert_eq!(before.slider_parameters(), [""; 0], "{fields}");
        assert!(after.parameters.len() <= before.parameters.len() + 2, "{after:?}");
    }
}

#[test]
fn sliders_work_on_formulas_with_a_left_hand_side() {
    let scene = with_fields(r#""tension": {"vl": "γ(θ) = 1 + 0.02cos(4θ)", "ls": "$σ = 1 + (x <= 0.2)$"}"#);
    assert_eq!(after_sliding(scene).slider_parameters(), ["wetting", "anisotropy"]);
}

#[test]
fn the_setting_says_which_methods_can_take_the_scene() {
    let setting = running("pinning").setting().unwrap();
    let able = setting.methods.iter().filter(|choice| choice.refusal.is_none()).map(|choice| choice.method);
    assert_eq!(able.collect::<Vec<_>>(), [Method::Median, Method::Front]);
}

#[test]
fn the_floor_is_drawn_from_finite_numbers_whatever_the_tension() {
    let scene = with_fields(r#""tension": {"ls": "1 + 0.2*sin(20*(x-0.3))/(20*(x-0.3))"}"#);
    let floor = Simulation::new(&scene).unwrap().setting().unwrap().floor;
    assert!(floor.iter().any(|[x, ..]| *x == 0.3));
    assert!(floor.iter().flatten().all(|value| value.is_finite()));
}

#[test]
fn an_update_keeps_the_liquid_and_a_refused_one_changes_nothing() {
    let mut simulation = running("wavy-crystal");
    let (outlines, mut scene) = (simulation.outlines(), simulation.scene().clone());
    scene.set_parameter("eps", 0.5).unwrap();
    assert!(simulation.update(&scene).is_err());
    scene.set_parameter("eps", 0.01).unwrap();
    simulation.update(&scene).unwrap();
    assert_eq!(simulation.outlines(), outlines);
    assert_eq!(simulation.measurements().steps, 5);
    scene.set_parameter("waves", 0.0).unwrap();
    simulation.update(&scene).unwrap();
    let contacts = simulation.measurements().contacts;
    assert_eq!(contacts.len(), 2);
    contacts.iter().for_each(|contact| assert_near(contact.y, 0.25, 1e-6));
    assert!(simulation.time() > 0.0);
}

#[test]
fn strokes_add_and_erase_their_own_area_and_open_as_a_scene() {
    let mut simulation = running("water-on-glass");
    let before = simulation.measurements().area;
    simulation.paint(Vec2::new(2.9, 0.8), Vec2::new(3.1, 0.8), 0.05, Operation::Add).unwrap();
    simulation.paint(Vec2::new(0.5, 0.37), Vec2::new(0.5, 0.37), 0.04, Operation::Erase).unwrap();
    let after = simulation.measurements();
    assert_near(after.area - before, 0.02 + PI * (0.0025 - 0.0016), 1e-5);
    assert_eq!(after.drops, 2);

    simulation.sculpt(Vec2::new(0.1, 0.3), Vec2::new(-0.1, 0.35)).unwrap();
    let reopened = Simulation::new(&simulation.drawn_scene()).unwrap();
    assert_near(l1_distance(&reopened.outlines(), &simulation.outlines()), 0.0, 1e-3);
    assert_eq!(reopened.measurements().drops, 2);
    let floor = reopened.problem.domain.floor().unwrap();
    assert_near(floor.height_at(0.0), 0.325, 1e-6);
    assert_eq!(floor.height_at(0.2), 0.25);

    simulation.paint(Vec2::new(0.0, 0.5), Vec2::new(1.0, 0.5), 0.9, Operation::Erase).unwrap();
    assert_eq!(simulation.drawn_scene().drops, []);
    assert_eq!(simulation.step(1), Ok(1));
}

#[test]
fn the_lens_shows_a_median_that_balances_its_arcs() {
    let lens = running("water-on-glass").lens(Vec2::new(0.5, 0.9)).unwrap();
    let liquid = lens.arcs.iter().filter(|arc| arc.phase == Phase::Liquid).map(|arc| arc.weight).sum();
    assert_near(lens.node[1], 0.51, 0.02);
    assert_near(liquid, 0.5, 0.1);
    assert_near(lens.median, lens.before, 0.002);
}
