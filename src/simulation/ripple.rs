//! A straight column or a flat hanging film is at rest however unstable it is. No real one is so straight.
//!
//! A ripple of wavenumber k on it grows at m·(ξ_x/x² − slope·n − s·k²). With its amount kept, the longest that fits is
//! a whole wave between held ends, and half of one between ends that slide.

use std::f64::consts::{PI, TAU};

use super::Simulation;
use crate::geometry::{Contact, Curve, Planar};
use crate::physics::{Keep, Liquid};
use crate::scheme::{Doubt, Memory};

/// The ripple's height, times the wavenumber that neither grows nor fades: 2% of a column's radius.
const RIPPLE: f64 = 0.02;

impl Simulation {
    /// Puts a ripple on each straight curve that it would grow on. That is done once in a run.
    pub(super) fn disturb_if_unstable(&mut self) {
        let (domain, state) = (&self.problem.domain, &self.state);
        let is_done = state.findings.doubts.iter().any(|doubt| matches!(doubt, Doubt::Disturbed { .. }));
        if is_done || self.problem.keep == Keep::None || (!domain.is_round() && self.problem.weight.is_none())
        {
            return;
        }
        let (mut curves, mut height) = (state.liquid.curves().to_vec(), 0.0_f64);
        for (index, curve) in curves.iter_mut().enumerate() {
            if let Some(own) = self.ripple_that_grows(index, curve) {
                add_ripple(curve, own);
                height = height.max(own);
            }
        }
        if height == 0.0 {
            return;
        }
        let rippled = self.problem.keep.restore_moved(&state.bodies, curves, domain);
        let Ok(Liquid { shape, bodies }) = rippled else { return };
        (self.state.liquid, self.state.bodies, self.memory) = (shape, bodies, Memory::default());
        self.state.findings.at_rest = false;
        self.state.findings.doubt(Doubt::Disturbed { time: self.state.time, height });
    }

    /// Its height. `None` if the curve is stable, or is not that straight.
    fn ripple_that_grows(&self, index: usize, curve: &Curve) -> Option<f64> {
        let (problem, chord) = (&self.problem, curve.displacement());
        let (normal, middle) = (chord.unit().turn_right(), curve.first().lerp(curve.last(), 0.5));
        let of_hoop = problem.hoop_pressure(middle, normal.angle(), 1e-9) * normal.x / middle.x.max(1e-9);
        let of_weight = -problem.slope(self.state.time).dot(normal);
        let wavenumber = ((of_hoop + of_weight) / problem.vl.at(normal.angle()).stiffness).sqrt();

        let contacts = Contact::both_of(index, curve, &problem.domain);
        let slides = contacts
            .is_some_and(|ends| ends.iter().all(|end| !self.measure_contact(&self.state.liquid, end).pinned));
        let fits = wavenumber * chord.length() > if slides { PI } else { TAU };
        // A thin film has room for only a low one.
        let height = (RIPPLE / wavenumber).min(0.1 * problem.domain.clearance(middle));
        let is_straight = curve.points.iter().all(|&point| (point - middle).dot(normal).abs() < height);
        (fits && is_straight).then_some(height)
    }
}

/// One whole wave, so that the ends stay.
fn add_ripple(curve: &mut Curve, height: f64) {
    let (start, chord, last) = (curve.first(), curve.displacement(), curve.points.len() - 1);
    for point in &mut curve.points[1..last] {
        let share = (*point - start).dot(chord) / chord.length_squared();
        *point += chord.unit().turn_right() * (height * (TAU * share).sin());
    }
}
