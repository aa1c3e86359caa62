//! A number that may change with time, as the volume and the tilt do.
//!
//! No sampling is sure to find a short pulse, such as `60*(1 < t < 1.05)`. But a formula can only jump or turn back
//! where one of its subexpressions does, and those are plain enough to search by bisection. Such a time is a
//! *breakpoint*.

use std::sync::OnceLock;

use crate::formula::{Expression, Jet, Variable};
use crate::geometry::Bracket;

/// It has stopped changing once it never again strays by this share of its size.
const STEADY: f64 = 1e-7;
/// Times and values that differ by less than this share are the same, but for rounding.
const ROUNDING: f64 = 1e-12;
const HALVINGS: usize = 50;
/// The times between which a formula is searched for its last change.
const EARLIEST: f64 = 1e-30;
const LATEST: f64 = 1e30;
/// Each sample in that search is this much later than the last.
const GROWTH: f64 = 1.3;
/// A periodic formula has breakpoints without end, so only this many join the samples.
const MOST_BREAKPOINTS: usize = 200;
/// Each later sample is followed by so many, which show whether a train of short pulses goes on.
const LATER_BREAKPOINTS: usize = 8;
/// The search then ends this many times later, before `mod(t, 1)` is lost in rounding.
const PERIODIC_HORIZON: f64 = 1e6;
/// A formula that still changes within this factor of the search's end never stops.
const QUIET_STRETCH: f64 = 100.0;

#[derive(Clone)]
pub struct Schedule {
    formula: Expression,
    /// Whether nothing matters once it has reached zero, as with a volume.
    ends_at_zero: bool,
    /// A change that alters the scene altogether.
    large_change: f64,
    last_change: OnceLock<Option<f64>>,
}

impl Schedule {
    pub fn of_tilt(formula: Expression) -> Self {
        Self { formula, ends_at_zero: false, large_change: 90.0, last_change: OnceLock::new() }
    }

    pub fn of_volume(formula: Expression) -> Self {
        Self { ends_at_zero: true, large_change: 1.0, ..Self::of_tilt(formula) }
    }

    pub fn varies(&self) -> bool {
        self.formula.uses(Variable::Time)
    }

    pub fn is_finite_at(&self, time: f64) -> bool {
        self.formula.at_time(time).is_finite()
    }

    /// Where the formula fails, as sin(t − 1)/(t − 1) does at one point, it is what it was at the start.
    pub fn at(&self, time: f64) -> f64 {
        let value = self.formula.at_time(time);
        if value.is_finite() { value } else { self.formula.at_time(0.0) }
    }

    /// The time from which it stays as it is. `None` if it never stops changing.
    pub fn last_change(&self) -> Option<f64> {
        *self.last_change.get_or_init(|| if self.varies() { self.find_last_change() } else { Some(0.0) })
    }

    /// The time for which it is worth watching: until its last change or, if there is none, for ten times as long as it
    /// takes to make a marked one.
    pub fn duration(&self) -> f64 {
        self.last_change().unwrap_or_else(|| {
            let (times, start) = (self.sample_times(), self.at(0.0));
            let change = |time: f64| (self.at(time) - start).abs();
            let marked =
                0.5 * times.iter().map(|&time| change(time)).fold(0.0, f64::max).min(self.large_change);
            10.0 * times.into_iter().find(|&time| change(time) >= marked).unwrap_or(0.0)
        })
    }

    /// How long it is from `time` until just before the next breakpoint, if that is less than `longest`. A breakpoint
    /// at `time` itself is passed.
    pub fn time_to_breakpoint(&self, time: f64, longest: f64) -> Option<f64> {
        if !self.varies() {
            return None;
        }
        // Each look is twice as far ahead as the last, so that none skips a whole period.
        let mut near = (ROUNDING * time.max(longest)).max(f64::MIN_POSITIVE);
        while near < longest {
            let parts = self.formula.parts_at_time(time + near);
            let is_before_breakpoint = |ahead: f64| {
                let later = self.formula.parts_at_time(time + ahead);
                parts.iter().zip(later).all(|(&before, after)| is_monotone(before, after))
            };
            let far = (2.0 * near).min(longest);
            if !is_before_breakpoint(far) {
                return Some(
                    Bracket { holds: near, fails: far }.halved(HALVINGS, is_before_breakpoint).holds,
                );
            }
            near = far;
        }
        None
    }

