//! The wording that messages share.

/// A user's text, made short and printable enough for a message.
pub fn printable(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

pub fn quote(text: &str) -> String {
    format!("`{}`", printable(text))
}

/// "did you mean `x`?", for the known name that is nearest to `word`.
pub fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let word: String = word.to_lowercase().chars().take(64).collect();
    // Among names equally many edits away, one with no letter that the word lacks is the likeliest.
    let strangers = |name: &str| name.chars().filter(|&letter| !word.contains(letter)).count();
    known
        .into_iter()
        .min_by_key(|name| (strsim::osa_distance(&word, &name.to_lowercase()), strangers(name)))
        .map(|name| format!("did you mean `{name}`?"))
        .unwrap_or_else(|| "there are none".into())
}

/// A number to three significant digits, for messages.
pub fn brief(value: f64) -> String {
    let scientific = format!("{value:.2e}");
    match scientific.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || (1e-3..1e6).contains(&rounded.abs()) => (rounded + 0.0).to_string(),
        _ => scientific,
    }
}
