//! Places where the kernel, centred on the interface, sees more than that one stretch of it.
//!
//! It would close a gap or break a neck there, whatever the law of motion says, so the substep must be shorter.

use std::f64::consts::PI;

use crate::geometry::polyline::Segment;
use crate::geometry::{
    Contact, Curve, Field, Planar, SegmentIndex, Shape, Vec2, WallContacts, Way, box_round, polyline,
    sorted_by,
};
use crate::physics::Problem;
use crate::scheme::filter::{Drive, Substep};
use crate::scheme::watch::{GAP_LENGTH, Gap};

/// The outline is probed at every so many of its points, which are about a cell apart.
const PROBE_SPACING: usize = 3;
/// In cells. A gap is felt from this far beyond the kernel's reach: the tracer reads nodes a cell into it, and their
/// medians are at a level that lies as far out from the other side.
const MARGIN: f64 = 2.0;
/// In cells. A gap is watched from this width on, which is well before the least kernel spans it.
const LEAST_SIGHT: f64 = 10.0;
/// Two stretches face each other if they are within 25° of parallel. Any wider, and they are the sides of a corner.
const FACING: f64 = 0.9;
/// Chord over arc, for a wall that turns by 50°.
const STRAIGHT_ENOUGH: f64 = 0.97;
/// Curvature is measured from points this many cells to each side.
const CHORD: f64 = 4.0;
/// A square of about the radius R rounds off at this many times m·s/R², and few shapes relax faster.
const RELAXATION: f64 = 15.0;

/// A point of the outline, by its curve and its index there.
#[derive(Clone, Copy)]
struct Vertex {
    curve: usize,
    index: usize,
}

/// A look along the normal that has ended in the wrong fluid.
#[derive(Clone, Copy)]
struct Probe {
    from: Vertex,
    /// +1 if it looks outward, across vapour; −1 if inward.
    side: f64,
    ray: Segment,
}

/// A probe, up to a stretch of the interface that faces it.
#[derive(Clone, Copy)]
struct Narrows {
    probe: Probe,
    to: Vertex,
    middle: Vec2,
    width: f64,
}

#[derive(Default)]
pub struct Crowding {
    /// The narrowest place of each gap.
    narrows: Vec<Narrows>,
    sees_through_solid: bool,
    /// The widest gap that the kernel feels.
    span: f64,
    cell: f64,
}

impl Crowding {
    pub fn of(substep: &Substep, level_set: &Field) -> Self {
        let (domain, cell) = (&substep.problem.domain, substep.grid.spacing());
        let span = (substep.stencil.reach + MARGIN) * cell;
        let sight = span.max(LEAST_SIGHT * cell);
        let mut probes = probes(substep, level_set, span);
        let sees_through_solid = probes.iter().any(|probe| domain.wall_crossings(probe.ray).len() > 1);
        if sight > span {
            probes.extend(self::probes(substep, level_set, sight));
        }
        Self { narrows: narrows(substep, probes), sees_through_solid, span, cell }
    }

    pub fn is_clear(&self) -> bool {
        !self.sees_through_solid && self.narrows.iter().all(|own| own.width > self.span)
    }

    pub fn gaps(&self, problem: &Problem, liquid: &Shape, drive: &Drive) -> Vec<Gap> {
        let push_at = |at: Vertex| drive.at(at.curve, liquid.curves()[at.curve].points[at.index]);
        let speed_at =
            |at: Vertex| outward_speed(problem, &liquid.curves()[at.curve], at.index, push_at(at), self.cell);
        let gap = |own: &Narrows| {
            let radius = (liquid.area() / PI).sqrt().min(problem.vl.mean_tension() / push_at(own.to).abs());
            Gap {
                middle: own.middle,
                width: own.width,
                speed: own.probe.side * (speed_at(own.probe.from) + speed_at(own.to)),
                duration: radius * radius / (RELAXATION * problem.vl.mean_diffusivity()),
                is_spanned: own.width <= self.span,
            }
        };
        self.narrows.iter().map(gap).collect()
    }
}

