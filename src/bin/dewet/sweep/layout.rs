//! What stands where in a sweep's table: the parameters, `status` and `reason`, the results, `notes`, `setup`, and
//! then `method`, `grid` and `run_id`.

use dewet::Scene;

use super::ascii::spell_out;
use super::columns::Column;
use super::grid::Grid;
use super::outcome::Outcome;
use crate::drawing::SOFTWARE;
use crate::output;

pub type Row = Vec<String>;

const OK: &str = "ok";
const FAILED: &str = "failed";
/// These came after the first release of sweeps. They stand last and give way to a parameter of the same name, so that
/// every earlier column keeps its place and its heading.
const LATER_COLUMNS: [&str; 3] = ["method", "grid", "run_id"];
const ANOTHER_FILE: &str = "give another name, or remove the file";

pub struct Layout {
    pub header: Row,
    pub results: Vec<&'static Column>,
    /// The same in every row: dewet's version, and a hash of all else that decides the results.
    setup: String,
    parameters: usize,
}

impl Layout {
    pub fn new(scene: &Scene, grid: &Grid, checks: bool) -> Self {
        let results = Column::all_for(scene, checks);
        let names = results.iter().map(|column| column.name);
        let fixed: Vec<&str> =
            ["status", "reason"].into_iter().chain(names).chain(["notes", "setup"]).collect();
        let varied: Vec<&str> = grid.variations.iter().map(|variation| variation.name.as_str()).collect();
        let mut header: Row = varied.iter().map(|name| heading(name, &varied, &fixed)).collect();
        header.extend(fixed.into_iter().map(String::from));
        for mut name in LATER_COLUMNS.map(String::from) {
            while header.contains(&name) {
                name.insert_str(0, "solver_");
            }
            header.push(name);
        }

        // The values are left out, so a later sweep may add others.
        let mut common = grid.common_scene(scene);
        common.title.clear();
        let setup = format!("{SOFTWARE} {:016x}", fnv_hash(&common.to_json()));
        Self { header, results, setup, parameters: varied.len() }
    }

    fn setup_column(&self) -> usize {
        self.header.len() - LATER_COLUMNS.len() - 1
    }

    /// `scene` is the run's own.
    pub fn row(&self, values: &[f64], scene: &Scene, outcome: &Result<Outcome, String>) -> Row {
        let mut row: Row = values.iter().copied().map(output::in_full).collect();
        match outcome {
            Ok(outcome) => {
                row.extend([OK.into(), String::new()]);
                row.extend(self.results.iter().map(|column| column.cell(outcome)));
                row.push(text_cell(&spell_out(&outcome.measurements.notes.join(" | "))));
            }
            Err(reason) => row.extend([FAILED.into(), text_cell(&spell_out(reason))]),
        }
        row.resize(self.setup_column(), String::new());
        row.extend([self.setup.clone(), scene.method.to_string(), scene.grid.to_string(), run_id(values)]);
        row
    }

    /// Writes the values of a row's parameters in full.
    pub fn put_values(row: &mut Row, values: &[f64]) {
        for (cell, &value) in row.iter_mut().zip(values) {
            *cell = output::in_full(value);
        }
    }

    /// An error says why a file with this header is not this sweep's table.
    pub fn check_header(&self, header: &[String]) -> Result<(), String> {
        if header == self.header {
            Ok(())
        } else if header == &self.header[..=self.setup_column()] {
            Err(format!("it is from another version of dewet; {ANOTHER_FILE}"))
        } else {
            Err(format!("it is not the table of a sweep with these parameters and flags; {ANOTHER_FILE}"))
        }
    }

    /// An error says why it is no row of this sweep.
    pub fn check_row(&self, row: &Row) -> Result<(), String> {
        let is_whole = row.len() == self.header.len()
            && [OK, FAILED].contains(&row[self.parameters].as_str())
            && row[self.setup_column()].starts_with("dewet ");
        if !is_whole {
            return Err("is not a whole row; mend or delete that line".into());
        }
        match &row[self.setup_column()] {
            setup if *setup == self.setup => Ok(()),
            setup if setup.starts_with(&format!("{SOFTWARE} ")) => {
                Err(format!("is from another scene, or other flags; {ANOTHER_FILE}"))
            }
            _ => Err(format!("is from another version of dewet; {ANOTHER_FILE}")),
        }
    }

    /// Whether its results have been emptied, with or without the cells on either side, and it holds no remark.
    pub fn is_cleared(&self, row: &Row) -> bool {
        row.iter().take(self.setup_column()).enumerate().all(|(column, cell)| {
            cell.trim().is_empty() || (column < self.parameters && cell.parse::<f64>().is_ok())
        })
    }

    /// Whether it may be the start of a row that was being written when the sweep was killed.
    pub fn is_cut_short(&self, row: &Row) -> bool {
        let starts_as_number = row.first().is_some_and(|first| format!("{first}0").parse::<f64>().is_ok());
        starts_as_number && row.get(self.header.len() - 1).is_none_or(|id| id.len() < run_id(&[]).len())
    }

    pub fn run_id<'a>(&self, row: &'a Row) -> &'a str {
        &row[self.header.len() - 1]
    }

    /// Why the run failed, if it did.
    pub fn reason<'a>(&self, row: &'a Row) -> Option<&'a str> {
        (row[self.parameters] != OK).then(|| row[self.parameters + 1].as_str())
    }

    /// `index` is that in [`Self::results`].
    pub fn result(&self, row: &Row, index: usize) -> Option<f64> {
        self.results[index].value(&row[self.parameters + 2 + index])
    }

    pub fn has_notes(&self, row: &Row) -> bool {
        !row[self.setup_column() - 1].is_empty()
    }
}

/// Tells the runs of one setup apart. It is text, so it outlasts a spreadsheet that rounds the values themselves.
pub fn run_id(values: &[f64]) -> String {
    let exact: Vec<String> = values.iter().copied().map(output::in_full).collect();
    format!("r{:016x}", fnv_hash(&exact.join(",")))
}

/// A parameter's name, unless another column has it.
fn heading(name: &str, varied: &[&str], fixed: &[&str]) -> String {
    let mut heading = name.to_string();
    while fixed.contains(&&*heading) || (heading != name && varied.contains(&&*heading)) {
        heading.insert_str(0, "parameter_");
    }
    text_cell(&heading)
}

/// On one line, and never taken for a formula by a spreadsheet, even by one that splits cells at semicolons.
fn text_cell(text: &str) -> String {
    let guard = |part: &str| {
        let is_formula = part.trim_start_matches('"').starts_with(['=', '+', '-', '@']);
        if is_formula { format!("'{part}") } else { part.into() }
    };
    output::plain(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}

/// FNV-1a. The standard library's hash may change with the compiler.
fn fnv_hash(text: &str) -> u64 {
    text.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_no_formula_and_keeps_to_its_line() {
        assert_eq!(text_cell("=1+1;@a; b\n-c"), "'=1+1;'@a; b -c");
    }
}
