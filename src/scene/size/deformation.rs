//! The ways in which one curve can be moved outward or inward, without crossing itself.
//!
//! All are conformal maps of the plane, so a circular arc stays one, and a drawn corner keeps its angle.

use std::f64::consts::PI;

use crate::geometry::polyline::{centroid, signed_area};
use crate::geometry::{Contact, Curve, CurveEnd, Domain, Planar, Surface, Vec2};
use crate::scene::tensions::Tensions;

/// A wall that turns by more than this at a vertex, 20°, has an edge there.
const EDGE_TURN: f64 = PI / 9.0;
/// A contact does not advance onto a patch whose angle is greater by this, 20°.
const STEP_IN_ANGLE: f64 = PI / 9.0;
/// Walls face each other if the cosine between their normals is below this.
const FACING: f64 = -0.25;
/// A contact that is drawn within this share of its curve's length from an edge is meant to be on it.
const NEAR_EDGE: f64 = 0.01;
/// One within this share is on it.
pub const ON_EDGE: f64 = 1e-5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Deformation {
    /// The curve keeps its shape: it is scaled or shifted, as its contacts slide. They stop at edges, and at the
    /// rims of wettable patches.
    Slide,
    /// The contacts stay, and the curve bulges or flattens between them.
    Bulge,
    /// As `Slide`, but a contact leaves the edge or the rim that it is on.
    Unpin,
}

/// A curve, with those of its ends that lie on a solid.
pub struct Deformable<'a> {
    pub curve: &'a Curve,
    pub contacts: Vec<Contact>,
    pub length: f64,
    /// The x of the mirror on which it has one end, if it has the other on a solid.
    mirror: Option<f64>,
    domain: &'a Domain,
    tensions: &'a Tensions,
}

impl<'a> Deformable<'a> {
    pub fn new(curve: &'a Curve, domain: &'a Domain, tensions: &'a Tensions) -> Self {
        let ends = Contact::both_of(0, curve, domain).into_iter().flatten();
        let (on_mirrors, contacts): (Vec<Contact>, Vec<Contact>) =
            ends.partition(|end| domain.surface_at(end.place) == Surface::Mirror);
        let mirror = on_mirrors.first().map(|end| end.point.x);
        Self { curve, contacts, length: curve.length(), mirror, domain, tensions }
    }

    /// Its points after a deformation that moves it by about `distance`, which is positive outward.
    pub fn deformed(&self, deformation: Deformation, distance: f64) -> Vec<Vec2> {
        let Some(before) = self.chord(&self.contacts.iter().map(|own| own.point).collect::<Vec<_>>()) else {
            return if deformation == Deformation::Slide {
                self.free(distance)
            } else {
                self.curve.points.clone()
            };
        };
        if deformation == Deformation::Bulge {
            let [a, b] = before;
            let fastest =
                self.curve.points.iter().map(|&z| (z - a).length() * (z - b).length()).fold(0.0, f64::max);
            return bulged(&self.curve.points, before, distance * (b - a).length() / fastest);
        }
        let slid: Vec<Vec2> = self.contacts.iter().map(|own| self.slid(own, deformation, distance)).collect();
        let after = self.chord(&slid).unwrap_or(before);
        let ratio = quotient(after[1] - after[0], before[1] - before[0]);
        let points: Vec<Vec2> =
            self.curve.points.iter().map(|&z| after[0] + product(z - before[0], ratio)).collect();
        // Where one contact is pinned, the chord turns. A bulge keeps the angle at the other.
        match [0, 1].map(|k| after[k] == before[k]) {
            [true, false] => bulged(&points, after, -ratio.angle()),
            [false, true] => bulged(&points, after, ratio.angle()),
            _ => points,
        }
    }

    /// How far it bulges beyond its chord, on average, if it joins two walls that face each other.
    pub fn bulge_if_bridge(&self) -> Option<f64> {
        let [start, finish] = self.contacts[..] else { return None };
        let [a, b] = [start, finish].map(|own| self.domain.point_and_normal(own.place).1);
        ((a - b).cos() < FACING).then(|| signed_area(&self.curve.points) / self.curve.displacement().length())
    }

