use rijk_automata::layout::SymbolSet;

use crate::{Term, TermId, Terms};

/// The operators of regular expressions. State elimination is written against this, so that the
/// simplifier can take the place of the plain operators.
pub trait Algebra {
    /// One symbol of `set`.
    fn atom(&mut self, set: SymbolSet) -> TermId;
    /// `a` or `b`.
    fn union(&mut self, a: TermId, b: TermId) -> TermId;
    /// The parts in sequence.
    fn concat(&mut self, parts: &[TermId]) -> TermId;
    /// `body`, any number of times.
    fn star(&mut self, body: TermId) -> TermId;
    /// How long a term is, as far as that is known.
    fn size(&self, _term: TermId) -> u64 {
        1
    }
    /// The work done since the last call, beyond a constant for each operation.
    fn take_work(&mut self) -> usize {
        0
    }
    /// About the memory in use.
    fn bytes(&self) -> usize;
}

/// The textbook's operators: only ∅ and λ are dropped where they are units, and α + α is α.
impl Algebra for Terms {
    fn atom(&mut self, set: SymbolSet) -> TermId {
        self.intern(Term::reading(set))
    }

    fn union(&mut self, a: TermId, b: TermId) -> TermId {
        match (a, b) {
            (TermId::NOTHING, only) | (only, TermId::NOTHING) => only,
            _ if a == b => a,
            _ => self.intern(Term::Union([a, b].into())),
        }
    }

    fn concat(&mut self, parts: &[TermId]) -> TermId {
        let parts: Vec<TermId> = parts.iter().copied().filter(|&part| part != TermId::LAMBDA).collect();
        match parts[..] {
            _ if parts.contains(&TermId::NOTHING) => TermId::NOTHING,
            [] | [_] => self.sequence(&parts),
            _ => self.intern(Term::Concat(parts.into())),
        }
    }

    fn star(&mut self, body: TermId) -> TermId {
        match body {
            TermId::NOTHING | TermId::LAMBDA => TermId::LAMBDA,
            _ => self.intern(Term::Repeat { body, min: 0, max: None }),
        }
    }

    fn bytes(&self) -> usize {
        Terms::bytes(self)
    }
}
