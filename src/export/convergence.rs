//! A convergence table as CSV, and as a log-log plot.

use super::drawing::{Anchor, Axis, Frame, Tick, document, line, path, text};
use crate::study::{Convergence, Refinement};

const SIZE: [f64; 2] = [640.0, 440.0];
/// Where the axes run.
const ACROSS: [f64; 2] = [85.0, 615.0];
const UPWARD: [f64; 2] = [385.0, 60.0];

struct Series {
    name: String,
    colour: &'static str,
    /// The logarithms of grid and error.
    points: Vec<[f64; 2]>,
}

impl Convergence {
    /// A row for each grid: `grid,steps,error,order,paper`.
    pub fn to_csv(&self) -> String {
        let or_empty = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
        let row = |row: &Refinement| {
            format!(
                "{},{},{},{},{}\n",
                row.grid,
                row.steps,
                row.error,
                or_empty(row.order),
                or_empty(row.paper)
            )
        };
        self.rows.iter().map(row).fold("grid,steps,error,order,paper\n".into(), |csv: String, row| csv + &row)
    }

    /// Error against grid, on logarithmic axes, with the paper's figures where there are any.
    pub fn to_svg(&self) -> String {
        let slope = self.slope.map(|slope| format!(", fitted order {slope:.2}")).unwrap_or_default();
        let all = [
            self.series(format!("{}{slope}", self.method), "#14558f", |row| Some(row.error)),
            self.series("Guo and Esedoğlu".into(), "#b3541e", |row| row.paper),
        ];
        let frame = self.frame(&all);
        let mut body = text([12.0, 22.0], Anchor::Start, &self.title) + &frame.draw();
        body += &(frame.label_x("grid, with a step for every 25 cells") + &frame.title_y("L1 error"));
        for (index, series) in all.iter().enumerate().filter(|(_, series)| !series.points.is_empty()) {
            let name = text([ACROSS[1], 26.0 + 20.0 * index as f64], Anchor::End, &series.name);
            let points = || series.points.iter().map(|&point| frame.place(point));
            body += &format!("<g fill=\"{}\">\n{name}", series.colour);
            body += &line(&path(points()), series.colour, "stroke-width=\"2\"");
            body.extend(points().map(|[x, y]| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>\n")));
            body += "</g>\n";
        }
        document(&self.title, &self.link, SIZE, &body)
    }

    fn series(&self, name: String, colour: &'static str, error: fn(&Refinement) -> Option<f64>) -> Series {
        let point = |row: &Refinement| {
            Some([row.grid as f64, error(row).filter(|&error| error > 0.0)?].map(f64::log10))
        };
        Series { name, colour, points: self.rows.iter().filter_map(point).collect() }
    }

    fn frame(&self, all: &[Series]) -> Frame {
        let range = |axis: usize| {
            let values = || all.iter().flat_map(|series| &series.points).map(|point| point[axis]);
            [values().reduce(f64::min).unwrap_or(0.0), values().reduce(f64::max).unwrap_or(0.0)]
        };
        let ([coarsest, finest], [least, greatest]) = (range(0), range(1));
        let decades = [least.floor(), greatest.floor() + 1.0];
        let at_grid =
            |row: &Refinement| Tick { value: (row.grid as f64).log10(), label: row.grid.to_string() };
        let at_decade = |decade: i32| Tick { value: decade.into(), label: format!("1e{decade}") };
        Frame {
            x: Axis {
                values: [coarsest - 0.1, finest + 0.1],
                pixels: ACROSS,
                ticks: self.rows.iter().map(at_grid).collect(),
            },
            y: Axis {
                values: decades,
                pixels: UPWARD,
                ticks: (decades[0] as i32..=decades[1] as i32).map(at_decade).collect(),
            },
        }
    }
}
