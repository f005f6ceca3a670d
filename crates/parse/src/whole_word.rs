//! A match with no word character next to it, as grep's `-w` asks for.

use rijk_automata::layout::SymbolSet;
use rijk_dialect::Dialect;

use crate::Syntax;
use crate::terms::{Side, Term, TermId, Terms};

const FIRST_HIGH: u32 = 0xD800;
const FIRST_LOW: u32 = 0xDC00;
const FIRST_ASTRAL: u32 = 0x1_0000;

/// How many high surrogates there are, and how many low ones.
const HALVES: u32 = 0x400;

/// `root` between two assertions. The word characters are grep's in every syntax, whatever its own `\w` is.
pub(crate) fn as_whole_word(root: TermId, is_utf16: bool, terms: &mut Terms) -> TermId {
    let word = Dialect::of(Syntax::Ere).text.shorthands[0].word.set();
    let [before, after] = [Side::Start, Side::End].map(|towards| {
        let body =
            if is_utf16 { in_units(word, towards, terms) } else { terms.push(Term::reading(word.clone())) };
        terms.push(Term::Look { body, towards, negated: true })
    });
    terms.sequence(&[before, root, after])
}

/// A character of `set` in UTF-16, or the other half of a character that the match would cut.
fn in_units(set: &SymbolSet, towards: Side, terms: &mut Terms) -> TermId {
    let half = if towards == Side::Start { FIRST_HIGH } else { FIRST_LOW };
    let single = set.intersection(&SymbolSet::range(0, FIRST_ASTRAL - 1));
    let mut ways = vec![terms.push(Term::reading(single.union(&SymbolSet::range(half, half + HALVES - 1))))];

    // Each set of low halves, with the high ones that it follows.
    let mut pairs: Vec<(SymbolSet, Vec<u32>)> = Vec::new();
    for index in 0..HALVES {
        let first = FIRST_ASTRAL + index * HALVES;
        let block = set.intersection(&SymbolSet::range(first, first + HALVES - 1));
        let low = |code: u32| code - first + FIRST_LOW;
        let lows = SymbolSet::new(block.ranges().iter().map(|&(from, to)| (low(from), low(to))));
        match pairs.iter_mut().find(|(known, _)| *known == lows) {
            Some((_, highs)) => highs.push(FIRST_HIGH + index),
            None => pairs.push((lows, vec![FIRST_HIGH + index])),
        }
    }
    for (lows, highs) in pairs.into_iter().filter(|(lows, _)| !lows.is_empty()) {
        let pair = [highs.into_iter().collect(), lows].map(|halves| terms.push(Term::reading(halves)));
        ways.push(terms.sequence(&pair));
    }
    terms.choice(&ways)
}
