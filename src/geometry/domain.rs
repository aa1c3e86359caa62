//! Where the fluids are: the size, the sides that wrap round, and the walls.

use super::enclosure::{self, SolidsFault};
use super::polyline::{self, Segment, segments};
use super::wall::Located;
use super::{
    Axis, Extent, Found, Patch, Profile, SegmentIndex, Shape, Surface, Vec2, Wall, box_round, sorted_by,
};

/// The solver measures lengths in widths of the domain.
pub const WIDTH: f64 = 1.0;

/// What lies beyond x = 0 and the width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Sides {
    /// The domain again: what leaves by one side comes in by the other.
    Periodic,
    /// The domain's mirror image, so an interface meets a side as it would a plane of symmetry.
    Mirror,
    /// x is the radius of a body of revolution. The far side is a mirror.
    Axis,
}

/// One of a domain's walls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WallId(usize);

impl WallId {
    /// Its position in [`Domain::walls`].
    pub fn index(self) -> usize {
        self.0
    }
}

/// A point of a wall.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub wall: WallId,
    /// It runs on from one period to the next, as the wall does.
    pub arc_length: f64,
    /// The whole periods from the wall to the image of it that is meant, beyond those of its laps.
    pub image: Vec2,
}

impl Place {
    pub fn on(wall: WallId, arc_length: f64) -> Self {
        Self { wall, arc_length, image: Vec2::ZERO }
    }

    pub fn moved(self, distance: f64) -> Self {
        Self { arc_length: self.arc_length + distance, ..self }
    }
}

/// Where a segment passes through a wall.
#[derive(Clone, Copy, Debug)]
pub struct WallCrossing {
    /// From 0 to 1 along the segment.
    pub fraction: f64,
    pub place: Place,
    pub enters_solid: bool,
}

/// A rectangle from the origin, less the solid. Its fluid is all one chamber.
///
/// It is periodic in x unless mirrors close it, and in y unless a floor and a ceiling do.
#[derive(Clone, Debug, PartialEq)]
pub struct Domain {
    height: f64,
    sides: Sides,
    floor: Option<Profile>,
    has_solids: bool,
    sealed_chambers: usize,
    walls: Vec<Wall>,
    /// Of all the walls' segments, in order.
    index: SegmentIndex,
    /// Where each wall's segments start in it.
    first_segments: Vec<usize>,
    fluid_area: f64,
    capacity: f64,
}

impl Domain {
    /// With a floor, the solid lies below it and above `height`.
    pub fn new(height: f64, sides: Sides, floor: Option<Profile>) -> Self {
        let walls = enclosure::without_solids(floor.as_ref(), height, sides);
        let bare = Self {
            height,
            sides,
            floor,
            has_solids: false,
            sealed_chambers: 0,
            walls: Vec::new(),
            index: SegmentIndex::default(),
            first_segments: Vec::new(),
            fluid_area: 0.0,
            capacity: 0.0,
        };
        bare.bounded_by(walls)
    }

    /// Adds solids to a domain that has none. Where they part the fluid into chambers, all count as solid but
    /// the one that holds the most of `landmarks`.
    pub fn with_solids(self, solids: &[Patch], landmarks: &[Vec2]) -> Result<Self, SolidsFault> {
        if solids.is_empty() {
            return Ok(self);
        }
        let enclosure = enclosure::with_solids(&self, solids, landmarks)?;
        Ok(Self { has_solids: true, sealed_chambers: enclosure.sealed, ..self }.bounded_by(enclosure.walls))
    }

    fn bounded_by(mut self, walls: Vec<Wall>) -> Self {
        self.index = SegmentIndex::new(walls.iter().flat_map(|wall| segments(wall.points())), &self);
        self.first_segments.clear();
        let mut count = 0;
        for wall in &walls {
            self.first_segments.push(count);
            count += wall.faces().len();
        }
        self.walls = walls;
        let everywhere = Shape::everywhere(&self);
        (self.fluid_area, self.capacity) = (everywhere.area(), everywhere.amount(&self));
        self
    }

    pub fn periodic(height: f64) -> Self {
        Self::new(height, Sides::Periodic, None)
    }

    /// Between a level floor at y = 0 and the ceiling.
    pub fn channel(height: f64) -> Self {
        Self::new(height, Sides::Periodic, Some(Profile::level(0.0, Sides::Periodic)))
    }

    pub fn size(&self) -> Vec2 {
        Vec2::new(WIDTH, self.height)
    }

