//! Which tensions and mobilities make a well-posed problem, and what to say about the others.

use std::f64::consts::{PI, TAU};

use super::interface::SAMPLES;
use crate::error::{Error, Result};
use crate::formula::{Expression, Jet, Variable};
use crate::message::brief;

/// Beyond these, products of tensions and mobilities leave the range of the solver's numbers.
const SIZES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;
/// A value this small beside the largest counts as zero.
const NEGLIGIBLE: f64 = 1e-9;

/// A formula sampled over a full turn, at one x.
struct Turn<'a> {
    field: &'a str,
    place: String,
    jets: Vec<Jet>,
}

impl<'a> Turn<'a> {
    fn new(formula: &Expression, field: &'a str, x: f64, count: usize) -> Self {
        let count = if formula.uses(Variable::Theta) { count } else { 2 };
        let place =
            if formula.uses(Variable::X) { format!(", where x = {}", brief(x)) } else { String::new() };
        Self {
            field,
            place,
            jets: (0..count).map(|k| formula.in_theta(TAU * k as f64 / count as f64, x)).collect(),
        }
    }

    fn spacing(&self) -> f64 {
        TAU / self.jets.len() as f64
    }

    fn largest(&self) -> f64 {
        self.jets.iter().map(|jet| jet.value.abs()).fold(0.0, f64::max)
    }

    /// Fails with `what`, the angles of the samples `at_fault`, and `remedy`, if there are any.
    fn refuse(&self, at_fault: impl Fn(usize, Jet) -> bool, what: &str, remedy: &str) -> Result<()> {
        let faults: Vec<usize> = (0..self.jets.len()).filter(|&k| at_fault(k, self.jets[k])).collect();
        if faults.is_empty() {
            return Ok(());
        }
        let degrees = |k: usize| format!("{:.0}°", (k as f64 * self.spacing()).to_degrees());
        let range = |run: &[usize]| match [run[0], run[run.len() - 1]].map(degrees) {
            [from, to] if from == to => from,
            [from, to] => format!("{from} to {to}"),
        };
        let mut ranges: Vec<String> = faults.chunk_by(|a, b| b - a <= 2).map(range).collect();
        if ranges.len() > 6 {
            ranges.splice(5.., ["…".into()]);
        }
        let angles = if faults.len() == self.jets.len() {
            "every angle".into()
        } else {
            format!("θ = {}", ranges.join(", "))
        };
        Err(Error::input(self.field, format!("{what} at {angles}{}; {remedy}", self.place)))
    }

    /// The least value of `of` near sample `k`, by a parabola through its neighbours.
    fn least_near(&self, k: usize, of: impl Fn(Jet) -> f64) -> f64 {
        let count = self.jets.len();
        let [before, here, after] = [k + count - 1, k, k + 1].map(|k| of(self.jets[k % count]));
        let bend = before + after - 2.0 * here;
        if here <= before.min(after) && bend > 0.0 {
            here - (after - before).powi(2) / (8.0 * bend)
        } else {
            here
        }
    }

    fn check_positive_and_periodic(&self, name: &str, least_near: impl Fn(usize) -> f64) -> Result<()> {
        let finite = "look for a division by zero, or a root or logarithm of a negative number";
        self.refuse(|_, jet| !jet.value.is_finite(), &format!("the {name} is not finite"), finite)?;
        let zero = NEGLIGIBLE * self.largest();
        let positive = "it must be above zero at every angle, so add a constant to it";
        self.refuse(|k, _| least_near(k) <= zero, &format!("the {name} is zero or negative"), positive)?;
        self.refuse(
            |_, jet| !SIZES.contains(&jet.value),
            &format!("the {name} is not between 1e-30 and 1e30"),
            "choose other units",
        )?;
        let opposite = |k: usize| self.jets[(k + self.jets.len() / 2) % self.jets.len()].value;
        let what = format!("the {name} does not have period π: its value differs from that at θ + 180°");
        let remedy = "an interface is the same from both sides, so use even multiples of θ, such as cos(2θ) or cos(6θ)";
        self.refuse(|k, jet| (jet.value - opposite(k)).abs() > zero, &what, remedy)
    }

    fn check_stiffness(&self) -> Result<()> {
        let (count, largest) = (self.jets.len(), self.largest());
        // Across a corner σ′ jumps by far more than σ″ accounts for.
        let has_corner = |k: usize, jet: Jet| {
            let next = self.jets[(k + 1) % count];
            let allowed = self.spacing() * (jet.second.abs() + next.second.abs()) + 1e-2 * largest;
            let jumps = (next.value - jet.value).abs()
                > self.spacing() * (jet.first.abs() + next.first.abs()) + 1e-3 * largest;
            !(jet.first + jet.second).is_finite() || jumps || (next.first - jet.first).abs() > allowed
        };
        let smooth = "round it off, as sqrt(cos(θ)^2 + 0.01) does for abs(cos(θ))";
        self.refuse(has_corner, "the tension has a corner or a jump", smooth)?;

        let stiffness = |jet: Jet| jet.value + jet.second;
        let mean = self.jets.iter().map(|jet| jet.value).sum::<f64>() / count as f64;
        let least = self.jets.iter().map(|&jet| stiffness(jet)).fold(f64::MAX, f64::min);
        let remedy = format!(
            "the anisotropy is too strong, so weaken it to below {:.0}% of what it is (1 + ε·cos(kθ) needs ε < 1/(k² − 1))",
            (100.0 * mean / (mean - least.min(0.0))).floor()
        );
        self.refuse(
            |k, _| self.least_near(k, stiffness) <= NEGLIGIBLE * largest,
            "the stiffness σ + σ″ is zero or negative",
            &remedy,
        )
    }
}

pub fn check_tension(tension: &Expression, field: &str) -> Result<()> {
    let elsewhere =
        (0..32).filter(|_| tension.uses(Variable::X)).map(|k| ((f64::from(k) + 0.5) / 32.0, SAMPLES / 4));
    for (x, count) in [(0.5, 2 * SAMPLES)].into_iter().chain(elsewhere) {
        let turn = Turn::new(tension, field, x, count);
        turn.check_positive_and_periodic("tension", |k| turn.least_near(k, |jet| jet.value))?;
        turn.check_stiffness()?;
    }
    Ok(())
}

pub fn check_mobility(mobility: &Expression, field: &str) -> Result<()> {
    let turn = Turn::new(mobility, field, 0.5, 2 * SAMPLES);
    // A mobility need not be smooth, so a zero between two samples is found by the sign of its slope.
    let least_near = |k: usize| {
        let (here, next) = (turn.jets[k], turn.jets[(k + 1) % turn.jets.len()]);
        if !(here.first < 0.0 && next.first > 0.0) {
            return here.value;
        }
        let at = |theta: f64| mobility.in_theta(theta, 0.5);
        let from = k as f64 * PI / SAMPLES as f64;
        at(crate::geometry::bisect(from, from + turn.spacing(), 40, |theta| at(theta).first < 0.0)[0]).value
    };
    turn.check_positive_and_periodic("mobility", least_near)
}
