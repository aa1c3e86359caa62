//! Closing the liquid–vapour curves into rings, along the walls and the domain's edges.
//!
//! The boundary of the domain is walked counter-clockwise with one parameter: the floor from 0 to
//! 1, the right edge to 2, the ceiling to 3 and the left edge to 4.

use super::polyline::{ring_edges, signed_area};
use super::seam::{self, Piece};
use super::{Curve, Side, Solid, Vec2, sorted_by, vec2};

/// A wet stretch of wall, with 0 ≤ from ≤ to ≤ 1 in x.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub side: Side,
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

/// `None` if the curves bound no region. With no curves at all, `filled` says which phase is left.
pub fn close(curves: &[Curve], solid: Option<&Solid>, filled: bool, route: Route) -> Option<Closure> {
    let pieces = curves.iter().flat_map(|curve| seam::split(curve, solid.is_none()));
    let (loops, open): (Vec<Piece>, Vec<Piece>) = pieces.partition(|piece| piece.closed);
    let mut walk = Walk { solid, route, closure: Closure::default() };
    for mut piece in loops {
        piece.points.pop();
        walk.closure.rings.push(piece.points);
    }
    let only_holes = || walk.closure.rings.iter().map(|ring| signed_area(ring)).sum::<f64>() < 0.0;
    if open.is_empty() && if curves.is_empty() { filled } else { only_holes() } {
        let mut ring = vec![walk.corner(0)];
        walk.boundary(0.0, 4.0, &mut ring);
        walk.closure.rings.push(ring);
    }
    walk.join(&open)?;
    // Slivers that the nudge off an edge has made.
    walk.closure.rings.retain(|ring| signed_area(ring).abs() > 2.0 * seam::NUDGE);
    Some(walk.closure)
}

struct Walk<'a> {
    solid: Option<&'a Solid>,
    route: Route,
    closure: Closure,
}

impl Walk<'_> {
    fn parameter(&self, point: Vec2) -> f64 {
        let on_floor = self.solid.map_or(point.y < 0.5, |solid| solid.side_of(point) == Side::Floor);
        match point.x {
            1.0 => 1.0 + point.y.clamp(0.0, 1.0),
            0.0 => 4.0 - point.y.clamp(0.0, 1.0),
            x if on_floor => x,
            x => 3.0 - x,
        }
    }

    /// The corner where side `index` of the boundary starts.
    fn corner(&self, index: usize) -> Vec2 {
        let [bottom, top] = match (self.solid, self.route) {
            (None, _) => [0.0, 1.0],
            (Some(solid), Route::AlongWalls) => [solid.floor.height(0.0), 1.0],
            (Some(_), Route::ThroughSolid) => [-0.01, 1.01],
        };
        [vec2(0.0, bottom), vec2(1.0, bottom), vec2(1.0, top), vec2(0.0, top)][index % 4]
    }

    /// Adds the boundary strictly between two parameters; `to` may exceed 4.
    fn boundary(&mut self, from: f64, to: f64, ring: &mut Vec<Vec2>) {
        for index in from as usize..to.ceil() as usize {
            let base = index as f64;
            if base > from {
                ring.push(self.corner(index));
            }
            let Some(solid) = self.solid.filter(|_| index % 2 == 0) else { continue };
            let side = if index % 4 == 0 { Side::Floor } else { Side::Ceiling };
            let [start, end] = [from, to].map(|u| (u - base).clamp(0.0, 1.0));
            let [start, end] = if side == Side::Floor { [start, end] } else { [1.0 - start, 1.0 - end] };
            self.closure.wet.push(Span { side, from: start.min(end), to: start.max(end) });
            match self.route {
                Route::AlongWalls => ring.extend(solid.wall(side).between(start, end)),
                Route::ThroughSolid => ring.extend([start, end].map(|x| vec2(x, self.corner(index).y))),
            }
        }
    }

    /// From the end of each piece, the boundary leads to the start of the next.
    fn join(&mut self, pieces: &[Piece]) -> Option<()> {
        let mut ends = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            ends.push((self.parameter(*piece.points.first()?), true, index));
            ends.push((self.parameter(*piece.points.last()?), false, index));
        }
        let ends = sorted_by(&ends, |end| end.0);
        let mut links = vec![None; pieces.len()];
        for (k, &(from, is_start, index)) in ends.iter().enumerate() {
            let (to, next_is_start, next) = ends[(k + 1) % ends.len()];
            if is_start == next_is_start {
                return None;
            }
            if !is_start {
                links[index] = Some((from, if k + 1 == ends.len() { to + 4.0 } else { to }, next));
            }
        }
        for first in 0..pieces.len() {
            let (mut ring, mut index) = (Vec::new(), first);
            while let Some((from, to, next)) = links[index].take() {
                ring.extend_from_slice(&pieces[index].points);
                self.boundary(from, to, &mut ring);
                index = next;
            }
            ring.dedup();
            self.closure.rings.push(ring);
        }
        Some(())
    }
}

/// The number of connected bodies of liquid, counting those that the domain's edges cut only once.
pub fn count_bodies(rings: &[Vec<Vec2>], wraps_in_y: bool) -> usize {
    let outer: Vec<&Vec<Vec2>> = rings.iter().filter(|ring| signed_area(ring) > 0.0).collect();
    let mut labels: Vec<usize> = (0..outer.len()).collect();
    for axis in 0..1 + usize::from(wraps_in_y) {
        let on_edge = |edge: f64| -> Vec<(usize, f64, f64)> {
            let edges =
                outer.iter().enumerate().flat_map(|(k, ring)| ring_edges(ring).map(move |ends| (k, ends)));
            let edges = edges.map(|(k, ends)| (k, ends.map(<[f64; 2]>::from)));
            let lying = edges.filter(|(_, [a, b])| a[axis] == edge && b[axis] == edge);
            lying.map(|(k, [a, b])| (k, a[1 - axis].min(b[1 - axis]), a[1 - axis].max(b[1 - axis]))).collect()
        };
        let far = on_edge(1.0);
        for (ring, low, high) in on_edge(0.0) {
            for &(other, ..) in far.iter().filter(|(_, from, to)| low.max(*from) < high.min(*to)) {
                let (old, new) = (labels[other], labels[ring]);
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
        }
    }
    labels.iter().enumerate().filter(|(k, label)| k == *label).count()
}
