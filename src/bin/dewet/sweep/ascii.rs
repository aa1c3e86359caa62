//! Spells out the symbols in dewet's messages.
//!
//! Excel reads a CSV in the system's code page unless it starts with a byte-order mark, and with that mark other
//! programs misread the name of the first column. ASCII reads the same in all of them.

/// Any other character is from the user's own text, and stays as it is.
pub fn spell_out(text: &str) -> String {
    let mut spelled = String::with_capacity(text.len());
    for c in text.chars() {
        match spelling(c) {
            Some(letters) => spelled.push_str(letters),
            None => spelled.push(c),
        }
    }
    spelled
}

fn spelling(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        'σ' => "sigma",
        'θ' => "theta",
        'π' => "pi",
        'ε' => "epsilon",
        'γ' => "gamma",
        'φ' => "phi",
        '°' => " deg",
        // The micro sign and the Greek letter.
        '\u{b5}' | '\u{3bc}' => "u",
        'Å' => "angstrom",
        '²' => "^2",
        '³' => "^3",
        '⁴' => "^4",
        '½' => "1/2",
        '¼' => "1/4",
        '√' => "sqrt",
        '·' | '×' => "*",
        '−' | '–' | '—' => "-",
        '±' => "+/-",
        '≤' => "<=",
        '≥' => ">=",
        '′' | '’' => "'",
        '″' => "''",
        '⟨' => "<",
        '⟩' => ">",
        '…' => "...",
        _ => return None,
    })
}
