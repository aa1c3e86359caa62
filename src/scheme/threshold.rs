//! Algorithm 2 of Guo and Esedoğlu: threshold dynamics on the grid's pixels.
//!
//! ```text
//! ψ = K_VL ∗ (1_{not S} − 2·1_L) + (K_LS − K_VS) ∗ 1_S        L ← { x ∉ S : ψ(x) + μ ≤ 0 }
//! ```
//!
//! The state is the set of pixels, so an interface that would move less than half a cell stays put.
//! The outline is the contour ψ + μ = 0, which is reported but never fed back.

use super::convolution::{Fourier, Spectrum, support};
use super::filter::without_specks;
use super::{Resolution, Scheme};
use crate::error::{Error, Result};
use crate::geometry::{Field, Grid, Node, Shape, Tracer};
use crate::physics::{Circles, Model, Ring};

#[derive(Clone, Copy, PartialEq)]
enum Pixel {
    Vapour,
    Liquid,
    Solid,
}

pub struct Threshold {
    circles: Circles,
    resolution: Resolution,
    pixels: Option<Pixels>,
    is_stale: bool,
}

struct Pixels {
    grid: Grid,
    phases: Vec<Pixel>,
    fourier: Fourier,
    /// The spectrum of −2·K_VL.
    kernel: Vec<f32>,
    /// The part of ψ that the solid gives, less a constant.
    fixed: Vec<f32>,
    spectrum: Spectrum,
    psi: Vec<f32>,
    candidates: Vec<f32>,
    /// The last −μ, and how far the next is first sought from it.
    level: (f32, f32),
    tracer: Tracer,
}

impl Threshold {
    pub fn new(circles: Circles, resolution: Resolution) -> Self {
        Self { circles, resolution, pixels: None, is_stale: true }
    }
}

/// Calls `visit` with each pixel that lies in `shape`.
fn rasterise(grid: Grid, model: &Model, shape: &Shape, pixels: &mut [Pixel], visit: impl Fn(&mut Pixel)) {
    let mut field = Field::new(grid);
    field.rebuild_from(shape, model.solid(), 0.0);
    for (row, values) in pixels.chunks_exact_mut(grid.size).zip(field.values().chunks_exact(field.stride())) {
        row.iter_mut()
            .zip(values)
            .filter(|(_, value)| value.is_sign_positive())
            .for_each(|(pixel, _)| visit(pixel));
    }
}

/// Enough padding that no kernel sees through the solid, and a height that the FFT is quick for.
fn padded_grid(size: usize, model: &Model, support: usize) -> Grid {
    let Some(solid) = model.solid() else { return Grid { size, pad: 0 } };
    let least = (support.saturating_sub((solid.floor.lowest * size as f64) as usize) / 2).max(3);
    let rough_part = |rows: usize| {
        [2, 3, 5].iter().fold(rows, |rest, &prime| {
            std::iter::successors(Some(rest), |rest| (rest % prime == 0).then(|| rest / prime))
                .last()
                .unwrap_or(rest)
        })
    };
    Grid {
        size,
        pad: (least..least + size / 16 + 8).min_by_key(|pad| rough_part(size + 2 * pad)).unwrap_or(least),
    }
}

impl Pixels {
    fn new(model: &Model, circles: &Circles, resolution: Resolution) -> Self {
        let grid = padded_grid(resolution.grid, model, support(circles, resolution.scale()));
        let mut fourier = Fourier::new(grid.size, grid.rows());
        let mut phases = vec![Pixel::Solid; grid.size * grid.rows()];
        rasterise(grid, model, &Shape::everywhere(model.solid()), &mut phases, |pixel| {
            *pixel = Pixel::Vapour
        });

        let mut spectrum = Spectrum::new();
        fourier.forward(&phases, |pixel| f32::from(pixel == Pixel::Solid), &mut spectrum);
        let mut kernel = Vec::new();
        let mut combined = vec![0.0; spectrum.len()];
        for (interface, sign) in [(&model.ls, 1.0), (&model.vs, -1.0), (&model.vl, -1.0)] {
            kernel = fourier.kernel(circles, interface, resolution.scale(), model.vl.at(0.0).mobility);
            combined.iter_mut().zip(&kernel).for_each(|(sum, factor)| *sum += sign * factor);
        }
        spectrum.iter_mut().zip(combined).for_each(|(entry, factor)| *entry *= factor);
        let mut fixed = vec![0.0; phases.len()];
        fourier.inverse(&mut spectrum, &mut fixed);
        kernel.iter_mut().for_each(|factor| *factor *= -2.0);
        let psi = vec![0.0; phases.len()];
        Self {
            grid,
            phases,
            fourier,
            kernel,
            fixed,
            spectrum,
            psi,
            candidates: Vec::new(),
            level: (0.0, 1.0),
            tracer: Tracer::new(grid),
        }
    }

