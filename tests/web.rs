//! The bindings, in a browser: `wasm-pack test --headless --chrome`.
#![cfg(target_arch = "wasm32")]

use dewet::{JsSimulation as Simulation, Method, Preset, l1_distance};
use js_sys::{JSON, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn object(fields: &str) -> JsValue {
    JSON::parse(&format!(
        r#"{{"drops": [{{"circle": {{"center": [0.5, 0.25], "radius": 0.12}}}}], "grid": 200, {fields}}}"#
    ))
    .unwrap()
}

fn get(value: &JsValue, path: &str) -> JsValue {
    path.split('.').fold(value.clone(), |value, key| Reflect::get(&value, &key.into()).unwrap())
}

fn measured(simulation: &Simulation, path: &str) -> f64 {
    get(&simulation.measurements().unwrap().into(), path).as_f64().unwrap()
}

#[wasm_bindgen_test]
fn steps_to_youngs_angle_and_resets() {
    let mut simulation =
        Simulation::new(object(r#""tension": {"vs": 1.5}, "end": 0.04"#).unchecked_ref()).unwrap();
    assert_eq!(simulation.step(Some(1000.0), None), Ok(200));
    assert!(simulation.finished());
    assert_eq!(simulation.time(), 0.04);
    assert!((measured(&simulation, "contacts.0.angle") - 60.0).abs() < 1.0);
    assert!((measured(&simulation, "area") / measured(&simulation, "initial_area") - 1.0).abs() < 1e-7);
    simulation.reset(None).unwrap();
    assert!((measured(&simulation, "contacts.0.angle") - 90.0).abs() < 0.1);
    assert_eq!(simulation.time(), 0.0);
    assert_eq!(simulation.step(Some(1000.0), Some(0.0)), Ok(1));
}

#[wasm_bindgen_test]
fn bad_input_throws_and_leaves_the_simulation_usable() {
    let mut simulation = Simulation::new(JsValue::from("#preset=sinusoid").unchecked_ref()).unwrap();
    simulation.step(None, None).unwrap();
    let error = simulation.reset(Some(object(r#""tension": {"vl": "1 + cso(θ)"}"#).into())).unwrap_err();
    assert!(error.is_instance_of::<js_sys::Error>());
    assert!(get(&error, "message").as_string().unwrap().contains("`cos`"));
    assert_eq!(
        [get(&error, "field"), get(&error, "position")],
        [JsValue::from("tension.vl"), JsValue::from(4)]
    );

    let cyclic = object(r#""title": """#);
    Reflect::set(&cyclic, &"title".into(), &cyclic).unwrap();
    for source in [cyclic, JsValue::from(3), js_sys::Function::default().into()] {
        assert_eq!(get(&simulation.reset(Some(source.into())).unwrap_err(), "field"), "scene");
    }
    assert_eq!(get(&simulation.step(Some(-1.0), None).unwrap_err(), "field"), "count");
    simulation.step(None, None).unwrap();
    assert_eq!(measured(&simulation, "steps"), 2.0);
}

/// The L1 error on `sinusoid` after 16 steps.
fn error_of(method: Method) -> f64 {
    let point =
        |line: &str| <[&str; 2]>::from(line.split_once(',').unwrap()).map(|value| value.parse().unwrap());
    let reference = [include_str!("reference/sinusoid.csv").lines().skip(1).map(point).collect()];
    let mut scene = Preset::named("sinusoid").unwrap().scene().unwrap();
    scene.method = method;
    scene.dt = Some(0.004 / 16.0);
    let mut simulation = Simulation::new(JsValue::from(scene.to_json()).unchecked_ref()).unwrap();
    simulation.step(Some(16.0), None).unwrap();
    let outlines: Vec<Vec<[f64; 2]>> =
        serde_wasm_bindgen::from_value(simulation.outlines().unwrap().into()).unwrap();
    l1_distance(&outlines, &reference)
}

#[wasm_bindgen_test]
fn median_matches_the_reference_outline() {
    let error = error_of(Method::Median);
    assert!(error < 2e-4, "{error}");
}

#[wasm_bindgen_test]
fn vectorial_matches_the_reference_outline() {
    let error = error_of(Method::Vectorial);
    assert!(error < 1.64e-3, "{error}");
}

#[wasm_bindgen_test]
fn threshold_matches_the_reference_outline() {
    let error = error_of(Method::Threshold);
    assert!(error < 3e-3, "{error}");
}

#[wasm_bindgen_test]
fn a_property_that_is_undefined_is_left_out() {
    let source = object(r#""parameters": {}"#);
    let drop = get(&source, "drops.0");
    for (holder, key) in [(&source, "substrate"), (&get(&source, "parameters"), "a"), (&drop, "polygon")] {
        Reflect::set(holder, &key.into(), &JsValue::UNDEFINED).unwrap();
    }
    let mut simulation = Simulation::new(source.unchecked_ref()).unwrap();
    assert_eq!(get(&simulation.scene().unwrap().into(), "substrate"), "0.25");
    simulation.reset(Some(object(r#""substrate": null"#).into())).unwrap();
    assert!(get(&simulation.scene().unwrap().into(), "substrate").is_null());
}

#[wasm_bindgen_test]
fn settles_in_the_scenes_units_and_gives_the_solid() {
    let text = r#"{"domain": {"width": 50, "height": 30}, "substrate": 2, "method": "front", "end": 1,
                   "drops": [{"film": {"thickness": 8, "from": 15, "to": 35}}]}"#;
    let mut simulation = Simulation::new(JSON::parse(text).unwrap().unchecked_ref()).unwrap();
    assert_eq!(simulation.settle(), Ok(true));
    let radius = (2.0 * 160.0 / std::f64::consts::PI).sqrt();
    assert!((measured(&simulation, "bodies.0.height") - radius).abs() < 1e-3);
    let solid: Vec<Vec<[f64; 2]>> =
        serde_wasm_bindgen::from_value(simulation.solid().unwrap().into()).unwrap();
    assert!((l1_distance(&solid, &[]) - 100.0).abs() < 1e-6);
}
