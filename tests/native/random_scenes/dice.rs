//! Seeded choices for a generator that is written step by step.

use std::ops::Range;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub struct Dice(TestRng);

impl Dice {
    /// Each case has a stream of its own, so that it can be run alone.
    pub fn new(seed: u64, case: u64) -> Self {
        let bytes = [seed, case, 0, 0].map(u64::to_le_bytes).concat();
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &bytes))
    }

    /// With four decimals, so that a failing scene is short, and edges sometimes meet exactly.
    pub fn number(&mut self, range: Range<f64>) -> f64 {
        (self.0.random_range(range) * 1e4).round() / 1e4
    }

    pub fn count(&mut self, range: Range<usize>) -> usize {
        self.0.random_range(range)
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.0.random_bool(probability)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.count(0..choices.len())]
    }
}
