//! Marching squares that follows a contour, so that only values beside it are ever asked for.

use std::ops::Range;

use super::curve::TOUCHING;
use super::{Curve, Domain, Grid, Node, Vec2};

/// A new contour is sought from every so many points of an old one: at most this many apart, so that
/// no piece that breaks off is missed, and at least from a dozen.
const LONGEST_SEED_GAP: usize = 8;
const FEWEST_SEEDS: usize = 12;

/// Values on the grid, positive inside. A node must give the same value throughout one tracing.
pub trait Levels {
    fn at(&mut self, node: Node) -> f32;

    /// The first of `columns` at which a row passes from inside to outside or back, if there is one.
    fn next_change(&mut self, row: i32, mut columns: Range<i32>) -> Option<i32> {
        let was_inside = self.at(Node::new(columns.start - 1, row)) > 0.0;
        columns.find(|&column| (self.at(Node::new(column, row)) > 0.0) != was_inside)
    }
}

impl<F: FnMut(Node) -> f32> Levels for F {
    fn at(&mut self, node: Node) -> f32 {
        self(node)
    }
}

#[derive(Clone, Copy)]
struct Sample {
    node: Node,
    value: f32,
}

impl Sample {
    fn at(levels: &mut impl Levels, node: Node) -> Self {
        Self { node, value: levels.at(node) }
    }

    fn is_inside(self) -> bool {
        self.value > 0.0
    }
}

/// Which side of a contour, as it is followed, has the inside.
#[derive(Clone, Copy)]
enum InsideOn {
    Left,
    Right,
}

/// Two neighbouring nodes that a contour passes between.
#[derive(Clone, Copy)]
struct Edge {
    inner: Sample,
    outer: Sample,
}

impl Edge {
    /// `None` if no contour passes between them.
    fn between(a: Sample, b: Sample) -> Option<Self> {
        match (a.is_inside(), b.is_inside()) {
            (true, false) => Some(Self { inner: a, outer: b }),
            (false, true) => Some(Self { inner: b, outer: a }),
            _ => None,
        }
    }

    /// Where the level set is zero, by linear interpolation.
    fn crossing(self, grid: Grid) -> Vec2 {
        let fraction = self.inner.value / (self.inner.value - self.outer.value);
        grid.to_domain(self.inner.node.to_lattice().lerp(self.outer.node.to_lattice(), fraction.into()))
    }

    /// The edge by which the contour leaves the next cell.
    fn next(self, levels: &mut impl Levels, inside_on: InsideOn) -> Self {
        let Self { inner, outer } = self;
        let (across, up) = (outer.node.column - inner.node.column, outer.node.row - inner.node.row);
        let forward = match inside_on {
            InsideOn::Left => Node::new(-up, across),
            InsideOn::Right => Node::new(up, -across),
        };
        let past_inner = Sample::at(levels, inner.node + forward);
        let past_outer = Sample::at(levels, outer.node + forward);
        // At a saddle the cell's mean decides. In doubles the sum is the same from every side.
        let diagonal = |a: Sample, b: Sample| f64::from(a.value) + f64::from(b.value);
        let is_centre_inside = || diagonal(inner, past_outer) + diagonal(outer, past_inner) > 0.0;
        if past_outer.is_inside() && (past_inner.is_inside() || is_centre_inside()) {
            Self { inner: past_outer, outer }
        } else if past_inner.is_inside() {
            Self { inner: past_inner, outer: past_outer }
        } else {
            Self { inner, outer: past_inner }
        }
    }
}

pub struct Tracer {
    grid: Grid,
    /// One bit for each edge of the lattice.
    visited: Vec<u64>,
    visited_words: Vec<usize>,
    curves: Vec<Curve>,
}

impl Tracer {
    pub fn new(grid: Grid) -> Self {
        let visited = vec![0; (2 * grid.node_count()).div_ceil(64)];
        Self { grid, visited, visited_words: Vec::new(), curves: Vec::new() }
    }

