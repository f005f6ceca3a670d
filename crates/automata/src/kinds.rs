//! The two kinds of automaton that promise more than a [`LambdaNfa`] does.

use std::ops::Deref;

use crate::layout::{ClassId, FallbackDfa, Graph, Move, Rows};
use crate::{Error, LambdaNfa, Limits, Result, StateId, Symbol, Word};

/// An automaton with no λ-move. It may have any number of start states.
#[derive(Clone, Debug)]
pub struct Nfa(LambdaNfa);

/// An automaton with no λ-move and no choice. It may be partial: a missing move rejects, and the
/// minimal DFA of the empty language has no state at all.
#[derive(Clone, Debug)]
pub struct Dfa(Nfa);

impl Dfa {
    /// The start state, if there is one.
    pub fn start(&self) -> Option<StateId> {
        self.starts().first().copied()
    }

    /// The state that `symbol` leads to from `state`. Takes logarithmic time.
    pub fn next(&self, state: StateId, symbol: impl Into<Symbol>) -> Option<StateId> {
        self.next_by_class(state, self.own().classes().class_of(&symbol.into())?)
    }

    /// Whether it accepts `word`. Takes one step for each symbol, and stops where a move is missing.
    pub fn accepts(&self, word: impl Into<Word>) -> bool {
        let word = word.into();
        let run = |start| {
            word.classes(self.classes()).try_fold(start, |state, class| self.next_by_class(state, class?))
        };
        self.start().and_then(run).is_some_and(|state| self.is_final(state))
    }

    /// As [`trim`](LambdaNfa::trim), and still a DFA. Takes O(n + m).
    #[must_use]
    pub fn trimmed(&self) -> Dfa {
        Dfa(Nfa(self.trim()))
    }

    /// As [`complete`](LambdaNfa::complete), and still a DFA. Takes O(nk log k) for k classes of symbols.
    pub fn completed(&self, limits: &Limits) -> Result<Dfa> {
        let moves = (self.state_count() + 1).saturating_mul(self.own().classes().count());
        limits.check("completion", moves.saturating_mul(size_of::<Move>()))?;
        self.complete(limits)?.try_into()
    }
}

#[doc(hidden)]
impl Nfa {
    /// Takes O(m).
    ///
    /// # Panics
    /// If there is a λ-move, or a state or a label is named that does not exist.
    #[track_caller]
    pub fn from_graph(graph: Graph) -> Nfa {
        assert_eq!(graph.check_nfa(), Ok(()), "this is no NFA");
        Nfa(LambdaNfa::from_graph(graph))
    }
}

#[doc(hidden)]
impl Dfa {
    /// Takes O(n + m).
    ///
    /// # Panics
    /// Unless it is an NFA with at most one start, each label is one class, and those of each state rise.
    #[track_caller]
    pub fn from_graph(graph: Graph) -> Dfa {
        assert_eq!(graph.check_dfa(), Ok(()), "this is no DFA");
        Dfa(Nfa(LambdaNfa::from_graph(graph)))
    }

    /// [`FallbackDfa::new`] has checked it.
    pub fn from_fallbacks(dfa: FallbackDfa) -> Dfa {
        Dfa(Nfa(LambdaNfa::from_fallbacks(dfa)))
    }

    #[inline]
    pub fn next_by_class(&self, state: StateId, class: ClassId) -> Option<StateId> {
        if let Some(dfa) = self.with_fallbacks() {
            return dfa.next(state, class);
        }
        let moves = self.graph().moves(state);
        match moves.get(class.index()) {
            // In a row that has every class, each is at its own place.
            Some(m) if m.class() == class => Some(m.target),
            _ => moves.binary_search_by_key(&class, |m| m.class()).ok().map(|i| moves[i].target),
        }
    }
}

impl Deref for Nfa {
    type Target = LambdaNfa;
    fn deref(&self) -> &LambdaNfa {
        &self.0
    }
}

impl Deref for Dfa {
    type Target = Nfa;
    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl From<Nfa> for LambdaNfa {
    fn from(nfa: Nfa) -> LambdaNfa {
        nfa.0
    }
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Nfa {
        dfa.0
    }
}

impl From<Dfa> for LambdaNfa {
    fn from(dfa: Dfa) -> LambdaNfa {
        dfa.0.0
    }
}

/// Fails if there is a λ-move.
impl TryFrom<LambdaNfa> for Nfa {
    type Error = Error;
    fn try_from(nfa: LambdaNfa) -> Result<Nfa> {
        if let Some(state) = nfa.states().find(|&state| !nfa.lambda_moves(state).is_empty()) {
            return Err(Error::input(format!("state {} has a λ-move", nfa.state_name(state))));
        }
        nfa.own().check_nfa().map_err(Error::input)?;
        Ok(Nfa(nfa))
    }
}

/// Fails if there is a λ-move or a choice.
impl TryFrom<LambdaNfa> for Dfa {
    type Error = Error;
    fn try_from(nfa: LambdaNfa) -> Result<Dfa> {
        if nfa.with_fallbacks().is_some() {
            return Ok(Dfa(Nfa(nfa)));
        }
        let graph = Nfa::try_from(nfa)?.0.into_graph();
        if graph.starts().len() > 1 {
            return Err(Error::input("a DFA has only one start state"));
        }
        let (mut moves, mut row) = (Rows::with_capacity(graph.len(), graph.move_count()), Vec::new());
        for state in graph.states() {
            row.extend(graph.class_moves(state));
            row.sort_unstable();
            row.dedup();
            if row.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                return Err(Error::input(format!("state {} has a choice of moves", graph.name(state))));
            }
            moves.push_row(row.drain(..).map(|(class, target)| Move::on(class, target)));
        }
        let is_live = graph.is_known_live();
        Ok(Dfa::from_graph(graph.with_moves(moves).all_live(is_live)))
    }
}
