//! All texts, as an automaton whose states say which nodes are live.

use rijk_automata::Result;
use rijk_automata::layout::{Meter, Rows, SymbolSet};
use rijk_priority::{Column, Live, LiveId, Program, SweepState};
use rustc_hash::FxHashMap;

use crate::contexts::{ContextId, Contexts, Place};
use crate::past::Pasts;

/// An unambiguous NFA: each text has one accepting path, and each state on it has the nodes that are live there.
///
/// It can be exponential in the program, so it is built in part, from the end of the text on. Each path of a part is
/// one of the whole.
pub struct Texts<'a> {
    program: &'a Program,
    contexts: Contexts<'a>,
    pasts: Pasts<'a>,
    states: Vec<State>,
    ids: FxHashMap<State, usize>,
    /// The start states are those before this one.
    pub start_count: usize,
    /// By state, each column that can come next, and the state after it.
    pub moves: Rows<(Column, usize)>,
    /// By state, whether the text can end there.
    pub is_final: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    context: ContextId,
    live: LiveId,
    past: u32,
}

impl<'a> Texts<'a> {
    /// With no state yet, for the texts whose codes are all `within` a set.
    pub fn new(program: &'a Program, within: &SymbolSet) -> Result<Texts<'a>> {
        Ok(Texts {
            program,
            contexts: Contexts::new(program, within)?.with_every_letter(),
            pasts: Pasts::new(program),
            states: Vec::new(),
            ids: FxHashMap::default(),
            start_count: 0,
            moves: Rows::new(),
            is_final: Vec::new(),
        })
    }

    /// Builds it anew over at most `count` contexts, and tells whether that is all of it.
    pub fn grow(&mut self, count: usize, meter: &Meter) -> Result<bool> {
        self.contexts.grow(count, meter)?;
        self.states.clear();
        self.ids.clear();
        self.moves.clear();
        self.is_final.clear();
        for index in 0..self.contexts.starts.len() {
            self.state(self.contexts.starts[index], Default::default());
        }
        self.start_count = self.states.len();
        while let Some(&State { context, past, .. }) = self.states.get(self.moves.len()) {
            let edges: Vec<_> = self.contexts.edges(context).collect();
            meter.tick(4 * edges.len())?;
            for (letter, place) in edges {
                let column = self.contexts.letters[letter as usize].column;
                if let Some(states) = self.pasts.confirm(past, column, meter)? {
                    let target = self.state(place, states);
                    self.moves.push((column, target));
                }
            }
            self.moves.end_row();
            let can_end = context == ContextId::default();
            self.is_final.push(can_end && self.pasts.confirm(past, self.program.edge(), meter)?.is_some());
            meter.states(self.states.len())?;
            meter.memory(self.moves.bytes() + self.contexts.bytes())?;
        }
        Ok(self.contexts.horizon().is_none())
    }

    /// The number of a state's live nodes, which several states can share, and those nodes.
    pub fn live(&self, state: usize) -> (LiveId, Live<'_>) {
        let id = self.states[state].live;
        (id, self.contexts.sweeps[0].live(id))
    }

    fn state(&mut self, place: Place, states: [SweepState; 2]) -> usize {
        let state =
            State { context: place.context, live: place.live, past: self.pasts.number(states, place) };
        *self.ids.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() - 1
        })
    }
}
