//! Symmetric positive definite tridiagonal systems, which may be cyclic.

pub struct Tridiagonal {
    pub diagonal: Vec<f64>,
    /// Entry k couples unknowns k and k + 1; the last couples the last and the first.
    pub beside: Vec<f64>,
}

impl Tridiagonal {
    /// Thomas's algorithm, with the corners put back by the Sherman–Morrison formula. Needs three unknowns or more.
    pub fn solve<const N: usize>(mut self, sides: [&[f64]; N]) -> [Vec<f64>; N] {
        let last = self.diagonal.len() - 1;
        // The matrix is T − v·vᵀ/d, with T tridiagonal, d the first diagonal entry and v = (d, 0, …, −corner).
        let (first, corner) = (self.diagonal[0], self.beside[last]);
        self.diagonal[0] += first;
        self.diagonal[last] += corner * corner / first;
        let mut inverse_pivots = vec![1.0 / self.diagonal[0]];
        for k in 0..last {
            inverse_pivots
                .push(1.0 / (self.diagonal[k + 1] - self.beside[k] * self.beside[k] * inverse_pivots[k]));
        }
        let thomas = |mut x: Vec<f64>| {
            for k in 0..last {
                x[k + 1] -= self.beside[k] * inverse_pivots[k] * x[k];
            }
            x[last] *= inverse_pivots[last];
            for k in (0..last).rev() {
                x[k] = (x[k] - self.beside[k] * x[k + 1]) * inverse_pivots[k];
            }
            x
        };
        let mut v = vec![0.0; last + 1];
        (v[0], v[last]) = (first, -corner);
        let response = thomas(v);
        let against_v = |x: &[f64]| x[0] - corner / first * x[last];
        sides.map(|side| {
            let x = thomas(side.to_vec());
            let share = against_v(&x) / (1.0 - against_v(&response));
            x.iter().zip(&response).map(|(x, response)| x + share * response).collect()
        })
    }
}

#[test]
fn solves_a_cyclic_system() {
    let (diagonal, beside, side) = ([4.0, 5.0, 3.0, 6.0], [-1.0, 2.0, -0.5, 1.5], [1.0, -2.0, 3.0, 0.5]);
    let [x] = Tridiagonal { diagonal: diagonal.into(), beside: beside.into() }.solve([&side]);
    for k in 0..4 {
        let product = beside[(k + 3) % 4] * x[(k + 3) % 4] + diagonal[k] * x[k] + beside[k] * x[(k + 1) % 4];
        assert!((product - side[k]).abs() < 1e-12);
    }
}
