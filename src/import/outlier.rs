//! Lone points that lie far from all the others, such as a mark for "no data" or a count above the heights.

use super::assumption::Assumptions;
use super::options::{Options, refusal};
use super::trace::{Point, Trace};
use crate::error::Result;
use crate::geometry::{Extent, sorted_by};
use crate::message::brief;

/// In ranges of the other points. With an outlier this far off, thinning would take a tenth of their relief.
const FURTHEST_KEPT: f64 = 100.0;
/// More values than this are a feature of the surface. Any number of points may share each.
const MOST_VALUES: usize = 3;
/// Fewer points are corners that someone has typed.
const FEWEST_OTHERS: usize = 10;

struct Outliers {
    /// The first that has the furthest value.
    first: Point,
    count: usize,
    /// The gap between them and the other points, over the range of those. It is above 1.
    distance: f64,
}

/// The points are in order of x. A tilt may hide an outlier, so heights are taken from a line that ignores it.
pub fn check_profile(trace: &Trace, options: &Options, assumptions: &mut Assumptions) -> Result<()> {
    let slope = median_slope(&trace.points);
    check(trace, |point| point.at.y - slope * point.at.x, "crop", options, assumptions)
}

pub fn check_outline(trace: &Trace, options: &Options, assumptions: &mut Assumptions) -> Result<()> {
    check(trace, |point| point.at.y, "lines", options, assumptions)
}

/// Names any outlier and its remedy. One that would swamp the rest is refused, unless a tolerance is given.
fn check(
    trace: &Trace,
    height: impl Fn(&Point) -> f64,
    remedy_for_x: &'static str,
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<()> {
    /// A count or a step that is taken for a height stands among this many first rows.
    const LEADING_ROWS: usize = 5;
    let points = &trace.points;
    let (outliers, value, option, remedy) = if let Some(found) = find(points, height, |point| point.written_y)
    {
        let Point { written_y, index, line, .. } = found.first;
        let mut remedy = format!("If it marks a missing point, give --missing {written_y:?}");
        if index.max(found.count) < LEADING_ROWS && points.iter().any(|point| point.line > line) {
            remedy += &format!(" or, if the data start below it, --lines {}", line + 1);
        }
        (found, format!("y is {written_y:?}"), "missing", remedy)
    } else if let Some(found) = find(points, |point| point.at.x, |point| point.at.x) {
        let value = format!("x is {}", trace.unit.times(found.first.at.x));
        (
            found,
            value,
            remedy_for_x,
            format!("If it is wrong, correct it, or use --{remedy_for_x} to leave it out"),
        )
    } else {
        return Ok(());
    };
    let others = match outliers.count {
        1 => String::new(),
        count => format!(" (one of {count} such points)"),
    };
    let (line, distance) = (outliers.first.line, brief(outliers.distance));
    let finding = format!(
        "on line {line}, {value}{others}, which is {distance} times the range of the rest away from them"
    );
    if outliers.distance > FURTHEST_KEPT && options.tolerance.is_none() && option == "missing" {
        return Err(refusal(
            option,
            format!("{finding}. {remedy}. If it is real, give --tolerance to keep it"),
        ));
    }
    assumptions.add(option, "", format_args!("{finding}, and is kept. {remedy}"));
    Ok(())
}

/// Sets aside the points that are furthest from the median in `place`, with all that have the same `value`.
fn find(points: &[Point], place: impl Fn(&Point) -> f64, value: impl Fn(&Point) -> f64) -> Option<Outliers> {
    /// Of the whole range. Points that differ by less are level, and have no relief to lose.
    const LEAST_RELIEF: f64 = 1e-12;
    let middle = median(sample(points, &value).iter().map(&place).collect())?;
    let offset = |point: &&Point| (place(point) - middle).abs();
    let furthest = points.iter().max_by(|a, b| offset(a).total_cmp(&offset(b)))?;
    let mut seeds = vec![furthest];
    let mut found: Option<Outliers> = None;
    for _ in 0..MOST_VALUES {
        // On a slope, a mark such as 0 may also be a true height.
        let is_like =
            |point: &&Point, seed: &&Point| value(point) == value(seed) && 2.0 * offset(point) > offset(seed);
        let is_aside = |point: &&Point| seeds.iter().any(|seed| is_like(point, seed));
        let others = || points.iter().filter(|point| !is_aside(point));
        let aside = || points.iter().filter(is_aside);
        let range = Extent::of(others().map(&place));
        if others().count() < FEWEST_OTHERS || range.length() <= LEAST_RELIEF * offset(&furthest) {
            break;
        }
        let gaps = aside().map(|point| (range.least - place(point)).max(place(point) - range.greatest));
        let distance = Extent::of(gaps).least / range.length();
        if distance > found.as_ref().map_or(1.0, |found| found.distance) {
            let first = *aside().find(|point| is_like(point, &furthest))?;
            found = Some(Outliers { first, count: aside().count(), distance });
        }
        seeds.push(others().max_by(|a, b| offset(a).total_cmp(&offset(b)))?);
    }
    found
}

/// Points from the whole length. A run of one value counts once, so that a long gap in the data has no weight.
fn sample(points: &[Point], value: impl Fn(&Point) -> f64) -> Vec<Point> {
    const MOST_SAMPLED: usize = 1000;
    let mut sample: Vec<Point> = points.iter().copied().step_by(points.len() / MOST_SAMPLED + 1).collect();
    sample.dedup_by_key(|point| value(point));
    sample
}

/// Theil's estimate: the median slope between points that are half of the profile apart.
fn median_slope(points: &[Point]) -> f64 {
    let sample = sample(points, |point| point.written_y);
    let chords = sample.iter().zip(&sample[sample.len() / 2..]).map(|(from, to)| to.at - from.at);
    median(chords.filter(|chord| chord.x > 0.0).map(|chord| chord.y / chord.x).collect()).unwrap_or(0.0)
}

fn median(values: Vec<f64>) -> Option<f64> {
    sorted_by(&values, |&value| value).get(values.len() / 2).copied()
}
