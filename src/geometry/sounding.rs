//! How deep the solid is. A point sinks into it by climbing its distance from the fluid, so in a thin solid it
//! stops in the middle.

use super::{Domain, Place, Planar, Vec2};

/// A stride that gains less than this share of its length in depth is along a level ridge. So a point
/// leaves any wedge of over 6° for the bulk behind it.
const LEAST_GAIN: f64 = 0.05;
/// Strides are halved down to this share of the depth, which is then how near the ridge a point stops.
const LEAST_STRIDE: f64 = 1.0 / 8.0;
/// It only bounds the work, in a slender wedge.
const MOST_STRIDES: usize = 64;

/// A point of the solid.
#[derive(Clone, Copy)]
pub struct Sounding {
    pub point: Vec2,
    /// The distance to the fluid.
    pub depth: f64,
    /// Away from the nearest fluid.
    inward: Vec2,
}

impl Sounding {
    pub fn at(point: Vec2, domain: &Domain) -> Self {
        let offset = domain.place_of(point).map_or(Vec2::ZERO, |place| point - domain.point_at(place));
        Self { point, depth: offset.length(), inward: offset.unit() }
    }

    /// Just under a place: by half a cell, or less if the solid is thinner.
    pub fn under(place: Place, domain: &Domain, cell: f64) -> Self {
        let (surface, normal) = domain.point_and_normal(place);
        let depths = (1..12).map(|halvings| cell * 0.5_f64.powi(halvings));
        let mut points = depths.map(|depth| surface - Vec2::from_angle(normal) * depth);
        Self::at(points.find(|&point| domain.is_solid(point, 0.0)).unwrap_or(surface), domain)
    }

    /// Of the solid behind a place, or a little over `enough` if that is less. A tip counts with what it leads to.
    pub fn thickness(place: Place, enough: f64, domain: &Domain, cell: f64) -> f64 {
        let behind = |place: Place| 2.0 * Self::under(place, domain, cell).sunk(0.5 * enough, domain).depth;
        // Not at the place itself, as on a sharp edge its normal leads out of the solid.
        let before = behind(place.moved(-0.382 * cell));
        if before >= enough { before } else { before.max(behind(place.moved(0.382 * cell))) }
    }

    /// Down to `goal`, or as deep as the solid goes there. No stride exceeds the depth, so none leaves the solid.
    pub fn sunk(mut self, goal: f64, domain: &Domain) -> Self {
        let mut share = 1.0;
        for _ in 0..MOST_STRIDES {
            if self.depth >= goal || share < LEAST_STRIDE {
                break;
            }
            let stride = (share * self.depth).min(1.01 * goal - self.depth);
            let next = self.after_stride(stride, domain);
            if next.depth > self.depth + LEAST_GAIN * stride { self = next } else { share *= 0.5 }
        }
        self
    }

    /// Straight inward or, if that crosses a ridge of the depth and this is better, along the ridge.
    fn after_stride(self, stride: f64, domain: &Domain) -> Self {
        let straight = Self::at(self.point + self.inward * stride, domain);
        if straight.depth > self.depth + (1.0 - LEAST_GAIN) * stride {
            return straight;
        }
        let along_ridge = Self::at(self.point + (self.inward + straight.inward).unit() * stride, domain);
        if along_ridge.depth > straight.depth { along_ridge } else { straight }
    }
}
