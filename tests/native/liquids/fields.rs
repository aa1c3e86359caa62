//! The fields of a real liquid: their units, their refusals and the methods that take them.

use dewet::{Scene, l1_distance};

use super::*;

fn refusal(mut document: Value) -> dewet::Error {
    document.as_object_mut().unwrap().entry("drops").or_insert(json!([]));
    Scene::parse(document.to_string()).and_then(|scene| Simulation::new(&scene)).err().expect("a refusal")
}

test_cases!(a_bad_field_is_named_with_its_cause:
    tilted_axis(json!({ "domain": { "sides": "axis" }, "gravity": gravity(1.0, 10.0) }), "gravity.tilt", "no body of revolution"),
    tilting_axis(json!({ "domain": { "sides": "axis" }, "gravity": { "density": 1, "tilt": "t" } }), "gravity.tilt", "0 or 180"),
    leaning_about_axis(json!({ "domain": { "sides": "axis" }, "tension": { "vl": "1 + 0.1*sin(2*theta)" } }), "tension.vl", "same at θ"),
    bare_gravity(json!({ "gravity": 9.81 }), "gravity", "\"density\""),
    no_density(json!({ "gravity": { "tilt": 5 } }), "gravity.density", "required"),
    tilt_in_radians(json!({ "gravity": { "density": 1, "tilt": "2*15°" } }), "gravity.tilt", "degrees already"),
    too_heavy(json!({ "gravity": { "density": 1e30 } }), "gravity", "check the units"),
    unknown_length(json!({ "units": { "length": "px", "tension": "mN/m" }, "gravity": { "density": 1 } }), "units.length", "`px` is not known"),
    no_tension_unit(json!({ "units": { "length": "mm" }, "gravity": { "density": 1 } }), "units.tension", "missing"),
    misspelt_keep(json!({ "keep": "eahc" }), "keep", "did you mean `each`"),
    volume_of_nothing(json!({ "keep": "none", "volume": "1 + t" }), "volume", "one or the other"),
    volume_in_microlitres(json!({ "volume": 5 }), "volume", "must be 1 at t = 0"),
    volume_in_x(json!({ "volume": "1 + x" }), "volume", "only `t`"),
    angles_swapped(json!({ "angle": { "advancing": 85, "receding": 110 } }), "angle.receding", "up to the advancing angle, 85"),
    angles_cross(json!({ "angle": { "advancing": 90, "receding": "180*x^2" } }), "angle.receding", "at x = 0.7"),
    advancing_too_wide(json!({ "angle": { "advancing": 200, "receding": 10 } }), "angle.advancing", "from 0 to 180"),
    one_angle_of_two(json!({ "angle": { "advancing": 85 } }), "angle.receding", "required"),
    cap_too_large(json!({ "domain": { "sides": "axis" }, "drops": [{ "cap": { "size": 4 } }] }), "drops[0].cap.size", "the volume is 4"));
fn a_bad_field_is_named_with_its_cause(document: Value, field: &str, words: &str) {
    let error = refusal(document);
    assert_eq!(error.field, field, "{error}");
    assert!(error.message.contains(words), "{error}");
}

test_methods!(the_papers_methods_refuse_each_by_name: vectorial, sorted, threshold);
fn the_papers_methods_refuse_each_by_name(method: Method) {
    let cases = [
        ("gravity", json!({ "gravity": { "density": 1 } })),
        ("domain.sides", json!({ "domain": { "sides": "axis" } })),
        ("keep", json!({ "keep": "each" })),
        ("keep", json!({ "keep": "none" })),
        ("angle", json!({ "angle": { "advancing": 100, "receding": 80 } })),
        ("volume", json!({ "volume": "1 + t" })),
    ];
    for (field, mut document) in cases {
        document["method"] = json!(method);
        let error = refusal(document);
        assert_eq!(error.field, field, "{error}");
        assert!(error.message.ends_with("use `median` or `front`"), "{error}");
    }
}

#[test]
fn with_units_gravity_is_in_si() {
    // One drop of water, with a millimetre and a mN/m in each set of units.
    let units = [
        ("mm", 1.0, "mN/m", 1.0),
        ("m", 1e-3, "N/m", 1e-3),
        ("um", 1e3, "J/m^2", 1e-3),
        ("cm", 0.1, "dyn/cm", 1.0),
    ];
    let height = |(length, mm, tension, per_metre): (&str, f64, &str, f64), density: f64| {
        let document = json!({
            "domain": { "width": 10.0 * mm, "height": 10.0 * mm, "sides": "axis" }, "units": { "length": length, "tension": tension },
            "drops": [{ "cap": { "size": 200.0 * mm.powi(3) } }], "tension": { "vl": 72.0 * per_metre }, "gravity": { "density": density },
        });
        finished(Method::Front, 100, document).measurements().bodies[0].height / mm
    };
    // With no units the weight is a plain number: 997 kg/m³ weighs 0.997 mN/m for each mm² and m/s².
    let plain = height(("", 1.0, "", 1.0), 0.997);
    assert_near(plain, 3.6, 0.3, "it is well short of a half ball's 4.6");
    units.into_iter().for_each(|own| assert_near(height(own, 997.0), plain, 1e-4, own));
}

#[test]
fn every_new_number_may_be_a_formula_and_a_parameter_hides_t() {
    let after = |parameters: Value, fields: [Value; 5]| {
        let [density, tilt, advancing, receding, volume] = fields;
        let document = json!({
            "parameters": parameters, "drops": [cap(0.5, 0.03)], "gravity": { "density": density, "tilt": tilt },
            "angle": { "advancing": advancing, "receding": receding }, "volume": volume, "end": 0.005,
        });
        finished(Method::Front, 100, document).outlines()
    };
    let numbers = after(json!({}), [json!(8), json!("20°"), json!(100), json!(80), json!(1)]);
    let formulas =
        after(json!({ "a": 10, "t": 2 }), ["4t", "a*t", "90 + a", "90 - a", "t/2"].map(Value::from));
    assert_below(l1_distance(&numbers, &formulas), 1e-12, "L1");
}
