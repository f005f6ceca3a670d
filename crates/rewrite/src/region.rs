//! The stretch of a pattern that goes through an automaton while the rest stays as it was written.

use std::ops::Range;

use rijk_automata::Result;
use rijk_parse::terms::{Side, Term, TermId, Terms};
use rijk_parse::{Regex, Syntax};

use crate::margins::is_margin;

/// A regex as a row of factors, some of which are to be replaced.
pub(crate) struct Region<'a> {
    regex: &'a Regex,
    factors: Vec<TermId>,
    range: Range<usize>,
}

impl<'a> Region<'a> {
    /// The factors that the target cannot say, with all that their assertions can see. If it can say
    /// them all, the longest row that has neither an assertion nor a margin.
    pub fn of(
        regex: &'a Regex,
        syntax: Syntax,
        can_say: impl Fn(&Regex) -> Result<bool>,
    ) -> Result<Region<'a>> {
        let terms = regex.terms();
        let factors = factors(regex);
        let mut unsayable = Vec::new();
        for (index, &factor) in factors.iter().enumerate() {
            if terms.has_assertion(factor) && !can_say(&Regex::extract(terms, factor, regex.alphabet()))? {
                unsayable.push(index);
            }
        }
        let range = match unsayable.first().zip(unsayable.last()) {
            Some((&first, &last)) => seen_from(first..last + 1, &factors, terms),
            None => longest_plain_row(&factors, terms, syntax),
        };
        Ok(Region { regex, factors, range })
    }

    pub fn is_everything(&self) -> bool {
        self.range.len() == self.factors.len()
    }

    pub fn content(&self) -> Regex {
        let mut terms = self.regex.terms().clone();
        let root = terms.sequence(&self.factors[self.range.clone()]);
        Regex::extract(&terms, root, self.regex.alphabet())
    }

    pub fn replaced_by(&self, content: &Regex) -> Regex {
        let mut terms = self.regex.terms().clone();
        let mut factors = self.factors.clone();
        let content = terms.import(content.terms(), content.root());
        factors.splice(self.range.clone(), Some(content).filter(|&content| content != TermId::LAMBDA));
        let root = terms.sequence(&factors);
        Regex::from_terms(terms, root, self.regex.alphabet().clone())
    }
}

/// Two levels deep, since the margins of a search stand around the author's own concatenation.
fn factors(regex: &Regex) -> Vec<TermId> {
    let parts = |id: TermId| match &regex.terms()[id] {
        Term::Concat(parts) => parts.to_vec(),
        _ => vec![id],
    };
    parts(regex.root()).into_iter().flat_map(parts).collect()
}

/// Widens a range until no assertion in it looks beyond it.
fn seen_from(mut range: Range<usize>, factors: &[TermId], terms: &Terms) -> Range<usize> {
    let looks = |range: &Range<usize>, side: Side| {
        let mut below = factors[range.clone()].iter().flat_map(|&factor| terms.below(factor));
        below.any(|id| matches!(terms[id], Term::Look { towards, .. } if towards == side))
    };
    loop {
        let start = if looks(&range, Side::Start) { 0 } else { range.start };
        let end = if looks(&range, Side::End) { factors.len() } else { range.end };
        if (start..end) == range {
            return range;
        }
        range = start..end;
    }
}

fn longest_plain_row(factors: &[TermId], terms: &Terms, syntax: Syntax) -> Range<usize> {
    let mut longest = 0..0;
    let mut start = 0;
    for (index, &factor) in factors.iter().enumerate() {
        let is_outer = index == 0 || index + 1 == factors.len();
        if terms.has_assertion(factor) || is_outer && is_margin(terms, factor, syntax) {
            start = index + 1;
        } else if index + 1 - start > longest.len() {
            longest = start..index + 1;
        }
    }
    longest
}
