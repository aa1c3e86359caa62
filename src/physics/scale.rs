//! Between the solver's lengths, which are in widths of the domain, and the scene's own.
//!
//! Times and tensions are the scene's throughout. To keep them so, mobilities are divided by the width squared,
//! or under diffusion by its fourth power.

use serde::Serialize;

use super::{Length, tension_named};
use crate::geometry::{Planar, Vec2};
use crate::message::{brief, printable};

/// The names of the units that a scene's numbers, and its results, are in. An empty one is not named.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema), schemars(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Units {
    /// Such as `mm` or `µm`.
    #[serde(skip_serializing_if = "String::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub length: String,
    /// Such as `mN/m` or `J/m²`.
    #[serde(skip_serializing_if = "String::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub tension: String,
    /// Such as `s`.
    #[serde(skip_serializing_if = "String::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub time: String,
}

impl Units {
    /// The unit of pressure, which is a tension over a length: `Pa` for mN/m and mm. Empty unless both are named.
    pub fn pressure(&self) -> String {
        const NAMED: [(&str, f64); 5] =
            [("mPa", 1e-3), ("Pa", 1.0), ("kPa", 1e3), ("MPa", 1e6), ("GPa", 1e9)];
        if self.length.is_empty() || self.tension.is_empty() {
            return String::new();
        }
        let known = tension_named(&self.tension).zip(Length::named(&self.length));
        let pascals = known.map_or(0.0, |(tension, length)| tension / length.metres);
        match NAMED.iter().find(|(_, size)| (pascals / size - 1.0).abs() < 1e-9) {
            Some((name, _)) => (*name).into(),
            None => format!("{} per {}", self.tension, self.length),
        }
    }

    pub(crate) fn are_unnamed(&self) -> bool {
        *self == Self::default()
    }
}

/// Every length that it is given is the solver's, bar those of `to_solver`.
#[derive(Clone, Debug, PartialEq)]
pub struct Scale {
    /// The domain's, in the scene's units.
    pub width: f64,
    pub units: Units,
}

impl Default for Scale {
    fn default() -> Self {
        Self { width: 1.0, units: Units::default() }
    }
}

impl Scale {
    pub fn to_solver(&self, [x, y]: [f64; 2]) -> Vec2 {
        Vec2::new(x / self.width, y / self.width)
    }

    pub fn point(&self, point: Vec2) -> [f64; 2] {
        (point * self.width).to_pair()
    }

    pub fn length(&self, length: f64) -> f64 {
        length * self.width
    }

    pub fn area(&self, area: f64) -> f64 {
        area * self.width * self.width
    }

    pub fn volume(&self, volume: f64) -> f64 {
        self.area(volume) * self.width
    }

    /// "12.5 µm".
    pub fn length_in_words(&self, length: f64) -> String {
        with_unit(brief(self.length(length)), &self.units.length, "")
    }

    /// "156 µm²".
    pub fn area_in_words(&self, area: f64) -> String {
        with_unit(brief(self.area(area)), &self.units.length, "²")
    }

    /// "5 mm³".
    pub fn volume_in_words(&self, volume: f64) -> String {
        with_unit(brief(self.volume(volume)), &self.units.length, "³")
    }

    /// "(12.5, 3) µm".
    pub fn point_in_words(&self, point: Vec2) -> String {
        let [x, y] = self.point(point).map(brief);
        with_unit(format!("({x}, {y})"), &self.units.length, "")
    }

    /// "0.02 s".
    pub fn time_in_words(&self, time: f64) -> String {
        with_unit(brief(time), &self.units.time, "")
    }
}

fn with_unit(number: String, unit: &str, power: &str) -> String {
    if unit.is_empty() { number } else { format!("{number} {}{power}", printable(unit)) }
}
