//! Questions about languages, and the names of their answers.

use rijk::decide::{Comparison, Relation, Side, Verdict};
use rijk::{Error, Limits, Result};

use crate::diagnostics::bad_input;
use crate::operands::Operands;

/// One that is answered with yes, or with no and a witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Whether two languages have the same words.
    Equivalent,
    /// Whether the second of two has every word of the first.
    Included,
    /// Whether no word is in all of two or more languages.
    Disjoint,
    /// Whether one has every word over its alphabet.
    Universal,
}

impl Question {
    /// Fails if there are not as many operands as it is about.
    pub fn ask(self, operands: &Operands, limits: &Limits) -> Result<Verdict> {
        let all = operands.combinations();
        match (self, &all[..]) {
            (Question::Equivalent, [a, b]) => a.is_equivalent_to(b, limits),
            (Question::Included, [a, b]) => a.is_included_in(b, limits),
            (Question::Universal, [a]) => a.is_universal(limits),
            (Question::Disjoint, [first, rest @ ..]) if !rest.is_empty() => {
                rest.iter().cloned().fold(first.clone(), |both, next| both & next).is_empty(limits)
            }
            (Question::Equivalent | Question::Included, _) => Err(expected("two inputs", all.len())),
            (Question::Universal, _) => Err(expected("one input", all.len())),
            (Question::Disjoint, _) => Err(expected("two or more inputs", all.len())),
        }
    }
}

/// A word of each region of two operands.
pub fn compare(operands: &Operands, limits: &Limits) -> Result<Comparison> {
    match &operands.combinations()[..] {
        [a, b] => a.compare(b, limits),
        all => Err(expected("two inputs", all.len())),
    }
}

fn expected(wanted: &str, given: usize) -> Error {
    bad_input(format!("expected {wanted} but got {given}"))
}

/// `a` or `b`.
pub fn side_name(side: Side) -> &'static str {
    if side == Side::A { "a" } else { "b" }
}

/// Its name in every front.
pub fn relation_name(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "equal",
        Relation::Subset => "subset",
        Relation::Superset => "superset",
        Relation::Overlapping => "overlapping",
        Relation::Disjoint => "disjoint",
    }
}

/// What it says of A and B.
pub fn relation_meaning(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "A and B have the same words",
        Relation::Subset => "B has every word of A, and more",
        Relation::Superset => "A has every word of B, and more",
        Relation::Overlapping => "they share words, and each has its own",
        Relation::Disjoint => "they share no word",
    }
}
