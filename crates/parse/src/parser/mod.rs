//! One parser for every syntax but Rust's and the textbook's. It asks a [`Dialect`] wherever they differ.
//!
//! It keeps the open groups on a stack of its own, so no nesting overflows the real one. A pattern
//! that refers to its groups is read twice: the first pass takes a [`Census`] of them, since `\1` may
//! come before its group, and `\12` may be a character or not depending on how many there are.
//!
//! fancy-regex parses a blend of dialects and hands its classes on as text, and regress keeps its
//! parser private, so neither can say what a pattern means in one given engine.

mod census;
mod class_sets;
mod classes;
mod conditionals;
mod escapes;
mod frame;
mod groups;
mod letters;
mod lookbehind;
mod members;
mod options;
mod posix;
mod quantifiers;
mod references;

use std::ops::Range;

use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Error, Result};

use self::census::Census;
use self::frame::{Frame, Kind};
use crate::Annotations;
use crate::anchors::Anchors;
use crate::terms::{Side, TermId, Terms};
use crate::tree::{self, Node, NodeId, Origins, Tree};
use rijk_dialect::Cursor;
use rijk_dialect::refusal::malformed;
use rijk_dialect::{Assertion, Dialect, Flag, Flags, Orphan, Repeatable};

/// More remarks than these would all have the same cause.
const MAX_NOTES: usize = 3;

struct Parser<'a> {
    dialect: &'a Dialect,
    cursor: Cursor<'a>,
    terms: &'a mut Terms,
    meter: &'a Meter<'a>,
    tree: Tree,
    flags: Flags,
    /// The innermost open group. The whole pattern counts as one.
    frame: Frame,
    /// The groups around it, the outermost first.
    outer: Vec<Frame>,
    census: Census,
    /// The number that the latest capture group has, in order of opening.
    opened: u32,
    /// Where the item that is being read starts. That of a `)` or a quantifier starts with what it ends.
    item_start: usize,
    /// Between `\Q` and `\E`.
    is_quoting: bool,
    notes: Vec<String>,
}

/// A pattern's term, and remarks on what the engine reads otherwise than its author may think.
pub(crate) fn parse(
    text: &str,
    dialect: &Dialect,
    flags: Flags,
    terms: &mut Terms,
    annotations: Option<&mut Annotations>,
    meter: &Meter,
) -> Result<(TermId, Vec<String>)> {
    let mut census = Census::default();
    let counts_ways = annotations.as_ref().map(|annotations| !annotations.merges_atomic_ways);
    loop {
        let mut parser = Parser {
            dialect,
            cursor: Cursor::new(text, dialect.text.is_utf16),
            terms,
            meter,
            tree: Tree::new(counts_ways.map(|counts_ways| Origins { counts_ways, ..Origins::default() })),
            flags,
            frame: Frame::default(),
            outer: Vec::new(),
            census,
            opened: 0,
            item_start: 0,
            is_quoting: false,
            notes: Vec::new(),
        };
        let root = parser.pattern()?;
        if parser.census.awaits_second_pass() {
            census = parser.census.completed(dialect)?;
            *terms = Terms::with_capacity(text.len());
            continue;
        }
        let Parser { tree, cursor, census, notes, terms, .. } = parser;
        let locate = |error, register| cursor.locate(error, census.first_use(register));
        let (term, by_node) = tree::lower(&tree, root, dialect, terms, meter, &locate)?;
        if let Some(annotations) = annotations {
            *annotations = tree::annotate(&tree, root, &by_node, &cursor);
            annotations.rejects_empty_rounds = dialect.semantics.rounds_reset_groups;
        }
        return Ok((term, notes));
    }
}

