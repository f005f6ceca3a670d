use crate::Alphabet;
use crate::raw::{TermId, Terms};

/// A regular expression: the tree as it was written, or the result of a stage.
///
/// Equal parts may be stored once, so an expression whose text would be exponentially long can
/// still be held, measured and turned into an automaton.
#[derive(Clone, Debug)]
pub struct Regex {
    terms: Terms,
    root: TermId,
    alphabet: Alphabet,
}

impl Regex {
    /// The symbols that words are made of.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of nodes stored, with shared parts counted once.
    pub fn node_count(&self) -> usize {
        self.terms.len()
    }
}

#[doc(hidden)]
impl Regex {
    pub fn from_terms(terms: Terms, root: TermId, alphabet: Alphabet) -> Regex {
        Regex { terms, root, alphabet }
    }

    /// Copies the part of `terms` below `root`.
    pub fn extract(terms: &Terms, root: TermId, alphabet: &Alphabet) -> Regex {
        let mut copy = Terms::default();
        let root = copy.import(terms, root);
        Regex { terms: copy, root, alphabet: alphabet.clone() }
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    pub fn root(&self) -> TermId {
        self.root
    }
}
