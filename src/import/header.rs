//! What the lines round a table say about its size and units, such as `# Width: 12.3 µm`.

use super::cell::{self, ordinary_form};
use super::heading::{Stated, unit_in, words};
use super::text::Line;
use super::unit::{Measure, Unit, is_among};

/// Words that may stand in a key and do not change its meaning.
const FILLERS: &str = "x scan total image profile measurement data lateral in of the de des di";
const WIDTHS: &str = "width length size range breite länge largeur longueur anchura ancho larghezza largura \
                      szerokość šířka ширина 宽度 幅 너비";
const STEPS: &str = "spacing step stepsize pitch interval samplinginterval resolution increment dx pixelsize \
                     pointspacing samplespacing auflösung schrittweite punktabstand pas";
const COUNTS: &str = "points numpoints npoints numberpoints";
const UNITS: &str = "unit units einheit einheiten unité unités unidad unidades unità jednotky jednostki единицы \
                     単位 单位 단위";
const OF_X: &str = "x lateral xy";
const OF_HEIGHTS: &str = "z height value values vertical wert werte höhe valeur valeurs valor valores valore \
                          hodnot значения 値 値の 值 高さ 高さの 高度 값";
const SCALES: &str = "scale scaling xscale zscale factor multiplier mult calibration pixel pixelsize cellsize \
                      faktor skalierung";
/// A longer line is data or prose.
const LONGEST_LINE: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    Width(Measure),
    Step(Measure),
    /// Of the points in a profile.
    Count(f64),
    XUnit(Stated),
    /// That of the heights, unless z has one too.
    YUnit(Stated),
    HeightUnit(Stated),
    /// Of both.
    Unit(Stated),
}

/// The two parts of a line such as `Width: 12 µm`.
pub fn key_and_value(line: &str) -> Option<(String, String)> {
    let line: String = (line.len() < LONGEST_LINE).then(|| line.chars().map(ordinary_form).collect())?;
    let (key, value) = line.split_once([':', '=', ',', ';', '\t'])?;
    Some((key.trim().into(), value.replace([';', '\t', '"'], " ").trim_matches([',', ' ']).into()))
}

impl Entry {
    pub fn on(line: &str) -> Option<Self> {
        let (key, value) = key_and_value(line)?;
        // As in `0.156 um/sample`. A speed is no length.
        let value = match value.split_once('/') {
            Some((length, per)) if !is_among(per.trim(), "s sec min") => length.trim(),
            _ => &value,
        };
        let measure = cell::measure(value).or_else(|| cell::measure(&value.replace(',', " ")));
        // German, Japanese and Chinese join "unit" to the word before it.
        let mut spaced_key = key.to_lowercase();
        for word in ["einheit", "単位", "单位"] {
            spaced_key = spaced_key.replace(word, &format!(" {word}"));
        }
        let words = words(&spaced_key);
        if words.iter().any(|word| is_among(word, UNITS)) {
            Self::of_unit(&words, value, measure)
        } else {
            Self::of_size(&key, &words, value, measure?)
        }
    }

    fn of_unit(words: &[&str], value: &str, measure: Option<Measure>) -> Option<Self> {
        let mentions = |list| words.iter().any(|word| is_among(word, list));
        // `Force unit: mN` says nothing of x or the heights.
        let is_of_axis = words
            .iter()
            .all(|word| [UNITS, OF_X, OF_HEIGHTS, FILLERS, "y"].iter().any(|list| is_among(word, list)));
        // Gwyddion writes ångströms as metres, so its `A` is a current.
        let is_current = value == "A" && mentions("value");
        let is_one_word = !value.is_empty() && !value.contains([' ', ',']);
        let unit = match measure {
            Some(unit) if unit.unit == Unit::Plain || unit.size <= 0.0 => return None,
            Some(unit) if !is_current && (is_of_axis || unit.size == 1.0) => Stated::Known(unit),
            _ if is_of_axis && is_one_word => Stated::Unknown(value.into()),
            _ => return None,
        };
        Some(match (mentions(OF_X), mentions("y"), mentions(OF_HEIGHTS)) {
            (true, false, false) => Self::XUnit(unit),
            (false, true, false) => Self::YUnit(unit),
            (false, _, true) => Self::HeightUnit(unit),
            _ => Self::Unit(unit),
        })
    }

