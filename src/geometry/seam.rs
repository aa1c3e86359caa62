//! Cutting curves at the seams, where the domain joins its periodic copies.

use super::{Axis, Curve, Domain, Vec2};

/// A point this near a seam is moved just past it, so that no curve merely touches one.
pub const NUDGE: f64 = 1e-11;
/// A cut is kept this far from a corner, so that it lies on one side only.
const OFF_CORNER: f64 = 1e-13;

/// Part of a curve, moved into the domain. Where it was cut, it lies exactly on a side.
pub struct Piece {
    /// At least one.
    pub points: Vec<Vec2>,
    /// The origin of the copy of the domain that it came from.
    pub copy: Vec2,
    pub closed: bool,
}

impl Piece {
    fn starting_at(point: Vec2, copy: Vec2) -> Self {
        Self { points: vec![point], copy, closed: false }
    }

    pub fn first(&self) -> Vec2 {
        self.points[0]
    }

    pub fn last(&self) -> Vec2 {
        self.points[self.points.len() - 1]
    }
}

/// Where a line leaves the domain.
struct Exit {
    point: Vec2,
    /// The period that leads to the copy which it enters.
    period: Vec2,
}

pub fn split(curve: &Curve, domain: &Domain) -> Vec<Piece> {
    let mut points = curve.points.iter().map(|&point| off_seams(point, domain));
    let Some(mut a) = points.next() else { return Vec::new() };
    let mut pieces = Vec::new();
    let mut piece = Piece::starting_at(domain.wrap(a), domain.copy_holding(a));
    piece.points.reserve(curve.points.len());
    for b in points {
        let destination = domain.copy_holding(b);
        while piece.copy != destination {
            let exit = exit(a - piece.copy, b - piece.copy, destination - piece.copy, domain);
            // By way of its middle, so that adding up periods leaves no rounding behind.
            let entered = domain.copy_holding(piece.copy + exit.period + domain.size() * 0.5);
            piece.points.push(exit.point);
            pieces.push(std::mem::replace(&mut piece, Piece::starting_at(exit.point - exit.period, entered)));
        }
        piece.points.push(b - piece.copy);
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

fn off_seams(mut point: Vec2, domain: &Domain) -> Vec2 {
    let nearest_seams = domain.shift_towards(Vec2::ZERO, point);
    for &axis in domain.periodic_axes() {
        let seam = nearest_seams.get_coord(axis);
        if (point.get_coord(axis) - seam).abs() < NUDGE {
            point.set_coord(axis, seam + NUDGE);
        }
    }
    point
}

/// Where the line from `a` to `b` leaves the domain, on its way to the copy at `destination`.
fn exit(a: Vec2, b: Vec2, destination: Vec2, domain: &Domain) -> Exit {
    let size = domain.size();
    let side = Vec2::new(
        if destination.x > 0.0 { size.x } else { 0.0 },
        if destination.y > 0.0 { size.y } else { 0.0 },
    );
    let [time_across, time_up] = [Axis::Horizontal, Axis::Vertical].map(|axis| {
        let crosses = destination.get_coord(axis) != 0.0;
        if crosses { (side - a).get_coord(axis) / (b - a).get_coord(axis) } else { f64::MAX }
    });
    if time_across <= time_up {
        let y = off_corner(a.lerp(b, time_across).y, domain.period(Axis::Vertical));
        Exit { point: Vec2::new(side.x, y), period: Vec2::new(size.x.copysign(destination.x), 0.0) }
    } else {
        let x = off_corner(a.lerp(b, time_up).x, domain.period(Axis::Horizontal));
        Exit { point: Vec2::new(x, side.y), period: Vec2::new(0.0, size.y.copysign(destination.y)) }
    }
}

/// A position along a side, which has corners only if the domain has a period that way too.
fn off_corner(position: f64, period: Option<f64>) -> f64 {
    period.map_or(position, |length| position.clamp(OFF_CORNER, length - OFF_CORNER))
}
