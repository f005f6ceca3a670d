//! Under `*` or `+`, the body need not repeat anything itself: `(x*y*)*` and `(x+|y|λ)*` are `(x|y)*`.

use rijk_parse::terms::{Term, TermId};

use crate::counted::Counted;
use crate::simplifier::Simplifier;

/// Each alternative is tried against the union of the others, in unions up to this size.
const MAX_ALTERNATIVES: usize = 12;

pub(super) fn apply(simplifier: &mut Simplifier, counted: Counted) -> Option<Counted> {
    if counted.min > 0 && simplifier.terms.is_nullable(counted.body) {
        return Some(Counted { min: 0, ..counted });
    } else if counted.min > 1 || !counted.is_unbounded() {
        return None;
    }
    let mut pending = vec![counted.body];
    let mut parts = Vec::new();
    while let Some(term) = pending.pop() {
        if !simplifier.spend(2) {
            return None;
        }
        match &simplifier.terms[term] {
            Term::Union(inner) => pending.extend(inner),
            Term::Concat(inner) if simplifier.terms.is_nullable(term) => pending.extend(inner),
            Term::Repeat { body, min: 0 | 1, .. } => pending.push(*body),
            _ => parts.push(term),
        }
    }
    for index in (0..parts.len()).rev() {
        let mut others: Vec<TermId> = [&parts[..index], &parts[index + 1..]].concat();
        if (1..MAX_ALTERNATIVES).contains(&others.len()) {
            others.sort_unstable();
            others.dedup();
            let unit = simplifier.plain_choice(others);
            if simplifier.copies_in(unit, &[parts[index]]).is_some_and(|(least, _)| least >= counted.min) {
                parts.remove(index);
            }
        }
    }
    let body = simplifier.choice(&parts);
    (simplifier.cost(body) < simplifier.cost(counted.body)).then_some(Counted { body, ..counted })
}
