//! A regex D with A − B ⊆ D ⊆ A, by laying the two trees over each other.
//!
//! It rests on one fact: if a word is split as A would have it, and each piece also fits the part of B that
//! lies over it, then the word is in B. So a word of A − B has a piece that does not fit:
//!
//! | A | B | D |
//! | --- | --- | --- |
//! | a₁a₂ | b₁b₂ | d₁a₂ + a₁d₂ |
//! | a₁ + a₂ | b | d₁ + d₂ |
//! | a | b₁ + b₂ | d₁, or d₂ |
//! | a* | b{0,9} | a{10,} + a*da* |
//! | `[a-z]` | `[a-f]` | `[g-z]` |
//!
//! Any way to pair the parts is right, and A itself is always an answer. A good pairing only makes D smaller.

use std::borrow::Cow;

use rijk_automata::layout::SymbolCode;
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId, Terms};

use super::MAX_DEPTH;
use super::shortest::{Cost, Costs};

/// The steps that may be taken for each node of the two trees.
const FUEL_EACH: usize = 24;

/// An alternative of A that is equal to none of B's is laid over this many of them.
const MAX_PARTNERS: usize = 8;

/// Each place where a sequence differs costs a copy of the rest of it. Past this many in all, the automata get A.
const MAX_COPIES: usize = 8;

pub(super) struct Difference<'a> {
    a: &'a Regex,
    b: &'a Terms,
    /// The terms of A, and after them those of D.
    terms: Cow<'a, Terms>,
    costs: Costs,
    root: TermId,
    fuel: usize,
    copies: usize,
    /// The place after the last equal alternative in a long union of B. An edit keeps their order, so the next is near.
    place: usize,
}

/// The words of some part of A that the part of B over it may lack.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rest {
    None,
    Some(TermId),
    All,
}

