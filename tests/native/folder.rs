//! Runs the `dewet` command.
#![cfg(feature = "cli")]

use std::fs;
use std::io::{Seek, Write};
use std::process::{Command, Output};

use tempfile::TempDir;

/// A scratch folder, in which the command runs.
pub struct Folder(pub TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn dewet(&self, arguments: &str, input: &str) -> Output {
        // A file, as a pipe would break if the command failed before reading it.
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_bytes()).unwrap();
        stdin.rewind().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_dewet"));
        // As for a terminal. For a pipe, clap would strip escapes itself.
        command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
        command.current_dir(&self.0).args(arguments.split(' ')).stdin(stdin).output().unwrap()
    }

    /// The standard output of a run that succeeds and has nothing else to say.
    #[track_caller]
    pub fn printed(&self, arguments: &str, input: &str) -> String {
        let output = self.dewet(arguments, input);
        assert_eq!(text(&output.stderr), "");
        assert_eq!(output.status.code(), Some(0));
        text(&output.stdout).into()
    }
}

pub fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}
