//! The scenes that ship with dewet.

use super::{Scene, read};
use crate::error::{Error, Result};
use crate::message::{quote, suggest};

/// A ready-made scene.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Preset {
    /// What the command and `#preset=…` call it.
    pub name: &'static str,
    /// A sentence on what to watch.
    pub description: &'static str,
    /// Whether it is one of Guo and Esedoğlu's experiments.
    pub from_paper: bool,
    json: &'static str,
}

macro_rules! preset {
    ($name:literal, $from_paper:literal, $description:literal) => {
        Preset {
            name: $name,
            description: $description,
            from_paper: $from_paper,
            json: include_str!(concat!("../../presets/", $name, ".json")),
        }
    };
}

impl Preset {
    /// Every preset, in the order of the page's gallery.
    pub const ALL: &[Self] = &[
        preset!(
            "wavy-crystal",
            false,
            "A tilted four-fold crystal draws itself in, ridge by ridge, and settles."
        ),
        preset!(
            "water-on-glass",
            false,
            "A round drop spreads until it meets the glass at Young's angle, 30°."
        ),
        preset!("lotus-leaf", false, "A puddle retreats over water-repellent bumps and beads up."),
        preset!(
            "four-fold",
            false,
            "A round drop grows near-facets: its stiffness almost vanishes at the corners."
        ),
        preset!(
            "six-fold",
            false,
            "A slab becomes a hexagon, cut off by the floor as Winterbottom predicts."
        ),
        preset!("ripening", false, "Only the total area is kept, so the large drops feed on the small."),
        preset!("wulff", false, "With no solid, a star relaxes to the Wulff shape of its tension."),
        preset!("gradient", false, "The floor is more wettable to the right, so the drop crawls that way."),
        preset!("pinning", false, "The drop spreads over a wettable stripe, and is held at its edges."),
        preset!("merging", true, "Two drops spread over a wavy floor until they touch and become one."),
        preset!("competing", true, "Two drops bead up apart, and the smaller one is lost to the larger."),
        preset!("thin-film", true, "A film tears on the peaks of a rough floor and gathers in its valleys."),
        preset!(
            "sorted-drop",
            true,
            "The paper's sorting algorithm takes a block to its leaning equilibrium."
        ),
        preset!(
            "one-circle",
            true,
            "A triangle dewets. Here m·s is constant, so one circle can carry the kernel."
        ),
        preset!(
            "constant-mobility",
            true,
            "A triangle rises into a dome, under a stiffness that varies 22-fold."
        ),
        preset!(
            "anisotropic-mobility",
            true,
            "The same dome is reached by another path: its sides move faster than its top."
        ),
        preset!("parabola", true, "A block rounds off in a bowl, with all three tensions anisotropic."),
        preset!(
            "parabola-off-centre",
            true,
            "The same block starts up the bowl's side, so its two contacts differ."
        ),
        preset!(
            "sinusoid",
            true,
            "The contact points slide over a wavy floor, with all three tensions anisotropic."
        ),
        preset!(
            "sinusoid-second-mobility",
            true,
            "Another mobility for the dry solid, which stands still, changes nothing."
        ),
    ];

    /// Finds a preset by its name, in any case.
    pub fn named(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|preset| preset.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let hint = suggest(name, Self::ALL.iter().map(|preset| preset.name));
            Error::input("preset", format!("there is no preset {}; {hint}", quote(name)))
        })
    }

    /// Its scene.
    pub fn scene(self) -> Result<Scene> {
        read::scene(self.json)
    }
}