    /// What the `old` curves have become, less the solid, if they moved by no more than `reach` cells.
    pub fn follow(
        &mut self,
        levels: &mut impl Levels,
        old: &[Curve],
        reach: usize,
        domain: &Domain,
    ) -> Vec<Curve> {
        for curve in old {
            let gap = (curve.points.len() / FEWEST_SEEDS).clamp(1, LONGEST_SEED_GAP);
            for k in (0..curve.points.len()).step_by(gap) {
                let seed = Sample::at(levels, self.grid.nearest(curve.points[k]));
                if let Some(edge) = seek_along_normal(levels, seed, curve.area_gradient(k), reach) {
                    self.trace(levels, edge, domain);
                }
            }
        }
        self.finish()
    }

    /// Every contour, less the solid, by looking at every node.
    pub fn scan(&mut self, levels: &mut impl Levels, domain: &Domain) -> Vec<Curve> {
        let rows = self.grid.domain_rows();
        for row in rows.start as i32 - 1..=rows.end as i32 {
            // A contour that crosses no row runs round the domain, and so crosses column 0.
            self.trace_between(levels, [Node::new(0, row), Node::new(0, row + 1)], domain);
            let mut columns = 1..self.grid.columns() as i32;
            while let Some(column) = levels.next_change(row, columns.clone()) {
                self.trace_between(levels, [Node::new(column - 1, row), Node::new(column, row)], domain);
                columns.start = column + 1;
            }
            self.trace_between(
                levels,
                [Node::new(columns.end - 1, row), Node::new(columns.end, row)],
                domain,
            );
        }
        self.finish()
    }

    fn trace_between(&mut self, levels: &mut impl Levels, nodes: [Node; 2], domain: &Domain) {
        let [a, b] = nodes.map(|node| Sample::at(levels, node));
        if let Some(edge) = Edge::between(a, b) {
            self.trace(levels, edge, domain);
        }
    }

    fn finish(&mut self) -> Vec<Curve> {
        for word in self.visited_words.drain(..) {
            self.visited[word] = 0;
        }
        std::mem::take(&mut self.curves)
    }

    /// Marks an edge, and says whether it was new.
    fn visit(&mut self, edge: Edge) -> bool {
        let (a, b) = (edge.inner.node, edge.outer.node);
        let bit = 2 * self.grid.index(a.min(b)) + usize::from(a.column == b.column);
        let (word, mask) = (bit / 64, 1 << (bit % 64));
        let is_new = self.visited[word] & mask == 0;
        self.visited[word] |= mask;
        self.visited_words.push(word);
        is_new
    }

    /// Follows the contour through `start` both ways, until it closes or enters the solid.
    fn trace(&mut self, levels: &mut impl Levels, start: Edge, domain: &Domain) {
        let first = start.crossing(self.grid);
        if domain.is_solid(first, TOUCHING) || !self.visit(start) {
            return;
        }
        let mut points = vec![first];
        for inside_on in [InsideOn::Left, InsideOn::Right] {
            let mut edge = start;
            loop {
                edge = edge.next(levels, inside_on);
                let point = edge.crossing(self.grid);
                points.push(point);
                if domain.is_solid(point, TOUCHING) {
                    break;
                }
                if !self.visit(edge) {
                    self.curves.push(Curve { points, closed: true });
                    return;
                }
            }
            points.reverse();
        }
        self.curves.extend(Curve { points, closed: false }.outside_solid(domain));
    }
}

/// The first contour within `reach` nodes of `seed`, along the row or column nearest to the outward `normal`.
fn seek_along_normal(levels: &mut impl Levels, seed: Sample, normal: Vec2, reach: usize) -> Option<Edge> {
    let towards_contour = |outward: f64| if (outward > 0.0) == seed.is_inside() { 1 } else { -1 };
    let step = if normal.x.abs() > normal.y.abs() {
        Node::new(towards_contour(normal.x), 0)
    } else {
        Node::new(0, towards_contour(normal.y))
    };
    let mut last = seed;
    for _ in 0..reach {
        let next = Sample::at(levels, last.node + step);
        if let Some(edge) = Edge::between(last, next) {
            return Some(edge);
        }
        last = next;
    }
    None
}
