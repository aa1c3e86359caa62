//! Cutting curves where they cross the periodic edges of the domain.

use super::{Curve, Vec2, vec2};

/// A point this near an edge is moved just past it, so that no curve merely touches one.
pub const NUDGE: f64 = 1e-9;

/// Part of a curve, moved into the unit square. Where it was cut, a coordinate is exactly 0 or 1.
pub struct Piece {
    pub points: Vec<Vec2>,
    /// The copy of the unit square that it came from.
    pub cell: Vec2,
    pub closed: bool,
}

pub fn split(curve: &Curve, wraps_in_y: bool) -> Vec<Piece> {
    let nudge =
        |value: f64| if (value - value.round()).abs() < NUDGE { value.round() + NUDGE } else { value };
    let mut points = curve.points.iter().map(|p| vec2(nudge(p.x), if wraps_in_y { nudge(p.y) } else { p.y }));
    let cell_of = |p: Vec2| vec2(p.x.floor(), if wraps_in_y { p.y.floor() } else { 0.0 });
    let Some(mut a) = points.next() else { return Vec::new() };
    let mut pieces = Vec::new();
    let mut piece = Piece { points: vec![a - cell_of(a)], cell: cell_of(a), closed: false };
    for b in points {
        while piece.cell != cell_of(b) {
            let (exit, step) = exit_from_square(a - piece.cell, b - piece.cell, cell_of(b) - piece.cell);
            let next = Piece { points: vec![exit - step], cell: piece.cell + step, closed: false };
            piece.points.push(exit);
            pieces.push(std::mem::replace(&mut piece, next));
        }
        piece.points.push(b - piece.cell);
        a = b;
    }
    match pieces.first_mut() {
        Some(first) if curve.closed => {
            piece.points.extend_from_slice(&first.points[1..]);
            first.points = piece.points;
        }
        _ => pieces.push(Piece { closed: curve.closed, ..piece }),
    }
    pieces
}

/// Where the line from `a` to `b` leaves the unit square, and the step to the next square.
fn exit_from_square(a: Vec2, b: Vec2, cells_to_go: Vec2) -> (Vec2, Vec2) {
    let edge = |to_go: f64| f64::from(u8::from(to_go > 0.0));
    let time = |a: f64, b: f64, to_go: f64| if to_go == 0.0 { f64::MAX } else { (edge(to_go) - a) / (b - a) };
    let off_corner = |value: f64| value.clamp(1e-12, 1.0 - 1e-12);
    let (in_x, in_y) = (time(a.x, b.x, cells_to_go.x), time(a.y, b.y, cells_to_go.y));
    if in_x <= in_y {
        let y = a.lerp(b, in_x).y;
        let y = if (-NUDGE..1.0 + NUDGE).contains(&y) { off_corner(y) } else { y };
        (vec2(edge(cells_to_go.x), y), vec2(cells_to_go.x.signum(), 0.0))
    } else {
        (vec2(off_corner(a.lerp(b, in_y).x), edge(cells_to_go.y)), vec2(0.0, cells_to_go.y.signum()))
    }
}
