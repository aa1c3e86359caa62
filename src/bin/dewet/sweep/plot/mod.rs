//! A picture of one column of a sweep's table.

mod cells;
mod legend;
mod lines;

use dewet::Scene;

use super::columns::Kind;
use super::grid::Grid;
use super::layout::{Layout, Row};
use crate::drawing::{self, Axis, Frame};
use crate::failure::Failure;
use crate::output;
use crate::raster::Pixels;
use legend::Legend;

/// Where the box's left and right, and its bottom and top, are drawn. The picture is then moved to fit its labels.
const ACROSS: [f64; 2] = [0.0, 480.0];
const UP: [f64; 2] = [360.0, 0.0];
const MARGIN: f64 = 16.0;
/// The most pixels between ticks.
const TICK_SPACING: f64 = 130.0;

#[derive(clap::Args)]
#[command(next_help_heading = "The plot")]
pub struct PlotArguments {
    /// The column to draw [default: drops if that varies, and else height]
    #[arg(long, value_name = "COLUMN")]
    plot: Option<String>,
    /// With two parameters, draw a line for each value of the second in place of a phase diagram
    #[arg(long)]
    lines: bool,
    /// The title of a parameter or a column, such as "gap=gap (µm)"; may be repeated
    #[arg(long, value_name = "NAME=TEXT", value_parser = name_and_text)]
    label: Vec<(String, String)>,
    /// The page's address, to put before the link in the metadata
    #[arg(long, value_name = "URL", default_value = "", hide_default_value = true)]
    base: String,
    #[command(flatten)]
    pub size: Pixels,
}

fn name_and_text(text: &str) -> Result<(String, String), &'static str> {
    let (name, text) = text.split_once('=').ok_or("write it as NAME=TEXT")?;
    Ok((name.trim().into(), text.into()))
}

/// A run, as it is drawn.
struct Point {
    /// The value of the first parameter, and that of the second or else 0.
    at: [f64; 2],
    /// `None` if the run failed, or has no such result.
    value: Option<f64>,
    has_failed: bool,
    has_notes: bool,
}

/// What is to be drawn.
struct Data {
    points: Vec<Point>,
    kind: Kind,
    value_title: String,
    first_title: String,
    second_title: Option<String>,
}

/// A drawing, less its axes.
struct Chart {
    frame: Frame,
    y_title: String,
    marks: String,
    legend: Legend,
}

pub struct Plot<'a> {
    arguments: &'a PlotArguments,
    grid: &'a Grid,
    layout: &'a Layout,
    /// Which of the grid's parameters have more than one value.
    first: usize,
    second: Option<usize>,
}

impl<'a> Plot<'a> {
    /// Refuses, before anything is solved, what could not be drawn.
    pub fn if_wanted(
        arguments: &'a PlotArguments,
        is_wanted: bool,
        grid: &'a Grid,
        layout: &'a Layout,
    ) -> Result<Option<Self>, Failure> {
        let refuse = |message: String| Err(Failure::BadInput(message));
        if !is_wanted {
            if arguments.plot.is_some() || arguments.lines || !arguments.label.is_empty() {
                return refuse("--out: a plot needs a file; add one that ends in .svg or .png".into());
            }
            return Ok(None);
        }
        let columns: Vec<&str> = layout.results.iter().map(|column| column.name).collect();
        if let Some(name) = arguments.plot.as_deref().filter(|name| !columns.contains(name)) {
            return refuse(format!(
                "--plot: there is no result {name:?}; choose from {}",
                columns.join(", ")
            ));
        }
        if let Some((name, _)) = arguments.label.iter().find(|(name, _)| !layout.header.contains(name)) {
            return refuse(format!("--label: the table has no column {name:?}"));
        }
        let varied = (0..grid.variations.len()).filter(|&index| grid.variations[index].values.len() > 1);
        let (first, second) = match varied.collect::<Vec<_>>()[..] {
            [] => (0, None),
            [first] => (first, None),
            [first, second] => (first, Some(second)),
            _ => {
                return refuse(
                    "--vary: a plot shows one or two parameters; give each other one value".into(),
                );
            }
        };
        Ok(Some(Self { arguments, grid, layout, first, second }))
    }

