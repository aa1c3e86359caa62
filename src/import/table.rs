//! Chooses the table of numbers in a file, and reads its columns and rows.

use std::ops::Range;

use super::assumption::{Assumptions, counted};
use super::block::{Block, Row, blocks};
use super::cell::Cell;
use super::dialect::{Dialect, Splitter};
use super::options::{Decimal, Options, Separator, refusal};
use super::text::{Line, unreadable};
use super::unit::Unit;
use crate::error::Result;
use crate::message::quote;

/// The numbers of one column, or of one row. NaN stands for a missing one.
pub struct Series {
    pub values: Vec<f64>,
    /// The first that was written beside a number. The others are converted to it.
    pub unit: Unit,
}

impl Series {
    fn new() -> Self {
        Self { values: Vec::new(), unit: Unit::Plain }
    }

    fn push(&mut self, cells: &[&str], index: usize, line: Line, decimal: Decimal) -> Result<()> {
        let text = cells.get(index).copied().unwrap_or_default();
        let cell = Cell::read(text, decimal);
        if cell == Cell::Garbled {
            let (number, text) = (line.number, quote(text));
            return Err(unreadable(format!("line {number}: {text} is not a number; correct it or empty it")));
        }
        let mut measure = cell.measure().unwrap_or(Unit::Plain.times(f64::NAN));
        let next_word = cells.get(index + 1).filter(|next| next.starts_with(char::is_alphabetic));
        if let Some(unit) = next_word.and_then(|word| Unit::named_in_prose(word)) {
            measure.unit = unit;
        }
        if self.unit == Unit::Plain {
            self.unit = measure.unit;
        }
        self.values.push(measure.in_terms_of(self.unit));
        Ok(())
    }
}

pub struct Table<'a> {
    /// All that stands above it.
    pub header: &'a [Line<'a>],
    /// All that stands below it.
    pub footer: &'a [Line<'a>],
    /// There is at least one.
    pub rows: Vec<Line<'a>>,
    pub width: usize,
    pub dialect: Dialect,
    /// The first row that has more cells than the others.
    pub overlong: Option<Line<'a>>,
}

impl<'a> Table<'a> {
    pub fn find(lines: &'a [Line<'a>], options: &Options, assumptions: &mut Assumptions) -> Result<Self> {
        let wanted = options.lines.clone().unwrap_or(1..=usize::MAX);
        let start = lines.partition_point(|line| line.number < *wanted.start());
        let end = lines.partition_point(|line| line.number <= *wanted.end()).max(start);
        let dialect = Dialect::of(&lines[start..end], options);
        let (rows, blocks) = blocks(lines, start..end, dialect, options.lines.is_some())?;
        let Some(block) = blocks.iter().max_by_key(|block| block.weight()) else {
            return Err(match options.lines {
                Some(_) => refusal("lines", "there are no numbers on these lines".into()),
                None if lines.iter().any(|line| line.text.contains(|c: char| c.is_ascii_digit())) => {
                    refusal("separator", "no line divides into numbers; say what stands between them".into())
                }
                None => unreadable("there are no numbers in it"),
            });
        };
        let span = |block: &Block| {
            let [first, last] =
                [block.rows.start, block.rows.end - 1].map(|row| lines[rows[row].index].number);
            format!("{first}:{last}")
        };
        let is_rival = |other: &&Block| {
            other.rows != block.rows && other.is_like(block) && 2 * other.weight() > block.weight()
        };
        if let Some(rival) = blocks.iter().find(is_rival) {
            let (one, other) = (span(rival), span(block));
            return Err(refusal("lines", format!("there are tables on lines {one} and {other}; choose one")));
        }

        let mut taken = block.rows.clone();
        let corner = |row: &Row| cells_of(lines[row.index], dialect).first().copied();
        if let [first, second, ..] = &rows[taken.clone()]
            && corner(first) == Some(Cell::Empty)
            && corner(second) != Some(Cell::Empty)
            && x_of_map(lines[first.index], dialect).is_some()
        {
            taken.start += 1;
        }
        let own = &rows[taken.clone()];
        let table = Self {
            header: &lines[..own[0].index],
            footer: &lines[own[own.len() - 1].index + 1..],
            rows: own.iter().map(|row| lines[row.index]).collect(),
            width: block.width,
            dialect,
            overlong: own.iter().find(|row| row.filled > block.width).map(|row| lines[row.index]),
        };
        let (size, others) = (counted(own.len(), "row"), counted(blocks.len() - 1, "smaller table"));
        let rest = if blocks.len() > 1 { format!(", beside {others}") } else { String::new() };
        let mut tell = |text: &str| assumptions.add("lines", &span(block), format_args!("{text}"));
        tell(&format!("the data are {size}{rest}"));
        let alike = blocks.iter().filter(|other| other.rows != block.rows && other.is_like(block));
        if let Some(other) = alike.max_by_key(|other| other.weight()) {
            tell(&format!("lines {} have rows of the same form, and are left out", span(other)));
        }
        left_out(lines, &rows, taken, block.width).iter().for_each(|text| tell(text));
        table.tell_dialect(assumptions);
        Ok(table)
    }

    fn tell_dialect(&self, assumptions: &mut Assumptions) {
        let (separator, decimal) = (self.dialect.separator.name(), self.dialect.decimal.name());
        if self.width > 1 {
            assumptions.add("separator", &separator, format_args!("the separator is {}", quote(&separator)));
        }
        assumptions.add("decimal", decimal, format_args!("the decimal mark is a {decimal}"));
    }

    pub fn column(&self, column: usize, rows: Range<usize>) -> Result<Series> {
        let mut splitter = Splitter::new(self.dialect.separator);
        let mut series = Series::new();
        for &line in &self.rows[rows] {
            let mut cells = splitter.split(line.text);
            // Between spaces, nothing shows which cell is the missing one.
            if self.dialect.separator == Separator::SPACE && cells.len() < self.width {
                cells.clear();
            }
            series.push(&cells, column, line, self.dialect.decimal)?;
        }
        Ok(series)
    }

    pub fn row(&self, line: Line, columns: Range<usize>) -> Result<Series> {
        let mut splitter = Splitter::new(self.dialect.separator);
        let cells = splitter.split(line.text);
        let mut series = Series::new();
        for column in columns {
            series.push(&cells, column, line, self.dialect.decimal)?;
        }
        Ok(series)
    }

    pub fn cells(&self, line: Line) -> Vec<Cell> {
        cells_of(line, self.dialect)
    }

    /// The line above a map that gives the x of each column but the first.
    pub fn x_of_map(&self) -> Option<Line<'a>> {
        let line = *self.header.last()?;
        (x_of_map(line, self.dialect) == Some(self.width)).then_some(line)
    }
}

