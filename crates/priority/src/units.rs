//! Sets of characters, for a text that comes in smaller units.

use rijk_automata::layout::SymbolSet;
use rijk_dialect::Step;

use crate::tree::{Expr, ExprId, Tree};

impl Tree {
    /// Reads one character of a set, in as many steps as it takes.
    pub fn in_steps(&mut self, set: &SymbolSet, step: Step) -> ExprId {
        let mut ways = Vec::new();
        for row in step.spellings(set) {
            let units: Vec<ExprId> = row.into_iter().map(|set| self.add(Expr::Set(set))).collect();
            ways.push(self.sequence(units));
        }
        self.choice(ways)
    }
}
