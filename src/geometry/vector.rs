//! Points and directions in the plane: kurbo's vectors, and the little that they lack.

pub use kurbo::{Axis, Vec2};

pub trait Planar {
    fn from_pair(pair: [f64; 2]) -> Self;

    fn to_pair(self) -> [f64; 2];

    /// Zero stays zero.
    fn unit(self) -> Self;

    /// Turned by −90°. Along an outline, which has the liquid on its left, this points outward.
    fn turn_right(self) -> Self;

    /// The signed angle that turns this direction into `other`, within ±π.
    fn angle_to(self, other: Self) -> f64;
}

impl Planar for Vec2 {
    fn from_pair([x, y]: [f64; 2]) -> Self {
        Self::new(x, y)
    }

    fn to_pair(self) -> [f64; 2] {
        [self.x, self.y]
    }

    fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::MIN_POSITIVE))
    }

    fn turn_right(self) -> Self {
        -self.turn_90()
    }

    fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }
}
