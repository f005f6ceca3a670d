//! Partial derivatives, by the *linear form* of an expression: its pairs of a first symbol and what is left after that.
//!
//! ```text
//! lf(a) = {(a, λ)}    lf(r + s) = lf(r) ∪ lf(s)    lf(r*) = lf(r) r*    lf(rs) = lf(r) s, and lf(s) if r is nullable
//! ```
//!
//! What is left is built from the outside in: a part is visited together with all that comes after it.

use rijk_automata::layout::{Move, TABLE_GROWTH};
use rijk_automata::{Limits, Result};
use rijk_parse::Regex;
use rustc_hash::FxHashMap;

use crate::Built;
use crate::expressions::{ExpressionId, Expressions, LAMBDA, Operator};
use crate::import::import;
use crate::states::States;

const STAGE: &str = "Antimirov's construction";

/// A part, and what comes after it.
type Place = [ExpressionId; 2];

pub(crate) fn construct(regex: &Regex, limits: &Limits) -> Result<Built> {
    regex.refuse_extended(STAGE)?;
    regex.refuse_assertions(STAGE)?;
    let meter = limits.meter(STAGE);
    let mut expressions = Expressions::new(2 * regex.node_count(), false);
    let (root, classes) = import(regex, &mut expressions, &meter)?;
    let mut states = States::default();
    states.number(root);
    let mut joined: FxHashMap<Place, ExpressionId> = FxHashMap::default();
    let mut places: Vec<Place> = Vec::new();
    let mut row = Vec::new();
    while let Some(state) = states.next() {
        places.push([state, LAMBDA]);
        while let Some([part, after]) = places.pop() {
            match (expressions.operator(part), expressions.operands(part)) {
                (Operator::Symbols(label), _) => row.push(Move { label, target: states.number(after) }),
                (Operator::Union, parts) => places.extend(parts.iter().rev().map(|&part| [part, after])),
                (Operator::Then, &[factor, rest]) => {
                    places.extend(expressions.is_nullable(factor).then_some([rest, after]));
                    let later = match after {
                        LAMBDA => rest,
                        _ => *joined.entry([rest, after]).or_insert_with(|| expressions.then(rest, after)),
                    };
                    places.push([factor, later]);
                }
                (Operator::Repeat { min, max }, &[body]) => {
                    let rounds = expressions.after_round(body, min, max);
                    places.push([body, expressions.then(rounds, after)]);
                }
                _ => {}
            }
            meter.tick(2 + expressions.take_work())?;
            let known = TABLE_GROWTH * joined.len() * size_of::<(Place, ExpressionId)>();
            meter.memory(expressions.bytes() + states.bytes() + known + size_of_val(&row[..]))?;
        }
        row.sort_unstable();
        row.dedup();
        states.moves.push_row(row.drain(..));
        meter.states(states.len())?;
    }
    Ok(states.finish(expressions, classes))
}
