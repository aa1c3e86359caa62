//! From the command line to a scene.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use dewet::{Preset, Scene};

use crate::failure::Failure;
use crate::output;

#[derive(clap::Args)]
pub struct SceneArguments {
    /// A file, `-` for standard input, a preset's name or a shared link
    scene: PathBuf,
    /// median, vectorial, sorted, threshold or front
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// The time at which to stop [default: the scene's; else at rest with a `domain`, and 0.02 without]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    end: Option<f64>,
    /// Change one of the scene's parameters; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = Assignment::parse)]
    set: Vec<Assignment>,
}

#[derive(Clone)]
struct Assignment {
    name: String,
    value: f64,
}

impl Assignment {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE, such as eps=0.05")?;
        let value =
            value.trim().parse().map_err(|_| "the value must be a number, with a point for decimals")?;
        Ok(Self { name: name.trim().into(), value })
    }
}

impl SceneArguments {
    pub fn load(&self) -> Result<Scene, Failure> {
        let mut scene = read_scene(&self.scene)?;
        if let Some(method) = &self.method {
            scene.method = method.parse()?;
        }
        scene.end = self.end.or(scene.end);
        for Assignment { name, value } in &self.set {
            scene.set_parameter(name, *value)?;
        }
        Ok(scene)
    }
}

/// A file comes first, whatever its name looks like; then a preset, and then a link.
pub fn read_scene(source: &Path) -> Result<Scene, Failure> {
    let text = source.to_string_lossy();
    let bytes = if text == "-" {
        read_bounded(io::stdin(), Scene::MOST_BYTES)
    } else {
        File::open(source).and_then(|file| read_bounded(file, Scene::MOST_BYTES))
    };
    let unreadable = match bytes {
        Ok(bytes) => return parse_file(&bytes),
        Err(error) => error,
    };
    let no_preset = match Preset::named(&text) {
        Ok(preset) => return Ok(preset.scene()?),
        Err(error) => error,
    };
    if looks_like_a_link(&text) {
        return Ok(Scene::parse(&*text)?);
    }
    let looks_like_a_name = !text.contains(['/', '\\', '.']);
    Err(Failure::BadInput(if looks_like_a_name && unreadable.kind() == io::ErrorKind::NotFound {
        format!("scene: there is no such file, and {}", no_preset.message)
    } else {
        format!("scene: cannot read {source:?}: {unreadable}")
    }))
}

/// A `#` alone does not tell: `run#2.json` is a file that is missing.
fn looks_like_a_link(text: &str) -> bool {
    let has_mark = ["://", "scene=", "preset=", "%23"].iter().any(|mark| text.contains(mark));
    has_mark || text.starts_with('#') || (text.contains('#') && Scene::parse(text).is_ok())
}

/// Reads just past the limit, which the parser then refuses.
pub fn read_bounded(source: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn parse_file(bytes: &[u8]) -> Result<Scene, Failure> {
    let (scene, notes) = Scene::parse_with_notes(bytes)?;
    for note in notes {
        output::tell("note", &note);
    }
    Ok(scene)
}
