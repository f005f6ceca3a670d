//! From a pattern that reads UTF-16 units, or the bytes of UTF-8, to one that reads characters.
//!
//! A `.` that can read half of a character has no counterpart by itself: `.*` reads every character,
//! and in `a.b` it reads none above U+FFFF. So these are guesses, which the caller has to verify.

use rijk_automata::Result;
use rijk_parse::terms::{Term, TermId, Terms};
use rijk_parse::{Regex, Step};

use crate::edit::edit;

/// Which classes that read all pieces come to read the characters that have several.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Guess {
    All,
    /// Those under `*` or `+`.
    Repeated,
}

pub(crate) fn in_characters(regex: &Regex, guess: Guess) -> Result<Regex> {
    let step = regex.step_of_halves();
    let [halves, long] = [step.pieces(), step.long_characters()];
    let old = regex.terms();
    let widened = |id: TermId| {
        let set = old[id].symbols().filter(|set| halves.is_subset(set))?;
        Some(Term::reading(set.difference(&halves).union(&long)))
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
            _ => with_pieces_joined(terms, current, step),
        })
    })
}

fn with_pieces_joined(terms: &mut Terms, id: TermId, step: Step) -> TermId {
    let Term::Concat(parts) = terms[id].clone() else { return id };
    let mut joined: Vec<TermId> = Vec::new();
    let mut rest = &parts[..];
    while let Some(&first) = rest.first() {
        let found =
            (2..=rest.len().min(4)).find_map(|count| Some((character(terms, &rest[..count], step)?, count)));
        joined.push(found.map_or(first, |(c, _)| terms.push(Term::Symbol(c.into()))));
        rest = &rest[found.map_or(1, |(_, count)| count)..];
    }
    if joined.len() == parts.len() { id } else { terms.sequence(&joined) }
}

/// The one character that these terms spell.
fn character(terms: &Terms, parts: &[TermId], step: Step) -> Option<char> {
    let code = |&part: &TermId| {
        if let Term::Symbol(code @ 0xD800..0xE000) = terms[part] { Some(code) } else { None }
    };
    step.decode(&parts.iter().map(code).collect::<Option<Vec<_>>>()?)?.parse().ok()
}
