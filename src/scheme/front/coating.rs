//! The film that coats a wall where there is no contact angle.
//!
//! Where the flow presses it against the wall, it has no thickness. The nodes then leave it out: the rest of the
//! interface meets the wall at 0° or 180°, and the film is added only to what is reported. It may still lift
//! somewhere, as in a hollow. So from time to time it is given a little thickness and nodes of its own, and what
//! is pressed back is cut away again.
//!
//! Under diffusion there is no such film. It would carry matter as well as any other surface, and join all the bodies.

use serde::{Deserialize, Serialize};

use super::conditions::Conditions;
use super::tracker::Tracker;
use crate::geometry::{Contact, Curve, Place, Planar, Shape, Surface, Tangled, Vec2};
use crate::physics::contact::Wetting;
use crate::physics::{Liquid, Problem};
use crate::scheme::film::{self, Station};
use crate::scheme::{Doubt, EventKind, StepUnderWay};

/// A film that is pressed to its wall is reported this thick, as a share of the liquid's thickness. Its area
/// is then below what rounding loses.
const PRESSED_THICKNESS: f64 = 1e-10;
/// But never so thin that rounding could bury it.
const LEAST_THICKNESS: f64 = 1e-13;
/// It is given this thickness, as a share of the finest detail, to see where it lifts.
const TRIAL_THICKNESS: f64 = 0.03;
/// That is done again whenever the energy has changed by this share of the interface's.
const CHANGE_BETWEEN_TRIALS: f64 = 0.05;
/// A rise in energy by this share of the interface's is more than a trial makes, so a film has been lost.
const RISE_ON_LOSS: f64 = 1e-3;
/// At a sharp corner, a film's surface lies at most this many thicknesses from the wall.
const LONGEST_MITRE: f64 = 4.0;

/// What is known of the films that are pressed to walls.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Films {
    pub uncoated: Option<Vec<Curve>>,
    /// The energies between which no trial is due. `None` if one is due at once.
    no_trial: Option<(f64, f64)>,
}

/// Whether any contact leads on into a film, or did when the liquid was last reported.
pub fn has_films(tracker: &Tracker, step: &StepUnderWay) -> bool {
    let problem = tracker.conditions.problem;
    let has_no_angle =
        |contact: &Contact| Wetting::at(&problem.vl, problem.site(contact.place)) != Wetting::Partial;
    let is_at_start = step.memory.front.pace.next_substep.is_none();
    step.memory.front.films.uncoated.is_some()
        || is_at_start
            && problem.motion.is_curvature()
            && Contact::all_of(&tracker.curves, &problem.domain).iter().any(has_no_angle)
}

/// Gives the pressed films thickness and nodes, if a trial is due.
pub fn try_lifting(tracker: &mut Tracker, step: &mut StepUnderWay) {
    if !has_films(tracker, step) {
        return;
    }
    let (Conditions { problem, scales, time, .. }, history) = (&tracker.conditions, &mut step.memory.front);
    let is_at_start = history.pace.next_substep.is_none();
    let energy = problem.energy(&step.liquid, &step.bodies, *time);
    if history.films.no_trial.is_some_and(|(least, greatest)| (least..=greatest).contains(&energy)) {
        return;
    }
    let Some(coated) = coated(&tracker.curves, problem, TRIAL_THICKNESS * scales.finest) else { return };
    let change = CHANGE_BETWEEN_TRIALS * problem.vl.energy(&step.liquid, &problem.domain);
    history.films.no_trial = Some((energy - change, energy + change));
    if is_at_start {
        record_spread(&coated, problem, step);
    }
    // A film that does not fit, as in a crevice, stays pressed to the wall until the next trial.
    _ = tracker.adopt(coated);
}

