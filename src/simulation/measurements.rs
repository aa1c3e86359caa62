//! What can be read off a simulation, and what theory predicts for it.

use std::f64::consts::TAU;

use serde::Serialize;

use super::{Simulation, outlines_of};
use crate::geometry::Contact;
use crate::physics::{contact, wulff};

/// A change in cos γ over two cells that counts as a step and not a gradient.
const SMALLEST_STEP: f64 = 0.1;

/// The state of a simulation in numbers, all taken from its outlines.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "playground", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Measurements {
    /// The time reached.
    pub time: f64,
    /// The steps taken.
    pub steps: usize,
    /// The liquid's area.
    pub area: f64,
    /// The area that is being kept.
    pub initial_area: f64,
    /// The sharp-interface energy: ∫σ ds over every interface, those at the top edge included.
    pub energy: f64,
    /// The number of separate bodies of liquid.
    pub drops: usize,
    /// The floor's from left to right, then the top edge's.
    pub contacts: Vec<ContactPoint>,
}

/// A point where liquid, vapour and solid meet. Angles are in degrees, through the liquid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "playground", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct ContactPoint {
    /// From 0 to 1.
    pub x: f64,
    /// From 0 to 1.
    pub y: f64,
    /// The contact angle, measured from the outline.
    pub angle: f64,
    /// The angle that the contact condition gives at this point.
    pub predicted: f64,
    /// Whether it lies within a cell of a step to a less wettable wall, where no one angle is predicted.
    pub pinned: bool,
}

impl Simulation {
    pub(crate) fn contacts(&self) -> Vec<Contact> {
        self.model.solid().map(|solid| Contact::all_of(self.state.liquid.curves(), solid)).unwrap_or_default()
    }

    /// Measures the liquid as it is now.
    pub fn measurements(&self) -> Measurements {
        let (state, liquid) = (&self.state, &self.state.liquid);
        let measure = |point: Contact| {
            let (substrate, cell) = (self.model.substrate.as_ref()?, 1.0 / self.scene.grid as f64);
            let [wet, site, dry] = [-cell, 0.0, cell]
                .map(|offset| substrate.site_at_x(point.side, point.point.x + offset * point.dry_way()));
            let jump = (dry.wetting_cost - wet.wetting_cost) / self.model.vl.at(site.normal).tension;
            let window = self.scheme.angle_window(liquid).min(0.25 * liquid.curves()[point.curve].length());
            Some(ContactPoint {
                x: point.point.x.rem_euclid(1.0),
                y: point.point.y,
                angle: contact::measured_angle(point.path(liquid.curves()), window, site.normal, point.turn)
                    .to_degrees(),
                pinned: substrate.patterned_field().is_some() && jump > SMALLEST_STEP,
                predicted: contact::predicted_angle(&self.model.vl, site, point.turn).to_degrees(),
            })
        };
        Measurements {
            time: state.time,
            steps: state.steps,
            area: liquid.area(),
            initial_area: state.area,
            energy: self.model.energy(liquid),
            drops: liquid.drop_count(self.model.solid()),
            contacts: self.contacts().into_iter().filter_map(measure).collect(),
        }
    }

    /// The outline of least energy for the liquid's area, placed at its centre: Winterbottom's shape
    /// on a flat and uniform floor, or Wulff's if the liquid is free of it.
    ///
    /// `None` on any other floor, with no liquid, or if that shape would not fit in the domain.
    pub fn equilibrium(&self) -> Option<Vec<Vec<[f64; 2]>>> {
        wulff::equilibrium(&self.model, &self.state.liquid).as_ref().map(outlines_of)
    }

    /// The Wulff shape of σ_VL, unscaled: ξ = σ·n + σ′·t at each whole degree of θ.
    pub fn wulff_shape(&self) -> Vec<[f64; 2]> {
        (0..360).map(|degree| wulff::point(&self.model.vl, TAU * f64::from(degree) / 360.0).into()).collect()
    }
}
