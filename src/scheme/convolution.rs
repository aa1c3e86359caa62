//! Periodic convolution by FFT, in single precision, with the smooth kernels of threshold dynamics.
//!
//! The two-dimensional transform is by rows and then columns: a real FFT of each row, and a complex FFT of each
//! column of the result.

use std::f64::consts::PI;
use std::sync::Arc;

use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};
use rustfft::num_complex::Complex32;
use rustfft::{Fft, FftPlanner};

use crate::geometry::Vec2;
use crate::physics::{Circles, Interface};

/// Rows are transposed this many at a time, which uses whole cache lines.
const BATCH: usize = 16;
/// Beyond this many times its circle's radius, a bump is below 1e-5 of its peak.
const SUPPORT: f64 = 3.2;

/// Column by column, for the non-negative frequencies along a row.
pub type Spectrum = Vec<Complex32>;

/// The radius in cells within which a kernel on these circles has all its mass.
pub fn support(circles: Circles, scale: f64) -> usize {
    (SUPPORT * circles.outer_radius() * scale).ceil() as usize
}

pub struct Fourier {
    width: usize,
    height: usize,
    rows_forward: Arc<dyn RealToComplex<f32>>,
    rows_inverse: Arc<dyn ComplexToReal<f32>>,
    columns_forward: Arc<dyn Fft<f32>>,
    columns_inverse: Arc<dyn Fft<f32>>,
    row: Vec<f32>,
    /// The spectra of a batch of rows.
    batch: Vec<Vec<Complex32>>,
    scratch: Vec<Complex32>,
}

impl Fourier {
    pub fn new(width: usize, height: usize) -> Self {
        let (mut real, mut complex) = (RealFftPlanner::new(), FftPlanner::new());
        let (rows_forward, rows_inverse) = (real.plan_fft_forward(width), real.plan_fft_inverse(width));
        let columns_forward = complex.plan_fft_forward(height);
        let columns_inverse = complex.plan_fft_inverse(height);
        let for_rows = rows_forward.get_scratch_len().max(rows_inverse.get_scratch_len());
        let for_columns =
            columns_forward.get_inplace_scratch_len().max(columns_inverse.get_inplace_scratch_len());
        Self {
            width,
            height,
            row: rows_forward.make_input_vec(),
            batch: vec![rows_forward.make_output_vec(); BATCH],
            scratch: vec![Complex32::ZERO; for_rows.max(for_columns)],
            rows_forward,
            rows_inverse,
            columns_forward,
            columns_inverse,
        }
    }

    /// Transforms `image`, whose pixels are given row by row and read through `value`.
    pub fn forward<T: Copy>(&mut self, image: &[T], value: impl Fn(T) -> f32, spectrum: &mut Spectrum) {
        spectrum.resize(self.rows_forward.complex_len() * self.height, Complex32::ZERO);
        for (index, rows) in image.chunks(BATCH * self.width).enumerate() {
            for (pixels, row_spectrum) in rows.chunks_exact(self.width).zip(&mut self.batch) {
                self.row.iter_mut().zip(pixels).for_each(|(entry, &pixel)| *entry = value(pixel));
                // Most rows hold no liquid.
                if self.row.iter().fold(true, |is_blank, &entry| is_blank & (entry == 0.0)) {
                    row_spectrum.fill(Complex32::ZERO);
                    continue;
                }
                self.rows_forward
                    .process_with_scratch(&mut self.row, row_spectrum, &mut self.scratch)
                    .expect("the buffers were made for this plan");
            }
            for (frequency, column) in spectrum.chunks_exact_mut(self.height).enumerate() {
                for (entry, row_spectrum) in column[index * BATCH..].iter_mut().zip(&self.batch) {
                    *entry = row_spectrum[frequency];
                }
            }
        }
        self.columns_forward.process_with_scratch(spectrum, &mut self.scratch);
    }

