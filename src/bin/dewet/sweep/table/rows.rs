//! The rows that a sweep has, whether it solved them or found them in its table.

use std::collections::{HashMap, HashSet};
use std::io;

use super::sheet::{BYTE_ORDER_MARK, Sheet, to_csv};
use crate::sweep::grid::Grid;
use crate::sweep::layout::{Layout, Row, run_id};

pub struct Rows<'a> {
    layout: &'a Layout,
    grid: &'a Grid,
    /// The number of each run of the grid, by its `run_id`.
    runs: HashMap<String, usize>,
    /// For each run of the grid, its row if it has one yet.
    pub of_grid: Vec<Option<Row>>,
    /// From earlier sweeps of the same setup over other values.
    pub others: Vec<Row>,
    /// A spreadsheet that has put one there needs it to read its own text again.
    has_byte_order_mark: bool,
}

impl<'a> Rows<'a> {
    pub fn new(layout: &'a Layout, grid: &'a Grid) -> Self {
        let runs = (0..grid.runs).map(|run| (run_id(&grid.values(run)), run)).collect();
        let of_grid = vec![None; grid.runs];
        Self { layout, grid, runs, of_grid, others: Vec::new(), has_byte_order_mark: false }
    }

    /// Takes in the rows of a file, which replace any that are here for the same runs. After an error nothing has
    /// changed.
    pub fn merge(&mut self, bytes: &[u8]) -> io::Result<()> {
        // The file is new, or was cut within its header.
        if to_csv([&self.layout.header])?.starts_with(bytes) {
            return Ok(());
        }
        let sheet = Sheet::read(bytes)?;
        let has_byte_order_mark = sheet.has_byte_order_mark;
        let found = self.whole_rows(sheet).map_err(io::Error::other)?;
        self.has_byte_order_mark = has_byte_order_mark;

        let ids: HashSet<&str> = found.iter().map(|row| self.layout.run_id(row)).collect();
        self.others.retain(|row| !ids.contains(self.layout.run_id(row)));
        let mut seen = HashSet::new();
        for mut row in found {
            match self.runs.get(self.layout.run_id(&row)) {
                Some(&run) if seen.insert(run) => {
                    // A spreadsheet may have rounded them.
                    Layout::put_values(&mut row, &self.grid.values(run));
                    self.of_grid[run] = Some(row);
                }
                _ => self.others.push(row),
            }
        }
        Ok(())
    }

    /// Leaves out rows that were cleared, or cut short by a kill. An error says why the table is not this sweep's.
    fn whole_rows(&self, mut sheet: Sheet) -> Result<Vec<Row>, String> {
        self.layout.check_header(&sheet.header)?;
        if !sheet.has_final_line_end {
            sheet.rows.pop_if(|(_, row)| self.layout.is_cut_short(row));
        }
        sheet.rows.retain(|(_, row)| !self.layout.is_cleared(row));
        for (line, row) in &sheet.rows {
            self.layout.check_row(row).map_err(|cause| format!("line {line} {cause}"))?;
        }
        Ok(sheet.rows.into_iter().map(|(_, row)| row).collect())
    }

    /// In the grid's order, with any other rows last.
    pub fn to_bytes(&self) -> io::Result<Vec<u8>> {
        let all = [&self.layout.header].into_iter().chain(self.of_grid.iter().flatten()).chain(&self.others);
        let mark = if self.has_byte_order_mark { BYTE_ORDER_MARK } else { "" };
        Ok([mark.as_bytes(), &to_csv(all)?].concat())
    }
}
