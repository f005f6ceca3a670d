//! Changes to a regex that leave every other term its id, so that its source map stays true.

use rijk_automata::Result;
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId, Terms};
use rustc_hash::FxHashMap;

/// Rebuilds from the leaves up. `replace` gets a term's old id and its new one, and gives the one to use.
pub(crate) fn edit(
    regex: &Regex,
    mut replace: impl FnMut(&mut Terms, TermId, TermId) -> Result<TermId>,
) -> Result<Regex> {
    let mut terms = regex.terms().clone();
    let mut edited = FxHashMap::default();
    for id in regex.terms().below(regex.root()) {
        let term = terms[id].map_children(|child| edited[&child]);
        let current = kept_or_new(&mut terms, id, term);
        edited.insert(id, replace(&mut terms, id, current)?);
    }
    Ok(Regex::from_terms(terms, edited[&regex.root()], regex.alphabet().clone()))
}

pub(crate) fn kept_or_new(terms: &mut Terms, id: TermId, term: Term) -> TermId {
    if terms[id] == term { id } else { terms.push(term) }
}
