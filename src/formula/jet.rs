//! Forward differentiation to second order.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A value with its first two derivatives in one variable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jet {
    pub value: f64,
    pub first: f64,
    pub second: f64,
}

impl Jet {
    pub const fn constant(value: f64) -> Self {
        Self { value, first: 0.0, second: 0.0 }
    }

    pub const fn variable(value: f64) -> Self {
        Self { value, first: 1.0, second: 0.0 }
    }

    fn is_constant(self) -> bool {
        self.first == 0.0 && self.second == 0.0
    }

    /// The chain rule, given f, f′ and f″ at this value: (f∘u)″ = f″u′² + f′u″.
    pub fn chain(self, [f, df, ddf]: [f64; 3]) -> Self {
        // Keeps √0 and its like finite where they do not depend on the variable.
        if self.is_constant() {
            return Self::constant(f);
        }
        let bend = if self.first == 0.0 { 0.0 } else { ddf * self.first * self.first };
        Self { value: f, first: df * self.first, second: bend + df * self.second }
    }

    pub fn ln(self) -> Self {
        let u = self.value;
        self.chain([u.ln(), 1.0 / u, -1.0 / (u * u)])
    }

    pub fn exp(self) -> Self {
        self.chain([self.value.exp(); 3])
    }

    pub fn pow(self, exponent: Self) -> Self {
        if !exponent.is_constant() {
            return (exponent * self.ln()).exp();
        }
        let (u, p) = (self.value, exponent.value);
        self.chain([u.powf(p), monomial(p, u, p - 1.0), monomial(p * (p - 1.0), u, p - 2.0)])
    }

    /// The angle of the point (`x`, `self`). It differs from atan(y/x) and from −atan(x/y) by constants.
    pub fn atan2(self, x: Self) -> Self {
        let value = self.value.atan2(x.value);
        if self.is_constant() && x.is_constant() {
            return Self::constant(value);
        }
        let slope = if self.value.abs() <= x.value.abs() { self / x } else { -x / self };
        Self { value, ..slope.chain(arctangent(slope.value)) }
    }
}

/// factor·uᵖ. A zero factor wins over an infinite power, so that x¹ is smooth at 0.
fn monomial(factor: f64, u: f64, p: f64) -> f64 {
    if factor == 0.0 { 0.0 } else { factor * u.powf(p) }
}

/// atan, and its two derivatives.
pub fn arctangent(u: f64) -> [f64; 3] {
    [u.atan(), 1.0 / (1.0 + u * u), -2.0 * u / (1.0 + u * u).powi(2)]
}

impl Add for Jet {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            first: self.first + other.first,
            second: self.second + other.second,
        }
    }
}

impl Neg for Jet {
    type Output = Self;
    fn neg(self) -> Self {
        Self { value: -self.value, first: -self.first, second: -self.second }
    }
}

impl Sub for Jet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Jet {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self {
            value: self.value * other.value,
            first: self.first * other.value + self.value * other.first,
            second: self.second * other.value + 2.0 * self.first * other.first + self.value * other.second,
        }
    }
}

impl Div for Jet {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let value = self.value / other.value;
        let first = (self.first - value * other.first) / other.value;
        let second = (self.second - 2.0 * first * other.first - value * other.second) / other.value;
        Self { value, first, second }
    }
}
