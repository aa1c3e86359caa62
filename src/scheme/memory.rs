//! What a method carries from one step to the next, besides the outline.

use serde::{Deserialize, Serialize};

use super::filter::LastPressure;
use super::front::FrontHistory;
use super::median::ShiftHistory;
use super::threshold::PixelRuns;
use super::watch::Watch;

/// Each method uses its own fields. The default is a fresh start, which suits any liquid.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Memory {
    /// For the median filters: each pool's last pressure, where the search for the next one starts.
    pub pressures: Vec<LastPressure>,
    /// For the median filters: the longest substep to try, once one has gone wrong.
    pub substep_cap: Option<f64>,
    /// For the methods on a grid.
    pub watch: Watch,
    /// For `median`: how far the energy is above its least so far, in cells of interface.
    pub climb: f64,
    /// For `median`.
    pub shift: ShiftHistory,
    /// For `threshold`, whose true state this is.
    pub liquid_pixels: Option<PixelRuns>,
    /// For `front`.
    pub front: FrontHistory,
}
