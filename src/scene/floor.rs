//! Checks a scene's substrate, and makes its floor.

use super::problem::HEIGHT;
use super::{Scene, Substrate};
use crate::error::{Error, Result};
use crate::formula::{Expression, Variable};
use crate::geometry::{Planar, Profile, Sides, Vec2, WIDTH, profile};
use crate::message::brief;

const MOST_POINTS: usize = 20_000;
/// Leaves room for the fluid under the top edge.
const HIGHEST: f64 = 0.99 * HEIGHT;
/// A formula that comes down to zero may round to just below it.
const LOWEST: f64 = -1e-12;

impl Scene {
    pub(super) fn floor(&self, substrate: &Substrate) -> Result<Profile> {
        match substrate {
            Substrate::Formula(text) => {
                from_formula(&self.formula("substrate", text, &[Variable::X])?.expression)
            }
            Substrate::Points { points } => from_points(points),
        }
    }
}

fn check_height(field: &str, Vec2 { x, y }: Vec2) -> Result<()> {
    if (LOWEST..=HIGHEST).contains(&y) {
        return Ok(());
    }
    let message = if y.is_finite() {
        format!(
            "the substrate leaves the domain: its height is {} at x = {}; keep it between 0 and {HIGHEST}",
            brief(y),
            brief(x)
        )
    } else {
        format!("the height is not finite at x = {}; it must be from x = 0 to 1", brief(x))
    };
    Err(Error::input(field, message))
}

fn from_formula(formula: &Expression) -> Result<Profile> {
    let point_at = |x: f64| Vec2::new(x, formula.in_x(x).value);
    // A pole is named as such, and not as the great height beside it.
    let mut round_places = (0..=1000).map(|k| point_at(WIDTH * f64::from(k) / 1000.0));
    if let Some(pole) = round_places.find(|point| !point.y.is_finite()) {
        check_height("substrate", pole)?;
    }
    let mut checked = Ok(());
    let height = |x: f64| {
        // After a fault the floor is level, so that the sampling soon ends.
        if checked.is_err() {
            return 0.0;
        }
        let point = point_at(x);
        checked = check_height("substrate", point);
        point.y
    };
    let floor = profile::from_function(height, |x| formula.in_x(x).first, HEIGHT, Sides::Periodic);
    checked?;
    floor.ok_or_else(|| Error::input("substrate", "it is too rough to follow; use longer or lower waves"))
}

fn from_points(given: &[[f64; 2]]) -> Result<Profile> {
    if given.len() > MOST_POINTS {
        return Err(Error::input(
            "substrate.points",
            format!("there are too many; the limit is {MOST_POINTS}"),
        ));
    }
    let mut order: Vec<usize> = (0..given.len()).collect();
    if let [[first_x, _], .., [last_x, _]] = given
        && first_x > last_x
    {
        order.reverse();
    }
    let mut points: Vec<Vec2> = Vec::new();
    for index in order {
        let (point, field) = (Vec2::from_pair(given[index]), format!("substrate.points[{index}]"));
        let earliest = points.last().map_or(0.0, |last| last.x);
        if !(earliest..=WIDTH).contains(&point.x) {
            let message = format!(
                "x is {}, but must be from {} to 1; the points run from left to right, with no overhang",
                brief(point.x),
                brief(earliest)
            );
            return Err(Error::input(&field, message));
        }
        check_height(&field, point)?;
        points.push(point);
    }
    profile::through(&points, Sides::Periodic).ok_or_else(|| {
        Error::input("substrate.points", "give at least one point, or write null for no solid")
    })
}
