//! `u (vu){a,b} v` is `(uv){a+1,b+1}`, where either of u and v may be empty.

use rijk_parse::terms::{Term, TermId};

use crate::counted::Counted;
use crate::simplifier::Replacement;
use crate::simplifier::Simplifier;

/// How far from the end of the sequence the repetition is looked for.
const REACH: usize = 24;

pub(super) fn apply(simplifier: &mut Simplifier, parts: &[TermId]) -> Option<Replacement> {
    for at in (parts.len().saturating_sub(REACH)..parts.len()).rev() {
        let counted = simplifier.terms.counted(parts[at]);
        let Term::Concat(body) = &simplifier.terms[counted.body] else { continue };
        let (before, after) = (&parts[..at], &parts[at + 1..]);
        let Some(rest) = body.strip_prefix(after).map(<[_]>::to_vec).filter(|_| counted.plus(1, 1).fits())
        else {
            continue;
        };
        if let Some((taken, left_over)) = take_off(simplifier, before, &rest) {
            let body = simplifier.sequence(&[&rest, after].concat());
            let replacement = vec![left_over, simplifier.repeat(Counted { body, ..counted.plus(1, 1) })];
            let count = taken + 1 + after.len();
            if simplifier.terms.cost_in_sequence(&replacement)
                < simplifier.terms.cost_in_sequence(&parts[parts.len() - count..])
            {
                return Some((count, replacement));
            }
        }
    }
    None
}

/// If `parts` ends with `suffix`: how many parts that touches, and what is left of the first of them.
fn take_off(simplifier: &mut Simplifier, parts: &[TermId], suffix: &[TermId]) -> Option<(usize, TermId)> {
    let Some((&wanted, exact)) = suffix.split_first() else { return Some((0, TermId::LAMBDA)) };
    let (have, wanted) =
        (simplifier.terms.counted(*parts.strip_suffix(exact)?.last()?), simplifier.terms.counted(wanted));
    let min = have.min.checked_sub(wanted.min).filter(|_| have.body == wanted.body)?;
    let max = match (have.is_unbounded(), wanted.is_unbounded()) {
        (true, true) => min,
        (true, false) => have.max,
        (false, _) => have.max.checked_sub(wanted.max).filter(|&max| max >= min)?,
    };
    Some((suffix.len(), simplifier.repeat(Counted { min, max, ..have })))
}
