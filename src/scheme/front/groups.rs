//! Steps the bodies of a film apart from each other.
//!
//! Under diffusion, bodies act on each other only by touching. So each takes its own substeps, and an island that
//! has been shed is not held to those of the edge that is shedding the next. The work then grows with a film's
//! length, and not with its square. Bodies that turn out to come near each other are stepped again, as one group.

use kurbo::Rect;

use super::{Front, FrontHistory, NODES_PER_ROUND};
use crate::error::Stop;
use crate::geometry::{Curve, Domain, Shape, Span, Tangled, box_round, sorted_by};
use crate::physics::Problem;
use crate::scheme::{Advanced, Event, Findings, Memory, StepUnderWay};

/// Between two meetings of all groups, the busiest does as much work as this many substeps of them all.
const WORK_BETWEEN_MEETINGS: usize = 16;
/// A curve's box is widened by this share of its height and its width, whichever is less.
const MARGIN: f64 = 0.002;

struct Group {
    /// By index.
    curves: Vec<usize>,
    /// The box round all the places that they have been in.
    range: Rect,
    /// `None` until it has been stepped.
    moved: Option<StepUnderWay>,
}

/// Does a stretch of the step's work.
pub fn advance(front: &Front, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
    let (domain, curves) = (&problem.domain, step.liquid.curves());
    let mut histories = std::mem::take(&mut step.memory.front.of_curves);
    histories.resize(curves.len(), step.memory.front.clone());
    let pace = |group: &Group| busiest(group, &histories).pace.next_substep.unwrap_or(0.0);

    let mut groups = joined(one_for_each_body(step, domain), domain);
    if let [all] = &groups[..] {
        step.memory.front = busiest(all, &histories).clone();
        return front.take_round(problem, step);
    }
    let leader =
        (0..groups.len()).min_by(|&a, &b| pace(&groups[a]).total_cmp(&pace(&groups[b]))).unwrap_or(0);
    groups.swap(0, leader);
    let nodes: usize = curves.iter().map(|curve| curve.points.len()).sum();
    let mut rounds = (WORK_BETWEEN_MEETINGS * nodes).div_ceil(NODES_PER_ROUND);
    // The time that is left of the step when they meet. The leader sets it.
    let mut left = 0.0;
    while groups.iter().any(|group| group.moved.is_none()) {
        for group in groups.iter_mut().filter(|group| group.moved.is_none()) {
            let mut own = part_of(step, group, busiest(group, &histories), left, domain)
                .map_err(|Tangled| Stop::Stalled)?;
            while own.remaining > 0.0 && rounds > 0 {
                front.take_round(problem, &mut own)?;
                // A contact may have run through a hollow in the wall, where no curve is left to show it.
                let wetted = own.liquid.wet_spans().iter().map(|span| wetted_range(span, domain));
                for range in own.liquid.curves().iter().map(range_of).chain(wetted) {
                    group.range = union(group.range, range, domain);
                }
                rounds -= 1;
            }
            (left, rounds) = (left.max(own.remaining), usize::MAX);
            group.moved = Some(own);
        }
        groups = joined(groups, domain);
    }
    step.remaining = left;
    gather(groups.into_iter().filter_map(|group| group.moved).collect(), step, domain)
        .map_err(|Tangled| Stop::Stalled)
}

/// The history of the group's curve that takes the shortest substeps.
fn busiest<'a>(group: &Group, histories: &'a [FrontHistory]) -> &'a FrontHistory {
    let own = group.curves.iter().map(|&curve| &histories[curve]);
    own.fold(
        &histories[group.curves[0]],
        |a, b| if b.pace.next_substep < a.pace.next_substep { b } else { a },
    )
}

fn one_for_each_body(step: &StepUnderWay, domain: &Domain) -> Vec<Group> {
    let mut groups: Vec<Option<Group>> = (0..step.bodies.list().len().max(1)).map(|_| None).collect();
    for (index, (curve, owner)) in step.liquid.curves().iter().zip(step.bodies.owners()).enumerate() {
        let range = range_of(curve);
        let group = groups[owner.body].get_or_insert(Group { curves: Vec::new(), range, moved: None });
        group.curves.push(index);
        group.range = union(group.range, range, domain);
    }
    groups.into_iter().flatten().collect()
}

fn range_of(curve: &Curve) -> Rect {
    let first = Rect::from_points(curve.first().to_point(), curve.last().to_point());
    let tight = curve.points.iter().fold(first, |all, point| all.union_pt(point.to_point()));
    let margin = MARGIN * tight.width().min(tight.height());
    tight.inflate(margin, margin)
}

fn wetted_range(span: &Span, domain: &Domain) -> Rect {
    let wall = domain.wall(span.wall);
    let ends = box_round([span.from, span.to].map(|end| wall.point_at(end)), 0.0);
    wall.vertices_between(span.from, span.to).fold(ends, |all, (_, vertex)| all.union_pt(vertex.to_point()))
}

/// The periodic image of `other` that is nearest to `own`.
fn beside(own: Rect, other: Rect, domain: &Domain) -> Rect {
    other + domain.shift_towards(other.center().to_vec2(), own.center().to_vec2())
}

fn union(own: Rect, other: Rect, domain: &Domain) -> Rect {
    own.union(beside(own, other, domain))
}

/// Makes one of any that overlap, and that one is yet to be stepped.
fn joined(groups: Vec<Group>, domain: &Domain) -> Vec<Group> {
    let mut apart: Vec<Group> = Vec::new();
    for mut group in groups {
        while let Some(index) =
            apart.iter().position(|other| group.range.overlaps(beside(group.range, other.range, domain)))
        {
            let Group { mut curves, range, .. } = apart.remove(index);
            curves.extend(group.curves);
            group = Group { curves, range: union(range, group.range, domain), moved: None };
        }
        apart.push(group);
    }
    apart
}

/// The step of one group alone, which ends when `left` of the whole step is still to go.
fn part_of(
    step: &StepUnderWay,
    group: &Group,
    history: &FrontHistory,
    left: f64,
    domain: &Domain,
) -> Result<StepUnderWay, Tangled> {
    let curves = group.curves.iter().map(|&curve| step.liquid.curves()[curve].clone()).collect();
    let liquid = Shape::bounded_by(curves, domain)?;
    Ok(StepUnderWay {
        bodies: step.bodies.bounded_by(&group.curves).moved(&liquid, domain),
        liquid,
        memory: Memory { front: history.clone(), ..Memory::default() },
        findings: Findings::default(),
        goal: step.goal,
        end: step.end - left,
        remaining: step.remaining - left,
        relief: None,
    })
}

/// Makes the step's liquid that of its parts.
fn gather(parts: Vec<StepUnderWay>, step: &mut StepUnderWay, domain: &Domain) -> Result<(), Tangled> {
    let bodies = step.bodies.replaced_by(parts.iter().map(|part| &part.bodies));
    step.findings.at_rest = parts.iter().all(|part| part.findings.at_rest);
    let (mut curves, mut events) = (Vec::new(), Vec::<Event>::new());
    for part in parts {
        curves.extend(part.liquid.into_curves());
        step.memory.front.of_curves.resize(curves.len(), part.memory.front);
        events.extend(part.findings.events);
        part.findings.doubts.into_iter().for_each(|doubt| step.findings.doubt(doubt));
    }
    step.findings.events.extend(sorted_by(&events, |event| event.time));
    step.liquid = Shape::bounded_by(curves, domain)?;
    step.bodies = bodies.moved(&step.liquid, domain);
    Ok(())
}
