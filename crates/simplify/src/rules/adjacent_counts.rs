//! `x{a,b} x{c,d}` is `x{a+c,b+d}`.

use rijk_parse::terms::TermId;

use crate::simplifier::Replacement;
use crate::simplifier::Simplifier;

pub(super) fn apply(simplifier: &mut Simplifier, [left, right]: [TermId; 2]) -> Option<Replacement> {
    let (first, second) = (simplifier.terms.counted(left), simplifier.terms.counted(right));
    // In `x{2} (x{2})*` the whole of one side is the body of the other.
    let sum = match () {
        () if first.body == second.body => first.plus(second.min, second.max),
        () if left == second.body => second.plus(1, 1),
        () if right == first.body => first.plus(1, 1),
        () => return None,
    };
    sum.fits().then(|| (2, vec![simplifier.repeat(sum)]))
}
