//! Solids that `median` cannot see.

use crate::error::{Cause, Error, Result};
use crate::geometry::{Domain, Place, Sounding, Surface, WIDTH};
use crate::physics::Problem;
use crate::scheme::{Resolution, front_or_grid};

/// In cells. In a thinner solid there may be no node, so a ghost has nowhere to go.
const THINNEST_SOLID: f64 = 2.0;
/// It only bounds the work, on walls that are many times longer than the domain.
const MOST_SOUNDINGS: f64 = 2e4;

pub fn check_solids(problem: &Problem, resolution: Resolution) -> Result<()> {
    let Some((place, thickness)) = thinnest_solid(&problem.domain, resolution.cell()) else { return Ok(()) };
    // A sounding stops a little short of the middle, by as much at any grid.
    let needed = (1.15 * THINNEST_SOLID * WIDTH / thickness).ceil();
    let remedy = front_or_grid(needed);
    let message = format!(
        "{} is too coarse for the solid at {}, which is under {THINNEST_SOLID} cells thick; {remedy}",
        resolution.grid,
        problem.scale.point_in_words(problem.domain.wrap(problem.domain.point_at(place))),
    );
    Err(Error::new(Cause::CoarseGrid, "grid", message))
}

/// Its place and its thickness, if any is too thin.
fn thinnest_solid(domain: &Domain, cell: f64) -> Option<(Place, f64)> {
    if !domain.has_solids() {
        return None;
    }
    let enough = THINNEST_SOLID * cell;
    let spacing = cell.max(domain.walls().map(|(_, wall)| wall.length()).sum::<f64>() / MOST_SOUNDINGS);
    let places = domain.walls().flat_map(|(id, wall)| {
        let count = (wall.length() / spacing).ceil();
        (0..count as u32).map(move |k| Place::on(id, (f64::from(k) + 0.382) * wall.length() / count))
    });
    let on_solids = places.filter(|&place| domain.surface_at(place) == Surface::Solid);
    let soundings = on_solids.map(|place| (place, Sounding::thickness(place, enough, domain, cell)));
    soundings.filter(|&(_, thickness)| thickness < enough).min_by(|a, b| a.1.total_cmp(&b.1))
}
