//! How much a region holds: its area or, about an axis, the volume that it sweeps out.

use std::f64::consts::TAU;

use super::polyline::{ring_edges, signed_area};
use super::{Domain, Sides, Vec2};

impl Domain {
    /// Whether x is the radius of a body of revolution. If not, the domain is the section of a long ridge.
    pub fn is_round(&self) -> bool {
        self.sides() == Sides::Axis
    }

    /// How the girth grows with x.
    pub fn girth_slope(&self) -> f64 {
        if self.is_round() { TAU } else { 0.0 }
    }

    /// What a length or an area at this point counts for: the circle round the axis, or a unit of the ridge.
    pub fn girth(&self, point: Vec2) -> f64 {
        if self.is_round() { TAU * point.x.max(0.0) } else { 1.0 }
    }

    /// ∫girth ds along a broken line.
    pub fn surface_of(&self, points: &[Vec2]) -> f64 {
        points
            .windows(2)
            .map(|ends| (ends[1] - ends[0]).length() * self.girth(ends[0].lerp(ends[1], 0.5)))
            .sum()
    }

    /// ∫girth dA. It is negative for a hole.
    pub fn amount_in(&self, ring: &[Vec2]) -> f64 {
        if !self.is_round() {
            return signed_area(ring);
        }
        let frustum = |[a, b]: [Vec2; 2]| (a.x * a.x + a.x * b.x + b.x * b.x) * (b.y - a.y);
        TAU / 6.0 * ring_edges(ring).map(frustum).sum::<f64>()
    }

    /// ∫position·girth dA. About an axis its x is zero, as the body lies all round.
    pub fn moment_of(&self, ring: &[Vec2]) -> Vec2 {
        let Some(&apex) = ring.first() else { return Vec2::ZERO };
        let mut moment = Vec2::ZERO;
        for [a, b] in ring_edges(ring) {
            let (area, sum) = (0.5 * (a - apex).cross(b - apex), apex + a + b);
            moment += if self.is_round() {
                let products = apex.x * apex.y + a.x * a.y + b.x * b.y + sum.x * sum.y;
                Vec2::new(0.0, TAU * area * products / 12.0)
            } else {
                sum * (area / 3.0)
            };
        }
        moment
    }
}
