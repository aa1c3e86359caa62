//! The defaults that the types do not tell: `null` stands for one, and two of them depend on other fields.

use serde_json::{Value, json};

use crate::scene::Scene;

/// Lets every member that may be left out be `null`, at any depth.
pub fn allow_null(schema: &mut Value) {
    let required = schema.get("required").and_then(Value::as_array).cloned().unwrap_or_default();
    for (key, member) in schema.get_mut("properties").and_then(Value::as_object_mut).into_iter().flatten() {
        if !required.contains(&json!(key)) {
            add_null(member);
        }
    }
    match schema {
        Value::Object(members) => members.values_mut().for_each(allow_null),
        Value::Array(items) => items.iter_mut().for_each(allow_null),
        _ => {}
    }
}

/// One that is an `Option` has it already.
fn add_null(schema: &mut Value) {
    let schema = schema.as_object_mut().unwrap();
    if let Some(reference) = schema.remove("$ref") {
        schema.insert("anyOf".into(), json!([{ "$ref": reference }, { "type": "null" }]));
    }
    if let Some(constant) = schema.remove("const") {
        schema.insert("enum".into(), json!([constant, null]));
    }
    if let Some(name) = schema.get_mut("type").filter(|own| own.is_string()) {
        *name = json!([name, "null"]);
    }
}

/// The fields that make `front` the default: each with what it must be to do so, and an example.
fn beyond_the_paper() -> Vec<(&'static str, Value, Value)> {
    let given = || json!({ "not": { "type": "null" } });
    vec![
        ("domain", given(), json!({})),
        (
            "solids",
            json!({ "type": "array", "minItems": 1 }),
            json!([{ "circle": { "center": [0, 1], "radius": 0.1 } }]),
        ),
        ("crystal", given(), json!({ "facets": { "100": 1 } })),
        ("rounding", given(), json!(1)),
        ("angle", json!({ "type": "object" }), json!({ "advancing": 100, "receding": 80 })),
        ("gravity", given(), json!({ "density": 1 })),
        ("keep", given(), json!("each")),
        ("volume", given(), json!("1 + t")),
        ("motion", json!({ "const": "diffusion" }), json!("diffusion")),
    ]
}

/// A formula that is not of period π also makes `front` the default, which no schema can tell.
pub fn add_dependent(schema: &mut Value) {
    for field in ["drops", "substrate", "method"] {
        schema["properties"][field].as_object_mut().unwrap().remove("default");
    }
    let has = |field: &str, test: Value| json!({ "required": [field], "properties": { field: test } });
    let default = |field: &str, value: &str| json!({ "properties": { field: { "default": value } } });
    let beyond: Vec<Value> =
        beyond_the_paper().into_iter().map(|(field, test, _)| has(field, test)).collect();
    schema["allOf"] = json!([
        { "if": has("domain", json!({ "type": "object" })), "then": default("substrate", "0"), "else": default("substrate", "0.25") },
        { "if": { "anyOf": beyond }, "then": default("method", "front"), "else": default("method", "median") },
    ]);
}

fn as_read(field: &str, value: &Value) -> Value {
    let mut document = json!({ "drops": [] });
    document[field] = value.clone();
    serde_json::to_value(Scene::parse(document.to_string()).unwrap()).unwrap()
}

#[test]
fn dependent_defaults_are_the_readers() {
    let schema = super::complete();
    let default =
        |rule: usize, arm: &str, field: &str| &schema["allOf"][rule][arm]["properties"][field]["default"];
    let plain = as_read("angle", &json!(60));
    assert_eq!(&plain["substrate"], default(0, "else", "substrate"));
    assert_eq!(&as_read("domain", &json!({}))["substrate"], default(0, "then", "substrate"));
    assert_eq!(&plain["method"], default(1, "else", "method"));
    for (field, _, example) in beyond_the_paper() {
        assert_eq!(&as_read(field, &example)["method"], default(1, "then", "method"), "{field}");
    }
}

#[test]
fn a_field_may_be_null_exactly_where_the_reader_takes_that() {
    let schema = super::complete();
    for (field, own) in schema["properties"].as_object().unwrap() {
        let allows = own["type"][1] == "null" || own["anyOf"][1]["type"] == "null";
        let mut document = json!({ "drops": [] });
        document[field] = Value::Null;
        assert_eq!(allows, Scene::parse(document.to_string()).is_ok(), "{field}");
    }
}
