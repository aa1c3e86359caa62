//! What the page and a figure draw over the liquid. Lengths are in widths of the domain.

use serde::Serialize;

use super::Simulation;
use crate::geometry::{Curve, Field, Grid, Planar, Stroke, Tracer};

/// The directions, as angles, in which the wet wall and the measured and predicted interfaces leave a contact point.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mark {
    pub point: [f64; 2],
    pub wall: f64,
    pub measured: f64,
    pub predicted: f64,
}

impl Simulation {
    /// Of gravity, in degrees, at the time reached.
    pub(crate) fn tilt(&self) -> Option<f64> {
        self.problem.weight.as_ref().map(|weight| weight.tilt.at(self.state.time))
    }

    /// One for each contact point, in the order of the measurements.
    pub(crate) fn marks(&self) -> Vec<Mark> {
        let (mut marks, liquid) = (Vec::new(), self.bulk().shape);
        for contact in self.contacts(&liquid) {
            let (normal, angles) = (self.wet_site(&contact).normal, self.measure_contact(&liquid, &contact));
            let [wall, measured, predicted] = [0.0, angles.angle, angles.predicted]
                .map(|degrees| contact.end.heading(normal, degrees.to_radians()));
            marks.push(Mark {
                point: self.problem.domain.wrap(contact.point).to_pair(),
                wall,
                measured,
                predicted,
            });
        }
        marks
    }

    /// Contours of the signed distance to the interface, 1/80 apart.
    pub(crate) fn level_sets(&self) -> Vec<Curve> {
        let domain = &self.problem.domain;
        let grid = Grid::over(domain, 160, 4);
        let strokes: Vec<Stroke> = self.state.liquid.segments().map(Stroke::measured).collect();
        let mut field = Field::new(grid);
        // Both sides of the interface are drawn at once, so the sign is of no account.
        field.rebuild(&strokes, domain, 10.0, |_| false);
        let mut tracer = Tracer::new(grid);
        let mut curves = Vec::new();
        for cells in [2.0, 4.0, 6.0, 8.0] {
            curves.extend(tracer.scan(&mut |node| cells - field.at(node).abs(), domain));
        }
        curves
    }
}
