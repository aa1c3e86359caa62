//! Checks a scene's drops, and makes its initial liquid.

use super::build::MOST_VERTICES;
use super::{Region, Scene};
use crate::error::{Error, Result};
use crate::geometry::polyline::{self, ring_edges};
use crate::geometry::{Patch, Shape, Solid, Vec2, combine, separate};
use crate::message::brief;

const MOST_DROPS: usize = 1000;
const COORDINATES: std::ops::RangeInclusive<f64> = -3.0..=4.0;
const LARGEST_RADIUS: f64 = 3.0;
/// With the next, bounds the work of the polygon booleans and of a step.
const LONGEST_OUTLINE: f64 = 500.0;
const MOST_CROSSINGS: usize = 50_000;

impl Scene {
    /// The longest segment that an outline may start with.
    pub(crate) fn spacing(&self) -> f64 {
        1.0 / self.grid.max(400) as f64
    }

    pub(crate) fn liquid(&self, solid: Option<&Solid>) -> Result<Shape> {
        let too_many = |what: &str, limit: usize| {
            Err(Error::input("drops", format!("there are too many {what}; the limit is {limit}")))
        };
        if self.drops.len() > MOST_DROPS {
            return too_many("drops", MOST_DROPS);
        }
        let vertices = |region: &Region| {
            if let Region::Polygon(points) | Region::Hole(points) = region { points.len() } else { 0 }
        };
        if self.drops.iter().map(vertices).sum::<usize>() > MOST_VERTICES {
            return too_many("vertices", MOST_VERTICES);
        }
        let patches = self
            .drops
            .iter()
            .enumerate()
            .map(|(index, region)| patch(index, region))
            .collect::<Result<Vec<Patch>>>()?;
        let edges: Vec<_> = patches.iter().flat_map(|patch| ring_edges(&patch.rings[0])).collect();
        if edges.iter().map(|&[a, b]| (b - a).length()).sum::<f64>() > LONGEST_OUTLINE {
            return Err(Error::input(
                "drops",
                format!("their outlines are too long; the limit is {LONGEST_OUTLINE} in all"),
            ));
        }
        if polyline::crossings_exceed(&edges, MOST_CROSSINGS) {
            return too_many("crossings between outlines", MOST_CROSSINGS);
        }
        if let Some(solid) = solid {
            let is_buried = |patch: &Patch| {
                let mut points =
                    ring_edges(&patch.rings[0]).flat_map(|edge| polyline::densify(&edge, self.spacing()));
                let spans_the_fluid = patch.rings[0].iter().any(|point| point.y >= 1.0)
                    && patch.rings[0].iter().any(|point| point.y < 1.0);
                !patch.erases && !spans_the_fluid && points.all(|point| solid.covers(point, 0.0))
            };
            if let Some(index) = patches.iter().position(is_buried) {
                let surface = brief(solid.floor.height(patches[index].rings[0][0].x));
                let message = format!(
                    "this drop lies wholly inside the solid; move it so that it reaches between y = {surface} and 1"
                );
                return Err(Error::input(&format!("drops[{index}]"), message));
            }
        }
        if let Some(liquid) = separate(&patches, solid, self.spacing()) {
            return Ok(liquid);
        }
        combine(&patches, solid, self.spacing()).ok_or_else(|| {
            Error::input("drops", "their outlines touch too finely to tell apart; move one a little")
        })
    }
}

fn patch(index: usize, region: &Region) -> Result<Patch> {
    let fail = |field: &str, message: String| Err(Error::input(&format!("drops[{index}].{field}"), message));
    let is_far = |point: &[f64; 2]| !point.iter().all(|value| COORDINATES.contains(value));
    let far = || {
        format!(
            "the domain is the unit square, and coordinates must be from {} to {}",
            COORDINATES.start(),
            COORDINATES.end()
        )
    };
    let erases = matches!(region, Region::Hole(_));
    let ring = match region {
        Region::Circle { center, .. } if is_far(center) => return fail("circle.center", far()),
        Region::Circle { center, radius } if *radius > 0.0 && *radius <= LARGEST_RADIUS => {
            polyline::circle((*center).into(), *radius)
        }
        Region::Circle { radius, .. } => {
            return fail(
                "circle.radius",
                format!(
                    "the radius is {}, but must be positive and at most {LARGEST_RADIUS}",
                    brief(*radius)
                ),
            );
        }
        Region::Polygon(points) | Region::Hole(points) => {
            let name = if erases { "hole" } else { "polygon" };
            if let Some(vertex) = points.iter().position(is_far) {
                return fail(&format!("{name}[{vertex}]"), far());
            }
            let ring: Vec<Vec2> = points.iter().map(|&point| point.into()).collect();
            if ring_edges(&ring).all(|[a, b]| (a - ring[0]).cross(b - ring[0]).abs() < 1e-15) {
                return fail(
                    name,
                    "it has no area; give at least three points that are not on one line".into(),
                );
            }
            ring
        }
    };
    Ok(Patch { rings: vec![ring], erases })
}
