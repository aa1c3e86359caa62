//! The names and units of columns.

use super::cell::{self, ordinary_form};
use super::dialect::Splitter;
use super::header::Entry;
use super::options::Separator;
use super::table::Table;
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

/// As in `x (µm)`, `z [1e-6 m]`, `height_nm`, `Raw Micrometer` and `nm`.
pub fn unit_in(name: &str) -> Stated {
    let bracketed = in_brackets(name);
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

/// One for each column, from the lines just above the table. There are more if a line names more.
pub fn headings(table: &Table, starts_with_index: bool) -> Vec<Heading> {
    /// Groups, names and units, and a count of the points.
    const LINES_SEARCHED: usize = 4;
    const LONGEST_LINE: usize = 4000;
    let mut headings = vec![Heading::default(); table.width];
    let (mut has_found, mut was_separated) = (false, false);
    let written = table.header.iter().rev().filter(|line| line.text.contains(char::is_alphanumeric));
    for line in written.take(LINES_SEARCHED).filter(|line| line.text.len() < LONGEST_LINE) {
        let text = line.text.trim_start_matches(['#', '%', '!', '/']);
        // Above `x,z`, the words `Scan data` are a title.
        let is_separated = text.contains(char::from(table.dialect.separator.0));
        let is_other = Entry::on(text).is_some() || (was_separated && !is_separated);
        let names = names(text, table, starts_with_index).filter(|_| !is_other);
        let Some(names) = names else {
            if has_found {
                break;
            }
            continue;
        };
        (has_found, was_separated) = (true, is_separated);
        headings.resize(headings.len().max(names.len()), Heading::default());
        for (heading, name) in headings.iter_mut().zip(names) {
            heading.add_above(&name);
        }
    }
    headings
}

/// A heading is not always divided as its table is.
fn names(line: &str, table: &Table, starts_with_index: bool) -> Option<Vec<String>> {
    let divided_by = |separator| {
        let mut names: Vec<String> =
            Splitter::new(separator).split(line).into_iter().map(String::from).collect();
        while names.len() > table.width && names.last().is_some_and(String::is_empty) {
            names.pop();
        }
        names
    };
    let own = divided_by(table.dialect.separator);
    if own.iter().any(|name| cell::measure(name).is_some() && name.contains(|c: char| c.is_ascii_digit())) {
        return None;
    }
    if table.dialect.separator != Separator::SPACE && own.len() >= table.width {
        return Some(own);
    }
    let [tab, semicolon, bar, comma, space] = Separator::USUAL.map(divided_by);
    let mut ways = vec![tab, semicolon, bar, comma];
    ways.extend([between_wide_gaps(line), with_units_joined(line), ending_at_units(line)]);
    // Without quotes, spaces alone would make two names of `height (nm)`.
    ways.extend(line.contains('"').then_some(space));
    if let Some(index) = ways.iter().position(|names| names.len() == table.width) {
        return Some(ways.swap_remove(index));
    }
    // R gives its column of row numbers no name.
    (starts_with_index && own.len() + 1 == table.width).then(|| [vec![String::new()], own].concat())
}

fn between_wide_gaps(line: &str) -> Vec<String> {
    line.split("  ").map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect()
}

fn is_unit(word: &str) -> bool {
    word.starts_with(['(', '[', '{']) || Unit::named_in_prose(word).is_some()
}

/// `x (µm) z (nm) phase` has three names.
fn with_units_joined(line: &str) -> Vec<String> {
    grouped(line, |last, word| is_unit(word) && unit_in(last) == Stated::Nothing)
}

/// `Lateral position µm Raw height nm` has two.
fn ending_at_units(line: &str) -> Vec<String> {
    grouped(line, |last, _| unit_in(last) == Stated::Nothing)
}

/// As in the first half of `(J m-2)`.
fn has_open_bracket(name: &str) -> bool {
    name.rfind(['(', '[']) > name.rfind([')', ']'])
}

fn grouped(line: &str, joins: fn(&str, &str) -> bool) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match names.last_mut() {
            Some(last) if has_open_bracket(last) || joins(last, word) => *last = format!("{last} {word}"),
            _ => names.push(word.into()),
        }
    }
    names
}
