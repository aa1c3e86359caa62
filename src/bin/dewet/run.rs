//! `dewet run`.

use std::path::PathBuf;

use dewet::{Estimate, Measurements, Recording, Simulation};
use serde::Serialize;

use crate::check::CheckArguments;
use crate::course::{self, Moment, Snapshots};
use crate::destination::{Destination, Format};
use crate::failure::Failure;
use crate::figure::FigureArguments;
use crate::input::SceneArguments;
use crate::output;
use crate::solve::SolveArguments;
use crate::summary::summary;

/// For `--series` without `--snapshots`.
const SNAPSHOTS_IN_A_SERIES: u32 = 100;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArguments,
    #[command(flatten)]
    solve: SolveArguments,
    #[command(flatten)]
    check: CheckArguments,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Write the result as .svg, .png, .csv or .json; may be repeated
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Write the measurements at each snapshot as .csv
    #[arg(long, value_name = "FILE")]
    series: Option<PathBuf>,
    /// Record the start and K evenly spaced times, the last being the end; under diffusion, evenly in their logarithm
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..=10_000))]
    snapshots: Option<u32>,
    /// Record these times instead; `end` is the end, or rest
    #[arg(
        long,
        value_name = "A,B,C",
        value_delimiter = ',',
        conflicts_with = "snapshots",
        allow_hyphen_values = true
    )]
    times: Vec<Moment>,
    #[command(flatten)]
    figure: FigureArguments,
}

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    measurements: &'a Measurements,
    seconds: f64,
    #[serde(flatten)]
    checked: Option<Checked<'a>>,
    outlines: Vec<Vec<[f64; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    snapshots: Option<&'a Recording>,
}

#[derive(Serialize)]
struct Checked<'a> {
    estimated_error: Option<f64>,
    check: &'a Estimate,
}

impl Arguments {
    fn snapshots(&self) -> Snapshots<'_> {
        match self.snapshots {
            Some(count) => Snapshots::Even(count),
            None if !self.times.is_empty() => Snapshots::At(&self.times),
            None if self.series.is_some() => Snapshots::Even(SNAPSHOTS_IN_A_SERIES),
            None => Snapshots::Last,
        }
    }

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
    let snapshots = arguments.snapshots();

    let mut recording = Recording::for_figure(arguments.figure.figure(), &simulation)?;
    let seconds = course::run(&mut simulation, snapshots, &mut recording)?;
    let estimate = arguments.check.estimate(&simulation)?;
    let mut measurements = simulation.measurements();
    let without_number = estimate.iter().filter(|estimate| estimate.estimated_error.is_none());
    measurements.notes.extend(without_number.map(|estimate| estimate.verdict.clone()));
    let report = Report {
        measurements: &measurements,
        seconds,
        checked: estimate.as_ref().map(|check| Checked { estimated_error: check.estimated_error, check }),
        outlines: simulation.outlines(),
        snapshots: (!matches!(snapshots, Snapshots::Last)).then_some(&recording),
    };
    for note in &report.measurements.notes {
        output::tell("note", note);
    }
    for destination in destinations {
        match destination.format {
            Format::Svg | Format::Png => {
                destination.write_picture(&recording.to_svg(), arguments.figure.size.pixels)?
            }
            Format::Csv => destination.write(recording.to_outline_csv())?,
            Format::Json => destination.write(output::json(&report))?,
        }
    }
    if let Some(series) = series {
        series.write(recording.to_series_csv())?;
    }
    output::print(&if arguments.json {
        output::json(&report)
    } else {
        let verdict = estimate.iter().map(|own| format!("check    {}\n", output::plain(&own.verdict)));
        summary(&simulation, &measurements, seconds) + &verdict.collect::<String>()
    })
}
