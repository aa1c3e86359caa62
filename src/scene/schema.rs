//! The published JSON Schema is generated from the scene's types. `UPDATE_SCHEMA=1 cargo test schema` rewrites it.

use schemars::{JsonSchema, schema_for};

use super::Scene;

/// A formula, or a plain number.
#[derive(JsonSchema)]
#[schemars(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
pub enum Formula {
    Text(String),
    Number(f64),
}

#[test]
fn published_schema_matches_the_types() {
    let mut schema = schema_for!(Scene).to_value();
    schema["description"] = "A wetting problem for dewet, and how to solve it.".into();
    schema["required"] = ["drops"].into();
    schema["properties"]["version"]["const"] = super::VERSION.into();
    schema["properties"]["$schema"] = serde_json::json!({ "type": "string" });
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/www/public/scene.schema.json");
    if std::env::var_os("UPDATE_SCHEMA").is_some() {
        std::fs::write(path, format!("{schema:#}\n")).unwrap();
    }
    let published: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    assert_eq!(published, schema);
}
