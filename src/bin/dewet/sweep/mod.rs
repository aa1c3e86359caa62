//! `dewet sweep`.

mod ascii;
mod columns;
mod grid;
mod layout;
mod outcome;
mod plot;
mod schedule;
mod table;

use std::hint::black_box;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Instant;

use dewet::{Scene, Simulation};

use crate::destination::{Destination, Format};
use crate::failure::Failure;
use crate::input::SceneArguments;
use crate::output::{self, Progress};
use crate::solve::SolveArguments;
use grid::{Grid, Variation};
use layout::{Layout, Row};
use outcome::Outcome;
use plot::{Plot, PlotArguments};
use schedule::Schedule;
use table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArguments,
    /// A parameter, or a field such as angle or gravity.tilt, and its values, as NAME=FROM:TO:COUNT or NAME=A,B,C; may be repeated
    #[arg(long, value_name = "NAME=VALUES", required = true, value_parser = Variation::parse)]
    vary: Vec<Variation>,
    /// The table, as .csv, whose finished rows are not solved again; repeat it for a plot, as .svg or .png
    #[arg(long, value_name = "FILE", required = true)]
    out: Vec<PathBuf>,
    #[command(flatten)]
    solve: SolveArguments,
    /// Solve each run again more finely, and add columns of errors
    #[arg(long)]
    check: bool,
    /// How many runs to solve at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    plot: PlotArguments,
}

impl Arguments {
    /// The table's path, and the pictures.
    fn outputs(&self) -> Result<(&Path, Vec<Destination>), Failure> {
        let (mut tables, mut pictures) = (Vec::new(), Vec::new());
        for path in &self.out {
            let destination = Destination::new("--out", path)?;
            match destination.format {
                Format::Csv => tables.push(path),
                Format::Svg | Format::Png => pictures.push(destination),
                Format::Json => {
                    return Err(Failure::BadInput("--out: a sweep writes .csv, .svg and .png".into()));
                }
            }
        }
        match tables[..] {
            [table] => Ok((table, pictures)),
            _ => Err(Failure::BadInput("--out: give just one name that ends in .csv, for the table".into())),
        }
    }
}

pub fn execute(arguments: &Arguments) -> Result<(), Failure> {
    let scene = arguments.solve.apply(arguments.scene.load()?)?;
    let grid = Grid::new(&scene, &arguments.vary)?;
    check_flags_leave_varied_fields(&arguments.solve, &grid)?;
    check_some_run_starts(&scene, &grid)?;
    let (path, pictures) = arguments.outputs()?;
    let layout = Layout::new(&scene, &grid, arguments.check);
    let plot = Plot::if_wanted(&arguments.plot, !pictures.is_empty(), &grid, &layout)?;

    let mut table = Table::open(path, &layout, &grid)?;
    if let count @ 1.. = table.rows_outside_grid() {
        output::tell(
            "note",
            &format!("rows outside this grid are kept at the table's end, and not drawn: {count}"),
        );
    }
    let missing = table.missing();
    let work = Work {
        scene: &scene,
        grid: &grid,
        layout: &layout,
        checks: arguments.check,
        schedule: Mutex::new(Schedule::new(&grid, &missing)),
        table: Mutex::new(&mut table),
        progress: Progress::of_runs(grid.runs - missing.len(), grid.runs),
    };
    let jobs = arguments.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    work.do_on(jobs.min(missing.len()).max(1))?;
    let rows = table.finish()?;

    if let Some(plot) = plot {
        let svg = plot.to_svg(&scene, &rows);
        for picture in pictures {
            picture.write_picture(&svg, arguments.plot.size.pixels)?;
        }
    }
    output::print(&summary(&layout, &rows, missing.len()))
}

fn check_flags_leave_varied_fields(flags: &SolveArguments, grid: &Grid) -> Result<(), Failure> {
    match flags.fields_in_use().find(|(_, field)| grid.settings.iter().any(|varied| varied.is_field(field))) {
        Some((flag, field)) => {
            Err(Failure::BadInput(format!("--vary: `{field}` cannot be varied with {flag}")))
        }
        None => Ok(()),
    }
}

/// A fault that no value cures is bad input. A table of it would only be in the way of the corrected sweep.
fn check_some_run_starts(scene: &Scene, grid: &Grid) -> Result<(), Failure> {
    let start = |run| Simulation::new(&grid.scene(scene, run)?).map_err(|error| error.to_string());
    let Err(first) = start(0) else { return Ok(()) };
    if (1..grid.runs).any(|run| start(run).is_ok()) {
        return Ok(());
    }
    Err(Failure::BadInput(format!("no run can start. The first: {first}")))
}

/// What the cores share. Nothing is locked while a run is solved.
struct Work<'a, 'table> {
    scene: &'a Scene,
    grid: &'a Grid,
    layout: &'a Layout,
    checks: bool,
    schedule: Mutex<Schedule<'a>>,
    table: Mutex<&'a mut Table<'table>>,
    progress: Progress,
}

impl Work<'_, '_> {
    fn do_on(self, threads: usize) -> Result<(), Failure> {
        keep_freed_memory();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool =
            pool.map_err(|error| Failure::Stopped(format!("--jobs: cannot start {threads}: {error}")))?;
        // A parallel iterator would deal the runs out in chunks, before their lengths are known.
        pool.broadcast(|_| self.take_runs()).into_iter().collect()
    }

    fn take_runs(&self) -> Result<(), Failure> {
        let mut finished = None;
        loop {
            let Some(run) = lock(&self.schedule).next(finished, Instant::now()) else { return Ok(()) };
            let values = self.grid.values(run);
            let row = match self.grid.scene(self.scene, run) {
                Ok(scene) => self.layout.row(&values, &scene, &Outcome::of(&scene, self.checks)),
                Err(reason) => self.layout.row(&values, self.scene, &Err(reason)),
            };
            lock(&self.table).add(run, row)?;
            self.progress.add_run();
            finished = Some(run);
        }
    }
}

/// glibc gives freed memory back to the system between substeps, and takes page faults to get it again. Threads slow each
/// other at that, so that two cores broke up films only 1.6 times as fast as one. Once a block this large has been
/// freed, it keeps up to twice as much; see M_MMAP_THRESHOLD in mallopt(3).
fn keep_freed_memory() {
    const JUST_UNDER_GLIBCS_LIMIT: usize = 30 << 20;
    drop(black_box(Vec::<u8>::with_capacity(JUST_UNDER_GLIBCS_LIMIT)));
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn summary(layout: &Layout, rows: &[Row], solved: usize) -> String {
    let mut text = format!("runs     {}", rows.len());
    if solved < rows.len() {
        text += &format!(", of which the table already had {}", rows.len() - solved);
    }
    let reasons: Vec<&str> = rows.iter().filter_map(|row| layout.reason(row)).collect();
    if let Some(first) = reasons.first() {
        text += &format!("\nfailed   {}. The first: {}", reasons.len(), output::printable(first));
    }
    let doubtful = rows.iter().filter(|row| layout.has_notes(row)).count();
    if doubtful > 0 {
        text += &format!("\nin doubt {doubtful}; the column `notes` says why");
    }
    text + "\n"
}
