//! Takes substeps: chooses their lengths, and follows each with whatever surgery and new nodes it needs.

use super::conditions::Conditions;
use super::scars::Scars;
use super::substep::{self, Trial};
use super::{amount, collision, rest, spacing, surgery};
use crate::error::Stop;
use crate::geometry::{Curve, Fluid, Shape, Tangled, Vec2};
use crate::physics::{Keep, Liquid};
use crate::scheme::EventKind;

/// The next substep aims at this share of the error allowed, so that few are refused.
const SAFETY: f64 = 0.7;
pub const MOST_GROWTH: f64 = 3.0;
/// A substep that fails for any reason but its error is tried again at this share of its length.
const RETRY_SHARE: f64 = 0.3;
/// So is any after this many tries. The error of a kink hardly falls until the substep is as short as its edges take.
const GENTLE_RETRIES: usize = 4;
const MOST_RETRIES: usize = 40;
/// Enough to halve the longest edge down to the finest.
const MOST_RESPACINGS: usize = 24;
/// Surgery removes only slivers. If it has changed an amount by this share, it has turned something inside out.
const MOST_CUT: f64 = 0.2;
/// Each leaves about the square of the error before.
const MOST_CORRECTIONS: usize = 6;

pub struct Tracker<'a> {
    pub conditions: Conditions<'a>,
    pub curves: Vec<Curve>,
    /// What would fill the domain if every curve vanished.
    pub main_fluid: Fluid,
}

/// How a substep went.
pub struct Taken {
    pub dt: f64,
    /// A guess for the next.
    pub next: f64,
    /// How far the interface has moved along its normal, at most.
    pub stride: f64,
    /// See [`Trial::is_held_back`].
    pub is_held_back: bool,
    pub relaxation_time: f64,
    pub events: Vec<(EventKind, Vec2)>,
}

