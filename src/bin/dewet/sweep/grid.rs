//! The values that a sweep gives its parameters. A field that is varied counts as one of those.

use std::collections::HashSet;

use dewet::Scene;

use crate::failure::Failure;
use crate::setting::Setting;

/// All rows are held in memory.
const MOST_RUNS: usize = 100_000;

/// One `--vary`.
#[derive(Clone)]
pub struct Variation {
    pub name: String,
    pub values: Vec<f64>,
}

impl Variation {
    pub fn parse(text: &str) -> Result<Self, String> {
        const FORMS: &str = "write it as NAME=FROM:TO:COUNT or NAME=A,B,C";
        let (name, values) = text.split_once('=').ok_or(FORMS)?;
        let values = match values.split(':').collect::<Vec<_>>()[..] {
            [list] => list.split(',').map(parse_value).collect::<Result<_, _>>()?,
            [from, to, count] => evenly_spaced(parse_value(from)?, parse_value(to)?, parse_count(count)?),
            _ => return Err(FORMS.into()),
        };
        let mut seen = HashSet::new();
        match values.iter().find(|value| !seen.insert(value.to_bits())) {
            Some(value) => Err(format!("it gives the value {value} twice")),
            None => Ok(Self { name: name.trim().into(), values }),
        }
    }
}

fn parse_value(text: &str) -> Result<f64, String> {
    match text.trim().parse::<f64>() {
        // The sum makes 0 of −0.
        Ok(value) if value.is_finite() => Ok(value + 0.0),
        _ => Err(format!("{text:?} is not a number, with a point for decimals")),
    }
}

fn parse_count(text: &str) -> Result<usize, String> {
    let count = text.trim().parse().ok().filter(|count| (2..=MOST_RUNS).contains(count));
    count.ok_or(format!("COUNT is the number of values, a whole number from 2 to {MOST_RUNS}"))
}

fn evenly_spaced(from: f64, to: f64, count: usize) -> Vec<f64> {
    let between = (1..count - 1).map(|index| {
        let share = index as f64 / (count - 1) as f64;
        without_rounding_error(from * (1.0 - share) + to * share, from.abs().max(to.abs()))
    });
    [from].into_iter().chain(between).chain([to]).collect()
}

/// Rounds at the 14th digit of `size`, so that 0.1 + 0.2 is 0.3.
fn without_rounding_error(value: f64, size: f64) -> f64 {
    let decimals = 13.0 + value.abs().log10().floor() - size.log10().floor();
    if decimals >= 0.0 { format!("{value:.*e}", decimals as usize).parse().unwrap_or(value) } else { 0.0 }
}

/// Every combination of the values. Runs are numbered from 0, and the last parameter changes fastest.
pub struct Grid {
    pub variations: Vec<Variation>,
    /// What each variation's name stands for.
    pub settings: Vec<Setting>,
    pub runs: usize,
}

impl Grid {
    pub fn new(scene: &Scene, variations: &[Variation]) -> Result<Self, Failure> {
        let mut settings: Vec<Setting> = Vec::new();
        for Variation { name, .. } in variations {
            let setting = Setting::find("--vary", scene, name)?;
            if settings.iter().any(|earlier| earlier.overlaps(&setting)) {
                return Err(Failure::BadInput(format!("--vary: {name:?} is varied twice")));
            }
            settings.push(setting);
        }
        let runs = variations.iter().fold(1, |runs: usize, own| runs.saturating_mul(own.values.len()));
        if runs > MOST_RUNS {
            return Err(Failure::BadInput(format!("--vary: a sweep may have at most {MOST_RUNS} runs")));
        }
        Ok(Self { variations: variations.to_vec(), settings, runs })
    }

    /// How far apart two runs are that differ by one step of this parameter.
    fn stride(&self, parameter: usize) -> usize {
        self.variations[parameter + 1..].iter().map(|own| own.values.len()).product()
    }

    /// Which of a parameter's values a run has.
    fn position(&self, run: usize, parameter: usize) -> usize {
        run / self.stride(parameter) % self.variations[parameter].values.len()
    }

    pub fn values(&self, run: usize) -> Vec<f64> {
        let variations = self.variations.iter().enumerate();
        variations.map(|(parameter, own)| own.values[self.position(run, parameter)]).collect()
    }

    /// An error is the reason why the run cannot start.
    pub fn scene(&self, base: &Scene, run: usize) -> Result<Scene, String> {
        let mut scene = base.clone();
        for (setting, value) in self.settings.iter().zip(self.values(run)) {
            setting.apply(&mut scene, value)?;
        }
        Ok(scene)
    }

    /// What all runs share: the scene without its own values for what is varied.
    pub fn common_scene(&self, base: &Scene) -> Scene {
        let mut common = base.clone();
        for setting in &self.settings {
            match setting {
                Setting::Parameter(name) => _ = common.parameters.remove(name),
                // Finding the field has shown that it takes this value.
                Setting::Field(_) => _ = setting.apply(&mut common, Setting::ANY_VALUE),
            }
        }
        common
    }

    /// Whether every parameter has its first value or its last.
    pub fn is_corner(&self, run: usize) -> bool {
        let mut variations = self.variations.iter().enumerate();
        variations.all(|(parameter, own)| [0, own.values.len() - 1].contains(&self.position(run, parameter)))
    }

    /// The runs that differ by one step of one parameter.
    pub fn neighbours(&self, run: usize) -> Vec<usize> {
        let mut neighbours = Vec::new();
        for (parameter, variation) in self.variations.iter().enumerate() {
            let (position, stride) = (self.position(run, parameter), self.stride(parameter));
            if position > 0 {
                neighbours.push(run - stride);
            }
            if position + 1 < variation.values.len() {
                neighbours.push(run + stride);
            }
        }
        neighbours
    }
}
