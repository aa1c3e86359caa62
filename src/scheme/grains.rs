//! Algorithm 1 of Guo and Esedoğlu: threshold dynamics for any number of phases.
//!
//! ```text
//! ψ_i = Σ_{j≠i} K_ij ∗ 1_j        each pixel joins the phase with the least ψ_i
//! ```

use std::collections::BTreeMap;

use rustfft::num_complex::Complex32;

use super::convolution::{Fourier, Spectrum};
use super::{Resolution, time_step};
use crate::error::{Error, Result};
use crate::formula::{Scope, Variable};
use crate::geometry::{Domain, Vec2};
use crate::physics::{Circles, Formula, Interface, InterfaceFormulas};
use crate::scene::check_count;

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
    /// For phases i > j, entry [i][j] is the place of their kernel K_ij in `kernels`.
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
        check_count("grid", grid, GRIDS)?;
        let resolution = Resolution::new(grid, dt);
        let centre = |index: usize| (index as f64 + 0.5) / grid as f64;
        let phases: Vec<u16> = (0..grid * grid)
            .map(|pixel| phase_at(centre(pixel % grid), centre(pixel / grid)).min(MOST_PHASES) as u16)
            .collect();
        let count = phases.iter().max().map_or(1, |&last| usize::from(last) + 1);
        if count > MOST_PHASES {
            let message =
                format!("there are too many phases; number them from 0 to at most {}", MOST_PHASES - 1);
            return Err(Error::input("phase_at", message));
        }
        let Boundaries { interfaces, kinds } =
            Boundaries::new(count, resolution, |i, j| boundary(i, j).map(|formula| formula.as_ref().into()))?;
        let circles = Circles::enclosing(&interfaces.iter().collect::<Vec<_>>(), &[]);
        let mut fourier = Fourier::new(grid, grid);
        let mut kernels = Vec::new();
        for interface in &interfaces {
            let unit = interfaces[0].at(0.0).mobility;
            kernels.push(fourier.kernel(circles, interface, resolution.kernel_scale(), unit));
        }
        Ok(Self { resolution, steps: 0, phases, kinds, kernels, fourier })
    }

    /// Takes `count` steps.
    pub fn step(&mut self, count: usize) {
        let mut psi = vec![0.0; self.phases.len()];
        for _ in 0..count {
            let indicators = self.indicator_spectra();
            let mut least = vec![f32::INFINITY; self.phases.len()];
            for &i in indicators.keys() {
                self.convolve(i, &indicators, &mut psi);
                // Thresholding: a pixel joins phase i if ψ_i is the least so far.
                for ((least, phase), &psi) in least.iter_mut().zip(&mut self.phases).zip(&psi) {
                    if psi < *least {
                        *least = psi;
                        *phase = i as u16;
                    }
                }
            }
            self.steps += 1;
        }
    }

    /// The spectrum of 1_j, for each phase j that is left.
    fn indicator_spectra(&mut self) -> BTreeMap<usize, Spectrum> {
        let mut spectra = BTreeMap::new();
        for (j, _) in self.areas().into_iter().enumerate().filter(|&(_, area)| area > 0.0) {
            let is_j = |phase: u16| f32::from(usize::from(phase) == j);
            self.fourier.forward(&self.phases, is_j, spectra.entry(j).or_default());
        }
        spectra
    }

    /// ψ_i.
    fn convolve(&mut self, i: usize, indicators: &BTreeMap<usize, Spectrum>, psi: &mut [f32]) {
        let mut sum = vec![Complex32::ZERO; indicators[&i].len()];
        for (&j, indicator) in indicators.iter().filter(|&(&j, _)| j != i) {
            let kernel = &self.kernels[self.kinds[i.max(j)][i.min(j)]];
            for ((sum, entry), factor) in sum.iter_mut().zip(indicator).zip(kernel) {
                *sum += entry * factor;
            }
        }
        self.fourier.inverse(&mut sum, psi);
    }

    /// The time reached.
    pub fn time(&self) -> f64 {
        self.steps as f64 * self.resolution.dt
    }

    /// The phase of the pixel that holds a point, in any period.
    pub fn phase_at(&self, x: f64, y: f64) -> usize {
        let grid = self.resolution.grid;
        let point = Domain::periodic(1.0).wrap(Vec2::new(x, y));
        let [column, row] = [point.x, point.y].map(|value| ((value * grid as f64) as usize).min(grid - 1));
        self.phases[row * grid + column].into()
    }

    /// The area of each phase.
    pub fn areas(&self) -> Vec<f64> {
        let mut counts = vec![0_u32; self.kinds.len()];
        self.phases.iter().for_each(|&phase| counts[usize::from(phase)] += 1);
        counts.into_iter().map(|count| f64::from(count) / self.phases.len() as f64).collect()
    }
}

/// The kinds of boundary, each made once however many pairs of phases share it.
struct Boundaries {
    interfaces: Vec<Interface>,
    /// For phases i > j, entry [i][j] is the place of theirs in `interfaces`.
    kinds: Vec<Vec<usize>>,
}

impl Boundaries {
    fn new(
        phases: usize,
        resolution: Resolution,
        formulas_for: impl Fn(usize, usize) -> [String; 2],
    ) -> Result<Self> {
        let mut boundaries = Self { interfaces: Vec::new(), kinds: vec![Vec::new(); phases] };
        let mut known = BTreeMap::new();
        for i in 0..phases {
            for j in 0..i {
                let formulas = formulas_for(j, i);
                let kind = *known.entry(formulas.clone()).or_insert(boundaries.interfaces.len());
                if kind == boundaries.interfaces.len() {
                    let interface = interface(&formulas, j, i)?;
                    time_step::check_for_grid(&interface, resolution)?;
                    boundaries.interfaces.push(interface);
                    check_memory(phases + boundaries.interfaces.len(), resolution.grid)?;
                }
                boundaries.kinds[i].push(kind);
            }
        }
        Ok(boundaries)
    }
}

fn check_memory(spectra: usize, grid: usize) -> Result<()> {
    // On a small grid, an interface's table outweighs its spectrum.
    if spectra.saturating_mul((grid * grid).max(1 << 14)) <= MOST_PIXELS {
        return Ok(());
    }
    Err(Error::input(
        "grid",
        "so many phases and kinds of boundary need over 2 GB; use fewer, or a coarser grid",
    ))
}

fn interface([tension, mobility]: &[String; 2], i: usize, j: usize) -> Result<Interface> {
    let scope = Scope { variables: &[Variable::Theta], parameters: &BTreeMap::new() };
    Interface::moving(&InterfaceFormulas {
        tension: Formula::parse(&format!("tension({i}, {j})"), tension, scope)?,
        mobility: Formula::parse(&format!("mobility({i}, {j})"), mobility, scope)?,
    })
}
