//! The units of length and tension whose sizes are known, as instruments and people write them.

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

impl Length {
    pub fn named(word: &str) -> Option<&'static Self> {
        const LONGEST_SPELLING: usize = 16;
        if word.len() > LONGEST_SPELLING {
            return None;
        }
        let word = word.to_lowercase().replace("metre", "meter");
        // `ms` is no plural.
        let word = word.strip_suffix('s').filter(|singular| singular.len() > 3).unwrap_or(&word);
        LENGTHS.iter().find(|length| length.spellings.split(' ').any(|known| known == word))
    }
}

/// A unit of tension in N/m: a force over a length, or an energy over a length squared.
pub fn tension_named(name: &str) -> Option<f64> {
    const FORCES: [(&str, f64); 7] =
        [("n", 1.0), ("mn", 1e-3), ("µn", 1e-6), ("μn", 1e-6), ("un", 1e-6), ("dyn", 1e-5), ("dyne", 1e-5)];
    const ENERGIES: [(&str, f64); 5] =
        [("j", 1.0), ("mj", 1e-3), ("erg", 1e-7), ("ev", 1.602_176_634e-19), ("mev", 1.602_176_634e-22)];
    let name = name.to_lowercase();
    let (above, below) = name.split_once('/')?;
    let side = ["²", "^2", "2"].iter().find_map(|power| below.trim().strip_suffix(power));
    let (known, power) = if side.is_some() { (&ENERGIES[..], 2) } else { (&FORCES[..], 1) };
    let (_, size) = known.iter().find(|(symbol, _)| *symbol == above.trim())?;
    Some(size / Length::named(side.unwrap_or(below).trim())?.metres.powi(power))
}
