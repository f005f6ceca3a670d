//! Edits that leave fewer ways to read one text: of alternatives, and of classes.

use rijk_dialect::Opening;
use rijk_syntax::NodeId;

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

    /// Takes from a class what another one reads.
    pub fn narrow(&mut self, leaf: NodeId) {
        for other in self.classes.clone() {
            if let Some(narrower) = self.without(leaf, other) {
                self.replace(self.span(leaf), narrower);
            }
        }
    }
}
