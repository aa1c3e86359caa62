//! Symmetric positive definite tridiagonal systems, which may be cyclic.
//!
//! The matrix is T − v·vᵀ/d, with T tridiagonal, d the first diagonal entry and v = (d, 0, …, −corner).
//! Thomas's algorithm solves T, and the Sherman–Morrison formula puts the corners back.

#[derive(Clone)]
pub struct Tridiagonal {
    /// At least three.
    pub diagonal: Vec<f64>,
    /// Entry k couples unknowns k and k + 1; the last, the corner, couples the last and the first.
    pub beside: Vec<f64>,
}

pub struct Factors {
    beside: Vec<f64>,
    /// Of T.
    inverse_pivots: Vec<f64>,
    /// corner/d.
    corner_ratio: f64,
    /// T⁻¹·v.
    response_to_v: Vec<f64>,
}

impl Tridiagonal {
    pub fn factorise(self) -> Factors {
        let Self { diagonal: mut pivots, beside } = self;
        let last = pivots.len() - 1;
        let (first, corner) = (pivots[0], beside[last]);
        pivots[0] += first;
        pivots[last] += corner * corner / first;
        // Each diagonal entry in turn becomes the inverse of its pivot.
        pivots[0] = 1.0 / pivots[0];
        for k in 0..last {
            pivots[k + 1] = 1.0 / (pivots[k + 1] - beside[k] * beside[k] * pivots[k]);
        }
        let mut v = vec![0.0; last + 1];
        v[0] = first;
        v[last] = -corner;
        let factors = Factors {
            beside,
            inverse_pivots: pivots,
            corner_ratio: corner / first,
            response_to_v: Vec::new(),
        };
        Factors { response_to_v: factors.thomas(v), ..factors }
    }
}

impl Factors {
    /// T⁻¹·x.
    fn thomas(&self, mut x: Vec<f64>) -> Vec<f64> {
        let last = x.len() - 1;
        let (beside, inverse_pivots) = (&self.beside[..=last], &self.inverse_pivots[..=last]);
        for k in 0..last {
            x[k + 1] -= beside[k] * inverse_pivots[k] * x[k];
        }
        x[last] *= inverse_pivots[last];
        for k in (0..last).rev() {
            x[k] = (x[k] - beside[k] * x[k + 1]) * inverse_pivots[k];
        }
        x
    }

    /// v·x/d.
    fn along_v(&self, x: &[f64]) -> f64 {
        x[0] - self.corner_ratio * x[x.len() - 1]
    }

    pub fn solve(&self, right_side: &[f64]) -> Vec<f64> {
        let mut x = self.thomas(right_side.to_vec());
        let share = self.along_v(&x) / (1.0 - self.along_v(&self.response_to_v));
        for (x, response) in x.iter_mut().zip(&self.response_to_v) {
            *x += share * response;
        }
        x
    }
}

#[test]
fn solves_a_cyclic_system() {
    let (diagonal, beside, side) = ([4.0, 5.0, 3.0, 6.0], [-1.0, 2.0, -0.5, 1.5], [1.0, -2.0, 3.0, 0.5]);
    let x = Tridiagonal { diagonal: diagonal.into(), beside: beside.into() }.factorise().solve(&side);
    for k in 0..4 {
        let product = beside[(k + 3) % 4] * x[(k + 3) % 4] + diagonal[k] * x[k] + beside[k] * x[(k + 1) % 4];
        assert!((product - side[k]).abs() < 1e-12);
    }
}
