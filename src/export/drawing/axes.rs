//! Axes, with ticks at round numbers.

use super::{Anchor, FONT_SIZE, INK, line, path, text, text_width, upright_text};

const TICK_LENGTH: f64 = 5.0;
/// Between a tick and its label, and between the labels and the title.
const GAP: f64 = 4.0;

/// The greatest of 1, 2 and 5 times a power of ten that is at most `limit`.
pub fn round_number(limit: f64) -> f64 {
    let power = 10_f64.powf(limit.log10().floor());
    [5.0, 2.0].into_iter().find(|digit| digit * power <= limit).unwrap_or(1.0) * power
}

pub struct Tick {
    pub value: f64,
    pub label: String,
}

/// Lays a range of values along the page.
pub struct Axis {
    /// From the least to the greatest.
    pub values: [f64; 2],
    /// Where those two are.
    pub pixels: [f64; 2],
    pub ticks: Vec<Tick>,
}

impl Axis {
    /// With ticks at round numbers, which are at most `spacing` pixels apart and at least 0.4 of that.
    pub fn new(values: [f64; 2], pixels: [f64; 2], spacing: f64) -> Self {
        let [least, greatest] = values;
        let step = round_number((greatest - least) * spacing / (pixels[1] - pixels[0]).abs());
        let [first, last] = [(least / step - 1e-9).ceil(), (greatest / step + 1e-9).floor()];
        // The cast makes 0 of a range that is empty or not a number.
        let count = ((last - first + 1.0) as usize).min(100);
        let tick = |index: usize| {
            let value = (first + index as f64) * step;
            Tick { value, label: label(value, step, least.abs().max(greatest.abs())) }
        };
        Self { values, pixels, ticks: (0..count).map(tick).collect() }
    }

    pub fn place(&self, value: f64) -> f64 {
        let ([least, greatest], [from, to]) = (self.values, self.pixels);
        from + (to - from) * (value - least) / (greatest - least)
    }

    fn middle(&self) -> f64 {
        0.5 * (self.pixels[0] + self.pixels[1])
    }
}

/// To the digit of `step`, and with an exponent if the axis's `largest` value would need many zeros.
fn label(value: f64, step: f64, largest: f64) -> String {
    let exponent = |number: f64| (number.abs().log10() + 1e-9).floor();
    let digits = if value == 0.0 {
        "0".into()
    } else if (1e-3..1e6).contains(&largest) {
        format!("{value:.*}", (-exponent(step)).clamp(0.0, 20.0) as usize)
    } else {
        format!("{value:.*e}", (exponent(value) - exponent(step)).clamp(0.0, 20.0) as usize)
    };
    digits.replace('-', "−")
}

/// A plot's box.
pub struct Frame {
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    /// What the x axis's labels and title take below the box.
    pub const ROOM_BELOW: f64 = TICK_LENGTH + 2.0 * (GAP + FONT_SIZE) + 2.0 * GAP;

    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.x.place(x), self.y.place(y)]
    }

    /// Path data for the box.
    pub fn outline(&self) -> String {
        let ([left, right], [bottom, top]) = (self.x.pixels, self.y.pixels);
        path([[left, bottom], [right, bottom], [right, top], [left, top]]) + "Z"
    }

    /// The box, its ticks, and the labels of the y axis.
    pub fn draw(&self) -> String {
        let (left, bottom) = (self.x.pixels[0], self.y.pixels[0]);
        let (mut lines, mut labels) = (self.outline(), String::new());
        for tick in &self.x.ticks {
            let x = self.x.place(tick.value);
            lines += &path([[x, bottom], [x, bottom + TICK_LENGTH]]);
        }
        for tick in &self.y.ticks {
            let y = self.y.place(tick.value);
            lines += &path([[left, y], [left - TICK_LENGTH, y]]);
            labels += &text([left - TICK_LENGTH - GAP, y + 0.35 * FONT_SIZE], Anchor::End, &tick.label);
        }
        line(&lines, INK, "") + &labels
    }

    /// The x axis's labels, with its title under them. Boxes in a stack share these.
    pub fn label_x(&self, title: &str) -> String {
        let baseline = self.y.pixels[0] + TICK_LENGTH + GAP + 0.8 * FONT_SIZE;
        let label = |tick: &Tick| text([self.x.place(tick.value), baseline], Anchor::Middle, &tick.label);
        self.x.ticks.iter().map(label).collect::<String>()
            + &text([self.x.middle(), baseline + FONT_SIZE + 1.5 * GAP], Anchor::Middle, title)
    }

    /// What the y axis's labels and title take to the left of the box.
    pub fn room_to_left(&self) -> f64 {
        let widest = self.y.ticks.iter().map(|tick| text_width(&tick.label)).fold(0.0, f64::max);
        TICK_LENGTH + widest + 4.0 * GAP + FONT_SIZE
    }

    /// The y axis's title.
    pub fn title_y(&self, title: &str) -> String {
        upright_text([self.x.pixels[0] - self.room_to_left() + GAP + FONT_SIZE, self.y.middle()], title)
    }
}
