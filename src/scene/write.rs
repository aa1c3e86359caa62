//! A scene as JSON. Writing to memory cannot fail, and every key is text, so there are no errors.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use super::Scene;

pub fn compact(scene: &Scene) -> String {
    serde_json::to_string(scene).unwrap_or_default()
}

pub fn field_to_a_line(scene: &Scene) -> String {
    let mut json = Vec::new();
    _ = scene.serialize(&mut Serializer::with_formatter(&mut json, FieldToALine { depth: 0 }));
    String::from_utf8(json).unwrap_or_default()
}

/// Breaks lines in the outermost object alone, so that a polygon does not take a line for each number.
struct FieldToALine {
    /// How many objects are open.
    depth: usize,
}

impl Formatter for FieldToALine {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth += 1;
        writer.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(if self.depth == 0 { b"\n}\n" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        if self.depth > 1 {
            return self.begin_array_value(writer, first);
        }
        writer.write_all(if first { b"\n  " } else { b",\n  " })
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b": ")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        writer.write_all(if first { b"" } else { b", " })
    }
}
