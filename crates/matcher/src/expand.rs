//! From a minimal DFA over characters to the minimal one over their bytes.
//!
//! Each state gets a copy of the decoder's trie, whose leaves are the state's own targets. Copies are made from
//! the leaves up and equal ones are shared, which is how Revuz (1992) minimizes an acyclic automaton.
//!
//! A character may break off. What was read of it is then stray, and leads to some state: the *fallback* of the
//! states inside it. They do as that does on any byte that cannot go on the character, and at the end of the text.

use rijk_automata::layout::{ClassId, Meter, SymbolSet};
use rijk_automata::{Dfa, Limits, Result, StateId};
use rijk_thompson::Input;
use rustc_hash::FxHashMap;

use crate::decoder::{CONTINUATIONS, Decoded, Decoder};
use crate::table::{ByteDfa, Offset};
use crate::text;

const STAGE: &str = "the table of the matcher";

impl ByteDfa {
    /// The minimal one for a language. Beyond the DFA over characters, it takes time linear in its table.
    pub fn of<'a>(input: impl Into<Input<'a>>, limits: &Limits) -> Result<ByteDfa> {
        let limits = &limits.started();
        let dfa = rijk_canonical::minimal_dfa(&*text::automaton(input.into(), limits)?, limits)?;
        expand(&dfa, |state| dfa.is_final(state).into(), limits)
    }
}

/// Takes time linear in the table, and in the decoder for each different way to read the characters past ASCII.
pub(crate) fn expand(dfa: &Dfa, verdict: impl Fn(StateId) -> u32, limits: &Limits) -> Result<ByteDfa> {
    let run = |limits: &Limits| {
        let decoder = Decoder::new(dfa.classes());
        let (classes, bytes) = decoder.byte_classes();
        let mut expansion = Expansion::new(dfa, &decoder, &bytes, limits.meter(STAGE))?;
        for state in dfa.states() {
            expansion.add_row(state, verdict(state))?;
        }
        expansion.add_inner_rows();
        let start = expansion.offset(dfa.start());
        let last_certain = expansion.offset(expansion.universal);
        Ok(ByteDfa {
            classes,
            class_count: bytes.len(),
            rows: expansion.rows,
            start,
            last_certain,
            last_rule: u32::MAX,
            history: None,
        })
    };
    limits.timed("bytes", run, |table| (table.state_count(), "states"))
}

/// Whether some class has each character, and one has the stray bytes.
pub(crate) fn reads_all_bytes(classes: &rijk_automata::layout::Classes) -> bool {
    text::stray_class(classes).is_some() && SymbolSet::unicode().is_subset(classes.alphabet().codes())
}

struct Expansion<'a> {
    dfa: &'a Dfa,
    decoder: &'a Decoder,
    /// The first byte of each class of bytes.
    bytes: &'a [u8],
    meter: Meter<'a>,
    stray: Option<ClassId>,
    /// The state that accepts whatever follows. It trades places with the first.
    universal: Option<StateId>,
    /// The classes that have a character past ASCII.
    wide_classes: Vec<ClassId>,
    rows: Vec<u32>,
    /// A state inside a character, by its targets for the classes of continuation bytes and then its fallback.
    inner: FxHashMap<Vec<Offset>, Offset>,
    /// The first row that had these targets for the wide classes, and then this fallback.
    alike: FxHashMap<Vec<Offset>, Offset>,
}

