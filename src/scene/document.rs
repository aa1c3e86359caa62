//! Text to a tree of values, forgiving how people write JSON but keeping repeated keys.

use std::fmt;

use json5::ErrorCode;
use serde::Deserialize;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::markdown;
use crate::error::{Error, Result};
use crate::message::quote;

/// A scene needs 5 levels. The limit bounds the stack, and ends a JavaScript object that holds itself.
const DEEPEST_NESTING: usize = 16;
const HASH_HINT: &str = "; a comment starts with `//`, not `#`";

#[derive(Debug)]
pub enum Value {
    Null,
    Boolean(bool),
    Number(f64),
    Text(String),
    List(Vec<Value>),
    Object(Vec<Entry>),
}

#[derive(Debug)]
pub struct Entry {
    pub key: String,
    pub value: Value,
}

impl Entry {
    /// Whether this is its key, in any case.
    pub fn is_named(&self, name: &str) -> bool {
        self.key.trim().eq_ignore_ascii_case(name)
    }
}

/// JSON5, alone or in a Markdown fence.
pub fn parse(text: &str) -> Result<Value> {
    let fenced = if starts_as_json(text) { None } else { markdown::fenced_json(text)? };
    let text = fenced.as_deref().unwrap_or(text);
    if text.trim().is_empty() {
        return Err(Error::input("scene", r#"it is empty; the least scene is {"drops": []}"#));
    }
    json5::from_str(text).map_err(|error| Error::input("scene", explain(&error, text)))
}

fn starts_as_json(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    ["{", "[", "//", "/*"].iter().any(|start| text.starts_with(start))
}

fn explain(error: &json5::Error, text: &str) -> String {
    if !starts_as_json(text) {
        let first_line = text.trim_start().lines().next().unwrap_or_default();
        let has_hash_comment = first_line.starts_with('#') && text.contains('{');
        return format!(
            "it is neither a scene, which is JSON in braces, nor a link with `#scene=…` or `#preset=…`: \
             it starts with {}{}",
            quote(first_line),
            if has_hash_comment { HASH_HINT } else { "" }
        );
    }
    let cause = match error.code() {
        Some(ErrorCode::EofParsingArray) => "the text ends before a `]`".into(),
        Some(ErrorCode::EofParsingObject) => "the text ends before a `}`".into(),
        Some(ErrorCode::EofParsingString) => "the text ends before a closing quote".into(),
        Some(ErrorCode::EofParsingComment) => "the text ends inside a comment".into(),
        Some(
            ErrorCode::EofParsingBool
            | ErrorCode::EofParsingEscapeSequence
            | ErrorCode::EofParsingIdentifier
            | ErrorCode::EofParsingNull
            | ErrorCode::EofParsingNumber
            | ErrorCode::EofParsingValue,
        ) => "the text ends too soon".into(),
        _ => error.to_string(),
    };
    let hint = match character_at_fault(error, text) {
        Some('#') => HASH_HINT,
        _ if text.contains(['“', '”']) => "; curly quotes must be straight ones",
        _ => "",
    };
    format!("it is not JSON: {cause}{hint}")
}

fn character_at_fault(error: &json5::Error, text: &str) -> Option<char> {
    let position = error.position()?;
    text.lines().nth(position.line)?.chars().nth(position.column)
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        AtDepth(0).deserialize(deserializer)
    }
}

/// Reads a value that lies inside this many brackets.
#[derive(Clone, Copy)]
struct AtDepth(usize);

type Visited<E> = std::result::Result<Value, E>;

impl<'de> DeserializeSeed<'de> for AtDepth {
    type Value = Value;

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Visited<D::Error> {
        if self.0 > DEEPEST_NESTING {
            return Err(de::Error::custom("brackets are nested too deeply"));
        }
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for AtDepth {
    type Value = Value;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a value of ordinary size")
    }

    fn visit_unit<E>(self) -> Visited<E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, boolean: bool) -> Visited<E> {
        Ok(Value::Boolean(boolean))
    }

    fn visit_i64<E>(self, number: i64) -> Visited<E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Visited<E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Visited<E> {
        Ok(Value::Number(number))
    }

    fn visit_str<E>(self, text: &str) -> Visited<E> {
        Ok(Value::Text(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Visited<A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element_seed(Self(self.0 + 1))? {
            list.push(item);
        }
        list.shrink_to_fit();
        Ok(Value::List(list))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Visited<A::Error> {
        let mut object = Vec::new();
        while let Some(key) = entries.next_key()? {
            object.push(Entry { key, value: entries.next_value_seed(Self(self.0 + 1))? });
        }
        Ok(Value::Object(object))
    }
}
