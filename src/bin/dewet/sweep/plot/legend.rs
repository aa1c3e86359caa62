//! A plot's symbols, and the legend that names them, to the right of the box.

use super::{ACROSS, Point};
use crate::drawing::{self, Anchor, Axis, FONT_SIZE, INK};
use crate::output;

const LEFT: f64 = ACROSS[1] + 24.0;
const SYMBOL_SIZE: f64 = 16.0;
const LABEL_LEFT: f64 = LEFT + SYMBOL_SIZE + 8.0;
const LINE_HEIGHT: f64 = 22.0;
const BAR_HEIGHT: f64 = 220.0;

pub fn rectangle([x, y]: [f64; 2], [width, height]: [f64; 2], colour: &str) -> String {
    let (left, top) = (x - 0.5 * width, y - 0.5 * height);
    format!(
        "<rect x=\"{left:.2}\" y=\"{top:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" fill=\"{colour}\" \
         shape-rendering=\"crispEdges\"/>\n"
    )
}

/// A run that failed.
pub fn cross([x, y]: [f64; 2], reach: f64) -> String {
    let stroke = |slope: f64| drawing::path([[x - reach, y - slope * reach], [x + reach, y + slope * reach]]);
    drawing::line(&(stroke(1.0) + &stroke(-1.0)), "#b3261e", "stroke-width=\"1.6\"")
}

pub fn dot([x, y]: [f64; 2], radius: f64, colour: &str, fill: &str) -> String {
    format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.1}\" stroke=\"{colour}\" fill=\"{fill}\"/>\n")
}

/// A run that has a note.
pub fn ring(centre: [f64; 2], radius: f64, colour: &str) -> String {
    dot(centre, radius, colour, "#fff")
}

/// It is filled from the top down.
pub struct Legend {
    pub svg: String,
    pub right: f64,
    pub bottom: f64,
}

impl Legend {
    pub fn new() -> Self {
        // The last label of the x axis may reach past the box.
        Self { svg: String::new(), right: LEFT, bottom: 0.0 }
    }

    /// Writes `words`, with their middle at the height `y`.
    fn write(&mut self, [x, y]: [f64; 2], words: &str) {
        self.svg += &drawing::text([x, y + 0.35 * FONT_SIZE], Anchor::Start, words);
        self.right = self.right.max(x + drawing::text_width(words));
    }

    /// Takes a line, and returns the height of its middle.
    fn next_line(&mut self) -> f64 {
        self.bottom += LINE_HEIGHT;
        self.bottom - 0.5 * LINE_HEIGHT
    }

    pub fn title(&mut self, title: &str) {
        let y = self.next_line();
        self.write([LEFT, y], title);
    }

    fn entry(&mut self, label: &str, symbol: impl Fn([f64; 2]) -> String) {
        let y = self.next_line();
        self.svg += &symbol([LEFT + 0.5 * SYMBOL_SIZE, y]);
        self.write([LABEL_LEFT, y], label);
    }

    pub fn swatch(&mut self, label: &str, colour: &str) {
        self.entry(label, |centre| rectangle(centre, [SYMBOL_SIZE; 2], colour));
    }

    pub fn line(&mut self, label: &str, colour: &str) {
        self.entry(label, |centre| rectangle(centre, [SYMBOL_SIZE, 3.0], colour));
    }

    /// Names the symbols of those `points` that failed or have notes.
    pub fn warnings(&mut self, points: &[Point]) {
        if points.iter().any(|point| point.has_failed) {
            self.entry("failed", |centre| cross(centre, 5.0));
        }
        if points.iter().any(|point| point.has_notes) {
            self.entry("has a note", |centre| ring(centre, 3.5, INK));
        }
    }

    /// The ramp, along an axis that is made for the given pixels.
    pub fn bar(&mut self, axis: impl Fn([f64; 2]) -> Axis) {
        const BANDS: u32 = 55;
        let bottom = self.bottom + 0.5 * LINE_HEIGHT + BAR_HEIGHT;
        let size = [SYMBOL_SIZE, BAR_HEIGHT / f64::from(BANDS)];
        for band in 0..BANDS {
            let share = (f64::from(band) + 0.5) / f64::from(BANDS);
            let centre = [LEFT + 0.5 * SYMBOL_SIZE, bottom - share * BAR_HEIGHT];
            self.svg += &rectangle(centre, size, &drawing::ramp(share));
        }
        let axis = axis([bottom, bottom - BAR_HEIGHT]);
        for tick in &axis.ticks {
            let (edge, y) = (LEFT + SYMBOL_SIZE, axis.place(tick.value));
            self.svg += &drawing::line(&drawing::path([[edge, y], [edge + 4.0, y]]), INK, "");
            self.write([LABEL_LEFT, y], &tick.label);
        }
        self.bottom = bottom + 0.5 * LINE_HEIGHT;
    }
}

/// The ramp's colour for a value within a range.
pub fn colour_within(value: f64, [least, greatest]: [f64; 2]) -> String {
    drawing::ramp((value - least) / (greatest - least))
}

/// A parameter's value, to six digits.
pub fn brief(value: f64) -> String {
    let rounded = format!("{value:.5e}").parse().unwrap_or(value);
    output::in_full(rounded).replace('-', "−")
}
