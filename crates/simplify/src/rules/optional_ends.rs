//! `xy` may become `x?y` if the union holds y anyway, and the alternatives that made up y can then go.

use rijk_parse::terms::{Side, TermId};

use super::contained::without_contained;
use crate::counted::Counted;
use crate::simplifier::Simplifier;

/// The most parts that are tried as the one that stays required.
const MAX_REQUIRED: usize = 6;

pub(super) fn apply(simplifier: &mut Simplifier, parts: &[TermId]) -> Option<Vec<TermId>> {
    for &part in parts {
        let factors = simplifier.terms.factors(part);
        for (side, length) in
            (1..factors.len().min(MAX_REQUIRED)).flat_map(|n| [(Side::Start, n), (Side::End, n)])
        {
            let (front, back) =
                factors.split_at(if side == Side::Start { length } else { factors.len() - length });
            let (required, rest) = if side == Side::Start { (front, back) } else { (back, front) };
            if !simplifier.spend(parts.len()) || !holds(simplifier, parts, required) {
                continue;
            }
            let body = simplifier.plain_sequence(rest.to_vec());
            let optional = simplifier.repeat(Counted { body, min: 0, max: 1 });
            let widened = simplifier.attach(required, side, &[optional]);
            let covered = simplifier.plain_sequence(required.to_vec());
            let others =
                parts.iter().copied().filter(|&other| other != part && !simplifier.contains(covered, other));
            let proposal: Vec<TermId> = others.chain([widened]).collect();
            let proposal = without_contained(simplifier, &proposal);
            if simplifier.terms.cost_as_alternatives(&proposal) < simplifier.terms.cost_as_alternatives(parts)
            {
                return Some(proposal);
            }
        }
    }
    None
}

/// Whether the union of `parts` contains the sequence `required`.
fn holds(simplifier: &mut Simplifier, parts: &[TermId], required: &[TermId]) -> bool {
    let sequence = simplifier.plain_sequence(required.to_vec());
    let counted = simplifier.terms.counted(sequence);
    let pieces = match counted.min == 0 && counted.max > 1 {
        true => vec![TermId::LAMBDA, simplifier.repeat(Counted { min: 1, ..counted })],
        false => simplifier.terms.alternatives(sequence),
    };
    pieces.into_iter().all(|piece| parts.iter().any(|&part| simplifier.contains(part, piece)))
}
