//! The inner loop, for a run of nodes along a row at once.
//!
//! Offsets and bilinear weights are the same at every node, so sampling needs only unaligned loads.
//! One source serves simd128, AVX2 and NEON; [`super::scalar`] is its oracle.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::stencil::{
    Balance, LEVEL_RANGE, LEVEL_TOLERANCE, MOST_ITERATIONS, Masses, SolidSamples, Stencil, must_bisect,
};
use crate::geometry::{Field, Node, clamp};

/// The nodes in one vector on this machine.
pub fn lanes() -> usize {
    fn of<S: Simd>(_: S) -> usize {
        S::f32s::LEN
    }
    dispatch!(Level::new(), simd => of(simd))
}

/// Lists the runs of taps at which the field may be within `margin` of zero, for some node from
/// `first` on. Returns the masses of the arcs that are sure to lie below.
pub fn find_runs(
    field: &Field,
    stencil: &Stencil,
    first: Node,
    margin: f32,
    runs: &mut Vec<Range<usize>>,
) -> Masses {
    dispatch!(Level::new(), simd => find_runs_with(simd, field, stencil, first, margin, runs))
}

/// Fills `samples` at the taps in `runs`, for the nodes from `first` on.
pub fn sample(
    field: &Field,
    stencil: &Stencil,
    first: Node,
    shift: f32,
    runs: &[Range<usize>],
    samples: &mut [f32],
) {
    dispatch!(Level::new(), simd => for run in runs {
        sample_with(simd, field, stencil, first, shift, run.clone(), samples);
    });
}

/// Gives each lane's median, and its derivative with respect to the bias.
pub fn solve(
    stencil: &Stencil,
    balance: Balance,
    scratch: &mut Vec<f32>,
    medians: &mut [f32],
    slopes: &mut [f32],
) {
    dispatch!(Level::new(), simd => solve_with(simd, stencil, balance, scratch, medians, slopes));
}

#[inline(always)]
fn find_runs_with<S: Simd>(
    simd: S,
    field: &Field,
    stencil: &Stencil,
    first: Node,
    margin: f32,
    runs: &mut Vec<Range<usize>>,
) -> Masses {
    let (rows, mut below) = (field.rows(), Masses::default());
    for sector in &stencil.sectors {
        let values = load(simd, rows.along(first + sector.centre, S::f32s::LEN), 0);
        // A distance changes by no more than the way moved.
        let clear = S::f32s::splat(simd, margin + sector.radius);
        if values.simd_lt(-clear).all_true() {
            below.plain += sector.masses.plain;
            below.radial += sector.masses.radial;
        } else if !values.simd_gt(clear).all_true() {
            match runs.last_mut().filter(|run| run.end == sector.taps.start + 1) {
                Some(run) => run.end = sector.taps.end,
                None => runs.push(sector.taps.clone()),
            }
        }
    }
    below
}

#[inline(always)]
fn sample_with<S: Simd>(
    simd: S,
    field: &Field,
    stencil: &Stencil,
    first: Node,
    shift: f32,
    run: Range<usize>,
    samples: &mut [f32],
) {
    let (lanes, rows) = (S::f32s::LEN, field.rows());
    let samples = samples[run.start * lanes..].chunks_exact_mut(lanes);
    for (tap, sample) in stencil.taps[run].iter().zip(samples) {
        let [lower, upper] = rows.along_and_above(first + tap.corner, lanes + 1);
        let (across, up) = (S::f32s::splat(simd, tap.across), S::f32s::splat(simd, tap.up));
        let (lower, upper) = (along_row(simd, lower, across), along_row(simd, upper, across));
        (lower + (upper - lower) * up + S::f32s::splat(simd, shift * tap.mobility)).store_slice(sample);
    }
}

#[inline(always)]
fn along_row<S: Simd>(simd: S, nodes: &[f32], fraction: S::f32s) -> S::f32s {
    let (left, right) = (load(simd, nodes, 0), S::f32s::from_slice(simd, &nodes[1..]));
    left + (right - left) * fraction
}

#[inline(always)]
fn load<S: Simd>(simd: S, vectors: &[f32], index: usize) -> S::f32s {
    S::f32s::from_slice(simd, &vectors[index * S::f32s::LEN..][..S::f32s::LEN])
}

