//! One parser for every syntax but Rust's and the textbook's. It asks a [`Dialect`] wherever they differ.
//!
//! It keeps the open groups on a stack of its own, so no nesting overflows the real one. A reference may come
//! before its group, so the [`Census`] resolves all references at the end.
//!
//! In JavaScript and .NET, whether `\12` or `\k<a>` is a reference at all depends on the groups after it. The
//! parser takes it for one, and reads the text again only if that was wrong, as ECMAScript's own grammar does.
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
mod members;
mod options;
mod posix;
mod quantifiers;
mod references;

use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Diagnostic, Error, Message, Result, WarningKind};
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::{Cursor, Dialect, Flag, Flags, Lookbehind, Oddity, Orphan, Repeatable, Step};
use rijk_terms::Side;

use self::census::Census;
use self::frame::{Frame, Opened};
use crate::{Ast, Group, Kind, MAX_NOTES, NodeId};

struct Parser<'a> {
    dialect: &'a Dialect,
    cursor: Cursor<'a>,
    meter: &'a Meter<'a>,
    ast: Ast,
    flags: Flags,
    /// The innermost open group. The whole pattern counts as one.
    frame: Frame,
    /// The groups around it, the outermost first.
    outer: Vec<Frame>,
    census: Census,
    /// The census of an earlier reading, which guessed wrong.
    hindsight: Option<&'a Census>,
    /// The number that the latest capture group has, in order of opening.
    opened: u32,
    /// Where the item that is being read starts.
    item_start: usize,
    /// Between `\Q` and `\E`.
    is_quoting: bool,
    /// How many brackets have been closed, and how many `&&` read.
    class_operations: usize,
    /// The flags for the whole pattern, if one of them came late. The reading then stops, to start anew with these.
    late_flags: Option<Flags>,
}

