//! What a check finds, in numbers and in words.

use std::fmt;

use serde::Serialize;

use super::errors::{Deviations, Errors, Quantity};
use crate::message::{brief, to_digits};
use crate::physics::Units;
use crate::scene::{Method, Scene};

/// How finely a scene is solved: its three fields of these names.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Discretised {
    /// The method.
    pub method: Method,
    /// Cells across the domain, or nodes.
    pub grid: usize,
    /// The time step, unless it is automatic.
    pub dt: Option<f64>,
}

impl Discretised {
    pub(super) fn of(&Scene { method, grid, dt, .. }: &Scene) -> Self {
        Self { method, grid, dt }
    }

    /// A step that is given shrinks with the cell, as an automatic one does.
    pub(super) fn on_grid(self, grid: usize) -> Self {
        Self { grid, dt: self.dt.map(|dt| to_digits(dt * self.grid as f64 / grid as f64, 6)), ..self }
    }

    /// The grid at which an `error` that falls at this `order` is within `tolerance`, if there is one so fine.
    pub(super) fn reaching(self, error: f64, order: f64, tolerance: f64) -> Option<Self> {
        /// Errors do not fall quite regularly, so the aim is this share of the tolerance.
        const AIM: f64 = 0.8;
        const ROUND_GRID: f64 = 100.0;
        let grid = self.grid as f64 * (error / (AIM * tolerance)).powf(order.recip());
        let grid = (grid / ROUND_GRID).ceil().max(1.0) * ROUND_GRID;
        (order > 0.0 && grid <= Scene::FINEST_GRID as f64).then(|| self.on_grid(grid as usize))
    }
}

impl fmt::Display for Discretised {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let step = self.dt.map(|dt| format!(" and dt {}", brief(dt))).unwrap_or_default();
        write!(formatter, "`{}` at grid {}{step}", self.method, self.grid)
    }
}

/// The result of a [`Check`](super::Check).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Estimate {
    /// The L1 distance from the true outline, over the area. `None` if the finer run has other events, ends far away, or fails.
    pub estimated_error: Option<f64>,
    /// The errors of the other numbers that the run reports. `None` if there is no estimate.
    pub errors: Option<Errors>,
    /// The greatest of all those errors, the outline's included, each as a share of a size that suits it. The verdict
    /// and the advice go by this.
    pub worst_error: Option<f64>,
    /// The worst error that was asked for.
    pub tolerance: f64,
    /// The run that this one was measured against.
    pub finer: Discretised,
    /// What should reach the tolerance: the run's own resolution, if that does. `None` if there is no estimate, or if
    /// no grid is fine enough.
    pub needed: Option<Discretised>,
    /// All this in plain words.
    pub verdict: String,
}

impl Estimate {
    pub(super) fn new(
        deviations: &Deviations,
        units: &Units,
        tolerance: f64,
        finer: Discretised,
        needed: Option<Discretised>,
    ) -> Self {
        let percent = |share: f64| format!("{}%", to_digits(100.0 * share, 2));
        let (error, worst_error) = (deviations.of_area(), deviations.worst_share());
        let worst = match deviations.worst().filter(|worst| worst.quantity != Quantity::Area) {
            Some(worst) => format!(", and at worst {} ({})", percent(worst.share), worst.in_words(units)),
            None => String::new(),
        };
        let advice = match needed {
            _ if worst_error <= tolerance => format!("that is within {}", percent(tolerance)),
            Some(needed) => format!("for {}, use {needed}", percent(tolerance)),
            None => format!("no grid is fine enough for {}", percent(tolerance)),
        };
        Self {
            estimated_error: Some(error),
            errors: Some(deviations.errors()),
            worst_error: Some(worst_error),
            tolerance,
            finer,
            needed,
            verdict: format!(
                "the error is about {} of the area{worst}, against {finer}; {advice}",
                percent(error)
            ),
        }
    }

    pub(super) fn none(tolerance: f64, finer: Discretised, reason: &str) -> Self {
        let verdict = format!("the error cannot be estimated: {reason}");
        Self {
            estimated_error: None,
            errors: None,
            worst_error: None,
            tolerance,
            finer,
            needed: None,
            verdict,
        }
    }
}
