//! A quick test of inclusion by the shape of two terms. A yes is certain; a no is only "not seen".

use rijk_parse::terms::{Term, TermId};

use crate::counted::Counted;
use crate::simplifier::Simplifier;

/// Aligning two sequences takes cubic time in their length.
const MAX_ALIGNED: usize = 48;

impl Simplifier {
    pub(crate) fn contains(&mut self, big: TermId, small: TermId) -> bool {
        if big == small || small == TermId::NOTHING {
            return true;
        } else if small == TermId::LAMBDA || self.terms.is_nullable(small) && !self.terms.is_nullable(big) {
            return self.terms.is_nullable(big);
        } else if !self.spend(1) || self.terms.has_assertion(small) {
            return false;
        }
        match (&self.terms[big], &self.terms[small]) {
            (Term::Symbol(_) | Term::Lambda | Term::Nothing, _) => return false,
            (Term::Class(set), Term::Symbol(code)) => return set.contains(*code),
            (Term::Class(big), Term::Class(small)) => return small.is_subset(big),
            _ => {}
        }
        if let Some(&known) = self.containment.get(&(big, small)) {
            return known;
        }
        let answer = self.nested(|this| this.contains_by_shape(big, small));
        self.containment.insert((big, small), answer);
        answer
    }

    fn contains_by_shape(&mut self, big: TermId, small: TermId) -> bool {
        self.spend(4);
        let alternatives = self.terms.alternatives(small);
        if alternatives.len() > 1 && alternatives.into_iter().all(|part| self.contains(big, part)) {
            return true;
        }
        match self.terms[big].clone() {
            Term::Union(parts) => parts.iter().any(|&part| self.contains(part, small)),
            Term::Repeat { .. } => self.covers(big, &[small]),
            Term::Concat(parts) => self.aligns(&parts, &self.terms.factors(small)),
            _ => false,
        }
    }

    /// Whether each of `big` can take a run of `small`, in order, with nothing left over.
    fn aligns(&mut self, big: &[TermId], small: &[TermId]) -> bool {
        if big.len().max(small.len()) > MAX_ALIGNED {
            return false;
        }
        let mut ends = 1u64;
        for &part in big {
            let longest = if matches!(self.terms[part], Term::Repeat { .. }) { small.len() } else { 1 };
            let mut next = if self.terms.is_nullable(part) { ends } else { 0 };
            for start in (0..small.len()).filter(|start| ends >> start & 1 != 0) {
                for end in start + 1..=small.len().min(start + longest) {
                    let run = &small[start..end];
                    let fits =
                        if let [only] = run { self.contains(part, *only) } else { self.covers(part, run) };
                    next |= u64::from(fits) << end;
                }
            }
            ends = next;
            if ends == 0 {
                break;
            }
        }
        ends >> small.len() & 1 != 0
    }

    /// Whether a repetition contains the sequence `run`.
    fn covers(&mut self, repetition: TermId, run: &[TermId]) -> bool {
        let Counted { body, min, max } = self.terms.counted(repetition);
        let whole = match &self.terms[body] {
            Term::Concat(parts) if run.len() > 1 && min <= 1 => Some(parts.to_vec()),
            _ => None,
        };
        whole.is_some_and(|parts| self.nested(|this| this.spend(1) && this.aligns(&parts, run)))
            || self.copies_in(body, run).is_some_and(|(least, most)| least >= min && most <= max)
    }

    /// Bounds on a number of words of `unit` that each word of the sequence `run` is made of.
    pub(crate) fn copies_in(&mut self, unit: TermId, run: &[TermId]) -> Option<(u64, u64)> {
        run.iter().try_fold((0u64, 0u64), |(least, most), &part| {
            let (more_least, more_most) = self.nested(|this| this.copies(unit, part))?;
            Some((least.saturating_add(more_least), most.saturating_add(more_most)))
        })
    }

    fn copies(&mut self, unit: TermId, term: TermId) -> Option<(u64, u64)> {
        if self.contains(unit, term) {
            return Some((1, 1));
        } else if !self.spend(1) {
            return None;
        }
        match self.terms[term].clone() {
            Term::Concat(parts) => self.copies_in(unit, &parts),
            Term::Union(parts) => parts.iter().try_fold((u64::MAX, 0), |(least, most), &part| {
                self.copies_in(unit, &[part]).map(|bounds| (least.min(bounds.0), most.max(bounds.1)))
            }),
            Term::Repeat { .. } => {
                let Counted { body, min, max } = self.terms.counted(term);
                self.copies_in(unit, &[body])
                    .map(|(least, most)| (least.saturating_mul(min), most.saturating_mul(max)))
            }
            _ => None,
        }
    }
}
