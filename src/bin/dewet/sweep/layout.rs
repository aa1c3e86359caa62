//! What stands where in a sweep's table: the parameters, `status` and `reason`, the results, `notes` and `setup`.

use dewet::Scene;

use super::columns::Column;
use super::grid::Grid;
use super::outcome::Outcome;
use crate::drawing::SOFTWARE;
use crate::output;

pub type Row = Vec<String>;

const OK: &str = "ok";
const FAILED: &str = "failed";

pub struct Layout {
    pub header: Row,
    pub results: Vec<&'static Column>,
    /// The last cell of every row: dewet's version, and a hash of all else that decides the results.
    pub setup: String,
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

        // The values are left out, so a later sweep may add others.
        let mut common = scene.clone();
        common.parameters.retain(|name, _| !varied.contains(&name.as_str()));
        common.title.clear();
        let setup = format!("{SOFTWARE} {:016x}", fnv_hash(&common.to_json()));
        Self { header, results, setup, parameters: varied.len() }
    }

    pub fn row(&self, values: &[f64], outcome: &Result<Outcome, String>) -> Row {
        let mut row: Row = values.iter().copied().map(output::in_full).collect();
        match outcome {
            Ok(outcome) => {
                row.extend([OK.into(), String::new()]);
                row.extend(self.results.iter().map(|column| column.cell(outcome)));
                row.push(text_cell(&outcome.measurements.notes.join(" | ")));
            }
            Err(reason) => row.extend([FAILED.into(), text_cell(reason)]),
        }
        row.resize(self.header.len() - 1, String::new());
        row.push(self.setup.clone());
        row
    }

    /// The values of a row's parameters.
    pub fn values(&self, row: &Row) -> Option<Vec<f64>> {
        row[..self.parameters].iter().map(|cell| cell.parse().ok()).collect()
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
        !row[self.header.len() - 2].is_empty()
    }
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
