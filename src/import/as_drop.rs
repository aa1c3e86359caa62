//! A scene with a digitised outline for its drop.

use super::assumption::Assumptions;
use super::host::{Host, SHAPES, blank_scene, checked, handy_unit, set_domain};
use super::options::{Options, Size, refusal};
use super::outline::{Base, Outline, outline};
use super::rounding::{rounded_to, rounded_up};
use super::trace::Trace;
use super::unit::{Measure, Unit};
use crate::error::Result;
use crate::geometry::{Axis, Extent, Sides, Vec2};
use crate::scene::{Region, Scene};

/// The domain is this many times as wide as the drop, and as high.
const ROOM: Vec2 = Vec2::new(3.0, 2.0);
/// Under a drop that has no base, as a share of its height.
const CLEARANCE: f64 = 0.1;

pub fn scene(
    trace: &Trace,
    host: Option<&Host>,
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<Scene> {
    let outline = outline(trace, options, assumptions)?;
    let [width, height] = [Axis::Horizontal, Axis::Vertical].map(|axis| outline.ring.extent(axis).length());
    let one = options.drop_width.map_or(trace.unit.times(1.0), |given| given.unit.times(given.size / width));
    let digitised = Digitised { outline, size: Vec2::new(width, height), one };
    checked(match host {
        Some(host) => digitised.in_host(host, options, assumptions)?,
        None => digitised.alone(options, assumptions)?,
    })
}

struct Digitised {
    outline: Outline,
    size: Vec2,
    /// What the outline's 1 stands for.
    one: Measure,
}

impl Digitised {
    fn tell_size(&self, unit: Unit, scale: f64, assumptions: &mut Assumptions) {
        let (width, height) = (unit.times(scale * self.size.x), unit.times(scale * self.size.y));
        let text = format_args!("the drop is {width} wide and {height} high");
        assumptions.add("drop-width", &width.as_value(), text);
    }

    fn alone(&self, options: &Options, assumptions: &mut Assumptions) -> Result<Scene> {
        let one = match options.size {
            Some(Size::Fit) => Unit::Plain.times(1.0 / (ROOM.x * self.size.x)),
            _ => self.one,
        };
        let unit = handy_unit(one.unit, one.size * self.size.x);
        let scale = one.in_terms_of(unit);
        let Vec2 { x: width, y: height } = self.size * scale;
        // A flat drop grows higher as it rounds, and a tall one wider.
        let round = (width * height).sqrt();
        let (across, up) = (ROOM.x * round.max(width), ROOM.y * round.max(height));
        let size = Vec2::new(across.max(2.0 * up / SHAPES.greatest), up.max(2.0 * across * SHAPES.least));
        let size = Vec2::new(rounded_up(size.x), rounded_up(size.y));

        let mut scene = blank_scene(unit)?;
        self.tell_size(unit, scale, assumptions);
        set_domain(&mut scene, size, options.sides.unwrap_or(Sides::Mirror), assumptions);
        scene.drops = vec![self.polygon(scale, Vec2::new(0.5 * size.x, 0.0), 0.0)];
        Ok(scene)
    }

    fn in_host(&self, host: &Host, options: &Options, assumptions: &mut Assumptions) -> Result<Scene> {
        let floor = host.floor_heights();
        let room = Vec2::new(host.size.x, host.size.y - floor.map_or(0.0, |floor| floor.greatest));
        let scale = self.scale_for(host.unit, room, options, assumptions)?;

        let Vec2 { x: width, y: height } = self.size * scale;
        let middle = 0.5 * room.x;
        let beneath = host.mean_floor(Extent { least: middle - 0.5 * width, greatest: middle + 0.5 * width });
        let (level, depth) = match floor {
            None => (0.5 * (room.y - height), 0.0),
            Some(floor) if self.outline.base == Base::None || floor.length() == 0.0 => (floor.greatest, 0.0),
            Some(floor) => (beneath, beneath - floor.least),
        };
        let mut scene = host.scene.clone();
        scene.drops = vec![self.polygon(scale, Vec2::new(middle, level), depth)];
        if let Some(sides) = options.sides {
            set_domain(&mut scene, host.size, sides, assumptions);
        }
        // The outline has a size of its own.
        scene.size = None;
        Ok(scene)
    }

    /// For a scene in `unit` with so much room above its floor.
    fn scale_for(
        &self,
        unit: Unit,
        room: Vec2,
        options: &Options,
        assumptions: &mut Assumptions,
    ) -> Result<f64> {
        let is_known = (unit.is_length() && self.one.unit.is_length()) || options.drop_width.is_some();
        let size = options.size.unwrap_or(if is_known { Size::True } else { Size::Fit });
        let fitted = (room.x / (ROOM.x * self.size.x)).min(room.y / (ROOM.y * self.size.y));
        let (scale, text) = match size {
            Size::True => (self.one.in_terms_of(unit), "at its true size"),
            Size::Fit => (fitted, "scaled to fit"),
        };
        assumptions.add("size", size.name(), format_args!("it takes the place of the scene's drops, {text}"));
        self.tell_size(unit, scale, assumptions);
        if scale * self.size.x < room.x && (1.0 + CLEARANCE) * scale * self.size.y < room.y {
            return Ok(scale);
        }
        let (width, height) = (unit.times(room.x), unit.times(room.y));
        Err(refusal("size", format!("the scene has room for only {width} by {height}; use `fit`")))
    }

    /// With the middle of its base at `foot`. The base reaches `depth` further down, to fill a floor's hollows.
    fn polygon(&self, scale: f64, foot: Vec2, depth: f64) -> Region {
        let (ring, height) = (&self.outline.ring, scale * self.size.y);
        if self.outline.base == Base::None {
            return Region::Polygon(ring.placed(scale, foot + Vec2::new(0.0, CLEARANCE * height)));
        }
        let mut points = ring.placed(scale, foot);
        // Rounding must not lift the base off the floor, so it always reaches a little into it.
        let bottom = rounded_to(1e-4 * height, foot.y - depth - 1e-3 * height);
        let ends = [points[points.len() - 1], points[0]];
        points.extend(ends.map(|[x, _]| [x, bottom]));
        Region::Polygon(points)
    }
}
