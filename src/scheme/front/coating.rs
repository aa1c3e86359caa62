//! The film that coats a wall where there is no contact angle.
//!
//! Where the flow presses it against the wall, it has no thickness. The nodes then leave it out: the rest of the
//! interface meets the wall at 0° or 180°, and the film is added only to what is reported. It may still lift
//! somewhere, as in a hollow. So from time to time it is given a little thickness and nodes of its own, and what
//! is pressed back is cut away again.

use crate::geometry::{Contact, Curve, Place, Planar, Surface, Vec2};
use crate::physics::Problem;
use crate::physics::contact::Wetting;
use crate::scheme::film::{self, Station};
use crate::scheme::{EventKind, Findings};

/// At a sharp corner, a film's surface lies at most this many thicknesses from the wall.
const LONGEST_MITRE: f64 = 4.0;

/// The curves with a film wherever one leads on from a contact. `None` if there is none.
pub fn coated(curves: &[Curve], problem: &Problem, thickness: f64) -> Option<Vec<Curve>> {
    let stations = |from: Place, distance: f64| stations(problem, from, distance, thickness);
    let laid = film::lay(curves.to_vec(), problem, &stations);
    (laid != curves).then_some(laid)
}

/// Records that films have spread from the contacts of `bare`, if they have joined any two of them.
pub fn record_spread(
    bare: &[Curve],
    coated: &[Curve],
    problem: &Problem,
    time: f64,
    findings: &mut Findings,
) {
    let contacts = Contact::all_of(bare, &problem.domain);
    let joins = contacts.len().saturating_sub(Contact::all_of(coated, &problem.domain).len()) / 2;
    let with_kind = |contact: &Contact| match Wetting::at(&problem.vl, problem.site(contact.place)) {
        Wetting::Partial => None,
        Wetting::Complete => Some((EventKind::Merge, contact.point)),
        Wetting::None => Some((EventKind::LiftOff, contact.point)),
    };
    for (kind, point) in contacts.iter().filter_map(with_kind).step_by(2).take(joins) {
        findings.record(time, kind, problem.domain.wrap(point));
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
