//! `dewet converge`.

use std::path::PathBuf;

use dewet::{Convergence, Study};

use crate::failure::Failure;
use crate::input::SceneArguments;
use crate::output::{self, Destination, Format, Progress};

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
    /// Write the table as .csv or .json, or a log-log plot as .svg; may be repeated
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failure> {
    let mut study = Study::new(&arguments.scene.load()?, arguments.from..=arguments.to)?;
    let destinations =
        arguments.out.iter().map(|path| Destination::new("--out", path)).collect::<Result<Vec<_>, _>>()?;
    let progress = Progress::new();
    while study.advance()? {
        progress.show(study.progress());
    }
    drop(progress);
    let result = study.result();
    for destination in destinations {
        destination.write(&match destination.format {
            Format::Svg => result.to_svg(),
            Format::Csv => result.to_csv(),
            Format::Json => output::json(result),
        })?;
    }
    output::print(&if arguments.json { output::json(result) } else { table(result) })
}

fn table(result: &Convergence) -> String {
    let has_paper = result.rows.iter().any(|row| row.paper.is_some());
    let title =
        if result.title.is_empty() { String::new() } else { format!("{}: ", output::plain(&result.title)) };
    let mut text = format!(
        "{title}{}\n grid  steps  L1 error  order{}\n",
        result.method,
        if has_paper { "     paper" } else { "" }
    );
    for row in &result.rows {
        let order = row.order.map(|order| format!("{order:.2}")).unwrap_or_default();
        let paper = row.paper.map(|error| format!("{error:.2e}")).unwrap_or_default();
        text += format!("{:5}{:7}{:10.2e}{order:>7}{paper:>10}", row.grid, row.steps, row.error).trim_end();
        text += "\n";
    }
    text + &result.slope.map(|slope| format!("fitted slope {slope:.2}\n")).unwrap_or_default()
}
