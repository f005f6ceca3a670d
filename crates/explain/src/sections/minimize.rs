//! Minimization, as blocks that split.

use rijk_automata::{Dfa, LambdaNfa, Result, StateId};
use rijk_decide::Side;

use super::figures::{MAX_STEPS, Narrator, counted, is_partial, name, note_cut, section, set, showing, step};
use crate::document::{Figure, Section};

/// A state may be in each split that is shown, and in the named copies that this section and the earlier ones keep.
const BYTES_PER_STATE: usize = MAX_STEPS * size_of::<StateId>() + 448;

impl Narrator<'_> {
    /// The section, and the minimal DFA.
    pub(crate) fn minimize(&self, dfa: &Dfa) -> Result<(Section, Dfa)> {
        self.limits.check("the explanation", dfa.state_count().saturating_mul(BYTES_PER_STATE))?;
        let trim = Dfa::from_graph(dfa.graph().trim());
        let mut splits = Vec::new();
        let mut count = 0;
        let minimal = rijk_minimize::minimize_observed(&trim, self.limits, |split| {
            count += 1;
            splits.extend((count <= MAX_STEPS).then(|| [split.entering, split.others].map(sorted)));
        })?;
        let dropped = sorted(&[dfa.unreachable_states(), dfa.dead_states()].concat());
        let introduction = "States stay together in a block until some word tells them apart. What is still together at the end is one state.";
        let note = if !dropped.is_empty() {
            format!(" States that are unreachable or dead go first: {}.", set(dfa, &dropped))
        } else {
            String::new()
        };
        let size = counted(minimal.state_count(), "state");
        let mut section = section("Minimization", format!("{introduction}{note}"), self.figures(&trim)?)
            .at_stage("minimize", "Minimal DFA", size);
        if !self.is_seen {
            return Ok((section, minimal));
        }
        section.captions.push((0, "A colour for each block".to_owned()));
        let (finals, others): (Vec<StateId>, Vec<StateId>) =
            trim.states().partition(|&state| trim.is_final(state));
        let text = format!(
            "{} tells the final states {} from the others, {}.",
            self.lambda,
            set(&trim, &finals),
            set(&trim, &others)
        );
        step(&mut section, text, &finals);
        let mut blocks: Vec<usize> = trim.states().map(|state| usize::from(trim.is_final(state))).collect();
        self.colour(&mut section, &blocks);
        for (block, [part, rest]) in (2..).zip(splits) {
            let text = format!(
                "{} splits from {}: {}.",
                set(&trim, &part),
                set(&trim, &rest),
                self.reason(&trim, part[0], rest[0])?
            );
            step(&mut section, text, &part);
            part.iter().for_each(|&state| blocks[state] = block);
            self.colour(&mut section, &blocks);
        }
        note_cut(&mut section, count);
        let states = minimal.state_count();
        let mut text =
            format!("No block splits any more. The minimal DFA has a state for each, {states} in all.");
        if is_partial(&minimal) {
            text += &format!(
                " A missing move rejects; a complete DFA would have a dead state too, and so {}.",
                states + 1
            );
        }
        let mut last = showing(text, self.figures(&minimal)?, &[]);
        last.views.resize(section.figures.len(), Default::default());
        // A state of the minimal DFA has the name of one in its block.
        let block_of = |state| trim.state_named(&minimal.state_name(state)).map(|member| blocks[member]);
        let is_whole = count <= MAX_STEPS;
        let merged: Option<Vec<usize>> = is_whole.then(|| minimal.states().map(block_of).collect()).flatten();
        last.figures.iter_mut().for_each(|(_, view)| view.blocks = merged.clone().unwrap_or_default());
        section.steps.push(last);
        if is_whole {
            self.colour(&mut section, &blocks);
        }
        Ok((section, minimal))
    }

    /// A shortest word that tells two states apart.
    fn reason(&self, dfa: &Dfa, p: StateId, q: StateId) -> Result<String> {
        let from = |state| LambdaNfa::from_graph(dfa.graph().clone().with_starts(vec![state]));
        let verdict = rijk_decide::equivalent(&from(p), &from(q), &self.limits.unobserved())?;
        let [yes, no] = if verdict.side() == Some(Side::A) { [p, q] } else { [q, p] };
        let word = verdict.witness().map(|word| self.word(word)).unwrap_or_default();
        Ok(format!("{word} is accepted from {} but not from {}", name(dfa, yes), name(dfa, no)))
    }

    /// Gives the states of each figure their blocks, at the last step.
    pub(super) fn colour(&self, section: &mut Section, blocks: &[usize]) {
        let Some(step) = section.steps.last_mut().filter(|_| self.is_page) else { return };
        for (view, figure) in step.views.iter_mut().zip(&section.figures) {
            let shown = match figure {
                Figure::Picture(diagram) => diagram.nodes.len(),
                Figure::Table(grid) => grid.rows.len(),
                _ => 0,
            };
            view.blocks = blocks[..shown].to_vec();
        }
    }
}

fn sorted(states: &[StateId]) -> Vec<StateId> {
    let mut states = states.to_vec();
    states.sort_unstable();
    states.dedup();
    states
}
