//! The names and units of columns.

use super::cell::{self, ordinary_form};
use super::tension_unit::TensionUnit;
use super::unit::{Measure, Unit, is_among};

const ANGLE_NAMES: &str =
    "θ ϑ theta φ ϕ phi angle angles orientation winkel ángulo угол 角度 deg degrees rad radians";
const TENSION_NAMES: &str =
    "γ gamma σ sigma energy energies tension energie énergie oberflächenenergie 表面能";

/// What a file says about a unit.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Stated {
    #[default]
    Nothing,
    /// What 1 stands for.
    Known(Measure),
    /// Text that stands where a unit would.
    Unknown(String),
}

impl Stated {
    /// `other` if this says nothing.
    pub fn or(self, other: Self) -> Self {
        if self == Self::Nothing { other } else { self }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Heading {
    /// From every line of the heading.
    pub name: String,
    pub unit: Stated,
}

impl Heading {
    pub fn of(text: &str) -> Self {
        let mut heading = Self::default();
        heading.add_above(text);
        heading
    }

    pub fn names_angle(&self) -> bool {
        self.mentions(ANGLE_NAMES) || self.name.contains("(°)") || self.name.contains("[°]")
    }

    pub fn names_tension(&self) -> bool {
        self.mentions(TENSION_NAMES) || TensionUnit::within(&self.name).is_some()
    }

    /// Its unit, if that is a usual one of something other than length, as in `Phase deg` or `z (V)`.
    pub fn other_unit(&self) -> Option<&str> {
        const OTHER_UNITS: &str = "° deg degree degrees rad V mV volt volts nA pA Hz kHz nN µN uN mN";
        let last_word = words(&self.name).into_iter().skip(1).last();
        in_brackets(&self.name).or(last_word).filter(|unit| is_among(unit, OTHER_UNITS))
    }

    /// Whether one of its words is in `list`.
    pub fn mentions(&self, list: &str) -> bool {
        words(&self.name.to_lowercase()).iter().any(|word| is_among(word, list))
    }

    /// Adds what stands higher up.
    pub fn add_above(&mut self, text: &str) {
        let text: String = text.chars().map(ordinary_form).collect();
        if !matches!(self.unit, Stated::Known(_)) {
            match unit_in(&text) {
                Stated::Nothing => {}
                unit => self.unit = unit,
            }
        }
        self.name = format!("{text} {}", self.name).trim().into();
    }
}

/// Runs of letters, and the signs that stand in units.
pub fn words(text: &str) -> Vec<&str> {
    let is_in_word = |c: char| c.is_alphabetic() || matches!(c, '¼' | '\u{fffd}' | '㎚'..='㎜');
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty()).collect()
}

/// What stands in its last pair.
pub fn in_brackets(name: &str) -> Option<&str> {
    name.rsplit_once(['(', '[', '{']).and_then(|(_, rest)| rest.split([')', ']', '}']).next())
}

/// As in `x (µm)`, `z [1e-6 m]`, `z/10nm`, `height_nm`, `Raw Micrometer` and `nm`.
pub fn unit_in(name: &str) -> Stated {
    // Whether a factor beside the name has been applied or is still to be, only its author knows.
    let outside = name.split(['(', '[', '{']).next().unwrap_or_default();
    if [" x10", " x 10", "×10", "× 10", "*10", "* 10", "10^"].iter().any(|factor| outside.contains(factor))
    {
        return Stated::Unknown(name.trim().into());
    }
    let is_multiple = |text: &&str| {
        Unit::named(text.trim()).is_none() && cell::measure(text).is_some_and(|size| size.unit.is_length())
    };
    let bracketed =
        in_brackets(name).or(name.rsplit_once('/').map(|(_, divisor)| divisor).filter(is_multiple));
    if let Some(unit) =
        bracketed.and_then(cell::measure).filter(|unit| unit.unit != Unit::Plain && unit.size > 0.0)
    {
        return Stated::Known(unit);
    }
    // `10^-6 m` is not metres, and nor is `?m`.
    let is_obscure = |text: &&str| text.contains(|c: char| c.is_ascii_digit() || c == '?');
    let prose = bracketed.filter(is_obscure).map_or(name, |text| name.split(text).next().unwrap_or_default());
    match (words(prose).into_iter().rev().find_map(Unit::named_in_prose), bracketed) {
        (Some(unit), _) => Stated::Known(unit.times(1.0)),
        (None, Some(text)) if !text.is_empty() => Stated::Unknown(text.into()),
        (None, _) => Stated::Nothing,
    }
}
