//! From closed curves, which run on across the seams, to polygons within the domain.
//!
//! The curves are cut into pieces that lie in the domain. From where each piece ends, the domain's
//! frame leads counter-clockwise to where the next one starts.

use super::polyline::signed_area;
use super::seam::{self, Piece};
use super::{Axis, Curve, Domain, Extent, Fluid, Tangled, Vec2, sorted_by};

/// Where walls close the domain, the frame lies this share of its size beyond it, deep in the solid.
pub const FRAME_DEPTH: f64 = 0.02;

/// The sides of the frame, counter-clockwise.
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

    fn first_corner(self, domain: &Domain) -> Vec2 {
        let [across, up] = [Axis::Horizontal, Axis::Vertical].map(|axis| {
            let length = domain.size().get_coord(axis);
            let depth = if domain.period(axis).is_some() { 0.0 } else { FRAME_DEPTH * length };
            Extent { least: 0.0 - depth, greatest: length + depth }
        });
        match self {
            Self::Bottom => Vec2::new(across.least, up.least),
            Self::Right => Vec2::new(across.greatest, up.least),
            Self::Top => Vec2::new(across.greatest, up.greatest),
            Self::Left => Vec2::new(across.least, up.greatest),
        }
    }
}

/// Where a piece starts or ends on a seam.
#[derive(Clone, Copy)]
struct Crossing {
    side: Side,
    /// It grows counter-clockwise.
    position: f64,
    piece: usize,
    is_start: bool,
}

/// The way along the frame from the end of one piece to the start of the next.
#[derive(Clone, Copy)]
struct Link {
    from: Side,
    to: Side,
    piece: usize,
    /// Whether it passes the corner where the bottom starts.
    passes_origin: bool,
}

/// A ring that a curve bounds.
#[derive(Clone, Copy, Debug)]
pub struct Home {
    pub ring: usize,
    /// The whole periods from the curve to its image in that ring.
    pub shift: Vec2,
}

pub struct Cut {
    pub rings: Vec<Vec<Vec2>>,
    /// One for each curve. `None` if it bounds only a sliver.
    pub homes: Vec<Option<Home>>,
}

/// The region on the left of some closed curves: counter-clockwise round it, and clockwise round its holes.
/// A ring's first point is not repeated. With no curves, the region is the whole frame if `if_empty` is liquid.
pub fn cut(curves: &[Curve], domain: &Domain, if_empty: Fluid) -> Result<Cut, Tangled> {
    let (mut rings, mut homes) = (Vec::new(), vec![None; curves.len()]);
    let (mut open, mut curves_of_open) = (Vec::new(), Vec::new());
    for (index, curve) in curves.iter().enumerate() {
        for mut piece in seam::split(curve, domain) {
            if piece.closed {
                homes[index] = Some(Home { ring: rings.len(), shift: -piece.copy });
                piece.points.pop();
                rings.push(piece.points);
            } else {
                open.push(piece);
                curves_of_open.push(index);
            }
        }
    }
    if open.is_empty() {
        let area_of_loops: f64 = rings.iter().map(|ring| signed_area(ring)).sum();
        let is_frame_inside = if curves.is_empty() { if_empty == Fluid::Liquid } else { area_of_loops < 0.0 };
        if is_frame_inside {
            let sides = [Side::Bottom, Side::Right, Side::Top, Side::Left];
            rings.push(sides.map(|side| side.first_corner(domain)).into());
        }
    }
    for Joined { ring, pieces } in join(&open, domain)? {
        for piece in pieces {
            homes[curves_of_open[piece]] = Some(Home { ring: rings.len(), shift: -open[piece].copy });
        }
        rings.push(ring);
    }
    Ok(Cut { rings, homes })
}

/// The side that a point on a seam is on, and its position along that.
fn locate(point: Vec2, domain: &Domain) -> (Side, f64) {
    let (size, wraps_in_x) = (domain.size(), domain.period(Axis::Horizontal).is_some());
    if wraps_in_x && point.x == size.x {
        (Side::Right, point.y)
    } else if wraps_in_x && point.x == 0.0 {
        (Side::Left, -point.y)
    } else if point.y < 0.5 * size.y {
        (Side::Bottom, point.x)
    } else {
        (Side::Top, -point.x)
    }
}

/// For each piece, the link from its end.
fn links(pieces: &[Piece], domain: &Domain) -> Result<Vec<Option<Link>>, Tangled> {
    let mut crossings = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        for (point, is_start) in [(piece.first(), true), (piece.last(), false)] {
            let (side, position) = locate(point, domain);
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
            let link = Link { from: from.side, to: to.side, piece: to.piece, passes_origin: next == 0 };
            links[from.piece] = Some(link);
        }
    }
    Ok(links)
}

fn add_corners(link: Link, domain: &Domain, ring: &mut Vec<Vec2>) {
    let (mut side, mut must_pass_origin) = (link.from, link.passes_origin);
    while must_pass_origin || side != link.to {
        side = side.next();
        must_pass_origin &= side != Side::Bottom;
        ring.push(side.first_corner(domain));
    }
}

/// A ring, and the indices of the pieces that it is made of.
struct Joined {
    ring: Vec<Vec2>,
    pieces: Vec<usize>,
}

fn join(pieces: &[Piece], domain: &Domain) -> Result<Vec<Joined>, Tangled> {
    let mut links = links(pieces, domain)?;
    let mut rings = Vec::new();
    for first in 0..pieces.len() {
        let (mut ring, mut used, mut piece) = (Vec::new(), Vec::new(), first);
        while let Some(link) = links[piece].take() {
            ring.extend_from_slice(&pieces[piece].points);
            add_corners(link, domain, &mut ring);
            used.push(piece);
            piece = link.piece;
        }
        ring.dedup();
        // The nudge off a seam makes slivers.
        let is_wide = |&axis: &Axis| Extent::along(axis, &ring).length() > 2.0 * seam::NUDGE;
        if domain.periodic_axes().iter().all(is_wide) {
            rings.push(Joined { ring, pieces: used });
        }
    }
    Ok(rings)
}
