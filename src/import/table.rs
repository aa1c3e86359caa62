//! Finds the table of numbers among a file's headers, remarks and other tables.

use std::ops::Range;

use super::assumption::{Assumptions, counted};
use super::cell::Cell;
use super::dialect::{Dialect, Splitter};
use super::options::{Decimal, Options, Separator, refusal};
use super::text::{Line, MOST_POINTS, unreadable};
use super::unit::Unit;
use crate::error::Result;
use crate::geometry::sorted_by;
use crate::message::quote;

/// A line with a number in it, or with only the signs of missing ones.
#[derive(Clone, Copy)]
struct Row {
    /// Its place among the lines.
    index: usize,
    cells: usize,
    /// Its cells, less the empty ones at its end.
    filled: usize,
    /// Whether it starts with text, as most lines of a header do.
    is_labelled: bool,
    /// NaN if it has none.
    first_number: f64,
}

/// Rows of one width, as a range of all the rows.
#[derive(Clone)]
struct Block {
    rows: Range<usize>,
    width: usize,
    is_labelled: bool,
}

/// A labelled row counts for less: the results that an instrument prints above its data have labels.
const LABELLED_ROWS_TO_ONE: usize = 8;

impl Block {
    /// The rows of the commonest kind in a stretch, from the first of them to the last.
    fn within(rows: &[Row], stretch: Range<usize>) -> Option<Self> {
        let candidates = &rows[stretch.clone()];
        let unlabelled = candidates.iter().filter(|row| !row.is_labelled).count();
        let is_labelled = unlabelled * LABELLED_ROWS_TO_ONE < candidates.len() - unlabelled;
        let alike = || candidates.iter().filter(|row| row.is_labelled == is_labelled);
        let counts: Vec<usize> = alike().map(|row| row.cells).collect();
        let usual = *sorted_by(&counts, |&count| count as f64).get(counts.len() / 2)?;
        let width = alike().filter(|row| row.cells == usual).map(|row| row.filled).max()?;
        let fits = |row: &Row| row.is_labelled == is_labelled && (row.filled..=row.cells).contains(&width);
        let (first, last) = (candidates.iter().position(fits)?, candidates.iter().rposition(fits)?);
        Some(Self { rows: stretch.start + first..stretch.start + last + 1, width, is_labelled })
    }

    /// Whether `next` only takes up this block's first column again, as after a remark or a page's heading.
    fn goes_on_in(&self, next: &Self, rows: &[Row]) -> bool {
        const LONGEST_STRIDE: f64 = 10.0;
        let mean_step = |block: &Self| {
            let span = rows[block.rows.end - 1].first_number - rows[block.rows.start].first_number;
            span / (block.rows.len() - 1) as f64
        };
        let stride = rows[next.rows.start].first_number - rows[self.rows.end - 1].first_number;
        let step = mean_step(if self.rows.len() > next.rows.len() { self } else { next });
        let is_in_step = step.is_nan() || (stride / step > 0.0 && stride / step < LONGEST_STRIDE);
        self.is_like(next) && !self.is_labelled && is_in_step
    }

    fn is_like(&self, other: &Self) -> bool {
        self.width == other.width && self.is_labelled == other.is_labelled
    }

    fn weight(&self) -> usize {
        // One long line is a profile too.
        let size = self.rows.len().max(self.width / LABELLED_ROWS_TO_ONE);
        if self.is_labelled { size } else { size * LABELLED_ROWS_TO_ONE }
    }
}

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

        let mut own = &rows[block.rows.clone()];
        let corner = |row: &Row| cells_of(lines[row.index], dialect).first().copied();
        if let [first, second, ..] = own
            && corner(first) == Some(Cell::Empty)
            && corner(second) != Some(Cell::Empty)
            && x_of_map(lines[first.index], dialect).is_some()
        {
            own = &own[1..];
        }
        let table = Self {
            header: &lines[..own[0].index],
            rows: own.iter().map(|row| lines[row.index]).collect(),
            width: block.width,
            dialect,
            overlong: own.iter().find(|row| row.filled > block.width).map(|row| lines[row.index]),
        };
        let (size, others) = (counted(own.len(), "row"), counted(blocks.len() - 1, "smaller table"));
        let rest = if blocks.len() > 1 { format!(", beside {others}") } else { String::new() };
        assumptions.add("lines", &span(block), format_args!("the data are {size}{rest}"));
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

/// The rows among some lines, and their blocks. A line of text ends a block, unless all are `one_block`.
fn blocks(
    lines: &[Line],
    among: Range<usize>,
    dialect: Dialect,
    one_block: bool,
) -> Result<(Vec<Row>, Vec<Block>)> {
    let mut splitter = Splitter::new(dialect.separator);
    let mut rows = Vec::new();
    let mut ends = Vec::new();
    for index in among {
        let line = lines[index];
        // A rule, or bare separators.
        if !line.text.contains(char::is_alphanumeric) {
            continue;
        }
        let texts = splitter.split(line.text);
        if texts.len() > MOST_POINTS {
            return Err(unreadable(format!(
                "line {} has too many cells; the limit is {MOST_POINTS}",
                line.number
            )));
        }
        match row(index, &texts, dialect.decimal) {
            Some(row) => rows.push(row),
            None if one_block || ends.last() == Some(&rows.len()) => {}
            None => ends.push(rows.len()),
        }
    }
    ends.push(rows.len());

    let mut blocks: Vec<Block> = Vec::new();
    let mut start = 0;
    for end in ends {
        let stretch = start..end;
        start = end;
        let has_numbers = rows[stretch.clone()].iter().any(|row| !row.first_number.is_nan());
        let Some(block) = Block::within(&rows, stretch).filter(|_| has_numbers) else { continue };
        match blocks.last_mut() {
            Some(last) if last.goes_on_in(&block, &rows) => last.rows.end = block.rows.end,
            _ => blocks.push(block),
        }
    }
    Ok((rows, blocks))
}

/// `None` for a line of text.
fn row(index: usize, texts: &[&str], decimal: Decimal) -> Option<Row> {
    let filled = texts.iter().rposition(|text| !text.is_empty())? + 1;
    let mut row = Row { index, cells: texts.len(), filled, is_labelled: false, first_number: f64::NAN };
    if is_remark(texts[0], decimal) {
        return None;
    }
    for text in texts {
        let cell = Cell::read(text, decimal);
        row.is_labelled |= cell.is_text();
        if let Some(measure) = cell.measure() {
            return Some(Row { first_number: measure.size, ..row });
        }
    }
    (!row.is_labelled).then_some(row)
}

fn is_remark(first_cell: &str, decimal: Decimal) -> bool {
    let is_marked = first_cell.starts_with(['#', '%', '!']) || first_cell.starts_with("//");
    is_marked && Cell::read(first_cell, decimal) != Cell::Missing
}
