//! The lattice of cell centres.

use super::{Vec2, vec2};

/// A column and a row. They may lie outside the grid, and then wrap round.
pub type Node = [i32; 2];

/// `size` columns over the unit square, and `pad` more rows of solid both below and above it.
/// With no solid there is no padding, and the rows wrap as y does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub size: usize,
    pub pad: usize,
}

impl Grid {
    pub fn rows(self) -> usize {
        self.size + 2 * self.pad
    }

    pub fn spacing(self) -> f64 {
        1.0 / self.size as f64
    }

    /// In lattice coordinates, nodes lie at whole numbers.
    pub fn to_lattice(self, point: Vec2) -> Vec2 {
        point * self.size as f64 - vec2(0.5, 0.5 - self.pad as f64)
    }

    pub fn to_domain(self, lattice: Vec2) -> Vec2 {
        (lattice + vec2(0.5, 0.5 - self.pad as f64)) * self.spacing()
    }

    pub fn position(self, [column, row]: Node) -> Vec2 {
        self.to_domain(vec2(column.into(), row.into()))
    }

    pub fn nearest(self, point: Vec2) -> Node {
        let lattice = self.to_lattice(point).round();
        [lattice.x as i32, lattice.y as i32]
    }

    #[inline(always)]
    pub fn wrap(self, [column, row]: Node) -> [usize; 2] {
        let wrap = |index: i32, count: usize| {
            if (index as usize) < count { index as usize } else { index.rem_euclid(count as i32) as usize }
        };
        [wrap(column, self.size), wrap(row, self.rows())]
    }

    pub fn index(self, node: Node) -> usize {
        let [column, row] = self.wrap(node);
        row * self.size + column
    }
}
