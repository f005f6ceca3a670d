//! Classes for an engine that reads a character above U+FFFF as two code units.

use rijk_automata::Error;
use rijk_automata::layout::SymbolSet;

use super::class::Style;
use super::is_visible;
use super::layout::Binding;
use crate::terms::Term;
use rijk_dialect::Dialect;
use rijk_dialect::unicode::astral;

const FIRST_PAIR: u32 = 0x1_0000;

pub(super) fn half_a_character() -> Error {
    Error::unsupported("this pattern reads pieces of characters; convert it through an automaton")
}

fn units(set: &SymbolSet, style: Style) -> String {
    if *set == Dialect::of(style.syntax).dot() { ".".to_owned() } else { style.class(set) }
}

/// What reads one whole character of `set`, or one unit if the set has halves.
pub(super) fn class(set: &SymbolSet, style: Style) -> (String, Binding) {
    let single = set.difference(&astral());
    let units = |set: &SymbolSet| units(set, style);
    if single == *set {
        return (units(set), Binding::Atom);
    } else if let Some(c) = set.single().and_then(char::from_u32).filter(|&c| is_visible(c)) {
        return (c.into(), Binding::Concat);
    }
    // Each set of second halves, with the first halves that it goes with.
    let mut pairs: Vec<(SymbolSet, Vec<u32>)> = Vec::new();
    for high in 0..0x400 {
        let base = FIRST_PAIR + (high << 10);
        let block = set.intersection(&SymbolSet::range(base, base + 0x3FF));
        let lows = SymbolSet::new(
            block.ranges().iter().map(|&(first, last)| (first - base + 0xDC00, last - base + 0xDC00)),
        );
        match pairs.iter_mut().find(|(known, _)| *known == lows) {
            Some((_, highs)) => highs.push(0xD800 + high),
            None if lows.is_empty() => {}
            None => pairs.push((lows, vec![0xD800 + high])),
        }
    }
    let pairs = pairs.into_iter().map(|(lows, highs)| units(&highs.into_iter().collect()) + &units(&lows));
    let alternatives: Vec<String> =
        (!single.is_empty()).then(|| units(&single)).into_iter().chain(pairs).collect();
    match &alternatives[..] {
        [pair] => (pair.clone(), Binding::Concat),
        several => (format!("(?:{})", several.join("|")), Binding::Atom),
    }
}

/// Under a star, a class with all characters above U+FFFF may read their halves one by one: only
/// another such star could take over in the middle of a pair, and that changes no verdict.
/// An assertion in the middle of a pair can.
pub(super) fn starred(body: &Term, style: Style) -> Option<String> {
    let set = body.symbols().filter(|set| astral().is_subset(set))?;
    Some(units(&set.union(&SymbolSet::surrogates()).difference(&astral()), style))
}
