//! Outlines, the solid, and the grid that level sets live on.

mod boolean;
mod compare;
mod contour;
mod field;
mod grid;
pub mod polyline;
mod rings;
mod seam;
mod shape;
#[cfg(test)]
mod tests;
mod vec2;
mod wall;
mod winding;

pub use boolean::{Patch, combine};
pub use compare::{hausdorff_distance, l1_distance};
pub use contour::{Levels, Tracer};
pub use field::{Field, Stroke, clamp};
pub use grid::{Grid, Node};
pub use rings::Span;
pub use shape::{Contact, Curve, Shape};
pub use vec2::{Vec2, vec2};
pub use wall::{Side, Solid, Wall, sample_adaptively};

/// The point between `low` and `high` where `holds` turns from true to false.
pub fn bisect(mut low: f64, mut high: f64, halvings: usize, mut holds: impl FnMut(f64) -> bool) -> [f64; 2] {
    for _ in 0..halvings {
        let middle = 0.5 * (low + high);
        if holds(middle) { low = middle } else { high = middle }
    }
    [low, high]
}
