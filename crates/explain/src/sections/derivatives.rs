//! The two constructions whose states are expressions.

use rijk_automata::{Dfa, LambdaNfa, Result};
use rijk_derivatives::Derivatives;
use rijk_parse::Regex;

use super::discovery::{Discovery, with_short_names};
use super::figures::{Narrator, counted, is_partial, section};
use crate::document::Section;

impl Narrator<'_> {
    pub(crate) fn antimirov(&self, regex: &Regex) -> Result<(Section, LambdaNfa)> {
        let (union, _) = self.notation();
        let rules = format!(
            "A state is an expression, and accepts if that has {0}. It reads a to each of its partial derivatives ∂, which \
             say what may be left after an a: ∂(a) is {0}; ∂(r{union}s) has those of r and of s; ∂(r*) has t r* for each t of ∂(r); \
             ∂(rs) has t s for each t of ∂(r), and those of s if r has {0}.",
            self.lambda
        );
        let derivatives = Derivatives::partial(regex, self.limits)?;
        let nfa = derivatives.automaton();
        let mut section =
            self.derivations(section("Partial derivatives", rules, Vec::new()), &derivatives, nfa)?;
        let size = counted(nfa.state_count(), "state");
        self.conclude(&mut section, format!("No new expression turns up. The NFA has {size}."));
        Ok((section.at_stage("antimirov", "Antimirov", size), nfa.clone()))
    }

    pub(crate) fn brzozowski(&self, regex: &Regex) -> Result<(Section, Dfa)> {
        let (union, _) = self.notation();
        let extended =
            if regex.is_extended() { " ∂(r∩s) = ∂(r)∩∂(s); ∂(¬r) = ¬∂(r);" } else { "" };
        let rules = format!(
            "A state is an expression, and accepts if that has {0}. It reads a to its derivative ∂, which says what may be \
             left after an a: ∂(a) = {0}; ∂(r{union}s) = ∂(r){union}∂(s);{extended} ∂(r*) = ∂(r) r*; ∂(rs) = ∂(r) s, and ∂(s) too if r has {0}. \
             The order and the repetition of alternatives do not count.",
            self.lambda
        );
        let derivatives = Derivatives::whole(regex, self.limits)?;
        let dfa = with_short_names(derivatives.automaton());
        let mut section = self.derivations(section("Derivatives", rules, Vec::new()), &derivatives, &dfa)?;
        let size = counted(dfa.state_count(), "state");
        let remark = if self.is_page && is_partial(&dfa) {
            " The derivative ∅ is left out, with the moves to it."
        } else {
            ""
        };
        self.conclude(&mut section, format!("No new expression turns up. The DFA has {size}.{remark}"));
        Ok((section.at_stage("brzozowski", "Derivatives", size), dfa))
    }

    fn derivations(
        &self,
        mut section: Section,
        derivatives: &Derivatives,
        automaton: &LambdaNfa,
    ) -> Result<Section> {
        if self.is_seen {
            let meaning = &|state| self.written(&derivatives.regex(state));
            let discovery = Discovery { automaton, heading: "expression", meaning };
            section.figures = discovery.figures(self)?;
            let own = section.figures.len();
            discovery.tell(self, &mut section, own, |_, _| {})?;
        }
        Ok(section)
    }
}
