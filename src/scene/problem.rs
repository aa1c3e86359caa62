//! Checks a scene's numbers and formulas, and makes the problem that it poses.

use std::ops::RangeInclusive;

use super::{Quantity, Scene, unit_hint};
use crate::error::{Error, Result};
use crate::formula::{Expression, Scope, Variable, parameter_name_fault};
use crate::message::{brief, printable};
use crate::physics::Problem;

const GRIDS: RangeInclusive<usize> = 20..=Scene::FINEST_GRID;
const SAMPLES: RangeInclusive<usize> = 8..=2000;
const LONGEST_TITLE: usize = 500;
const MOST_PARAMETERS: usize = 100;

impl Scene {
    pub(crate) const FINEST_GRID: usize = 8192;

    pub(crate) fn problem(&self) -> Result<Problem> {
        self.check_numbers()?;
        self.check_parameters()?;
        let scale = self.scale()?;
        let interfaces = self.interfaces()?;
        self.loaded(Problem::new(self.make_domain(&scale)?, scale, self.motion, interfaces)?)
    }

    pub(super) fn expression(&self, field: &str, text: &str, variables: &[Variable]) -> Result<Expression> {
        Expression::parse(field, text, Scope { variables, parameters: &self.parameters })
            .map_err(|error| unit_hint::for_formula(error, text, &self.units))
    }

    pub(super) fn expression_of(
        &self,
        field: &str,
        given: &Quantity,
        variables: &[Variable],
    ) -> Result<Expression> {
        match given {
            Quantity::Number(number) => Ok(Expression::constant(*number)),
            Quantity::Formula(text) => self.expression(field, text, variables),
        }
    }

    /// Of an angle that is given in degrees.
    pub(super) fn degrees(
        &self,
        field: &str,
        given: &Quantity,
        variables: &[Variable],
    ) -> Result<Expression> {
        let expression = self.expression_of(field, given, variables)?;
        if expression.has_degree_sign() {
            let message =
                "it is in degrees already, and `°` would turn a number into radians; leave that out";
            return Err(Error::input(field, message));
        }
        Ok(expression)
    }

    /// Of a quantity that depends on the parameters alone.
    pub(super) fn value(&self, field: &str, given: &Quantity) -> Result<f64> {
        let value = self.expression_of(field, given, &[])?.in_x(0.0).value;
        if value.is_finite() { Ok(value) } else { Err(Error::input(field, "it must be a finite number")) }
    }

    /// Every field is checked under every method, whether or not that method reads it.
    fn check_numbers(&self) -> Result<()> {
        check_count("grid", self.grid, GRIDS)?;
        if let Some(samples) = self.samples {
            check_count("samples", samples, SAMPLES)?;
        }
        if self.title.chars().count() > LONGEST_TITLE {
            return Err(Error::input(
                "title",
                format!("it is too long; the limit is {LONGEST_TITLE} characters"),
            ));
        }
        if let Some(dt) = self.dt {
            check_positive("dt", "the step", dt)?;
        }
        if let Some(end) = self.end.filter(|end| !(end.is_finite() && *end >= 0.0)) {
            let message = format!("the end time is {}, but must be zero or a positive number", brief(end));
            return Err(Error::input("end", message));
        }
        if let Some(radii) = &self.radii {
            if !(1..=2).contains(&radii.len()) {
                let message = "give one radius or two, or leave the field out to have them chosen";
                return Err(Error::input("radii", message));
            }
            radii.iter().try_for_each(|&radius| check_positive("radii", "a radius", radius))?;
        }
        Ok(())
    }

    fn check_parameters(&self) -> Result<()> {
        if self.parameters.len() > MOST_PARAMETERS {
            return Err(Error::input(
                "parameters",
                format!("there are too many; the limit is {MOST_PARAMETERS}"),
            ));
        }
        for (name, value) in &self.parameters {
            let field = format!("parameters.{}", printable(name));
            if let Some(fault) = parameter_name_fault(name) {
                return Err(Error::input(&field, fault));
            }
            if !value.is_finite() {
                return Err(Error::input(&field, "it must be a finite number"));
            }
        }
        Ok(())
    }
}

pub(crate) fn check_count(field: &str, value: usize, range: RangeInclusive<usize>) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let message =
        format!("{value} is beyond the limits; it must be from {} to {}", range.start(), range.end());
    Err(Error::input(field, message))
}

fn check_positive(field: &str, what: &str, value: f64) -> Result<()> {
    if value.is_finite() && value > 0.0 {
        return Ok(());
    }
    Err(Error::input(field, format!("{what} is {}, but must be a positive number", brief(value))))
}
