//! The search for the μ that keeps the area: secant steps within a bracket.

use crate::geometry::Shape;

/// A bias near ±1 makes the median a maximum or a minimum, and no longer a curvature flow.
const LARGEST_BIAS: f64 = 0.9;
const MOST_TRIALS: usize = 30;
/// Area errors, as the mean displacement of the interface in cells. The search aims for the first.
/// Where the area jumps with μ, as when a drop vanishes, it accepts the second.
const AIM: f64 = 1e-3;
const ACCEPTED: f64 = 0.5;

/// The shape nearest in area to `area`, and its bias. `None` if none is near.
///
/// `area_per_cell` is gained by moving the interface one cell, and `slope` is the cells per unit of bias.
pub fn keep_area(
    mut shape_for: impl FnMut(f64) -> Option<Shape>,
    area: f64,
    guess: f64,
    area_per_cell: f64,
    slope: f64,
) -> Option<(Shape, f64)> {
    let (mut low, mut high) = (-LARGEST_BIAS, LARGEST_BIAS);
    let mut bias = guess.clamp(0.9 * low, 0.9 * high);
    let mut previous: Option<(f64, f64)> = None;
    let mut best: Option<(Shape, f64, f64)> = None;
    for _ in 0..MOST_TRIALS {
        let Some(shape) = shape_for(bias) else { break };
        let excess = (shape.area() - area) / area_per_cell;
        let is_empty = shape.curves().is_empty();
        if !is_empty && best.as_ref().is_none_or(|best| excess.abs() < best.2) {
            best = Some((shape, bias, excess.abs()));
        }
        *if excess > 0.0 { &mut high } else { &mut low } = bias;
        if excess.abs() < AIM || (high - low) * slope < AIM {
            break;
        }
        let secant = previous.map(|(last_bias, last_excess)| (excess - last_excess) / (bias - last_bias));
        previous = Some((bias, excess));
        let next = bias - excess / secant.unwrap_or(slope).clamp(0.1 * slope, 4.0 * slope);
        bias = if low < next && next < high { next } else { 0.5 * (low + high) };
    }
    best.filter(|best| best.2 < ACCEPTED).map(|(shape, bias, _)| (shape, bias))
}
