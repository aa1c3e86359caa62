//! The functions and operators that a formula may use.

use super::jet::Jet;

/// A function of one, two or three arguments.
#[derive(Clone, Copy, Debug)]
pub enum Function {
    /// Gives f, f′ and f″.
    Unary(fn(f64) -> [f64; 3]),
    Binary(fn(Jet, Jet) -> Jet),
    /// `if(condition, then, otherwise)`.
    Choice,
}

use Function::{Binary, Choice, Unary};

impl Function {
    pub fn arity(self) -> usize {
        match self {
            Unary(_) => 1,
            Binary(_) => 2,
            Choice => 3,
        }
    }

    pub fn apply(self, arguments: &[Jet]) -> Jet {
        match (self, arguments) {
            (Unary(f), &[u]) => u.chain(f(u.value)),
            (Binary(f), &[a, b]) => f(a, b),
            (Choice, &[test, a, b]) if !test.value.is_nan() => {
                if test.value != 0.0 {
                    a
                } else {
                    b
                }
            }
            _ => Jet::constant(f64::NAN),
        }
    }
}

/// 1 or 0, unless `input` is already not a number.
fn indicator(holds: bool, input: f64) -> f64 {
    if input.is_nan() { input } else { f64::from(u8::from(holds)) }
}

pub const ADD: Function = Binary(|a, b| a + b);
pub const SUBTRACT: Function = Binary(|a, b| a - b);
pub const MULTIPLY: Function = Binary(|a, b| a * b);
pub const DIVIDE: Function = Binary(|a, b| a / b);
pub const POWER: Function = Binary(Jet::pow);
pub const NEGATE: Function = Unary(|u| [-u, -1.0, 0.0]);
pub const LESS: Function = Binary(|a, b| Jet::constant(indicator(a.value < b.value, a.value - b.value)));
pub const AT_MOST: Function = Binary(|a, b| Jet::constant(indicator(a.value <= b.value, a.value - b.value)));
pub const GREATER: Function = Binary(|a, b| Jet::constant(indicator(a.value > b.value, a.value - b.value)));
pub const AT_LEAST: Function = Binary(|a, b| Jet::constant(indicator(a.value >= b.value, a.value - b.value)));
pub const ABS: Function = Unary(|u| [u.abs(), u.signum(), 0.0]);

const LN: Function = Unary(|u| [u.ln(), 1.0 / u, -1.0 / (u * u)]);
const STEP: Function = Unary(|u| [indicator(u >= 0.0, u), 0.0, 0.0]);
const ASIN: Function = Unary(|u| [u.asin(), (1.0 - u * u).powf(-0.5), u * (1.0 - u * u).powf(-1.5)]);
const ACOS: Function = Unary(|u| [u.acos(), -(1.0 - u * u).powf(-0.5), -u * (1.0 - u * u).powf(-1.5)]);
const ATAN: Function = Unary(|u| [u.atan(), 1.0 / (1.0 + u * u), -2.0 * u / (1.0 + u * u).powi(2)]);

/// Every function that has a name, in lower case.
pub const NAMED: &[(&str, Function)] = &[
    ("cos", Unary(|u| [u.cos(), -u.sin(), -u.cos()])),
    ("sin", Unary(|u| [u.sin(), u.cos(), -u.sin()])),
    (
        "tan",
        Unary(|u| {
            let t = u.tan();
            [t, 1.0 + t * t, 2.0 * t * (1.0 + t * t)]
        }),
    ),
    ("sqrt", Unary(|u| [u.sqrt(), 0.5 / u.sqrt(), -0.25 / (u * u.sqrt())])),
    ("exp", Unary(|u| [u.exp(); 3])),
    ("ln", LN),
    ("log", LN),
    ("abs", ABS),
    ("cosh", Unary(|u| [u.cosh(), u.sinh(), u.cosh()])),
    ("sinh", Unary(|u| [u.sinh(), u.cosh(), u.sinh()])),
    (
        "tanh",
        Unary(|u| {
            let t = u.tanh();
            [t, 1.0 - t * t, -2.0 * t * (1.0 - t * t)]
        }),
    ),
    ("asin", ASIN),
    ("acos", ACOS),
    ("atan", ATAN),
    ("arcsin", ASIN),
    ("arccos", ACOS),
    ("arctan", ATAN),
    ("step", STEP),
    ("heaviside", STEP),
    ("sign", Unary(|u| [if u == 0.0 { 0.0 } else { u.signum() }, 0.0, 0.0])),
    ("floor", Unary(|u| [u.floor(), 0.0, 0.0])),
    ("ceil", Unary(|u| [u.ceil(), 0.0, 0.0])),
    ("round", Unary(|u| [u.round(), 0.0, 0.0])),
    ("min", Binary(|a, b| if a.value <= b.value || a.value.is_nan() { a } else { b })),
    ("max", Binary(|a, b| if a.value >= b.value || a.value.is_nan() { a } else { b })),
    ("mod", Binary(|a, b| a - b * Jet::constant((a.value / b.value).floor()))),
    ("pow", POWER),
    ("if", Choice),
    ("where", Choice),
];
