//! Searches in text that may have *stray* bytes, which are not valid UTF-8.
//!
//! Such a byte is one more symbol. The margins of the search read it, and no class of the pattern does, unless that
//! reads every byte beyond ASCII. The anchors
//! have to know it too: `^` means "after no character", and must not hold after a stray byte.

use rijk_automata::layout::{FIRST_NAME, SymbolSet};
use rijk_automata::{Alphabet, Error, Limits, Result, Symbol};

use crate::margins::with_margins;
use crate::read::parse;
use crate::terms::{Term, TermId, Terms};
use crate::whole_word::as_whole_word;
use crate::{Call, Pattern, Regex};
use rijk_dialect::Step;

/// The name of the symbol that stands for a stray byte.
pub const STRAY: &str = "\0stray";

/// Within an anchor, the classes that have this noncharacter are those that mean "any" or "any but a line end".
const NONCHARACTER: u32 = 0xFFFF;

/// As [`parse`], except that the margins of its call also read [`STRAY`].
pub fn parse_for_bytes(pattern: Pattern, limits: &Limits) -> Result<Regex> {
    for_bytes(pattern, false, limits)
}

/// The same, where only a match counts that has no word character next to it.
pub fn parse_word_for_bytes(pattern: Pattern, limits: &Limits) -> Result<Regex> {
    for_bytes(pattern, true, limits)
}

fn for_bytes(pattern: Pattern, is_word: bool, limits: &Limits) -> Result<Regex> {
    let regex = parse(pattern.search(false), limits)?;
    let step = pattern.effective_syntax()?.step();
    if step == Step::Byte {
        return Err(Error::unsupported(
            "lines are matched as text, and this pattern is over bytes; find takes it",
        ));
    } else if pattern.call == Call::Whole && step != Step::Utf8 || regex.alphabet().has_names() {
        return Ok(regex);
    }
    let stray = SymbolSet::range(FIRST_NAME, FIRST_NAME);
    let mut terms = regex.terms().clone();
    if step == Step::Utf8 {
        terms.recode(|set| if step.pieces().is_subset(set) { set.union(&stray) } else { set.clone() });
    }
    let mut root = widen_anchors(&mut terms, regex.root(), &stray);
    if pattern.call != Call::Whole {
        root = if is_word { as_whole_word(root, step, &mut terms) } else { root };
        root = with_margins(root, pattern.call, step.units().union(&stray), &mut terms);
    }
    let alphabet = Alphabet::unicode().union(&Alphabet::from_iter([Symbol::from(STRAY)]));
    Ok(Regex::from_terms(terms, root, alphabet).in_steps(step))
}

/// Terms may be shared between an anchor and the rest, so each gets a copy for either use.
fn widen_anchors(terms: &mut Terms, root: TermId, stray: &SymbolSet) -> TermId {
    if !terms.has_assertion(root) {
        return root;
    }
    let mut outside = vec![TermId::NOTHING; terms.len()];
    let mut inside = outside.clone();
    for id in terms.below(root) {
        let term = terms[id].clone();
        let widened = match &term {
            Term::Class(set) if set.contains(NONCHARACTER) => Term::Class(set.union(stray)),
            _ => term.map_children(|child| inside[child.index()]),
        };
        let mut add = |new: Term| if new == term { id } else { terms.push(new) };
        inside[id.index()] = add(widened);
        outside[id.index()] = match term {
            Term::Anchor { .. } => inside[id.index()],
            _ => add(term.map_children(|child| outside[child.index()])),
        };
    }
    outside[root.index()]
}
