//! Whether an outline on a grid has come to rest.
//!
//! It never stops exactly, so it is compared with itself a relaxation time before. True motion, however slow, is
//! paid for: over a time T, a displacement d lowers the energy by at least ∫d²/(m·T) ds. The grid's errors are not.

use serde::{Deserialize, Serialize};

use crate::geometry::{Contact, Planar, SegmentIndex, Shape, Vec2, polyline, sorted_by};
use crate::physics::{Problem, Site};
use crate::scheme::StepUnderWay;

/// A curve of length L relaxes at a rate of about this many times m·s/L²: 3π² for a half disc, 4π² for a film.
const RELAXATION: f64 = 30.0;
/// In cells for each relaxation time. What is then left of a relaxation is about as much again.
const STILL: f64 = 0.01;
/// The same, where the walls may drive the liquid along. At 0.01 a drop on a gradient is called at rest while its
/// two angles differ by 0.2°, at grid 100.
const STILL_IF_DRIVEN: f64 = 0.001;
/// Liquid at rest is said to move again only at this many times that speed, so that the answer does not flicker.
const HYSTERESIS: f64 = 10.0;
/// A motion is the grid's doing if the energy pays for less than this share of it. A true one pays for all.
const LEAST_PAID: f64 = 0.25;
/// In cells for each relaxation time. Anything faster is not called rest, paid for or not.
const FASTEST_DRIFT: f64 = 1.0;
/// Where a slow motion could be true, it is watched for this many relaxation times, so that the fall in energy
/// stands out from the grid's ripple.
const PATIENCE: f64 = 8.0;
/// Rest can be seen after this share of a relaxation time, if the outline is still enough.
const FIRST_LOOK: f64 = 1.0 / 16.0;
const SAMPLES_PER_CURVE: f64 = 48.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Moving,
    Still,
    /// It moves, but only by the grid's errors.
    Adrift,
}

/// The liquid as it was.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checkpoint {
    time: f64,
    energy: f64,
    /// Of each drop or bubble that one curve bounds, from the smallest up.
    areas: Vec<f64>,
    samples: Vec<Sample>,
    relaxation_time: f64,
    /// The time after `time` at which to compare again.
    next_look: f64,
    was_at_rest: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Sample {
    point: Vec2,
    /// Of the outline that it stands for.
    length: f64,
}

/// How far the outline has come from a checkpoint.
#[derive(Default)]
struct Displacement {
    greatest: f64,
    /// ∫d²/m·girth ds.
    drag: f64,
}

fn enclosed_areas(problem: &Problem, liquid: &Shape) -> Vec<f64> {
    let areas = liquid.curves().iter().filter_map(|curve| curve.enclosed_area(&problem.domain));
    sorted_by(&areas.collect::<Vec<f64>>(), |&area| area)
}

impl Checkpoint {
    pub fn new(problem: &Problem, step: &StepUnderWay) -> Self {
        let liquid = &step.liquid;
        let (mut samples, mut longest) = (Vec::new(), 0.0_f64);
        for curve in liquid.curves() {
            let length = curve.length() / SAMPLES_PER_CURVE;
            let points =
                polyline::at_intervals(curve.points.iter().copied(), length).take(SAMPLES_PER_CURVE as usize);
            samples.extend(points.chain([curve.last()]).map(|point| Sample { point, length }));
            longest = longest.max(curve.length());
        }
        let relaxation_time = longest * longest / (RELAXATION * problem.vl.mean_diffusivity());
        Self {
            time: step.time(),
            energy: step.energy(problem),
            areas: enclosed_areas(problem, liquid),
            samples,
            relaxation_time,
            next_look: FIRST_LOOK * relaxation_time,
            was_at_rest: false,
        }
    }

