//! The one error type.

use serde::Serialize;

/// What went wrong, and where in the input.
#[derive(Clone, Debug, PartialEq, Serialize, thiserror::Error)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename = "Fault")]
#[error("{field}: {message}{}", .position.map(|at| format!(" (at character {})", at + 1)).unwrap_or_default())]
#[non_exhaustive]
pub struct Error {
    /// Whether the input was refused or a run had to stop.
    pub kind: ErrorKind,
    /// The path of the field at fault, such as `tension.vl` or `drops[0].circle.radius`.
    pub field: String,
    /// The cause and, where there is one, the remedy.
    pub message: String,
    /// In a formula, the number of characters before the fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<usize>,
}

/// The broad class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, ill-posed or beyond a limit.
    Input,
    /// The input is sound, but the method cannot go on. The last good state is kept.
    Stopped,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn input(field: &str, message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Input, field: field.into(), message: message.into(), position: None }
    }

    /// The page first loads a small build, `dewet_player`, that only runs `median` on drops that lie
    /// apart. This error tells the page to fetch the complete one.
    pub(crate) fn beyond_the_player() -> Self {
        Self::input("player", "this needs the complete solver")
    }

    pub(crate) fn stopped(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Stopped, ..Self::input("method", message) }
    }
}

/// A user's text, made short and printable enough for a message.
pub(crate) fn printable(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

pub(crate) fn quote(text: &str) -> String {
    format!("`{}`", printable(text))
}

/// "did you mean `x`?", for the known name that is nearest to `word`.
pub(crate) fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let word: String = word.to_lowercase().chars().take(64).collect();
    // Among names equally many edits away, one with no letter that the word lacks is the likeliest.
    let strangers = |name: &str| name.chars().filter(|&letter| !word.contains(letter)).count();
    known
        .into_iter()
        .min_by_key(|name| (strsim::osa_distance(&word, &name.to_lowercase()), strangers(name)))
        .map(|name| format!("did you mean `{name}`?"))
        .unwrap_or_else(|| "there are none".into())
}

/// A number to three significant digits, for messages.
pub(crate) fn brief(value: f64) -> String {
    let scientific = format!("{value:.2e}");
    match scientific.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || (1e-3..1e6).contains(&rounded.abs()) => (rounded + 0.0).to_string(),
        _ => scientific,
    }
}
