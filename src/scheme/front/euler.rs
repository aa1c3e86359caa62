//! One linearly implicit Euler step of all the curves.
//!
//! With the inner nodes condensed away, only the contacts and μ are left, and [`super::sliding`] finds those.

use super::condense::Condensed;
use super::conditions::Conditions;
use super::equations::Equations;
use super::sliding::{Balance, Sliding};
use crate::geometry::Curve;
use crate::geometry::polyline::Segment;

pub struct Moved {
    pub curves: Vec<Curve>,
    /// For each open curve, the [`leeway`](super::contact::Slider::leeway) of its start and its finish.
    pub leeways: Vec<Option<[Segment; 2]>>,
    /// Whether a contact would have run into its neighbour.
    pub is_crowded: bool,
    /// How far the contacts may still be from where they belong.
    pub lag: f64,
}

/// `gains` has what each pool is to gain.
pub fn step(
    conditions: &Conditions,
    curves: &[Curve],
    equations: &[Equations],
    dt: f64,
    gains: &[f64],
) -> Moved {
    let condensed: Vec<Condensed> = equations.iter().map(|own| Condensed::new(own, dt)).collect();
    // Diffusion keeps each curve's amount by itself, and needs no μ.
    let per_multiplier = if conditions.problem.motion.is_curvature() { 0.0 } else { f64::INFINITY };
    let mut balances: Vec<Balance> =
        gains.iter().map(|gain| Balance { free: -gain, per_multiplier }).collect();
    if balances.is_empty() {
        balances.push(Balance { free: 0.0, per_multiplier: f64::INFINITY });
    }
    for (curve, own) in condensed.iter().enumerate() {
        let balance = &mut balances[conditions.pool_of(curve)];
        balance.free += own.free_area();
        balance.per_multiplier += own.area_per_multiplier();
    }
    let mut sliding = Sliding::new(conditions, curves, equations, &condensed, balances);
    let lag = sliding.solve(conditions);

    let mut moved = curves.to_vec();
    for (index, curve) in moved.iter_mut().enumerate() {
        let shifts =
            condensed[index].moves(sliding.moves_of(index), sliding.multiplier(conditions.pool_of(index)));
        curve.points.iter_mut().zip(shifts).for_each(|(point, shift)| *point += shift);
    }
    let is_crowded = sliding.is_crowded(conditions.scales.least_gap());
    Moved { curves: moved, leeways: sliding.leeways(), is_crowded, lag }
}
