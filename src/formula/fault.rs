//! What can be wrong with a formula, and how each is put to the user.

use super::DEEPEST_NESTING;
use crate::message::quote;

/// A mistake, and the number of characters before it.
#[derive(Debug)]
pub struct Fault {
    pub position: usize,
    pub mistake: Mistake,
}

#[derive(Debug, thiserror::Error)]
pub enum Mistake {
    #[error("{} has no meaning in a formula", quote(&.0.to_string()))]
    StrayCharacter(char),
    #[error("{} is not a finite number", quote(.0))]
    NotFinite(String),
    #[error("a raised digit must follow `⁻`")]
    EmptySuperscript,
    #[error("a LaTeX command must follow `\\`")]
    EmptyCommand,
    #[error("write an n-th root as a power, such as `x^(1/3)`")]
    NthRoot,
    #[error("write a fraction as `\\frac{{a}}{{b}}`")]
    FractionWithoutBraces,
    #[error("only a name, such as `y` or `γ(θ)`, may stand before `=`; to compare, use `<` or `>`")]
    Equation,

    #[error("unknown name {}; {hint}", quote(name))]
    UnknownName { name: String, hint: String },
    #[error("this formula cannot depend on `{variable}`; {allowed}")]
    WrongVariable { variable: &'static str, allowed: String },

    #[error(
        "a comma is ambiguous here; write decimals with a point, as in `1.5`, and no thousands separator"
    )]
    AmbiguousComma,
    #[error("`a/b c` is ambiguous; write `(a/b)*c` or `a/(b*c)`")]
    AmbiguousDivisor,
    #[error("it is ambiguous where the argument of `{0}` ends; put it in brackets")]
    AmbiguousArgument(&'static str),
    #[error("this power of `{0}` is ambiguous; write `{0}(…)^p`, or name the inverse, as in `asin`")]
    AmbiguousPower(&'static str),
    #[error(
        "`{function}{digits}` is ambiguous; write `{function}(…)^{digits}` for a power, \
         or `{function}({digits}*(…))` for a multiple"
    )]
    PowerOrMultiple { function: &'static str, digits: String },

    #[error("the formula ends where {0} should be")]
    EndsEarly(Expected),
    #[error("found `{found}` where {expected} should be")]
    Misplaced { found: char, expected: Expected },
    #[error("{0} is missing")]
    Missing(Expected),
    #[error("an operator is missing before this number")]
    NumberAsFactor,
    #[error("this `{0}` is never closed")]
    NeverClosed(char),
    #[error("this function takes {0} arguments, with commas between")]
    TooFewArguments(usize),
    #[error("`{0}` needs brackets round its arguments")]
    ArgumentsWithoutBrackets(&'static str),

    #[error("nested too deeply; the limit is {DEEPEST_NESTING} levels")]
    TooDeep,
    #[error("too many chained comparisons")]
    TooManyComparisons,
}

impl Mistake {
    pub fn at(self, position: usize) -> Fault {
        Fault { position, mistake: self }
    }
}

/// What the parser was looking for.
#[derive(Debug, thiserror::Error)]
pub enum Expected {
    #[error("a value")]
    Value,
    #[error("an operator")]
    Operator,
    #[error("`{0}`")]
    Closing(char),
}
