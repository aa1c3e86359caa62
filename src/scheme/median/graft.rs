//! Puts the feet on the traced curves, in place of what the grid has made of those stretches.

use super::foot::{self, Foot};
use crate::geometry::{Curve, CurveEnd, Domain, TOUCHING, Vec2, WallContacts, Way, polyline, sorted_by};
use crate::scheme::filter::Substep;

/// A traced point must lie within this many cells of a foot's top: half a cell's diagonal, and a little for the two
/// to disagree. Otherwise the topology has changed there.
const WIDEST_JOINT: f64 = 1.2;
/// What a foot replaces may be this many times its own length: it may stand for two, and the wall between them.
const LONGEST_OFFCUT: f64 = 4.0;

/// Where a foot joins a traced curve.
#[derive(Clone, Copy)]
struct Joint<'a> {
    foot: &'a Foot,
    /// Of the curve's point that is nearest to the foot's top.
    index: usize,
}

/// `None` if the feet do not fit, as the filter has changed the topology near one. It then has the last word.
pub fn graft(traced: &[Curve], feet: &[Foot], substep: &Substep) -> Option<Vec<Curve>> {
    let domain = &substep.problem.domain;
    let mut joints: Vec<Vec<Joint>> = vec![Vec::new(); traced.len()];
    let mut curves = Vec::new();
    for foot in feet {
        if foot.is_whole {
            curves.push(Curve { points: foot.points.clone(), closed: false });
        } else if let Some((curve, index)) = nearest_point(traced, foot, substep) {
            joints[curve].push(Joint { foot, index });
        }
    }
    for (curve, joints) in traced.iter().zip(joints) {
        if !joints.is_empty() {
            add_pieces(curve, joints, substep, &mut curves)?;
        } else if !is_replaced(curve, feet, substep) {
            curves.push(curve.clone());
        }
    }
    (do_ends_alternate(&curves, domain) && !do_cross(feet, domain)).then_some(curves)
}

/// The curve and the point of it that a foot's top lies beside.
fn nearest_point(traced: &[Curve], foot: &Foot, substep: &Substep) -> Option<(usize, usize)> {
    let [.., below, top] = foot.points[..] else { return None };
    let outward = (below - top).turn_90() * foot.end.sign();
    let (mut nearest, mut least) = (None, (WIDEST_JOINT * substep.grid.spacing()).powi(2));
    for (c, curve) in traced.iter().enumerate() {
        for (k, &point) in curve.points.iter().enumerate() {
            let squared_distance = (substep.problem.domain.nearest_image(point, top) - top).length_squared();
            if squared_distance < least && curve.area_gradient(k).dot(outward) > 0.0 {
                (nearest, least) = (Some((c, k)), squared_distance);
            }
        }
    }
    nearest
}

/// Whether a curve lies wholly within the kernel's reach of the feet.
fn is_replaced(curve: &Curve, feet: &[Foot], substep: &Substep) -> bool {
    let (domain, reach) = (&substep.problem.domain, substep.stencil.reach * substep.grid.spacing());
    let is_near_foot = |point: Vec2| {
        let mut all = feet.iter().flat_map(|foot| &foot.points);
        all.any(|&own| (domain.nearest_image(own, point) - point).length() < reach)
    };
    curve.points.iter().all(|&point| is_near_foot(point))
}

/// A closed curve, cut open at its first joint with a foot from which a curve starts.
fn opened<'a>(curve: &Curve, joints: &mut [Joint<'a>]) -> Option<Vec<Vec2>> {
    let first = joints.iter().find(|joint| joint.foot.end == CurveEnd::Start)?.index;
    let count = curve.points.len() - 1;
    joints.iter_mut().for_each(|joint| joint.index = (joint.index + count - first) % count);
    let second_lap = curve.points[..first].iter().map(|&point| point + curve.displacement());
    Some(curve.points[first..count].iter().copied().chain(second_lap).collect())
}

/// Cuts a curve at its joints, and adds the pieces that lie above the feet, with those feet on.
fn add_pieces(
    curve: &Curve,
    mut joints: Vec<Joint>,
    substep: &Substep,
    pieces: &mut Vec<Curve>,
) -> Option<()> {
    let points = if curve.closed { opened(curve, &mut joints)? } else { curve.points.clone() };
    let joints = sorted_by(&joints, |joint| joint.index as f64);
    let placed = |joint: Joint| {
        let top = joint.foot.points[joint.foot.points.len() - 1];
        let shift = substep.problem.domain.shift_towards(top, points[joint.index]);
        joint.foot.points.iter().map(move |&point| point + shift).collect::<Vec<Vec2>>()
    };
    for k in 0..=joints.len() {
        let (before, after) = (k.checked_sub(1).map(|k| joints[k]), joints.get(k).copied());
        let (from, to) =
            (before.map_or(0, |joint| joint.index + 1), after.map_or(points.len(), |joint| joint.index));
        let between = points.get(from..to).unwrap_or_default();
        match [before, after].map(|joint| joint.map(|joint| joint.foot.end)) {
            [None | Some(CurveEnd::Start), None | Some(CurveEnd::Finish)] => {
                let mut piece = before.map(placed).unwrap_or_default();
                piece.extend(between);
                piece.extend(after.map(placed).unwrap_or_default().into_iter().rev());
                pieces.push(Curve { points: piece, closed: false });
            }
            [None | Some(CurveEnd::Finish), None | Some(CurveEnd::Start)]
                if polyline::length(between) < LONGEST_OFFCUT * foot::length(substep) => {}
            _ => return None,
        }
    }
    Some(())
}

/// Whether the curves end on the walls, starts and finishes in turn.
fn do_ends_alternate(curves: &[Curve], domain: &Domain) -> bool {
    let alternates = |wall: &WallContacts| {
        let next = |k: usize| wall.contacts[wall.neighbour(k, Way::Forward).index];
        wall.contacts
            .iter()
            .enumerate()
            .all(|(k, own)| own.end != next(k).end && domain.is_solid(own.point, TOUCHING))
    };
    WallContacts::of(curves, domain).iter().all(alternates)
}

/// Feet move without seeing each other, so two that meet pass through each other.
fn do_cross(feet: &[Foot], domain: &Domain) -> bool {
    let cross = |own: &Foot, other: &Foot| {
        let shift = domain.shift_towards(other.points[0], own.points[0]);
        let span = polyline::length(&own.points) + polyline::length(&other.points);
        (other.points[0] + shift - own.points[0]).length() < span
            && polyline::segments(&other.points).any(|[a, b]| {
                polyline::segments(&own.points)
                    .any(|segment| polyline::cross(segment, [a + shift, b + shift]))
            })
    };
    feet.iter().enumerate().any(|(k, own)| feet[..k].iter().any(|other| cross(own, other)))
}
