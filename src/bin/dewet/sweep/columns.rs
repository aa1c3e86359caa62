//! The results that a sweep's table holds.

use dewet::{EventKind, Scene, Sides, Units};

use super::outcome::Outcome;
use crate::output;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Read as 1 or 0, and written as `true` or `false`.
    Truth,
    Count,
    /// Of the area.
    Share,
    /// A share of some other size.
    Ratio,
    Angle,
    Seconds,
    Time,
    Length,
    Area,
    Volume,
    Energy,
    Pressure,
}

pub struct Column {
    pub name: &'static str,
    pub kind: Kind,
    read: fn(&Outcome) -> Option<f64>,
}

const fn column(name: &'static str, kind: Kind, read: fn(&Outcome) -> Option<f64>) -> Column {
    Column { name, kind, read }
}

static COLUMNS: &[Column] = &[
    column("time", Kind::Time, |run| Some(run.measurements.time)),
    column("steps", Kind::Count, |run| Some(run.measurements.steps as f64)),
    column("at_rest", Kind::Truth, |run| Some(run.measurements.at_rest.into())),
    column("drops", Kind::Count, |run| Some(run.measurements.drops as f64)),
    column("area", Kind::Area, |run| Some(run.measurements.area)),
    column("volume", Kind::Volume, |run| run.measurements.volume),
    column("energy", Kind::Energy, |run| Some(run.measurements.energy)),
    column("height", Kind::Length, |run| Some(run.tallest()?.height)),
    column("base", Kind::Length, |run| Some(run.tallest()?.base)),
    column("centroid_x", Kind::Length, |run| Some(run.tallest()?.centroid[0])),
    column("centroid_y", Kind::Length, |run| Some(run.tallest()?.centroid[1])),
    column("pressure", Kind::Pressure, |run| run.tallest()?.pressure),
    column("sliding_tilt", Kind::Angle, |run| run.tallest()?.sliding_tilt),
    column("contacts", Kind::Count, |run| Some(run.measurements.contacts.len() as f64)),
    column("first_angle", Kind::Angle, |run| Some(run.measurements.contacts.first()?.angle)),
    column("last_angle", Kind::Angle, |run| Some(run.measurements.contacts.last()?.angle)),
    column("first_x", Kind::Length, |run| Some(run.measurements.contacts.first()?.x)),
    column("first_y", Kind::Length, |run| Some(run.measurements.contacts.first()?.y)),
    column("last_x", Kind::Length, |run| Some(run.measurements.contacts.last()?.x)),
    column("last_y", Kind::Length, |run| Some(run.measurements.contacts.last()?.y)),
    column("events", Kind::Count, |run| Some(run.measurements.events.len() as f64)),
    column("merges", Kind::Count, |run| run.count(EventKind::Merge)),
    column("pinches", Kind::Count, |run| run.count(EventKind::Pinch)),
    column("touchdowns", Kind::Count, |run| run.count(EventKind::Touchdown)),
    column("ruptures", Kind::Count, |run| run.count(EventKind::Rupture)),
    column("lift_offs", Kind::Count, |run| run.count(EventKind::LiftOff)),
    column("vanishings", Kind::Count, |run| run.count(EventKind::Vanish)),
    column("first_event_time", Kind::Time, |run| Some(run.measurements.events.first()?.time)),
    column("estimated_error", Kind::Share, |run| run.estimate.as_ref()?.estimated_error),
    column("seconds", Kind::Seconds, |run| Some((1e3 * run.seconds).round() / 1e3)),
];

/// A check adds these after the others, which so keep their places.
static ERRORS: &[Column] = &[
    column("worst_error", Kind::Ratio, |run| run.estimate.as_ref()?.worst_error),
    column("pressure_error", Kind::Pressure, |run| run.errors()?.pressure),
    column("height_error", Kind::Length, |run| run.errors()?.height),
    column("base_error", Kind::Length, |run| run.errors()?.base),
    column("contact_error", Kind::Length, |run| run.errors()?.contacts),
    column("angle_error", Kind::Angle, |run| run.errors()?.angles),
    column("event_time_error", Kind::Time, |run| run.errors()?.event_times),
];

fn is_round(scene: &Scene) -> bool {
    scene.domain.as_ref().is_some_and(|domain| domain.sides == Sides::Axis)
}

impl Column {
    /// All but those that no run of this scene could fill.
    pub fn all_for(scene: &Scene, checks: bool) -> Vec<&'static Self> {
        let applies = |column: &&Self| match column.kind {
            Kind::Volume => is_round(scene),
            Kind::Share => checks,
            _ => true,
        };
        COLUMNS.iter().filter(applies).chain(ERRORS.iter().filter(|_| checks)).collect()
    }

    pub fn cell(&self, outcome: &Outcome) -> String {
        match (self.read)(outcome) {
            Some(value) if self.kind == Kind::Truth => (value == 1.0).to_string(),
            Some(value) if value.is_finite() => output::in_full(value),
            _ => String::new(),
        }
    }

    /// The inverse of [`Self::cell`].
    pub fn value(&self, cell: &str) -> Option<f64> {
        if self.kind == Kind::Truth {
            return cell.to_lowercase().parse::<bool>().ok().map(f64::from);
        }
        cell.parse().ok().filter(|value: &f64| value.is_finite())
    }

    /// For an axis: "height (µm)". It has no unit unless the scene names all that the unit is made of.
    pub fn title(&self, scene: &Scene) -> String {
        let Units { length, tension, time, .. } = &scene.units;
        let pressure = scene.units.pressure();
        let parts: &[&str] = match self.kind {
            Kind::Truth | Kind::Count | Kind::Ratio | Kind::Seconds => &[""],
            Kind::Share => &["share of the area"],
            Kind::Angle => &["°"],
            Kind::Time => &[time],
            Kind::Length => &[length],
            Kind::Area => &[length, "²"],
            Kind::Volume => &[length, "³"],
            Kind::Energy if is_round(scene) => &[tension, "·", length, "²"],
            Kind::Energy => &[tension, "·", length],
            Kind::Pressure => &[&pressure],
        };
        let name = self.name.replace('_', " ");
        if parts.contains(&"") { name } else { format!("{name} ({})", parts.concat()) }
    }
}
