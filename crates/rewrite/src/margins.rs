//! The two ends of an expression for whole strings, as each kind of call needs them.
//!
//! A search allows for any text around the match. So where the expression has such a *margin*, Σ*, that
//! is dropped, and where it has none an anchor is added: `aΣ*|Σ*b` becomes `^a|b$`.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Limits, Result};
use rijk_parse::terms::{Side, Term, TermId, Terms};
use rijk_parse::{Regex, Step, Syntax};

use crate::edit::kept_or_new;

/// Deeper than this, an end is left as it is.
const MAX_DEPTH: usize = 12;

/// What may change at an end where a search can start or stop anywhere.
#[derive(Clone, Copy, Default)]
pub(crate) struct Trim {
    /// `\s*a+b` becomes `ab`.
    pub repeats: bool,
    /// `a(?=b)` becomes `ab`.
    pub looks: bool,
}

/// Whether `term` is the Σ* of all texts that the engine can be given.
pub(crate) fn is_margin(terms: &Terms, term: TermId, syntax: Syntax) -> bool {
    let Term::Repeat { body, min: 0, max: None } = terms[term] else { return false };
    let Some(set) = terms[body].symbols() else { return false };
    let set = if syntax.is_by_line() { set.union(&SymbolSet::range(0xA, 0xA)) } else { set };
    [Step::Character, Step::Utf16, syntax.step()].iter().any(|step| step.units().is_subset(&set))
}

/// Without the anchors at its ends, which a match of the whole string meets anyway.
pub(crate) fn without_anchors(regex: &Regex) -> Regex {
    let mut editor = Editor::new(regex);
    let root = [Side::Start, Side::End]
        .into_iter()
        .fold(regex.root(), |root, side| editor.unanchored(root, side, 0));
    Regex::from_terms(editor.terms, root, regex.alphabet().clone())
}

/// For a search. `is_closed` says for the start and for the end whether the language allows for any text there.
pub(crate) fn for_search(regex: &Regex, syntax: Syntax, trim: Trim, is_closed: [bool; 2]) -> Result<Regex> {
    let mut editor = Editor::new(regex);
    let mut root = regex.root();
    for ((side, text), is_closed) in [(Side::Start, "^"), (Side::End, "$")].into_iter().zip(is_closed) {
        let anchor = rijk_parse::parse(text, &Limits::default())?;
        let anchor = (!is_closed).then(|| editor.terms.import(anchor.terms(), anchor.root()));
        let end = End { side, syntax, trim, anchor };
        root = editor.adapted(root, end, 0).unwrap_or_else(|| editor.anchored(root, end));
    }
    Ok(Regex::from_terms(editor.terms, root, regex.alphabet().clone()))
}

#[derive(Clone, Copy)]
struct End {
    side: Side,
    syntax: Syntax,
    trim: Trim,
    /// `None` if the language is the same without one.
    anchor: Option<TermId>,
}

struct Editor {
    terms: Terms,
    /// Whether each of the first terms matches the empty word wherever it stands.
    is_nullable: Vec<bool>,
}

impl Editor {
    fn new(regex: &Regex) -> Editor {
        Editor { terms: regex.terms().clone(), is_nullable: Vec::new() }
    }

    fn is_nullable(&mut self, id: TermId) -> bool {
        for term in self.terms.iter().skip(self.is_nullable.len()) {
            self.is_nullable.push(term.is_nullable(|child| self.is_nullable[child.index()]));
        }
        self.is_nullable[id.index()]
    }

    /// The factor of a concatenation at `side`, and the others.
    fn split(&mut self, parts: &[TermId], side: Side) -> (TermId, TermId) {
        let split = if side == Side::Start { parts.split_first() } else { parts.split_last() };
        let (edge, rest) = split.expect("a concatenation has factors");
        (*edge, self.terms.sequence(rest))
    }

    fn join(&mut self, edge: TermId, rest: TermId, side: Side) -> TermId {
        let parts = if side == Side::Start { [edge, rest] } else { [rest, edge] };
        let factors = |&part: &TermId| match &self.terms[part] {
            Term::Concat(factors) if part == rest => factors.to_vec(),
            Term::Lambda => Vec::new(),
            _ => vec![part],
        };
        let factors: Vec<TermId> = parts.iter().flat_map(factors).collect();
        self.terms.sequence(&factors)
    }

