//! From numbers as they are written to points in one unit.

use super::assumption::{Assumptions, counted};
use super::header::Header;
use super::heading::Stated;
use super::layout::{Coordinate, Samples};
use super::options::{Options, Role, Spacing, refusal};
use super::text::unreadable;
use super::unit::{Measure, Unit};
use crate::error::Result;
use crate::geometry::Vec2;
use crate::message::quote;

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub at: Vec2,
    /// Its place among the samples, the missing ones included.
    pub index: usize,
    pub line: usize,
}

pub struct Trace {
    /// There are at least two.
    pub points: Vec<Point>,
    pub unit: Unit,
    /// What 1 stands for in the column of x. `None` if x is not from the table.
    pub x_scale: Option<f64>,
    /// How far the surface reaches beyond the first point and the last, if they are centres of pixels.
    pub margin: f64,
}

impl Trace {
    pub fn new(
        samples: Samples,
        header: &Header,
        options: &Options,
        assumptions: &mut Assumptions,
    ) -> Result<Self> {
        let has_step = matches!(options.spacing, Some(Spacing::Step(_)));
        let written_x = samples.x.filter(|_| !has_step);
        let is_written = written_x.is_some();
        let (x, margin) = match written_x {
            Some(x) => {
                let given = options.x_unit.or(shared(options.y_unit, &x.unit, options));
                (Coordinate { unit: stated(given, &x.unit, header.x_unit), ..x }, 0.0)
            }
            None => stepped(&samples.lines, header, options, assumptions)?,
        };
        let given = options.y_unit.or(shared(options.x_unit, &samples.y.unit, options));
        let stated_y = stated(given, &samples.y.unit, header.height_unit);
        let [x_unit, y_unit] = reconciled(&x.unit, &stated_y, assumptions)?;
        let scale = Vec2::new(x_unit.size, y_unit.in_terms_of(x_unit.unit));

        let mut points = Vec::new();
        let mut first_missing = None;
        for (index, &line) in samples.lines.iter().enumerate() {
            let (x, y) = (x.values[index], samples.y.values[index]);
            if x.is_nan() || y.is_nan() || Some(y) == options.missing {
                first_missing.get_or_insert(line);
            } else {
                points.push(Point { at: Vec2::new(x * scale.x, y * scale.y), index, line });
            }
        }
        if let Some(line) = first_missing {
            let count = counted(samples.lines.len() - points.len(), "missing point");
            let value = options.missing.map(|value| value.to_string()).unwrap_or_default();
            assumptions.add(
                "missing",
                &value,
                format_args!("it goes straight past {count}, from line {line}"),
            );
        }
        if points.len() < 2 {
            return Err(unreadable(format!(
                "it has {}, and at least 2 are needed",
                counted(points.len(), "point")
            )));
        }
        Ok(Self { points, unit: x_unit.unit, x_scale: is_written.then_some(scale.x), margin })
    }

    pub fn positions(&self) -> Vec<Vec2> {
        self.points.iter().map(|point| point.at).collect()
    }
}

/// x in even steps, and the trace's margin.
fn stepped(
    lines: &[usize],
    header: &Header,
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<(Coordinate, f64)> {
    let places = places(lines);
    let count = places.last().map_or(1.0, |last| last + 1.0);
    let (mut step, offset, source) = match (options.spacing, header.width, header.step) {
        (Some(Spacing::Step(step)), ..) => (step, 0.0, ""),
        (_, Some(width), _) => (width.unit.times(width.size / count), 0.5, ", by the header's width"),
        (.., Some(step)) => (step, 0.0, ", by the header"),
        _ => {
            let message = "there are heights but no x; give the step between them, such as 0.5um";
            return Err(refusal("spacing", message.into()));
        }
    };
    // A unit that is given holds over the header's, and completes a bare step.
    if let Some(given) = options.x_unit.filter(|_| step.unit == Unit::Plain || !source.is_empty()) {
        step = given.unit.times(given.size * step.size);
    }
    assumptions.add("spacing", &step.as_value(), format_args!("the points are {step} apart{source}"));
    let values = places.iter().map(|place| (place + offset) * step.size).collect();
    let unit = Stated::Known(step.unit.times(1.0));
    Ok((Coordinate { values, unit, name: String::new() }, offset * step.size))
}

/// A picture's pixels are square, so the size that is given for one axis of a drop serves both.
fn shared(given_for_other: Option<Measure>, own: &Stated, options: &Options) -> Option<Measure> {
    let has_length = matches!(own, Stated::Known(own) if own.unit.is_length());
    given_for_other.filter(|_| options.role == Some(Role::Drop) && !has_length)
}

/// 0, 1, 2, … In a single column an empty cell is an empty line, which keeps its place.
fn places(lines: &[usize]) -> Vec<f64> {
    let (first, last) = (lines.first().unwrap_or(&0), lines.last().unwrap_or(&0));
    let has_gaps = (lines.len()..2 * lines.len().saturating_sub(1)).contains(&(last - first));
    lines.iter().enumerate().map(|(index, line)| if has_gaps { line - first } else { index } as f64).collect()
}

fn stated(given: Option<Measure>, in_heading: &Stated, in_header: Option<Unit>) -> Stated {
    match (given, in_heading, in_header) {
        (Some(unit), ..) | (_, &Stated::Known(unit), _) => Stated::Known(unit),
        (.., Some(unit)) => Stated::Known(unit.times(1.0)),
        _ => in_heading.clone(),
    }
}

/// What 1 stands for in x and in y. Both are lengths, both are pixels or both are plain.
fn reconciled(x: &Stated, y: &Stated, assumptions: &mut Assumptions) -> Result<[Measure; 2]> {
    let sides = [("x", "x-unit", x, y), ("y", "y-unit", y, x)];
    let mut units = [Unit::Plain.times(1.0); 2];
    for (index, (name, option, own, other)) in sides.into_iter().enumerate() {
        let other_unit = match other {
            Stated::Known(other) => other.unit,
            _ => Unit::Plain,
        };
        let (unit, source) = match own {
            Stated::Unknown(text) if own != other => {
                let message = format!("{} is not a known unit of length; say what {name} is in", quote(text));
                return Err(refusal(option, message));
            }
            Stated::Known(own) if own.unit == Unit::Pixel && other_unit.is_length() => {
                return Err(refusal(
                    option,
                    format!("{name} is in pixels; give the size of one, such as 2.5um"),
                ));
            }
            Stated::Known(own) if own.unit != Unit::Plain => (*own, ""),
            Stated::Known(own) => (other_unit.times(own.size), ""),
            _ => (other_unit.times(1.0), " states no unit, so it"),
        };
        let value = unit.as_value();
        if unit == Unit::Plain.times(1.0) {
            assumptions.add(option, "", format_args!("{name} has no unit, and is taken as it is"));
        } else {
            let steps = if unit.size == 1.0 { "" } else { "steps of " };
            assumptions.add(option, &value, format_args!("{name}{source} is in {steps}{value}"));
        }
        units[index] = unit;
    }
    Ok(units)
}
