//! Takes one trace out of a table: from two columns, two rows, or one row of a height map.

use std::ops::Range;

use super::assumption::Assumptions;
use super::columns::{self, Column, MOST_COLUMNS};
use super::dialect::Splitter;
use super::header::Header;
use super::heading::{Heading, Stated};
use super::options::{Layout, Options, Role, Separator, refusal};
use super::table::{Series, Table};
use super::text::Line;
use super::unit::Unit;
use crate::error::Result;

/// A table with more columns than this, and no names, is not a list of points.
const MOST_UNNAMED_COLUMNS: usize = 7;

/// One coordinate of every point, as it is written. NaN stands for a missing one.
pub struct Coordinate {
    pub values: Vec<f64>,
    pub unit: Stated,
    /// Its heading.
    pub name: String,
}

impl Coordinate {
    fn new(series: Series, heading: &Heading) -> Self {
        let unit = match series.unit {
            Unit::Plain => heading.unit.clone(),
            Unit::Degree => Stated::Unknown(Unit::Degree.symbol().into()),
            unit => Stated::Known(unit.times(1.0)),
        };
        Self { values: series.values, unit, name: heading.name.clone() }
    }
}

pub struct Samples {
    /// `None` if the table has heights alone.
    pub x: Option<Coordinate>,
    pub y: Coordinate,
    /// The line that each stands on.
    pub lines: Vec<usize>,
}

pub struct Reading<'a> {
    pub table: &'a Table<'a>,
    pub header: &'a Header,
    pub options: &'a Options,
    pub role: Role,
}

