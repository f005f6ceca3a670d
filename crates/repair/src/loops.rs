//! Edits of a repeat. In the examples, A and B are classes that overlap.

use rijk_dialect::{Opening, Suffix};
use rijk_parse::terms::Side;
use rijk_syntax::{Greed, Group, Kind, NodeId, Quantifier};

use crate::site::Site;

/// A loop is joined with up to so many of the factors after it.
const MAX_RUN: usize = 12;

/// Lookbehinds of two symbols are made of so many classes.
const MAX_PAIRED: usize = 4;

/// A repeat without bound.
#[derive(Clone, Copy)]
struct Loop {
    id: NodeId,
    body: NodeId,
    min: u32,
    /// `?` if it is lazy.
    suffix: &'static str,
}

/// The quantifier for at least so many rounds.
fn at_least(min: u32) -> String {
    match min {
        0 => "*".to_owned(),
        1 => "+".to_owned(),
        _ => format!("{{{min},}}"),
    }
}

impl Site<'_> {
    pub fn edit_repeat(&mut self, id: NodeId, body: NodeId, quantifier: Quantifier) {
        if quantifier.min == 0 {
            self.replace(self.span(id), "");
        }
        if quantifier.max.is_some() || quantifier.greed == Greed::Possessive {
            if self.is_in_loop(id) && quantifier.greed == Greed::Greedy {
                self.commit(id, body);
                self.guard_optional(id, body);
            }
            return;
        }
        let suffix = if quantifier.greed == Greed::Lazy { "?" } else { "" };
        let this = Loop { id, body, min: quantifier.min, suffix };
        self.flatten(this);
        self.hoist(this);
        self.commit(id, body);
        self.commit_run(this);
        self.merge_with_optional(this);
        self.start_once(this);
        if self.set(body).is_some() {
            self.keep_apart(this);
            self.temper(this);
        }
    }

    /// `(A+B?)*` as `(AB?)*`, `(A+)*` as `(A+)?`, and `(?:A+)*` as `A*`.
    fn flatten(&mut self, Loop { id, body, min, suffix }: Loop) {
        let count = match min {
            0 => format!("?{suffix}"),
            1 => String::new(),
            _ => format!("{{{min}}}"),
        };
        self.replace(self.span(body).end..self.span(id).end, count);
        if let Kind::Group { body: inner, group: Group::Plain(_) } = self.ast[body].kind {
            let (atom, least) =
                self.repeat(inner).map_or((inner, 1), |(atom, quantifier)| (atom, quantifier.min));
            self.replace(
                self.span(id),
                format!("{}{}{suffix}", self.text(atom), at_least(min.saturating_mul(least))),
            );
        }
    }

    /// `(?:A+xA*)*` as `(?:A+x)*A*`.
    fn hoist(&mut self, Loop { id, body, .. }: Loop) {
        let Kind::Group { body: inner, .. } = self.ast[body].kind else { return };
        if let Kind::Concat(factors) = &self.ast[inner].kind
            && let Some(&last) = factors.last().filter(|&&last| self.repeat(last).is_some())
        {
            let closing = &self.ast.text()[self.span(last).end..self.span(id).end];
            self.replace(self.span(last).start..self.span(id).end, format!("{closing}{}", self.text(last)));
        }
    }

    /// Gives nothing back: `A++`, `(?>A+)` or `A+(?!A)`.
    fn commit(&mut self, id: NodeId, body: NodeId) {
        let end = self.span(id).end;
        if self.dialect.counts.possessive != Suffix::None {
            self.insert(end, "+");
        }
        if self.has(Opening::Atomic) {
            self.replace(self.span(id), format!("(?>{})", self.text(id)));
        } else if self.dialect.syntax.has_lookaround() {
            self.insert(end, format!("(?!{})", self.uncaptured(self.span(body))));
        }
        self.insert(end, r"\b");
    }

    /// Of the places where what follows a loop can stand, takes only one: `.*a.*b` as `(?>.*?a).*b`.
    fn commit_run(&mut self, Loop { id, suffix, .. }: Loop) {
        let unit = self.wrapped(id);
        let text = self.ast.text();
        let [start, middle] = [self.span(unit).start, self.span(id).end];
        for &last in self.neighbours(unit).1.iter().take(if self.has(Opening::Atomic) { MAX_RUN } else { 0 })
        {
            let end = self.span(last).end;
            self.replace(start..end, format!("(?>{})", &text[start..end]));
            if suffix.is_empty() {
                self.replace(start..end, format!("(?>{}?{})", &text[start..middle], &text[middle..end]));
            }
        }
    }

    /// `A*x?B+` as `(?:A*x)?B+`, and `A+x?B*` as `A+(?:xB*)?`.
    fn merge_with_optional(&mut self, Loop { id, body, min, .. }: Loop) {
        let unit = self.wrapped(id);
        let (before, after) = self.neighbours(unit);
        let once = |site: &Self, optional: Option<&NodeId>| {
            let (body, quantifier) = site.repeat(*optional?).filter(|(_, quantifier)| quantifier.min == 0)?;
            let more = match quantifier.max {
                None => "+".to_owned(),
                Some(1) => String::new(),
                Some(max) => format!("{{1,{max}}}"),
            };
            Some((site.span(*optional?), format!("{}{more}", site.text(body))))
        };
        if let Some((optional, once)) = once(self, after.first()) {
            self.replace(self.span(unit).start..optional.end, format!("(?:{}{once})?", self.text(unit)));
        }
        if let Some((optional, once)) = once(self, before.last()) {
            let span = optional.start..self.span(unit).end;
            self.replace(span.clone(), format!("(?:{once}{})?", self.text(unit)));
            if min == 1 && unit == id {
                self.replace(span, format!("(?:{once}{}|{})", self.text(id), self.text(body)));
            }
        }
    }

    /// An attempt from the middle of a run fails if that from its start has: `A+x` as `(?<!A)A+x`.
    fn start_once(&mut self, Loop { id, body, min, suffix }: Loop) {
        let has_lookaround = self.dialect.syntax.has_lookaround();
        // After a match that ends in A, the next may start with no A at all: `A*xA*` as `(?:(?<!A)A+)?xA*`.
        if has_lookaround && min == 0 && self.set(body).is_some() {
            self.replace(self.span(id), format!("(?:(?<!{0}){0}+{suffix})?{suffix}", self.text(body)));
        }
        let mut guards = vec![r"\b".to_owned(), "^".to_owned()];
        guards.extend(
            self.classes.iter().filter(|_| has_lookaround).map(|&class| format!("(?<!{})", self.text(class))),
        );
        let mut starts: Vec<usize> =
            self.outwards(id).into_iter().map(|outer| self.span(outer).start).collect();
        // Flags for the whole pattern have to stay first.
        if let Kind::Concat(factors) = &self.ast[self.ast.root()].kind {
            let first = factors.iter().find(|&&factor| self.ast[factor].kind != Kind::Directive);
            starts
                .iter_mut()
                .zip(first.into_iter().cycle())
                .for_each(|(start, &first)| *start = self.span(first).start.max(*start));
        }
        starts.dedup();
        for &start in starts.iter().rev() {
            guards.iter().for_each(|guard| self.insert(start, guard));
        }
        // Each long lookbehind doubles the work of a proof.
        if has_lookaround && !self.has_long_lookbehind() {
            let paired = || self.classes.iter().take(MAX_PAIRED).map(|&class| self.text(class));
            let mut guards: Vec<String> =
                paired().flat_map(|a| paired().map(move |b| format!("(?<!{a}{b})"))).collect();
            // For `^\s*` on empty lines, where the line end is in no class by itself.
            guards.extend(
                self.slow.repeated().any(|word| word == [u32::from('\n')]).then(|| r"(?<!\n\n)".to_owned()),
            );
            for &start in starts.iter().rev().take(2) {
                guards.iter().for_each(|guard| self.insert(start, guard));
            }
        }
    }

    fn has_long_lookbehind(&self) -> bool {
        self.ast.ids().any(|id| {
            matches!(self.ast[id].kind, Kind::Group { body, group: Group::Look { towards: Side::Start, .. } } if self.set(body).is_none())
        })
    }

    /// Leaves one place for the border between two loops. After `A*`, a `B+` starts with no A or is a single one.
    /// Before `A*`, it ends with none or is a single one.
    fn keep_apart(&mut self, Loop { id, body, min, suffix }: Loop) {
        let class = self.text(body);
        let rest = format!("{class}{}{suffix}", at_least(min.saturating_sub(1)));
        for other in self.classes.clone() {
            if self.dialect.syntax.has_lookaround() {
                self.insert(self.span(self.wrapped(id)).start, format!("(?!{})", self.text(other)));
            }
            let Some(narrower) = self.without(body, other) else { continue };
            let is_within =
                self.set(other).zip(self.set(body)).is_some_and(|(other, own)| other.is_subset(own));
            let single = if is_within { self.text(other) } else { class };
            let forms = match min {
                0 => vec![format!("(?:{narrower}{rest})?{suffix}"), format!("(?:{rest}{narrower})?{suffix}")],
                _ => vec![
                    format!("{narrower}{rest}"),
                    format!("{rest}{narrower}"),
                    self.in_place_of(id, format!("{narrower}{rest}|{single}")),
                    self.in_place_of(id, format!("{rest}{narrower}|{single}")),
                    format!("{class}(?:{rest}{narrower})?{suffix}"),
                ],
            };
            forms.into_iter().for_each(|form| self.replace(self.span(id), form));
        }
    }

    /// Stops a loop where the text before it or after it comes again: `ab.*c` as `ab(?:(?!ab).)*c`.
    fn temper(&mut self, Loop { id, body, .. }: Loop) {
        let (before, after) = self.neighbours(self.wrapped(id));
        let is_fixed = |factor: &&NodeId| self.repeat(**factor).is_none();
        let first = before.iter().rev().take_while(is_fixed).last();
        let last = after.iter().take_while(is_fixed).last();
        let runs = [first.zip(before.last()), after.first().zip(last)];
        for (&first, &last) in runs.into_iter().flatten() {
            if self.dialect.syntax.has_lookaround() {
                let stop = self.uncaptured(self.span(first).start..self.span(last).end);
                self.replace(self.span(body), format!("(?:(?!{stop}){})", self.text(body)));
            }
        }
    }
}
