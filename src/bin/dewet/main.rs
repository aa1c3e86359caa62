//! The `dewet` command.

// `wasm-pack test` builds every target, so for wasm this one is empty.
#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod converge;
mod failure;
mod input;
mod output;
mod run;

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
    Run(run::Arguments),
    /// Refine grid and step together, and measure the error against front tracking
    Converge(converge::Arguments),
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
        Command::Converge(arguments) => converge::execute(&arguments),
        Command::Presets { name: Some(name) } => output::print(&Preset::named(&name)?.scene()?.to_json()),
        Command::Presets { name: None } => output::print(
            &Preset::ALL
                .iter()
                .map(|preset| format!("{:26}{}\n", preset.name, preset.description))
                .collect::<String>(),
        ),
        Command::Link { scene, base } => {
            let scene = scene.load()?;
            Simulation::new(&scene)?;
            output::print(&format!("{}{}\n", base.split('#').next().unwrap_or_default(), scene.to_link()))
        }
    }
}

fn main() -> ExitCode {
    execute(Arguments::parse().command).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
