//! A file with a pattern on each line.

use std::path::Path;

use rijk::{Diagnostic, Result, Syntax, WarningKind};

use crate::files::{in_file, open, read_text};
use crate::foreign_rules;
use crate::session::Session;
use crate::source::{Opening, Reading, Source};
use crate::warnings::Place;

/// What a line takes besides its text: its place in the list, and the least allocations for its pattern and its name.
pub const RULE_BYTES: usize = size_of::<Rule>() + 64;

pub struct PatternList {
    /// The file's name in messages.
    pub name: String,
    pub patterns: Vec<Rule>,
}

/// One line of a list.
pub struct Rule {
    pub line: usize,
    pub name: Option<String>,
    pub source: Source,
}

impl PatternList {
    pub fn read(path: &Path, reading: &Reading, session: &Session) -> Result<PatternList> {
        let (name, text) = PatternList::text(path, session)?;
        foreign_rules::refuse(&name, &text)?;
        let lines = (1..).zip(text.lines()).filter(|(_, text)| !text.is_empty());
        let patterns = lines.map(|(line, text)| Rule::new(&name, line, text, reading, session)).collect();
        Ok(PatternList { name, patterns })
    }

    /// The file's name in messages, and its text.
    pub fn text(path: &Path, session: &Session) -> Result<(String, String)> {
        let name = Source::File(path.to_owned(), Opening::default()).name();
        let text = read_text(&name, open(path, &session.limits)?, &session.limits, session)?;
        let rules = text.lines().filter(|line| !line.is_empty()).count();
        // The text is held whole, and again in the rules.
        let bytes = 2 * text.len() + RULE_BYTES * rules;
        session.limits.check("reading", bytes).map_err(|error| in_file(&name, error))?;
        Ok((name, text))
    }
}

impl Rule {
    pub fn new(file: &str, line: usize, text: &str, reading: &Reading, session: &Session) -> Rule {
        warn_of_line(text, reading, Place { file, line }, session);
        Rule { line, name: None, source: Source::Pattern { text: text.to_owned(), reading: reading.clone() } }
    }

    /// Its name, or else its line.
    pub fn label(&self) -> String {
        self.name.clone().unwrap_or_else(|| self.line.to_string())
    }
}

/// Warns of a line that may not be meant as it stands.
pub fn warn_of_line(text: &str, reading: &Reading, place: Place, session: &Session) {
    if let Some(doubt) = doubt(text).filter(|_| !reading.literal && reading.syntax != Some(Syntax::Textbook))
    {
        session.report(&Diagnostic::warning(WarningKind::File, doubt), Some(place));
    }
}

fn doubt(line: &str) -> Option<&'static str> {
    let after_mark = line
        .strip_prefix('#')
        .or_else(|| line.strip_prefix("//"))
        .map(|rest| rest.trim_start_matches(['#', '/']));
    if after_mark.is_some_and(|rest| {
        rest.starts_with(' ') || rest.len() > 3 && rest.chars().all(|c| c.is_alphabetic() || c == ' ')
    }) {
        Some("this line looks like a comment, but is read as a rule; remove it, or write [#] or [/]")
    } else if line.starts_with([' ', '\t']) || line.ends_with([' ', '\t']) && !line.ends_with("\\ ") {
        Some("the blanks at the ends of this line are part of its rule; remove them, or write [ ]")
    } else {
        None
    }
}
