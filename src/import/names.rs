//! Matches the lines above a table to its columns.

use super::cell;
use super::dialect::Splitter;
use super::header::Entry;
use super::heading::{Heading, Stated, unit_in};
use super::options::Separator;
use super::table::Table;
use super::unit::Unit;

/// What the rows show of the columns that are to be named.
pub struct Shape {
    /// The places of the columns that are not empty.
    pub filled: Vec<usize>,
    pub starts_with_index: bool,
}

/// One for each column, from the lines just above the table. There are more if a line names more.
/// The numbers of those lines come with them.
pub fn headings(table: &Table, shape: &Shape) -> (Vec<Heading>, Vec<usize>) {
    /// Groups, names and units, and a count of the points.
    const LINES_SEARCHED: usize = 4;
    const LONGEST_LINE: usize = 4000;
    let mut headings = vec![Heading::default(); table.width];
    let (mut lines, mut was_separated) = (Vec::new(), false);
    let written = table.header.iter().rev().filter(|line| line.is_written());
    for line in written.take(LINES_SEARCHED).filter(|line| line.text.len() < LONGEST_LINE) {
        let text = line.text.trim_start_matches(['#', '%', '!', '/']);
        // Above `x,z`, the words `Scan data` are a title.
        let is_separated = text.contains(char::from(table.dialect.separator.0));
        let is_other = Entry::on(text).is_some() || (was_separated && !is_separated);
        let names = names(text, table, shape).filter(|_| !is_other);
        let Some(names) = names else {
            if !lines.is_empty() {
                break;
            }
            continue;
        };
        lines.push(line.number);
        was_separated = is_separated;
        headings.resize(headings.len().max(names.len()), Heading::default());
        for (heading, name) in headings.iter_mut().zip(names) {
            heading.add_above(&name);
        }
    }
    (headings, lines)
}

/// A heading is not always divided as its table is.
fn names(line: &str, table: &Table, shape: &Shape) -> Option<Vec<String>> {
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
    if table.dialect.separator != Separator::SPACE {
        let cells = |line: &str| Splitter::new(table.dialect.separator).split(line).len();
        let is_aligned = own.len() == table.width || cells(line) == cells(table.rows[0].text);
        if !is_aligned && let Some(names) = over_filled_columns(&own, shape, table.width) {
            return Some(names);
        }
        if own.len() >= table.width {
            return Some(own);
        }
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
    (shape.starts_with_index && own.len() + 1 == table.width).then(|| [vec![String::new()], own].concat())
}

/// For separators that are doubled to line things up, or that stand before a unit, as in `x, µm, z, nm`.
fn over_filled_columns(cells: &[String], shape: &Shape, width: usize) -> Option<Vec<String>> {
    let written = || cells.iter().map(String::as_str).filter(|cell| !cell.is_empty());
    let ways = [written().map(String::from).collect(), grouped(written(), is_unit_of)];
    let found = ways.into_iter().find(|names| names.len() == shape.filled.len())?;
    let mut names = vec![String::new(); width];
    for (&place, name) in shape.filled.iter().zip(found) {
        names[place] = name;
    }
    Some(names)
}

fn between_wide_gaps(line: &str) -> Vec<String> {
    line.split("  ").map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect()
}

fn is_unit_of(name: &str, word: &str) -> bool {
    let is_unit = word.starts_with(['(', '[', '{']) || Unit::named_in_prose(word).is_some();
    is_unit && unit_in(name) == Stated::Nothing
}

/// `x (µm) z (nm) phase` has three names.
fn with_units_joined(line: &str) -> Vec<String> {
    grouped(line.split_whitespace(), is_unit_of)
}

/// `Lateral position µm Raw height nm` has two.
fn ending_at_units(line: &str) -> Vec<String> {
    grouped(line.split_whitespace(), |last, _| unit_in(last) == Stated::Nothing)
}

/// As in the first half of `(J m-2)`.
fn has_open_bracket(name: &str) -> bool {
    name.rfind(['(', '[']) > name.rfind([')', ']'])
}

fn grouped<'a>(words: impl Iterator<Item = &'a str>, joins: fn(&str, &str) -> bool) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for word in words {
        match names.last_mut() {
            Some(last) if has_open_bracket(last) || joins(last, word) => *last = format!("{last} {word}"),
            _ => names.push(word.into()),
        }
    }
    names
}
