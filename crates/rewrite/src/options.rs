use rijk_ambiguity::Degree;
use rijk_automata::{Diagnostic, Message, Setting, WarningKind, message};
use rijk_dialect::Dialect;
use rijk_parse::{Pattern, Syntax};
use rijk_spans::By;

/// A translation that is longer than this, and than some times its pattern, gets a note on why.
const SURPRISING_LENGTH: usize = 100;
const SURPRISING_FACTOR: usize = 5;

/// What a pattern is wanted for. The result matches the same strings. Unless it is to [keep](Self::keep) more, it
/// keeps no capture group, and in a search its match may start and end elsewhere.
#[derive(Clone, Copy, Debug)]
pub struct Rewrite {
    pub(crate) syntax: Syntax,
    pub(crate) for_search: bool,
    pub(crate) lookaround: Option<bool>,
    pub(crate) shortest: bool,
    pub(crate) keep: Option<By>,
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

    pub(crate) fn note_pairs(&mut self, syntax: Syntax) {
        let has_second_halves =
            [r"[\uDC", r"[\uDD", r"[\uDE", r"[\uDF"].iter().any(|class| self.text.contains(class));
        if syntax.bare() == Syntax::Js && has_second_halves {
            let cause = "without the u flag, JavaScript needs pairs for characters above U+FFFF; ";
            self.note(message![cause, Setting::Target.to(Syntax::JsU), " uses it"]);
        }
    }

    /// Says why a translation has grown, if its named classes are the cause.
    pub(crate) fn note_growth(&mut self, pattern: Pattern, source: Syntax) {
        let text = pattern.text().to_ascii_lowercase();
        let has_named_class = [r"\b", r"\d", r"\w", r"\p"].iter().any(|name| text.contains(name));
        if has_named_class && self.text.len() > SURPRISING_LENGTH + SURPRISING_FACTOR * text.len() {
            let cause =
                r"the engines differ on what \d, \w, \b or \p{…} mean beyond ASCII, so those are spelled out";
            self.note(match Dialect::of(source).output.ascii {
                Some(letter) => message![cause, "; if ASCII is meant, use ", Setting::Flags.to(letter)],
                None => message![cause],
            });
        }
    }
}

impl Rewrite {
    /// For matching whole strings in `syntax`.
    pub fn new(syntax: Syntax) -> Rewrite {
        Rewrite {
            syntax,
            for_search: false,
            lookaround: None,
            shortest: false,
            keep: None,
            prefers_translation: true,
        }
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

    /// The result also has the input's matches, or those and its groups, under the input's own call.
    ///
    /// The input must be a pattern. Its tree is then written for the target, with its order, its names and as much of
    /// its spelling as means the same there. What cannot be kept is an error.
    #[must_use]
    pub fn keep(self, by: By) -> Rewrite {
        Rewrite { keep: Some(by), ..self }
    }

    /// The syntax of the result, and whether it is for a search.
    #[doc(hidden)]
    pub fn target(&self) -> (Syntax, bool) {
        (self.syntax, self.for_search)
    }

    /// If true, size alone counts, however the result backtracks and whatever structure the input had.
    #[must_use]
    pub fn shortest(self, shortest: bool) -> Rewrite {
        Rewrite { shortest, ..self }
    }
}
