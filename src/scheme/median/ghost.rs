//! Ghosts: the continuation of the outline into the solid, from each contact point.
//!
//! A ghost's normal is the outline's, reflected about the imposed one θ* in p(θ) = ∫ s dθ:
//!
//! ```text
//! p(θ(−ℓ)) − p(θ*) = −(p(θ(ℓ)) − p(θ*))        ℓ: arc length from the contact
//! ```
//!
//! So s·κ is even in ℓ, and a Winterbottom shape is continued exactly into its Wulff shape, at any
//! contact angle. A wrong angle leaves a kink of twice the error. Where the weight or the hoop add a pressure
//! that grows at the rate g along the outline, it is the whole pressure that is even, and the right side gains ∓g·ℓ².

use std::f64::consts::PI;

use super::pinning::{ImposedAngle, Move};
use super::sunk::SunkWalls;
use crate::geometry::{CurveEnd, Domain, Place, Planar, Stroke, Vec2, WallContacts, Way, polyline};
use crate::physics::{Interface, contact};
use crate::scheme::filter::Substep;

/// A ghost keeps at least this share of the imposed angle between itself and the wall. At 0 the error on
/// `one-circle` grows by a third to a half; at 0.8 a drop at 165° rests 3.5° off.
const LEAST_DIP: f64 = 0.25;
/// Where the wall bends away, a ghost keeps up to this many cells of solid over it, so that a step does not
/// bring it out as real liquid. That is about a cell's diagonal. On teeth and pillars, 0 and 5 give errors
/// within a quarter of this one's.
const DEEPEST_COVER: f64 = 1.5;
/// To stay in the solid a ghost may swerve by 5° at a time, up to 115°.
const SWERVE: f64 = PI / 36.0;
const MOST_SWERVES: u32 = 23;

struct Ghost {
    /// From the contact point on.
    points: Vec<Vec2>,
    /// The way along the wall to the contact whose territory it ran into, if it did.
    met: Option<Way>,
}

impl Ghost {
    fn tip(&self) -> Vec2 {
        self.points[self.points.len() - 1]
    }
}

/// The next contact along the wall. A ghost ends where it is as near to that as to its own.
#[derive(Clone, Copy)]
struct Rival {
    way: Way,
    point: Vec2,
}

impl Rival {
    /// Positive on the rival's side of the line halfway between it and `own`.
    fn lead(self, own: Vec2, point: Vec2) -> f64 {
        (point - own.lerp(self.point, 0.5)).dot(self.point - own)
    }
}

/// Strokes that, with the outline, enclose the liquid and the part of the solid that stands for it.
/// `moves` has those of each wall's contacts.
pub fn strokes(
    substep: &Substep,
    walls: &[WallContacts],
    moves: &[Vec<Move>],
    sunk: &mut SunkWalls,
) -> Vec<Stroke> {
    let domain = &substep.problem.domain;
    let mut strokes = Vec::new();
    for (wall, moves) in walls.iter().zip(moves) {
        add_strokes_of_wall(substep, wall, moves, sunk, &mut strokes);
    }
    for span in substep.liquid.wet_spans().iter().filter(|span| walls[span.wall.index()].contacts.is_empty())
    {
        let line = sunk.stretch(Place::on(span.wall, span.from), span.to, domain);
        strokes.extend(polyline::segments(&line).map(Stroke::unmeasured));
    }
    strokes
}

fn add_strokes_of_wall(
    substep: &Substep,
    wall: &WallContacts,
    moves: &[Move],
    sunk: &mut SunkWalls,
    strokes: &mut Vec<Stroke>,
) {
    let domain = &substep.problem.domain;
    let ghosts: Vec<Ghost> =
        (0..wall.contacts.len()).map(|k| grow(substep, &moves[k], rivals(wall, k))).collect();
    let is_joined = |k: usize, way: Way| {
        ghosts[k].met == Some(way) && ghosts[wall.neighbour(k, way).index].met == Some(way.reversed())
    };
    for (k, (contact, ghost)) in wall.contacts.iter().zip(&ghosts).enumerate() {
        strokes.extend(directed(contact.end, &ghost.points).map(Stroke::measured));
        let next = wall.neighbour(k, Way::Forward);
        if is_joined(k, Way::Forward) {
            let join = [ghost.tip(), ghosts[next.index].tip() + next.shift];
            strokes.extend(directed(contact.end, &join).map(Stroke::measured));
        } else if !is_joined(k, Way::Backward) {
            let tail = sunk.way_back(&ghost.points, contact.place, domain);
            strokes.extend(directed(contact.end, &tail).map(Stroke::unmeasured));
        }
        // Joined ghosts close a wet stretch by themselves. Under a dry one, the liquid passes below them.
        if (contact.end == CurveEnd::Finish) != is_joined(k, Way::Forward) {
            let line = sunk.stretch(contact.place, next.arc_length, domain);
            strokes.extend(polyline::segments(&line).map(Stroke::unmeasured));
        }
    }
}

/// The segments of a path that leads away from a contact. Boundaries run into a curve's start.
fn directed(end: CurveEnd, path: &[Vec2]) -> impl Iterator<Item = polyline::Segment> {
    polyline::segments(path).map(move |[a, b]| if end == CurveEnd::Start { [b, a] } else { [a, b] })
}