    fn convolve(&mut self) {
        self.fourier.forward(&self.phases, |pixel| f32::from(pixel == Pixel::Liquid), &mut self.spectrum);
        self.spectrum.iter_mut().zip(&self.kernel).for_each(|(entry, factor)| *entry *= factor);
        self.fourier.inverse(&mut self.spectrum, &mut self.psi);
        self.psi.iter_mut().zip(&self.fixed).for_each(|(psi, fixed)| *psi += fixed);
    }

    /// The level with `count` fluid pixels below it. Only those near the last level are ranked, if they suffice.
    fn select(&mut self, count: usize) -> Option<f32> {
        let (last, width) = self.level;
        for width in [width, 30.0 * width, f32::INFINITY] {
            self.candidates.clear();
            let mut below = 0;
            for (psi, phases) in self.psi.chunks(64).zip(self.phases.chunks(64)) {
                let fluid = || psi.iter().zip(phases).map(|(&psi, &phase)| (psi, phase != Pixel::Solid));
                below += fluid()
                    .map(|(psi, is_fluid)| u32::from(is_fluid & (psi - last < -width)))
                    .sum::<u32>() as usize;
                if psi.iter().fold(false, |any, psi| any | ((psi - last).abs() <= width)) {
                    self.candidates.extend(
                        fluid()
                            .filter(|&(psi, is_fluid)| is_fluid && (psi - last).abs() <= width)
                            .map(|pair| pair.0),
                    );
                }
            }
            if below < count && count < below + self.candidates.len() {
                let (lower, &mut first_above, _) =
                    self.candidates.select_nth_unstable_by(count - below, f32::total_cmp);
                let level = 0.5 * (first_above + lower.iter().copied().fold(f32::MIN, f32::max));
                self.level = (level, 0.01 * self.kernel[0].abs() * self.psi.len() as f32);
                return Some(level);
            }
        }
        None
    }
}

impl Scheme for Threshold {
    fn advance(&mut self, model: &Model, liquid: &Shape, area: f64) -> Result<Shape> {
        let pixels = self.pixels.get_or_insert_with(|| Pixels::new(model, &self.circles, self.resolution));
        let (grid, solid) = (pixels.grid, model.solid());
        if std::mem::replace(&mut self.is_stale, true) {
            pixels
                .phases
                .iter_mut()
                .filter(|pixel| **pixel == Pixel::Liquid)
                .for_each(|pixel| *pixel = Pixel::Vapour);
            rasterise(grid, model, liquid, &mut pixels.phases, |pixel| {
                *pixel = if *pixel == Pixel::Solid { *pixel } else { Pixel::Liquid }
            });
        }
        pixels.convolve();
        let lost = || {
            Error::stopped("threshold dynamics has lost the interface; use a finer grid or a smaller step")
        };
        let level =
            pixels.select((area * (grid.size * grid.size) as f64).round() as usize).ok_or_else(lost)?;
        for (pixel, &psi) in pixels.phases.iter_mut().zip(&pixels.psi) {
            let fluid = if psi < level { Pixel::Liquid } else { Pixel::Vapour };
            *pixel = if *pixel == Pixel::Solid { Pixel::Solid } else { fluid };
        }
        pixels.tracer.scan(&mut |node: Node| level - pixels.psi[grid.index(node)], solid);
        let outline = Shape::new(without_specks(pixels.tracer.finish(), grid, solid), solid, false);
        let is_near = |shape: &Shape| (shape.area() - area).abs() < shape.perimeter() * grid.spacing();
        let outline =
            outline.filter(is_near).and_then(|shape| shape.with_area(area, solid)).ok_or_else(lost)?;
        self.is_stale = false;
        Ok(outline)
    }

    fn forget(&mut self) {
        self.is_stale = true;
    }

    fn angle_window(&self, _: &Shape) -> f64 {
        self.resolution.angle_window()
    }

    fn kernel(&self, model: &Model) -> Vec<Ring> {
        self.circles.rings(&model.vl, self.resolution.scale(), |_| 180)
    }
}
