//! Brings each body to its amount by Newton's method, in short steps of the deformation that suits each curve.

use super::deformation::{Deformable, Deformation};
use super::obstacles::Obstacles;
use crate::geometry::polyline::densify;
use crate::geometry::{Bodies, Curve, Domain, Shape, Vec2};
use crate::scene::root::{LOOSEST_TOLERANCE, TOLERANCE};
use crate::scene::tensions::Tensions;

/// A factor of 10⁹ takes about 150.
const MOST_STEPS: usize = 300;
/// In one step, a curve moves by at most this share of its length, and a body changes by this share of its amount.
const LONGEST_MOVE: f64 = 0.04;
const LARGEST_CHANGE: f64 = 0.3;
/// A step that is blocked is tried at these shares of its length.
const SHORTENINGS: [f64; 3] = [1.0, 0.25, 0.06];
/// The move by which a deformation's rate is measured, as a share of the curve's length.
const PROBE: f64 = 1e-4;
/// A slide serves if it changes the amount at this share of the rate at which it would on a flat wall. Up the side
/// of a needle, or over the equator of a sphere, it does not.
const LEAST_EFFICIENCY: f64 = 0.3;
/// A bridge that bulges by less than this share of its length is straight.
const LEAST_BULGE: f64 = 1e-3;
/// A drawn edge needs this many segments to bend smoothly.
const FEWEST_SEGMENTS: f64 = 128.0;

/// What contacts do at an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edges {
    /// They stay there for as long as the curve can bulge or flatten.
    Pin,
    /// They slide on, which keeps a long bridge from growing a neck.
    Release,
}

pub struct Stepper<'a> {
    pub domain: &'a Domain,
    pub tensions: &'a Tensions,
    pub spacing: f64,
    pub edges: Edges,
}

/// What one curve is to do in a step.
#[derive(Clone, Copy)]
struct Task {
    /// The amount that it is to add to its body.
    change: f64,
    /// What its body holds.
    amount: f64,
    /// The length of its body's longest curve.
    longest_curve: f64,
}