    /// `None` if it is too soon to say. After a verdict, it starts afresh from this liquid.
    pub fn review(&mut self, problem: &Problem, step: &StepUnderWay, cell: f64) -> Option<Verdict> {
        let elapsed = step.time() - self.time;
        if elapsed < self.next_look {
            return None;
        }
        self.next_look = 2.0 * elapsed;
        let verdict = self.judge(problem, step, elapsed, cell)?;
        *self = Self { was_at_rest: verdict != Verdict::Moving, ..Self::new(problem, step) };
        Some(verdict)
    }

    fn judge(&self, problem: &Problem, step: &StepUnderWay, elapsed: f64, cell: f64) -> Option<Verdict> {
        let (liquid, relaxations) = (&step.liquid, elapsed / self.relaxation_time);
        let moved = self.displacement(problem, liquid);
        let is_free = slides_freely(problem, liquid, problem.slope(step.time()), cell);
        let still = if is_free { STILL } else { STILL_IF_DRIVEN } * cell * relaxations;
        if moved.greatest < still {
            return Some(Verdict::Still);
        }
        if relaxations < 1.0 && moved.greatest < FASTEST_DRIFT * cell {
            return None;
        }
        if self.was_at_rest && moved.greatest < HYSTERESIS * still {
            return Some(Verdict::Still);
        }
        // Liquid that was at rest and is free to slide can only be paid by the grid's ripple in the energy.
        let is_paid = self.energy - step.energy(problem) > LEAST_PAID * moved.drag / elapsed;
        let is_fast = moved.greatest >= FASTEST_DRIFT * cell * relaxations.min(1.0);
        if is_fast
            || is_paid && !(self.was_at_rest && is_free)
            || self.is_ripening(problem, liquid, STILL * cell * relaxations)
        {
            return Some(Verdict::Moving);
        }
        (relaxations >= PATIENCE || is_free).then_some(Verdict::Adrift)
    }

    fn displacement(&self, problem: &Problem, liquid: &Shape) -> Displacement {
        let index = SegmentIndex::new(liquid.segments(), &problem.domain);
        let mut moved = Displacement::default();
        for Sample { point, length } in &self.samples {
            let Some(found) = index.nearest(*point, &problem.domain) else { continue };
            let distance = (polyline::nearest_on_segment(*point, found.ends) - *point).length();
            let normal = (found.ends[1] - found.ends[0]).turn_right().angle();
            moved.greatest = moved.greatest.max(distance);
            moved.drag +=
                length * problem.domain.girth(*point) * distance * distance / problem.vl.at(normal).mobility;
        }
        moved
    }

    /// Whether a drop or a bubble has grown or shrunk by more than `distance` all round.
    fn is_ripening(&self, problem: &Problem, liquid: &Shape, distance: f64) -> bool {
        let areas = enclosed_areas(problem, liquid);
        areas.len() != self.areas.len()
            || areas.iter().zip(&self.areas).any(|(now, then)| (now.sqrt() - then.sqrt()).abs() > distance)
    }
}

/// Whether all the contacts are on straight, parallel and like walls, so that nothing drives the liquid along them.
/// Its weight may, and so may its own hoop.
fn slides_freely(problem: &Problem, liquid: &Shape, slope: Vec2, cell: f64) -> bool {
    let contacts = Contact::all_of(liquid.curves(), &problem.domain);
    let beside = contacts.iter().flat_map(|contact| [-cell, cell].map(|distance| contact.advanced(distance)));
    let sites: Vec<Site> = beside.map(|place| problem.site(place)).collect();
    let are_alike = |a: &Site, b: &Site| {
        (a.normal - b.normal).sin().abs() < 1e-9
            && (a.wetting_cost - b.wetting_cost).abs() <= 1e-9 * a.wetting_cost.abs()
    };
    let is_level = sites.first().map_or(slope == Vec2::ZERO, |site| {
        Vec2::from_angle(site.normal).cross(slope).abs() <= 1e-9 * slope.length()
    });
    is_level && !problem.domain.is_round() && sites.iter().all(|site| are_alike(site, &sites[0]))
}
