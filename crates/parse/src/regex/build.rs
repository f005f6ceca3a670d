//! Making a regex from parts.

use std::borrow::Borrow;

use rijk_automata::{Alphabet, Error, Result, Word};

use super::Regex;
use crate::terms::{Term, TermId, Terms};

/// The alphabet of a result is the union of those of its parts. An assertion in a part sees the text of the
/// others, as if they had been written together. Each takes time linear in the parts.
///
/// A part that reads halves of UTF-16 pairs is refused, since two halves could meet and be a character that
/// neither part has. So is one whose complement the larger alphabet would change.
impl Regex {
    /// The empty language.
    pub fn nothing() -> Regex {
        Regex::from_terms(Terms::default(), TermId::NOTHING, Alphabet::default())
    }

    /// Just this word, which may be empty.
    pub fn literal(word: impl Into<Word>) -> Regex {
        let word = word.into();
        let alphabet: Alphabet = word.symbols().iter().cloned().collect();
        let mut terms = Terms::with_capacity(word.len());
        let codes = word.symbols().iter().filter_map(|symbol| alphabet.code(symbol));
        let parts: Vec<TermId> = codes.map(|code| terms.push(Term::Symbol(code))).collect();
        let root = terms.sequence(&parts);
        Regex::from_terms(terms, root, alphabet)
    }

    /// Any one of these symbols.
    pub fn any_of(symbols: &Alphabet) -> Regex {
        let mut terms = Terms::default();
        let root = terms.push(Term::reading(symbols.codes().clone()));
        Regex::from_terms(terms, root, symbols.clone())
    }

    /// The parts in sequence.
    pub fn concat(parts: impl IntoIterator<Item = impl Borrow<Regex>>) -> Result<Regex> {
        Regex::combine(parts, Terms::sequence)
    }

    /// Any of the parts.
    pub fn union(parts: impl IntoIterator<Item = impl Borrow<Regex>>) -> Result<Regex> {
        Regex::combine(parts, Terms::choice)
    }

    /// From `min` to `max` times, or at least `min` times. So `repeat(0, None)` is the star.
    pub fn repeat(&self, min: u32, max: Option<u32>) -> Result<Regex> {
        if let Some(max) = max.filter(|&max| max < min) {
            return Err(Error::input(format!("a repeat cannot be at least {min} and at most {max} times")));
        }
        Regex::combine([self], |terms, body| terms.push(Term::Repeat { body: body[0], min, max }))
    }

    fn combine(
        parts: impl IntoIterator<Item = impl Borrow<Regex>>,
        operator: impl FnOnce(&mut Terms, &[TermId]) -> TermId,
    ) -> Result<Regex> {
        let parts: Vec<_> = parts.into_iter().collect();
        let parts = || parts.iter().map(Borrow::<Regex>::borrow);
        if parts().any(Regex::has_halves) {
            return Err(Error::unsupported(
                "a part reads pieces of characters; parse it in a syntax that reads characters, such as js-u",
            ));
        }
        let alphabet = Alphabet::union_all(parts().map(Regex::alphabet));
        if parts().any(|part| part.has_complement() && *part.alphabet() != alphabet) {
            return Err(Error::unsupported(
                "a part has a complement over fewer symbols than the others have",
            ));
        }
        let mut terms = Terms::default();
        let roots: Vec<TermId> = parts().map(|part| part.copy_into(&mut terms, &alphabet)).collect();
        let root = operator(&mut terms, &roots);
        Ok(Regex::from_terms(terms, root, alphabet))
    }
}
