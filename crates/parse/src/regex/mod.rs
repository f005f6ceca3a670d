mod build;
mod compare;
mod node;

use rijk_automata::Alphabet;
use rijk_automata::layout::SymbolSet;

pub use self::node::{Node, NodeKind};
use crate::terms::{TermId, Terms};

/// A regular expression: the tree as it was written, or the result of a stage.
///
/// Equal parts may be stored once, so an expression whose text would be exponentially long can
/// still be held, measured and turned into an automaton.
///
/// ```
/// use rijk_parse::{NodeKind, Regex};
///
/// let digits: Regex = r"\d+".parse()?;
/// let list = Regex::concat([&digits, &Regex::concat([&Regex::literal(","), &digits])?.repeat(0, None)?])?;
/// assert_eq!(list.to_string(), r"\d+(,\d+)*");
///
/// let NodeKind::Concat(parts) = list.node().kind() else { unreachable!() };
/// assert_eq!(parts[0].to_regex(), digits);
/// # Ok::<(), rijk_automata::Error>(())
/// ```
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

    /// Copies the tree into `terms`, with names coded as in `alphabet`.
    pub fn copy_into(&self, terms: &mut Terms, alphabet: &Alphabet) -> TermId {
        terms.import_recoded(&self.terms, self.root, |set| alphabet.import(set, self.alphabet.names()))
    }

    /// Whether some atom reads half of a UTF-16 pair.
    pub fn has_halves(&self) -> bool {
        self.atoms().any(|set| set.has_surrogates())
    }

    pub fn has_assertion(&self) -> bool {
        self.terms.has_assertion(self.root)
    }

    pub(crate) fn has_names(&self) -> bool {
        self.alphabet.has_names() && self.atoms().any(|set| self.alphabet.with_codes(set).has_names())
    }

    fn atoms(&self) -> impl Iterator<Item = SymbolSet> + '_ {
        self.terms.below(self.root).into_iter().filter_map(|id| self.terms[id].symbols())
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    pub fn root(&self) -> TermId {
        self.root
    }
}
