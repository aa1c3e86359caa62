//! `dewet run`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use dewet::{Measurements, Recording, Simulation};
use serde::Serialize;

use crate::failure::Failure;
use crate::input::SceneArguments;
use crate::output::{self, Destination, Format, Progress};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArguments,
    /// Cells across the domain; for `front`, nodes
    #[arg(long, value_name = "N")]
    grid: Option<usize>,
    /// Steps to the end time; for `front`, a minimum
    #[arg(long, value_name = "K", conflicts_with = "dt")]
    steps: Option<NonZeroUsize>,
    /// The time step
    #[arg(long, allow_negative_numbers = true)]
    dt: Option<f64>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Write the result as .svg, .csv or .json; may be repeated
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Write the measurements at each snapshot as .csv
    #[arg(long, value_name = "FILE")]
    series: Option<PathBuf>,
    /// Record the start and K evenly spaced times, the last being the end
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

pub fn execute(arguments: &Arguments) -> Result<(), Failure> {
    let mut scene = arguments.scene.load()?;
    let end = *scene.end.get_or_insert(Simulation::DEFAULT_END);
    scene.grid = arguments.grid.unwrap_or(scene.grid);
    scene.dt = arguments
        .steps
        .filter(|_| end > 0.0)
        .map(|steps| end / steps.get() as f64)
        .or(arguments.dt)
        .or(scene.dt);
    let mut simulation = Simulation::new(&scene)?;
    let destinations =
        arguments.out.iter().map(|path| Destination::new("--out", path)).collect::<Result<Vec<_>, _>>()?;
    let series = arguments.series.as_ref().map(|path| Destination::new("--series", path)).transpose()?;
    if series.as_ref().is_some_and(|series| series.format != Format::Csv) {
        return Err(Failure::BadInput("--series: the name must end in .csv".into()));
    }

    let snapshots = arguments.snapshots.or(series.as_ref().map(|_| 100));
    let (recording, seconds) = record(&mut simulation, end, snapshots)?;
    let measurements = simulation.measurements();
    let report = Report {
        measurements: &measurements,
        seconds,
        outlines: simulation.outlines(),
        snapshots: snapshots.map(|_| &recording),
    };
    for destination in destinations {
        destination.write(&match destination.format {
            Format::Svg => recording.to_svg(),
            Format::Csv => recording.to_outline_csv(),
            Format::Json => output::json(&report),
        })?;
    }
    series.map_or(Ok(()), |series| series.write(&recording.to_series_csv()))?;
    output::print(&if arguments.json {
        output::json(&report)
    } else {
        summary(&simulation, &measurements, seconds)
    })
}

/// Runs to the end. Returns the snapshots, and the seconds spent stepping.
fn record(
    simulation: &mut Simulation,
    end: f64,
    snapshots: Option<u32>,
) -> Result<(Recording, f64), Failure> {
    let (progress, mut recording, mut seconds) = (Progress::new(), Recording::default(), 0.0);
    let mut last_interval = -1.0;
    while !simulation.is_finished() {
        let interval = snapshots.map_or(-1.0, |count| {
            ((simulation.time() + 0.49 * simulation.dt()) / end * f64::from(count)).floor()
        });
        if interval > std::mem::replace(&mut last_interval, interval) {
            recording.capture(simulation);
        }
        let start = Instant::now();
        simulation.step(1)?;
        seconds += start.elapsed().as_secs_f64();
        progress.show(simulation.time() / end);
    }
    recording.capture(simulation);
    Ok((recording, seconds))
}

fn summary(simulation: &Simulation, m: &Measurements, seconds: f64) -> String {
    let scene = simulation.scene();
    let mut lines = vec![
        output::plain(&scene.title),
        format!("method   {}, grid {}", scene.method, scene.grid),
        format!("time     {} after {} steps, in {seconds:.3} s", m.time, m.steps),
        format!("area     {:.8}, from {:.8}", m.area, m.initial_area),
        format!("energy   {:.8}", m.energy),
        format!("drops    {}", m.drops),
    ];
    lines.extend(m.contacts.iter().map(|c| {
        format!("contact  ({:.5}, {:.5}) at {:.1}°, predicted {:.1}°", c.x, c.y, c.angle, c.predicted)
    }));
    lines.join("\n").trim_start().to_string() + "\n"
}
