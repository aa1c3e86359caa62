//! Which tensions and mobilities make a well-posed problem, and what to say about the others.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::interface::SAMPLES;
use super::{Formula, Motion, WulffShape};
use crate::error::{Error, Result};
use crate::formula::{Jet, Variable};
use crate::geometry::{Bracket, Extent, Vec2};

/// Beyond these, products of tensions and mobilities leave the range of the solver's numbers.
const SIZES: RangeInclusive<f64> = 1e-30..=1e30;
/// A value this small beside the largest counts as zero.
const NEGLIGIBLE: f64 = 1e-9;
/// A jump in σ or σ′ this small beside σ is rounding. The facet that it would make is far below any cell.
const LEAST_JUMP: f64 = 1e-7;
const MOST_RANGES_NAMED: usize = 6;

pub fn check_moving_tension(tension: &Formula) -> Result<()> {
    let turn = Turn::fine(tension);
    turn.check_finite("tension")?;
    turn.check_positive("tension", |k| turn.least_near(k, |jet| jet.value))?;
    turn.check_tension_size()?;
    turn.check_whole_turn("tension")?;
    let remedy = r#"give `"rounding": 1` to make facets there, or round it off, as sqrt(cos(θ)^2 + 0.01) does for abs(cos(θ))"#;
    turn.refuse(&turn.corners(), "the tension has a corner or a jump", remedy)?;
    turn.check_stiffness()
}

/// That of a tension which may have corners and any stiffness, from `count` samples.
pub fn wulff_shape_of(tension: &Formula, count: usize) -> Result<WulffShape> {
    let turn = Turn::new(tension, tension.middle, count);
    turn.check_finite("tension")?;
    turn.check_positive("tension", |k| turn.least_before_next(k))?;
    turn.check_tension_size()?;
    turn.check_whole_turn("tension")?;
    let half_plane = |k: usize| (TAU * k as f64 / count as f64, turn.beside(k, 0).value);
    let shape = WulffShape::within(&(0..count).map(half_plane).collect::<Vec<_>>());
    shape.ok_or_else(|| {
        Error::input(&tension.field, "it varies too widely to close a shape; add a constant to it")
    })
}

/// Whether it is the same at θ + π, as the kernels need.
pub fn has_period_pi(formula: &Formula) -> bool {
    Turn::fine(formula).polar_samples().is_empty()
}

pub fn check_period(formula: &Formula, name: &str) -> Result<()> {
    let turn = Turn::fine(formula);
    let what = format!("the {name} does not have period π: its value differs from that at θ + 180°");
    turn.refuse(&turn.polar_samples(), &what, "use even multiples of θ, such as cos(2θ) or cos(6θ)")
}

/// What a method needs to know of a wall's tension.
#[derive(Clone, Copy)]
pub struct Regularity {
    /// Or a jump, in θ.
    pub has_corner: bool,
    pub has_period_pi: bool,
}

/// A wall cannot move, so its tension needs no sign and no stiffness. One that varies along the walls is also
/// checked, more coarsely, at `places`.
pub fn check_wall_tension(tension: &Formula, places: &[Vec2]) -> Result<Regularity> {
    let mut turns = vec![Turn::fine(tension)];
    if tension.depends_on_place() {
        turns.extend(places.iter().map(|&point| Turn::new(tension, point, SAMPLES / 4)));
    }
    for turn in &turns {
        turn.check_finite("tension")?;
        let too_large = turn.samples_where(|_, jet| jet.value.abs() > *SIZES.end());
        turn.refuse(&too_large, "the tension is larger than 1e30", "choose other units")?;
        turn.check_whole_turn("tension")?;
    }
    Ok(Regularity {
        has_corner: !turns[0].corners().is_empty(),
        has_period_pi: turns.iter().all(|turn| turn.polar_samples().is_empty()),
    })
}

