//! The native FFT: whatever RustFFT's planner finds quickest on this processor.

use std::sync::Arc;

use rustfft::num_complex::Complex32;
use rustfft::{Fft, FftDirection, FftPlanner};

/// Transforms of one length and direction.
pub struct Plan {
    fft: Arc<dyn Fft<f32>>,
    scratch: Vec<Complex32>,
}

impl Plan {
    pub fn new(length: usize, direction: FftDirection) -> Self {
        let fft = FftPlanner::new().plan_fft(length, direction);
        Self { scratch: vec![Complex32::ZERO; fft.get_inplace_scratch_len()], fft }
    }

    /// Transforms each of the series that lie end to end in `all`.
    pub fn transform(&mut self, all: &mut [Complex32]) {
        self.fft.process_with_scratch(all, &mut self.scratch);
    }
}
