//! The walls that a floor, mirror sides and solids together leave to the fluid.

use super::boolean::{boundary_less, snapped};
use super::parts::Parts;
use super::polyline::{
    Segment, encloses, nearest_on_segment, segments, signed_area, without_collinear_points,
};
use super::profile::Profile;
use super::wall::Face;
use super::{
    Curve, Domain, Fluid, Operation, Patch, Planar, SegmentIndex, Shape, Sides, Surface, Vec2, WIDTH, Wall,
    box_round, rings,
};

/// A segment this near a side, the ceiling or the floor is part of it. That is the width of a cliff.
const ON_SURFACE: f64 = 1e-7;
/// A solid's outline stands for a curve where it turns by less than this between equal segments. The
/// coarsest circle turns by 0.025.
const SMOOTH_TURN: f64 = 0.03;

/// Why solids leave no usable room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolidsFault {
    /// They fill the domain.
    NoRoom,
    /// With no floor, they reach right round a domain that is periodic both ways.
    GoRound,
    /// Their outlines touch too finely to tell apart.
    Tangled,
}

pub struct Enclosure {
    pub walls: Vec<Wall>,
    /// How many other chambers the solids seal off.
    pub sealed: usize,
}

pub fn without_solids(floor: Option<&Profile>, height: f64, sides: Sides) -> Vec<Wall> {
    let (top_left, top_right) = (Vec2::new(0.0, height), Vec2::new(WIDTH, height));
    let Some(floor) = floor else {
        return match sides {
            Sides::Periodic => Vec::new(),
            Sides::Mirror | Sides::Axis => vec![
                Wall::straight(Surface::Mirror, [top_left, Vec2::ZERO]),
                Wall::straight(Surface::Mirror, [Vec2::new(WIDTH, 0.0), top_right]),
            ],
        };
    };
    let (mut points, mut faces) = (floor.points().to_vec(), floor.faces());
    if sides == Sides::Periodic {
        let ceiling = Wall::straight(Surface::Ceiling, [top_right, top_left]);
        return vec![Wall::new(points, faces), ceiling];
    }
    let onward = [(Surface::Mirror, top_right), (Surface::Ceiling, top_left), (Surface::Mirror, points[0])];
    for (surface, corner) in onward {
        faces.push(Face::straight(surface, [points[points.len() - 1], corner]));
        points.push(corner);
    }
    vec![Wall::new(points, faces)]
}

/// The walls of `open` once `solids` have joined it. If they part it into chambers, it is the one that holds
/// the most of `landmarks`, or else the largest.
pub fn with_solids(open: &Domain, solids: &[Patch], landmarks: &[Vec2]) -> Result<Enclosure, SolidsFault> {
    let everywhere = Shape::everywhere(open);
    let mut curves = boundary_less(everywhere.rings(), solids, open);
    let plugs = plugs(&curves, open);
    if !plugs.is_empty() {
        curves = boundary_less(everywhere.rings(), &[solids, &plugs].concat(), open);
    }
    if curves.is_empty() {
        return Err(SolidsFault::NoRoom);
    }
    if open.periodic_axes().len() == 2 && curves.iter().any(|curve| curve.goes_round(open)) {
        return Err(SolidsFault::GoRound);
    }
    let rings = rings::cut(&curves, open, Fluid::Vapour).map_err(|_| SolidsFault::Tangled)?.rings;
    let chambers = Parts::of(&rings, open).list;
    let holds = |chamber: &[usize], point: Vec2| {
        chamber.iter().filter(|&&ring| encloses(&rings[ring], open.wrap(point))).count() % 2 == 1
    };
    let merit = |chamber: &[usize]| {
        let area: f64 = chamber.iter().map(|&ring| signed_area(&rings[ring])).sum();
        landmarks.iter().filter(|&&point| holds(chamber, point)).count() as f64 + area / open.fluid_area()
    };
    let mut kept = curves;
    if chambers.len() > 1 {
        let merits = chambers.iter().map(|chamber| (&chamber.rings, merit(&chamber.rings)));
        if let Some((best, _)) = merits.max_by(|a, b| a.1.total_cmp(&b.1)) {
            kept.retain(|curve| holds(best, just_left_of(&curve.points)));
        }
    }
    let walls = kept.iter().map(|curve| wall_along(curve, open)).collect();
    Ok(Enclosure { walls, sealed: chambers.len().saturating_sub(1) })
}

