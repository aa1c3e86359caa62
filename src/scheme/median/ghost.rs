//! Ghosts: the continuation of the outline into the solid, from each contact point.
//!
//! A ghost's normal is the outline's, reflected about the demanded one in p(θ) = ∫ s dθ:
//!
//! ```text
//! p(θ(−ℓ)) − p(θ*) = −(p(θ(ℓ)) − p(θ*))        ℓ: arc length from the contact
//! ```
//!
//! So s·κ is even in ℓ, and a Winterbottom shape is continued exactly into its Wulff shape, at any
//! contact angle. A wrong angle leaves a kink of twice the error.

use std::f64::consts::{FRAC_PI_2, PI};

use super::super::filter::Step;
use super::aim::{Aim, aim};
use crate::geometry::{Contact, Side, Solid, Stroke, Vec2, polyline, vec2};
use crate::physics::{Substrate, contact};

/// A ghost keeps at least this share of the demanded angle between itself and the wall.
const LEAST_DIP: f64 = 0.25;

/// Where the wall bends away, a ghost keeps up to this many cells of solid over it, so that a step
/// does not bring it out as real liquid.
const DEEPEST_COVER: f64 = 1.5;

struct Ghost {
    /// From the contact point on.
    points: Vec<Vec2>,
    normal: f64,
    /// Whether it ran into the territory of the previous contact along the wall (0) or the next (1).
    met: Option<usize>,
}

/// Strokes that, with the outline, enclose the liquid and the part of the solid that stands for it.
pub fn strokes(step: &Step, substrate: &Substrate) -> Vec<Stroke> {
    let mut strokes = Vec::new();
    for contacts in Contact::all_of(step.liquid.curves(), substrate.solid()).chunk_by(|a, b| a.side == b.side)
    {
        let count = contacts.len();
        let neighbour = |k: usize, way: usize| (k + [count - 1, 1][way]) % count;
        // The whole periods that bring a neighbour beside contact k, on its proper side.
        let shift = |k: usize, way: usize| {
            let wrapped = if k == [0, count - 1][way] { [-1.0, 1.0][way] } else { 0.0 };
            vec2(contacts[k].point.x.floor() - contacts[neighbour(k, way)].point.x.floor() + wrapped, 0.0)
        };
        let grown = |k: usize| {
            let rivals = [0, 1].map(|way| contacts[neighbour(k, way)].point + shift(k, way));
            grow(step, substrate.solid(), &contacts[k], aim(step, substrate, &contacts[k]), rivals)
        };
        let ghosts: Vec<Ghost> = (0..count).map(grown).collect();
        for (k, (contact, ghost)) in contacts.iter().zip(&ghosts).enumerate() {
            // Boundaries run into a curve's start and out of its end.
            let mut add = |points: &[Vec2], measured: bool| {
                let directed = |[a, b]: [Vec2; 2]| if contact.turn > 0.0 { [b, a] } else { [a, b] };
                strokes
                    .extend(polyline::segments(points).map(|ends| Stroke { ends: directed(ends), measured }));
            };
            add(&ghost.points, true);
            match ghost.met.filter(|&way| ghosts[neighbour(k, way)].met == Some(1 - way)) {
                Some(0) => {}
                Some(way) => add(&[ghost.tip(), ghosts[neighbour(k, way)].tip() + shift(k, way)], true),
                None => add(&tail(step, substrate.solid(), contact.side, ghost), false),
            }
        }
    }
    strokes
}

impl Ghost {
    fn tip(&self) -> Vec2 {
        self.points[self.points.len() - 1]
    }
}

/// Grows a ghost until it is out of the kernel's sight, or as near to one of `rivals` as to its own contact.
fn grow(step: &Step, solid: &Solid, contact: &Contact, aim: Aim, rivals: [Vec2; 2]) -> Ghost {
    let (vl, turn, cell) = (&step.model.vl, contact.turn, step.grid.spacing());
    let demanded = vl.wulff_length(aim.theta(turn));
    let dip = (LEAST_DIP * aim.angle, PI - LEAST_DIP * (PI - aim.angle));
    let mut outline = polyline::at_intervals(contact.path(step.liquid.curves()), cell).skip(1);
    let (mut behind, mut heading, mut angle) = (contact.point, None, aim.angle);
    let mut ghost = Ghost { points: vec![contact.point], normal: aim.normal, met: None };
    for k in 1..(2.0 * step.stencil.reach) as u32 + 5 {
        // Past the end of a short outline, the ghost runs straight.
        if let Some(point) = outline.next() {
            let ahead = point - behind;
            angle = heading.map_or(contact::angle_of(ahead, aim.normal, turn), |last: Vec2| {
                angle - turn * last.angle_to(ahead)
            });
            (behind, heading) = (point, Some(ahead));
        }
        let mirrored =
            turn * (aim.normal - vl.wulff_angle(2.0 * demanded - vl.wulff_length(aim.normal - turn * angle)));
        let tip = ghost.tip();
        let angle = mirrored.max(dip.0).min(dip.1);
        let cover = (f64::from(k) * 0.9 * dip.0.sin().min(dip.1.sin())).min(DEEPEST_COVER) * cell;
        let Some(next) = steer(solid, tip, aim.normal - turn * (FRAC_PI_2 + angle), cell, cover) else {
            break;
        };
        let past_bisector = |point: Vec2, way: usize| {
            (point - contact.point.lerp(rivals[way], 0.5)).dot(rivals[way] - contact.point)
        };
        ghost.met = (0..2).find(|&way| past_bisector(next, way) >= 0.0);
        if let Some(way) = ghost.met {
            let (before, after) = (past_bisector(tip, way), past_bisector(next, way));
            ghost
                .points
                .push(tip.lerp(next, (-before / (after - before).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)));
            break;
        }
        ghost.points.push(next);
    }
    ghost
}

/// The next point from `tip`, as near to `heading` as leaves `cover` of solid on both sides.
fn steer(solid: &Solid, tip: Vec2, heading: f64, cell: f64, cover: f64) -> Option<Vec2> {
    let swerves = (0..24).flat_map(|k| [1.0, -1.0].map(|sign| sign * f64::from(k) * PI / 36.0));
    let candidates = swerves.map(|swerve| Vec2::from_angle(heading + swerve));
    let is_clear = |way: Vec2, cover: f64| {
        [0.0, cover, -cover].iter().all(|&aside| solid.covers(tip + way * cell + way.left() * aside, 0.0))
    };
    [cover, 0.0]
        .iter()
        .find_map(|&cover| candidates.clone().find(|&way| is_clear(way, cover)))
        .map(|way| tip + way * cell)
}

/// Leads from a ghost's tip straight into the solid, and then off the grid.
fn tail(step: &Step, solid: &Solid, side: Side, ghost: &Ghost) -> [Vec2; 3] {
    let cell = step.grid.spacing();
    let inward = (1..step.stencil.reach as u32 + 4)
        .map(|k| ghost.tip() - Vec2::from_angle(ghost.normal) * (f64::from(k) * cell));
    let deep = inward.take_while(|&point| solid.covers(point, 0.0)).last().unwrap_or(ghost.tip());
    [ghost.tip(), deep, vec2(deep.x, 0.5 - side.up() * (0.5 + (step.grid.pad + 2) as f64 * cell))]
}
