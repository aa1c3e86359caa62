//! The walls, sunk into the solid until they are out of the kernel's sight.
//!
//! The solid under a wet wall stands for liquid, and a sunk wall closes that region from below. In a thin solid it
//! stops in the middle, so each face keeps its half.

use crate::geometry::{Domain, Grid, Place, Sounding, Vec2, Wall};

/// It only bounds the work, on a wall that is folded more finely than the grid.
const MOST_POINTS_PER_ROW_OR_COLUMN: usize = 64;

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
