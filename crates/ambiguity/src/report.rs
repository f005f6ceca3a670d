//! What the analysis tells its caller.

use std::ops::Range;

use rijk_automata::Word;

/// How the greatest number of ways to match one word grows with its length. A greater value is worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Degree {
    /// No word has two.
    Unambiguous,
    /// Some word has two, and there is a bound for all.
    Finite,
    /// As this power of the length, which is at least 1.
    Polynomial(u32),
    /// Exponentially, and so can the time of a backtracking engine.
    Exponential,
}

impl Degree {
    /// `unambiguous`, `finite`, `polynomial` or `exponential`.
    pub fn name(self) -> &'static str {
        match self {
            Degree::Unambiguous => "unambiguous",
            Degree::Finite => "finite",
            Degree::Polynomial(_) => "polynomial",
            Degree::Exponential => "exponential",
        }
    }
}

/// A degree of ambiguity, with the evidence for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The degree.
    pub degree: Degree,
    /// The bytes of the pattern that compete for the same text: two parts, or one that does so with itself.
    pub parts: Vec<Range<usize>>,
    /// For a finite degree, a word that matches in two ways.
    pub word: Option<Word>,
    /// For a greater degree, words with more and more ways. This and `word` are missing if they would
    /// need half of a UTF-16 pair.
    pub pump: Option<Pump>,
    /// What the degree does not account for, in words. It is exact if there is nothing here.
    pub unjudged: Vec<&'static str>,
}

/// The texts `prefix`, then `repeated` any number of times.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pump {
    /// Leads to the parts that compete.
    pub prefix: Word,
    /// Each further copy gives more ways.
    pub repeated: Word,
    /// After one or more copies, this makes the match fail, so that an engine tries every way.
    pub ending: Option<Word>,
}
