//! All of Rust's syntax: regex-syntax parses it, and this module reads its tree as written. regex-syntax's
//! own translation would rewrite the expression, and is slow on case-insensitive classes.

use std::borrow::Cow;

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};
use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Error, ErrorKind, Result};
use rustc_hash::FxHashMap;

use super::class::{Atoms, Flags, bytes_of};
use crate::Annotations;
use crate::Syntax;
use crate::anchors::Anchors;
use crate::terms::{Side, Term, TermId, Terms};
use rijk_dialect::{self as dialect, Assertion, Boundary, Dialect};

/// Each lookaround costs one more parse of the text before it; this bounds the bytes parsed again.
const MAX_REPARSED_BYTES: usize = 1 << 26;

/// regex-syntax takes quadratic time in the number of group names.
const MAX_NAMES: usize = 10_000;

/// The direction and the negation of each lookaround, by its offset.
type Looks = FxHashMap<usize, (Side, bool)>;

/// A pattern's term, and remarks on what other engines would read otherwise.
pub(super) fn parse(
    text: &str,
    flags: Flags,
    terms: &mut Terms,
    annotations: Option<&mut Annotations>,
    meter: &Meter,
) -> Result<(TermId, Vec<String>)> {
    let (tree, looks) = parse_tree(text, flags.verbose, meter)?;
    let reader = Reader {
        text,
        looks,
        terms,
        annotations,
        meter,
        flags,
        outer_flags: Vec::new(),
        finished: Vec::with_capacity(text.len()),
        classes: FxHashMap::default(),
        class_bytes: 0,
        seems_possessive: false,
    };
    ast::visit(&tree, reader)
}

