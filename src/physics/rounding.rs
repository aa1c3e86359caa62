//! A tension with facets, made smooth enough to move.
//!
//! The sharp Wulff shape's support function is the convex hull of σ. Its stiffness is a spike at each facet, as
//! strong as the facet is long, and zero at the corners. A Gaussian in θ keeps it convex, and spreads each spike
//! over the angle of rounding, which is twice the standard deviation.

use std::f64::consts::TAU;

use super::WulffShape;
use super::interface::SAMPLES;
use crate::formula::Jet;
use crate::geometry::Vec2;

/// Fewer leave the cubics between the samples with a stiffness below zero.
const SAMPLES_PER_DEVIATION: f64 = 3.0;
/// In standard deviations. Beyond it the Gaussian is below rounding error.
const REACH: f64 = 8.5;
/// The corners get a radius of this many standard deviations, as a share of the mean σ, so that s is above zero.
const CORNER_RADIUS: f64 = 0.1;

#[derive(Debug)]
pub struct Rounded {
    pub sharp: WulffShape,
    /// In radians.
    pub angle: f64,
    /// Over a whole turn.
    samples: Vec<Jet>,
}

impl Rounded {
    /// How many samples a turn needs, for this angle of rounding.
    pub fn sample_count(angle: f64) -> usize {
        ((2.0 * SAMPLES_PER_DEVIATION * TAU / angle) as usize).next_power_of_two().max(2 * SAMPLES)
    }

    pub fn new(sharp: WulffShape, angle: f64) -> Self {
        let (count, deviation) = (Self::sample_count(angle), 0.5 * angle);
        let spacing = TAU / count as f64;
        let corners = sharp.farthest_corners(count);
        let support: Vec<f64> =
            (0..count).map(|k| corners[k].dot(Vec2::from_angle(k as f64 * spacing))).collect();
        let (mean, share_of_disc) = (support.iter().sum::<f64>() / count as f64, CORNER_RADIUS * deviation);

        let weights = gaussian(deviation, spacing);
        let mut samples = vec![Jet::constant(share_of_disc * mean); count];
        for (k, sample) in samples.iter_mut().enumerate() {
            for (offset, weight) in weights.iter().enumerate() {
                let value = (1.0 - share_of_disc) * support[(k + count + weights.len() / 2 - offset) % count];
                sample.value += weight.value * value;
                sample.first += weight.first * value;
                sample.second += weight.second * value;
            }
        }
        Self { sharp, angle, samples }
    }

    pub fn at(&self, theta: f64) -> Jet {
        let count = self.samples.len();
        let position = theta.rem_euclid(TAU) / TAU * count as f64;
        let [from, to] = [0, 1].map(|offset| self.samples[(position as usize + offset) % count]);
        let ends = [from, to].map(|own| [own.value, own.first]);
        let [value, first] = cubic_between(ends, TAU / count as f64, position.fract());
        Jet { value, first, second: from.second + position.fract() * (to.second - from.second) }
    }
}

/// The weights of a convolution and of its two derivatives, from the most negative offset up.
fn gaussian(deviation: f64, spacing: f64) -> Vec<Jet> {
    let reach = (REACH * deviation / spacing).ceil() as i32;
    let weight = |offset: i32| {
        let u = f64::from(offset) * spacing / deviation;
        let value = (-0.5 * u * u).exp() * spacing / (deviation * TAU.sqrt());
        Jet { value, first: -u * value / deviation, second: (u * u - 1.0) * value / (deviation * deviation) }
    };
    (-reach..=reach).map(weight).collect()
}

/// Hermite's: the value and the slope a share `t` of the way between two samples of both. So a force that is made
/// from the slope is the exact gradient of an energy that is made from the value.
#[inline]
pub fn cubic_between([[from, from_slope], [to, to_slope]]: [[f64; 2]; 2], spacing: f64, t: f64) -> [f64; 2] {
    let mean_slope = (to - from) / spacing;
    let square = 3.0 * mean_slope - 2.0 * from_slope - to_slope;
    let cube = from_slope + to_slope - 2.0 * mean_slope;
    [
        from + spacing * t * (from_slope + t * (square + t * cube)),
        from_slope + t * (2.0 * square + 3.0 * t * cube),
    ]
}
