//! `dewet run`.

use std::path::PathBuf;
use std::time::Instant;

use dewet::{Measurements, Recording, Simulation};
use serde::Serialize;

use crate::destination::{Destination, Format};
use crate::failure::Failure;
use crate::input::SceneArguments;
use crate::output::{self, Progress};
use crate::solve::SolveArguments;
use crate::summary::summary;

/// For `--series` without `--snapshots`.
const SNAPSHOTS_IN_A_SERIES: u32 = 100;
/// On the way to rest, no more of the time course than this is recorded.
const MOST_STEPS_RECORDED: usize = 20_000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArguments,
    #[command(flatten)]
    solve: SolveArguments,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Write the result as .svg, .csv or .json; may be repeated
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Write the measurements at each snapshot as .csv
    #[arg(long, value_name = "FILE")]
    series: Option<PathBuf>,
    /// Record the start and K evenly spaced times, the last being the end; under diffusion, evenly in their logarithm
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..=10_000))]
    snapshots: Option<u32>,
}

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    measurements: &'a Measurements,
    seconds: f64,
    outlines: Vec<Vec<[f64; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    snapshots: Option<&'a Recording>,
}

impl Arguments {
    fn series(&self) -> Result<Option<Destination>, Failure> {
        let Some(path) = &self.series else { return Ok(None) };
        let series = Destination::new("--series", path)?;
        if series.format != Format::Csv {
            return Err(Failure::BadInput("--series: the name must end in .csv".into()));
        }
        Ok(Some(series))
    }
}

pub fn execute(arguments: &Arguments) -> Result<(), Failure> {
    let mut simulation = Simulation::new(&arguments.solve.apply(arguments.scene.load()?)?)?;
    let destinations = Destination::all("--out", &arguments.out)?;
    let series = arguments.series()?;
    let snapshots = arguments.snapshots.or(series.is_some().then_some(SNAPSHOTS_IN_A_SERIES));

    let Run { recording, seconds } = match simulation.scene().end {
        Some(_) => run_to_end(&mut simulation, snapshots)?,
        None => run_to_rest(&mut simulation, snapshots)?,
    };
    let report = Report {
        measurements: &simulation.measurements(),
        seconds,
        outlines: simulation.outlines(),
        snapshots: snapshots.is_some().then_some(&recording),
    };
    for note in &report.measurements.notes {
        output::tell("note", note);
    }
    for destination in destinations {
        destination.write(&match destination.format {
            Format::Svg => recording.to_svg(),
            Format::Csv => recording.to_outline_csv(),
            Format::Json => output::json(&report),
        })?;
    }
    if let Some(series) = series {
        series.write(&recording.to_series_csv())?;
    }
    output::print(&if arguments.json {
        output::json(&report)
    } else {
        summary(&simulation, report.measurements, seconds)
    })
}

#[derive(Default)]
struct Run {
    /// The snapshots that were asked for. The last state is always there.
    recording: Recording,
    /// Spent stepping.
    seconds: f64,
}

fn run_to_end(simulation: &mut Simulation, snapshots: Option<u32>) -> Result<Run, Failure> {
    /// A snapshot is taken at the step nearest its time. Under ½, so that rounding decides no tie.
    const STEPS_EARLY: f64 = 0.49;
    let progress = Progress::new();
    let mut run = Run::default();
    let mut next_snapshot = 0.0;
    while !simulation.is_finished() {
        if let Some(count) = snapshots {
            let reached =
                simulation.progress_at(simulation.time() + STEPS_EARLY * simulation.dt()) * f64::from(count);
            if reached >= next_snapshot {
                run.recording.capture(simulation);
                next_snapshot = reached.floor() + 1.0;
            }
        }
        let start = Instant::now();
        simulation.step(1)?;
        run.seconds += start.elapsed().as_secs_f64();
        progress.show(simulation.progress());
    }
    run.recording.capture(simulation);
    Ok(run)
}

fn run_to_rest(simulation: &mut Simulation, snapshots: Option<u32>) -> Result<Run, Failure> {
    let mut recording = Recording::default();
    let start = Instant::now();
    if let Some(count) = snapshots {
        record_way_to_rest(simulation, count as usize, &mut recording)?;
    }
    simulation.settle()?;
    let seconds = start.elapsed().as_secs_f64();
    recording.capture(simulation);
    Ok(Run { recording, seconds })
}

/// Records all but the last snapshot. How long the way is shows only at its end, so it is gone twice.
fn record_way_to_rest(
    simulation: &mut Simulation,
    count: usize,
    recording: &mut Recording,
) -> Result<(), Failure> {
    let mut steps = 0;
    while !simulation.is_at_rest() && steps < MOST_STEPS_RECORDED {
        steps += simulation.step(1)?;
    }
    simulation.reset()?;
    let progress = Progress::new();
    let mut next_snapshot = 0;
    for step in 0..steps {
        if step * count >= next_snapshot * steps {
            recording.capture(simulation);
            next_snapshot = step * count / steps + 1;
        }
        simulation.step(1)?;
        progress.show(step as f64 / steps as f64);
    }
    Ok(())
}
