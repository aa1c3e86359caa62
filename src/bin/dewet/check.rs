//! The flags that ask for an error estimate.

use dewet::{Check, Estimate, Simulation};

use crate::failure::Failure;
use crate::output::Progress;

#[derive(clap::Args)]
pub struct CheckArguments {
    /// Solve again more finely, and estimate the error of the outline and of each reported number
    #[arg(long)]
    check: bool,
    /// The error for which --check names a resolution, such as 0.01 or 1%
    #[arg(long, value_name = "E", requires = "check", default_value_t = Check::DEFAULT_TOLERANCE, value_parser = share)]
    tolerance: f64,
}

/// The library would refuse a bad one too, but only after the run.
fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.trim().strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
    let share = number.trim().parse().map(|number: f64| number / whole);
    share.ok().filter(|share| Check::TOLERANCES.contains(share)).ok_or("give a share, such as 0.001 or 0.1%")
}

impl CheckArguments {
    /// `None` if none is asked for.
    pub fn estimate(&self, simulation: &Simulation) -> Result<Option<Estimate>, Failure> {
        if !self.check {
            return Ok(None);
        }
        let (mut check, progress) = (Check::new(simulation, self.tolerance)?, Progress::new());
        while check.advance() {
            progress.show(check.progress());
        }
        Ok(Some(check.finish()))
    }
}
