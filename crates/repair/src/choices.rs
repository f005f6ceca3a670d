//! Edits that leave fewer ways to read one text: of alternatives, and of classes.

use rijk_dialect::Opening;
use rijk_syntax::{Kind, NodeId};

use crate::site::Site;

/// So many active alternatives of one alternation are held against each other.
const MAX_RIVALS: usize = 8;

impl Site<'_> {
    pub fn edit_alternation(&mut self, id: NodeId, ways: &[NodeId]) {
        if !self.is_in_loop(id) {
            return;
        }
        let rivals: Vec<usize> =
            (0..ways.len()).filter(|&index| self.is_active(ways[index])).take(MAX_RIVALS).collect();
        for (rank, &index) in rivals.iter().enumerate() {
            let way = self.span(ways[index]);
            // One that another covers can go, as in `.|\n` where the dot reads everything.
            match index {
                0 => self.replace(way.start..self.span(ways[1]).start, ""),
                _ => self.replace(self.span(ways[index - 1]).end..way.end, ""),
            }
            for &earlier in &rivals[..if self.dialect.syntax.has_lookaround() { rank } else { 0 }] {
                self.insert(way.start, format!("(?!{})", self.uncaptured(self.span(ways[earlier]))));
                if let Kind::Concat(factors) = &self.ast[ways[earlier]].kind
                    && let Some(guard) = self.unless_it_ends(id, factors[0], self.span(ways[earlier]).end)
                {
                    self.insert(way.start, guard);
                }
            }
        }
        if self.has(Opening::Atomic) {
            let group = self.outwards(id)[1];
            match self.text(group).starts_with("(?:") {
                true => self.replace(self.span(group), format!("(?>{})", self.text(id))),
                false => self.replace(self.span(id), format!("(?>{})", self.text(id))),
            }
        }
    }

    /// `\\?.` as `(?:\\|(?!\\(?!").)).` in a loop before `"`.
    pub fn guard_optional(&mut self, id: NodeId, body: NodeId) {
        let Some(&next) = self.neighbours(id).1.first().filter(|_| self.dialect.syntax.has_lookaround())
        else {
            return;
        };
        let rest = self.uncaptured(self.span(next));
        let Some(stop) = self.after_loop(id) else { return };
        self.replace(self.span(id), format!("(?:{0}|(?!{0}(?!{stop}){rest}))", self.text(body)));
    }

    /// Fails where an earlier way could be taken, unless the loop can end after its first factor. That is all that a
    /// later way adds in `"(\\.|.)*"`: it reads a backslash alone, so that the last quote closes the string.
    fn unless_it_ends(&self, id: NodeId, first: NodeId, end: usize) -> Option<String> {
        let [head, tail] = [self.span(first), self.span(first).end..end].map(|span| self.uncaptured(span));
        Some(format!("(?!{head}(?!{}){tail})", self.after_loop(id)?))
    }

    /// Takes from a class what another one reads.
    pub fn narrow(&mut self, leaf: NodeId) {
        for other in self.classes.clone() {
            if let Some(narrower) = self.without(leaf, other) {
                self.replace(self.span(leaf), narrower);
            }
        }
    }
}
