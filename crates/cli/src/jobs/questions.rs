//! Questions about languages, and their answers in JSON.

use rijk::decide::{Combination, Comparison, Relation, Side, Verdict};
use rijk::{Limits, Result};
use serde_json::{Value, json};

use super::Operands;
use crate::show::word_json;
use crate::status::bad_input;

/// One that is answered with yes, or with no and a witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Equivalent,
    Included,
    /// Whether no word is in all of two or more languages.
    Disjoint,
    Universal,
}

impl Question {
    pub fn ask(self, operands: &Operands, limits: &Limits) -> Result<Verdict> {
        let all = operands.combinations();
        match (self, &all[..]) {
            (Question::Equivalent, [a, b]) => a.is_equivalent_to(b, limits),
            (Question::Included, [a, b]) => a.is_included_in(b, limits),
            (Question::Universal, [a]) => a.is_universal(limits),
            (Question::Disjoint, [first, rest @ ..]) if !rest.is_empty() => {
                rest.iter().cloned().fold(first.clone(), |both, next| both & next).is_empty(limits)
            }
            _ => Err(bad_input(format!("expected two or more inputs but got {}", all.len()))),
        }
    }
}

pub fn verdict_json(verdict: &Verdict, operands: &Operands) -> Value {
    let mut reply = json!({ "result": verdict.holds() });
    if let Some(witness) = verdict.witness() {
        reply["witness"] = word_json(witness, operands.has_names());
    }
    if let Some(side) = verdict.side() {
        reply["in"] = if side == Side::A { "a" } else { "b" }.into();
    }
    reply
}

pub fn compare(operands: &Operands, limits: &Limits) -> Result<Comparison> {
    let both: Vec<Combination> = operands.combinations();
    both[0].compare(&both[1], limits)
}

/// The name of a relation, and what it means.
pub fn describe(relation: Relation) -> (&'static str, &'static str) {
    match relation {
        Relation::Equal => ("equal", "A and B have the same words"),
        Relation::Subset => ("subset", "B has every word of A, and more"),
        Relation::Superset => ("superset", "A has every word of B, and more"),
        Relation::Overlapping => ("overlapping", "they share words, and each has its own"),
        Relation::Disjoint => ("disjoint", "they share no word"),
    }
}

pub fn comparison_json(comparison: &Comparison, operands: &Operands) -> Value {
    let [only_a, only_b, both] = [&comparison.only_a, &comparison.only_b, &comparison.both]
        .map(|witness| witness.as_ref().map(|witness| word_json(witness, operands.has_names())));
    json!({ "relation": describe(comparison.relation()).0, "only_a": only_a, "only_b": only_b, "both": both })
}
