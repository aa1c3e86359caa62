//! Sorts a file's lines into blocks of like rows: its data, and the other tables and settings round them.

use std::ops::Range;

use super::cell::Cell;
use super::dialect::{Dialect, Splitter};
use super::options::Decimal;
use super::text::{Line, MOST_POINTS, unreadable};
use crate::error::Result;
use crate::geometry::sorted_by;

/// A line with a number in it, or with only the signs of missing ones.
#[derive(Clone, Copy)]
pub struct Row {
    /// Its place among the lines.
    pub index: usize,
    cells: usize,
    /// Its cells, less the empty ones at its end.
    pub filled: usize,
    /// Whether it starts with text, as most lines of a header do.
    pub is_labelled: bool,
    /// NaN if it has none.
    first_number: f64,
}

/// Rows of one width, as a range of all the rows.
pub struct Block {
    pub rows: Range<usize>,
    pub width: usize,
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

    /// The rows within it that head another table, as `Intensity 3 324` does between two maps.
    fn titles(self, rows: &[Row]) -> impl Iterator<Item = usize> {
        let is_title = move |row: &Row| row.is_labelled && !self.is_labelled && row.filled != self.width;
        self.rows.filter(move |&index| is_title(&rows[index]))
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

    pub fn is_like(&self, other: &Self) -> bool {
        self.width == other.width && self.is_labelled == other.is_labelled
    }

    pub fn weight(&self) -> usize {
        // One long line is a profile too.
        let size = self.rows.len().max(self.width / LABELLED_ROWS_TO_ONE);
        if self.is_labelled { size } else { size * LABELLED_ROWS_TO_ONE }
    }
}

/// The rows among some lines, and their blocks. A line of text or a title ends a block, unless all are `one_block`.
pub fn blocks(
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
        if !line.is_written() {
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
    if !one_block {
        let whole = stretches(&ends).filter_map(|stretch| Block::within(&rows, stretch));
        let titles: Vec<usize> = whole.flat_map(|block| block.titles(&rows)).collect();
        ends.extend(titles);
        ends.sort_unstable();
    }

    let mut blocks: Vec<Block> = Vec::new();
    for stretch in stretches(&ends) {
        let has_numbers = rows[stretch.clone()].iter().any(|row| !row.first_number.is_nan());
        let Some(block) = Block::within(&rows, stretch).filter(|_| has_numbers) else { continue };
        match blocks.last_mut() {
            Some(last) if last.goes_on_in(&block, &rows) => last.rows.end = block.rows.end,
            _ => blocks.push(block),
        }
    }
    Ok((rows, blocks))
}

fn stretches(ends: &[usize]) -> impl Iterator<Item = Range<usize>> {
    [0].iter().chain(ends).zip(ends).map(|(&start, &end)| start..end)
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
