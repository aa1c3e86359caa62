//! What to say of a number that is written with its unit, such as `5 µL`. A scene's numbers are bare.

use crate::error::Error;
use crate::message::{printable, quote, to_digits};
use crate::physics::{Length, Units, tension_named};

const LITRES: [(&str, f64); 8] = [
    ("l", 1.0),
    ("ml", 1e-3),
    ("µl", 1e-6),
    ("μl", 1e-6),
    ("ul", 1e-6),
    ("nl", 1e-9),
    ("pl", 1e-12),
    ("fl", 1e-15),
];
const TIMES: [&str; 10] = ["s", "sec", "ms", "µs", "μs", "us", "ns", "ps", "min", "h"];

/// A unit of measurement. Its size is in SI.
enum Unit {
    /// A length, an area or a volume.
    Extent {
        size: f64,
        power: i32,
    },
    Tension {
        size: f64,
    },
    Density {
        size: f64,
    },
    Acceleration {
        size: f64,
    },
    /// One that a scene cannot convert, such as that of a time or a mobility.
    Other,
}

impl Unit {
    fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase().replace(['^', ' '], "").replace('²', "2").replace('³', "3");
        if let Some(size) = tension_named(&name) {
            return Some(Self::Tension { size });
        }
        let Some((above, below)) = name.split_once('/') else {
            return Self::extent(&name).or(TIMES.contains(&name.as_str()).then_some(Self::Other));
        };
        match (above, Self::extent(above), Self::extent(below)) {
            ("kg", _, Some(Self::Extent { size, power: 3 })) => Some(Self::Density { size: 1.0 / size }),
            ("g", _, Some(Self::Extent { size, power: 3 })) => Some(Self::Density { size: 1e-3 / size }),
            (_, Some(Self::Extent { size, power: 1 }), _) if below == "s2" => {
                Some(Self::Acceleration { size })
            }
            (_, Some(_), _) if TIMES.contains(&below) => Some(Self::Other),
            _ => None,
        }
    }

    fn extent(name: &str) -> Option<Self> {
        if let Some((_, litres)) = LITRES.iter().find(|(symbol, _)| *symbol == name) {
            return Some(Self::Extent { size: 1e-3 * litres, power: 3 });
        }
        let powers = [("2", 2), ("3", 3), ("4", 4), ("", 1)];
        let (length, power) =
            powers.iter().find_map(|&(end, power)| Some((name.strip_suffix(end)?, power)))?;
        // Instruments write `a` for Å, but here it is far more likely to be a parameter.
        let length = Length::named(length).filter(|_| length != "a")?;
        Some(Self::Extent { size: length.metres.powi(power), power })
    }

    /// How many of the scene's own units this is, and what those are. `None` if that is not known.
    fn in_terms_of(&self, units: &Units) -> Option<(f64, String)> {
        let length = Length::named(&units.length);
        match *self {
            Self::Extent { size, power } => {
                Some((size / length?.metres.powi(power), format!("lengths in {}", length?.symbol)))
            }
            Self::Tension { size } => Some((
                size / tension_named(&units.tension)?,
                format!("tensions in {}", printable(&units.tension)),
            )),
            Self::Density { size } => length.map(|_| (size, "densities in kg/m³".into())),
            Self::Acceleration { size } => length.map(|_| (size, "accelerations in m/s²".into())),
            Self::Other => None,
        }
    }
}

/// For a field that takes a plain number. `None` unless the text is a number and a unit.
pub fn for_number(text: &str) -> Option<String> {
    let (_, name, _) = split(text).filter(|(number, ..)| number.trim().parse::<f64>().is_ok())?;
    Some(format!("{} is a unit; write the number alone, in the scene's `units`", quote(name)))
}

/// Explains a formula's error by its unit, if the formula is sound up to one that ends it.
pub fn for_formula(error: Error, text: &str, units: &Units) -> Error {
    let is_at_fault = |before: &str| error.position.is_some_and(|at| at >= before.chars().count());
    let Some((before, name, unit)) = split(text).filter(|(before, ..)| is_at_fault(before)) else {
        return error;
    };
    let remedy = match (unit.in_terms_of(units), before.trim().parse::<f64>()) {
        (Some((factor, what)), Ok(number)) => {
            format!("the scene has {what}, so write {}", in_short(to_digits(number * factor, 12)))
        }
        (Some((_, what)), Err(_)) => format!("the scene has {what}, so give it in those terms"),
        (None, _) if matches!(unit, Unit::Extent { power: 3, .. }) => {
            r#"with `"units": {"length": "mm"}` a volume is in µL"#.into()
        }
        (None, _) => "name the scene's units in `units`, and give every number in them".into(),
    };
    let message = format!("{} is no parameter, and a number takes no unit; {remedy}", quote(name));
    Error { message, position: Some(before.chars().count()), ..error }
}

/// What comes before the unit that ends a text, the unit's name, and the unit.
fn split(text: &str) -> Option<(&str, &str, Unit)> {
    const LONGEST_NAME: usize = 24;
    let text = text.trim_end();
    let starts = text.char_indices().map(|(at, _)| at).skip_while(|at| text.len() - at > LONGEST_NAME);
    starts.map(|at| text.split_at(at)).find_map(|(before, name)| {
        let follows_value = before.ends_with(|c: char| c.is_ascii_digit() || c.is_whitespace() || c == ')')
            && before.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == '.');
        (follows_value && name.starts_with(char::is_alphabetic)).then_some(())?;
        Some((before, name, Unit::named(name)?))
    })
}

fn in_short(number: f64) -> String {
    if number == 0.0 || (1e-4..1e7).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}
