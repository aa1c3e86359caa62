//! The functions and operators that a formula may use.

use std::f64::consts::{LN_2, LN_10, PI};

use super::jet::{Jet, arctangent};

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
            (Choice, &[test, _, otherwise]) if test.value == 0.0 => otherwise,
            (Choice, &[test, then, _]) if !test.value.is_nan() => then,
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
const ATAN: Function = Unary(arctangent);
const ATAN2: Function = Binary(Jet::atan2);
const RADIANS: Function = Unary(|u| [u * (PI / 180.0), PI / 180.0, 0.0]);

fn tangent(u: f64) -> [f64; 3] {
    let t = u.tan();
    [t, 1.0 + t * t, 2.0 * t * (1.0 + t * t)]
}

fn hyperbolic_tangent(u: f64) -> [f64; 3] {
    let t = u.tanh();
    [t, 1.0 - t * t, -2.0 * t * (1.0 - t * t)]
}

/// A function that a formula calls by name.
#[derive(Clone, Copy, Debug)]
pub struct Named {
    /// In lower case.
    pub name: &'static str,
    pub function: Function,
}

const fn named(name: &'static str, function: Function) -> Named {
    Named { name, function }
}

pub fn find(table: &[Named], name: &str) -> Option<Named> {
    table.iter().copied().find(|named| named.name == name)
}

/// Never add to these: a saved scene may have a parameter of the new name.
pub const RESERVED: &[Named] = &[
    named("cos", Unary(|u| [u.cos(), -u.sin(), -u.cos()])),
    named("sin", Unary(|u| [u.sin(), u.cos(), -u.sin()])),
    named("tan", Unary(tangent)),
    named("sqrt", Unary(|u| [u.sqrt(), 0.5 / u.sqrt(), -0.25 / (u * u.sqrt())])),
    named("exp", Unary(|u| [u.exp(); 3])),
    named("ln", LN),
    named("log", LN),
    named("abs", ABS),
    named("cosh", Unary(|u| [u.cosh(), u.sinh(), u.cosh()])),
    named("sinh", Unary(|u| [u.sinh(), u.cosh(), u.sinh()])),
    named("tanh", Unary(hyperbolic_tangent)),
    named("asin", ASIN),
    named("acos", ACOS),
    named("atan", ATAN),
    named("arcsin", ASIN),
    named("arccos", ACOS),
    named("arctan", ATAN),
    named("step", STEP),
    named("heaviside", STEP),
    named("sign", Unary(|u| [if u == 0.0 { 0.0 } else { u.signum() }, 0.0, 0.0])),
    named("floor", Unary(|u| [u.floor(), 0.0, 0.0])),
    named("ceil", Unary(|u| [u.ceil(), 0.0, 0.0])),
    named("round", Unary(|u| [u.round(), 0.0, 0.0])),
    named("min", Binary(|a, b| if a.value <= b.value || a.value.is_nan() { a } else { b })),
    named("max", Binary(|a, b| if a.value >= b.value || a.value.is_nan() { a } else { b })),
    named("mod", Binary(|a, b| a - b * Jet::constant((a.value / b.value).floor()))),
    named("pow", POWER),
    named("if", Choice),
    named("where", Choice),
];

/// New functions go here. A parameter hides one of the same name.
pub const UNRESERVED: &[Named] = &[
    named("log10", Unary(|u| [u.log10(), 1.0 / (LN_10 * u), -1.0 / (LN_10 * u * u)])),
    named("log2", Unary(|u| [u.log2(), 1.0 / (LN_2 * u), -1.0 / (LN_2 * u * u)])),
    named("log1p", Unary(|u| [u.ln_1p(), 1.0 / (1.0 + u), -1.0 / (1.0 + u).powi(2)])),
    named("exp2", Unary(|u| [u.exp2(), LN_2 * u.exp2(), LN_2 * LN_2 * u.exp2()])),
    named("expm1", Unary(|u| [u.exp_m1(), u.exp(), u.exp()])),
    named("atan2", ATAN2),
    named("arctan2", ATAN2),
    named("radians", RADIANS),
    named("deg2rad", RADIANS),
    named("power", POWER),
];
