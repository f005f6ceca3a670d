//! The questions about two automata, or one.

use rijk_automata::{LambdaNfa, Limits, Result};

use crate::answers::{Comparison, Verdict};
use crate::combination::Combination;

/// Whether `a` and `b` accept the same words.
pub fn equivalent(a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<Verdict> {
    Combination::new(a).is_equivalent_to(&Combination::new(b), limits)
}

/// Whether `b` accepts every word that `a` does.
pub fn included(a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<Verdict> {
    Combination::new(a).is_included_in(&Combination::new(b), limits)
}

/// Whether no word is accepted by both. Takes O(m₁m₂) once λ-moves are gone. A [`Combination`] takes any number.
pub fn disjoint(a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<Verdict> {
    (Combination::new(a) & Combination::new(b)).is_empty(limits)
}

/// Whether `a` accepts every word over its alphabet.
pub fn universal(a: &LambdaNfa, limits: &Limits) -> Result<Verdict> {
    Combination::new(a).is_universal(limits)
}

/// Looks for a word in each of the three regions.
pub fn compare(a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<Comparison> {
    Combination::new(a).compare(&Combination::new(b), limits)
}
