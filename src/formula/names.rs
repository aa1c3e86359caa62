//! What the words in a formula mean.
//!
//! Saved scenes must keep their meaning, so names come in two ranks. The *reserved* ones are closed:
//! no parameter may take them, and they may be run together, as in `cos4θ`. Every name that is added
//! goes among the *unreserved*, which count only as whole words, and only where no parameter and no
//! splitting gives the word a meaning.

use std::collections::BTreeMap;
use std::f64::consts::{E, PI};

use super::fault::Mistake;
use super::function::{self, RESERVED, UNRESERVED};
use super::spelling::{TYPEFACES, canonical, run_length, starts_subscript};
use super::token::Token;
use super::{LONGEST_NAME, Variable};
use crate::message::{did_you_mean, quote_all};

/// The names that one formula may use, besides the built-in ones.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub variables: &'a [Variable],
    pub parameters: &'a BTreeMap<String, f64>,
}

/// One of the names or whole numbers that are run together in a word.
#[derive(Clone, Copy)]
pub struct Piece {
    pub token: Token,
    /// The characters of the word that come before it.
    pub offset: usize,
}

/// Spellings that count as one parameter, even inside a longer word. Like the reserved names, these
/// are closed; [`canonical`] knows more.
const SYNONYMS: &[&[&str]] = &[
    &["ε", "ϵ", "epsilon", "varepsilon", "eps"],
    &["α", "alpha"],
    &["β", "beta"],
    &["γ", "gamma"],
    &["δ", "delta"],
    &["φ", "ϕ", "phi", "varphi"],
];

/// What other authors call θ, as [`canonical`] spells it.
const OTHER_ANGLES: &[&str] = &["φ", "ψ", "α", "t", "th", "angle"];

/// The meaning of a word that no parameter may take.
pub fn reserved(word: &str) -> Option<Token> {
    match word.to_lowercase().as_str() {
        "theta" | "θ" | "ϑ" | "vartheta" => Some(Token::Variable(Variable::Theta)),
        "x" => Some(Token::Variable(Variable::X)),
        "pi" | "π" => Some(Token::Constant(PI)),
        lower => function::find(RESERVED, lower).map(Token::Function),
    }
}

/// The meaning of a word that a parameter may hide.
fn unreserved(word: &str) -> Option<Token> {
    match word.to_lowercase().as_str() {
        "deg" | "degree" | "degrees" => Some(Token::Sign('°')),
        "y" => Some(Token::Variable(Variable::Y)),
        lower => function::find(UNRESERVED, lower).map(Token::Function),
    }
}

impl Scope<'_> {
    /// The value of the one parameter whose name passes `test`.
    fn only_parameter(&self, test: impl Fn(&str) -> bool) -> Option<f64> {
        let mut matches = self.parameters.iter().filter(|(name, _)| test(name));
        match (matches.next(), matches.next()) {
            (Some((_, &value)), None) => Some(value),
            _ => None,
        }
    }

    /// A parameter or a reserved name: all that may be part of a longer word.
    fn part(&self, word: &str) -> Option<Token> {
        if let Some(&value) = self.parameters.get(word) {
            return Some(Token::Constant(value));
        }
        let lower = word.to_lowercase();
        let synonyms = SYNONYMS.iter().find(|names| names.contains(&lower.as_str())).copied();
        let synonyms = synonyms.unwrap_or_default();
        match self.only_parameter(|name| name.to_lowercase() == lower || synonyms.contains(&name)) {
            Some(value) => Some(Token::Constant(value)),
            None => reserved(word),
        }
    }

    /// The first reading of a word, as one name.
    pub fn whole(&self, word: &str) -> Option<Token> {
        self.part(word).or((word == "e").then_some(Token::Constant(E)))
    }

    /// The second reading, as names and whole numbers written together. The longest name is taken first.
    pub fn split(&self, word: &[char]) -> Option<Vec<Piece>> {
        let mut pieces: Vec<Piece> = Vec::new();
        let mut offset = 0;
        while offset < word.len() {
            let rest = &word[offset..];
            let digits = run_length(rest, |c| c.is_ascii_digit());
            let (token, length) = if digits == 0 {
                self.longest_part(rest)?
            } else if let Some(Piece { token: Token::Function(_), .. }) = pieces.last() {
                (Token::Number(String::from_iter(&rest[..digits]).parse().ok()?), digits)
            } else {
                // `theta0` is a name, not θ·0.
                return None;
            };
            pieces.push(Piece { token, offset });
            offset += length;
        }
        Some(pieces)
    }

    /// The longest name that `chars` start with, and its length.
    fn longest_part(&self, chars: &[char]) -> Option<(Token, usize)> {
        (1..=chars.len().min(LONGEST_NAME))
            .rev()
            .find_map(|length| Some((self.part(&String::from_iter(&chars[..length]))?, length)))
    }

    /// The last reading: a parameter under another of its spellings, or an unreserved name.
    pub fn respelled(&self, word: &str) -> Option<Token> {
        let wanted = canonical(word);
        match self.only_parameter(|name| canonical(name) == wanted) {
            Some(value) => Some(Token::Constant(value)),
            None if word == "t" && self.variables.contains(&Variable::Time) => {
                Some(Token::Variable(Variable::Time))
            }
            None => unreserved(word),
        }
    }

    /// `a` with the subscript `1` is the parameter `a_1` or, failing that, `a1`.
    pub fn subscripted(&self, stem: &str, subscript: &str) -> Option<Token> {
        let joined = format!("{stem}{subscript}");
        match self.parameters.get(&format!("{stem}_{subscript}")).or(self.parameters.get(&joined)) {
            Some(&value) => Some(Token::Constant(value)),
            None => self.respelled(&joined),
        }
    }

    fn variable_names(&self) -> Vec<&'static str> {
        self.variables.iter().map(|variable| variable.name()).collect()
    }

    /// Says what a formula may depend on.
    fn allowed(&self) -> String {
        if self.variables.is_empty() {
            return "it may use only the scene's parameters".into();
        }
        format!("it may use only {}, and the scene's parameters", quote_all(&self.variable_names()))
    }

    pub fn check_variable(&self, variable: Variable) -> Result<(), Mistake> {
        if self.variables.contains(&variable) {
            return Ok(());
        }
        Err(Mistake::WrongVariable { variable: variable.name(), allowed: self.allowed() })
    }

    pub fn unknown(&self, name: &str) -> Mistake {
        Mistake::UnknownName { name: name.into(), hint: self.hint(name) }
    }

    fn hint(&self, name: &str) -> String {
        let parameters: Vec<&str> = self.parameters.keys().map(String::as_str).collect();
        if name.contains(starts_subscript) {
            return did_you_mean(name, &parameters).unwrap_or("add it to the scene's `parameters`".into());
        }
        if self.variables.contains(&Variable::Theta) && OTHER_ANGLES.contains(&canonical(name).as_str()) {
            return "the angle is called `theta`, or `θ`".into();
        }
        // JSON drops a single backslash, which leaves `cosleft` of `\cos\left`.
        if ["left", "cdot"].iter().chain(TYPEFACES).any(|command| name.ends_with(command)) {
            return "a LaTeX command needs its backslash, which is doubled in a JSON file".into();
        }
        let mut known = self.variable_names();
        known.extend(parameters);
        known.push("pi");
        known.extend(RESERVED.iter().chain(UNRESERVED).map(|named| named.name));
        did_you_mean(name, &known)
            .unwrap_or_else(|| format!("besides functions and constants, {}", self.allowed()))
    }
}
