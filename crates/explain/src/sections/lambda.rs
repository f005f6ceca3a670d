//! λ-closures, and the automaton without λ-moves.

use rijk_automata::{LambdaNfa, Nfa, Result, StateId};
use rijk_formats::figures::Grid;
use rijk_lambda::LambdaForm;

use super::figures::{
    MAX_STEPS, Narrator, counted, mark, name, note_cut, section, set, showing, step, table,
};
use super::growth::{Built, grow};
use crate::document::{Figure, Section};

/// The first states, each with its closure.
fn first_closures(nfa: &LambdaNfa) -> Vec<(StateId, Vec<StateId>)> {
    nfa.states().take(MAX_STEPS).map(|state| (state, nfa.closure(&[state]))).collect()
}

impl Narrator<'_> {
    pub(crate) fn closures(&self, nfa: &LambdaNfa) -> Result<Section> {
        let lambda = self.lambda;
        let closures = first_closures(nfa);
        let mut grid = Grid::new(["q", "⟨q⟩"]);
        grid.rows.extend(closures.iter().map(|(state, closure)| vec![name(nfa, *state), set(nfa, closure)]));
        let mut figures: Vec<Figure> = self.picture_of(nfa)?.into_iter().collect();
        let table_at = figures.len();
        figures.extend(table(grid, nfa.state_count()));
        let introduction =
            format!("The closure ⟨q⟩ is q and every state that {lambda}-moves alone lead to from q.");
        let moves = nfa.states().map(|state| nfa.lambda_moves(state).len()).sum();
        let title = format!("{lambda}-closures");
        let mut section = section(&title, introduction, figures).at_stage(
            "closures",
            &title,
            counted(moves, &format!("{lambda}-move")),
        );
        // In text the table says it all; a page can light each closure up.
        for (state, closure) in closures.iter().filter(|_| self.draws && self.is_seen) {
            step(&mut section, format!("⟨{}⟩ = {}", name(nfa, *state), set(nfa, closure)), closure);
            mark(&mut section, table_at, &[*state]);
            let built =
                |row| if row <= state.index() { Built::Whole } else { Built::Bare { may_be_final: true } };
            grow(&mut section, table_at..table_at + 1, built);
        }
        self.conclude(&mut section, "Each state has its closure.".to_owned());
        Ok(section)
    }

    /// The section, and the automaton without λ-moves.
    pub(crate) fn lambda(&self, nfa: &LambdaNfa, form: LambdaForm) -> Result<(Section, LambdaNfa)> {
        let lambda = self.lambda;
        let title = format!("{}-elimination", self.lambda);
        let (section, free) = if !nfa.has_lambda_moves() {
            (self.idle(&title, format!("There is no {lambda}-move to eliminate."), nfa)?, nfa.clone())
        } else if form == LambdaForm::RowMerging {
            self.merges(nfa, &title).map(|(section, free)| (section, free.into()))?
        } else {
            self.new_rows(nfa, form, &title).map(|(section, free)| (section, free.into()))?
        };
        let size = counted(free.state_count(), "state");
        Ok((section.at_stage("lambda", &format!("{lambda}-free NFA"), size), free))
    }

    fn new_rows(&self, nfa: &LambdaNfa, form: LambdaForm, title: &str) -> Result<(Section, Nfa)> {
        let rule =
            if form == LambdaForm::ClosureBefore { "move(⟨q⟩, a)" } else { "⟨move(⟨q⟩, a)⟩" };
        let free = rijk_lambda::remove_lambda(nfa, form, self.limits)?;
        let introduction = format!("The new δ(q, a) is {rule}, and q is final if ⟨q⟩ has a final state.");
        let mut section = section(title, introduction, self.figures(&free)?);
        let own = 0..section.figures.len();
        let source = if self.is_page { self.add_source(&mut section, nfa)? } else { None };
        let changed = first_closures(nfa).into_iter().filter(|(_, closure)| closure.len() > 1);
        for (state, closure) in changed.filter(|_| self.is_seen) {
            let finality =
                if free.is_final(state) && !nfa.is_final(state) { ", and becomes final" } else { "" };
            step(
                &mut section,
                format!("{} gets the moves of {}{finality}.", name(nfa, state), set(nfa, &closure)),
                &[state],
            );
            source.into_iter().for_each(|source| mark(&mut section, source, &closure));
            grow(&mut section, own.clone(), |other| match StateId::new(other) {
                other if other <= state || nfa.lambda_moves(other).is_empty() => Built::Whole,
                other => Built::Bare { may_be_final: nfa.is_final(other) },
            });
        }
        note_cut(&mut section, nfa.state_count());
        self.conclude(
            &mut section,
            format!("No {}-move is left, and the language is the same.", self.lambda),
        );
        Ok((section, free))
    }

    fn merges(&self, nfa: &LambdaNfa, title: &str) -> Result<(Section, Nfa)> {
        let mut merges = Vec::new();
        let mut count = 0;
        let free = rijk_lambda::merge_rows(nfa, self.limits, |into, from, current| {
            count += 1;
            merges.extend((count <= MAX_STEPS).then(|| (into, from, current())));
        })?;
        let introduction = format!(
            "For each {}-move from p to q, q's row and finality are merged into p's, until none is left.",
            self.lambda
        );
        let mut section = section(title, introduction, Vec::new());
        for (into, from, current) in merges {
            let text = format!("The row of {} is merged into that of {}.", name(nfa, from), name(nfa, into));
            section.steps.push(showing(text, self.table_of(&current)?, &[into, from]));
        }
        note_cut(&mut section, count);
        section.steps.push(showing("The result.".to_owned(), self.figures(&free)?, &[]));
        Ok((section, free))
    }
}
