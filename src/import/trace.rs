//! From numbers as they are written to points in one unit.

use super::assumption::{Assumptions, counted};
use super::header::Header;
use super::heading::{Heading, Stated};
use super::layout::{Coordinate, Samples};
use super::options::{Options, Role, refusal};
use super::spacing::{Abscissa, abscissa, compare_with_header};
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
    /// As the table has it, with no unit or scale.
    pub written_y: f64,
}

pub struct Trace {
    /// There are at least two.
    pub points: Vec<Point>,
    pub unit: Unit,
    /// What 1 stands for in the column of x. `None` if x is not from the table.
    pub x_scale: Option<f64>,
    /// How far the surface reaches beyond the first point and the last, if they are centres of pixels.
    pub margin: f64,
    /// Whether x is named as a distance from an axis.
    pub is_radial: bool,
}

impl Trace {
    pub fn new(
        samples: Samples,
        header: &Header,
        options: &Options,
        assumptions: &mut Assumptions,
    ) -> Result<Self> {
        let places = samples.places(assumptions);
        let Abscissa { x, is_written, margin } = abscissa(samples.x, &places, header, options, assumptions)?;
        let given = options.x_unit.or(shared(options.y_unit, &x.unit, options));
        let stated_x = if is_written { stated(given, &x, &header.x_unit) } else { x.unit.clone() };
        let given = options.y_unit.or(shared(options.x_unit, &samples.y.unit, options));
        let stated_y = stated(given, &samples.y, &header.height_unit);
        tell_unused(header, [&stated_x, &stated_y], options, assumptions);
        let [x_unit, y_unit] = reconciled(&stated_x, &stated_y, assumptions)?;
        if is_written {
            compare_with_header(&x, x_unit, header, assumptions);
        }
        let scale = Vec2::new(x_unit.size, y_unit.in_terms_of(x_unit.unit));

        let mut points = Vec::new();
        let mut first_missing = None;
        for (index, &line) in samples.lines.iter().enumerate() {
            let (x, y) = (x.values[index], samples.y.values[index]);
            if x.is_nan() || y.is_nan() || Some(y) == options.missing {
                first_missing.get_or_insert(line);
            } else {
                points.push(Point { at: Vec2::new(x * scale.x, y * scale.y), index, line, written_y: y });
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
        let is_radial = Heading::of(&x.name).mentions("r radius radial ρ rho");
        Ok(Self { points, unit: x_unit.unit, x_scale: is_written.then_some(scale.x), margin, is_radial })
    }

    pub fn positions(&self) -> Vec<Vec2> {
        self.points.iter().map(|point| point.at).collect()
    }
}

/// A picture's pixels are square, so the size that is given for one axis of a drop serves both.
fn shared(given_for_other: Option<Measure>, own: &Stated, options: &Options) -> Option<Measure> {
    let has_length = matches!(own, Stated::Known(own) if own.unit.is_length());
    given_for_other.filter(|_| options.role == Some(Role::Drop) && !has_length)
}

/// An option holds over a column's heading, and that over the header.
fn stated(given: Option<Measure>, column: &Coordinate, in_header: &Stated) -> Stated {
    match (given, &column.unit, Heading::of(&column.name).other_unit(), in_header) {
        (Some(unit), ..) | (_, &Stated::Known(unit), ..) => Stated::Known(unit),
        (_, _, Some(other), _) => Stated::Unknown(other.into()),
        (.., &Stated::Known(unit)) => Stated::Known(unit),
        _ => column.unit.clone().or(in_header.clone()),
    }
}

/// Says what the header has on the units and the scales that no option or heading has let it settle.
fn tell_unused(header: &Header, [x, y]: [&Stated; 2], options: &Options, assumptions: &mut Assumptions) {
    const MOST_TOLD: usize = 3;
    if options.y_unit.is_some() {
        return;
    }
    let lacks_unit = *x == Stated::Nothing || *y == Stated::Nothing;
    let scales = header.unused_scales.iter().take(MOST_TOLD).map(|line| (line, "scale"));
    for (line, what) in
        scales.chain(header.unused_unit.iter().filter(|_| lacks_unit).map(|line| (line, "unit")))
    {
        assumptions.add(
            "y-unit",
            "",
            format_args!("{}, may give a {what}, but is not used", line.description()),
        );
    }
    if let Stated::Known(unit) = header.height_unit
        && *y != header.height_unit
    {
        let text = format_args!(
            "the header gives the heights in {}, but their column's own unit holds",
            unit.as_value()
        );
        assumptions.add("y-unit", "", text);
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
