//! Units of length, as instruments and people write them.

use std::fmt;

use super::rounding::with_digits;
use crate::physics::Length;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// A bare number.
    Plain,
    Pixel,
    /// Only as a cell writes it after a number, so that a heading's `(deg)` is no unit of x or y.
    Degree,
    Length(&'static Length),
}

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        if is_among(&word.to_lowercase(), "px pix pixel pixels") {
            return Some(Self::Pixel);
        }
        Length::named(word).map(Self::Length)
    }

    /// As [`Self::named`], but not a word that is as likely to mean something else.
    pub fn named_in_prose(word: &str) -> Option<Self> {
        Self::named(word).filter(|_| !is_among(word, "a A in In IN"))
    }

    /// How many of `other` make one of this. One, unless both are lengths.
    pub fn in_terms_of(self, other: Self) -> f64 {
        match (self, other) {
            (Self::Length(own), Self::Length(other)) => own.metres / other.metres,
            _ => 1.0,
        }
    }

    pub fn is_length(self) -> bool {
        matches!(self, Self::Length(_))
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::Pixel => "px",
            Self::Degree => "°",
            Self::Length(length) => length.symbol,
        }
    }

    pub fn times(self, size: f64) -> Measure {
        Measure { size, unit: self }
    }
}

/// Whether a word is one of those between the spaces of `list`.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// A number with its unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    pub size: f64,
    pub unit: Unit,
}

impl Measure {
    pub fn in_terms_of(self, unit: Unit) -> f64 {
        self.size * self.unit.in_terms_of(unit)
    }

    /// As an option takes it.
    pub fn as_value(self) -> String {
        match self.unit {
            Unit::Plain if self.size == 1.0 => "1".into(),
            unit if self.size == 1.0 => unit.symbol().into(),
            unit => with_digits(self.size, 6) + unit.symbol(),
        }
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(format!("{} {}", with_digits(self.size, 5), self.unit.symbol()).trim_end())
    }
}
