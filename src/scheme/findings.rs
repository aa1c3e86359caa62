//! What a run finds out on its way, besides the outline.

use serde::{Deserialize, Serialize};

use super::Doubt;
use crate::geometry::Vec2;

/// A change of topology.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), serde(rename = "TopologyEvent"))]
#[non_exhaustive]
pub struct Event {
    /// When it happened.
    pub time: f64,
    /// What happened.
    pub kind: EventKind,
    /// Where, within the domain.
    pub x: f64,
    /// Where, within the domain.
    pub y: f64,
}

/// The ways in which the liquid's topology can change. At a mirror, the liquid merges with its image or
/// pinches off from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum EventKind {
    /// Liquid meets liquid, in the open or where two contacts close a dry gap.
    Merge,
    /// A neck of liquid breaks.
    Pinch,
    /// Liquid reaches a dry wall.
    Touchdown,
    /// Vapour reaches a wet wall, so a hole opens in the liquid.
    Rupture,
    /// Two contacts close a wet patch, and the liquid leaves the wall there.
    LiftOff,
    /// A drop or a bubble shrinks to nothing.
    Vanish,
}

/// Lengths are the solver's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// In order of time.
    pub events: Vec<Event>,
    /// The first of each kind.
    pub doubts: Vec<Doubt>,
    /// As of the last step.
    pub at_rest: bool,
    /// No wetting film that the last step left is thicker. It outlasts a change of method or of grid, as the films do.
    pub film_thickness: f64,
}

impl Findings {
    /// `point` must be within the domain.
    pub fn record(&mut self, time: f64, kind: EventKind, point: Vec2) {
        self.events.push(Event { time, kind, x: point.x, y: point.y });
    }

    /// Doubts the last event, if it is one of many at one place, for liquid of this mean thickness.
    pub fn doubt_if_chattering(&mut self, thickness: f64) {
        const RECENT: usize = 50;
        const TOO_MANY: usize = 6;
        let mut places = self.events.iter().rev().take(RECENT).map(|event| Vec2::new(event.x, event.y));
        let Some(at) = places.next() else { return };
        if 1 + places.filter(|&other| (other - at).length() < 0.1 * thickness).count() >= TOO_MANY {
            self.doubt(Doubt::Chatter { at });
        }
    }

    pub fn doubt(&mut self, doubt: Doubt) {
        let kind = std::mem::discriminant(&doubt);
        match self.doubts.iter_mut().find(|known| std::mem::discriminant(*known) == kind) {
            Some(Doubt::Relieved { count, .. } | Doubt::LostFilm { count, .. }) => *count += 1,
            Some(_) => {}
            None => self.doubts.push(doubt),
        }
    }
}
