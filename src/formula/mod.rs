//! Text to a function of θ, x and y, or of t, with its first two derivatives.

mod fault;
mod function;
mod jet;
mod lexer;
mod names;
mod parser;
mod spelling;
#[cfg(test)]
mod tests;
mod token;

use fault::Fault;
use function::Function;
pub use jet::Jet;
pub use lexer::right_hand_side;
pub use names::Scope;
use token::Token;

use crate::error::{Error, Result};

/// In characters.
pub const LONGEST_FORMULA: usize = 4000;
const LONGEST_NAME: usize = 32;
const DEEPEST_NESTING: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Theta,
    X,
    Y,
    Time,
}

impl Variable {
    /// Those that a formula is told it may not use. Elsewhere, `t` is only an unknown name.
    const ALL: &[Self] = &[Self::Theta, Self::X, Self::Y];

    fn name(self) -> &'static str {
        match self {
            Self::Theta => "theta",
            Self::X => "x",
            Self::Y => "y",
            Self::Time => "t",
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Instruction {
    Number(f64),
    Variable(Variable),
    Apply(Function),
}

/// A parsed formula, with its parameters' values filled in.
#[derive(Clone, Debug)]
pub struct Expression {
    /// In postfix order.
    program: Vec<Instruction>,
    has_degree_sign: bool,
}

impl Expression {
    /// Errors name `field`.
    pub fn parse(field: &str, text: &str, scope: Scope) -> Result<Self> {
        if text.chars().nth(LONGEST_FORMULA).is_some() {
            return Err(Error::input(
                field,
                format!("the formula is too long; the limit is {LONGEST_FORMULA} characters"),
            ));
        }
        let in_field = |fault: Fault| Error {
            position: Some(fault.position),
            ..Error::input(field, fault.mistake.to_string())
        };
        let lexemes = lexer::tokenize(text, scope).map_err(in_field)?;
        let has_degree_sign = lexemes.iter().any(|lexeme| matches!(lexeme.token, Token::Sign('°')));
        Ok(Self { program: parser::parse(&lexemes).map_err(in_field)?, has_degree_sign })
    }

    pub fn constant(value: f64) -> Self {
        Self { program: vec![Instruction::Number(value)], has_degree_sign: false }
    }

    /// Whether `°` or `deg` turns some part of it into radians.
    pub fn has_degree_sign(&self) -> bool {
        self.has_degree_sign
    }

    /// The numbers in it, its parameters' values among them.
    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        self.program.iter().filter_map(|step| match step {
            Instruction::Number(value) => Some(*value),
            _ => None,
        })
    }

    pub fn uses(&self, variable: Variable) -> bool {
        self.program.iter().any(|step| matches!(step, Instruction::Variable(v) if *v == variable))
    }

    /// The value, with derivatives in θ.
    pub fn in_theta(&self, theta: f64, [x, y]: [f64; 2]) -> Jet {
        self.evaluate(Jet::variable(theta), Jet::constant(x), y, drop)
    }

    /// The value of a formula in x alone, with derivatives.
    pub fn in_x(&self, x: f64) -> Jet {
        self.evaluate(Jet::constant(0.0), Jet::variable(x), 0.0, drop)
    }

    /// The value of a formula in t alone.
    pub fn at_time(&self, time: f64) -> f64 {
        self.in_x(time).value
    }

    /// The value of every subexpression of a formula in t alone, with derivatives.
    pub fn parts_at_time(&self, time: f64) -> Vec<Jet> {
        let mut parts = Vec::with_capacity(self.program.len());
        self.evaluate(Jet::constant(0.0), Jet::variable(time), 0.0, |part| parts.push(part));
        parts
    }

    /// `visit` is given the value of each subexpression.
    fn evaluate(&self, theta: Jet, x: Jet, y: f64, mut visit: impl FnMut(Jet)) -> Jet {
        let mut stack: Vec<Jet> = Vec::with_capacity(8);
        for step in &self.program {
            let result = match *step {
                Instruction::Number(value) => Jet::constant(value),
                Instruction::Variable(Variable::Theta) => theta,
                // No formula has both.
                Instruction::Variable(Variable::X | Variable::Time) => x,
                Instruction::Variable(Variable::Y) => Jet::constant(y),
                Instruction::Apply(function) => {
                    let first = stack.len().saturating_sub(function.arity());
                    let result = function.apply(&stack[first..]);
                    stack.truncate(first);
                    result
                }
            };
            visit(result);
            stack.push(result);
        }
        stack.pop().unwrap_or(Jet::constant(f64::NAN))
    }
}

/// Why `name` cannot be a parameter's, if it cannot.
pub fn parameter_name_fault(name: &str) -> Option<String> {
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(spelling::continues_name);
    if !is_word || name.chars().count() > LONGEST_NAME {
        return Some(format!(
            "a name is a letter, then letters, digits or `_`, and at most {LONGEST_NAME} characters"
        ));
    }
    names::reserved(name).map(|_| "formulas already use this name; choose another".into())
}
