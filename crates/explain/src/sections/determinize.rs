//! The subset construction and minimization.

use crate::document::{Figure, Section};
use rijk_automata::{Dfa, LambdaNfa, Result, StateId};
use rijk_formats::figures::items;
use rijk_formats::figures::{Grid, columns};

use super::figures::{MAX_ROWS, MAX_STEPS, Narrator, indices, name, note_cut, section, set, showing, step};
use rijk_canonical::named_dfa;

impl Narrator<'_> {
    /// The section, and the DFA with short names for its states.
    pub(crate) fn subsets(&self, nfa: &LambdaNfa) -> Result<(Section, Dfa)> {
        const TITLE: &str = "The subset construction";
        if let Some(dfa) = named_dfa(nfa) {
            return Ok((section(TITLE, "The automaton is deterministic already.", Vec::new()), dfa));
        }
        let subsets = rijk_subset::subsets(nfa, self.limits)?;
        let names = subsets.dfa().states().map(|state| format!("D{}", state.index())).collect();
        let dfa = Dfa::from_graph(subsets.dfa().graph().clone().with_names(Some(names)));

        let mut figures = self.figures(&dfa)?;
        for figure in &mut figures {
            if let Figure::Table(Grid { header, rows }) = figure {
                header.push("subset".to_owned());
                rows.iter_mut()
                    .zip(dfa.states())
                    .for_each(|(row, state)| row.push(set(nfa, subsets.subset(state))));
            }
        }
        let source = self.picture_of(nfa)?;
        let shows_source = source.is_some();
        figures.extend(source);
        let introduction = "A state of the DFA is a set T of the automaton's states. The first is ⟨starts⟩, and T reads a to ⟨move(T, a)⟩.";
        let mut section = section(TITLE, introduction, figures);
        let (columns, mut known) = (columns(&dfa), 1);
        for state in dfa.states().take(MAX_STEPS) {
            let mut moves = Vec::new();
            for (symbols, class) in &columns {
                let Some(target) = dfa.next_by_class(state, *class) else { continue };
                let novelty = if target.index() >= known {
                    format!(" = {}, which is new", set(nfa, subsets.subset(target)))
                } else {
                    String::new()
                };
                moves.push(format!("{} to {}{novelty}", items(symbols, 1).concat(), name(&dfa, target)));
            }
            known = dfa.graph().neighbours(state).map(|target| target.index() + 1).fold(known, usize::max);
            let moves = if moves.is_empty() {
                "nothing".to_owned()
            } else {
                moves[..moves.len().min(MAX_ROWS)].join("; ")
            };
            step(
                &mut section,
                format!("{} = {} reads {moves}.", name(&dfa, state), set(nfa, subsets.subset(state))),
                &[state],
            );
            if let Some(marks) =
                section.steps.last_mut().and_then(|step| step.marks.last_mut()).filter(|_| shows_source)
            {
                *marks = indices(subsets.subset(state));
            }
        }
        note_cut(&mut section, dfa.state_count());
        Ok((section, dfa))
    }

    pub(crate) fn minimize(&self, dfa: &Dfa) -> Result<(Section, Dfa)> {
        let trim = Dfa::from_graph(dfa.graph().trim());
        let (mut splits, mut count) = (Vec::new(), 0);
        let minimal = rijk_minimize::minimize_observed(&trim, self.limits, |split| {
            count += 1;
            splits.extend((count <= MAX_STEPS).then(|| [split.entering, split.others].map(sorted)));
        })?;
        let dropped = dfa.state_count() - trim.state_count();
        let introduction = "States stay together in a block until some word tells them apart. What is still together at the end is one state.";
        let note = if dropped > 0 {
            format!(" States that are unreachable or dead ({dropped} here) go first.")
        } else {
            String::new()
        };
        let mut section = section("Minimization", format!("{introduction}{note}"), self.figures(&trim)?);
        let (finals, others): (Vec<StateId>, Vec<StateId>) =
            trim.states().partition(|&state| trim.is_final(state));
        let text = format!(
            "{} tells the final states {} from the others, {}.",
            self.lambda,
            set(&trim, &finals),
            set(&trim, &others)
        );
        step(&mut section, text, &finals);
        for [part, rest] in splits {
            let from = |state| LambdaNfa::from_graph(trim.graph().clone().with_starts(vec![state]));
            let verdict = rijk_decide::equivalent(&from(part[0]), &from(rest[0]), &self.limits.unobserved())?;
            let [yes, no] = if verdict.side() == Some(rijk_decide::Side::A) {
                [part[0], rest[0]]
            } else {
                [rest[0], part[0]]
            };
            let word = verdict.witness().map(|word| self.word(word)).unwrap_or_default();
            let (yes, no) = (name(&trim, yes), name(&trim, no));
            step(
                &mut section,
                format!(
                    "{} splits from {}: {word} is accepted from {yes} but not from {no}.",
                    set(&trim, &part),
                    set(&trim, &rest)
                ),
                &part,
            );
        }
        note_cut(&mut section, count);
        let figures = self.figures(&minimal)?;
        let text = format!(
            "No block splits any more. The minimal DFA has a state for each, {} in all.",
            minimal.state_count()
        );
        section.steps.push(showing(text, figures, &[]));
        Ok((section, minimal))
    }
}

fn sorted(states: &[StateId]) -> Vec<StateId> {
    let mut states = states.to_vec();
    states.sort_unstable();
    states
}
