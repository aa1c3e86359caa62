//! What a scene holds. The JSON that is written, the schema and the TypeScript types all follow from this.
//!
//! A new field is declared here and read in `read.rs`, which gives its default. It must not be written
//! while it has that default, so that earlier releases still open the scenes that do not use it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Method;
#[cfg(all(test, unix))]
use super::schema;

/// A wetting problem, and how to solve it. The domain is the unit square, periodic in x.
///
/// The fields may be set freely; they are checked when a simulation is made from them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object, missing_as_null))]
#[cfg_attr(
    all(test, unix),
    derive(schemars::JsonSchema),
    schemars(default = "schema::defaults", deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Scene {
    /// The version of the format.
    pub(crate) version: u32,
    /// A name for people to read.
    #[serde(skip_serializing_if = "String::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub title: String,
    /// Numbers that formulas may use by name.
    pub parameters: BTreeMap<String, f64>,
    /// The solid lies below this, and above y = 1. Without one, y is periodic too.
    pub substrate: Option<Substrate>,
    /// The liquid, less the solid. Later entries act on earlier ones.
    pub drops: Vec<Region>,
    /// The tension σ(θ) of each interface. Those of the solid may also depend on x.
    pub tension: Interfaces,
    /// The mobility m(θ) of each interface.
    pub mobility: Interfaces,
    /// The numerical method.
    pub method: Method,
    /// Cells across the domain; for `front`, nodes along the interface.
    pub grid: usize,
    /// The time step. It is shortened just enough to land on `end`. Without it, one is chosen.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dt: Option<f64>,
    /// The time at which the run stops.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<f64>,
    /// For `vectorial` and `sorted`: the radii of one circle or two, in units of √(2·dt). Without them, two are chosen.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radii: Option<Vec<f64>>,
    /// For `sorted`: the samples on each circle. Without it, 100.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub samples: Option<usize>,
}

/// The surface of the solid.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Substrate {
    /// Its height, as a formula in x.
    Formula(#[cfg_attr(all(test, unix), schemars(with = "schema::Formula"))] String),
    /// A broken line.
    Points {
        /// From left to right, with 0 ≤ x ≤ 1. The last joins the first across the seam.
        points: Vec<[f64; 2]>,
    },
}

/// A part of the initial liquid.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Region {
    /// A disc of liquid.
    Circle {
        /// Its centre.
        center: [f64; 2],
        /// Its radius.
        radius: f64,
    },
    /// A polygon of liquid. It may run either way round, and cross itself.
    Polygon(Vec<[f64; 2]>),
    /// A polygon that is taken away from the liquid listed before it.
    Hole(Vec<[f64; 2]>),
}

/// A formula for each interface.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Interfaces {
    /// Between vapour and liquid.
    #[cfg_attr(all(test, unix), schemars(with = "schema::Formula"))]
    pub vl: String,
    /// Between liquid and solid.
    #[cfg_attr(all(test, unix), schemars(with = "schema::Formula"))]
    pub ls: String,
    /// Between vapour and solid.
    #[cfg_attr(all(test, unix), schemars(with = "schema::Formula"))]
    pub vs: String,
}

impl Default for Interfaces {
    fn default() -> Self {
        Self { vl: "1".into(), ls: "1".into(), vs: "1".into() }
    }
}
