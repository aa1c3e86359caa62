//! A sweep's table on disk. Each row is added as its run ends, so an interruption loses none.
//!
//! No file is held open between writes. Windows would then deny replacing it, and anywhere a program may save another
//! file under the same name.

mod lock;
mod rows;
mod sheet;
#[cfg(test)]
mod tests;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::grid::Grid;
use super::layout::{Layout, Row};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::output;
use lock::Lock;
use rows::Rows;
use sheet::to_csv;

/// A larger file is no table of a sweep, and is not read into memory.
const MOST_BYTES: u64 = 1 << 30;

pub struct Table<'a> {
    rows: Rows<'a>,
    file: TableFile,
    /// Takes the rows once `file` has failed to, as it does on Windows while a spreadsheet has it open.
    spare: Option<TableFile>,
    _lock: Lock,
}

impl<'a> Table<'a> {
    /// Starts a table, or takes up one of the same setup. Any other file is refused, and left as it is.
    pub fn open(path: &Path, layout: &'a Layout, grid: &'a Grid) -> Result<Self, Failure> {
        let refuse = |error: io::Error| Failure::BadInput(format!("--out: cannot use {path:?}: {error}"));
        let (mut file, mut rows) = (TableFile::at(path)?, Rows::new(layout, grid));
        let lock = Lock::on(file.destination.path()).map_err(refuse)?;
        file.synchronise(&mut rows).map_err(refuse)?;
        Ok(Self { rows, file, spare: None, _lock: lock })
    }

    /// The runs that have no row yet.
    pub fn missing(&self) -> Vec<usize> {
        (0..self.rows.of_grid.len()).filter(|&run| self.rows.of_grid[run].is_none()).collect()
    }

    pub fn rows_outside_grid(&self) -> usize {
        self.rows.others.len()
    }

    pub fn add(&mut self, run: usize, row: Row) -> Result<(), Failure> {
        self.rows.of_grid[run] = Some(row);
        if let Some(spare) = &mut self.spare {
            return spare.append(&mut self.rows, run).map_err(|error| spare.failure(&error));
        }
        let Err(error) = self.file.append(&mut self.rows, run) else { return Ok(()) };
        let (name, spare) = (self.file.name.clone(), self.write_spare(&error)?);
        output::tell("note", &format!("cannot write {name:?}: {error}. The rows go to {spare:?} for now"));
        Ok(())
    }

    /// Writes the table anew, in the grid's order and with any other rows last. Returns the grid's rows.
    pub fn finish(mut self) -> Result<Vec<Row>, Failure> {
        if let Err(error) = self.file.synchronise(&mut self.rows) {
            let (name, spare) = (self.file.name.clone(), self.write_spare(&error)?);
            let message = format!("cannot write {name:?}: {error}. The whole table is in {spare:?}");
            return Err(Failure::Stopped(message));
        }
        if let Some(spare) = &self.spare {
            _ = fs::remove_file(&spare.name);
        }
        Ok(self.rows.of_grid.into_iter().flatten().collect())
    }

    /// Returns the spare's name. If that cannot be written either, the failure is the table's own `error`.
    fn write_spare(&mut self, error: &io::Error) -> Result<PathBuf, Failure> {
        let failure = || self.file.failure(error);
        let spare = match &mut self.spare {
            Some(spare) => spare,
            none => none.insert(TableFile::at(&unused_name(&self.file.name)).map_err(|_| failure())?),
        };
        spare.synchronise(&mut self.rows).map_err(|_| failure())?;
        Ok(spare.name.clone())
    }
}

/// `films.2.csv` for `films.csv`, or the next number that is free.
fn unused_name(table: &Path) -> PathBuf {
    let mut names = (2_u64..).map(|number| table.with_extension(format!("{number}.csv")));
    names.find(|name| !name.exists()).unwrap_or_default()
}

struct TableFile {
    /// As the user gave it.
    name: PathBuf,
    destination: Destination,
    /// How this sweep left the file. If that has changed, another program has written it.
    left_as: Option<Stamp>,
}

/// A file's length, and when it was last written.
type Stamp = (u64, Option<SystemTime>);

impl TableFile {
    fn at(name: &Path) -> Result<Self, Failure> {
        Ok(Self { name: name.into(), destination: Destination::new("--out", name)?, left_as: None })
    }

    /// `None` if there is no file.
    fn stamp(&self) -> Option<Stamp> {
        fs::metadata(self.destination.path()).ok().map(|file| (file.len(), file.modified().ok()))
    }

    fn open_at_end(&self) -> io::Result<File> {
        File::options().append(true).create(true).open(self.destination.path())
    }

    /// Leaves both the file and `rows` with every row that either had.
    fn synchronise(&mut self, rows: &mut Rows) -> io::Result<()> {
        let bytes = match self.stamp() {
            None => Vec::new(),
            Some((..=MOST_BYTES, _)) => fs::read(self.destination.path())?,
            Some(_) => return Err(io::Error::other("it is too large to be the table of a sweep")),
        };
        rows.merge(&bytes)?;
        let merged = rows.to_bytes()?;
        if merged != bytes {
            // A rename would replace even a file that is read-only.
            drop(self.open_at_end()?);
            self.destination.replace(&merged)?;
        }
        self.left_as = self.stamp();
        Ok(())
    }

    /// `rows` has the row of `run` already.
    fn append(&mut self, rows: &mut Rows, run: usize) -> io::Result<()> {
        if self.stamp() != self.left_as {
            return self.synchronise(rows);
        }
        self.open_at_end()?.write_all(&to_csv(&rows.of_grid[run])?)?;
        self.left_as = self.stamp();
        Ok(())
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::Stopped(format!("cannot write {:?}: {error}", self.name))
    }
}