    /// From the start to the finish, given the contacts' points. A curve that ends on a mirror is taken together
    /// with its image. `None` if there are no contacts.
    fn chord(&self, points: &[Vec2]) -> Option<[Vec2; 2]> {
        match (points, self.mirror) {
            (&[start, finish], _) => Some([start, finish]),
            (&[only], Some(mirror)) => {
                let image = Vec2::new(2.0 * mirror - only.x, only.y);
                Some(if self.contacts[0].end == CurveEnd::Start { [only, image] } else { [image, only] })
            }
            _ => None,
        }
    }

    /// A curve that spans the domain is shifted, and one round a drop or a bubble is scaled about its centre.
    fn free(&self, distance: f64) -> Vec<Vec2> {
        let (curve, across) = (self.curve, self.curve.displacement());
        if curve.goes_round(self.domain) || across.x.abs() > 0.5 * self.domain.size().x {
            let along = if curve.closed { across } else { Vec2::new(across.x, 0.0) };
            return curve.points.iter().map(|&point| point + along.unit().turn_right() * distance).collect();
        }
        // About the first point, as the rounding of a tiny drop's moments would otherwise move it.
        let ring: Vec<Vec2> = curve.points.iter().map(|&point| point - curve.first()).collect();
        let middle = centroid(&ring);
        let center = curve.first() + if curve.closed { middle } else { Vec2::new(0.0, middle.y) };
        let radius = curve.points.iter().map(|&point| (point - center).length()).fold(0.0, f64::max);
        let factor = 1.0 + signed_area(&ring).signum() * distance / radius;
        curve.points.iter().map(|&point| center + (point - center) * factor).collect()
    }

    /// Where a contact comes to, if it advances by `distance` or as far as it can.
    fn slid(&self, contact: &Contact, deformation: Deformation, distance: f64) -> Vec2 {
        let (wall, here) = (self.domain.wall(contact.place.wall), contact.place.arc_length);
        let way = contact.end.sign() * distance.signum();
        let from = self.length * if deformation == Deformation::Slide { -NEAR_EDGE } else { ON_EDGE };
        let mut free = distance.abs();
        let [near, far] = [from, free].map(|ahead| here + way * ahead);
        if from < free {
            for (segment, _) in wall.vertices_between(near.min(far), near.max(far)) {
                let arriving = wall.direction((segment + wall.faces().len() - 1) % wall.faces().len());
                if arriving.angle_to(wall.direction(segment)).abs() > EDGE_TURN {
                    let lap = ((here - wall.arc_lengths()[segment]) / wall.length()).round();
                    free = free.min(way * (lap * wall.length() + wall.arc_lengths()[segment] - here));
                }
            }
        }
        let angle_at = |point: Vec2| self.tensions.advancing_angle(self.domain.wrap(point));
        let [behind, reached] =
            [from, free].map(|ahead| self.domain.point_at(contact.place.moved(way * ahead)));
        let meets_rim = deformation == Deformation::Slide
            && distance > 0.0
            && angle_at(reached) - angle_at(behind) > STEP_IN_ANGLE;
        if free <= 0.0 || meets_rim { contact.point } else { reached }
    }
}

/// By the Möbius map that fixes the chord's ends, and turns every arc between them outward by `angle` at each.
fn bulged(points: &[Vec2], [a, b]: [Vec2; 2], angle: f64) -> Vec<Vec2> {
    let turn = Vec2::from_angle(-angle);
    let image = |z: Vec2| {
        let from_start = product(z - a, turn);
        a + product(b - a, quotient(from_start, from_start - (z - b)))
    };
    points.iter().map(|&z| image(z)).collect()
}

/// As complex numbers.
fn product(a: Vec2, b: Vec2) -> Vec2 {
    a * b.x + a.turn_90() * b.y
}

fn quotient(a: Vec2, b: Vec2) -> Vec2 {
    product(a, Vec2::new(b.x, -b.y)) / b.length_squared()
}
