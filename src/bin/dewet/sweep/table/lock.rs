//! Keeps two sweeps from writing one table.
//!
//! The lock is on a file beside the table. One on the table itself would be lost when a program saves over it, and on
//! Windows it would keep out readers too.

use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

/// The system releases it if the sweep is killed. The file that is then left is in no later sweep's way.
pub struct Lock {
    path: PathBuf,
    _held: File,
}

impl Lock {
    pub fn on(table: &Path) -> io::Result<Self> {
        let mut name = OsString::from(".");
        name.extend([table.file_name().unwrap_or_default(), ".lock".as_ref()]);
        let path = table.with_file_name(name);
        let file = File::options().write(true).create(true).truncate(false).open(&path)?;
        // A file system that has no locks is no reason to stop.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(io::Error::other("another sweep is writing it"));
        }
        Ok(Self { path, _held: file })
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}
