//! Keeps a curve's nodes evenly spaced.

use crate::geometry::{Curve, Domain, Planar, Vec2, polyline};

/// A curve is resampled once an edge is this short beside the mean. At the tip of a spike, edges shrink
/// faster than sliding can feed them, and at 0 the run stalls there. Resampling cuts corners, so it is kept
/// rare.
const SHORTEST_EDGE: f64 = 0.05;
/// A node slides at most this share of its shorter edge at a time, so that neighbours never pass.
const LONGEST_SLIDE: f64 = 0.25;

/// The same curve with `edges` equal edges.
pub fn resample(curve: &Curve, edges: usize) -> Curve {
    let spacing = curve.length() / edges as f64;
    let mut points: Vec<Vec2> =
        polyline::at_intervals(curve.points.iter().copied(), spacing).take(edges).collect();
    points.push(curve.last());
    Curve { points, closed: curve.closed }
}

/// Slides nodes towards even spacing. Each slides parallel to the chord between its neighbours,
/// which keeps the area.
pub fn even_out(curve: &mut Curve, domain: &Domain) {
    let lengths: Vec<f64> = polyline::segments(&curve.points).map(|[a, b]| (b - a).length()).collect();
    let edges = lengths.len();
    let mean = lengths.iter().sum::<f64>() / edges as f64;
    if lengths.iter().any(|&length| length < SHORTEST_EDGE * mean) {
        *curve = resample(curve, edges);
        return;
    }
    // How far each node lies short of its even place.
    let mut shortfalls = vec![0.0; edges];
    for k in 0..edges - 1 {
        shortfalls[k + 1] = shortfalls[k] + mean - lengths[k];
    }
    // A closed curve has no fixed node, so its nodes need not all move round together.
    let drift = if curve.closed { shortfalls.iter().sum::<f64>() / edges as f64 } else { 0.0 };
    let old = curve.clone();
    for k in (0..edges).filter(|&k| !old.is_contact(k)) {
        let [before, after] = old.neighbours(k);
        let edge_before = if k == 0 { edges - 1 } else { k - 1 };
        let room = LONGEST_SLIDE * lengths[k].min(lengths[edge_before]);
        curve.points[k] += (after - before).unit() * (shortfalls[k] - drift).max(-room).min(room);
    }
    if curve.closed {
        curve.points[edges] = curve.first() + domain.shift_towards(old.first(), old.last());
    }
}