impl<'a> Difference<'a> {
    /// Takes time linear in both trees.
    pub fn of(a: &'a Regex, b: &'a Regex) -> Difference<'a> {
        let fuel = FUEL_EACH * (a.node_count() + b.node_count());
        let terms = Cow::Borrowed(a.terms());
        let costs = Costs::of(a.terms());
        let mut this =
            Difference { a, b: b.terms(), terms, costs, root: a.root(), fuel, copies: 0, place: 0 };
        this.root = match this.of_terms(a.root(), b.root(), 0) {
            Rest::None => TermId::NOTHING,
            Rest::Some(term) => term,
            Rest::All => a.root(),
        };
        this
    }

    /// That of its shortest word, unless it has none.
    pub fn cost(&self) -> Option<Cost> {
        Some(self.costs.get(self.root)).filter(|&cost| cost != Cost::NEVER)
    }

    pub fn shortest_word(&self) -> Option<Vec<SymbolCode>> {
        self.costs.word(&self.terms, self.root)
    }

    pub fn into_regex(self) -> Regex {
        match self.copies <= MAX_COPIES || self.root == TermId::NOTHING {
            true => Regex::from_terms(self.terms.into_owned(), self.root, self.a.alphabet().clone()),
            false => self.a.clone(),
        }
    }

    fn of_terms(&mut self, a: TermId, b: TermId, depth: usize) -> Rest {
        let (ours, theirs) = (self.a.terms(), self.b);
        if self.fuel == 0 || depth > MAX_DEPTH {
            return Rest::All;
        }
        self.fuel -= 1;
        match (&ours[a], &theirs[b]) {
            (Term::Nothing, _) | (Term::Lambda | Term::Anchor { .. }, Term::Lambda | Term::Anchor { .. }) => {
                Rest::None
            }
            (Term::Symbol(x), Term::Symbol(y)) => {
                if x == y {
                    Rest::None
                } else {
                    Rest::All
                }
            }
            (Term::Symbol(code), Term::Class(set)) => {
                if set.contains(*code) {
                    Rest::None
                } else {
                    Rest::All
                }
            }
            (Term::Class(x), Term::Class(y)) if x == y => Rest::None,
            (Term::Class(set), other @ (Term::Symbol(_) | Term::Class(_))) => {
                match set.difference(&other.symbols().unwrap_or_default()) {
                    rest if rest.is_empty() => Rest::None,
                    rest if rest == *set => Rest::All,
                    rest => Rest::Some(self.push(Term::reading(rest))),
                }
            }
            (Term::Union(parts), _) => self.of_union(parts, &[b], depth),
            (Term::Concat(_), Term::Union(partners)) => self.against_union(&[a], partners, depth),
            (Term::Concat(_), &Term::Repeat { body, min: ..=1, max: None | Some(1..) })
                if matches!(theirs[body], Term::Concat(_) | Term::Union(_)) =>
            {
                self.of_terms(a, body, depth + 1)
            }
            // This is `x?` against `x|`.
            (&Term::Repeat { body, min: 0, max: Some(1) }, Term::Union(partners))
                if partners.iter().any(|&partner| is_optional(theirs, partner)) =>
            {
                match self.of_terms(body, b, depth + 1) {
                    Rest::All => Rest::Some(body),
                    rest => rest,
                }
            }
            (Term::Concat(_), _) | (_, Term::Concat(_)) => {
                self.of_sequences(&factors(ours, a), &factors(theirs, b), depth)
            }
            (_, Term::Union(partners)) => self.against_union(&[a], partners, depth),
            (_, Term::Repeat { .. }) | (Term::Repeat { .. }, _) => {
                self.of_repeats(counted(ours, a), counted(theirs, b), depth)
            }
            _ => Rest::All,
        }
    }

    /// Pairs the factors that look alike from both ends, and takes what is between them as one block.
    fn of_sequences(&mut self, a: &[TermId], b: &[TermId], depth: usize) -> Rest {
        let (ours, theirs) = (self.a.terms(), self.b);
        let are_alike = |&(&x, &y): &(&TermId, &TermId)| match (&ours[x], &theirs[y]) {
            (Term::Symbol(x), Term::Symbol(y)) => x == y,
            (x, y) => std::mem::discriminant(x) == std::mem::discriminant(y),
        };
        self.fuel = self.fuel.saturating_sub(a.len() + b.len());
        let front = if a.len() == b.len() { a.len() } else { a.iter().zip(b).take_while(are_alike).count() };
        let back = a[front..].iter().rev().zip(b[front..].iter().rev()).take_while(are_alike).count();
        let (middle, their_middle) = (front..a.len() - back, front..b.len() - back);

        // Each stretch of A that may not fit, with what is left of it.
        let mut misfits = Vec::new();
        let pairs = (0..front).map(|at| (at, at)).chain((middle.end..a.len()).zip(their_middle.end..));
        let block = self.of_block(&a[middle.clone()], &b[their_middle], depth + 1);
        let rests = std::iter::once((middle, block))
            .chain(pairs.map(|(x, y)| (x..x + 1, self.of_terms(a[x], b[y], depth + 1))));
        for (stretch, rest) in rests {
            match rest {
                Rest::None => {}
                Rest::Some(term) => misfits.push((stretch, term)),
                Rest::All => return Rest::All,
            }
        }
        self.copies += misfits.len().saturating_sub(1);
        if misfits.len() > 4 * MAX_COPIES {
            return Rest::All;
        }
        let copy = |(stretch, term): (std::ops::Range<usize>, TermId)| {
            self.sequence([&a[..stretch.start], &[term], &a[stretch.end..]].concat())
        };
        let copies = misfits.into_iter().map(copy).collect();
        self.union(copies)
    }

    /// For two stretches of different lengths, or two empty ones.
    fn of_block(&mut self, a: &[TermId], b: &[TermId], depth: usize) -> Rest {
        let (ours, theirs) = (self.a.terms(), self.b);
        if depth > MAX_DEPTH {
            return Rest::All;
        }
        match (a, b) {
            ([], _) if b.iter().all(|&part| is_optional(theirs, part)) => Rest::None,
            (&[only], _) if matches!(ours[only], Term::Union(_)) => {
                self.of_union(ours[only].children(), b, depth)
            }
            (_, &[only]) if matches!(theirs[only], Term::Union(_)) => {
                self.against_union(a, theirs[only].children(), depth)
            }
            (&[only], []) => self.of_terms(only, TermId::LAMBDA, depth),
            _ => Rest::All,
        }
    }

    fn of_union(&mut self, parts: &[TermId], b: &[TermId], depth: usize) -> Rest {
        let mut rests = Vec::new();
        let mut is_whole = true;
        for &part in parts {
            let rest = match *b {
                [only] => self.of_terms(part, only, depth + 1),
                _ => self.of_sequences(&factors(self.a.terms(), part), b, depth + 1),
            };
            is_whole &= rest == Rest::All;
            match rest {
                Rest::None => {}
                Rest::Some(term) => rests.push(term),
                Rest::All => rests.push(part),
            }
        }
        if is_whole { Rest::All } else { self.union(rests) }
    }

    /// The rest by the partner that leaves the longest words, as those make the best bound.
    fn against_union(&mut self, a: &[TermId], partners: &[TermId], depth: usize) -> Rest {
        let is_long = partners.len() > MAX_PARTNERS;
        let start = if is_long { self.place } else { 0 };
        let in_turn = (start..start + partners.len()).map(|place| place % partners.len());
        for place in in_turn.clone().take_while(|_| a.len() == 1) {
            if self.fuel > 0
                && are_equal_below([self.a.terms(), self.b], [a[0], partners[place]], &mut self.fuel, depth)
            {
                self.place = if is_long { place + 1 } else { self.place };
                return Rest::None;
            }
        }
        let mut best = None;
        for partner in in_turn.take(MAX_PARTNERS).map(|place| partners[place]) {
            let rest = match *a {
                [only] => self.of_terms(only, partner, depth + 1),
                _ => self.of_sequences(a, &factors(self.b, partner), depth + 1),
            };
            match rest {
                Rest::None => return Rest::None,
                Rest::Some(term) => best = best.max(Some((self.costs.get(term), term))),
                Rest::All => {}
            }
        }
        best.map_or(Rest::All, |(_, term)| Rest::Some(term))
    }

    fn of_repeats(&mut self, a: Counted, b: Counted, depth: usize) -> Rest {
        let mut rests = Vec::new();
        let mut copies = |min, max: Option<u32>, this: &mut Self| {
            if max.is_none_or(|max| min <= max) {
                rests.push(this.push(Term::Repeat { body: a.body, min, max }));
            }
        };
        let rounds = if a.max == Some(0) { Rest::None } else { self.of_terms(a.body, b.body, depth + 1) };
        if rounds == Rest::All && (a.min > 0 || b.min > 0) || rounds != Rest::None && a.min > 1 {
            return Rest::All;
        }
        if a.min < b.min {
            copies(a.min, Some(a.max.map_or(b.min - 1, |max| max.min(b.min - 1))), self);
        }
        match (rounds, b.max) {
            (Rest::All, _) => copies(1, a.max, self),
            (_, Some(u32::MAX)) => return Rest::All,
            (_, Some(most)) => copies(a.min.max(most + 1), a.max, self),
            (_, None) => {}
        }
        match (rounds, a.max) {
            (Rest::Some(misfit), Some(1)) => rests.push(misfit),
            (Rest::Some(misfit), None) => {
                self.copies += 2;
                let any = self.push(Term::Repeat { body: a.body, min: 0, max: None });
                rests.push(self.sequence(vec![any, misfit, any]));
            }
            (Rest::Some(_), _) => return Rest::All,
            _ => {}
        }
        self.copies += rests.len().saturating_sub(1);
        self.union(rests)
    }

    fn push(&mut self, term: Term) -> TermId {
        self.costs.push(&term);
        self.terms.to_mut().push(term)
    }

    fn sequence(&mut self, parts: Vec<TermId>) -> TermId {
        if let [only] = parts[..] { only } else { self.push(Term::Concat(parts.into())) }
    }

    fn union(&mut self, parts: Vec<TermId>) -> Rest {
        match parts[..] {
            [] => Rest::None,
            [only] => Rest::Some(only),
            _ => Rest::Some(self.push(Term::Union(parts.into()))),
        }
    }
}

