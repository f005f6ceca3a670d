//! Lays the fragments down, from a stack of tasks.

use std::ops::Range;

use rijk_automata::layout::{Draft, Meter, SetId};
use rijk_automata::{Alphabet, Result, StateId};
use rijk_lookaround::{Assertion, AssertionId, Direction, Guard, GuardedNfa};
use rijk_parse::Regex;
use rijk_parse::terms::{Side, Term, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::construct::STAGE;
use crate::size::{Shape, Size, sizes, wrapper_states};

/// The part of the automaton that one occurrence of a term became.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fragment {
    /// The term.
    pub term: TermId,
    /// Where the fragment begins.
    pub start: StateId,
    /// Where it ends.
    pub end: StateId,
    /// The numbers of the states between them.
    pub inner: Range<usize>,
}

/// A fragment to build between two states, with its own states numbered from `base`.
#[derive(Clone, Copy)]
struct Task {
    term: TermId,
    from: StateId,
    to: StateId,
    base: usize,
    /// Whether the fragment always begins at the start of the text, and ends at its end. An anchor
    /// there is a plain λ-move, which spares most patterns the lookaround stage.
    at_start: bool,
    at_end: bool,
}

pub(crate) struct Builder<'a, F> {
    first: &'a Regex,
    /// Those of the regex that is being added.
    terms: &'a Terms,
    shape: Shape,
    meter: Meter<'a>,
    observe: F,
    sizes: Vec<Size>,
    total: Size,
    draft: Draft,
    tasks: Vec<Task>,
    guards: Vec<(StateId, Guard)>,
    assertions: Vec<Assertion>,
    assertion_of: FxHashMap<(TermId, Side), AssertionId>,
    /// The pool's entry for each class, by term; a counted class is looked up once.
    labels: Vec<Option<SetId>>,
    reads_surrogates: bool,
    has_dead_end: bool,
}

impl<'a, F: FnMut(Fragment)> Builder<'a, F> {
    pub fn new(regex: &'a Regex, shape: Shape, meter: Meter<'a>, observe: F) -> Self {
        Builder {
            first: regex,
            terms: regex.terms(),
            shape,
            meter,
            observe,
            sizes: Vec::new(),
            total: Size::default(),
            draft: Draft::default(),
            tasks: Vec::new(),
            guards: Vec::new(),
            assertions: Vec::new(),
            assertion_of: FxHashMap::default(),
            labels: Vec::new(),
            reads_surrogates: false,
            has_dead_end: false,
        }
    }

    /// Adds the automaton of a regex after those that are there, and returns the number of states so far.
    pub fn add(&mut self, regex: &'a Regex) -> Result<usize> {
        self.terms = regex.terms();
        // A long list of words takes as much in its terms as in its automaton. Their room to grow covers their sizes.
        self.meter.memory(self.terms.bytes())?;
        self.sizes = sizes(self.terms, self.shape);
        self.labels.clear();
        self.labels.resize(self.terms.len(), None);
        self.assertion_of.clear();
        let main = self.allocate(regex.root(), true)?;
        self.draft.reserve(self.sizes[regex.root().index()].edges.min(1 << 16));
        self.tasks.reserve(self.total.edges.min(64));
        while let Some(task) = self.tasks.pop() {
            self.meter.tick(2)?;
            self.build(task)?;
        }
        self.draft.add_states(self.total.states - self.draft.state_count());
        self.draft.set_start(main.from);
        self.draft.set_final(main.to);
        Ok(self.total.states)
    }

    pub fn finish(self, mut alphabet: Alphabet) -> Result<GuardedNfa> {
        if self.reads_surrogates {
            alphabet = alphabet
                .with_codes(self.first.step_of_halves().units().union(&alphabet.codes().split_names().1));
        }
        let move_count = self.draft.move_count();
        let graph = self.draft.finish(alphabet, &self.meter)?;
        let is_live = !self.has_dead_end && self.assertions.is_empty() && graph.move_count() == move_count;
        Ok(GuardedNfa::new(graph.all_live(is_live), &self.guards, self.assertions))
    }

    /// Reserves the states of a whole automaton, the pattern's or an assertion's, and queues it.
    fn allocate(&mut self, term: TermId, is_main: bool) -> Result<Task> {
        let first = self.total.states;
        let size = self.sizes[term.index()].plus(2, 0);
        self.total = self.total.plus(size.states, size.edges);
        self.meter.states(self.total.states)?;
        self.meter.memory(
            Draft::bytes_for(self.total.states, self.total.edges).saturating_add(self.terms.bytes()),
        )?;
        let (from, to) = (StateId::new(first), StateId::new(self.total.states - 1));
        let task = Task { term, from, to, base: first + 1, at_start: is_main, at_end: is_main };
        self.tasks.push(task);
        Ok(task)
    }

