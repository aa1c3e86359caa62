//! Bytes to numbered lines.

use super::Import;
use super::assumption::Assumptions;
use super::brackets;
use super::options::refusal;
use crate::error::{Error, Result};
use crate::message::quote;
use crate::scene::{Decoded, unicode};

/// Of lines, and of cells on a line.
pub const MOST_POINTS: usize = 4_000_000;
const WESTERN: &str = "windows-1252";

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
}

impl Line<'_> {
    /// False for a blank line, a rule or bare separators.
    pub fn is_written(&self) -> bool {
        self.text.contains(char::is_alphanumeric)
    }

    /// For a message.
    pub fn description(&self) -> String {
        format!("line {}, {}", self.number, quote(&self.text.trim().replace('\t', " ")))
    }
}

pub fn unreadable(message: impl Into<String>) -> Error {
    Error::input("table", message)
}

pub fn decode(bytes: &[u8], encoding: Option<&str>, assumptions: &mut Assumptions) -> Result<String> {
    if bytes.len() > Import::MOST_BYTES {
        return Err(unreadable(format!("it is too large; the limit is {} MiB", Import::MOST_BYTES >> 20)));
    }
    let label = match encoding {
        Some(label) => label,
        None => match unicode(bytes) {
            Some(Decoded::Unicode(text)) => return Ok(text),
            Some(Decoded::CodePage) if !bytes.starts_with(b"%PDF") => guess_code_page(bytes),
            _ => return Err(unreadable("it is not text; export it from its program as CSV or ASCII")),
        },
    };
    let text = in_encoding(bytes, label).ok_or_else(|| {
        refusal("encoding", format!("unknown {}; give a name such as {WESTERN} or shift_jis", quote(label)))
    })?;
    if encoding.is_none() {
        assumptions.add("encoding", label, format_args!("the text is not Unicode, and is read as {label}"));
    }
    Ok(text)
}

/// Only names and units depend on the guess, as digits are the same in every code page.
#[cfg(not(target_arch = "wasm32"))]
fn guess_code_page(bytes: &[u8]) -> &'static str {
    use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

    const HEADER: usize = 1 << 16;
    let header = &bytes[..bytes.len().min(HEADER)];
    // A lone µ is too little for the detector, which may take it and its `m` for one Chinese character.
    if header.iter().all(|byte| byte.is_ascii() || b"\xb5\xc5\xb0\xb2\xe6".contains(byte)) {
        return WESTERN;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(header, header.len() == bytes.len());
    detector.guess(None, Utf8Detection::Deny).name()
}

#[cfg(target_arch = "wasm32")]
fn guess_code_page(_: &[u8]) -> &'static str {
    WESTERN
}

#[cfg(not(target_arch = "wasm32"))]
fn in_encoding(bytes: &[u8], label: &str) -> Option<String> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?;
    Some(encoding.decode_with_bom_removal(bytes).0.into_owned())
}

/// The browser has the tables that would be too large for the module.
#[cfg(target_arch = "wasm32")]
fn in_encoding(bytes: &[u8], label: &str) -> Option<String> {
    web_sys::TextDecoder::new_with_label(label).ok()?.decode_with_u8_array(bytes).ok()
}

/// A line ends at LF, with up to two CRs before it, or at a CR alone. It goes on if that is within quotes.
/// Each list in brackets becomes a line of its own, with the number of the line that it stands on.
pub fn lines(text: &str) -> Result<Vec<Line<'_>>> {
    let mut lines = Vec::new();
    // DOS ends a file with Ctrl-Z.
    let mut rest = text.trim_end_matches(['\u{1a}', '\0']);
    let mut number = 1;
    while !rest.is_empty() {
        let (length, breaks) = brackets::spread_point(rest).unwrap_or_else(|| record(rest.as_bytes()));
        let (text, ending) = rest.split_at(length);
        match brackets::rows(text) {
            Some(rows) => lines.extend(rows.take(MOST_POINTS + 1).map(|text| Line { number, text })),
            None => lines.push(Line { number, text }),
        }
        if number.max(lines.len()) > MOST_POINTS {
            return Err(unreadable(format!("it has too many lines; the limit is {MOST_POINTS}")));
        }
        number += 1 + breaks;
        rest = &ending[line_end(ending.as_bytes())..];
    }
    Ok(lines)
}

/// The length of the line end that `bytes` start with.
fn line_end(bytes: &[u8]) -> usize {
    match bytes {
        [] => 0,
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', b'\n', ..] => 2,
        _ => 1,
    }
}

/// The length of the first line, and how many line breaks are quoted within it.
fn record(bytes: &[u8]) -> (usize, usize) {
    /// Beyond this, a quote is taken for a stray one, such as a sign for inches.
    const MOST_QUOTED_BREAKS: usize = 4;
    let mut is_quoted = false;
    let mut first_break = None;
    let mut breaks = 0;
    for (index, &byte) in bytes.iter().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'\r' | b'\n' if !is_quoted => return (index, breaks),
            b'\r' | b'\n' => {
                first_break.get_or_insert(index);
                breaks += usize::from(byte == b'\n' || bytes.get(index + 1) != Some(&b'\n'));
                if breaks > MOST_QUOTED_BREAKS {
                    break;
                }
            }
            _ => {}
        }
    }
    first_break.filter(|_| is_quoted).map_or((bytes.len(), breaks), |index| (index, 0))
}
