//! Lists of points as programs print them, such as `[[0, 1], [2, 3]]`, or `(0, 1),` on each line.

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];

fn is_bracket(c: char) -> bool {
    OPENING.contains(&c) || CLOSING.contains(&c)
}

/// The innermost lists on a line, each of which is a row. `None` unless the line is only lists of numbers.
pub fn rows(line: &str) -> Option<impl Iterator<Item = &str>> {
    let list = without_name(line, line.find(is_bracket)?);
    let is_in_list =
        |c: char| c.is_ascii_digit() || c.is_whitespace() || is_bracket(c) || "+-.,;eEnNa".contains(c);
    // Accountants write −0.5 as `(0.5)`.
    let is_lone_number = list.contains(['(', ')']) && !list.trim().contains([',', ';', ' ', '\t']);
    if !list.chars().all(is_in_list) || !has_digit(list) || is_lone_number || has_number_outside(list) {
        return None;
    }
    let rows = list.split(is_bracket).filter(|row| row.contains(char::is_alphanumeric));
    Some(rows.map(str::trim))
}

/// If `text` starts with a point that has a line for each coordinate, as in indented JSON: its length up to the end
/// of its last line, and the line breaks within it.
pub fn spread_point(text: &str) -> Option<(usize, usize)> {
    const LONGEST: usize = 200;
    const MOST_COORDINATES: usize = 3;
    let inside = text
        .trim_start_matches([' ', '\t'])
        .strip_prefix('[')
        .filter(|rest| rest.starts_with(['\r', '\n']))?;
    let end = inside.bytes().take(LONGEST).position(|byte| b"[]".contains(&byte))?;
    let after = inside[end..].strip_prefix(']')?.trim_start_matches([',', ' ']);
    let breaks = inside[..end].matches('\n').count();
    let commas = inside[..end].matches(',').count();
    let is_point = commas < MOST_COORDINATES && breaks == commas + 2 && after.starts_with(['\r', '\n']);
    is_point.then_some((text.len() - after.len(), breaks))
}

/// Less a name before a list of lists, as in `points = [[` or `array([[`.
fn without_name(line: &str, first_bracket: usize) -> &str {
    let (name, list) = line.split_at(first_bracket);
    let is_nested = list.chars().take(2).filter(|c| OPENING.contains(c)).count() == 2;
    if is_nested && name.contains(char::is_alphabetic) { list } else { line }
}

fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// As in `[1] 0.5 0.7`, where the brackets number the line.
fn has_number_outside(list: &str) -> bool {
    let mut follows_list = false;
    list.split_inclusive(is_bracket).any(|piece| {
        let is_outside = follows_list || piece.ends_with(OPENING);
        follows_list = piece.ends_with(CLOSING);
        is_outside && has_digit(piece)
    })
}
