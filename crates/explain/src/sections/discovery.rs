//! The steps of a construction that finds its states one by one, each as a set or an expression.

use std::collections::BTreeSet;

use rijk_automata::{Dfa, LambdaNfa, Result, StateId};
use rijk_formats::figures::{Grid, columns, items};

use super::figures::{MAX_ROWS, MAX_STEPS, Narrator, name, note_cut, step};
use super::growth::{Built, grow};
use crate::document::{Figure, Section};

/// An automaton whose states are numbered as they were found.
pub(super) struct Discovery<'a> {
    pub automaton: &'a LambdaNfa,
    /// One of [`MEANINGS`](super::growth::MEANINGS).
    pub heading: &'static str,
    /// What a state stands for.
    pub meaning: &'a dyn Fn(StateId) -> Result<String>,
}

impl Discovery<'_> {
    /// The automaton, with a column for what its states stand for.
    pub fn figures(&self, narrator: &Narrator) -> Result<Vec<Figure>> {
        let mut figures = narrator.figures(self.automaton)?;
        for figure in &mut figures {
            if let Figure::Table(Grid { header, rows }) = figure {
                header.push(self.heading.to_owned());
                for (row, state) in rows.iter_mut().zip(self.automaton.states()) {
                    row.push((self.meaning)(state)?);
                }
            }
        }
        Ok(figures)
    }

    /// A step for each state, at which the first `own` figures grow. `amend` may add to it.
    pub fn tell(
        &self,
        narrator: &Narrator,
        section: &mut Section,
        own: usize,
        amend: impl Fn(&mut Section, StateId),
    ) -> Result<()> {
        let Discovery { automaton, meaning, .. } = *self;
        // The first `done` states have their moves, and the first `known` a name.
        let mut tell = |text: String, state: StateId, done: usize, known: usize| {
            step(section, text, &[state]);
            amend(section, state);
            grow(section, 0..own, |other| match other {
                _ if other < done => Built::Whole,
                _ if other < known => Built::Bare { may_be_final: true },
                _ => Built::Not,
            });
        };
        for start in automaton.states().take(usize::from(narrator.is_page)) {
            tell(format!("The start is {} = {}.", name(automaton, start), meaning(start)?), start, 0, 1);
        }
        let columns = columns(automaton);
        let mut known = 1;
        for state in automaton.states().take(MAX_STEPS) {
            let mut moves = Vec::new();
            let mut found = BTreeSet::new();
            let reads = columns
                .iter()
                .flat_map(|(symbols, class)| automaton.targets(state, *class).map(move |to| (symbols, to)));
            for (symbols, target) in reads.take(MAX_ROWS) {
                let novelty = match target.index() >= known && found.insert(target) {
                    true => format!(" = {}, which is new", meaning(target)?),
                    false => String::new(),
                };
                moves.push(format!("{} to {}{novelty}", items(symbols, 1).concat(), name(automaton, target)));
            }
            known =
                automaton.graph().neighbours(state).map(|target| target.index() + 1).fold(known, usize::max);
            let moves = if moves.is_empty() { "nothing".to_owned() } else { moves.join("; ") };
            let text = format!("{} = {} reads {moves}.", name(automaton, state), meaning(state)?);
            tell(text, state, state.index() + 1, known);
        }
        note_cut(section, automaton.state_count());
        Ok(())
    }
}

/// With states called D0, D1 and so on.
pub(super) fn with_short_names(dfa: &LambdaNfa) -> Dfa {
    let names = dfa.states().map(|state| format!("D{}", state.index())).collect();
    Dfa::from_graph(dfa.graph().clone().with_names(Some(names)))
}
