//! Text to a function of θ and x, with its first two derivatives.

mod function;
mod jet;
mod names;
mod parser;
#[cfg(test)]
mod tests;
mod token;

use function::Function;
pub use jet::Jet;
pub use names::Scope;

use crate::error::{Error, Result};

/// In characters.
pub const LONGEST_FORMULA: usize = 4000;
const LONGEST_NAME: usize = 32;
const DEEPEST_NESTING: usize = 100;

/// A position in the text, and what is wrong there.
type Fault = (usize, String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Theta,
    X,
}

impl Variable {
    fn name(self) -> &'static str {
        match self {
            Self::Theta => "theta",
            Self::X => "x",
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
    program: Vec<Instruction>,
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
        token::tokenize(text, scope)
            .and_then(|lexemes| parser::parse(&lexemes))
            .map(|program| Self { program })
            .map_err(|(position, message)| Error { position: Some(position), ..Error::input(field, message) })
    }

    pub fn uses(&self, variable: Variable) -> bool {
        self.program.iter().any(|step| matches!(step, Instruction::Variable(v) if *v == variable))
    }

    /// The value, with derivatives in θ.
    pub fn in_theta(&self, theta: f64, x: f64) -> Jet {
        self.evaluate(Jet::variable(theta), Jet::constant(x))
    }

    /// The value of a formula in x alone, with derivatives.
    pub fn in_x(&self, x: f64) -> Jet {
        self.evaluate(Jet::constant(0.0), Jet::variable(x))
    }

    fn evaluate(&self, theta: Jet, x: Jet) -> Jet {
        let mut stack: Vec<Jet> = Vec::with_capacity(8);
        for step in &self.program {
            let result = match *step {
                Instruction::Number(value) => Jet::constant(value),
                Instruction::Variable(Variable::Theta) => theta,
                Instruction::Variable(Variable::X) => x,
                Instruction::Apply(function) => {
                    let first = stack.len().saturating_sub(function.arity());
                    let result = function.apply(&stack[first..]);
                    stack.truncate(first);
                    result
                }
            };
            stack.push(result);
        }
        stack.pop().unwrap_or(Jet::constant(f64::NAN))
    }
}

/// Why `name` cannot be a parameter's, if it cannot.
pub fn parameter_name_fault(name: &str) -> Option<String> {
    let is_word = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    if !is_word || name.chars().count() > LONGEST_NAME {
        Some(format!(
            "a name is a letter, then letters, digits or `_`, and at most {LONGEST_NAME} characters"
        ))
    } else {
        names::built_in(name).map(|_| "formulas already use this name; choose another".into())
    }
}
