//! The inner loop for one node, in plain arithmetic: the oracle for [`super::simd`].

use super::stencil::{
    Balance, LEVEL_RANGE, LEVEL_TOLERANCE, MOST_ITERATIONS, SolidSamples, Stencil, Tap, must_bisect,
};
use crate::geometry::{Field, Node};

/// An arc along which φ may pass a level in range.
pub struct ActiveArc {
    /// φ at its lower end.
    low: f32,
    /// 1 over the rise of φ from there to the other end.
    inverse_rise: f32,
    mass: f32,
    /// From the lower end to the higher.
    tilt: f32,
}

/// The field at a tap's offset from `node`, by bilinear interpolation.
#[inline]
pub fn interpolate(field: &Field, node: Node, tap: &Tap) -> f32 {
    let pairs = field.rows().along_and_above(node + tap.corner, 2);
    let [lower, upper] = pairs.map(|pair| pair[0] + (pair[1] - pair[0]) * tap.across);
    lower + (upper - lower) * tap.up
}

pub fn sample(field: &Field, stencil: &Stencil, node: Node, shift: f32, samples: &mut [f32]) {
    for (tap, sample) in stencil.taps.iter().zip(samples) {
        *sample = interpolate(field, node, tap) + shift * tap.mobility;
    }
}

/// Lists the active arcs. Returns the mass that they must have below the median.
fn gather_arcs(stencil: &Stencil, balance: Balance, active: &mut Vec<ActiveArc>) -> f32 {
    let mut wanted = 0.5 + 0.5 * balance.bias + 0.5 * balance.extra_biases[0];
    active.clear();
    for k in balance.runs.iter().flat_map(|run| run.start..run.end - 1) {
        let (tap, start, end) = (&stencil.taps[k], balance.levels[k], balance.levels[k + 1]);
        let rises = start < end;
        let (low, high) = if rises { (start, end) } else { (end, start) };
        if low >= LEVEL_RANGE {
            continue;
        }
        let (mut mass, mut tilt) = (tap.mass, tap.tilt);
        if let Some(hoops) = balance.hoops {
            mass += hoops[0] * tap.radial_mass;
            tilt += hoops[0] * tap.radial_tilt;
        }
        if let Some(SolidSamples { solidity, sign }) = balance.solid {
            // The share of the arc on which the solidity, taken as linear, is positive.
            let (a, b) = (solidity[k], solidity[k + 1]);
            let solid_share = 0.5 + 0.5 * (a + b) / (a.abs() + b.abs() + 1e-12);
            mass += solid_share * 0.5 * (sign * tap.wetting_mass - tap.mass);
            tilt += solid_share * 0.5 * (sign * tap.wetting_tilt - tap.tilt);
        }
        if high <= -LEVEL_RANGE {
            wanted -= mass;
        } else {
            let inverse_rise = 1.0 / (high - low + 1e-6);
            active.push(ActiveArc { low, inverse_rise, mass, tilt: if rises { tilt } else { -tilt } });
        }
    }
    wanted
}

/// Gives the median, and its derivative with respect to the bias, by Newton's method within a bracket.
pub fn solve(
    stencil: &Stencil,
    balance: Balance,
    active: &mut Vec<ActiveArc>,
    median: &mut f32,
    slope: &mut f32,
) {
    let wanted = gather_arcs(stencil, balance, active);
    let mut level = 0.0_f32;
    let (mut floor, mut ceiling) = (-LEVEL_RANGE - 1.0, LEVEL_RANGE + 1.0);
    for iteration in 0..MOST_ITERATIONS {
        let (mut shortfall, mut density) = (wanted, 0.0_f32);
        for &ActiveArc { low, inverse_rise, mass, tilt } in active.iter() {
            let share_below = (level - low) * inverse_rise;
            if share_below > 1.0 {
                shortfall -= mass;
            } else if share_below >= 0.0 {
                shortfall -= share_below * (mass + tilt * (share_below - 1.0));
                density += (mass + tilt * (2.0 * share_below - 1.0)) * inverse_rise;
            }
        }
        if shortfall > 0.0 {
            floor = level
        } else {
            ceiling = level
        }
        *slope = 0.5 / density.clamp(1e-9, 1e9);
        let newton = (level + 2.0 * shortfall * *slope).clamp(-LEVEL_RANGE, LEVEL_RANGE);
        let is_balanced = shortfall.abs() < stencil.mass_tolerance() || newton == level;
        let is_settled = is_balanced && (newton - level).abs() < LEVEL_TOLERANCE;
        let is_trusted = floor < newton && newton < ceiling && !must_bisect(iteration);
        level = if is_settled || is_trusted { newton } else { 0.5 * (floor + ceiling) };
        if is_settled || ceiling - floor <= 0.1 * LEVEL_TOLERANCE {
            break;
        }
    }
    *median = level;
    if level.abs() >= LEVEL_RANGE {
        *slope = 0.0;
    }
}