    fn of_size(key: &str, words: &[&str], value: &str, mut measure: Measure) -> Option<Self> {
        if let (Unit::Plain, Stated::Known(stated)) = (measure.unit, unit_in(key)) {
            measure = stated.unit.times(stated.size * measure.size);
        }
        if measure.size <= 0.0 || Unit::named(value).is_some() {
            return None;
        }
        let is_telling =
            |word: &&str| !is_among(word, FILLERS) && !Unit::named(word).is_some_and(Unit::is_length);
        let name: String = words.iter().copied().filter(is_telling).collect();
        // A bare `Width: 512` or `Resolution: 512` counts pixels.
        let is_length = measure.unit.is_length();
        if is_among(&name, WIDTHS) && is_length {
            Some(Self::Width(measure))
        } else if is_among(&name, STEPS) && (is_length || value.contains(['.', ','])) {
            Some(Self::Step(measure))
        } else {
            is_among(&name, COUNTS).then_some(Self::Count(measure.size))
        }
    }
}

/// Of two entries of a kind, the one nearer the table holds.
#[derive(Default)]
pub struct Header<'a> {
    pub width: Option<Measure>,
    /// It may have no unit.
    pub step: Option<Measure>,
    pub count: Option<f64>,
    pub x_unit: Stated,
    pub height_unit: Stated,
    /// Lines that seem to give a scale, but are not understood.
    pub unused_scales: Vec<Line<'a>>,
    /// A line that names a unit of length, but is not understood.
    pub unused_unit: Option<Line<'a>>,
}

impl<'a> Header<'a> {
    /// `headings` are the numbers of the lines that name the columns. What stands below the table may belong to
    /// another, so none of it is used.
    pub fn read(above: &[Line<'a>], below: &[Line<'a>], headings: &[usize]) -> Self {
        const LINES_SEARCHED: usize = 1000;
        let mut header = Self::default();
        let (mut y_unit, mut common_unit) = (Stated::Nothing, Stated::Nothing);
        for &line in &above[above.len().saturating_sub(LINES_SEARCHED)..] {
            match Entry::on(line.text) {
                Some(Entry::Width(width)) => header.width = Some(width),
                Some(Entry::Step(step)) => header.step = Some(step),
                Some(Entry::Count(count)) => header.count = Some(count),
                Some(Entry::XUnit(unit)) => header.x_unit = unit,
                Some(Entry::YUnit(unit)) => y_unit = unit,
                Some(Entry::HeightUnit(unit)) => header.height_unit = unit,
                Some(Entry::Unit(unit)) => common_unit = unit,
                None if headings.contains(&line.number) => {}
                None => header.pass_over(line),
            }
        }
        below.iter().take(LINES_SEARCHED).for_each(|&line| header.pass_over(line));
        header.x_unit = header.x_unit.or(common_unit.clone());
        header.height_unit = header.height_unit.or(y_unit).or(common_unit);
        header
    }

    fn pass_over(&mut self, line: Line<'a>) {
        if line.text.len() >= LONGEST_LINE {
            return;
        }
        if gives_scale(line.text) {
            self.unused_scales.push(line);
        } else if names_unit(line.text) {
            self.unused_unit.get_or_insert(line);
        }
    }
}

/// As `Z scale: 0.25` does. A factor of 1 changes nothing.
fn gives_scale(line: &str) -> bool {
    let Some(first_digit) = line.find(|c: char| c.is_ascii_digit()) else { return false };
    let (key, value) = line.split_at(first_digit);
    words(&key.to_lowercase()).iter().any(|word| is_among(word, SCALES))
        && cell::measure(value) != Some(Unit::Plain.times(1.0))
}

/// As `Heights in nm` does. In `Stylus: 2 µm` the unit belongs to the number.
fn names_unit(line: &str) -> bool {
    line.split(|c: char| c.is_ascii_digit()).enumerate().any(|(index, piece)| {
        let of_number = usize::from(index > 0);
        words(piece).into_iter().skip(of_number).filter_map(Unit::named_in_prose).any(Unit::is_length)
    })
}
