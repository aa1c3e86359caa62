//! Checks a scene's caps, and fits each to hold its amount on the real solid.
//!
//! `spreading` says how far a cap spreads, `arc` draws it, `surroundings` finds what it has run into, and `overlap`
//! makes up what caps lose by overlapping.

mod arc;
mod overlap;
mod spreading;
mod surroundings;

use std::f64::consts::FRAC_PI_2;

use arc::{Base, Family};
use spreading::Site;

use super::liquid::floor_under;
use super::outline::Room;
use super::root::parameter_for;
use super::tensions::Tensions;
use super::{Cap, Region, Scene, StartDoubt};
use crate::error::{Error, Result};
use crate::geometry::{Bodies, Domain, Operation, Patch, Shape, Vec2, WIDTH, combine};

/// A cap keeps clear of a lid if it would still do so with this times its radius.
const CLEARANCE: f64 = 1.05;
/// The heights at which a puddle is tried, as shares of the lesser of its arc's height and a wide puddle's depth.
/// Where those two are equal, a real drop has about the last.
const PUDDLE_HEIGHTS: [f64; 5] = [1.0, 0.92, 0.84, 0.77, 0.7];

/// One of a family of caps.
#[derive(Clone, Copy)]
struct Fitted<'a> {
    site: Site<'a>,
    family: Family,
    parameter: f64,
    /// Whether what a wall cuts off from it is left out.
    is_trimmed: bool,
    spacing: f64,
}

impl Scene {
    /// A patch for each cap among the drops, in their order.
    pub(super) fn caps(&self, room: Room, doubts: &mut Vec<StartDoubt>) -> Result<Vec<Patch>> {
        // Every cap's own numbers are checked before any is fitted, which may take a while.
        let mut sites = Vec::new();
        for (index, region) in self.drops.iter().enumerate() {
            if let Region::Cap(cap) = region {
                let field = format!("drops[{index}].cap");
                sites.push((self.site(&field, cap, room)?, field));
            }
        }
        if sites.is_empty() {
            return Ok(Vec::new());
        }
        // Caps alone take the scene's `size` by being made anew, so that each still suits its surroundings.
        let size = self.wanted_amount(room)?.filter(|_| sites.len() == self.drops.len());
        let factor = size.map_or(1.0, |size| size / sites.iter().map(|(site, _)| site.amount).sum::<f64>());

        let tensions = self.tensions()?;
        let mut caps = Vec::new();
        for (site, field) in sites {
            let site = Site { amount: site.amount * factor, ..site };
            let field = if size.is_some() { "size".into() } else { format!("{field}.size") };
            caps.push(self.fitted(site, &tensions)?.ok_or_else(|| no_room(&field, site))?);
        }
        doubts.extend(overlap::make_up(&mut caps));
        for cap in &caps {
            doubts.extend(surroundings::doubts(&cap.liquid(), cap.site));
        }
        Ok(caps.iter().map(Fitted::patch).collect())
    }

    pub(super) fn site<'a>(&self, field: &str, cap: &Cap, room: Room<'a>) -> Result<Site<'a>> {
        let floor = floor_under(field, room.domain)?;
        let x = match &cap.x {
            Some(given) => self.place_across(&format!("{field}.x"), given, room.scale)?,
            None if room.domain.is_round() => 0.0,
            None => 0.5 * WIDTH,
        };
        Ok(Site { room, floor, x, amount: self.amount(&format!("{field}.size"), &cap.size, room)? })
    }

    /// `None` if it does not fit.
    fn fitted<'a>(&self, site: Site<'a>, tensions: &Tensions) -> Result<Option<Fitted<'a>>> {
        let (domain, base) = (site.room.domain, site.spread(tensions));
        let Some(arc) = Fitted::in_one_piece(site, base, self.spacing()) else { return Ok(None) };
        let is_clear =
            |cap: &Fitted| surroundings::wet_lids(&cap.times(CLEARANCE).liquid(), domain).is_empty();
        let weight = self.weight_on_floor(site.room.scale)?;
        let Base::Free { angle } = base else { return Ok(Some(arc)) };
        if weight <= 0.0 || is_clear(&arc) {
            return Ok(Some(arc));
        }
        // An arc takes no account of weight, so it may touch a lid that the real drop lies well below.
        let depth = 2.0 * (tensions.vl.at(FRAC_PI_2).value / weight).sqrt() * (0.5 * angle).sin();
        let height = depth.min(arc.parameter * (1.0 - angle.cos()));
        let mut puddles = PUDDLE_HEIGHTS.iter().filter_map(|share| {
            Fitted::in_one_piece(site, Base::Puddle { angle, height: share * height }, self.spacing())
        });
        Ok(Some(puddles.find(is_clear).unwrap_or(arc)))
    }
}

