//! `px | py` is `p(x|y)`, and the same at the other end, where that is cheaper.

use std::collections::BTreeMap;

use rijk_parse::terms::{Side, TermId};

use crate::counted::{Counted, UNBOUNDED, split_at_end};
use crate::simplifier::Simplifier;

/// Groups up to this size are also tried two members at a time.
const MAX_PAIRED: usize = 5;

pub(super) fn apply(simplifier: &mut Simplifier, parts: &[TermId]) -> Option<Vec<TermId>> {
    let mut best: Option<(u64, Vec<TermId>, TermId)> = None;
    for side in [Side::Start, Side::End] {
        for group in groups(simplifier, parts, side) {
            let Some(factored) =
                simplifier.spend(8 * group.len()).then(|| factor(simplifier, &group, side)).flatten()
            else {
                continue;
            };
            // A union that goes altogether takes its parentheses with it.
            let bonus = 2 * u64::from(group.len() == parts.len());
            let saving = simplifier
                .terms
                .cost_as_alternatives(&group)
                .saturating_add(bonus)
                .checked_sub(simplifier.cost(factored));
            if let Some(saving) = saving
                && simplifier.terms.alternatives(factored).len() < group.len()
                && best.as_ref().is_none_or(|(most, ..)| saving > *most)
            {
                best = Some((saving, group, factored));
            }
        }
    }
    let (_, group, factored) = best?;
    Some(parts.iter().copied().filter(|part| group.binary_search(part).is_err()).chain([factored]).collect())
}

/// The sets of alternatives that repeat the same thing at one end.
fn groups(simplifier: &mut Simplifier, parts: &[TermId], side: Side) -> Vec<Vec<TermId>> {
    let mut by_end: BTreeMap<TermId, Vec<TermId>> = BTreeMap::new();
    for &part in parts {
        if let Some((end, _)) = split_at_end(&simplifier.terms.factors(part), side) {
            by_end.entry(simplifier.terms.counted(end).body).or_default().push(part);
        }
    }
    simplifier.spend(4 * parts.len());
    let mut groups = Vec::new();
    for group in by_end.into_values().filter(|group| group.len() > 1) {
        if (3..=MAX_PAIRED).contains(&group.len()) {
            groups.extend(
                (1..group.len())
                    .flat_map(|j| (0..j).map(move |i| (i, j)))
                    .map(|(i, j)| vec![group[i], group[j]]),
            );
        }
        groups.push(group);
    }
    groups
}

fn factor(simplifier: &mut Simplifier, group: &[TermId], side: Side) -> Option<TermId> {
    let lists: Vec<Vec<TermId>> = group.iter().map(|&part| simplifier.terms.factors(part)).collect();
    let mut rests: Vec<&[TermId]> = lists.iter().map(Vec::as_slice).collect();
    let mut common = Vec::new();
    let mut stubs = vec![TermId::LAMBDA; group.len()];
    while let Some(ends) = rests.iter().map(|rest| split_at_end(rest, side)).collect::<Option<Vec<_>>>() {
        let counts: Vec<Counted> = ends.iter().map(|&(end, _)| simplifier.terms.counted(end)).collect();
        let Some(shared) = shared_count(&counts) else { break };
        common.push(simplifier.repeat(shared));
        rests = ends.iter().map(|&(_, rest)| rest).collect();
        if counts.iter().any(|&count| count != shared) {
            stubs = counts.into_iter().map(|count| simplifier.repeat(remainder(count, shared))).collect();
            break;
        }
    }
    if common.is_empty() {
        return None;
    } else if side == Side::End {
        common.reverse();
    }
    let tails: Vec<TermId> =
        stubs.into_iter().zip(rests).map(|(stub, rest)| simplifier.attach(&[stub], side, rest)).collect();
    let tail = simplifier.choice(&tails);
    Some(simplifier.attach(&common, side, &[tail]))
}

/// The largest repetition that can be split off each of `counts`.
fn shared_count(counts: &[Counted]) -> Option<Counted> {
    let min = counts.iter().map(|count| count.min).min()?;
    let spread = counts
        .iter()
        .map(|count| if count.is_unbounded() { UNBOUNDED } else { count.max - count.min })
        .min()?;
    let shared = Counted { body: counts[0].body, min, max: min.saturating_add(spread) };
    (shared.max > 0 && counts.iter().all(|count| count.body == shared.body)).then_some(shared)
}

fn remainder(whole: Counted, part: Counted) -> Counted {
    let min = whole.min - part.min;
    let max = match (whole.is_unbounded(), part.is_unbounded()) {
        (true, true) => min,
        (true, false) => UNBOUNDED,
        (false, _) => whole.max - part.max,
    };
    Counted { min, max, ..whole }
}