impl Parser<'_> {
    fn pattern(&mut self) -> Result<NodeId> {
        self.leading_options();
        let is_anchored = self.flags.has(Flag::Anchored);
        loop {
            self.skip_ignored()?;
            let at = self.cursor.position;
            if self.cursor.peek(0).is_none() {
                break;
            }
            self.meter.tick(4)?;
            self.meter.memory(self.tree.bytes() + self.terms.bytes())?;
            self.item_start = at;
            self.item(at).map_err(|error| self.located(error, at))?;
        }
        self.close_flag_groups();
        if !self.outer.is_empty() {
            let opening = self.frame.opening;
            return Err(self.cursor.locate(malformed("this group is never closed"), opening..opening + 1));
        }
        self.end_alternative();
        let start = if is_anchored { self.assertion(Assertion::Text(Side::Start)) } else { NodeId::EMPTY };
        let body = self.tree.choice(&self.frame.alternatives);
        Ok(self.tree.sequence(&[start, body]))
    }

    /// Reads one quantifier, operator or atom.
    fn item(&mut self, at: usize) -> Result<()> {
        let is_plain_here =
            self.dialect.counts.orphan == Orphan::Literal && self.frame.last == Repeatable::No;
        if !is_plain_here && let Some(counts) = self.counts()? {
            return self.quantify(counts, at);
        }
        let (code, operator) = self.token();
        let is_edge = |this: &Self, side| !this.dialect.escapes.anchors_only_at_ends || this.is_at_end(side);
        match operator {
            Some('(') => self.open(at)?,
            Some(')') if !(self.outer.is_empty() && self.dialect.groups.stray_closing_is_literal) => {
                self.close()?
            }
            Some('|') => self.next_alternative(),
            // To grep, each line of a pattern is a pattern.
            Some('\n') if self.dialect.text.is_by_line => match self.outer.is_empty() {
                true => self.next_alternative(),
                false => return Err(malformed("this line ends inside a group")),
            },
            Some('[') => self.class(at)?,
            Some('.') => self.push_set(self.dot()),
            Some('^') if is_edge(self, Side::Start) => self.push_edge(Side::Start),
            Some('$') if is_edge(self, Side::End) => self.push_edge(Side::End),
            Some('\\') => self.escaped_item(at)?,
            Some(c) if self.dialect.escapes.reserved.contains(c) && !is_plain_here => {
                let remedy = if self.dialect.escapes.operators.contains(c) { "no" } else { "a" };
                return Err(malformed(format!(
                    "this `{c}` belongs to no count or class; a plain one has {remedy} backslash"
                )));
            }
            _ => self.push_char(code),
        }
        Ok(())
    }

    /// The next code, and its character unless quoting or the lack of a backslash keeps it from being an operator.
    fn token(&mut self) -> (u32, Option<char>) {
        let is_swapped = |c: Option<char>| c.is_some_and(|c| self.dialect.escapes.operators.contains(c));
        let is_plain = self.is_quoting || is_swapped(self.cursor.peek(0));
        if self.cursor.sees(r"\") && is_swapped(self.cursor.peek(1)) {
            self.cursor.position += 1;
        }
        let code = self.cursor.next().unwrap_or_default();
        (code, char::from_u32(code).filter(|_| !is_plain))
    }

    fn eat_operator(&mut self, operator: char) -> bool {
        let start = self.cursor.position;
        let is_there = self.token().1 == Some(operator);
        if !is_there {
            self.cursor.position = start;
        }
        is_there
    }

    /// Whether nothing of the current alternative lies towards `side`.
    fn is_at_end(&self, side: Side) -> bool {
        match side {
            Side::Start => self.frame.is_alternative_empty(),
            Side::End => {
                self.cursor.peek(0).is_none() || [r"\)", r"\|", "\n"].iter().any(|end| self.cursor.sees(end))
            }
        }
    }

    fn dot(&self) -> SymbolSet {
        match self.flags.has(Flag::DotAll) {
            true => self.dialect.codes(),
            false => self.dialect.codes().difference(self.dialect.line_ends(self.flags).set()),
        }
    }

    fn push(&mut self, node: NodeId, repeatable: Repeatable) {
        self.end_letters();
        self.frame.factors.push(node);
        self.frame.last = repeatable;
        self.frame.last_start = self.item_start;
        self.tree.place(node, self.item_span());
    }

    /// A call jumps about in the text, so the cursor may stand before the item's start.
    fn item_span(&self) -> Range<usize> {
        self.item_start..self.cursor.position.max(self.item_start)
    }

    fn push_set(&mut self, set: SymbolSet) {
        let node = self.tree.push(Node::Set(set));
        self.push(node, Repeatable::Yes);
    }

    fn push_edge(&mut self, side: Side) {
        let edge = self.anchors().edge(side);
        let node = self.assertion(edge);
        // A star after the `^` of a basic expression is a plain star.
        let is_basic = self.dialect.escapes.anchors_only_at_ends;
        self.push(node, if is_basic { Repeatable::No } else { self.dialect.counts.on_anchor });
    }

    fn end_alternative(&mut self) {
        self.end_letters();
        let node = self.tree.sequence(&std::mem::take(&mut self.frame.factors));
        self.frame.alternatives.push(node);
        self.frame.last = Repeatable::No;
    }

    fn next_alternative(&mut self) {
        self.end_alternative();
        self.frame.alternative_start = self.cursor.position;
        if let Kind::BranchReset { highest } = &mut self.frame.kind {
            *highest = self.opened.max(*highest);
            self.opened = self.frame.opened_before;
        }
    }

    fn anchors(&mut self) -> Anchors<'_> {
        Anchors { terms: self.terms, dialect: self.dialect, flags: self.flags }
    }

    fn assertion(&mut self, assertion: Assertion) -> NodeId {
        let term = self.anchors().make(assertion);
        self.tree.push(Node::Assertion(term))
    }

    fn note(&mut self, remark: String) {
        if self.notes.len() < MAX_NOTES && !self.notes.contains(&remark) {
            self.notes.push(remark);
        }
    }

    /// Places an error on what has been read since `start`.
    fn located(&self, error: Error, start: usize) -> Error {
        self.cursor.locate(error, start..self.cursor.position.max(start))
    }
}
