//! A phase diagram: a cell for each run, coloured by its result.

use super::legend::{self, Legend};
use super::{ACROSS, Chart, Data, Point, TICK_SPACING, UP, span};
use crate::drawing::{self, Anchor, Axis, FONT_SIZE, Frame, INK, Tick};

/// From Paul Tol's light scheme, which the colour-blind can tell apart and which takes dark text.
const CATEGORIES: [&str; 8] =
    ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#aaaa00"];
const NO_VALUE: &str = "#dddddd";

/// One side of the diagram. Every value has a cell of the same size, however unevenly they are spaced.
struct Side {
    values: Vec<f64>,
    pixels: [f64; 2],
}

impl Side {
    fn cell_size(&self) -> f64 {
        (self.pixels[1] - self.pixels[0]).abs() / self.values.len() as f64
    }

    fn middle_of(&self, value: f64) -> f64 {
        let ([from, to], index) = (self.pixels, self.values.partition_point(|&own| own < value));
        from + (to - from) * (index as f64 + 0.5) / self.values.len() as f64
    }

    /// It names each cell if there is `room` for so long a label. Otherwise even values get round numbers.
    fn axis(&self, room: fn(&str) -> f64) -> Axis {
        let labels: Vec<String> = self.values.iter().map(|&value| legend::brief(value)).collect();
        let needed = labels.iter().map(|label| room(label)).fold(0.0, f64::max);
        let (every, count) = ((needed / self.cell_size()).ceil() as usize, self.values.len() as f64);
        if every > 1 && self.is_even() {
            return Axis::new(span(&self.values, 0.5 / (count - 1.0)), self.pixels, TICK_SPACING);
        }
        let ticks = labels.into_iter().enumerate().map(|(index, label)| Tick { value: index as f64, label });
        Axis {
            values: [-0.5, count - 0.5],
            pixels: self.pixels,
            ticks: ticks.step_by(every.max(1)).collect(),
        }
    }

    fn is_even(&self) -> bool {
        let first = self.values[1] - self.values[0];
        self.values.windows(2).all(|pair| (pair[1] - pair[0] - first).abs() < 1e-6 * first)
    }
}

struct Colours<'a> {
    data: &'a Data,
    results: Vec<f64>,
}

impl Colours<'_> {
    fn are_categories(&self) -> bool {
        self.data.is_whole() && self.results.len() <= CATEGORIES.len()
    }

    fn of(&self, value: f64) -> String {
        if self.are_categories() {
            return CATEGORIES[self.results.partition_point(|&own| own < value)].into();
        }
        legend::colour_within(value, span(&self.results, 0.0))
    }

    fn legend(&self) -> Legend {
        let mut legend = Legend::new();
        legend.title(&self.data.value_title);
        if self.are_categories() {
            for &value in &self.results {
                legend.swatch(&self.data.name_of_whole(value), &self.of(value));
            }
        } else if !self.results.is_empty() {
            legend.bar(|pixels| self.data.result_axis(pixels, 0.0));
        }
        if self.data.points.iter().any(|point| point.value.is_none() && !point.has_failed) {
            legend.swatch("none", NO_VALUE);
        }
        legend.warnings(&self.data.points);
        legend
    }
}

pub fn chart(data: &Data) -> Chart {
    let across = Side { values: data.parameter_values(0), pixels: ACROSS };
    let up = Side { values: data.parameter_values(1), pixels: UP };
    let (colours, size) = (Colours { data, results: data.results() }, [across.cell_size(), up.cell_size()]);
    let draw = |point: &Point| {
        cell(point, [across.middle_of(point.at[0]), up.middle_of(point.at[1])], size, &colours)
    };
    Chart {
        frame: Frame {
            x: across.axis(|label| drawing::text_width(label) + FONT_SIZE),
            y: up.axis(|_| 1.5 * FONT_SIZE),
        },
        y_title: data.second_title.clone().unwrap_or_default(),
        marks: data.points.iter().map(draw).collect(),
        legend: colours.legend(),
    }
}

fn cell(point: &Point, [x, y]: [f64; 2], [width, height]: [f64; 2], colours: &Colours) -> String {
    let side = width.min(height);
    if point.has_failed {
        return legend::cross([x, y], (0.3 * side).min(6.0));
    }
    let colour = point.value.map_or(NO_VALUE.into(), |value| colours.of(value));
    let mut svg = legend::rectangle([x, y], [width, height], &colour);
    // A count is written too where it fits, for printing in grey.
    let name =
        point.value.filter(|_| colours.are_categories()).map(|value| colours.data.name_of_whole(value));
    if let Some(name) =
        name.filter(|name| drawing::text_width(name) + FONT_SIZE < width && 1.5 * FONT_SIZE < height)
    {
        svg += &drawing::text([x, y + 0.35 * FONT_SIZE], Anchor::Middle, &name);
    }
    if point.has_notes {
        let radius = (0.12 * side).min(3.5);
        svg += &legend::ring([x + 0.5 * width - 2.0 * radius, y - 0.5 * height + 2.0 * radius], radius, INK);
    }
    svg
}
