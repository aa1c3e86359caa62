//! A cubic crystal, seen along a zone axis.
//!
//! A long ridge can take on any facet that leans along its length, as fine steps. So its Wulff shape is the shadow
//! of the crystal's, and not a cut through it.

use glam::DVec3;

use super::WulffShape;
use super::wulff::Facet;
use crate::geometry::Vec2;

/// Directions, or energies, that differ by less than this share are the same.
const SAME: f64 = 1e-7;

/// The facets that the cube's 48 symmetries make of one.
pub struct Family {
    /// Miller's, from the greatest down, none negative and with no common factor.
    pub indices: [u32; 3],
    pub energy: f64,
}

impl Family {
    /// `indices` are not all zero.
    pub fn new(indices: [i32; 3], energy: f64) -> Self {
        let [a, b, c] = indices.map(i32::unsigned_abs);
        let (greatest, least) = (a.max(b).max(c), a.min(b).min(c));
        let factor = common_factor(a, common_factor(b, c));
        Self { indices: [greatest, a + b + c - greatest - least, least].map(|own| own / factor), energy }
    }

    fn normal(&self) -> DVec3 {
        DVec3::from_array(self.indices.map(f64::from)).normalize()
    }

    pub fn name(&self) -> String {
        let [h, k, l] = self.indices;
        if h > 9 { format!("{h} {k} {l}") } else { format!("{h}{k}{l}") }
    }
}

fn common_factor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { common_factor(b, a % b) }
}

/// Under every permutation of the axes and every change of sign.
fn images(vector: DVec3) -> Vec<DVec3> {
    let mut images = Vec::with_capacity(48);
    for order in [[0, 1, 2], [1, 2, 0], [2, 0, 1], [1, 0, 2], [0, 2, 1], [2, 1, 0]] {
        for signs in 0..8 {
            let part = |axis: usize| vector[order[axis]] * if signs >> axis & 1 == 0 { 1.0 } else { -1.0 };
            images.push(DVec3::new(part(0), part(1), part(2)));
        }
    }
    images
}

/// y is `up`, and x is `up` × `zone`. Those two are normal to each other, and there is at least one family.
pub fn shadow(families: &[Family], up: DVec3, zone: DVec3) -> WulffShape {
    let (x, y) = (up.cross(zone).normalize(), up.normalize());
    let mut points = Vec::new();
    for corner in families.iter().flat_map(|family| face(family, families)) {
        points.extend(images(corner).iter().map(|image| Vec2::new(image.dot(x), image.dot(y))));
    }
    // A side of the shadow that is no facet seen edge on is cast by an edge of the crystal.
    let is_facet_of = |facet: &Facet, family: &Family| {
        let normal = x * facet.normal().x + y * facet.normal().y;
        (facet.ends[0].dot(facet.normal()) / family.energy - 1.0).abs() < SAME
            && images(family.normal()).iter().any(|image| image.distance(normal) < SAME)
    };
    WulffShape::round(&points)
        .named(|facet| families.iter().find(|family| is_facet_of(facet, family)).map(Family::name))
}

/// The corners of one facet of a family on the crystal. None if cheaper facets cut it all away.
fn face(family: &Family, all: &[Family]) -> Vec<DVec3> {
    // Every family alone closes a shape within √3 times its energy.
    let (normal, reach) = (family.normal(), 4.0 * family.energy);
    let (u, v) = normal.any_orthonormal_pair();
    let mut polygon = [u, v, -u, -v].map(|way| normal * family.energy + way * reach).to_vec();
    for other in all {
        for image in images(other.normal()) {
            polygon = clipped(&polygon, image, other.energy);
        }
    }
    polygon
}

/// The part of a convex polygon with x·`normal` ≤ `distance`.
fn clipped(polygon: &[DVec3], normal: DVec3, distance: f64) -> Vec<DVec3> {
    let mut kept = Vec::new();
    for (k, &from) in polygon.iter().enumerate() {
        let to = polygon[(k + 1) % polygon.len()];
        let [from_beyond, to_beyond] = [from, to].map(|point| point.dot(normal) / distance - 1.0);
        let [from_is_in, to_is_in] = [from_beyond, to_beyond].map(|beyond| beyond <= 1e-13);
        kept.extend(from_is_in.then_some(from));
        if from_is_in != to_is_in {
            kept.push(from.lerp(to, (from_beyond / (from_beyond - to_beyond)).clamp(0.0, 1.0)));
        }
    }
    kept
}
