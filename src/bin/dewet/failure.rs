//! Why the command fails, and with which exit status.

use std::process::ExitCode;

use crate::output;

pub enum Failure {
    /// Nothing was run.
    BadInput(String),
    /// A run or a write failed.
    Stopped(String),
}

impl From<dewet::Error> for Failure {
    fn from(error: dewet::Error) -> Self {
        match error.kind {
            dewet::ErrorKind::Input => Self::BadInput(error.to_string()),
            _ => Self::Stopped(error.to_string()),
        }
    }
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::BadInput(message) => (message, 2),
            Self::Stopped(message) => (message, 1),
        };
        output::tell("error", &message);
        ExitCode::from(status)
    }
}
