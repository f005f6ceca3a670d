//! A file with a pattern on each line.

use std::path::Path;

use rijk::{Result, Syntax};

use crate::loader::{open, read_text};
use crate::session::Session;
use crate::source::{Opening, Reading, Source};

pub struct PatternList {
    /// The file's name in messages.
    pub name: String,
    /// Each with its line.
    pub patterns: Vec<(usize, Source)>,
}

impl PatternList {
    pub fn read(path: &Path, reading: &Reading, session: &Session) -> Result<PatternList> {
        let name = Source::File(path.to_owned(), Opening::default()).name();
        let text = read_text(&name, open(path, &session.limits)?, &session.limits, session)?;
        let mut patterns = Vec::new();
        for (line, text) in (1..).zip(text.lines()).filter(|(_, text)| !text.is_empty()) {
            if let Some(doubt) =
                doubt(text).filter(|_| !reading.literal && reading.syntax != Some(Syntax::Textbook))
            {
                session.warn(format_args!("{name}:{line}: {doubt}"));
            }
            patterns.push((line, Source::Pattern { text: text.to_owned(), reading: reading.clone() }));
        }
        Ok(PatternList { name, patterns })
    }
}

/// A warning about a line that may not be meant as it stands.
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
