//! From the sets of positions to the three automata.

use rijk_automata::layout::{Graph, Move, Rows};
use rijk_automata::{Dfa, LambdaNfa, Limits, Nfa, Result, StateId};
use rijk_parse::Regex;
use rustc_hash::FxHashMap;

use crate::positions::Positions;

/// Glushkov's position automaton (1961; McNaughton and Yamada 1960). It has a state for each position, and the start.
/// Takes O(m log n) for n positions and up to n² moves.
pub fn glushkov(regex: &Regex, limits: &Limits) -> Result<Nfa> {
    let run =
        |limits: &Limits| Ok(Positions::for_stage(regex, "Glushkov's construction", limits)?.glushkov());
    limits.timed("glushkov", run, |nfa| (nfa.state_count(), "states"))
}

/// Ilie and Yu's follow automaton (2003). It is Glushkov's, with one state for positions that have the same follow
/// set and agree on being last. Takes the time of [`glushkov`].
pub fn follow(regex: &Regex, limits: &Limits) -> Result<Nfa> {
    let run = |limits: &Limits| {
        Ok(Positions::for_stage(regex, "the follow construction", limits)?.follow_automaton())
    };
    limits.timed("follow", run, |nfa| (nfa.state_count(), "states"))
}

/// The DFA of Aho, Sethi and Ullman (1986), numbered breadth first by symbol. An end marker # is put after the
/// expression, and a state is a set of positions that may be read next, unless that is empty.
/// Takes O(m) for each of up to 2ⁿ states.
pub fn followpos(regex: &Regex, limits: &Limits) -> Result<Dfa> {
    let run = |limits: &Limits| {
        let positions = Positions::for_stage(regex, "the followpos construction", limits)?;
        rijk_subset::unnamed_subsets(&positions.looking_ahead(), limits)
    };
    limits.timed("followpos", run, |dfa| (dfa.state_count(), "states"))
}

impl Positions {
    fn all(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.labels.len()).map(StateId::new)
    }

    /// The moves into the positions that follow one.
    fn moves(&self, position: StateId) -> impl Iterator<Item = Move> + '_ {
        self.follow(position).iter().filter_map(|&target| Some(Move { label: self.labels[target]?, target }))
    }

    /// Whether a position has the follow set of the one before.
    fn shares_row(&self, position: StateId) -> bool {
        position.index() > 0 && self.row_of[position] == self.row_of[position.index() - 1]
    }

    fn glushkov(self) -> Nfa {
        let mut moves = Rows::with_capacity(self.labels.len(), self.pairs);
        let mut row = Vec::new();
        for position in self.all() {
            if !self.shares_row(position) {
                row.clear();
                row.extend(self.moves(position));
            }
            moves.push_row(row.iter().copied());
        }
        Nfa::from_graph(Graph::new(self.classes, moves, vec![StateId::new(0)], self.is_last))
    }

    /// The state of the [follow automaton](follow) that each position is in. Takes O(m).
    pub fn follow_states(&self) -> Vec<StateId> {
        let mut known = FxHashMap::with_capacity_and_hasher(self.follows.len(), Default::default());
        let mut states: Vec<StateId> = Vec::with_capacity(self.labels.len());
        for position in self.all() {
            let new = StateId::new(known.len());
            states.push(
                match self.shares_row(position)
                    && self.is_last(position) == self.is_last[position.index() - 1]
                {
                    true => states[position.index() - 1],
                    false => *known.entry((self.is_last(position), self.follow(position))).or_insert(new),
                },
            );
        }
        states
    }

    fn follow_automaton(self) -> Nfa {
        let states = self.follow_states();
        let mut moves = Rows::with_capacity(states.len(), states.len());
        let mut finals = Vec::with_capacity(states.len());
        let mut row = Vec::new();
        for position in self.all() {
            // The first position of each state stands for it.
            if states[position].index() == finals.len() {
                row.extend(self.moves(position).map(|m| Move { target: states[m.target], ..m }));
                row.sort_unstable();
                row.dedup();
                moves.push_row(row.drain(..));
                finals.push(self.is_last(position));
            }
        }
        Nfa::from_graph(Graph::new(self.classes, moves, vec![StateId::new(0)], finals))
    }

    /// The NFA whose subsets are the states of [`followpos`]. Its state p is about to read position p, and its
    /// state 0 is the end marker. Takes O(m).
    pub fn looking_ahead(&self) -> LambdaNfa {
        let marker = StateId::new(0);
        let next = |position| {
            self.is_last(position).then_some(marker).into_iter().chain(self.follow(position).iter().copied())
        };
        let mut moves = Rows::with_capacity(self.labels.len(), self.pairs);
        for position in self.all() {
            if let Some(label) = self.labels[position] {
                next(position).for_each(|target| moves.push(Move { label, target }));
            }
            moves.end_row();
        }
        let finals = self.all().map(|position| position == marker).collect();
        LambdaNfa::from_graph(Graph::new(
            self.classes.clone(),
            moves,
            next(StateId::new(0)).collect(),
            finals,
        ))
    }
}
