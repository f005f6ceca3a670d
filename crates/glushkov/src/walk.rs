//! One walk over the expression, with its counts written out, that finds which positions follow which.
//!
//! A concatenation FG lets first(G) follow last(F), and a loop lets its body's first set follow its last set. In
//! `(a*b*)*` the outer loop makes every pair that the parts inside it would. Those parts are *covered*, and make none.
//! That is the star normal form of Brüggemann-Klein (1993): no pair is made twice, so the time is that of the output.

use rijk_automata::layout::{LabelPool, Meter, SetId};
use rijk_automata::{Result, StateId};
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId, Terms};

use crate::lists::{Links, List};

/// About what a position takes during the walk: its symbols, two links, and a link's worth of pairs.
const POSITION_BYTES: usize = size_of::<(SetId, [StateId; 2], [List; 2])>();

/// What is known of a term wherever it stands.
#[derive(Clone, Copy)]
struct Facts {
    /// Saturating.
    positions: usize,
    is_nullable: bool,
}

/// The first and the last set of a part.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ends {
    pub first: List,
    pub last: List,
    pub is_nullable: bool,
}

impl Ends {
    fn lambda() -> Ends {
        Ends { is_nullable: true, ..Ends::default() }
    }
}

/// An operator whose operands are being walked.
struct Frame {
    term: TermId,
    /// Whether a loop around it lets its first set follow its last set.
    is_covered: bool,
    /// How many of its operands, or copies of its body, are done.
    done: usize,
    /// How many of them are not nullable.
    solid: usize,
    /// The ends of those that are done.
    ends: Ends,
    /// The last sets of copies after which a count may stop, and that are no longer in `ends`.
    exits: List,
}

pub(crate) struct Walk<'a> {
    terms: &'a Terms,
    facts: Vec<Facts>,
    pub pool: LabelPool,
    /// The pool's entry for each class, by term.
    entries: Vec<Option<SetId>>,
    /// What each position reads, from position 1 on.
    pub sets: Vec<SetId>,
    pub firsts: Links,
    pub lasts: Links,
    /// Each position of the first list is followed by each of the second.
    pub bundles: Vec<[List; 2]>,
}

