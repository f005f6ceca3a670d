//! Next to `x*`, the optional copies of anything made of x add nothing: `y{a,b} x*` is `y{a} x*`.

use rijk_parse::terms::TermId;

use crate::counted::Counted;
use crate::simplifier::Replacement;
use crate::simplifier::Simplifier;

pub(super) fn apply(simplifier: &mut Simplifier, [left, right]: [TermId; 2]) -> Option<Replacement> {
    if let Some(left) = shrink(simplifier, left, right) {
        return Some((2, vec![left, right]));
    }
    shrink(simplifier, right, left).map(|right| (2, vec![left, right]))
}

fn shrink(simplifier: &mut Simplifier, term: TermId, neighbour: TermId) -> Option<TermId> {
    let own = simplifier.terms.counted(term);
    let unbounded = simplifier.terms.counted(neighbour);
    let min = if simplifier.terms.is_nullable(term) { 0 } else { own.min };
    if !unbounded.is_unbounded() || min == own.max {
        return None;
    }
    simplifier.copies_in(unbounded.body, &[own.body])?;
    Some(simplifier.repeat(Counted { min, max: min, ..own }))
}
