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
    /// The function or class that it stands in.
    pub owner: Option<String>,
    /// The pattern, or why it cannot be told.
    pub constant: Result<Constant, String>,
    /// How the code uses it. If that does not show, these are all calls that the engine has.
    pub calls: Vec<Call>,
    /// Whether the code shows those calls.
    pub shows_calls: bool,
    /// Whether the code may start it in the middle of a text, where assertions can see what comes before.
    pub has_offset: bool,
    /// Whether only a method's name says that it is a pattern.
    pub is_doubtful: bool,
    /// If it is not constant, the code of this file that goes into it.
    pub(crate) ingredients: String,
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

    /// Its text, and its flags if it is constant.
    pub fn key(&self) -> (&str, Option<&str>) {
        (self.text(), self.constant.as_ref().ok().map(|constant| constant.flags.as_str()))
    }

    /// Two with the same content are the same pattern.
    pub(crate) fn content(&self) -> (&str, Option<(&str, Syntax)>, &str) {
        let reading = self.constant.as_ref().ok().map(|constant| (constant.flags.as_str(), constant.syntax));
        (self.text(), reading, &self.ingredients)
    }

    /// What it is called in its file, if anything.
    pub(crate) fn label(&self) -> Option<(Option<&str>, Option<&str>)> {
        Some((self.owner.as_deref(), self.name.as_deref())).filter(|label| *label != (None, None))
    }

    /// The old call and the new one, if the code shows that it has changed.
    pub(crate) fn change_of_call(&self, new: &Found) -> Option<[Call; 2]> {
        let is_global = |found: &Found| found.key().1.is_some_and(|flags| flags.contains('g'));
        let unless_shown = (is_global(self) != is_global(new)).then_some(Call::Search);
        let [old, new] = [self, new].map(|found| found.call().or(unless_shown));
        Some([old?, new?]).filter(|[old, new]| old != new)
    }

    /// Its call, if the code shows just one.
    pub fn call(&self) -> Option<Call> {
        if let (&[only], true) = (&self.calls[..], self.shows_calls) { Some(only) } else { None }
    }
}
