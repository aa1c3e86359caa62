use std::f64::consts::PI;

use super::{Brushstroke, LiquidChange};
use crate::geometry::tests::assert_near;
use crate::geometry::{Operation, Planar, Vec2};
use crate::scheme::Phase;
use crate::{Angle, Method, Preset, Scene, Simulation, Substrate, l1_distance};

fn running(name: &str) -> Simulation {
    let mut simulation = Simulation::new(&Preset::named(name).unwrap().scene().unwrap()).unwrap();
    simulation.step(5).unwrap();
    simulation
}

fn stroke(from: [f64; 2], to: [f64; 2], radius: f64) -> Brushstroke {
    Brushstroke { from: Vec2::from_pair(from), to: Vec2::from_pair(to), radii: Vec2::splat(radius) }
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
        let scene = Scene { radii: None, ..preset.scene().unwrap() };
        if scene.crystal.is_some() {
            assert_eq!(scene.clone().with_anisotropy(0.5).unwrap_err().field, "crystal");
            let turned = Simulation::new(&scene.with_wettability(35.0).unwrap()).unwrap();
            assert_near(turned.wettability(), 35.0, 0.05);
            continue;
        }
        let scene = after_sliding(scene);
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
fn strong_anisotropy_is_rounded_and_tracked_until_it_comes_back() {
    // The last of each is the method at the end. A cusp keeps its rounding, and an odd formula needs `front`.
    for (fields, is_rounded, method) in [
        (r#""tension": {"vl": "1"}"#, false, Method::Median),
        (r#""tension": {"vl": "1 + 0.05cos(θ) - 0.02cos(3θ)"}, "method": "front""#, false, Method::Front),
        (r#""tension": {"vl": "2 + abs(cos(2θ))"}, "rounding": 2, "method": "front""#, true, Method::Front),
    ] {
        let mut simulation = Simulation::new(&with_fields(fields)).unwrap();
        for strength in [0.96, 1.0, 1.6] {
            simulation.update(&simulation.with_anisotropy(strength, None).unwrap()).unwrap();
            assert_near(simulation.setting().unwrap().anisotropy, strength, 1e-3);
            assert_eq!(simulation.scene.method, Method::Front, "{fields}");
            assert_eq!(simulation.step(1), Ok(1), "{fields}");
        }
        let weak = simulation.with_anisotropy(0.5, Some(Method::Median)).unwrap();
        assert_eq!((weak.rounding.is_some(), weak.method), (is_rounded, method), "{fields}");
    }
}

#[test]
fn the_anisotropy_slider_stops_before_the_tension_reaches_zero() {
    let cusped = with_fields(r#""tension": {"vl": "2 + abs(cos(θ))"}, "rounding": 1, "method": "front""#);
    let vl = cusped.with_anisotropy(2.0).unwrap().given_tension().unwrap();
    assert_near(vl.at(0.5 * PI).value, 0.1 * (2.0 + 2.0 / PI), 1e-3);
}

#[test]
fn the_anisotropy_of_an_odd_tension_is_measured_over_the_whole_turn() {
    // Its stiffness is least at θ = 270°, where it is 1 − 3·0.1 − 8·0.02.
    let scene = with_fields(r#""tension": {"vl": "1 - 0.1cos(2θ) + 0.02sin(3θ)"}, "method": "front""#);
    assert_near(scene.anisotropy().unwrap(), 0.46, 1e-9);
}

#[test]
fn an_edit_goes_to_front_if_it_must_and_a_strong_formula_asks_for_rounding() {
    let with_tension = |vl: &str| with_fields(&format!(r#""tension": {{"vl": "{vl}"}}"#));
    let mut simulation = Simulation::new(&with_tension("1")).unwrap();
    for (vl, field) in
        [("1 + 0.2cos(4θ)", "rounding"), ("1 + abs(sin(θ))", "rounding"), ("cos(2θ)", "tension.vl")]
    {
        assert_eq!(simulation.update(&with_tension(vl)).unwrap_err().field, field, "{vl}");
    }
    let odd = Scene { method: Method::Median, ..with_tension("1 + 0.1cos(3θ)") };
    simulation.update(&odd).unwrap();
    assert_eq!(simulation.scene.method, Method::Front);
    assert!(simulation.update(&odd).is_err(), "a method that is chosen is not overruled");
}

#[test]
fn a_stroke_erases_a_hole_in_a_long_film_and_keeps_its_rims() {
    let text = r#"{"domain": {"width": 11000, "height": 400}, "motion": "diffusion", "angle": 120,
                   "drops": [{"film": {"thickness": 10, "from": 500, "to": 10500}}]}"#;
    let mut simulation = Simulation::new(&Scene::parse(text).unwrap()).unwrap();
    simulation.step(150).unwrap();
    simulation.paint(stroke([0.5, 0.0], [0.5, 0.0], 0.01), Operation::Erase).unwrap();
    let mut reopened = Simulation::new(&simulation.drawn_scene()).unwrap();
    assert_near(reopened.hausdorff_distance(&simulation.outlines()), 0.0, 0.4);
    reopened.step(20).unwrap();
    assert_eq!(reopened.measurements().drops, 2);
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
    let floor = Simulation::new(&scene).unwrap().setting().unwrap().scenery.surfaces.concat();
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
    simulation.paint(stroke([2.9, 0.8], [3.1, 0.8], 0.05), Operation::Add).unwrap();
    simulation.paint(stroke([0.5, 0.37], [0.5, 0.37], 0.04), Operation::Erase).unwrap();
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

    simulation.paint(stroke([0.0, 0.5], [1.0, 0.5], 0.9), Operation::Erase).unwrap();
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

/// A cap in the left half of a domain 250 µm wide, with more fields.
fn in_micrometres(fields: &str) -> Simulation {
    let text = format!(
        r#"{{"domain": {{"width": 250.25, "height": 100, "sides": "mirror"}}, "parameters": {{"a": 1, "b": 1}},
            "drops": [{{"cap": {{"x": 60, "size": "1500*a"}}}}], "grid": 100, {fields}}}"#
    );
    Simulation::new(&Scene::parse(text).unwrap()).unwrap()
}

fn solid_area(simulation: &Simulation) -> f64 {
    l1_distance(&simulation.solid(), &[])
}

#[test]
fn the_wettability_slider_moves_an_angle_and_keeps_its_pattern() {
    let plain = after_sliding(in_micrometres(r#""angle": 60"#).scene);
    assert_eq!((plain.angle, plain.tension.ls), (Some(120.0.into()), "1".into()));

    let patterned = after_sliding(in_micrometres(r#""angle": "γ = 50 + 30*(x < 60)""#).scene);
    assert_eq!(patterned.slider_parameters(), ["wetting", "anisotropy"]);
    let isotropic = Simulation::new(&patterned.with_anisotropy(0.0).unwrap()).unwrap();
    let contacts = isotropic.measurements().contacts;
    assert_near(contacts[0].predicted, 150.0, 1e-3);
    assert_near(contacts[1].predicted, 120.0, 1e-3);
}

#[test]
fn an_update_starts_again_only_if_the_drops_or_the_size_change() {
    let after = |change: &dyn Fn(&mut Scene)| {
        let mut simulation = in_micrometres(r#""angle": "60*b""#);
        simulation.step(2).unwrap();
        let mut scene = simulation.scene.clone();
        change(&mut scene);
        (simulation.update(&scene).unwrap(), simulation.measurements().steps)
    };
    assert_eq!(after(&|scene| scene.set_parameter("b", 2.0).unwrap()), (true, 2));
    assert_eq!(after(&|scene| scene.substrate = Some(Substrate::Formula("5".into()))), (false, 2));
    assert_eq!(after(&|scene| scene.set_parameter("a", 2.0).unwrap()), (false, 0));
    assert_eq!(after(&|scene| scene.domain.as_mut().unwrap().width = 300.0.into()), (false, 0));
}

#[test]
fn a_stroke_of_solid_is_one_entry_even_round_a_hole_and_can_be_erased() {
    let mut simulation = in_micrometres(r#""solids": [{"circle": {"center": [175, 50], "radius": "5*b"}}]"#);
    // A C round the disc, drawn in the mirror image to the right.
    let corners = [[1.4, 0.1], [1.2, 0.1], [1.2, 0.3], [1.4, 0.3]];
    for (k, ends) in corners.windows(2).enumerate() {
        simulation.build(stroke(ends[0], ends[1], 0.02), Operation::Add, k > 0).unwrap();
    }
    assert_eq!(simulation.scene.solids.len(), 2);
    let in_widths = 0.6 * 0.04 + PI * 0.02 * 0.02 - 2.0 * (1.0 - PI / 4.0) * 0.02 * 0.02;
    assert_near(solid_area(&simulation), in_widths * 250.25 * 250.25 + 25.0 * PI, 10.0);
    assert!(simulation.problem.domain.is_solid(Vec2::new(0.8, 0.2), 0.0));

    // Closing it seals the inside off, and opening it again brings back the disc, which no stroke has touched.
    simulation.build(stroke(corners[3], corners[0], 0.02), Operation::Add, true).unwrap();
    assert_eq!((simulation.scene.solids.len(), simulation.problem.domain.sealed_chambers()), (2, 1));
    simulation.build(stroke([0.8, 0.2], [0.8, 0.2], 0.04), Operation::Erase, false).unwrap();
    assert_eq!(simulation.problem.domain.sealed_chambers(), 0);
    assert_near(simulation.problem.domain.clearance(Vec2::new(175.0, 50.0) / 250.25), -5.0 / 250.25, 1e-4);

    simulation.build(stroke([0.7, 0.2], [0.7, 0.2], 0.3), Operation::Erase, false).unwrap();
    assert_eq!(simulation.scene.solids, []);
}

#[test]
fn sculpting_keeps_every_digit_of_the_points_beside_it() {
    let mut simulation =
        in_micrometres(r#""substrate": {"points": [[0, 1.23456], [200, 2], [250.25, 1.00001]]}"#);
    simulation.sculpt(Vec2::new(0.7, 0.1), Vec2::new(0.9, 0.1)).unwrap();
    let Some(Substrate::Points { points }) = &simulation.scene.substrate else { panic!("no points") };
    assert_eq!([points[0], points[points.len() - 1]], [[0.0, 1.23456], [250.25, 1.00001]]);
    assert_eq!(points[2..4], [[175.2, 25.0], [225.2, 25.0]]);
    assert_eq!(points.len(), 6);
}

#[test]
fn a_thin_film_is_painted_and_written_to_its_own_precision() {
    let text = r#"{"domain": {"width": 1234.567e-9, "height": 2e-9}, "drops": [{"film": {"thickness": 0.4321e-9}}],
                   "method": "front"}"#;
    let mut simulation = Simulation::new(&Scene::parse(text).unwrap()).unwrap();
    let middle = Vec2::new(0.5, 1.3 / 1234.567);
    let radii = Vec2::new(50.0, 0.3) / 1234.567;
    simulation.paint(Brushstroke { from: middle, to: middle, radii }, Operation::Add).unwrap();
    let reopened = Simulation::new(&simulation.drawn_scene()).unwrap().measurements();
    assert_eq!((reopened.drops, reopened.contacts.len()), (2, 0));
    assert_near(reopened.area * 1e18, 0.4321 * 1234.567 + PI * 50.0 * 0.3, 0.7);
}

#[test]
fn the_scenery_tints_each_solid_by_its_own_angle_and_leaves_out_the_mirrors() {
    let simulation = in_micrometres(
        r#""solids": [{"circle": {"center": [175, 50], "radius": 9}}], "angle": "60 + 60*(y > 20)""#,
    );
    let surfaces = simulation.setting().unwrap().scenery.surfaces;
    assert!(surfaces.concat().iter().any(|[_, y, _]| *y > 0.2));
    for [_, y, cosine] in surfaces.concat() {
        assert_near(cosine, if y < 1e-9 { 0.5 } else { -0.5 }, 1e-9);
        assert!(y < 0.24, "{y}");
    }
}

fn after_changes(mut simulation: Simulation, changes: &[LiquidChange]) -> Simulation {
    for &change in changes {
        simulation = Simulation::new(&simulation.with_liquid(change).unwrap()).unwrap();
    }
    simulation
}

const MERCURY: LiquidChange = LiquidChange::Substance { tension: 485.5, density: 13532.4 };

#[test]
fn every_preset_takes_a_liquid_and_two_angles_and_goes_onto_a_plate() {
    for preset in Preset::ALL {
        let opened = Simulation::new(&preset.scene().unwrap()).unwrap();
        let changes = [MERCURY, LiquidChange::Advancing(140.0), LiquidChange::Receding(120.0)];
        let in_place = after_changes(opened, &changes);
        assert_eq!(in_place.real_liquid().unwrap().tension, 485.5, "{}", preset.name);
        assert!(!in_place.has_adaptive_steps(), "{}", preset.name);
        let setting = after_changes(in_place, &[LiquidChange::OntoPlate]).setting().unwrap();
        let liquid = setting.liquid.unwrap();
        assert_eq!((liquid.density, liquid.plate.unwrap().amount), (Some(13532.4), 5.0), "{}", preset.name);
        assert_near(setting.wettability, 140.0, 1e-6);
        assert_near(setting.receding, 120.0, 1e-6);
    }
}

#[test]
fn a_scene_with_a_unit_of_length_alone_keeps_its_floor_under_a_real_liquid() {
    let before = running("cassie-wenzel");
    let after = before.with_liquid(MERCURY).unwrap();
    assert_eq!((after.units.tension.as_str(), after.tension.vl.as_str()), ("mN/m", "485.5"));
    assert_eq!((&after.substrate, &after.angle), (&before.scene.substrate, &before.scene.angle));
}

#[test]
fn a_drop_on_a_plate_rests_clear_of_the_domains_edges() {
    for is_round in [true, false] {
        for (amount, degrees) in [(0.0, 170.0), (5.0, 20.0), (1e9, 60.0), (1e9, 160.0)] {
            let changes = [
                MERCURY,
                LiquidChange::Shape { is_round },
                LiquidChange::Amount(amount),
                LiquidChange::Advancing(degrees),
            ];
            let mut simulation = after_changes(running("water-drop"), &changes);
            assert!(simulation.settle().unwrap(), "{changes:?}");
            let (body, [width, height]) = (simulation.measurements().bodies[0], simulation.size());
            let across = if is_round { 2.0 * width } else { width };
            assert!((0.03..0.7).contains(&(body.base / across)), "{changes:?}: {body:?} in {across}");
            assert!(body.height < 0.8 * height, "{changes:?}: {body:?} under {height}");
        }
    }
}

#[test]
fn a_fed_drop_has_room_for_its_greatest_volume() {
    let mut simulation = after_changes(running("hysteresis-loop"), &[LiquidChange::Amount(100.0)]);
    simulation.step(125).unwrap();
    let body = simulation.measurements().bodies[0];
    assert_near(body.volume.unwrap(), 300.0, 0.1);
    assert!(body.base < 1.2 * simulation.size()[0], "{body:?}");
}

#[test]
fn the_angle_slider_moves_a_pair_of_angles_together() {
    let plain = Preset::named("water-drop").unwrap().scene().unwrap();
    let angle =
        Angle::Range { advancing: crate::Quantity::Formula("100 + 10".into()), receding: 85.0.into() };
    for mut scene in [Scene { angle: Some(angle), ..plain.clone() }, plain] {
        for degrees in [0.0, 180.0, 60.0] {
            scene = scene.with_wettability(degrees).unwrap();
        }
        let setting = Simulation::new(&scene).unwrap().setting().unwrap();
        assert_near(setting.wettability, 60.0, 1e-3);
        assert_near(setting.receding, 35.0, 1e-3);
        assert_eq!(scene.parameters.len(), setting.slider_parameters.len());
    }
}

/// A half disc whose radius and size are parameters.
fn with_a_size() -> Simulation {
    let text = r#"{"parameters": {"r": 0.1, "area": 0.03, "a": 1}, "method": "front", "angle": "90a",
                   "drops": [{"circle": {"center": [0.3, 0.25], "radius": "r"}}], "size": "area"}"#;
    Simulation::new(&Scene::parse(text).unwrap()).unwrap()
}

#[test]
fn a_parameter_of_the_drops_or_of_their_size_starts_the_run_again() {
    for (name, continues) in [("r", false), ("area", false), ("a", true)] {
        let mut simulation = with_a_size();
        simulation.step(1).unwrap();
        let mut scene = simulation.scene.clone();
        scene.set_parameter(name, 1.2 * scene.parameters[name]).unwrap();
        assert_eq!(simulation.update(&scene).unwrap(), continues, "{name}");
        assert_near(simulation.measurements().area, scene.parameters["area"], 1e-8);
    }
}

#[test]
fn a_size_does_not_undo_what_is_painted() {
    let mut simulation = with_a_size();
    simulation.paint(stroke([0.7, 0.6], [0.7, 0.6], 0.1), Operation::Add).unwrap();
    let reopened = Simulation::new(&simulation.drawn_scene()).unwrap();
    assert_near(reopened.measurements().area, 0.03 + 0.01 * PI, 5e-4);
}

#[test]
fn the_amount_on_a_plate_shows_a_size_and_then_takes_its_place() {
    let scene = Scene { size: Some(8.0.into()), ..Preset::named("water-drop").unwrap().scene().unwrap() };
    let simulation = Simulation::new(&scene).unwrap();
    assert_eq!(simulation.plate().unwrap().amount, 8.0);
    for (change, volume) in [(LiquidChange::Amount(2.0), 2.0), (LiquidChange::Advancing(80.0), 8.0)] {
        let changed = Simulation::new(&simulation.with_liquid(change).unwrap()).unwrap();
        assert_near(changed.measurements().volume.unwrap(), volume, 1e-8);
    }
}
