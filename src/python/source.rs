//! Scenes from what a user has: a dict, a name, a file, a link or a table.

use std::collections::BTreeMap;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyMapping, PyString};
use serde_json::{Value, json};

use super::convert::{Object, argument, dict, plain, warn};
use crate::message::quote;
use crate::scene::read_file;
use crate::{Assumption, Error, Import, Preset, Scene};

pub fn scene(source: &Object) -> PyResult<Scene> {
    let py = source.py();
    if source.cast::<PyMapping>().is_ok() {
        let tree = plain("", source)?;
        return Ok(py.detach(|| Scene::from_tree(tree))?);
    }
    let (scene, notes) = if let Some(document) = document(source) {
        py.detach(|| Scene::parse_with_notes(document))?
    } else {
        let name = path("scene", source, "a dict, a path, a preset's name, JSON or a link")?;
        py.detach(|| Scene::open(name))?
    };
    warn(py, &notes)?;
    Ok(scene)
}

/// The source, if it is the scene's own text rather than a name for it.
fn document(source: &Object) -> Option<Vec<u8>> {
    if let Ok(bytes) = source.cast::<PyBytes>() {
        return Some(bytes.as_bytes().to_vec());
    }
    let text = source.cast::<PyString>().ok()?.to_string_lossy();
    let is_json = text.trim_start().starts_with('{') || (text.contains('{') && text.contains('\n'));
    (is_json && !PathBuf::from(&*text).is_file()).then(|| text.as_bytes().to_vec())
}

fn path(field: &str, source: &Object, wanted: &str) -> PyResult<PathBuf> {
    source.extract().or_else(|_| {
        let found = quote(&source.get_type().name()?.to_string_lossy());
        Err(Error::input(field, format!("expected {wanted}, but found {found}")).into())
    })
}

/// Each keyword replaces the scene's field of that name, but `parameters` changes only those that it names.
pub fn with_fields(scene: Scene, fields: Option<&Bound<PyDict>>) -> PyResult<Scene> {
    let Some(fields) = fields else { return Ok(scene) };
    let mut tree = json!(scene);
    let mut parameters = BTreeMap::<String, f64>::new();
    for (name, value) in fields {
        let name: String = name.extract()?;
        if name != "parameters" {
            tree[&name] = plain(&name, &value)?;
        } else if !value.is_none() {
            parameters = argument(&name, &value, "a dict of numbers, such as {\"length\": 100}")?;
        }
    }
    let mut scene = fields.py().detach(|| Scene::from_tree(tree))?;
    for (name, value) in parameters {
        scene.set_parameter(&name, value)?;
    }
    Ok(scene)
}

/// The name and the description of every preset.
#[pyfunction]
pub fn presets(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    Preset::ALL.iter().map(|preset| (preset.name, preset.description)).into_py_dict(py)
}

/// Turns a table, as a path or as bytes, into a scene: a new one, or a copy of `into` with another substrate, drop
/// or tension. Returns the scene as a dict, and all that was assumed, each with the option that overrides it.
///
/// The options are the flags of `dewet import`: `y_unit="nm"`, `crop=(0, 50)`, `as_="drop"`.
#[pyfunction]
#[pyo3(signature = (table, into=None, **options))]
pub fn import_table<'py>(
    table: &Object<'py>,
    into: Option<&Object>,
    options: Option<&Bound<PyDict>>,
) -> PyResult<(Object<'py>, Vec<String>)> {
    let py = table.py();
    let mut import = Import::default();
    for (name, value) in options.into_iter().flatten() {
        let name: String = name.extract()?;
        if let Some(text) = as_option(&plain(&name, &value)?) {
            import.set(&name.trim_end_matches('_').replace('_', "-"), &text).map_err(naming_keyword)?;
        }
    }
    let into = into.map(scene).transpose()?;
    let bytes = match table.cast::<PyBytes>() {
        Ok(bytes) => bytes.as_bytes().to_vec(),
        Err(_) => {
            let file = path("table", table, "a path or bytes")?;
            py.detach(|| read_file(&file, Import::MOST_BYTES))
                .map_err(|error| Error::input("table", format!("cannot read {file:?}: {error}")))?
        }
    };
    let imported = py.detach(|| import.read(bytes, into.as_ref()));
    let scene = imported.scene.map_err(naming_keyword)?;
    Ok((dict(py, &scene)?, imported.assumptions.iter().map(with_keyword).collect()))
}

/// As it would be written after a flag.
fn as_option(value: &Value) -> Option<String> {
    match value {
        Value::Null => None,
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => number.as_f64().map(|number| number.to_string()),
        Value::Array(ends) => {
            Some(ends.iter().map(|end| as_option(end).unwrap_or_default()).collect::<Vec<_>>().join(":"))
        }
        _ => Some(value.to_string()),
    }
}

fn keyword(option: &str) -> String {
    if option == "as" { "as_".into() } else { option.replace('-', "_") }
}

fn naming_keyword(error: Error) -> Error {
    Error { field: error.field.strip_prefix("--").map_or_else(|| error.field.clone(), keyword), ..error }
}

fn with_keyword(Assumption { text, option, value }: &Assumption) -> String {
    let keyword = keyword(option);
    if value.is_empty() { format!("{text} ({keyword})") } else { format!("{text} ({keyword}={value:?})") }
}
