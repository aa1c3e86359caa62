//! Puts the points of an outline in order round it.

use super::assumption::Assumptions;
use super::options::Order;
use crate::geometry::polyline::{ring_edges, segments};
use crate::geometry::{Axis, Extent, Vec2, sorted_by};

fn perimeter(ring: &[Vec2]) -> f64 {
    ring_edges(ring).map(|[a, b]| (b - a).length()).sum()
}

/// A digitiser may list the points by x, by rows of pixels, or one side after the other.
pub fn in_order(points: Vec<Vec2>, order: Option<Order>, assumptions: &mut Assumptions) -> Vec<Vec2> {
    /// An outline in order is no longer than when it is sorted, but for noise along the radius.
    const LONGEST_DETOUR: f64 = 1.3;
    if let Some(joined) = sides_joined(&points).filter(|_| order.is_none()) {
        let text =
            format_args!("its two sides are listed in the same direction, and are joined where they meet");
        assumptions.add("order", "", text);
        return joined;
    }
    let [across, up] = [Axis::Horizontal, Axis::Vertical].map(|axis| Extent::along(axis, &points));
    let centre = 0.5 * Vec2::new(across.least + across.greatest, up.least + up.greatest);
    let mut sorted = sorted_by(&points, |&point| (point - centre).angle());
    let is_shuffled = || perimeter(&points) > LONGEST_DETOUR * perimeter(&sorted);
    if !order.map_or_else(is_shuffled, |order| order == Order::Sorted) {
        assumptions.add(
            "order",
            Order::Listed.name(),
            format_args!("the points are joined as they are listed"),
        );
        return points;
    }
    // An open base is the widest gap.
    let gaps: Vec<f64> = ring_edges(&sorted).map(|[a, b]| (b - a).length()).collect();
    let widest = Extent::of(gaps.iter().copied()).greatest;
    let start = gaps.iter().position(|&gap| gap == widest).map_or(0, |index| index + 1);
    sorted = [&sorted[start..], &sorted[..start]].concat();
    assumptions.add(
        "order",
        Order::Sorted.name(),
        format_args!("the points are joined in order round their centre"),
    );
    sorted
}

/// Two sides that are listed in the same direction, such as from each contact up, as one line. `None` if they are not.
fn sides_joined(points: &[Vec2]) -> Option<Vec<Vec2>> {
    /// The jump to the second side is this many times as long as any other step, and as the gap that replaces it.
    const SHORTEST_JUMP: f64 = 3.0;
    let steps: Vec<f64> = segments(points).map(|[a, b]| (b - a).length()).collect();
    let jump = Extent::of(steps.iter().copied()).greatest;
    let is_short = |step: f64| SHORTEST_JUMP * step < jump;
    let (one, other) = points.split_at(steps.iter().position(|&step| step == jump)? + 1);
    if steps.iter().filter(|&&step| !is_short(step)).count() > 1 || one.len().min(other.len()) < 3 {
        return None;
    }
    let [starts, ends] = [one[0] - other[0], one[one.len() - 1] - other[other.len() - 1]].map(Vec2::length);
    let joined: Vec<Vec2> = if starts < ends {
        one.iter().rev().chain(other).copied().collect()
    } else {
        one.iter().chain(other.iter().rev()).copied().collect()
    };
    (is_short(starts.min(ends)) && perimeter(&joined) < perimeter(points)).then_some(joined)
}
