//! The subset construction, one move at a time as a text asks for it (Thompson 1968; Aho, Sethi and Ullman 1986).
//!
//! The states are kept in a cache, which is emptied when it is full. So memory is bounded, and a character never
//! costs more than a step of the NFA. Moves are on classes of characters, which the decoder supplies.

use std::sync::{Arc, Mutex, PoisonError};

use rijk_automata::layout::{ClassId, TABLE_GROWTH, VEC_GROWTH};
use rijk_automata::{LambdaNfa, StateId};
use rustc_hash::FxHashMap;

use crate::decoder::{Decoded, Decoder, NodeId};
use crate::expand::reads_all_bytes;
use crate::text;

/// A subset is the place of its row in the cache. These stand in for subsets that need none.
const UNKNOWN: u32 = u32::MAX;
const DEAD: u32 = u32::MAX - 1;
const UNIVERSAL: u32 = u32::MAX - 2;

/// A row has room for this many classes, which come first as they have ASCII. A text uses few of the others at any one state.
const MOST_IN_ROW: usize = 128;

/// What a subset takes besides its members and its row.
const BYTES_EACH: usize = 96;

#[derive(Debug)]
pub(crate) struct Lazy {
    /// It has no dead state, and its rows are sorted.
    nfa: LambdaNfa,
    decoder: Decoder,
    stray: Option<ClassId>,
    /// The states that accept whatever follows.
    is_universal: Vec<bool>,
    cache_bytes: usize,
    /// The caches that no run is using.
    spare: Mutex<Vec<Cache>>,
}

#[derive(Debug, Default)]
struct Cache {
    /// For each subset: its successor on each of the first classes, its place in `subsets`, and whether it accepts.
    rows: Vec<u32>,
    /// The successors on the later classes.
    others: FxHashMap<(u32, ClassId), u32>,
    subsets: Vec<Arc<[StateId]>>,
    ids: FxHashMap<Arc<[StateId]>, u32>,
    start: Option<u32>,
    bytes: usize,
    /// The subset that is being collected, and its members as marks. Both are empty between steps.
    members: Vec<StateId>,
    is_member: Vec<bool>,
}

impl Lazy {
    /// Takes O(n + m).
    pub fn new(nfa: LambdaNfa, cache_bytes: usize) -> Lazy {
        let classes = nfa.classes();
        let is_universal = |state: StateId| {
            (nfa.is_final(state) || nfa.lambda_moves(state).iter().any(|&target| nfa.is_final(target)))
                && classes.ids().all(|class| nfa.targets(state, class).any(|target| target == state))
        };
        let may_be_certain = reads_all_bytes(classes);
        let is_universal = nfa.states().map(|state| may_be_certain && is_universal(state)).collect();
        let decoder = Decoder::new(classes);
        let stray = text::stray_class(classes);
        Lazy { nfa, decoder, stray, is_universal, cache_bytes, spare: Mutex::default() }
    }

    /// The root of a trie has a move for nearly each class, so those on one class are found by bisection.
    fn each_target(&self, state: StateId, class: ClassId, each: impl FnMut(StateId)) {
        if self.nfa.with_fallbacks().is_some() {
            return self.nfa.targets(state, class).for_each(each);
        }
        let classes = self.nfa.classes();
        let moves = self.nfa.graph().moves(state);
        let (single, wide) = moves.split_at(moves.partition_point(|m| m.label.index() < classes.count()));
        let own =
            single[single.partition_point(|m| m.class() < class)..].iter().take_while(|m| m.class() == class);
        let others = wide.iter().filter(|m| classes.of_label(m.label).binary_search(&class).is_ok());
        own.chain(others).map(|m| m.target).for_each(each);
    }

    pub fn start(&self) -> Run<'_> {
        let spare = self.spare.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let cache = spare
            .unwrap_or_else(|| Cache { is_member: vec![false; self.nfa.state_count()], ..Cache::default() });
        let mut run = Run { lazy: self, cache, subset: DEAD, node: None };
        run.restart();
        run
    }
}

/// A place in a text, with a cache of its own.
#[derive(Debug)]
pub(crate) struct Run<'a> {
    lazy: &'a Lazy,
    cache: Cache,
    subset: u32,
    /// Where it is inside a character, if it is.
    node: Option<NodeId>,
}

