//! Checks a scene's size, units and solids, and makes its domain.

use std::ops::RangeInclusive;

use super::outline::{self, Room};
use super::{Quantity, Scene, Solid};
use crate::error::{Error, Result};
use crate::geometry::{Domain, Operation, Patch, Sides, SolidsFault, WIDTH};
use crate::message::brief;
use crate::physics::Scale;

/// From a picometre in metres to a metre in picometres.
const SIZES: RangeInclusive<f64> = 1e-12..=1e12;
/// Height over width, with room for rounding.
const SHAPES: RangeInclusive<f64> = 0.999_999e-3..=10.000_01;
const LONGEST_UNIT: usize = 20;
const MOST_SOLIDS: usize = 500;
/// Those of circles included. It leaves room for the most solids, if they are small.
const MOST_EDGES: usize = 150_000;
/// In widths. A smaller circle's edges would be shorter than the gap at which walls are taken to touch.
const SMALLEST_RADIUS: f64 = 1e-5;

impl Scene {
    pub(crate) fn scale(&self) -> Result<Scale> {
        let units = &self.units;
        for (name, unit) in [("length", &units.length), ("tension", &units.tension), ("time", &units.time)] {
            if unit.chars().count() > LONGEST_UNIT || unit.contains(char::is_control) {
                let message = format!("a unit's name is one line of at most {LONGEST_UNIT} characters");
                return Err(Error::input(&format!("units.{name}"), message));
            }
        }
        let width = self.domain.as_ref().map_or(Ok(1.0), |given| self.size("domain.width", &given.width))?;
        Ok(Scale { width, units: units.clone() })
    }

    fn size(&self, field: &str, quantity: &Quantity) -> Result<f64> {
        let size = self.value(field, quantity)?;
        if SIZES.contains(&size) {
            return Ok(size);
        }
        let (least, greatest) = SIZES.into_inner();
        Err(Error::input(field, format!("it is {}, but must be from {least:e} to {greatest:e}", brief(size))))
    }

    /// In widths.
    fn height(&self, scale: &Scale) -> Result<f64> {
        let Some(given) = &self.domain else { return Ok(WIDTH) };
        let height = self.size("domain.height", &given.height)? / scale.width;
        if SHAPES.contains(&height) {
            return Ok(height);
        }
        let message = format!(
            "it is {}, but must be from a thousandth of the width to ten times it: from {} to {}",
            scale.length_in_words(height),
            scale.length_in_words(*SHAPES.start()),
            scale.length_in_words(*SHAPES.end())
        );
        Err(Error::input("domain.height", message))
    }

    /// A tall domain may have no more cells than the finest square one.
    fn check_cells(&self, height: f64) -> Result<()> {
        let finest = (Self::FINEST_GRID as f64 / height.sqrt()).floor();
        if self.grid as f64 <= finest {
            return Ok(());
        }
        let message = format!("{} is beyond the limit for so tall a domain; use at most {finest}", self.grid);
        Err(Error::input("grid", message))
    }

    pub(super) fn make_domain(&self, scale: &Scale) -> Result<Domain> {
        let height = self.height(scale)?;
        self.check_cells(height)?;
        let sides = self.domain.as_ref().map_or(Sides::Periodic, |given| given.sides);
        let floor = self.substrate.as_ref().map(|substrate| self.floor(substrate, scale, height, sides));
        let open = Domain::new(height, sides, floor.transpose()?);
        if self.solids.is_empty() {
            return Ok(open);
        }
        let room = Room { domain: &open, scale };
        let (solids, landmarks) = (self.solid_patches(room)?, self.landmarks(room)?);
        open.with_solids(&solids, &landmarks).map_err(|fault| Error::input("solids", in_words(fault)))
    }

    fn solid_patches(&self, room: Room) -> Result<Vec<Patch>> {
        if self.solids.len() > MOST_SOLIDS {
            return Err(outline::too_many("solids", "solids", MOST_SOLIDS));
        }
        let vertices = self.solids.iter().map(|solid| match solid {
            Solid::Polygon(points) | Solid::Hole(points) => points.len(),
            Solid::Circle { .. } => 0,
        });
        outline::check_vertices("solids", vertices.sum())?;
        let mut patches = Vec::new();
        for (index, solid) in self.solids.iter().enumerate() {
            patches.push(self.solid_patch(&format!("solids[{index}]"), solid, room)?);
        }
        if patches.iter().flat_map(|patch| &patch.rings).map(Vec::len).sum::<usize>() > MOST_EDGES {
            let what = "edges, of which a circle has from 256 to 1600";
            return Err(outline::too_many("solids", what, MOST_EDGES));
        }
        outline::check_work("solids", &patches, room.scale)?;
        Ok(patches)
    }

    fn solid_patch(&self, field: &str, solid: &Solid, room: Room) -> Result<Patch> {
        let patch = self.outline_patch(field, solid, room)?;
        if let Solid::Circle { radius, .. } = solid {
            let field = format!("{field}.circle.radius");
            if self.value(&field, radius)? < room.scale.length(SMALLEST_RADIUS) {
                let least = room.scale.length_in_words(SMALLEST_RADIUS);
                let message = format!("it is too small beside the domain; the limit is {least}");
                return Err(Error::input(&field, message));
            }
        }
        Ok(patch)
    }

    /// Of a circle, a polygon or a hole whose numbers may be formulas, in `solids` or in `drops`.
    pub(super) fn outline_patch(&self, field: &str, outline: &Solid, room: Room) -> Result<Patch> {
        let (name, points, operation) = match outline {
            Solid::Circle { center, radius } => {
                let field = format!("{field}.circle");
                let center = self.point(&format!("{field}.center"), center)?;
                let radius = self.value(&format!("{field}.radius"), radius)?;
                return Ok(Patch {
                    rings: vec![room.circle(&field, center, radius)?],
                    operation: Operation::Add,
                });
            }
            Solid::Polygon(points) => ("polygon", points, Operation::Add),
            Solid::Hole(points) => ("hole", points, Operation::Erase),
        };
        let field = format!("{field}.{name}");
        let mut vertices = Vec::new();
        for (index, point) in points.iter().enumerate() {
            vertices.push(self.point(&format!("{field}[{index}]"), point)?);
        }
        Ok(Patch { rings: vec![room.polygon(&field, &vertices)?], operation })
    }

    fn point(&self, field: &str, [x, y]: &[Quantity; 2]) -> Result<[f64; 2]> {
        Ok([self.value(&format!("{field}[0]"), x)?, self.value(&format!("{field}[1]"), y)?])
    }
}

fn in_words(fault: SolidsFault) -> &'static str {
    match fault {
        SolidsFault::NoRoom => "they fill the domain; leave room for the liquid",
        SolidsFault::GoRound => {
            "with no substrate they cannot reach right round the domain; leave a gap, or give a substrate"
        }
        SolidsFault::Tangled => "their outlines touch too finely to tell apart; move one a little",
    }
}
