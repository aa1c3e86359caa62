//! A Wulff shape with sharp facets and corners: the intersection of the half-planes x·n ≤ σ(θ).

use std::f64::consts::TAU;

use crate::geometry::polyline::{Segment, ring_edges};
use crate::geometry::{Planar, Vec2, sorted_by};

/// Three points are in line if their triangle is under this share of their radius squared. A circle of
/// 30,000 points has 1e-11.
const IN_LINE: f64 = 1e-12;

/// A side of a Wulff shape.
#[derive(Clone, Debug)]
pub struct Facet {
    pub ends: Segment,
    /// Its Miller indices, if it has any.
    pub name: Option<String>,
}

impl Facet {
    /// Outward.
    pub fn normal(&self) -> Vec2 {
        (self.ends[1] - self.ends[0]).unit().turn_right()
    }
}

/// A convex polygon that runs counter-clockwise round the origin.
#[derive(Clone, Debug)]
pub struct WulffShape(Vec<Facet>);

impl WulffShape {
    /// From pairs of θ and σ > 0. `None` if the normals leave a gap of half a turn, so that it is open.
    pub fn within(half_planes: &[(f64, f64)]) -> Option<Self> {
        // A half-plane bounds the shape if its pole n/σ is on the hull of them all.
        let poles: Vec<Vec2> =
            half_planes.iter().map(|&(theta, sigma)| Vec2::from_angle(theta) / sigma).collect();
        let hull = hull_round_origin(&poles);
        let is_closed = hull.len() > 2 && ring_edges(&hull).all(|[a, b]| a.unit().cross(b.unit()) > 1e-9);
        let corners: Vec<Vec2> = ring_edges(&hull).map(|[a, b]| (b - a).turn_right() / a.cross(b)).collect();
        is_closed.then(|| Self::round(&corners))
    }

    /// The hull of points that surround the origin.
    pub fn round(points: &[Vec2]) -> Self {
        Self(ring_edges(&hull_round_origin(points)).map(|ends| Facet { ends, name: None }).collect())
    }

    pub fn named(mut self, name_of: impl Fn(&Facet) -> Option<String>) -> Self {
        self.0.iter_mut().for_each(|facet| facet.name = name_of(facet));
        self
    }

    pub fn facets(&self) -> &[Facet] {
        &self.0
    }

    /// For each of `count` normals, evenly spaced from θ = 0, the corner that lies farthest that way.
    pub fn farthest_corners(&self, count: usize) -> Vec<Vec2> {
        let corner = |k: usize| self.0[k % self.0.len()].ends[0];
        let mut index = (0..self.0.len()).max_by(|&a, &b| corner(a).x.total_cmp(&corner(b).x)).unwrap_or(0);
        let mut corners = Vec::with_capacity(count);
        for k in 0..count {
            let normal = Vec2::from_angle(TAU * k as f64 / count as f64);
            while corner(index + 1).dot(normal) > corner(index).dot(normal) {
                index += 1;
            }
            corners.push(corner(index));
        }
        corners
    }
}

/// Graham's scan, from the farthest point, which is sure to be on the hull.
fn hull_round_origin(points: &[Vec2]) -> Vec<Vec2> {
    let mut points = sorted_by(points, |point| point.angle());
    let farthest = (0..points.len()).max_by(|&a, &b| points[a].length().total_cmp(&points[b].length()));
    points.rotate_left(farthest.unwrap_or(0));
    let mut hull: Vec<Vec2> = Vec::new();
    for &point in points.iter().chain(points.first()) {
        while let [.., a, b] = hull[..]
            && (b - a).cross(point - b) <= IN_LINE * b.length_squared()
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull.pop();
    hull
}
