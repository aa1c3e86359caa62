//! Values and errors, to Python and from it.

use std::ffi::CString;

use numpy::ndarray::Array2;
use numpy::{IntoPyArray, PyArray2};
use pyo3::call::PyCallArgs;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyInt, PyMapping, PySequence, PyString};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Number, Value};

use crate::message::{printable, quote};
use crate::{Error, ErrorKind};

/// A scene needs 5 levels. The limit ends a list that holds itself.
const DEEPEST_NESTING: usize = 16;

pub type Object<'py> = Bound<'py, PyAny>;
pub type Rings<'py> = Vec<Bound<'py, PyArray2<f64>>>;

fn class<'py>(py: Python<'py>, name: &str) -> PyResult<Object<'py>> {
    py.import("dewet._errors")?.getattr(name)
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        let name = match error.kind {
            ErrorKind::Input => "InputError",
            ErrorKind::Stopped => "StoppedError",
        };
        let arguments = (error.to_string(), error.field, error.message, error.position);
        Python::attach(|py| match class(py, name).and_then(|class| class.call1(arguments)) {
            Ok(exception) => Self::from_value(exception),
            Err(failure) => failure,
        })
    }
}

/// Gives each as a `Note`, at the caller's line.
pub fn warn(py: Python, notes: &[String]) -> PyResult<()> {
    for note in notes {
        PyErr::warn(py, &class(py, "Note")?, &CString::new(note.replace('\0', " "))?, 1)?;
    }
    Ok(())
}

pub fn arrays(py: Python<'_>, rings: Vec<Vec<[f64; 2]>>) -> Rings<'_> {
    rings.into_iter().map(|ring| Array2::from(ring).into_pyarray(py)).collect()
}

/// Text that a notebook shows as a picture.
pub fn picture(py: Python<'_>, svg: String) -> PyResult<Object<'_>> {
    py.import("dewet._svg")?.call_method1("Svg", (svg,))
}

/// Calls a `function` of `dewet._tables`. What that refuses is bad input in `field`.
pub fn tabulate<'py>(
    py: Python<'py>,
    field: &str,
    function: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Object<'py>> {
    py.import("dewet._tables")?.call_method1(function, arguments).map_err(|error| {
        let is_refusal = error.is_instance_of::<PyValueError>(py);
        if is_refusal { Error::input(field, error.value(py).to_string()).into() } else { error }
    })
}

/// A list of rings, or one ring alone.
pub fn outline(name: &str, value: &Object) -> PyResult<Vec<Vec<[f64; 2]>>> {
    let tree = plain(name, value)?;
    let rings = Vec::deserialize(&tree).or_else(|_| Vec::deserialize(&tree).map(|ring| vec![ring]));
    Ok(rings.map_err(|_| Error::input(name, "expected an array of shape (n, 2), or a list of them"))?)
}

/// By way of JSON, so that the names and the numbers are the command's.
pub fn dict<'py>(py: Python<'py>, value: &impl Serialize) -> PyResult<Object<'py>> {
    let json = serde_json::to_string(value).map_err(|error| PyValueError::new_err(error.to_string()))?;
    py.import("json")?.call_method1("loads", (json,))
}

/// An argument as the Rust type that it stands for. `wanted` describes that.
pub fn argument<T: DeserializeOwned>(name: &str, value: &Object, wanted: &str) -> PyResult<T> {
    serde_json::from_value(plain(name, value)?)
        .map_err(|_| Error::input(name, format!("expected {wanted}")).into())
}

/// Python's and NumPy's data as JSON's. `path` is the field that it is given for, and is empty for a whole scene.
pub fn plain(path: &str, value: &Object) -> PyResult<Value> {
    at_depth(path, value, 0)
}

fn at_depth(path: &str, value: &Object, depth: usize) -> PyResult<Value> {
    let refuse =
        |message: String| Err(Error::input(if path.is_empty() { "scene" } else { path }, message).into());
    if depth > DEEPEST_NESTING {
        return refuse("it is nested too deeply, or holds itself".into());
    }
    if value.is_none() {
        return Ok(Value::Null);
    }
    if let Ok(boolean) = value.cast::<PyBool>() {
        return Ok(boolean.is_true().into());
    }
    if let Ok(text) = value.cast::<PyString>() {
        return Ok(text.to_string_lossy().into());
    }
    if let Ok(mapping) = value.cast::<PyMapping>() {
        return members(path, mapping, depth);
    }
    if value.cast::<PySequence>().is_ok() && !value.is_instance_of::<PyBytes>() {
        return items(path, value, depth);
    }
    // A data frame. The rows of a crystal's `table` are θ and σ, and any others are points.
    if value.hasattr("columns")? && value.hasattr("to_numpy")? {
        let pairs = tabulate(value.py(), path, "to_pairs", (value, !path.ends_with("table")))?;
        return items(path, &pairs, depth);
    }
    // NumPy's numbers and arrays, and pandas's series. A long double stays as it is.
    if value.hasattr("tolist")? {
        let own = value.call_method0("tolist")?;
        if !own.get_type().is(value.get_type()) {
            return at_depth(path, &own, depth + 1);
        }
    }
    if let Ok(number) = value.extract::<f64>() {
        return match Number::from_f64(number) {
            Some(number) => Ok(number.into()),
            None => refuse(format!("expected a finite number, but found `{number}`")),
        };
    }
    if value.is_instance_of::<PyInt>() {
        return refuse("the number is too large".into());
    }
    let found = quote(&value.get_type().name()?.to_string_lossy());
    refuse(format!("expected a number, text, a list, an array or a dict, but found {found}"))
}

fn items(path: &str, sequence: &Object, depth: usize) -> PyResult<Value> {
    let mut list = Vec::new();
    for (index, item) in sequence.try_iter()?.enumerate() {
        list.push(at_depth(&format!("{path}[{index}]"), &item?, depth + 1)?);
    }
    Ok(list.into())
}

fn members(path: &str, mapping: &Bound<PyMapping>, depth: usize) -> PyResult<Value> {
    let mut object = Map::new();
    for item in mapping.items()? {
        // Any key is taken as its text, as a facet may be written 111.
        let (key, value): (Object, Object) = item.extract()?;
        let key = key.str()?.to_string_lossy().into_owned();
        let path = if path.is_empty() { printable(&key) } else { format!("{path}.{}", printable(&key)) };
        if object.insert(key, at_depth(&path, &value, depth + 1)?).is_some() {
            return Err(Error::input(&path, "the key is repeated; keep one").into());
        }
    }
    Ok(object.into())
}
