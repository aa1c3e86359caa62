//! Which time steps suit a grid. A kernel's radius is about √(2δt·m·s): it must span a few cells,
//! and be small beside the domain.

use super::Resolution;
use crate::error::{Error, Result};
use crate::message::brief;
use crate::physics::Interface;

/// A kernel whose mean radius is below this many cells no longer feels curvature.
const LEAST_REACH: f64 = 1.0;
/// In the domain's units, for the kernel's longest direction.
const GREATEST_REACH: f64 = 0.3;

/// Proportional to the cell, as in the paper's refinements, but never giving a radius under 2.5 cells.
pub fn default_step(vl: &Interface, grid: usize) -> f64 {
    let cell = 1.0 / grid as f64;
    ((0.04 * cell).max(3.2 * cell * cell) / vl.mean_diffusivity()).min(allowed_steps(vl, grid)[1])
}

/// The step whose kernel has this mean radius.
pub fn step_for_reach(vl: &Interface, reach: f64) -> f64 {
    0.5 * reach * reach / vl.mean_diffusivity()
}

fn allowed_steps(vl: &Interface, grid: usize) -> [f64; 2] {
    [step_for_reach(vl, LEAST_REACH / grid as f64), 0.5 * GREATEST_REACH.powi(2) / vl.diffusivity_range()[1]]
}

pub fn check_step(vl: &Interface, Resolution { grid, dt, .. }: Resolution) -> Result<()> {
    let [least, greatest] = allowed_steps(vl, grid);
    // Rounded inward, so that the numbers in the message are themselves allowed.
    let range = format!("use a step from {} to {}", brief(1.006 * least), brief(0.994 * greatest));
    let finer = (grid as f64 * (least / dt.min(greatest)).sqrt()).ceil();
    let message = match dt {
        _ if (least..=greatest).contains(&dt) => return Ok(()),
        _ if least > greatest => {
            return Err(Error::input(
                "grid",
                format!("{grid} is too coarse for so strong an anisotropy; use at least {finer}"),
            ));
        }
        _ if dt < least => {
            let or_finer =
                if finer <= 8192.0 { format!(", or a grid of at least {finer}") } else { String::new() };
            format!(
                "the step {} is too small for a grid of {grid}: its kernel is smaller than a cell; {range}{or_finer}",
                brief(dt)
            )
        }
        _ => format!(
            "the step {} is too large: its kernel reaches over {GREATEST_REACH} of the domain; {range}",
            brief(dt)
        ),
    };
    Err(Error::input("dt", message))
}

/// Refuses a kernel that is wider than the liquid, or the vapour, of this area.
pub fn check_step_for_area(vl: &Interface, dt: f64, area: f64) -> Result<()> {
    let greatest = step_for_reach(vl, area.sqrt());
    if dt <= greatest {
        return Ok(());
    }
    let message = format!(
        "the step {} is too large: its kernel is wider than the drop; use at most {}, or the method `median`",
        brief(dt),
        brief(0.994 * greatest)
    );
    Err(Error::input("dt", message))
}
