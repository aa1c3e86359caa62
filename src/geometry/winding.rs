//! Which nodes lie inside a set of closed curves, in time that follows their length.
//!
//! Winding numbers are carried up column 0, and from there along each row. One known node fixes their constant.

use std::ops::RangeInclusive;

use super::polyline::{Segment, height_at};
use super::{Domain, Grid, Node, Vec2, sorted_by};

/// A run of this many nodes is sure to have one that lies clear of the curves.
const AMPLE_RUN: usize = 16;

/// Nodes of one column that lie outside the solid, where it is known what is inside.
#[derive(Clone, Debug)]
pub struct FluidRun {
    column: usize,
    rows: RangeInclusive<usize>,
}

impl FluidRun {
    /// The first that is ample, or else the longest.
    pub fn find(grid: Grid, domain: &Domain) -> Self {
        let mut longest = Self { column: 0, rows: 0..=0 };
        for run in grid.domain_columns().flat_map(|column| Self::all_in(column, grid, domain)) {
            if run.length() >= AMPLE_RUN {
                return run;
            }
            if run.length() >= longest.length() {
                longest = run;
            }
        }
        longest
    }

    fn all_in(column: usize, grid: Grid, domain: &Domain) -> Vec<Self> {
        let x = grid.position(Node::new(column as i32, 0)).x;
        let [bottom, top] = [0.0, domain.size().y].map(|y| Vec2::new(x, y));
        let mut ends = vec![bottom];
        ends.extend(domain.wall_crossings([bottom, top]).iter().map(|wall| bottom.lerp(top, wall.fraction)));
        ends.push(top);
        let mut runs = Vec::new();
        for pair in ends.windows(2).filter(|pair| !domain.is_solid(pair[0].lerp(pair[1], 0.5), 0.0)) {
            let (first, last) = (grid.to_lattice(pair[0]).y.ceil(), grid.to_lattice(pair[1]).y.floor());
            if first <= last {
                runs.push(Self { column, rows: first as usize..=last as usize });
            }
        }
        runs
    }

    fn length(&self) -> usize {
        self.rows.end() + 1 - self.rows.start()
    }
}

/// A place where inside and outside change along a row: just before this node.
#[derive(Clone, Copy, Debug)]
pub struct Transition {
    pub row: u32,
    /// One past the last column stands for the row's end.
    pub column: u32,
}

impl Transition {
    /// It grows along a row, and from row to row.
    pub fn reading_order(self) -> f64 {
        f64::from(self.row) * f64::from(u32::MAX) + f64::from(self.column)
    }
}

/// A curve that passes between a node and the one to its left.
#[derive(Clone, Copy)]
struct Crossing {
    before: Transition,
    winding_change: i32,
}

/// Rounds to a fine lattice that avoids the grid's lines and diagonals. Then a point and its
/// periodic image fall on the same side of every line.
fn in_general_position(point: Vec2) -> Vec2 {
    const FINE: f64 = (1 << 20) as f64;
    ((point * FINE).round() + Vec2::new(0.5, 0.318_359_375)) * (1.0 / FINE)
}

/// The runs of nodes with a positive winding number, in order, each as the transitions at its two ends.
///
/// `segments` are in lattice coordinates. `is_inside` must know the answer for the nodes of `trusted`.
pub fn inside_runs(
    grid: Grid,
    segments: impl Iterator<Item = Segment>,
    trusted: &FluidRun,
    is_inside: impl Fn(Node) -> bool,
) -> Vec<Transition> {
    let mut along_rows = Vec::new();
    let (mut up_first_column, mut up_trusted_column) = (vec![0; grid.rows()], vec![0; grid.rows()]);
    for segment in segments.map(|ends| ends.map(in_general_position)) {
        cross_rows(grid, segment, &mut along_rows);
        cross_column(grid, 0, segment, &mut up_first_column);
        cross_column(grid, trusted.column, segment, &mut up_trusted_column);
    }
    let along_rows = sorted_by(&along_rows, |crossing| crossing.before.reading_order());

    let (column, row) = (trusted.column, clearest_row(&up_trusted_column, trusted.rows.clone()));
    let leads_to_anchor = |at: Transition| at.row as usize == row && at.column as usize <= column;
    let on_the_way = along_rows.iter().filter(|crossing| leads_to_anchor(crossing.before));
    let mut first_in_row = i32::from(is_inside(Node::new(column as i32, row as i32)))
        - on_the_way.map(|crossing| crossing.winding_change).sum::<i32>()
        - up_first_column[..=row].iter().sum::<i32>();
    let mut crossings = along_rows.into_iter().peekable();
    let mut runs = Vec::new();
    for (row, change) in (0..).zip(up_first_column) {
        first_in_row += change;
        let mut winding = first_in_row;
        if winding > 0 {
            runs.push(Transition { row, column: 0 });
        }
        while let Some(crossing) = crossings.next_if(|crossing| crossing.before.row == row) {
            let was_inside = winding > 0;
            winding += crossing.winding_change;
            if was_inside != (winding > 0) {
                runs.push(crossing.before);
            }
        }
        if winding > 0 {
            runs.push(Transition { row, column: grid.columns() as u32 });
        }
    }
    runs
}

fn cross_rows(grid: Grid, [a, b]: Segment, crossings: &mut Vec<Crossing>) {
    let winding_change = if b.y > a.y { -1 } else { 1 };
    for row in grid.existing_rows(a.y.min(b.y).ceil() as i32..a.y.max(b.y).ceil() as i32) {
        let x = a.lerp(b, (f64::from(row) - a.y) / (b.y - a.y)).x;
        let (column, row) = grid.wrap(Node::new(x.ceil() as i32, row));
        if column > 0 {
            let before = Transition { row: row as u32, column: column as u32 };
            crossings.push(Crossing { before, winding_change });
        }
    }
}

/// Adds to each row the change in winding number from the row below, in every periodic image of a column.
fn cross_column(grid: Grid, column: usize, ends: Segment, changes: &mut [i32]) {
    let [a, b] = ends.map(|end| end - Vec2::new(column as f64, 0.0));
    let columns = grid.columns() as f64;
    if a.x.min(b.x) > 0.0 && a.x.max(b.x) < columns {
        return;
    }
    for image in (a.x.min(b.x) / columns).ceil() as i32..(a.x.max(b.x) / columns).ceil() as i32 {
        let above = height_at([a, b], f64::from(image) * columns).ceil() as i32;
        let (_, row) = grid.wrap(Node::new(0, above));
        if row > 0 && !grid.existing_rows(above..above + 1).is_empty() {
            changes[row] += if b.x > a.x { 1 } else { -1 };
        }
    }
}

/// The middle of the longest stretch of trusted rows that no curve crosses.
fn clearest_row(changes: &[i32], trusted: RangeInclusive<usize>) -> usize {
    let (first, last) = (*trusted.start(), *trusted.end());
    let breaks: Vec<usize> =
        trusted.filter(|&row| row == first || row == last || changes[row] != 0).collect();
    breaks.windows(2).max_by_key(|pair| pair[1] - pair[0]).map_or(first, |pair| (pair[0] + pair[1]) / 2)
}
