//! Changes of topology. The curves have only just met, so whatever is cut away is a sliver.

use super::collision::{self, wall_crossings};
use super::equations::Edge;
use super::scales::Scales;
use super::scars::Scars;
use crate::geometry::{Contact, Curve, CurveEnd, Domain, Vec2, WallContacts, WallCrossing, Way, polyline};
use crate::physics::Problem;
use crate::physics::contact::Wetting;
use crate::scheme::EventKind;

/// Two edges that have met.
#[derive(Clone, Copy, Debug)]
pub struct Joint {
    pub curves: [usize; 2],
    /// Each as the index of its first point.
    pub edges: [usize; 2],
    /// The whole periods from the second edge to its image that meets the first.
    pub shift: Vec2,
}

fn shifted(points: &[Vec2], shift: Vec2) -> impl Iterator<Item = Vec2> + '_ {
    points.iter().map(move |&point| point + shift)
}

fn chained(first: impl Iterator<Item = Vec2>, second: impl Iterator<Item = Vec2>, closed: bool) -> Curve {
    Curve { points: first.chain(second).collect(), closed }
}

/// Joins the start of each edge to the end of the other. Two curves become one or two, and one becomes two.
fn reconnect(curves: &mut Vec<Curve>, joint: Joint) {
    let is_in_order = match joint.curves {
        [a, b] if a == b => joint.edges[0] < joint.edges[1],
        [a, _] => !curves[a].closed,
    };
    let ([a, b], [i, j], shift) = match joint {
        Joint { curves, edges, shift } if is_in_order => (curves, edges, shift),
        Joint { curves: [a, b], edges: [i, j], shift } => ([b, a], [j, i], -shift),
    };
    let (p, q, closed) = (&curves[a].points, &curves[b].points, curves[a].closed);
    let head = shifted(&p[..=i], Vec2::ZERO);
    if a == b {
        let inner = chained(shifted(&p[i + 1..=j], Vec2::ZERO), shifted(&p[i + 1..=i + 1], -shift), true);
        curves[a] = chained(head, shifted(&p[j + 1..], shift), closed);
        curves.push(inner);
    } else if curves[b].closed {
        let a_lap_on = curves[b].displacement();
        let round = shifted(&q[j + 1..], shift).chain(shifted(&q[1..=j], shift + a_lap_on));
        curves[a] = chained(head.chain(round), shifted(&p[i + 1..], a_lap_on), closed);
        curves.remove(b);
    } else {
        let other = chained(shifted(&q[..=j], shift), shifted(&p[i + 1..], Vec2::ZERO), false);
        curves[a] = chained(head, shifted(&q[j + 1..], shift), false);
        curves[b] = other;
    }
}

/// Reconnects at `first` and wherever edges then still cross, and cuts away what lies in the solid.
pub fn separate(curves: &mut Vec<Curve>, first: Option<Joint>, domain: &Domain, scars: &mut Scars) {
    /// Each makes the curves shorter, so they come to an end.
    const MOST_JOINTS: usize = 10_000;
    let mut next = first;
    for _ in 0..MOST_JOINTS {
        let Some(joint) = next else { break };
        let [[a, b], [c, d]] =
            [0, 1].map(|side| [0, 1].map(|k| curves[joint.curves[side]].points[joint.edges[side] + k]));
        scars.reconnected([a, b, c, d]);
        reconnect(curves, joint);
        next = collision::first_meeting(curves, curves, domain);
    }
    *curves = curves.iter().flat_map(|curve| cut_by_walls(curve, domain, scars)).collect();
    for curve in curves {
        tidy(curve);
        // Joining and cutting round the seams would otherwise carry a curve ever farther off.
        let copy = domain.copy_holding(curve.first());
        curve.points.iter_mut().for_each(|point| *point -= copy);
    }
}

/// Removes slivers, and joins the contacts that have met. Says whether there were any of either.
pub fn clear_away(curves: &mut Vec<Curve>, problem: &Problem, scales: &Scales, scars: &mut Scars) -> bool {
    let mut has_changed = remove_slivers(curves, problem, scales, scars);
    while join_contacts(curves, &problem.domain, scales, scars) {
        curves.iter_mut().for_each(tidy);
        remove_slivers(curves, problem, scales, scars);
        has_changed = true;
    }
    has_changed
}

