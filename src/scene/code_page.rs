//! Files in a legacy code page.
//!
//! A few bytes cannot tell which page it is, so a guess must not reach a formula. Everything is read
//! as Windows-1252, alike in the page and natively, and refused if a formula has a character in doubt.
//! Only the title is left to a guess.

use super::document::{self, Value};
use super::{Draft, Scene, link, read};
use crate::error::{Error, Result};
use crate::geometry::sorted_by;
use crate::message::printable;

/// The signs of Windows-1252 that formulas use. No other common page has a likely character for these bytes.
const SIGNS: &str = "°º·×÷¹²³¼½–\u{a0}";

const NOTE: &str = "the scene is not in UTF-8, so letters in its title, comments, names and units may be wrong. \
                    The result is not affected. Save it as UTF-8 to be sure of them.";

/// The scene, and a note if any letter is in doubt.
pub fn read(bytes: &[u8]) -> Result<(Draft, Vec<String>)> {
    let text = windows_1252(bytes);
    if let Some(draft) = link::read(&text) {
        return Ok((draft?, Vec::new()));
    }
    let tree = document::parse(&text)
        .or_else(|error| document::parse(&windows_1252(&without_false_backslashes(bytes))).or(Err(error)))?;
    let mut draft = read::scene(&tree)?;
    if !text.contains(is_in_doubt) {
        return Ok((draft, Vec::new()));
    }
    check_formulas(&tree, &draft.scene)?;
    // The µ of a unit is no sign of another code page, though a guess from it alone would find one.
    let has_foreign_letters = text.contains(|c| is_in_doubt(c) && c != 'µ');
    if has_foreign_letters && let Some(title) = guess_title(bytes) {
        draft.scene.title = title;
    }
    Ok((draft, vec![NOTE.into()]))
}

fn is_in_doubt(c: char) -> bool {
    !c.is_ascii() && !SIGNS.contains(c)
}

/// encoding_rs would bring the tables of all its other pages into the wasm module with this one.
fn windows_1252(bytes: &[u8]) -> String {
    /// From 0x80 to 0x9F. Every other byte is its own code point.
    const BEYOND_LATIN_1: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let table: Vec<char> =
        ('\0'..='\u{7f}').chain(BEYOND_LATIN_1.chars()).chain('\u{a0}'..='\u{ff}').collect();
    bytes.iter().map(|&byte| table[usize::from(byte)]).collect()
}

/// In Shift JIS, GBK and Big5 a character's second byte may be that of `\`, which would escape the
/// quote that ends a title.
fn without_false_backslashes(bytes: &[u8]) -> Vec<u8> {
    let mut cleaned = bytes.to_vec();
    for index in 1..bytes.len() {
        if bytes[index] == b'\\' && !bytes[index - 1].is_ascii() {
            // `¿`, which is in doubt, so that a formula with it is refused.
            cleaned[index] = 0xbf;
        }
    }
    cleaned
}

/// A letter of a parameter's name is harmless: right or wrong, it is the same wherever it stands.
fn check_formulas(tree: &Value, scene: &Scene) -> Result<()> {
    let Value::Object(entries) = tree else { return Ok(()) };
    let in_names = scene.parameters.keys().flat_map(|name| name.chars());
    let letters: Vec<char> = in_names.filter(|c| c.is_alphabetic()).collect();
    let mut harmless = sorted_by(&letters, |&letter| u32::from(letter).into());
    harmless.dedup();
    for entry in entries {
        let is_prose = ["title", "units", "$schema"].iter().any(|name| entry.is_named(name));
        if !is_prose && has_doubt(&entry.value, &harmless) {
            return Err(Error::input(
                &printable(&entry.key.trim().to_lowercase()),
                "it has a character that cannot be told, as the scene is not in UTF-8; save it as UTF-8",
            ));
        }
    }
    Ok(())
}

fn has_doubt(value: &Value, harmless: &[char]) -> bool {
    let is_doubtful = |text: &str| text.chars().any(|c| is_in_doubt(c) && !harmless.contains(&c));
    match value {
        Value::Text(text) => is_doubtful(text),
        Value::List(items) => items.iter().any(|item| has_doubt(item, harmless)),
        Value::Object(entries) => {
            entries.iter().any(|entry| is_doubtful(&entry.key) || has_doubt(&entry.value, harmless))
        }
        Value::Null | Value::Boolean(_) | Value::Number(_) => false,
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn guess_title(bytes: &[u8]) -> Option<String> {
    use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let (text, _) = detector.guess(None, Utf8Detection::Deny).decode_without_bom_handling(bytes);
    Draft::from_text(&text).ok().map(|draft| draft.scene.title)
}

#[cfg(target_arch = "wasm32")]
fn guess_title(_: &[u8]) -> Option<String> {
    None
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[test]
fn the_table_is_that_of_the_encoding_standard() {
    let bytes: Vec<u8> = (0..=255).collect();
    assert_eq!(windows_1252(&bytes), encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0);
}
