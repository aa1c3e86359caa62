//! An outline that is one side of a symmetric drop, as a profile r(z) is.

use super::assumption::Assumptions;
use super::options::Coverage;
use crate::geometry::polyline::{segments, signed_area};
use crate::geometry::{Axis, Extent, Vec2};

/// Of the outline's size: how far its ends may be from its top, its bottom or its axis.
const SLACK: f64 = 0.03;

/// The whole outline, from contact to contact, if `points` are half of one. `axis` is the x of r = 0, if x is a radius.
pub fn completed(
    points: &[Vec2],
    axis: Option<f64>,
    given: Option<Coverage>,
    assumptions: &mut Assumptions,
) -> Option<Vec<Vec2>> {
    let apex = apex(points, axis);
    let is_half = given.map_or_else(|| looks_half(points, apex, axis), |given| given == Coverage::Half);
    if !is_half {
        assumptions.add("outline", Coverage::Whole.name(), format_args!("the points go round both sides"));
        return None;
    }
    let mirror = if axis.is_some() { "r = 0" } else { "the vertical through its apex" };
    let text = format_args!("the points are half of a profile, and are mirrored in {mirror}");
    assumptions.add("outline", Coverage::Half.name(), text);

    let mut whole = points.to_vec();
    if whole[0] == apex {
        whole.reverse();
    }
    let axis = axis.unwrap_or(apex.x);
    let other_side: Vec<Vec2> =
        whole.iter().rev().map(|point| Vec2::new(2.0 * axis - point.x, point.y)).collect();
    whole.extend(other_side);
    whole.dedup();
    Some(whole)
}

/// The end at which the two sides would meet.
fn apex(points: &[Vec2], axis: Option<f64>) -> Vec2 {
    /// Of the other end's radius. A profile may stop this far short of its apex.
    const NEAR_AXIS: f64 = 0.25;
    let (first, last) = (points[0], points[points.len() - 1]);
    let is_first = match [first, last].map(|end| is_on_axis(end, points, axis)) {
        [true, false] => true,
        [false, true] => false,
        _ => match axis.map(|axis| [first, last].map(|end| (end.x - axis).abs())) {
            Some([one, other]) if one.min(other) < NEAR_AXIS * one.max(other) => one < other,
            // Neither end of a bridge is near the axis.
            Some(_) => first.y > last.y,
            // A drop bulges away from the corner between its axis and its base.
            None => area_under(points, first) > area_under(points, last),
        },
    };
    if is_first { first } else { last }
}

/// Between the points, the vertical through one of their ends and the level of the other.
fn area_under(points: &[Vec2], apex: Vec2) -> f64 {
    let contact = if points[0] == apex { points[points.len() - 1] } else { points[0] };
    signed_area(&[points, &[Vec2::new(apex.x, contact.y)]].concat()).abs()
}

/// With no known axis, either side of the outline may be the one.
fn is_on_axis(end: Vec2, points: &[Vec2], axis: Option<f64>) -> bool {
    let across = Extent::along(Axis::Horizontal, points);
    let sides = axis.map_or([across.least, across.greatest], |axis| [axis; 2]);
    sides.iter().any(|side| (end.x - side).abs() <= SLACK * across.length())
}

/// A half runs from the top to the bottom, where a whole outline comes back to the height that it left.
fn looks_half(points: &[Vec2], apex: Vec2, axis: Option<f64>) -> bool {
    /// Of the rectangle on its ends. A slope fills a half, and the lowest cap two thirds.
    const LEAST_FILLED: f64 = 0.6;
    let gap = points[points.len() - 1] - points[0];
    let rise = gap.y.abs() / Extent::along(Axis::Vertical, points).length();
    // The last side of a closed polygon is about as long as the others.
    let is_open = segments(points).all(|[a, b]| 2.0 * (b - a).length() < gap.length());
    let meets_axis = is_on_axis(apex, points, axis);
    let is_domed = area_under(points, apex) > LEAST_FILLED * (gap.x * gap.y).abs();
    match axis {
        Some(_) => rise > 0.5 && (is_open || meets_axis),
        None => rise > 1.0 - SLACK && is_open && meets_axis && is_domed,
    }
}
