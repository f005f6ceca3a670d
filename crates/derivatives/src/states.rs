//! The expressions that have become states, numbered as they are met.

use std::sync::Arc;

use rijk_automata::StateId;
use rijk_automata::layout::{Classes, Graph, Move, Rows, VEC_GROWTH};

use crate::Built;
use crate::expressions::{ExpressionId, Expressions};

#[derive(Default)]
pub(crate) struct States {
    in_order: Vec<ExpressionId>,
    /// By expression.
    numbers: Vec<Option<StateId>>,
    /// The rows of the states that have been expanded.
    pub moves: Rows<Move>,
}

impl States {
    pub fn len(&self) -> usize {
        self.in_order.len()
    }

    pub fn bytes(&self) -> usize {
        VEC_GROWTH * (size_of_val(&self.in_order[..]) + size_of_val(&self.numbers[..]) + self.moves.bytes())
    }

    pub fn number(&mut self, id: ExpressionId) -> StateId {
        if self.numbers.len() <= id.index() {
            self.numbers.resize((id.index() + 1).next_power_of_two(), None);
        }
        *self.numbers[id].get_or_insert_with(|| {
            self.in_order.push(id);
            StateId::new(self.in_order.len() - 1)
        })
    }

    /// The first state that has no row yet.
    pub fn next(&self) -> Option<ExpressionId> {
        self.in_order.get(self.moves.len()).copied()
    }

    /// The first state is the start.
    pub fn finish(self, expressions: Expressions, classes: Classes) -> Built {
        let finals = self.in_order.iter().map(|&id| expressions.is_nullable(id)).collect();
        let starts = self.in_order.first().map(|_| StateId::new(0)).into_iter().collect();
        Built {
            graph: Graph::new(Arc::new(classes), self.moves, starts, finals),
            expressions,
            states: self.in_order,
        }
    }
}
