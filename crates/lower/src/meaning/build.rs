//! The walk from an [`Ast`] to its [`Meaning`]. It keeps its own stack, and goes through a group again for each call.

use std::ops::Range;

use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Limits, Result};
use rijk_dialect::refusal::{irregular, lacking, malformed};
use rijk_dialect::unicode::{CR_OR_LF, VERTICAL_SPACE};
use rijk_dialect::{Assertion, Boundary, Dialect, Flag, Flags, Posix, Syntax};
use rijk_syntax::{Ast, CaptureId, Class, Greed, Group, GroupNumber, Kind, NodeId, Quantifier};
use rijk_terms::Side;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Meaning, Part, PartId};
use crate::Width;

/// What stands around a node.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// The side of the innermost lookaround.
    look: Option<Side>,
    /// Whether any of them is a lookbehind.
    pub is_behind: bool,
    is_called: bool,
}

enum Task {
    /// Starts on a node.
    Enter(NodeId),
    /// Does these factors of a concatenation, which are one string of characters.
    Letters(NodeId, Range<usize>),
    /// Finishes a node, whose children's parts are those from this index on.
    Exit(NodeId, usize),
}

pub(super) struct Builder<'a, 'm> {
    pub ast: &'a Ast,
    pub dialect: &'static Dialect,
    pub meter: &'m Meter<'m>,
    pub meaning: Meaning<'a>,
    /// That of the task that is running.
    pub place: Place,
    tasks: Vec<(Task, Place)>,
    /// The parts whose parents are not finished yet.
    finished: Vec<PartId>,
    /// The captures of each group that a reference or a test asks about.
    mentioned: FxHashMap<GroupNumber, Vec<CaptureId>>,
    /// The captures that have been entered and not left.
    running: FxHashSet<CaptureId>,
    /// By capture, once it has been left.
    widths: Vec<Option<Width>>,
}

impl<'a> Meaning<'a> {
    /// Fails where the engine would reject the tree, and on recursion. Takes time linear in the tree with
    /// its calls written out.
    pub fn of(ast: &'a Ast, limits: &Limits) -> Result<Meaning<'a>> {
        let mut builder = Builder {
            ast,
            dialect: ast.dialect(),
            meter: &limits.meter("parsing"),
            meaning: Meaning::new(ast),
            place: Place::default(),
            tasks: vec![(Task::Enter(ast.root()), Place::default())],
            finished: Vec::new(),
            mentioned: mentioned(ast),
            running: FxHashSet::default(),
            widths: vec![None; ast.captures().len()],
        };
        while let Some((task, place)) = builder.tasks.pop() {
            let (Task::Enter(id) | Task::Letters(id, _) | Task::Exit(id, _)) = task;
            builder.place = place;
            builder.meaning.origin = id;
            builder.meaning.look = place.look;
            builder.run(task).map_err(|error| ast.locate(error, id))?;
        }
        let mut meaning = builder.meaning;
        meaning.root = builder.finished[0];
        if ast.flags().has(Flag::Anchored) {
            let start = meaning.push(Part::Assertion(Assertion::SearchStart, ast.flags()));
            meaning.root = meaning.sequence(vec![start, meaning.root]);
        }
        Ok(meaning)
    }
}

fn mentioned(ast: &Ast) -> FxHashMap<GroupNumber, Vec<CaptureId>> {
    let mut mentioned: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for id in ast.ids() {
        if let Kind::Reference(Some(group)) | Kind::IsSet(group) = ast[id].kind {
            mentioned.entry(group).or_default();
        }
    }
    for (index, capture) in ast.captures().iter().enumerate() {
        if let Some(captures) = capture.number.and_then(|number| mentioned.get_mut(&number)) {
            captures.push(CaptureId::new(index));
        }
    }
    mentioned
}

impl Builder<'_, '_> {
    fn run(&mut self, task: Task) -> Result<()> {
        self.meter.tick(4)?;
        self.meter.memory(self.meaning.bytes())?;
        let part = match task {
            Task::Enter(id) => return self.enter(id),
            Task::Letters(id, range) => {
                let letters = self.letters(&self.ast[id].kind.children()[range])?;
                self.finished.extend(letters);
                return Ok(());
            }
            Task::Exit(id, first) => {
                let children = self.finished.split_off(first);
                self.exit(id, children)?
            }
        };
        self.finished.push(part);
        Ok(())
    }

    /// Plans the work on a node's children, and then on the node.
    fn enter(&mut self, id: NodeId) -> Result<()> {
        let ast = self.ast;
        let mut inner = self.place;
        self.tasks.push((Task::Exit(id, self.finished.len()), self.place));
        match ast[id].kind {
            Kind::Concat(ref factors) => {
                self.plan_factors(id, factors);
                return Ok(());
            }
            Kind::Group { group: Group::Look { towards, .. }, .. } => {
                inner.look = Some(towards);
                inner.is_behind |= towards == Side::Start;
            }
            Kind::Group { group: Group::Capture(capture), .. } if !self.running.insert(capture) => {
                return Err(irregular("recursion"));
            }
            Kind::Call(Some(capture)) if !self.running.contains(&capture) => {
                self.tasks
                    .push((Task::Enter(ast.captures()[capture].node), Place { is_called: true, ..inner }));
            }
            Kind::Call(_) => return Err(irregular("recursion")),
            // The width of a group that comes later is found by going through it now.
            Kind::Reference(Some(group)) => {
                self.meter.tick(self.mentioned[&group].len())?;
                for &capture in &self.mentioned[&group] {
                    if self.widths[capture].is_none() && !self.running.contains(&capture) {
                        self.tasks.push((Task::Enter(ast.captures()[capture].node), Place::default()));
                    }
                }
            }
            _ => {}
        }
        self.tasks.extend(ast[id].kind.children().iter().rev().map(|&child| (Task::Enter(child), inner)));
        Ok(())
    }

