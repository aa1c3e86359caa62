//! The search for the μ that keeps each pool's amount. The paper bisects; we take secant steps within a bracket.
//!
//! It works in the bias, which is a pressure as a share of the kernel's mass. Pools hardly feel each other, so one
//! tracing serves them all.

use crate::error::Stop;
use crate::geometry::{Shape, Tangled};

/// A bias near ±1 makes the median a maximum or a minimum, and no longer a curvature flow.
const LARGEST_BIAS: f64 = 0.9;
/// Twice what bisection alone needs to reach the tolerance.
const MOST_TRIALS: u32 = 30;
/// The miss at which the search ends, in cells. At 0.1 the error on `sinusoid` at grid 800 triples, and a
/// drop at 15° rests 0.5° off. At 1e-5 no error on the paper's scenes is less.
const TOLERANCE: f64 = 1e-3;
/// Where the amount jumps with μ, as when a drop vanishes, the best miss may be up to this. Any more, and the
/// last shift along the normal would move the outline into other cells.
const LARGEST_MISS: f64 = 0.5;
/// In cells. All the trials together then stay within that largest miss.
const NUDGE: f64 = 0.03;
/// A secant's slope is trusted between these multiples of a straight interface's.
const TRUSTED_SLOPES: [f64; 2] = [0.1, 4.0];

/// An outline, and what each pool holds too much in it, as the mean displacement of its interface in cells.
pub struct Outcome {
    pub shape: Shape,
    pub misses: Vec<f64>,
}

pub struct Found {
    pub shape: Shape,
    pub biases: Vec<f64>,
    /// The worst.
    pub miss: f64,
}

/// The search for one pool.
struct Secant {
    low: f64,
    high: f64,
    bias: f64,
    /// How far a unit of bias moves the interface.
    slope: f64,
    /// The bias and the miss.
    previous: Option<(f64, f64)>,
}

impl Secant {
    /// Takes the next bias to try. Says whether there is any need to.
    fn step(&mut self, miss: f64, cells_per_bias: f64) -> bool {
        if miss.abs() < TOLERANCE {
            return false;
        }
        if miss > 0.0 {
            self.high = self.bias
        } else {
            self.low = self.bias
        }
        if (self.high - self.low) * cells_per_bias < TOLERANCE {
            return false;
        }
        if let Some((last_bias, last_miss)) = self.previous.replace((self.bias, miss)) {
            let [least, greatest] = TRUSTED_SLOPES.map(|factor| factor * cells_per_bias);
            self.slope = ((miss - last_miss) / (self.bias - last_bias)).max(least).min(greatest);
        }
        let next = self.bias - miss / self.slope;
        self.bias = if self.low < next && next < self.high { next } else { 0.5 * (self.low + self.high) };
        true
    }
}

/// The trial whose amounts come nearest. `cells_per_bias` is how far a unit of bias moves a straight interface.
pub fn search(
    guesses: &[f64],
    cells_per_bias: f64,
    outcome_of: &mut dyn FnMut(&[f64]) -> Result<Outcome, Tangled>,
) -> Result<Found, Stop> {
    let (low, high) = (-LARGEST_BIAS, LARGEST_BIAS);
    let start = |guess: &f64| Secant {
        low,
        high,
        bias: guess.max(0.9 * low).min(0.9 * high),
        slope: cells_per_bias,
        previous: None,
    };
    let mut secants: Vec<Secant> = guesses.iter().map(start).collect();
    let mut best: Option<Found> = None;
    let mut failure = Stop::AreaOutOfReach;
    for trial in 0..MOST_TRIALS {
        let biases: Vec<f64> = secants.iter().map(|own| own.bias).collect();
        let Ok(Outcome { shape, misses }) = outcome_of(&biases) else {
            failure = Stop::BrokenOutline;
            if best.is_some() {
                break;
            }
            // The contour grazes a gap that no node lies in. A little to one side, it may not.
            let nudge =
                f64::from(trial + 1) * NUDGE / cells_per_bias * if trial % 2 == 0 { 1.0 } else { -1.0 };
            secants.iter_mut().for_each(|own| own.bias = (own.bias + nudge).clamp(own.low, own.high));
            continue;
        };
        let miss = misses.iter().fold(0.0, |worst, miss| miss.abs().max(worst));
        if shape.curves().is_empty() {
            failure = Stop::TooThin;
        } else if best.as_ref().is_none_or(|best| miss < best.miss) {
            best = Some(Found { shape, biases, miss });
        }
        let going_on = secants.iter_mut().zip(misses).map(|(own, miss)| own.step(miss, cells_per_bias));
        if going_on.filter(|&goes_on| goes_on).count() == 0 {
            break;
        }
    }
    best.filter(|best| best.miss < LARGEST_MISS).ok_or(failure)
}
