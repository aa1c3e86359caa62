//! The tension and mobility of one interface, tabulated by angle.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use super::rounding::cubic_between;
use super::{Formula, Motion, Rounded, WulffShape, admissible};
use crate::error::Result;
use crate::geometry::{Domain, Extent, Planar, Shape, Vec2};

/// Samples in half a turn. A finely rounded tension has more.
pub const SAMPLES: usize = 2048;
/// Sharpness is measured over this many samples: 1.4°, which is as fine as any kernel's arcs.
const SHARPNESS_SAMPLES: usize = 16;

pub struct InterfaceFormulas {
    pub tension: Formula,
    pub mobility: Formula,
}

/// What an interface is like at one angle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coefficients {
    /// σ.
    pub tension: f64,
    /// σ′.
    pub torque: f64,
    /// s = σ + σ″.
    pub stiffness: f64,
    /// What resists a turn of any size. It is s, but more beside a facet.
    pub secant_stiffness: f64,
    /// m, for lengths in widths of the domain.
    pub mobility: f64,
}

impl Coefficients {
    /// m·s: how fast a wrinkle of the interface diffuses away.
    pub fn diffusivity(self) -> f64 {
        self.mobility * self.stiffness
    }

    #[inline]
    fn lerp(&self, other: &Self, t: f64) -> Self {
        Self {
            tension: self.tension + t * (other.tension - self.tension),
            torque: self.torque + t * (other.torque - self.torque),
            secant_stiffness: self.secant_stiffness + t * (other.secant_stiffness - self.secant_stiffness),
            stiffness: self.stiffness + t * (other.stiffness - self.stiffness),
            mobility: self.mobility + t * (other.mobility - self.mobility),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Interface {
    /// From 0 to the period, both included.
    table: Vec<Coefficients>,
    /// π, or 2π.
    period: f64,
    spacing: f64,
    rows_per_radian: f64,
    /// Whether σ is a cubic between rows, and not a line. Facets need that, and so does an energy that may never rise.
    is_cubic: bool,
    /// Whether all the rows are the same.
    is_isotropic: bool,
    /// What makes the period 2π.
    polar_field: Option<String>,
    /// With the field that it comes from.
    rounding: Option<(String, Arc<Rounded>)>,
    /// ∫ s dθ up to each row.
    wulff_lengths: Vec<f64>,
    diffusivities: Extent,
    mean_diffusivity: f64,
    mean_tension: f64,
    sharpness: f64,
}

impl Interface {
    /// For a kernel: it moves by curvature, and is the same from both sides.
    pub fn moving(formulas: &InterfaceFormulas) -> Result<Self> {
        let interface = Self::under(Motion::Curvature, formulas)?;
        admissible::check_period(&formulas.tension, "tension")?;
        admissible::check_period(&formulas.mobility, "mobility")?;
        Ok(interface)
    }

    /// Refuses a tension or a mobility under which the motion would be ill-posed.
    pub fn under(motion: Motion, formulas: &InterfaceFormulas) -> Result<Self> {
        let InterfaceFormulas { tension, mobility } = formulas;
        if tension.rounding().is_none() {
            admissible::check_moving_tension(tension)?;
        }
        admissible::check_mobility(mobility, motion)?;
        let polar = [tension, mobility].into_iter().find(|own| !admissible::has_period_pi(own));
        let mut interface = Self::tabulate(formulas, motion, if polar.is_some() { TAU } else { PI });
        interface.is_cubic = tension.rounding().is_some() || motion == Motion::Diffusion;
        interface.polar_field = polar.map(|own| own.field.clone());
        if let Some(rounded) = tension.rounding() {
            interface.rounding = Some((tension.field.clone(), rounded.clone()));
            interface.find_secant_stiffnesses();
        }
        Ok(interface)
    }

    pub(super) fn tabulate(formulas: &InterfaceFormulas, motion: Motion, period: f64) -> Self {
        let per_turn =
            formulas.tension.rounding().map_or(2 * SAMPLES, |own| Rounded::sample_count(own.angle));
        let rows = if period == PI { per_turn / 2 } else { per_turn };
        let unit_of_mobility = formulas.mobility.scale.width.powi(motion.order());
        let mut table = Vec::with_capacity(rows + 1);
        for theta in (0..=rows).map(|k| k as f64 * (period / rows as f64)) {
            let sigma = formulas.tension.at(theta);
            table.push(Coefficients {
                tension: sigma.value,
                torque: sigma.first,
                stiffness: sigma.value + sigma.second,
                secant_stiffness: sigma.value + sigma.second,
                mobility: formulas.mobility.at(theta).value / unit_of_mobility,
            });
        }
        Self::from_table(table, period)
    }

    /// The least parabola about each θ that lies above the energy of a turn by φ: the greatest
    /// 2·(σ(θ + φ) − σ·cos φ − σ′·sin φ)/sin²φ. A step that is made with it cannot jump over a facet.
    fn find_secant_stiffnesses(&mut self) {
        let rows = self.table.len() - 1;
        let offsets = std::iter::successors(Some(2), |offset| Some(offset * 3 / 2));
        for offset in offsets.take_while(|&offset| offset as f64 * self.spacing < 1.0) {
            let (sine, cosine) = (offset as f64 * self.spacing).sin_cos();
            for row in 0..=rows {
                let [before, after] = [rows - offset, offset].map(|by| self.table[(row + by) % rows].tension);
                let own = &mut self.table[row];
                let excess =
                    (after - own.torque * sine).max(before + own.torque * sine) - own.tension * cosine;
                own.secant_stiffness = own.secant_stiffness.max(2.0 * excess / (sine * sine));
            }
        }
    }

    /// With a constant added to the tension.
    pub(super) fn raised(mut self, by: f64) -> Self {
        for row in &mut self.table {
            row.tension += by;
            row.stiffness += by;
        }
        Self::from_table(self.table, self.period)
    }

    fn from_table(table: Vec<Coefficients>, period: f64) -> Self {
        let rows = (table.len() - 1) as f64;
        let (spacing, mut wulff_lengths) = (period / rows, vec![0.0]);
        for (k, pair) in table.windows(2).enumerate() {
            wulff_lengths.push(wulff_lengths[k] + 0.5 * spacing * (pair[0].stiffness + pair[1].stiffness));
        }
        let diffusivities: Vec<f64> = table.iter().map(|row| row.diffusivity()).collect();
        let mobilities: Vec<f64> = table.iter().map(|row| row.mobility).collect();
        Self {
            mean_tension: table[1..].iter().map(|row| row.tension).sum::<f64>() / rows,
            is_isotropic: table.iter().all(|row| *row == table[0]),
            table,
            period,
            spacing,
            rows_per_radian: rows / period,
            is_cubic: false,
            polar_field: None,
            rounding: None,
            wulff_lengths,
            mean_diffusivity: diffusivities[1..].iter().sum::<f64>() / rows,
            sharpness: sharpness(&diffusivities, spacing).max(sharpness(&mobilities, spacing)),
            diffusivities: Extent::of(diffusivities[1..].iter().copied()),
        }
    }

    /// The row at or before θ, and the fraction of the way to the next.
    fn locate(&self, theta: f64) -> (usize, f64) {
        let position = theta * self.rows_per_radian;
        // This is in the inner loops, where `floor` and a division are slow. The rows are a power of two.
        let below = (position as i64).saturating_sub((position < 0.0).into());
        (below as usize & (self.table.len() - 2), position - below as f64)
    }

    #[inline]
    pub fn at(&self, theta: f64) -> Coefficients {
        let (row, fraction) = self.locate(theta);
        let (from, to) = (&self.table[row], &self.table[row + 1]);
        let mut between = from.lerp(to, fraction);
        if self.is_cubic {
            let ends = [from, to].map(|own| [own.tension, own.torque]);
            [between.tension, between.torque] = cubic_between(ends, self.spacing, fraction);
        }
        between
    }

    /// For an edge that runs along `direction` with the liquid on its left. A liquid's edges are spared their arctangents.
    #[inline]
    pub fn along(&self, direction: Vec2) -> Coefficients {
        if self.is_isotropic { self.table[0] } else { self.at(direction.turn_right().angle()) }
    }

    /// σ alone, as near to its formula as rounding allows. [`Self::at`] may be off by a millionth.
    pub fn precise_tension(&self, theta: f64) -> f64 {
        let (row, fraction) = self.locate(theta);
        let ends = [&self.table[row], &self.table[row + 1]].map(|end| [end.tension, end.torque]);
        cubic_between(ends, self.spacing, fraction)[0]
    }

    /// ∫σ·girth ds over the curves of `liquid`.
    pub fn energy(&self, liquid: &Shape, domain: &Domain) -> f64 {
        let of_edge =
            |[a, b]: [Vec2; 2]| (b - a).length() * self.along(b - a).tension * domain.girth(a.lerp(b, 0.5));
        liquid.segments().map(of_edge).sum()
    }

    /// Whether σ is the same in a mirror at x = 0.
    pub fn is_symmetric(&self) -> bool {
        /// As a share. It turns the interface at the mirror by under 0.1°.
        const LEAST_ASYMMETRY: f64 = 1e-4;
        let image = |row: usize| self.at(PI - row as f64 * self.spacing).tension;
        self.table
            .iter()
            .enumerate()
            .all(|(row, own)| (image(row) / own.tension - 1.0).abs() < LEAST_ASYMMETRY)
    }

    /// The field of the tension or the mobility, if it is not of period π.
    pub fn polar_field(&self) -> Option<&str> {
        self.polar_field.as_deref()
    }

    /// The field of the tension, if it has been rounded.
    pub fn faceted_field(&self) -> Option<&str> {
        self.rounding.as_ref().map(|(field, _)| field.as_str())
    }

    /// The Wulff shape before it was rounded, if it was.
    pub fn sharp_shape(&self) -> Option<&WulffShape> {
        self.rounding.as_ref().map(|(_, rounded)| &rounded.sharp)
    }

    /// In radians. Zero if the tension is as it was given.
    pub fn rounding_angle(&self) -> f64 {
        self.rounding.as_ref().map_or(0.0, |(_, rounded)| rounded.angle)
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
        let (row, fraction) = self.locate(theta);
        let lengths = &self.wulff_lengths;
        ((theta - (row as f64 + fraction) * self.spacing) / self.period).round() * lengths[lengths.len() - 1]
            + lengths[row]
            + fraction * (lengths[row + 1] - lengths[row])
    }

    /// The inverse of [`Self::wulff_length`].
    pub fn wulff_angle(&self, length: f64) -> f64 {
        let (lengths, rows) = (&self.wulff_lengths, self.table.len() - 1);
        let periods = (length / lengths[rows]).floor();
        let rest = length - periods * lengths[rows];
        let row = lengths.partition_point(|&sum| sum <= rest).clamp(1, rows) - 1;
        periods * self.period
            + (row as f64 + (rest - lengths[row]) / (lengths[row + 1] - lengths[row])) * self.spacing
    }
}

/// The greatest |f″/f|, by second differences of one period of samples.
fn sharpness(samples: &[f64], spacing: f64) -> f64 {
    let (mut sharpest, count) = (0.0_f64, samples.len() - 1);
    for k in 0..count {
        let before = samples[(k + count - SHARPNESS_SAMPLES) % count];
        let after = samples[(k + SHARPNESS_SAMPLES) % count];
        sharpest = sharpest.max(((before + after) / samples[k] - 2.0).abs());
    }
    sharpest / (SHARPNESS_SAMPLES as f64 * spacing).powi(2)
}
