//! What a curve must keep clear of as it is deformed: the walls, the other curves, and its own periodic images.

use std::f64::consts::PI;

use super::deformation::{Deformable, ON_EDGE};
use crate::geometry::polyline::{self, Segment, segments};
use crate::geometry::{Contact, Curve, CurveEnd, Domain, Extent, SegmentIndex, Vec2, box_round};
use crate::physics::contact::angle_of;

/// A bulge keeps the contact angles from 20° to 160°. Beyond those the contacts slide.
const ANGLES: Extent = Extent { least: PI / 9.0, greatest: 8.0 * PI / 9.0 };

pub struct Obstacles<'a> {
    domain: &'a Domain,
    /// Of all the curves' segments, in order.
    index: SegmentIndex,
    /// The curve that each of those belongs to.
    owners: Vec<usize>,
}

impl<'a> Obstacles<'a> {
    pub fn new(curves: &[Curve], domain: &'a Domain) -> Self {
        let index = SegmentIndex::new(curves.iter().flat_map(|curve| segments(&curve.points)), domain);
        let owners = curves.iter().enumerate().flat_map(|(k, curve)| segments(&curve.points).map(move |_| k));
        Self { domain, index, owners: owners.collect() }
    }

    /// Whether the curve with this index can move to `points`.
    pub fn allow(&self, own: usize, curve: &Curve, points: &[Vec2]) -> bool {
        // The segments at a curve's ends touch the walls.
        let inner = if curve.closed { points } else { &points[1..points.len() - 1] };
        let is_in_fluid = !self.domain.is_solid(inner[inner.len() / 2], 0.0)
            && segments(inner).all(|ends| self.domain.wall_crossings(ends).is_empty());
        let meets_curve = |ends: Segment| {
            let mut meets = false;
            self.index.overlapping(box_round(ends, 0.0), self.domain, &mut |found| {
                let is_itself = self.owners[found.index] == own
                    && (found.shift == Vec2::ZERO || curve.goes_round(self.domain));
                meets |= !is_itself && polyline::cross(ends, found.ends);
            });
            meets
        };
        // The points' paths are tried too, so that no small drop is swallowed whole.
        let paths = curve.points.iter().zip(points).map(|(&from, &to)| [from, to]);
        is_in_fluid && !segments(points).chain(paths).any(meets_curve)
    }

    /// Whether a curve that has bulged to `points`, outward if `sign` is positive, has not yet been folded onto
    /// the walls that its contacts would move over.
    pub fn allow_angles(&self, curve: &Deformable, points: &[Vec2], sign: f64) -> bool {
        curve.contacts.iter().all(|contact: &Contact| {
            let (_, normal) = self.domain.point_and_normal(contact.advanced(sign * ON_EDGE * curve.length));
            let heading = match contact.end {
                CurveEnd::Start => points[1] - points[0],
                CurveEnd::Finish => points[points.len() - 2] - points[points.len() - 1],
            };
            let angle = angle_of(heading, normal, contact.end);
            if sign > 0.0 { angle < ANGLES.greatest } else { angle > ANGLES.least }
        })
    }
}