pub fn check_mobility(mobility: &Formula, motion: Motion) -> Result<()> {
    let turn = Turn::fine(mobility);
    turn.check_finite("mobility")?;
    turn.check_positive("mobility", |k| turn.least_before_next(k))?;
    // The solver sees it over a power of the width, so a tiny one is ordinary in a scene that is written in metres.
    let unit = mobility.scale.width.powi(motion.order());
    let faults =
        turn.samples_where(|_, jet| !SIZES.contains(&(jet.value / unit)) && !SIZES.contains(&jet.value));
    let what =
        format!("neither the mobility nor mobility/width^{} is between 1e-30 and 1e30", motion.order());
    turn.refuse(&faults, &what, "choose another unit of time")?;
    turn.check_whole_turn("mobility")
}

/// A formula sampled over a full turn, at one point.
struct Turn<'a> {
    formula: &'a Formula,
    point: Vec2,
    jets: Vec<Jet>,
    /// The greatest magnitude.
    largest: f64,
}

impl<'a> Turn<'a> {
    /// At the angles of an interface's table, in the middle of the domain.
    fn fine(formula: &'a Formula) -> Self {
        Self::new(formula, formula.middle, 2 * SAMPLES)
    }

    fn new(formula: &'a Formula, point: Vec2, count: usize) -> Self {
        let count = if formula.uses(Variable::Theta) { count } else { 2 };
        let angles = (0..count).map(|k| TAU * k as f64 / count as f64);
        let jets: Vec<Jet> = angles.map(|theta| formula.at_point(theta, point)).collect();
        let largest = Extent::of(jets.iter().map(|jet| jet.value.abs())).greatest;
        Self { formula, point, jets, largest }
    }

    fn spacing(&self) -> f64 {
        TAU / self.jets.len() as f64
    }

    /// The sample `offset` on from sample `k`, round the turn.
    fn beside(&self, k: usize, offset: isize) -> Jet {
        self.jets[(k as isize + offset).rem_euclid(self.jets.len() as isize) as usize]
    }

    fn samples_where(&self, test: impl Fn(usize, Jet) -> bool) -> Vec<usize> {
        (0..self.jets.len()).filter(|&k| test(k, self.jets[k])).collect()
    }

    /// Fails with `what`, the angles of the samples at fault, and `remedy`, if there are any.
    fn refuse(&self, faults: &[usize], what: &str, remedy: &str) -> Result<()> {
        if faults.is_empty() {
            return Ok(());
        }
        let mut place = self.describe_angles(faults);
        if self.formula.depends_on_place() {
            place += &format!(", where {}", self.formula.place_in_words(self.point));
        }
        Err(Error::input(&self.formula.field, format!("{what} at {place}; {remedy}")))
    }

    fn describe_angles(&self, samples: &[usize]) -> String {
        if samples.len() == self.jets.len() {
            return "every angle".into();
        }
        let mut ranges = Vec::new();
        for run in samples.chunk_by(|a, b| b - a <= 2) {
            let [from, to] = [run[0], run[run.len() - 1]].map(|k| (k as f64 * self.spacing()).to_degrees());
            let [from, to] = [format!("{from:.0}°"), format!("{to:.0}°")];
            ranges.push(if from == to { from } else { format!("{from} to {to}") });
        }
        if ranges.len() > MOST_RANGES_NAMED {
            ranges.splice(MOST_RANGES_NAMED - 1.., ["…".into()]);
        }
        format!("θ = {}", ranges.join(", "))
    }

    /// The least value of `of` near sample `k`, by a parabola through its neighbours.
    fn least_near(&self, k: usize, of: impl Fn(Jet) -> f64) -> f64 {
        let [before, here, after] = [-1, 0, 1].map(|offset| of(self.beside(k, offset)));
        let bend = before + after - 2.0 * here;
        if here <= before.min(after) && bend > 0.0 {
            here - (after - before).powi(2) / (8.0 * bend)
        } else {
            here
        }
    }

    /// The least value from sample `k` to the next, found by the sign of the slope, so it need not be smooth.
    fn least_before_next(&self, k: usize) -> f64 {
        let has_minimum = self.jets[k].first < 0.0 && self.beside(k, 1).first > 0.0;
        if !has_minimum {
            return self.jets[k].value;
        }
        let from = k as f64 * self.spacing();
        let falling = Bracket { holds: from, fails: from + self.spacing() };
        self.formula.at(falling.halved(40, |theta| self.formula.at(theta).first < 0.0).holds).value
    }

