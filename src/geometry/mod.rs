//! The domain and its walls, the liquid's outline and bodies, and the grid that level sets live on.

mod amount;
mod bodies;
mod boolean;
mod closure;
mod compare;
mod contact;
mod contour;
mod curve;
mod domain;
mod enclosure;
#[cfg(test)]
mod enclosure_tests;
mod field;
pub mod fit;
mod grid;
mod index;
mod lineage;
mod parts;
pub mod polyline;
pub mod profile;
mod rings;
mod seam;
mod shape;
mod solid;
mod sort;
mod sounding;
#[cfg(test)]
pub mod tests;
mod vector;
mod wall;
mod winding;

pub use bodies::{Bodies, Body, BodyId, Owner, centre};
pub use boolean::{Operation, Patch, combine};
pub use closure::Span;
pub use compare::{hausdorff_distance, hausdorff_distance_in, l1_distance};
pub use contact::{Contact, CurveEnd, WallContacts};
pub use contour::{Levels, Tracer};
pub use curve::{Curve, TOUCHING};
pub use domain::{Domain, Place, Sides, WIDTH, WallCrossing, WallId};
pub use enclosure::{SolidsFault, just_left_of};
pub use field::{Field, Stroke, clamp};
pub use grid::{Grid, Node};
pub use index::{Found, SegmentIndex, box_round};
pub use lineage::CurveIndex;
pub use profile::Profile;
pub use shape::{Fluid, Shape, Tangled};
pub use solid::solid_rings;
pub use sort::sorted_by;
pub use sounding::Sounding;
pub use vector::{Axis, Planar, Vec2};
pub use wall::{Surface, Wall, Way};

/// The two sides of the place where a test turns from true to false.
#[derive(Clone, Copy, Debug)]
pub struct Bracket {
    pub holds: f64,
    pub fails: f64,
}

impl Bracket {
    /// Narrows the bracket by bisection.
    pub fn halved(mut self, times: usize, mut test: impl FnMut(f64) -> bool) -> Self {
        for _ in 0..times {
            let middle = 0.5 * (self.holds + self.fails);
            if test(middle) { self.holds = middle } else { self.fails = middle }
        }
        self
    }
}

/// The least and the greatest of some numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub least: f64,
    pub greatest: f64,
}

impl Extent {
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let mut extent = Self { least: f64::MAX, greatest: f64::MIN };
        for value in values {
            extent.least = extent.least.min(value);
            extent.greatest = extent.greatest.max(value);
        }
        extent
    }

    pub fn along(axis: Axis, points: &[Vec2]) -> Self {
        Self::of(points.iter().map(|point| point.get_coord(axis)))
    }

    pub fn length(self) -> f64 {
        self.greatest - self.least
    }

    pub fn middle(self) -> f64 {
        0.5 * (self.least + self.greatest)
    }

    pub fn contains(self, value: f64) -> bool {
        (self.least..=self.greatest).contains(&value)
    }

    /// The length that both cover; negative if there is a gap between them.
    pub fn overlap(self, other: Self) -> f64 {
        self.greatest.min(other.greatest) - self.least.max(other.least)
    }
}
