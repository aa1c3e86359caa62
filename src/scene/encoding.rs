//! Bytes to text.

use super::Scene;
use crate::error::{Error, Result};

pub enum Decoded {
    Unicode(String),
    /// Text in a legacy code page, which nothing in it names.
    CodePage,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded> {
    if bytes.len() > Scene::MOST_BYTES {
        return Err(Error::input(
            "scene",
            format!("it is too large; the limit is {} MiB", Scene::MOST_BYTES >> 20),
        ));
    }
    unicode(bytes)
        .ok_or_else(|| Error::input("scene", "it is not text in UTF-8 or UTF-16; save the JSON as UTF-8"))
}

/// UTF-8 or UTF-16, with or without a byte-order mark. `None` if it is not text.
pub fn unicode(bytes: &[u8]) -> Option<Decoded> {
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => Some(text.into()),
            Err(_) if bytes.contains(&0) || bytes.starts_with("\u{feff}".as_bytes()) => None,
            Err(_) => return Some(Decoded::CodePage),
        },
    };
    Some(Decoded::Unicode(text?.trim_start_matches('\u{feff}').into()))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).collect();
    let text = String::from_utf16(&units).ok()?;
    // UTF-32 starts as UTF-16 does, and then has a zero in every other unit.
    let is_utf32 = text.chars().nth(1) == Some('\0');
    (!is_utf32).then_some(text)
}