/// The nearer along the wall comes first, as on a closed wall both may be the same contact.
fn rivals(wall: &WallContacts, k: usize) -> [Rival; 2] {
    let distance = |way| (wall.neighbour(k, way).arc_length - wall.contacts[k].place.arc_length).abs();
    let nearer = if distance(Way::Forward) < distance(Way::Backward) { Way::Forward } else { Way::Backward };
    [nearer, nearer.reversed()].map(|way| {
        let other = wall.neighbour(k, way);
        Rival { way, point: wall.contacts[other.index].point + other.shift }
    })
}

/// The angle that each segment of a path from a contact makes with the wall. It is not wrapped to a turn.
fn outline_angles(points: &[Vec2], end: CurveEnd, wall_normal: f64) -> Vec<f64> {
    let [first, second, ..] = points[..] else { return Vec::new() };
    let mut angles = vec![contact::angle_of(second - first, wall_normal, end)];
    for (k, bend) in points.windows(3).enumerate() {
        angles.push(angles[k] - end.sign() * (bend[1] - bend[0]).angle_to(bend[2] - bend[1]));
    }
    angles
}

/// The equation at the head of this file, for angles with the wall at the arc length `along`.
fn reflect(vl: &Interface, imposed: ImposedAngle, end: CurveEnd, angle: f64, along: f64) -> f64 {
    let mirror = vl.wulff_length(imposed.liquid_normal(end));
    let own = vl.wulff_length(end.liquid_normal(imposed.wall_normal, angle));
    let of_gradient = end.sign() * imposed.pressure_gradient * along * along;
    end.sign() * (imposed.wall_normal - vl.wulff_angle(2.0 * mirror - own - of_gradient))
}

/// The ghost of evenly spaced points from a contact, whether or not it stays in the solid. The contact is left out.
pub fn unconfined(vl: &Interface, imposed: ImposedAngle, end: CurveEnd, outline: &[Vec2]) -> Vec<Vec2> {
    let angles = outline_angles(outline, end, imposed.wall_normal);
    let mut tip = outline[0];
    let mut points = Vec::new();
    for (angle, [a, b]) in angles.into_iter().zip(polyline::segments(outline)) {
        let length = (b - a).length();
        let reflected = reflect(vl, imposed, end, angle, (points.len() as f64 + 0.5) * length);
        tip -= Vec2::from_angle(end.heading(imposed.wall_normal, reflected)) * length;
        points.push(tip);
    }
    points
}

/// Grows a ghost a cell at a time, until it is out of the kernel's sight or meets a rival.
fn grow(substep: &Substep, &Move { ref contact, imposed, .. }: &Move, rivals: [Rival; 2]) -> Ghost {
    let (problem, cell) = (substep.problem, substep.grid.spacing());
    let least_angle = LEAST_DIP * imposed.angle;
    let greatest_angle = PI - LEAST_DIP * (PI - imposed.angle);
    // The cover may grow nearly as fast as the flattest ghost sinks.
    let sinking = least_angle.sin().min(greatest_angle.sin());
    let length = (2.0 * substep.stencil.reach) as usize + 4;
    let outline = polyline::at_intervals(contact.path(substep.liquid.curves()), cell).take(length + 1);
    let angles = outline_angles(&outline.collect::<Vec<Vec2>>(), contact.end, imposed.wall_normal);

    let mut ghost = Ghost { points: vec![contact.point], met: None };
    for k in 0..length {
        // Past the end of a short outline, the ghost runs straight.
        let angle = angles.get(k).or(angles.last()).copied().unwrap_or(imposed.angle);
        let reflected = reflect(&problem.vl, imposed, contact.end, angle, (k as f64 + 0.5) * cell);
        let angle = reflected.max(least_angle).min(greatest_angle);
        let heading = contact.end.heading(imposed.wall_normal, angle) + PI;
        let cover = ((k + 1) as f64 * 0.9 * sinking).min(DEEPEST_COVER) * cell;
        let tip = ghost.tip();
        let Some(next) = steer(&problem.domain, tip, heading, cell, cover) else { break };
        if let Some(rival) = rivals.iter().find(|rival| rival.lead(contact.point, next) >= 0.0) {
            let (before, after) = (rival.lead(contact.point, tip), rival.lead(contact.point, next));
            let halfway = -before / (after - before).max(f64::MIN_POSITIVE);
            ghost.points.push(tip.lerp(next, halfway.clamp(0.0, 1.0)));
            ghost.met = Some(rival.way);
            break;
        }
        ghost.points.push(next);
    }
    ghost
}

/// The next point from `tip`, as near to `heading` as leaves `cover` of solid on both sides or, failing
/// that, as stays in the solid at all.
fn steer(domain: &Domain, tip: Vec2, heading: f64, cell: f64, cover: f64) -> Option<Vec2> {
    for cover in [cover, 0.0] {
        for swerve in (0..=MOST_SWERVES).map(|k| f64::from(k) * SWERVE).flat_map(|size| [size, -size]) {
            let direction = Vec2::from_angle(heading + swerve);
            let next = tip + direction * cell;
            if [0.0, cover, -cover]
                .iter()
                .all(|&aside| domain.is_solid(next + direction.turn_90() * aside, 0.0))
            {
                return Some(next);
            }
        }
    }
    None
}
