//! Which nodes lie inside a set of closed curves, in time that follows their length.
//!
//! Winding numbers are carried up column 0 from one known node, and from there along each row.

use std::ops::RangeInclusive;

use super::polyline::{Segment, height_at};
use super::{Grid, Node, Vec2, sorted_by};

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
/// `segments` are in lattice coordinates. `is_inside` must know the answer for rows of column 0
/// that lie in `trusted`.
pub fn inside_runs(
    grid: Grid,
    segments: impl Iterator<Item = Segment>,
    trusted: RangeInclusive<usize>,
    is_inside: impl Fn(usize) -> bool,
) -> Vec<Transition> {
    let mut along_rows = Vec::new();
    let mut up_first_column = vec![0; grid.rows()];
    for segment in segments.map(|ends| ends.map(in_general_position)) {
        cross_rows(grid, segment, &mut along_rows);
        cross_first_column(grid, segment, &mut up_first_column);
    }
    let along_rows = sorted_by(&along_rows, |crossing| crossing.before.reading_order());

    let anchor = clearest_row(&up_first_column, trusted);
    let mut first_in_row = i32::from(is_inside(anchor)) - up_first_column[..=anchor].iter().sum::<i32>();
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

/// Adds to each row the change in winding number from the row below, in every periodic image of column 0.
fn cross_first_column(grid: Grid, [a, b]: Segment, changes: &mut [i32]) {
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
