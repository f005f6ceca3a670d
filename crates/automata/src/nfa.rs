use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use crate::layout::{ClassId, Classes, FallbackDfa, Graph, SymbolSet};
use crate::{Alphabet, Limits, Result, StateId};

/// A nondeterministic automaton that may have λ-moves and any number of start states.
///
/// It is the most general kind: an [`Nfa`](crate::Nfa) or a [`Dfa`](crate::Dfa) dereferences to
/// it, and so has all of its methods and can be passed wherever it is asked for.
///
/// As with a slice's index, passing a [`StateId`] that the automaton does not have may panic.
#[derive(Clone, Debug)]
pub struct LambdaNfa(Tables);

#[derive(Clone, Debug)]
enum Tables {
    Whole(Graph),
    /// A minimal DFA, and its rows written out once something has needed them all.
    WithFallbacks(Arc<(FallbackDfa, OnceLock<Graph>)>),
}

impl LambdaNfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.own().len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.own().states()
    }

    /// The start states, in order.
    pub fn starts(&self) -> &[StateId] {
        self.own().starts()
    }

    /// Whether `state` accepts.
    pub fn is_final(&self, state: StateId) -> bool {
        self.own().is_final(state)
    }

    /// The name that `state` was given, or else `q` and its number. Names are unique.
    pub fn state_name(&self, state: StateId) -> Cow<'_, str> {
        self.own().name(state)
    }

    /// The state with this name. Takes O(n).
    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.states().find(|&state| self.state_name(state) == name)
    }

    /// The symbols that words are made of.
    pub fn alphabet(&self) -> &Alphabet {
        self.own().classes().alphabet()
    }

    /// The moves from `state`: for each target, in order, the symbols that lead there.
    pub fn moves(&self, state: StateId) -> Vec<(Alphabet, StateId)> {
        let mut by_target: BTreeMap<StateId, Vec<&SymbolSet>> = BTreeMap::new();
        let add =
            |(class, target)| by_target.entry(target).or_default().push(self.own().classes().set(class));
        match self.with_fallbacks() {
            Some(dfa) => dfa.row(state).into_iter().map(|m| (m.class(), m.target)).for_each(add),
            None => self.own().class_moves(state).for_each(add),
        }
        let symbols = |sets| self.alphabet().with_codes(SymbolSet::union_all(sets));
        by_target.into_iter().map(|(target, sets)| (symbols(sets), target)).collect()
    }

    /// The targets of the λ-moves from `state`.
    pub fn lambda_moves(&self, state: StateId) -> &[StateId] {
        self.own().lambdas(state)
    }

    /// Whether any state has a λ-move.
    pub fn has_lambda_moves(&self) -> bool {
        self.own().lambda_rows().item_count() > 0
    }

    /// Whether there is never a choice: at most one start, and |δ(p,a)| + |δ(p,λ)| ≤ 1 for all
    /// p and a. Takes O(m) for m moves.
    pub fn is_deterministic(&self) -> bool {
        let mut last_move = vec![None; self.own().classes().count()];
        let has_no_choice = |state| match self.lambda_moves(state) {
            [] => self.own().class_moves(state).all(|(class, target)| {
                last_move[class]
                    .replace((state, target))
                    .is_none_or(|last| last.0 != state || last.1 == target)
            }),
            [first, rest @ ..] => {
                self.own().moves(state).is_empty() && rest.iter().all(|other| other == first)
            }
        };
        self.starts().len() <= 1 && self.states().all(has_no_choice)
    }

    /// Whether there is a start, and every state has a move on every symbol. Takes O(m).
    pub fn is_complete(&self) -> bool {
        if let Some(dfa) = self.with_fallbacks() {
            return dfa.row_lengths().iter().all(|&length| length == dfa.own().classes().count());
        }
        !self.starts().is_empty() && self.states().all(|state| self.own().missing_classes(state).is_empty())
    }

    /// The states that no word leads to. Takes O(n + m).
    pub fn unreachable_states(&self) -> Vec<StateId> {
        if self.with_fallbacks().is_some() {
            return Vec::new();
        }
        let reachable = self.own().reachable();
        self.states().filter(|&state| !reachable[state]).collect()
    }

    /// The states from which no word is accepted. Takes O(n + m).
    pub fn dead_states(&self) -> Vec<StateId> {
        if self.with_fallbacks().is_some() {
            return Vec::new();
        }
        let live = self.own().live();
        self.states().filter(|&state| !live[state]).collect()
    }

    /// The same language without unreachable and dead states. The others keep their names. Takes O(n + m).
    #[must_use]
    pub fn trim(&self) -> LambdaNfa {
        match self.with_fallbacks() {
            Some(dfa) => LambdaNfa::from_fallbacks(dfa.clone().named()),
            None => LambdaNfa::from_graph(self.own().clone().named().trim()),
        }
    }

    /// The same language with every missing move sent to one new error state, named `∅`, if any
    /// move is missing. Takes O(nk) for k classes of symbols.
    pub fn complete(&self, limits: &Limits) -> Result<LambdaNfa> {
        self.graph_within(limits)?.complete(&limits.meter("completion")).map(LambdaNfa::from_graph)
    }

    /// The same automaton over another alphabet. Moves on symbols outside it are dropped.
    pub fn with_alphabet(&self, alphabet: &Alphabet, limits: &Limits) -> Result<LambdaNfa> {
        let mut graphs = Graph::over(
            &[self.graph_within(limits)?],
            alphabet.clone(),
            &limits.meter("changing the alphabet"),
        )?;
        Ok(LambdaNfa::from_graph(graphs.remove(0)))
    }
}

