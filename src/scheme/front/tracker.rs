//! Takes substeps: chooses their lengths, and follows each with whatever surgery and new nodes it needs.

use super::equations::Equations;
use super::scales::Scales;
use super::scars::Scars;
use super::substep::{self, Trial};
use super::{area, collision, spacing, surgery};
use crate::error::Stop;
use crate::geometry::{AREA_TOLERANCE, Curve, Fluid, Shape, Tangled, Vec2};
use crate::physics::Problem;
use crate::scheme::EventKind;

/// The next substep aims at this share of the error allowed, so that few are refused.
const SAFETY: f64 = 0.7;
const MOST_GROWTH: f64 = 3.0;
/// A substep that fails for any reason but its error is tried again at this share of its length.
const RETRY_SHARE: f64 = 0.3;
const MOST_RETRIES: usize = 40;
/// A substep lasts at most this share of the time in which one of several drops would ripen. A much longer one
/// would damp that instability, and leave the drops equal.
const SHARE_OF_RIPENING: f64 = 0.5;
/// In relaxation times. Any longer, and the contacts would run out of rounds.
const LONGEST_SUBSTEP: f64 = 10.0;
/// Enough to halve the longest edge down to the finest.
const MOST_RESPACINGS: usize = 24;
/// Surgery removes only slivers. If it has changed the area by this share, it has turned something inside out.
const MOST_AREA_CUT: f64 = 0.2;
/// Each leaves about the square of the error before.
const MOST_AREA_CORRECTIONS: usize = 6;

pub struct Tracker<'a> {
    pub problem: &'a Problem,
    pub curves: Vec<Curve>,
    pub scales: Scales,
    /// What the curves are to enclose, if anything is kept.
    pub area: Option<f64>,
    /// What would fill the domain if every curve vanished.
    pub main_fluid: Fluid,
}

/// How a substep went.
pub struct Taken {
    pub dt: f64,
    /// A guess for the next.
    pub next: f64,
    /// Whether the liquid has come to rest.
    pub is_still: bool,
    pub events: Vec<(EventKind, Vec2)>,
}

impl Tracker<'_> {
    /// Takes on curves that come from elsewhere, and gives them the nodes that they need. Says what that
    /// does to their topology. If they are tangled, nothing changes.
    pub fn adopt(&mut self, mut curves: Vec<Curve>) -> Result<Vec<(EventKind, Vec2)>, Tangled> {
        curves.iter_mut().for_each(surgery::tidy);
        for _ in 0..MOST_RESPACINGS {
            if spacing::respace(&mut curves, self.problem, &self.scales).changes == 0 {
                break;
            }
        }
        let joint = collision::first_meeting(&curves, &curves, &self.problem.domain);
        let mut scars = Scars::default();
        surgery::separate(&mut curves, joint, &self.problem.domain, &mut scars);
        surgery::clear_away(&mut curves, self.problem, &self.scales, &mut scars);
        self.curves = self.shape_of(curves)?.into_curves();
        Ok(scars.events(self.problem))
    }

    /// With the area made exact.
    pub fn shape_of(&self, curves: Vec<Curve>) -> Result<Shape, Tangled> {
        let domain = &self.problem.domain;
        let mut shape = Shape::new(curves, domain, self.main_fluid)?;
        let Some(area) = self.area else { return Ok(shape) };
        for _ in 0..MOST_AREA_CORRECTIONS {
            let gain = shape.area() - area;
            if gain.abs() <= AREA_TOLERANCE * area {
                break;
            }
            if gain.abs() > MOST_AREA_CUT * self.scales.thickness * self.scales.perimeter {
                return Err(Tangled);
            }
            let mut curves = shape.into_curves();
            self.undo_gain(gain, &mut curves);
            shape = Shape::new(curves, domain, self.main_fluid)?;
        }
        Ok(shape)
    }

    /// One substep of at most `longest`.
    pub fn substep(&mut self, longest: f64) -> Result<Taken, Stop> {
        let equations: Vec<Equations> =
            self.curves.iter().map(|own| Equations::new(self.problem, own)).collect();
        let relaxation_time = self.relaxation_time(&equations);
        let mut dt = longest.min(LONGEST_SUBSTEP * relaxation_time);
        // Near rest all have one pressure, and the longest shows it best.
        let longest_curve = equations.iter().max_by(|a, b| a.relaxation_time.total_cmp(&b.relaxation_time));
        if let Some(own) = longest_curve.filter(|_| equations.len() > 1) {
            dt = dt.min(SHARE_OF_RIPENING / own.ripening_rate);
        }
        let mut most_growth = MOST_GROWTH;
        for _ in 0..MOST_RETRIES {
            let trial = substep::attempt(self.problem, &self.curves, &equations, dt, &self.scales);
            let scaling = trial.as_ref().map_or(RETRY_SHARE, |trial| (SAFETY / trial.error).sqrt());
            match trial {
                Some(trial) if trial.error <= 1.0 => {
                    let unrest = trial.stride * (1.0 + relaxation_time / dt);
                    if let Some(scars) = self.accept(trial) {
                        let events = scars.events(self.problem);
                        let is_still = unrest < self.scales.at_rest && events.is_empty();
                        return Ok(Taken { dt, next: dt * scaling.min(most_growth), is_still, events });
                    }
                    dt *= RETRY_SHARE;
                }
                _ => dt *= scaling.max(0.1),
            }
            most_growth = 1.0;
        }
        Err(Stop::Stalled)
    }

    /// That of the longest curve. A slug in a tube has only short ones, so the liquid's size counts too.
    fn relaxation_time(&self, equations: &[Equations]) -> f64 {
        let of_size = self.scales.thickness * self.scales.perimeter / self.problem.vl.mean_diffusivity();
        equations.iter().fold(of_size, |longest, own| longest.max(own.relaxation_time))
    }

    /// Moves on to a trial's curves. `None` if they have run too far into something, and then nothing changes.
    fn accept(&mut self, trial: Trial) -> Option<Scars> {
        let domain = &self.problem.domain;
        let Trial { curves: mut moved, stride, area_gained, .. } = trial;
        self.undo_gain(area_gained, &mut moved);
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
            if depth.min(stride) > self.scales.deepest_cut() {
                return None;
            }
            surgery::separate(&mut moved, joint, domain, &mut scars);
        }
        let has_changed =
            surgery::clear_away(&mut moved, self.problem, &self.scales, &mut scars) || has_collided;
        let respaced = spacing::respace(&mut moved, self.problem, &self.scales);
        if has_changed {
            moved = self.shape_of(moved).ok()?.into_curves();
        } else {
            self.undo_gain(respaced.area_gained, &mut moved);
        }
        self.curves = moved;
        Some(scars)
    }

    fn undo_gain(&self, gain: f64, curves: &mut [Curve]) {
        if self.area.is_some() && gain != 0.0 {
            area::add(curves, -gain, &self.problem.domain);
        }
    }
}
