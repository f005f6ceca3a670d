use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::layout::{Graph, SymbolSet};
use crate::{Alphabet, Limits, Result, StateId};

/// A nondeterministic automaton that may have λ-moves and any number of start states.
///
/// It is the most general kind: an [`Nfa`](crate::Nfa) or a [`Dfa`](crate::Dfa) dereferences to
/// it, and so has all of its methods and can be passed wherever it is asked for.
///
/// As with a slice's index, passing a [`StateId`] that the automaton does not have may panic.
#[derive(Clone, Debug)]
pub struct LambdaNfa(Graph);

impl LambdaNfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.0.len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.0.states()
    }

    /// The start states, in order.
    pub fn starts(&self) -> &[StateId] {
        self.0.starts()
    }

    /// Whether `state` accepts.
    pub fn is_final(&self, state: StateId) -> bool {
        self.0.is_final(state)
    }

    /// The name that `state` was given, or else `q` and its number. Names are unique.
    pub fn state_name(&self, state: StateId) -> Cow<'_, str> {
        self.0.name(state)
    }

    /// The state with this name. Takes O(n).
    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.states().find(|&state| self.state_name(state) == name)
    }

    /// The symbols that words are made of.
    pub fn alphabet(&self) -> &Alphabet {
        self.0.classes().alphabet()
    }

    /// The moves from `state`: for each target, in order, the symbols that lead there.
    pub fn moves(&self, state: StateId) -> Vec<(Alphabet, StateId)> {
        let mut by_target: BTreeMap<StateId, Vec<&SymbolSet>> = BTreeMap::new();
        for (class, target) in self.0.class_moves(state) {
            by_target.entry(target).or_default().push(self.0.classes().set(class));
        }
        let symbols = |sets| self.alphabet().with_codes(SymbolSet::union_all(sets));
        by_target.into_iter().map(|(target, sets)| (symbols(sets), target)).collect()
    }

    /// The targets of the λ-moves from `state`.
    pub fn lambda_moves(&self, state: StateId) -> &[StateId] {
        self.0.lambdas(state)
    }

    /// Whether any state has a λ-move.
    pub fn has_lambda_moves(&self) -> bool {
        self.0.lambda_rows().item_count() > 0
    }

    /// Whether there is never a choice: at most one start, and |δ(p,a)| + |δ(p,λ)| ≤ 1 for all
    /// p and a. Takes O(m) for m moves.
    pub fn is_deterministic(&self) -> bool {
        let mut last_move = vec![None; self.0.classes().count()];
        let has_no_choice = |state| match self.lambda_moves(state) {
            [] => self.0.class_moves(state).all(|(class, target)| {
                last_move[class]
                    .replace((state, target))
                    .is_none_or(|last| last.0 != state || last.1 == target)
            }),
            [first, rest @ ..] => self.0.moves(state).is_empty() && rest.iter().all(|other| other == first),
        };
        self.starts().len() <= 1 && self.states().all(has_no_choice)
    }

    /// Whether there is a start, and every state has a move on every symbol. Takes O(m).
    pub fn is_complete(&self) -> bool {
        !self.starts().is_empty() && self.states().all(|state| self.0.missing_classes(state).is_empty())
    }

    /// The states that no word leads to. Takes O(n + m).
    pub fn unreachable_states(&self) -> Vec<StateId> {
        let reachable = self.0.reachable();
        self.states().filter(|&state| !reachable[state]).collect()
    }

    /// The states from which no word is accepted. Takes O(n + m).
    pub fn dead_states(&self) -> Vec<StateId> {
        let live = self.0.live();
        self.states().filter(|&state| !live[state]).collect()
    }

    /// The same language without unreachable and dead states. The others keep their names. Takes O(n + m).
    #[must_use]
    pub fn trim(&self) -> LambdaNfa {
        LambdaNfa(self.0.clone().named().trim())
    }

    /// The same language with every missing move sent to one new error state, named `∅`, if any
    /// move is missing. Takes O(nk) for k classes of symbols.
    pub fn complete(&self, limits: &Limits) -> Result<LambdaNfa> {
        self.0.complete(&limits.meter("completion")).map(LambdaNfa)
    }

    /// The same automaton over another alphabet. Moves on symbols outside it are dropped.
    pub fn with_alphabet(&self, alphabet: &Alphabet, limits: &Limits) -> Result<LambdaNfa> {
        let mut graphs = Graph::over(&[&self.0], alphabet.clone(), &limits.meter("changing the alphabet"))?;
        Ok(LambdaNfa(graphs.remove(0)))
    }
}

#[doc(hidden)]
impl LambdaNfa {
    pub fn graph(&self) -> &Graph {
        &self.0
    }

    pub fn into_graph(self) -> Graph {
        self.0
    }

    pub fn from_graph(graph: Graph) -> LambdaNfa {
        LambdaNfa(graph)
    }
}
