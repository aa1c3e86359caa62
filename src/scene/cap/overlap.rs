//! Caps that overlap are enlarged alike, until their union holds the sum of their amounts.

use super::Fitted;
use super::surroundings::body_holding;
use crate::geometry::{Bodies, Patch, Shape, combine, just_left_of};
use crate::scene::StartDoubt;
use crate::scene::root::{LOOSEST_TOLERANCE, parameter_for};

/// Says so if any caps overlap.
pub fn make_up(caps: &mut [Fitted]) -> Option<StartDoubt> {
    let mut first_x = None;
    // Caps that have grown may reach others, but each round joins at least two.
    let mut count = caps.len();
    while count > 1 {
        let groups = groups(caps);
        if groups.len() >= count {
            break;
        }
        count = groups.len();
        for group in groups.iter().filter(|group| group.len() > 1) {
            first_x.get_or_insert(caps[group[0]].site.x);
            let members: Vec<Fitted> = group.iter().map(|&index| caps[index]).collect();
            // The amount of a trimmed cap jumps where it spills over its wall, and may jump past what is due.
            let untrimmed: Vec<Fitted> =
                members.iter().map(|&cap| Fitted { is_trimmed: false, ..cap }).collect();
            let members = enlarged(&members).or_else(|| enlarged(&untrimmed)).unwrap_or(members);
            group.iter().zip(members).for_each(|(&index, cap)| caps[index] = cap);
        }
    }
    let x = first_x?;
    let share = held_by(caps, 1.0) / due_to(caps);
    Some(if share < 1.0 - LOOSEST_TOLERANCE {
        StartDoubt::CapsFallShort { share }
    } else {
        StartDoubt::CapsOverlap { x }
    })
}

/// The indices of the caps that share bodies of their union. There is at least one cap.
fn groups(caps: &[Fitted]) -> Vec<Vec<usize>> {
    let (domain, union) = (caps[0].site.room.domain, union_of(caps, 1.0));
    let bodies = Bodies::of(&union, domain);
    // Each cap is labelled with one cap of its group, and each body with the first cap that is found in it.
    let (mut labels, mut first_caps) = (Vec::from_iter(0..caps.len()), vec![None; bodies.list().len()]);
    for (index, cap) in caps.iter().enumerate() {
        for curve in cap.liquid().curves() {
            let inside = domain.wrap(just_left_of(&curve.points));
            let Some(body) = body_holding(inside, &bodies, &union) else { continue };
            let (from, to) = (labels[index], labels[*first_caps[body].get_or_insert(index)]);
            labels.iter_mut().filter(|label| **label == from).for_each(|label| *label = to);
        }
    }
    let mut groups = vec![Vec::new(); caps.len()];
    labels.iter().enumerate().for_each(|(index, &label)| groups[label].push(index));
    groups.retain(|group| !group.is_empty());
    groups
}

/// `None` if there is no room for the sum of their amounts.
fn enlarged<'a>(caps: &[Fitted<'a>]) -> Option<Vec<Fitted<'a>>> {
    let largest =
        caps.iter().map(|cap| cap.family.largest(cap.site.room) / cap.parameter).reduce(f64::max)?;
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
