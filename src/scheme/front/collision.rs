//! Notices where a substep has carried the interface into a wall or into itself.

use super::surgery::Joint;
use crate::geometry::polyline::{self, Segment, encloses, is_left_of, nearest_on_segment};
use crate::geometry::{Curve, Domain, Found, Planar, SegmentIndex, Vec2, WallCrossing, box_round};

/// A crossing within this share of an edge from a contact is the contact itself.
const AT_CONTACT: f64 = 1e-3;
/// So many edges are cleared with one look, where nothing is near them.
const EDGES_PER_LOOK: usize = 16;

/// Whether a segment passes through a wall anywhere but at its very ends.
pub fn cuts_wall(ends: Segment, domain: &Domain) -> bool {
    let inner = AT_CONTACT..1.0 - AT_CONTACT;
    domain.wall_crossings(ends).iter().any(|crossing| inner.contains(&crossing.fraction))
}

/// Where edge `k` passes through walls, not counting the curve's own contacts.
pub fn wall_crossings(curve: &Curve, k: usize, domain: &Domain) -> Vec<WallCrossing> {
    let mut crossings = domain.wall_crossings([curve.points[k], curve.points[k + 1]]);
    crossings.retain(|crossing| {
        let is_at_start = curve.is_contact(k) && crossing.fraction < AT_CONTACT;
        let is_at_finish = curve.is_contact(k + 1) && crossing.fraction > 1.0 - AT_CONTACT;
        !is_at_start && !is_at_finish
    });
    crossings
}

/// Moves each contact past any tip of its wall that its edge cuts. Dropping the node above a tip leaves such
/// a sliver, which is inside out, and a seam through it would turn the whole shape inside out.
pub fn clear_tips(curve: &mut Curve, domain: &Domain) {
    /// A crossing this near is the contact itself.
    const ROUNDING: f64 = 1e-12;
    let last = curve.points.len() - 1;
    for (contact, neighbour) in [(0, 1), (last, last - 1)].into_iter().filter(|_| !curve.closed) {
        let edge = [curve.points[contact], curve.points[neighbour]];
        let inner = ROUNDING / (edge[1] - edge[0]).length()..1.0 - AT_CONTACT;
        if let Some(crossing) = domain.wall_crossings(edge).iter().rfind(|own| inner.contains(&own.fraction))
        {
            curve.points[contact] = edge[0].lerp(edge[1], crossing.fraction);
        }
    }
}

/// The diagonal of the box round some points, before and after their move.
fn diagonal(old: &[Vec2], new: &[Vec2]) -> Segment {
    let mut ends = [old[0]; 2];
    for point in old.iter().chain(new) {
        ends[0] = Vec2::new(ends[0].x.min(point.x), ends[0].y.min(point.y));
        ends[1] = Vec2::new(ends[1].x.max(point.x), ends[1].y.max(point.y));
    }
    ends
}

/// The curve's edges in runs, each as the range of its points.
fn runs(curve: &Curve) -> impl Iterator<Item = std::ops::RangeInclusive<usize>> + use<> {
    let edges = curve.points.len() - 1;
    (0..edges).step_by(EDGES_PER_LOOK).map(move |first| first..=(first + EDGES_PER_LOOK).min(edges))
}

/// A quick look, which misses no point that is within `margin` of a wall.
pub fn may_be_near_wall(points: &[Vec2], margin: f64, domain: &Domain) -> bool {
    points.chunks(EDGES_PER_LOOK).any(|run| {
        let mut is_near = false;
        domain.wall_segments_near(diagonal(run, &[]), margin, &mut |_| is_near = true);
        is_near
    })
}

/// How deep a curve has run into a wall, or over a part of one, on its way from `old` to `new`. `None` if it has not.
pub fn depth_in_walls(old: &Curve, new: &Curve, domain: &Domain) -> Option<f64> {
    let mut deepest = None;
    for run in runs(old) {
        let mut is_near_wall = false;
        let swept = diagonal(&old.points[run.clone()], &new.points[run.clone()]);
        domain.wall_segments_near(swept, 0.0, &mut |_| is_near_wall = true);
        if is_near_wall {
            let depths = (*run.start()..*run.end()).filter_map(|k| depth_of_edge(old, new, k, domain));
            deepest = depths.chain(deepest).reduce(f64::max);
        }
    }
    deepest
}

