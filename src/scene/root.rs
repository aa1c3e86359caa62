//! Finds the member of a family of shapes that holds a given amount.

use crate::geometry::Bracket;

/// Relative to the amount.
pub const TOLERANCE: f64 = 1e-10;
/// Rounding may keep a tiny shape from the tolerance, but not from this.
pub const LOOSEST_TOLERANCE: f64 = 1e-4;
const MOST_TRIALS: usize = 60;

/// The parameter, up to `largest`, at which `amount_with` gives `amount`. That must rise from nothing at zero.
///
/// It uses the secant method in √amount, which for a ridge on a flat floor is linear in the radius, and bisection
/// where that strays.
pub fn parameter_for(amount: f64, guess: f64, largest: f64, amount_with: impl Fn(f64) -> f64) -> Option<f64> {
    let mut too_small = Bracket { holds: 0.0, fails: largest };
    let (mut trial, mut last_trial, mut last_root) = (guess.min(largest), 0.0, 0.0);
    for _ in 0..MOST_TRIALS {
        let found = amount_with(trial);
        if (found - amount).abs() <= TOLERANCE * amount {
            return Some(trial);
        }
        if found < amount {
            too_small.holds = trial
        } else {
            too_small.fails = trial
        }
        let root = found.max(0.0).sqrt();
        let secant = trial + (amount.sqrt() - root) * (trial - last_trial) / (root - last_root);
        (last_trial, last_root) = (trial, root);
        let middle = (0.5 * (too_small.holds + too_small.fails)).min(2.0 * trial);
        trial = if secant > too_small.holds && secant < too_small.fails { secant } else { middle };
    }
    Some(last_trial).filter(|_| (last_root * last_root - amount).abs() <= LOOSEST_TOLERANCE * amount)
}
