//! Plain characters. They are folded string by string, since Ruby lets `ß` match the string `ss` but not `(s)s`.

use rijk_automata::layout::SymbolSet;
use rijk_dialect::unicode::folding::{Folding, expansions};
use rijk_syntax::{Kind, NodeId};

use super::build::Builder;
use super::{Part, PartId};

/// Ruby writes a counted letter out as a string if that is no longer than this.
const MAX_SPELLED_OUT: u32 = 100;

impl Builder<'_, '_> {
    /// The factors for a string of characters.
    pub(super) fn letters(&mut self, string: &[NodeId]) -> Vec<PartId> {
        let ast = self.ast;
        let code = |id: &NodeId| match ast[*id].kind {
            Kind::Char { code, .. } => code,
            _ => unreachable!("a string has only characters"),
        };
        let folding = self.dialect.folding(ast[string[0]].flags);
        if let Some(folding) = folding.filter(|_| self.expands()) {
            return vec![self.expanded(&string.iter().map(code).collect::<Vec<_>>(), folding)];
        }
        let close = if string.len() == 1 { Folding::close_alone } else { Folding::close };
        let letter = |id: &NodeId| {
            let set = SymbolSet::range(code(id), code(id));
            self.meaning.origin = *id;
            self.meaning.push(Part::Set(if let Some(folding) = folding { close(folding, &set) } else { set }))
        };
        string.iter().map(letter).collect()
    }

    /// The string of `count` copies of a letter, if the engine writes the required rounds of a repeat out as that.
    pub(super) fn spelled_out(&mut self, operand: NodeId, count: u32) -> Option<PartId> {
        let Kind::Char { code, .. } = self.ast[operand].kind else { return None };
        let can_pair = char::from_u32(code).is_some_and(|c| "sSfF".contains(c));
        let applies = can_pair && self.expands() && (2..=MAX_SPELLED_OUT).contains(&count);
        let folding = self.dialect.folding(self.ast[operand].flags).filter(|_| applies)?;
        Some(self.expanded(&vec![code; count as usize], folding))
    }

    /// Whether one character can match several here.
    fn expands(&self) -> bool {
        self.dialect.case.expands && !self.place.is_behind
    }

    /// The texts whose full case folding is that of `letters`.
    fn expanded(&mut self, letters: &[u32], folding: Folding) -> PartId {
        let expand = |&code: &u32| {
            expansions().iter().find(|(own, _)| *own == code).map_or(vec![code], |e| e.1.clone())
        };
        let close = |code| folding.close(&SymbolSet::range(code, code));
        let sets: Vec<SymbolSet> = letters.iter().flat_map(expand).map(close).collect();
        // The characters that stand for several from this position on, each with how many.
        let ligatures = |start: usize| {
            let rest = &sets[start..];
            let fits = move |text: &[u32]| {
                text.len() <= rest.len() && text.iter().zip(rest).all(|(&c, set)| set.contains(c))
            };
            expansions().iter().filter(move |(_, text)| fits(text)).map(|(code, text)| (*code, text.len()))
        };
        let mut factors = Vec::new();
        let mut start = 0;
        while start < sets.len() {
            // Ligatures can overlap, as in `ffi`. Each stretch that none crosses out of is one factor.
            let mut end = start + 1;
            let mut position = start;
            while position < end {
                end = ligatures(position).map(|(_, length)| position + length).fold(end, usize::max);
                position += 1;
            }
            // The texts for the last 0, 1, 2, … characters of the stretch.
            let mut tails = vec![PartId::EMPTY];
            for position in (start..end).rev() {
                let single = self.meaning.push(Part::Set(sets[position].clone()));
                let mut ways = vec![self.meaning.sequence(vec![single, tails[tails.len() - 1]])];
                for (code, length) in ligatures(position) {
                    let ligature = self.meaning.char(code);
                    ways.push(self.meaning.sequence(vec![ligature, tails[tails.len() - length]]));
                }
                tails.push(self.meaning.choice(ways));
            }
            factors.extend(tails.pop());
            start = end;
        }
        self.meaning.sequence(factors)
    }
}
