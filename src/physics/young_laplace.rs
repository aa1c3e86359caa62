//! The shape of a drop at rest on a level floor, with its weight or about an axis.
//!
//! From the apex, where the pressure is p₀, the outline runs down to the depth z and has turned by ψ:
//!
//! ```text
//! s·dψ/dℓ = p₀ + w·z − ξ_x/x          dx/dℓ = cos ψ          dz/dℓ = sin ψ
//! ```
//!
//! Each p₀ gives one drop of a given amount, and its angle grows with p₀. A hanging drop, with w < 0, has a
//! greatest angle, and is stable only on the way up to that.

use std::f64::consts::{FRAC_PI_2, PI};

use super::Problem;
use crate::geometry::{Bracket, CurveEnd, Vec2};

/// A step turns by at most this, and is at most this share of the drop's size or of two capillary lengths.
const STEP: f64 = 0.005;
const MOST_STEPS: usize = 40_000;
/// The search for a hanging drop's p₀ goes up from a weightless one's by these factors.
const HANGING_STRIDE: f64 = 1.02;
const HANGING_STRIDES: i32 = 80;
/// In radians. A drop that is farther than this from the angle sought is on another branch.
const WORST_ANGLE: f64 = 0.03;

/// What is known of the drop that is sought.
#[derive(Clone, Copy)]
pub struct Sessile<'a> {
    pub problem: &'a Problem,
    pub amount: f64,
    /// w. It is negative if the drop hangs.
    pub weight: f64,
    /// At its right contact.
    pub advancing: f64,
    pub receding: f64,
    /// The width of the section's base, which it keeps if its angle then lies between those.
    pub base: f64,
}

/// A point of one side.
#[derive(Clone, Copy, Default)]
struct Station {
    /// From the apex, outward.
    across: f64,
    depth: f64,
    turn: f64,
    /// That of this side, down to here.
    amount: f64,
}

/// The sides that leave the apex, each cut at the floor. About an axis there is only the right one.
struct Profile(Vec<Vec<Station>>);

/// Why some p₀ gives no drop of the amount.
#[derive(PartialEq, Eq)]
enum Miss {
    /// It levels off, or runs into the axis.
    TooFlat,
    /// It closes.
    TooRound,
}

