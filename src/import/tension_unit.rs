//! Units of tension, as papers and programs write them.

use super::heading::words;
use crate::physics::{Length, tension_named};

const NUMERATORS: &str = "J mJ erg eV meV N mN µN dyn";
/// `Â` is from UTF-8 that has been read as Windows-1252.
const RESPELLINGS: [(&str, &str); 7] =
    [("Â", ""), ("m J", "mJ"), ("M J", "mJ"), ("m N", "mN"), ("Jm", "J m"), ("Nm", "N m"), ("dyne", "dyn")];

#[derive(Clone, Debug, PartialEq)]
pub struct TensionUnit {
    /// As a scene takes it.
    pub symbol: String,
    pub newtons_per_metre: f64,
}

impl TensionUnit {
    /// As in `γ (J/m²)`, `gamma_mJ_per_m2`, `σ / Jm⁻²` and `eV/A^2`.
    pub fn within(text: &str) -> Option<Self> {
        let mut text = text.to_string();
        for (written, usual) in RESPELLINGS {
            text = text.replace(written, usual);
        }
        let mut words = words(&text);
        words.retain(|&word| word != "per");
        words.windows(2).find_map(|pair| {
            let above = NUMERATORS.split(' ').find(|known| known.eq_ignore_ascii_case(pair[0]))?;
            let below = Length::named(pair[1])?.symbol;
            // Without its square, eV/Å is the energy of an edge.
            let power = if is_squared(&text, pair[1]) { "²" } else { "" };
            let symbol = format!("{above}/{below}{power}");
            let newtons_per_metre = tension_named(&symbol).filter(|_| !has_factor(&text, pair[0]))?;
            Some(Self { symbol, newtons_per_metre })
        })
    }
}

fn is_squared(text: &str, length: &str) -> bool {
    let is_sign = |c: char| "^*-−⁻${(".contains(c);
    text.split(length).skip(1).any(|after| after.trim_start_matches(is_sign).starts_with(['2', '²']))
}

/// `10^-3 J/m²` is not J/m².
fn has_factor(text: &str, numerator: &str) -> bool {
    let before = text.rsplit_once(numerator).map_or("", |(before, _)| before);
    before.trim_end_matches([' ', '*', '·', '}']).ends_with(char::is_numeric)
}
