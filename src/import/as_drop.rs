//! A scene with a digitised outline for its drop.

use super::assumption::Assumptions;
use super::host::{Host, blank_scene, checked, handy_unit, set_domain};
use super::options::{Options, Size, refusal};
use super::outline::{Base, Outline, outline};
use super::rounding::{rounded_to, rounded_up};
use super::trace::Trace;
use super::unit::Unit;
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
    // What the outline's 1 stands for.
    let one = match options.drop_width {
        Some(given) => given.unit.times(given.size / width),
        None => trace.unit.times(1.0),
    };
    let tell_size = |assumptions: &mut Assumptions, unit: Unit, scale: f64| {
        let (width, height) = (unit.times(scale * width), unit.times(scale * height));
        assumptions.add(
            "drop-width",
            &width.as_value(),
            format_args!("the drop is {width} wide and {height} high"),
        );
    };

    let Some(host) = host else {
        let one =
            if options.size == Some(Size::Fit) { Unit::Plain.times(1.0 / (ROOM.x * width)) } else { one };
        let unit = handy_unit(one.unit, one.size * width);
        let scale = one.in_terms_of(unit);
        // It may round up as it moves.
        let round = scale * (width * height).sqrt();
        let size = Vec2::new(ROOM.x * round.max(scale * width), ROOM.y * round.max(scale * height));
        let size = Vec2::new(rounded_up(size.x.max(0.2 * size.y)), rounded_up(size.y.max(2e-3 * size.x)));
        let mut scene = blank_scene(unit)?;
        tell_size(assumptions, unit, scale);
        set_domain(&mut scene, size, options.sides.unwrap_or(Sides::Mirror), assumptions);
        scene.drops = vec![polygon(&outline, scale, Vec2::new(0.5 * size.x, 0.0), 0.0)];
        return checked(scene);
    };

    let floor = host.floor_heights();
    let headroom = host.size.y - floor.map_or(0.0, |floor| floor.greatest);
    let is_convertible = host.unit.is_length() && one.unit.is_length();
    let usual = if is_convertible || options.drop_width.is_some() { Size::True } else { Size::Fit };
    let size = options.size.unwrap_or(usual);
    let (scale, text) = match size {
        Size::True => (one.in_terms_of(host.unit), "at its true size"),
        Size::Fit => ((host.size.x / (ROOM.x * width)).min(headroom / (ROOM.y * height)), "scaled to fit"),
    };
    assumptions.add("size", size.name(), format_args!("it takes the place of the scene's drops, {text}"));
    tell_size(assumptions, host.unit, scale);
    if scale * width >= host.size.x || (1.0 + CLEARANCE) * scale * height >= headroom {
        let (width, headroom) = (host.unit.times(host.size.x), host.unit.times(headroom));
        return Err(refusal("size", format!("the scene has room for only {width} by {headroom}; use `fit`")));
    }

    let middle = 0.5 * host.size.x;
    let beneath = Extent { least: middle - 0.5 * scale * width, greatest: middle + 0.5 * scale * width };
    let (level, depth) = match floor {
        None => (0.5 * (host.size.y - scale * height), 0.0),
        Some(floor) if outline.base == Base::None || floor.length() == 0.0 => (floor.greatest, 0.0),
        Some(floor) => (host.mean_floor(beneath), host.mean_floor(beneath) - floor.least),
    };
    let mut scene = host.scene.clone();
    scene.drops = vec![polygon(&outline, scale, Vec2::new(middle, level), depth)];
    if let Some(sides) = options.sides {
        set_domain(&mut scene, host.size, sides, assumptions);
    }
    checked(scene)
}

/// With the middle of its base at `foot`. The base reaches `depth` further down, to fill a rough floor's hollows.
fn polygon(outline: &Outline, scale: f64, foot: Vec2, depth: f64) -> Region {
    let height = scale * outline.ring.extent(Axis::Vertical).greatest;
    let lift = if outline.base == Base::None { CLEARANCE * height } else { 0.0 };
    let mut points = outline.ring.placed(scale, foot + Vec2::new(0.0, lift));
    if outline.base == Base::None {
        return Region::Polygon(points);
    }
    // Rounding must not lift the base off the floor, so it always reaches a little into it.
    let bottom = rounded_to(1e-4 * height, foot.y - depth - 1e-3 * height);
    let ends = [points[points.len() - 1], points[0]];
    points.extend(ends.map(|[x, _]| [x, bottom]));
    Region::Polygon(points)
}