impl<'a> Fitted<'a> {
    /// It stands on the floor's mean level. Where a peak would cut a piece off, it stands on the peaks, unless the
    /// peak is a wall that it can keep to one side of. If nothing serves, it is in pieces.
    fn in_one_piece(site: Site<'a>, base: Base, spacing: f64) -> Option<Self> {
        let sized = |family: Family, is_trimmed: bool| {
            let cap = |parameter: f64| Self { site, family, parameter, is_trimmed, spacing };
            let amount_with = |parameter: f64| cap(parameter).liquid().amount(site.room.domain);
            parameter_for(site.amount, family.guess(site), family.largest(site.room), amount_with).map(cap)
        };
        let is_in_place = |cap: &Self| surroundings::is_in_place(&cap.liquid(), site);
        let [on_mean, on_peaks] = Family::on(site, base);
        let whole = sized(on_mean, false)?;
        let mut remedies = [(on_mean, true), (on_peaks, false)];
        if on_peaks.is_within_reach_of(&on_mean, site) {
            remedies.reverse();
        }
        let remedied = remedies.into_iter().filter_map(|(family, is_trimmed)| sized(family, is_trimmed));
        Some(std::iter::once(whole).chain(remedied).find(is_in_place).unwrap_or(whole))
    }

    /// The one of its family whose parameter is so many times as great, or else the largest.
    fn times(&self, factor: f64) -> Self {
        Self { parameter: (factor * self.parameter).min(self.family.largest(self.site.room)), ..*self }
    }

    fn patch(&self) -> Patch {
        let whole = Patch { rings: vec![self.family.ring(self.parameter)], operation: Operation::Add };
        if !self.is_trimmed {
            return whole;
        }
        let domain = self.site.room.domain;
        let liquid = combine(std::slice::from_ref(&whole), domain, self.spacing).unwrap_or_default();
        let Some(own) = body_at(self.site.just_above(), &liquid, domain) else { return whole };
        Patch { rings: own.rings_through_solid(domain), ..whole }
    }

    fn liquid(&self) -> Shape {
        combine(&[self.patch()], self.site.room.domain, self.spacing).unwrap_or_default()
    }
}

/// The body of the liquid that holds a point, alone.
fn body_at(point: Vec2, liquid: &Shape, domain: &Domain) -> Option<Shape> {
    let bodies = Bodies::of(liquid, domain);
    let own = surroundings::body_holding(point, &bodies, liquid)?;
    let curves = liquid.curves().iter().zip(bodies.owners()).filter(|(_, owner)| owner.body == own);
    let curves: Vec<_> = curves.map(|(curve, _)| curve.clone()).collect();
    Shape::bounded_by(curves, domain).ok().filter(|body| !body.curves().is_empty())
}

fn no_room(field: &str, Site { room, x, amount, .. }: Site) -> Error {
    let message = format!(
        "a cap of {} does not fit at x = {}; make it smaller, or the domain larger",
        room.amount_in_words(amount),
        room.scale.length_in_words(x)
    );
    Error::input(field, message)
}
