//! Importing into a scene.

use dewet::Simulation;
use serde_json::json;

use super::*;

const PROFILE: &str = "x (um),z (um)\n0,0\n500,40\n1000,0\n1500,40\n2000,0";
const TRIANGLE: &str = "x (um),y (um)\n0,0\n200,300\n400,0";

fn in_millimetres() -> Scene {
    scene(json!({
        "units": { "length": "mm" },
        "domain": { "width": 3, "height": 1 },
        "substrate": 0.1,
        "drops": [circle(1.0, 0.1, 0.3)],
        "angle": 70,
        "end": 0.5,
    }))
}

#[test]
fn a_profile_is_converted_to_the_unit_of_the_scene_and_its_drops_stay() {
    let host = in_millimetres();
    let scene = import_into(PROFILE, "", Some(&host)).scene.unwrap();
    assert_eq!(floor(&scene), [[0.0, 0.08], [0.5, 0.12], [1.0, 0.08], [1.5, 0.12], [2.0, 0.08]]);
    assert_eq!(scene.domain.unwrap().width, 2.0.into());
    assert_eq!(
        (scene.drops, scene.angle, scene.end, scene.units),
        (host.drops, host.angle, host.end, host.units)
    );
}

#[test]
fn a_scene_on_another_scale_lends_its_material_and_says_what_it_loses() {
    let host = preset("four-fold");
    let read = import_into(PROFILE, "", Some(&host));
    assert_mentions(&said(&read, "size"), "drops, solids, step and end are left out");
    let scene = read.scene.unwrap();
    assert_eq!(range(&floor(&scene), 0), [0.0, 2000.0]);
    assert!(matches!(scene.drops[..], [Region::Cap(_)]));
    assert_eq!((scene.tension, scene.parameters), (host.tension, host.parameters));
}

#[test]
fn a_fitted_profile_changes_nothing_but_the_substrate() {
    let host = preset("water-on-glass");
    let level = Simulation::new(&host).unwrap().substrate()[0][1];
    let mut scene = import_into(PROFILE, "size=fit", Some(&host)).scene.unwrap();
    let [lowest, highest] = range(&floor(&scene), 1);
    assert_near(lowest, level - 0.01, 1e-9, "lowest");
    assert_near(highest, level + 0.01, 1e-9, "highest");
    scene.substrate = host.substrate.clone();
    assert_eq!(scene, host);
}

#[test]
fn a_drop_stands_on_an_imported_profile_with_no_gap_beneath() {
    let host = imported(PROFILE, "");
    let scene = import_into(TRIANGLE, "as=drop", Some(&host)).scene.unwrap();
    assert_eq!(scene.substrate, host.substrate);
    assert_eq!(range(&polygon(&scene), 0), [800.0, 1200.0]);
    let measured = Simulation::new(&scene).unwrap().measurements();
    assert_eq!(measured.contacts.len(), 2);
    assert_near(measured.area / 60_000.0, 1.0, 0.005, "area");
}

#[test]
fn a_drop_is_fitted_unless_both_have_units() {
    let width_in = |host: &Scene, options| {
        let [left, right] = range(&polygon(&import_into(TRIANGLE, options, Some(host)).scene?), 0);
        Ok::<f64, Error>(right - left)
    };
    let plain = preset("water-on-glass");
    assert_near(width_in(&in_millimetres(), "as=drop").unwrap(), 0.4, 1e-6, "true");
    assert_near(width_in(&plain, "as=drop").unwrap(), 1.0 / 3.0, 1e-6, "fitted");
    assert_eq!(width_in(&plain, "as=drop size=true").unwrap_err().field, "--size");
}
