//! The one error type, and the causes that it carries.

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
    /// What code decides by. The message is for people alone.
    #[serde(skip)]
    pub(crate) cause: Cause,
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    /// The field is malformed, ill-posed or beyond a limit, however the scene is solved.
    Invalid,
    /// The problem is sound, but needs what the method cannot do.
    BeyondMethod,
    /// The grid is too coarse for the liquid or for the anisotropy.
    CoarseGrid,
    /// The time step gives a kernel that is too small or too large.
    UnsuitableStep,
    /// The step from this time failed.
    Stopped { time: f64, why: Stop },
}

/// Why a method cannot take a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Stop {
    #[error("no substep is short enough to follow the outline")]
    Stalled,
    #[error("what is left of the liquid or the vapour is too thin for this grid")]
    TooThin,
    #[error("no pressure keeps the area, as the liquid changes too much in one step")]
    AreaOutOfReach,
    #[error("the new outline does not close, as the solid or a gap is finer than the grid")]
    BrokenOutline,
    #[error("threshold dynamics has lost the interface")]
    LostInterface,
    #[error(
        "the liquid reaches right round the domain, downhill, so it has no potential and would flow for ever"
    )]
    NoPotential,
    #[error("the liquid is about to fill the domain")]
    NoRoom,
    #[error("the volume is no longer a finite number")]
    NoVolume,
    #[error("the tilt is no longer a finite number")]
    NoTilt,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(cause: Cause, field: &str, message: impl Into<String>) -> Self {
        let kind = if matches!(cause, Cause::Stopped { .. }) { ErrorKind::Stopped } else { ErrorKind::Input };
        Self { kind, field: field.into(), message: message.into(), position: None, cause }
    }

    pub(crate) fn input(field: &str, message: impl Into<String>) -> Self {
        Self::new(Cause::Invalid, field, message)
    }
}
