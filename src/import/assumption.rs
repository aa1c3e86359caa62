//! What is said about each guess.

use std::fmt;

/// Something that an import assumed or did, and the option that governs it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "playground", derive(serde::Serialize))]
#[cfg_attr(all(target_arch = "wasm32", feature = "playground"), derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Assumption {
    /// In plain words.
    pub text: String,
    /// The option that overrides it, as [`Import::set`](super::Import::set) takes it.
    pub option: &'static str,
    /// The option's value that says the same. Empty if there is none.
    pub value: String,
}

impl fmt::Display for Assumption {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let flag = format!("--{} {}", self.option, self.value);
        write!(formatter, "{} ({})", self.text, flag.trim_end())
    }
}

/// In the order in which they were made.
#[derive(Default)]
pub struct Assumptions(pub Vec<Assumption>);

impl Assumptions {
    pub fn add(&mut self, option: &'static str, value: &str, text: fmt::Arguments) {
        self.0.push(Assumption { text: text.to_string(), option, value: value.into() });
    }
}

/// "1 point" or "2 points".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
