//! The versioned input: one document for the page, a link, the command and the library.

mod document;
mod floor;
mod link;
mod liquid;
mod presets;
mod problem;
mod read;
#[cfg(all(test, unix))]
mod schema;

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::Serialize;

pub use presets::Preset;
pub(crate) use problem::check_count;

use crate::error::{Error, Result};
use crate::message::{printable, quote, suggest};

const VERSION: u32 = 1;

/// A wetting problem, and how to solve it. The domain is the unit square, periodic in x.
///
/// The fields may be set freely; they are checked when a simulation is made from them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object, missing_as_null))]
#[cfg_attr(
    all(test, unix),
    derive(schemars::JsonSchema),
    schemars(default = "Scene::empty", deny_unknown_fields)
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

/// A numerical method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Our variant of the median filter, with mirrored contact points. First order.
    #[default]
    Median,
    /// Guo and Esedoğlu's fast vectorial median filter. Order ½.
    Vectorial,
    /// Their Algorithm 3 as printed, which sorts samples.
    Sorted,
    /// Their Algorithm 2: threshold dynamics, by FFT.
    Threshold,
    /// Front tracking. The most accurate, but it stops at a change of topology.
    Front,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Median, Self::Vectorial, Self::Sorted, Self::Threshold, Self::Front];

    fn name(self) -> &'static str {
        ["median", "vectorial", "sorted", "threshold", "front"][self as usize]
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let names = || Self::ALL.iter().map(|method| method.name());
        Self::ALL.iter().copied().find(|method| method.name().eq_ignore_ascii_case(text.trim())).ok_or_else(
            || {
                let all = names().collect::<Vec<_>>().join(", ");
                Error::input(
                    "method",
                    format!(
                        "unknown method {}; {} The methods are {all}",
                        quote(text),
                        suggest(text, names())
                    ),
                )
            },
        )
    }
}

impl Scene {
    /// The most bytes that a scene may take, as a file, as a link or unpacked from one.
    pub const MOST_BYTES: usize = 4 << 20;

    /// The defaults, which are part of version 1.
    fn empty() -> Self {
        Self {
            version: VERSION,
            title: String::new(),
            parameters: BTreeMap::new(),
            substrate: Some(Substrate::Formula("0.25".into())),
            drops: Vec::new(),
            tension: Interfaces::default(),
            mobility: Interfaces::default(),
            method: Method::default(),
            grid: 400,
            dt: None,
            end: None,
            radii: None,
            samples: None,
        }
    }

    /// Reads a scene document, or a link to a scene or a preset.
    ///
    /// A document is JSON in UTF-8 or UTF-16, and may have comments, trailing commas, keys in any
    /// case and numbers in quotes.
    pub fn parse(source: impl AsRef<[u8]>) -> Result<Self> {
        let text = document::decode(source.as_ref())?;
        link::read(&text).unwrap_or_else(|| read::scene(&text))
    }

    /// Reads a scene that is already a tree of values, such as a JavaScript object.
    pub(crate) fn from_tree<'a>(tree: impl serde::Deserializer<'a>) -> Result<Self> {
        let tree = serde::Deserialize::deserialize(tree);
        read::from_tree(&tree.map_err(|error| {
            Error::input("scene", format!("it is not plain data: {}", printable(&error.to_string())))
        })?)
    }

    /// The scene as a JSON document, one field to a line.
    pub fn to_json(&self) -> String {
        document::spread(&self.to_compact_json())
    }

    fn to_compact_json(&self) -> String {
        // Writing to a string cannot fail, and every key is text.
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The `#scene=…` that, put after the page's address, opens this scene.
    pub fn to_link(&self) -> String {
        link::write(&self.to_compact_json())
    }

    /// Changes a parameter that the scene already has.
    pub fn set_parameter(&mut self, name: &str, value: f64) -> Result<()> {
        let Some(slot) = self.parameters.get_mut(name) else {
            let hint = suggest(name, self.parameters.keys().map(String::as_str));
            return Err(Error::input(
                "parameters",
                format!("the scene has no parameter {}; {hint}", quote(name)),
            ));
        };
        *slot = value;
        Ok(())
    }
}
