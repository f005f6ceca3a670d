//! Signs that a pattern was written in another notation than the one it is read in.

use rijk_automata::raw::Terms;

use crate::{Pattern, Syntax, textbook};

impl Pattern<'_> {
    /// A remark for the pattern's author, if it probably does not mean what they think: textbook
    /// notation read as Rust's, for example, where `+` is not union.
    pub fn doubt(&self) -> Option<String> {
        let (text, syntax, _) = self.parts();
        let is_slashed = || {
            text.strip_prefix('/').and_then(|rest| rest.rsplit_once('/')).is_some_and(|(body, flags)| {
                body.contains(['\\', '^', '*', '+', '[']) && flags.chars().all(|flag| "gimsuy".contains(flag))
            })
        };
        match syntax {
            Syntax::Rust => textbook_sign(text)
                .map(|sign| format!("{text} looks like textbook notation (-t), but here {sign}")),
            Syntax::Textbook => {
                let is_unquoted =
                    |sign: &&str| text.match_indices(sign).any(|(at, _)| !text[..at].ends_with(['\\', '^']));
                let sign = ["Λ", "ɛ", "Ø", "φ", "ϕ", "⋅", "²", "³", "?", ".", "{", "eps"]
                    .into_iter()
                    .find(is_unquoted)?;
                Some(format!(
                    "`{sign}` has no special meaning in textbook notation, which writes λ, ∅, · and ^2"
                ))
            }
            Syntax::Js | Syntax::Pcre if is_slashed() => {
                Some(format!("the slashes of {text} are ordinary characters; write flags as (?i)"))
            }
            _ => None,
        }
    }
}

/// What would be misread, if the text is likely to be in textbook notation.
fn textbook_sign(text: &str) -> Option<&'static str> {
    let is_greek = text.contains(|c| ('α'..='ω').contains(&c) && !"λε".contains(c));
    let has_other_syntax = text.replace("^+", "").contains(['\\', '{', '?', '.', '^', '$', '-']);
    if has_other_syntax || is_greek || textbook::parse(text, None, &mut Terms::default()).is_err() {
        return None;
    }
    let mut depth = 0;
    let has_plus_in_group = text.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == '+' && depth > 0
    });
    let has_only_single_symbols = text.split('+').all(|part| part.trim().chars().count() == 1);
    let is_union =
        !text.contains(['|', '[']) && (has_plus_in_group || has_only_single_symbols || text.contains('*'));
    if text.contains('+') && is_union {
        Some("+ means one or more, not union")
    } else if text.contains("^+") {
        Some("^ is an anchor")
    } else {
        text.contains(['λ', 'ε', 'ϵ', '∅', '∪', '⁺']).then_some("λ, ε, ∅, ∪ and ⁺ are ordinary characters")
    }
}