/// A speck of solid wherever two walls touch at a point. Otherwise that would be a gap of no width, in which a
/// meniscus could shrink for ever.
fn plugs(curves: &[Curve], open: &Domain) -> Vec<Patch> {
    const TOUCHING: f64 = 1e-10;
    let size = 10.0 * ON_SURFACE * open.size().y.min(WIDTH);
    let all: Vec<Segment> = curves.iter().flat_map(|curve| segments(&curve.points)).collect();
    let index = SegmentIndex::new(all.iter().copied(), open);
    let mut plugs = Vec::new();
    for &[vertex, _] in &all {
        // The wall that the vertex is on leaves it in two directions.
        let mut ways_out = 0;
        index.overlapping(box_round([vertex; 2], TOUCHING), open, &mut |found| {
            if (vertex - nearest_on_segment(vertex, found.ends)).length() < TOUCHING {
                ways_out += found.ends.iter().filter(|&&end| (end - vertex).length() > TOUCHING).count();
            }
        });
        if ways_out > 2 {
            let corners = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
            let ring = corners.map(|(x, y)| vertex + Vec2::new(x, y) * size).into();
            plugs.push(Patch { rings: vec![ring], operation: Operation::Add });
        }
    }
    plugs
}

/// A point beside the longest segment.
pub fn just_left_of(points: &[Vec2]) -> Vec2 {
    let length = |[a, b]: &Segment| (*b - *a).length_squared();
    let longest = segments(points).max_by(|a, b| length(a).total_cmp(&length(b)));
    longest.map_or(Vec2::ZERO, |[a, b]| a.lerp(b, 0.37) + (b - a).unit().turn_90() * (3.0 * ON_SURFACE))
}

fn wall_along(curve: &Curve, open: &Domain) -> Wall {
    let exact = curve.points.iter().map(|point| Vec2::new(snapped(point.x), snapped(point.y)));
    let mut points: Vec<Vec2> = exact.collect();
    points.dedup();
    points = without_collinear_points(points);
    let last = points.len() - 1;
    points[last] = points[0] + open.shift_towards(curve.first(), curve.last());

    let mut faces: Vec<Face> = segments(&points).map(|ends| face_of(ends, open)).collect();
    for before in 0..last {
        let after = (before + 1) % last;
        let [arriving, leaving] = [before, after].map(|k| points[k + 1] - points[k]);
        let turn = arriving.angle_to(leaving);
        let are_solid = [before, after].iter().all(|&k| faces[k].surface == Surface::Solid);
        let are_equal = (arriving.length() / leaving.length() - 1.0).abs() < 0.1;
        if are_solid && are_equal && turn.abs() < SMOOTH_TURN {
            faces[before].tangents[1] += 0.5 * turn;
            faces[after].tangents[0] -= 0.5 * turn;
        }
    }
    Wall::new(points, faces)
}

fn face_of(ends: Segment, open: &Domain) -> Face {
    let lies_at =
        |read: fn(&Vec2) -> f64, value: f64| ends.iter().all(|end| (read(end) - value).abs() < ON_SURFACE);
    if open.has_mirrors() && (lies_at(|end| end.x, 0.0) || lies_at(|end| end.x, WIDTH)) {
        return Face::straight(Surface::Mirror, ends);
    }
    let Some(floor) = open.floor() else { return Face::straight(Surface::Solid, ends) };
    if lies_at(|end| end.y, open.size().y) {
        return Face::straight(Surface::Ceiling, ends);
    }
    let middle = ends[0].lerp(ends[1], 0.5);
    let is_on_floor = ends[1].x > ends[0].x && (middle.y - floor.height_at(middle.x)).abs() < ON_SURFACE;
    if is_on_floor { floor.face_along(ends) } else { Face::straight(Surface::Solid, ends) }
}
