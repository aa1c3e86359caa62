//! Checks the circles and polygons of drops and of solids, and makes their rings.

use crate::error::{Error, Result};
use crate::geometry::polyline::{self, Segment, ring_edges};
use crate::geometry::{Axis, Domain, Extent, Patch, Profile, SegmentIndex, Sides, Vec2, WIDTH, box_round};
use crate::physics::Scale;

const MOST_VERTICES: usize = 20_000;
/// An outline may reach this many widths or heights beyond the domain.
const REACH: f64 = 3.0;
/// In widths. With the next, it bounds the work of the polygon booleans and of a step.
const LONGEST_OUTLINE: f64 = 500.0;
const MOST_CROSSINGS: usize = 50_000;

/// Where outlines are placed.
#[derive(Clone, Copy)]
pub struct Room<'a> {
    pub domain: &'a Domain,
    pub scale: &'a Scale,
}

impl Room<'_> {
    /// Along a periodic axis it is counted in periods, as each makes one more image of an outline.
    fn reach(self, axis: Axis) -> f64 {
        REACH * self.domain.period(axis).unwrap_or(self.domain.size().get_coord(axis).max(WIDTH))
    }

    pub fn coordinates(self, axis: Axis) -> Extent {
        Extent { least: -self.reach(axis), greatest: self.domain.size().get_coord(axis) + self.reach(axis) }
    }

    pub fn amount_in_words(self, amount: f64) -> String {
        if self.domain.is_round() {
            self.scale.volume_in_words(amount)
        } else {
            self.scale.area_in_words(amount)
        }
    }

    pub fn largest_radius(self) -> f64 {
        self.reach(Axis::Horizontal).min(self.reach(Axis::Vertical))
    }

    fn point(self, field: &str, given: [f64; 2]) -> Result<Vec2> {
        let point = self.scale.to_solver(given);
        for (axis, name) in [(Axis::Horizontal, 'x'), (Axis::Vertical, 'y')] {
            let allowed = self.coordinates(axis);
            if !allowed.contains(point.get_coord(axis)) {
                let [size, least, greatest] =
                    [self.domain.size().get_coord(axis), allowed.least, allowed.greatest]
                        .map(|length| self.scale.length_in_words(length));
                let message = format!(
                    "the domain reaches from {name} = 0 to {size}, and coordinates must be from {least} to {greatest}"
                );
                return Err(Error::input(field, message));
            }
        }
        Ok(point)
    }

    pub fn circle(self, field: &str, center: [f64; 2], radius: f64) -> Result<Vec<Vec2>> {
        let center = self.point(&format!("{field}.center"), center)?;
        let radius = radius / self.scale.width;
        if radius > 0.0 && radius <= self.largest_radius() {
            return Ok(polyline::circle(center, radius));
        }
        let [radius, largest] = [radius, self.largest_radius()].map(|own| self.scale.length_in_words(own));
        let message = format!("the radius is {radius}, but must be positive and at most {largest}");
        Err(Error::input(&format!("{field}.radius"), message))
    }

    pub fn polygon(self, field: &str, points: &[[f64; 2]]) -> Result<Vec<Vec2>> {
        let mut ring = Vec::new();
        for (index, &point) in points.iter().enumerate() {
            ring.push(self.point(&format!("{field}[{index}]"), point)?);
        }
        if ring_edges(&ring).all(|[a, b]| (a - ring[0]).cross(b - ring[0]).abs() < 1e-15) {
            let message = "it has no area; give at least three points that are not on one line";
            return Err(Error::input(field, message));
        }
        Ok(ring)
    }
}

pub fn too_many(field: &str, what: &str, limit: usize) -> Error {
    Error::input(field, format!("there are too many {what}; the limit is {limit}"))
}

pub fn check_vertices(field: &str, count: usize) -> Result<()> {
    if count > MOST_VERTICES { Err(too_many(field, "vertices", MOST_VERTICES)) } else { Ok(()) }
}

/// Refuses outlines that would take too long to combine.
pub fn check_work(field: &str, patches: &[Patch], scale: &Scale) -> Result<()> {
    let rings = patches.iter().flat_map(|patch| &patch.rings);
    let edges: Vec<Segment> = rings.flat_map(|ring| ring_edges(ring)).collect();
    if edges.iter().map(|&[a, b]| (b - a).length()).sum::<f64>() > LONGEST_OUTLINE {
        let limit = scale.length_in_words(LONGEST_OUTLINE);
        return Err(Error::input(field, format!("their outlines are too long; the limit is {limit} in all")));
    }
    if cross_too_often(&edges) {
        return Err(too_many(field, "crossings between outlines", MOST_CROSSINGS));
    }
    Ok(())
}

fn cross_too_often(edges: &[Segment]) -> bool {
    // They are counted as they are written, so in a domain with no seams.
    let plane = Domain::new(WIDTH, Sides::Mirror, Some(Profile::level(0.0, Sides::Mirror)));
    let index = SegmentIndex::new(edges.iter().copied(), &plane);
    let mut crossings = 0;
    edges.iter().enumerate().any(|(own, &edge)| {
        index.overlapping(box_round(edge, 0.0), &plane, &mut |other| {
            crossings += usize::from(other.index > own && polyline::cross(edge, other.ends));
        });
        crossings > MOST_CROSSINGS
    })
}
