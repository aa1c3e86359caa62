//! The vector figure of a run. The page, the command and Python all draw this one.

mod legend;
mod panel;
mod sheet;
mod subject;
mod view;

use std::str::FromStr;

pub use subject::{Backdrop, Still};

use super::drawing::document;
use crate::error::{Error, Result};
use crate::message::{quote, suggest};

/// How a [`Recording`](super::Recording) is drawn.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Figure {
    /// Its left, right, bottom and top, in the scene's units. By default, the whole width and the height that is in use.
    pub view: Option<[f64; 4]>,
    /// How many times larger heights are drawn than widths. By default 1, unless the view is very flat.
    pub stretch: Option<f64>,
    /// How several times are arranged.
    pub layout: Layout,
    /// What is drawn besides the liquid and the solid.
    pub overlays: Vec<Overlay>,
    /// The page's address, which goes before the scene's `#scene=…` in the metadata.
    pub page: String,
}

/// How a [`Figure`] arranges several times. It parses from its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// In one panel, with the last filled and the others as lines.
    #[default]
    Overlaid,
    /// A panel for each, from the top down.
    Stacked,
}

/// Something that a [`Figure`] may add. It parses from its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Overlay {
    /// The outline at time 0.
    Start,
    /// The predicted rest shape, if there is one.
    Equilibrium,
    /// The measured contact angles.
    Angles,
    /// Contours of the distance from the interface.
    Levels,
    /// A tint on the solid, by the cosine of its contact angle.
    Wettability,
}

fn named<T: Copy>(field: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    let choice = choices.iter().find(|(own, _)| own.eq_ignore_ascii_case(name.trim()));
    choice.map(|&(_, value)| value).ok_or_else(|| {
        let hint = suggest(name, choices.iter().map(|&(own, _)| own));
        Error::input(field, format!("unknown {}; {hint}", quote(name)))
    })
}

impl FromStr for Layout {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        named("layout", name, &[("overlaid", Self::Overlaid), ("stacked", Self::Stacked)])
    }
}

impl FromStr for Overlay {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let choices = [
            ("start", Self::Start),
            ("equilibrium", Self::Equilibrium),
            ("angles", Self::Angles),
            ("levels", Self::Levels),
            ("wettability", Self::Wettability),
        ];
        named("overlays", name, &choices)
    }
}

impl Figure {
    fn shows(&self, overlay: Overlay) -> bool {
        self.overlays.contains(&overlay)
    }

    pub(super) fn check(&self, backdrop: &Backdrop) -> Result<()> {
        if self.stretch.is_some_and(|stretch| !(1.0..=1e4).contains(&stretch)) {
            return Err(Error::input("stretch", "it must be from 1 to 10000"));
        }
        self.view.map_or(Ok(()), |sides| view::chosen(sides, &backdrop.scenery).map(drop))
    }

    /// With nothing to draw, it is a blank.
    pub(super) fn draw(&self, backdrop: Option<&Backdrop>, stills: &[&Still]) -> String {
        match backdrop {
            Some(backdrop) if !stills.is_empty() => sheet::draw(self, backdrop, stills),
            _ => document("", "", [1.0, 1.0], ""),
        }
    }
}
