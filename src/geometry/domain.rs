//! Where the fluids are: the size, the sides that wrap round, and the walls.

use super::polyline::Segment;
use super::{Axis, Extent, Vec2, Wall};

/// The solver measures lengths in widths of the domain.
pub const WIDTH: f64 = 1.0;

/// One of a domain's walls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WallId(usize);

impl WallId {
    pub const FLOOR: Self = Self(0);
    pub const CEILING: Self = Self(1);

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
}

impl Place {
    pub fn moved(self, distance: f64) -> Self {
        Self { arc_length: self.arc_length + distance, ..self }
    }
}

/// A rectangle from the origin. It is periodic in x, and in y too unless walls close it.
#[derive(Clone, Debug, PartialEq)]
pub struct Domain {
    height: f64,
    walls: Vec<Wall>,
}

impl Domain {
    pub fn periodic(height: f64) -> Self {
        Self { height, walls: Vec::new() }
    }

    /// The solid lies below `floor` and above `height`.
    pub fn walled(floor: Wall, height: f64) -> Self {
        Self { height, walls: vec![floor, Wall::ceiling(height)] }
    }

    /// Between a level floor at y = 0 and the ceiling.
    pub fn channel(height: f64) -> Self {
        Self::walled(Wall::new(vec![Vec2::ZERO, Vec2::new(WIDTH, 0.0)], vec![[0.0; 2]]), height)
    }

    pub fn size(&self) -> Vec2 {
        Vec2::new(WIDTH, self.height)
    }

    pub fn periodic_axes(&self) -> &'static [Axis] {
        if self.walls.is_empty() { &[Axis::Horizontal, Axis::Vertical] } else { &[Axis::Horizontal] }
    }

    /// `None` if walls close the domain along this axis.
    pub fn period(&self, axis: Axis) -> Option<f64> {
        self.periodic_axes().contains(&axis).then(|| self.size().get_coord(axis))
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

    /// Every shift by whole periods that brings some of the box round `points` within `margin` of the domain.
    pub fn shifts_into_view(&self, points: &[Vec2], margin: f64) -> Vec<Vec2> {
        let shifts_along = |axis| match self.period(axis) {
            None => vec![0.0],
            Some(period) => {
                let extent = Extent::along(axis, points);
                let first = ((-margin - extent.greatest) / period).ceil() as i32;
                let last = ((period + margin - extent.least) / period).floor() as i32;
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

    /// `None` if there is no solid.
    pub fn floor(&self) -> Option<&Wall> {
        self.walls.get(WallId::FLOOR.0)
    }

    /// Where a point that lies on a wall is. `None` if there is no solid.
    pub fn place_of(&self, point: Vec2) -> Option<Place> {
        let is_high = point.y > 0.5 * (self.height + self.floor()?.heights().greatest);
        let wall = if is_high { WallId::CEILING } else { WallId::FLOOR };
        Some(Place { wall, arc_length: self.wall(wall).arc_length_at(point) })
    }

    /// Whether a point is in the solid, or no more than `margin` above or below it.
    pub fn is_solid(&self, point: Vec2, margin: f64) -> bool {
        let Some(floor) = self.floor() else { return false };
        let lowered = point.y - margin;
        point.y + margin >= self.height
            || (lowered <= floor.heights().greatest && lowered <= floor.height_at(point.x))
    }

    /// The heights between which there is no solid at `x`.
    pub fn fluid_heights_at(&self, x: f64) -> Extent {
        Extent { least: self.floor().map_or(0.0, |floor| floor.height_at(x)), greatest: self.height }
    }

    /// A point that is well clear of the solid.
    pub fn fluid_point(&self) -> Vec2 {
        let bottom = self.floor().map_or(0.0, |floor| floor.heights().greatest);
        Vec2::new(0.5 * WIDTH, 0.5 * (bottom + self.height))
    }

    /// The area of all that is not solid.
    pub fn fluid_area(&self) -> f64 {
        WIDTH * self.height - self.floor().map_or(0.0, |floor| floor.area_to(floor.length()))
    }
}
