//! The ways in which a start may fall short of what the scene asks for, and what to say of each.

use serde::{Deserialize, Serialize};

use crate::geometry::Vec2;
use crate::message::brief;
use crate::physics::Scale;

/// Lengths are the solver's. `x` is where a cap was put.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum StartDoubt {
    /// A cap touches the top edge, or a solid that hangs over it.
    CapTouchesLid { x: f64, at: Vec2 },
    /// A cap has joined its own image, in a mirror or across the periodic sides.
    CapJoinsImage { x: f64 },
    /// A solid or a peak has parted a cap, or pushed it aside.
    CapIsDisplaced { x: f64 },
    /// A cap has joined another.
    CapsOverlap { x: f64 },
    /// Caps overlap, and have room for only this share of the sum of their amounts.
    CapsFallShort { share: f64 },
    /// The liquid could not be brought to its `size` without a change of topology.
    SizeChangesTopology,
}

impl StartDoubt {
    pub fn in_words(self, scale: &Scale) -> String {
        let cap = |x: f64| format!("the cap at x = {}", scale.length_in_words(x));
        match self {
            Self::CapTouchesLid { x, at } => format!(
                "{} is too tall for the room above it, so it starts as a bridge to the solid at {}; give it more \
                 room or, if a bridge is meant, draw one and give the scene a `size`",
                cap(x),
                scale.point_in_words(at)
            ),
            Self::CapJoinsImage { x } => format!(
                "{} is too wide for the domain, so it starts joined to its own image beyond a side; move it, make \
                 it smaller, or widen the domain",
                cap(x)
            ),
            Self::CapIsDisplaced { x } => format!(
                "a solid is in the way of {}, so that starts beside the solid or in pieces; move it or, for a drop \
                 on the solid, draw one and give the scene a `size`",
                cap(x)
            ),
            Self::CapsOverlap { x } => format!(
                "{} overlaps another, so they start as one body that holds the sum of their sizes; move them apart \
                 to have separate drops",
                cap(x)
            ),
            Self::CapsFallShort { share } => format!(
                "the caps overlap and there is no room for them all, so they hold only {}% of the sum of their sizes; \
                 make them smaller, or the domain larger",
                brief(100.0 * share)
            ),
            Self::SizeChangesTopology => "to have its `size`, the liquid had to join, part, or meet or leave a wall, \
                                          so it does not start as `drops` draws it; draw it nearer to that size"
                .into(),
        }
    }
}
