//! Checks a scene's formulas and numbers, and makes its physical model.

use super::{Scene, Substrate as Surface};
use crate::error::{Error, Result};
use crate::formula::{Expression, Scope, Variable, parameter_name_fault};
use crate::geometry::{Vec2, Wall};
use crate::message::{brief, printable};
use crate::physics::{Interface, Model, Substrate};

pub const GRIDS: std::ops::RangeInclusive<usize> = 20..=8192;
pub const MOST_VERTICES: usize = 20_000;
const SAMPLES: std::ops::RangeInclusive<usize> = 8..=2000;
const LONGEST_TITLE: usize = 500;
const MOST_PARAMETERS: usize = 100;
/// Leaves room for the fluid under the top edge.
const HIGHEST_FLOOR: f64 = 0.99;

impl Scene {
    fn check_numbers(&self) -> Result<()> {
        let within = |field: &str, value: usize, range: std::ops::RangeInclusive<usize>| match range
            .contains(&value)
        {
            true => Ok(()),
            false => Err(Error::input(
                field,
                format!("{value} is beyond the limits; it must be from {} to {}", range.start(), range.end()),
            )),
        };
        within("grid", self.grid, GRIDS)?;
        self.samples.map_or(Ok(()), |samples| within("samples", samples, SAMPLES))?;
        if self.title.chars().count() > LONGEST_TITLE {
            return Err(Error::input(
                "title",
                format!("it is too long; the limit is {LONGEST_TITLE} characters"),
            ));
        }
        if let Some(dt) = self.dt.filter(|dt| !(dt.is_finite() && *dt > 0.0)) {
            return Err(Error::input(
                "dt",
                format!("the step is {}, but must be a positive number", brief(dt)),
            ));
        }
        if let Some(end) = self.end.filter(|end| !(end.is_finite() && *end >= 0.0)) {
            return Err(Error::input(
                "end",
                format!("the end time is {}, but must be zero or a positive number", brief(end)),
            ));
        }
        if self.parameters.len() > MOST_PARAMETERS {
            return Err(Error::input(
                "parameters",
                format!("there are too many; the limit is {MOST_PARAMETERS}"),
            ));
        }
        for (name, value) in &self.parameters {
            if let Some(fault) = parameter_name_fault(name)
                .or((!value.is_finite()).then(|| "it must be a finite number".into()))
            {
                return Err(Error::input(&format!("parameters.{}", printable(name)), fault));
            }
        }
        Ok(())
    }

    pub(crate) fn expression(&self, field: &str, text: &str, variables: &[Variable]) -> Result<Expression> {
        Expression::parse(field, text, Scope { variables, parameters: &self.parameters })
    }

    pub(crate) fn model(&self) -> Result<Model> {
        self.check_numbers()?;
        let interface = |name: &str, tension: &str, mobility: &str, variables: &[Variable]| {
            let fields = [format!("tension.{name}"), format!("mobility.{name}")];
            let tension = self.expression(&fields[0], tension, variables)?;
            let mobility = self.expression(&fields[1], mobility, &[Variable::Theta])?;
            Ok((Interface::new(&tension, &mobility, [&fields[0], &fields[1]])?, tension))
        };
        let (tension, mobility, on_solid) = (&self.tension, &self.mobility, [Variable::Theta, Variable::X]);
        let (vl, _) = interface("vl", &tension.vl, &mobility.vl, &[Variable::Theta])?;
        let (ls, wet) = interface("ls", &tension.ls, &mobility.ls, &on_solid)?;
        let (vs, dry) = interface("vs", &tension.vs, &mobility.vs, &on_solid)?;
        let substrate = self
            .substrate
            .as_ref()
            .map(|surface| Substrate::new(self.floor(surface)?, [wet, dry]))
            .transpose()?;
        Ok(Model { vl, ls, vs, substrate })
    }

    fn floor(&self, surface: &Surface) -> Result<Wall> {
        let height_fault = |x: f64, y: f64| match y {
            _ if !y.is_finite() => {
                Some(format!("the height is not finite at x = {}; it must be from x = 0 to 1", brief(x)))
            }
            _ if (-1e-12..=HIGHEST_FLOOR).contains(&y) => None,
            _ => Some(format!(
                "the substrate leaves the domain: its height is {} at x = {}; keep it between 0 and {HIGHEST_FLOOR}",
                brief(y),
                brief(x)
            )),
        };
        match surface {
            Surface::Formula(text) => {
                let formula = self.expression("substrate", text, &[Variable::X])?;
                let mut fault = (0..=1000)
                    .map(|k| f64::from(k) / 1000.0)
                    .map(|x| (x, formula.in_x(x).value))
                    .find(|(_, y)| !y.is_finite())
                    .and_then(|(x, y)| height_fault(x, y));
                let height = |x: f64| {
                    let y = if fault.is_some() { 0.0 } else { formula.in_x(x).value };
                    fault = fault.take().or_else(|| height_fault(x, y));
                    y
                };
                let wall = Wall::from_function(height, |x| formula.in_x(x).first);
                let too_rough = "it is too rough to follow; use longer or lower waves";
                wall.filter(|_| fault.is_none())
                    .ok_or_else(|| Error::input("substrate", fault.unwrap_or(too_rough.into())))
            }
            Surface::Points { points } => {
                if points.len() > MOST_VERTICES {
                    return Err(Error::input(
                        "substrate.points",
                        format!("there are too many; the limit is {MOST_VERTICES}"),
                    ));
                }
                let mut points: Vec<(usize, Vec2)> =
                    points.iter().map(|&point| point.into()).enumerate().collect();
                if points.first().zip(points.last()).is_some_and(|(first, last)| first.1.x > last.1.x) {
                    points.reverse();
                }
                let mut earliest = 0.0;
                for &(index, point) in &points {
                    let order = format!(
                        "x is {}, but must be from {} to 1; the points run from left to right, with no overhang",
                        brief(point.x),
                        brief(earliest)
                    );
                    if let Some(fault) = (!(earliest..=1.0).contains(&point.x))
                        .then_some(order)
                        .or(height_fault(point.x, point.y))
                    {
                        return Err(Error::input(&format!("substrate.points[{index}]"), fault));
                    }
                    earliest = point.x;
                }
                let points: Vec<Vec2> = points.into_iter().map(|(_, point)| point).collect();
                Wall::through(&points).ok_or_else(|| {
                    Error::input("substrate.points", "give at least one point, or write null for no solid")
                })
            }
        }
    }
}
