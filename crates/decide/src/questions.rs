//! Questions about languages, answered on the fly: no DFA is built unless that is the easy way.
//!
//! Two automata are compared over the union of their alphabets. A witness is always a shortest
//! one, the same on every run, and made of readable characters where there is a choice. Equivalence,
//! inclusion and universality are PSPACE-complete, so the worst case is exponential.
//!
//! ```
//! use rijk::decide::{self, Relation};
//! use rijk::{Limits, stage};
//!
//! let limits = Limits::default();
//! let compile = |pattern| stage::compile(&stage::parse(pattern, &limits)?, &limits);
//! let comparison = decide::compare(&compile("v.{0,3};")?, &compile("v.*;")?, &limits)?;
//! assert_eq!(comparison.relation(), Relation::Subset);
//! assert_eq!(comparison.only_b, Some("vaaaa;".into()));
//! # Ok::<(), rijk::Error>(())
//! ```

mod overlap;
mod strategy;

use rijk_automata::raw::{Graph, LabelSets, Move};
use rijk_decide::Question;

pub use self::overlap::{Finding, overlap};
use self::strategy::search;
use crate::{LambdaNfa, Limits, Result, StateId, Word};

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
    witness: Option<Word>,
    side: Option<Side>,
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

/// Whether `a` and `b` accept the same words.
pub fn equivalent(a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<Verdict> {
    ask(a, b, Question::Either, limits)
}

/// Whether `b` accepts every word that `a` does.
pub fn included(a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<Verdict> {
    ask(a, b, Question::OnlyFirst, limits)
}

/// Whether no word is accepted by both. Takes O(m₁m₂) once λ-moves are gone.
pub fn disjoint(a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<Verdict> {
    Ok(Verdict { side: None, ..ask(a, b, Question::Both, limits)? })
}

/// Whether `a` accepts every word over its alphabet.
pub fn universal(a: &LambdaNfa, limits: &Limits) -> Result<Verdict> {
    let (state, all): (_, Vec<u32>) = (StateId::new(0), (0..a.graph().classes.count() as u32).collect());
    let mut labels = LabelSets::new((*a.graph().classes).clone());
    let moves: Vec<_> = (!all.is_empty())
        .then(|| (state, Move { label: labels.label(&all), target: state }))
        .into_iter()
        .collect();
    let everything =
        LambdaNfa::from_graph(Graph::from_edges(labels.finish(), &moves, &[], vec![state], vec![true]));
    Ok(Verdict { side: None, ..included(&everything, a, limits)? })
}

fn ask(a: &LambdaNfa, b: &LambdaNfa, question: Question, limits: &Limits) -> Result<Verdict> {
    let run = || {
        let [a, b] =
            Graph::align(a.graph(), b.graph(), &limits.meter("the comparison"))?.map(LambdaNfa::from_graph);
        search(&a, &b, question, limits)
    };
    let found = limits.timed(("decide", "states"), |_| a.state_count() + b.state_count(), run)?;
    let side = found.as_ref().map(|found| if found.in_first { Side::A } else { Side::B });
    Ok(Verdict { witness: found.map(|found| found.word), side })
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

/// Looks for a word in each of the three regions.
pub fn compare(a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<Comparison> {
    Ok(Comparison {
        only_a: included(a, b, limits)?.witness,
        only_b: included(b, a, limits)?.witness,
        both: disjoint(a, b, limits)?.witness,
    })
}
