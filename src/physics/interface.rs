//! The tension and mobility of one interface, tabulated by angle.

use std::f64::consts::PI;

use super::{Formula, admissible};
use crate::error::Result;
use crate::geometry::{Domain, Extent, Planar, Shape, Vec2};

/// Samples in one period, π.
pub const SAMPLES: usize = 2048;
const SPACING: f64 = PI / SAMPLES as f64;
/// Sharpness is measured over this many samples: 1.4°, which is as fine as any kernel's arcs.
const SHARPNESS_SAMPLES: usize = 16;

pub struct InterfaceFormulas {
    pub tension: Formula,
    pub mobility: Formula,
}

/// What an interface is like at one angle.
#[derive(Clone, Copy, Debug)]
pub struct Coefficients {
    /// σ.
    pub tension: f64,
    /// σ′.
    pub torque: f64,
    /// s = σ + σ″.
    pub stiffness: f64,
    /// m, for lengths in widths of the domain.
    pub mobility: f64,
}

impl Coefficients {
    /// m·s: how fast a wrinkle of the interface diffuses away.
    pub fn diffusivity(self) -> f64 {
        self.mobility * self.stiffness
    }

    fn lerp(self, other: Self, t: f64) -> Self {
        Self {
            tension: self.tension + t * (other.tension - self.tension),
            torque: self.torque + t * (other.torque - self.torque),
            stiffness: self.stiffness + t * (other.stiffness - self.stiffness),
            mobility: self.mobility + t * (other.mobility - self.mobility),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Interface {
    /// From 0 to π, both included.
    table: Vec<Coefficients>,
    /// ∫ s dθ up to each row.
    wulff_lengths: Vec<f64>,
    diffusivities: Extent,
    mean_diffusivity: f64,
    mean_tension: f64,
    sharpness: f64,
}

impl Interface {
    /// Refuses a tension or a mobility under which the motion would be ill-posed.
    pub fn moving(formulas: &InterfaceFormulas) -> Result<Self> {
        admissible::check_moving_tension(&formulas.tension)?;
        admissible::check_mobility(&formulas.mobility)?;
        Ok(Self::tabulate(formulas))
    }

    pub(super) fn tabulate(formulas: &InterfaceFormulas) -> Self {
        let mut table = Vec::with_capacity(SAMPLES + 1);
        for theta in (0..=SAMPLES).map(|k| k as f64 * SPACING) {
            let sigma = formulas.tension.at(theta);
            table.push(Coefficients {
                tension: sigma.value,
                torque: sigma.first,
                stiffness: sigma.value + sigma.second,
                mobility: formulas.mobility.at(theta).value / formulas.mobility.scale.area(1.0),
            });
        }
        Self::from_table(table)
    }

    /// With a constant added to the tension.
    pub(super) fn raised(mut self, by: f64) -> Self {
        for row in &mut self.table {
            row.tension += by;
            row.stiffness += by;
        }
        Self::from_table(self.table)
    }

    fn from_table(table: Vec<Coefficients>) -> Self {
        let mut wulff_lengths = vec![0.0];
        for (k, pair) in table.windows(2).enumerate() {
            wulff_lengths.push(wulff_lengths[k] + 0.5 * SPACING * (pair[0].stiffness + pair[1].stiffness));
        }
        let diffusivities: Vec<f64> = table.iter().map(|row| row.diffusivity()).collect();
        let mobilities: Vec<f64> = table.iter().map(|row| row.mobility).collect();
        Self {
            mean_tension: table[1..].iter().map(|row| row.tension).sum::<f64>() / SAMPLES as f64,
            table,
            wulff_lengths,
            mean_diffusivity: diffusivities[1..].iter().sum::<f64>() / SAMPLES as f64,
            sharpness: sharpness(&diffusivities).max(sharpness(&mobilities)),
            diffusivities: Extent::of(diffusivities[1..].iter().copied()),
        }
    }

    /// The row at or before θ, and the fraction of the way to the next.
    fn locate(theta: f64) -> (usize, f64) {
        let position = (theta - PI * (theta / PI).floor()) / SPACING;
        let row = (position as usize).min(SAMPLES - 1);
        (row, position - row as f64)
    }

    #[inline]
    pub fn at(&self, theta: f64) -> Coefficients {
        let (row, fraction) = Self::locate(theta);
        self.table[row].lerp(self.table[row + 1], fraction)
    }

    /// ∫σ·girth ds over the curves of `liquid`.
    pub fn energy(&self, liquid: &Shape, domain: &Domain) -> f64 {
        let of_edge = |[a, b]: [Vec2; 2]| {
            (b - a).length() * self.at((b - a).turn_right().angle()).tension * domain.girth(a.lerp(b, 0.5))
        };
        liquid.segments().map(of_edge).sum()
    }

    /// Whether σ is the same in a mirror at x = 0.
    pub fn is_symmetric(&self) -> bool {
        /// As a share. It turns the interface at the mirror by under 0.1°.
        const LEAST_ASYMMETRY: f64 = 1e-4;
        let mut pairs = self.table.iter().zip(self.table.iter().rev());
        pairs.all(|(own, image)| (image.tension / own.tension - 1.0).abs() < LEAST_ASYMMETRY)
    }

    pub fn mean_tension(&self) -> f64 {
        self.mean_tension
    }

    pub fn least_stiffness(&self) -> f64 {
        Extent::of(self.table.iter().map(|row| row.stiffness)).least
    }

    /// The least and the greatest m·s.
    pub fn diffusivities(&self) -> Extent {
        self.diffusivities
    }

    pub fn mean_diffusivity(&self) -> f64 {
        self.mean_diffusivity
    }

    /// The greatest |f″/f| for f = m·s and f = m: how finely a kernel must resolve directions.
    pub fn sharpness(&self) -> f64 {
        self.sharpness
    }

    /// The point of the Wulff shape whose normal is θ: ξ = σ·n + σ′·t.
    pub fn wulff_point(&self, theta: f64) -> Vec2 {
        let (here, normal) = (self.at(theta), Vec2::from_angle(theta));
        normal * here.tension + normal.turn_90() * here.torque
    }

    /// Arc length along the Wulff shape, ∫ s dθ, from θ = 0.
    pub fn wulff_length(&self, theta: f64) -> f64 {
        let (row, fraction) = Self::locate(theta);
        let lengths = &self.wulff_lengths;
        (theta / PI).floor() * lengths[SAMPLES] + lengths[row] + fraction * (lengths[row + 1] - lengths[row])
    }

    /// The inverse of [`Self::wulff_length`].
    pub fn wulff_angle(&self, length: f64) -> f64 {
        let lengths = &self.wulff_lengths;
        let periods = (length / lengths[SAMPLES]).floor();
        let rest = length - periods * lengths[SAMPLES];
        let row = lengths.partition_point(|&sum| sum <= rest).clamp(1, SAMPLES) - 1;
        periods * PI + (row as f64 + (rest - lengths[row]) / (lengths[row + 1] - lengths[row])) * SPACING
    }
}

/// The greatest |f″/f|, by second differences of one period of samples.
fn sharpness(samples: &[f64]) -> f64 {
    let mut sharpest = 0.0_f64;
    for k in 0..SAMPLES {
        let before = samples[(k + SAMPLES - SHARPNESS_SAMPLES) % SAMPLES];
        let after = samples[(k + SHARPNESS_SAMPLES) % SAMPLES];
        sharpest = sharpest.max(((before + after) / samples[k] - 2.0).abs());
    }
    sharpest / (SHARPNESS_SAMPLES as f64 * SPACING).powi(2)
}
