//! From numbers as they are written to points in one unit.

use super::assumption::{Assumptions, counted};
use super::header::Header;
use super::heading::Stated;
use super::layout::{Coordinate, Samples};
use super::options::{Options, Spacing, refusal};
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
        let stated_y = stated(options.y_unit, &samples.y.unit, header.height_unit);
        let given_step = match options.spacing {
            Some(Spacing::Step(step)) => Some(step),
            _ => None,
        };
        let mut margin = 0.0;
        let written_x = samples.x.filter(|_| given_step.is_none());
        let is_written = written_x.is_some();
        let x = match written_x {
            Some(x) => Coordinate { unit: stated(options.x_unit, &x.unit, header.x_unit), ..x },
            None => {
                let mut values = places(&samples.lines);
                let count = values.last().map_or(1.0, |last| last + 1.0);
                let from_width = header.width.map(|width| width.unit.times(width.size / count));
                let mut step = given_step.or(from_width).or(header.step).ok_or_else(|| {
                    refusal(
                        "spacing",
                        "there are heights but no x; give the step between them, such as 0.5um".into(),
                    )
                })?;
                if let (Unit::Plain, Some(unit)) = (step.unit, options.x_unit) {
                    step = unit.unit.times(unit.size * step.size);
                }
                let source = if given_step.is_some() { "" } else { ", by the header" };
                assumptions.add(
                    "spacing",
                    &step.as_value(),
                    format_args!("the points are {step} apart{source}"),
                );
                if given_step.is_none() && from_width.is_some() {
                    margin = 0.5 * step.size;
                    values.iter_mut().for_each(|value| *value += 0.5);
                }
                values.iter_mut().for_each(|value| *value *= step.size);
                Coordinate { values, unit: Stated::Known(step.unit.times(1.0)) }
            }
        };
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
