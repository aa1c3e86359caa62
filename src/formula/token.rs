//! The units that the lexer hands to the parser.

use super::Variable;
use super::function::{Function, Named};

#[derive(Clone, Copy, Debug)]
pub enum Token {
    /// Written in digits.
    Number(f64),
    /// Written as a name or a fraction sign.
    Constant(f64),
    Variable(Variable),
    Function(Named),
    Comparison(Function),
    Superscript(f64),
    /// LaTeX's `\frac`.
    Fraction,
    /// One of `+ - * / ^ , | °` or a bracket.
    Sign(char),
    End,
}

/// A token in its place.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// The number of characters before it.
    pub position: usize,
    pub follows_space: bool,
}
