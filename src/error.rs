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

    pub(crate) fn stopped(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Stopped, ..Self::input("method", message) }
    }
}
