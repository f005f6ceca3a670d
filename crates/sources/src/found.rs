//! One pattern in a source file.

use std::ops::Range;

use rijk::{Call, Pattern, Syntax};

/// A place where the code makes or uses a regex.
#[derive(Clone, Debug)]
pub struct Found {
    /// The bytes of the pattern's expression.
    pub span: Range<usize>,
    /// The text of that expression.
    pub expression: String,
    /// Where it starts, from 1.
    pub line: usize,
    /// The variable, field or key that gets the regex.
    pub name: Option<String>,
    /// The pattern, or why it cannot be told.
    pub constant: Result<Constant, String>,
    /// How the code uses it. If that does not show, these are all calls that the engine has.
    pub calls: Vec<Call>,
    /// Whether the code shows those calls.
    pub shows_calls: bool,
    /// Whether a comment on its line says `rijk: ignore`.
    pub is_silenced: bool,
}

/// A pattern that is known before the program runs.
#[derive(Clone, Debug)]
pub struct Constant {
    /// What the engine gets.
    pub text: String,
    /// The engine's syntax.
    pub syntax: Syntax,
    /// The letters of its flags.
    pub flags: String,
    /// Whether it is Python's pattern over bytes. Each character then stands for a byte, and the flags have `a`.
    pub is_over_bytes: bool,
    /// For each byte of `text`, the bytes of the file that spell its character.
    pub(crate) origins: Vec<Range<usize>>,
}

impl Constant {
    /// The pattern under a call.
    pub fn pattern(&self, call: Call) -> Pattern<'_> {
        Pattern::new(&self.text).syntax(self.syntax).flags(&self.flags).call(call)
    }

    /// Where its first character is written. Several uses of one constant share that.
    pub fn origin(&self) -> Option<usize> {
        self.origins.first().map(|origin| origin.start)
    }
}

impl Found {
    /// The pattern, or else the expression.
    pub fn text(&self) -> &str {
        self.constant.as_ref().map_or(&self.expression, |constant| &constant.text)
    }

    /// Two with the same key are the same pattern.
    pub fn key(&self) -> (&str, Option<&str>) {
        (self.text(), self.constant.as_ref().ok().map(|constant| constant.flags.as_str()))
    }

    /// Its call, if the code shows just one.
    pub fn call(&self) -> Option<Call> {
        if let (&[only], true) = (&self.calls[..], self.shows_calls) { Some(only) } else { None }
    }
}
