//! A tension or a mobility as the scene gives it, read at the solver's points.

use std::sync::Arc;

use super::{Rounded, Scale, admissible};
use crate::error::Result;
use crate::formula::{Expression, Jet, Scope, Variable};
use crate::geometry::{Vec2, WIDTH};

#[derive(Clone)]
pub struct Formula {
    /// The one that errors about it name.
    pub field: String,
    source: Source,
    /// Empty, or Young's angle γ in degrees, or the advancing and the receding one. The formula is the expression
    /// times the mean of their −cos γ.
    angles: Vec<Expression>,
    pub scale: Scale,
    /// Where [`Self::at`] reads it.
    pub middle: Vec2,
}

#[derive(Clone)]
enum Source {
    Expression(Expression),
    Rounded(Arc<Rounded>),
}

impl Formula {
    pub fn parse(field: &str, text: &str, scope: Scope) -> Result<Self> {
        Ok(Self::new(field, Expression::parse(field, text, scope)?, Scale::default()))
    }

    pub fn new(field: &str, expression: Expression, scale: Scale) -> Self {
        Self::from_source(field, Source::Expression(expression), scale)
    }

    pub fn of_crystal(field: &str, rounded: Rounded, scale: Scale) -> Self {
        Self::from_source(field, Source::Rounded(Arc::new(rounded)), scale)
    }

    /// Its convex hull, smoothed over an angle in radians.
    pub fn rounded(self, angle: f64) -> Result<Self> {
        let sharp = admissible::wulff_shape_of(&self, Rounded::sample_count(angle))?;
        Ok(Self::of_crystal(&self.field, Rounded::new(sharp, angle), self.scale))
    }

    pub fn rounding(&self) -> Option<&Arc<Rounded>> {
        match &self.source {
            Source::Rounded(rounded) => Some(rounded),
            Source::Expression(_) => None,
        }
    }

    fn from_source(field: &str, source: Source, scale: Scale) -> Self {
        Self { field: field.into(), source, angles: Vec::new(), scale, middle: Vec2::new(0.5 * WIDTH, 0.0) }
    }

    /// σ_LS − σ_VS = −σ_VL·cos γ, where this formula is σ_VL.
    pub fn wetting_cost_for(&self, field: &str, angles: Vec<Expression>) -> Self {
        Self { field: field.into(), angles, ..self.clone() }
    }

    pub fn uses(&self, variable: Variable) -> bool {
        let is_in_source = match &self.source {
            Source::Expression(expression) => expression.uses(variable),
            Source::Rounded(_) => variable == Variable::Theta,
        };
        is_in_source || self.angles.iter().any(|angle| angle.uses(variable))
    }

    pub fn has_hysteresis(&self) -> bool {
        self.angles.len() == 2
    }

    pub fn depends_on_place(&self) -> bool {
        self.uses(Variable::X) || self.uses(Variable::Y)
    }

    /// The advancing and the receding angle in degrees, if the formula is made from them or from Young's.
    pub fn angles_at(&self, point: Vec2) -> Option<[f64; 2]> {
        let at = |angle: &Expression| angle.in_theta(0.0, self.scale.point(point)).value;
        let advancing = at(self.angles.first()?);
        Some([advancing, self.angles.get(1).map_or(advancing, at)])
    }

    fn cosines_at(&self, point: Vec2) -> Option<[f64; 2]> {
        Some(self.angles_at(point)?.map(|degrees| degrees.clamp(0.0, 180.0).to_radians().cos()))
    }

    /// Before any angle acts on it.
    fn source_at(&self, theta: f64, point: Vec2) -> Jet {
        match &self.source {
            Source::Expression(expression) => expression.in_theta(theta, self.scale.point(point)),
            Source::Rounded(rounded) => rounded.at(theta),
        }
    }

    /// With derivatives in θ.
    pub fn at_point(&self, theta: f64, point: Vec2) -> Jet {
        let value = self.source_at(theta, point);
        match self.cosines_at(point) {
            Some([advancing, receding]) => value * Jet::constant(-0.5 * (advancing + receding)),
            None => value,
        }
    }

    /// By how much it is greater to a contact that advances, and less to one that recedes.
    pub fn hysteresis_at(&self, theta: f64, point: Vec2) -> f64 {
        let Some([advancing, receding]) = self.has_hysteresis().then(|| self.cosines_at(point)).flatten()
        else {
            return 0.0;
        };
        (0.5 * (receding - advancing) * self.source_at(theta, point).value).max(0.0)
    }

    /// With derivatives in θ. One that also depends on the place is read in the middle.
    pub fn at(&self, theta: f64) -> Jet {
        self.at_point(theta, self.middle)
    }

    /// "x = 0.5", with y too if the formula uses it.
    pub fn place_in_words(&self, point: Vec2) -> String {
        let x = format!("x = {}", self.scale.length_in_words(point.x));
        if self.uses(Variable::Y) { format!("{x}, y = {}", self.scale.length_in_words(point.y)) } else { x }
    }
}
