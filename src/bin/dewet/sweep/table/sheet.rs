//! A table's bytes as rows of cells, whether a sweep wrote them or a spreadsheet has saved them since.

use std::io;

use encoding_rs::{Encoding, WINDOWS_1252};

use crate::sweep::layout::Row;

pub const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct Sheet {
    pub header: Row,
    /// Each with the number of its line. A row lacks the empty cells at its end.
    pub rows: Vec<(u64, Row)>,
    pub has_byte_order_mark: bool,
    pub has_final_line_end: bool,
}

impl Sheet {
    pub fn read(bytes: &[u8]) -> io::Result<Self> {
        let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding.decode(bytes).0);
        let bytes = marked.as_deref().map_or(bytes, str::as_bytes);
        // No heading holds a separator, so the first one in the file is the one in use.
        let separator = bytes.iter().copied().find(|byte| b",;\t".contains(byte)).unwrap_or(b',');
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder.flexible(true).trim(csv::Trim::All).delimiter(separator).from_reader(bytes);
        let header = cells(reader.byte_headers()?);
        let mut rows = Vec::new();
        let (mut record, mut line, mut counted) = (csv::ByteRecord::new(), 1, 0);
        while reader.read_byte_record(&mut record)? {
            // The reader's own count is that of the line before, after CRLF or a blank line.
            let last_byte = (reader.position().byte() as usize).saturating_sub(1);
            line += bytes[counted..last_byte].iter().filter(|&&byte| byte == b'\n').count() as u64;
            counted = last_byte;
            rows.push((line, cells(&record).into_iter().map(|cell| as_written(cell, separator)).collect()));
        }
        let has_final_line_end = matches!(bytes.last(), Some(b'\n' | b'\r'));
        Ok(Self { header, rows, has_byte_order_mark: marked.is_some(), has_final_line_end })
    }
}

fn cells(record: &csv::ByteRecord) -> Row {
    // What is not UTF-8 has been typed into a spreadsheet, which saves in the system's code page.
    let text = |cell| str::from_utf8(cell).map_or_else(|_| WINDOWS_1252.decode(cell).0.into(), String::from);
    let mut row: Row = record.iter().map(text).collect();
    while row.last().is_some_and(String::is_empty) {
        row.pop();
    }
    row
}

/// Undoes a spreadsheet's `TRUE` and `FALSE`, and its decimal comma.
fn as_written(cell: String, separator: u8) -> String {
    if cell == "TRUE" || cell == "FALSE" {
        return cell.to_lowercase();
    }
    let with_point = cell.replace(',', ".");
    if separator != b',' && with_point.parse::<f64>().is_ok() { with_point } else { cell }
}

pub fn to_csv<'a>(rows: impl IntoIterator<Item = &'a Row>) -> io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row)?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}
