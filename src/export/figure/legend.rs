//! The keys and the words under a figure, which flow from line to line.

use super::panel::Pen;
use crate::export::drawing::{Anchor, FONT_SIZE, line, path, text, text_width};

const LINE_HEIGHT: f64 = 1.4 * FONT_SIZE;
const SAMPLE_LENGTH: f64 = 24.0;

pub struct Legend {
    pub body: String,
    /// Where lines start and end.
    sides: [f64; 2],
    /// Where the next thing goes, on its baseline.
    cursor: [f64; 2],
}

impl Legend {
    pub fn new(sides: [f64; 2], top: f64) -> Self {
        Self { body: String::new(), sides, cursor: [sides[1], top] }
    }

    /// Below all that has been written.
    pub fn bottom(&self) -> f64 {
        self.cursor[1] + 0.5 * LINE_HEIGHT
    }

    fn begin_line(&mut self) {
        self.cursor = [self.sides[0], self.cursor[1] + LINE_HEIGHT];
    }

    /// A sample of a line, with its meaning.
    pub fn add_key(&mut self, Pen(colour, attributes): Pen, meaning: &str) {
        let width = SAMPLE_LENGTH + 6.0 + text_width(meaning);
        if self.cursor[0] + width > self.sides[1] {
            self.begin_line();
        }
        let [x, baseline] = self.cursor;
        let middle = baseline - 0.35 * FONT_SIZE;
        self.body += &line(&path([[x, middle], [x + SAMPLE_LENGTH, middle]]), colour, attributes);
        self.body += &text([x + SAMPLE_LENGTH + 6.0, baseline], Anchor::Start, meaning);
        self.cursor[0] += width + 8.0;
    }

    pub fn add_paragraph(&mut self, words: &str) {
        let mut row = String::new();
        for word in words.split(' ') {
            if !row.is_empty() && text_width(&row) + text_width(word) > self.sides[1] - self.sides[0] {
                self.add_row(&std::mem::take(&mut row));
            }
            row = row + word + " ";
        }
        self.add_row(&row);
    }

    fn add_row(&mut self, row: &str) {
        self.begin_line();
        self.body += &text(self.cursor, Anchor::Start, row.trim_end());
        self.cursor[0] = self.sides[1];
    }
}
