//! Standard output, the progress bar, and files that are written whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tempfile::NamedTempFile;

use crate::failure::Failure;

/// A reader that has stopped reading is no error.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Stopped(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn json(value: &impl serde::Serialize) -> String {
    // Writing to a string cannot fail, and every key is text.
    serde_json::to_string(value).unwrap_or_default() + "\n"
}

/// A user's text, with nothing in it that a terminal would act on.
pub fn plain(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A bar on standard error, if that is a terminal.
pub struct Progress(ProgressBar);

impl Progress {
    const TICKS: f64 = 1000.0;

    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Self(ProgressBar::new(Self::TICKS as u64).with_style(style).with_finish(ProgressFinish::AndClear))
    }

    pub fn show(&self, fraction: f64) {
        self.0.set_position((fraction * Self::TICKS) as u64);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Svg,
    Csv,
    Json,
}

/// A file that is known to be writable before the work starts.
pub struct Destination {
    path: PathBuf,
    pub format: Format,
}

impl Destination {
    pub fn new(flag: &str, path: &Path) -> Result<Self, Failure> {
        let refuse =
            |cause: String| Err(Failure::BadInput(format!("{flag}: cannot write {path:?}: {cause}")));
        let format =
            match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
                Some("svg") => Format::Svg,
                Some("csv") => Format::Csv,
                Some("json") => Format::Json,
                _ => return refuse("the name must end in .svg, .csv or .json".into()),
            };
        // A link is followed, so that it is its target that is replaced.
        let destination = Self { path: fs::canonicalize(path).unwrap_or(path.into()), format };
        match destination.draft() {
            _ if destination.path.exists() && !destination.path.is_file() => {
                refuse("it is not an ordinary file".into())
            }
            Ok(_) => Ok(destination),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                refuse("its folder does not exist".into())
            }
            Err(error) => refuse(error.kind().to_string()),
        }
    }

    /// A temporary file in the same folder, with the permissions of an ordinary new file.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder =
            self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        let replace = || -> io::Result<()> {
            let mut draft = self.draft()?;
            draft.write_all(text.as_bytes())?;
            if let Ok(existing) = fs::metadata(&self.path) {
                draft.as_file().set_permissions(existing.permissions())?;
            }
            draft.persist(&self.path)?;
            Ok(())
        };
        replace().map_err(|error| Failure::Stopped(format!("cannot write {:?}: {error}", self.path)))
    }
}
