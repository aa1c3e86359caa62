//! The lengths that `grid` stands for. All follow the liquid's own size, and shrink as the nodes grow in number.

use std::f64::consts::PI;

use crate::geometry::Curve;
use crate::physics::{Motion, Problem};

/// A film counts as no longer than this many times its thickness, so that its edges are resolved. A half disc
/// is 6 times as long as it is thick, and one at 10° is 34 times.
const MOST_SLENDER: f64 = 20.0;
/// The share of a half disc's nodes that a straight curve of its length gets.
const STRAIGHT_SHARE: f64 = 0.5;
/// A corner is rounded by edges this many times shorter than a drop's.
const CORNER_REFINEMENT: f64 = 16.0;
/// A substep's error of first order, in sizes of the liquid over nodes². So substeps shorten with the edges,
/// and the error in time is of second order like that in space.
const TIME_ERROR: f64 = 3.0;
/// Liquid is at rest within this distance of it, in thicknesses over nodes². With 400 nodes that is 2e-5 of a half
/// disc's radius, which is about the polygon's own error.
const REST: f64 = 5.0;
/// A crystal's softest modes, which lie among its missing orientations, take hundreds of steps of Newton's method to
/// relax. With 1 here, one random crystal in ten moves on after its rest, by up to 1% of its area. A smooth tension needs
/// no such margin, and its nodes' sliding would never get within it.
const STEPS_TO_REST_WITH_FACETS: f64 = 100.0;

/// The share of the time so far that a substep of diffusion may last, times the nodes. At the default grid a ripple's rate is then right to 0.2%, however seldom it is reported.
const SUBSTEP_SHARE: f64 = 10.0;
/// An error in timing does no harm if it is under this share of the time so far, times the square of that: 2.5e-5 at the default grid.
const HARMLESS_DELAY: f64 = 0.01;
/// A speck counts as no smaller than this share of the square root of all the area, or it would be followed down to
/// the rounding of the walls.
const LEAST_SIZE: f64 = 0.03;
/// Diffusion smooths so strongly that it is as accurate with this share of the nodes.
const SHARE_FOR_DIFFUSION: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
pub struct Scales {
    /// The length of all the curves.
    pub perimeter: f64,
    /// The area of the scarcer fluid, over that.
    pub thickness: f64,
    /// That of the half disc whose bend counts as usual.
    pub usual_length: f64,
    /// That half disc's edge.
    pub usual_edge: f64,
    /// The edge where there is no bend.
    pub straight_edge: f64,
    /// No finer detail is kept.
    pub finest: f64,
    /// How far a substep may misplace the interface.
    pub tolerance: f64,
    /// How far from rest the interface may be, and still count as at rest.
    pub at_rest: f64,
    /// How many steps of Newton's method must together stay within that.
    pub steps_to_rest: f64,
    /// Of the time so far, which a substep of diffusion may last. Zero under curvature.
    pub share_of_time: f64,
}

impl Scales {
    /// `area` is what the curves hold now, and `start_area` what all the liquid had at the start.
    pub fn new(curves: &[Curve], area: f64, start_area: f64, problem: &Problem, nodes: f64) -> Self {
        let domain = &problem.domain;
        let scarcer = |area: f64| area.min(domain.fluid_area() - area).max(f64::MIN_POSITIVE);
        // Under diffusion the curves may be those of one island among many.
        let (area, least_size) = match problem.motion {
            Motion::Curvature => (scarcer(area).max(scarcer(start_area)), 0.0),
            Motion::Diffusion => (scarcer(area), LEAST_SIZE * scarcer(start_area).sqrt()),
        };
        // So that a last drop or bubble can vanish, where no area is kept.
        let perimeter = curves.iter().map(Curve::length).sum::<f64>().max(area.sqrt());
        let thickness = area / perimeter;
        let longest = curves.iter().map(Curve::length).fold(area.sqrt().max(least_size), f64::max);
        // A film's rim gets the same nodes however long the film is, and so does an island however many there are.
        let (nodes, length) = match problem.motion {
            Motion::Curvature => (nodes, perimeter),
            Motion::Diffusion => (SHARE_FOR_DIFFUSION * nodes, longest),
        };
        let size = length.min(MOST_SLENDER * thickness).max(least_size);
        let usual_length = if problem.motion.is_curvature() { length } else { size };
        Self {
            perimeter,
            thickness,
            usual_length,
            usual_edge: usual_length / nodes,
            straight_edge: length / (STRAIGHT_SHARE * nodes),
            finest: size / (CORNER_REFINEMENT * nodes),
            tolerance: TIME_ERROR * size / (nodes * nodes),
            share_of_time: if problem.motion.is_curvature() { 0.0 } else { SUBSTEP_SHARE / nodes },
            at_rest: REST * thickness / (nodes * nodes),
            steps_to_rest: if problem.vl.sharp_shape().is_some() { STEPS_TO_REST_WITH_FACETS } else { 1.0 },
        }
    }

    /// Where the curve bends so.
    pub fn edge_for(&self, curvature: f64) -> f64 {
        let for_bending = (1.0 - STRAIGHT_SHARE) * (curvature * self.usual_length / PI).powi(2).cbrt();
        self.usual_edge / (self.usual_edge / self.straight_edge + for_bending)
    }

    /// How far curves may run into each other, or into a wall, before they are joined.
    pub fn deepest_cut(&self) -> f64 {
        0.5 * self.finest
    }

    /// Whether the interface has sunk too far into a wall, over this width.
    ///
    /// A diffusing film's flat valley sinks so slowly that each 1% of the thickness is 5% of the time. A sharp neck must
    /// cut deeper, or its two contacts would be joined again at once. That costs energy until they have relaxed, so it
    /// must not be what a step ends with.
    pub fn is_cut_late(&self, depth: f64, width: f64, ends_step: bool) -> bool {
        depth > 0.05 * self.finest && width > if ends_step { 0.0 } else { 8.0 * self.finest }
    }

    /// The share of its move by which a node may be misplaced besides. After a film breaks, its tips run back in a
    /// tiny share of the time so far, and such an error only makes them early or late by less still.
    pub fn share_of_move(&self, time: f64, dt: f64) -> f64 {
        let harmless_delay = HARMLESS_DELAY * self.share_of_time.powi(2) * time;
        (harmless_delay / dt).min(self.share_of_time)
    }

    /// Contacts come no nearer to each other than this, so that their order along a wall is never in doubt.
    pub fn least_gap(&self) -> f64 {
        0.25 * self.finest
    }
}
