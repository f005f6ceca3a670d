//! The last touches, which would hide structure from the rules if they came earlier.

use rijk_automata::Alphabet;
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::counted::Counted;
use crate::simplifier::Simplifier;

/// The longest stretch of a sequence that is looked for twice in a row.
const MAX_PERIOD: usize = 24;

impl Simplifier {
    /// Counts the stretches of each sequence that repeat, where that is cheaper: `(\d+\.){3}\d+`.
    pub fn fold_repeats(&mut self, root: TermId) -> TermId {
        let mut folded = FxHashMap::default();
        for id in self.terms.below(root) {
            let term = match self.terms[id].map_children(|child| folded[&child]) {
                Term::Concat(parts) => self.fold_sequence(parts.into()),
                other => self.make(other),
            };
            folded.insert(id, term);
        }
        folded[&root]
    }

    fn fold_sequence(&mut self, mut parts: Vec<TermId>) -> TermId {
        while self.spend(parts.len() * MAX_PERIOD / 4)
            && let Some((start, period, copies)) = self.best_repeat(&parts)
        {
            let body = self.plain_sequence(parts[start..start + period].to_vec());
            let counted = self.repeat(Counted { body, min: copies as u64, max: copies as u64 });
            parts.splice(start..start + period * copies, [counted]);
            let merged = self.sequence(&parts);
            parts = self.terms.factors(merged);
        }
        self.plain_sequence(parts)
    }

    fn best_repeat(&self, parts: &[TermId]) -> Option<(usize, usize, usize)> {
        // `(…){2}` has five more characters, and words such as `murmur` read better as they are.
        const LEAST_SAVING: u64 = 9;
        let mut best = (LEAST_SAVING, None);
        for period in 2..=MAX_PERIOD.min(parts.len() / 2) {
            let mut start = 0;
            while start + 2 * period <= parts.len() {
                let unit = &parts[start..start + period];
                let copies = parts[start..].chunks(period).take_while(|chunk| chunk == &unit).count();
                let saving = if copies > 1 {
                    self.terms.cost_in_sequence(unit).saturating_mul(copies as u64 - 1)
                } else {
                    0
                };
                if saving > best.0 {
                    best = (saving, Some((start, period, copies)));
                }
                start += 1 + period * copies.saturating_sub(2);
            }
        }
        best.1
    }

    /// The regex of a term, with short counts of one character written out: `ll`, not `l{2}`.
    pub fn finish(&self, root: TermId, alphabet: &Alphabet) -> Regex {
        let mut terms = Terms::default();
        let mut copies = FxHashMap::default();
        for id in self.terms.below(root) {
            let copy = match self.terms[id].map_children(|child| copies[&child]) {
                Term::Repeat { body, min, max } if self.is_shorter_written_out(self.terms.counted(id)) => {
                    let last = match max {
                        None => terms.push(Term::Repeat { body, min: 1, max: None }),
                        Some(max) if max > min => terms.push(Term::Repeat { body, min: 0, max: Some(1) }),
                        Some(_) => body,
                    };
                    terms.sequence(&[vec![body; max.unwrap_or(min) as usize - 1], vec![last]].concat())
                }
                other => terms.push(other),
            };
            copies.insert(id, copy);
        }
        Regex::from_terms(terms, copies[&root], alphabet.clone())
    }

    fn is_shorter_written_out(&self, counted: Counted) -> bool {
        let is_symbol = matches!(self.terms[counted.body], Term::Symbol(_));
        match (self.terms.atom_length(counted.body), counted.min, counted.max) {
            (Some(1), 2, 2 | u64::MAX) | (Some(1), 3, 3) | (Some(1), 1, 2) => true,
            (Some(2), 2, 2) => is_symbol,
            _ => false,
        }
    }
}
