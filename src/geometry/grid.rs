//! The lattice of cell centres.

use std::ops::{Add, Range};

use super::{Axis, Domain, Vec2, WIDTH};

/// A node, or an offset between two. It may lie outside the grid, and then wraps round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node {
    pub column: i32,
    pub row: i32,
}

impl Node {
    pub const fn new(column: i32, row: i32) -> Self {
        Self { column, row }
    }

    /// From lattice coordinates that are whole numbers.
    pub fn at(lattice: Vec2) -> Self {
        Self::new(lattice.x as i32, lattice.y as i32)
    }

    pub fn to_lattice(self) -> Vec2 {
        Vec2::new(self.column.into(), self.row.into())
    }
}

impl Add for Node {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.column + other.column, self.row + other.row)
    }
}

/// Square cells over a domain. Where walls close it, more rows of solid lie both below and above, and more
/// columns beyond each mirror.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    /// The padding included. They always wrap round.
    columns: usize,
    /// The padding included.
    rows: usize,
    /// `None` if the rows wrap round, as y does.
    padding: Option<usize>,
    side_padding: usize,
    /// See [`Self::squeeze`].
    rows_per_length: f64,
}

impl Grid {
    /// `columns` are the cells across the domain, and `padding` the rows of solid beyond each wall, if it has walls.
    pub fn over(domain: &Domain, columns: usize, padding: usize) -> Self {
        // What lies beyond the last row is cut off, but what lies beyond the last column comes round again.
        let side_padding = if domain.period(Axis::Horizontal).is_none() { 2 * padding } else { 0 };
        let period = domain.period(Axis::Vertical);
        let padding = period.is_none().then_some(padding);
        let own_rows = (domain.size().y / WIDTH * columns as f64).round().max(1.0);
        Self {
            columns: columns + 2 * side_padding,
            rows: own_rows as usize + 2 * padding.unwrap_or(0),
            padding,
            side_padding,
            rows_per_length: period.map_or(columns as f64 / WIDTH, |height| own_rows / height),
        }
    }

    pub fn columns(self) -> usize {
        self.columns
    }

    pub fn rows(self) -> usize {
        self.rows
    }

    pub fn node_count(self) -> usize {
        self.columns * self.rows
    }

    /// The rows that lie within the domain's height.
    pub fn domain_rows(self) -> Range<usize> {
        let padding = self.padding.unwrap_or(0);
        padding..self.rows - padding
    }

    /// The columns that lie within the domain's width.
    pub fn domain_columns(self) -> Range<usize> {
        self.side_padding..self.columns - self.side_padding
    }

    /// The side of a cell.
    pub fn spacing(self) -> f64 {
        WIDTH / self.domain_columns().len() as f64
    }

    pub fn cells_per_length(self) -> f64 {
        self.domain_columns().len() as f64 / WIDTH
    }

    /// A cell's width over its height. It is 1 unless a period in y has been made a whole number of rows.
    pub fn squeeze(self) -> f64 {
        self.rows_per_length / self.cells_per_length()
    }

    fn origin_in_lattice(self) -> Vec2 {
        Vec2::new(self.side_padding as f64 - 0.5, self.domain_rows().start as f64 - 0.5)
    }

    /// In lattice coordinates, nodes lie at whole numbers.
    pub fn to_lattice(self, point: Vec2) -> Vec2 {
        Vec2::new(point.x * self.cells_per_length(), point.y * self.rows_per_length)
            + self.origin_in_lattice()
    }

    pub fn to_domain(self, lattice: Vec2) -> Vec2 {
        let cells = lattice - self.origin_in_lattice();
        Vec2::new(cells.x * self.spacing(), cells.y * self.rows_per_length.recip())
    }

    pub fn position(self, node: Node) -> Vec2 {
        self.to_domain(node.to_lattice())
    }

    pub fn nearest(self, point: Vec2) -> Node {
        Node::at(self.to_lattice(point).round())
    }

    /// Those of `rows` that the grid has: all of them, if its rows wrap round.
    pub fn existing_rows(self, rows: Range<i32>) -> Range<i32> {
        if self.padding.is_none() { rows } else { rows.start.max(0)..rows.end.min(self.rows as i32) }
    }

    /// The column and the row within the grid.
    #[inline(always)]
    pub fn wrap(self, node: Node) -> (usize, usize) {
        (wrap_index(node.column, self.columns), wrap_index(node.row, self.rows))
    }

    #[inline(always)]
    pub fn row_above(self, row: usize) -> usize {
        if row + 1 == self.rows { 0 } else { row + 1 }
    }

    /// Row by row.
    pub fn index(self, node: Node) -> usize {
        let (column, row) = self.wrap(node);
        row * self.columns + column
    }
}

/// Nearly every index is in range already, and that spares a division.
#[inline(always)]
fn wrap_index(index: i32, count: usize) -> usize {
    if (index as usize) < count { index as usize } else { index.rem_euclid(count as i32) as usize }
}
