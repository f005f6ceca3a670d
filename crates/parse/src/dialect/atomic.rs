//! Atomic groups and possessive repeats, as lookaheads.
//!
//! An atomic group takes the first way to match in the engine's order of trying. That is the way
//! on which, at each choice, no option that comes earlier could have reached the end of the group.
//! So each option is guarded by a negative lookahead for the earlier ones and the rest of the group.

use rijk_automata::raw::{Side, Term, TermId};
use rijk_automata::{Error, Result};

use super::Parser;

/// The translation recurses through the group, and writes each counted copy out.
const MAX_DEPTH: usize = 100;
const MAX_COPIES: u32 = 1000;

/// What is known of the matches of a term.
#[derive(Clone, Copy, Debug)]
pub(super) struct Width {
    least: u64,
    pub most: u64,
}

impl Width {
    pub fn is_fixed(self) -> bool {
        self.least == self.most
    }
}

impl Parser<'_> {
    pub(super) fn width(&mut self, id: TermId) -> Width {
        for term in self.terms.iter().skip(self.widths.len()) {
            let parts = term.children().iter().map(|child| self.widths[child.index()]);
            let (least, most) = match *term {
                Term::Nothing | Term::Symbol(_) | Term::Class(_) => (1, 1),
                Term::Concat(_) => parts.fold((0u64, 0u64), |sum, w| {
                    (sum.0.saturating_add(w.least), sum.1.saturating_add(w.most))
                }),
                Term::Union(_) => {
                    parts.fold((u64::MAX, 0), |hull, w| (hull.0.min(w.least), hull.1.max(w.most)))
                }
                Term::Repeat { body, min, max } => {
                    let Width { least, most } = self.widths[body.index()];
                    (least.saturating_mul(min.into()), most.saturating_mul(max.map_or(u64::MAX, u64::from)))
                }
                _ => (0, 0),
            };
            self.widths.push(Width { least, most });
        }
        self.widths[id.index()]
    }

    /// `(?>body)`, which starts at `at`.
    pub(super) fn atomic(&mut self, body: TermId, at: usize) -> Result<TermId> {
        if self.group.is_in_lookbehind && !self.width(body).is_fixed() {
            return Err(self.irregular("an atomic group of varying length in a lookbehind", at));
        }
        self.first_way(body, TermId::LAMBDA, 0)
            .map_err(|error| self.cursor.locate(error, at..self.cursor.position))
    }

    /// A possessive repeat. Python makes each copy atomic by itself, where PCRE2 may go back into
    /// an earlier copy to reach the least count.
    pub(super) fn possessive(&mut self, repeat: TermId, at: usize) -> Result<TermId> {
        let repeat = match self.terms[repeat] {
            Term::Repeat { body, min: min @ 2.., max } if self.syntax == crate::Syntax::Python => {
                let body = self.atomic(body, at)?;
                self.terms.push(Term::Repeat { body, min, max })
            }
            _ => repeat,
        };
        self.atomic(repeat, at)
    }

    /// The way through `term` that the engine keeps, given that `rest` must match after it.
    fn first_way(&mut self, term: TermId, rest: TermId, depth: usize) -> Result<TermId> {
        self.meter.tick(8)?;
        self.meter.memory(self.terms.bytes())?;
        // Ways of equal length cannot be told apart by anything that follows.
        if self.width(term).is_fixed() {
            return Ok(term);
        } else if depth > MAX_DEPTH {
            return Err(Error::too_large(format!("an atomic group is nested more than {MAX_DEPTH} deep")));
        }
        match self.terms[term].clone() {
            Term::Concat(parts) => self.first_way_through(&parts, rest, depth),
            Term::Union(options) => {
                let mut ways = Vec::new();
                for (index, &option) in options.iter().enumerate() {
                    let earlier = self.terms.choice(&options[..index]);
                    let parts = [self.unless(earlier, rest), self.first_way(option, rest, depth + 1)?];
                    ways.push(self.terms.sequence(&parts));
                }
                Ok(self.terms.choice(&ways))
            }
            Term::Repeat { body, min, max } => {
                if self.width(body).least == 0 && max != Some(1) {
                    return Err(Error::unsupported(
                        "an atomic repeat of something that can be empty is not handled",
                    ));
                }
                let is_lazy = self.lazy.contains(&term);
                let optional = self.optional_copies(body, max.map(|max| max - min), is_lazy, rest, depth)?;
                let more = self.terms.push(Term::Repeat { body, min: 0, max: max.map(|max| max - min) });
                let rest = self.terms.sequence(&[more, rest]);
                let required = match self.width(body).is_fixed() {
                    true => self.terms.push(Term::Repeat { body, min, max: Some(min) }),
                    false => self.first_way_through(&vec![body; copies(min)?], rest, depth)?,
                };
                Ok(self.terms.sequence(&[required, optional]))
            }
            _ => Ok(term),
        }
    }

    fn first_way_through(&mut self, parts: &[TermId], mut rest: TermId, depth: usize) -> Result<TermId> {
        let mut ways = parts.to_vec();
        for way in ways.iter_mut().rev() {
            let part = *way;
            *way = self.first_way(part, rest, depth + 1)?;
            rest = self.terms.sequence(&[part, rest]);
        }
        Ok(self.terms.sequence(&ways))
    }

    /// Up to `count` copies of `body`.
    fn optional_copies(
        &mut self,
        body: TermId,
        count: Option<u32>,
        is_lazy: bool,
        rest: TermId,
        depth: usize,
    ) -> Result<TermId> {
        // The two options when `left` more copies may follow this one: to take it, and to stop.
        let options = |this: &mut Self, left: Option<u32>| -> Result<[TermId; 2]> {
            let more = this.terms.push(Term::Repeat { body, min: 0, max: left });
            let after = this.terms.sequence(&[more, rest]);
            let copy = this.first_way(body, after, depth + 1)?;
            let cannot_stop = this.unless(TermId::LAMBDA, rest);
            Ok(if is_lazy {
                [this.terms.sequence(&[cannot_stop, copy]), TermId::LAMBDA]
            } else {
                [copy, this.unless(body, after)]
            })
        };
        let Some(count) = count else {
            let [body, stop] = options(self, None)?;
            let any = self.terms.push(Term::Repeat { body, min: 0, max: None });
            return Ok(self.terms.sequence(&[any, stop]));
        };
        (0..copies(count)? as u32).try_fold(TermId::LAMBDA, |later, left| {
            let [take, stop] = options(self, Some(left))?;
            let ways = [self.terms.sequence(&[take, later]), stop];
            Ok(self.terms.choice(&ways))
        })
    }

    /// `(?!option rest)`.
    fn unless(&mut self, option: TermId, rest: TermId) -> TermId {
        if option == TermId::NOTHING {
            return TermId::LAMBDA;
        }
        let body = self.terms.intern(Term::Concat([option, rest].into()));
        self.terms.push(Term::Look { body, towards: Side::End, negated: true })
    }
}

fn copies(count: u32) -> Result<usize> {
    match count <= MAX_COPIES {
        true => Ok(count as usize),
        false => Err(Error::too_large(format!("a count in an atomic group may be at most {MAX_COPIES}"))),
    }
}
