//! Outlines, the solid, and the grid that level sets live on.

mod boolean;
mod compare;
mod contour;
mod field;
mod grid;
pub mod polyline;
mod rings;
mod seam;
mod separate;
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
pub use separate::separate;
pub use shape::{Contact, Curve, Shape};
pub use vec2::{Vec2, vec2};
pub use wall::{Side, Solid, Wall, sample_adaptively};

/// A narrow bracket, between `low` and `high`, of where `holds` turns from true to false.
pub fn bisect(mut low: f64, mut high: f64, halvings: usize, mut holds: impl FnMut(f64) -> bool) -> [f64; 2] {
    for _ in 0..halvings {
        let middle = 0.5 * (low + high);
        if holds(middle) { low = middle } else { high = middle }
    }
    [low, high]
}

/// A stable sort. Every key is a number, so that all sorts share one body of code in the page's download.
pub fn sorted_by<T: Copy>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    fn sort(keys: &mut [(f64, usize)]) {
        keys.sort_by(|a, b| a.0.total_cmp(&b.0));
    }
    let mut keys: Vec<(f64, usize)> = items.iter().map(key).zip(0..).collect();
    sort(&mut keys);
    keys.iter().map(|&(_, index)| items[index]).collect()
}
