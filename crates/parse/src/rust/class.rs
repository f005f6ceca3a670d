//! The characters that one atom of Rust's syntax reads.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Alphabet, Error, ErrorKind, Limits, Result};

use crate::Syntax;
use rijk_dialect::named as names;
use rijk_dialect::unicode::folding::Folding;
use rijk_dialect::unicode::{Class, set_of};

/// Evaluation recurses into inner brackets and along a chain of `&&`, `--` and `~~`.
const MAX_DEPTH: usize = 250;

static DOT: Class = Class::new(".");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub unicode: bool,
    pub crlf: bool,
    pub verbose: bool,
}

impl Default for Flags {
    fn default() -> Flags {
        Flags {
            ignore_case: false,
            multi_line: false,
            dot_all: false,
            unicode: true,
            crlf: false,
            verbose: false,
        }
    }
}

/// The characters of one class or character in Rust's syntax, such as `[a-z]`, `\w` or `\n`.
pub fn parse_class(text: &str) -> Result<Alphabet> {
    let tree = ast::parse::Parser::new().parse(text);
    let tree = tree.map_err(|error| syntax_error(error.kind(), text, error.span()))?;
    let limits = Limits::default();
    Atoms { text, flags: Flags::default(), meter: &limits.meter("parsing") }
        .evaluate(&tree)
        .map(Alphabet::of_characters)
}

pub(crate) fn bytes_of(span: &ast::Span) -> std::ops::Range<usize> {
    span.start.offset..span.end.offset
}

fn syntax_error(cause: impl ToString, text: &str, span: &ast::Span) -> Error {
    Error::new(ErrorKind::Syntax, cause.to_string()).in_pattern(text, bytes_of(span))
}

/// Evaluates atoms under one setting of the flags. regex-syntax's translator is asked only for single
/// properties and for the byte-oriented mode, as it takes quadratic time on long classes.
pub(crate) struct Atoms<'a> {
    pub text: &'a str,
    pub flags: Flags,
    pub meter: &'a Meter<'a>,
}

impl Atoms<'_> {
    pub fn evaluate(&self, atom: &Ast) -> Result<SymbolSet> {
        match atom {
            _ if !self.flags.unicode => self.translate(atom),
            Ast::Literal(literal) => {
                Ok(self.flags.cased(SymbolSet::range(literal.c.into(), literal.c.into())))
            }
            Ast::Dot(_) if self.flags.dot_all || !self.flags.crlf => Ok(dot(self.flags)),
            Ast::ClassPerl(class) => Ok(shorthand(&class.kind, class.negated)),
            Ast::ClassBracketed(class) => self.bracketed(class, 0),
            _ => self.translate(atom),
        }
    }

    fn translate(&self, atom: &Ast) -> Result<SymbolSet> {
        self.meter.tick(if self.flags.ignore_case { 16_384 } else { 512 })?;
        let mut translator = TranslatorBuilder::new()
            .case_insensitive(self.flags.ignore_case)
            .dot_matches_new_line(self.flags.dot_all)
            .unicode(self.flags.unicode)
            .crlf(self.flags.crlf)
            .build();
        let hir = translator
            .translate(self.text, atom)
            .map_err(|error| syntax_error(error.kind(), self.text, error.span()))?;
        set_of(&hir).ok_or_else(|| syntax_error("expected one character or class", self.text, atom.span()))
    }

    fn bracketed(&self, class: &ast::ClassBracketed, depth: usize) -> Result<SymbolSet> {
        let set = self.set(&class.kind, depth + 1)?;
        Ok(if class.negated { SymbolSet::unicode().difference(&set) } else { set })
    }

    fn set(&self, set: &ClassSet, depth: usize) -> Result<SymbolSet> {
        if depth > MAX_DEPTH {
            let error = Error::too_large(format!("classes are nested more than {MAX_DEPTH} deep"));
            return Err(error.in_pattern(self.text, bytes_of(set.span())));
        }
        match set {
            ClassSet::Item(ClassSetItem::Union(union)) => self.items(&union.items, depth),
            ClassSet::Item(item) => self.items(std::slice::from_ref(item), depth),
            ClassSet::BinaryOp(operation) => {
                let (left, right) =
                    (self.set(&operation.lhs, depth + 1)?, self.set(&operation.rhs, depth + 1)?);
                Ok(match operation.kind {
                    ClassSetBinaryOpKind::Intersection => left.intersection(&right),
                    ClassSetBinaryOpKind::Difference => left.difference(&right),
                    ClassSetBinaryOpKind::SymmetricDifference => {
                        left.difference(&right).union(&right.difference(&left))
                    }
                })
            }
        }
    }

    fn items(&self, items: &[ClassSetItem], depth: usize) -> Result<SymbolSet> {
        // Whatever is not a listed character comes back closed under case folding already.
        let (mut listed, mut others) = (Vec::with_capacity(items.len()), None::<SymbolSet>);
        for item in items {
            let set = match item {
                ClassSetItem::Empty(_) => continue,
                ClassSetItem::Literal(first @ last)
                | ClassSetItem::Range(ast::ClassSetRange { start: first, end: last, .. }) => {
                    listed.push((first.c.into(), last.c.into()));
                    continue;
                }
                ClassSetItem::Perl(class) => shorthand(&class.kind, class.negated),
                ClassSetItem::Bracketed(class) => self.bracketed(class, depth)?,
                ClassSetItem::Union(union) => self.items(&union.items, depth)?,
                ClassSetItem::Ascii(_) | ClassSetItem::Unicode(_) => {
                    let alone = ast::ClassBracketed {
                        span: *item.span(),
                        negated: false,
                        kind: ClassSet::Item(item.clone()),
                    };
                    self.translate(&Ast::class_bracketed(alone))?
                }
            };
            let all = others.map_or(set.clone(), |others| others.union(&set));
            self.meter.tick(all.ranges().len())?;
            others = Some(all);
        }
        Ok(bracket_items(&mut listed, others, self.flags))
    }
}

impl Flags {
    pub fn cased(self, set: SymbolSet) -> SymbolSet {
        if self.ignore_case { Folding::Simple.close(&set) } else { set }
    }
}

/// The characters of a bracket with the `listed` ranges, and `others` that are closed under case folding already.
pub(super) fn bracket_items(
    listed: &mut Vec<(u32, u32)>,
    others: Option<SymbolSet>,
    flags: Flags,
) -> SymbolSet {
    let listed = flags.cased(SymbolSet::of_ranges(listed));
    let listed = if listed.contains(0xD800) { listed.intersection(&SymbolSet::unicode()) } else { listed };
    match others {
        Some(others) => others.union(&listed),
        None => listed,
    }
}

/// What `.` reads where only LF ends a line.
pub(crate) fn dot(flags: Flags) -> SymbolSet {
    if flags.dot_all { SymbolSet::unicode() } else { DOT.set().clone() }
}

pub(super) fn shorthand(kind: &ClassPerlKind, is_negated: bool) -> SymbolSet {
    let index = match kind {
        ClassPerlKind::Word => 0,
        ClassPerlKind::Digit => 1,
        ClassPerlKind::Space => 2,
    };
    names::shorthands(Syntax::Rust)[index].sets[usize::from(is_negated)].clone()
}
