//! `(x*y)* x*` and `x* (yx*)*` are `(x|y)*`.

use rijk_parse::terms::{Algebra, Side, TermId};

use crate::counted::{Counted, split_at_end};
use crate::simplifier::Replacement;
use crate::simplifier::Simplifier;

pub(super) fn apply(simplifier: &mut Simplifier, [left, right]: [TermId; 2]) -> Option<Replacement> {
    [(left, right, Side::Start), (right, left, Side::End)].into_iter().find_map(|(outer, inner, side)| {
        let (outer, inner) = (simplifier.terms.counted(outer), simplifier.terms.counted(inner));
        if outer.min > 0 || !outer.is_unbounded() || !inner.is_unbounded() {
            return None;
        }
        let factors = simplifier.terms.factors(outer.body);
        let (end, rest) = split_at_end(&factors, side)?;
        if simplifier.terms.counted(end) != (Counted { min: 0, ..inner }) {
            return None;
        }
        let other = simplifier.sequence(rest);
        let either = simplifier.choice(&[inner.body, other]);
        let any = simplifier.star(either);
        let required = simplifier.repeat(Counted { max: inner.min, ..inner });
        let replacement = if side == Side::Start { vec![any, required] } else { vec![required, any] };
        (simplifier.terms.cost_in_sequence(&replacement) < simplifier.terms.cost_in_sequence(&[left, right]))
            .then_some((2, replacement))
    })
}