fn depth_of_edge(old: &Curve, new: &Curve, k: usize, domain: &Domain) -> Option<f64> {
    let swept = [old.points[k], old.points[k + 1], new.points[k + 1], new.points[k]];
    let edge = [new.points[k], new.points[k + 1]];
    // How far its first node has passed through a wall, and a vertex of a wall through the edge.
    let (mut of_node, mut of_vertex, mut is_near_wall) = (None, None, false);
    domain.wall_segments_near(diagonal(&swept[..2], &swept[2..]), 0.0, &mut |wall| {
        is_near_wall = true;
        if !old.is_contact(k) && polyline::cross([old.points[k], edge[0]], wall) {
            of_node =
                Some((edge[0] - wall[0]).cross((wall[1] - wall[0]).unit()).abs().max(of_node.unwrap_or(0.0)));
        }
        if encloses(&swept, wall[0]) {
            of_vertex =
                Some((wall[0] - nearest_on_segment(wall[0], edge)).length().max(of_vertex.unwrap_or(0.0)));
        }
    });
    let crosses = is_near_wall && !wall_crossings(new, k, domain).is_empty();
    // A contact slides over vertices as a matter of course.
    let is_plain_slide = !crosses && (old.is_contact(k) || old.is_contact(k + 1));
    [of_node, of_vertex.filter(|_| !is_plain_slide), crosses.then_some(0.0)]
        .into_iter()
        .flatten()
        .reduce(f64::max)
}

/// The first place where two edges cross, or have passed right through each other since `old`.
pub fn first_meeting(old: &[Curve], new: &[Curve], domain: &Domain) -> Option<Joint> {
    let mut all_runs = Vec::new();
    for (curve, own) in old.iter().enumerate() {
        all_runs.extend(runs(own).map(|points| (curve, points)));
    }
    let swept = |(curve, points): &(usize, std::ops::RangeInclusive<usize>)| {
        diagonal(&old[*curve].points[points.clone()], &new[*curve].points[points.clone()])
    };
    let index = SegmentIndex::new(all_runs.iter().map(swept), domain);
    let mut meeting = None;
    for (number, run) in all_runs.iter().enumerate() {
        index.overlapping(box_round(swept(run), 0.0), domain, &mut |Found { index, shift, .. }| {
            if meeting.is_none() && index >= number {
                let sides =
                    [(run, Vec2::ZERO), (&all_runs[index], shift)].map(|((curve, points), shift)| Run {
                        curve: *curve,
                        first: *points.start(),
                        old: &old[*curve].points[points.clone()],
                        new: &new[*curve].points[points.clone()],
                        shift,
                    });
                meeting = meeting_of(&sides[0], &sides[1]);
            }
        });
    }
    meeting
}

/// Some edges in a row, in one periodic image.
struct Run<'a> {
    curve: usize,
    /// The first edge's index in the curve.
    first: usize,
    old: &'a [Vec2],
    new: &'a [Vec2],
    shift: Vec2,
}

impl Run<'_> {
    /// Before and after the move.
    fn edge(&self, k: usize) -> [Segment; 2] {
        [self.old, self.new].map(|points| [points[k] + self.shift, points[k + 1] + self.shift])
    }

    fn chord(&self) -> Vec2 {
        self.new[self.new.len() - 1] - self.new[0]
    }

    fn runs_along(&self, direction: Vec2) -> bool {
        polyline::segments(self.new).all(|[a, b]| (b - a).dot(direction) > 0.0)
    }
}

fn meeting_of(a: &Run, b: &Run) -> Option<Joint> {
    // A piece of curve that never turns back cannot meet itself.
    let are_one_piece = a.new[0] == b.new[0] + b.shift
        || is_same_point(a.new[a.new.len() - 1], b.new[0] + b.shift)
        || is_same_point(a.new[0], b.new[b.new.len() - 1] + b.shift);
    if are_one_piece && a.runs_along(a.chord()) && b.runs_along(a.chord()) {
        return None;
    }
    for i in 0..a.new.len() - 1 {
        for j in 0..b.new.len() - 1 {
            if edges_meet(a.edge(i), b.edge(j)) {
                return Some(Joint {
                    curves: [a.curve, b.curve],
                    edges: [a.first + i, b.first + j],
                    shift: b.shift,
                });
            }
        }
    }
    None
}

/// To within the rounding of a shift by whole periods.
fn is_same_point(a: Vec2, b: Vec2) -> bool {
    (a - b).length_squared() < 1e-26
}

/// Each is given before and after its move.
fn edges_meet([old_p, p]: [Segment; 2], [old_q, q]: [Segment; 2]) -> bool {
    let are_neighbours = p.iter().any(|&end| q.iter().any(|&other| is_same_point(end, other)));
    if are_neighbours || !box_round(diagonal(&old_p, &p), 0.0).overlaps(box_round(diagonal(&old_q, &q), 0.0))
    {
        return false;
    }
    // Flat faces can pass through each other with no crossing at all.
    let lies_over_q = |point: Vec2, q: Segment| (0.01..0.99).contains(&polyline::fraction_nearest(point, q));
    let [old_middle, middle] = [old_p, p].map(|[a, b]| a.lerp(b, 0.37));
    let has_passed = (p[1] - p[0]).dot(q[1] - q[0]) < 0.0
        && lies_over_q(old_middle, old_q)
        && lies_over_q(middle, q)
        && is_left_of(old_middle, old_q) != is_left_of(middle, q);
    has_passed || polyline::cross(p, q)
}
