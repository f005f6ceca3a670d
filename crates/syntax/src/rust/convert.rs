//! From regex-syntax's tree to ours. regex-syntax's own translation would rewrite the expression, and is slow on
//! case-insensitive classes.

use regex_syntax::ast::{self, AssertionKind, GroupKind, LiteralKind, RepetitionKind, RepetitionRange};
use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Diagnostic, Error, Result, Setting, WarningKind, message};
use rijk_dialect::{Assertion, Boundary, Flag, Flags, Syntax};
use rijk_terms::Side;
use rustc_hash::FxHashMap;

use super::class::{Atoms, bytes_of};
use crate::{Ast, Capture, CaptureId, Form, Greed, Group, GroupNumber, Kind, NodeId, Quantifier};

/// What each plain group that stands for a lookaround is, by its offset.
pub(super) type Looks = FxHashMap<usize, Group>;

pub(super) fn convert(
    tree: &ast::Ast,
    text: &str,
    flags: Flags,
    looks: &Looks,
    meter: &Meter,
) -> Result<Ast> {
    let converter = Converter {
        text,
        looks,
        meter,
        ast: Ast::new(text, Syntax::Rust, flags),
        flags,
        open: Vec::new(),
        finished: Vec::new(),
        classes: FxHashMap::default(),
    };
    ast::visit(tree, converter)
}

struct Converter<'a> {
    text: &'a str,
    looks: &'a Looks,
    meter: &'a Meter<'a>,
    ast: Ast,
    flags: Flags,
    /// Each open group, with the flags to go back to when it closes.
    open: Vec<(Group, Flags)>,
    /// The nodes whose parents are not finished yet.
    finished: Vec<NodeId>,
    classes: FxHashMap<(&'a str, Flags), SymbolSet>,
}

impl ast::Visitor for Converter<'_> {
    type Output = Ast;
    type Err = Error;

    fn finish(self) -> Result<Ast> {
        Ok(self.ast)
    }

    fn visit_pre(&mut self, node: &ast::Ast) -> Result<()> {
        let ast::Ast::Group(group) = node else { return Ok(()) };
        let outer_flags = self.flags;
        let group = match (self.looks.get(&group.span.start.offset), &group.kind) {
            (Some(look), _) => look.clone(),
            (None, GroupKind::NonCapturing(flags)) => {
                self.set_flags(flags);
                Group::Plain(self.text[bytes_of(&flags.span)].into())
            }
            (None, GroupKind::CaptureIndex(number)) => self.capture(*number, None),
            (None, GroupKind::CaptureName { name, .. }) => self.capture(name.index, Some(name.name.clone())),
        };
        self.open.push((group, outer_flags));
        Ok(())
    }

    fn visit_post(&mut self, node: &ast::Ast) -> Result<()> {
        let kind = match node {
            ast::Ast::Empty(_) => Kind::Empty,
            ast::Ast::Flags(set) => {
                self.set_flags(&set.flags);
                Kind::Directive
            }
            ast::Ast::Literal(literal) => {
                // Without Unicode it may be a byte that is no character, which is an error.
                if self.flags.has(Flag::Ascii) {
                    self.class(node)?;
                }
                let by_number = matches!(literal.kind, LiteralKind::HexFixed(_) | LiteralKind::HexBrace(_));
                Kind::char(literal.c.into(), by_number)
            }
            ast::Ast::Dot(_)
            | ast::Ast::ClassUnicode(_)
            | ast::Ast::ClassPerl(_)
            | ast::Ast::ClassBracketed(_) => Kind::class(self.class(node)?),
            ast::Ast::Assertion(assertion) => Kind::Assertion(self.assertion(&assertion.kind)),
            ast::Ast::Repetition(repetition) => self.repeat(repetition),
            ast::Ast::Group(_) => {
                let (group, outer_flags) = self.open.pop().expect("a group is entered before it is left");
                self.flags = outer_flags;
                Kind::Group { body: self.pop(), group }
            }
            ast::Ast::Alternation(alternation) => Kind::Alternation(self.take(alternation.asts.len())),
            ast::Ast::Concat(concat) => Kind::Concat(self.take(concat.asts.len())),
        };
        let id = self.ast.push(kind, bytes_of(node.span()), self.flags);
        if let Kind::Group { group: Group::Capture(capture), .. } = self.ast[id].kind {
            self.ast.captures[capture].node = id;
        }
        self.finished.push(id);
        self.meter.memory(self.ast.bytes())
    }
}

