//! The text that a call allows around a match.

use rijk_automata::layout::SymbolSet;

use crate::Call;
use crate::terms::{Side, Term, TermId, Terms};

/// Σ* `root` Σ* for a search and `root` Σ* for [`Call::Start`], less a Σ* that an anchor makes useless.
pub(crate) fn with_margins(root: TermId, call: Call, symbols: SymbolSet, terms: &mut Terms) -> TermId {
    let body = terms.push(Term::reading(symbols));
    let anything = terms.push(Term::Repeat { body, min: 0, max: None });
    let margin = |side| (!is_anchored(terms, root, side, 8)).then_some(anything);
    let parts: Vec<TermId> =
        [margin(Side::Start).filter(|_| !call.is_anchored()), Some(root), margin(Side::End)]
            .into_iter()
            .flatten()
            .collect();
    terms.sequence(&parts)
}

fn is_anchored(terms: &Terms, term: TermId, side: Side, depth: usize) -> bool {
    let below = |child: &TermId| depth > 0 && is_anchored(terms, *child, side, depth - 1);
    match (&terms[term], side) {
        (Term::Anchor { spelling: "^", .. }, Side::Start)
        | (Term::Anchor { spelling: "$", .. }, Side::End) => true,
        (Term::Concat(parts), Side::Start) => parts.first().is_some_and(below),
        (Term::Concat(parts), Side::End) => parts.last().is_some_and(below),
        (Term::Union(parts), _) => parts.iter().all(below),
        _ => false,
    }
}
