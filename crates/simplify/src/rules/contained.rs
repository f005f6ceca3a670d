//! An alternative that another one contains can go.

use rijk_parse::terms::TermId;

use crate::simplifier::Simplifier;

pub(super) fn apply(simplifier: &mut Simplifier, parts: &[TermId]) -> Option<Vec<TermId>> {
    let kept = without_contained(simplifier, parts);
    (kept.len() < parts.len()).then_some(kept)
}

pub(super) fn without_contained(simplifier: &mut Simplifier, parts: &[TermId]) -> Vec<TermId> {
    let mut kept = parts.to_vec();
    // One at a time, so that of two that contain each other one stays.
    for &part in parts.iter().rev() {
        if kept.iter().any(|&other| other != part && simplifier.contains(other, part)) {
            kept.retain(|&other| other != part);
        }
    }
    kept
}
