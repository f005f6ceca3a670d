//! Equality of trees, however their parts are shared and their names are coded.

use std::hash::{Hash, Hasher};

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Alphabet, Symbol};
use rustc_hash::FxHashMap;

use super::Regex;
use crate::terms::{Term, TermId, Terms};

/// The names that a tree reads, its different subtrees in the order in which a walk finishes them, and its root.
type NormalForm = (Vec<Symbol>, Vec<Term>, TermId);

fn normal_form(regex: &Regex) -> NormalForm {
    let old = &regex.terms;
    let atoms: Vec<SymbolSet> =
        old.below(regex.root).into_iter().filter_map(|id| old[id].symbols()).collect();
    let names = regex.alphabet.with_codes(SymbolSet::union_all(&atoms).split_names().1);
    let table: Alphabet = names.symbols().collect();

    let mut terms = Terms::default();
    let mut copies: FxHashMap<TermId, TermId> = FxHashMap::default();
    // A term is on the stack twice: to be entered, and then to be finished.
    let mut stack = vec![(regex.root, false)];
    while let Some((id, is_entered)) = stack.pop() {
        if is_entered {
            let term = match old[id].symbols() {
                Some(set) => Term::reading(table.import(&set, regex.alphabet.names())),
                None => old[id].map_children(|child| copies[&child]),
            };
            copies.insert(id, terms.intern(term));
        } else if !copies.contains_key(&id) {
            stack.push((id, true));
            stack.extend(old[id].children().iter().rev().map(|&child| (child, false)));
        }
    }
    (table.symbols().collect(), terms.iter().cloned().collect(), copies[&regex.root])
}

/// Whether the trees are the same, whatever their alphabets. So `a|b` is not `b|a`, though their languages
/// are equal. Takes O(n log n) for n stored nodes.
impl PartialEq for Regex {
    fn eq(&self, other: &Regex) -> bool {
        normal_form(self) == normal_form(other)
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        normal_form(self).hash(state);
    }
}
