//! What can be read off a simulation, and what theory predicts for it.

use std::f64::consts::TAU;

use serde::Serialize;

use super::{LiquidBody, Simulation, outlines_of};
use crate::geometry::{Planar, Shape, polyline};
use crate::physics::equilibrium;
use crate::scene::Method;
use crate::scheme::Event;

/// The state of a simulation in numbers, all taken from its outlines and in the scene's units.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "playground", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Measurements {
    /// The method that ran.
    pub method: Method,
    /// Its cells across the domain, or its nodes.
    pub grid: usize,
    /// The time reached.
    pub time: f64,
    /// The steps taken.
    pub steps: usize,
    /// The area of the liquid's section.
    pub area: f64,
    /// That area at the start, or after the last drawing.
    pub initial_area: f64,
    /// The liquid's volume, about an axis. `None` for a ridge.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub volume: Option<f64>,
    /// ∫σ over every interface, those at the top edge included, and the weight's potential energy. It is that of a
    /// unit length of a ridge, or of a whole body of revolution.
    pub energy: f64,
    /// The number of separate bodies of liquid.
    pub drops: usize,
    /// Each of them, from left to right.
    pub bodies: Vec<LiquidBody>,
    /// The floor's from left to right, then the top edge's.
    pub contacts: Vec<ContactPoint>,
    /// Each change of topology so far, in order.
    pub events: Vec<Event>,
    /// Whether the liquid has stopped moving.
    pub at_rest: bool,
    /// Anything that makes the result doubtful, in plain words.
    pub notes: Vec<String>,
}

/// A point where liquid, vapour and solid meet, or where a meniscus becomes the film on a wall with no contact angle.
/// Angles are in degrees, through the liquid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "playground", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct ContactPoint {
    /// From 0 to the width.
    pub x: f64,
    /// From 0 to the height.
    pub y: f64,
    /// The contact angle, measured from the outline.
    pub angle: f64,
    /// The angle that the contact condition gives at this point. With hysteresis, on a stripe's edge, or where the
    /// wall cuts the Wulff shape at a corner, the nearest that it allows.
    pub predicted: f64,
    /// Whether it is on an edge of the solid, within a cell of a step to a less wettable wall, or between its
    /// receding and advancing angles. No one angle is predicted there. On an edge, both angles are taken from the wet face.
    pub pinned: bool,
}

impl Simulation {
    /// Measures the liquid as it is now.
    pub fn measurements(&self) -> Measurements {
        let (state, scale) = (&self.state, &self.problem.scale);
        let bulk = self.bulk();
        let contacts: Vec<ContactPoint> = self
            .contacts(&bulk.shape)
            .iter()
            .map(|contact| self.measure_contact(&bulk.shape, contact))
            .collect();
        let doubts = contacts.iter().filter_map(|contact| self.doubt_about_angle(contact)).chain(bulk.doubt);
        let (events, is_round) = (state.findings.events.iter(), self.problem.domain.is_round());
        let energy = self.problem.energy(&state.liquid, &state.bodies, state.time);
        Measurements {
            method: self.scene.method,
            grid: self.scene.grid,
            time: state.time,
            steps: state.steps,
            area: scale.area(state.liquid.area()),
            initial_area: scale.area(state.bodies.start_area()),
            volume: is_round.then(|| scale.volume(state.bodies.amount())),
            energy: if is_round { scale.area(energy) } else { scale.length(energy) },
            drops: state.bodies.list().len(),
            bodies: self.measure_bodies(&bulk),
            contacts: contacts
                .iter()
                .map(|&at| ContactPoint { x: scale.length(at.x), y: scale.length(at.y), ..at })
                .collect(),
            events: events.map(|&at| Event { x: scale.length(at.x), y: scale.length(at.y), ..at }).collect(),
            at_rest: state.findings.at_rest,
            notes: self.notes(doubts),
        }
    }

    /// The outline that the liquid tends to, with its amount and placed at its centre: on a flat and uniform floor
    /// Winterbottom's shape, or Young and Laplace's if it has weight; Wulff's if it is free; or a flat film.
    ///
    /// `None` on any other floor, on a tilted one, with no liquid or none kept, if that shape would not fit in the
    /// domain or would fall, or if it has more energy than the liquid already has.
    pub fn equilibrium(&self) -> Option<Vec<Vec<[f64; 2]>>> {
        self.predicted_shape().map(|shape| outlines_of(shape.rings(), &self.problem.scale))
    }

    pub(crate) fn predicted_shape(&self) -> Option<Shape> {
        equilibrium::predict(&self.problem, &self.state.liquid, &self.state.bodies, self.state.time)
    }

    /// The Wulff shape of σ_VL, unscaled: ξ = σ·n + σ′·t at each whole degree of θ. With a `crystal` or `rounding`,
    /// it is the sharp shape before that is rounded, so each corner stands once for every degree that it spans.
    pub fn wulff_shape(&self) -> Vec<[f64; 2]> {
        if let Some(sharp) = self.problem.vl.sharp_shape() {
            return polyline::to_pairs(&sharp.farthest_corners(360));
        }
        (0..360)
            .map(|degree| self.problem.vl.wulff_point(TAU * f64::from(degree) / 360.0).to_pair())
            .collect()
    }
}
