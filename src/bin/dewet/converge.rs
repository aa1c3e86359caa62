//! `dewet converge`.

use std::path::PathBuf;

use dewet::{Convergence, Refinement, Study};

use crate::destination::{Destination, Format};
use crate::failure::Failure;
use crate::input::SceneArguments;
use crate::output::{self, Progress};
use crate::raster::Pixels;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArguments,
    /// The coarsest grid; they double from 25
    #[arg(long, value_name = "N", default_value_t = 50)]
    from: usize,
    /// The finest grid
    #[arg(long, value_name = "N", default_value_t = 3200)]
    to: usize,
    /// Print the table as JSON
    #[arg(long)]
    json: bool,
    /// Write the table as .csv or .json, or a log-log plot as .svg or .png; may be repeated
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    #[command(flatten)]
    size: Pixels,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failure> {
    let mut study = Study::new(&arguments.scene.load()?, arguments.from..=arguments.to)?;
    let destinations = Destination::all("--out", &arguments.out)?;
    let progress = Progress::new();
    while study.advance()? {
        progress.show(study.progress());
    }
    drop(progress);
    let result = study.result();
    for destination in destinations {
        match destination.format {
            Format::Svg | Format::Png => {
                destination.write_picture(&result.to_svg(), arguments.size.pixels)?
            }
            Format::Csv => destination.write(result.to_csv())?,
            Format::Json => destination.write(output::json(result))?,
        }
    }
    output::print(&if arguments.json { output::json(result) } else { table(result) })
}

fn table(result: &Convergence) -> String {
    let mut text = String::new();
    if !result.title.is_empty() {
        text += &format!("{}: ", output::plain(&result.title));
    }
    text += &format!("{}\n grid  steps  L1 error  order", result.method);
    if result.rows.iter().any(|row| row.paper.is_some()) {
        text += "     paper";
    }
    text += "\n";
    text.extend(result.rows.iter().map(line));
    if let Some(slope) = result.slope {
        text += &format!("fitted slope {slope:.2}\n");
    }
    text
}

fn line(row: &Refinement) -> String {
    let order = row.order.map(|order| format!("{order:.2}")).unwrap_or_default();
    let paper = row.paper.map(|error| format!("{error:.2e}")).unwrap_or_default();
    let line = format!("{:5}{:7}{:10.2e}{order:>7}{paper:>10}", row.grid, row.steps, row.error);
    format!("{}\n", line.trim_end())
}