impl Stepper<'_> {
    /// `None` if something is in the way.
    pub fn resized(&self, drawn: &Shape, amount: f64) -> Option<Shape> {
        let domain = self.domain;
        let (start, factor) = (Bodies::of(drawn, domain), amount / drawn.amount(domain));
        // Curves keep their order, while bodies may not.
        let due_to_curve = |curve: usize| Some(factor * start.list().get(start.owners()[curve].body)?.amount);
        let dues: Vec<f64> = (0..drawn.curves().len()).map(due_to_curve).collect::<Option<_>>()?;
        let mut liquid = self.shape(drawn.curves().to_vec())?;
        for _ in 0..MOST_STEPS {
            let tasks = self.tasks(&liquid, &dues)?;
            let obstacles = Obstacles::new(liquid.curves(), domain);
            let (mut curves, mut has_moved) = (liquid.curves().to_vec(), false);
            for (index, (curve, task)) in curves.iter_mut().zip(tasks).enumerate() {
                if let Some(points) = task.and_then(|task| self.step(index, curve, task, &obstacles)) {
                    (curve.points, has_moved) = (points, true);
                }
            }
            if !has_moved {
                break;
            }
            liquid = self.shape(curves)?;
        }
        Some(liquid).filter(|liquid| (liquid.amount(domain) / amount - 1.0).abs() < 1e-2 * LOOSEST_TOLERANCE)
    }

    fn shape(&self, mut curves: Vec<Curve>) -> Option<Shape> {
        for curve in &mut curves {
            curve.points = densify(&curve.points, self.spacing.min(curve.length() / FEWEST_SEGMENTS));
        }
        Shape::bounded_by(curves, self.domain).ok()
    }

    /// The curves of a body share its change by their surfaces. Those of one that has its due have no task.
    fn tasks(&self, liquid: &Shape, dues: &[f64]) -> Option<Vec<Option<Task>>> {
        let bodies = Bodies::of(liquid, self.domain);
        let surfaces: Vec<f64> =
            liquid.curves().iter().map(|curve| self.domain.surface_of(&curve.points)).collect();
        // For each body, its surface and its longest curve.
        let mut of_bodies = vec![(0.0, 0.0_f64); bodies.list().len()];
        for ((owner, surface), curve) in bodies.owners().iter().zip(&surfaces).zip(liquid.curves()) {
            let (sum, longest) = of_bodies.get_mut(owner.body)?;
            (*sum, *longest) = (*sum + surface, longest.max(curve.length()));
        }
        let tasks = bodies.owners().iter().zip(surfaces).zip(dues).map(|((owner, surface), &due)| {
            let amount = bodies.list()[owner.body].amount;
            let change = (due - amount).clamp(-LARGEST_CHANGE * amount, LARGEST_CHANGE * amount);
            let (all_surface, longest_curve) = of_bodies[owner.body];
            let task = Task { change: change * surface / all_surface, amount, longest_curve };
            (change.abs() > TOLERANCE * due).then_some(task)
        });
        Some(tasks.collect())
    }

    /// The curve's next points. `None` if it is blocked.
    fn step(&self, index: usize, curve: &Curve, task: Task, obstacles: &Obstacles) -> Option<Vec<Vec2>> {
        let own = Deformable::new(curve, self.domain, self.tensions);
        let is_allowed = |deformation: Deformation, distance: f64, points: &[Vec2]| {
            points != curve.points
                && (deformation != Deformation::Bulge || obstacles.allow_angles(&own, points, distance.signum()))
                && obstacles.allow(index, curve, points)
                // There must be room for twice the move, as the other curves move too.
                && obstacles.allow(index, curve, &own.deformed(deformation, 2.0 * distance))
        };
        let moves = self.moves(&own, task);
        for share in SHORTENINGS {
            for &(deformation, distance) in &moves {
                let points = own.deformed(deformation, share * distance);
                if is_allowed(deformation, share * distance, &points) {
                    return Some(points);
                }
            }
        }
        None
    }

    /// The deformations that would further a task, the best first, each with its distance.
    fn moves(&self, own: &Deformable, task: Task) -> Vec<(Deformation, f64)> {
        let (points, sign) = (&own.curve.points, task.change.signum());
        let by_rate = |deformation: Deformation, least_rate: f64, longest: f64| {
            let probe = sign * PROBE * own.length;
            let rate = self.swept(points, &own.deformed(deformation, probe)) / probe;
            (rate > least_rate).then(|| (deformation, (task.change / rate).clamp(-longest, longest)))
        };
        let longest = LONGEST_MOVE * own.length;
        if own.contacts.is_empty() {
            return by_rate(Deformation::Slide, 0.0, longest).into_iter().collect();
        }
        // A bridge between plates gains its whole surface, and a flat drop far less.
        let on_flat_wall = self.domain.surface_of(points).min(4.0 * task.amount / own.length);
        // A short curve slides as far as a long one, so that the levels of a bath stay equal.
        let slide = |deformation| {
            by_rate(deformation, LEAST_EFFICIENCY * on_flat_wall, LONGEST_MOVE * task.longest_curve)
        };
        // A barrel straightens before it shrinks further, or its contacts would close before its waist did.
        let barrel = own.bulge_if_bridge().filter(|&bulge| sign < 0.0 && bulge > LEAST_BULGE * own.length);
        let straighten = barrel.and_then(|bulge| by_rate(Deformation::Bulge, 0.0, longest.min(bulge)));
        let (bulge, unpin) = (by_rate(Deformation::Bulge, 0.0, longest), slide(Deformation::Unpin));
        // Even if it gains nothing itself, it takes the contacts to where a bulge can go on.
        let last_resort = unpin.or(Some((Deformation::Unpin, sign * 0.25 * longest)));
        let moves = match self.edges {
            Edges::Pin => vec![straighten, slide(Deformation::Slide), bulge, last_resort],
            Edges::Release => vec![straighten, unpin, bulge],
        };
        moves.into_iter().flatten().collect()
    }

    /// The amount between a curve and where it has moved to, which is positive outward.
    fn swept(&self, before: &[Vec2], after: &[Vec2]) -> f64 {
        self.domain.amount_in(&after.iter().chain(before.iter().rev()).copied().collect::<Vec<_>>())
    }
}
