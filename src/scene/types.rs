//! What a scene holds. The JSON that is written, the schema and the TypeScript types all follow from this.
//!
//! A new field is declared here and read in `read.rs`, which gives its default. It must not be written
//! while it has that default, so that earlier releases still open the scenes that do not use it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Method;
#[cfg(all(test, unix))]
use super::schema;
use crate::geometry::Sides;
use crate::physics::{Keep, Motion, Units};

/// A wetting problem, and how to solve it.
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
    /// The domain's size and sides. Without it, the unit square, periodic in x.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub domain: Option<Rectangle>,
    /// What the scene's numbers, and the results, are in.
    #[serde(skip_serializing_if = "Units::are_unnamed")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub units: Units,
    /// The solid lies below this, and above the domain. By default it is 0 with a `domain`, and otherwise 0.25.
    /// With `null` there is no solid, and y is periodic too.
    pub substrate: Option<Substrate>,
    /// What joins the solid. Later entries act on earlier ones.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub solids: Vec<Solid>,
    /// The liquid, less the solid. Later entries act on earlier ones.
    pub drops: Vec<Region>,
    /// The liquid's area at the start, or about an axis its volume. What `drops` draws is swollen or shrunk to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<Quantity>,
    /// The tension σ(θ) of each interface. Those of the solid may also depend on x and y.
    pub tension: Interfaces,
    /// σ_VL from facet energies or from a table, in place of its formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crystal: Option<Crystal>,
    /// In degrees. σ_VL becomes its convex hull, smoothed over this angle. Without it, 1 for a crystal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounding: Option<Quantity>,
    /// The contact angle, in place of the solid's tensions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub angle: Option<Angle>,
    /// The liquid's weight. Without it, there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gravity: Option<Gravity>,
    /// What is kept. Without it, the total; or each body's own, with gravity or diffusion.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub keep: Option<Keep>,
    /// What is kept, as a multiple of the start: a formula in t.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volume: Option<Quantity>,
    /// The law of motion.
    #[serde(skip_serializing_if = "Motion::is_curvature")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub motion: Motion,
    /// The mobility m(θ) of each interface.
    pub mobility: Interfaces,
    /// The numerical method. By default `front` with a `domain` or beyond the paper's model, and otherwise `median`.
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

/// A number, or a formula of the scene's parameters.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Quantity {
    /// A plain number.
    Number(f64),
    /// A formula.
    Formula(String),
}

impl Quantity {
    pub(crate) fn as_number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Formula(_) => None,
        }
    }
}

impl Default for Quantity {
    fn default() -> Self {
        Self::Number(0.0)
    }
}

impl From<f64> for Quantity {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

/// A contact angle in degrees. It may depend on x and y.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Angle {
    /// Young's angle.
    Young(Quantity),
    /// Between these two, a contact does not move.
    Range {
        /// The angle at which a contact advances over dry solid.
        advancing: Quantity,
        /// The angle at which it recedes. It is no greater.
        receding: Quantity,
    },
}

impl From<f64> for Angle {
    fn from(degrees: f64) -> Self {
        Self::Young(degrees.into())
    }
}

/// A tension with facets.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Crystal {
    /// A cubic crystal, as a long ridge. y is `up`, and x is `up` × `zone`.
    Cubic {
        /// The energy of each family of facets, by its Miller indices, such as `111`.
        facets: BTreeMap<String, Quantity>,
        /// The direction that points away from the substrate. Without it, [0, 0, 1].
        #[serde(skip_serializing_if = "Option::is_none")]
        up: Option<Direction>,
        /// The direction along which the ridge runs. It is normal to `up`. Without it, one is chosen.
        #[serde(skip_serializing_if = "Option::is_none")]
        zone: Option<Direction>,
    },
    /// Any crystal, by the half-planes that bound its Wulff shape.
    Table {
        /// Rows of θ in degrees and σ, round the whole turn.
        table: Vec<[Quantity; 2]>,
    },
}

/// A direction in a cubic crystal.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Direction {
    /// Along the cube's three axes. They need not be whole numbers.
    Indices([Quantity; 3]),
    /// Miller indices, such as `1-10`.
    Text(String),
}

/// The liquid's weight. With `units` it is in SI; without, in plain numbers.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Gravity {
    /// The liquid's less the vapour's, so a bubble's is negative.
    pub density: Quantity,
    /// That of free fall.
    #[cfg_attr(all(test, unix), schemars(default = "schema::acceleration"))]
    pub acceleration: Quantity,
    /// In degrees. A positive one pulls towards +x, and 180 hangs a drop from the substrate. It may depend on t.
    #[cfg_attr(all(test, unix), schemars(default))]
    pub tilt: Quantity,
}

impl Default for Gravity {
    fn default() -> Self {
        Self { density: 0.0.into(), acceleration: 9.80665.into(), tilt: 0.0.into() }
    }
}

/// The domain: a rectangle from the origin.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Rectangle {
    /// Its size in x.
    pub width: Quantity,
    /// Its size in y: from a thousandth of the width to ten times it.
    pub height: Quantity,
    /// What lies beyond x = 0 and the width.
    pub sides: Sides,
}

impl Default for Rectangle {
    fn default() -> Self {
        Self { width: 1.0.into(), height: 1.0.into(), sides: Sides::Periodic }
    }
}

/// A part of the solid, besides the substrate.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Solid {
    /// A disc.
    Circle {
        /// Its centre.
        center: [Quantity; 2],
        /// Its radius.
        radius: Quantity,
    },
    /// A polygon. It may run either way round, and cross itself.
    Polygon(Vec<[Quantity; 2]>),
    /// A polygon that is taken away from the solids listed before it.
    Hole(Vec<[Quantity; 2]>),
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
        /// From left to right, within the width. Between periodic sides, the last joins the first.
        points: Vec<[f64; 2]>,
    },
}

/// A part of the initial liquid.
#[derive(Clone, Debug, PartialEq, Serialize)]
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
    /// A layer on the substrate.
    Film(Film),
    /// A drop that sits on the substrate, at about Young's angle or the advancing one.
    Cap(Cap),
    /// A disc, a polygon or a hole with a formula among its numbers. It is written as a solid is.
    #[serde(untagged)]
    #[cfg_attr(all(test, unix), schemars(untagged))]
    Parametric(Solid),
}

/// A layer of liquid on the substrate.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Film {
    /// Measured straight up. It may depend on x, and there is no liquid where it is not above zero.
    pub thickness: Quantity,
    /// The x at which it starts. Without it, 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<Quantity>,
    /// The x at which it ends. Without it, the width.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<Quantity>,
}

/// A drop on the substrate.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Cap {
    /// The middle of its base. Without it, that of the domain, or the axis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<Quantity>,
    /// Its area, or about an axis its volume.
    pub size: Quantity,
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
