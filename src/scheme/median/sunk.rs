//! The walls, sunk into the solid until they are out of the kernel's sight.
//!
//! The solid under a wet wall stands for liquid, and a sunk wall closes that region from below. A point sinks by
//! climbing its distance from the fluid, so in a thin solid it stops in the middle, and each face keeps its half.

use crate::geometry::{Domain, Grid, Place, Planar, Vec2, Wall};

/// A stride that gains less than this share of its length in depth is along a level ridge. So a point
/// leaves any wedge of over 6° for the bulk behind it.
const LEAST_GAIN: f64 = 0.05;
/// Strides are halved down to this share of the depth, which is then how near the ridge a point stops.
const LEAST_STRIDE: f64 = 1.0 / 8.0;
/// These two only bound the work, in a slender wedge and on a wall that is folded more finely than the grid.
const MOST_STRIDES: usize = 64;
const MOST_POINTS_PER_ROW_OR_COLUMN: usize = 64;

/// A point of the solid.
#[derive(Clone, Copy)]
pub struct Sounding {
    pub point: Vec2,
    /// The distance to the fluid.
    pub depth: f64,
    /// Away from the nearest fluid.
    inward: Vec2,
}

impl Sounding {
    pub fn at(point: Vec2, domain: &Domain) -> Self {
        let offset = domain.place_of(point).map_or(Vec2::ZERO, |place| point - domain.point_at(place));
        Self { point, depth: offset.length(), inward: offset.unit() }
    }

    /// Just under a place: by half a cell, or less if the solid is thinner.
    pub fn under(place: Place, domain: &Domain, cell: f64) -> Self {
        let (surface, normal) = domain.point_and_normal(place);
        let depths = (1..12).map(|halvings| cell * 0.5_f64.powi(halvings));
        let mut points = depths.map(|depth| surface - Vec2::from_angle(normal) * depth);
        Self::at(points.find(|&point| domain.is_solid(point, 0.0)).unwrap_or(surface), domain)
    }

    /// Down to `goal`, or as deep as the solid goes there. No stride exceeds the depth, so none leaves the solid.
    pub fn sunk(mut self, goal: f64, domain: &Domain) -> Self {
        let mut share = 1.0;
        for _ in 0..MOST_STRIDES {
            if self.depth >= goal || share < LEAST_STRIDE {
                break;
            }
            let stride = (share * self.depth).min(1.01 * goal - self.depth);
            let next = self.after_stride(stride, domain);
            if next.depth > self.depth + LEAST_GAIN * stride { self = next } else { share *= 0.5 }
        }
        self
    }

    /// Straight inward or, if that crosses a ridge of the depth and this is better, along the ridge.
    fn after_stride(self, stride: f64, domain: &Domain) -> Self {
        let straight = Self::at(self.point + self.inward * stride, domain);
        if straight.depth > self.depth + (1.0 - LEAST_GAIN) * stride {
            return straight;
        }
        let along_ridge = Self::at(self.point + (self.inward + straight.inward).unit() * stride, domain);
        if along_ridge.depth > straight.depth { along_ridge } else { straight }
    }
}

pub struct SunkWalls {
    depth: f64,
    cell: f64,
    /// For each wall, evenly spaced over a lap. A point is sunk when it is first asked for.
    points: Vec<Vec<Option<Vec2>>>,
}

impl SunkWalls {
    pub fn new(domain: &Domain, grid: Grid, depth: f64) -> Self {
        let most = MOST_POINTS_PER_ROW_OR_COLUMN * (grid.rows() + grid.columns());
        let count = |wall: &Wall| ((wall.length() / grid.spacing()) as usize).clamp(4, most);
        let points = domain.walls().map(|(_, wall)| vec![None; count(wall)]).collect();
        Self { depth, cell: grid.spacing(), points }
    }

    /// From under a place to under a greater arc length.
    pub fn stretch(&mut self, from: Place, to: f64, domain: &Domain) -> Vec<Vec2> {
        let (wall, known) = (domain.wall(from.wall), &mut self.points[from.wall.index()]);
        let count = known.len() as i64;
        let spacing = wall.length() / count as f64;
        // The margin keeps a whole lap from falling between two points at one end, and not at the other.
        let [first, last] = [from.arc_length, to].map(|end| (end / spacing + 0.382).floor() as i64);
        let mut points = Vec::new();
        for k in first..=last {
            let (lap, index) = (k.div_euclid(count), k.rem_euclid(count));
            let point = known[index as usize].get_or_insert_with(|| {
                // Off the wall's first point, which is often a corner.
                let place = Place::on(from.wall, (index as f64 + 0.118) * spacing);
                Sounding::under(place, domain, self.cell).sunk(self.depth, domain).point
            });
            points.push(*point + wall.period() * lap as f64 + from.image);
        }
        points
    }

    /// Leads through the solid from the end of a path in it to under the place where it starts.
    pub fn way_back(&mut self, path: &[Vec2], start: Place, domain: &Domain) -> Vec<Vec2> {
        let home = self.stretch(start, start.arc_length, domain)[0];
        let mut way: Vec<Vec2> = path.last().copied().into_iter().collect();
        for &point in path[1..].iter().rev() {
            let sunk = Sounding::at(point, domain).sunk(self.depth, domain).point;
            way.push(sunk);
            if domain.wall_crossings([sunk, home]).is_empty() {
                break;
            }
        }
        way.push(home);
        way
    }
}
