//! Scenes from what a user has: a dict, a name, a file, a link or a table.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyMapping, PyString};
use serde_json::Value;

use super::convert::{Object, dict, plain, tabulate, warn};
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
        let name = path(source)?;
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

fn path(source: &Object) -> PyResult<PathBuf> {
    source.extract().or_else(|_| {
        let found = quote(&source.get_type().name()?.to_string_lossy());
        let message = format!("expected a dict, a path, a preset's name, JSON or a link, but found {found}");
        Err(Error::input("scene", message).into())
    })
}

/// The name and the description of every preset.
#[pyfunction]
pub fn presets(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    Preset::ALL.iter().map(|preset| (preset.name, preset.description)).into_py_dict(py)
}

/// Turns a table, as a path, bytes, an array or a data frame, into a scene: a new one, or a copy of `into` with another
/// substrate, drop or tension. Returns the scene as a dict, and all that was assumed, each with the option that
/// overrides it.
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
    let bytes = bytes_of(table)?;
    let imported = py.detach(|| import.read(bytes, into.as_ref()));
    let scene = imported.scene.map_err(naming_keyword)?;
    Ok((dict(py, &scene)?, imported.assumptions.iter().map(with_keyword).collect()))
}

fn bytes_of(table: &Object) -> PyResult<Vec<u8>> {
    if let Ok(bytes) = table.cast::<PyBytes>() {
        return Ok(bytes.as_bytes().to_vec());
    }
    let Ok(file) = table.extract::<PathBuf>() else {
        return bytes_of(&tabulate(table.py(), "table", "to_csv", (table,))?);
    };
    let bytes = table.py().detach(|| read_file(&file, Import::MOST_BYTES));
    Ok(bytes.map_err(|error| Error::input("table", format!("cannot read {file:?}: {error}")))?)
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
