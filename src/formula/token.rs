//! Text to tokens. Unicode, NumPy, MATLAB and LaTeX spellings all end here.

use super::function::{AT_LEAST, AT_MOST, Function, GREATER, LESS};
use super::names::Scope;
use super::{Fault, Variable};
use crate::message::quote;

#[derive(Clone, Copy, Debug)]
pub enum Token {
    /// Written in digits.
    Number(f64),
    /// Written as a name or a fraction sign.
    Constant(f64),
    Variable(Variable),
    Function(&'static str, Function),
    Comparison(Function),
    Superscript(f64),
    /// LaTeX's `\frac`.
    Fraction,
    /// One of `+ - * / ^ , | °` or a bracket.
    Sign(char),
    End,
}

/// A token, the number of characters before it, and whether a space precedes it.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub position: usize,
    pub spaced: bool,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Spellings of more than one character, longest first where one starts another.
const COMPOUNDS: &[(&str, Token)] = &[
    ("^{\\circ}", Token::Sign('°')),
    ("^\\circ", Token::Sign('°')),
    (".^", Token::Sign('^')),
    (".*", Token::Sign('*')),
    ("./", Token::Sign('/')),
    ("**", Token::Sign('^')),
    ("<=", Token::Comparison(AT_MOST)),
    (">=", Token::Comparison(AT_LEAST)),
];

/// Text that says nothing about the value.
const DECORATIONS: &[&str] = &[
    "np.", "numpy.", "math.", "Math.", "\\,", "\\;", "\\:", "\\!", "\\ ", "$", "\u{200b}", "\u{2061}",
    "\u{2062}", "\u{feff}",
];

pub fn tokenize(text: &str, scope: Scope) -> Result<Vec<Lexeme>, Fault> {
    let chars: Vec<char> = text.chars().collect();
    let mut lexemes = Vec::new();
    let mut at = 0;
    while at < chars.len() {
        let (length, tokens) = next(&chars[at..], scope).map_err(|message| (at, message))?;
        let spaced = at > 0 && chars[at - 1].is_whitespace();
        lexemes.extend(tokens.into_iter().map(|(offset, token)| Lexeme {
            token,
            position: at + offset,
            spaced: spaced && offset == 0,
        }));
        at += length;
    }
    lexemes.push(Lexeme { token: Token::End, position: at, spaced: false });
    Ok(lexemes)
}

type Step = (usize, Vec<(usize, Token)>);

/// The tokens at the start of `rest`, and how many characters they take.
fn next(rest: &[char], scope: Scope) -> Result<Step, String> {
    let starts = |text: &str| text.chars().eq(rest.iter().copied().take(text.chars().count()));
    let one = |length: usize, token: Token| Ok((length, vec![(0, token)]));
    if let Some(text) = DECORATIONS.iter().find(|text| starts(text)) {
        return Ok((text.chars().count(), Vec::new()));
    }
    if let Some(&(text, token)) = COMPOUNDS.iter().find(|(text, _)| starts(text)) {
        return one(text.len(), token);
    }
    match rest[0] {
        c if c.is_whitespace() => Ok((1, Vec::new())),
        '0'..='9' | '.' => number(rest),
        c if c == '⁻' || SUPERSCRIPTS.contains(&c) => superscript(rest),
        '\\' => command(rest, scope),
        c @ ('+' | '-' | '*' | '/' | '^' | ',' | '|' | '°' | '(' | ')' | '[' | ']' | '{' | '}') => {
            one(1, Token::Sign(c))
        }
        '−' | '–' | '‐' | '‑' => one(1, Token::Sign('-')),
        '×' | '·' | '⋅' | '∙' | '∗' => one(1, Token::Sign('*')),
        '÷' | '∕' | '⁄' => one(1, Token::Sign('/')),
        'º' => one(1, Token::Sign('°')),
        '<' => one(1, Token::Comparison(LESS)),
        '>' => one(1, Token::Comparison(GREATER)),
        '≤' => one(1, Token::Comparison(AT_MOST)),
        '≥' => one(1, Token::Comparison(AT_LEAST)),
        '½' => one(1, Token::Constant(0.5)),
        '¼' => one(1, Token::Constant(0.25)),
        '√' => Ok((1, scope.read(&['s', 'q', 'r', 't'])?)),
        // The mathematical italics that come with a copy from a PDF.
        '𝜃' => Ok((1, scope.read(&['θ'])?)),
        '𝜋' => Ok((1, scope.read(&['π'])?)),
        '𝑥' => Ok((1, scope.read(&['x'])?)),
        c if c.is_alphabetic() => word(rest, scope),
        '=' => Err("write only what follows the `=`".into()),
        c => Err(format!("{} has no meaning in a formula", quote(&c.to_string()))),
    }
}

fn word(rest: &[char], scope: Scope) -> Result<Step, String> {
    let belongs = |c: char| (c.is_alphabetic() && !"º𝜃𝜋𝑥".contains(c)) || c.is_ascii_digit() || c == '_';
    let length = rest.iter().take_while(|&&c| belongs(c)).count().max(1);
    let mut tokens = scope.read(&rest[..length])?;
    // A number at the end, as in `cos0.5x`, may go on past the word.
    match tokens.last() {
        Some(&(offset, Token::Number(_))) => {
            tokens.pop();
            Ok((offset, tokens))
        }
        _ => Ok((length, tokens)),
    }
}

fn number(rest: &[char]) -> Result<Step, String> {
    let digits_from = |at: usize| at + rest[at..].iter().take_while(|c| c.is_ascii_digit()).count();
    let mut length = digits_from(0);
    if rest.get(length) == Some(&'.') {
        length = digits_from(length + 1);
    }
    if matches!(rest.get(length), Some('e' | 'E')) {
        let sign = usize::from(matches!(rest.get(length + 1), Some('+' | '-' | '−')));
        if rest.get(length + 1 + sign).is_some_and(char::is_ascii_digit) {
            length = digits_from(length + 1 + sign);
        }
    }
    let text: String = rest[..length].iter().map(|&c| if c == '−' { '-' } else { c }).collect();
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok((length, vec![(0, Token::Number(value))])),
        _ => Err(format!("{} is not a finite number", quote(&text))),
    }
}

