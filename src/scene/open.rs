//! What a user means by the name of a scene.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Preset, Scene};
use crate::error::{Error, Result};

impl Scene {
    /// Reads a file, a preset's name or a link, as the command does, with the notes of
    /// [`parse_with_notes`](Self::parse_with_notes). A file comes first, whatever its name looks like.
    pub fn open(source: impl AsRef<Path>) -> Result<(Self, Vec<String>)> {
        let source = source.as_ref();
        let unreadable = match read_file(source, Self::MOST_BYTES) {
            Ok(bytes) => return Self::parse_with_notes(bytes),
            Err(error) => error,
        };
        let text = source.to_string_lossy();
        let no_preset = match Preset::named(&text) {
            Ok(preset) => return Ok((preset.scene()?, Vec::new())),
            Err(error) => error,
        };
        if looks_like_a_link(&text) {
            return Self::parse_with_notes(&*text);
        }
        let looks_like_a_name = !text.contains(['/', '\\', '.']);
        let message = if looks_like_a_name && unreadable.kind() == io::ErrorKind::NotFound {
            format!("there is no such file, and {}", no_preset.message)
        } else {
            format!("cannot read {source:?}: {unreadable}")
        };
        Err(Error::input("scene", message))
    }
}

/// A `#` alone does not tell: `run#2.json` is a file that is missing.
fn looks_like_a_link(text: &str) -> bool {
    let has_mark = ["://", "scene=", "preset=", "%23"].iter().any(|mark| text.contains(mark));
    has_mark || text.starts_with('#') || (text.contains('#') && Scene::parse(text).is_ok())
}

/// Reads just past the limit, which the parser then refuses.
pub fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
