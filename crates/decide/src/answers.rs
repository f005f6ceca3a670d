//! What a question gives back.

use rijk_automata::Word;

/// One of two automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    A,
    /// The second.
    B,
}

/// Yes, or no with a word that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub(crate) witness: Option<Word>,
    pub(crate) side: Option<Side>,
}

impl Verdict {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        self.witness.is_none()
    }

    /// A shortest word that shows that the answer is no.
    pub fn witness(&self) -> Option<&Word> {
        self.witness.as_ref()
    }

    /// The side that accepts the witness, if just one of two does.
    pub fn side(&self) -> Option<Side> {
        self.side
    }
}

/// A shortest word in each region of two languages, unless the region is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// One that only the first accepts.
    pub only_a: Option<Word>,
    /// One that only the second accepts.
    pub only_b: Option<Word>,
    /// One that both accept.
    pub both: Option<Word>,
}

/// How the first of two languages stands to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// They are the same.
    Equal,
    /// The second has all of its words and more. The empty language is a subset of any other.
    Subset,
    /// It has all of the second's words and more.
    Superset,
    /// Each has words of its own, and they share some.
    Overlapping,
    /// Each has words, and they share none.
    Disjoint,
}

impl Comparison {
    /// What the empty regions say.
    pub fn relation(&self) -> Relation {
        match (&self.only_a, &self.only_b, &self.both) {
            (None, None, _) => Relation::Equal,
            (None, _, _) => Relation::Subset,
            (_, None, _) => Relation::Superset,
            (_, _, None) => Relation::Disjoint,
            _ => Relation::Overlapping,
        }
    }
}
