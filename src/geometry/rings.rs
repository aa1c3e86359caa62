//! Closing the liquid–vapour curves into rings, along the walls and the seams.
//!
//! The curves are cut into pieces that lie in the domain. From where each piece ends, the domain's
//! boundary leads counter-clockwise to where the next one starts.

use super::polyline::signed_area;
use super::seam::{self, Piece};
use super::{Curve, Domain, Fluid, Tangled, Vec2, WallId, sorted_by};

/// How far beyond the domain a route through the solid runs.
const OVERSHOOT: f64 = 0.01;

/// A wet stretch of a wall, by arc length.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub wall: WallId,
    pub from: f64,
    pub to: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Closure {
    /// Counter-clockwise round liquid, clockwise round holes. The first point is not repeated.
    pub rings: Vec<Vec<Vec2>>,
    pub wet: Vec<Span>,
}

/// How rings run where the liquid meets the solid.
#[derive(Clone, Copy)]
pub enum Route {
    AlongWalls,
    /// Straight down through the floor and up through the ceiling, which takes few points.
    ThroughSolid,
}

/// The sides of the domain, counter-clockwise.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Bottom,
    Right,
    Top,
    Left,
}

impl Side {
    fn next(self) -> Self {
        match self {
            Self::Bottom => Self::Right,
            Self::Right => Self::Top,
            Self::Top => Self::Left,
            Self::Left => Self::Bottom,
        }
    }
}

/// Where a piece starts or ends on the boundary.
#[derive(Clone, Copy)]
struct Crossing {
    side: Side,
    /// It grows counter-clockwise. On a wall it is the arc length.
    position: f64,
    piece: usize,
    is_start: bool,
}

/// The way along the boundary from the end of one piece to the start of the next.
#[derive(Clone, Copy)]
struct Link {
    from: Crossing,
    to: Crossing,
    /// Whether it passes the corner where the bottom starts.
    passes_origin: bool,
}

/// With no curves at all, `if_empty` is the fluid that fills the domain.
pub fn close(curves: &[Curve], domain: &Domain, if_empty: Fluid, route: Route) -> Result<Closure, Tangled> {
    let pieces = curves.iter().flat_map(|curve| seam::split(curve, domain));
    let (loops, open): (Vec<Piece>, Vec<Piece>) = pieces.partition(|piece| piece.closed);
    let mut walk = Walk { domain, route, closure: Closure::default() };
    for mut piece in loops {
        piece.points.pop();
        walk.closure.rings.push(piece.points);
    }
    if open.is_empty() {
        let area_of_loops: f64 = walk.closure.rings.iter().map(|ring| signed_area(ring)).sum();
        let is_boundary_wet = if curves.is_empty() { if_empty == Fluid::Liquid } else { area_of_loops < 0.0 };
        if is_boundary_wet {
            walk.add_whole_boundary();
        }
    }
    walk.join(&open)?;
    // Slivers that the nudge off a seam has made.
    walk.closure.rings.retain(|ring| signed_area(ring).abs() > 2.0 * seam::NUDGE);
    Ok(walk.closure)
}

struct Walk<'a> {
    domain: &'a Domain,
    route: Route,
    closure: Closure,
}

