//! From the expression to Thompson's automaton.

use rijk_automata::{Result, StateId};
use rijk_parse::terms::Term;
use rijk_parse::{Regex, SourceMap};
use rijk_thompson::{Fragment, Shape};

use super::figures::{MAX_STEPS, Narrator, counted, name, note_cut, section, step};
use super::growth::{Built, grow};
use crate::document::Section;

/// A longer pattern would push the figures out of sight.
const MAX_PATTERN_BYTES: usize = 600;

impl Narrator<'_> {
    /// `written` is the regex's text with its source map, if it has one.
    pub(crate) fn thompson(&self, regex: &Regex, written: Option<(&str, &SourceMap)>) -> Result<Section> {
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
        let mut section = section("Thompson's construction", introduction, self.figures(&nfa)?).at_stage(
            "thompson",
            "Thompson",
            counted(nfa.state_count(), "state"),
        );
        if !is_plain || !self.is_seen {
            return Ok(section);
        }
        let written = written.filter(|(text, _)| text.len() <= MAX_PATTERN_BYTES);
        section.pattern = written.map(|(text, _)| text.to_owned());
        let mut built = vec![Built::Not; nfa.state_count()];
        for Fragment { term, start, end, inner, .. } in finished {
            let part = self.part(regex, term)?;
            let from = name(&nfa, start);
            let to = name(&nfa, end);
            let lambda = self.lambda;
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
            let states: Vec<StateId> =
                inner.clone().take(1000).map(StateId::new).chain([start, end]).collect();
            step(&mut section, format!("{part}, from {from} to {to}: {how}."), &states);
            // All moves of a state are added at once, by the first fragment that does not end in it.
            built[inner].fill(Built::Whole);
            built[start] = Built::Whole;
            built[end] = Built::Bare { may_be_final: true };
            grow(&mut section, 0..usize::MAX, |state| built[state]);
            if let (Some(step), Some((_, map))) = (section.steps.last_mut(), written) {
                step.span = map.span(term);
            }
        }
        note_cut(&mut section, count);
        self.conclude(
            &mut section,
            format!("Thompson's automaton has {}.", counted(nfa.state_count(), "state")),
        );
        Ok(section)
    }
}
