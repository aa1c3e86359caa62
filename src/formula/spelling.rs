//! The many ways to write one name: `ε₄`, `eps4`, `\epsilon_{4}`.

/// LaTeX commands that only choose a typeface for the word in their braces.
pub const TYPEFACES: &[&str] = &["operatorname", "mathrm", "mathit", "mathsf", "text", "textrm"];

/// Each letter, then its other spellings. Where one starts another, the longer comes first.
const GREEK: &[(char, &[&str])] = &[
    ('α', &["alpha", "𝛼"]),
    ('β', &["beta", "𝛽"]),
    ('γ', &["gamma", "𝛾"]),
    ('δ', &["delta", "𝛿"]),
    ('ε', &["varepsilon", "epsilon", "eps", "ϵ", "𝜀", "𝜖"]),
    ('ζ', &["zeta"]),
    ('η', &["eta"]),
    ('θ', &["vartheta", "theta", "ϑ", "𝜃"]),
    ('κ', &["kappa"]),
    ('λ', &["lambda"]),
    ('μ', &["mu", "µ"]),
    ('ν', &["nu"]),
    ('ξ', &["xi"]),
    ('ρ', &["rho"]),
    ('σ', &["sigma", "𝜎"]),
    ('τ', &["tau"]),
    ('φ', &["varphi", "phi", "ϕ", "𝜑", "𝜙"]),
    ('χ', &["chi"]),
    ('ψ', &["psi"]),
    ('ω', &["omega"]),
];

/// What all the spellings of `name` have in common.
pub fn canonical(name: &str) -> String {
    let flat: String = name.to_lowercase().chars().filter(|&c| c != '_').map(on_the_line).collect();
    for (letter, spellings) in GREEK {
        if let Some(rest) = spellings.iter().find_map(|spelling| flat.strip_prefix(spelling)) {
            return format!("{letter}{rest}");
        }
    }
    flat
}

pub fn is_lowered_digit(c: char) -> bool {
    ('₀'..='₉').contains(&c)
}

/// `4` for `₄`, and any other character as it is.
fn on_the_line(c: char) -> char {
    ('₀'..='₉').zip('0'..='9').find(|&(lowered, _)| lowered == c).map_or(c, |(_, digit)| digit)
}

pub fn starts_subscript(c: char) -> bool {
    c == '_' || is_lowered_digit(c)
}

/// Whether `c` may follow the first letter of a name.
pub fn continues_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || starts_subscript(c)
}

/// How many characters at the start of `chars` pass `test`.
pub fn run_length(chars: &[char], test: impl Fn(char) -> bool) -> usize {
    chars.iter().take_while(|&&c| test(c)).count()
}

/// Letters and digits, freed of the markup round them.
pub struct Label {
    pub text: String,
    /// The characters that it took, with the markup.
    pub length: usize,
}

impl Label {
    /// `₄`, `_4`, `_ls`, `_{ls}`, `_\text{ls}` or `_{\mathrm{ls}}`, at the start of `chars`.
    pub fn subscript(chars: &[char]) -> Option<Self> {
        let (marks, letters) = match chars {
            [c, ..] if is_lowered_digit(*c) => (0, run_length(chars, is_lowered_digit)),
            ['_', '{' | '\\', ..] => {
                let group = Self::group(&chars[1..])?;
                return Some(Self { length: 1 + group.length, ..group });
            }
            // The `x` of `a_1x` is a factor.
            ['_', '0'..='9', ..] => (1, run_length(&chars[1..], |c| c.is_ascii_digit())),
            ['_', c, ..] if c.is_alphabetic() => (1, run_length(&chars[1..], char::is_alphanumeric)),
            _ => return None,
        };
        let length = marks + letters;
        Some(Self { text: chars[marks..length].iter().map(|&c| on_the_line(c)).collect(), length })
    }

    /// One word in braces, in any typeface, at the start of `chars`.
    pub fn group(chars: &[char]) -> Option<Self> {
        let mut text = String::new();
        let mut depth = 0;
        let mut at = 0;
        loop {
            let c = *chars.get(at)?;
            at += 1;
            match c {
                '{' => depth += 1,
                '}' if depth == 1 => return (!text.is_empty()).then_some(Self { text, length: at }),
                '}' if depth > 1 => depth -= 1,
                '\\' => at += markup_length(&chars[at..])?,
                ' ' | '~' => {}
                _ if depth > 0 && c.is_alphanumeric() => text.push(c),
                _ => return None,
            }
        }
    }
}

/// The length of the command that follows a backslash, if it is only a typeface or a space.
fn markup_length(chars: &[char]) -> Option<usize> {
    if matches!(chars.first(), Some(',' | ';' | ' ')) {
        return Some(1);
    }
    let length = run_length(chars, |c| c.is_ascii_alphabetic());
    let command = String::from_iter(&chars[..length]);
    (command == "rm" || TYPEFACES.contains(&command.as_str())).then_some(length)
}
