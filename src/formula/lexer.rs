//! Text to tokens. Unicode, NumPy, MATLAB and LaTeX spellings all end here.

mod definition;
mod word;

pub use definition::right_hand_side;

use super::fault::{Fault, Mistake};
use super::function::{AT_LEAST, AT_MOST, GREATER, LESS};
use super::names::Scope;
use super::spelling::run_length;
use super::token::{Lexeme, Token};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Signs of more than one character.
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

/// What stands before a function's name in Python and JavaScript.
const LIBRARIES: &[&str] = &["np.", "numpy.", "math.", "Math."];

/// LaTeX that says nothing about the value.
const LAYOUT: &[&str] = &["\\,", "\\;", "\\:", "\\!", "\\ ", "$"];

/// A space, or one of the invisible characters that come with a copy from a typeset page.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2061}' | '\u{2062}' | '\u{feff}')
}

type Lexed = Result<(), Fault>;

/// The result ends with [`Token::End`].
pub fn tokenize(text: &str, scope: Scope) -> Result<Vec<Lexeme>, Fault> {
    let chars: Vec<char> = text.chars().collect();
    let mut lexer = Lexer::new(&chars, scope);
    lexer.skip_definition()?;
    lexer.read_to_end()?;
    lexer.emit(Token::End, 0)?;
    Ok(lexer.lexemes)
}

struct Lexer<'a> {
    chars: &'a [char],
    /// How many of them have been read.
    at: usize,
    scope: Scope<'a>,
    lexemes: Vec<Lexeme>,
}

impl<'a> Lexer<'a> {
    fn new(chars: &'a [char], scope: Scope<'a>) -> Self {
        Self { chars, at: 0, scope, lexemes: Vec::new() }
    }

    fn rest(&self) -> &'a [char] {
        &self.chars[self.at..]
    }

    fn is_next(&self, text: &str) -> bool {
        text.chars().eq(self.rest().iter().copied().take(text.chars().count()))
    }

    fn fail(&self, mistake: Mistake) -> Lexed {
        Err(mistake.at(self.at))
    }

    fn skip(&mut self, length: usize) -> Lexed {
        self.at += length;
        Ok(())
    }

    /// Takes the next `length` characters as `token`.
    fn emit(&mut self, token: Token, length: usize) -> Lexed {
        if let Token::Variable(variable) = token {
            self.scope.check_variable(variable).map_err(|mistake| mistake.at(self.at))?;
        }
        let follows_space = self.chars[..self.at].last().is_some_and(|c| c.is_whitespace());
        self.lexemes.push(Lexeme { token, position: self.at, follows_space });
        self.skip(length)
    }

    fn read_to_end(&mut self) -> Lexed {
        while let Some(&first) = self.rest().first() {
            self.read_next(first)?;
        }
        Ok(())
    }

    fn read_next(&mut self, first: char) -> Lexed {
        if let Some(text) = LIBRARIES.iter().chain(LAYOUT).find(|text| self.is_next(text)) {
            return self.skip(text.len());
        }
        if let Some(&(text, token)) = COMPOUNDS.iter().find(|(text, _)| self.is_next(text)) {
            return self.emit(token, text.len());
        }
        if let Some(token) = sign(first) {
            return self.emit(token, 1);
        }
        match first {
            '0'..='9' | '.' => self.number(),
            '\\' => self.command(),
            '=' => self.fail(Mistake::Equation),
            c if is_blank(c) => self.skip(1),
            c if c == '⁻' || SUPERSCRIPTS.contains(&c) => self.superscript(),
            c if c == '√' || c.is_alphabetic() => self.word(),
            c => self.fail(Mistake::StrayCharacter(c)),
        }
    }

    fn number(&mut self) -> Lexed {
        let rest = self.rest();
        let mut length = end_of_digits(rest, 0);
        if rest.get(length) == Some(&'.') {
            length = end_of_digits(rest, length + 1);
        }
        length = match rest[length..] {
            ['e' | 'E', '0'..='9', ..] => end_of_digits(rest, length + 1),
            ['e' | 'E', '+' | '-' | '−', '0'..='9', ..] => end_of_digits(rest, length + 2),
            _ => length,
        };
        let text = String::from_iter(&rest[..length]).replace('−', "-");
        match text.parse::<f64>() {
            Ok(value) if value.is_finite() => self.emit(Token::Number(value), length),
            _ => self.fail(Mistake::NotFinite(text)),
        }
    }

    fn superscript(&mut self) -> Lexed {
        let (sign, sign_length) = if self.is_next("⁻") { (-1.0, 1) } else { (1.0, 0) };
        let digits: Vec<usize> = self.rest()[sign_length..]
            .iter()
            .map_while(|c| SUPERSCRIPTS.iter().position(|digit| digit == c))
            .collect();
        if digits.is_empty() {
            return self.fail(Mistake::EmptySuperscript);
        }
        let size = digits.iter().fold(0.0, |total, &digit| 10.0 * total + digit as f64);
        self.emit(Token::Superscript(sign * size), sign_length + digits.len())
    }

    /// A backslash and the letters after it.
    fn command(&mut self) -> Lexed {
        let rest = self.rest();
        let length = 1 + run_length(&rest[1..], |c| c.is_ascii_alphabetic());
        match String::from_iter(&rest[1..length]).as_str() {
            "" => self.fail(Mistake::EmptyCommand),
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "quad" => {
                self.skip(length)
            }
            "sqrt" if rest.get(length) == Some(&'[') => self.fail(Mistake::NthRoot),
            "frac" | "dfrac" | "tfrac" => self.emit(Token::Fraction, length),
            "cdot" | "times" => self.emit(Token::Sign('*'), length),
            "le" | "leq" => self.emit(Token::Comparison(AT_MOST), length),
            "ge" | "geq" => self.emit(Token::Comparison(AT_LEAST), length),
            _ => self.named_command(length),
        }
    }
}

fn end_of_digits(chars: &[char], start: usize) -> usize {
    start + run_length(&chars[start..], |c| c.is_ascii_digit())
}

/// The token of a character that is one by itself.
fn sign(c: char) -> Option<Token> {
    Some(match c {
        '+' | '-' | '*' | '/' | '^' | ',' | '|' | '°' | '(' | ')' | '[' | ']' | '{' | '}' => Token::Sign(c),
        '−' | '–' | '‐' | '‑' => Token::Sign('-'),
        '×' | '·' | '⋅' | '∙' | '∗' => Token::Sign('*'),
        '÷' | '∕' | '⁄' => Token::Sign('/'),
        'º' => Token::Sign('°'),
        '<' => Token::Comparison(LESS),
        '>' => Token::Comparison(GREATER),
        '≤' => Token::Comparison(AT_MOST),
        '≥' => Token::Comparison(AT_LEAST),
        '½' => Token::Constant(0.5),
        '¼' => Token::Constant(0.25),
        _ => return None,
    })
}
