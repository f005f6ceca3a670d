//! From a regex to an expression in normal form, over the classes of its symbols.

use rijk_automata::Result;
use rijk_automata::layout::{Classes, LabelPool, Meter, SetId};
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId};

use crate::expressions::{ExpressionId, Expressions, LAMBDA, NOTHING, Operator};

/// The regex must have no assertion but anchors that always hold.
pub(crate) fn import(
    regex: &Regex,
    expressions: &mut Expressions,
    meter: &Meter,
) -> Result<(ExpressionId, Classes)> {
    let terms = regex.terms();
    let is_used = used(regex);
    let mut pool = LabelPool::default();
    let set_of = |(term, &is_used): (&Term, &bool)| match term {
        Term::Symbol(code) if is_used => Some(pool.symbol(*code)),
        Term::Class(set) if is_used => Some(pool.set(set)),
        _ => None,
    };
    let sets: Vec<Option<SetId>> = terms.iter().zip(&is_used).map(set_of).collect();
    let (classes, labels) = pool.partition(regex.alphabet().clone(), meter)?;

    let mut copies: Vec<ExpressionId> = Vec::with_capacity(terms.len());
    for (index, term) in terms.iter().enumerate() {
        let copy = |part: &TermId| copies[part.index()];
        copies.push(match *term {
            _ if !is_used[index] => NOTHING,
            Term::Nothing | Term::Look { .. } => NOTHING,
            Term::Lambda | Term::Anchor { .. } => LAMBDA,
            Term::Symbol(_) | Term::Class(_) => match sets[index].and_then(|set| labels[set]) {
                Some(label) => expressions.intern(Operator::Symbols(label), &[]),
                None => NOTHING,
            },
            Term::Concat(ref parts) => parts.iter().rev().map(copy).try_fold(LAMBDA, |rest, part| {
                meter.memory(expressions.bytes()).map(|()| expressions.then(part, rest))
            })?,
            Term::Union(ref parts) => expressions.combine(Operator::Union, parts.iter().map(copy)),
            Term::Intersection(ref parts) => {
                expressions.combine(Operator::Intersection, parts.iter().map(copy))
            }
            Term::Complement(body) => expressions.intern(Operator::Complement, &[copy(&body)]),
            Term::Repeat { body, min, max } => expressions.repeat(copy(&body), min, max),
        });
        meter.tick(expressions.take_work())?;
        meter.memory(expressions.bytes())?;
    }
    Ok((copies[regex.root().index()], classes))
}

/// Which terms are below the root, and not inside an anchor.
fn used(regex: &Regex) -> Vec<bool> {
    let terms: Vec<&Term> = regex.terms().iter().collect();
    let mut is_used = vec![false; terms.len()];
    is_used[regex.root().index()] = true;
    for (index, term) in terms.into_iter().enumerate().rev() {
        if is_used[index] && !matches!(term, Term::Anchor { .. }) {
            term.children().iter().for_each(|part| is_used[part.index()] = true);
        }
    }
    is_used
}
