//! How a contact point moves: along the wall, the way that it is pulled, unless a jump of the wall pins it.

use crate::error::Stop;
use crate::geometry::{Bracket, Contact, Planar, Vec2};
use crate::physics::contact::Wetting;
use crate::physics::{Problem, Site};

/// The wall is read this far to either side of a contact, to tell whether it sits on a jump. That is twice
/// the width to which a jump is known.
const PROBE: f64 = 2e-7;
/// Sites whose normals and wetting cosines together differ by more than this lie across a jump. At 1e-4 a
/// smooth floor counts as jumps, and the error on `sinusoid` is 90 times as large. At 0.3 a contact chatters
/// across a stripe whose cosine differs by 0.15.
const LEAST_JUMP: f64 = 0.02;

/// How a contact that is not pinned may move.
pub struct Sliding {
    /// Along the wall, towards the dry side.
    pub direction: Vec2,
    /// The wall's own pull that way: σ_VS − σ_LS.
    pub force: f64,
}

/// `None` if the wall on both sides pushes the contact back.
///
/// The interface leaves the wall along `heading`, and pulls on the contact with `tension`.
pub fn sliding(
    problem: &Problem,
    contact: &Contact,
    heading: Vec2,
    tension: Vec2,
) -> Result<Option<Sliding>, Stop> {
    let on = |site: Site| Sliding {
        direction: Vec2::from_angle(site.normal).turn_right() * contact.end.sign(),
        force: -site.wetting_cost,
    };
    let net_force = |site: Site| tension.dot(on(site).direction) + on(site).force;
    // A contact cannot pass round a corner if that would bury its interface.
    let is_open = |site: Site| heading.dot(Vec2::from_angle(site.normal)) > 0.0;

    let (ahead, behind) = (problem.site(contact.advanced(PROBE)), problem.site(contact.advanced(-PROBE)));
    let advances = net_force(ahead) > 0.0 && is_open(ahead);
    let recedes = net_force(behind) < 0.0 && is_open(behind);
    if !advances && !recedes && lie_across_jump(problem, ahead, behind) {
        return Ok(None);
    }
    let site = if advances { ahead } else { behind };
    match Wetting::at(&problem.vl, site) {
        Wetting::Partial => Ok(Some(on(site))),
        Wetting::Complete | Wetting::None => Err(Stop::NoContactAngle),
    }
}

/// Where a contact comes to when it advances by `distance`. It stops at a corner or at a stripe's edge,
/// where it may then be pinned.
pub fn slide(problem: &Problem, contact: &Contact, distance: f64) -> Vec2 {
    let site_after = |distance: f64| problem.site(contact.advanced(distance));
    let just_off = PROBE.copysign(distance);
    let (start, end) = (site_after(just_off), site_after(distance));
    if distance.abs() <= PROBE || !lie_across_jump(problem, start, end) {
        return end.point;
    }
    let is_before_jump = |distance: f64| !lie_across_jump(problem, start, site_after(distance));
    site_after(Bracket { holds: just_off, fails: distance }.halved(30, is_before_jump).holds).point
}

/// For two sites that are close together.
fn lie_across_jump(problem: &Problem, a: Site, b: Site) -> bool {
    let change_in_cosine = (a.wetting_cost - b.wetting_cost).abs() / problem.vl.at(a.normal).tension;
    (a.normal - b.normal).abs() + change_in_cosine > LEAST_JUMP
}
