//! The search for the μ that keeps the area. The paper bisects; we take secant steps within a bracket.
//!
//! It works in the bias, which is μ as a share of the kernel's mass.

use crate::error::Stop;
use crate::geometry::{Shape, Tangled};

/// A bias near ±1 makes the median a maximum or a minimum, and no longer a curvature flow.
const LARGEST_BIAS: f64 = 0.9;
/// Twice what bisection alone needs to reach the tolerance.
const MOST_TRIALS: u32 = 30;
/// The miss at which the search ends, in cells. At 0.1 the error on `sinusoid` at grid 800 triples, and a
/// drop at 15° rests 0.5° off. At 1e-5 no error on the paper's scenes is less.
const TOLERANCE: f64 = 1e-3;
/// Where the area jumps with μ, as when a drop vanishes, the best miss may be up to this. Any more, and the
/// last shift along the normal would move the outline into other cells.
const LARGEST_MISS: f64 = 0.5;
/// In cells. All the trials together then stay within that largest miss.
const NUDGE: f64 = 0.03;
/// A secant's slope is trusted between these multiples of a straight interface's.
const TRUSTED_SLOPES: [f64; 2] = [0.1, 4.0];

pub struct Search {
    /// What is to be kept.
    pub area: f64,
    /// The area gained by moving the interface out by one cell.
    pub area_per_cell: f64,
    /// How far a unit of bias moves a straight interface.
    pub cells_per_bias: f64,
}

pub struct Trial {
    pub shape: Shape,
    pub bias: f64,
    /// The area too much, as the mean displacement of the interface in cells.
    miss: f64,
}

impl Search {
    /// The trial whose area comes nearest.
    pub fn run(
        &self,
        guess: f64,
        mut shape_for: impl FnMut(f64) -> Result<Shape, Tangled>,
    ) -> Result<Trial, Stop> {
        let (mut low, mut high) = (-LARGEST_BIAS, LARGEST_BIAS);
        let mut bias = guess.clamp(0.9 * low, 0.9 * high);
        let mut slope = self.cells_per_bias;
        let mut previous: Option<(f64, f64)> = None;
        let mut best: Option<Trial> = None;
        let mut failure = Stop::AreaOutOfReach;
        for trial in 0..MOST_TRIALS {
            let Ok(shape) = shape_for(bias) else {
                failure = Stop::BrokenOutline;
                if best.is_some() {
                    break;
                }
                // The contour grazes a gap that no node lies in. A little to one side, it may not.
                let nudge = f64::from(trial + 1) * NUDGE / self.cells_per_bias;
                bias = (if trial % 2 == 0 { bias + nudge } else { bias - nudge }).clamp(low, high);
                continue;
            };
            let miss = (shape.area() - self.area) / self.area_per_cell;
            if shape.curves().is_empty() {
                failure = Stop::TooThin;
            } else if best.as_ref().is_none_or(|best| miss.abs() < best.miss.abs()) {
                best = Some(Trial { shape, bias, miss });
            }
            if miss > 0.0 {
                high = bias
            } else {
                low = bias
            }
            if miss.abs() < TOLERANCE || (high - low) * self.cells_per_bias < TOLERANCE {
                break;
            }
            if let Some((last_bias, last_miss)) = previous.replace((bias, miss)) {
                let [least, greatest] = TRUSTED_SLOPES.map(|factor| factor * self.cells_per_bias);
                slope = ((miss - last_miss) / (bias - last_bias)).clamp(least, greatest);
            }
            let next = bias - miss / slope;
            bias = if low < next && next < high { next } else { 0.5 * (low + high) };
        }
        best.filter(|best| best.miss.abs() < LARGEST_MISS).ok_or(failure)
    }
}