/// A term as a repeat. Any other is itself, once.
#[derive(Clone, Copy)]
struct Counted {
    body: TermId,
    min: u32,
    max: Option<u32>,
}

fn counted(terms: &Terms, id: TermId) -> Counted {
    match terms[id] {
        Term::Repeat { body, min, max } => Counted { body, min, max },
        Term::Lambda | Term::Anchor { .. } => Counted { body: TermId::NOTHING, min: 0, max: Some(0) },
        _ => Counted { body: id, min: 1, max: Some(1) },
    }
}

/// Whether a look at the term alone shows that it has the empty word.
fn is_optional(terms: &Terms, id: TermId) -> bool {
    terms[id].is_nullable(|child| child == TermId::LAMBDA)
}

/// The factors of a term, with one level of groups opened and without the anchors.
fn factors(terms: &Terms, id: TermId) -> Cow<'_, [TermId]> {
    let is_simple =
        |&part: &TermId| !matches!(terms[part], Term::Concat(_) | Term::Anchor { .. } | Term::Lambda);
    let parts = match &terms[id] {
        Term::Concat(parts) if parts.iter().all(is_simple) => return Cow::Borrowed(parts),
        Term::Concat(parts) => &parts[..],
        _ => std::slice::from_ref(&id),
    };
    let mut all = Vec::with_capacity(2 * parts.len());
    for &part in parts {
        match &terms[part] {
            Term::Concat(inner) => {
                all.extend(inner.iter().filter(|&&part| !matches!(terms[part], Term::Anchor { .. })))
            }
            Term::Anchor { .. } | Term::Lambda => {}
            _ => all.push(part),
        }
    }
    Cow::Owned(all)
}

/// Whether two plain regexes have the same tree. It may say no of very deep ones.
pub(crate) fn are_equal(a: &Regex, b: &Regex) -> bool {
    let mut fuel = FUEL_EACH * a.node_count();
    a.node_count() == b.node_count()
        && are_equal_below([a.terms(), b.terms()], [a.root(), b.root()], &mut fuel, 0)
}

fn are_equal_below(terms: [&Terms; 2], [a, b]: [TermId; 2], fuel: &mut usize, depth: usize) -> bool {
    let (x, y) = (&terms[0][a], &terms[1][b]);
    *fuel = fuel.saturating_sub(1);
    let is_same_operator = match (x, y) {
        (Term::Concat(x), Term::Concat(y)) | (Term::Union(x), Term::Union(y)) => x.len() == y.len(),
        (Term::Repeat { min, max, .. }, Term::Repeat { min: other_min, max: other_max, .. }) => {
            (min, max) == (other_min, other_max)
        }
        (Term::Anchor { .. }, Term::Anchor { .. }) => return true,
        _ => return x.children().is_empty() && x == y,
    };
    let mut children = x.children().iter().zip(y.children());
    is_same_operator
        && *fuel > 0
        && depth <= MAX_DEPTH
        && children.all(|(&a, &b)| are_equal_below(terms, [a, b], fuel, depth + 1))
}
