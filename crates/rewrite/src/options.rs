use rijk_ambiguity::Degree;
use rijk_automata::{Diagnostic, Message, WarningKind};
use rijk_parse::Syntax;

/// What a pattern is wanted for. The result matches the same strings; it keeps no capture group, and in
/// a search its match may start and end elsewhere.
#[derive(Clone, Copy, Debug)]
pub struct Rewrite {
    pub(crate) syntax: Syntax,
    pub(crate) for_search: bool,
    pub(crate) lookaround: Option<bool>,
    pub(crate) shortest: bool,
    /// Whether a translation is taken without looking for something shorter.
    pub(crate) prefers_translation: bool,
}

/// The result of a [`Rewrite`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// The pattern.
    pub text: String,
    /// Its degree of ambiguity, unless it is too large to judge or size alone counted.
    pub degree: Option<Degree>,
    /// Whether it has a lookahead or a lookbehind.
    pub has_lookaround: bool,
    /// What whoever pastes it should know.
    pub notes: Vec<String>,
    /// The same notes, as data.
    pub diagnostics: Vec<Diagnostic>,
}

impl Rewritten {
    pub(crate) fn note(&mut self, note: impl Into<Message>) {
        let diagnostic = Diagnostic::warning(WarningKind::Result, note);
        self.notes.push(diagnostic.to_string());
        self.diagnostics.push(diagnostic);
    }
}

impl Rewrite {
    /// For matching whole strings in `syntax`.
    pub fn new(syntax: Syntax) -> Rewrite {
        Rewrite { syntax, for_search: false, lookaround: None, shortest: false, prefers_translation: true }
    }

    /// If true, the engine's search call finds a match in just the strings of the input's language.
    #[must_use]
    pub fn for_search(self, for_search: bool) -> Rewrite {
        Rewrite { for_search, ..self }
    }

    /// Whether the result may have lookaround. By default it may if the engine has it, or if the input
    /// is a pattern in the same syntax. Only Rust's syntax can have more than its engine does.
    #[must_use]
    pub fn lookaround(self, is_allowed: bool) -> Rewrite {
        Rewrite { lookaround: Some(is_allowed), ..self }
    }

    /// If true, size alone counts, however the result backtracks and whatever structure the input had.
    #[must_use]
    pub fn shortest(self, shortest: bool) -> Rewrite {
        Rewrite { shortest, ..self }
    }
}
