//! Names: alone, run together, with subscripts, or as LaTeX commands.

use super::{LIBRARIES, Lexed, Lexer, is_blank, sign};
use crate::formula::LONGEST_NAME;
use crate::formula::fault::Mistake;
use crate::formula::names::Piece;
use crate::formula::spelling::{Label, TYPEFACES, continues_name, run_length, starts_subscript};
use crate::formula::token::Token;

/// Split, these would read as log(10·…) and so on.
const NEVER_SPLIT: &[&str] = &["log10", "log2", "atan2", "arctan2"];

/// The name that a symbol stands for. The italics come with a copy from a PDF.
fn symbol_name(c: char) -> Option<&'static str> {
    match c {
        '√' => Some("sqrt"),
        '𝜃' => Some("θ"),
        '𝜋' => Some("π"),
        '𝑥' => Some("x"),
        _ => None,
    }
}

fn continues_word(c: char) -> bool {
    continues_name(c) && sign(c).is_none() && symbol_name(c).is_none()
}

fn opens_bracket(chars: &[char]) -> bool {
    matches!(chars[run_length(chars, is_blank)..], ['(' | '[', ..])
}

/// Whether `chars` start as the argument of a typeset power does: `(θ)`, or a space and `θ`.
fn is_typeset_argument(chars: &[char]) -> bool {
    let blanks = run_length(chars, is_blank);
    let is_symbol = matches!(chars.get(blanks), Some('θ' | 'ϑ' | '𝜃' | 'x' | '𝑥'));
    let stands_alone = !chars.get(blanks + 1).is_some_and(|&c| continues_name(c));
    opens_bracket(chars) || (blanks > 0 && is_symbol && stands_alone)
}

/// A copy from a PDF turns cos²(θ) into `cos2(θ)`, and sin⁻¹ x into `sin−1 x`. Gives the fault if
/// `after`, which follows a function's name, looks like that.
fn flattened_power(function: &'static str, after: &[char]) -> Option<Mistake> {
    if let [minus, '1', argument @ ..] = after
        && matches!(sign(*minus), Some(Token::Sign('-')))
    {
        return is_typeset_argument(argument).then_some(Mistake::AmbiguousPower(function));
    }
    let (digits, argument) = after.split_at(run_length(after, |c| c.is_ascii_digit()));
    if digits.is_empty() || !is_typeset_argument(argument) {
        return None;
    }
    Some(Mistake::PowerOrMultiple { function, digits: digits.iter().take(8).collect() })
}

impl Lexer<'_> {
    /// A run of letters and digits, by the first reading that suits it.
    pub(super) fn word(&mut self) -> Lexed {
        let rest = self.rest();
        if let Some(name) = symbol_name(rest[0]) {
            return self.name(name, 1);
        }
        let (word, after) = rest.split_at(run_length(rest, continues_word));
        let text = String::from_iter(word);
        if let Some(token) = self.scope.whole(&text) {
            return self.emit_pieces(&[Piece { token, offset: 0 }], word.len());
        }
        if self.may_split(&text, after)
            && let Some(pieces) = self.scope.split(word)
        {
            return self.emit_pieces(&pieces, word.len());
        }
        match word.iter().position(|&c| starts_subscript(c)) {
            Some(stem_length) => self.subscripted_word(stem_length),
            None => self.respelled(&text, word.len()),
        }
    }

    fn may_split(&self, word: &str, after: &[char]) -> bool {
        let lower = word.to_lowercase();
        // `np.sinc(x)` is not sin(c·x), nor `exp2(x)` exp(2x).
        if opens_bracket(after) && (self.follows_library() || lower == "exp2") {
            return false;
        }
        let is_cut_at_a_decimal_point = after.first() == Some(&'.');
        !NEVER_SPLIT.contains(&lower.as_str()) || is_cut_at_a_decimal_point
    }

    fn follows_library(&self) -> bool {
        let before = &self.chars[..self.at];
        LIBRARIES.iter().any(|prefix| before.ends_with(&Vec::from_iter(prefix.chars())))
    }

    /// Takes the pieces of a word of `length` characters.
    fn emit_pieces(&mut self, pieces: &[Piece], length: usize) -> Lexed {
        for (index, piece) in pieces.iter().enumerate() {
            let next = pieces.get(index + 1);
            // A number at the end, as in `cos0.5x`, may go on past the word. It is read afresh.
            if next.is_none() && matches!(piece.token, Token::Number(_)) {
                break;
            }
            self.emit(piece.token, next.map_or(length, |next| next.offset) - piece.offset)?;
            if let Token::Function(named) = piece.token
                && let Some(mistake) = flattened_power(named.name, self.rest())
            {
                return self.fail(mistake);
            }
        }
        Ok(())
    }

    /// A word whose first `stem_length` characters have a subscript after them. It may belong to only
    /// the last of several names, as in `cos4θ₀`.
    fn subscripted_word(&mut self, stem_length: usize) -> Lexed {
        let (stem, after) = self.rest().split_at(stem_length);
        let Some(subscript) = Label::subscript(after) else {
            return Err(Mistake::StrayCharacter('_').at(self.at + stem_length));
        };
        for start in stem_length.saturating_sub(LONGEST_NAME)..stem_length {
            if let Some(token) = self.scope.subscripted(&String::from_iter(&stem[start..]), &subscript.text)
                && let Some(mut pieces) = self.scope.split(&stem[..start])
            {
                pieces.push(Piece { token, offset: start });
                return self.emit_pieces(&pieces, stem_length + subscript.length);
            }
        }
        self.fail(self.scope.unknown(&format!("{}_{}", String::from_iter(stem), subscript.text)))
    }

    /// A LaTeX command of `length` characters that is no operator: `\theta`, `\operatorname{cos}`.
    pub(super) fn named_command(&mut self, length: usize) -> Lexed {
        let (command, after) = self.rest().split_at(length);
        let letters = &command[1..];
        let text = String::from_iter(letters);
        if self.scope.whole(&text).is_some() || Label::subscript(after).is_some() {
            return self.name(&text, length);
        }
        if TYPEFACES.contains(&text.as_str())
            && let Some(label) = Label::group(after)
        {
            return self.name(&label.text, length + label.length);
        }
        match self.scope.split(letters) {
            Some(pieces) => {
                pieces.iter().try_for_each(|piece| self.emit(piece.token, 0))?;
                self.skip(length)
            }
            None => self.respelled(&text, length),
        }
    }

    /// Takes `length` characters as the one name `text`, with its subscript if one follows.
    fn name(&mut self, text: &str, length: usize) -> Lexed {
        if let Some(subscript) = Label::subscript(&self.rest()[length..]) {
            return match self.scope.subscripted(text, &subscript.text) {
                Some(token) => self.emit(token, length + subscript.length),
                None => self.fail(self.scope.unknown(&format!("{text}_{}", subscript.text))),
            };
        }
        match self.scope.whole(text) {
            Some(token) => self.emit(token, length),
            None => self.respelled(text, length),
        }
    }

    fn respelled(&mut self, text: &str, length: usize) -> Lexed {
        let is_call = opens_bracket(&self.rest()[length..]);
        match self.scope.respelled(text) {
            // `degrees(x)` would convert from radians, which is the opposite of `x degrees`.
            Some(Token::Sign('°')) if is_call => self.fail(self.scope.unknown(text)),
            Some(token) => self.emit(token, length),
            None => self.fail(self.scope.unknown(text)),
        }
    }
}
