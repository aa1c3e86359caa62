//! Takes one trace out of a table: from two columns, two rows, or one row of a height map.

use std::ops::Range;

use super::assumption::{Assumptions, counted};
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
/// Fewer heights may rise evenly by chance.
const FEWEST_NUMBERED_ROWS: usize = 5;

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
    is_lone_column: bool,
}

impl Samples {
    /// 0, 1, 2, … In a lone column an empty cell is an empty line, which keeps its place.
    pub fn places(&self, assumptions: &mut Assumptions) -> Vec<f64> {
        let lines = &self.lines;
        let (first, last) = (lines.first().unwrap_or(&0), lines.last().unwrap_or(&0));
        let has_gaps = (lines.len()..2 * lines.len().saturating_sub(1)).contains(&(last - first));
        if !(self.is_lone_column && has_gaps) {
            return (0..lines.len()).map(|index| index as f64).collect();
        }
        let gaps = counted(last - first + 1 - lines.len(), "missing point");
        assumptions.add("missing", "", format_args!("the lines with no height stand for {gaps}"));
        lines.iter().map(|line| (line - first) as f64).collect()
    }
}

pub struct Reading<'a> {
    pub table: &'a Table<'a>,
    pub header: &'a Header<'a>,
    pub options: &'a Options,
    pub role: Role,
}

impl Reading<'_> {
    pub fn samples(&self, columns: &[Column], assumptions: &mut Assumptions) -> Result<Samples> {
        let is_guessed = self.options.layout.is_none() && self.options.decimal.is_none();
        if is_guessed
            && self.table.dialect.separator == Separator::COMMA
            && columns::may_be_halves(columns, self.role)
        {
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
                let used: Vec<&Column> = choice.x.into_iter().chain([choice.y]).collect();
                self.tell_unused(columns, &used, assumptions);
                self.of_columns(choice.x, choice.y, 0..self.table.rows.len(), assumptions)
            }
            Layout::Rows => self.of_rows(assumptions),
            Layout::Map => self.of_map(columns, assumptions),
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

    fn tell_unused(&self, columns: &[Column], used: &[&Column], assumptions: &mut Assumptions) {
        let mut unused = columns::without_index(columns, self.role);
        unused.retain(|column| used.iter().all(|used| used.place != column.place));
        let text = match unused[..] {
            [] => return,
            [column] => format!("the numbers in {} are left out", column.description()),
            _ => format!("the numbers in the columns {} are left out", columns::listed(&unused)),
        };
        assumptions.add("y", "", format_args!("{text}"));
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
            is_lone_column: self.table.width == 1,
        })
    }

    fn of_rows(&self, assumptions: &mut Assumptions) -> Result<Samples> {
        let table = self.table;
        let [first, second, ..] = table.rows[..] else {
            return Err(refusal("layout", "there is only one row".into()));
        };
        if let Some(third) = table.rows.get(2) {
            assumptions.add("lines", "", format_args!("the rows from line {} on are left out", third.number));
        }
        let is_labelled = table.cells(first).first().is_some_and(|cell| cell.is_text());
        let columns = usize::from(is_labelled)..table.width;
        let read = |line: Line| {
            let mut splitter = Splitter::new(table.dialect.separator);
            let label = splitter.split(line.text).first().copied().filter(|_| is_labelled);
            let heading = Heading::of(label.unwrap_or_default());
            Ok(Coordinate::new(table.row(line, columns.clone())?, &heading))
        };
        Ok(Samples {
            x: Some(read(first)?),
            y: read(second)?,
            lines: vec![first.number; columns.len()],
            is_lone_column: false,
        })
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

    fn of_map(&self, columns: &[Column], assumptions: &mut Assumptions) -> Result<Samples> {
        let table = self.table;
        let gap = |pair: &[Line]| pair[1].number - pair[0].number;
        let usual_gap = table.rows.windows(2).map(gap).min();
        if let Some(pair) = table.rows.windows(2).find(|pair| Some(gap(pair)) != usual_gap) {
            let text =
                format_args!("the rows after a gap, from line {}, are taken as the same map", pair[1].number);
            assumptions.add("lines", "", text);
        }
        let line = table.rows[self.chosen_row(table.rows.len(), assumptions)?];
        let x_line = table.x_of_map();
        let is_labelled = table.cells(line).first().is_some_and(|cell| cell.is_text());
        let has_y = table.rows.len() >= FEWEST_NUMBERED_ROWS
            && matches!(columns, [first, next, ..] if first.is_evenly_stepped() && !next.is_evenly_stepped());
        if has_y {
            let text = format_args!("the first column has even steps, so it is taken as the y of each row");
            assumptions.add("layout", "", text);
        }
        let columns = usize::from(x_line.is_some() || is_labelled || has_y)..table.width;
        let read = |line| Ok(Coordinate::new(table.row(line, columns.clone())?, &Heading::default()));
        Ok(Samples {
            x: x_line.map(read).transpose()?,
            y: read(line)?,
            lines: vec![line.number; columns.len()],
            is_lone_column: false,
        })
    }

    /// If one of the first two columns stands still while the other runs through the same values.
    fn raster<'c>(&self, columns: &'c [Column]) -> Option<Raster<'c>> {
        let [first, second, third, ref rest @ ..] = columns::without_index(columns, self.role)[..] else {
            return None;
        };
        let heights =
            [third].iter().chain(rest).copied().find(|column| column.is_named_height()).unwrap_or(third);
        let all = 0..self.table.rows.len();
        let [one, other] = [first, second].map(|column| self.table.column(column.place, all.clone()).ok());
        let (one, other) = (one?.values, other?.values);
        let (along, across, moving, still) =
            if one.first() == one.get(1) { (second, first, other, one) } else { (first, second, one, other) };
        let length = still.iter().position(|&value| value != still[0])?;
        let repeats = |index: usize| still[index] == still[index - index % length];
        // The next row may run back the way that the first came.
        let starts_again =
            || moving[length] == moving[0] || (moving[length] == moving[length - 1] && length > 2);
        (length > 1 && still.len() % length == 0 && all.clone().all(repeats) && starts_again())
            .then_some(Raster { along, across, heights, length })
    }

    fn of_xyz(&self, columns: &[Column], assumptions: &mut Assumptions) -> Result<Samples> {
        let Raster { along, across, heights, length } = self.raster(columns).ok_or_else(|| {
            refusal("layout", "the first two columns do not run through rows of equal length".into())
        })?;
        let start = length * self.chosen_row(self.table.rows.len() / length, assumptions)?;
        let choice = columns::choose(columns, self.options, self.role);
        let heights = if self.options.y_column.is_some() { choice?.y } else { heights };
        self.tell_unused(columns, &[along, across, heights], assumptions);
        self.of_columns(Some(along), heights, start..start + length, assumptions)
    }
}

/// A height map that is listed point by point.
struct Raster<'a> {
    along: &'a Column,
    across: &'a Column,
    heights: &'a Column,
    /// The points in each row.
    length: usize,
}
