//! Files that are written whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;
use crate::raster;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Svg,
    Png,
    Csv,
    Json,
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "svg" => Some(Self::Svg),
            "png" => Some(Self::Png),
            "csv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            _ => None,
        }
    }
}

/// A file that is known to be writable before the work starts.
pub struct Destination {
    path: PathBuf,
    pub format: Format,
}

impl Destination {
    /// Errors name `flag`.
    pub fn new(flag: &str, path: &Path) -> Result<Self, Failure> {
        Self::check(path)
            .map_err(|cause| Failure::BadInput(format!("{flag}: cannot write {path:?}: {cause}")))
    }

    pub fn all(flag: &str, paths: &[PathBuf]) -> Result<Vec<Self>, Failure> {
        paths.iter().map(|path| Self::new(flag, path)).collect()
    }

    fn check(path: &Path) -> Result<Self, String> {
        let format = Format::of(path).ok_or("the name must end in .svg, .png, .csv or .json")?;
        // A link is followed, so that it is its target that is replaced.
        let path = fs::canonicalize(path).unwrap_or(path.into());
        if path.exists() && !path.is_file() {
            return Err("it is not an ordinary file".into());
        }
        let destination = Self { path, format };
        match destination.draft() {
            Ok(_) => Ok(destination),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Err("its folder does not exist".into()),
            Err(error) => Err(error.kind().to_string()),
        }
    }

    /// With any link followed.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// A temporary file in the same folder, with the permissions of an ordinary new file.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder =
            self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))
    }

    pub fn write(&self, contents: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.replace(contents.as_ref()).map_err(|error| self.failure(&error))
    }

    /// As it is, or as a PNG that is so many `pixels` wide.
    pub fn write_picture(&self, svg: &str, pixels: u32) -> Result<(), Failure> {
        if self.format != Format::Png {
            return self.write(svg);
        }
        self.write(raster::to_png(svg, pixels).map_err(|error| self.failure(&*error))?)
    }

    fn failure(&self, error: &dyn std::error::Error) -> Failure {
        Failure::Stopped(format!("cannot write {:?}: {error}", self.path))
    }

    /// As [`Self::write`], with the system's own error.
    pub fn replace(&self, contents: &[u8]) -> io::Result<()> {
        let mut draft = self.draft()?;
        draft.write_all(contents)?;
        if let Ok(existing) = fs::metadata(&self.path) {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        // The draft is closed first, as Windows may deny renaming a file that is open.
        draft.into_temp_path().persist(&self.path)?;
        Ok(())
    }
}