/// A piece of a curve, between two crossings of a wall or the curve's own ends.
struct Part {
    points: Vec<Vec2>,
    from: Option<WallCrossing>,
    to: Option<WallCrossing>,
}

impl Part {
    fn is_buried(&self, domain: &Domain) -> bool {
        if self.from.is_none() && self.to.is_none() {
            let middle = self.points.len() / 2;
            return domain.is_solid(self.points[middle - 1].lerp(self.points[middle], 0.5), 0.0);
        }
        self.from.is_some_and(|from| from.enters_solid) || self.to.is_some_and(|to| !to.enters_solid)
    }
}

fn parts_of(curve: &Curve, domain: &Domain) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut part = Part { points: vec![curve.first()], from: None, to: None };
    for k in 0..curve.points.len() - 1 {
        for crossing in wall_crossings(curve, k, domain) {
            let point = domain.point_at(crossing.place);
            part.points.push(point);
            part.to = Some(crossing);
            parts.push(std::mem::replace(
                &mut part,
                Part { points: vec![point], from: Some(crossing), to: None },
            ));
        }
        part.points.push(curve.points[k + 1]);
    }
    if curve.closed && !parts.is_empty() {
        let head = parts.remove(0);
        part.points.extend(shifted(&head.points[1..], curve.displacement()));
        part.to = head.to;
    }
    parts.push(part);
    parts
}

/// The parts of a curve that lie outside the solid.
fn cut_by_walls(curve: &Curve, domain: &Domain, scars: &mut Scars) -> Vec<Curve> {
    let mut kept = Vec::new();
    for part in parts_of(curve, domain) {
        match (part.is_buried(domain), part.from, part.to) {
            (false, from, _) => {
                kept.push(Curve { points: part.points, closed: curve.closed && from.is_none() })
            }
            (true, Some(from), Some(to)) => {
                scars.cut([from.place, to.place], polyline::length(&part.points), domain)
            }
            (true, None, None) => scars.vanished(curve, domain),
            // Its contact has only moved along.
            (true, ..) => {}
        }
    }
    kept
}

/// Joins one pair of contacts that have met, and says whether there was one.
///
/// Two that hold the tip of a tooth stay apart, as the tooth would pierce their join.
fn join_contacts(curves: &mut Vec<Curve>, domain: &Domain, scales: &Scales, scars: &mut Scars) -> bool {
    for wall in WallContacts::of(curves, domain) {
        for (k, &contact) in wall.contacts.iter().enumerate() {
            let next = wall.neighbour(k, Way::Forward);
            let other = wall.contacts[next.index];
            if next.arc_length - contact.place.arc_length > 1.5 * scales.least_gap()
                || other.end == contact.end
            {
                continue;
            }
            let first_node = |contact: &Contact| contact.path(curves).nth(1).unwrap_or(contact.point);
            let chord = [first_node(&contact), first_node(&other) + next.shift];
            if domain.wall_crossings(chord).is_empty() {
                let kind =
                    if contact.end == CurveEnd::Finish { EventKind::LiftOff } else { EventKind::Merge };
                scars.joined([contact, other], chord, kind, domain);
                match contact.end {
                    CurveEnd::Finish => splice(curves, contact.curve, other.curve, next.shift),
                    CurveEnd::Start => splice(curves, other.curve, contact.curve, -next.shift),
                }
                return true;
            }
        }
    }
    false
}

/// Leads curve `a` on into the image of curve `b`, leaving out the two contacts between them.
fn splice(curves: &mut Vec<Curve>, a: usize, b: usize, shift: Vec2) {
    let (p, q) = (&curves[a].points, &curves[b].points);
    if a == b {
        curves[a] = chained(shifted(&p[1..p.len() - 1], Vec2::ZERO), shifted(&p[1..=1], shift), true);
    } else {
        curves[a] = chained(shifted(&p[..p.len() - 1], Vec2::ZERO), shifted(&q[1..], shift), false);
        curves.remove(b);
    }
}

