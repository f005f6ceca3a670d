//! What goes into a stage and comes out of it.

use rijk::{Dfa, Input, LambdaNfa, Pattern, Regex};

use super::row::Size;

#[derive(Clone, Copy)]
pub(super) enum View<'a> {
    Text,
    Regex(&'a Regex),
    Automaton(&'a LambdaNfa),
}

pub(super) trait Value: Send + Sync {
    fn view(&self) -> View<'_>;
}

impl Value for Pattern<'_> {
    fn view(&self) -> View<'_> {
        View::Text
    }
}

impl Value for Regex {
    fn view(&self) -> View<'_> {
        View::Regex(self)
    }
}

impl Value for LambdaNfa {
    fn view(&self) -> View<'_> {
        View::Automaton(self)
    }
}

impl Value for Dfa {
    fn view(&self) -> View<'_> {
        View::Automaton(self)
    }
}

impl<'a> View<'a> {
    pub fn size(self) -> Option<Size> {
        match self {
            View::Text => None,
            View::Regex(regex) => Some(Size { states: regex.terms().below(regex.root()).len(), moves: None }),
            View::Automaton(nfa) => {
                Some(Size { states: nfa.state_count(), moves: Some(nfa.graph().edge_count()) })
            }
        }
    }

    pub fn bytes(self) -> usize {
        match self {
            View::Text => 0,
            View::Regex(regex) => regex.terms().bytes(),
            View::Automaton(nfa) => nfa.graph().bytes(),
        }
    }

    pub fn language(self) -> Option<Input<'a>> {
        match self {
            View::Text => None,
            View::Regex(regex) => Some(regex.into()),
            View::Automaton(nfa) => Some(nfa.into()),
        }
    }

    /// Whether both are one automaton, state by state.
    pub fn is_identical_to(self, other: View) -> bool {
        let (View::Automaton(a), View::Automaton(b)) = (self, other) else { return false };
        let [a, b] = [a.graph(), b.graph()];
        a.classes().intervals().eq(b.classes().intervals())
            && (a.starts(), a.finals()) == (b.starts(), b.finals())
            && a.all_lambdas().eq(b.all_lambdas())
            && a.states().all(|state| a.class_moves(state).eq(b.class_moves(state)))
    }
}
