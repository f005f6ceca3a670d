//! Sets of characters, for a text that comes in UTF-16 units.

use std::collections::BTreeMap;

use rijk_automata::layout::SymbolSet;
use rijk_dialect::unicode::astral;

use crate::tree::{Expr, ExprId, Tree};

impl Tree {
    /// Reads one character of a set, as one unit or as two.
    pub fn in_units(&mut self, set: &SymbolSet) -> ExprId {
        let mut ways = vec![self.add(Expr::Set(set.difference(&astral())))];
        for halves in surrogate_pairs(set) {
            let pair = halves.map(|half| self.add(Expr::Set(half)));
            ways.push(self.sequence(pair));
        }
        self.choice(ways)
    }
}

/// The characters of a set beyond U+FFFF, as sets of first halves that each have one set of second halves.
fn surrogate_pairs(set: &SymbolSet) -> Vec<[SymbolSet; 2]> {
    let mut lows_of: Vec<Vec<(u32, u32)>> = Vec::new();
    for &(first, last) in set.intersection(&astral()).ranges() {
        let [first, last] = [first, last].map(|code| code - 0x1_0000);
        lows_of.resize((last >> 10) as usize + 1, Vec::new());
        for high in first >> 10..=last >> 10 {
            let within = |code: u32| 0xDC00 + code.clamp(high << 10, high << 10 | 0x3FF) % 0x400;
            lows_of[high as usize].push((within(first), within(last)));
        }
    }
    let mut highs_of: BTreeMap<Vec<(u32, u32)>, Vec<u32>> = Default::default();
    for (high, lows) in (0xD800..).zip(lows_of).filter(|(_, lows)| !lows.is_empty()) {
        highs_of.entry(lows).or_default().push(high);
    }
    highs_of.into_iter().map(|(lows, highs)| [highs.into_iter().collect(), SymbolSet::new(lows)]).collect()
}
