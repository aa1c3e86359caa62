//! Polynomials fitted by weighted least squares, by way of Forsythe's orthogonal polynomials.

/// A value that is known at `x`.
#[derive(Clone, Copy)]
pub struct Sample {
    pub x: f64,
    pub value: f64,
    pub weight: f64,
}

/// The value at `x` of the polynomial of this degree that fits best. There must be more samples than the degree.
pub fn fitted_value(samples: &[Sample], degree: usize, x: f64) -> f64 {
    // Each polynomial is held as its values at the samples, and lastly at `x`.
    let places: Vec<f64> = samples.iter().map(|sample| sample.x).chain([x]).collect();
    let product = |a: &[f64], b: &[f64]| -> f64 {
        samples.iter().enumerate().map(|(k, sample)| sample.weight * a[k] * b[k]).sum()
    };
    let values: Vec<f64> = samples.iter().map(|sample| sample.value).collect();
    let mut basis = vec![vec![1.0; places.len()]];
    for last in 0..degree {
        let mut next: Vec<f64> = basis[last].iter().zip(&places).map(|(value, x)| value * x).collect();
        for earlier in &basis {
            let share = product(&next, earlier) / product(earlier, earlier);
            next.iter_mut().zip(earlier).for_each(|(value, part)| *value -= share * part);
        }
        basis.push(next);
    }
    basis.iter().map(|term| term[samples.len()] * product(&values, term) / product(term, term)).sum()
}

#[test]
fn a_parabola_is_found_again_and_a_constant_is_the_weighted_mean() {
    let samples = [(1.0, 1.0), (2.0, 3.0), (4.0, 2.0), (5.0, 2.0)].map(|(x, weight)| Sample {
        x,
        value: 7.0 - x + 2.0 * x * x,
        weight,
    });
    assert!((fitted_value(&samples, 2, -1.0) - 10.0).abs() < 1e-12);
    assert!((fitted_value(&samples[..2], 0, 9.0) - 11.75).abs() < 1e-12);
}
