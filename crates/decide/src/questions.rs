//! The questions, and their answers.

use rijk_automata::layout::{ClassId, Graph, LabelSets, Move};
use rijk_automata::{LambdaNfa, Limits, Result, StateId, Word};

use crate::STAGE;
use crate::pair::Question;
use crate::strategy::search;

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
    let classes = a.graph().classes();
    let state = StateId::new(0);
    let all: Vec<ClassId> = classes.ids().collect();
    let mut labels = LabelSets::new(classes);
    let own_loop = (!all.is_empty()).then(|| (state, Move { label: labels.label(&all), target: state }));
    let everything = Graph::from_edges(labels.finish(), own_loop.as_slice(), &[], vec![state], vec![true]);
    Ok(Verdict { side: None, ..included(&LambdaNfa::from_graph(everything), a, limits)? })
}

fn ask(a: &LambdaNfa, b: &LambdaNfa, question: Question, limits: &Limits) -> Result<Verdict> {
    let run = |limits: &Limits| {
        let [a, b] = Graph::align(a.graph(), b.graph(), &limits.meter(STAGE))?.map(LambdaNfa::from_graph);
        search(&a, &b, question, limits)
    };
    let found = limits.timed("decide", run, |_| (a.state_count() + b.state_count(), "states"))?;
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
    let limits = &limits.started();
    Ok(Comparison {
        only_a: included(a, b, limits)?.witness,
        only_b: included(b, a, limits)?.witness,
        both: disjoint(a, b, limits)?.witness,
    })
}
