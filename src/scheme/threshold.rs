//! Algorithm 2 of Guo and Esedoğlu: threshold dynamics on the grid's pixels.
//!
//! ```text
//! ψ = K_VL ∗ (1_{not S} − 2·1_L) + (K_LS − K_VS) ∗ 1_S        L ← { x ∉ S : ψ(x) + μ ≤ 0 }
//! ```
//!
//! The state is the set of pixels, so an interface that would move less than half a cell stays put.
//! The outline is the contour ψ + μ = 0, which is reported but never fed back.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::convolution::{Fourier, Spectrum, support};
use super::texture::Texture;
use super::watch::{self, Sight};
use super::{Advanced, Doubt, Resolution, Scheme, StepUnderWay};
use crate::error::Stop;
use crate::geometry::{Bodies, Domain, Field, Grid, Levels, Node, Shape, Tracer};
use crate::physics::{Circles, Liquid, Problem, Shell};

/// The search for μ first ranks only the pixels this near to the last threshold, as a share of ‖K_VL‖.
const NARROW_WINDOW: f32 = 0.02;
const WIDE_WINDOW: f32 = 0.6;
/// Pixels are looked at this many at a time, so that the compiler can use vectors.
const CHUNK: usize = 64;
/// At the peak. It was measured as 21.5.
const BYTES_PER_PIXEL: f64 = 24.0;

/// A set of pixels, as runs of their indices.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PixelRuns(Vec<Range<usize>>);

impl PixelRuns {
    fn of_liquid(pixels: &[Pixel]) -> Self {
        let mut runs = Vec::new();
        let mut start = None;
        for (first, chunk) in (0..).step_by(CHUNK).zip(pixels.chunks(CHUNK)) {
            let is_in_run = start.is_some();
            if chunk.iter().fold(true, |same, &pixel| same & ((pixel == Pixel::Liquid) == is_in_run)) {
                continue;
            }
            for (index, &pixel) in (first..).zip(chunk) {
                if pixel == Pixel::Liquid {
                    start.get_or_insert(index);
                } else {
                    runs.extend(start.take().map(|start| start..index));
                }
            }
        }
        runs.extend(start.map(|start| start..pixels.len()));
        Self(runs)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Pixel {
    Vapour,
    Liquid,
    Solid,
}

impl Pixel {
    fn unless_solid(self, fluid: Self) -> Self {
        if self == Self::Solid { self } else { fluid }
    }
}

/// −(ψ + μ), whose zero set is the outline.
struct Thresholded<'a> {
    grid: Grid,
    psi: &'a [f32],
    threshold: f32,
}

impl Levels for Thresholded<'_> {
    fn at(&mut self, node: Node) -> f32 {
        self.threshold - self.psi[self.grid.index(node)]
    }

    /// Straight along the row's values, as this looks at every pixel.
    fn next_change(&mut self, row: i32, columns: Range<i32>) -> Option<i32> {
        let before = self.grid.index(Node::new(columns.start - 1, row));
        let was_inside = self.psi[before] < self.threshold;
        let differs = |&psi: &f32| (psi < self.threshold) != was_inside;
        let chunks = self.psi[before + 1..][..columns.len()].chunks(CHUNK);
        let (first, chunk) = (columns.start..)
            .step_by(CHUNK)
            .zip(chunks)
            .find(|(_, chunk)| chunk.iter().fold(false, |any, psi| any | differs(psi)))?;
        chunk.iter().position(differs).map(|offset| first + offset as i32)
    }
}

pub struct Threshold {
    circles: Circles,
    resolution: Resolution,
    /// Made at the first step, so that checking a scene allocates little.
    workspace: Option<Workspace>,
}

struct Workspace {
    grid: Grid,
    pixels: Vec<Pixel>,
    fourier: Fourier,
    /// The spectrum of −2·K_VL.
    kernel: Vec<f32>,
    /// ‖K_VL‖.
    kernel_mass: f32,
    /// (K_LS − K_VS − K_VL) ∗ 1_S.
    from_solid: Vec<f32>,
    spectrum: Spectrum,
    /// ψ, less the constant ‖K_VL‖.
    psi: Vec<f32>,
    candidates: Vec<f32>,
    /// Where the search for the next one starts. That changes its time, but not its result.
    last_threshold: f32,
    tracer: Tracer,
}

impl Threshold {
    pub fn new(circles: Circles, resolution: Resolution) -> Self {
        Self { circles, resolution, workspace: None }
    }
}