    /// Applies `change` at one end of a concatenation, and again to the next factor if one vanishes.
    fn at_edge(
        &mut self,
        id: TermId,
        side: Side,
        mut change: impl FnMut(&mut Self, TermId) -> TermId,
    ) -> TermId {
        let Term::Concat(parts) = self.terms[id].clone() else { return id };
        let (edge, rest) = self.split(&parts, side);
        match change(self, edge) {
            TermId::LAMBDA => change(self, rest),
            changed if changed == edge => id,
            changed => self.join(changed, rest, side),
        }
    }

    fn in_each(&mut self, id: TermId, mut change: impl FnMut(&mut Self, TermId) -> TermId) -> TermId {
        let term = self.terms[id].clone().map_children(|child| change(self, child));
        kept_or_new(&mut self.terms, id, term)
    }

    fn unanchored(&mut self, id: TermId, side: Side, depth: usize) -> TermId {
        let below = |this: &mut Self, child| this.unanchored(child, side, depth + 1);
        match self.terms[id] {
            _ if depth > MAX_DEPTH => id,
            Term::Anchor { holds_at, .. } if holds_at == Some(side) => TermId::LAMBDA,
            Term::Concat(_) => self.at_edge(id, side, below),
            Term::Union(_) if depth < 4 => self.in_each(id, below),
            _ => id,
        }
    }

    fn anchored(&mut self, id: TermId, end: End) -> TermId {
        match end.anchor {
            Some(anchor) => self.join(anchor, id, end.side),
            None => self.trimmed(id, end, 0),
        }
    }

    /// What stands for the term after a margin, if it has a margin of its own. If not, one anchor serves all of it.
    fn adapted(&mut self, id: TermId, end: End, depth: usize) -> Option<TermId> {
        match self.terms[id].clone() {
            _ if is_margin(&self.terms, id, end.syntax) => Some(TermId::LAMBDA),
            _ if depth > MAX_DEPTH / 2 => None,
            Term::Concat(parts) => {
                let (edge, rest) = self.split(&parts, end.side);
                Some(match self.adapted(edge, end, depth + 1)? {
                    TermId::LAMBDA => self.trimmed(rest, end, 0),
                    edge => self.join(edge, rest, end.side),
                })
            }
            Term::Union(parts) => {
                let adapted: Vec<Option<TermId>> =
                    parts.iter().map(|&part| self.adapted(part, end, depth + 1)).collect();
                adapted.iter().any(Option::is_some).then(|| {
                    let each = |(&part, own): (&TermId, Option<TermId>)| {
                        own.unwrap_or_else(|| self.anchored(part, end))
                    };
                    let parts: Vec<TermId> = parts.iter().zip(adapted).map(each).collect();
                    self.terms.choice(&parts)
                })
            }
            Term::Repeat { body, min: 0, max: Some(1) } => {
                let body = self.adapted(body, end, depth + 1)?;
                Some(match end.anchor {
                    Some(anchor) if end.side == Side::Start => self.terms.choice(&[anchor, body]),
                    Some(anchor) => self.terms.choice(&[body, anchor]),
                    None => TermId::LAMBDA,
                })
            }
            _ => None,
        }
    }

    /// A term that has the same language as this one beside a margin.
    fn trimmed(&mut self, id: TermId, end: End, depth: usize) -> TermId {
        let below = |this: &mut Self, child| this.trimmed(child, end, depth + 1);
        let is_outward =
            |term: &Term| matches!(*term, Term::Look { towards, negated: false, .. } if towards == end.side);
        match self.terms[id].clone() {
            _ if depth > MAX_DEPTH => id,
            _ if end.trim.repeats && self.is_nullable(id) => TermId::LAMBDA,
            Term::Concat(_) => self.at_edge(id, end.side, below),
            Term::Union(_) if depth < 4 => self.in_each(id, below),
            Term::Repeat { body, min: 1, .. } if end.trim.repeats => below(self, body),
            Term::Repeat { body, min, .. } if end.trim.repeats => {
                kept_or_new(&mut self.terms, id, Term::Repeat { body, min, max: Some(min) })
            }
            ref look @ Term::Look { body, .. } if end.trim.looks && is_outward(look) => below(self, body),
            Term::Anchor { meaning, .. } if end.trim.looks && is_outward(&self.terms[meaning]) => {
                below(self, meaning)
            }
            _ => id,
        }
    }
}