    /// `rows` are those of the whole grid, in its order.
    pub fn to_svg(&self, scene: &Scene, rows: &[Row]) -> String {
        let data = self.data(scene, rows);
        let is_diagram = self.second.is_some() && !self.arguments.lines;
        let Chart { frame, y_title, marks, legend } =
            if is_diagram { cells::chart(&data) } else { lines::chart(&data) };
        let left = frame.room_to_left();
        let axes = frame.draw() + &frame.label_x(&data.first_title) + &frame.title_y(&y_title);
        let body =
            format!("<g transform=\"translate({left:.1} {MARGIN})\">\n{marks}{axes}{}</g>\n", legend.svg);
        let size = [left + legend.right + MARGIN, MARGIN + legend.bottom.max(UP[0] + Frame::ROOM_BELOW)];
        drawing::document(&scene.title, &output::link(&self.arguments.base, scene), size, &body)
    }

    /// Its index among the layout's results.
    fn column(&self, rows: &[Row]) -> usize {
        let index_of = |name: &str| self.layout.results.iter().position(|own| own.name == name).unwrap_or(0);
        let counts = distinct(rows.iter().filter_map(|row| self.layout.result(row, index_of("drops"))));
        index_of(self.arguments.plot.as_deref().unwrap_or(if counts.len() > 1 { "drops" } else { "height" }))
    }

    fn data(&self, scene: &Scene, rows: &[Row]) -> Data {
        let index = self.column(rows);
        let column = self.layout.results[index];
        let point = |(run, row): (usize, &Row)| {
            let values = self.grid.values(run);
            Point {
                at: [values[self.first], self.second.map_or(0.0, |second| values[second])],
                value: self.layout.result(row, index),
                has_failed: self.layout.reason(row).is_some(),
                has_notes: self.layout.has_notes(row),
            }
        };
        let title = |parameter: usize| {
            let name = &self.grid.variations[parameter].name;
            self.label(&self.layout.header[parameter]).unwrap_or_else(|| name.clone())
        };
        Data {
            points: rows.iter().enumerate().map(point).collect(),
            kind: column.kind,
            value_title: self.label(column.name).unwrap_or_else(|| column.title(scene)),
            first_title: title(self.first),
            second_title: self.second.map(title),
        }
    }

    fn label(&self, heading: &str) -> Option<String> {
        self.arguments.label.iter().rfind(|(name, _)| name == heading).map(|(_, text)| text.clone())
    }
}

impl Data {
    fn parameter_values(&self, which: usize) -> Vec<f64> {
        distinct(self.points.iter().map(|point| point.at[which]))
    }

    fn results(&self) -> Vec<f64> {
        distinct(self.points.iter().filter_map(|point| point.value))
    }

    fn is_whole(&self) -> bool {
        matches!(self.kind, Kind::Count | Kind::Truth)
    }

    fn name_of_whole(&self, value: f64) -> String {
        if self.kind == Kind::Truth { (value == 1.0).to_string() } else { value.to_string() }
    }

    /// An axis for the results, with this `margin` at each end as a share of their range.
    fn result_axis(&self, pixels: [f64; 2], margin: f64) -> Axis {
        let mut range = span(&self.results(), margin);
        if self.is_whole() && margin > 0.0 {
            range = [range[0].min(range[0].ceil() - 0.3), range[1].max(range[1].floor() + 0.3)];
        }
        let mut axis = Axis::new(range, pixels, 0.6 * TICK_SPACING);
        if self.is_whole() {
            axis.ticks.retain(|tick| (tick.value - tick.value.round()).abs() < 1e-6);
            for tick in &mut axis.ticks {
                tick.label = self.name_of_whole(tick.value.round() + 0.0);
            }
        }
        axis
    }
}

/// In rising order.
fn distinct(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

/// From the first of some rising values to the last, with a `margin` at each end as a share of that.
fn span(values: &[f64], margin: f64) -> [f64; 2] {
    /// Results that differ by less, as a share of their size, differ by rounding.
    const NOISE: f64 = 1e-9;
    let (Some(&least), Some(&greatest)) = (values.first(), values.last()) else { return [0.0, 1.0] };
    let room = if greatest - least > NOISE * greatest.abs() {
        margin * (greatest - least)
    } else if greatest == 0.0 {
        0.5
    } else {
        0.05 * greatest.abs()
    };
    [least - room, greatest + room]
}
