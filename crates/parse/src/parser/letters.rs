//! Plain characters. While case is ignored they are collected into strings, since Ruby lets `ß` match
//! the string `ss` but not `(s)s`.

use rijk_automata::layout::SymbolSet;

use super::Parser;
use crate::tree::{Node, NodeId};
use rijk_dialect::Repeatable;
use rijk_dialect::unicode::folding::{Folding, expansions};

/// Ruby writes a counted letter out as a string if that is no longer than this.
const MAX_SPELLED_OUT: u32 = 100;

impl Parser<'_> {
    pub(super) fn push_char(&mut self, code: u32) {
        if self.dialect.folding(self.flags).is_some() {
            self.frame.letters.push(code);
            self.frame.last = Repeatable::Yes;
            self.frame.last_start = self.item_start;
            if self.tree.origins.is_some() {
                self.frame.letter_spans.push_back(self.item_span());
            }
        } else {
            self.push_set(SymbolSet::range(code, code));
        }
    }

    /// Turns the collected characters into factors.
    pub(super) fn end_letters(&mut self) {
        let Some(folding) = self.dialect.folding(self.flags).filter(|_| !self.frame.letters.is_empty())
        else {
            return;
        };
        let letters = std::mem::take(&mut self.frame.letters);
        if self.expands() {
            let node = self.expanded(&letters, folding);
            self.frame.letter_spans.clear();
            return self.frame.factors.push(node);
        }
        let close = if letters.len() == 1 { Folding::close_alone } else { Folding::close };
        for code in letters {
            let node = self.tree.push(Node::Set(close(folding, &SymbolSet::range(code, code))));
            self.frame.factors.push(node);
            if let Some(span) = self.frame.letter_spans.pop_front() {
                self.tree.place(node, span);
            }
        }
    }

    /// Makes the last character a factor of its own, for a quantifier.
    pub(super) fn split_off_last_letter(&mut self) {
        let last = self.frame.letters.pop();
        self.end_letters();
        self.frame.letters.extend(last);
        self.end_letters();
    }

    /// Writes `count` copies of the last character out before it, if the engine does, and tells whether so.
    pub(super) fn spells_out_letter(&mut self, count: u32) -> bool {
        let can_pair = |code: &mut u32| char::from_u32(*code).is_some_and(|c| "sSfF".contains(c));
        let applies = self.expands() && (2..=MAX_SPELLED_OUT).contains(&count);
        let Some(letter) = self.frame.letters.pop_if(|code| applies && can_pair(code)) else { return false };
        self.end_letters();
        self.frame.letters = vec![letter; count as usize];
        self.end_letters();
        self.frame.letters.push(letter);
        true
    }

    /// Whether one character can match several here.
    fn expands(&self) -> bool {
        self.dialect.case.expands && self.frame.looks.behind_since.is_none()
    }

    /// The texts whose full case folding is that of `letters`.
    fn expanded(&mut self, letters: &[u32], folding: Folding) -> NodeId {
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
        let (mut factors, mut start) = (Vec::new(), 0);
        while start < sets.len() {
            // Ligatures can overlap, as in `ffi`. Each stretch that none crosses out of is one factor.
            let (mut end, mut position) = (start + 1, start);
            while position < end {
                end = ligatures(position).map(|(_, length)| position + length).fold(end, usize::max);
                position += 1;
            }
            // The texts for the last 0, 1, 2, … characters of the stretch.
            let mut tails = vec![NodeId::EMPTY];
            for position in (start..end).rev() {
                let single = self.tree.push(Node::Set(sets[position].clone()));
                let mut ways = vec![self.tree.sequence(&[single, tails[tails.len() - 1]])];
                for (code, length) in ligatures(position) {
                    let ligature = self.tree.char(code);
                    ways.push(self.tree.sequence(&[ligature, tails[tails.len() - length]]));
                }
                tails.push(self.tree.choice(&ways));
            }
            factors.extend(tails.pop());
            start = end;
        }
        self.tree.sequence(&factors)
    }
}
