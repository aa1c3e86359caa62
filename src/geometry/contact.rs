//! The points where the interface meets a wall, and their order along it.

use std::f64::consts::FRAC_PI_2;

use super::{Curve, Domain, Place, Vec2, Wall, Way, sorted_by};

/// Which end of an open curve. With the wall below, a drop's curve starts on its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CurveEnd {
    Start,
    Finish,
}

impl CurveEnd {
    /// The way along the wall that leads from the liquid to the vapour.
    pub fn dry_way(self) -> Way {
        match self {
            Self::Start => Way::Forward,
            Self::Finish => Way::Backward,
        }
    }

    /// The ± of formulas that hold for both ends: + at the start.
    pub fn sign(self) -> f64 {
        self.dry_way().sign()
    }

    /// θ = a ∓ γ: the angle of the liquid's normal, from that of the solid's and the contact angle.
    pub fn liquid_normal(self, wall_normal: f64, contact_angle: f64) -> f64 {
        wall_normal - self.sign() * contact_angle
    }

    /// The direction, as an angle, in which an interface leaves the wall at a contact angle.
    pub fn heading(self, wall_normal: f64, contact_angle: f64) -> f64 {
        wall_normal + self.sign() * (FRAC_PI_2 - contact_angle)
    }
}

/// An end of an open curve.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    /// The curve's index.
    pub curve: usize,
    pub end: CurveEnd,
    pub point: Vec2,
    pub place: Place,
}

impl Contact {
    /// The start and the finish of the curve with this index. `None` if it is closed.
    pub fn both_of(index: usize, curve: &Curve, domain: &Domain) -> Option<[Self; 2]> {
        if curve.closed {
            return None;
        }
        let at = |end, point| Some(Self { curve: index, end, point, place: domain.place_of(point)? });
        Some([at(CurveEnd::Start, curve.first())?, at(CurveEnd::Finish, curve.last())?])
    }

    pub fn all_of(curves: &[Curve], domain: &Domain) -> Vec<Self> {
        curves.iter().enumerate().filter_map(|(k, curve)| Self::both_of(k, curve, domain)).flatten().collect()
    }

    /// The place that the contact comes to if it advances over the dry wall. A negative distance recedes.
    pub fn advanced(&self, distance: f64) -> Place {
        self.place.moved(self.end.sign() * distance)
    }

    /// From here to the curve's next point.
    pub fn first_edge(&self, curves: &[Curve]) -> Vec2 {
        self.path(curves).nth(1).unwrap_or(self.point) - self.point
    }

    /// The curve's points, starting here.
    pub fn path<'a>(&self, curves: &'a [Curve]) -> impl Iterator<Item = Vec2> + Clone + use<'a> {
        let (points, end) = (&curves[self.curve].points, self.end);
        (0..points.len()).map(move |k| match end {
            CurveEnd::Start => points[k],
            CurveEnd::Finish => points[points.len() - 1 - k],
        })
    }
}

/// The contacts on one wall, in their order round it.
pub struct WallContacts<'a> {
    wall: &'a Wall,
    pub contacts: Vec<Contact>,
}

/// The next contact along a wall, in the periodic image that lies next to the one asked about.
#[derive(Clone, Copy)]
pub struct Neighbour {
    /// In [`WallContacts::contacts`].
    pub index: usize,
    /// The whole periods from the contact itself to that image.
    pub shift: Vec2,
    /// The image's arc length.
    pub arc_length: f64,
}

impl<'a> WallContacts<'a> {
    /// One for each wall.
    pub fn of(curves: &[Curve], domain: &'a Domain) -> Vec<Self> {
        let all = Contact::all_of(curves, domain);
        let within_lap =
            |contact: &Contact| domain.wall(contact.place.wall).split_laps(contact.place.arc_length).1;
        let mut walls: Vec<Self> =
            domain.walls().map(|(_, wall)| Self { wall, contacts: Vec::new() }).collect();
        for contact in sorted_by(&all, within_lap) {
            walls[contact.place.wall.index()].contacts.push(contact);
        }
        walls.iter_mut().for_each(|wall| wall.order_ties(curves));
        walls
    }

    /// Where an outline only touches the wall, two contacts coincide. The one that leans backward then comes first.
    fn order_ties(&mut self, curves: &[Curve]) {
        const ROUNDING: f64 = 1e-14;
        for k in 1..self.contacts.len() {
            let [before, after] = [self.contacts[k - 1], self.contacts[k]];
            let coincide = (after.place.arc_length - before.place.arc_length).abs() < ROUNDING;
            if coincide && before.first_edge(curves).cross(after.first_edge(curves)) > 0.0 {
                self.contacts.swap(k - 1, k);
            }
        }
    }

    pub fn neighbour(&self, k: usize, way: Way) -> Neighbour {
        let last = self.contacts.len() - 1;
        let (index, laps_ahead) = match way {
            Way::Forward if k == last => (0, 1.0),
            Way::Forward => (k + 1, 0.0),
            Way::Backward if k == 0 => (last, -1.0),
            Way::Backward => (k - 1, 0.0),
        };
        let [own, other] = [k, index].map(|k| self.contacts[k].place);
        let laps =
            self.wall.split_laps(own.arc_length).0 - self.wall.split_laps(other.arc_length).0 + laps_ahead;
        let shift = self.wall.period() * laps + own.image - other.image;
        Neighbour { index, shift, arc_length: other.arc_length + laps * self.wall.length() }
    }
}
