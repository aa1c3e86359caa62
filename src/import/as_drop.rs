//! A scene with a digitised outline for its drop.

use super::assumption::Assumptions;
use super::host::{Host, SHAPES, blank_scene, checked, handy_unit, set_domain};
use super::options::{Options, Size, refusal};
use super::outline::{Base, Outline, outline};
use super::rounding::{rounded_to, rounded_up};
use super::trace::Trace;
use super::unit::{Measure, Unit};
use crate::error::Result;
use crate::geometry::polyline::centroid;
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
    let usual_sides = if outline.is_revolved { Sides::Axis } else { Sides::Mirror };
    let sides = options.sides.or(host.map(|host| host.sides)).unwrap_or(usual_sides);
    // By Pappus's theorem, both sides of an outline sweep the same volume about an axis through its centroid.
    let offset = match sides {
        Sides::Axis => outline.ring_radius.unwrap_or_else(|| -centroid(&outline.ring.points).x),
        _ => 0.0,
    };
    let digitised = Digitised { outline, size: Vec2::new(width, height), one, sides, offset };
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
    sides: Sides,
    /// How far the outline's middle lies to the right of the scene's, which may be its axis.
    offset: f64,
}

impl Digitised {
    /// The x of the middle of a domain of this width. About an axis, the domain is the right half of the scene.
    fn middle(&self, width: f64) -> f64 {
        if self.sides == Sides::Axis { 0.0 } else { 0.5 * width }
    }

    /// How far the outline reaches to the right of the scene's middle.
    fn reach(&self) -> f64 {
        self.offset + 0.5 * self.size.x
    }

    fn tell_size(&self, unit: Unit, scale: f64, assumptions: &mut Assumptions) {
        let (width, height) = (unit.times(scale * self.size.x), unit.times(scale * self.size.y));
        let text = format_args!("the drop is {width} wide and {height} high");
        assumptions.add("drop-width", &width.as_value(), text);
        if self.sides != Sides::Axis {
            return;
        }
        let [left, right] = [self.reach() - self.size.x, self.reach()].map(|x| unit.times(scale * x.abs()));
        let text = match self.outline.ring_radius {
            Some(_) => format!("it is turned about r = 0, and reaches from r = {left} to {right}"),
            None => format!(
                "its right side is turned about the vertical through its centroid, from which it reaches {left} to \
                 the left and {right} to the right"
            ),
        };
        assumptions.add("sides", "axis", format_args!("{text}"));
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
        let across = if self.sides == Sides::Axis { 0.5 * across + scale * self.offset } else { across };
        let size = Vec2::new(across.max(2.0 * up / SHAPES.greatest), up.max(2.0 * across * SHAPES.least));
        let size = Vec2::new(rounded_up(size.x), rounded_up(size.y));

        let mut scene = blank_scene(unit)?;
        self.tell_size(unit, scale, assumptions);
        set_domain(&mut scene, size, self.sides, assumptions);
        scene.drops =
            vec![self.polygon(scale, Vec2::new(self.middle(size.x) + scale * self.offset, 0.0), 0.0)];
        Ok(scene)
    }

    fn in_host(&self, host: &Host, options: &Options, assumptions: &mut Assumptions) -> Result<Scene> {
        let floor = host.floor_heights();
        let middle = self.middle(host.size.x);
        let room =
            Vec2::new(2.0 * (host.size.x - middle), host.size.y - floor.map_or(0.0, |floor| floor.greatest));
        let scale = self.scale_for(host.unit, room, options, assumptions)?;

        let Vec2 { x: width, y: height } = self.size * scale;
        let middle = middle + scale * self.offset;
        let span = Extent { least: (middle - 0.5 * width).max(0.0), greatest: middle + 0.5 * width };
        let beneath = host.mean_floor(span);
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
        let across = 2.0 * self.reach();
        let fitted = (room.x / (ROOM.x * across)).min(room.y / (ROOM.y * self.size.y));
        let (scale, text) = match size {
            Size::True => (self.one.in_terms_of(unit), "at its true size"),
            Size::Fit => (fitted, "scaled to fit"),
        };
        assumptions.add("size", size.name(), format_args!("it takes the place of the scene's drops, {text}"));
        self.tell_size(unit, scale, assumptions);
        if scale * across < room.x && (1.0 + CLEARANCE) * scale * self.size.y < room.y {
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
        let placed = ring.placed(scale, foot);
        // Rounding must not lift the base off the floor, so it always reaches a little into it.
        let bottom = rounded_to(1e-4 * height, foot.y - depth - 1e-3 * height);
        let mut points = Vec::new();
        for (index, &point) in placed.iter().enumerate() {
            let next = (index + 1) % placed.len();
            let is_on_floor = match self.outline.base {
                Base::Hollow => ring.points[index].y == 0.0 && ring.points[next].y == 0.0,
                _ => next == 0,
            };
            points.push(point);
            if is_on_floor {
                points.extend([point, placed[next]].map(|[x, _]| [x, bottom]));
            }
        }
        Region::Polygon(points)
    }
}
