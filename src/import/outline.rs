//! A trace as a drop: in order round it, the right way up, and standing on its base.

use super::assumption::{Assumptions, counted};
use super::options::{Level, Options, YAxis};
use super::order::in_order;
use super::profile::WIDTHS;
use super::text::unreadable;
use super::thin::{Thinned, thin};
use super::trace::Trace;
use super::unit::Unit;
use super::{half, outlier};
use crate::error::Result;
use crate::geometry::polyline::signed_area;
use crate::geometry::{Axis, Extent, Vec2};
use crate::message::brief;

/// Of the height: how far the points of a digitised base scatter.
const SCATTER: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Base {
    /// The first point and the last are the contacts.
    Open,
    /// The outline is closed, and flat below.
    Flat,
    /// The outline is closed, and arches between feet. The points that touch the floor have y = 0 exactly.
    Hollow,
    None,
}

pub struct Outline {
    /// Centred on x = 0, with its base or its lowest point at y = 0. With a base, it starts at a contact.
    pub ring: Thinned,
    pub base: Base,
    /// Whether it was given as half of a profile in r and z.
    pub is_revolved: bool,
    /// The radius of its middle, if it is the section of a ring.
    pub ring_radius: Option<f64>,
}

pub fn outline(trace: &Trace, options: &Options, assumptions: &mut Assumptions) -> Result<Outline> {
    let mut points = trace.positions();
    let [across, up] = extents(&points);
    let corner = Vec2::new(across.least, up.least);
    points.iter_mut().for_each(|point| *point -= corner);
    if !WIDTHS.contains(across.length()) || !WIDTHS.contains(up.length()) {
        return Err(unreadable("an outline must span from 1e-30 to 1e30, in x and in y"));
    }
    outlier::check_outline(trace, options, assumptions)?;
    points = in_order(points, options.order, assumptions);
    let is_to_one_side = across.least.max(-across.greatest) > -SCATTER * across.length();
    let axis = (trace.is_radial && is_to_one_side).then_some(-corner.x);
    let whole = half::completed(&points, axis, options.outline, assumptions);
    let is_revolved = axis.is_some() && whole.is_some();
    let ring_radius = (axis.is_some() && whole.is_none()).then(|| across.middle().abs());
    points = whole.unwrap_or(points);
    if signed_area(&points).abs() < 1e-9 * across.length() * up.length() {
        return Err(unreadable("the outline has no area; it needs three points that are not on one line"));
    }

    let mirrored: Vec<Vec2> = points.iter().map(|point| Vec2::new(point.x, -point.y)).collect();
    let (y_axis, reason) =
        options.y_axis.map_or_else(|| guess_y_axis(&points, &mirrored, trace.unit), |axis| (axis, ""));
    assumptions.add("y-axis", y_axis.name(), format_args!("y points {}{reason}", y_axis.name()));
    if y_axis == YAxis::Down {
        points = mirrored;
    }

    let base = stand(&mut points, trace.unit, options.level, assumptions);
    let ring = thin(&points, trace.unit, options.tolerance, assumptions)?;
    Ok(Outline { ring, base, is_revolved, ring_radius })
}

fn extents(points: &[Vec2]) -> [Extent; 2] {
    [Axis::Horizontal, Axis::Vertical].map(|axis| Extent::along(axis, points))
}

fn guess_y_axis(points: &[Vec2], mirrored: &[Vec2], unit: Unit) -> (YAxis, &'static str) {
    const ON_ITS_BASE: &str = ", which stands the drop on its base";
    match (base_of(points), base_of(mirrored)) {
        (Base::Open, _) | (Base::Flat, Base::None) => (YAxis::Up, ON_ITS_BASE),
        (_, Base::Open) | (Base::None, Base::Flat) => (YAxis::Down, ON_ITS_BASE),
        _ if unit == Unit::Pixel => (YAxis::Down, ", as in a picture"),
        _ => (YAxis::Up, ""),
    }
}

/// From the left end of an outline to its right end.
fn chord(points: &[Vec2]) -> Vec2 {
    let chord = points[points.len() - 1] - points[0];
    if chord.x < 0.0 { -chord } else { chord }
}