impl<'a> Expansion<'a> {
    fn new(dfa: &'a Dfa, decoder: &'a Decoder, bytes: &'a [u8], meter: Meter<'a>) -> Result<Expansion<'a>> {
        let classes = dfa.classes();
        let loops_on_all =
            |&state: &StateId| classes.ids().all(|class| dfa.next_by_class(state, class) == Some(state));
        let universal = dfa.states().filter(|_| reads_all_bytes(classes)).find(loops_on_all);
        let is_wide = |&class: &ClassId| {
            classes.set(class).first_from(0x80).is_some_and(|code| code <= char::MAX.into())
        };
        let mut this = Expansion {
            dfa,
            decoder,
            bytes,
            meter,
            stray: text::stray_class(classes),
            universal,
            wide_classes: classes.ids().filter(is_wide).collect(),
            rows: Vec::new(),
            inner: FxHashMap::default(),
            alike: FxHashMap::default(),
        };
        this.check_size()?;
        this.rows = vec![0; (1 + dfa.state_count()) * this.stride()];
        Ok(this)
    }

    fn stride(&self) -> usize {
        self.bytes.len() + 1
    }

    fn state_count(&self) -> usize {
        1 + self.dfa.state_count() + self.inner.len()
    }

    /// Offsets fit 32 bits, since the limit on memory is at most 16 GiB. The keys are at most as large as the rows.
    fn check_size(&self) -> Result<()> {
        let keys = self.inner.len() * self.stride() + self.alike.len() * self.wide_classes.len();
        self.meter.states(self.state_count())?;
        self.meter.memory(
            size_of::<u32>()
                .saturating_mul(self.state_count().saturating_mul(self.stride()).saturating_add(keys)),
        )
    }

    fn offset(&self, state: Option<StateId>) -> Offset {
        let index = match (state, self.universal) {
            (None, _) => return ByteDfa::DEAD,
            (Some(state), Some(universal)) if state == universal => 0,
            (Some(state), Some(universal)) if state.index() == 0 => universal.index(),
            (Some(state), _) => state.index(),
        };
        ((1 + index) * self.stride()) as Offset
    }

    fn target(&self, state: Option<StateId>, class: Option<ClassId>) -> Option<StateId> {
        self.dfa.next_by_class(state?, class?)
    }

    fn add_row(&mut self, state: StateId, verdict: u32) -> Result<()> {
        let own = self.offset(Some(state));
        let fallback = self.target(Some(state), self.stray);
        let mut key: Vec<Offset> = self
            .wide_classes
            .iter()
            .map(|&class| self.offset(self.target(Some(state), Some(class))))
            .collect();
        key.push(self.offset(fallback));
        self.meter.tick(4 * (key.len() + self.stride()))?;
        let model = *self.alike.entry(key).or_insert(own);
        let copies = if model == own { self.copy_trie(state, fallback)? } else { Vec::new() };
        for (column, &byte) in self.bytes.iter().enumerate() {
            self.rows[own as usize + column] = match self.decoder.first[usize::from(byte)] {
                Decoded::Character(class) => self.offset(self.target(Some(state), class)),
                Decoded::Partial(node) if model == own => copies[node],
                Decoded::Partial(_) => self.rows[model as usize + column],
                Decoded::Invalid => self.offset(fallback),
            };
        }
        self.rows[own as usize + self.bytes.len()] = verdict;
        Ok(())
    }

    /// The state for each node of the decoder, inside a character that is read from `state`.
    fn copy_trie(&mut self, state: StateId, fallback: Option<StateId>) -> Result<Vec<Offset>> {
        let targets: Vec<Offset> = self
            .dfa
            .classes()
            .ids()
            .map(|class| self.offset(self.target(Some(state), Some(class))))
            .collect();
        // Where a continuation byte leads that is itself stray.
        let twice_stray = self.offset(self.target(fallback, self.stray));
        let continuations: Vec<usize> = self
            .bytes
            .iter()
            .filter(|byte| CONTINUATIONS.contains(byte))
            .map(|byte| usize::from(byte & 0x3F))
            .collect();
        let mut copies: Vec<Offset> = Vec::with_capacity(self.decoder.nodes.len());
        let mut key = Vec::new();
        for node in &self.decoder.nodes {
            key.clear();
            key.extend(continuations.iter().map(|&bits| match node[bits] {
                Decoded::Character(class) => class.map_or(ByteDfa::DEAD, |class| targets[class]),
                Decoded::Partial(child) => copies[child],
                Decoded::Invalid => twice_stray,
            }));
            // Then it does as its fallback on every byte, and so is that state.
            if key.iter().all(|&target| target == twice_stray) {
                copies.push(self.offset(fallback));
                continue;
            }
            key.push(self.offset(fallback));
            let new = (self.state_count() * self.stride()) as Offset;
            copies.push(match self.inner.get(&key) {
                Some(&known) => known,
                None => *self.inner.entry(key.clone()).or_insert(new),
            });
        }
        self.meter.tick(targets.len() + copies.len() * continuations.len())?;
        self.check_size().map(|()| copies)
    }

    /// They come last, since each starts as a copy of its fallback's row.
    fn add_inner_rows(&mut self) {
        let stride = self.stride();
        self.rows.resize(self.state_count() * stride, 0);
        let first_column = self.bytes.partition_point(|byte| byte < CONTINUATIONS.start());
        for (key, &own) in &self.inner {
            let Some((&fallback, targets)) = key.split_last() else { continue };
            self.rows.copy_within(fallback as usize..fallback as usize + stride, own as usize);
            self.rows[own as usize + first_column..][..targets.len()].copy_from_slice(targets);
        }
    }
}
