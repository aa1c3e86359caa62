//! Keywords that replace a scene's fields.

use std::collections::BTreeMap;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use serde_json::{Map, Value, json};

use super::convert::{argument, plain};
use crate::Scene;
use crate::message::printable;

/// Each keyword replaces the scene's field of that name, but `parameters` changes only those that it names.
///
/// Also returns notes of the keys that are dropped. They wait until the scene has been checked, so that a warning which
/// is raised cannot hide an error.
pub fn with_fields(scene: Scene, fields: Option<&Bound<PyDict>>) -> PyResult<(Scene, Vec<String>)> {
    let Some(fields) = fields else { return Ok((scene, Vec::new())) };
    let (py, before) = (fields.py(), json!(scene));
    let mut tree = before.clone();
    let mut parameters = BTreeMap::<String, f64>::new();
    for (name, value) in fields {
        let name: String = name.extract()?;
        if name != "parameters" {
            tree[&name] = plain(&name, &value)?;
        } else if !value.is_none() {
            parameters = argument(&name, &value, "a dict of numbers, such as {\"length\": 100}")?;
        }
    }
    let mut scene = py.detach(|| Scene::from_tree(&tree))?;
    let notes = py.detach(|| notes_of_dropped_keys(&before, &tree, &json!(scene)));
    for (name, value) in parameters {
        scene.set_parameter(&name, value)?;
    }
    Ok((scene, notes))
}

/// A note for each dict that leaves out a key, and so changes it. `given` is the scene with the keywords in place, and
/// `after` is what was read from that.
fn notes_of_dropped_keys(before: &Value, given: &Value, after: &Value) -> Vec<String> {
    let note = |(field, old): (&String, &Value)| {
        let (old, new) = (old.as_object()?, given[field].as_object()?);
        let is_named = |key: &str| new.keys().any(|own| own.trim().eq_ignore_ascii_case(key));
        let mut dropped: Map<String, Value> = old.clone();
        dropped.retain(|key, value| !is_named(key) && after[field][key] != *value);
        if dropped.is_empty() {
            return None;
        }
        // Keys that could not be kept belong to another form of the field, as `facets` does beside a `table`.
        let mut kept = given.clone();
        kept[field].as_object_mut()?.extend(dropped.clone());
        Scene::from_tree(&kept).ok()?;
        let keys: Vec<String> = dropped
            .iter()
            .map(|(key, value)| format!("\"{key}\": {}", printable(&value.to_string())))
            .collect();
        Some(format!(
            "`{field}` is replaced whole, which drops the scene's {}. Give a key again to keep it, or as None for its \
             default",
            keys.join(", ")
        ))
    };
    before.as_object().into_iter().flatten().filter_map(note).collect()
}
