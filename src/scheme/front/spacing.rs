//! Puts nodes where the curve bends, by splitting edges and dropping nodes.
//!
//! An edge misses about s·κ²·l³ of the energy. Edges of length l ∝ (s·κ²)^(−1/3) share that evenly. The elements
//! move their nodes the same way, so at rest neither undoes the other's work.

use super::collision;
use super::equations::Edge;
use super::scales::Scales;
use crate::geometry::{Curve, Planar, Vec2, WIDTH};
use crate::physics::{Motion, Problem};

/// In radians, for each edge. So the smallest drop still has two dozen.
const MOST_TURN: f64 = 0.25;
/// A corner between facets has no stiffness, but its turn counts with this weight. With none, a film whose valley is
/// a corner breaks 13% late at the default grid; with 0.15, up to 5% off; with this, under 1%.
const CORNER_WEIGHT: f64 = 0.4;
/// So the runs of edges in which collisions are sought stay within a period.
const LONGEST_WANTED: f64 = 0.03 * WIDTH;
/// Each edge may be this much longer than its neighbour.
const GRADING: f64 = 0.25;
/// An edge is split beyond the first of these multiples of the length wanted, and two are joined within the
/// second. The gap between them keeps an edge from going back and forth.
const LONGEST: f64 = 1.6;
const LONGEST_JOINED: f64 = 1.15;
/// A node is dropped, whatever lies round it, if it adds a detail under this share of the finest.
const NEGLIGIBLE: f64 = 0.1;
/// Bounds the memory, at under a kilobyte for each.
const MOST_NODES: usize = 400_000;

#[derive(Default)]
pub struct Respaced {
    /// Zero if nothing changed.
    pub changes: usize,
    /// The amount that each curve has gained.
    pub gained: Vec<f64>,
}

/// One pass, which at most doubles or halves the nodes anywhere.
pub fn respace(curves: &mut [Curve], problem: &Problem, scales: &Scales) -> Respaced {
    let may_split = curves.iter().map(|curve| curve.points.len()).sum::<usize>() < MOST_NODES / 2;
    let mut outcome = Respaced::default();
    for curve in curves {
        let wanted = wanted_lengths(curve, problem, scales);
        let mut gained = 0.0;
        let kept = drop_nodes(curve, &wanted, problem, scales, &mut outcome.changes, &mut gained);
        outcome.gained.push(gained);
        let has_dropped = kept.len() < curve.points.len();
        let mut points = vec![kept[0].point];
        for pair in kept.windows(2) {
            let [a, b] = [pair[0], pair[1]];
            if may_split && (b.point - a.point).length() > LONGEST * a.wanted.min(b.wanted) {
                points.push(a.point.lerp(b.point, 0.5));
                outcome.changes += 1;
            }
            points.push(b.point);
        }
        curve.points = points;
        if has_dropped {
            collision::clear_tips(curve, &problem.domain);
        }
    }
    outcome
}

/// At each node.
fn wanted_lengths(curve: &Curve, problem: &Problem, scales: &Scales) -> Vec<f64> {
    let edges = Edge::all_of(curve, &problem.vl);
    let (count, diffuses) = (edges.len(), problem.motion == Motion::Diffusion);
    let magnification = if diffuses { magnification(curve, &edges) } else { 1.0 };
    let least_weight = if problem.vl.sharp_shape().is_some() { CORNER_WEIGHT } else { 0.0 };
    // For each node: the turn, weighted by √(s/σ), and the length that it has to itself.
    let mut bends = Vec::with_capacity(count + 1);
    for k in 0..=count {
        let [before, after] = [k + count - 1, k].map(|k| &edges[k % count]);
        let force = (after.tension() - before.tension()).length() / after.interface.tension;
        let bend = (after.tangent - before.tangent).length();
        let turn = (force * bend).sqrt().max(least_weight * bend);
        bends.push(if curve.is_contact(k) { [0.0; 2] } else { [turn, 0.5 * (before.length + after.length)] });
    }
    let mut wanted = Vec::with_capacity(count + 1);
    for k in 0..=count {
        // A node that has just split an edge has no turn yet, so its neighbours count too.
        let [before, after] = match curve.closed {
            true => [(k + count - 1) % count, (k + 1) % count],
            false => [k.saturating_sub(1), (k + 1).min(count)],
        };
        let [turn, length] =
            [0, 1].map(|part| bends[before][part] + 2.0 * bends[k][part] + bends[after][part]);
        let curvature = turn / length.max(f64::MIN_POSITIVE);
        let hoop =
            if diffuses { hoop_curvature(curve.points[k], &edges[k.min(count - 1)], problem) } else { 0.0 };
        let length = scales.edge_for((magnification * curvature).max(hoop)).min(MOST_TURN / curvature);
        wanted.push(length.max(scales.finest).min(LONGEST_WANTED));
    }
    grade(&mut wanted, &edges, curve.closed);
    wanted
}

