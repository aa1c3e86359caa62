//! x from a step or a width, where the table has no x or only numbers its points.

use super::assumption::Assumptions;
use super::header::Header;
use super::heading::Stated;
use super::layout::Coordinate;
use super::options::{Options, Role, Spacing, refusal};
use super::text::unreadable;
use super::unit::{Measure, Unit};
use crate::error::Result;
use crate::geometry::Extent;

/// The x of every point.
pub struct Abscissa {
    pub x: Coordinate,
    /// Whether x is as the table has it.
    pub is_written: bool,
    /// How far the surface reaches beyond the first point and the last, if they are centres of pixels.
    pub margin: f64,
}

/// `places` count the steps to each point, if x is not written.
pub fn abscissa(
    written: Option<Coordinate>,
    places: &[f64],
    header: &Header,
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<Abscissa> {
    match written.filter(|_| !matches!(options.spacing, Some(Spacing::Step(_)))) {
        Some(x) if yields_to_header(&x, header, options) => {
            assumptions.add("spacing", "", format_args!("x only numbers the points"));
            let first = Extent::of(x.values.iter().copied()).least;
            let places: Vec<f64> = x.values.iter().map(|value| value - first).collect();
            stepped(&places, header, options, assumptions)
        }
        Some(x) => Ok(Abscissa { x, is_written: true, margin: 0.0 }),
        None => stepped(places, header, options, assumptions),
    }
}

/// Whether x counts 1, 2, 3, … with no unit of length, while the header says how far apart the points are.
fn yields_to_header(x: &Coordinate, header: &Header, options: &Options) -> bool {
    let has_unit = match options.x_unit {
        // A unit alone completes a header's bare step.
        Some(given) => given.size != 1.0 || header.step.is_none_or(|step| step.unit != Unit::Plain),
        None => matches!(x.unit, Stated::Known(stated) if stated.unit.is_length()),
    };
    if has_unit || options.spacing.is_some() || options.role == Some(Role::Drop) {
        return false;
    }
    let count = x.values.len();
    let steps_of_one = x.values.windows(2).filter(|pair| pair[1] - pair[0] == 1.0).count();
    let counts =
        2 * steps_of_one > count && x.values.iter().all(|value| value.is_nan() || value.fract() == 0.0);
    let span = Extent::of(x.values.iter().copied()).length();
    let has_other_width = header.width.is_some_and(|width| !agree(width.size, span, count));
    counts && (header.step.is_some() || has_other_width)
}

/// Whether two lengths of a profile are the same, but for rounding and a step at its end.
fn agree(one: f64, other: f64, points: usize) -> bool {
    const ROUNDING: f64 = 0.05;
    (one - other).abs() <= (ROUNDING + 1.0 / points as f64) * one.max(other)
}

/// x in even steps. `places` count them from 0.
fn stepped(
    places: &[f64],
    header: &Header,
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<Abscissa> {
    let count = Extent::of(places.iter().copied()).greatest + 1.0;
    let (mut step, offset, source) = match (options.spacing, header.width, header.step) {
        (Some(Spacing::Step(step)), ..) => (step, 0.0, ""),
        (_, Some(width), step) => {
            let by_width = width.unit.times(width.size / count);
            let differs = |step: &Measure| !agree(step.in_terms_of(width.unit), by_width.size, places.len());
            if let Some(step) = step.filter(differs) {
                let text = format_args!("the header's step of {step} does not suit its width of {width}");
                assumptions.add("spacing", "", text);
            }
            (by_width, 0.5, ", by the header's width")
        }
        (.., Some(step)) => (step, 0.0, ", by the header"),
        _ if options.role == Some(Role::Drop) => {
            return Err(unreadable(
                "an outline needs two columns, x and y, and only one is found; see --separator and --decimal",
            ));
        }
        _ => {
            let message = "there are heights but no x; give the step between them, such as 0.5um";
            return Err(refusal("spacing", message.into()));
        }
    };
    // A unit that is given holds over the header's, and completes a bare step.
    if let Some(given) = options.x_unit.filter(|_| step.unit == Unit::Plain || !source.is_empty()) {
        step = given.unit.times(given.size * step.size);
    } else if let (Unit::Plain, Stated::Known(stated)) = (step.unit, &header.x_unit)
        && !source.is_empty()
    {
        step = stated.unit.times(stated.size * step.size);
    }
    assumptions.add("spacing", &step.as_value(), format_args!("the points are {step} apart{source}"));
    let values = places.iter().map(|place| (place + offset) * step.size).collect();
    let x = Coordinate { values, unit: Stated::Known(step.unit.times(1.0)), name: String::new() };
    Ok(Abscissa { x, is_written: false, margin: offset * step.size })
}

/// Says so if the header gives a step or a width that the written x does not bear out. `one` is what its 1 is.
pub fn compare_with_header(x: &Coordinate, one: Measure, header: &Header, assumptions: &mut Assumptions) {
    let count = x.values.len();
    let span = one.unit.times(one.size * Extent::of(x.values.iter().copied()).length());
    let (name, stated, times) = match (header.step, header.width) {
        (Some(step), _) => ("step", step, count as f64 - 1.0),
        (None, Some(width)) => ("width", width, 1.0),
        (None, None) => return,
    };
    let loses_unit = stated.unit.is_length() && !one.unit.is_length();
    if loses_unit || !agree(times * stated.in_terms_of(one.unit), span.size, count) {
        let text = format_args!("the header's {name} of {stated} is not used, and x spans {span} as written");
        assumptions.add("x-unit", "", text);
    }
}
