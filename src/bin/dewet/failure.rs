//! Why the command fails, and with which exit status.

use std::io::Write;
use std::process::ExitCode;

pub enum Failure {
    BadInput(String),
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
        // With standard error closed, the status is all that can be said.
        _ = writeln!(std::io::stderr(), "error: {message}");
        ExitCode::from(status)
    }
}
