//! A scene's tensions and mobilities as formulas, with its `angle` as a tension of the wet wall.

use std::f64::consts::FRAC_PI_2;

use super::{Angle, Scene};
use crate::error::{Error, Result};
use crate::formula::Variable;
use crate::geometry::Vec2;
use crate::physics::{Formula, InterfaceFormulas};

const ON_WALLS: &[Variable] = &[Variable::Theta, Variable::X, Variable::Y];

pub(crate) struct Tensions {
    pub vl: Formula,
    pub ls: Formula,
    pub vs: Formula,
}

impl Scene {
    fn formula(&self, field: &str, text: &str, variables: &[Variable]) -> Result<Formula> {
        Ok(Formula::new(field, self.expression(field, text, variables)?, self.scale()?))
    }

    /// The formula `tension.vl`, before any `rounding`.
    pub(crate) fn given_tension(&self) -> Result<Formula> {
        self.formula("tension.vl", &self.tension.vl, &[Variable::Theta])
    }

    /// Under an `angle` the dry wall costs nothing, as only the difference from it is known.
    pub(crate) fn tensions(&self) -> Result<Tensions> {
        let vl = self.rounded_tension(self.given_tension()?)?;
        let ls = self.formula("tension.ls", &self.tension.ls, ON_WALLS)?;
        let vs = self.formula("tension.vs", &self.tension.vs, ON_WALLS)?;
        let Some(angle) = &self.angle else { return Ok(Tensions { vl, ls, vs }) };
        if self.tension.ls.trim() != self.tension.vs.trim() && !are_one_constant(&ls, &vs) {
            let message =
                "`tension.ls` and `tension.vs` differ, so they already set the angle; give one or the other";
            return Err(Error::input("angle", message));
        }
        let read = |field: &str, given| self.degrees(field, given, &[Variable::X, Variable::Y]);
        let angles = match angle {
            Angle::Young(only) => vec![read("angle", only)?],
            Angle::Range { advancing, receding } => {
                vec![read("angle.advancing", advancing)?, read("angle.receding", receding)?]
            }
        };
        Ok(Tensions { ls: vl.wetting_cost_for("angle", angles), vs: self.formula("angle", "0", &[])?, vl })
    }

    /// Those of `vl`, `ls` and `vs`.
    pub(super) fn interfaces(&self) -> Result<[InterfaceFormulas; 3]> {
        let Tensions { vl, ls, vs } = self.tensions()?;
        let with_mobility = |tension: Formula, field: &str, text: &str| {
            Ok(InterfaceFormulas { tension, mobility: self.formula(field, text, &[Variable::Theta])? })
        };
        Ok([
            with_mobility(vl, "mobility.vl", &self.mobility.vl)?,
            with_mobility(ls, "mobility.ls", &self.mobility.ls)?,
            with_mobility(vs, "mobility.vs", &self.mobility.vs)?,
        ])
    }
}

impl Tensions {
    pub(super) fn are_patterned(&self) -> bool {
        self.ls.depends_on_place() || self.vs.depends_on_place()
    }

    /// Young's angle in radians, on a level wall through a point, for a contact that advances.
    pub(super) fn advancing_angle(&self, point: Vec2) -> f64 {
        let [vl, ls, vs] =
            [&self.vl, &self.ls, &self.vs].map(|tension| tension.at_point(FRAC_PI_2, point).value);
        let cosine = (vs - ls - self.ls.hysteresis_at(FRAC_PI_2, point)) / vl;
        // A tension that is not finite here is refused with the rest of the problem.
        if cosine.is_nan() { FRAC_PI_2 } else { cosine.clamp(-1.0, 1.0).acos() }
    }
}

fn are_one_constant(a: &Formula, b: &Formula) -> bool {
    let is_constant = |own: &Formula| !own.uses(Variable::Theta) && !own.depends_on_place();
    is_constant(a) && is_constant(b) && a.at(0.0).value == b.at(0.0).value
}