impl Reading<'_> {
    pub fn samples(&self, columns: &[Column], assumptions: &mut Assumptions) -> Result<Samples> {
        let is_guessed = self.options.layout.is_none() && self.options.decimal.is_none();
        if is_guessed && self.table.dialect.separator == Separator::COMMA && columns::may_be_halves(columns) {
            let message = "the commas may be decimal marks as well as separators; save the table with semicolons, \
                           or say `point` if each row is four whole numbers";
            return Err(refusal("decimal", message.into()));
        }
        let layout = self.options.layout.unwrap_or_else(|| self.guess_layout(columns));
        let text = match layout {
            Layout::Map | Layout::Xyz if self.role == Role::Tension => {
                return Err(refusal("layout", "a tension is no height map; say `columns` or `rows`".into()));
            }
            Layout::Rows if self.role == Role::Tension => "the first row is θ, and the next is σ",
            Layout::Columns => "each line is a point",
            Layout::Rows => "the first row is x, and the next has the heights",
            Layout::Map => "the table is a height map",
            Layout::Xyz => "the table is a height map, with x, y and z on each line",
        };
        assumptions.add("layout", layout.name(), format_args!("{text}"));
        match layout {
            Layout::Columns => {
                let choice = columns::choose(columns, self.options, self.role)?;
                self.of_columns(choice.x, choice.y, 0..self.table.rows.len(), assumptions)
            }
            Layout::Rows => self.of_rows(),
            Layout::Map => self.of_map(assumptions),
            Layout::Xyz => self.of_xyz(columns, assumptions),
        }
    }

    fn guess_layout(&self, columns: &[Column]) -> Layout {
        let (table, options) = (self.table, self.options);
        // Of a very wide table, only the first columns have been looked at.
        let is_very_wide = table.width > MOST_COLUMNS;
        let is_narrow = columns.len() < 3 && !is_very_wide;
        if options.x_column.is_some() || options.y_column.is_some() || is_narrow {
            return Layout::Columns;
        }
        let is_named = !is_very_wide && columns.iter().any(|column| !column.heading.name.is_empty());
        let is_wide = is_very_wide || columns.len() > MOST_UNNAMED_COLUMNS;
        let has_width = self.header.width.is_some();
        if table.rows.len() == 2
            && !is_named
            && (self.role != Role::Substrate || (!has_width && self.first_row_rises()))
        {
            return Layout::Rows;
        }
        if self.role != Role::Substrate {
            return Layout::Columns;
        }
        if !is_wide && self.raster(columns).is_some() && (is_named || !has_width) {
            return Layout::Xyz;
        }
        let has_x = columns.iter().take(2).any(Column::is_in_order);
        let has_axes = columns.len() > 3 && table.x_of_map().is_some();
        // A list of points may state its length too, but is far longer than it is wide.
        let is_squarish = table.rows.len() <= 3 * columns.len();
        let is_matrix = is_wide || !has_x || (has_width && is_squarish) || options.row.is_some();
        let is_map = has_axes || (!is_named && is_matrix);
        if is_map { Layout::Map } else { Layout::Columns }
    }

    fn first_row_rises(&self) -> bool {
        let cells = self.table.cells(self.table.rows[0]);
        let values: Vec<f64> = cells.iter().filter_map(|cell| Some(cell.measure()?.size)).collect();
        values.is_sorted() && values.first() < values.last()
    }

    fn of_columns(
        &self,
        x: Option<&Column>,
        y: &Column,
        rows: Range<usize>,
        assumptions: &mut Assumptions,
    ) -> Result<Samples> {
        let [x_name, y_name] = if self.role == Role::Tension { ["θ", "σ"] } else { ["x", "y"] };
        let mut read = |option, name, column: &Column| {
            let number = (column.place + 1).to_string();
            assumptions.add(option, &number, format_args!("{name} is {}", column.description()));
            Ok(Coordinate::new(self.table.column(column.place, rows.clone())?, &column.heading))
        };
        Ok(Samples {
            x: x.map(|x| read("x", x_name, x)).transpose()?,
            y: read("y", y_name, y)?,
            lines: self.table.rows[rows].iter().map(|line| line.number).collect(),
        })
    }

    fn of_rows(&self) -> Result<Samples> {
        let table = self.table;
        let [first, second, ..] = table.rows[..] else {
            return Err(refusal("layout", "there is only one row".into()));
        };
        let is_labelled = table.cells(first).first().is_some_and(|cell| cell.is_text());
        let columns = usize::from(is_labelled)..table.width;
        let read = |line: Line| {
            let mut splitter = Splitter::new(table.dialect.separator);
            let label = splitter.split(line.text).first().copied().filter(|_| is_labelled);
            let heading = Heading::of(label.unwrap_or_default());
            Ok(Coordinate::new(table.row(line, columns.clone())?, &heading))
        };
        Ok(Samples { x: Some(read(first)?), y: read(second)?, lines: vec![first.number; columns.len()] })
    }

    /// From 0. By default the middle one, as a scan's edges are often its worst part.
    fn chosen_row(&self, count: usize, assumptions: &mut Assumptions) -> Result<usize> {
        let row = self.options.row.unwrap_or(count / 2 + 1);
        if row > count {
            return Err(refusal("row", format!("there is no row {row}; the map has {count}")));
        }
        assumptions.add("row", &row.to_string(), format_args!("row {row} of {count} is taken"));
        Ok(row - 1)
    }

    fn of_map(&self, assumptions: &mut Assumptions) -> Result<Samples> {
        let table = self.table;
        let line = table.rows[self.chosen_row(table.rows.len(), assumptions)?];
        let x_line = table.x_of_map();
        let is_labelled = table.cells(line).first().is_some_and(|cell| cell.is_text());
        let columns = usize::from(x_line.is_some() || is_labelled)..table.width;
        let read = |line| Ok(Coordinate::new(table.row(line, columns.clone())?, &Heading::default()));
        Ok(Samples {
            x: x_line.map(read).transpose()?,
            y: read(line)?,
            lines: vec![line.number; columns.len()],
        })
    }

    /// If one of the first two columns stands still while the other runs through the same values.
    fn raster<'c>(&self, columns: &'c [Column]) -> Option<Raster<'c>> {
        let [first, second, heights, ..] = columns::without_index(columns, self.role)[..] else {
            return None;
        };
        let all = 0..self.table.rows.len();
        let [one, other] = [first, second].map(|column| self.table.column(column.place, all.clone()).ok());
        let (one, other) = (one?.values, other?.values);
        let (along, moving, still) =
            if one.first() == one.get(1) { (second, other, one) } else { (first, one, other) };
        let length = still.iter().position(|&value| value != still[0])?;
        let repeats = |index: usize| still[index] == still[index - index % length];
        // The next row may run back the way that the first came.
        let starts_again =
            || moving[length] == moving[0] || (moving[length] == moving[length - 1] && length > 2);
        (length > 1 && still.len() % length == 0 && all.clone().all(repeats) && starts_again())
            .then_some(Raster { along, heights, length })
    }

    fn of_xyz(&self, columns: &[Column], assumptions: &mut Assumptions) -> Result<Samples> {
        let Raster { along, heights, length } = self.raster(columns).ok_or_else(|| {
            refusal("layout", "the first two columns do not run through rows of equal length".into())
        })?;
        let start = length * self.chosen_row(self.table.rows.len() / length, assumptions)?;
        let choice = columns::choose(columns, self.options, self.role);
        let heights = if self.options.y_column.is_some() { choice?.y } else { heights };
        self.of_columns(Some(along), heights, start..start + length, assumptions)
    }
}

/// A height map that is listed point by point.
struct Raster<'a> {
    along: &'a Column,
    heights: &'a Column,
    /// The points in each row.
    length: usize,
}
