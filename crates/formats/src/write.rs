use std::borrow::Cow;

use rijk_automata::layout::Rows;
use rijk_automata::{Error, LambdaNfa, Limits, Result, StateId};
use rijk_lambda::{LambdaForm, remove_lambda};

use crate::diagram::diagram;
use crate::format::Format;
use crate::position::{Jottings, Position};
use crate::{att, grammar, mata, table};

/// About what any format takes to write a state. One that takes more counts for itself.
const STATE_BYTES: usize = 96;

/// The same for an edge.
const EDGE_BYTES: usize = 48;

/// Writes automata in one format.
#[derive(Clone, Copy, Debug)]
pub struct Writer {
    format: Format,
    lambda: char,
    graphviz: bool,
    mark_unreachable: bool,
}

impl Writer {
    /// A writer that calls the empty word λ, and lays pictures out by itself.
    pub fn new(format: Format) -> Writer {
        Writer { format, lambda: 'λ', graphviz: false, mark_unreachable: false }
    }

    /// If true, the empty word is written ε.
    #[must_use]
    pub fn epsilon(self, epsilon: bool) -> Writer {
        Writer { lambda: if epsilon { 'ε' } else { 'λ' }, ..self }
    }

    /// If true, pictures are laid out by Graphviz when its `dot` is on the `PATH`.
    #[must_use]
    pub fn graphviz(self, graphviz: bool) -> Writer {
        Writer { graphviz, ..self }
    }

    /// If true, a table marks the rows that no word leads to.
    #[must_use]
    pub fn mark_unreachable(self, mark_unreachable: bool) -> Writer {
        Writer { mark_unreachable, ..self }
    }

    /// The text of the file. Fails if the format cannot hold this automaton, or if a picture of it
    /// would be too large to read.
    pub fn write(&self, nfa: &LambdaNfa, limits: &Limits) -> Result<String> {
        self.write_placed(nfa, &[], limits)
    }

    /// As [`write`](Self::write), with the positions of the first states, by their numbers. JFLAP's format keeps
    /// them, and the others ignore them.
    pub fn write_placed(&self, nfa: &LambdaNfa, positions: &[Position], limits: &Limits) -> Result<String> {
        self.write_drawn(nfa, positions, &Jottings::default(), limits)
    }

    /// As [`write_placed`](Self::write_placed), with labels and notes too.
    #[cfg_attr(not(feature = "jflap"), allow(unused_variables, reason = "no other format has positions"))]
    pub fn write_drawn(
        &self,
        nfa: &LambdaNfa,
        positions: &[Position],
        jottings: &Jottings,
        limits: &Limits,
    ) -> Result<String> {
        let limits = &limits.started();
        let meter = limits.meter("writing");
        meter
            .memory(nfa.state_count() * STATE_BYTES + nfa.graph_within(limits)?.edge_count() * EDGE_BYTES)?;
        let diagram = || diagram(nfa, self.lambda, &meter);
        match self.format {
            Format::Table | Format::Tsv | Format::Csv | Format::Markdown => {
                let nfa = with_starts(nfa, usize::MAX);
                table::write(&nfa, self.format, self.lambda, self.mark_unreachable, &meter)
            }
            Format::Grammar => grammar::write(&with_starts(nfa, 1), self.lambda, &meter),
            #[cfg(feature = "jflap")]
            Format::Jflap => crate::jflap::write(&with_starts(nfa, 1), positions, jottings, &meter),
            // Mata's reader has no spelling for λ that works with every kind of alphabet.
            Format::Mata if nfa.has_lambda_moves() => mata::write(
                &remove_lambda(nfa, LambdaForm::default(), &limits.unobserved())?.into(),
                self.format,
                &meter,
            ),
            Format::Mata | Format::Vtf => mata::write(nfa, self.format, &meter),
            #[cfg(feature = "dot")]
            Format::Dot => crate::dot::write(&with_starts(nfa, usize::MAX), self.lambda, &meter),
            Format::Att => att::write(&with_starts(nfa, 1), &meter),
            Format::Foma => att::write_foma(&with_starts(nfa, 1), &meter),
            Format::Transitions | Format::Words | Format::Timbuk | Format::Ba => {
                Err(Error::input(format!("the format {} is only read, not written", self.format)))
            }
            Format::Syms => att::write_symbols(nfa, &meter),
            #[cfg(feature = "json")]
            Format::Json => crate::json::write(nfa, &meter),
            #[cfg(feature = "draw")]
            Format::Svg => diagram()?.svg(self.graphviz, limits),
            Format::Mermaid => diagram()?.mermaid(),
            #[cfg(feature = "draw")]
            Format::Tikz => diagram()?.tikz(self.graphviz, limits),
            #[allow(unreachable_patterns, reason = "it is reached only without some feature")]
            other => Err(other.left_out()),
        }
    }
}

/// The automaton with at least one start state and at most `most`, by adding a state if need be.
fn with_starts(nfa: &LambdaNfa, most: usize) -> Cow<'_, LambdaNfa> {
    if (1..=most).contains(&nfa.starts().len()) {
        return Cow::Borrowed(nfa);
    }
    let mut lambdas = Rows::new();
    nfa.states().for_each(|state| lambdas.push_row(nfa.lambda_moves(state).iter().copied()));
    lambdas.push_row(nfa.starts().iter().copied());
    let name = if nfa.starts().is_empty() { "∅" } else { "start" };
    let graph = nfa.graph().clone().named().with_state(name, false);
    Cow::Owned(LambdaNfa::from_graph(
        graph.with_lambdas(lambdas).with_starts(vec![StateId::new(nfa.state_count())]),
    ))
}
