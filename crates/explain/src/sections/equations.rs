//! The equations of an automaton, as they are solved.

use rijk_automata::{LambdaNfa, Result, StateId};
use rijk_eliminate::Equations;
use rijk_formats::figures::Grid;
use rijk_parse::terms::{Term, TermId};

use super::backwards::MAX_ELIMINATED;
use super::figures::{Narrator, counted, cut, marking, section, showing, step, table, too_many};
use crate::document::Section;

impl Narrator<'_> {
    pub(crate) fn arden(&self, nfa: &LambdaNfa) -> Result<Section> {
        let (union, notation) = self.notation();
        let introduction = format!(
            "X(q) is the words that are accepted from q. By Arden's lemma, the least solution of X = A X {union} B is A* B. \
             Coefficients are shown simplified. {notation}"
        );
        let mut section = section("Equations and Arden's lemma", introduction, Vec::new()).at_stage(
            "arden",
            "Arden",
            counted(nfa.state_count(), "equation"),
        );
        if !self.is_seen {
            return Ok(section);
        } else if nfa.state_count() > MAX_ELIMINATED {
            section.figures.push(too_many(nfa, MAX_ELIMINATED));
            return Ok(section);
        }
        let source = if self.is_page { self.add_source(&mut section, nfa)? } else { None };
        let mut show = |text: String, equations: &Equations, marked: &[StateId]| {
            let mut unknowns = equations.unknowns();
            unknowns.sort_unstable();
            let mut grid = Grid::new(["unknown", "equals"]);
            for &unknown in &unknowns {
                grid.rows.push(vec![variable(equations, unknown), self.right_side(equations, unknown)?]);
            }
            let mut shown = showing(text, table(grid, 0), &[]);
            shown.views.extend(source.map(|_| marking(marked)));
            section.steps.push(shown);
            Result::Ok(())
        };
        let mut equations = Equations::new(nfa);
        show(
            format!("Each move is a summand, and a final state has {} as one.", self.lambda),
            &equations,
            &[],
        )?;
        let order = equations.unknowns();
        for (index, &unknown) in order.iter().enumerate() {
            let name = variable(&equations, unknown);
            let mut text = match equations.apply_lemma(unknown) {
                true => format!("By the lemma, {name} = {}.", self.right_side(&equations, unknown)?),
                false => format!("{name} is not on its own right side, so it is solved."),
            };
            text += if index + 1 < order.len() { " That takes its place in the others." } else { "" };
            equations.substitute(unknown, self.limits)?;
            show(text, &equations, &[unknown])?;
        }
        step(&mut section, format!("The regex is {}", self.result(&equations.finish(self.limits)?)?), &[]);
        Ok(section)
    }

    fn right_side(&self, equations: &Equations, unknown: StateId) -> Result<String> {
        let mut summands = Vec::new();
        for (coefficient, other) in equations.right_side(unknown) {
            let simple = rijk_simplify::simplify(&coefficient, self.syntax, &self.limits.unobserved())?;
            let text = self.written(&simple)?;
            let is_sum = text.contains(self.notation().0)
                && !matches!(simple.terms()[simple.root()], Term::Concat(_) | Term::Repeat { max: None, .. });
            summands.push(match other.map(|other| variable(equations, other)) {
                None => text,
                Some(other) if simple.root() == TermId::LAMBDA => other,
                Some(other) if is_sum => format!("({text}) {other}"),
                Some(other) => format!("{text} {other}"),
            });
        }
        Ok(if summands.is_empty() {
            "∅".to_owned()
        } else {
            summands.join(&format!(" {} ", self.notation().0))
        })
    }
}

fn variable(equations: &Equations, unknown: StateId) -> String {
    format!("X({})", cut(equations.name(unknown)))
}