impl Run<'_> {
    pub fn restart(&mut self) {
        self.node = None;
        self.subset = self.cache.start.unwrap_or_else(|| {
            self.lazy.nfa.starts().iter().for_each(|&start| self.cache.add(start));
            self.number_members()
        });
        self.cache.start = Some(self.subset);
    }

    pub fn certain_verdict(&self) -> Option<bool> {
        (self.subset >= UNIVERSAL).then_some(self.subset == UNIVERSAL)
    }

    pub fn feed(&mut self, text: &[u8]) {
        let decoder = &self.lazy.decoder;
        for &byte in text {
            let decoded = match self.node.take().map(|node| decoder.after(node, byte)) {
                None => decoder.first[usize::from(byte)],
                Some(Decoded::Invalid) => {
                    self.step(self.lazy.stray);
                    decoder.first[usize::from(byte)]
                }
                Some(decoded) => decoded,
            };
            match decoded {
                Decoded::Character(class) => self.step(class),
                Decoded::Partial(node) => self.node = Some(node),
                Decoded::Invalid => self.step(self.lazy.stray),
            }
            if self.subset >= UNIVERSAL {
                break;
            }
        }
    }

    /// Ends the text.
    pub fn finish(&mut self) -> bool {
        if self.node.take().is_some() {
            self.step(self.lazy.stray);
        }
        self.certain_verdict()
            .unwrap_or_else(|| self.cache.rows[self.subset as usize + self.class_count() + 1] != 0)
    }

    /// The classes that a row has.
    fn class_count(&self) -> usize {
        self.lazy.nfa.classes().count().min(MOST_IN_ROW)
    }

    #[inline]
    fn step(&mut self, class: Option<ClassId>) {
        self.subset = match class {
            _ if self.subset >= UNIVERSAL => return,
            None => DEAD,
            Some(class) if class.index() >= MOST_IN_ROW => {
                self.cache.others.get(&(self.subset, class)).copied().unwrap_or_else(|| self.compute(class))
            }
            Some(class) => match self.cache.rows[self.subset as usize + class.index()] {
                UNKNOWN => self.compute(class),
                known => known,
            },
        };
    }

    #[cold]
    fn compute(&mut self, class: ClassId) -> u32 {
        let row = self.subset as usize;
        let source = self.cache.subsets[self.cache.rows[row + self.class_count()] as usize].clone();
        for &state in source.iter() {
            self.lazy.each_target(state, class, |target| self.cache.add(target));
        }
        if self.cache.bytes > self.lazy.cache_bytes {
            self.cache.forget();
            return self.number_members();
        }
        let target = self.number_members();
        if class.index() < MOST_IN_ROW {
            self.cache.rows[row + class.index()] = target;
        } else {
            self.cache.others.insert((self.subset, class), target);
            self.cache.bytes += TABLE_GROWTH * size_of::<((u32, ClassId), u32)>();
        }
        target
    }

    /// Closes the members under λ, and gives the subset that they are.
    fn number_members(&mut self) -> u32 {
        let class_count = self.class_count();
        let nfa = &self.lazy.nfa;
        let cache = &mut self.cache;
        let mut closed = 0;
        while let Some(&state) = cache.members.get(closed) {
            nfa.lambda_moves(state).iter().for_each(|&target| cache.add(target));
            closed += 1;
        }
        cache.members.iter().for_each(|&state| cache.is_member[state] = false);
        cache.members.sort_unstable();
        let subset = match cache.ids.get(&cache.members[..]) {
            Some(&known) => known,
            None if cache.members.is_empty() => DEAD,
            None if cache.members.iter().any(|&state| self.lazy.is_universal[state]) => UNIVERSAL,
            None => cache.insert(class_count, cache.members.iter().any(|&state| nfa.is_final(state))),
        };
        cache.members.clear();
        subset
    }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        self.lazy.spare.lock().unwrap_or_else(PoisonError::into_inner).push(std::mem::take(&mut self.cache));
    }
}

impl Cache {
    #[inline]
    fn add(&mut self, state: StateId) {
        if !std::mem::replace(&mut self.is_member[state], true) {
            self.members.push(state);
        }
    }

    /// Gives the members a row.
    fn insert(&mut self, class_count: usize, accepts: bool) -> u32 {
        let row = self.rows.len() as u32;
        let subset = Arc::<[StateId]>::from(&self.members[..]);
        self.rows.resize(self.rows.len() + class_count, UNKNOWN);
        self.rows.extend([self.subsets.len() as u32, accepts.into()]);
        self.bytes += BYTES_EACH + size_of_val(&subset[..]) + VEC_GROWTH * size_of::<u32>() * class_count;
        self.subsets.push(subset.clone());
        self.ids.insert(subset, row);
        row
    }

    fn forget(&mut self) {
        self.rows.clear();
        self.others.clear();
        self.subsets.clear();
        self.ids.clear();
        self.start = None;
        self.bytes = 0;
    }
}
