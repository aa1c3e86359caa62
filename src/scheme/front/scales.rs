//! The lengths that `grid` stands for. All follow the liquid's own size, and shrink as the nodes grow in number.

use crate::geometry::Curve;
use crate::physics::Problem;

/// A film counts as no longer than this many times its thickness, so that its edges are resolved. A half disc
/// is 6 times as long as it is thick, and one at 10° is 34 times.
const MOST_SLENDER: f64 = 20.0;
/// A corner is rounded by edges this many times shorter than a drop's.
const CORNER_REFINEMENT: f64 = 16.0;
/// A substep's error of first order, in sizes of the liquid over nodes². So substeps shorten with the edges,
/// and the error in time is of second order like that in space.
const TIME_ERROR: f64 = 3.0;
/// Liquid is at rest if it would move less than this in a relaxation time, in thicknesses over nodes². With 400
/// nodes, a half disc is then within 2e-5 of its radius from rest. It falls no faster than the polygon's own
/// errors, or the evening out of the nodes would count as motion.
const REST: f64 = 160.0;

#[derive(Clone, Copy, Debug)]
pub struct Scales {
    /// The length of all the curves.
    pub perimeter: f64,
    /// The area of the scarcer fluid, over that.
    pub thickness: f64,
    /// The edge of a half disc with that perimeter.
    pub usual_edge: f64,
    /// No finer detail is kept.
    pub finest: f64,
    /// How far a substep may misplace the interface.
    pub tolerance: f64,
    /// How far the interface may move in a relaxation time, and still be at rest.
    pub at_rest: f64,
}

impl Scales {
    /// `area` is the liquid's at the start, or now if it has grown.
    pub fn new(curves: &[Curve], area: f64, problem: &Problem, nodes: f64) -> Self {
        let domain = &problem.domain;
        let area = area.min(domain.fluid_area() - area).max(f64::MIN_POSITIVE);
        // So that a last drop can vanish, where no area is kept.
        let perimeter = curves.iter().map(Curve::length).sum::<f64>().max(area.sqrt());
        let thickness = area / perimeter;
        let size = perimeter.min(MOST_SLENDER * thickness);
        Self {
            perimeter,
            thickness,
            usual_edge: perimeter / nodes,
            finest: size / (CORNER_REFINEMENT * nodes),
            tolerance: TIME_ERROR * size / (nodes * nodes),
            at_rest: REST * thickness / (nodes * nodes),
        }
    }

    /// How far curves may run into each other, or into a wall, before they are joined.
    pub fn deepest_cut(&self) -> f64 {
        0.5 * self.finest
    }

    /// Contacts come no nearer to each other than this, so that their order along a wall is never in doubt.
    pub fn least_gap(&self) -> f64 {
        0.25 * self.finest
    }
}
