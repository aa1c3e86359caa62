//! The page's FFT: a few of RustFFT's plain algorithms, run on four transforms at once, one in each SIMD lane.
//!
//! RustFFT's planner would bring in every algorithm that it has, which is about 55 kB more to load.

use std::ops::{Add, Div, Mul, Neg, Rem, Sub};
use std::sync::Arc;

use glam::Vec4;
use rustfft::algorithm::butterflies::{
    Butterfly2, Butterfly3, Butterfly4, Butterfly5, Butterfly6, Butterfly7, Butterfly8, Butterfly9,
    Butterfly11, Butterfly16,
};
use rustfft::algorithm::{BluesteinsAlgorithm, Dft, MixedRadix, MixedRadixSmall, RadersAlgorithm};
use rustfft::num_complex::{Complex, Complex32};
use rustfft::num_traits::{FromPrimitive, Num, One, Signed, Zero};
use rustfft::{Fft, FftDirection};

const LANES: usize = 4;
const LARGEST_PRIME_BUTTERFLY: usize = 11;

/// Transforms of one length and direction.
pub struct Plan {
    fft: Arc<dyn Fft<Lanes>>,
    gathered: Vec<Complex<Lanes>>,
    scratch: Vec<Complex<Lanes>>,
}

impl Plan {
    pub fn new(length: usize, direction: FftDirection) -> Self {
        let fft = algorithm(length, direction);
        let zeros = |count| vec![Complex::zero(); count];
        Self { gathered: zeros(length), scratch: zeros(fft.get_inplace_scratch_len()), fft }
    }

    /// Transforms each of the series that lie end to end in `all`.
    pub fn transform(&mut self, all: &mut [Complex32]) {
        let length = self.gathered.len();
        for group in all.chunks_mut(LANES * length) {
            // The lanes that a short group leaves over repeat its last series.
            let starts = [0, 1, 2, 3].map(|lane| (lane * length).min(group.len() - length));
            let [a, b, c, d] = starts.map(|start| &group[start..][..length]);
            for (entry, (((a, b), c), d)) in self.gathered.iter_mut().zip(a.iter().zip(b).zip(c).zip(d)) {
                entry.re = Lanes(Vec4::new(a.re, b.re, c.re, d.re));
                entry.im = Lanes(Vec4::new(a.im, b.im, c.im, d.im));
            }
            self.fft.process_with_scratch(&mut self.gathered, &mut self.scratch);
            for (lane, series) in (0..LANES).zip(group.chunks_exact_mut(length)) {
                for (value, entry) in series.iter_mut().zip(&self.gathered) {
                    *value = Complex32::new(entry.re.0.as_ref()[lane], entry.im.0.as_ref()[lane]);
                }
            }
        }
    }
}

fn algorithm(length: usize, direction: FftDirection) -> Arc<dyn Fft<Lanes>> {
    let inner = |length| algorithm(length, direction);
    match length {
        0 | 1 => Arc::new(Dft::new(length, direction)),
        2 => Arc::new(Butterfly2::new(direction)),
        3 => Arc::new(Butterfly3::new(direction)),
        4 => Arc::new(Butterfly4::new(direction)),
        5 => Arc::new(Butterfly5::new(direction)),
        6 => Arc::new(Butterfly6::new(direction)),
        7 => Arc::new(Butterfly7::new(direction)),
        8 => Arc::new(Butterfly8::new(direction)),
        9 => Arc::new(Butterfly9::new(direction)),
        11 => Arc::new(Butterfly11::new(direction)),
        16 => Arc::new(Butterfly16::new(direction)),
        _ => match factor_of(length) {
            Some(factor) if is_smooth(length) => {
                Arc::new(MixedRadixSmall::new(inner(factor), inner(length / factor)))
            }
            Some(factor) => Arc::new(MixedRadix::new(inner(factor), inner(length / factor))),
            // Rader's algorithm would double the work at each prime of a chain such as 47, 23, 11.
            None if is_smooth(length - 1) => Arc::new(RadersAlgorithm::new(inner(length - 1))),
            None => Arc::new(BluesteinsAlgorithm::new(length, inner(padded(2 * length - 1)))),
        },
    }
}

/// One that has a butterfly of its own if there is one, and the largest such. `None` for a prime.
fn factor_of(length: usize) -> Option<usize> {
    [16, 11, 9, 8, 7, 6, 5, 4, 3]
        .into_iter()
        .chain(2..=length.isqrt())
        .find(|&factor| factor < length && length.is_multiple_of(factor))
}

/// Whether butterflies alone make it up.
fn is_smooth(length: usize) -> bool {
    length <= LARGEST_PRIME_BUTTERFLY
        || factor_of(length).is_some_and(|factor| is_smooth(factor) && is_smooth(length / factor))
}

/// The next length that is a power of two times 1, 3 or 5.
fn padded(least: usize) -> usize {
    let [one, three, five] = [1, 3, 5].map(|odd| odd * least.div_ceil(odd).next_power_of_two());
    one.min(three).min(five)
}

/// Four numbers that RustFFT takes for one.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Lanes(Vec4);

macro_rules! lane_by_lane {
    ($($operator:ident::$method:ident),+) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )+};
}

lane_by_lane!(Add::add, Sub::sub, Mul::mul, Div::div, Rem::rem);

impl Neg for Lanes {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for Lanes {
    fn zero() -> Self {
        Self(Vec4::ZERO)
    }

    fn is_zero(&self) -> bool {
        self.0 == Vec4::ZERO
    }
}

impl One for Lanes {
    fn one() -> Self {
        Self(Vec4::ONE)
    }
}

impl FromPrimitive for Lanes {
    fn from_i64(number: i64) -> Option<Self> {
        Self::from_f64(number as f64)
    }

    fn from_u64(number: u64) -> Option<Self> {
        Self::from_f64(number as f64)
    }

    fn from_f64(number: f64) -> Option<Self> {
        Some(Self(Vec4::splat(number as f32)))
    }
}

// RustFFT asks for the next two traits, and calls neither.

impl Num for Lanes {
    type FromStrRadixErr = <f32 as Num>::FromStrRadixErr;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        f32::from_str_radix(text, radix).map(|number| Self(Vec4::splat(number)))
    }
}

impl Signed for Lanes {
    fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    fn abs_sub(&self, other: &Self) -> Self {
        Self((self.0 - other.0).max(Vec4::ZERO))
    }

    fn signum(&self) -> Self {
        Self(self.0.signum())
    }

    fn is_positive(&self) -> bool {
        self.0.min_element() > 0.0
    }

    fn is_negative(&self) -> bool {
        self.0.max_element() < 0.0
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[test]
fn every_length_matches_the_planned_transform() {
    for length in (1..=200).chain([400, 529, 800, 1439, 2048, 3200]) {
        for direction in [FftDirection::Forward, FftDirection::Inverse] {
            let count = 1 + length % 9;
            let entry = |index: usize| Complex32::new((index * index % 11) as f32, (index % 7) as f32);
            let mut found: Vec<Complex32> = (0..count * length).map(entry).collect();
            let mut expected = found.clone();
            Plan::new(length, direction).transform(&mut found);
            super::planned::Plan::new(length, direction).transform(&mut expected);
            for (found, expected) in found.iter().zip(&expected) {
                let error = (found - expected).norm();
                assert!(error < 1e-5 * length as f32, "length {length}: {found} for {expected}");
            }
        }
    }
}
