//! A convergence table as CSV, and as a log-log plot.

use super::{escape, path, svg};
use crate::study::{Convergence, Refinement};

const SIZE: [u32; 2] = [640, 440];
/// The plot's left, right, bottom and top.
const FRAME: [f64; 4] = [70.0, 615.0, 385.0, 60.0];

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
        let points = |error: fn(&Refinement) -> Option<f64>| -> Vec<[f64; 2]> {
            self.rows
                .iter()
                .filter_map(|row| {
                    Some([row.grid as f64, error(row).filter(|&error| error > 0.0)?].map(f64::log10))
                })
                .collect()
        };
        let slope = self.slope.map(|slope| format!(", fitted order {slope:.2}")).unwrap_or_default();
        let series = [
            (format!("{}{slope}", self.method), "#14558f", points(|row| Some(row.error))),
            ("Guo and Esedoğlu".into(), "#b3541e", points(|row| row.paper)),
        ];
        let range = |axis: usize| {
            let values = || series.iter().flat_map(|series| &series.2).map(|point| point[axis]);
            [values().reduce(f64::min).unwrap_or(0.0), values().reduce(f64::max).unwrap_or(0.0)]
        };
        let ([coarsest, finest], [least, greatest]) = (range(0), range(1));
        let ([left, right, bottom, top], lowest, highest) = (FRAME, least.floor(), greatest.floor() + 1.0);
        let place = |[x, y]: [f64; 2]| {
            [
                left + (right - left) * (x - coarsest + 0.1) / (finest - coarsest + 0.2),
                bottom + (top - bottom) * (y - lowest) / (highest - lowest),
            ]
        };
        let label = |[x, y]: [f64; 2], anchor: &str, text: &str| {
            format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", escape(text))
        };
        let rule = |ends: [[f64; 2]; 2]| format!("<path stroke=\"#ddd\" d=\"{}\"/>\n", path(ends));

        let mut body = label([12.0, 22.0], "start", &self.title) + &label([12.0, 46.0], "start", "L1 error");
        body +=
            &label([0.5 * (left + right), bottom + 44.0], "middle", "grid (with a step for every 25 cells)");
        for decade in lowest as i32..=highest as i32 {
            let [_, y] = place([0.0, decade.into()]);
            body += &(rule([[left, y], [right, y]])
                + &label([left - 8.0, y + 5.0], "end", &format!("1e{decade}")));
        }
        for row in &self.rows {
            let [x, _] = place([(row.grid as f64).log10(), 0.0]);
            body += &(rule([[x, bottom], [x, top]])
                + &label([x, bottom + 20.0], "middle", &row.grid.to_string()));
        }
        for (k, (name, colour, points)) in
            series.iter().enumerate().filter(|(_, series)| !series.2.is_empty())
        {
            body +=
                &format!("<g fill=\"{colour}\">\n{}", label([right, 26.0 + 20.0 * k as f64], "end", name));
            body += &format!(
                "<path fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\" d=\"{}\"/>\n",
                path(points.iter().copied().map(place))
            );
            body.extend(
                points
                    .iter()
                    .copied()
                    .map(place)
                    .map(|[x, y]| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>\n")),
            );
            body += "</g>\n";
        }
        svg(&self.title, SIZE, &body)
    }
}