/// Writes four vectors to `active` for each arc that may cross a level in range: the fields of the
/// oracle's `ActiveArc`, in order. Returns the mass of the arcs wholly below, and the numbers written.
#[inline(always)]
fn gather_arcs<S: Simd>(
    simd: S,
    stencil: &Stencil,
    balance: Balance,
    active: &mut [f32],
) -> (S::f32s, usize) {
    let lanes = S::f32s::LEN;
    let splat = |value: f32| S::f32s::splat(simd, value);
    let (mut below, mut written) = (splat(0.0), 0);
    let hoops = balance.hoops.map(|hoops| load(simd, hoops, 0));
    for run in balance.runs {
        let mut end = load(simd, balance.levels, run.start);
        for (k, tap) in (run.start..).zip(&stencil.taps[run.start..run.end - 1]) {
            let start = std::mem::replace(&mut end, load(simd, balance.levels, k + 1));
            let rises = start.simd_lt(end);
            let (low, high) = (rises.select(start, end), rises.select(end, start));
            if !low.simd_lt(splat(LEVEL_RANGE)).any_true() {
                continue;
            }
            let (mut mass, mut tilt) = (splat(tap.mass), splat(tap.tilt));
            if let Some(hoops) = hoops {
                mass += hoops * splat(tap.radial_mass);
                tilt += hoops * splat(tap.radial_tilt);
            }
            if let Some(SolidSamples { solidity, sign }) = balance.solid {
                let (a, b) = (load(simd, solidity, k), load(simd, solidity, k + 1));
                let solid_share = splat(0.5) + splat(0.5) * (a + b) / (a.abs() + b.abs() + splat(1e-12));
                mass += solid_share * splat(0.5 * (sign * tap.wetting_mass - tap.mass));
                tilt += solid_share * splat(0.5 * (sign * tap.wetting_tilt - tap.tilt));
            }
            if !high.simd_gt(splat(-LEVEL_RANGE)).any_true() {
                below += mass;
                continue;
            }
            let arc = &mut active[written..written + 4 * lanes];
            low.store_slice(&mut arc[..lanes]);
            (splat(1.0) / (high - low + splat(1e-6))).store_slice(&mut arc[lanes..2 * lanes]);
            mass.store_slice(&mut arc[2 * lanes..3 * lanes]);
            rises.select(tilt, -tilt).store_slice(&mut arc[3 * lanes..]);
            written += 4 * lanes;
        }
    }
    (below, written)
}

/// Newton's method from λ = 0, kept within a bracket. The first iterate fixes the sign, so that is
/// right even where negative weights make the balance rise.
#[inline(always)]
fn solve_with<S: Simd>(
    simd: S,
    stencil: &Stencil,
    balance: Balance,
    scratch: &mut Vec<f32>,
    medians: &mut [f32],
    slopes: &mut [f32],
) {
    let splat = |value: f32| S::f32s::splat(simd, value);
    let (zero, one, range) = (splat(0.0), splat(1.0), splat(LEVEL_RANGE));
    scratch.resize(4 * S::f32s::LEN * stencil.taps.len(), 0.0);
    let (below, written) = gather_arcs(simd, stencil, balance, scratch);
    let wanted = splat(0.5 + 0.5 * balance.bias) + splat(0.5) * load(simd, balance.extra_biases, 0) - below;

    let (mut level, mut slope) = (zero, zero);
    let (mut floor, mut ceiling) = (-range - one, range + one);
    let mut searching = zero.simd_lt(one);
    for iteration in 0..MOST_ITERATIONS {
        let (mut shortfall, mut density) = (wanted, zero);
        for arc in scratch[..written].chunks_exact(4 * S::f32s::LEN) {
            let (inverse_rise, mass, tilt) = (load(simd, arc, 1), load(simd, arc, 2), load(simd, arc, 3));
            let reached = (level - load(simd, arc, 0)) * inverse_rise;
            let share = clamp::<S>(reached, zero, one);
            let mean_density = mass + tilt * (share - one);
            shortfall -= share * mean_density;
            density += share.simd_eq(reached).select((mean_density + tilt * share) * inverse_rise, zero);
        }
        let too_low = shortfall.simd_gt(zero);
        (floor, ceiling) = (too_low.select(level, floor), too_low.select(ceiling, level));
        let inverse_density = one / clamp::<S>(density, splat(1e-9), splat(1e9));
        let newton = clamp::<S>(level + shortfall * inverse_density, -range, range);
        let balanced = shortfall.abs().simd_lt(splat(stencil.mass_tolerance())) | newton.simd_eq(level);
        let settled = balanced & (newton - level).abs().simd_lt(splat(LEVEL_TOLERANCE));
        let bracketed = newton.simd_gt(floor) & newton.simd_lt(ceiling);
        let trusted = if must_bisect(iteration) { settled } else { settled | bracketed };
        let next = trusted.select(newton, (floor + ceiling) * splat(0.5));
        level = searching.select(next, level);
        slope = searching.select(splat(0.5) * inverse_density, slope);
        searching &= !settled & (ceiling - floor).simd_gt(splat(0.1 * LEVEL_TOLERANCE));
        if !searching.any_true() {
            break;
        }
    }
    level.store_slice(medians);
    level.abs().simd_lt(range).select(slope, zero).store_slice(slopes);
}
