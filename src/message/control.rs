//! The command compiles this file too, as it cannot reach the library's private items.

/// Whether a terminal or a page would act on `c` rather than show it: an escape, a line break, or a
/// mark that reorders the text round it.
pub fn is_control(c: char) -> bool {
    let breaks_the_line = matches!(c, '\u{2028}' | '\u{2029}');
    let reorders =
        matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control() || breaks_the_line || reorders
}

/// `text` with `stand_in` for each control.
pub fn without_controls(text: &str, stand_in: char) -> String {
    text.chars().map(|c| if is_control(c) { stand_in } else { c }).collect()
}
