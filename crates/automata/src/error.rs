use std::fmt;
use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::message::Message;
use crate::remedy::Setting;

/// The result of anything in rijk that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, in the terms that a caller would branch on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A pattern is malformed.
    Syntax,
    /// The input is well formed, but cannot be handled exactly.
    Unsupported,
    /// A file or an argument is wrong.
    Input,
    /// The work was stopped at a limit.
    Limit(Limit),
}

/// The limit that stopped the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::max_states`](crate::Limits::max_states).
    States,
    /// [`Limits::max_memory`](crate::Limits::max_memory).
    Memory,
    /// [`Limits::timeout`](crate::Limits::timeout).
    Time,
    /// [`Limits::cancel_on`](crate::Limits::cancel_on).
    Cancelled,
    /// A built-in bound on size or nesting, which no option raises.
    Fixed,
}

impl ErrorKind {
    /// Its name in JSON: `syntax`, `unsupported`, `input` or `limit`.
    pub fn name(self) -> &'static str {
        match self {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Unsupported => "unsupported",
            ErrorKind::Input => "input",
            ErrorKind::Limit(_) => "limit",
        }
    }
}

/// An error that names its cause and, where there is one, its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    /// Its kind is the name of the one above.
    said: Diagnostic,
}

impl Error {
    /// An error of the given kind, with no place.
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Error {
        Error::saying(kind, cause.into())
    }

    /// The same, with a cause that may have remedies.
    pub fn saying(kind: ErrorKind, cause: impl Into<Message>) -> Error {
        let limit = match kind {
            ErrorKind::Limit(Limit::States) => Some(Setting::MaxStates.into()),
            ErrorKind::Limit(Limit::Memory) => Some(Setting::MaxMemory.into()),
            ErrorKind::Limit(Limit::Time) => Some(Setting::Timeout.into()),
            _ => None,
        };
        let said = Diagnostic { limit, ..Diagnostic::new(kind.name(), cause.into()) };
        Error(Box::new(Details { kind, said }))
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line of the file that is at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.said.line
    }

    /// The bytes of the pattern that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.said.span()
    }

    /// Its place, its remedies and its words.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.said
    }

    /// The same error, with its diagnostic changed, as by [`Diagnostic::in_file`].
    #[must_use]
    pub fn map(self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Error {
        let Details { kind, said } = *self.0;
        Error(Box::new(Details { kind, said: Diagnostic { kind: kind.name(), ..change(said) } }))
    }
}

#[doc(hidden)]
impl Error {
    pub fn input(cause: impl Into<Message>) -> Error {
        Error::saying(ErrorKind::Input, cause)
    }

    pub fn unsupported(cause: impl Into<Message>) -> Error {
        Error::saying(ErrorKind::Unsupported, cause)
    }

    pub fn too_large(cause: impl Into<Message>) -> Error {
        Error::saying(ErrorKind::Limit(Limit::Fixed), cause)
    }

    /// Whether a leaner way to the same result might still succeed.
    pub fn is_about_size(&self) -> bool {
        matches!(self.0.kind, ErrorKind::Limit(Limit::States | Limit::Memory))
    }

    /// The option with this name, or an error that lists them all.
    pub fn choose<T: Copy>(
        what: &str,
        name: &str,
        options: &[T],
        name_of: fn(T) -> &'static str,
    ) -> Result<T> {
        options.iter().copied().find(|&option| name_of(option) == name).ok_or_else(|| {
            let names: Vec<&str> = options.iter().copied().map(name_of).collect();
            Error::input(format!("unknown {what} {name:?}; the choices are {}", names.join(", ")))
        })
    }

    /// A malformed pattern inside a file is a fault of the file.
    pub fn at_line(mut self, line: usize) -> Error {
        if self.0.kind == ErrorKind::Syntax {
            self.0.kind = ErrorKind::Input;
        }
        self.map(|said| said.at_line(line))
    }

    pub fn with_remark(self, remark: impl Into<Message>) -> Error {
        self.map(|said| Diagnostic { cause: said.cause.then(" (").then(remark).then(")"), ..said })
    }

    pub fn with_advice(mut self, advice: impl Into<Message>) -> Error {
        self.0.said.advice = Some(advice.into());
        self
    }

    pub fn in_file(self, file: &str) -> Error {
        self.map(|said| said.in_file(file))
    }

    pub fn in_pattern(mut self, pattern: &str, span: Range<usize>) -> Error {
        self.0.said.excerpt = excerpt(pattern, &span);
        self.0.said.span = Some(span);
        self
    }
}

/// The text around `span` with carets below it, cut so that a huge pattern gives a short message.
fn excerpt(pattern: &str, span: &Range<usize>) -> String {
    const CONTEXT: usize = 40;
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let (head, tail) = pattern.split_at_checked(span.start).unwrap_or((pattern, ""));
    let column = head.chars().count();
    let cut = if column > CONTEXT { "…" } else { "" };
    let before: String =
        cut.chars().chain(head.chars().skip(column.saturating_sub(CONTEXT))).map(visible).collect();
    let after: String = tail.chars().take(CONTEXT).map(visible).collect();
    let more = if tail.chars().nth(CONTEXT).is_some() { "…" } else { "" };
    let width = pattern.get(span.clone()).map_or(1, |text| text.chars().count().clamp(1, CONTEXT));
    let indent = " ".repeat(before.chars().count());
    format!(" (at character {})\n    {before}{after}{more}\n    {indent}{}", column + 1, "^".repeat(width))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.said.fmt(f)
    }
}

impl std::error::Error for Error {}
