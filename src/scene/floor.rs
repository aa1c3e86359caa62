//! Checks a scene's substrate, and makes its floor.

use super::{Quantity, Scene, Substrate};
use crate::error::{Error, Result};
use crate::formula::{Expression, Variable};
use crate::geometry::{Profile, Sides, Vec2, WIDTH, profile};
use crate::physics::Scale;

const MOST_POINTS: usize = 20_000;
/// As a share of the domain's height. It leaves room for the fluid under the top edge.
const HIGHEST: f64 = 0.99;
/// A length that is meant to reach a limit may round to this far beyond it.
const ROUNDING: f64 = 1e-12;

/// What a floor must fit in.
struct Frame<'a> {
    scale: &'a Scale,
    height: f64,
    sides: Sides,
}

impl Scene {
    pub(super) fn floor(
        &self,
        given: &Substrate,
        scale: &Scale,
        height: f64,
        sides: Sides,
    ) -> Result<Profile> {
        let frame = Frame { scale, height, sides };
        match given {
            Substrate::Formula(text) => {
                frame.under_formula(&self.expression("substrate", text, &[Variable::X])?)
            }
            Substrate::Points { points } => frame.under_points(points),
        }
    }

    /// An x within the width.
    pub(super) fn place_across(&self, field: &str, given: &Quantity, scale: &Scale) -> Result<f64> {
        let x = self.value(field, given)? / scale.width;
        if (-ROUNDING..=WIDTH + ROUNDING).contains(&x) {
            return Ok(x.clamp(0.0, WIDTH));
        }
        let [x, width] = [x, WIDTH].map(|length| scale.length_in_words(length));
        Err(Error::input(field, format!("it is {x}, but must be from 0 to the width, {width}")))
    }
}

impl Frame<'_> {
    fn check_height(&self, field: &str, Vec2 { x, y }: Vec2) -> Result<()> {
        let highest = HIGHEST * self.height;
        if (-ROUNDING..=highest + ROUNDING).contains(&y) {
            return Ok(());
        }
        let is_finite = y.is_finite();
        let [x, y, highest, width] = [x, y, highest, WIDTH].map(|length| self.scale.length_in_words(length));
        let message = if is_finite {
            format!(
                "the substrate leaves the domain: its height is {y} at x = {x}; keep it between 0 and {highest}"
            )
        } else {
            format!("the height is not finite at x = {x}; it must be from x = 0 to {width}")
        };
        Err(Error::input(field, message))
    }

    fn under_formula(&self, formula: &Expression) -> Result<Profile> {
        let jet_at = |x: f64| formula.in_x(self.scale.length(x));
        let point_at = |x: f64| Vec2::new(x, jet_at(x).value / self.scale.width);
        // A pole is named as such, and not as the great height beside it.
        let mut round_places = (0..=1000).map(|k| point_at(WIDTH * f64::from(k) / 1000.0));
        if let Some(pole) = round_places.find(|point| !point.y.is_finite()) {
            self.check_height("substrate", pole)?;
        }
        let mut checked = Ok(());
        let height = |x: f64| {
            // After a fault the floor is level, so that the sampling soon ends.
            if checked.is_err() {
                return 0.0;
            }
            let point = point_at(x);
            checked = self.check_height("substrate", point);
            point.y
        };
        let floor = profile::from_function(height, |x| jet_at(x).first, self.height, self.sides);
        checked?;
        floor.ok_or_else(|| Error::input("substrate", "it is too rough to follow; use longer or lower waves"))
    }

    fn under_points(&self, given: &[[f64; 2]]) -> Result<Profile> {
        if given.len() > MOST_POINTS {
            let message = format!("there are too many; the limit is {MOST_POINTS}");
            return Err(Error::input("substrate.points", message));
        }
        let mut order: Vec<usize> = (0..given.len()).collect();
        if let [[first_x, _], .., [last_x, _]] = given
            && first_x > last_x
        {
            order.reverse();
        }
        let mut points: Vec<Vec2> = Vec::new();
        for index in order {
            let (point, field) = (self.scale.to_solver(given[index]), format!("substrate.points[{index}]"));
            let earliest = points.last().map_or(0.0, |last| last.x);
            if !(earliest..=WIDTH + ROUNDING).contains(&point.x) {
                let [x, earliest, width] = [point.x, earliest, WIDTH].map(|x| self.scale.length_in_words(x));
                let message = format!(
                    "x is {x}, but must be from {earliest} to {width}; the points run from left to right, with no overhang"
                );
                return Err(Error::input(&field, message));
            }
            self.check_height(&field, point)?;
            points.push(Vec2::new(point.x.min(WIDTH), point.y));
        }
        profile::through(&points, self.sides).ok_or_else(|| {
            Error::input("substrate.points", "give at least one point, or write null for no solid")
        })
    }
}