/// Calls `visit` with each pixel that lies in `shape`.
fn rasterise(grid: Grid, domain: &Domain, shape: &Shape, pixels: &mut [Pixel], visit: impl Fn(&mut Pixel)) {
    let mut field = Field::new(grid);
    field.rebuild_from(shape, domain, 0.0);
    for (row, own) in (0..).zip(pixels.chunks_exact_mut(grid.columns())) {
        for (pixel, value) in own.iter_mut().zip(field.rows().along(Node::new(0, row), grid.columns())) {
            if value.is_sign_positive() {
                visit(pixel);
            }
        }
    }
}

/// Enough padding that no kernel sees through the solid, and a height that the FFT is quick for.
fn padded_grid(domain: &Domain, resolution: Resolution, support: usize) -> Grid {
    let columns = resolution.grid;
    let under_floor = domain.floor().map_or(0.0, |floor| floor.heights().least);
    let solid_rows = (under_floor * Grid::over(domain, columns, 0).cells_per_length()) as usize;
    let least = (support.saturating_sub(solid_rows) / 2).max(3);
    let choices = (least..least + columns / 16 + 8).map(|padding| Grid::over(domain, columns, padding));
    choices
        .min_by_key(|grid| without_small_factors(grid.rows()))
        .unwrap_or(Grid::over(domain, columns, least))
}

fn without_small_factors(mut number: usize) -> usize {
    for prime in [2, 3, 5] {
        while number > 0 && number.is_multiple_of(prime) {
            number /= prime;
        }
    }
    number
}

impl Workspace {
    fn new(problem: &Problem, circles: Circles, resolution: Resolution) -> Self {
        let (domain, scale) = (&problem.domain, resolution.kernel_scale());
        let grid = padded_grid(domain, resolution, support(circles, scale));
        let mut pixels = vec![Pixel::Solid; grid.node_count()];
        rasterise(grid, domain, &Shape::everywhere(domain), &mut pixels, |pixel| *pixel = Pixel::Vapour);

        let mut fourier = Fourier::new(grid.columns(), grid.rows());
        let unit = problem.vl.at(0.0).mobility;
        let [mut kernel, ls, vs] = [&problem.vl, &problem.walls.ls, &problem.walls.vs]
            .map(|interface| fourier.kernel(circles, interface, scale, unit));
        let mut spectrum = Spectrum::new();
        fourier.forward(&pixels, |pixel| f32::from(pixel == Pixel::Solid), &mut spectrum);
        for (entry, ((ls, vs), vl)) in spectrum.iter_mut().zip(ls.into_iter().zip(vs).zip(&kernel)) {
            *entry *= ls - vs - vl;
        }
        let mut from_solid = vec![0.0; pixels.len()];
        fourier.inverse(&mut spectrum, &mut from_solid);
        let kernel_mass = kernel[0] * pixels.len() as f32;
        kernel.iter_mut().for_each(|factor| *factor *= -2.0);
        Self {
            grid,
            psi: vec![0.0; pixels.len()],
            pixels,
            fourier,
            kernel,
            kernel_mass,
            from_solid,
            spectrum,
            candidates: Vec::new(),
            last_threshold: -kernel_mass,
            tracer: Tracer::new(grid),
        }
    }

    /// Sets L to the last step's pixels or, at a fresh start, to those in the outline.
    fn load(&mut self, remembered: Option<&PixelRuns>, liquid: &Shape, domain: &Domain) {
        let wet = |pixel: &mut Pixel| *pixel = pixel.unless_solid(Pixel::Liquid);
        self.pixels.iter_mut().for_each(|pixel| *pixel = pixel.unless_solid(Pixel::Vapour));
        let Some(PixelRuns(runs)) = remembered else {
            return rasterise(self.grid, domain, liquid, &mut self.pixels, wet);
        };
        for run in runs {
            self.pixels.get_mut(run.clone()).unwrap_or_default().iter_mut().for_each(wet);
        }
    }

    /// Line 1, the convolution step.
    fn convolve(&mut self) {
        self.fourier.forward(&self.pixels, |pixel| f32::from(pixel == Pixel::Liquid), &mut self.spectrum);
        self.spectrum.iter_mut().zip(&self.kernel).for_each(|(entry, factor)| *entry *= factor);
        self.fourier.inverse(&mut self.spectrum, &mut self.psi);
        self.psi.iter_mut().zip(&self.from_solid).for_each(|(psi, fixed)| *psi += fixed);
    }