fn base_of(points: &[Vec2]) -> Base {
    /// Of the width. A round drop at 174° has a base of this length.
    const SHORTEST_OPENING: f64 = 0.1;
    /// Beyond 30°, the gap is more likely a side of a closed polygon.
    const STEEPEST_OPENING: f64 = 0.58;
    /// Of the width. A circle has 0.28 within the scatter of its lowest point.
    const SHORTEST_FLAT: f64 = 0.4;
    let [across, up] = extents(points);
    let chord = chord(points);
    let is_opening =
        chord.x > SHORTEST_OPENING * across.length() && chord.y.abs() < STEEPEST_OPENING * chord.x;
    let above_chord = Extent::of(points.iter().map(|&point| chord.cross(point - points[0])));
    if is_opening && -above_chord.least < 2.0 * SCATTER * above_chord.greatest {
        return Base::Open;
    }
    let lowest = points.iter().filter(|point| point.y <= up.least + SCATTER * up.length());
    if Extent::of(lowest.map(|point| point.x)).length() > SHORTEST_FLAT * across.length() {
        Base::Flat
    } else {
        Base::None
    }
}

/// Opens a flat base or turns an open one level, and moves the outline to the origin.
fn stand(points: &mut Vec<Vec2>, unit: Unit, level: Option<Level>, assumptions: &mut Assumptions) -> Base {
    let base = base_of(points);
    let mut underside = Vec::new();
    if base == Base::Flat {
        (*points, underside) = top_and_underside(points);
    }
    let ends = if base == Base::Flat { "the ends of its flat side" } else { "its ends" };
    if base == Base::None {
        assumptions.add("level", "none", format_args!("it has no base, so it starts clear of the floor"));
    } else if level == Some(Level::None) {
        assumptions.add("level", "none", format_args!("{ends} are the contacts, and it is not levelled"));
    } else {
        let along = chord(points).normalize();
        points
            .iter_mut()
            .chain(&mut underside)
            .for_each(|point| *point = Vec2::new(along.dot(*point), along.cross(*point)));
        let tilt = brief(along.angle().to_degrees());
        let text = format_args!("{ends} are the contacts, and it is turned by {tilt}° to level them");
        assumptions.add("level", "ends", text);
    }
    let [across, up] = extents(points);
    let ground = if base == Base::None { up.least } else { points[0].y.min(points[points.len() - 1].y) };
    let origin = Vec2::new(0.5 * (across.least + across.greatest), ground);
    points.iter_mut().chain(&mut underside).for_each(|point| *point -= origin);
    if underside.is_empty() { base } else { close(points, &underside, unit, assumptions) }
}

/// Adds the underside to the top of an outline if it is hollow, and leaves it out if it is only a scattered line.
fn close(top: &mut Vec<Vec2>, underside: &[Vec2], unit: Unit, assumptions: &mut Assumptions) -> Base {
    let [across, up] = extents(top);
    let (start, along) = (top[0], chord(top).normalize());
    let rise = |point: Vec2| along.cross(point - start);
    let rises = Extent::of(underside.iter().copied().map(rise));
    // The base of a low drop scatters by as many pixels as that of a tall one.
    if rises.greatest <= SCATTER * across.length().max(up.length()) {
        let (count, scatter) =
            (counted(underside.len(), "point"), unit.times(rises.greatest.max(-rises.least)));
        let text =
            format_args!("the floor takes the place of {count} of its flat side, within {scatter} of it");
        assumptions.add("level", "", text);
        return Base::Flat;
    }
    let last = top.len() - 1;
    (top[0].y, top[last].y) = (0.0, 0.0);
    let is_on_floor = |point: Vec2| rise(point) <= SCATTER * up.length();
    top.extend(
        underside.iter().map(|&point| if is_on_floor(point) { Vec2::new(point.x, 0.0) } else { point }),
    );
    let height = unit.times(rises.greatest);
    assumptions.add(
        "level",
        "",
        format_args!("its underside is hollow, and stays up to {height} clear of the floor"),
    );
    Base::Hollow
}

/// The way from one end of a closed outline's base to the other over its top, and the points on the way back.
fn top_and_underside(ring: &[Vec2]) -> (Vec<Vec2>, Vec<Vec2>) {
    /// Less, and a side at 165° would reach further than its corner. More, and a dip in the base would.
    const CORNER_DEPTH: f64 = 4.0;
    let [across, up] = extents(ring);
    // The contacts are the corners: the points that reach furthest down and outward.
    let corner = |outward: f64| {
        let reach = |point: &Vec2| outward * point.x / across.length() - CORNER_DEPTH * point.y / up.length();
        let furthest = Extent::of(ring.iter().map(reach)).greatest;
        ring.iter().position(|point| reach(point) == furthest).unwrap_or(0)
    };
    let (left, right) = (corner(-1.0), corner(1.0));
    let (first, last) = (left.min(right), left.max(right));
    let between = &ring[first..=last];
    if Extent::along(Axis::Vertical, between).greatest == up.greatest {
        (between.to_vec(), [&ring[last + 1..], &ring[..first]].concat())
    } else {
        ([&ring[last..], &ring[..=first]].concat(), ring.get(first + 1..last).unwrap_or_default().to_vec())
    }
}
