//! Scenes in addresses: `#preset=NAME`, and `#scene=1.DATA` with the JSON as zlib in base64url.

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;

use super::encoding::{self, Decoded};
use super::{Draft, Preset, Scene, document, read};
use crate::error::{Error, Result};

/// The version of the packing. The scene inside has its own.
const PACKING: u32 = 1;
const BASE64: GeneralPurpose = GeneralPurpose::new(&URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));
/// A mail filter encodes an address once, and a redirect may encode that again. One more is to spare.
const MOST_ENCODINGS: usize = 3;

pub fn write(json: &str) -> String {
    format!("#scene={PACKING}.{}", BASE64.encode(compress_to_vec_zlib(json.as_bytes(), 9)))
}

/// `None` if the text is no link.
pub fn read(text: &str) -> Option<Result<Draft>> {
    if text.contains('{') {
        return None;
    }
    let address = as_sent(text);
    let fragment = address.rsplit('#').next()?;
    if let Some(name) = fragment.strip_prefix("preset=") {
        return Some(Preset::named(first_word(name).trim_end_matches(['-', '_'])).and_then(Preset::draft));
    }
    if let Some(packed) = fragment.strip_prefix("scene=") {
        return Some(unpack(packed));
    }
    is_incomplete_link(&address).then(|| {
        Err(Error::input("link", "it has no `#scene=…` or `#preset=…`; copy the whole address again"))
    })
}

/// Undoes what the post does to an address: percent-encoding, wrapped lines, and quoting with `>`.
fn as_sent(text: &str) -> String {
    let mut address = text.to_string();
    for _ in 0..MOST_ENCODINGS {
        address = percent_decode_str(&address).decode_utf8_lossy().into_owned();
    }
    // The last is what remains of a no-break space or a soft hyphen that was encoded as Latin-1.
    address.retain(|c| !c.is_whitespace() && !">\u{200b}\u{ad}\u{fffd}".contains(c));
    address
}

/// A web address, or a fragment that is cut off before its `=`. Any other text with a `#` is no link.
fn is_incomplete_link(address: &str) -> bool {
    let start = address.trim_start_matches(['<', '(', '"']);
    match start.strip_prefix('#') {
        Some(key) => "scene".starts_with(key) || "preset".starts_with(key),
        None => ["http://", "https://", "file://"].iter().any(|scheme| start.starts_with(scheme)),
    }
}

/// Up to the first character that base64url lacks, such as a full stop after the link.
fn first_word(text: &str) -> &str {
    let is_outside = |c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_';
    text.split(is_outside).next().unwrap_or_default()
}

fn damaged() -> Error {
    Error::input("link", "it is cut off or damaged; copy the whole address again")
}

fn unpack(packed: &str) -> Result<Draft> {
    let (packing, data) = packed.split_once('.').ok_or_else(damaged)?;
    match packing.parse::<u32>() {
        Ok(PACKING) => {}
        Ok(newer) if newer > PACKING => {
            let message =
                format!("it is version {newer}, which is newer than this dewet reads; update dewet");
            return Err(Error::input("link", message));
        }
        _ => return Err(damaged()),
    }
    match encoding::decode(&inflate(first_word(data))?)? {
        Decoded::Unicode(json) => read::scene(&document::parse(&json)?),
        Decoded::CodePage => Err(damaged()),
    }
}

fn inflate(base64: &str) -> Result<Vec<u8>> {
    // The stream marks its own end and has a checksum, so stray characters after it do no harm. But one
    // character alone holds no byte, and the decoder would refuse it.
    let usable = if base64.len() % 4 == 1 { &base64[..base64.len() - 1] } else { base64 };
    let stream = BASE64.decode(usable).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&stream, Scene::MOST_BYTES) {
        Ok(json) => Ok(json),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(Error::input(
            "link",
            format!("it unpacks to more than the limit of {} MiB", Scene::MOST_BYTES >> 20),
        )),
        Err(_) => Err(damaged()),
    }
}
