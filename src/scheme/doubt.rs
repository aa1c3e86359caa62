//! Reasons to doubt a result. `simulation::notes` puts them into words.

use serde::{Deserialize, Serialize};

/// Lengths are the solver's.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Doubt {
    /// The search for a rest shape gave up after this many steps.
    NoRest { steps: usize },
}