impl Sessile<'_> {
    /// From the right contact to the left one, or to the apex on the axis. The apex is at x = 0 and the floor at y = 0.
    pub fn outline(self) -> Option<Vec<Vec2>> {
        let Profile(sides) = self.solve()?;
        let height = sides[0].last()?.depth;
        let place = |own: &Station, sign: f64| Vec2::new(sign * own.across, height - own.depth);
        let mut points: Vec<Vec2> = sides[0].iter().rev().map(|own| place(own, 1.0)).collect();
        points.extend(sides.iter().skip(1).flat_map(|left| &left[1..]).map(|own| place(own, -1.0)));
        Some(points)
    }

    fn size(self) -> f64 {
        if self.problem.domain.is_round() { self.amount.cbrt() } else { self.amount.sqrt() }
    }

    /// The search is in ln p₀, as the top of a puddle is exponentially flat.
    fn solve(self) -> Option<Profile> {
        let bracket = if self.weight < 0.0 { self.bracket_if_hanging() } else { self.bracket() }?;
        let found = bracket.halved(32, |log| !self.is_too_steep(log));
        let profile = self.profile(found.holds.exp()).ok()?;
        (profile.angle() > self.receding - WORST_ANGLE).then_some(profile)
    }

    fn bracket(self) -> Option<Bracket> {
        let start = (self.problem.vl.mean_tension() / self.size()).ln();
        let is_too_steep = self.is_too_steep(start);
        let mut trials = (0..10).map(|k| start + f64::from(1 << k) * if is_too_steep { -1.0 } else { 1.0 });
        let other = trials.find(|&log| self.is_too_steep(log) != is_too_steep)?;
        Some(Bracket { holds: start.min(other), fails: start.max(other) })
    }

    fn bracket_if_hanging(self) -> Option<Bracket> {
        let weightless = Self { weight: 0.0, ..self };
        let start = weightless.bracket()?.halved(8, |log| !weightless.is_too_steep(log)).holds;
        let mut trials = (-8..HANGING_STRIDES).map(|k| start + f64::from(k) * HANGING_STRIDE.ln());
        let fails = trials.find(|&log| self.is_too_steep(log))?;
        Some(Bracket { holds: fails - HANGING_STRIDE.ln(), fails })
    }

    /// Whether the drop with this ln p₀ would spread, or has drawn back farther than it would.
    fn is_too_steep(self, log: f64) -> bool {
        match self.profile(log.exp()) {
            Ok(own) => {
                own.angle() > self.advancing || (own.angle() > self.receding && own.base() < self.base)
            }
            Err(miss) => miss == Miss::TooRound,
        }
    }

    fn profile(self, pressure: f64) -> Result<Profile, Miss> {
        let ends: &[CurveEnd] = if self.problem.domain.is_round() {
            &[CurveEnd::Start]
        } else {
            &[CurveEnd::Start, CurveEnd::Finish]
        };
        let mut sides: Vec<Vec<Station>> = ends.iter().map(|&end| self.side(pressure, end)).collect();
        let deepest = sides.iter().map(|side| side[side.len() - 1].depth).fold(f64::MAX, f64::min);
        let holds_less =
            |depth: f64| sides.iter().map(|side| self.cut(side, depth).1.amount).sum::<f64>() < self.amount;
        if holds_less(deepest) {
            let has_closed = sides[0][sides[0].len() - 1].turn > PI - 3.0 * STEP;
            return Err(if has_closed { Miss::TooRound } else { Miss::TooFlat });
        }
        let depth = Bracket { holds: 0.0, fails: deepest }.halved(44, holds_less).fails;
        for side in &mut sides {
            let (above, contact) = self.cut(side, depth);
            side.truncate(above);
            side.push(contact);
        }
        Ok(Profile(sides))
    }

    /// How many stations lie above a depth, and the point at it.
    fn cut(self, side: &[Station], depth: f64) -> (usize, Station) {
        let above = side.partition_point(|own| own.depth < depth).clamp(1, side.len());
        let (from, to) = (side[above - 1], side[above.min(side.len() - 1)]);
        let share = (depth - from.depth) / (to.depth - from.depth).max(f64::MIN_POSITIVE);
        let between = |a: f64, b: f64| a + share.min(1.0) * (b - a);
        (above, self.after(from, between(from.across, to.across), depth, between(from.turn, to.turn)))
    }

    /// The station that a straight line from another leads to.
    fn after(self, from: Station, across: f64, depth: f64, turn: f64) -> Station {
        let per_depth = if self.problem.domain.is_round() {
            PI / 3.0 * (from.across * from.across + from.across * across + across * across)
        } else {
            0.5 * (from.across + across)
        };
        Station { across, depth, turn, amount: from.amount + per_depth * (depth - from.depth) }
    }

    /// By the midpoint rule, until it alone holds the amount or it no longer descends.
    fn side(self, pressure: f64, end: CurveEnd) -> Vec<Station> {
        let longest = STEP * self.size().min(2.0 * self.problem.capillary_length());
        let mut side = vec![Station::default()];
        let mut here = side[0];
        while side.len() < MOST_STEPS && here.amount < self.amount {
            let curvature = self.curvature(pressure, end, here);
            let step = longest.min(STEP / curvature.abs());
            let half = self.onward(here, here.turn + 0.25 * step * curvature, 0.5 * step, curvature);
            let next = self.onward(here, half.turn, step, self.curvature(pressure, end, half));
            if !(half.turn > 0.0 && half.turn < PI) || (self.problem.domain.is_round() && next.across <= 0.0)
            {
                break;
            }
            side.push(next);
            here = next;
        }
        side
    }

    fn onward(self, from: Station, heading: f64, length: f64, curvature: f64) -> Station {
        let (sine, cosine) = heading.sin_cos();
        self.after(
            from,
            from.across + length * cosine,
            from.depth + length * sine,
            from.turn + length * curvature,
        )
    }

    fn curvature(self, pressure: f64, end: CurveEnd, at: Station) -> f64 {
        /// Below this turn, ξ_x is s·ψ more nearly than the table of σ gives it.
        const NEARLY_LEVEL: f64 = 1e-4;
        let theta = end.liquid_normal(FRAC_PI_2, at.turn);
        let stiffness = self.problem.vl.at(theta).stiffness;
        let hoop = if !self.problem.domain.is_round() {
            0.0
        } else if at.across == 0.0 {
            0.5 * pressure
        } else if at.turn < NEARLY_LEVEL {
            stiffness * at.turn / at.across
        } else {
            self.problem.vl.wulff_point(theta).x / at.across
        };
        (pressure + self.weight * at.depth - hoop) / stiffness
    }
}

impl Profile {
    fn angle(&self) -> f64 {
        self.0[0][self.0[0].len() - 1].turn
    }

    fn base(&self) -> f64 {
        self.0.iter().map(|side| side[side.len() - 1].across).sum()
    }
}
