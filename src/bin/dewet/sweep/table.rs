//! A sweep's table on disk. Each row is added as its run ends, so an interruption loses none.

use std::collections::HashMap;
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use super::grid::Grid;
use super::layout::{Layout, Row};
use crate::destination::Destination;
use crate::drawing::SOFTWARE;
use crate::failure::Failure;

/// A file whose first line is longer is no table of a sweep.
const LONGEST_HEADER: u64 = 1 << 20;

pub struct Table<'a> {
    layout: &'a Layout,
    path: PathBuf,
    destination: Destination,
    /// It is locked, and written at its end.
    file: File,
    /// The number of each run of the grid, by the bits of its values.
    runs: HashMap<Vec<u64>, usize>,
    /// For each run of the grid, its row if it has one yet.
    rows: Vec<Option<Row>>,
    /// From earlier sweeps of the same setup over other values.
    pub other_rows: Vec<Row>,
}

impl<'a> Table<'a> {
    /// Starts a table, or takes up one of the same setup. Any other file is refused, and left as it is.
    pub fn open(path: &Path, layout: &'a Layout, grid: &Grid) -> Result<Self, Failure> {
        let destination = Destination::new("--out", path)?;
        let refuse = |cause: String| Failure::BadInput(format!("--out: cannot use {path:?}: {cause}"));
        let file = File::options().read(true).append(true).create(true).open(path);
        let file = file.map_err(|error| refuse(error.to_string()))?;
        // A file system that has no locks is no reason to stop.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(refuse("another sweep is writing it".into()));
        }
        let runs = (0..grid.runs).map(|run| (bits(&grid.values(run)), run)).collect();
        let rows = vec![None; grid.runs];
        let mut table =
            Self { layout, path: path.into(), destination, file, runs, rows, other_rows: Vec::new() };
        table.take_up().map_err(|cause| refuse(format!("{cause}; give another name, or remove the file")))?;
        Ok(table)
    }

    fn take_up(&mut self) -> io::Result<()> {
        let mut reader = BufReader::new(self.file.try_clone()?);
        let mut line = Vec::new();
        let mut length = reader.by_ref().take(LONGEST_HEADER).read_until(b'\n', &mut line)?;
        // The file is new, or was cut within its header.
        if let Some(rest @ [_, ..]) = to_csv([&self.layout.header])?.strip_prefix(&line[..]) {
            return self.file.write_all(rest);
        }
        if cells(&line) != self.layout.header {
            return Err(io::Error::other("it is not the table of a sweep with these parameters and flags"));
        }
        for number in 2.. {
            let has_line_end = line.ends_with(b"\n");
            line.clear();
            if reader.read_until(b'\n', &mut line)? == 0 {
                return if has_line_end { Ok(()) } else { self.file.write_all(b"\n") };
            }
            let row = cells(&line);
            if !line.ends_with(b"\n") && self.is_cut_short(&row) {
                break;
            }
            self.accept(row).map_err(|cause| io::Error::other(format!("line {number} {cause}")))?;
            length += line.len();
        }
        self.file.set_len(length as u64)
    }

    /// Whether it may be the start of a row that was being written when the sweep was killed.
    fn is_cut_short(&self, row: &Row) -> bool {
        let Layout { header, setup, .. } = self.layout;
        let starts_as_number = row.first().is_some_and(|first| format!("{first}0").parse::<f64>().is_ok());
        starts_as_number
            && row.get(header.len() - 1).is_none_or(|last| last != setup && setup.starts_with(last))
    }

    fn accept(&mut self, row: Row) -> Result<(), &'static str> {
        const DAMAGED: &str = "is not a whole row";
        let Some(setup) = row.last() else { return Ok(()) };
        if row.len() != self.layout.header.len() {
            return Err(DAMAGED);
        }
        if *setup != self.layout.setup {
            let is_this_version = setup.starts_with(&format!("{SOFTWARE} "));
            return Err(if is_this_version {
                "is from another scene, or other flags"
            } else {
                "is from another version of dewet"
            });
        }
        match self.runs.get(&bits(&self.layout.values(&row).ok_or(DAMAGED)?)) {
            Some(&run) if self.rows[run].is_none() => self.rows[run] = Some(row),
            _ => self.other_rows.push(row),
        }
        Ok(())
    }

    /// The runs that have no row yet.
    pub fn missing(&self) -> Vec<usize> {
        (0..self.rows.len()).filter(|&run| self.rows[run].is_none()).collect()
    }

    pub fn add(&mut self, run: usize, row: Row) -> Result<(), Failure> {
        let length = self.file.metadata().map_err(|error| self.failure(&error))?.len();
        if let Err(error) = to_csv([&row]).and_then(|line| self.file.write_all(&line)) {
            // Another core's row must not follow half of this one.
            _ = self.file.set_len(length);
            return Err(self.failure(&error));
        }
        self.rows[run] = Some(row);
        Ok(())
    }

    /// Writes the table anew, in the grid's order and with any other rows last. Returns the grid's rows.
    pub fn finish(self) -> Result<Vec<Row>, Failure> {
        let all = [&self.layout.header].into_iter().chain(self.rows.iter().flatten()).chain(&self.other_rows);
        self.destination.write(to_csv(all).map_err(|error| self.failure(&error))?)?;
        Ok(self.rows.into_iter().flatten().collect())
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::Stopped(format!("cannot write {:?}: {error}", self.path))
    }
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

/// A line may have been cut within a character.
fn cells(line: &[u8]) -> Row {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(line);
    let record = reader.byte_records().next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(|cell| String::from_utf8_lossy(cell).into_owned()).collect()
}

fn to_csv<'a>(rows: impl IntoIterator<Item = &'a Row>) -> io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row)?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}
