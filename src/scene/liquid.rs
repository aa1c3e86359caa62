//! Checks a scene's drops, and makes its initial liquid.

use std::ops::RangeInclusive;

use super::{Region, Scene};
use crate::error::{Error, Result};
use crate::geometry::polyline::{self, Segment, ring_edges};
use crate::geometry::{Axis, Domain, Extent, Operation, Patch, Planar, Shape, Tangled, Vec2, WIDTH, combine};
use crate::message::brief;

const MOST_DROPS: usize = 1000;
const MOST_VERTICES: usize = 20_000;
const COORDINATES: RangeInclusive<f64> = -3.0..=4.0;
const LARGEST_RADIUS: f64 = 3.0;
/// With the next, bounds the work of the polygon booleans and of a step.
const LONGEST_OUTLINE: f64 = 500.0;
const MOST_CROSSINGS: usize = 50_000;
/// However coarse the grid, an outline is cut by the solid at least this finely.
const FEWEST_SEGMENTS_ACROSS: usize = 400;

impl Scene {
    /// The longest segment that an outline may start with.
    pub(crate) fn spacing(&self) -> f64 {
        WIDTH / self.grid.max(FEWEST_SEGMENTS_ACROSS) as f64
    }

    pub(crate) fn liquid(&self, domain: &Domain) -> Result<Shape> {
        check_counts(&self.drops)?;
        let mut patches = Vec::new();
        for (index, region) in self.drops.iter().enumerate() {
            patches.push(patch(&format!("drops[{index}]"), region)?);
        }
        check_outlines(&patches)?;
        for (index, patch) in patches.iter().enumerate() {
            if patch.operation == Operation::Add {
                self.check_not_buried(index, &patch.rings[0], domain)?;
            }
        }
        combine(&patches, domain, self.spacing()).map_err(|Tangled| {
            Error::input("drops", "their outlines touch too finely to tell apart; move one a little")
        })
    }

    fn check_not_buried(&self, index: usize, ring: &[Vec2], domain: &Domain) -> Result<()> {
        let fluid = domain.fluid_heights_at(ring[0].x);
        let heights = Extent::along(Axis::Vertical, ring);
        let spans_the_fluid = heights.least < fluid.greatest && fluid.greatest <= heights.greatest;
        let mut outline = ring_edges(ring).flat_map(|edge| polyline::densify(&edge, self.spacing()));
        if spans_the_fluid || !outline.all(|point| domain.is_solid(point, 0.0)) {
            return Ok(());
        }
        let message = format!(
            "this drop lies wholly inside the solid; move it so that it reaches between y = {} and {}",
            brief(fluid.least),
            brief(fluid.greatest)
        );
        Err(Error::input(&format!("drops[{index}]"), message))
    }
}

fn too_many(what: &str, limit: usize) -> Error {
    Error::input("drops", format!("there are too many {what}; the limit is {limit}"))
}

fn check_counts(regions: &[Region]) -> Result<()> {
    if regions.len() > MOST_DROPS {
        return Err(too_many("drops", MOST_DROPS));
    }
    let vertices = regions.iter().map(|region| match region {
        Region::Polygon(points) | Region::Hole(points) => points.len(),
        Region::Circle { .. } => 0,
    });
    if vertices.sum::<usize>() > MOST_VERTICES {
        return Err(too_many("vertices", MOST_VERTICES));
    }
    Ok(())
}

fn check_outlines(patches: &[Patch]) -> Result<()> {
    let edges: Vec<Segment> = patches.iter().flat_map(|patch| ring_edges(&patch.rings[0])).collect();
    if edges.iter().map(|&[a, b]| (b - a).length()).sum::<f64>() > LONGEST_OUTLINE {
        let message = format!("their outlines are too long; the limit is {LONGEST_OUTLINE} in all");
        return Err(Error::input("drops", message));
    }
    if polyline::crossings_exceed(&edges, MOST_CROSSINGS) {
        return Err(too_many("crossings between outlines", MOST_CROSSINGS));
    }
    Ok(())
}

fn patch(field: &str, region: &Region) -> Result<Patch> {
    let (ring, operation) = match region {
        Region::Circle { center, radius } => {
            (circle(&format!("{field}.circle"), *center, *radius)?, Operation::Add)
        }
        Region::Polygon(points) => (polygon(&format!("{field}.polygon"), points)?, Operation::Add),
        Region::Hole(points) => (polygon(&format!("{field}.hole"), points)?, Operation::Erase),
    };
    Ok(Patch { rings: vec![ring], operation })
}

fn is_near_domain(point: &[f64; 2]) -> bool {
    point.iter().all(|value| COORDINATES.contains(value))
}

fn too_far(field: &str) -> Error {
    let (least, greatest) = COORDINATES.into_inner();
    Error::input(
        field,
        format!("the domain is the unit square, and coordinates must be from {least} to {greatest}"),
    )
}

fn circle(field: &str, center: [f64; 2], radius: f64) -> Result<Vec<Vec2>> {
    if !is_near_domain(&center) {
        return Err(too_far(&format!("{field}.center")));
    }
    if radius > 0.0 && radius <= LARGEST_RADIUS {
        return Ok(polyline::circle(Vec2::from_pair(center), radius));
    }
    let message =
        format!("the radius is {}, but must be positive and at most {LARGEST_RADIUS}", brief(radius));
    Err(Error::input(&format!("{field}.radius"), message))
}

fn polygon(field: &str, points: &[[f64; 2]]) -> Result<Vec<Vec2>> {
    if let Some(vertex) = points.iter().position(|point| !is_near_domain(point)) {
        return Err(too_far(&format!("{field}[{vertex}]")));
    }
    let ring = polyline::from_pairs(points);
    if ring_edges(&ring).all(|[a, b]| (a - ring[0]).cross(b - ring[0]).abs() < 1e-15) {
        return Err(Error::input(
            field,
            "it has no area; give at least three points that are not on one line",
        ));
    }
    Ok(ring)
}