/// Says whether there were any.
fn remove_slivers(curves: &mut Vec<Curve>, problem: &Problem, scales: &Scales, scars: &mut Scars) -> bool {
    let slivers: Vec<Curve> = curves
        .extract_if(.., |curve| {
            is_sliver(curve, problem, scales) || is_satellite(curve, problem, scales, scars)
        })
        .collect();
    for sliver in &slivers {
        scars.removed(sliver, curves, &problem.domain);
    }
    !slivers.is_empty()
}

/// Whether a curve bounds a speck that has just broken off a diffusing film.
///
/// A film breaks at a cusp, and so thin a tip sheds ever smaller islands as it runs back. Each finer grid would
/// find more of them, though in any real film they are smaller than a few atoms. One that is cut off by a bend of the
/// wall stays, as that is how a film creeps over teeth.
fn is_satellite(curve: &Curve, problem: &Problem, scales: &Scales, scars: &Scars) -> bool {
    /// The square root of its area, in mean thicknesses.
    const LARGEST: f64 = 0.1;
    /// In radians, over the speck's own length beyond each end.
    const MOST_BEND: f64 = 0.05;
    let domain = &problem.domain;
    let is_on_straight_wall = |contact: &Contact| {
        let [wet, dry] =
            [-1.0, 1.0].map(|way| domain.point_and_normal(contact.advanced(way * curve.length())).1);
        (wet - dry).abs() < MOST_BEND
    };
    !problem.motion.is_curvature()
        && scars.touch(curve, domain)
        && curve.is_speck(domain, (LARGEST * scales.thickness).powi(2))
        && Contact::both_of(0, curve, domain).iter().flatten().all(is_on_straight_wall)
}

/// Whether a curve bounds a drop or a bubble that is too small or too thin to keep.
fn is_sliver(curve: &Curve, problem: &Problem, scales: &Scales) -> bool {
    let (domain, length) = (&problem.domain, curve.length());
    if length == 0.0 {
        return true;
    }
    let Some(area) = curve.enclosed_area(domain).filter(|&area| area < scales.finest * length) else {
        return false;
    };
    let is_puddle = Contact::both_of(0, curve, domain).is_some_and(|ends| is_favoured(curve, ends, problem));
    !is_puddle || area < scales.finest.powi(2)
}

/// Whether a wall would rather have a thin drop or bubble than be bare: where it has no contact angle, or in a hollow.
fn is_favoured(curve: &Curve, [start, finish]: [Contact; 2], problem: &Problem) -> bool {
    let sites = [start, finish].map(|contact| problem.site(contact.place));
    if sites.iter().any(|&site| Wetting::at(&problem.vl, site) != Wetting::Partial) {
        return true;
    }
    // The wall is wet from a finish forward to a start, so under a bubble this is negative.
    let (wall, forward) =
        (problem.domain.wall(start.place.wall), start.place.arc_length - finish.place.arc_length);
    let wetted = forward - wall.length() * (forward / wall.length()).round();
    let of_wall = wetted * 0.5 * (sites[0].wetting_cost + sites[1].wetting_cost);
    let edges = Edge::all_of(curve, &problem.vl);
    of_wall + edges.iter().map(|edge| edge.length * edge.interface.tension).sum::<f64>() < 0.0
}

/// Puts a curve's contacts right on their walls. One that only touches would jump in any substep.
pub fn seat(curve: &mut Curve, domain: &Domain) {
    for (contact, k) in
        Contact::both_of(0, curve, domain).into_iter().flatten().zip([0, curve.points.len() - 1])
    {
        curve.points[k] = domain.point_at(contact.place);
    }
}

/// Leaves no edge without length, and enough of them for the equations.
pub fn tidy(curve: &mut Curve) {
    curve.points.dedup();
    while (2..curve.fewest_points()).contains(&curve.points.len()) {
        curve.points.insert(1, curve.points[0].lerp(curve.points[1], 0.5));
    }
}
