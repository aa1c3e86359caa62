//! The published JSON Schema is generated from the scene's types. `UPDATE_SCHEMA=1 cargo test schema` rewrites it.

mod defaults;
mod limits;

use schemars::{JsonSchema, schema_for};
use serde_json::{Map, Value, json};

use super::Scene;

/// A formula, or a plain number.
#[derive(JsonSchema)]
#[schemars(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
pub enum Formula {
    Text(String),
    Number(f64),
}

/// The scene that the reader makes of nothing, which gives the schema its defaults.
pub fn defaults() -> Scene {
    Scene::parse(r#"{"drops": []}"#).unwrap()
}

pub fn acceleration() -> super::Quantity {
    super::Gravity::default().acceleration
}

/// As far as it follows from the types.
fn generate() -> Value {
    let mut schema = schema_for!(Scene).to_value();
    schema["description"] = "A wetting problem for dewet, and how to solve it.".into();
    schema["required"] = ["drops"].into();
    schema["properties"]["version"]["const"] = super::VERSION.into();
    schema
}

/// With what only the reader and the checks know.
fn complete() -> Value {
    let mut schema = generate();
    schema["properties"]["$schema"] = json!({ "type": "string" });
    defaults::allow_null(&mut schema);
    defaults::add_dependent(&mut schema);
    limits::add(&mut schema);
    schema
}

#[test]
fn published_schema_matches_the_types() {
    let schema = complete();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/www/public/scene.schema.json");
    if std::env::var_os("UPDATE_SCHEMA").is_some() {
        std::fs::write(path, format!("{schema:#}\n")).unwrap();
    }
    let published: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    assert_eq!(published, schema);
}

/// The examples come from the types, so a new field is tried without a word here.
#[test]
fn every_field_that_is_written_is_read() {
    let schema = generate();
    let documents = Examples { definitions: &schema["$defs"], made: 0 }.of(&schema);
    assert!(documents.len() >= 20, "only {} examples", documents.len());
    // That default is read, but not written.
    for document in documents.into_iter().filter(|own| own["motion"] != "curvature") {
        let scene = Scene::parse(document.to_string()).unwrap_or_else(|error| panic!("{document}: {error}"));
        let written = serde_json::to_value(scene).unwrap();
        assert!(holds(&written, &document), "{document} was read as {written}");
    }
}

/// Whether `whole` is `part`, but for more members in its objects.
fn holds(whole: &Value, part: &Value) -> bool {
    match (whole, part) {
        (Value::Object(_), Value::Object(members)) => {
            members.iter().all(|(key, member)| holds(&whole[key], member))
        }
        (Value::Array(all), Value::Array(items)) => {
            all.len() == items.len() && all.iter().zip(items).all(|(a, b)| holds(a, b))
        }
        _ => whole == part,
    }
}

/// Makes values that between them use every field and every variant of a schema.
struct Examples<'a> {
    definitions: &'a Value,
    /// Counts the numbers made. No two are equal, so that fields that are swapped show.
    made: u32,
}

impl Examples<'_> {
    fn of(&mut self, schema: &Value) -> Vec<Value> {
        if let Some(constant) = schema.get("const") {
            return vec![constant.clone()];
        }
        if let Some(names) = schema["enum"].as_array() {
            return names.clone();
        }
        if let Some(reference) = schema["$ref"].as_str() {
            return match reference.trim_start_matches("#/$defs/") {
                // One that is given as a number is written back as text.
                "Formula" => self.of_type("string", schema),
                name => self.of(&self.definitions[name]),
            };
        }
        if let Some(variants) = schema["oneOf"].as_array().or(schema["anyOf"].as_array()) {
            return variants.iter().flat_map(|variant| self.of(variant)).collect();
        }
        // An optional field has the types [T, "null"].
        self.of_type(schema["type"].as_str().or(schema["type"][0].as_str()).unwrap(), schema)
    }

    fn of_type(&mut self, name: &str, schema: &Value) -> Vec<Value> {
        self.made += 1;
        match name {
            "null" => vec![Value::Null],
            "boolean" => vec![json!(true), json!(false)],
            "integer" => vec![json!(self.made)],
            "number" => vec![json!(f64::from(self.made) + 0.5)],
            "string" => vec![json!(format!("{}*x", self.made))],
            "array" => self.lists(schema),
            "object" => self.objects(schema),
            other => panic!("no example of the type {other}"),
        }
    }

    fn lists(&mut self, schema: &Value) -> Vec<Value> {
        match schema["minItems"].as_u64() {
            Some(length) => vec![(0..length).map(|_| self.of(&schema["items"]).remove(0)).collect()],
            None => self.of(&schema["items"]).into_iter().map(|item| json!([item])).collect(),
        }
    }

    /// Each has the required members, and one example of one member.
    fn objects(&mut self, schema: &Value) -> Vec<Value> {
        let Some(properties) = schema["properties"].as_object() else {
            return self
                .of(&schema["additionalProperties"])
                .into_iter()
                .map(|value| json!({ "a": value }))
                .collect();
        };
        let mut required = Map::new();
        for key in schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str) {
            required.insert(key.into(), self.of(&properties[key]).remove(0));
        }
        let mut objects = Vec::new();
        for (key, property) in properties {
            for example in self.of(property) {
                let mut object = required.clone();
                object.insert(key.clone(), example);
                objects.push(object.into());
            }
        }
        objects
    }
}
