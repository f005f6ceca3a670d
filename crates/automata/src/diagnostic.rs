//! An error or a warning as data: a kind, a place and remedies. Words come last, and each front has its own for a remedy.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::message::Message;
use crate::remedy::Remedy;

/// What a warning is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A pattern looks like another notation, or like a source literal.
    Notation,
    /// An engine or a language reads a part of a pattern otherwise than its author may think.
    Surprise,
    /// A pattern matches nothing at all.
    Empty,
    /// An engine does something here that rijk does not model.
    Unmodelled,
    /// A file was read in a way that its author may not have meant.
    File,
    /// Whoever uses a result should know this.
    Result,
    /// An argument or a request may not be what was meant.
    Usage,
}

impl WarningKind {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            WarningKind::Notation => "notation",
            WarningKind::Surprise => "surprise",
            WarningKind::Empty => "empty",
            WarningKind::Unmodelled => "unmodelled",
            WarningKind::File => "file",
            WarningKind::Result => "result",
            WarningKind::Usage => "usage",
        }
    }
}

/// A warning, or [what an error says](crate::Error::diagnostic).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub(crate) kind: &'static str,
    pub(crate) input: Option<usize>,
    pub(crate) file: Option<String>,
    pub(crate) line: Option<usize>,
    /// Shared, since one long pattern may get many warnings.
    pub(crate) pattern: Option<Arc<str>>,
    pub(crate) span: Option<Range<usize>>,
    pub(crate) cause: Message,
    /// The text around the span with carets below it, for an error.
    pub(crate) excerpt: String,
    /// A last line, after the excerpt.
    pub(crate) advice: Option<Message>,
    /// The limit that would let the work go on.
    pub(crate) limit: Option<Remedy>,
}

impl Diagnostic {
    pub(crate) fn new(kind: &'static str, cause: Message) -> Diagnostic {
        Diagnostic {
            kind,
            input: None,
            file: None,
            line: None,
            pattern: None,
            span: None,
            cause: cause.shortened(),
            excerpt: String::new(),
            advice: None,
            limit: None,
        }
    }

    /// A warning with no place.
    pub fn warning(kind: WarningKind, cause: impl Into<Message>) -> Diagnostic {
        Diagnostic::new(kind.name(), cause.into())
    }

    /// The [name of a warning's kind](WarningKind::name), or of [an error's](crate::ErrorKind::name).
    pub fn kind(&self) -> &'static str {
        self.kind
    }

    /// Which input of a call is at fault, counted from 0.
    pub fn input(&self) -> Option<usize> {
        self.input
    }

    /// The name of the file that is at fault.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line of that file, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The text that its span and its edits are in, if someone has [said which](Self::of_pattern).
    pub fn pattern(&self) -> Option<&str> {
        self.pattern.as_deref()
    }

    /// The bytes of the pattern that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    /// Each change that would mend the input, or let the work go on.
    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.cause.remedies().chain(self.advice.iter().flat_map(Message::remedies)).chain(&self.limit)
    }

    /// What it says on one line, for a front that marks the span itself and has no limit to raise.
    pub fn summary(&self) -> Message {
        let place = self.excerpt.lines().next().unwrap_or_default();
        let start = Message::from(self.origin()).then(self.cause.clone()).then(place);
        self.advice.iter().fold(start, |start, advice| start.then("; ").then(advice.clone()))
    }

    /// All that it says, with each remedy as `show` words it.
    pub fn render(&self, show: impl Fn(&Remedy) -> String) -> String {
        let raise = self.limit.as_ref().map(|limit| format!("; raise the limit with {}", show(limit)));
        self.text(&raise.unwrap_or_default(), show)
    }

    fn text(&self, after_first_line: &str, show: impl Fn(&Remedy) -> String) -> String {
        let mut text = self.origin() + &self.cause.render(&show) + &self.excerpt;
        text.insert_str(text.find('\n').unwrap_or(text.len()), after_first_line);
        text.extend(self.advice.iter().map(|advice| format!("\n{}", advice.render(&show))));
        text
    }

    fn origin(&self) -> String {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}, line {line}: "),
            (Some(file), None) => format!("{file}: "),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        }
    }

    /// What it says, with no place and no advice.
    pub fn cause(&self) -> &Message {
        &self.cause
    }

    /// The same, about these bytes of a pattern.
    #[must_use]
    pub fn at(self, span: Range<usize>) -> Diagnostic {
        Diagnostic { span: Some(span), ..self }
    }

    /// The same, about this line unless it has one.
    #[must_use]
    pub fn at_line(self, line: usize) -> Diagnostic {
        Diagnostic { line: self.line.or(Some(line)), ..self }
    }

    /// The same, about this file unless it has one.
    #[must_use]
    pub fn in_file(self, file: &str) -> Diagnostic {
        Diagnostic { file: self.file.or_else(|| Some(file.to_owned())), ..self }
    }

    /// The same, about this input unless it has one.
    #[must_use]
    pub fn of_input(self, input: usize) -> Diagnostic {
        Diagnostic { input: self.input.or(Some(input)), ..self }
    }

    /// The same, about this pattern unless it has one.
    #[must_use]
    pub fn of_pattern(self, pattern: impl Into<Arc<str>>) -> Diagnostic {
        Diagnostic { pattern: self.pattern.or_else(|| Some(pattern.into())), ..self }
    }

    /// The same, with `words` before its cause.
    #[must_use]
    pub fn after(self, words: &str) -> Diagnostic {
        Diagnostic { cause: Message::from(words).then(self.cause), ..self }
    }

    /// The same, with `words` after its cause.
    #[must_use]
    pub fn before(self, words: &str) -> Diagnostic {
        Diagnostic { cause: self.cause.then(words), ..self }
    }

    /// The same with no edit among its remedies, for a text that is quoted in another.
    #[must_use]
    pub fn without_edits(self) -> Diagnostic {
        let advice = self.advice.map(Message::without_edits);
        Diagnostic { cause: self.cause.without_edits(), advice, ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text("", Remedy::to_string))
    }
}
