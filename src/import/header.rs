//! What the lines above a table say about its size and units, such as `# Width: 12.3 µm`.

use super::cell;
use super::heading::{Stated, unit_in, words};
use super::text::Line;
use super::unit::{Measure, Unit, is_among};

/// Words that may stand in a key and do not change its meaning.
const FILLERS: &str = "x scan total image profile measurement lateral in of the de des di";
const WIDTHS: &str = "width length size range breite länge largeur longueur anchura ancho larghezza largura \
                      szerokość šířka ширина 宽度 幅";
const STEPS: &str = "spacing step stepsize pitch interval samplinginterval resolution increment dx pixelsize \
                     pointspacing samplespacing auflösung schrittweite punktabstand pas";
const UNITS: &str =
    "unit units einheit einheiten unité unités unidad unidades unità jednotky jednostki единицы";
const OF_X: &str = "x lateral xy";
const OF_HEIGHTS: &str = "y z height value values vertical wert werte höhe valeur valeurs valor valores";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry {
    Width(Measure),
    Step(Measure),
    XUnit(Unit),
    HeightUnit(Unit),
    /// Of both.
    Unit(Unit),
}

impl Entry {
    pub fn on(line: &str) -> Option<Self> {
        const LONGEST_LINE: usize = 200;
        let (key, value) =
            line.split_once([':', '=', ',', ';', '\t']).filter(|_| line.len() < LONGEST_LINE)?;
        // As in `0.156 um/sample`.
        let value = value.split('/').next()?.replace([';', '\t', '"'], " ");
        let value = value.trim_matches([',', ' ']);
        let mut measure = cell::measure(value).or_else(|| cell::measure(&value.replace(',', " ")))?;
        let lower_key = key.to_lowercase();
        let words = words(&lower_key);
        let mentions = |list| words.iter().any(|word| is_among(word, list));

        if let Some(unit) = Unit::named(value) {
            return match (mentions(UNITS), mentions(OF_X), mentions(OF_HEIGHTS)) {
                (false, ..) if !lower_key.contains("einheit") => None,
                (_, true, false) => Some(Self::XUnit(unit)),
                (_, false, true) => Some(Self::HeightUnit(unit)),
                _ => Some(Self::Unit(unit)),
            };
        }
        if let (Unit::Plain, Stated::Known(stated)) = (measure.unit, unit_in(key)) {
            measure = stated.unit.times(stated.size * measure.size);
        }
        // A bare `Width: 512` counts pixels.
        if !measure.unit.is_length() || measure.size <= 0.0 {
            return None;
        }
        let is_telling =
            |word: &&str| !is_among(word, FILLERS) && !Unit::named(word).is_some_and(Unit::is_length);
        let name: String = words.iter().copied().filter(is_telling).collect();
        if is_among(&name, WIDTHS) {
            Some(Self::Width(measure))
        } else {
            is_among(&name, STEPS).then_some(Self::Step(measure))
        }
    }
}

/// Of two entries of a kind, the one nearer the table holds.
#[derive(Default)]
pub struct Header {
    pub width: Option<Measure>,
    pub step: Option<Measure>,
    pub x_unit: Option<Unit>,
    pub height_unit: Option<Unit>,
}

impl Header {
    pub fn read(lines: &[Line]) -> Self {
        const LINES_SEARCHED: usize = 1000;
        let mut header = Self::default();
        for line in &lines[lines.len().saturating_sub(LINES_SEARCHED)..] {
            match Entry::on(line.text) {
                Some(Entry::Width(width)) => header.width = Some(width),
                Some(Entry::Step(step)) => header.step = Some(step),
                Some(Entry::XUnit(unit)) => header.x_unit = Some(unit),
                Some(Entry::HeightUnit(unit)) => header.height_unit = Some(unit),
                Some(Entry::Unit(unit)) => (header.x_unit, header.height_unit) = (Some(unit), Some(unit)),
                None => {}
            }
        }
        header
    }
}
