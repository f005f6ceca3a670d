use std::borrow::Cow;

use rijk_automata::{Error, Result};

use crate::{Call, Syntax};
use rijk_dialect::Step;
use rijk_syntax::Literal;
use rijk_syntax::textbook::{EXTENDED, EXTENDED_OPERATORS};

/// regex-syntax cannot be interrupted, and needs about a second for a pattern of this size.
const MAX_PATTERN_BYTES: usize = 4 << 20;

/// The text of a regular expression, and how to read it. A `&str` converts into one.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a> {
    pub(crate) text: &'a str,
    /// `None` is Rust's too, but its author may not know that.
    pub(crate) named_syntax: Option<Syntax>,
    pub(crate) flags: &'a str,
    pub(crate) is_literal: bool,
    pub(crate) call: Call,
}

/// A pattern as its engine gets it.
pub(crate) struct Source<'a> {
    text: &'a str,
    pub literal: Option<Literal>,
    pub syntax: Syntax,
    pub flags: Cow<'a, str>,
}

impl<'a> Pattern<'a> {
    /// A pattern in Rust's syntax that denotes the strings which it matches whole.
    pub fn new(text: &'a str) -> Pattern<'a> {
        Pattern { text, named_syntax: None, flags: "", is_literal: false, call: Call::Whole }
    }

    /// Reads the text in another syntax.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Pattern<'a> {
        Pattern { named_syntax: Some(syntax), ..self }
    }

    /// Turns on the flags with these letters, as the syntax's engine spells them. Textbook notation has one:
    /// with `x`, `∩` or `&` is intersection, and `¬` or `~` is complement.
    #[must_use]
    pub fn flags(self, flags: &'a str) -> Pattern<'a> {
        Pattern { flags, ..self }
    }

    /// If true, the text is a literal of the syntax's language, with its quotes and flags: `/a/i`, `"\\d"`.
    #[must_use]
    pub fn literal(self, is_literal: bool) -> Pattern<'a> {
        Pattern { is_literal, ..self }
    }

    /// If true, the pattern denotes the strings that contain a match. It is short for [`call`](Self::call) with
    /// [`Call::Search`], or else with [`Call::Whole`].
    #[must_use]
    pub fn search(self, search: bool) -> Pattern<'a> {
        self.call(if search { Call::Search } else { Call::Whole })
    }

    /// The pattern denotes the strings in which this call finds a match. With [`Call::Start`] those have one from
    /// their first character, and its assertions see the rest. [`Call::All`] gives the same strings as a search.
    #[must_use]
    pub fn call(self, call: Call) -> Pattern<'a> {
        Pattern { call, ..self }
    }

    /// The text as it was given.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Whether it denotes the strings that contain a match anywhere, as with [`Call::Search`] and [`Call::All`].
    pub fn is_search(&self) -> bool {
        !self.call.is_anchored()
    }

    /// The call that it is for.
    pub fn called(&self) -> Call {
        self.call
    }

    /// The syntax in which it is read. JavaScript's flags `u` and `v` make that [`Syntax::JsU`] and [`Syntax::JsV`].
    /// A pattern over bytes has a syntax of its own too, which only this gives.
    pub fn effective_syntax(&self) -> Result<Syntax> {
        self.source().map(|source| source.syntax)
    }

    /// Whether it is in textbook notation with the flag `x`, and has a sign of intersection or complement.
    pub fn is_extended(&self) -> bool {
        self.named_syntax == Some(Syntax::Textbook)
            && self.flags.contains(EXTENDED)
            && self.text.contains(|c| EXTENDED_OPERATORS.contains(c))
    }

    pub(crate) fn source(&self) -> Result<Source<'a>> {
        let text = self.text;
        let named = self.named_syntax.unwrap_or_default();
        if text.len() > MAX_PATTERN_BYTES {
            return Err(Error::too_large(format!(
                "the pattern has {} bytes, and the most is 4 MiB",
                text.len()
            )));
        }
        let literal = self.is_literal.then(|| Literal::read(text, named)).transpose()?;
        let flags = literal
            .as_ref()
            .map_or(self.flags.into(), |literal| Cow::from(literal.flags.clone() + self.flags));
        let mut syntax = named.with_flags(&flags)?;
        if let Some(literal) = literal.as_ref().filter(|literal| literal.is_php) {
            syntax = syntax.in_php(&literal.text, &flags);
        }
        let has_wide_letters = |literal: &Literal| !literal.text.is_ascii() && !literal.flags.contains('b');
        if syntax.step() == Step::Byte && literal.as_ref().is_some_and(has_wide_letters) {
            let cause = r"with the flag b, a literal must spell out the bytes of a letter beyond ASCII, as in \xC3\xA9";
            return Err(Error::unsupported(cause).in_pattern(text, 0..text.len()));
        }
        Ok(Source { text, literal, syntax, flags })
    }
}

impl Source<'_> {
    /// Whether it was given as a literal of Perl's.
    pub fn is_perl(&self) -> bool {
        self.literal.is_some() && self.text.trim_start().starts_with("qr")
    }

    pub fn text(&self) -> &str {
        self.literal.as_ref().map_or(self.text, |literal| &literal.text)
    }

    /// Moves an error from its place in [`text`](Self::text) to its place in what was given.
    pub fn relocate(&self, error: Error) -> Error {
        self.literal.iter().fold(error, |error, literal| literal.relocate(error, self.text))
    }
}

#[doc(hidden)]
impl Pattern<'_> {
    /// How it is read, where that is not the default.
    pub fn options(&self) -> String {
        let options = [
            self.named_syntax
                .filter(|&syntax| syntax != Syntax::Rust)
                .map(|syntax| format!("{} syntax", syntax.name())),
            (!self.flags.is_empty()).then(|| format!("flags {}", self.flags)),
            self.is_literal.then(|| "a source literal".to_owned()),
            (self.call == Call::Start).then(|| "at the start of the text".to_owned()),
            self.is_search().then(|| "anywhere in the text".to_owned()),
        ];
        options.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// The text that the engine gets, if that of `syntax` compiles it with no flag and means the same.
    pub fn text_for(&self, syntax: Syntax) -> Option<String> {
        let source = self.source().ok().filter(|source| source.syntax == syntax)?;
        let dialect = rijk_dialect::Dialect::of(syntax);
        let flags = dialect.outer_flags(&source.flags).ok()?.with(rijk_dialect::Flag::Idle, false);
        let sets_flags = source.text().split("(?").skip(1).any(|rest| rest.starts_with(['i', 'm', 's', '-']));
        let compiles = dialect.output.has_inline_flags || !dialect.groups.has_extensions || !sets_flags;
        (compiles && flags == dialect.flags.initial).then(|| source.text().to_owned())
    }
}

impl<'a> From<&'a str> for Pattern<'a> {
    fn from(text: &'a str) -> Pattern<'a> {
        Pattern::new(text)
    }
}

impl<'a> From<&'a String> for Pattern<'a> {
    fn from(text: &'a String) -> Pattern<'a> {
        Pattern::new(text)
    }
}
