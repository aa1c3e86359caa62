//! From numbers as they are written to rows of θ in degrees and σ.

use std::f64::consts::TAU;

use super::assumption::{Assumptions, counted};
use super::heading::{Heading, Stated, in_brackets};
use super::layout::Samples;
use super::options::{AngleUnit, Options, refusal};
use super::rounding::with_digits;
use super::table::Table;
use super::tension_unit::TensionUnit;
use super::text::unreadable;
use super::unit::Unit;
use crate::error::Result;
use crate::geometry::{Extent, Vec2};
use crate::message::quote;

#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// In degrees.
    pub theta: f64,
    pub sigma: f64,
    pub line: usize,
}

pub struct Polar {
    /// There are at least two, and σ is above zero.
    pub rows: Vec<Row>,
    pub unit: Option<TensionUnit>,
    /// What stands where the unit would, if it is none that is known.
    pub unknown_unit: Option<String>,
}

impl Polar {
    pub fn new(
        samples: Samples,
        table: &Table,
        options: &Options,
        assumptions: &mut Assumptions,
    ) -> Result<Self> {
        let Some(angles) = samples.x else {
            return Err(refusal("x", "there is σ but no θ; the table needs a column of angles".into()));
        };
        let mut rows = Vec::new();
        let mut first_missing = None;
        for ((&theta, &sigma), &line) in angles.values.iter().zip(&samples.y.values).zip(&samples.lines) {
            if theta.is_nan() || sigma.is_nan() || Some(sigma) == options.missing {
                first_missing.get_or_insert(line);
            } else if sigma > 0.0 {
                rows.push(Row { theta, sigma, line });
            } else {
                let sigma = with_digits(sigma, 6);
                return Err(unreadable(format!(
                    "line {line}: σ is {sigma}, but must be above zero; correct it, or use --y or --missing {sigma}"
                )));
            }
        }
        if let Some(line) = first_missing {
            let count = counted(samples.lines.len() - rows.len(), "incomplete row");
            let value = options.missing.map(|value| value.to_string()).unwrap_or_default();
            assumptions.add("missing", &value, format_args!("it leaves out {count}, from line {line}"));
        }
        if rows.len() < 2 {
            return Err(unreadable(format!(
                "it has {}, and at least 2 are needed",
                counted(rows.len(), "row")
            )));
        }

        let heading = Heading { name: angles.name, unit: angles.unit };
        let degrees = angle_unit(&heading, &rows, options, assumptions)?.in_degrees();
        rows.iter_mut().for_each(|row| row.theta *= degrees);
        // The brackets of `γ(θ)` hold no unit.
        let is_unit = |text: &&str| !text.is_empty() && !Heading::of(text).names_angle();
        let unknown_unit = in_brackets(&samples.y.name).filter(is_unit).map(quote);
        let in_remarks = || unit_in_remarks(table).filter(|_| unknown_unit.is_none());
        let unit =
            options.tension_unit.clone().or_else(|| TensionUnit::within(&samples.y.name)).or_else(in_remarks);
        Ok(Self { rows, unit, unknown_unit })
    }

    /// The polar plot of σ.
    pub fn positions(&self) -> Vec<Vec2> {
        self.rows.iter().map(|row| Vec2::from_angle(row.theta.to_radians()) * row.sigma).collect()
    }
}

/// Above the table, or after the numbers of its first row.
fn unit_in_remarks(table: &Table) -> Option<TensionUnit> {
    const LINES_SEARCHED: usize = 30;
    const LONGEST_LINE: usize = 200;
    let above = table.header.iter().rev().take(LINES_SEARCHED).map(|line| line.text);
    let beside = table.rows[0].text.trim_start_matches(|c: char| !c.is_alphabetic());
    above.chain([beside]).filter(|text| text.len() < LONGEST_LINE).find_map(TensionUnit::within)
}

fn angle_unit(
    heading: &Heading,
    rows: &[Row],
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<AngleUnit> {
    /// A table in radians may go a little past 2π.
    const MOST_RADIANS: f64 = 1.02 * TAU;
    /// From −360° to 360°.
    const WIDEST_SPAN: f64 = 721.0;
    let range = Extent::of(rows.iter().map(|row| row.theta));
    let (unit, source) = match (options.angle_unit.or_else(|| stated_unit(heading)), &heading.unit) {
        (Some(unit), _) => (unit, ""),
        (None, Stated::Nothing) if range.greatest.max(-range.least) > MOST_RADIANS => {
            (AngleUnit::Degrees, " states no unit and goes past 2π, so it")
        }
        (None, Stated::Nothing) => (AngleUnit::Radians, " states no unit and stays within 2π, so it"),
        (None, _) => {
            let message =
                format!("{} has no known unit of angle; say `degrees` or `radians`", quote(&heading.name));
            return Err(refusal("angle-unit", message));
        }
    };
    let name = if unit == AngleUnit::Pi { "multiples of π" } else { unit.name() };
    assumptions.add("angle-unit", unit.name(), format_args!("θ{source} is in {name}"));
    if range.length() * unit.in_degrees() > WIDEST_SPAN {
        let line = rows
            .iter()
            .find(|row| row.theta.abs() == range.greatest.max(-range.least))
            .map_or(0, |row| row.line);
        let message =
            format!("by line {line}, θ has gone round more than twice; check its unit and its column");
        return Err(refusal("angle-unit", message));
    }
    Ok(unit)
}

fn stated_unit(heading: &Heading) -> Option<AngleUnit> {
    let has_sign =
        heading.unit == Stated::Unknown(Unit::Degree.symbol().into()) || heading.name.contains(['°', 'º']);
    if has_sign || heading.mentions("deg degs degree degrees grad degré degrés grados gradi град 度") {
        Some(AngleUnit::Degrees)
    } else if heading.mentions("π pi") {
        Some(AngleUnit::Pi)
    } else {
        heading.mentions("rad rads radian radians radiant рад 弧度").then_some(AngleUnit::Radians)
    }
}