impl<'a> Walk<'a> {
    /// Counts the positions, and fails if they are too many.
    pub fn new(regex: &'a Regex, meter: &Meter) -> Result<Walk<'a>> {
        let terms = regex.terms();
        let facts = facts_of(terms);
        let count = facts[regex.root().index()].positions.saturating_add(1);
        meter.states(count)?;
        meter.memory(count.saturating_mul(POSITION_BYTES))?;
        Ok(Walk {
            terms,
            facts,
            pool: LabelPool::default(),
            entries: vec![None; terms.len()],
            sets: Vec::with_capacity(count),
            firsts: Links::new(count),
            lasts: Links::new(count),
            bundles: Vec::with_capacity(count),
        })
    }

    pub fn run(&mut self, root: TermId, meter: &Meter) -> Result<Ends> {
        let mut stack: Vec<Frame> = Vec::with_capacity(8);
        let mut finished = self.enter(root, false, &mut stack);
        while let Some(frame) = stack.last_mut() {
            meter.tick(2)?;
            if let Some(ends) = finished {
                self.absorb(frame, ends);
            }
            finished = match self.next_operand(frame) {
                Some((term, is_covered)) => self.enter(term, is_covered, &mut stack),
                None => stack.pop().map(|frame| self.leave(frame)),
            };
        }
        Ok(finished.expect("the root is finished last"))
    }

    /// The ends of a leaf. An operator gets a frame instead.
    fn enter(&mut self, term: TermId, is_covered: bool, stack: &mut Vec<Frame>) -> Option<Ends> {
        let Facts { positions, is_nullable } = self.facts[term.index()];
        let is_solid = |part: &&TermId| !self.facts[part.index()].is_nullable;
        let (ends, solid) = match self.terms[term] {
            _ if positions == 0 => return Some(Ends { is_nullable, ..Ends::default() }),
            Term::Symbol(code) => {
                let set = self.pool.symbol(code);
                return Some(self.position(set));
            }
            Term::Class(ref symbols) => {
                let set = *self.entries[term.index()].get_or_insert_with(|| self.pool.set(symbols));
                return Some(self.position(set));
            }
            Term::Union(_) => (Ends::default(), 0),
            Term::Repeat { ref body, min, max } => {
                (Ends::lambda(), copies(min, max) * usize::from(is_solid(&body)))
            }
            ref concat => (Ends::lambda(), concat.children().iter().filter(is_solid).count()),
        };
        stack.push(Frame { term, is_covered, done: 0, solid, ends, exits: List::default() });
        None
    }

    fn position(&mut self, set: SetId) -> Ends {
        self.sets.push(set);
        let only = List::of(StateId::new(self.sets.len()));
        Ends { first: only, last: only, is_nullable: false }
    }

    /// With whether it is covered. In a row, that takes its first and its last set to be within those of the row.
    fn next_operand(&self, frame: &Frame) -> Option<(TermId, bool)> {
        match self.terms[frame.term] {
            Term::Union(ref parts) => Some((*parts.get(frame.done)?, frame.is_covered)),
            Term::Repeat { body, min, max } => {
                let is_loop = max.is_none() && frame.done + 1 == copies(min, max);
                let spans_row = frame.solid == 0 || frame.done == 0 && min <= 1;
                (frame.done < copies(min, max)).then_some((body, is_loop || frame.is_covered && spans_row))
            }
            ref concat => {
                let part = *concat.children().get(frame.done)?;
                let spans_row = frame.solid == usize::from(!self.facts[part.index()].is_nullable);
                Some((part, frame.is_covered && spans_row))
            }
        }
    }

    fn absorb(&mut self, frame: &mut Frame, part: Ends) {
        let index = frame.done;
        frame.done += 1;
        match self.terms[frame.term] {
            Term::Union(_) => {
                frame.ends.first = self.firsts.join(frame.ends.first, part.first);
                frame.ends.last = self.lasts.join(frame.ends.last, part.last);
                frame.ends.is_nullable |= part.is_nullable;
            }
            Term::Repeat { min, max, .. } => {
                let is_loop = max.is_none() && frame.done == copies(min, max);
                let spans_row = frame.solid == 0 || index == 0;
                if is_loop && !(frame.is_covered && spans_row) {
                    self.bundle(part.last, part.first);
                }
                let before = frame.ends.last;
                self.append(frame, part);
                if index >= min as usize && !part.is_nullable {
                    frame.exits = self.lasts.join(frame.exits, before);
                }
            }
            _ => self.append(frame, part),
        }
    }

    /// Puts a part at the end of a row.
    fn append(&mut self, frame: &mut Frame, part: Ends) {
        let row = &mut frame.ends;
        // In a row of nullable parts, every position that is joined here is both first and last.
        if !(frame.is_covered && frame.solid == 0) {
            self.bundle(row.last, part.first);
        }
        if row.is_nullable {
            row.first = self.firsts.join(row.first, part.first);
        }
        row.last = if part.is_nullable { self.lasts.join(row.last, part.last) } else { part.last };
        row.is_nullable &= part.is_nullable;
    }

    fn leave(&mut self, frame: Frame) -> Ends {
        let last = self.lasts.join(frame.exits, frame.ends.last);
        Ends { first: frame.ends.first, last, is_nullable: self.facts[frame.term.index()].is_nullable }
    }

    pub fn bundle(&mut self, last: List, first: List) {
        if last.len() > 0 && first.len() > 0 {
            self.bundles.push([last, first]);
        }
    }
}

/// How often the body of a repeat is written. With no bound, the last copy is a loop.
fn copies(min: u32, max: Option<u32>) -> usize {
    max.unwrap_or(min.max(1)) as usize
}

fn facts_of(terms: &Terms) -> Vec<Facts> {
    let mut facts: Vec<Facts> = Vec::with_capacity(terms.len());
    for term in terms.iter() {
        let inside = || {
            term.children().iter().map(|part| facts[part.index()].positions).fold(0, usize::saturating_add)
        };
        let positions = match *term {
            Term::Symbol(_) | Term::Class(_) => 1,
            Term::Anchor { .. } => 0,
            Term::Repeat { min, max, .. } => inside().saturating_mul(copies(min, max)),
            _ => inside(),
        };
        let is_anchor = matches!(term, Term::Anchor { .. });
        facts.push(Facts {
            positions,
            is_nullable: is_anchor || term.is_nullable(|part| facts[part.index()].is_nullable),
        });
    }
    facts
}