/// What to say of the lines among the rows that are `taken`, and next to them, that could have been meant as data.
fn left_out(lines: &[Line], rows: &[Row], taken: Range<usize>, width: usize) -> Vec<String> {
    let between =
        |pair: &[Row]| lines[pair[0].index + 1..pair[1].index].iter().filter(|line| line.is_written());
    let adjoins = |pair: &&[Row]| between(pair).next().is_none();
    let could_be_data = |row: &Row| !row.is_labelled || row.filled == width;
    let line_of = |row: Row| lines[row.index];
    let above = rows[..=taken.start].windows(2).rev().take_while(adjoins).map(|pair| pair[0]);
    let below = rows[taken.end - 1..].windows(2).take_while(adjoins).map(|pair| pair[1]);
    let groups: [(Vec<Line>, _); 3] = [
        (above.take_while(could_be_data).map(line_of).collect(), "above"),
        (rows[taken].windows(2).flat_map(between).copied().collect(), "among"),
        (below.take_while(could_be_data).map(line_of).collect(), "below"),
    ];
    let text = |(group, place): &(Vec<Line>, &str)| {
        let line = group.first()?.description();
        let more = if group.len() > 1 { format!(", with {} more", group.len() - 1) } else { String::new() };
        Some(format!("{line}, is unlike the rows that it stands {place}, and is left out of them{more}"))
    };
    groups.iter().filter_map(text).collect()
}

fn cells_of(line: Line, dialect: Dialect) -> Vec<Cell> {
    Splitter::new(dialect.separator)
        .split(line.text)
        .iter()
        .map(|text| Cell::read(text, dialect.decimal))
        .collect()
}

/// The width of a line that has a corner with no number, and then only rising numbers.
fn x_of_map(line: Line, dialect: Dialect) -> Option<usize> {
    let cells = cells_of(line, dialect);
    let [Cell::Empty | Cell::Word, numbers @ ..] = &cells[..] else { return None };
    let mut last = f64::MIN;
    for cell in numbers {
        last = cell.measure().map(|x| x.size).filter(|&x| x > last)?;
    }
    (numbers.len() > 1).then_some(cells.len())
}
