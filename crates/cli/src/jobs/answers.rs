//! The answers to questions about languages, in JSON.

use rijk::decide::{Comparison, Verdict};
use rijk::matches::MatchVerdict;
use rijk_jobs::{Operands, Places, Unit, matches_json, relation_name, side_name};
use serde_json::{Value, json};

use crate::show::word_json;

pub fn verdict_json(verdict: &Verdict, operands: &Operands) -> Value {
    let mut reply = json!({ "result": verdict.holds() });
    if let Some(witness) = verdict.witness() {
        reply["witness"] = word_json(witness, operands.has_names());
    }
    if let Some(side) = verdict.side() {
        reply["in"] = side_name(side).into();
    }
    reply
}

pub fn match_verdict_json(verdict: &MatchVerdict) -> Value {
    let mut reply = json!({ "result": verdict.holds() });
    if let Some(difference) = &verdict.difference {
        let [a, b] = difference
            .matches
            .each_ref()
            .map(|found| matches_json(found, &Places::new(difference.text.as_bytes(), Unit::Character)));
        reply["witness"] = difference.text.as_str().into();
        reply["matches"] = Value::from_iter([("a", a), ("b", b)]);
    }
    let remarks = verdict.remarks();
    if !remarks.is_empty() {
        reply["remarks"] = remarks.into();
    }
    reply
}

pub fn comparison_json(comparison: &Comparison, operands: &Operands) -> Value {
    let [only_a, only_b, both] = [&comparison.only_a, &comparison.only_b, &comparison.both]
        .map(|witness| witness.as_ref().map(|witness| word_json(witness, operands.has_names())));
    json!({ "relation": relation_name(comparison.relation()), "only_a": only_a, "only_b": only_b, "both": both })
}
