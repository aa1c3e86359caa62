//! A simulation's state as plain numbers, so that the page can keep it and go back to it.

use crate::error::{Error, Result};
use crate::geometry::{Curve, Shape, vec2};
use crate::simulation::{Simulation, State};

impl Simulation {
    /// Time, steps and area; then for each curve 1 if it is closed, its number of points, and the points.
    pub(crate) fn snapshot(&self) -> Vec<f64> {
        let mut numbers = vec![self.state.time, self.state.steps as f64, self.state.area];
        for curve in self.state.liquid.curves() {
            numbers.extend([f64::from(u8::from(curve.closed)), curve.points.len() as f64]);
            numbers.extend(curve.points.iter().flat_map(|point| [point.x, point.y]));
        }
        numbers
    }

    /// Goes to a snapshot that was taken on the same solid.
    pub(crate) fn restore(&mut self, numbers: &[f64]) -> Result<()> {
        let read = || {
            let (&[time, steps, area], mut rest) = numbers.split_first_chunk()?;
            let mut curves = Vec::new();
            while let Some((&[closed, count], after)) = rest.split_first_chunk() {
                let coordinates;
                (coordinates, rest) = after.split_at_checked((count as usize).max(2).checked_mul(2)?)?;
                curves.push(Curve {
                    points: coordinates.chunks(2).map(|pair| vec2(pair[0], pair[1])).collect(),
                    closed: closed == 1.0,
                });
            }
            Some(State {
                liquid: Shape::new(curves, self.model.solid(), area > 0.0)?,
                area,
                time,
                steps: steps as usize,
            })
        };
        let state = read().ok_or_else(|| Error::input("snapshot", "it does not belong to this scene"))?;
        *self = Self::resume(&self.scene, self.scene.model()?, state)?;
        Ok(())
    }
}
