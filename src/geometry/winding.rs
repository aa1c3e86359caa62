//! Which nodes lie inside a set of closed curves, in time that follows their length.
//!
//! Winding numbers are carried up column 0 from one known node, and from there along each row.

use super::polyline::Segment;
use super::{Grid, Vec2, sorted_by, vec2};

/// Rounds to a fine lattice that avoids the grid's lines and diagonals. Then a point and its
/// periodic image fall on the same side of every line.
fn in_general_position(point: Vec2) -> Vec2 {
    const FINE: f64 = (1 << 20) as f64;
    ((point * FINE).round() + vec2(0.5, 0.318_359_375)) * (1.0 / FINE)
}

pub fn reading_order((row, column): (u32, u32)) -> f64 {
    f64::from(row) * 1e6 + f64::from(column)
}

/// The runs of nodes with a positive winding number, as sorted `(row, column)` pairs: each run's
/// first node, then the one after its last.
///
/// `segments` are in lattice coordinates. `is_inside` must know the answer for rows of column 0
/// that lie in `trusted`.
pub fn inside_runs(
    grid: Grid,
    segments: impl Iterator<Item = Segment>,
    trusted: [usize; 2],
    is_inside: impl Fn(usize) -> bool,
) -> Vec<(u32, u32)> {
    let (size, rows) = (grid.size as i64, grid.rows() as i64);
    let row_of = |y: f64| if grid.pad == 0 { (y as i64).rem_euclid(rows) } else { y as i64 };
    let mut along_rows: Vec<(u32, u32, i32)> = Vec::new();
    let mut up_column = vec![0; grid.rows()];
    for [a, b] in segments.map(|ends| ends.map(in_general_position)) {
        for y in (a.y.min(b.y).ceil() as i64..a.y.max(b.y).ceil() as i64).map(|y| y as f64) {
            let column = (a.lerp(b, (y - a.y) / (b.y - a.y)).x.ceil() as i64).rem_euclid(size);
            if column > 0 && (0..rows).contains(&row_of(y)) {
                along_rows.push((row_of(y) as u32, column as u32, if b.y > a.y { -1 } else { 1 }));
            }
        }
        let period = |x: f64| (x * grid.spacing()).ceil() as i64;
        for x in (period(a.x.min(b.x))..period(a.x.max(b.x))).map(|k| (k * size) as f64) {
            let row = row_of(a.lerp(b, (x - a.x) / (b.x - a.x)).y.ceil());
            if (1..rows).contains(&row) {
                up_column[row as usize] += if b.x > a.x { 1 } else { -1 };
            }
        }
    }
    let along_rows = sorted_by(&along_rows, |&(row, column, _)| reading_order((row, column)));

    let anchor = clearest_row(&up_column, trusted);
    let mut first_in_row = i32::from(is_inside(anchor)) - up_column[..=anchor].iter().sum::<i32>();
    let mut crossings = along_rows.into_iter().peekable();
    let mut runs = Vec::new();
    for (row, change) in (0..).zip(up_column) {
        first_in_row += change;
        let mut winding = first_in_row;
        if winding > 0 {
            runs.push((row, 0));
        }
        while let Some((_, column, change)) = crossings.next_if(|crossing| crossing.0 == row) {
            if (winding > 0) != (winding + change > 0) {
                runs.push((row, column));
            }
            winding += change;
        }
        if winding > 0 {
            runs.push((row, size as u32));
        }
    }
    runs
}

/// The middle of the longest stretch of trusted rows that no curve crosses.
fn clearest_row(up_column: &[i32], [first, last]: [usize; 2]) -> usize {
    let breaks: Vec<usize> =
        (first..=last).filter(|&row| row == first || row == last || up_column[row] != 0).collect();
    breaks.windows(2).max_by_key(|pair| pair[1] - pair[0]).map_or(first, |pair| (pair[0] + pair[1]) / 2)
}
