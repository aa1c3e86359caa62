//! Units of length, as instruments and people write them.

use std::fmt;

use super::rounding::with_digits;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// A bare number.
    Plain,
    Pixel,
    Length(&'static Length),
}

#[derive(Debug, PartialEq)]
pub struct Length {
    pub symbol: &'static str,
    pub metres: f64,
    /// In lower case and the singular, between spaces.
    spellings: &'static str,
}

/// `âµm` and `î¼m` are µm in UTF-8 that has been read as Windows-1252, and `æm` is µm from DOS.
static LENGTHS: [Length; 11] = [
    Length { symbol: "m", metres: 1.0, spellings: "m meter м" },
    Length { symbol: "cm", metres: 1e-2, spellings: "cm centimeter см" },
    Length { symbol: "mm", metres: 1e-3, spellings: "mm millimeter мм 毫米 ㎜" },
    Length {
        symbol: "µm",
        metres: 1e-6,
        spellings: "µm μm um µ μ micron micrometer mikrometer мкм 微米 ㎛ âµm î¼m æm",
    },
    Length { symbol: "nm", metres: 1e-9, spellings: "nm nanometer нм 纳米 ㎚" },
    Length { symbol: "pm", metres: 1e-12, spellings: "pm picometer" },
    Length { symbol: "Å", metres: 1e-10, spellings: "å a ang angstrom ångström angström" },
    Length { symbol: "kÅ", metres: 1e-7, spellings: "kå ka kiloangstrom" },
    Length { symbol: "in", metres: 0.0254, spellings: "in inch inche" },
    Length { symbol: "mil", metres: 2.54e-5, spellings: "mil mils thou" },
    Length { symbol: "µin", metres: 2.54e-8, spellings: "µin μin uin µinch uinch microinch microinche" },
];

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        const LONGEST_SPELLING: usize = 16;
        if word.len() > LONGEST_SPELLING {
            return None;
        }
        let word = word.to_lowercase().replace("metre", "meter");
        // `ms` is no plural.
        let word = word.strip_suffix('s').filter(|singular| singular.len() > 3).unwrap_or(&word);
        if is_among(word, "px pix pixel") {
            return Some(Self::Pixel);
        }
        LENGTHS.iter().find(|length| is_among(word, length.spellings)).map(Self::Length)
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
