//! `x{a,b} | x{c,d}` is one repetition if no count between them is missing. λ is `x{0}`.

use rijk_parse::terms::TermId;

use crate::counted::Counted;
use crate::simplifier::Simplifier;

pub(super) fn apply(simplifier: &mut Simplifier, parts: &[TermId]) -> Option<Vec<TermId>> {
    let mut counts: Vec<(Counted, TermId)> =
        parts.iter().map(|&part| (simplifier.terms.counted(part), part)).collect();
    simplifier.spend(counts.len());
    counts.sort_by_key(|(counted, _)| (counted.body, counted.min));
    let touching = counts.windows(2).find_map(|pair| {
        let [(low, a), (high, b)] = [pair[0], pair[1]];
        let touches = low.body == high.body && high.min <= low.max.saturating_add(1);
        touches.then_some((Counted { max: low.max.max(high.max), ..low }, [a, b]))
    });
    let from_one = || {
        let &(counted, part) =
            counts.iter().find(|(c, _)| parts[0] == TermId::LAMBDA && c.min == 1 && c.max > 1)?;
        Some((Counted { min: 0, ..counted }, [TermId::LAMBDA, part]))
    };
    let (joined, old) = touching.or_else(from_one)?;
    Some(
        parts.iter().copied().filter(|part| !old.contains(part)).chain([simplifier.repeat(joined)]).collect(),
    )
}