impl Tracker<'_> {
    /// Takes on curves that lie along its own, and gives them the nodes that they need. Says what that
    /// does to their topology. If they are tangled, nothing changes.
    pub fn adopt(&mut self, mut curves: Vec<Curve>) -> Result<Vec<(EventKind, Vec2)>, Tangled> {
        let Conditions { problem, ref scales, .. } = self.conditions;
        // An island's own lengths may be finer than the gap at which it counts as touching its wall.
        if !problem.motion.is_curvature() {
            curves.iter_mut().for_each(|curve| surgery::seat(curve, &problem.domain));
        }
        curves.iter_mut().for_each(surgery::tidy);
        for _ in 0..MOST_RESPACINGS {
            if spacing::respace(&mut curves, problem, scales).changes == 0 {
                break;
            }
        }
        let joint = collision::first_meeting(&curves, &curves, &problem.domain);
        let mut scars = Scars::default();
        surgery::separate(&mut curves, joint, &problem.domain, &mut scars);
        surgery::clear_away(&mut curves, problem, scales, &mut scars);
        self.take_on(&self.curves.clone(), curves)?;
        Ok(scars.events(problem))
    }

    /// Moves on to `curves`, which surgery has made from `before`. If they are tangled, nothing changes.
    fn take_on(&mut self, before: &[Curve], curves: Vec<Curve>) -> Result<(), Tangled> {
        let domain = &self.conditions.problem.domain;
        let shape = Shape::new(curves, domain, self.main_fluid)?;
        let liquid = self.made_exact(Liquid::following(&self.conditions.bodies, before, shape, domain))?;
        (self.curves, self.conditions.bodies) = (liquid.shape.into_curves(), liquid.bodies);
        Ok(())
    }

    /// Its curves as a shape, with the amounts made exact.
    pub fn liquid(&self) -> Result<Liquid, Tangled> {
        let domain = &self.conditions.problem.domain;
        let shape = Shape::new(self.curves.clone(), domain, self.main_fluid)?;
        let liquid = Liquid { bodies: self.conditions.bodies.moved(&shape, domain), shape };
        self.conditions.keep.check_amounts(self.made_exact(liquid)?)
    }

    /// Just after surgery, thin films may leave too few nodes free to move. What is then missing stays due.
    fn made_exact(&self, mut liquid: Liquid) -> Result<Liquid, Tangled> {
        let Conditions { problem, scales, keep, .. } = self.conditions;
        if keep == Keep::Total {
            liquid.bodies.share_as_held();
        }
        for _ in 0..MOST_CORRECTIONS {
            let pools = keep.pools(&liquid.bodies);
            if pools.iter().all(|pool| pool.is_exact()) {
                break;
            }
            let gains: Vec<f64> = pools.iter().map(|pool| pool.missing()).collect();
            let greatest_girth = problem.domain.girth(problem.domain.size());
            if gains
                .iter()
                .any(|gain| gain.abs() > MOST_CUT * scales.thickness * scales.perimeter * greatest_girth)
            {
                return Err(Tangled);
            }
            let conditions = Conditions { bodies: liquid.bodies, is_by_curve: false, ..self.conditions };
            let mut curves = liquid.shape.into_curves();
            amount::add(&mut curves, &gains, &conditions);
            let shape = Shape::new(curves, &problem.domain, self.main_fluid)?;
            liquid = Liquid { bodies: conditions.bodies.moved(&shape, &problem.domain), shape };
        }
        Ok(liquid)
    }

    /// One substep of at most `longest`, in a step that has the time `remaining`.
    pub fn substep(&mut self, longest: f64, remaining: f64) -> Result<Taken, Stop> {
        let Conditions { problem, ref bodies, time, .. } = self.conditions;
        problem.check_motion(bodies, time)?;
        let equations = self.conditions.equations(&self.curves, 0.0);
        let relaxation_time = self.conditions.relaxation_time(&equations);
        let mut dt = problem.time_to_breakpoint(time, longest);
        let mut most_growth = MOST_GROWTH;
        for retry in 0..MOST_RETRIES {
            let trial = substep::attempt(&self.conditions, &self.curves, &equations, dt);
            let scaling = trial.as_ref().map_or(RETRY_SHARE, |trial| (SAFETY / trial.error).sqrt());
            match trial {
                Some(trial) if trial.error <= 1.0 => {
                    let Trial { stride, is_held_back, .. } = trial;
                    if let Some(scars) = self.accept(trial, dt >= remaining) {
                        self.conditions.time += dt;
                        let (next, events) = (dt * scaling.min(most_growth), scars.events(problem));
                        return Ok(Taken { dt, next, stride, is_held_back, relaxation_time, events });
                    }
                    dt *= RETRY_SHARE;
                }
                _ if retry >= GENTLE_RETRIES => dt *= scaling.clamp(0.1, RETRY_SHARE),
                _ => dt *= scaling.max(0.1),
            }
            most_growth = 1.0;
        }
        Err(Stop::Stalled)
    }

    /// Whether the liquid has come to rest in the substep that it has just taken, as far as so many more steps
    /// of Newton's method can tell.
    pub fn is_at_rest(&self, last: &Taken, steps: f64) -> bool {
        let Conditions { problem, ref bodies, time, scales, .. } = self.conditions;
        // What has just moved farther than that is not yet worth the test.
        last.stride < scales.at_rest
            && last.events.is_empty()
            && problem.is_steady_from(bodies, time)
            && rest::is_within(steps, &self.conditions, &self.curves)
    }

    /// Moves on to a trial's curves. `None` if they have run too far into something, and then nothing changes.
    fn accept(&mut self, trial: Trial, ends_step: bool) -> Option<Scars> {
        let Conditions { problem, scales, .. } = self.conditions;
        let Trial { curves: mut moved, stride, dose, shortfalls, .. } = trial;
        let domain = &problem.domain;
        amount::add(&mut moved, &shortfalls, &self.conditions);
        let uncut = moved.clone();
        let mut scars = Scars::default();
        scars.passed_mirror_feet(&self.curves, &moved, domain);
        let joint = collision::first_meeting(&self.curves, &moved, domain);
        let depths = self
            .curves
            .iter()
            .zip(&moved)
            .filter_map(|(old, new)| collision::depth_in_walls(old, new, domain));
        let depth = depths.chain(joint.map(|_| stride)).reduce(f64::max);
        let has_collided = depth.is_some();
        if let Some(depth) = depth {
            if depth.min(stride) > scales.deepest_cut() {
                return None;
            }
            surgery::separate(&mut moved, joint, domain, &mut scars);
            if scales.is_cut_late(depth.min(stride), scars.widest_cut(), ends_step) {
                return None;
            }
        }
        let has_changed = surgery::clear_away(&mut moved, problem, &scales, &mut scars) || has_collided;
        let respaced = spacing::respace(&mut moved, problem, &scales);
        let body_count = self.conditions.bodies.list().len();
        let last_dose = std::mem::replace(&mut self.conditions.bodies.dose, dose);
        if !has_changed {
            let shortfalls = self.conditions.shortfalls(vec![0.0; shortfalls.len()], &respaced.gained);
            amount::add(&mut moved, &shortfalls, &self.conditions);
            self.curves = moved;
        } else if self.take_on(&uncut, moved).is_err() {
            self.conditions.bodies.dose = last_dose;
            return None;
        } else if self.conditions.bodies.list().len() < body_count {
            scars.merged();
        }
        Some(scars)
    }
}
