//! What one cell of a table holds.

use super::options::Decimal;
use super::unit::{Measure, Unit, is_among};

/// Instruments write the largest number that they have, such as 3.4e38, where they lost the surface.
const LARGEST: f64 = 1e30;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell {
    Number(Measure),
    /// A number with its thousands marked. It may be a misreading of a decimal comma, or of two cells.
    Grouped(Measure),
    Empty,
    /// A usual sign for a missing number.
    Missing,
    /// Text with no digit.
    Word,
    /// Text with digits that is no number.
    Garbled,
}

impl Cell {
    /// `text` has no space at either end.
    pub fn read(text: &str, decimal: Decimal) -> Self {
        if text.is_empty() {
            return Self::Empty;
        }
        if decimal == Decimal::Point
            && let Ok(size) = text.parse()
        {
            return Self::number(Unit::Plain.times(size));
        }
        let text: String = text.chars().map(ordinary_form).collect();
        if let Some(cell) = Self::written_freely(&text, decimal) {
            cell
        } else if means_missing(&text) {
            Self::Missing
        } else if text.bytes().any(|byte| byte.is_ascii_digit()) {
            Self::Garbled
        } else {
            Self::Word
        }
    }

    fn number(measure: Measure) -> Self {
        if measure.size.abs() < LARGEST { Self::Number(measure) } else { Self::Missing }
    }

    /// With a decimal comma, marks between thousands, Fortran's exponent or a unit.
    fn written_freely(text: &str, decimal: Decimal) -> Option<Self> {
        let (number, suffix) = text.split_at(text.bytes().rposition(|byte| byte.is_ascii_digit())? + 1);
        let unit = match suffix.trim_start() {
            "" => Unit::Plain,
            "°" | "º" | "Â°" | "deg" => Unit::Degree,
            word => Unit::named(word)?,
        };
        let (mark, other_mark) = if decimal == Decimal::Point { (b'.', b',') } else { (b',', b'.') };
        let mut plain = String::with_capacity(number.len());
        let mut is_grouped = false;
        for (index, byte) in number.bytes().enumerate() {
            match byte {
                _ if byte == mark => plain.push('.'),
                _ if [other_mark, b' ', b'\''].contains(&byte) => {
                    is_grouped = true;
                    if !marks_thousands(&plain, &number.as_bytes()[index + 1..]) {
                        return None;
                    }
                }
                b'D' | b'd' => plain.push('e'),
                _ => plain.push(char::from(byte)),
            }
        }
        Some(match Self::number(unit.times(plain.parse().ok()?)) {
            Self::Number(measure) if is_grouped => Self::Grouped(measure),
            cell => cell,
        })
    }

    pub fn measure(self) -> Option<Measure> {
        match self {
            Self::Number(measure) | Self::Grouped(measure) => Some(measure),
            _ => None,
        }
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Word | Self::Garbled)
    }
}

/// Whether a mark stands between a whole number and exactly three digits.
fn marks_thousands(before: &str, after: &[u8]) -> bool {
    const MOST_DIGITS: usize = 30;
    let before = before.strip_prefix('-').unwrap_or(before).as_bytes();
    matches!(before, [b'1'..=b'9', ..])
        && before.len() < MOST_DIGITS
        && before.iter().all(u8::is_ascii_digit)
        && after.iter().take_while(|byte| byte.is_ascii_digit()).count() == 3
}

/// Undoes what word processors and East Asian keyboards do to ASCII.
pub fn ordinary_form(c: char) -> char {
    match c {
        '−' | '–' => '-',
        '’' => '\'',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        '！'..='～' => char::from_u32(u32::from(c) - u32::from('！') + u32::from('!')).unwrap_or(c),
        _ => c,
    }
}

fn means_missing(text: &str) -> bool {
    let text = text.trim_start_matches(['-', '+']).to_ascii_lowercase();
    let is_spreadsheet_error = text.starts_with('#') && text.ends_with(['!', '?']) && !text.contains(' ');
    // `1.#QNAN` and `1.#IND`, from Microsoft's C library.
    let is_microsoft = text.starts_with("1.#") || text.starts_with("1,#");
    is_spreadsheet_error
        || is_microsoft
        || text.bytes().all(|byte| b"*?.".contains(&byte))
        || is_among(&text, "nan nan(ind) inf infinity na n/a #n/a #nv null none bad invalid missing")
}

/// A unit alone or with a number before it, as in an option or between the brackets of a heading.
pub fn measure(text: &str) -> Option<Measure> {
    let text = text.trim();
    let number = |decimal| match Cell::read(text, decimal) {
        Cell::Number(measure) if measure.unit != Unit::Degree => Some(measure),
        _ => None,
    };
    Unit::named(text)
        .map(|unit| unit.times(1.0))
        .or_else(|| number(Decimal::Point))
        .or_else(|| number(Decimal::Comma))
}
