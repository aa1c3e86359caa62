//! The solid together with its two tensions, which may vary along it.

use crate::error::{Error, Result};
use crate::formula::{Expression, Variable};
use crate::geometry::{Side, Solid, Span, Vec2, Wall, sample_adaptively, sorted_by, vec2};
use crate::message::brief;

const FIELDS: [&str; 2] = ["tension.ls", "tension.vs"];

/// A point of a wall, with all that the contact condition needs to know about it.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub point: Vec2,
    /// The angle of the solid's outward normal.
    pub normal: f64,
    /// σ_LS − σ_VS: what it costs to wet a unit of length.
    pub wetting_cost: f64,
}

pub struct Substrate {
    solid: Solid,
    /// σ_LS and σ_VS.
    tensions: [Expression; 2],
    /// For the floor and the ceiling: pairs of x and ∫(σ_LS − σ_VS) ds up to it.
    costs: [Vec<Vec2>; 2],
    /// The energy with no liquid.
    dry_energy: f64,
}

impl Substrate {
    pub fn new(floor: Wall, tensions: [Expression; 2]) -> Result<Self> {
        let mut substrate =
            Self { solid: Solid::new(floor), tensions, costs: Default::default(), dry_energy: 0.0 };
        let mut breaks = Vec::new();
        for (tension, field) in
            substrate.tensions.iter().zip(FIELDS).filter(|(tension, _)| tension.uses(Variable::X))
        {
            let scale = tension.in_theta(std::f64::consts::FRAC_PI_2, 0.5).value;
            let samples =
                sample_adaptively(|x| tension.in_theta(std::f64::consts::FRAC_PI_2, x).value / scale, 1e-4)
                    .ok_or_else(|| {
                    Error::input(field, "the tension varies too quickly with x; use a smoother formula")
                })?;
            if let Some(bad) = samples.iter().find(|sample| !(sample.y > 0.0 && sample.y < 1e6)) {
                let what = if bad.y <= 0.0 { "zero or negative" } else { "not finite" };
                return Err(Error::input(
                    field,
                    format!(
                        "the tension is {what} at x = {}; it must be positive from x = 0 to 1",
                        brief(bad.x)
                    ),
                ));
            }
            breaks.extend(samples.iter().map(|sample| sample.x));
        }
        for side in [Side::Floor, Side::Ceiling] {
            substrate.integrate(side, breaks.clone())?;
        }
        Ok(substrate)
    }

    /// By the midpoint rule, between the wall's own points and `breaks`.
    fn integrate(&mut self, side: Side, mut breaks: Vec<f64>) -> Result<()> {
        let wall = self.solid.wall(side);
        breaks.extend(wall.points().iter().map(|point| point.x));
        let mut breaks = sorted_by(&breaks, |&x| x);
        breaks.dedup();
        let mut costs = vec![vec2(0.0, 0.0)];
        for (k, pair) in breaks.windows(2).enumerate() {
            let (from, to) = (wall.along(pair[0]), wall.along(pair[1]));
            let (point, normal) = wall.at(0.5 * (from + to));
            let [wet, dry] = self.tensions_at(point.x, normal);
            if let Some(bad) = [wet, dry].iter().position(|tension| !(tension.is_finite() && *tension > 0.0))
            {
                return Err(Error::input(
                    FIELDS[bad],
                    format!("the tension is not positive and finite on the solid at x = {}", brief(point.x)),
                ));
            }
            costs.push(vec2(pair[1], costs[k].y + (wet - dry) * (to - from)));
            self.dry_energy += dry * (to - from);
        }
        self.costs[side as usize] = costs;
        Ok(())
    }

    fn tensions_at(&self, x: f64, normal: f64) -> [f64; 2] {
        self.tensions.each_ref().map(|tension| tension.in_theta(normal, x.rem_euclid(1.0)).value)
    }

    pub fn solid(&self) -> &Solid {
        &self.solid
    }

    /// The field of a tension that depends on x, if one does.
    pub fn patterned_field(&self) -> Option<&'static str> {
        self.tensions.iter().position(|tension| tension.uses(Variable::X)).map(|index| FIELDS[index])
    }

    /// The site at an arc length along a wall.
    pub fn site(&self, side: Side, along: f64) -> Site {
        let (point, normal) = self.solid.wall(side).at(along);
        Site { point, normal, wetting_cost: self.wetting_cost(point.x, normal) }
    }

    /// σ_LS − σ_VS.
    pub fn wetting_cost(&self, x: f64, normal: f64) -> f64 {
        let [wet, dry] = self.tensions_at(x, normal);
        wet - dry
    }

    pub fn site_at_x(&self, side: Side, x: f64) -> Site {
        self.site(side, self.solid.wall(side).along(x))
    }

    /// The energy of both walls.
    pub fn energy(&self, wet: &[Span]) -> f64 {
        let cost_to = |side: Side, x: f64| {
            let costs = &self.costs[side as usize];
            let k = costs.partition_point(|cost| cost.x <= x).clamp(1, costs.len() - 1);
            costs[k - 1].lerp(costs[k], (x - costs[k - 1].x) / (costs[k].x - costs[k - 1].x)).y
        };
        wet.iter().fold(self.dry_energy, |sum, span| {
            sum + cost_to(span.side, span.to) - cost_to(span.side, span.from)
        })
    }
}
