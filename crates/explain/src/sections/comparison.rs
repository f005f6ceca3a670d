//! Why two languages are equal, or where they part.

use crate::document::{Document, Figure, Runner, Section, Step, View};
use rijk_automata::{Dfa, LambdaNfa, Result, StateId, Word};
use rijk_formats::figures::Grid;

use super::figures::{MAX_STEPS, Narrator, cut, marking, name, note_cut, section, set, table};
use rijk_decide::Side;

/// Larger minimal DFAs would prove nothing to a reader.
const MAX_DFA_STATES: usize = 2000;

/// Marks each automaton's states in its own figures.
fn marks(figures: [usize; 2], states: [&[StateId]; 2]) -> Vec<View> {
    [0, 1].map(|side| vec![marking(states[side]); figures[side]]).concat()
}

impl Narrator<'_> {
    pub(crate) fn comparison(&self, title: String, given: [&LambdaNfa; 2]) -> Result<Document> {
        let verdict = rijk_decide::equivalent(given[0], given[1], self.limits)?;
        let minimal = |nfa| {
            self.limits.attempt(MAX_DFA_STATES, usize::MAX, |limits| {
                let dfa = rijk_canonical::minimal_dfa(nfa, limits)?;
                dfa.graph_within(limits)?;
                Ok(dfa)
            })
        };
        let dfas = [minimal(given[0])?, minimal(given[1])?];
        // A file is shown as its author made it, and a pattern by its minimal DFA.
        let shown: [&LambdaNfa; 2] = [0, 1].map(|side| match &dfas[side] {
            Some(dfa) if given[side].graph().names().is_none() => dfa,
            _ => given[side],
        });
        let section = match (verdict.witness(), &dfas) {
            (Some(word), _) => self.run_through_both(shown, word, verdict.side())?,
            (None, [Some(a), Some(b)]) => self.same_dfa([a, b])?,
            _ => section(
                "They are equal",
                "A search of both automata found no word that only one accepts. Their DFAs are too large to show.",
                Vec::new(),
            ),
        };
        let section =
            Section { runners: vec![0, 1], ..section.at_stage("comparison", "A and B", String::new()) };
        let runners = vec![Runner::new("A", shown[0]), Runner::new("B", shown[1])];
        Ok(Document { title, sections: vec![section], runners })
    }

    /// A section with the figures of both automata, and how many each has.
    fn both(
        &self,
        title: &str,
        introduction: String,
        [a, b]: [&LambdaNfa; 2],
    ) -> Result<(Section, [usize; 2])> {
        let mut figures = [self.figures(a)?, self.figures(b)?];
        for (figures, side) in figures.iter_mut().zip(["A", "B"]) {
            for figure in figures {
                if let Figure::Table(grid) = figure {
                    side.clone_into(&mut grid.header[0]);
                }
            }
        }
        let captions = vec![(0, "A".to_owned()), (figures[0].len(), "B".to_owned())];
        let section = Section { captions, ..section(title, introduction, figures.concat()) };
        Ok((section, figures.each_ref().map(Vec::len)))
    }

    fn run_through_both(
        &self,
        automata: [&LambdaNfa; 2],
        word: &Word,
        side: Option<Side>,
    ) -> Result<Section> {
        let (yes, no) = if side == Some(Side::A) { ("A", "B") } else { ("B", "A") };
        let introduction =
            format!("{yes} accepts {} and {no} does not. No shorter word tells them apart.", self.word(word));
        let (mut section, figures) = self.both("They differ", introduction, automata)?;
        let traces = [automata[0].trace(word, self.limits)?, automata[1].trace(word, self.limits)?];
        // The end of a long run is where the two part, so it is the middle that is cut.
        for read in (0..=word.len()).filter(|&read| read < MAX_STEPS / 2 || read + MAX_STEPS / 2 > word.len())
        {
            let sets = [0, 1].map(|side| traces[side].get(read).map_or(&[][..], Vec::as_slice));
            let mut text = match read.checked_sub(1) {
                None => "At the start".to_owned(),
                Some(last) => format!(
                    "After symbol {read}, {}",
                    self.word(&[word.symbols()[last].clone()].into_iter().collect())
                ),
            };
            text +=
                &format!(", A is in {} and B in {}.", set(automata[0], sets[0]), set(automata[1], sets[1]));
            if read + 1 == MAX_STEPS / 2 && word.len() >= MAX_STEPS {
                text += " The middle of the run is cut.";
            } else if read == word.len() {
                text += &format!(" Only {yes} is in a final state.");
            }
            section.steps.push(Step { text, views: marks(figures, sets), ..Step::default() });
        }
        Ok(section)
    }

    /// Minimal DFAs are numbered in the same way, so equal languages pair each state with its namesake.
    fn same_dfa(&self, [a, b]: [&Dfa; 2]) -> Result<Section> {
        let introduction = "Their minimal DFAs are the same but for names: paired states agree on being final, and each symbol leads them to a pair again.";
        let (mut section, figures) = self.both("They are equal", introduction.to_owned(), [a, b])?;
        let mut grid = Grid::new(["reached by", "A", "B", "final"]);
        for state in a.states().take(MAX_STEPS) {
            let graph = a.graph().clone().with_finals(a.states().map(|other| other == state).collect());
            let word = rijk_decide::words::shortest(&LambdaNfa::from_graph(graph))
                .map(|word| self.word(&word))
                .unwrap_or_default();
            let names = [name(a, state), name(b, state)];
            let is_final = a.is_final(state);
            let text = format!(
                "{word} leads A to {} and B to {}; {} final.",
                names[0],
                names[1],
                if is_final { "both are" } else { "neither is" }
            );
            grid.rows.push(
                [cut(&word)]
                    .into_iter()
                    .chain(names)
                    .chain([if is_final { "yes" } else { "no" }.to_owned()])
                    .collect(),
            );
            section.steps.push(Step {
                text,
                views: [marks(figures, [&[state]; 2]), vec![marking(&[state])]].concat(),
                ..Step::default()
            });
        }
        section.figures.extend(table(grid, a.state_count()));
        note_cut(&mut section, a.state_count());
        Ok(section)
    }
}
