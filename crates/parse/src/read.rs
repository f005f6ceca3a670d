//! From a [`Pattern`] to a [`Regex`], by the parser of its syntax.

use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Alphabet, Diagnostic, Error, ErrorKind, Limit, Limits, Result, WarningKind};

use crate::common::{self, Engine};
use crate::pattern::Source;
use crate::slips::{foreign_notation, has_doubled_backslashes};
use crate::terms::{Side, Term, TermId, Terms};
use crate::{Annotations, Regex};
use crate::{Pattern, Syntax, parser, rust, textbook};
use rijk_dialect::Dialect;

/// A longer pattern with a syntax error is not tried in the other syntaxes.
const MAX_RETRIED_BYTES: usize = 1 << 14;

/// Reads a pattern into the tree that its author wrote. Takes time linear in the text.
pub fn parse<'a>(pattern: impl Into<Pattern<'a>>, limits: &Limits) -> Result<Regex> {
    pattern.into().parse_with_remarks(limits).map(|(regex, _)| regex)
}

impl Pattern<'_> {
    /// As [`parse`], and with the parser's remarks on what may surprise the pattern's author.
    #[doc(hidden)]
    pub fn parse_with_remarks(self, limits: &Limits) -> Result<(Regex, Vec<String>)> {
        let run = |limits: &Limits| read(self, None, None, limits);
        limits.timed("parse", run, |(regex, _)| (regex.node_count(), "nodes"))
    }
}

/// A pattern's regex, and what its reader remarked on the way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// As [`parse`] gives it.
    pub regex: Regex,
    /// For [`Pattern::diagnostics`].
    pub remarks: Vec<Diagnostic>,
}

impl Pattern<'_> {
    /// As [`parse`], or with an alphabet as [`parse_over`], and with the reader's remarks.
    pub fn read(self, alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Reading> {
        let run = |limits: &Limits| read(self, alphabet, None, limits);
        let (regex, remarks) = limits.timed("parse", run, |(regex, _)| (regex.node_count(), "nodes"))?;
        let remarks = remarks.into_iter().map(|text| Diagnostic::warning(WarningKind::Surprise, text));
        Ok(Reading { regex, remarks: remarks.collect() })
    }

    /// All that the pattern's author should hear, given the remarks of its [`Reading`] and whether it matches nothing.
    pub fn diagnostics(&self, remarks: Vec<Diagnostic>, is_empty: impl FnOnce() -> bool) -> Vec<Diagnostic> {
        let texts = self.warnings_after(remarks.iter().map(Diagnostic::to_string).collect(), is_empty);
        texts.into_iter().map(|text| Diagnostic::warning(WarningKind::Surprise, text)).collect()
    }

    /// Whether some repeat of it tries fewer rounds first.
    pub fn has_lazy_repeat(self, limits: &Limits) -> Result<bool> {
        Ok(!parse_annotated(self, limits)?.1.lazy.is_empty())
    }
}

/// As [`parse`], for a pattern that is meant over `alphabet`. That matters to a search in textbook
/// notation, where any symbol of it may stand around the match.
pub fn parse_over<'a>(
    pattern: impl Into<Pattern<'a>>,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Regex> {
    let run = |limits: &Limits| read(pattern.into(), Some(alphabet), None, limits).map(|(regex, _)| regex);
    limits.timed("parse", run, |regex| (regex.node_count(), "nodes"))
}

/// As [`parse`], and with what the text says beyond its language. The spans are in the text that was given.
pub fn parse_annotated(pattern: Pattern, limits: &Limits) -> Result<(Regex, Annotations)> {
    limits.timed(
        "parse",
        |limits| read_annotated(pattern, limits),
        |(regex, _)| (regex.node_count(), "nodes"),
    )
}

fn read_annotated(pattern: Pattern, limits: &Limits) -> Result<(Regex, Annotations)> {
    let mut annotations = Annotations::default();
    let (regex, _) = match read(pattern, None, Some(&mut annotations), limits) {
        // Telling the ways of an atomic group apart can fail where its language is no trouble.
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit(Limit::Fixed)) => {
            annotations.merges_atomic_ways = true;
            read(pattern, None, Some(&mut annotations), limits)?
        }
        outcome => outcome?,
    };
    annotations.is_search = pattern.search;
    let source = pattern.source()?;
    annotations.spans.entry(regex.root()).or_insert(0..source.text().len());
    if let Some(literal) = &source.literal {
        annotations.spans.values_mut().for_each(|span| *span = literal.origin(span.clone()));
    }
    Ok((regex, annotations))
}

