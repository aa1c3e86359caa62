//! How a line divides into cells, and which way of dividing suits a table.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

use super::cell::Cell;
use super::options::{Decimal, Options, Separator};
use super::text::{Line, MOST_POINTS};

/// These also stand in dates and times, so they count only on a line that is all numbers.
const UNUSUAL_SEPARATORS: &[u8] = b":/&~^!@*_=\\";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dialect {
    pub separator: Separator,
    pub decimal: Decimal,
}

impl Dialect {
    /// The one under which most digits are parts of numbers.
    pub fn of(lines: &[Line], options: &Options) -> Self {
        const LINES_SAMPLED: usize = 200;
        const BYTES_SAMPLED: usize = 2000;
        let mut sample = Vec::new();
        let written = || lines.iter().filter(|line| !line.text.is_empty());
        for line in written().step_by(written().count() / LINES_SAMPLED + 1) {
            let end = (0..=BYTES_SAMPLED).rev().find(|&end| line.text.is_char_boundary(end));
            sample.push(&line.text[..end.unwrap_or(0)]);
        }
        let separators = match options.separator {
            Some(separator) => vec![separator],
            None => Separator::USUAL
                .into_iter()
                .chain(UNUSUAL_SEPARATORS.iter().copied().map(Separator))
                .collect(),
        };
        let decimals = options.decimal.map_or([Decimal::Point, Decimal::Comma], |decimal| [decimal; 2]);
        let mut best = Self { separator: separators[0], decimal: decimals[0] };
        let mut best_score = 0;
        for decimal in decimals {
            for &separator in &separators {
                let dialect = Self { separator, decimal };
                let mut splitter = Splitter::new(separator);
                let score: u64 = sample.iter().map(|line| dialect.score(line, &splitter.split(line))).sum();
                if score > best_score {
                    (best, best_score) = (dialect, score);
                }
            }
        }
        // A header's spaces must not make `1,25` one number, where the 1 is plainly x.
        let is_guessed = options.separator.is_none() && options.decimal.is_none();
        if is_guessed && best.decimal == Decimal::Comma && are_whole_pairs(&sample) {
            return Self { separator: Separator::COMMA, decimal: Decimal::Point };
        }
        best
    }

    fn score(self, line: &str, cells: &[&str]) -> u64 {
        /// A doubtful number is worth one less for each digit, so that doubts only break ties.
        const DIGIT: u64 = 1000;
        /// A line that starts with a number is more likely data than one that starts with a name.
        const UNLABELLED: u64 = 8;
        let splits_decimals = self.separator == Separator::COMMA && has_commas_of_two_kinds(line);
        let mut score = 0;
        let mut is_labelled = false;
        for (index, text) in cells.iter().enumerate() {
            let digits = text.bytes().filter(u8::is_ascii_digit).count() as u64;
            // The halves of `-0,05`.
            let is_fragment =
                *text == "-0" || (index > 0 && matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]));
            match Cell::read(text, self.decimal) {
                Cell::Number(_) if !is_fragment && !splits_decimals => score += DIGIT * digits,
                Cell::Number(_) | Cell::Grouped(_) => score += (DIGIT - 1) * digits,
                Cell::Word | Cell::Garbled if UNUSUAL_SEPARATORS.contains(&self.separator.0) => return 0,
                Cell::Word | Cell::Garbled => is_labelled |= score == 0,
                Cell::Empty | Cell::Missing => {}
            }
        }
        if is_labelled { score } else { UNLABELLED * score }
    }
}

/// Whether the lines that start with a digit are pairs of whole numbers, of which the first rises.
fn are_whole_pairs(lines: &[&str]) -> bool {
    let whole = |text: &str| text.parse::<i64>().ok().filter(|number| number.to_string() == text);
    let first_of_pair = |line: &&str| {
        let (first, second) = line.trim().split_once(',')?;
        whole(second).and(whole(first))
    };
    let rows = lines.iter().filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    let firsts: Option<Vec<i64>> = rows.map(first_of_pair).collect();
    firsts.is_some_and(|firsts| firsts.len() > 2 && firsts.is_sorted_by(|a, b| a < b))
}

/// As in `2,5, 0,75`, where only the commas before a space divide cells.
fn has_commas_of_two_kinds(line: &str) -> bool {
    line.contains(", ") && line.trim().split(", ").all(|cell| cell.matches(',').count() == 1)
}

/// Divides lines into cells, with no quotes or padding.
pub struct Splitter {
    separator: Separator,
    /// It is made when it is first needed, as that takes longer than splitting many lines.
    reader: Option<Reader>,
    /// The cells of a line that has quotes.
    unquoted: Vec<String>,
}

impl Splitter {
    pub fn new(separator: Separator) -> Self {
        Self { separator, reader: None, unquoted: Vec::new() }
    }

    /// It stops just past the limit on cells.
    pub fn split<'a>(&'a mut self, line: &'a str) -> Vec<&'a str> {
        let is_spaced = self.separator == Separator::SPACE;
        let cells: &mut dyn Iterator<Item = &str> = if line.contains('"') {
            self.unquote(line);
            &mut self.unquoted.iter().map(String::as_str)
        } else if is_spaced {
            &mut line.split(char::is_whitespace).map(|cell| cell.strip_suffix(',').unwrap_or(cell))
        } else {
            &mut line.split(char::from(self.separator.0))
        };
        cells.map(str::trim).filter(|cell| !(is_spaced && cell.is_empty())).take(MOST_POINTS + 1).collect()
    }

    fn unquote(&mut self, line: &str) {
        // The line's end is already known, and UTF-8 never has this byte.
        let reader = self.reader.get_or_insert_with(|| {
            ReaderBuilder::new().delimiter(self.separator.0).terminator(Terminator::Any(0xff)).build()
        });
        reader.reset();
        self.unquoted.clear();
        let mut output = vec![0; line.len() + 1];
        let (mut input, mut filled) = (line.as_bytes(), 0);
        while self.unquoted.len() <= MOST_POINTS {
            // A quote counts only at the very start of a cell.
            while filled == 0 && input.first() == Some(&b' ') {
                input = &input[1..];
            }
            let (result, read, written) = reader.read_field(input, &mut output[filled..]);
            (input, filled) = (&input[read..], filled + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    self.unquoted.push(str::from_utf8(&output[..filled]).unwrap_or_default().into());
                    filled = 0;
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => return,
            }
        }
    }
}
