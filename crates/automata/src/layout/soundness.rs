//! Whether a graph keeps the promises of an [`Nfa`](crate::Nfa) or a [`Dfa`](crate::Dfa).
//!
//! Every build checks each such automaton when it is made. So a check is one pass, which does not branch on a move.

use super::Graph;

/// Nothing, or else the promise that is broken.
type Verdict = Result<(), &'static str>;

fn require(holds: bool, flaw: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(flaw) }
}

impl Graph {
    /// There is no λ-move, and every state and label that it names exists. Takes O(m).
    pub(crate) fn check_nfa(&self) -> Verdict {
        self.check_all_but_moves()?;
        let states = self.len();
        let labels = self.classes().label_count();
        let mut all_exist = true;
        for m in self.move_rows().items() {
            all_exist &= (m.target.index() < states) & (m.label.index() < labels);
        }
        require(all_exist, "a move has a target or a label that does not exist")
    }

    /// The same, and there is at most one start, and each row has single classes in rising order. Takes O(n + m).
    pub(crate) fn check_dfa(&self) -> Verdict {
        self.check_all_but_moves()?;
        require(self.starts().len() <= 1, "there are several start states")?;
        let states = self.len();
        let classes = self.classes().count();
        let mut targets_exist = true;
        let mut classes_rise = true;
        for row in self.move_rows().iter() {
            let mut least_class = 0;
            for m in row {
                targets_exist &= m.target.index() < states;
                classes_rise &= m.label.index() >= least_class;
                least_class = m.label.index() + 1;
            }
            // The last label is the greatest, and those past the classes are sets of them.
            classes_rise &= least_class <= classes;
        }
        require(targets_exist, "a move has a target that does not exist")?;
        require(classes_rise, "the moves of a state are not on single classes in rising order")
    }

    fn check_all_but_moves(&self) -> Verdict {
        let states = self.len();
        require(self.lambda_rows().item_count() == 0, "there is a λ-move")?;
        require(self.starts().last().is_none_or(|last| last.index() < states), "a start does not exist")?;
        require(
            self.names().is_none_or(|names| names.len() == states),
            "there is not one name for each state",
        )?;
        let mut further_rows = self.move_rows().iter_from(states);
        require(further_rows.all(<[_]>::is_empty), "a move has a source that does not exist")
    }
}
