//! A result against the first parameter, with a line for each value of the second.

use super::legend::{self, Legend};
use super::{ACROSS, Chart, Data, Point, TICK_SPACING, UP, span};
use crate::drawing::{self, Axis, Frame};

const LONE_COLOUR: &str = "#1767b8";
/// More lines than this are told apart by a colour bar.
const MOST_NAMED: usize = 12;
const RADIUS: f64 = 3.5;
/// Crosses stand this far above the x axis, below every result.
const CROSS_HEIGHT: f64 = 8.0;

pub fn chart(data: &Data) -> Chart {
    let x = Axis::new(span(&data.parameter_values(0), 0.04), ACROSS, TICK_SPACING);
    let frame = Frame { x, y: data.result_axis(UP, 0.07) };
    let (mut marks, mut legend) = (String::new(), Legend::new());
    let seconds = data.parameter_values(1);
    if let Some(title) = &data.second_title {
        legend.title(title);
    }
    for (index, &second) in seconds.iter().enumerate() {
        let colour = match seconds.len() {
            1 => LONE_COLOUR.into(),
            count @ ..=MOST_NAMED => drawing::ramp(index as f64 / (count - 1) as f64),
            _ => legend::colour_within(second, span(&seconds, 0.0)),
        };
        let mut points: Vec<&Point> = data.points.iter().filter(|point| point.at[1] == second).collect();
        points.sort_by(|a, b| a.at[0].total_cmp(&b.at[0]));
        marks += &line(&frame, &points, &colour);
        if (2..=MOST_NAMED).contains(&seconds.len()) {
            legend.line(&legend::brief(second), &colour);
        }
    }
    if seconds.len() > MOST_NAMED {
        legend.bar(|pixels| Axis::new(span(&seconds, 0.0), pixels, 0.6 * TICK_SPACING));
    }
    legend.warnings(&data.points);
    Chart { frame, y_title: data.value_title.clone(), marks, legend }
}

/// It breaks at a run that has no result.
fn line(frame: &Frame, points: &[&Point], colour: &str) -> String {
    let place = |point: &&Point| Some(frame.place([point.at[0], point.value?]));
    let stretches = points.split(|point| point.value.is_none());
    let path: String = stretches.map(|stretch| drawing::path(stretch.iter().filter_map(place))).collect();
    let mut svg = drawing::line(&path, colour, "stroke-width=\"1.8\"");
    for point in points {
        svg += &match place(point) {
            Some(centre) if point.has_notes => legend::ring(centre, RADIUS, colour),
            Some(centre) => legend::dot(centre, RADIUS, colour, colour),
            None if point.has_failed => {
                legend::cross([frame.x.place(point.at[0]), UP[0] - CROSS_HEIGHT], 4.0)
            }
            None => continue,
        };
    }
    svg
}
