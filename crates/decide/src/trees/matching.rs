//! Whether a plain regex matches one word, by the places in the word that each term can lead to.

use rijk_automata::layout::{SymbolCode, SymbolSet};
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId, Terms};

use super::MAX_DEPTH;

/// The steps that may be taken for each node and each symbol. Nested repeats can need far more.
const FUEL_EACH: usize = 64;

/// `None` if that takes too long to tell.
pub(super) fn matches(regex: &Regex, word: &[SymbolCode]) -> Option<bool> {
    match word.len() {
        ..64 => Matcher::<1>::run(regex, word),
        64..512 => Matcher::<8>::run(regex, word),
        512..=4096 => Matcher::<65>::run(regex, word),
        _ => None,
    }
}

/// A set of places between the symbols of the word. Place i has i symbols before it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Places<const N: usize>([u64; N]);

impl<const N: usize> Places<N> {
    const NONE: Self = Places([0; N]);

    fn has(&self, place: usize) -> bool {
        self.0[place / 64] >> (place % 64) & 1 != 0
    }

    /// The first and the last, unless there is none.
    fn ends(&self) -> Option<(usize, usize)> {
        let first = self.0.iter().position(|&bits| bits != 0)?;
        let last = self.0.iter().rposition(|&bits| bits != 0)?;
        Some((
            64 * first + self.0[first].trailing_zeros() as usize,
            64 * last + self.0[last].ilog2() as usize,
        ))
    }

    fn insert(&mut self, place: usize) {
        self.0[place / 64] |= 1 << (place % 64);
    }

    fn union(self, other: Self) -> Self {
        Places(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    fn without(self, other: Self) -> Self {
        Places(std::array::from_fn(|index| self.0[index] & !other.0[index]))
    }
}

struct Matcher<'a, const N: usize> {
    terms: &'a Terms,
    word: &'a [SymbolCode],
    fuel: usize,
}

impl<const N: usize> Matcher<'_, N> {
    fn run(regex: &Regex, word: &[SymbolCode]) -> Option<bool> {
        let mut matcher =
            Matcher::<N> { terms: regex.terms(), word, fuel: FUEL_EACH * (regex.node_count() + word.len()) };
        let mut start = Places::NONE;
        start.insert(0);
        Some(matcher.after(regex.root(), start, 0)?.has(word.len()))
    }

    /// Where a match of the term can end, if it starts at one of `places`.
    fn after(&mut self, id: TermId, places: Places<N>, depth: usize) -> Option<Places<N>> {
        self.fuel = self.fuel.checked_sub(1).filter(|_| depth <= MAX_DEPTH)?;
        let terms = self.terms;
        Some(match terms[id] {
            Term::Nothing | Term::Look { .. } => Places::NONE,
            Term::Intersection(_) | Term::Complement(_) => return None,
            Term::Lambda | Term::Anchor { .. } => places,
            Term::Symbol(code) => self.reading(places, |symbol| symbol.get() == code),
            Term::Class(ref set) => self.reading(places, |symbol| set.contains(symbol.get())),
            Term::Concat(ref parts) => {
                let mut reached = places;
                for &part in parts {
                    reached = self.after(part, reached, depth + 1)?;
                    if reached == Places::NONE {
                        break;
                    }
                }
                reached
            }
            Term::Union(ref parts) => {
                let mut reached = Places::NONE;
                for &part in parts {
                    reached = reached.union(self.after(part, places, depth + 1)?);
                }
                reached
            }
            Term::Repeat { body, min, max } => match terms[body] {
                Term::Class(ref set) => {
                    self.after_run(set, min as usize, max.map_or(usize::MAX, |max| max as usize), places)
                }
                _ => self.after_repeat(body, min, max, places, depth + 1)?,
            },
        })
    }

    /// For a repeat of one class, in one pass over the word. Of the starts that are far enough back, the latest is the best.
    fn after_run(&mut self, set: &SymbolSet, min: usize, max: usize, places: Places<N>) -> Places<N> {
        let mut reached = Places::NONE;
        let Some((first, last)) = places.ends() else { return reached };
        // The symbols from here to the current place are all in the class.
        let mut run = first;
        let mut latest = None;
        for end in first..=self.word.len() {
            self.fuel = self.fuel.saturating_sub(1);
            latest = end.checked_sub(min).filter(|&start| places.has(start)).or(latest);
            if latest.is_some_and(|start| start >= run && end - start <= max) {
                reached.insert(end);
            }
            if !self.word.get(end).is_some_and(|symbol| set.contains(symbol.get())) {
                run = end + 1;
            }
            if run > last || end.saturating_sub(last) >= max {
                break;
            }
        }
        reached
    }

    fn after_repeat(
        &mut self,
        body: TermId,
        min: u32,
        max: Option<u32>,
        mut places: Places<N>,
        depth: usize,
    ) -> Option<Places<N>> {
        for _ in 0..min {
            let next = self.after(body, places, depth)?;
            if std::mem::replace(&mut places, next) == next {
                break;
            }
        }
        // A place that was reached in fewer rounds has more rounds left, so only new ones go on.
        let mut reached = places;
        for _ in 0..max.map_or(u32::MAX, |max| max - min) {
            places = self.after(body, places, depth)?.without(reached);
            if places == Places::NONE {
                break;
            }
            reached = reached.union(places);
        }
        Some(reached)
    }

    #[inline]
    fn reading(&mut self, places: Places<N>, reads: impl Fn(SymbolCode) -> bool) -> Places<N> {
        let mut reached = Places::NONE;
        for (index, mut bits) in places.0.into_iter().enumerate() {
            while bits != 0 {
                let place = 64 * index + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                self.fuel = self.fuel.saturating_sub(1);
                if self.word.get(place).is_some_and(|&symbol| reads(symbol)) {
                    reached.insert(place + 1);
                }
            }
        }
        reached
    }
}