    fn find_last_change(&self) -> Option<f64> {
        let times = self.sample_times();
        if self.ends_at_zero
            && let Some(dry) = times.iter().copied().find(|&time| self.at(time) <= 0.0)
        {
            return Some(
                Bracket { holds: 0.0, fails: dry }.halved(HALVINGS, |time| self.at(time) > 0.0).fails,
            );
        }
        // A formula may overflow in the far future, and that counts as no change.
        let last_finite = times.iter().rposition(|&time| self.is_finite_at(time))?;
        let final_value = self.at(times[last_finite]);
        let Some(last) = times.iter().rposition(|&time| self.differs(time, final_value)) else {
            return Some(0.0);
        };
        let bracket = Bracket { holds: times[last], fails: times[last + 1] };
        let has_stopped = last + 1 < last_finite && QUIET_STRETCH * bracket.fails < times[times.len() - 1];
        has_stopped.then(|| bracket.halved(HALVINGS, |time| self.differs(time, final_value)).fails)
    }

    fn differs(&self, time: f64, value: f64) -> bool {
        let there = self.formula.at_time(time);
        there.is_finite() && (there - value).abs() > STEADY * value.abs().max(1.0)
    }

    /// In order: times that are evenly spaced in their logarithm, some breakpoints, and the times between those.
    fn sample_times(&self) -> Vec<f64> {
        let (mut times, mut breakpoints, mut in_a_row) = (vec![0.0, EARLIEST], 0, 0);
        let (mut time, mut horizon) = (EARLIEST, LATEST);
        while time < horizon {
            let longest = (GROWTH - 1.0) * time;
            let looks = breakpoints < MOST_BREAKPOINTS || in_a_row < LATER_BREAKPOINTS;
            let found = if looks { self.time_to_breakpoint(time, longest) } else { None };
            in_a_row = if found.is_some() { in_a_row + 1 } else { 0 };
            if let Some(ahead) = found {
                times.push(time + 0.5 * ahead);
                breakpoints += 1;
                if breakpoints == MOST_BREAKPOINTS {
                    horizon = PERIODIC_HORIZON * time;
                }
            }
            time += found.unwrap_or(longest);
            times.push(time);
        }
        times
    }
}

/// Whether a smooth function that never turns back could lead from one value and slope to the other.
fn is_monotone(before: Jet, after: Jet) -> bool {
    let direction = |part: Jet| part.first.partial_cmp(&0.0);
    let (change, noise) = (after.value - before.value, ROUNDING * (before.value.abs() + after.value.abs()));
    let has_jumped = change.abs() > noise && change.partial_cmp(&0.0) != direction(before);
    direction(before) == direction(after) && !(has_jumped && direction(before).is_some())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Scope;

    fn formula(text: &str) -> Expression {
        Expression::parse("", text, Scope { variables: &[Variable::Time], parameters: &Default::default() })
            .unwrap()
    }

    #[test]
    fn the_last_change_is_found_however_late_and_short_it_is() {
        for (text, expected) in [
            ("30", 0.0),
            ("0*t", 0.0),
            ("min(5*t, 35)", 7.0),
            ("min(t/1e-9, 1)", 1e-9),
            ("60*(1 < t < 1.05)", 1.05),
            ("60*(1e6 < t < 1e6 + 1)", 1e6 + 1.0),
            ("max(0, 1 - 1000*abs(t - 50))", 50.001),
            ("exp(-((t - 100)/0.01)^2)", 100.0 + 0.01 * (1e7_f64).ln().sqrt()),
            ("exp(-t)", 1e7_f64.ln()),
            ("sin(t)*(t < 5000)", 5000.0),
        ] {
            let found = Schedule::of_tilt(formula(text)).last_change().expect(text);
            assert!((found - expected).abs() <= 1e-6 * expected, "{text}: {found}");
        }
    }

    #[test]
    fn a_formula_that_never_stops_has_no_last_change() {
        for text in ["t", "ln(1 + t)", "exp(t)", "3^sin(pi*t/2)", "mod(t, 1) < 0.01", "(t > 100)*mod(t, 1)"] {
            assert_eq!(Schedule::of_tilt(formula(text)).last_change(), None, "{text}");
        }
    }

    #[test]
    fn a_volume_stops_changing_when_it_reaches_zero() {
        let found = Schedule::of_volume(formula("1 - t/600")).last_change().unwrap();
        assert!((found - 600.0).abs() < 1e-9, "{found}");
    }

    #[test]
    fn breakpoints_come_one_after_another() {
        let (schedule, mut time) = (Schedule::of_tilt(formula("mod(t, 1) < 0.01")), 0.0);
        for expected in [0.01, 1.0, 1.01, 2.0, 2.01] {
            time += schedule.time_to_breakpoint(time, 100.0).unwrap();
            assert!((time - expected).abs() < 1e-9, "{time}");
        }
    }
}
