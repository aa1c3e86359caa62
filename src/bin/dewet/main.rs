//! The `dewet` command.

// `wasm-pack test` builds every target, so for wasm this one is empty.
#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod check;
#[path = "../../message/control.rs"]
mod control;
mod converge;
mod course;
mod destination;
#[path = "../../export/drawing/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the library shares it, and uses the rest")]
mod drawing;
mod failure;
mod figure;
mod import;
mod input;
mod output;
mod raster;
mod run;
mod setting;
mod solve;
mod summary;
mod sweep;

use std::env;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use dewet::{Preset, Simulation};

use failure::Failure;
use input::SceneArguments;

/// Anisotropic wetting and dewetting in two dimensions, by median filters.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 on success, 2 for bad input, 1 if a run or a write fails.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve a scene to its end time
    Run(Box<run::Arguments>),
    /// Solve a scene over a grid of its parameters, into one table
    Sweep(Box<sweep::Arguments>),
    /// Refine grid and step together, and measure the error against front tracking
    Converge(converge::Arguments),
    /// Turn a measured profile or a digitised outline into a scene
    Import(Box<import::Arguments>),
    /// List the presets, or print one as a scene file
    Presets {
        /// The preset to print
        name: Option<String>,
    },
    /// Print the link that opens a scene in the page
    Link {
        #[command(flatten)]
        scene: SceneArguments,
        /// The page's address, to put before `#scene=…`
        #[arg(long, value_name = "URL", default_value = "", hide_default_value = true)]
        base: String,
    },
}

fn execute(command: Command) -> Result<(), Failure> {
    match command {
        Command::Run(arguments) => run::execute(&arguments),
        Command::Sweep(arguments) => sweep::execute(&arguments),
        Command::Converge(arguments) => converge::execute(&arguments),
        Command::Import(arguments) => import::execute(&arguments),
        Command::Presets { name: Some(name) } => output::print(&Preset::named(&name)?.scene()?.to_json()),
        Command::Presets { name: None } => list_presets(),
        Command::Link { scene, base } => print_link(&scene, &base),
    }
}

fn list_presets() -> Result<(), Failure> {
    let lines = Preset::ALL.iter().map(|preset| format!("{:26}{}\n", preset.name, preset.description));
    output::print(&lines.collect::<String>())
}

fn print_link(scene: &SceneArguments, base: &str) -> Result<(), Failure> {
    let scene = scene.load()?;
    // A link that the page would refuse is of no use.
    Simulation::new(&scene)?;
    output::print(&(output::link(base, &scene) + "\n"))
}

/// clap quotes a bad argument as it is. Its message is therefore made from arguments with no controls.
fn without_controls(error: &clap::Error) -> clap::Error {
    let printable = env::args_os().map(|argument| output::printable(&argument.to_string_lossy()));
    Arguments::try_parse_from(printable).err().unwrap_or_else(|| clap::Error::new(error.kind()))
}

fn main() -> ExitCode {
    let arguments = Arguments::try_parse().unwrap_or_else(|error| without_controls(&error).exit());
    match execute(arguments.command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