/// regex-syntax refuses lookaround, but says where it is. Each one is noted and overwritten with a
/// plain group's opening of the same length, so that all offsets stay true.
fn parse_tree(text: &str, verbose: bool, meter: &Meter) -> Result<(Ast, Looks)> {
    if text.len() > MAX_NAMES && text.matches("?<").count() + text.matches("?P<").count() > MAX_NAMES {
        return Err(Error::too_large(format!(
            "the pattern has more than {MAX_NAMES} named groups and lookbehinds"
        )));
    }
    let (mut patched, mut looks, mut reparsed) = (Cow::Borrowed(text), Looks::default(), 0);
    let mut parser = ast::parse::ParserBuilder::new();
    parser.nest_limit(u32::MAX).ignore_whitespace(verbose);
    loop {
        let error = match parser.build().parse(&patched) {
            Ok(tree) => return Ok((tree, looks)),
            Err(error) => error,
        };
        let span = bytes_of(error.span());
        match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => {
                let opening = &text[span.clone()];
                let behind = opening.ends_with("<=") || opening.ends_with("<!");
                looks.insert(
                    span.start,
                    (if behind { Side::Start } else { Side::End }, opening.ends_with('!')),
                );
                let plain = if behind { "u:" } else { ":" };
                patched.to_mut().replace_range(span.end - plain.len()..span.end, plain);
                reparsed += span.end;
                meter.tick(16 * span.end)?;
                if reparsed > MAX_REPARSED_BYTES {
                    return Err(Error::too_large("too many lookarounds for a pattern of this length")
                        .in_pattern(text, span));
                }
            }
            ast::ErrorKind::UnsupportedBackreference => {
                let cause = "rust has no backreferences; with --syntax pcre, those to a small group are read";
                return Err(Error::unsupported(cause).in_pattern(text, span));
            }
            cause => return Err(Error::new(ErrorKind::Syntax, cause.to_string()).in_pattern(text, span)),
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    looks: Looks,
    terms: &'a mut Terms,
    annotations: Option<&'a mut Annotations>,
    meter: &'a Meter<'a>,
    flags: Flags,
    outer_flags: Vec<Flags>,
    /// The terms whose parents are not finished yet.
    finished: Vec<TermId>,
    classes: FxHashMap<(&'a str, Flags), SymbolSet>,
    class_bytes: usize,
    seems_possessive: bool,
}

impl ast::Visitor for Reader<'_> {
    type Output = (TermId, Vec<String>);
    type Err = Error;

    fn finish(mut self) -> Result<Self::Output> {
        let remark = "in rust, a + after a quantifier repeats it again; it is possessive with --syntax pcre";
        Ok((self.pop(), self.seems_possessive.then(|| remark.to_owned()).into_iter().collect()))
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<()> {
        if let Ast::Group(group) = node {
            self.outer_flags.push(self.flags);
            if let GroupKind::NonCapturing(flags) = &group.kind
                && !self.looks.contains_key(&group.span.start.offset)
            {
                self.set_flags(flags);
            }
        }
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Result<()> {
        let term = match node {
            Ast::Empty(_) => TermId::LAMBDA,
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                TermId::LAMBDA
            }
            Ast::Literal(literal) if self.flags.unicode && !self.flags.ignore_case => {
                self.terms.push(Term::Symbol(literal.c.into()))
            }
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => {
                let set = self.class(node)?;
                self.terms.push(Term::reading(set))
            }
            Ast::Assertion(node) => assertion(&node.kind, self.flags, self.terms, self.meter)?,
            Ast::Repetition(repetition) => {
                self.seems_possessive |= repetition.op.kind == RepetitionKind::OneOrMore
                    && matches!(*repetition.ast, Ast::Repetition(_));
                let (body, (min, max)) = (self.pop(), counts(&repetition.op.kind));
                self.terms.push(Term::Repeat { body, min, max })
            }
            Ast::Group(group) => {
                self.flags = self.outer_flags.pop().unwrap_or_default();
                let body = self.pop();
                match self.looks.get(&group.span.start.offset) {
                    Some(&(towards, negated)) => self.terms.push(Term::Look { body, towards, negated }),
                    None => body,
                }
            }
            Ast::Alternation(alternation) => {
                let first = self.finished.len() - alternation.asts.len();
                self.terms.choice(self.finished.drain(first..).as_slice())
            }
            Ast::Concat(concat) => {
                let first = self.finished.len() - concat.asts.len();
                self.finished.extract_if(first.., |part| *part == TermId::LAMBDA).for_each(drop);
                self.terms.sequence(self.finished.drain(first..).as_slice())
            }
        };
        if let Some(annotations) = self.annotations.as_mut().filter(|_| term > TermId::LAMBDA) {
            annotations.spans.entry(term).or_insert(bytes_of(node.span()));
            match node {
                Ast::Repetition(repetition) if !repetition.greedy => annotations.lazy.insert(term),
                Ast::Group(group) if self.looks.contains_key(&group.span.start.offset) => {
                    annotations.looks.insert(term)
                }
                _ => false,
            };
        }
        self.finished.push(term);
        Ok(())
    }
}

impl Reader<'_> {
    fn pop(&mut self) -> TermId {
        self.finished.pop().expect("children are visited before their parent")
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.flags.ignore_case),
            (Flag::MultiLine, &mut self.flags.multi_line),
            (Flag::DotMatchesNewLine, &mut self.flags.dot_all),
            (Flag::Unicode, &mut self.flags.unicode),
            (Flag::CRLF, &mut self.flags.crlf),
            (Flag::IgnoreWhitespace, &mut self.flags.verbose),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
    }

    fn class(&mut self, node: &Ast) -> Result<SymbolSet> {
        let key = (&self.text[bytes_of(node.span())], self.flags);
        if let Some(set) = self.classes.get(&key) {
            return Ok(set.clone());
        }
        let set = Atoms { text: self.text, flags: self.flags, meter: self.meter }.evaluate(node)?;
        self.class_bytes += size_of_val(set.ranges());
        self.meter.memory(self.class_bytes)?;
        self.meter.tick(64 + 8 * set.ranges().len())?;
        self.classes.insert(key, set.clone());
        Ok(set)
    }
}

pub(crate) fn assertion(
    kind: &AssertionKind,
    flags: Flags,
    terms: &mut Terms,
    meter: &Meter,
) -> Result<TermId> {
    use AssertionKind as Kind;
    meter.tick(256)?;
    meter.memory(terms.bytes())?;
    let Flags { multi_line, crlf, unicode, .. } = flags;
    let flags = dialect::Flags::NONE.with(dialect::Flag::Ascii, !unicode).with(dialect::Flag::CrLf, crlf);
    let assertion = match kind {
        Kind::StartLine if multi_line => Assertion::Line(Side::Start),
        Kind::EndLine if multi_line => Assertion::Line(Side::End),
        Kind::StartLine | Kind::StartText => Assertion::Text(Side::Start),
        Kind::EndLine | Kind::EndText => Assertion::Text(Side::End),
        Kind::WordBoundary => Assertion::Word(Boundary::Either),
        Kind::NotWordBoundary => Assertion::Word(Boundary::Neither),
        Kind::WordBoundaryStart | Kind::WordBoundaryStartAngle => Assertion::Word(Boundary::WordStart),
        Kind::WordBoundaryEnd | Kind::WordBoundaryEndAngle => Assertion::Word(Boundary::WordEnd),
        Kind::WordBoundaryStartHalf => Assertion::Word(Boundary::NoWordBefore),
        Kind::WordBoundaryEndHalf => Assertion::Word(Boundary::NoWordAfter),
    };
    Ok(Anchors { terms, dialect: Dialect::of(Syntax::Rust), flags }.make(assertion))
}

fn counts(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}
