//! Where a run has led, and how far each number that it reports is from a finer run's.

use std::sync::Arc;

use super::errors::{Deviations, Quantity};
use super::events;
use crate::geometry::{Planar, Vec2, l1_distance};
use crate::physics::Problem;
use crate::scheme::Event;
use crate::simulation::{Measurements, Simulation, Sizes};

/// An angle's error is a share of the range of contact angles, in degrees.
const ANGLES: f64 = 180.0;

/// All in the scene's units.
pub struct Outcome {
    problem: Arc<Problem>,
    outlines: Vec<Vec<[f64; 2]>>,
    measurements: Measurements,
    sizes: Sizes,
    /// No event counts as earlier than this, or one at the very start could never be right.
    earliest: f64,
}

impl Outcome {
    pub fn of(simulation: &Simulation) -> Self {
        let (problem, state) = (&simulation.problem, &simulation.state);
        let thickness = state.bodies.start_area() / state.liquid.perimeter();
        Self {
            problem: problem.clone(),
            outlines: simulation.outlines(),
            measurements: simulation.measurements(),
            sizes: simulation.sizes(),
            earliest: problem.time_scale(thickness).min(state.time),
        }
    }

    pub fn events(&self) -> &[Event] {
        &self.measurements.events
    }

    /// The liquid's, or what it was at the start if none is left.
    fn area(&self) -> f64 {
        let Measurements { area, initial_area, .. } = self.measurements;
        if area > 0.0 { area } else { initial_area }
    }

    /// Each body and contact is compared with the finer run's nearest.
    pub fn deviations_from(&self, finer: &Self) -> Deviations {
        let mut deviations = Deviations::default();
        let distance = l1_distance(&self.outlines, &finer.outlines);
        deviations.add(Quantity::Area, distance, self.area().max(finer.area()));
        self.compare_bodies(finer, &mut deviations);
        self.compare_contacts(finer, &mut deviations);
        for [own, other] in events::paired_times(self.events(), finer.events()) {
            deviations.add(Quantity::EventTime, own - other, other.max(finer.earliest));
        }
        deviations
    }

    fn compare_bodies(&self, finer: &Self, deviations: &mut Deviations) {
        let (others, tension) = (&finer.measurements.bodies, self.problem.vl.mean_tension());
        for own in &self.measurements.bodies {
            let Some((k, _)) = self.nearest(own.centroid, others.iter().map(|other| other.centroid)) else {
                return;
            };
            let (other, size) = (&others[k], finer.sizes.bodies[k]);
            deviations.add(Quantity::Height, own.height - other.height, size.y);
            // About an axis the base is a diameter, and the size a radius.
            let width = if own.volume.is_some() { 2.0 * size.x } else { size.x };
            deviations.add(Quantity::Base, own.base - other.base, width);
            if let (Some(own), Some(other)) = (own.pressure, other.pressure) {
                // A pressure may pass through zero, but Laplace's for the body's size does not.
                deviations.add(
                    Quantity::Pressure,
                    own - other,
                    other.abs().max(tension / size.x.max(size.y)),
                );
            }
        }
    }

    fn compare_contacts(&self, finer: &Self, deviations: &mut Deviations) {
        let others = &finer.measurements.contacts;
        for own in &self.measurements.contacts {
            let Some((k, offset)) =
                self.nearest([own.x, own.y], others.iter().map(|other| [other.x, other.y]))
            else {
                return;
            };
            // The size is the one that makes the share √((δx/width)² + (δy/height)²).
            let size = finer.sizes.contacts[k];
            let share = (offset.x / size.x).hypot(offset.y / size.y);
            deviations.add(Quantity::Contact, offset.length(), offset.length() / share);
            deviations.add(Quantity::Angle, own.angle - others[k].angle, ANGLES);
        }
    }

    /// Its index, and the way to it across the seams.
    fn nearest(&self, point: [f64; 2], others: impl Iterator<Item = [f64; 2]>) -> Option<(usize, Vec2)> {
        let Problem { domain, scale, .. } = &*self.problem;
        let point = scale.to_solver(point);
        let offsets = others.map(|other| domain.nearest_image(scale.to_solver(other), point) - point);
        let (k, offset) = offsets.enumerate().min_by(|(_, a), (_, b)| a.length().total_cmp(&b.length()))?;
        Some((k, Vec2::from_pair(scale.point(offset))))
    }
}
