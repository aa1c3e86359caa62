//! A tension or a mobility as the scene gives it, read at the solver's points.

use super::Scale;
use crate::error::Result;
use crate::formula::{Expression, Jet, Scope, Variable};
use crate::geometry::{Vec2, WIDTH};

#[derive(Clone)]
pub struct Formula {
    /// The one that errors about it name.
    pub field: String,
    expression: Expression,
    /// With Young's angle γ in degrees, the formula is the expression times −cos γ.
    angle: Option<Expression>,
    pub scale: Scale,
    /// Where [`Self::at`] reads it.
    pub middle: Vec2,
}

impl Formula {
    pub fn parse(field: &str, text: &str, scope: Scope) -> Result<Self> {
        Ok(Self::new(field, Expression::parse(field, text, scope)?, Scale::default()))
    }

    pub fn new(field: &str, expression: Expression, scale: Scale) -> Self {
        Self { field: field.into(), expression, angle: None, scale, middle: Vec2::new(0.5 * WIDTH, 0.0) }
    }

    /// σ_LS − σ_VS = −σ_VL·cos γ, where this formula is σ_VL.
    pub fn wetting_cost_for(&self, field: &str, angle: Expression) -> Self {
        Self { field: field.into(), angle: Some(angle), ..self.clone() }
    }

    pub fn uses(&self, variable: Variable) -> bool {
        self.expression.uses(variable) || self.angle.as_ref().is_some_and(|angle| angle.uses(variable))
    }

    pub fn depends_on_place(&self) -> bool {
        self.uses(Variable::X) || self.uses(Variable::Y)
    }

    /// Young's angle in degrees, if the formula is made from one.
    pub fn angle_at(&self, point: Vec2) -> Option<f64> {
        self.angle.as_ref().map(|angle| angle.in_theta(0.0, self.scale.point(point)).value)
    }

    /// With derivatives in θ.
    pub fn at_point(&self, theta: f64, point: Vec2) -> Jet {
        let value = self.expression.in_theta(theta, self.scale.point(point));
        match self.angle_at(point) {
            Some(degrees) => value * Jet::constant(-degrees.clamp(0.0, 180.0).to_radians().cos()),
            None => value,
        }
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
