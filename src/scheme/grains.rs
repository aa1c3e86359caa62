//! Algorithm 1 of Guo and Esedoğlu: threshold dynamics for any number of phases.
//!
//! ```text
//! ψ_i = Σ_{j≠i} K_ij ∗ 1_j        each pixel joins the phase with the least ψ_i
//! ```

use std::collections::BTreeMap;

use realfft::num_complex::Complex32;

use super::convolution::{Fourier, Spectrum};
use super::{InnerLoop, Resolution, check_step};
use crate::error::{Error, Result};
use crate::formula::{Expression, Scope, Variable};
use crate::physics::{Circles, Interface};

const GRIDS: std::ops::RangeInclusive<usize> = 20..=4096;
const MOST_PHASES: usize = 1000;
/// Each phase and each kind of boundary keeps a spectrum. This many pixels of them take 2 GB.
const MOST_PIXELS: usize = 1 << 29;

/// A network of grains on the periodic unit square. Each boundary moves at V = −m·s·κ, with a
/// tension and a mobility for its pair of phases, and no area is kept.
///
/// ```
/// use dewet::Grains;
///
/// // A lone disc loses area at the rate 2π.
/// let in_disc = |x: f64, y: f64| usize::from((x - 0.5).hypot(y - 0.5) < 0.3);
/// let mut grains = Grains::new(200, 1e-3, in_disc, |_, _| ["1", "1"])?;
/// let before = grains.areas()[1];
/// grains.step(10);
/// let rate = (before - grains.areas()[1]) / grains.time();
/// assert!((rate / std::f64::consts::TAU - 1.0).abs() < 0.03);
/// # Ok::<(), dewet::Error>(())
/// ```
pub struct Grains {
    resolution: Resolution,
    steps: usize,
    phases: Vec<u16>,
    /// For phases i > j, entry [i][j] is the place of their kernel in `kernels`.
    kinds: Vec<Vec<usize>>,
    kernels: Vec<Vec<f32>>,
    fourier: Fourier,
}

impl Grains {
    /// `phase_at(x, y)` numbers the phases from 0. `boundary(i, j)`, for i < j, gives the tension
    /// and then the mobility between two phases, as formulas in θ like those of a scene.
    pub fn new<F: AsRef<str>>(
        grid: usize,
        dt: f64,
        phase_at: impl Fn(f64, f64) -> usize,
        boundary: impl Fn(usize, usize) -> [F; 2],
    ) -> Result<Self> {
        if !GRIDS.contains(&grid) {
            return Err(Error::input(
                "grid",
                format!("{grid} is beyond the limits; it must be from {} to {}", GRIDS.start(), GRIDS.end()),
            ));
        }
        let centre = |index: usize| (index as f64 + 0.5) / grid as f64;
        let phases: Vec<u16> = (0..grid * grid)
            .map(|pixel| phase_at(centre(pixel % grid), centre(pixel / grid)).min(MOST_PHASES) as u16)
            .collect();
        let count = phases.iter().max().map_or(1, |&last| usize::from(last) + 1);
        if count > MOST_PHASES {
            return Err(Error::input(
                "phase_at",
                format!("there are too many phases; number them from 0 to at most {}", MOST_PHASES - 1),
            ));
        }
        let resolution = Resolution { grid, dt, inner_loop: InnerLoop::Simd };
        let (mut interfaces, mut known, mut kinds) = (Vec::new(), BTreeMap::new(), vec![Vec::new(); count]);
        for (j, i) in (0..count).flat_map(|i| (0..i).map(move |j| (j, i))) {
            let formulas = boundary(j, i).map(|formula| formula.as_ref().to_string());
            let kind = *known.entry(formulas.clone()).or_insert(interfaces.len());
            if kind == interfaces.len() {
                interfaces.push(interface(&formulas, j, i)?);
                check_step(&interfaces[kind], resolution)?;
            }
            if (count + interfaces.len()) * (grid * grid).max(1 << 14) > MOST_PIXELS {
                return Err(Error::input(
                    "grid",
                    "so many phases and kinds of boundary need over 2 GB; use fewer, or a coarser grid",
                ));
            }
            kinds[i].push(kind);
        }
        let circles = Circles::enclosing(&interfaces.iter().collect::<Vec<_>>(), &[]);
        let mut fourier = Fourier::new(grid, grid);
        let kernel = |interface: &Interface| {
            fourier.kernel(&circles, interface, resolution.scale(), interfaces[0].at(0.0).mobility)
        };
        let kernels = interfaces.iter().map(kernel).collect();
        Ok(Self { resolution, steps: 0, phases, kinds, kernels, fourier })
    }

    /// Takes `count` steps.
    pub fn step(&mut self, count: usize) {
        let (mut sum, mut psi) = (Spectrum::new(), vec![0.0; self.phases.len()]);
        for _ in 0..count {
            let mut spectra = Vec::new();
            for (phase, _) in self.areas().into_iter().enumerate().filter(|(_, area)| *area > 0.0) {
                let mut spectrum = Spectrum::new();
                self.fourier.forward(&self.phases, |own| f32::from(usize::from(own) == phase), &mut spectrum);
                spectra.push((phase, spectrum));
            }
            let mut least = vec![f32::INFINITY; self.phases.len()];
            for (i, own) in &spectra {
                sum.clear();
                sum.resize(own.len(), Complex32::ZERO);
                for (j, other) in spectra.iter().filter(|(j, _)| j != i) {
                    let kernel = &self.kernels[self.kinds[*i.max(j)][*i.min(j)]];
                    sum.iter_mut()
                        .zip(other.iter().zip(kernel))
                        .for_each(|(sum, (entry, factor))| *sum += entry * factor);
                }
                self.fourier.inverse(&mut sum, &mut psi);
                for ((least, phase), &psi) in least
                    .iter_mut()
                    .zip(&mut self.phases)
                    .zip(&psi)
                    .filter(|((least, _), psi)| **psi < **least)
                {
                    (*least, *phase) = (psi, *i as u16);
                }
            }
            self.steps += 1;
        }
    }

    /// The time reached.
    pub fn time(&self) -> f64 {
        self.steps as f64 * self.resolution.dt
    }

    /// The phase of the pixel that holds a point, in any period.
    pub fn phase_at(&self, x: f64, y: f64) -> usize {
        let grid = self.resolution.grid;
        let index = |value: f64| ((value.rem_euclid(1.0) * grid as f64) as usize).min(grid - 1);
        self.phases[index(y) * grid + index(x)].into()
    }

    /// The area of each phase.
    pub fn areas(&self) -> Vec<f64> {
        let mut counts = vec![0_u32; self.kinds.len()];
        self.phases.iter().for_each(|&phase| counts[usize::from(phase)] += 1);
        counts.into_iter().map(|count| f64::from(count) / self.phases.len() as f64).collect()
    }
}

fn interface(formulas: &[String; 2], i: usize, j: usize) -> Result<Interface> {
    let fields = ["tension", "mobility"].map(|name| format!("{name}({i}, {j})"));
    let scope = Scope { variables: &[Variable::Theta], parameters: &BTreeMap::new() };
    let [tension, mobility] = [0, 1].map(|k| Expression::parse(&fields[k], &formulas[k], scope));
    Interface::new(&tension?, &mobility?, [&fields[0], &fields[1]])
}
