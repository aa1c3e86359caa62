//! Caps that overlap are enlarged alike, until their union holds the sum of their amounts.

use super::Fitted;
use super::surroundings::body_holding;
use crate::error::{Error, Result};
use crate::geometry::{Bodies, Patch, Shape, combine, just_left_of};
use crate::scene::StartDoubt;
use crate::scene::root::{LOOSEST_TOLERANCE, parameter_for};

/// Says so if any caps overlap.
pub fn make_up(caps: &mut [Fitted]) -> Result<Option<StartDoubt>> {
    let mut doubt = None;
    // Caps that have grown may reach others, but each round joins at least two.
    let mut count = caps.len();
    while count > 1 {
        let groups = groups(caps);
        if groups.len() >= count {
            break;
        }
        count = groups.len();
        for group in groups.iter().filter(|group| group.len() > 1) {
            doubt.get_or_insert(StartDoubt::CapsOverlap { x: caps[group[0]].site.x });
            let members: Vec<Fitted> = group.iter().map(|&index| caps[index]).collect();
            // The amount of a trimmed cap jumps where it spills over its wall, and may jump past what is due.
            let untrimmed =
                || members.iter().map(|&cap| Fitted { is_trimmed: false, ..cap }).collect::<Vec<_>>();
            let members = enlarged(&members).or_else(|| enlarged(&untrimmed())).ok_or_else(no_room)?;
            group.iter().zip(members).for_each(|(&index, cap)| caps[index] = cap);
        }
    }
    let is_short = caps.len() > 1 && held_by(caps, 1.0) < (1.0 - LOOSEST_TOLERANCE) * due_to(caps);
    if is_short { Err(no_room()) } else { Ok(doubt) }
}

fn no_room() -> Error {
    Error::input(
        "drops",
        "the caps overlap, and there is no room for them all; make them smaller, or move them apart",
    )
}

/// The indices of the caps in each body of their union. There is at least one cap.
fn groups(caps: &[Fitted]) -> Vec<Vec<usize>> {
    let (domain, union) = (caps[0].site.room.domain, union_of(caps, 1.0));
    let bodies = Bodies::of(&union, domain);
    let (mut groups, mut lone) = (vec![Vec::new(); bodies.list().len()], Vec::new());
    for (index, cap) in caps.iter().enumerate() {
        let inside = cap.liquid().curves().first().map(|curve| domain.wrap(just_left_of(&curve.points)));
        match inside.and_then(|point| body_holding(point, &bodies, &union)) {
            Some(body) => groups[body].push(index),
            None => lone.push(vec![index]),
        }
    }
    groups.retain(|group| !group.is_empty());
    [groups, lone].concat()
}

fn enlarged<'a>(caps: &[Fitted<'a>]) -> Option<Vec<Fitted<'a>>> {
    let largest =
        caps.iter().map(|cap| cap.family.largest(cap.site.room) / cap.parameter).reduce(f64::min)?;
    let factor = parameter_for(due_to(caps), 1.0, largest, |factor| held_by(caps, factor))?;
    Some(caps.iter().map(|cap| cap.times(factor)).collect())
}

fn due_to(caps: &[Fitted]) -> f64 {
    caps.iter().map(|cap| cap.site.amount).sum()
}

fn held_by(caps: &[Fitted], factor: f64) -> f64 {
    union_of(caps, factor).amount(caps[0].site.room.domain)
}

/// With each cap's parameter times `factor`.
fn union_of(caps: &[Fitted], factor: f64) -> Shape {
    let patches: Vec<Patch> = caps.iter().map(|cap| cap.times(factor).patch()).collect();
    combine(&patches, caps[0].site.room.domain, caps[0].spacing).unwrap_or_default()
}