impl Walk<'_> {
    /// The side that a point of the boundary is on, and its position along that.
    fn locate(&self, point: Vec2) -> (Side, f64) {
        let size = self.domain.size();
        if point.x == size.x {
            return (Side::Right, point.y);
        }
        if point.x == 0.0 {
            return (Side::Left, -point.y);
        }
        match self.domain.place_of(point) {
            Some(place) if place.wall == WallId::FLOOR => (Side::Bottom, place.arc_length),
            Some(place) => (Side::Top, place.arc_length),
            None if point.y < 0.5 * size.y => (Side::Bottom, point.x),
            None => (Side::Top, -point.x),
        }
    }

    fn wall_along(&self, side: Side) -> Option<WallId> {
        self.domain.floor()?;
        match side {
            Side::Bottom => Some(WallId::FLOOR),
            Side::Top => Some(WallId::CEILING),
            Side::Right | Side::Left => None,
        }
    }

    fn corner_at_start_of(&self, side: Side) -> Vec2 {
        let size = self.domain.size();
        let (bottom, top) = match (self.domain.floor(), self.route) {
            (Some(_), Route::ThroughSolid) => (-OVERSHOOT, size.y + OVERSHOOT),
            _ => (self.domain.fluid_heights_at(0.0).least, size.y),
        };
        match side {
            Side::Bottom => Vec2::new(0.0, bottom),
            Side::Right => Vec2::new(size.x, bottom),
            Side::Top => Vec2::new(size.x, top),
            Side::Left => Vec2::new(0.0, top),
        }
    }

    /// Adds what lies strictly between two positions on a side. `None` stands for the corner at that end.
    fn add_stretch(&mut self, side: Side, from: Option<f64>, to: Option<f64>, ring: &mut Vec<Vec2>) {
        let Some(id) = self.wall_along(side) else { return };
        let (wall, corner) = (self.domain.wall(id), self.corner_at_start_of(side));
        let start = wall.arc_length_at(corner);
        let (from, to) = (from.unwrap_or(start), to.unwrap_or(start + wall.length()));
        self.closure.wet.push(Span { wall: id, from, to });
        match self.route {
            Route::AlongWalls => ring.extend(wall.points_between(from, to)),
            Route::ThroughSolid => {
                ring.extend([from, to].map(|end| Vec2::new(wall.point_at(end).x, corner.y)));
            }
        }
    }

    fn add_whole_boundary(&mut self) {
        let mut ring = Vec::new();
        for side in [Side::Bottom, Side::Right, Side::Top, Side::Left] {
            ring.push(self.corner_at_start_of(side));
            self.add_stretch(side, None, None, &mut ring);
        }
        self.closure.rings.push(ring);
    }

    fn add_link(&mut self, link: Link, ring: &mut Vec<Vec2>) {
        let (mut side, mut from) = (link.from.side, Some(link.from.position));
        let mut must_pass_origin = link.passes_origin;
        while must_pass_origin || side != link.to.side {
            self.add_stretch(side, from, None, ring);
            (side, from) = (side.next(), None);
            must_pass_origin &= side != Side::Bottom;
            ring.push(self.corner_at_start_of(side));
        }
        self.add_stretch(side, from, Some(link.to.position), ring);
    }

    /// For each piece, the link from its end.
    fn links(&self, pieces: &[Piece]) -> Result<Vec<Option<Link>>, Tangled> {
        let mut crossings = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            for (point, is_start) in [(piece.first(), true), (piece.last(), false)] {
                let (side, position) = self.locate(point);
                crossings.push(Crossing { side, position, piece: index, is_start });
            }
        }
        let by_position = sorted_by(&crossings, |crossing| crossing.position);
        let crossings = sorted_by(&by_position, |crossing| f64::from(crossing.side as u8));
        let mut links = vec![None; pieces.len()];
        for (k, &from) in crossings.iter().enumerate() {
            let next = (k + 1) % crossings.len();
            let to = crossings[next];
            if from.is_start == to.is_start {
                return Err(Tangled);
            }
            if to.is_start {
                links[from.piece] = Some(Link { from, to, passes_origin: next == 0 });
            }
        }
        Ok(links)
    }

    fn join(&mut self, pieces: &[Piece]) -> Result<(), Tangled> {
        let mut links = self.links(pieces)?;
        for first in 0..pieces.len() {
            let (mut ring, mut piece) = (Vec::new(), first);
            while let Some(link) = links[piece].take() {
                ring.extend_from_slice(&pieces[piece].points);
                self.add_link(link, &mut ring);
                piece = link.to.piece;
            }
            ring.dedup();
            self.closure.rings.push(ring);
        }
        Ok(())
    }
}