    pub fn sides(&self) -> Sides {
        self.sides
    }

    /// To its walls, the axis is one.
    pub fn has_mirrors(&self) -> bool {
        self.sides != Sides::Periodic
    }

    /// Whether circles or polygons have joined the solid.
    pub fn has_solids(&self) -> bool {
        self.has_solids
    }

    /// How many pockets the solids have cut off from the fluid.
    pub fn sealed_chambers(&self) -> usize {
        self.sealed_chambers
    }

    pub fn periodic_axes(&self) -> &'static [Axis] {
        match (self.sides, &self.floor) {
            (Sides::Periodic, None) => &[Axis::Horizontal, Axis::Vertical],
            (Sides::Periodic, Some(_)) => &[Axis::Horizontal],
            (Sides::Mirror | Sides::Axis, None) => &[Axis::Vertical],
            (Sides::Mirror | Sides::Axis, Some(_)) => &[],
        }
    }

    /// `None` if walls close the domain along this axis.
    pub fn period(&self, axis: Axis) -> Option<f64> {
        match axis {
            Axis::Horizontal => (self.sides == Sides::Periodic).then_some(WIDTH),
            Axis::Vertical => self.floor.is_none().then_some(self.height),
        }
    }

    /// The shift by whole periods that `rounding` makes of `offset`.
    fn whole_periods(&self, offset: Vec2, rounding: impl Fn(f64) -> f64) -> Vec2 {
        let along =
            |axis| self.period(axis).map_or(0.0, |period| rounding(offset.get_coord(axis) / period) * period);
        Vec2::new(along(Axis::Horizontal), along(Axis::Vertical))
    }

    /// The origin of the periodic copy of the domain that holds `point`.
    pub fn copy_holding(&self, point: Vec2) -> Vec2 {
        self.whole_periods(point, f64::floor)
    }

    /// The image of `point` in the domain itself.
    pub fn wrap(&self, point: Vec2) -> Vec2 {
        point - self.copy_holding(point)
    }

    /// The whole periods that bring `point` nearest to `target`.
    pub fn shift_towards(&self, point: Vec2, target: Vec2) -> Vec2 {
        self.whole_periods(target - point, f64::round)
    }

    pub fn nearest_image(&self, point: Vec2, target: Vec2) -> Vec2 {
        point + self.shift_towards(point, target)
    }

    /// Every shift by whole periods that brings some of the box round `points` near the domain:
    /// within `margin`, which is a share of the period.
    pub fn shifts_into_view(&self, points: &[Vec2], margin: f64) -> Vec<Vec2> {
        let shifts_along = |axis| match self.period(axis) {
            None => vec![0.0],
            Some(period) => {
                let extent = Extent::along(axis, points);
                let first = (-margin - extent.greatest / period).ceil() as i32;
                let last = (1.0 + margin - extent.least / period).floor() as i32;
                (first..=last).map(|count| f64::from(count) * period).collect()
            }
        };
        let across = shifts_along(Axis::Horizontal);
        let rows = shifts_along(Axis::Vertical).into_iter();
        rows.flat_map(|y| across.iter().map(move |&x| Vec2::new(x, y))).collect()
    }

    /// Whether a segment lies along a seam, where the domain joins its next copy.
    pub fn is_on_seam(&self, [a, b]: Segment) -> bool {
        self.periodic_axes().iter().any(|&axis| {
            let position = a.get_coord(axis);
            position == b.get_coord(axis) && (position == 0.0 || position == self.size().get_coord(axis))
        })
    }

    pub fn walls(&self) -> impl Iterator<Item = (WallId, &Wall)> {
        self.walls.iter().enumerate().map(|(index, wall)| (WallId(index), wall))
    }

    /// `id` must come from this domain.
    pub fn wall(&self, id: WallId) -> &Wall {
        &self.walls[id.0]
    }

    /// The substrate, as if there were no other solids.
    pub fn floor(&self) -> Option<&Profile> {
        self.floor.as_ref()
    }

    /// The point at a place, and the angle of the solid's outward normal there.
    pub fn point_and_normal(&self, place: Place) -> (Vec2, f64) {
        let (point, normal) = self.wall(place.wall).point_and_normal(place.arc_length);
        (point + place.image, normal)
    }

    pub fn point_at(&self, place: Place) -> Vec2 {
        self.point_and_normal(place).0
    }

    pub fn surface_at(&self, place: Place) -> Surface {
        self.wall(place.wall).surface_at(place.arc_length)
    }

    /// The wall and the segment of it that the index has found.
    fn segment_of(&self, found: Found) -> (WallId, usize) {
        let wall = self.first_segments.partition_point(|&first| first <= found.index) - 1;
        (WallId(wall), found.index - self.first_segments[wall])
    }

    fn place_along(&self, found: Found, fraction: f64) -> Place {
        let (wall, segment) = self.segment_of(found);
        let period = self.wall(wall).period();
        let lap = (found.shift.dot(period) / period.length_squared().max(f64::MIN_POSITIVE)).round();
        let arc_length = self.wall(wall).arc_length_of(Located { lap, segment, fraction });
        Place { wall, arc_length, image: self.shift_towards(period * lap, found.shift) }
    }

    /// The place on a wall that is nearest to a point. `None` if there are no walls.
    pub fn place_of(&self, point: Vec2) -> Option<Place> {
        let found = self.index.nearest(point, self)?;
        Some(self.place_along(found, polyline::fraction_nearest(point, found.ends)))
    }

    /// Visits the segments of walls that may come within `margin` of a segment.
    pub fn wall_segments_near(&self, ends: Segment, margin: f64, visit: &mut dyn FnMut(Segment)) {
        self.index.overlapping(box_round(ends, margin), self, &mut |found| visit(found.ends));
    }

    /// In order along the segment. A vertex of a wall that lies on it counts as just to its right.
    pub fn wall_crossings(&self, ends: Segment) -> Vec<WallCrossing> {
        let mut crossings = Vec::new();
        self.index.overlapping(box_round(ends, 0.0), self, &mut |found| {
            let [a, b] = ends.map(|end| polyline::is_left_of(end, found.ends));
            let [c, d] = found.ends.map(|end| polyline::is_left_of(end, ends));
            if a != b && c != d {
                crossings.push(WallCrossing {
                    fraction: polyline::fraction_at_line(ends, found.ends),
                    place: self.place_along(found, polyline::fraction_at_line(found.ends, ends)),
                    enters_solid: a,
                });
            }
        });
        if crossings.len() > 1 { sorted_by(&crossings, |crossing| crossing.fraction) } else { crossings }
    }

    /// The distance from a point to the nearest wall: negative in the solid, and infinite if there is none.
    pub fn clearance(&self, point: Vec2) -> f64 {
        let Some(found) = self.index.nearest(point, self) else { return f64::INFINITY };
        let (id, segment) = self.segment_of(found);
        let (wall, count) = (self.wall(id), self.wall(id).faces().len());
        let fraction = polyline::fraction_nearest(point, found.ends);
        // At a vertex, neither segment alone tells the side, but their mean does.
        let other = match fraction {
            0.0 => (segment + count - 1) % count,
            1.0 => (segment + 1) % count,
            _ => segment,
        };
        let offset = point - found.ends[0].lerp(found.ends[1], fraction);
        offset.length().copysign((wall.direction(segment) + wall.direction(other)).cross(offset))
    }

    /// Whether a point is in the solid or beyond a mirror, or no more than `margin` from there.
    pub fn is_solid(&self, point: Vec2, margin: f64) -> bool {
        if self.has_mirrors() && (point.x <= margin || point.x + margin >= WIDTH) {
            return true;
        }
        if let Some(floor) = &self.floor {
            let lowered = point.y - margin;
            let is_under_floor = lowered <= floor.heights().greatest && lowered <= floor.height_at(point.x);
            if is_under_floor || point.y + margin >= self.height {
                return true;
            }
        }
        self.has_solids && self.clearance(point) <= margin
    }

    /// The heights between the floor and the ceiling at `x`. Other solids may lie there.
    pub fn fluid_heights_at(&self, x: f64) -> Extent {
        Extent { least: self.floor().map_or(0.0, |floor| floor.height_at(x)), greatest: self.height }
    }

    /// A point that is not solid.
    pub fn fluid_point(&self) -> Vec2 {
        if let Some(wall) = self.walls.first().filter(|_| self.has_solids) {
            return self.wrap(enclosure::just_left_of(wall.points()));
        }
        let bottom = self.floor().map_or(0.0, |floor| floor.heights().greatest);
        Vec2::new(0.500_073 * WIDTH, bottom + 0.500_053 * (self.height - bottom))
    }

    /// The area of all that is not solid.
    pub fn fluid_area(&self) -> f64 {
        self.fluid_area
    }

    /// The amount of liquid that would fill it.
    pub fn capacity(&self) -> f64 {
        self.capacity
    }
}
