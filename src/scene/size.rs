//! Checks a scene's `size`, and swells or shrinks the liquid to it.
//!
//! Every body changes by the same factor, in small steps that keep its topology: `deformation` has the ways in
//! which one curve can change, and `stepping` chooses among them. If they cannot reach the size, the whole interface
//! moves along its normal instead, whatever it meets.

mod deformation;
mod obstacles;
mod offset;
mod stepping;

use stepping::{Edges, Stepper};

use super::outline::Room;
use super::root::TOLERANCE;
use super::{Quantity, Scene, StartDoubt};
use crate::error::{Error, Result};
use crate::geometry::{Bodies, Contact, Domain, Shape, WIDTH};

/// As a share of the domain. Less would be lost in the rounding of its outline.
const SMALLEST: f64 = 1e-9;

impl Scene {
    /// An area, or about an axis a volume, in the solver's lengths.
    pub(super) fn amount(&self, field: &str, given: &Quantity, room: Room) -> Result<f64> {
        let Room { domain, scale } = room;
        let (what, unit) =
            if domain.is_round() { ("volume", scale.volume(1.0)) } else { ("area", scale.area(1.0)) };
        let amount = self.value(field, given)? / unit;
        let smallest = SMALLEST * WIDTH * domain.size().y;
        if amount >= smallest && amount < domain.capacity() {
            return Ok(amount);
        }
        let [amount, least, most] =
            [amount, smallest, domain.capacity()].map(|own| room.amount_in_words(own));
        let message =
            format!("the {what} is {amount}, but must be from {least} up to the room there is, {most}");
        Err(Error::input(field, message))
    }

    /// The scene's `size`, if it has one.
    pub(super) fn wanted_amount(&self, room: Room) -> Result<Option<f64>> {
        self.size.as_ref().map(|given| self.amount("size", given, room)).transpose()
    }

    pub(super) fn sized(&self, drawn: Shape, room: Room, doubts: &mut Vec<StartDoubt>) -> Result<Shape> {
        let (Some(amount), domain) = (self.wanted_amount(room)?, room.domain) else { return Ok(drawn) };
        if drawn.curves().is_empty() {
            let message =
                "`drops` draws no surface of liquid to swell or shrink; draw one, or leave this out";
            return Err(Error::input("size", message));
        }
        if (drawn.amount(domain) / amount - 1.0).abs() < 10.0 * TOLERANCE {
            return Ok(drawn);
        }
        let (tensions, spacing) = (self.tensions()?, self.spacing());
        let stepped =
            |edges: Edges| Stepper { domain, tensions: &tensions, spacing, edges }.resized(&drawn, amount);
        let resized = stepped(Edges::Pin)
            .or_else(|| stepped(Edges::Release))
            .or_else(|| offset::resized(&drawn, amount, domain, spacing));
        let liquid = resized.ok_or_else(|| {
            let [from, to] = [drawn.amount(domain), amount].map(|own| room.amount_in_words(own));
            let message = format!("`drops` draws {from}, which cannot be made {to}; draw it nearer to that");
            Error::input("size", message)
        })?;
        if topology(&liquid, domain) != topology(&drawn, domain) {
            doubts.push(StartDoubt::SizeChangesTopology);
        }
        Ok(liquid)
    }
}

/// The numbers of bodies and of curves, and the kinds of surface on which the curves end.
fn topology(liquid: &Shape, domain: &Domain) -> (usize, usize, Vec<u8>) {
    let contacts = Contact::all_of(liquid.curves(), domain);
    let mut surfaces: Vec<u8> =
        contacts.iter().map(|contact| domain.surface_at(contact.place) as u8).collect();
    surfaces.sort_unstable();
    (Bodies::of(liquid, domain).list().len(), liquid.curves().len(), surfaces)
}
