//! The tension and mobility of one interface, tabulated by angle.

use std::f64::consts::PI;

use super::admissible;
use crate::error::Result;
use crate::formula::Expression;

/// Samples in one period, π.
pub const SAMPLES: usize = 2048;
const SPACING: f64 = PI / SAMPLES as f64;

/// What an interface is like at one angle.
#[derive(Clone, Copy, Debug)]
pub struct Facet {
    /// σ.
    pub tension: f64,
    /// σ′.
    pub torque: f64,
    /// s = σ + σ″.
    pub stiffness: f64,
    /// m.
    pub mobility: f64,
}

impl Facet {
    /// m·s: how fast a wrinkle of the interface diffuses away.
    pub fn diffusivity(self) -> f64 {
        self.mobility * self.stiffness
    }
}

#[derive(Clone, Debug)]
pub struct Interface {
    /// From 0 to π, both included.
    facets: Vec<Facet>,
    /// ∫ s dθ up to each facet.
    stiffness_sums: Vec<f64>,
    diffusivity_range: [f64; 2],
    mean_diffusivity: f64,
    sharpness: f64,
}

impl Interface {
    /// Refuses what is not admissible, naming `fields`: the tension's, then the mobility's.
    pub fn new(tension: &Expression, mobility: &Expression, fields: [&str; 2]) -> Result<Self> {
        admissible::check_tension(tension, fields[0])?;
        admissible::check_mobility(mobility, fields[1])?;
        let facet = |k: usize| {
            let (sigma, m) =
                (tension.in_theta(k as f64 * SPACING, 0.5), mobility.in_theta(k as f64 * SPACING, 0.5));
            Facet {
                tension: sigma.value,
                torque: sigma.first,
                stiffness: sigma.value + sigma.second,
                mobility: m.value,
            }
        };
        let facets: Vec<Facet> = (0..=SAMPLES).map(facet).collect();
        let mut stiffness_sums = vec![0.0];
        for (k, pair) in facets.windows(2).enumerate() {
            stiffness_sums.push(stiffness_sums[k] + 0.5 * SPACING * (pair[0].stiffness + pair[1].stiffness));
        }
        let diffusivities = || facets[1..].iter().map(|facet| facet.diffusivity());
        let diffusivity_range =
            [diffusivities().fold(f64::MAX, f64::min), diffusivities().fold(0.0, f64::max)];
        let mean_diffusivity = diffusivities().sum::<f64>() / SAMPLES as f64;
        // Over 1.4°, which is as fine as any kernel's arcs.
        let bend = |k: usize, of: fn(Facet) -> f64| {
            let [before, here, after] = [k + SAMPLES - 16, k, k + 16].map(|k| of(facets[k % SAMPLES]));
            ((before + after) / here - 2.0).abs() / (16.0 * SPACING).powi(2)
        };
        let sharpness = (0..SAMPLES)
            .map(|k| bend(k, Facet::diffusivity).max(bend(k, |facet| facet.mobility)))
            .fold(0.0, f64::max);
        Ok(Self { facets, stiffness_sums, diffusivity_range, mean_diffusivity, sharpness })
    }

    fn locate(theta: f64) -> (usize, f64) {
        let position = (theta - PI * (theta / PI).floor()) / SPACING;
        let k = (position as usize).min(SAMPLES - 1);
        (k, position - k as f64)
    }

    pub fn at(&self, theta: f64) -> Facet {
        let (k, t) = Self::locate(theta);
        let blend =
            |of: fn(&Facet) -> f64| of(&self.facets[k]) + t * (of(&self.facets[k + 1]) - of(&self.facets[k]));
        Facet {
            tension: blend(|f| f.tension),
            torque: blend(|f| f.torque),
            stiffness: blend(|f| f.stiffness),
            mobility: blend(|f| f.mobility),
        }
    }

    /// The least and the greatest m·s.
    pub fn diffusivity_range(&self) -> [f64; 2] {
        self.diffusivity_range
    }

    pub fn mean_diffusivity(&self) -> f64 {
        self.mean_diffusivity
    }

    /// The greatest |f″/f| for f = m·s and f = m: how finely a kernel must resolve directions.
    pub fn sharpness(&self) -> f64 {
        self.sharpness
    }

    /// Arc length along the Wulff shape, ∫ s dθ, from θ = 0.
    pub fn wulff_length(&self, theta: f64) -> f64 {
        let ((k, t), sums) = (Self::locate(theta), &self.stiffness_sums);
        (theta / PI).floor() * sums[SAMPLES] + sums[k] + t * (sums[k + 1] - sums[k])
    }

    /// The inverse of [`Self::wulff_length`].
    pub fn wulff_angle(&self, length: f64) -> f64 {
        let sums = &self.stiffness_sums;
        let periods = (length / sums[SAMPLES]).floor();
        let rest = length - periods * sums[SAMPLES];
        let k = sums.partition_point(|&sum| sum <= rest).clamp(1, SAMPLES) - 1;
        periods * PI + (k as f64 + (rest - sums[k]) / (sums[k + 1] - sums[k])) * SPACING
    }
}
