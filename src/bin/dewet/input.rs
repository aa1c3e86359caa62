//! From the command line to a scene.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use dewet::{Method, Preset, Scene};

use crate::failure::Failure;

#[derive(clap::Args)]
pub struct SceneArguments {
    /// A file, `-` for standard input, a preset's name or a shared link
    scene: PathBuf,
    /// median, vectorial, sorted, threshold or front
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// The time at which to stop [default: the scene's, or 0.02]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    end: Option<f64>,
    /// Change one of the scene's parameters; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, f64)>,
}

fn assignment(text: &str) -> Result<(String, f64), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE, such as eps=0.05")?;
    let value = value.trim().parse().map_err(|_| "the value must be a number, with a point for decimals")?;
    Ok((name.trim().into(), value))
}

/// Reads just past the limit, which the parser then refuses.
fn read_bounded(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(Scene::MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl SceneArguments {
    pub fn load(&self) -> Result<Scene, Failure> {
        let mut scene = self.read()?;
        scene.method = self.method.as_deref().map_or(Ok(scene.method), str::parse::<Method>)?;
        scene.end = self.end.or(scene.end);
        for (name, value) in &self.set {
            scene.set_parameter(name, *value)?;
        }
        Ok(scene)
    }

    fn read(&self) -> Result<Scene, Failure> {
        let text = self.scene.to_string_lossy();
        let bytes = if text == "-" {
            read_bounded(io::stdin())
        } else {
            File::open(&self.scene).and_then(read_bounded)
        };
        let is_link = ["#", "://", "scene=", "preset=", "%23"].iter().any(|mark| text.contains(mark));
        match (bytes, Preset::named(&text)) {
            (Ok(bytes), _) => Ok(Scene::parse(bytes)?),
            (_, Ok(preset)) => Ok(preset.scene()?),
            _ if is_link => Ok(Scene::parse(&*text)?),
            (Err(error), Err(unknown))
                if error.kind() == io::ErrorKind::NotFound && !text.contains(['/', '\\', '.']) =>
            {
                Err(Failure::BadInput(format!("scene: there is no such file, and {}", unknown.message)))
            }
            (Err(error), _) => {
                Err(Failure::BadInput(format!("scene: cannot read {:?}: {error}", self.scene)))
            }
        }
    }
}