fn superscript(rest: &[char]) -> Result<Step, String> {
    let sign = usize::from(rest[0] == '⁻');
    let digits: Vec<usize> =
        rest[sign..].iter().map_while(|c| SUPERSCRIPTS.iter().position(|s| s == c)).collect();
    if digits.is_empty() {
        return Err("a raised digit must follow `⁻`".into());
    }
    let size = digits.iter().fold(0.0, |total, &digit| 10.0 * total + digit as f64);
    Ok((sign + digits.len(), vec![(0, Token::Superscript(if sign == 1 { -size } else { size }))]))
}

fn command(rest: &[char], scope: Scope) -> Result<Step, String> {
    let length = 1 + rest[1..].iter().take_while(|c| c.is_ascii_alphabetic()).count();
    let name: String = rest[1..length].iter().collect();
    let token = match name.as_str() {
        "" => return Err("a LaTeX command must follow `\\`".into()),
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "quad" => {
            return Ok((length, Vec::new()));
        }
        "sqrt" if rest.get(length) == Some(&'[') => {
            return Err("write an n-th root as a power, such as `x^(1/3)`".into());
        }
        "frac" | "dfrac" | "tfrac" => Token::Fraction,
        "cdot" | "times" => Token::Sign('*'),
        "le" | "leq" => Token::Comparison(AT_MOST),
        "ge" | "geq" => Token::Comparison(AT_LEAST),
        _ => return Ok((length, scope.read(&rest[1..length])?)),
    };
    Ok((length, vec![(0, token)]))
}
