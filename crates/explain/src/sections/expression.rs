//! From the expression to Thompson's automaton, and on to one without λ-moves.

use crate::document::{Figure, Section};
use rijk_automata::{LambdaNfa, Result, StateId};
use rijk_formats::figures::Grid;
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId};
use rijk_thompson::{Fragment, Shape};

use super::figures::{MAX_ROWS, MAX_STEPS, Narrator, name, note_cut, section, set, showing, step, table};
use rijk_lambda::LambdaForm;

impl Narrator<'_> {
    fn part(&self, regex: &Regex, term: TermId) -> Result<String> {
        self.written(&Regex::extract(regex.terms(), term, regex.alphabet()))
    }

    pub(crate) fn tree(&self, regex: &Regex) -> Section {
        let (mut lines, mut stack) = (Vec::new(), vec![(regex.root(), String::new(), "")]);
        while lines.len() < MAX_ROWS
            && let Some((id, indent, branch)) = stack.pop()
        {
            let term = &regex.terms()[id];
            let operator = operator_name(term);
            let children = if operator.is_some() { term.children() } else { &[] };
            lines.push(format!(
                "{indent}{branch}{}",
                operator.unwrap_or_else(|| self.part(regex, id).unwrap_or_default())
            ));
            let indent = indent
                + match branch {
                    "├─ " => "│  ",
                    "└─ " => "   ",
                    _ => "",
                };
            let branches = std::iter::once("└─ ").chain(std::iter::repeat("├─ "));
            stack.extend(
                children.iter().rev().zip(branches).map(|(&child, branch)| (child, indent.clone(), branch)),
            );
        }
        let note =
            (!stack.is_empty()).then(|| Figure::Note(format!("The tree is cut after {MAX_ROWS} nodes.")));
        let figures = [Figure::Lines(lines.join("\n"))].into_iter().chain(note).collect();
        section("The expression", "Repetition binds tightest, then concatenation, then union.", figures)
    }

    pub(crate) fn thompson(&self, regex: &Regex) -> Result<Section> {
        // The stage reports a parent before its children, but a reader builds the children first.
        let (mut open, mut finished, mut count): (Vec<(Fragment, u32)>, _, _) = (Vec::new(), Vec::new(), 0);
        let guarded = rijk_thompson::guarded_observed(regex, Shape::Textbook, self.limits, |fragment| {
            count += 1;
            let parts = match regex.terms()[fragment.term] {
                Term::Repeat { min, max, .. } => max.unwrap_or(min.max(1)),
                Term::Concat(ref parts) | Term::Union(ref parts) => parts.len() as u32,
                _ => 0,
            };
            open.push((fragment, parts));
            while finished.len() < MAX_STEPS
                && let Some((fragment, _)) = open.pop_if(|(_, waiting)| *waiting == 0)
            {
                finished.push(fragment);
                open.last_mut().into_iter().for_each(|(_, waiting)| *waiting -= 1);
            }
        })?;
        let is_plain = !guarded.has_assertions() && guarded.graph().classes().alphabet() == regex.alphabet();
        let nfa = rijk_lookaround::resolve(guarded, &self.limits.unobserved())?;
        let introduction = match is_plain {
            true => {
                "Each part of the expression becomes a fragment with one way in and one way out, made from the fragments of its own parts."
            }
            false => {
                "This pattern looks at more than one character at a time, so each state of Thompson's automaton is paired with what it must know of the text around it."
            }
        };
        let mut section = section("Thompson's construction", introduction, self.figures(&nfa)?);
        for Fragment { term, start, end, inner, .. } in finished.into_iter().filter(|_| is_plain) {
            let (part, from, to, lambda) =
                (self.part(regex, term)?, name(&nfa, start), name(&nfa, end), self.lambda);
            let how = match regex.terms()[term] {
                Term::Nothing => "no move".to_owned(),
                Term::Symbol(_) | Term::Class(_) => "one move".to_owned(),
                Term::Concat(_) => "each fragment ends where the next begins".to_owned(),
                Term::Union(_) => format!("{lambda}-moves lead into each alternative and out of it"),
                Term::Repeat { min: 0, max: None, .. } => {
                    format!("{lambda}-moves lead through the body, back to its start, and past it")
                }
                Term::Repeat { max: None, .. } => {
                    format!("a {lambda}-move leads back to the start of the last copy")
                }
                Term::Repeat { min, max: Some(max), .. } if min < max => {
                    format!("a {lambda}-move can skip each optional copy")
                }
                Term::Repeat { max: Some(1..), .. } => "copies in a row".to_owned(),
                _ => format!("one {lambda}-move"),
            };
            let states: Vec<StateId> = inner.take(1000).map(StateId::new).chain([start, end]).collect();
            step(&mut section, format!("{part}, from {from} to {to}: {how}."), &states);
        }
        note_cut(&mut section, if is_plain { count } else { 0 });
        Ok(section)
    }

    pub(crate) fn lambda(&self, nfa: &LambdaNfa, form: LambdaForm) -> Result<Vec<Section>> {
        let (lambda, title) = (self.lambda, format!("{}-elimination", self.lambda));
        if !nfa.has_lambda_moves() {
            return Ok(vec![section(&title, format!("There is no {lambda}-move to eliminate."), Vec::new())]);
        }
        let closures: Vec<(StateId, Vec<StateId>)> =
            nfa.states().take(MAX_STEPS).map(|state| (state, nfa.closure(&[state]))).collect();
        let mut grid = Grid::new(["q", "⟨q⟩"]);
        grid.rows.extend(closures.iter().map(|(state, closure)| vec![name(nfa, *state), set(nfa, closure)]));
        let mut figures: Vec<Figure> = self.picture_of(nfa)?.into_iter().collect();
        figures.extend(table(grid, nfa.state_count()));
        let introduction =
            format!("The closure ⟨q⟩ is q and every state that {lambda}-moves alone lead to from q.");
        let mut first = section(&format!("{lambda}-closures"), introduction, figures);
        // In text the table says it all; a page can light each closure up.
        for (state, closure) in closures.iter().filter(|_| self.draws) {
            step(&mut first, format!("⟨{}⟩ = {}", name(nfa, *state), set(nfa, closure)), &[*state]);
            if let (Some(Figure::Picture(_)), Some(last)) = (first.figures.first(), first.steps.last_mut()) {
                last.marks[0] = super::figures::indices(closure);
            }
        }
        let second = if form == LambdaForm::RowMerging {
            self.merges(nfa, &title)?
        } else {
            self.new_rows(nfa, form, &title, &closures)?
        };
        Ok(vec![first, second])
    }

    fn new_rows(
        &self,
        nfa: &LambdaNfa,
        form: LambdaForm,
        title: &str,
        closures: &[(StateId, Vec<StateId>)],
    ) -> Result<Section> {
        let rule =
            if form == LambdaForm::ClosureBefore { "move(⟨q⟩, a)" } else { "⟨move(⟨q⟩, a)⟩" };
        let free = rijk_lambda::remove_lambda(nfa, form, self.limits)?;
        let introduction = format!("The new δ(q, a) is {rule}, and q is final if ⟨q⟩ has a final state.");
        let mut section = section(title, introduction, self.figures(&free)?);
        let changed: Vec<_> = closures.iter().filter(|(_, closure)| closure.len() > 1).collect();
        for (state, closure) in changed {
            let finality =
                if free.is_final(*state) && !nfa.is_final(*state) { ", and becomes final" } else { "" };
            step(
                &mut section,
                format!("{} gets the moves of {}{finality}.", name(nfa, *state), set(nfa, closure)),
                &[*state],
            );
        }
        note_cut(&mut section, nfa.state_count());
        Ok(section)
    }

    fn merges(&self, nfa: &LambdaNfa, title: &str) -> Result<Section> {
        let (mut merges, mut count) = (Vec::new(), 0);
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
        Ok(section)
    }
}

fn operator_name(term: &Term) -> Option<String> {
    Some(match *term {
        Term::Concat(_) => "concatenation".to_owned(),
        Term::Union(_) => "union".to_owned(),
        Term::Repeat { min: 0, max: None, .. } => "star".to_owned(),
        Term::Repeat { min: 0, max: Some(1), .. } => "optional".to_owned(),
        Term::Repeat { min, max: None, .. } => format!("{min} or more times"),
        Term::Repeat { min, max: Some(max), .. } if min == max => format!("{min} times"),
        Term::Repeat { min, max: Some(max), .. } => format!("{min} to {max} times"),
        Term::Look { towards, negated, .. } => {
            let way = if towards == rijk_parse::terms::Side::Start { "preceded" } else { "followed" };
            format!("{}{way} by", if negated { "not " } else { "" })
        }
        _ => return None,
    })
}
