//! How rough a wall is, on the scale of the grid.

use crate::geometry::{Place, Wall};
use crate::physics::Problem;

/// A wall is judged in stretches of this many cells, which is about the reach of the least kernel.
const STRETCH: f64 = 3.0;
/// A stretch is rough if its normal strays this far from turning evenly, in radians. So is a corner of 6°, which
/// holds a contact over a range of angles that shows in the shape. The paper's floors stay under it at grid 200.
const LEAST_KINK: f64 = 0.05;
/// Or if it turns this far in all, as a circle of 9 cells' radius does. With neither test, waves of 13 cells leave a
/// drop 1.6% off, and not 0.5%.
const LEAST_BEND: f64 = 0.35;
/// It is finer than the grid if its normal turns this far one way and back: 46°. A random floor with a facet for
/// every 1.5 cells and slopes of about ½ stays under that, and is followed to 0.3%.
const LEAST_WIGGLE: f64 = 0.8;
/// Or if cos γ changes by this much one way and back, which is 3° or more.
const LEAST_STRIPE: f64 = 0.05;
const PATTERN_SAMPLES: u32 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Texture {
    Smooth,
    /// It has a corner, or bends within a few cells.
    Rough,
    /// It bends both ways, or its tension goes there and back, within a few cells.
    FinerThanGrid,
}

impl Texture {
    /// The roughest within `distance` of a place, along its wall.
    pub fn near(problem: &Problem, place: Place, distance: f64, cell: f64) -> Self {
        let length = STRETCH * cell;
        // The stretches are fixed to the wall, so that the answer does not flicker as a contact moves.
        let index_at = |offset: f64| ((place.arc_length + offset) / length).floor() as i64;
        let start_of = |index: i64| Place { arc_length: index as f64 * length, ..place };
        let stretches = (index_at(-distance)..=index_at(distance)).map(start_of);
        let of_shape = stretches.map(|start| Self::of_shape(problem, start, length)).max();
        of_shape.max(Some(Self::of_pattern(problem, start_of(index_at(0.0)), length))).unwrap_or(Self::Smooth)
    }

    fn of_shape(problem: &Problem, start: Place, length: f64) -> Self {
        // Stretches overlap a little, or rounding could put a corner between two.
        let (from, length) = (start.arc_length - 10.0 * BESIDE_VERTEX, length + 20.0 * BESIDE_VERTEX);
        let wall = problem.domain.wall(start.wall);
        let normal_at = |along: f64| wall.point_and_normal(from + along).1;
        let (first, last) = (normal_at(0.0), normal_at(length));
        let mut normals = vec![first];
        let mut kink = 0.0_f64;
        for along in either_side_of_vertices(wall, from, from + length).map(|own| own - from) {
            let normal = normal_at(along.clamp(0.0, length));
            kink = kink.max((normal - first - (last - first) * along / length).abs());
            normals.push(normal);
        }
        normals.push(last);
        if there_and_back(&normals) > LEAST_WIGGLE {
            Self::FinerThanGrid
        } else if kink > LEAST_KINK || (last - first).abs() > LEAST_BEND {
            Self::Rough
        } else {
            Self::Smooth
        }
    }

    fn of_pattern(problem: &Problem, start: Place, length: f64) -> Self {
        if problem.walls.patterned_field().is_none() {
            return Self::Smooth;
        }
        // Unevenly spaced, so that no stripes fall in step with them.
        let shares = (0..=PATTERN_SAMPLES).map(|k| (f64::from(k) / f64::from(PATTERN_SAMPLES)).powf(1.2));
        let costs: Vec<f64> =
            shares.map(|share| problem.site(start.moved(share * length)).wetting_cost).collect();
        let is_striped = there_and_back(&costs) > LEAST_STRIPE * problem.vl.mean_tension();
        if is_striped { Self::FinerThanGrid } else { Self::Smooth }
    }
}

pub fn is_rough_anywhere(problem: &Problem, cell: f64) -> bool {
    let length = STRETCH * cell;
    problem.domain.walls().any(|(id, wall)| {
        let mut stretches: Vec<i64> = wall.arc_lengths().iter().map(|own| (own / length) as i64).collect();
        stretches.dedup();
        let mut starts = stretches.into_iter().map(|index| Place::on(id, index as f64 * length));
        starts.any(|start| Texture::of_shape(problem, start, length) != Texture::Smooth)
    })
}

/// Far less than any face, and far more than the rounding of an arc length.
pub const BESIDE_VERTEX: f64 = 1e-10;

/// The arc lengths of a wall's vertices between two others, in order. There are none if `to` is the lesser.
pub fn vertices_between(wall: &Wall, from: f64, to: f64) -> impl Iterator<Item = f64> {
    let laps = wall.split_laps(from).0 as i32..=wall.split_laps(to).0 as i32;
    let own = &wall.arc_lengths()[1..];
    laps.map(|lap| f64::from(lap) * wall.length()).flat_map(move |start| {
        let [first, end] = [from, to].map(|limit| own.partition_point(|length| start + length < limit));
        own[first..end.max(first)].iter().map(move |length| start + length)
    })
}

/// The same, but just before and just after each.
pub fn either_side_of_vertices(wall: &Wall, from: f64, to: f64) -> impl Iterator<Item = f64> {
    vertices_between(wall, from, to).flat_map(|vertex| [vertex - BESIDE_VERTEX, vertex + BESIDE_VERTEX])
}

/// How far some values go one way, only to come back.
fn there_and_back(values: &[f64]) -> f64 {
    let variation: f64 = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    0.5 * (variation - (values[values.len() - 1] - values[0]).abs())
}
