//! A trace as a substrate: in order, evenly spaced if it was measured so, and levelled.

use super::assumption::{Assumptions, counted};
use super::options::{Level, Options, Order, Spacing, YAxis, refusal};
use super::outlier;
use super::text::unreadable;
use super::thin::{Thinned, thin};
use super::trace::{Point, Trace};
use super::unit::{Measure, Unit};
use crate::error::Result;
use crate::geometry::polyline::segments;
use crate::geometry::{Axis, Extent, Sides, Vec2, sorted_by};
use crate::message::brief;

/// Shorter or longer than this, squares of lengths leave the range of numbers.
pub const WIDTHS: Extent = Extent { least: 1e-30, greatest: 1e30 };

/// From x = 0, with its lowest point at y = 0.
pub fn profile(
    mut trace: Trace,
    sides: Sides,
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<Thinned> {
    put_in_order(&mut trace, options.order, assumptions)?;
    if let Some(scale) = trace.x_scale {
        space(&mut trace, scale, options.spacing, assumptions);
    }
    crop(&mut trace, options.crop, assumptions)?;
    let mut points = trace.positions();
    if !WIDTHS.contains(Extent::along(Axis::Horizontal, &points).length()) {
        return Err(unreadable("x must span a length from 1e-30 to 1e30"));
    }

    outlier::check_profile(&trace, options, assumptions)?;

    let y_axis = options.y_axis.unwrap_or(YAxis::Up);
    assumptions.add("y-axis", y_axis.name(), format_args!("y points {}", y_axis.name()));
    if y_axis == YAxis::Down {
        points.iter_mut().for_each(|point| point.y = -point.y);
    }
    // Ends of different heights would meet in a cliff at the seam.
    let usual = if sides == Sides::Periodic { Level::Ends } else { Level::Fit };
    level(&mut points, options.level.unwrap_or(usual), assumptions);

    let mut thinned = thin(&points, trace.unit, options.tolerance, assumptions)?;
    let kept = &mut thinned.points;
    if trace.margin > 0.0 {
        let margin = Vec2::new(trace.margin, 0.0);
        kept.insert(0, kept[0] - margin);
        kept.push(kept[kept.len() - 1] + margin);
    }
    let corner = Vec2::new(kept[0].x, Extent::along(Axis::Vertical, kept).least);
    kept.iter_mut().for_each(|point| *point -= corner);
    Ok(thinned)
}

fn put_in_order(trace: &mut Trace, order: Option<Order>, assumptions: &mut Assumptions) -> Result<()> {
    /// With more strays than one in this many, x is not in order at all.
    const POINTS_PER_STRAY: usize = 10;
    let points = &mut trace.points;
    let steps = || points.windows(2).map(|pair| pair[1].at.x - pair[0].at.x);
    if steps().filter(|&step| step < 0.0).count() > steps().filter(|&step| step > 0.0).count() {
        points.reverse();
        assumptions.add(
            "order",
            "",
            format_args!("x falls, so the points are taken from the last to the first"),
        );
    }
    if order == Some(Order::Sorted) {
        *points = sorted_by(points, |point| point.at.x);
        assumptions.add("order", Order::Sorted.name(), format_args!("the points are sorted by x"));
        return Ok(());
    }
    let Some(turn) = points.windows(2).find(|pair| pair[1].at.x < pair[0].at.x).map(|pair| pair[1]) else {
        return Ok(());
    };
    let (kept, strays) = without_strays(points);
    let is_in_order = kept.is_sorted_by(|a, b| a.at.x <= b.at.x);
    match strays.first() {
        Some(stray) if is_in_order && order.is_none() && strays.len() * POINTS_PER_STRAY <= points.len() => {
            let (count, line) = (counted(strays.len(), "point"), stray.line);
            assumptions.add(
                "order",
                "",
                format_args!("x is out of order at {count}, left out from line {line}"),
            );
            *points = kept;
            Ok(())
        }
        _ => {
            let message = format!(
                "x turns back at line {}, to {}, and a profile cannot overhang. Use --order sorted if the \
                 points are shuffled, --x if that is another column, --lines for one of \
                 several scans, or --as drop for an outline",
                turn.line,
                trace.unit.times(turn.at.x)
            );
            Err(refusal("order", message))
        }
    }
}

/// A stray is a lone point that is out of order with neighbours that are in order.
fn without_strays(points: &[Point]) -> (Vec<Point>, Vec<Point>) {
    let (mut kept, mut strays): (Vec<Point>, _) = (Vec::new(), Vec::new());
    for (index, &point) in points.iter().enumerate() {
        let before = kept.last().map_or(f64::MIN, |point| point.at.x);
        let [next, after_next] =
            [1, 2].map(|ahead| points.get(index + ahead).map_or(f64::MAX, |point| point.at.x));
        let is_early = point.at.x < before && before <= next;
        // If only the next point is behind this one, that may be the stray.
        let is_late = point.at.x > next && before <= next && (point.at.x > after_next || !kept.is_empty());
        if is_early || is_late { strays.push(point) } else { kept.push(point) }
    }
    (kept, strays)
}

/// An instrument steps evenly but may print x with few digits, which would make false slopes.
fn space(trace: &mut Trace, scale: f64, spacing: Option<Spacing>, assumptions: &mut Assumptions) {
    let points = &mut trace.points;
    let (first, last) = (points[0], points[points.len() - 1]);
    let step = (last.at.x - first.at.x) / last.index.abs_diff(first.index) as f64;
    let even_x = |point: &Point| first.at.x + step * point.index.abs_diff(first.index) as f64;
    let shift = Extent::of(points.iter().map(|point| (point.at.x - even_x(point)).abs())).greatest;
    let is_sequence =
        points.is_sorted_by(|a, b| a.index < b.index) || points.is_sorted_by(|a, b| a.index > b.index);
    let is_rounded =
        || shift > 1e-3 * step && shift <= scale * last_digit(points, scale) && looks_measured(points);
    if is_sequence && spacing.map_or_else(is_rounded, |spacing| spacing == Spacing::Even) {
        points.iter_mut().for_each(|point| point.at.x = even_x(point));
        let (step, shift) = (trace.unit.times(step), trace.unit.times(shift));
        let text = format_args!(
            "x is taken as rounded from even steps of {step}, which moves it by {shift} at most"
        );
        assumptions.add("spacing", "even", text);
    } else {
        let widest = Extent::of(points.windows(2).map(|pair| pair[1].at.x - pair[0].at.x)).greatest;
        let widest = trace.unit.times(widest);
        assumptions.add(
            "spacing",
            "given",
            format_args!("x stays as it is written, in steps of up to {widest}"),
        );
    }
}

/// The place value of the last digit that x is written with, from 1 down. Zero if there are over nine decimals.
fn last_digit(points: &[Point], scale: f64) -> f64 {
    let mut digit = 1.0;
    for point in points {
        let is_whole = |number: f64| (number - number.round()).abs() < 1e-4;
        while !is_whole(point.at.x / scale / digit) {
            digit /= 10.0;
            if digit < 0.5e-9 {
                return 0.0;
            }
        }
    }
    digit
}

/// Teeth or pillars that someone has typed have few points or few heights, and their x is exact.
fn looks_measured(points: &[Point]) -> bool {
    const FEWEST_POINTS: usize = 20;
    const FEWEST_HEIGHTS: usize = 10;
    let mut heights = Vec::new();
    for point in points {
        if heights.len() < FEWEST_HEIGHTS && !heights.contains(&point.at.y) {
            heights.push(point.at.y);
        }
    }
    points.len() >= FEWEST_POINTS && heights.len() == FEWEST_HEIGHTS
}

fn crop(trace: &mut Trace, range: Option<[Measure; 2]>, assumptions: &mut Assumptions) -> Result<()> {
    let unit = trace.unit;
    let span = |trace: &Trace| {
        let xs = Extent::of(trace.points.iter().map(|point| point.at.x));
        format!(
            "from {} to {}",
            Unit::Plain.times(xs.least - trace.margin),
            unit.times(xs.greatest + trace.margin)
        )
    };
    let whole = span(trace);
    let Some(range) = range else {
        assumptions.add("crop", "", format_args!("all of it is taken, {whole}"));
        return Ok(());
    };
    let wanted = Extent::of(range.map(|end| end.in_terms_of(unit)));
    trace.points.retain(|point| wanted.contains(point.at.x));
    trace.margin = 0.0;
    if trace.points.len() < 2 {
        return Err(refusal("crop", format!("that leaves under 2 points; x runs {whole}")));
    }
    assumptions.add("crop", "", format_args!("the part {} is taken", span(trace)));
    Ok(())
}

/// Subtracts a straight line, as profilometers do. Unlike a rotation, that keeps every x.
fn level(points: &mut [Vec2], level: Level, assumptions: &mut Assumptions) {
    let (first, last) = (points[0], points[points.len() - 1]);
    let (slope, line) = match level {
        Level::Fit => (fitted_slope(points), "the best straight line"),
        Level::Ends => ((last.y - first.y) / (last.x - first.x), "the line between its ends"),
        Level::None => return assumptions.add("level", "none", format_args!("it is not levelled")),
    };
    points.iter_mut().for_each(|point| point.y = point.y - first.y - slope * (point.x - first.x));
    let tilt = brief(slope.atan().to_degrees());
    assumptions.add("level", level.name(), format_args!("it is levelled by {line}, which tilts by {tilt}°"));
}

/// Least squares over the length and not over the points, so that a dense stretch counts for no more.
fn fitted_slope(points: &[Vec2]) -> f64 {
    let (first, last) = (points[0], points[points.len() - 1]);
    let origin = Vec2::new(0.5 * (first.x + last.x), first.y);
    let mut moment = 0.0;
    for [a, b] in segments(points) {
        let (a, b) = (a - origin, b - origin);
        moment += (b.x - a.x) * (a.x * (2.0 * a.y + b.y) + b.x * (a.y + 2.0 * b.y)) / 6.0;
    }
    12.0 * moment / (last.x - first.x).powi(3)
}