fn read(
    pattern: Pattern,
    alphabet: Option<&Alphabet>,
    annotations: Option<&mut Annotations>,
    limits: &Limits,
) -> Result<(Regex, Vec<String>)> {
    let (source, meter) = (pattern.source()?, limits.meter("parsing"));
    let text = source.text();
    meter.memory(text.len() * 160)?;
    let mut terms = Terms::with_capacity(text.len());
    let mut remarks = Vec::new();
    let (root, alphabet) = match source.syntax {
        Syntax::Textbook if !source.flags.is_empty() => {
            return Err(Error::input("textbook notation has no flags"));
        }
        Syntax::Textbook => textbook::parse(text, alphabet, &mut terms, annotations)?,
        syntax => match for_engine(text, syntax, &source.flags, &mut terms, annotations, &meter) {
            Ok((root, said)) => {
                remarks = said;
                (root, Alphabet::unicode())
            }
            Err(error) => return Err(source.relocate(with_other_syntaxes(error, &source, &meter))),
        },
    };
    let root = if pattern.search { anywhere(root, source.syntax, &alphabet, &mut terms) } else { root };
    Ok((Regex::from_terms(terms, root, alphabet), remarks))
}

/// The term of a pattern in an engine's syntax, and remarks on what may surprise its author.
fn for_engine(
    text: &str,
    syntax: Syntax,
    flags: &str,
    terms: &mut Terms,
    annotations: Option<&mut Annotations>,
    meter: &Meter,
) -> Result<(TermId, Vec<String>)> {
    let dialect = Dialect::of(syntax);
    let flags = dialect.outer_flags(flags)?;
    if let Some((engine, flags)) = Engine::of(syntax, flags).filter(|_| annotations.is_none()) {
        if let Some(root) = common::parse(text, engine, flags, terms, meter) {
            return Ok((root, Vec::new()));
        }
        *terms = Terms::with_capacity(text.len());
    }
    match syntax {
        Syntax::Rust => rust::parse(text, flags, terms, annotations, meter),
        _ => parser::parse(text, dialect, flags, terms, annotations, meter),
    }
}

/// Adds to a syntax error the syntaxes that take the pattern without a remark. grep takes nearly
/// any text, so its doing so says nothing.
fn with_other_syntaxes(error: Error, source: &Source, meter: &Meter) -> Error {
    let text = source.text();
    if error.kind() != ErrorKind::Syntax || text.len() > MAX_RETRIED_BYTES {
        return error;
    } else if has_doubled_backslashes(text) {
        return error.with_advice(
            "its backslashes are doubled; halve them, or give the string with its quotes and --literal",
        );
    }
    let takes = |dialect: &&Dialect| {
        let attempt = meter.limits().attempt(usize::MAX, 1 << 24, |limits| {
            for_engine(text, dialect.syntax, "", &mut Terms::default(), None, &limits.meter("parsing"))
        });
        matches!(attempt, Ok(Some((_, notes))) if notes.is_empty())
            && foreign_notation(text, dialect.syntax).is_none()
    };
    let others =
        Dialect::all().iter().filter(|dialect| dialect.syntax != source.syntax && !dialect.text.is_by_line);
    let names: Vec<&str> = others.filter(takes).map(|dialect| dialect.syntax.name()).collect();
    match &names[..] {
        [] => error,
        [only] => error.with_advice(&format!("--syntax {only} would take this pattern")),
        [first @ .., last] => {
            error.with_advice(&format!("--syntax {} or {last} would take this pattern", first.join(", ")))
        }
    }
}

fn anywhere(root: TermId, syntax: Syntax, alphabet: &Alphabet, terms: &mut Terms) -> TermId {
    let symbols =
        if syntax == Syntax::Textbook { alphabet.codes().clone() } else { Dialect::of(syntax).units() };
    with_margins(root, symbols, terms)
}

/// Σ* `root` Σ*, less a Σ* that an anchor makes useless.
pub(crate) fn with_margins(root: TermId, symbols: SymbolSet, terms: &mut Terms) -> TermId {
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
