//! Plain characters. They are folded string by string, since Ruby lets `ß` match the string `ss` but not `(s)s`.

use rijk_automata::Result;
use rijk_automata::layout::SymbolSet;
use rijk_dialect::Oddity;
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::unicode::folding::{Folding, expansions};
use rijk_syntax::{Kind, NodeId};

use super::build::Builder;
use super::{Part, PartId};

/// Ruby writes a counted letter out as a string if that is no longer than this.
const MAX_SPELLED_OUT: u32 = 100;

impl Builder<'_, '_> {
    /// The factors for a string of characters.
    pub(super) fn letters(&mut self, string: &[NodeId]) -> Result<Vec<PartId>> {
        let ast = self.ast;
        let code = |id: &NodeId| match ast[*id].kind {
            Kind::Char { code, .. } => code,
            _ => unreachable!("a string has only characters"),
        };
        let folding = self.dialect.folding(ast[string[0]].flags);
        if let Some(folding) = folding.filter(|_| self.expands()) {
            return Ok(vec![self.expanded(&string.iter().map(code).collect::<Vec<_>>(), folding)]);
        } else if let Some(folding) = folding.filter(|_| self.dialect.case.expands) {
            let span = ast[string[0]].span.start..ast[string[string.len() - 1]].span.end;
            self.check_keeps_length(&string.iter().map(code).collect::<Vec<_>>(), folding, span.start)
                .map_err(|error| error.in_pattern(ast.text(), span))?;
        }
        let close = if string.len() == 1 { Folding::close_alone } else { Folding::close };
        let letter = |id: &NodeId| {
            let set = SymbolSet::range(code(id), code(id));
            self.meaning.origin = *id;
            self.meaning.push(Part::Set(if let Some(folding) = folding { close(folding, &set) } else { set }))
        };
        Ok(string.iter().map(letter).collect())
    }

    /// Fails on a string in a lookbehind, from this offset on, whose length case folding can change.
    fn check_keeps_length(&self, letters: &[u32], folding: Folding, offset: usize) -> Result<()> {
        let sets: Vec<SymbolSet> =
            letters.iter().map(|&code| folding.close(&SymbolSet::range(code, code))).collect();
        let shrinks = |start: &usize| {
            self.dialect.has(Oddity::ExpandsInLookbehind) && ligatures(&sets[*start..]).next().is_some()
        };
        let grows = letters.iter().any(|letter| expansions().iter().any(|(code, _)| code == letter));
        // At the very start of a lookbehind, Ruby may take the two lengths for alternatives.
        let is_first = ["(?<=", "(?<!"].iter().any(|opening| self.ast.text()[..offset].ends_with(opening));
        match (0..sets.len()).find(shrinks) {
            Some(start) if !grows && (start > 0 || !is_first) => Err(malformed(
                "Ruby needs a lookbehind to have a fixed length, and ignoring case lets one character match several of these",
            )),
            None if !grows => Ok(()),
            _ => {
                Err(lacking("a lookbehind whose length depends on case, for which Ruby has no reliable rule"))
            }
        }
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
        let mut factors = Vec::new();
        let mut start = 0;
        while start < sets.len() {
            // Ligatures can overlap, as in `ffi`. Each stretch that none crosses out of is one factor.
            let mut end = start + 1;
            let mut position = start;
            while position < end {
                end = ligatures(&sets[position..]).map(|(_, length)| position + length).fold(end, usize::max);
                position += 1;
            }
            // The texts for the last 0, 1, 2, … characters of the stretch.
            let mut tails = vec![PartId::EMPTY];
            for position in (start..end).rev() {
                let single = self.meaning.push(Part::Set(sets[position].clone()));
                let mut ways = vec![self.meaning.sequence(vec![single, tails[tails.len() - 1]])];
                for (code, length) in ligatures(&sets[position..]) {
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

/// The characters that stand for several of the first of these, each with how many.
fn ligatures(sets: &[SymbolSet]) -> impl Iterator<Item = (u32, usize)> {
    let fits = move |text: &[u32]| {
        text.len() <= sets.len() && text.iter().zip(sets).all(|(&c, set)| set.contains(c))
    };
    expansions().iter().filter(move |(_, text)| fits(text)).map(|(code, text)| (*code, text.len()))
}
