//! `(x{a,b}){c,d}` is `x{ac,bd}`, but only if no count between is missing: `(x{2,})?` is not `x*`.

use crate::counted::Counted;
use crate::simplifier::Simplifier;

pub(super) fn apply(simplifier: &mut Simplifier, outer: Counted) -> Option<Counted> {
    let inner = simplifier.terms.counted(outer.body);
    if inner.body == outer.body {
        return None;
    }
    // The gap after k copies only narrows as k grows, so the first one decides.
    let has_no_gap_after =
        |k: u64| (k + 1).saturating_mul(inner.min) <= k.saturating_mul(inner.max).saturating_add(1);
    let from = |k: u64| Counted {
        min: k.saturating_mul(inner.min),
        max: outer.max.saturating_mul(inner.max),
        ..inner
    };
    let overflows = from(0).is_unbounded() && !inner.is_unbounded() && !outer.is_unbounded();
    if overflows || !from(outer.min.max(1)).fits() {
        None
    } else if outer.min == outer.max || has_no_gap_after(outer.min) {
        Some(from(outer.min))
    } else if outer.min == 0 && outer.max > 1 && has_no_gap_after(1) {
        Some(Counted { body: simplifier.repeat(from(1)), min: 0, max: 1 })
    } else {
        None
    }
}
