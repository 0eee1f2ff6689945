//! Names in LaTeX's math mode.

/// From α to ω, in the order of Unicode.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho \
                     varsigma sigma tau upsilon phi chi psi omega";
/// The capitals that have a command.
const CAPITALS: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";

/// A name in math mode. Names hold only letters, digits, `_` and `'`.
pub(super) fn latex_name(name: &str) -> String {
    let primes = &name[name.trim_end_matches('\'').len()..];
    let bare = &name[..name.len() - primes.len()];
    let digits = bare.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (stem, index) = bare.split_once('_').filter(|(stem, _)| !stem.is_empty()).unwrap_or(bare.split_at(digits));
    let letter = |c: char| {
        let lower =
            c.to_lowercase().next().and_then(|lower| GREEK.split(' ').nth((lower as usize).checked_sub('α' as usize)?));
        match lower {
            Some(name) if c.is_lowercase() => format!(r"{{\{name}}}"),
            Some(name) if CAPITALS.contains(c) => format!(r"{{\{}{}}}", name[..1].to_uppercase(), &name[1..]),
            _ if c == '_' => r"\_".to_owned(),
            _ if c.is_ascii() => c.to_string(),
            _ => format!(r"\mbox{{{c}}}"),
        }
    };
    let word = |text: &str| {
        let letters: String = text.chars().map(letter).collect();
        if text.chars().count() > 1 && text.contains(char::is_lowercase) {
            format!(r"\mathit{{{letters}}}")
        } else {
            letters
        }
    };
    let index = if index.is_empty() { String::new() } else { format!("_{{{}}}", word(index)) };
    word(stem) + &index + primes
}
