//! The domain, ready to draw. Lengths are in its widths, unless said.

use serde::Serialize;

use crate::geometry::polyline::{self, segments};
use crate::geometry::{Axis, Place, Shape, Sides, Surface, Vec2, WIDTH, Wall, WallId};
use crate::physics::Problem;

/// Well under a pixel at the page's closest view, as a share of the domain's shorter side.
const TOLERANCE: f64 = 1e-5;
/// Close enough for a pattern to be seen.
const SPACING: f64 = 0.004;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Scenery {
    /// In the scene's units.
    pub width: f64,
    pub height: f64,
    pub sides: Sides,
    pub wraps_in_y: bool,
    /// All that is not solid, as rings to be read by the even-odd rule.
    pub fluid: Vec<Vec<[f64; 2]>>,
    /// The solid's surface, less the top edge, with the fluid on its left. Each point is x, y and the cosine of
    /// the contact angle there.
    pub surfaces: Vec<Vec<[f64; 3]>>,
}

impl Scenery {
    pub fn of(problem: &Problem) -> Self {
        let domain = &problem.domain;
        let tolerance = TOLERANCE * domain.size().y.min(WIDTH);
        let rings = Shape::everywhere(domain);
        let rings = rings.rings().iter().map(|ring| polyline::to_pairs(&polyline::simplify(ring, tolerance)));
        let mut surfaces = Vec::new();
        for (id, wall) in domain.walls() {
            surfaces.extend(stretches_of_solid(wall).map(|range| tinted(problem, id, range, tolerance)));
        }
        Self {
            width: problem.scale.width,
            height: domain.size().y,
            sides: domain.sides(),
            wraps_in_y: domain.period(Axis::Vertical).is_some(),
            fluid: rings.collect(),
            surfaces,
        }
    }
}

/// The first and last points of each, by index.
fn stretches_of_solid(wall: &Wall) -> impl Iterator<Item = [usize; 2]> {
    let is_drawn = |surface: Surface| matches!(surface, Surface::Floor | Surface::Solid);
    let mut first = 0;
    wall.faces().chunk_by(move |a, b| is_drawn(a.surface) == is_drawn(b.surface)).filter_map(move |alike| {
        let ends = [first, first + alike.len()];
        first += alike.len();
        is_drawn(alike[0].surface).then_some(ends)
    })
}

fn tinted(problem: &Problem, id: WallId, [first, last]: [usize; 2], tolerance: f64) -> Vec<[f64; 3]> {
    let wall = problem.domain.wall(id);
    let corners = polyline::simplify(&wall.points()[first..=last], tolerance);
    let with_cosine = |point: Vec2, arc_length: f64| {
        let site = problem.site(Place::on(id, arc_length));
        [point.x, point.y, (-site.wetting_cost / problem.vl.at(site.normal).tension).clamp(-1.0, 1.0)]
    };
    let (mut drawn, mut index) = (Vec::new(), first);
    for [a, b] in segments(&corners) {
        let from = wall.arc_lengths()[index];
        index += wall.points()[index + 1..].iter().position(|&point| point == b).map_or(0, |gap| gap + 1);
        let (length, parts) = (wall.arc_lengths()[index] - from, ((b - a).length() / SPACING).ceil());
        // A point has the tint of the middle of the piece that starts at it.
        let pieces = (0..parts as usize).map(|part| part as f64);
        drawn.extend(pieces.map(|k| with_cosine(a.lerp(b, k / parts), from + length * (k + 0.5) / parts)));
    }
    let end = wall.points()[last];
    drawn.push([end.x, end.y, drawn.last().map_or(0.0, |before| before[2])]);
    drawn
}