pub(crate) fn parse(text: &str, dialect: &Dialect, flags: Flags, meter: &Meter) -> Result<Ast> {
    if dialect.text.step == Step::Byte
        && let Some((at, c)) = text.char_indices().find(|&(_, c)| c > '\u{FF}')
    {
        let cause = "this character is no byte; write its bytes, as in \\xE2\\x82\\xAC";
        return Err(malformed(cause).in_pattern(text, at..at + c.len_utf8()));
    }
    let starting_with = |first: Flags| Parser { flags: first, ..Parser::new(text, dialect, flags, meter) };
    let mut first = flags;
    let mut parser = starting_with(first);
    parser.pattern()?;
    // Each new reading starts with one more flag, so there are few.
    while let Some(late) = parser.late_flags {
        first = late;
        parser = starting_with(first);
        parser.pattern()?;
    }
    if !parser.census.has_wrong_guess(dialect) {
        return parser.resolved();
    }
    let mut second = Parser { hindsight: Some(&parser.census), ..starting_with(first) };
    second.pattern()?;
    second.resolved()
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, dialect: &'a Dialect, flags: Flags, meter: &'a Meter) -> Parser<'a> {
        Parser {
            dialect,
            cursor: Cursor::new(text, dialect.text.step),
            meter,
            ast: Ast::new(text, dialect.syntax, flags),
            flags,
            frame: Frame::default(),
            outer: Vec::new(),
            census: Census::default(),
            hindsight: None,
            opened: 0,
            item_start: 0,
            is_quoting: false,
            class_operations: 0,
            late_flags: None,
        }
    }

    fn pattern(&mut self) -> Result<()> {
        self.leading_options();
        loop {
            self.skip_ignored()?;
            let at = self.cursor.position;
            self.item_start = at;
            if self.cursor.peek(0).is_none() {
                break;
            }
            self.meter.tick(4)?;
            self.meter.memory(self.ast.bytes() + self.outer.capacity() * size_of::<Frame>())?;
            self.item(at).map_err(|error| self.located(error, at))?;
            if self.late_flags.is_some() {
                return Ok(());
            }
        }
        self.close_flag_groups();
        if !self.outer.is_empty() {
            let opening = self.frame.opening;
            return Err(self.cursor.locate(malformed("this group is never closed"), opening..opening + 1));
        }
        self.end_alternative();
        self.ast.join(Kind::Alternation, std::mem::take(&mut self.frame.alternatives));
        self.census.number_groups(self.dialect);
        Ok(())
    }

    /// Reads one quantifier, operator or atom.
    fn item(&mut self, at: usize) -> Result<()> {
        let is_plain_here =
            self.dialect.counts.orphan == Orphan::Literal && self.frame.last == Repeatable::No;
        if !is_plain_here && let Some(counts) = self.counts()? {
            return self.quantify(counts);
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
            None if self.is_lowered_pair(code) => {
                self.cursor.next();
                return Err(lacking(
                    "this letter where case is ignored, which .NET before 7 folds only in part",
                ));
            }
            _ => self.push(Kind::char(code, false), Repeatable::Yes),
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

    /// Whether this unit and the next are a capital, which the engine turns to lower case in the pattern and not in the text.
    fn is_lowered_pair(&self, unit: u32) -> bool {
        let is_first_half = (0xD800..0xDC00).contains(&unit);
        let letter = || self.cursor.text(self.item_start..self.item_start + 2).chars().next();
        self.dialect.has(Oddity::FoldsInPart)
            && self.flags.has(Flag::IgnoreCase)
            && is_first_half
            && letter().is_some_and(|c| c.to_lowercase().ne([c]))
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
            Side::Start => self.frame.factors.is_empty(),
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

    /// Adds a node that reaches from `start` to here.
    fn node(&mut self, kind: Kind, start: usize) -> NodeId {
        self.ast.push(kind, self.cursor.whole_characters(start..self.cursor.position), self.flags)
    }

    /// Adds the empty node before the item that is being read.
    fn empty(&mut self) -> NodeId {
        self.ast.push(Kind::Empty, self.cursor.bytes(self.item_start..self.item_start), self.flags)
    }

    /// Adds the item that has been read to the current alternative.
    fn push(&mut self, kind: Kind, repeatable: Repeatable) {
        let node = self.node(kind, self.item_start);
        self.push_node(node, repeatable);
    }

    fn push_node(&mut self, node: NodeId, repeatable: Repeatable) {
        self.frame.has_atom |= self.ast[node].kind != Kind::Directive;
        self.frame.factors.push(node);
        self.frame.last = repeatable;
    }

    fn push_set(&mut self, set: SymbolSet) {
        self.push(Kind::class(set), Repeatable::Yes);
    }

    fn push_edge(&mut self, side: Side) {
        // A star after the `^` of a basic expression is a plain star.
        let is_basic = self.dialect.escapes.anchors_only_at_ends;
        let repeatable = if is_basic { Repeatable::No } else { self.dialect.counts.on_anchor };
        self.push(Kind::Assertion(self.dialect.edge(side, self.flags)), repeatable);
    }

    fn end_alternative(&mut self) {
        let factors = std::mem::take(&mut self.frame.factors);
        let node = if factors.is_empty() { self.empty() } else { self.ast.join(Kind::Concat, factors) };
        self.frame.alternatives.push(node);
        self.frame.last = Repeatable::No;
        self.frame.has_atom = false;
    }

    fn next_alternative(&mut self) {
        self.end_alternative();
        self.frame.alternative_start = self.cursor.position;
        if self.frame.opened == Opened::Group(Group::BranchReset) {
            self.frame.highest = self.opened.max(self.frame.highest);
            self.opened = self.frame.opened_before;
        }
    }

    /// Fails inside a lookbehind of an engine that bans `construct` there.
    fn check_allowed_behind(&self, construct: &str) -> Result<()> {
        let is_banned = self.dialect.groups.lookbehind == Lookbehind::FixedAlternatives;
        match is_banned && self.frame.looks.behind_since.is_some() {
            true => {
                Err(malformed(format!("a lookbehind in {} cannot have {construct}", self.dialect.engine)))
            }
            false => Ok(()),
        }
    }

    /// Remarks on what has been read since `start`, unless the same was said before.
    fn note(&mut self, remark: impl Into<Message>, start: usize) {
        let remark = Diagnostic::warning(WarningKind::Surprise, remark);
        let remarks = &mut self.ast.remarks;
        if remarks.len() < MAX_NOTES && remarks.iter().all(|said| said.to_string() != remark.to_string()) {
            remarks.push(remark.at(self.cursor.whole_characters(start..self.cursor.position)));
        }
    }

    /// Places an error on what has been read since `start`.
    fn located(&self, error: Error, start: usize) -> Error {
        self.cursor.locate(error, start..self.cursor.position.max(start))
    }
}
