//! The wording that messages share.

mod control;

/// A user's text, made short and printable enough for a message.
pub fn printable(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown: String = text.chars().take(LONGEST).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    control::without_controls(&shown, char::REPLACEMENT_CHARACTER)
}

pub fn quote(text: &str) -> String {
    format!("`{}`", printable(text))
}

/// "`a`, `b` and `c`".
pub fn quote_all(names: &[&str]) -> String {
    let quoted: Vec<String> = names.iter().map(|name| quote(name)).collect();
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// What to say after "unknown `word`;". It guesses only if a known name is near.
pub fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const MOST_LISTED: usize = 8;
    let known: Vec<&str> = known.into_iter().collect();
    if let Some(hint) = did_you_mean(word, &known) {
        return hint;
    }
    match known.len() {
        0 => "there are none".into(),
        1 => format!("there is only {}", quote_all(&known)),
        2..=MOST_LISTED => format!("the choices are {}", quote_all(&known)),
        _ => "no known one is like it".into(),
    }
}

/// "did you mean `x`?", if `word` could be a slip for one of the known names.
pub fn did_you_mean(word: &str, known: &[&str]) -> Option<String> {
    let word = comparable(word);
    let near = known.iter().filter(|name| is_near(&word, &comparable(name)));
    let nearest = near.min_by_key(|name| {
        let name = comparable(name);
        // Among names equally many edits away, one with no letter that the word lacks is the likeliest.
        let strangers = name.chars().filter(|&letter| !word.contains(letter)).count();
        (strsim::osa_distance(&word, &name), strangers)
    })?;
    Some(format!("did you mean {}?", quote(nearest)))
}

/// In lower case, and short enough for a comparison that takes quadratic time.
fn comparable(name: &str) -> String {
    name.chars().take(64).flat_map(char::to_lowercase).collect()
}

fn is_near(word: &str, name: &str) -> bool {
    // At 4, `cso` would get no `cos`. At 2, `phi` would get `pi`.
    const LETTERS_PER_EDIT: usize = 3;
    // `param` is short for `parameters`, but `t` is not short for `tan`.
    const SHORTEST_ABBREVIATION: usize = 4;
    let shorter = word.chars().count().min(name.chars().count());
    let is_slip = strsim::osa_distance(word, name) <= shorter / LETTERS_PER_EDIT;
    let is_reversed = word.chars().rev().eq(name.chars());
    let is_abbreviation = shorter >= SHORTEST_ABBREVIATION && name.starts_with(word);
    is_slip || is_reversed || is_abbreviation
}

/// To so many significant digits.
pub fn to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0
}

/// A number to three significant digits, for messages.
pub fn brief(value: f64) -> String {
    let scientific = format!("{value:.2e}");
    match scientific.parse::<f64>() {
        // Adding zero turns −0 into 0.
        Ok(rounded) if rounded == 0.0 || (1e-3..1e6).contains(&rounded.abs()) => (rounded + 0.0).to_string(),
        _ => scientific,
    }
}