    fn plan_factors(&mut self, concat: NodeId, factors: &[NodeId]) {
        let ast = self.ast;
        // Ruby does not join a character that is written by its number to the string before it.
        let are_one_string = |&a: &NodeId, &b: &NodeId| match (&ast[a].kind, &ast[b].kind) {
            (Kind::Char { .. }, Kind::Char { by_number, .. }) => !(*by_number && self.dialect.case.expands),
            _ => false,
        };
        let mut end = factors.len();
        for run in factors.chunk_by(are_one_string).rev() {
            let range = end - run.len()..end;
            end = range.start;
            let is_string = matches!(ast[run[0]].kind, Kind::Char { .. });
            let task = if is_string { Task::Letters(concat, range) } else { Task::Enter(run[0]) };
            self.tasks.push((task, self.place));
        }
    }

    fn exit(&mut self, id: NodeId, children: Vec<PartId>) -> Result<PartId> {
        let node = &self.ast[id];
        Ok(match node.kind {
            // A textbook's λ is a factor like any other, so it gets a part of its own.
            Kind::Empty if self.ast.syntax() == Syntax::Textbook => {
                self.meaning.push(Part::Concat(Vec::new()))
            }
            Kind::Empty | Kind::Directive => PartId::EMPTY,
            Kind::Nothing | Kind::Reference(None) => PartId::NOTHING,
            Kind::Char { .. } => self.letters(&[id])?[0],
            Kind::Class(ref class) => self.class(class, node.flags),
            Kind::Assertion(assertion) => self.meaning.push(Part::Assertion(assertion, node.flags)),
            Kind::LineBreak { can_split } => self.line_break(can_split, node.flags),
            Kind::Keep => self.meaning.push(Part::Keep),
            Kind::Concat(_) => self.meaning.sequence(children),
            Kind::Alternation(_) => self.meaning.choice(children),
            Kind::Repeat { body, quantifier } => self.repeat(body, children[0], quantifier)?,
            Kind::Group { ref group, .. } => self.group(id, group, children[0])?,
            Kind::Intersection(_) | Kind::Complement(_) => {
                return Err(rijk_automata::Error::unsupported(
                    "an intersection or a complement has strings, but no order of matching",
                ));
            }
            Kind::Call(_) => children[0],
            Kind::Reference(Some(group)) => self.reference(id, group)?,
            Kind::IsSet(group) => {
                self.check_outside(id, group)?;
                self.meaning.push(Part::IsSet(group))
            }
            Kind::Conditional(_) if children[0] == PartId::NOTHING => PartId::EMPTY,
            Kind::Conditional(_) => {
                let otherwise = children.get(2).copied().unwrap_or(PartId::EMPTY);
                self.meaning.push(Part::Conditional([children[0], children[1], otherwise]))
            }
        })
    }

    fn class(&mut self, class: &Class, flags: Flags) -> PartId {
        let singles = self.meaning.push(Part::Set(class.set.clone()));
        if class.strings.is_empty() {
            return singles;
        }
        let mut ways = Vec::new();
        for string in &class.strings {
            let letter = |&code: &u32| {
                let set = SymbolSet::range(code, code);
                self.meaning.push(Part::Set(
                    self.dialect.folding(flags).map_or(set.clone(), |folding| folding.close(&set)),
                ))
            };
            let letters = string.iter().map(letter).collect();
            ways.push(self.meaning.sequence(letters));
        }
        // JavaScript tries the longest member first, and Ruby the single characters.
        let longer = class.strings.partition_point(|string| !string.is_empty());
        ways.insert(if self.dialect.case.expands { 0 } else { longer }, singles);
        self.meaning.choice(ways)
    }

    fn line_break(&mut self, can_split: bool, flags: Flags) -> PartId {
        let meaning = &mut self.meaning;
        let singles = if flags.has(Flag::BreakIsCrOrLf) { &CR_OR_LF } else { &VERTICAL_SPACE };
        let pair = ['\r', '\n'].map(|c| meaning.char(c.into()));
        let pair = meaning.sequence(pair.into());
        let single = meaning.push(Part::Set(singles.set().clone()));
        if can_split {
            // The engine counts this as one step, and not as a choice.
            let either = meaning.choice(vec![pair, single]);
            meaning.entries[either].shape.has_choice = false;
            return either;
        }
        let no_pair = meaning.push(Part::Look { body: pair, towards: Side::End, negated: true });
        let alone = meaning.sequence(vec![no_pair, single]);
        meaning.choice(vec![pair, alone])
    }

