//! The warnings of a run or of a request, on their way to standard error and into JSON.

use std::collections::HashSet;
use std::fmt;
use std::ops::Range;

use rijk::Diagnostic;
use serde_json::Value;

use crate::show;

/// A line of a list of patterns. It shows as the start of a message, in the way that editors follow.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub file: &'a str,
    pub line: usize,
}

impl Place<'_> {
    /// Adds it to a diagnostic in JSON.
    pub fn mark(self, diagnostic: &mut Value) {
        diagnostic["file"] = self.file.into();
        diagnostic["line"] = self.line.into();
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: ", self.file, self.line)
    }
}

/// An input that is read several times is warned about once. Two inputs with the same fault share a message, and
/// each has its diagnostic.
#[derive(Default)]
pub struct Warnings {
    seen_messages: HashSet<String>,
    seen_diagnostics: HashSet<(String, Option<usize>, Option<Range<usize>>)>,
    /// Those that are in no reply yet.
    messages: Vec<String>,
    diagnostics: Vec<Value>,
}

impl Warnings {
    /// Keeps a warning, and gives its message if that is new.
    pub fn add(&mut self, warning: &Diagnostic, place: Option<Place>) -> Option<&str> {
        let message = place.map(|place| place.to_string()).unwrap_or_default() + &warning.render(show::flags);
        if self.seen_diagnostics.insert((message.clone(), warning.input(), warning.span())) {
            let mut diagnostic = show::diagnostic_json(warning, &message);
            place.into_iter().for_each(|place| place.mark(&mut diagnostic));
            self.diagnostics.push(diagnostic);
        }
        if !self.seen_messages.insert(message.clone()) {
            return None;
        }
        self.messages.push(message);
        self.messages.last().map(String::as_str)
    }

    /// Moves those since the last reply into this one, which is an object.
    pub fn move_into(&mut self, reply: &mut Value) {
        if !self.messages.is_empty() {
            reply["warnings"] = std::mem::take(&mut self.messages).into();
        }
        if !self.diagnostics.is_empty() {
            reply["diagnostics"] = std::mem::take(&mut self.diagnostics).into();
        }
    }
}