impl Converter<'_> {
    fn pop(&mut self) -> NodeId {
        self.finished.pop().expect("children are visited before their parent")
    }

    fn take(&mut self, count: usize) -> Vec<NodeId> {
        self.finished.split_off(self.finished.len() - count)
    }

    fn capture(&mut self, number: u32, name: Option<String>) -> Group {
        self.ast.captures.push(Capture { node: NodeId::default(), number: Some(GroupNumber(number)), name });
        Group::Capture(CaptureId::new(self.ast.captures.len() - 1))
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        for (theirs, ours) in [
            (ast::Flag::CaseInsensitive, Flag::IgnoreCase),
            (ast::Flag::MultiLine, Flag::MultiLine),
            (ast::Flag::DotMatchesNewLine, Flag::DotAll),
            (ast::Flag::SwapGreed, Flag::Ungreedy),
            (ast::Flag::CRLF, Flag::CrLf),
            (ast::Flag::IgnoreWhitespace, Flag::Verbose),
        ] {
            self.flags = flags.flag_state(theirs).map_or(self.flags, |value| self.flags.with(ours, value));
        }
        if let Some(is_unicode) = flags.flag_state(ast::Flag::Unicode) {
            self.flags = self.flags.with(Flag::Ascii, !is_unicode);
        }
    }

    fn class(&mut self, node: &ast::Ast) -> Result<SymbolSet> {
        let key = (&self.text[bytes_of(node.span())], self.flags);
        if let Some(set) = self.classes.get(&key) {
            return Ok(set.clone());
        }
        let set = Atoms { text: self.text, flags: self.flags, meter: self.meter }.evaluate(node)?;
        self.meter.tick(64 + 8 * set.ranges().len())?;
        self.classes.insert(key, set.clone());
        Ok(set)
    }

    fn assertion(&self, kind: &AssertionKind) -> Assertion {
        use AssertionKind::*;
        match kind {
            StartLine => self.ast.dialect().edge(Side::Start, self.flags),
            EndLine => self.ast.dialect().edge(Side::End, self.flags),
            StartText => Assertion::Text(Side::Start),
            EndText => Assertion::Text(Side::End),
            WordBoundary => Assertion::Word(Boundary::Either),
            NotWordBoundary => Assertion::Word(Boundary::Neither),
            WordBoundaryStart | WordBoundaryStartAngle => Assertion::Word(Boundary::WordStart),
            WordBoundaryEnd | WordBoundaryEndAngle => Assertion::Word(Boundary::WordEnd),
            WordBoundaryStartHalf => Assertion::Word(Boundary::NoWordBefore),
            WordBoundaryEndHalf => Assertion::Word(Boundary::NoWordAfter),
        }
    }

    fn repeat(&mut self, repetition: &ast::Repetition) -> Kind {
        let seems_possessive = repetition.op.kind == RepetitionKind::OneOrMore
            && matches!(*repetition.ast, ast::Ast::Repetition(_));
        if seems_possessive && self.ast.remarks.is_empty() {
            let cause = "in rust, a + after a quantifier repeats it again; it is possessive with ";
            let remark = message![cause, Setting::Syntax.to(Syntax::Pcre)];
            self.ast
                .remarks
                .push(Diagnostic::warning(WarningKind::Surprise, remark).at(bytes_of(&repetition.op.span)));
        }
        let (min, max, form) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1), Form::Sign),
            RepetitionKind::ZeroOrMore => (0, None, Form::Sign),
            RepetitionKind::OneOrMore => (1, None, Form::Sign),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count), Form::Exact),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None, Form::Range),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max), Form::Range),
        };
        let greed =
            if repetition.greedy != self.flags.has(Flag::Ungreedy) { Greed::Greedy } else { Greed::Lazy };
        Kind::Repeat { body: self.pop(), quantifier: Quantifier { min, max, greed, form } }
    }
}
