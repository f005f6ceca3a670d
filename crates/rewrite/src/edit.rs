//! Changes to a regex that leave every other term its id, so that annotations stay true.

use rijk_automata::raw::{Term, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::{Regex, Result};

/// Rebuilds from the leaves up. `replace` gets a term's old id and its new one, and gives the one to use.
pub(super) fn edit(
    regex: &Regex,
    mut replace: impl FnMut(&mut Terms, TermId, TermId) -> Result<TermId>,
) -> Result<Regex> {
    let (mut terms, mut edited) = (regex.terms().clone(), FxHashMap::default());
    for id in regex.terms().below(regex.root()) {
        let term = terms[id].map_children(|child| edited[&child]);
        let current = kept_or_new(&mut terms, id, term);
        edited.insert(id, replace(&mut terms, id, current)?);
    }
    Ok(Regex::from_terms(terms, edited[&regex.root()], regex.alphabet().clone()))
}

pub(super) fn kept_or_new(terms: &mut Terms, id: TermId, term: Term) -> TermId {
    if terms[id] == term { id } else { terms.push(term) }
}

/// Whether some atom reads half of a UTF-16 pair.
pub(super) fn has_halves(regex: &Regex) -> bool {
    let terms = regex.terms();
    terms.below(regex.root()).into_iter().filter_map(|id| terms[id].symbols()).any(|set| set.has_surrogates())
}

pub(super) fn has_assertion(regex: &Regex) -> bool {
    regex.terms().has_assertion(regex.root())
}
