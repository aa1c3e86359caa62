//! Periodic convolution by FFT, in single precision, with the smooth kernels of threshold dynamics.
//!
//! Two real rows a and b are transformed at once, as z = a + ib. Their spectra are the even and odd parts
//! of Z: A(k) = (Z(k) + Z*(−k))/2 and B(k) = (Z(k) − Z*(−k))/2i.

#[cfg(any(target_arch = "wasm32", test))]
mod lanes;
#[cfg(not(target_arch = "wasm32"))]
mod planned;

use std::f64::consts::PI;

#[cfg(target_arch = "wasm32")]
use lanes::Plan;
#[cfg(not(target_arch = "wasm32"))]
use planned::Plan;
use rustfft::FftDirection;
use rustfft::num_complex::Complex32;

use crate::geometry::Vec2;
use crate::physics::{Circles, Interface};

/// Rows are transposed this many at a time, which uses whole cache lines. It is even.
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
    rows_forward: Plan,
    rows_inverse: Plan,
    columns_forward: Plan,
    columns_inverse: Plan,
    /// A batch of rows, two to each of its own.
    pairs: Vec<Complex32>,
}

impl Fourier {
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            rows_forward: Plan::new(width, FftDirection::Forward),
            rows_inverse: Plan::new(width, FftDirection::Inverse),
            columns_forward: Plan::new(height, FftDirection::Forward),
            columns_inverse: Plan::new(height, FftDirection::Inverse),
            pairs: vec![Complex32::ZERO; BATCH / 2 * width],
        }
    }

    /// Transforms `image`, whose pixels are given row by row and read through `value`.
    pub fn forward<T: Copy>(&mut self, image: &[T], value: impl Fn(T) -> f32, spectrum: &mut Spectrum) {
        let width = self.width;
        spectrum.resize((width / 2 + 1) * self.height, Complex32::ZERO);
        for (index, rows) in image.chunks(BATCH * width).enumerate() {
            for (two_rows, pair) in rows.chunks(2 * width).zip(self.pairs.chunks_exact_mut(width)) {
                // An odd last row is paired with itself.
                let (first, second) = (&two_rows[..width], &two_rows[two_rows.len() - width..]);
                for (entry, (&a, &b)) in pair.iter_mut().zip(first.iter().zip(second)) {
                    *entry = Complex32::new(0.5 * value(a), 0.5 * value(b));
                }
            }
            self.rows_forward.transform(&mut self.pairs[..rows.len().div_ceil(2 * width) * width]);
            self.unpair_into(spectrum, index * BATCH);
        }
        self.columns_forward.transform(spectrum);
    }

    /// Writes the spectra of the batch that starts at `first_row`. Its pairs were halved.
    fn unpair_into(&self, spectrum: &mut Spectrum, first_row: usize) {
        for (frequency, column) in spectrum.chunks_exact_mut(self.height).enumerate() {
            let opposite = if frequency == 0 { 0 } else { self.width - frequency };
            let mut pairs = self.pairs.chunks_exact(self.width);
            let (twos, odd) = column[first_row..].as_chunks_mut();
            for (two, pair) in twos.iter_mut().zip(&mut pairs) {
                let (z, mirrored) = (pair[frequency], pair[opposite].conj());
                *two = [z + mirrored, Complex32::new(z.im - mirrored.im, mirrored.re - z.re)];
            }
            if let ([last], Some(pair)) = (odd, pairs.next()) {
                *last = pair[frequency] + pair[opposite].conj();
            }
        }
    }

    /// Transforms back, without dividing by the size. `spectrum` is used up.
    pub fn inverse(&mut self, spectrum: &mut Spectrum, image: &mut [f32]) {
        let width = self.width;
        self.columns_inverse.transform(spectrum);
        for (index, rows) in image.chunks_mut(BATCH * width).enumerate() {
            self.pair_from(spectrum, index * BATCH);
            self.rows_inverse.transform(&mut self.pairs[..rows.len().div_ceil(2 * width) * width]);
            for (two_rows, pair) in rows.chunks_mut(2 * width).zip(self.pairs.chunks_exact(width)) {
                let (first, second) = two_rows.split_at_mut(width);
                first.iter_mut().zip(pair).for_each(|(pixel, entry)| *pixel = entry.re);
                second.iter_mut().zip(pair).for_each(|(pixel, entry)| *pixel = entry.im);
            }
        }
    }

    /// Reads the spectra of the batch that starts at `first_row`.
    fn pair_from(&mut self, spectrum: &Spectrum, first_row: usize) {
        for (frequency, column) in spectrum.chunks_exact(self.height).enumerate() {
            let opposite = if frequency == 0 { 0 } else { self.width - frequency };
            let mut pairs = self.pairs.chunks_exact_mut(self.width);
            let (twos, odd) = column[first_row..].as_chunks();
            for ([a, b], pair) in twos.iter().zip(&mut pairs) {
                pair[opposite] = Complex32::new(a.re + b.im, b.re - a.im);
                pair[frequency] = Complex32::new(a.re - b.im, b.re + a.im);
            }
            if let ([last], Some(pair)) = (odd, pairs.next()) {
                (pair[opposite], pair[frequency]) = (last.conj(), *last);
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
