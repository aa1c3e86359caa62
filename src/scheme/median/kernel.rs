//! Two shells that follow √(m·s) round the origin, in place of the paper's circles.
//!
//! A circle wide enough for the stiffest direction would reach right across the corners that form in the
//! softest. Shell k has the radius c_k·√(2δt·m·s) and the density w_k/m. With Σw = 1 and Σwc² = 1 it meets
//! the conditions in `physics::kernel`.

use crate::physics::{Interface, Shell};
use crate::scheme::filter::arc_count;

#[derive(Clone, Copy)]
pub struct Proportions {
    /// c_k.
    pub size: f64,
    /// w_k.
    pub share: f64,
}

/// At 1.05 the outer shell has most of the weight, and at 1.5 the inner one; either way a drop at 165°
/// rests 4° off.
const OUTER_SIZE: f64 = 1.25;
/// The golden ratio, so that no long wave fits both shells and goes undamped. At 1.26 a drop at 165° rests
/// 8° off; at 2 the error on `constant-mobility` at grid 800 doubles.
const SIZE_RATIO: f64 = 1.618;

pub const SHELLS: [Proportions; 2] = {
    let (outer, inner) = (OUTER_SIZE, OUTER_SIZE / SIZE_RATIO);
    let share = (1.0 - inner * inner) / (outer * outer - inner * inner);
    [Proportions { size: outer, share }, Proportions { size: inner, share: 1.0 - share }]
};

/// Interpolating to the grid and back smooths an outline as adding this to r² would, in cells². At 0, and at
/// 0.5, a leaning drop at rest creeps 15 to 20 times as fast.
const GRID_BLUR: f64 = 0.2;
/// Along the grid's diagonals it adds this much more. At 0, and at 0.45, that drop creeps 7 to 9 times as
/// fast.
const DIAGONAL_BLUR: f64 = 0.22;
/// Taking the blur away leaves at least this share of r², so that a soft direction of a small kernel keeps a
/// radius. Only that matters: 0.02 and 0.9 give the same errors.
const LEAST_SHARE_LEFT: f64 = 0.3;

/// `scale` is √(2δt) in cells.
pub fn fitted_shells(vl: &Interface, scale: f64) -> Vec<Shell> {
    let mut shells = Vec::new();
    for Proportions { size, share } in SHELLS {
        let count = arc_count(vl, scale, size * scale * vl.diffusivities().greatest.sqrt());
        shells.push(Shell::new(
            count,
            |direction| size * radius(vl, scale, direction),
            |direction| share / vl.running_along(direction).mobility,
        ));
    }
    shells
}

/// √(2δt·m·s) in cells, less the smoothing that the grid itself adds.
fn radius(vl: &Interface, scale: f64, direction: f64) -> f64 {
    let square = scale * scale * vl.running_along(direction).diffusivity();
    unblurred(square, (2.0 * direction).sin().abs()).sqrt()
}

fn unblurred(square: f64, diagonality: f64) -> f64 {
    (square - GRID_BLUR - DIAGONAL_BLUR * diagonality).max(LEAST_SHARE_LEFT * square)
}

/// What is left of r² on average, where each direction counts by its part along x.
pub fn mean_unblurred(square: f64) -> f64 {
    unblurred(square, 2.0 / 3.0)
}
