//! A scene that was copied from a chat or a README, with its fence and the words round it.

use crate::error::{Error, Result};

/// The one fenced block that holds braces, if there is one. It keeps its line numbers, for errors.
pub fn fenced_json(text: &str) -> Result<Option<String>> {
    let mut blocks = blocks(text);
    blocks.retain(|block| block.text.contains('{'));
    match &blocks[..] {
        [] => Ok(None),
        [block] => Ok(Some("\n".repeat(block.lines_before) + &block.text)),
        [first, second, ..] => Err(Error::input(
            "scene",
            format!(
                "it has several Markdown blocks that could be scenes, as at lines {} and {}; keep one",
                first.lines_before + 1,
                second.lines_before + 1
            ),
        )),
    }
}

struct Block {
    /// Before its opening fence.
    lines_before: usize,
    text: String,
}

/// A block that is never closed runs to the end.
fn blocks(text: &str) -> Vec<Block> {
    const MARKS: [char; 2] = ['`', '~'];
    let mut closed = Vec::new();
    let mut open: Option<Block> = None;
    for (index, line) in text.lines().enumerate() {
        let mut content = line.trim_end();
        if open.is_none() && ["```", "~~~"].iter().any(|fence| content.trim_start().starts_with(fence)) {
            open = Some(Block { lines_before: index, text: String::new() });
            // A chat lets the JSON start on the fence's own line, after the language's name.
            content = content.find('{').map_or("", |brace| &content[brace..]);
        }
        let Some(block) = &mut open else { continue };
        if content.ends_with("```") || content.ends_with("~~~") {
            block.text += content.trim_end_matches(MARKS);
            closed.extend(open.take());
        } else {
            block.text += content;
            block.text.push('\n');
        }
    }
    closed.extend(open);
    closed
}