/// Whether two contacts that lean away from each other face each other across a short, nearly straight stretch of wall.
/// Their ghosts meet under it, so the kernel would draw them together from twice as far as a gap in the open.
pub fn are_ghosts_meeting(substep: &Substep, wall: &WallContacts) -> bool {
    let (curves, cell) = (substep.liquid.curves(), substep.grid.spacing());
    let span = 2.0 * (substep.stencil.reach + MARGIN) * cell;
    wall.contacts.iter().enumerate().any(|(k, contact)| {
        let next = wall.neighbour(k, Way::Forward);
        let (other, width) = (&wall.contacts[next.index], next.arc_length - contact.place.arc_length);
        let across = other.point + next.shift - contact.point;
        // The two ends of a small drop are no gap.
        let is_long = |own: &Contact| curves[own.curve].length() > 1.5 * PI * span;
        let heading = |own: &Contact| {
            polyline::at_intervals(own.path(curves), CHORD * cell).nth(1).unwrap_or(own.point) - own.point
        };
        width < span
            && across.length() > STRAIGHT_ENOUGH * width
            && is_long(contact)
            && is_long(other)
            && heading(contact).dot(across) < 0.0
            && heading(other).dot(across) > 0.0
    })
}

/// Those of this length that end in the wrong fluid.
fn probes(substep: &Substep, level_set: &Field, length: f64) -> Vec<Probe> {
    let mut probes = Vec::new();
    for (curve, own) in substep.liquid.curves().iter().enumerate() {
        for index in (1..own.points.len() - 1).step_by(PROBE_SPACING) {
            let (point, outward) = (own.points[index], own.area_gradient(index).unit());
            for side in [1.0, -1.0] {
                let tip = point + outward * (side * length);
                if f64::from(level_set.at(substep.grid.nearest(tip))) * side > 0.0 {
                    probes.push(Probe { from: Vertex { curve, index }, side, ray: [point, tip] });
                }
            }
        }
    }
    probes
}

/// The narrowest place of each gap that the probes cross.
fn narrows(substep: &Substep, mut probes: Vec<Probe>) -> Vec<Narrows> {
    let (domain, curves) = (&substep.problem.domain, substep.liquid.curves());
    probes.retain(|probe| domain.wall_crossings(probe.ray).is_empty());
    if probes.is_empty() {
        return Vec::new();
    }
    let segments = SegmentIndex::new(substep.liquid.segments(), domain);
    let mut starts = Vec::new();
    for (curve, own) in curves.iter().enumerate() {
        starts.extend((0..own.points.len() - 1).map(|index| Vertex { curve, index }));
    }
    let mut all = Vec::new();
    for probe in probes {
        let [from, tip] = probe.ray;
        segments.overlapping(box_round(probe.ray, 0.0), domain, &mut |found| {
            let facing = -probe.side * (tip - from).unit().cross((found.ends[1] - found.ends[0]).unit());
            if facing > FACING && polyline::cross(probe.ray, found.ends) {
                let far_side = from.lerp(tip, polyline::fraction_at_line(probe.ray, found.ends));
                let (middle, width) = (from.lerp(far_side, 0.5), (far_side - from).length());
                all.push(Narrows { probe, to: starts[found.index], middle, width });
            }
        });
    }
    // The two sides of a round drop or bubble are no gap.
    let lengths: Vec<f64> = curves.iter().map(Curve::length).collect();
    all.retain(|own| own.to.curve != own.probe.from.curve || lengths[own.to.curve] > 1.5 * PI * own.width);

    let mut narrowest: Vec<Narrows> = Vec::new();
    for own in sorted_by(&all, |own| own.width) {
        let distance =
            |other: &Narrows| (domain.nearest_image(other.middle, own.middle) - own.middle).length();
        if narrowest.iter().all(|other| distance(other) > GAP_LENGTH * substep.grid.spacing()) {
            narrowest.push(own);
        }
    }
    narrowest
}

/// V = m·(μ − p). `push` is μ less the potential.
fn outward_speed(problem: &Problem, curve: &Curve, index: usize, push: f64, cell: f64) -> f64 {
    let (point, points) = (curve.points[index], &curve.points);
    // A closed curve is followed on past its ends.
    let lap = if curve.closed { &points[..] } else { &[] };
    let onward = points[index..].iter().copied().chain(lap.iter().map(|&own| own + curve.displacement()));
    let back =
        points[..=index].iter().rev().copied().chain(lap.iter().rev().map(|&own| own - curve.displacement()));
    let after = polyline::at_intervals(onward, CHORD * cell).nth(1).unwrap_or(curve.last());
    let before = polyline::at_intervals(back, CHORD * cell).nth(1).unwrap_or(curve.first());
    let curvature = 2.0 * (point - before).angle_to(after - point) / (after - before).length();
    let theta = (after - before).turn_right().angle();
    let interface = problem.vl.at(theta);
    interface.mobility * (push - interface.stiffness * curvature - problem.hoop_pressure(point, theta, cell))
}
