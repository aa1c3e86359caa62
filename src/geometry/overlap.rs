//! How much the bodies of two shapes cover each other, measured along evenly spaced vertical lines.

use super::bodies::Body;
use super::polyline::{height_at, ring_edges};
use super::{Extent, Shape, WIDTH, sorted_by};

/// Bounds the work, however short the edges are.
const LEAST_SPACING: f64 = 1e-4 * WIDTH;

/// The area that two bodies share, each given by its index.
#[derive(Clone, Copy)]
pub struct Overlap {
    pub old: usize,
    pub new: usize,
    pub area: f64,
}

/// Where a line passes into a body or out of it.
#[derive(Clone, Copy)]
struct Crossing {
    line: i32,
    height: f64,
    body: usize,
}

/// A stretch of a line that lies in a body.
struct Chord {
    line: i32,
    heights: Extent,
    body: usize,
}

/// Every pair of bodies that overlap on some line.
pub fn overlaps(old: &[Body], before: &Shape, new: &[Body], after: &Shape, spacing: f64) -> Vec<Overlap> {
    let spacing = spacing.max(LEAST_SPACING);
    let (old_chords, new_chords) = (chords(old, before, spacing), chords(new, after, spacing));
    let mut by_old_body: Vec<Vec<Overlap>> = vec![Vec::new(); old.len()];
    let (mut i, mut j) = (0, 0);
    while let (Some(a), Some(b)) = (old_chords.get(i), new_chords.get(j)) {
        let area = a.heights.overlap(b.heights) * spacing;
        if a.line == b.line && area > 0.0 {
            let known = &mut by_old_body[a.body];
            match known.iter_mut().find(|overlap| overlap.new == b.body) {
                Some(overlap) => overlap.area += area,
                None => known.push(Overlap { old: a.body, new: b.body, area }),
            }
        }
        if (a.line, a.heights.greatest) < (b.line, b.heights.greatest) { i += 1 } else { j += 1 }
    }
    by_old_body.into_iter().flatten().collect()
}

/// Line by line, and upward along each. Line k lies at x = (k + ½)·`spacing`.
fn chords(bodies: &[Body], shape: &Shape, spacing: f64) -> Vec<Chord> {
    let lines_per_length = 1.0 / spacing;
    let lines_left_of = |x: f64| (x * lines_per_length + 0.5) as i32;
    let mut crossings = Vec::new();
    for (body, own) in bodies.iter().enumerate() {
        for [a, b] in own.rings_in(shape).flat_map(ring_edges) {
            for line in lines_left_of(a.x.min(b.x))..lines_left_of(a.x.max(b.x)) {
                let height = height_at([a, b], (f64::from(line) + 0.5) * spacing);
                crossings.push(Crossing { line, height, body });
            }
        }
    }
    // h/(1 + h) keeps the order of the heights, and stays under 1.
    let crossings = sorted_by(&crossings, |own| f64::from(own.line) + own.height / (1.0 + own.height));
    let chord = |[low, high]: &[Crossing; 2]| Chord {
        line: low.line,
        heights: Extent { least: low.height, greatest: high.height },
        body: low.body,
    };
    crossings.as_chunks().0.iter().map(chord).collect()
}