    fn build(&mut self, task: Task) -> Result<()> {
        let Task { term, from, to, base, .. } = task;
        let inner = base..base + self.inside(term);
        (self.observe)(Fragment { term, start: from, end: to, inner });
        match self.terms[term] {
            Term::Nothing => self.has_dead_end = true,
            Term::Lambda | Term::Repeat { max: Some(0), .. } => self.bypass(task),
            Term::Symbol(code) => {
                self.reads_surrogates |= (0xD800..0xE000).contains(&code);
                let label = self.draft.sets().symbol(code);
                self.draft.add_move(from, label, to);
            }
            Term::Class(ref set) => {
                let label = *self.labels[term.index()].get_or_insert_with(|| {
                    self.reads_surrogates |= set.has_surrogates();
                    self.draft.sets().set(set)
                });
                self.draft.add_move(from, label, to);
            }
            Term::Concat(ref parts) => self.concat(task, parts),
            Term::Union(ref parts) => self.union(task, parts),
            Term::Repeat { body, min, max } => self.repeat(task, body, min, max)?,
            Term::Intersection(_) | Term::Complement(_) => self.first.refuse_extended(STAGE)?,
            Term::Anchor { holds_at: Some(Side::Start), .. } if task.at_start => self.bypass(task),
            Term::Anchor { holds_at: Some(Side::End), .. } if task.at_end => self.bypass(task),
            Term::Anchor { meaning, .. } => self.tasks.push(Task { term: meaning, ..task }),
            Term::Look { body, towards, negated } => {
                let assertion = self.assertion(body, towards)?;
                self.guards.push((from, Guard { assertion, negated, target: to }));
            }
        }
        Ok(())
    }

    fn concat(&mut self, task: Task, parts: &[TermId]) {
        let is_assertion =
            |part: &&TermId| matches!(self.terms[**part], Term::Anchor { .. } | Term::Look { .. });
        let leading = parts.iter().take_while(is_assertion).count();
        let trailing = parts.iter().rev().take_while(is_assertion).count();
        // From right to left, so that the stack gives them back in order.
        let mut to = task.to;
        let mut end = task.base + self.inside(task.term);
        for (index, &term) in parts.iter().enumerate().rev() {
            let base = end - self.inside(term);
            let from = if index == 0 { task.from } else { StateId::new(base - 1) };
            let at_start = task.at_start && index <= leading;
            let at_end = task.at_end && parts.len() - 1 - index <= trailing;
            self.tasks.push(Task { term, from, to, base, at_start, at_end });
            to = from;
            end = base - 1;
        }
    }

    fn union(&mut self, task: Task, parts: &[TermId]) {
        let first = self.tasks.len();
        let mut base = task.base;
        for &term in parts {
            if self.shape == Shape::Textbook {
                self.wrap(Task { term, base, ..task });
                base += 2;
            } else {
                self.tasks.push(Task { term, base, ..task });
            }
            base += self.inside(term);
        }
        self.tasks[first..].reverse();
    }

    /// Copies of the body in a row. An optional copy can skip to the very end rather than to the
    /// next copy, which keeps every closure small.
    fn repeat(&mut self, task: Task, body: TermId, min: u32, max: Option<u32>) -> Result<()> {
        let copies = max.unwrap_or(min.max(1));
        self.meter.memory(copies as usize * (size_of::<Task>() + Draft::bytes_for(0, 1)))?;
        let once = max == Some(1);
        let mut copy =
            Task { term: body, at_start: task.at_start && once, at_end: task.at_end && once, ..task };
        let first = self.tasks.len();
        for index in 0..copies {
            self.meter.tick(1)?;
            let last = index + 1 == copies;
            let optional = index >= min;
            let loops = last && max.is_none();
            let wrapper = if loops || optional { wrapper_states(self.shape, min, max) } else { 0 };
            let end = copy.base + self.inside(body) + wrapper;
            copy.to = if last { task.to } else { StateId::new(end) };
            match wrapper {
                0 => self.tasks.push(copy),
                1 => {
                    let hub = StateId::new(copy.base);
                    self.draft.add_lambda(copy.from, hub);
                    self.draft.add_lambda(hub, copy.to);
                    self.tasks.push(Task { from: hub, to: hub, base: copy.base + 1, ..copy });
                }
                _ => {
                    let (entry, exit) = self.wrap(copy);
                    if loops {
                        self.draft.add_lambda(exit, entry);
                    }
                }
            }
            if optional && wrapper != 1 {
                self.lambda(copy.from, task.to);
            }
            copy.from = copy.to;
            copy.base = end + 1;
        }
        self.tasks[first..].reverse();
        Ok(())
    }

    /// Queues a fragment between two new states, which λ-moves join to the task's own.
    fn wrap(&mut self, task: Task) -> (StateId, StateId) {
        let (entry, exit) = (StateId::new(task.base), StateId::new(task.base + 1 + self.inside(task.term)));
        self.draft.add_lambda(task.from, entry);
        self.draft.add_lambda(exit, task.to);
        self.tasks.push(Task { from: entry, to: exit, base: task.base + 1, ..task });
        (entry, exit)
    }

    fn assertion(&mut self, body: TermId, towards: Side) -> Result<AssertionId> {
        if let Some(&known) = self.assertion_of.get(&(body, towards)) {
            return Ok(known);
        }
        let task = self.allocate(body, false)?;
        let direction = if towards == Side::Start { Direction::Behind } else { Direction::Ahead };
        let id = AssertionId::new(self.assertions.len());
        self.assertions.push(Assertion::new(direction, task.from..StateId::new(task.to.index() + 1)));
        self.assertion_of.insert((body, towards), id);
        Ok(id)
    }

    /// A λ-move in place of a fragment. Any states that were reserved for that stay, and are dead.
    fn bypass(&mut self, task: Task) {
        self.has_dead_end |= self.inside(task.term) > 0;
        self.lambda(task.from, task.to);
    }

    fn lambda(&mut self, from: StateId, to: StateId) {
        if from != to {
            self.draft.add_lambda(from, to);
        }
    }

    fn inside(&self, term: TermId) -> usize {
        self.sizes[term.index()].states
    }
}
