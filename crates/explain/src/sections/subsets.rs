//! The subset construction.

use rijk_automata::{Dfa, LambdaNfa, Result};
use rijk_canonical::named_dfa;
use rijk_subset::Subsets;

use super::discovery::{Discovery, with_short_names};
use super::figures::{Narrator, counted, is_partial, mark, section, set};
use crate::document::Section;

const TITLE: &str = "The subset construction";

impl Narrator<'_> {
    /// The section, and the DFA with short names for its states.
    pub(crate) fn subsets(&self, nfa: &LambdaNfa) -> Result<(Section, Dfa)> {
        let (section, dfa) = match named_dfa(nfa) {
            Some(dfa) => (self.idle(TITLE, "The automaton is deterministic already.".to_owned(), &dfa)?, dfa),
            None => {
                let subsets = rijk_subset::subsets(nfa, self.limits)?;
                let dfa = with_short_names(subsets.dfa());
                (self.subset_rows(nfa, &subsets, &dfa)?, dfa)
            }
        };
        Ok((section.at_stage("subsets", "DFA", counted(dfa.state_count(), "state")), dfa))
    }

    fn subset_rows(&self, nfa: &LambdaNfa, subsets: &Subsets, dfa: &Dfa) -> Result<Section> {
        let discovery = Discovery {
            automaton: dfa,
            heading: "subset",
            meaning: &|state| Ok(set(nfa, subsets.subset(state))),
        };
        let figures = discovery.figures(self)?;
        let own = figures.len();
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
        discovery.tell(self, &mut section, own, |section, state| {
            source.into_iter().for_each(|source| mark(section, source, subsets.subset(state)));
        })?;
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
