//! The errors of the numbers that a run reports.

use serde::Serialize;

use crate::message::{printable, to_digits};
use crate::physics::Units;

/// The greatest error of each kind of number that a run reports, in the scene's units. `None` if it reports none.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Errors {
    /// Of a body's pressure.
    pub pressure: Option<f64>,
    /// Of a body's height.
    pub height: Option<f64>,
    /// Of a body's base.
    pub base: Option<f64>,
    /// The distance of a contact point from its true place.
    pub contacts: Option<f64>,
    /// Of a contact angle, in degrees.
    pub angles: Option<f64>,
    /// Of the time of an event.
    pub event_times: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Area,
    Pressure,
    Height,
    Base,
    Contact,
    Angle,
    EventTime,
}

/// How far one reported number is off.
#[derive(Clone, Copy, Debug)]
pub struct Deviation {
    pub quantity: Quantity,
    /// In the scene's units.
    pub amount: f64,
    /// Of the size against which such a number is judged.
    pub share: f64,
}

impl Deviation {
    /// "0.046 mm in a height".
    pub fn in_words(self, units: &Units) -> String {
        let (what, unit) = match self.quantity {
            Quantity::Area => ("the outline", String::new()),
            Quantity::Pressure => ("a pressure", units.pressure()),
            Quantity::Height => ("a height", units.length.clone()),
            Quantity::Base => ("a base", units.length.clone()),
            Quantity::Contact => ("a contact's place", units.length.clone()),
            Quantity::Angle => ("a contact angle", "°".into()),
            Quantity::EventTime => ("an event's time", units.time.clone()),
        };
        let space = if unit.is_empty() || self.quantity == Quantity::Angle { "" } else { " " };
        let amount = match to_digits(self.amount, 2) {
            amount if (1e-3..1e6).contains(&amount) => amount.to_string(),
            amount => format!("{amount:.1e}"),
        };
        format!("{amount}{space}{} in {what}", printable(&unit))
    }
}

/// One for each number that has been compared.
#[derive(Clone, Debug, Default)]
pub struct Deviations(Vec<Deviation>);

impl Deviations {
    pub fn add(&mut self, quantity: Quantity, difference: f64, size: f64) {
        let amount = difference.abs();
        self.0.push(Deviation { quantity, amount, share: amount / size.max(f64::MIN_POSITIVE) });
    }

    pub fn scaled(mut self, factor: impl Fn(Quantity) -> f64) -> Self {
        for deviation in &mut self.0 {
            deviation.amount *= factor(deviation.quantity);
            deviation.share *= factor(deviation.quantity);
        }
        self
    }

    /// Keeps the errors of a quantity, but lets them count for nothing in a verdict.
    pub fn excuse(&mut self, quantity: Quantity) {
        self.0.iter_mut().filter(|own| own.quantity == quantity).for_each(|own| own.share = 0.0);
    }

    pub fn all(&self) -> &[Deviation] {
        &self.0
    }

    fn of(&self, quantity: Quantity) -> impl Iterator<Item = &Deviation> {
        self.0.iter().filter(move |own| own.quantity == quantity)
    }

    /// The L1 distance, over the area.
    pub fn of_area(&self) -> f64 {
        self.of(Quantity::Area).map(|own| own.share).sum()
    }

    /// The first of those with the greatest share.
    pub fn worst(&self) -> Option<Deviation> {
        self.0.iter().copied().reduce(|worst, own| if own.share > worst.share { own } else { worst })
    }

    pub fn worst_share(&self) -> f64 {
        self.worst().map_or(0.0, |worst| worst.share)
    }

    pub fn errors(&self) -> Errors {
        let greatest = |quantity| self.of(quantity).map(|own| own.amount).reduce(f64::max);
        Errors {
            pressure: greatest(Quantity::Pressure),
            height: greatest(Quantity::Height),
            base: greatest(Quantity::Base),
            contacts: greatest(Quantity::Contact),
            angles: greatest(Quantity::Angle),
            event_times: greatest(Quantity::EventTime),
        }
    }
}