    fn repeat(&mut self, operand: NodeId, mut body: PartId, quantifier: Quantifier) -> Result<PartId> {
        let Quantifier { mut min, mut max, greed, .. } = quantifier;
        let mut before = self.boundary_before(operand);
        if let Some(string) = self.spelled_out(operand, min) {
            before = string;
            max = max.map(|max| max - min);
            min = 0;
        }
        // Java does not go back into a round that has no choice, and does not count `\R` as one.
        let shape = self.meaning.shape(body);
        let is_optional_group =
            (min, max) == (0, Some(1)) && matches!(self.ast[operand].kind, Kind::Group { .. });
        if !shape.has_choice && !shape.reads_group && !shape.width.is_fixed() && !is_optional_group {
            body = self.meaning.push(Part::Atomic(body));
        }
        if greed == Greed::Possessive && min > 1 && self.dialect.semantics.possessive_rounds_are_atomic {
            body = self.atomic(body)?;
        }
        let mut repeat = self.meaning.push(Part::Repeat { body, min, max, is_lazy: greed == Greed::Lazy });
        // Only a lookahead that has the quantifier itself is no loop, and not one in further parentheses.
        let is_look = matches!(
            self.ast[operand].kind,
            Kind::Group { group: Group::Look { towards: Side::End, .. }, .. }
        );
        self.meaning.entries[repeat].shape.has_loop |= max.is_none() && !is_look;
        if greed == Greed::Possessive {
            repeat = self.atomic(repeat)?;
        }
        let counts = &self.dialect.counts;
        if counts.bounds_nesting && self.meaning.shape(repeat).copies > counts.most {
            return Err(malformed(format!(
                "in {}, nested counts may multiply to {}",
                self.dialect.engine, counts.most
            )));
        }
        Ok(if before == PartId::EMPTY { repeat } else { self.meaning.sequence(vec![before, repeat]) })
    }

    /// PCRE2 reads `[[:<:]]` as `\b(?=\w)`, so a quantifier after it leaves the `\b`.
    fn boundary_before(&mut self, operand: NodeId) -> PartId {
        let node = &self.ast[operand];
        let is_bracketed =
            matches!(self.dialect.classes.posix, Posix::Classes { collating: Some(false), .. })
                && self.ast.spelling(operand).starts_with('[');
        match node.kind {
            Kind::Assertion(_) if is_bracketed => {
                self.meaning.push(Part::Assertion(Assertion::Word(Boundary::Either), node.flags))
            }
            _ => PartId::EMPTY,
        }
    }

    fn atomic(&mut self, body: PartId) -> Result<PartId> {
        match self.place.look == Some(Side::Start) && !self.meaning.width(body).is_fixed() {
            true => Err(lacking("an atomic group of varying length in a lookbehind")),
            false => Ok(self.meaning.push(Part::Atomic(body))),
        }
    }

    fn group(&mut self, id: NodeId, group: &Group, body: PartId) -> Result<PartId> {
        match *group {
            Group::Plain(_) | Group::Rest(_) | Group::BranchReset => Ok(body),
            Group::Atomic => self.atomic(body),
            Group::Look { towards, negated } => {
                let body = if towards == Side::Start { self.lookbehind(id, body)? } else { body };
                Ok(self.meaning.push(Part::Look { body, towards, negated }))
            }
            Group::Capture(capture) => {
                self.running.remove(&capture);
                self.widths[capture] = Some(self.meaning.width(body));
                match self.ast.captures()[capture].number {
                    Some(number) if self.place.is_called && self.mentioned.contains_key(&number) => {
                        Err(lacking("a call to a group that a backreference also looks into"))
                    }
                    Some(number) if !self.place.is_called || self.dialect.semantics.calls_capture => {
                        Ok(self.meaning.push(Part::Capture(body, number)))
                    }
                    _ => Ok(body),
                }
            }
        }
    }

    fn reference(&mut self, id: NodeId, group: GroupNumber) -> Result<PartId> {
        self.check_outside(id, group)?;
        let flags = self.ast[id].flags;
        let case = self.dialect.case;
        let folding =
            flags.has(Flag::IgnoreCase).then(|| case.reference_folding.unwrap_or(case.folding)(flags));
        let widths = self.mentioned[&group].iter().map(|&capture| self.widths[capture].unwrap_or(Width::ANY));
        let width = widths.reduce(Width::or).unwrap_or_default();
        Ok(self.meaning.push(Part::Reference { group, folding, width }))
    }

    /// Refuses a mention inside its own group, unless the engine has a plain rule for that.
    fn check_outside(&self, mention: NodeId, group: GroupNumber) -> Result<()> {
        let start = self.ast[mention].span.start;
        let is_around =
            |&capture: &CaptureId| self.ast[self.ast.captures()[capture].node].span.contains(&start);
        match !self.dialect.semantics.open_group_keeps_text && self.mentioned[&group].iter().any(is_around) {
            true => Err(lacking("a reference to a group from inside it")),
            false => Ok(()),
        }
    }
}
