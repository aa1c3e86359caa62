//! Fewer points, within a known distance of all the others.
//!
//! This is Douglas and Peucker's method, but it always splits the worst chord next. So it can stop at a
//! number of points, and knows how near it has come.

use std::collections::BinaryHeap;

use super::assumption::Assumptions;
use super::options::refusal;
use super::rounding::{rounded_to, rounded_up};
use super::unit::{Measure, Unit};
use crate::error::Result;
use crate::geometry::polyline::nearest_on_segment;
use crate::geometry::{Axis, Extent, Planar, Vec2};

/// A scene's limit, less room for the ends of a profile or the foot of a drop.
const MOST_KEPT: usize = 20_000 - 4;
/// Of the range of heights.
const DEFAULT_TOLERANCE: f64 = 1e-3;
/// Of the width. A straight line strays by less than this when it is levelled.
const FINEST_TOLERANCE: f64 = 1e-9;
/// The share of the tolerance that is left for rounding the numbers in the scene.
const FOR_ROUNDING: f64 = 0.01;
/// After this many splits near an end, the next is near the middle. Else a row of equal teeth would be
/// taken off one at a time, in quadratic time.
const MOST_LOPSIDED: usize = 3;

/// They are ordered by their first field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Chord {
    /// The bits of the squared distance to the furthest point, which are in the order of the distances.
    stray: u64,
    first: usize,
    last: usize,
    split: usize,
    /// How many splits in a row have left most of the points on this side.
    lopsided: usize,
}

impl Chord {
    fn new(points: &[Vec2], first: usize, last: usize, lopsided: usize) -> Self {
        let margin = if lopsided >= MOST_LOPSIDED { (last - first) / 4 } else { 0 };
        let (mut stray, mut stray_at_split, mut split) = (0.0, -1.0, first);
        for index in first + 1..last {
            let point = points[index];
            let distance =
                (point - nearest_on_segment(point, [points[first], points[last]])).length_squared();
            stray = distance.max(stray);
            if distance > stray_at_split && (first + margin..=last - margin).contains(&index) {
                (stray_at_split, split) = (distance, index);
            }
        }
        Self { stray: stray.to_bits(), first, last, split, lopsided }
    }

    fn stray(&self) -> f64 {
        f64::from_bits(self.stray).sqrt()
    }

    fn part(&self, points: &[Vec2], first: usize, last: usize) -> Self {
        let is_lopsided = 4 * (last - first) > 3 * (self.last - self.first) && self.lopsided < MOST_LOPSIDED;
        Self::new(points, first, last, if is_lopsided { self.lopsided + 1 } else { 0 })
    }
}

pub struct Thinned {
    pub points: Vec<Vec2>,
    /// No point that was read is further than this from the line through these.
    pub tolerance: f64,
}

impl Thinned {
    pub fn extent(&self, axis: Axis) -> Extent {
        Extent::along(axis, &self.points)
    }

    /// Scaled and then moved, with no more digits than the tolerance needs.
    pub fn placed(&self, scale: f64, offset: Vec2) -> Vec<[f64; 2]> {
        /// Of the width. However coarse the tolerance, neighbours stay apart.
        const COARSEST_DIGIT: f64 = 1e-7;
        let width = self.extent(Axis::Horizontal).length();
        let digit = scale * (FOR_ROUNDING * self.tolerance).min(COARSEST_DIGIT * width);
        let place = |&point: &Vec2| (point * scale + offset).to_pair().map(|value| rounded_to(digit, value));
        self.points.iter().map(place).collect()
    }
}

/// Keeps both ends, and as few other points as come within `tolerance`, but `most` at the most.
fn within(points: &[Vec2], tolerance: f64, most: usize) -> Thinned {
    let mut is_kept = vec![false; points.len()];
    let last = points.len() - 1;
    (is_kept[0], is_kept[last]) = (true, true);
    let mut chords = BinaryHeap::new();
    let mut worst = Chord::new(points, 0, last, 0);
    while worst.stray() > tolerance && chords.len() + 2 < most {
        is_kept[worst.split] = true;
        chords.push(worst.part(points, worst.first, worst.split));
        chords.push(worst.part(points, worst.split, worst.last));
        let Some(next) = chords.pop() else { break };
        worst = next;
    }
    let kept = points.iter().zip(is_kept).filter_map(|(&point, is_kept)| is_kept.then_some(point));
    Thinned { points: kept.collect(), tolerance: worst.stray().max(tolerance) }
}

/// There are at least two points, and they have a width.
pub fn thin(
    points: &[Vec2],
    unit: Unit,
    given: Option<Measure>,
    assumptions: &mut Assumptions,
) -> Result<Thinned> {
    let [width, height] = [Axis::Horizontal, Axis::Vertical].map(|axis| Extent::along(axis, points).length());
    let wanted =
        given.map_or_else(|| rounded_up(DEFAULT_TOLERANCE * height), |given| given.in_terms_of(unit));
    let wanted = wanted.max(rounded_up(FINEST_TOLERANCE * width));
    let before_rounding = (1.0 - FOR_ROUNDING) * wanted;
    let mut thinned = within(points, before_rounding, MOST_KEPT);
    let is_cut_short = thinned.tolerance > before_rounding;
    thinned.tolerance =
        if is_cut_short { rounded_up(thinned.tolerance / (1.0 - FOR_ROUNDING)) } else { wanted };

    let tolerance = unit.times(thinned.tolerance);
    if is_cut_short && given.is_some() {
        let message =
            format!("so fine a one needs more points than a scene may have; use {tolerance} or more");
        return Err(refusal("tolerance", message));
    }
    let (all, kept) = (points.len(), thinned.points.len());
    let limit = if is_cut_short { ", which is all that a scene may have" } else { "" };
    assumptions.add(
        "tolerance",
        &tolerance.as_value(),
        format_args!("{kept} of {all} points are kept{limit}; the line is within {tolerance} of every one"),
    );
    Ok(thinned)
}
