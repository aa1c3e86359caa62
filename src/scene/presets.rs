//! The scenes that ship with dewet.

use super::{Draft, Scene, document, read};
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
    /// Its heading in the page's gallery.
    #[cfg(all(target_arch = "wasm32", feature = "playground"))]
    pub(crate) group: &'static str,
    json: &'static str,
}

macro_rules! preset {
    ($group:ident: $name:literal, $description:literal) => {
        Preset {
            name: $name,
            description: $description,
            from_paper: matches!(stringify!($group).as_bytes(), b"paper"),
            #[cfg(all(target_arch = "wasm32", feature = "playground"))]
            group: stringify!($group),
            json: include_str!(concat!("../../presets/", $name, ".json")),
        }
    };
}

impl Preset {
    /// Every preset, in the order of the page's gallery. A released one never changes, as links name it.
    pub const ALL: &[Self] = &[
        preset!(drops: "water-drop",
            "A round drop of 5 µL rests at its advancing angle, a little flatter than a sphere's cap."),
        preset!(drops: "water-on-glass",
            "A round drop spreads until it meets the glass at Young's angle, 30°."),
        preset!(drops: "puddle",
            "A water drop is fed. Past the capillary length it stops growing taller, and flattens to a puddle."),
        preset!(drops: "hanging-drop",
            "A drop grows on a needle until its weight is too much. Its neck pinches off, and it falls."),
        preset!(drops: "tilting-plate",
            "A ridge of water leans as its plate tilts, and slides once the tilt passes 30°."),
        preset!(drops: "hysteresis-loop",
            "A drop is fed and drained. Its base grows only at 110°, and shrinks only at 85°."),
        preset!(drops: "capillary-rise",
            "Water climbs a tube of 1 mm radius to Jurin's height, near 13 mm above the bath."),
        preset!(drops: "liquid-bridge",
            "A nearly weightless column between two rods is longer than its girth, so it necks and breaks."),
        preset!(drops: "fibre",
            "A drop wraps part way round a fibre, seen end on, and rests as a lens at Young's angle."),
        preset!(drops: "ripening",
            "Only the total area is kept, so the large drops feed on the small."),
        preset!(films: "gold-film",
            "A gold film draws in, and ends as one crystal. Facet energies: calculated, by Tran et al. (2016)."),
        preset!(films: "shedding-edge",
            "A film's edge retracts and grows a rim. The valley ahead of it reaches the floor, and an island is left behind."),
        preset!(films: "short-and-long",
            "Both islands dig valleys. The short one heals, but the long one parts in two."),
        preset!(films: "growing-hole",
            "A round hole in a film grows, and pushes up a rim with a valley ahead of it."),
        preset!(films: "nanowire",
            "A slight ripple on a free wire grows, until the wire breaks into beads."),
        preset!(films: "nickel-facets",
            "A round particle takes Winterbottom's shape. Facet energies: calculated, by Tran et al. (2016)."),
        preset!(films: "wavy-crystal",
            "A tilted four-fold crystal draws itself in, ridge by ridge, and settles."),
        preset!(films: "four-fold",
            "A round drop grows near-facets: its stiffness almost vanishes at the corners."),
        preset!(films: "six-fold",
            "A slab becomes a hexagon, cut off by the floor as Winterbottom predicts."),
        preset!(films: "wulff",
            "With no solid, a star relaxes to the Wulff shape of its tension."),
        preset!(surfaces: "lotus-leaf",
            "A puddle retreats over water-repellent bumps and beads up."),
        preset!(surfaces: "cassie-wenzel",
            "The drop bridges the narrow gaps, in Cassie's state, but sinks into the wide one, in Wenzel's."),
        preset!(surfaces: "overhangs",
            "A liquid that wets is held up by the posts' edges. With no overhang it would reach the floor."),
        preset!(surfaces: "pinning",
            "The drop spreads over a wettable stripe, and is held at its edges."),
        preset!(surfaces: "stick-slip",
            "A ridge evaporates on stripes. Each contact sticks at a stripe's edge, and then slips to the next."),
        preset!(surfaces: "gradient",
            "The floor is more wettable to the right, so the drop crawls that way."),
        preset!(surfaces: "pitted-template",
            "A film on a pitted template tears on the ridges, and leaves one particle in each pit."),
        preset!(paper: "merging",
            "Two drops spread over a wavy floor until they touch and become one."),
        preset!(paper: "competing",
            "Two drops bead up apart, and the smaller one is lost to the larger."),
        preset!(paper: "thin-film",
            "A film tears on the peaks of a rough floor and gathers in its valleys."),
        preset!(paper: "sorted-drop",
            "The paper's sorting algorithm takes a block to its leaning equilibrium."),
        preset!(paper: "one-circle",
            "A triangle dewets. Here m·s is constant, so one circle can carry the kernel."),
        preset!(paper: "constant-mobility",
            "A triangle rises into a dome, under a stiffness that varies 22-fold."),
        preset!(paper: "anisotropic-mobility",
            "The same dome is reached by another path: its sides move faster than its top."),
        preset!(paper: "parabola",
            "A block rounds off in a bowl, with all three tensions anisotropic."),
        preset!(paper: "parabola-off-centre",
            "The same block starts up the bowl's side, so its two contacts differ."),
        preset!(paper: "sinusoid",
            "The contact points slide over a wavy floor, with all three tensions anisotropic."),
        preset!(paper: "sinusoid-second-mobility",
            "Another mobility for the dry solid, which stands still, changes nothing."),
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
        self.draft().map(|draft| draft.scene)
    }

    pub(super) fn draft(self) -> Result<Draft> {
        read::scene(&document::parse(self.json)?)
    }
}
