//! Which time steps suit a grid. A kernel's radius is about √(2δt·m·s): it must span a few cells,
//! and be small beside the domain and the drop.

use super::Resolution;
use crate::error::{Cause, Error, Result};
use crate::geometry::{Axis, Domain, Extent, WIDTH};
use crate::message::brief;
use crate::physics::Interface;
use crate::scene::Scene;

/// A kernel whose mean radius is below this many cells no longer feels curvature.
const LEAST_RADIUS: f64 = 1.0;
/// For the kernel's longest direction. Any larger, and its outer shell would meet its own periodic image.
const GREATEST_RADIUS: f64 = 0.3 * WIDTH;

/// Proportional to the cell, as in the paper's refinements, but never giving a radius under 2.5 cells.
pub fn automatic(vl: &Interface, grid: usize) -> f64 {
    let cell = WIDTH / grid as f64;
    let step = (0.04 * WIDTH * cell).max(3.2 * cell * cell) / vl.mean_diffusivity();
    step.min(allowed(vl, grid).greatest)
}

/// A shorter step, if `dt` is too long for liquid, or vapour, of this area to keep its shape.
///
/// A half disc of radius 4 cells is left 3.5 cells out of round by a kernel of 0.7·√area, 0.6 cells by one
/// of 0.5, and 0.2 by one of 0.3. Less than that would be under a cell for the smallest drop allowed.
pub fn fitted_to_area(vl: &Interface, dt: f64, area: f64) -> Option<f64> {
    (dt > with_radius(vl, 0.5 * area.sqrt())).then(|| with_radius(vl, 0.3 * area.sqrt()))
}

/// The step whose kernel has this mean radius.
pub fn with_radius(vl: &Interface, radius: f64) -> f64 {
    0.5 * radius * radius / vl.mean_diffusivity()
}

/// The step whose kernel has this radius in its longest direction.
pub fn with_greatest_radius(vl: &Interface, radius: f64) -> f64 {
    0.5 * radius * radius / vl.diffusivities().greatest
}

/// The step beyond which a kernel would meet its own periodic image, in x or in y.
pub fn greatest(vl: &Interface, domain: &Domain) -> f64 {
    let period = domain.period(Axis::Vertical).map_or(WIDTH, |height| height.min(WIDTH));
    with_greatest_radius(vl, GREATEST_RADIUS * period / WIDTH)
}

fn allowed(vl: &Interface, grid: usize) -> Extent {
    let least = with_radius(vl, LEAST_RADIUS * WIDTH / grid as f64);
    Extent { least, greatest: with_greatest_radius(vl, GREATEST_RADIUS) }
}

/// Rounded inward, so that the three digits in a message are themselves allowed.
fn at_least(step: f64) -> String {
    brief(1.006 * step)
}

fn at_most(step: f64) -> String {
    brief(0.994 * step)
}

pub fn check_for_grid(vl: &Interface, Resolution { grid, dt, .. }: Resolution) -> Result<()> {
    let steps = allowed(vl, grid);
    if steps.contains(dt) {
        return Ok(());
    }
    let finer = (grid as f64 * (steps.least / dt.min(steps.greatest)).sqrt()).ceil();
    if steps.least > steps.greatest {
        let message = format!("{grid} is too coarse for so strong an anisotropy; use at least {finer}");
        return Err(Error::new(Cause::CoarseGrid, "grid", message));
    }
    let mut remedy = format!("use a step from {} to {}", at_least(steps.least), at_most(steps.greatest));
    let fault = if dt < steps.least {
        if finer <= Scene::FINEST_GRID as f64 {
            remedy += &format!(", or a grid of at least {finer}");
        }
        format!("too small for a grid of {grid}: its kernel is smaller than a cell")
    } else {
        format!("too large: its kernel reaches over {GREATEST_RADIUS} of the domain")
    };
    Err(Error::new(Cause::UnsuitableStep, "dt", format!("the step {} is {fault}; {remedy}", brief(dt))))
}

/// Refuses a kernel that is wider than the liquid, or the vapour, of this area.
pub fn check_for_area(vl: &Interface, dt: f64, area: f64) -> Result<()> {
    let greatest = with_radius(vl, area.sqrt());
    if dt <= greatest {
        return Ok(());
    }
    let message = format!(
        "the step {} is too large: its kernel is wider than the drop; use at most {}, or the method `median`",
        brief(dt),
        at_most(greatest)
    );
    Err(Error::new(Cause::UnsuitableStep, "dt", message))
}
