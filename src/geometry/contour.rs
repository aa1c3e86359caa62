//! Marching squares that follows a contour, so that only values beside it are ever asked for.

use super::shape::TOUCHING;
use super::{Curve, Grid, Node, Solid, vec2};

/// Values on the grid, positive inside. A node must give the same value throughout one tracing.
pub trait Levels {
    fn at(&mut self, node: Node) -> f32;
}

impl<F: FnMut(Node) -> f32> Levels for F {
    fn at(&mut self, node: Node) -> f32 {
        self(node)
    }
}

/// A node inside, and its neighbour outside.
type Edge = [Node; 2];

fn add(a: Node, b: Node) -> Node {
    [a[0] + b[0], a[1] + b[1]]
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
        let visited = vec![0; (2 * grid.size * grid.rows()).div_ceil(64)];
        Self { grid, visited, visited_words: Vec::new(), curves: Vec::new() }
    }

    /// The curves traced since the last call, less the solid.
    pub fn finish(&mut self) -> Vec<Curve> {
        for word in self.visited_words.drain(..) {
            self.visited[word] = 0;
        }
        std::mem::take(&mut self.curves)
    }

    /// Traces what the `old` curves have become, if they moved by no more than `reach` cells.
    pub fn follow(&mut self, levels: &mut impl Levels, old: &[Curve], reach: usize, solid: Option<&Solid>) {
        for curve in old {
            for k in (0..curve.points.len()).step_by((curve.points.len() / 12).clamp(1, 8)) {
                let [before, after] = curve.neighbours(k);
                let normal = (after - before).right();
                let mut node = self.grid.nearest(curve.points[k]);
                let inside = levels.at(node) > 0.0;
                let way = |outward: f64| if (outward > 0.0) == inside { 1 } else { -1 };
                let step =
                    if normal.x.abs() > normal.y.abs() { [way(normal.x), 0] } else { [0, way(normal.y)] };
                for _ in 0..reach {
                    let next = add(node, step);
                    if (levels.at(next) > 0.0) != inside {
                        self.trace(levels, if inside { [node, next] } else { [next, node] }, solid);
                        break;
                    }
                    node = next;
                }
            }
        }
    }

    /// Traces every contour, by looking at every node.
    pub fn scan(&mut self, levels: &mut impl Levels, solid: Option<&Solid>) {
        let (size, pad) = (self.grid.size as i32, self.grid.pad as i32);
        for row in pad - 1..pad + size + 1 {
            let mut inside = levels.at([0, row]) > 0.0;
            // A contour that crosses no row runs round the domain, and so crosses column 0.
            if inside != (levels.at([0, row + 1]) > 0.0) {
                self.trace(
                    levels,
                    if inside { [[0, row], [0, row + 1]] } else { [[0, row + 1], [0, row]] },
                    solid,
                );
            }
            for column in 1..=size {
                if (levels.at([column, row]) > 0.0) != inside {
                    let (before, after) = ([column - 1, row], [column, row]);
                    self.trace(levels, if inside { [before, after] } else { [after, before] }, solid);
                    inside = !inside;
                }
            }
        }
    }

    /// Marks an edge, and says whether it was new.
    fn visit(&mut self, [a, b]: Edge) -> bool {
        let bit = 2 * self.grid.index(a.min(b)) + usize::from(a[0] == b[0]);
        let (word, mask) = (bit / 64, 1 << (bit % 64));
        let is_new = self.visited[word] & mask == 0;
        self.visited[word] |= mask;
        self.visited_words.push(word);
        is_new
    }

    /// Follows the contour through `start` both ways, until it closes or enters the solid.
    fn trace(&mut self, levels: &mut impl Levels, start: Edge, solid: Option<&Solid>) {
        let grid = self.grid;
        let crossing = |edge: Edge, [inner, outer]: [f32; 2]| {
            let [a, b] = edge.map(|[column, row]| vec2(column.into(), row.into()));
            grid.to_domain(a.lerp(b, f64::from(inner / (inner - outer))))
        };
        let is_buried = |point| solid.is_some_and(|solid| solid.covers(point, TOUCHING));
        let start_values = start.map(|node| levels.at(node));
        let mut points = vec![crossing(start, start_values)];
        if is_buried(points[0]) || !self.visit(start) {
            return;
        }
        for sense in [1, -1] {
            let (mut edge, mut values) = (start, start_values);
            loop {
                (edge, values) = next_edge(levels, edge, values, sense);
                let point = crossing(edge, values);
                points.push(point);
                if is_buried(point) {
                    break;
                }
                if !self.visit(edge) {
                    self.curves.push(Curve { points, closed: true });
                    return;
                }
            }
            points.reverse();
        }
        self.curves.extend(Curve { points, closed: false }.cut(solid));
    }
}

/// The edge by which the contour leaves the next cell. A `sense` of 1 keeps the inside on the left.
fn next_edge(
    levels: &mut impl Levels,
    [inner, outer]: Edge,
    values: [f32; 2],
    sense: i32,
) -> (Edge, [f32; 2]) {
    let forward = [sense * (inner[1] - outer[1]), sense * (outer[0] - inner[0])];
    let ahead = [add(inner, forward), add(outer, forward)];
    let [by_inner, by_outer] = ahead.map(|node| levels.at(node));
    // At a saddle the cell's mean decides. In doubles the sum is the same from every side.
    let centre_is_inside =
        || (f64::from(values[0]) + f64::from(by_outer)) + (f64::from(values[1]) + f64::from(by_inner)) > 0.0;
    match (by_inner > 0.0, by_outer > 0.0) {
        (true, false) => (ahead, [by_inner, by_outer]),
        (inner_stays, true) if inner_stays || centre_is_inside() => {
            ([ahead[1], outer], [by_outer, values[1]])
        }
        _ => ([inner, ahead[0]], [values[0], by_inner]),
    }
}
