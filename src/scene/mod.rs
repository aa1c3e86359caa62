//! The versioned input: one document for the page, a link, the command and the library.
//!
//! On the way in, bytes become text (`encoding`, `link`), a tree of values (`document`) and a [`Scene`]
//! (`read`). `problem`, `domain`, `crystal`, `loads` and `liquid` then check it, and make what the solver needs.

mod cap;
mod code_page;
mod crystal;
mod document;
mod domain;
mod doubt;
mod encoding;
mod field;
mod film;
mod floor;
mod link;
mod liquid;
mod loads;
mod markdown;
mod method;
#[cfg(not(target_arch = "wasm32"))]
mod open;
mod outline;
mod presets;
mod problem;
mod read;
mod root;
#[cfg(all(test, unix))]
mod schema;
mod size;
mod tensions;
mod types;
#[cfg(target_arch = "wasm32")]
mod typescript;
mod unit_hint;
mod write;

use serde::Deserialize;

use document::Value;
pub(crate) use doubt::StartDoubt;
pub(crate) use encoding::{Decoded, unicode};
pub use method::Method;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use open::read_file;
pub use presets::Preset;
pub(crate) use problem::check_count;
pub use types::{
    Angle, Cap, Crystal, Direction, Film, Gravity, Interfaces, Quantity, Rectangle, Region, Scene, Solid,
    Substrate,
};

use crate::error::{Error, Result};
use crate::message::{printable, quote, suggest};

const VERSION: u32 = 1;

/// A scene as it was read. `simulation::reading` gives it a method if it names none.
pub(crate) struct Draft {
    pub scene: Scene,
    pub names_method: bool,
}

impl Draft {
    /// Also says what had to be guessed.
    pub fn parse(bytes: &[u8]) -> Result<(Self, Vec<String>)> {
        match encoding::decode(bytes)? {
            Decoded::Unicode(text) => Ok((Self::from_text(&text)?, Vec::new())),
            Decoded::CodePage => code_page::read(bytes),
        }
    }

    fn from_text(text: &str) -> Result<Self> {
        link::read(text).unwrap_or_else(|| read::scene(&document::parse(text)?))
    }

    pub fn from_tree<'a>(tree: impl serde::Deserializer<'a>) -> Result<Self> {
        match Value::deserialize(tree) {
            Ok(value) => read::scene(&value),
            Err(error) => {
                Err(Error::input("scene", format!("it is not plain data: {}", printable(&error.to_string()))))
            }
        }
    }
}

impl Scene {
    /// The most bytes that a scene may take, as a file, as a link or unpacked from one.
    pub const MOST_BYTES: usize = 4 << 20;

    /// The scene as a JSON document, one field to a line.
    pub fn to_json(&self) -> String {
        write::field_to_a_line(self)
    }

    /// The `#scene=…` that, put after the page's address, opens this scene.
    pub fn to_link(&self) -> String {
        link::write(&write::compact(self))
    }

    /// Changes a parameter that the scene already has.
    pub fn set_parameter(&mut self, name: &str, value: f64) -> Result<()> {
        let Some(slot) = self.parameters.get_mut(name) else {
            let hint = suggest(name, self.parameters.keys().map(String::as_str));
            return Err(Error::input(
                "parameters",
                format!("the scene has no parameter {}; {hint}", quote(name)),
            ));
        };
        *slot = value;
        Ok(())
    }
}
