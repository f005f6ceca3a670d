//! From a pattern that reads UTF-16 units to one that reads characters.
//!
//! A `.` that can read half of a character has no counterpart by itself: `.*` reads every character,
//! and in `a.b` it reads none above U+FFFF. So these are guesses, which the caller has to verify.

use rijk_automata::Result;
use rijk_automata::layout::SymbolSet;
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId, Terms};

use crate::edit::edit;

/// Which classes that read all halves come to read the characters above U+FFFF.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Guess {
    All,
    /// Those under `*` or `+`.
    Repeated,
}

pub(crate) fn in_characters(regex: &Regex, guess: Guess) -> Result<Regex> {
    let halves = SymbolSet::surrogates();
    let astral = SymbolSet::range(0x1_0000, char::MAX.into());
    let old = regex.terms();
    let widened = |id: TermId| {
        let set = old[id].symbols().filter(|set| halves.is_subset(set))?;
        Some(Term::reading(set.difference(&halves).union(&astral)))
    };
    edit(regex, |terms, id, current| {
        Ok(match (widened(id), &old[id]) {
            (Some(atom), _) if guess == Guess::All => terms.push(atom),
            (Some(_), atom) => {
                terms.push(Term::reading(atom.symbols().unwrap_or_default().difference(&halves)))
            }
            // The printer takes an anchor for the same in either kind of engine.
            (_, Term::Anchor { .. }) if guess == Guess::Repeated => id,
            (_, &Term::Repeat { body, min: min @ (0 | 1), max: None }) => match widened(body) {
                Some(atom) => {
                    let body = terms.push(atom);
                    terms.push(Term::Repeat { body, min, max: None })
                }
                None => current,
            },
            _ => with_pairs_joined(terms, current),
        })
    })
}

fn with_pairs_joined(terms: &mut Terms, id: TermId) -> TermId {
    let Term::Concat(parts) = terms[id].clone() else { return id };
    let mut joined: Vec<TermId> = Vec::new();
    for &part in &parts {
        match joined.last().and_then(|&last| character(&terms[last], &terms[part])) {
            Some(c) => {
                joined.pop();
                joined.push(terms.push(Term::Symbol(c.into())));
            }
            None => joined.push(part),
        }
    }
    if joined.len() == parts.len() { id } else { terms.sequence(&joined) }
}

fn character(first: &Term, second: &Term) -> Option<char> {
    let (&Term::Symbol(first), &Term::Symbol(second)) = (first, second) else { return None };
    let units = [u16::try_from(first).ok()?, u16::try_from(second).ok()?];
    char::decode_utf16(units).next()?.ok().filter(|c| c.len_utf16() == 2)
}
