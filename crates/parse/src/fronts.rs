//! What the fronts call until they share one layer of jobs.

use rijk_automata::{Diagnostic, LambdaNfa, Limits, Result};

use crate::{Pattern, Regex, Syntax};

#[doc(hidden)]
impl<'a> Pattern<'a> {
    pub fn parts(self) -> (&'a str, Syntax, bool) {
        (self.text, self.named_syntax.unwrap_or_default(), self.search)
    }

    pub fn parse_with_remarks(self, limits: &Limits) -> Result<(Regex, Vec<Diagnostic>)> {
        self.read(None, limits).map(|reading| (reading.regex, reading.remarks))
    }

    pub fn warnings_of(&self, automaton: &LambdaNfa, _: Vec<Diagnostic>) -> Vec<String> {
        self.warnings(automaton)
    }

    pub fn warnings_given(&self, is_empty: impl FnOnce() -> bool) -> Vec<String> {
        let remarks = self.parse_with_remarks(&Limits::default()).map(|(_, remarks)| remarks);
        self.warnings_after(remarks.unwrap_or_default(), is_empty)
    }

    pub fn warnings_after(&self, remarks: Vec<Diagnostic>, is_empty: impl FnOnce() -> bool) -> Vec<String> {
        self.diagnostics(remarks, is_empty).iter().map(Diagnostic::to_string).collect()
    }
}
