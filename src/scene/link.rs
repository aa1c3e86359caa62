//! Scenes in addresses: `#preset=NAME`, and `#scene=1.DATA` with the JSON as zlib in base64url.

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::{Preset, Scene, document, read};
use crate::error::{Error, Result};

/// The version of the packing. The scene inside has its own.
const PACKING: u32 = 1;
const BASE64: GeneralPurpose = GeneralPurpose::new(&URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

pub fn write(json: &str) -> String {
    format!("#scene={PACKING}.{}", BASE64.encode(compress_to_vec_zlib(json.as_bytes(), 9)))
}

/// `None` if the text is no link.
pub fn read(text: &str) -> Option<Result<Scene>> {
    if text.contains('{') {
        return None;
    }
    // Mail wraps lines, and quotes them with `>`. Redirects may encode an address more than once.
    let decoded = (0..3).fold(text.to_string(), |text, _| percent_decode(&text));
    let address: String =
        decoded.chars().filter(|&c| !c.is_whitespace() && !">\u{200b}\u{ad}".contains(c)).collect();
    let fragment = address.rsplit('#').next()?;
    let word = |text: &str| -> String {
        text.chars().take_while(|&c| c.is_ascii_alphanumeric() || c == '-' || c == '_').collect()
    };
    if let Some(name) = fragment.strip_prefix("preset=") {
        return Some(Preset::named(word(name).trim_end_matches(['-', '_'])).and_then(Preset::scene));
    }
    let Some(packed) = fragment.strip_prefix("scene=") else {
        let is_address = address.contains('#') || address.contains("://");
        return is_address.then(|| {
            Err(Error::input("link", "it has no `#scene=…` or `#preset=…`; copy the whole address again"))
        });
    };
    let (packing, data) = packed.split_once('.').unwrap_or_default();
    Some(match packing.parse::<u32>() {
        Ok(PACKING) => unpack(word(data)),
        Ok(newer) if newer > PACKING => Err(Error::input(
            "link",
            format!("it is version {newer}, which is newer than this dewet reads; update dewet"),
        )),
        _ => Err(damaged()),
    })
}

fn damaged() -> Error {
    Error::input("link", "it is cut off or damaged; copy the whole address again")
}

fn unpack(mut data: String) -> Result<Scene> {
    // The stream marks its own end and has a checksum, so stray characters after it do no harm.
    if data.len() % 4 == 1 {
        data.pop();
    }
    let packed = BASE64.decode(data).map_err(|_| damaged())?;
    let json = decompress_to_vec_zlib_with_limit(&packed, Scene::MOST_BYTES).map_err(|error| match error
        .status
    {
        TINFLStatus::HasMoreOutput => Error::input(
            "link",
            format!("it unpacks to more than the limit of {} MiB", Scene::MOST_BYTES >> 20),
        ),
        _ => damaged(),
    })?;
    read::scene(&document::decode(&json)?)
}

fn percent_decode(text: &str) -> String {
    let mut parts = text.split('%');
    let mut decoded = parts.next().unwrap_or_default().to_string();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => decoded.extend([char::from(byte)].into_iter().chain(part[2..].chars())),
            None => decoded.extend(['%'].into_iter().chain(part.chars())),
        }
    }
    decoded
}
