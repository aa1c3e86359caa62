//! From the command line to a scene.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use dewet::Scene;

use crate::failure::Failure;
use crate::output;
use crate::setting::Setting;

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
    /// Change a parameter, or a field such as angle or gravity.tilt; may be repeated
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
            Setting::find("--set", &scene, name)?.apply(&mut scene, *value).map_err(Failure::BadInput)?;
        }
        Ok(scene)
    }
}

/// Standard input for `-`, and otherwise a file, a preset or a link.
pub fn read_scene(source: &Path) -> Result<Scene, Failure> {
    let (scene, notes) = if source.as_os_str() == "-" {
        let bytes = read_bounded(io::stdin(), Scene::MOST_BYTES)
            .map_err(|error| Failure::BadInput(format!("scene: cannot read standard input: {error}")))?;
        Scene::parse_with_notes(bytes)?
    } else {
        Scene::open(source)?
    };
    for note in notes {
        output::tell("note", &note);
    }
    Ok(scene)
}

/// Reads just past the limit, which the parser then refuses.
pub fn read_bounded(source: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