    /// Transforms back, without dividing by the size. `spectrum` is used up.
    pub fn inverse(&mut self, spectrum: &mut Spectrum, image: &mut [f32]) {
        self.columns_inverse.process_with_scratch(spectrum, &mut self.scratch);
        for (index, rows) in image.chunks_mut(BATCH * self.width).enumerate() {
            for (frequency, column) in spectrum.chunks_exact(self.height).enumerate() {
                for (entry, row_spectrum) in column[index * BATCH..].iter().zip(&mut self.batch) {
                    row_spectrum[frequency] = *entry;
                }
            }
            for (pixels, row_spectrum) in rows.chunks_exact_mut(self.width).zip(&mut self.batch) {
                // The mean and the Nyquist term of a real row are real, and realfft refuses even rounding in them.
                row_spectrum[0].im = 0.0;
                if self.width.is_multiple_of(2) {
                    row_spectrum[self.width / 2].im = 0.0;
                }
                self.rows_inverse
                    .process_with_scratch(row_spectrum, pixels, &mut self.scratch)
                    .expect("the buffers were made for this plan");
            }
        }
    }

    /// The factors that convolve a spectrum with an interface's kernel, and divide by the size.
    /// All kernels are in units of `mobility`.
    pub fn kernel(&mut self, circles: Circles, interface: &Interface, scale: f64, mobility: f64) -> Vec<f32> {
        let reach = support(circles, scale) as i64;
        let mut image = vec![0.0_f32; self.width * self.height];
        for row in -reach..=reach {
            let row_start = row.rem_euclid(self.height as i64) as usize * self.width;
            for column in -reach..=reach {
                let value = smeared_kernel(circles, interface, scale, Vec2::new(column as f64, row as f64));
                image[row_start + column.rem_euclid(self.width as i64) as usize] += (mobility * value) as f32;
            }
        }
        let mut spectrum = Spectrum::new();
        self.forward(&image, |pixel| pixel, &mut spectrum);
        // The kernel is even, so its spectrum is real.
        spectrum.iter().map(|entry| entry.re / image.len() as f32).collect()
    }
}

/// The kernel on `circles` at an offset in cells, with each circle smeared along its radius r into the bump
/// ρ²·exp(−3ρ²/2r²). That is smooth and positive, and keeps the two moments that fix σ and m.
fn smeared_kernel(circles: Circles, interface: &Interface, scale: f64, offset: Vec2) -> f64 {
    let mut value = 0.0;
    for circle in circles.each() {
        let width = circle.radius * scale / 1.5_f64.sqrt();
        let square = offset.length_squared() / (width * width);
        let density = circle.density(interface, offset.angle());
        value += density * 4.0 / (PI.sqrt() * width) * square * (-square).exp();
    }
    value
}

#[cfg(test)]
#[test]
fn a_transform_matches_its_definition_and_comes_back_at_odd_and_even_sizes() {
    for (width, height) in [(6, 4), (5, 3), (8, 17), (7, 35), (4, 32)] {
        let image: Vec<f32> = (0..width * height).map(|index| (index * index % 11) as f32).collect();
        let mut fourier = Fourier::new(width, height);
        let mut spectrum = Spectrum::new();
        fourier.forward(&image, |pixel| pixel, &mut spectrum);
        for (place, entry) in spectrum.iter().enumerate() {
            let term = |(index, &pixel): (usize, &f32)| {
                let across = (place / height * index % width) as f32 / width as f32;
                let up = (place % height * (index / width) % height) as f32 / height as f32;
                Complex32::from_polar(pixel, -std::f32::consts::TAU * (across + up))
            };
            let expected: Complex32 = image.iter().enumerate().map(term).sum();
            assert!((entry - expected).norm() < 1e-3, "{width} by {height}: {entry} for {expected}");
        }
        let mut back = vec![0.0; image.len()];
        fourier.inverse(&mut spectrum, &mut back);
        for (pixel, original) in back.iter().zip(&image) {
            assert!((pixel / image.len() as f32 - original).abs() < 1e-5, "{width} by {height}");
        }
    }
}