#[doc(hidden)]
impl LambdaNfa {
    /// Its tables. Whoever has limits calls [`graph_within`](Self::graph_within) first.
    #[inline]
    pub fn graph(&self) -> &Graph {
        match &self.0 {
            Tables::Whole(graph) => graph,
            Tables::WithFallbacks(_) => {
                self.graph_within(&Limits::default().max_memory(usize::MAX)).expect("all rows fit 16 GiB")
            }
        }
    }

    /// Its tables, unless its rows would have to be written out and do not fit the limits.
    #[inline]
    pub fn graph_within(&self, limits: &Limits) -> Result<&Graph> {
        let both = match &self.0 {
            Tables::Whole(graph) => return Ok(graph),
            Tables::WithFallbacks(both) => both,
        };
        if let Some(graph) = both.1.get() {
            return Ok(graph);
        }
        let graph = both.0.expand(&limits.meter("writing out all moves of the DFA"))?;
        Ok(both.1.get_or_init(|| graph))
    }

    pub fn with_fallbacks(&self) -> Option<&FallbackDfa> {
        if let Tables::WithFallbacks(both) = &self.0 { Some(&both.0) } else { None }
    }

    pub fn classes(&self) -> &Classes {
        self.own().classes()
    }

    pub fn has_state_names(&self) -> bool {
        self.own().names().is_some()
    }

    pub fn into_graph(self) -> Graph {
        if let Tables::Whole(graph) = self.0 { graph } else { self.graph().clone() }
    }

    pub fn from_graph(graph: Graph) -> LambdaNfa {
        LambdaNfa(Tables::Whole(graph))
    }

    pub(crate) fn from_fallbacks(dfa: FallbackDfa) -> LambdaNfa {
        LambdaNfa(Tables::WithFallbacks(Arc::new((dfa, OnceLock::new()))))
    }

    /// Its tables, in which moves may be missing if it has fallbacks.
    #[inline]
    pub(crate) fn own(&self) -> &Graph {
        self.with_fallbacks().map_or_else(|| self.graph(), FallbackDfa::own)
    }

    /// Where one class leads from a state.
    #[inline]
    pub fn targets(&self, state: StateId, class: ClassId) -> impl Iterator<Item = StateId> + '_ {
        let whole = self.with_fallbacks().is_none().then(|| self.own().targets(state, class));
        whole.into_iter().flatten().chain(self.with_fallbacks().and_then(|dfa| dfa.next(state, class)))
    }
}