/// A ripple's rate goes with the fourth power of its wavenumber, however low it is. So a curve that is nearly
/// straight gets the nodes that it would need if it were steep.
fn magnification(curve: &Curve, edges: &[Edge]) -> f64 {
    const STEEP: f64 = 0.5;
    const LEAST_SLOPE: f64 = 1e-6;
    let along = curve.displacement().unit();
    let slope = edges.iter().map(|edge| (edge.tangent - along).length_squared()).fold(0.0, f64::max).sqrt();
    (STEEP / slope.max(LEAST_SLOPE)).max(1.0)
}

/// The curvature round the axis, if there is one. It sets the wavelength at which a wire breaks.
fn hoop_curvature(point: Vec2, edge: &Edge, problem: &Problem) -> f64 {
    if problem.domain.is_round() { edge.tangent.y.abs() / point.x.max(edge.length) } else { 0.0 }
}

/// Shortens lengths until they grow slowly along the curve.
fn grade(wanted: &mut [f64], edges: &[Edge], closed: bool) {
    for _ in 0..1 + usize::from(closed) {
        for (k, edge) in edges.iter().enumerate() {
            wanted[k + 1] = wanted[k + 1].min(wanted[k] + GRADING * edge.length);
        }
        for (k, edge) in edges.iter().enumerate().rev() {
            wanted[k] = wanted[k].min(wanted[k + 1] + GRADING * edge.length);
        }
        if closed {
            let least = wanted[0].min(wanted[edges.len()]);
            (wanted[0], wanted[edges.len()]) = (least, least);
        }
    }
}

#[derive(Clone, Copy)]
struct Node {
    point: Vec2,
    wanted: f64,
}

/// The nodes that are still needed. A closed curve may come to start at another.
fn drop_nodes(
    curve: &Curve,
    wanted: &[f64],
    problem: &Problem,
    scales: &Scales,
    changes: &mut usize,
    gained: &mut f64,
) -> Vec<Node> {
    let mut is_dropped = |[before, node, after]: [Node; 3], may_thin: bool| {
        let (arriving, leaving) = (node.point - before.point, after.point - node.point);
        // A corner between facets stays sharp however short its edges are.
        let is_corner = || problem.vl.sharp_shape().is_some() && arriving.angle_to(leaving).abs() > MOST_TURN;
        let is_spare = may_thin
            && arriving.length() + leaving.length()
                < LONGEST_JOINED * before.wanted.min(node.wanted).min(after.wanted)
            && !is_corner()
            && !collision::cuts_wall([before.point, after.point], &problem.domain);
        let goes = is_spare || is_negligible(arriving, leaving, scales);
        if goes {
            *changes += 1;
            let middle = (before.point + node.point + after.point) / 3.0;
            *gained -= 0.5 * arriving.cross(leaving) * problem.domain.girth(middle);
        }
        goes
    };
    let nodes: Vec<Node> =
        curve.points.iter().zip(wanted).map(|(&point, &wanted)| Node { point, wanted }).collect();
    let fewest = curve.fewest_points();
    let mut kept = vec![nodes[0]];
    for k in 1..nodes.len() {
        let mut may_thin = true;
        while let [.., before, node] = kept[..]
            && kept.len() + nodes.len() - k > fewest
            && is_dropped([before, node, nodes[k]], may_thin)
        {
            kept.pop();
            may_thin = false;
        }
        kept.push(nodes[k]);
    }
    let period = curve.displacement();
    let a_lap_on = |node: Node| Node { point: node.point + period, ..node };
    while let [_, second, .., before, last] = kept[..]
        && curve.closed
        && kept.len() > fewest
        && is_dropped([before, last, a_lap_on(second)], true)
    {
        kept.remove(0);
        kept.pop();
        kept.push(a_lap_on(second));
    }
    kept
}

/// Whether the node between two edges ends a tiny one, or is the tip of a thin spike. Either would take very
/// short substeps to go by itself.
fn is_negligible(arriving: Vec2, leaving: Vec2, scales: &Scales) -> bool {
    let [first, second] = [arriving, leaving].map(Vec2::length);
    let width = arriving.cross(leaving).abs() / first.max(second);
    let least = NEGLIGIBLE * scales.finest;
    first.min(second) < least || (arriving.dot(leaving) < 0.0 && width < least)
}
