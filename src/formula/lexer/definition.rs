//! The `y =` or `\gamma(\theta) =` that comes with a formula copied from a paper.

use super::{Lexed, Lexer, is_blank};
use crate::formula::fault::Mistake;
use crate::formula::spelling::{Label, run_length};
use crate::formula::token::Token;
use crate::formula::{Scope, Variable};

impl Lexer<'_> {
    /// Moves past the left-hand side, if there is one. An equation, such as `cos θ = 0.5` or `2y = x`,
    /// is refused: its right-hand side is not what it defines.
    pub(super) fn skip_definition(&mut self) -> Lexed {
        let Some(equals) = defining_equals(self.chars) else { return Ok(()) };
        let left = &self.chars[..equals];
        let left = left.strip_suffix(&[':']).unwrap_or(left);
        let start = run_length(left, |c| is_blank(c) || c == '$');
        let Some(length) = self.defined_name_length(&left[start..]) else {
            return Err(Mistake::Equation.at(equals));
        };
        let mut arguments = Lexer { at: start + length, ..Lexer::new(left, self.scope) };
        arguments.read_to_end()?;
        let tokens: Vec<Token> = arguments.lexemes.iter().map(|lexeme| lexeme.token).collect();
        if !is_list_of_variables(&tokens) {
            return Err(Mistake::Equation.at(equals));
        }
        self.skip(equals + 1)
    }

    /// The length of the name that `chars` start with, unless it holds θ, x or a function.
    fn defined_name_length(&self, chars: &[char]) -> Option<usize> {
        let backslash = usize::from(chars.first() == Some(&'\\'));
        if !chars.get(backslash)?.is_alphabetic() {
            return None;
        }
        let end = backslash + run_length(&chars[backslash..], |c| c.is_alphabetic() || c.is_ascii_digit());
        let scope = Scope { variables: Variable::ALL, ..self.scope };
        let mut stem = Lexer::new(&chars[..end], scope);
        let is_known = stem.read_to_end().is_ok();
        let may_be_defined = |token| matches!(token, Token::Constant(_) | Token::Variable(Variable::Y));
        if is_known && !matches!(stem.lexemes[..], [only] if may_be_defined(only.token)) {
            return None;
        }
        Some(end + Label::subscript(&chars[end..]).map_or(0, |subscript| subscript.length))
    }
}

/// A formula less its left-hand side, so that it can stand inside another.
pub fn right_hand_side(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let start = defining_equals(&chars).map_or(0, |equals| equals + 1);
    chars[start..].iter().collect::<String>().trim().into()
}

/// Where the first `=` is, unless it is part of a comparison.
fn defining_equals(chars: &[char]) -> Option<usize> {
    let equals = chars.iter().position(|&c| c == '=')?;
    (!matches!(chars[..equals], [.., '<' | '>'])).then_some(equals)
}

/// Nothing, `(θ)` or `(θ, x)`.
fn is_list_of_variables(tokens: &[Token]) -> bool {
    match tokens {
        [] => true,
        [Token::Sign('(' | '['), inside @ .., Token::Sign(')' | ']')] => inside
            .split(|token| matches!(token, Token::Sign(',')))
            .all(|argument| matches!(argument, [Token::Variable(_)])),
        _ => false,
    }
}
