//! What the words in a formula mean.

use std::collections::BTreeMap;
use std::f64::consts::{E, PI};

use super::Variable;
use super::function::NAMED;
use super::token::Token;
use crate::message::{quote, suggest};

/// The names that one formula may use, besides the built-in ones.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub variables: &'a [Variable],
    pub parameters: &'a BTreeMap<String, f64>,
}

/// Spellings that count as one parameter name.
const GREEK: &[&[&str]] = &[
    &["ε", "ϵ", "epsilon", "varepsilon", "eps"],
    &["α", "alpha"],
    &["β", "beta"],
    &["γ", "gamma"],
    &["δ", "delta"],
    &["φ", "ϕ", "phi", "varphi"],
];

/// The meaning of a word that no parameter may take. `e` is not one, so a parameter can hide it.
pub fn built_in(word: &str) -> Option<Token> {
    Some(match word.to_lowercase().as_str() {
        "theta" | "θ" | "ϑ" | "vartheta" => Token::Variable(Variable::Theta),
        "x" => Token::Variable(Variable::X),
        "pi" | "π" => Token::Constant(PI),
        lower => NAMED.iter().find(|(name, _)| *name == lower).map(|&(name, f)| Token::Function(name, f))?,
    })
}

impl Scope<'_> {
    fn meaning(&self, word: &str) -> Option<Token> {
        let lower = word.to_lowercase();
        let spellings =
            GREEK.iter().find(|names| names.contains(&lower.as_str())).copied().unwrap_or_default();
        let mut alike = self
            .parameters
            .iter()
            .filter(|(name, _)| name.to_lowercase() == lower || spellings.contains(&name.as_str()));
        let only_alike = alike.next().filter(|_| alike.next().is_none()).map(|(_, value)| value);
        self.parameters
            .get(word)
            .or(only_alike)
            .map(|&value| Token::Constant(value))
            .or_else(|| built_in(word))
    }

    /// Reads a run of letters and digits as one name or, failing that, as names and whole numbers
    /// written together, as in `cos4θ`. Each token comes with its offset in the word.
    pub fn read(&self, word: &[char]) -> Result<Vec<(usize, Token)>, String> {
        let text: String = word.iter().collect();
        let tokens = match self.meaning(&text) {
            Some(token) => Some(vec![(0, token)]),
            None if text == "e" => Some(vec![(0, Token::Constant(E))]),
            // Split, these would read as log(10·…) and so on.
            None if matches!(text.to_lowercase().as_str(), "log10" | "log2" | "atan2" | "arctan2") => None,
            None => self.split(word),
        };
        let Some(tokens) = tokens else {
            let variables = self.variables.iter().map(|variable| variable.name());
            let known = variables
                .chain(self.parameters.keys().map(String::as_str))
                .chain(["pi"])
                .chain(NAMED.iter().map(|entry| entry.0));
            return Err(format!("unknown name {}; {}", quote(&text), suggest(&text, known)));
        };
        for (_, token) in &tokens {
            if let Token::Variable(variable) = token
                && !self.variables.contains(variable)
            {
                let allowed: Vec<&str> = self.variables.iter().map(|v| v.name()).collect();
                return Err(format!(
                    "this formula cannot depend on `{}`, only on `{}`",
                    variable.name(),
                    allowed.join("` and `")
                ));
            }
        }
        Ok(tokens)
    }

    fn split(&self, word: &[char]) -> Option<Vec<(usize, Token)>> {
        let mut tokens = Vec::new();
        let mut start = 0;
        while start < word.len() {
            let rest = &word[start..];
            let digits = rest.iter().take_while(|c| c.is_ascii_digit()).count();
            let text = |length: usize| rest[..length].iter().collect::<String>();
            let (length, token) = if digits > 0 {
                (digits, Token::Number(text(digits).parse().ok()?))
            } else {
                (1..=rest.len().min(super::LONGEST_NAME))
                    .rev()
                    .find_map(|length| Some((length, self.meaning(&text(length))?)))?
            };
            tokens.push((start, token));
            start += length;
        }
        Some(tokens)
    }
}