/// Makes `liquid`, with its pressed films, the step's.
pub fn report(mut liquid: Liquid, tracker: &Tracker, step: &mut StepUnderWay) -> Result<(), Tangled> {
    let Conditions { problem, scales, time, .. } = tracker.conditions;
    if !problem.motion.is_curvature() {
        step.findings.film_thickness = 0.0;
        step.hold(liquid);
        doubt_contacts_without_angle(problem, step);
        return Ok(());
    }
    // The film of a trial may not have been pressed back yet.
    step.findings.film_thickness = 2.0 * TRIAL_THICKNESS * scales.finest;
    let (domain, films) = (&problem.domain, &mut step.memory.front.films);
    let had_films = films.uncoated.take().is_some();
    let thickness = (PRESSED_THICKNESS * scales.thickness).max(LEAST_THICKNESS);
    if let Some(coated) = coated(liquid.shape.curves(), problem, thickness) {
        let uncoated = liquid.shape.into_curves();
        liquid = Liquid::following(&liquid.bodies, &uncoated, Shape::bounded_by(coated, domain)?, domain);
        films.uncoated = Some(uncoated);
    }
    let rise = || {
        problem.energy(&liquid.shape, &liquid.bodies, time) - problem.energy(&step.liquid, &step.bodies, time)
    };
    let is_dosed = liquid.bodies.dose != step.bodies.dose;
    if had_films && !is_dosed && rise() > RISE_ON_LOSS * problem.vl.energy(&liquid.shape, domain) {
        step.findings.doubt(Doubt::LostFilm { time: step.time(), count: 1 });
    }
    step.hold(liquid);
    Ok(())
}

fn doubt_contacts_without_angle(problem: &Problem, step: &mut StepUnderWay) {
    for contact in Contact::all_of(step.liquid.curves(), &problem.domain) {
        if Wetting::at(&problem.vl, problem.site(contact.place)) != Wetting::Partial {
            step.findings.doubt(Doubt::NoAngle { at: problem.domain.wrap(contact.point) });
        }
    }
}

/// The curves with a film wherever one leads on from a contact. `None` if there is none.
fn coated(curves: &[Curve], problem: &Problem, thickness: f64) -> Option<Vec<Curve>> {
    let stations = |from: Place, distance: f64| stations(problem, from, distance, thickness);
    let laid = film::lay(curves.to_vec(), problem, &stations);
    (laid != curves).then_some(laid)
}

/// Records that films have spread from the liquid's contacts, if they have joined any two of them.
fn record_spread(coated: &[Curve], problem: &Problem, step: &mut StepUnderWay) {
    let contacts = Contact::all_of(step.liquid.curves(), &problem.domain);
    let joins = contacts.len().saturating_sub(Contact::all_of(coated, &problem.domain).len()) / 2;
    let with_kind = |contact: &Contact| match Wetting::at(&problem.vl, problem.site(contact.place)) {
        Wetting::Partial => None,
        Wetting::Complete => Some((EventKind::Merge, contact.point)),
        Wetting::None => Some((EventKind::LiftOff, contact.point)),
    };
    for (kind, point) in contacts.iter().filter_map(with_kind).step_by(2).take(joins) {
        step.findings.record(step.time(), kind, problem.domain.wrap(point));
    }
}

/// One at each break of the wall, so that the film follows it exactly.
fn stations(problem: &Problem, from: Place, distance: f64, thickness: f64) -> Vec<Station> {
    /// Breaks that are closer than this are one.
    const APART: f64 = 1e-11;
    let (wall, breaks) = (problem.domain.wall(from.wall), problem.walls.breaks(from.wall));
    let (start, end) = (from.arc_length, from.arc_length + distance);
    let mut arc_lengths = vec![start.min(end)];
    for lap in wall.split_laps(start.min(end)).0 as i32..=wall.split_laps(start.max(end)).0 as i32 {
        for arc_length in breaks.iter().map(|own| own + f64::from(lap) * wall.length()) {
            if arc_length > arc_lengths[arc_lengths.len() - 1] + APART && arc_length < start.max(end) - APART
            {
                arc_lengths.push(arc_length);
            }
        }
    }
    arc_lengths.push(start.max(end));
    if distance < 0.0 {
        arc_lengths.reverse();
    }

    let last = arc_lengths.len() - 1;
    let middle_of = |stretch: usize| 0.5 * (arc_lengths[stretch] + arc_lengths[stretch + 1]);
    let normal_of = |stretch: usize| wall.direction(wall.locate(middle_of(stretch)).segment).turn_90();
    let station = |k: usize| {
        let (before, after) = (k.saturating_sub(1), k.min(last - 1));
        // A film runs on through a mirror, so it ends there with its thickness.
        let meets_mirror = wall.surface_at(middle_of(after)) == Surface::Mirror;
        let up_mirror = if meets_mirror { thickness.copysign(distance) } else { 0.0 };
        let bisector: Vec2 = (normal_of(before) + normal_of(after)).unit();
        Station {
            place: Place { arc_length: arc_lengths[k] + up_mirror, ..from },
            probe: Place { arc_length: middle_of(before), ..from },
            lift: bisector * (thickness / bisector.dot(normal_of(before)).max(1.0 / LONGEST_MITRE)),
        }
    };
    (0..=last).map(station).collect()
}