    fn check_finite(&self, name: &str) -> Result<()> {
        let faults = self.samples_where(|_, jet| !jet.value.is_finite());
        let remedy = "look for a division by zero, or a root or logarithm of a negative number";
        self.refuse(&faults, &format!("the {name} is not finite"), remedy)
    }

    fn check_positive(&self, name: &str, least_near: impl Fn(usize) -> f64) -> Result<()> {
        let faults = self.samples_where(|k, _| least_near(k) <= NEGLIGIBLE * self.largest);
        let remedy = "it must be above zero at every angle, so add a constant to it";
        self.refuse(&faults, &format!("the {name} is zero or negative"), remedy)
    }

    fn check_tension_size(&self) -> Result<()> {
        let faults = self.samples_where(|_, jet| !SIZES.contains(&jet.value));
        self.refuse(&faults, "the tension is not between 1e-30 and 1e30", "choose other units")
    }

    /// Those that differ from the sample half a turn on.
    fn polar_samples(&self) -> Vec<usize> {
        let half_turn = self.jets.len() as isize / 2;
        self.samples_where(|k, jet| {
            (jet.value - self.beside(k, half_turn).value).abs() > NEGLIGIBLE * self.largest
        })
    }

    /// θ and θ + 2π are one direction. One of period π is read as that, whatever it is beyond.
    fn check_whole_turn(&self, name: &str) -> Result<()> {
        if self.polar_samples().is_empty() {
            return Ok(());
        }
        let faults = self.samples_where(|k, jet| {
            let a_turn_back = self.formula.at_point(k as f64 * self.spacing() - TAU, self.point).value;
            // Off the round angles, where a formula may jump.
            k % 64 == 7 && (jet.value - a_turn_back).abs() > NEGLIGIBLE * self.largest
        });
        let what = format!("the {name} does not come back to its value after a whole turn");
        self.refuse(
            &faults[..faults.len().min(1)],
            &what,
            "use whole multiples of θ, such as cos(3θ) or cos(4θ)",
        )
    }

    /// The samples after which σ or σ′ jumps.
    fn corners(&self) -> Vec<usize> {
        self.samples_where(|k, jet| {
            let around = [-1, 0, 1, 2].map(|offset| self.beside(k, offset));
            !(jet.first + jet.second).is_finite()
                || self.jumps(around[2].value - jet.value, around.map(|jet| jet.first))
                || self.jumps(around[2].first - jet.first, around.map(|jet| jet.second))
        })
    }

    /// Whether a `change` from one sample to the next is more than the derivative accounts for. `slopes`
    /// holds that at those two samples, and one more on each side.
    ///
    /// The trapezoid rule can miss by no more than the slope varies there. So the test does not depend on
    /// how large the jump is beside the slope itself.
    fn jumps(&self, change: f64, slopes: [f64; 4]) -> bool {
        let missed = change - 0.5 * self.spacing() * (slopes[1] + slopes[2]);
        let variation = Extent::of(slopes).length();
        // Four times, as |cos θ|^1.5 has no corner, but its σ″ varies more than samples show.
        missed.abs() > 4.0 * self.spacing() * variation + LEAST_JUMP * self.largest
    }

    fn check_stiffness(&self) -> Result<()> {
        let stiffness = |jet: Jet| jet.value + jet.second;
        let mean = self.jets.iter().map(|jet| jet.value).sum::<f64>() / self.jets.len() as f64;
        let least = Extent::of(self.jets.iter().copied().map(stiffness)).least;
        let remedy = format!(
            "the anisotropy is too strong to stay smooth, so give `\"rounding\": 1` to make facets and corners, or weaken it to below {:.0}% of what it is (1 + ε·cos(kθ) needs ε < 1/(k² − 1))",
            (100.0 * mean / (mean - least.min(0.0))).floor()
        );
        let faults = self.samples_where(|k, _| self.least_near(k, stiffness) <= NEGLIGIBLE * self.largest);
        self.refuse(&faults, "the stiffness σ + σ″ is zero or negative", &remedy)
    }
}
