//! Alternatives of one symbol each are one class.

use rijk_automata::layout::SymbolSet;
use rijk_parse::terms::{Algebra, TermId};

use crate::simplifier::Simplifier;

pub(super) fn apply(simplifier: &mut Simplifier, parts: &[TermId]) -> Option<Vec<TermId>> {
    let sets: Vec<SymbolSet> = parts.iter().filter_map(|&part| simplifier.terms[part].symbols()).collect();
    if sets.len() < 2 {
        return None;
    }
    let class = simplifier.atom(SymbolSet::union_all(&sets));
    Some(
        parts
            .iter()
            .copied()
            .filter(|&part| simplifier.terms[part].symbols().is_none())
            .chain([class])
            .collect(),
    )
}
