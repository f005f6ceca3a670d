//! From the inputs back to a pattern.

use rijk::{Input, Result, Rewrite, Rewritten, Syntax};

use crate::task::Task;

impl Task {
    /// A pattern for the words that all inputs have. What its user should know joins the warnings.
    pub fn rewrite(&mut self, rewrite: Rewrite, inputs: &[Input]) -> Result<Rewritten> {
        let result = rewrite.run_intersection(inputs, &self.limits)?;
        self.warnings.extend_from_slice(&result.diagnostics);
        Ok(result)
    }
}

/// Whether the engine itself has lookaround, whatever rijk reads in its syntax.
pub fn has_lookaround(syntax: Syntax) -> bool {
    syntax.has_lookaround()
}
