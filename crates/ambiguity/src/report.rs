//! What the analysis tells its caller.

use std::ops::Range;

use rijk_automata::Word;

/// How the number of ways that a backtracking engine tries grows with the text. A greater value is worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Degree {
    /// No word matches in two ways, and the time is linear.
    Unambiguous,
    /// Some word matches in two ways, but the time is linear.
    Finite,
    /// As this power of the length, which is at least 1. The time has one power more.
    Polynomial(u32),
    /// Exponentially, and so does the time.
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

    /// The power, if it is polynomial.
    pub fn power(self) -> Option<u32> {
        if let Degree::Polynomial(power) = self { Some(power) } else { None }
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
    /// For a finite degree, a word that matches in two ways, if one is known.
    pub word: Option<Word>,
    /// For a greater degree, texts that are that slow.
    pub pump: Option<Pump>,
    /// What the degree does not account for, in words. It is exact if there is nothing here.
    pub unjudged: Vec<&'static str>,
    /// For a slow pattern, a sentence on what spares its own engine the cost, if anything does.
    pub safeguard: Option<&'static str>,
}

impl Ambiguity {
    pub(crate) fn plain(degree: Degree) -> Ambiguity {
        Ambiguity { degree, parts: Vec::new(), word: None, pump: None, unjudged: Vec::new(), safeguard: None }
    }
}

/// The texts `prefix`, then `repeated` any number of times.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pump {
    /// Leads to the parts that compete.
    pub prefix: Word,
    /// Each further copy gives more ways.
    pub repeated: Word,
    /// After the copies, this makes an engine try those ways. Only textbook notation can lack one.
    pub ending: Option<Word>,
    /// If no one repeated word was found that reaches a polynomial's full degree, a text that does. Its pieces stand once
    /// and are repeated in turn, and the first and the last stand once.
    pub pieces: Vec<Word>,
}
