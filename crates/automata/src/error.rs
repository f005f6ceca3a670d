use std::fmt;
use std::ops::Range;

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

/// An error that names its cause and, where there is one, its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    cause: String,
    file: Option<String>,
    line: Option<usize>,
    span: Option<Range<usize>>,
    excerpt: String,
    /// A last line, after the excerpt.
    advice: String,
}

impl Error {
    /// An error of the given kind, with no place.
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Error {
        // A cause often quotes its input, which may be megabytes long.
        const KEPT: usize = 200;
        let mut cause: String = cause.into();
        let (head, tail) = (cause.char_indices().nth(KEPT), cause.char_indices().nth_back(KEPT));
        if let (Some((head, _)), Some((tail, _))) = (head, tail)
            && head + KEPT < tail
        {
            cause.replace_range(head..tail, "…");
        }
        let (excerpt, advice) = Default::default();
        Error(Box::new(Details { kind, cause, file: None, line: None, span: None, excerpt, advice }))
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line of the file that is at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The bytes of the pattern that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }
}

#[doc(hidden)]
impl Error {
    pub fn input(cause: impl Into<String>) -> Error {
        Error::new(ErrorKind::Input, cause)
    }

    pub fn unsupported(cause: impl Into<String>) -> Error {
        Error::new(ErrorKind::Unsupported, cause)
    }

    pub fn too_large(cause: impl Into<String>) -> Error {
        Error::new(ErrorKind::Limit(Limit::Fixed), cause)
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
        self.0.line.get_or_insert(line);
        self
    }

    pub fn with_remark(mut self, remark: &str) -> Error {
        self.0.cause += &format!(" ({remark})");
        self
    }

    pub fn with_advice(mut self, advice: &str) -> Error {
        self.0.advice = format!("\n{advice}");
        self
    }

    pub fn in_file(mut self, file: &str) -> Error {
        self.0.file.get_or_insert_with(|| file.to_owned());
        self
    }

    pub fn in_pattern(mut self, pattern: &str, span: Range<usize>) -> Error {
        self.0.excerpt = excerpt(pattern, &span);
        self.0.span = Some(span);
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
        match (&self.0.file, self.0.line) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        write!(f, "{}{}{}", self.0.cause, self.0.excerpt, self.0.advice)
    }
}

impl std::error::Error for Error {}
