use rijk_automata::raw::{Side, Term, TermId, Terms};
use rijk_automata::{Alphabet, Error, Limits, Regex, Result};

use crate::{Syntax, dialect, rust, tables, textbook};

/// regex-syntax cannot be interrupted, and needs about a second for a pattern of this size.
const MAX_PATTERN_BYTES: usize = 4 << 20;

/// The text of a regular expression, and how to read it. A `&str` converts into one.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a> {
    text: &'a str,
    syntax: Syntax,
    search: bool,
}

impl<'a> Pattern<'a> {
    /// A pattern in Rust's syntax that denotes the strings which it matches whole.
    pub fn new(text: &'a str) -> Pattern<'a> {
        Pattern { text, syntax: Syntax::Rust, search: false }
    }

    /// Reads the text in another syntax.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Pattern<'a> {
        Pattern { syntax, ..self }
    }

    /// If true, the pattern denotes the strings that contain a match.
    #[must_use]
    pub fn search(self, search: bool) -> Pattern<'a> {
        Pattern { search, ..self }
    }
}

#[doc(hidden)]
impl<'a> Pattern<'a> {
    pub fn parts(self) -> (&'a str, Syntax, bool) {
        (self.text, self.syntax, self.search)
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

/// Reads a pattern into the tree that its author wrote, over `alphabet` if there is one.
pub fn parse(pattern: Pattern, alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Regex> {
    let Pattern { text, syntax, search } = pattern;
    if text.len() > MAX_PATTERN_BYTES {
        return Err(Error::too_large(format!("the pattern has {} bytes, and the most is 4 MiB", text.len())));
    }
    let meter = limits.meter("parsing");
    meter.memory(text.len() * 160)?;
    let mut terms = Terms::with_capacity(text.len());
    let (root, alphabet) = match syntax {
        Syntax::Textbook => textbook::parse(text, alphabet, &mut terms)?,
        Syntax::Rust => (rust::parse(text, &mut terms, &meter)?, Alphabet::unicode()),
        _ => (dialect::parse(text, syntax, &mut terms, &meter)?, Alphabet::unicode()),
    };
    let root = if search { anywhere(root, syntax, &alphabet, &mut terms) } else { root };
    Ok(Regex::from_terms(terms, root, alphabet))
}

/// Σ* `root` Σ*, less a Σ* that an anchor makes useless.
fn anywhere(root: TermId, syntax: Syntax, alphabet: &Alphabet, terms: &mut Terms) -> TermId {
    let symbols =
        if syntax == Syntax::Textbook { alphabet.codes().clone() } else { tables::universe(syntax) };
    let body = terms.push(Term::reading(symbols));
    let anything = terms.push(Term::Repeat { body, min: 0, max: None });
    let margin = |side| (!is_anchored(terms, root, side, 8)).then_some(anything);
    let parts: Vec<TermId> =
        [margin(Side::Start), Some(root), margin(Side::End)].into_iter().flatten().collect();
    terms.sequence(&parts)
}

fn is_anchored(terms: &Terms, term: TermId, side: Side, depth: usize) -> bool {
    let below = |child: &TermId| depth > 0 && is_anchored(terms, *child, side, depth - 1);
    match (&terms[term], side) {
        (Term::Anchor { spelling: "^", .. }, Side::Start)
        | (Term::Anchor { spelling: "$", .. }, Side::End) => true,
        (Term::Concat(parts), Side::Start) => parts.first().is_some_and(below),
        (Term::Concat(parts), Side::End) => parts.last().is_some_and(below),
        (Term::Union(parts), _) => parts.iter().all(below),
        _ => false,
    }
}