    /// The search for μ: the threshold with `count` fluid pixels below it.
    fn threshold_for(&mut self, count: usize) -> Option<f32> {
        for window in [NARROW_WINDOW, WIDE_WINDOW, f32::INFINITY] {
            let below = self.gather_candidates(window * self.kernel_mass);
            if below < count && count < below + self.candidates.len() {
                let (lower, &mut first_above, _) =
                    self.candidates.select_nth_unstable_by(count - below, f32::total_cmp);
                self.last_threshold = 0.5 * (first_above + lower.iter().copied().fold(f32::MIN, f32::max));
                return Some(self.last_threshold);
            }
        }
        None
    }

    /// Collects ψ of the fluid pixels within `window` of the last threshold. Returns how many lie below those.
    fn gather_candidates(&mut self, window: f32) -> usize {
        let last = self.last_threshold;
        let is_near = |psi: f32| (psi - last).abs() <= window;
        self.candidates.clear();
        let mut below = 0;
        for (values, pixels) in self.psi.chunks(CHUNK).zip(self.pixels.chunks(CHUNK)) {
            let pairs = values.iter().copied().zip(pixels.iter().map(|&pixel| pixel != Pixel::Solid));
            let are_below = pairs.clone().map(|(psi, is_fluid)| u32::from(is_fluid & (psi - last < -window)));
            below += are_below.sum::<u32>() as usize;
            if values.iter().fold(false, |any, &psi| any | is_near(psi)) {
                self.candidates
                    .extend(pairs.filter(|&(psi, is_fluid)| is_fluid && is_near(psi)).map(|(psi, _)| psi));
            }
        }
        below
    }

    /// Line 2, the thresholding step.
    fn apply(&mut self, threshold: f32) -> PixelRuns {
        for (pixel, &psi) in self.pixels.iter_mut().zip(&self.psi) {
            *pixel = pixel.unless_solid(if psi < threshold { Pixel::Liquid } else { Pixel::Vapour });
        }
        PixelRuns::of_liquid(&self.pixels)
    }

    fn outline(&mut self, threshold: f32, domain: &Domain) -> Option<Shape> {
        let grid = self.grid;
        let mut curves = self.tracer.scan(&mut Thresholded { grid, psi: &self.psi, threshold }, domain);
        curves.retain(|curve| !curve.is_speck(domain, grid.spacing().powi(2)));
        Shape::bounded_by(curves, domain).ok()
    }
}

impl Scheme for Threshold {
    fn advance(&mut self, problem: &Problem, step: &mut StepUnderWay) -> Advanced {
        let (domain, area) = (&problem.domain, problem.keep.pools(&step.bodies).first().map(|pool| pool.due));
        let workspace =
            self.workspace.get_or_insert_with(|| Workspace::new(problem, self.circles, self.resolution));
        let grid = workspace.grid;
        workspace.load(step.memory.liquid_pixels.as_ref(), &step.liquid, domain);
        workspace.convolve();
        let threshold = match area {
            Some(area) => {
                let count = (area * grid.cells_per_length().powi(2)).round() as usize;
                workspace.threshold_for(count).ok_or(Stop::LostInterface)?
            }
            None => -workspace.kernel_mass,
        };
        step.memory.liquid_pixels = Some(workspace.apply(threshold));

        let outline = workspace.outline(threshold, domain).ok_or(Stop::LostInterface)?;
        // The contour must lie within a cell of the pixels that it stands for.
        if area.is_some_and(|area| (outline.area() - area).abs() >= outline.perimeter() * grid.spacing()) {
            return Err(Stop::LostInterface);
        }
        let next = Liquid::following(&step.bodies, step.liquid.curves(), outline, domain);
        let next = problem.keep.restore(next, domain).or(Err(Stop::LostInterface))?;
        step.remaining = 0.0;
        let reach = support(self.circles, self.resolution.kernel_scale()) as f64;
        watch::move_on(
            problem,
            step,
            next,
            Sight { cell: grid.spacing(), reach, accuracy: reach, resolved: Texture::Smooth },
        );
        if step.findings.at_rest {
            step.findings.doubt(Doubt::HeldByPixels);
        }
        Ok(())
    }

    fn doubts(&self, problem: &Problem, liquid: &Shape, bodies: &Bodies) -> Vec<Doubt> {
        watch::survey(problem, liquid, bodies, self.resolution.cell(), Texture::Smooth)
    }

    fn bytes_needed(&self, problem: &Problem) -> f64 {
        let support = support(self.circles, self.resolution.kernel_scale());
        BYTES_PER_PIXEL * padded_grid(&problem.domain, self.resolution, support).node_count() as f64
    }

    fn angle_window(&self, _: &Shape) -> f64 {
        self.resolution.angle_window()
    }

    fn kernel(&self, problem: &Problem) -> Vec<Shell> {
        self.circles.shells(&problem.vl, self.resolution.kernel_scale(), |_| 180)
    }
}
