//! The subset construction.

use std::collections::BTreeSet;

use rijk_automata::{Dfa, LambdaNfa, Result, StateId};
use rijk_canonical::named_dfa;
use rijk_formats::figures::{Grid, columns, items};
use rijk_subset::Subsets;

use super::figures::{
    MAX_ROWS, MAX_STEPS, Narrator, counted, is_partial, mark, name, note_cut, section, set, step,
};
use super::growth::{Built, SUBSET, grow};
use crate::document::{Figure, Section};

const TITLE: &str = "The subset construction";

impl Narrator<'_> {
    /// The section, and the DFA with short names for its states.
    pub(crate) fn subsets(&self, nfa: &LambdaNfa) -> Result<(Section, Dfa)> {
        let (section, dfa) = match named_dfa(nfa) {
            Some(dfa) => (self.idle(TITLE, "The automaton is deterministic already.".to_owned(), &dfa)?, dfa),
            None => {
                let subsets = rijk_subset::subsets(nfa, self.limits)?;
                let names = subsets.dfa().states().map(|state| format!("D{}", state.index())).collect();
                let dfa = Dfa::from_graph(subsets.dfa().graph().clone().with_names(Some(names)));
                (self.subset_rows(nfa, &subsets, &dfa)?, dfa)
            }
        };
        Ok((section.at_stage("subsets", "DFA", counted(dfa.state_count(), "state")), dfa))
    }

    fn subset_rows(&self, nfa: &LambdaNfa, subsets: &Subsets, dfa: &Dfa) -> Result<Section> {
        let members = |state| set(nfa, subsets.subset(state));
        let mut figures = self.figures(dfa)?;
        for figure in &mut figures {
            if let Figure::Table(Grid { header, rows }) = figure {
                header.push(SUBSET.to_owned());
                rows.iter_mut().zip(dfa.states()).for_each(|(row, state)| row.push(members(state)));
            }
        }
        let own = 0..figures.len();
        let introduction = "A state of the DFA is a set T of the automaton's states. The first is ⟨starts⟩, and T reads a to ⟨move(T, a)⟩.";
        let mut section = section(TITLE, introduction, figures);
        if !self.is_seen {
            return Ok(section);
        }
        if self.is_page && nfa.has_lambda_moves() {
            section.introduction +=
                &format!(" So it starts from the automaton that still has its {}-moves.", self.lambda);
        }
        let source = self.add_source(&mut section, nfa)?;
        // States are numbered as they are found, so the first `done` have their moves, and the first `known` a name.
        let mut tell = |text: String, state: StateId, done: usize, known: usize| {
            step(&mut section, text, &[state]);
            source.into_iter().for_each(|source| mark(&mut section, source, subsets.subset(state)));
            grow(&mut section, own.clone(), |other| match other {
                _ if other < done => Built::Whole,
                _ if other < known => Built::Bare { may_be_final: true },
                _ => Built::Not,
            });
        };
        for start in dfa.states().take(usize::from(self.is_page)) {
            tell(format!("The start is {} = {}.", name(dfa, start), members(start)), start, 0, 1);
        }
        let columns = columns(dfa);
        let mut known = 1;
        for state in dfa.states().take(MAX_STEPS) {
            let mut moves = Vec::new();
            let mut found = BTreeSet::new();
            for (symbols, class) in &columns {
                let Some(target) = dfa.next_by_class(state, *class) else { continue };
                let novelty = match target.index() >= known && found.insert(target) {
                    true => format!(" = {}, which is new", members(target)),
                    false => String::new(),
                };
                moves.push(format!("{} to {}{novelty}", items(symbols, 1).concat(), name(dfa, target)));
            }
            known = dfa.graph().neighbours(state).map(|target| target.index() + 1).fold(known, usize::max);
            moves.truncate(MAX_ROWS);
            let moves = if moves.is_empty() { "nothing".to_owned() } else { moves.join("; ") };
            tell(
                format!("{} = {} reads {moves}.", name(dfa, state), members(state)),
                state,
                state.index() + 1,
                known,
            );
        }
        note_cut(&mut section, dfa.state_count());
        let size = counted(dfa.state_count(), "state");
        let remark = if self.is_page && is_partial(dfa) {
            " The empty subset is left out, with the moves to it."
        } else {
            ""
        };
        self.conclude(&mut section, format!("Every subset has its moves. The DFA has {size}.{remark}"));
        Ok(section)
    }
}
