//! The inner loop for one node, in plain arithmetic: the oracle for [`super::simd`].

use super::stencil::{Balance, LEVEL_RANGE, LEVEL_TOLERANCE, MOST_ITERATIONS, Stencil, Tap, must_bisect};
use crate::geometry::{Field, Node};

/// The field at a tap's offset from `node`, by bilinear interpolation.
#[inline]
pub fn interpolate(field: &Field, node: Node, tap: &Tap) -> f32 {
    let grid = field.grid();
    let [column, row] = grid.wrap([node[0] + tap.corner[0], node[1] + tap.corner[1]]);
    let [lower, upper] = [row, if row + 1 == grid.rows() { 0 } else { row + 1 }].map(|row| {
        let pair = &field.values()[row * field.stride() + column..][..2];
        pair[0] + (pair[1] - pair[0]) * tap.fraction[0]
    });
    lower + (upper - lower) * tap.fraction[1]
}

pub fn sample(field: &Field, stencil: &Stencil, node: Node, push: f32, samples: &mut [f32]) {
    for (tap, sample) in stencil.taps.iter().zip(samples) {
        *sample = interpolate(field, node, tap) + push * tap.mobility;
    }
}

/// The median, and its derivative with respect to the bias.
pub fn solve(stencil: &Stencil, balance: Balance, active: &mut Vec<f32>) -> (f32, f32) {
    let mut wanted = 0.5 + 0.5 * balance.bias;
    active.clear();
    for k in balance.runs.iter().flat_map(|run| run.start..run.end - 1) {
        let (tap, start, end) = (&stencil.taps[k], balance.levels[k], balance.levels[k + 1]);
        let (low, high, upward) = if start < end { (start, end, 1.0) } else { (end, start, -1.0) };
        if low >= LEVEL_RANGE {
            continue;
        }
        let (mut mass, mut tilt) = (tap.mass, tap.tilt);
        if let Some((solidity, sign)) = balance.solid {
            let (a, b) = (solidity[k], solidity[k + 1]);
            let solid_share = 0.5 + 0.5 * (a + b) / (a.abs() + b.abs() + 1e-12);
            mass += solid_share * 0.5 * (sign * tap.wetting[0] - tap.mass);
            tilt += solid_share * 0.5 * (sign * tap.wetting[1] - tap.tilt);
        }
        if high <= -LEVEL_RANGE {
            wanted -= mass;
        } else {
            active.extend([low, 1.0 / (high - low + 1e-6), mass, upward * tilt]);
        }
    }

    let (mut level, mut slope) = (0.0_f32, 0.0);
    let (mut floor, mut ceiling) = (-LEVEL_RANGE - 1.0, LEVEL_RANGE + 1.0);
    for iteration in 0..MOST_ITERATIONS {
        let (mut shortfall, mut density) = (wanted, 0.0_f32);
        for &[low, inverse_rise, mass, tilt] in active.as_chunks().0 {
            let share = (level - low) * inverse_rise;
            if share > 1.0 {
                shortfall -= mass;
            } else if share >= 0.0 {
                shortfall -= share * (mass + tilt * (share - 1.0));
                density += (mass + tilt * (2.0 * share - 1.0)) * inverse_rise;
            }
        }
        *if shortfall > 0.0 { &mut floor } else { &mut ceiling } = level;
        slope = 0.5 / density.clamp(1e-9, 1e9);
        let newton = (level + 2.0 * shortfall * slope).clamp(-LEVEL_RANGE, LEVEL_RANGE);
        let balanced = shortfall.abs() < stencil.mass_tolerance() || newton == level;
        let settled = balanced && (newton - level).abs() < LEVEL_TOLERANCE;
        level = if settled || (floor < newton && newton < ceiling && !must_bisect(iteration)) {
            newton
        } else {
            0.5 * (floor + ceiling)
        };
        if settled || ceiling - floor <= 0.1 * LEVEL_TOLERANCE {
            break;
        }
    }
    (level, if level.abs() < LEVEL_RANGE { slope } else { 0.0 })
}
