//! Bytes to a tree of values, forgiving how editors save JSON but keeping repeated keys.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::Scene;
use crate::error::{Error, Result};

const DEEPEST_NESTING: usize = 16;

#[derive(Debug)]
pub enum Value {
    Null,
    Truth,
    Number(f64),
    Text(String),
    List(Vec<Value>),
    Object(Vec<(String, Value)>),
}

/// UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > Scene::MOST_BYTES {
        return Err(Error::input(
            "scene",
            format!("it is too large; the limit is {} MiB", Scene::MOST_BYTES >> 20),
        ));
    }
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks();
        char::decode_utf16(pairs.iter().map(|&pair| unit(pair)))
            .map(|c| c.ok().filter(|_| rest.is_empty()))
            .collect::<Option<String>>()
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => utf16(u16::from_be_bytes),
        _ => str::from_utf8(bytes).ok().map(String::from),
    };
    let text =
        text.ok_or_else(|| Error::input("scene", "it is not text in UTF-8 or UTF-16; save it as UTF-8"))?;
    Ok(text.trim_start_matches('\u{feff}').into())
}

pub fn parse(text: &str) -> Result<Value> {
    if text.trim().is_empty() {
        return Err(Error::input("scene", r#"it is empty; the least scene is {"drops": []}"#));
    }
    json5::from_str(text).map_err(|error| {
        let cause = error.to_string().replace("EOF parsing", "the text ends inside an unfinished");
        let hint = if text.contains(['“', '”']) { "; curly quotes must be straight ones" } else { "" };
        Error::input("scene", format!("it is not JSON: {cause}{hint}"))
    })
}

/// Compact JSON with each top-level field on a line of its own.
pub fn spread(compact: &str) -> String {
    let (mut spread, mut depth, mut quoted, mut escaped) = (String::new(), 0, false, false);
    for c in compact.chars() {
        if !quoted {
            depth += i32::from("{[".contains(c)) - i32::from("}]".contains(c));
            spread += if depth == 0 { "\n" } else { "" };
        }
        spread.push(c);
        spread += match c {
            '{' | ',' if !quoted && depth == 1 => "\n  ",
            ':' | ',' if !quoted => " ",
            _ => "",
        };
        quoted ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
    }
    spread + "\n"
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        AtDepth(0).deserialize(deserializer)
    }
}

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

    fn visit_bool<E>(self, _: bool) -> Visited<E> {
        Ok(Value::Truth)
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
            object.push((key, entries.next_value_seed(Self(self.0 + 1))?));
        }
        Ok(Value::Object(object))
    }
}
