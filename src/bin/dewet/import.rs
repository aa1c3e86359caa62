//! `dewet import`.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use dewet::Import;

use crate::failure::Failure;
use crate::{input, output};

/// In characters; well under a scene's limit.
const LONGEST_TITLE: usize = 200;

#[derive(clap::Args)]
#[command(after_help = "What was assumed goes to standard error, each with the flag that overrides it.\n\
                        A LENGTH is a number, a unit or both: 2.5, nm or 2.5um.")]
pub struct Arguments {
    /// A table of numbers, or `-` for standard input
    file: PathBuf,
    /// What the points are: substrate, drop or tension [default: substrate, or tension if the headings name θ and σ]
    #[arg(long = "as", value_name = "ROLE")]
    role: Option<String>,
    /// A scene to put them in: a file, a preset's name or a link
    #[arg(long, value_name = "SCENE")]
    into: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Reading the table")]
    reading: Reading,
    #[command(flatten, next_help_heading = "Making the scene")]
    making: Making,
    #[command(flatten, next_help_heading = "A tension")]
    tension: Tension,
}

#[derive(clap::Args)]
struct Reading {
    /// Such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The lines that hold the data, from 1
    #[arg(long, value_name = "FIRST[:LAST]")]
    lines: Option<String>,
    /// comma, semicolon, tab, space, bar or any one sign
    #[arg(long, value_name = "NAME")]
    separator: Option<String>,
    /// point or comma
    #[arg(long, value_name = "MARK")]
    decimal: Option<String>,
    /// columns, rows, map or xyz
    #[arg(long, value_name = "KIND")]
    layout: Option<String>,
    /// The row of a height map, from 1 [default: the middle one]
    #[arg(long, value_name = "N")]
    row: Option<String>,
    /// The column of x or θ, by number or name, or `none`
    #[arg(long, value_name = "COLUMN")]
    x: Option<String>,
    /// The column of heights or σ, by number or name
    #[arg(long, value_name = "COLUMN")]
    y: Option<String>,
    /// What 1 stands for in x: a unit, or the size of a pixel
    #[arg(long, value_name = "LENGTH")]
    x_unit: Option<String>,
    /// The same for the heights
    #[arg(long, value_name = "LENGTH")]
    y_unit: Option<String>,
    /// A height that stands for a missing point
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
    missing: Option<String>,
    /// The step in x: given, even or a length
    #[arg(long, value_name = "STEP")]
    spacing: Option<String>,
}

#[derive(clap::Args)]
struct Making {
    /// listed, or sorted: by x, or round a drop's centre
    #[arg(long, value_name = "ORDER")]
    order: Option<String>,
    /// whole, or half: one side of a drop, which is then mirrored
    #[arg(long, value_name = "PART")]
    outline: Option<String>,
    /// The way that y points: up or down
    #[arg(long, value_name = "WAY")]
    y_axis: Option<String>,
    /// The part of a profile to take, in x
    #[arg(long, value_name = "FROM:TO", allow_hyphen_values = true)]
    crop: Option<String>,
    /// fit, ends or none
    #[arg(long, value_name = "HOW")]
    level: Option<String>,
    /// How far the thinned line may stray [default: 0.1% of the range of heights]
    #[arg(long, value_name = "LENGTH")]
    tolerance: Option<String>,
    /// mirror, periodic, or axis for a round drop [default: mirror]
    #[arg(long, value_name = "KIND")]
    sides: Option<String>,
    /// true, or fit: scaled to the scene of --into, or to a width of 1
    #[arg(long, value_name = "SIZE")]
    size: Option<String>,
    /// The width of the drop on a profile, or of a digitised one
    #[arg(long, value_name = "LENGTH")]
    drop_width: Option<String>,
}

#[derive(clap::Args)]
struct Tension {
    /// degrees, radians or pi
    #[arg(long, value_name = "UNIT")]
    angle_unit: Option<String>,
    /// Such as J/m2, mN/m or eV/A2
    #[arg(long, value_name = "UNIT")]
    tension_unit: Option<String>,
    /// How the rows fill the turn: 4 repeats them every 90°, 4m mirrors them too, and 1 adds nothing
    #[arg(long, value_name = "GROUP")]
    symmetry: Option<String>,
    /// The table's θ that points away from the substrate [default: 90]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    up: Option<String>,
    /// What stays in the scene of --into: its angle, or its solid's tensions [default: angle]
    #[arg(long, value_name = "WHAT")]
    wetting: Option<String>,
}

impl Arguments {
    fn import(&self) -> Result<Import, Failure> {
        let Self { reading, making, tension, .. } = self;
        let options = [
            ("as", &self.role),
            ("encoding", &reading.encoding),
            ("lines", &reading.lines),
            ("separator", &reading.separator),
            ("decimal", &reading.decimal),
            ("layout", &reading.layout),
            ("row", &reading.row),
            ("x", &reading.x),
            ("y", &reading.y),
            ("x-unit", &reading.x_unit),
            ("y-unit", &reading.y_unit),
            ("missing", &reading.missing),
            ("spacing", &reading.spacing),
            ("order", &making.order),
            ("outline", &making.outline),
            ("y-axis", &making.y_axis),
            ("crop", &making.crop),
            ("level", &making.level),
            ("tolerance", &making.tolerance),
            ("sides", &making.sides),
            ("size", &making.size),
            ("drop-width", &making.drop_width),
            ("angle-unit", &tension.angle_unit),
            ("tension-unit", &tension.tension_unit),
            ("symmetry", &tension.symmetry),
            ("up", &tension.up),
            ("wetting", &tension.wetting),
        ];
        let mut import = Import::default();
        for (option, value) in options {
            if let Some(value) = value {
                import.set(option, value)?;
            }
        }
        Ok(import)
    }
}

pub fn execute(arguments: &Arguments) -> Result<(), Failure> {
    let import = arguments.import()?;
    let file = &arguments.file;
    let is_piped = file == Path::new("-");
    if is_piped && arguments.into.as_ref() == Some(file) {
        return Err(Failure::BadInput("--into: the table is already on standard input".into()));
    }
    let into = arguments.into.as_deref().map(input::read_scene).transpose()?;
    let bytes = if is_piped {
        input::read_bounded(io::stdin(), Import::MOST_BYTES)
    } else {
        File::open(file).and_then(|source| input::read_bounded(source, Import::MOST_BYTES))
    };
    let bytes = bytes.map_err(|error| Failure::BadInput(format!("table: cannot read {file:?}: {error}")))?;

    let imported = import.read(bytes, into.as_ref());
    for assumption in &imported.assumptions {
        output::tell("note", &assumption.to_string());
    }
    let mut scene = imported.scene?;
    if into.is_none() && !is_piped {
        scene.title =
            file.file_stem().unwrap_or_default().to_string_lossy().chars().take(LONGEST_TITLE).collect();
    }
    output::print(&output::json_lines(&scene.to_json()))
}
