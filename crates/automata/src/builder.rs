use std::ops::RangeInclusive;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::layout::{Draft, FIRST_NAME, SetId, SymbolSet, unique_names};
use crate::{Alphabet, Error, LambdaNfa, Limits, Result, StateId, Symbol};

/// Builds an automaton state by state. Convert the result with `try_into` for an
/// [`Nfa`](crate::Nfa) or a [`Dfa`](crate::Dfa).
#[derive(Debug, Default)]
pub struct NfaBuilder {
    draft: Draft,
    state_names: Vec<String>,
    finals: Vec<StateId>,
    /// In order of first use; they get their final codes in `build`.
    symbol_names: Vec<Arc<str>>,
    symbol_codes: FxHashMap<Arc<str>, u32>,
}

impl NfaBuilder {
    /// A builder with no state.
    pub fn new() -> NfaBuilder {
        NfaBuilder::default()
    }

    /// Adds a state. A name that is already taken gets a prime: `q'`.
    pub fn add_state(&mut self, name: impl Into<String>) -> StateId {
        self.state_names.push(name.into());
        StateId::new(self.state_names.len() - 1)
    }

    /// Makes `state` a start state.
    pub fn set_start(&mut self, state: StateId) {
        self.draft.set_start(state);
    }

    /// Makes `state` accept.
    pub fn set_final(&mut self, state: StateId) {
        self.finals.push(state);
    }

    /// Adds a move that reads `symbol`.
    pub fn add_move(&mut self, from: StateId, symbol: impl Into<Symbol>, to: StateId) {
        let label = self.symbol_label(&symbol.into());
        self.add_labelled(from, label, to);
    }

    /// Adds a move that reads any character of `range`.
    pub fn add_range(&mut self, from: StateId, range: RangeInclusive<char>, to: StateId) {
        self.add_moves(from, &Alphabet::of_ranges([range]), to);
    }

    /// Adds a move that reads any of `symbols`.
    pub fn add_moves(&mut self, from: StateId, symbols: &Alphabet, to: StateId) {
        let label = self.label(symbols);
        self.add_labelled(from, label, to);
    }

    /// Adds a λ-move.
    pub fn add_lambda(&mut self, from: StateId, to: StateId) {
        self.draft.add_lambda(from, to);
    }

    /// Adds symbols to the alphabet, which otherwise holds only those that a move reads.
    pub fn declare(&mut self, symbols: &Alphabet) {
        self.label(symbols);
    }

    /// The automaton. Fails if a state was used that this builder did not make.
    pub fn build(self, limits: &Limits) -> Result<LambdaNfa> {
        let NfaBuilder { mut draft, state_names, finals, symbol_names, .. } = self;
        let count = state_names.len();
        let meter = limits.meter("the automaton");
        meter.states(count)?;
        let stranger =
            draft.states_in_use().chain(finals.iter().copied()).find(|state| state.index() >= count);
        if let Some(stranger) = stranger {
            return Err(Error::input(format!("there is no state number {}", stranger.index())));
        }
        draft.add_states(count);
        finals.into_iter().for_each(|state| draft.set_final(state));
        let table = Alphabet::of_names(symbol_names.clone());
        draft.sets().recode(|set| table.import(set, &symbol_names));
        let alphabet = table.with_codes(draft.sets().all_symbols());
        let graph = draft.finish(alphabet, &meter)?.normalized();
        Ok(LambdaNfa::from_graph(graph.with_names(Some(unique_names(state_names)))))
    }

    fn code(&mut self, symbol: &Symbol) -> u32 {
        match symbol {
            Symbol::Char(c) => u32::from(*c),
            Symbol::Name(name) => *self.symbol_codes.entry(name.clone()).or_insert_with(|| {
                self.symbol_names.push(name.clone());
                FIRST_NAME + self.symbol_names.len() as u32 - 1
            }),
        }
    }
}

/// Readers look a label up once and use it for many moves.
#[doc(hidden)]
impl NfaBuilder {
    /// About what a state takes, with its name.
    pub const STATE_BYTES: usize = 128;

    pub fn symbol_label(&mut self, symbol: &Symbol) -> SetId {
        let code = self.code(symbol);
        self.draft.sets().symbol(code)
    }

    pub fn label(&mut self, symbols: &Alphabet) -> SetId {
        if !symbols.has_names() {
            return self.draft.sets().set(symbols.codes());
        }
        let (characters, named) = symbols.codes().split_names();
        let named: SymbolSet = named.iter().map(|code| self.code(&symbols.symbol(code))).collect();
        self.draft.sets().set(&characters.union(&named))
    }

    pub fn add_labelled(&mut self, from: StateId, label: SetId, to: StateId) {
        self.draft.add_move(from, label, to);
    }

    pub fn state_count(&self) -> usize {
        self.state_names.len()
    }

    pub fn has_start(&self) -> bool {
        self.draft.has_start()
    }

    pub fn has_final(&self) -> bool {
        !self.finals.is_empty()
    }

    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.state_names.iter().position(|known| known == name).map(StateId::new)
    }

    /// About what `build` will need.
    pub fn bytes(&self) -> usize {
        self.state_names.len() * NfaBuilder::STATE_BYTES + self.draft.bytes()
    }
}
