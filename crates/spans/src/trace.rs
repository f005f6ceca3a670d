//! What one engine does at one place of a text.

use std::hash::Hash;
use std::ops::Index;

use rijk_dialect::{Call, Preference, Resume, Step};
use rijk_priority::{Effect, Entry, Live, NodeId, Program, Root, Tag};
use rustc_hash::FxHashMap;

/// How far an engine is between two places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Phase {
    Seeking,
    At(NodeId),
    /// For an engine that takes the longest match, the number of a set of nodes.
    AtAll(u32),
    Finished,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// A match's start is an effect too.
    Effect(Effect),
    End,
}

/// Gives equal values equal numbers. The default value has number 0.
pub(crate) struct Numbering<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Default + Eq + Hash> Numbering<T> {
    pub fn new() -> Numbering<T> {
        Numbering { values: vec![T::default()], numbers: FxHashMap::default() }
    }

    pub fn number(&mut self, value: T) -> u32 {
        if value == self.values[0] {
            return 0;
        }
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

impl<T> Index<u32> for Numbering<T> {
    type Output = T;
    fn index(&self, number: u32) -> &T {
        &self.values[number as usize]
    }
}

/// The two engines.
pub(crate) struct Tracer<'a> {
    pub program: &'a Program,
    pub roots: [&'a Root; 2],
    pub call: Call,
    pub sets: Numbering<Vec<NodeId>>,
    /// The nodes in all of `sets`, at most.
    pub set_nodes: usize,
}

impl Tracer<'_> {
    /// Writes what one side does at a place to `events`, and gives its phase after the next symbol.
    /// Unless it `goes_on`, it is finished after one match.
    pub fn trace(
        &mut self,
        side: usize,
        phase: Phase,
        live: Live,
        is_within_character: bool,
        goes_on: bool,
        events: &mut Vec<Event>,
    ) -> Phase {
        events.clear();
        let root = self.roots[side];
        let Entry { mut start, not_empty } = self.program.entries()[side];
        if phase == Phase::Finished {
            return phase;
        } else if phase != Phase::Seeking {
            if let Some(next) = self.advance(phase, live, events) {
                return next;
            }
            events.push(Event::End);
            if !goes_on {
                return Phase::Finished;
            }
        }
        while live.has(start) && (root.step != Step::Character || !is_within_character) {
            let before = events.len();
            events.push(Event::Effect(Effect::Set(Tag::START)));
            let first = match root.preference {
                Preference::First => Phase::At(start),
                Preference::Longest => Phase::AtAll(self.sets.number(vec![start])),
            };
            if let Some(next) = self.advance(first, live, events) {
                return next;
            } else if before > 0 && root.resume == Resume::SkipsAdjacent {
                events.truncate(before);
                break;
            }
            events.push(Event::End);
            if !goes_on {
                return Phase::Finished;
            } else if root.resume != Resume::NotEmptyAgain {
                break;
            }
            start = not_empty;
        }
        if self.call.is_anchored() { Phase::Finished } else { Phase::Seeking }
    }

    /// `None` if the match ends here.
    fn advance(&mut self, phase: Phase, live: Live, events: &mut Vec<Event>) -> Option<Phase> {
        match phase {
            Phase::At(node) => {
                self.program.walk(node, live, |effect| events.push(Event::Effect(effect))).map(Phase::At)
            }
            Phase::AtAll(set) => {
                let nodes = self.program.spread(self.sets[set].clone(), live);
                self.set_nodes += nodes.len();
                (!nodes.is_empty()).then(|| Phase::AtAll(self.sets.number(nodes)))
            }
            Phase::Seeking | Phase::Finished => None,
        }
    }
}
