//! Keeps a curve's nodes evenly spaced.

use crate::geometry::{Curve, polyline};

/// Beside the mean.
const SHORTEST_EDGE: f64 = 0.05;

/// The same curve with `edges` equal edges.
pub fn resample(curve: &Curve, edges: usize) -> Curve {
    let mut points: Vec<_> =
        polyline::at_intervals(curve.points.iter().copied(), curve.length() / edges as f64)
            .take(edges)
            .collect();
    points.push(curve.last());
    Curve { points, closed: curve.closed }
}

/// Slides nodes towards even spacing. Each slides parallel to the chord between its neighbours,
/// which keeps the area.
pub fn even_out(curve: &mut Curve) {
    let lengths: Vec<f64> = polyline::segments(&curve.points).map(|[a, b]| (b - a).length()).collect();
    let (edges, period) = (lengths.len(), (curve.last() - curve.first()).round());
    let mean = lengths.iter().sum::<f64>() / edges as f64;
    // At the tip of a spike, edges shrink faster than sliding can feed them.
    if lengths.iter().any(|&length| length < SHORTEST_EDGE * mean) {
        *curve = resample(curve, edges);
        return;
    }
    let mut slides = vec![0.0];
    for k in 0..edges - 1 {
        slides.push(slides[k] + mean - lengths[k]);
    }
    let drift = if curve.closed { slides.iter().sum::<f64>() / edges as f64 } else { 0.0 };
    let old = curve.clone();
    for k in usize::from(!curve.closed)..edges {
        let [before, after] = old.neighbours(k);
        let room = 0.25 * lengths[k].min(lengths[(k + edges - 1) % edges]);
        curve.points[k] = old.points[k] + (after - before).unit() * (slides[k] - drift).max(-room).min(room);
    }
    if curve.closed {
        curve.points[edges] = curve.first() + period;
    }
}
