//! What the rest of a text can be, as far as the sweeps that read backwards can tell.
//!
//! The contexts are built breadth first from the end of the text. The answers of the sweeps that read forwards are not
//! known then, so each combination is *claimed* in turn, and the search drops the paths whose claims prove false.

use rijk_automata::layout::{Meter, SymbolSet, TABLE_GROWTH, VEC_GROWTH};
use rijk_automata::{Error, Result, define_id};
use rijk_decide::most_readable;
use rijk_dialect::{Step, Tail};
use rijk_priority::{Answers, Column, LiveId, Program, Sweep, SweepState};
use rustc_hash::FxHashMap;

/// A sweep each way, and one more each way for the lookarounds within lookbehinds.
const MAX_SWEEPS: usize = 4;

/// Each doubles the moves of each context.
const MAX_CLAIMS: usize = 12;

/// The length of a text in characters, and then how hard it is to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost(u64);

impl Cost {
    pub fn length(self) -> usize {
        (self.0 >> 32) as usize
    }

    pub fn plus(self, other: Cost) -> Cost {
        Cost(self.0 + other.0)
    }
}

/// The symbol that stands for a column in a witness.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Letter {
    pub column: Column,
    pub code: u32,
    pub cost: Cost,
}

define_id! {
    /// A context. The default one is that at the end of a text.
    pub(crate) ContextId
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Key {
    /// Of sweeps 0 and 2.
    states: [SweepState; 2],
    tail: Tail,
}

impl Key {
    fn is_within_character(self) -> bool {
        self.tail != Tail::default()
    }
}

struct Context {
    key: Key,
    /// That of a shortest text that has this context at its start.
    rest: Cost,
    /// The last of its edges.
    edge: Option<u32>,
}

/// What holds at one place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub context: ContextId,
    /// Of sweep 0.
    pub live: LiveId,
    /// What sweeps 1 and 3 are claimed to answer.
    pub claims: [u16; 2],
    /// What sweep 2 answers.
    pub answers: Answers,
}

/// Reads a letter forwards, from a context to a place.
#[derive(Clone, Copy)]
struct Edge {
    letter: u32,
    to: Place,
    /// The edge of the same context before this one.
    before: Option<u32>,
}

pub(crate) struct Contexts<'a> {
    program: &'a Program,
    /// Sweep 0, and sweep 2 if there is one.
    pub sweeps: Vec<Sweep>,
    /// The more readable first.
    pub letters: Vec<Letter>,
    contexts: Vec<Context>,
    ids: FxHashMap<Key, ContextId>,
    edges: Vec<Edge>,
    /// The places at which a text can start.
    pub starts: Vec<Place>,
    /// The contexts before this one have been expanded, and so have all that are within a character.
    expanded: usize,
    /// Whether of several letters that lead to the same place only the most readable gets an edge.
    merges_letters: bool,
}

impl<'a> Contexts<'a> {
    /// For the texts whose codes are all `within` a set.
    pub fn new(program: &'a Program, within: &SymbolSet) -> Result<Contexts<'a>> {
        if program.sweep_count() > MAX_SWEEPS
            || program.question_count(1) + program.question_count(3) > MAX_CLAIMS
        {
            return Err(Error::too_large(format!(
                "matches are compared for up to {MAX_CLAIMS} lookbehinds of several characters, in up to {} nested turns",
                MAX_SWEEPS - 1
            )));
        }
        let mut contexts = Contexts {
            program,
            sweeps: (0..program.sweep_count()).step_by(2).map(|number| Sweep::new(program, number)).collect(),
            letters: letters(program, within),
            contexts: Vec::with_capacity(64),
            ids: FxHashMap::with_capacity_and_hasher(64, Default::default()),
            edges: Vec::with_capacity(256),
            starts: Vec::with_capacity(64),
            expanded: 0,
            // Another sweep could tell them apart.
            merges_letters: program.sweep_count() == 1,
        };
        contexts.context(Key::default(), Cost::default());
        Ok(contexts)
    }

    /// Letters that do the same to the live nodes can still differ for the ways that fail.
    pub fn with_every_letter(self) -> Contexts<'a> {
        Contexts { merges_letters: false, ..self }
    }

    pub fn count(&self) -> usize {
        self.contexts.len()
    }

    pub fn bytes(&self) -> usize {
        let own =
            self.count() * (VEC_GROWTH * size_of::<Context>() + TABLE_GROWTH * size_of::<(Key, ContextId)>());
        let paths = self.edges.capacity() * size_of::<Edge>() + self.starts.capacity() * size_of::<Place>();
        own + paths + self.sweeps.iter().map(Sweep::bytes).sum::<usize>()
    }

    /// Every text that is shorter than this is a path. `None` if all texts are.
    pub fn horizon(&self) -> Option<usize> {
        self.contexts.get(self.expanded).map(|context| context.rest.length())
    }

    /// No text from this context on is shorter.
    pub fn rest(&self, id: ContextId) -> Cost {
        self.contexts[id].rest
    }

    pub fn is_within_character(&self, id: ContextId) -> bool {
        self.contexts[id].key.is_within_character()
    }

    /// Each letter that can come next, by its index, and the place after it.
    pub fn edges(&self, id: ContextId) -> impl Iterator<Item = (u32, Place)> {
        let edge = |index: Option<u32>| index.map(|index| &self.edges[index as usize]);
        std::iter::successors(edge(self.contexts[id].edge), move |last| edge(last.before))
            .map(|edge| (edge.letter, edge.to))
    }

    /// Builds on until so many contexts have been expanded, or all.
    pub fn grow(&mut self, count: usize, meter: &Meter) -> Result<()> {
        while let Some(context) = self.contexts.get(self.expanded) {
            if !context.key.is_within_character() {
                if self.expanded >= count {
                    break;
                }
                self.expand(ContextId::new(self.expanded), meter)?;
            }
            self.expanded += 1;
        }
        Ok(())
    }

    /// Puts each letter in front of a context.
    fn expand(&mut self, id: ContextId, meter: &Meter) -> Result<()> {
        meter.states(self.count())?;
        meter.memory(self.bytes())?;
        let Context { key, rest, .. } = self.contexts[id];
        let [first, third] = [1, 3].map(|sweep| self.program.question_count(sweep));
        let mut halfway = Vec::new();
        for claims in (0..1u16 << (first + third)).map(|bits| [bits & ((1 << first) - 1), bits >> first]) {
            meter.tick(8 * self.letters.len())?;
            if !key.is_within_character() {
                let (place, _) = self.behind(id, self.program.edge(), claims, meter)?;
                self.starts.push(place);
            }
            let own_edges = self.edges.len();
            for index in 0..self.letters.len() {
                let letter = self.letters[index];
                let Some(tail) = self.program.step().before(letter.code, key.tail) else { continue };
                let (to, states) = self.behind(id, letter.column, claims, meter)?;
                let known = self.count();
                let from = self.context(Key { states, tail }, rest.plus(letter.cost));
                if self.is_within_character(from) && self.count() > known {
                    halfway.push(from);
                }
                self.link(from, index as u32, to, own_edges);
            }
        }
        // A later piece adds nothing to the length, so these go at once, to keep the contexts in order of length.
        halfway.into_iter().try_for_each(|context| self.expand(context, meter))
    }

    /// The place of a context with some column behind it, and the states behind that column.
    fn behind(
        &mut self,
        id: ContextId,
        column: Column,
        claims: [u16; 2],
        meter: &Meter,
    ) -> Result<(Place, [SweepState; 2])> {
        let mut states = self.contexts[id].key.states;
        let mut place = Place { context: id, claims, ..Place::default() };
        for (index, sweep) in self.sweeps.iter_mut().enumerate() {
            let live = sweep.settle(self.program, states[index], column, claims[index].into(), meter)?;
            states[index] = sweep.step(self.program, live, column);
            match index {
                0 => place.live = live,
                _ => place.answers = sweep.answers(live),
            }
        }
        Ok((place, states))
    }

    fn context(&mut self, key: Key, rest: Cost) -> ContextId {
        let id = *self.ids.entry(key).or_insert_with(|| {
            self.contexts.push(Context { key, rest, edge: None });
            ContextId::new(self.contexts.len() - 1)
        });
        self.contexts[id].rest = self.contexts[id].rest.min(rest);
        id
    }

    /// Adds an edge, unless a more readable letter from `first` on does the same and letters are merged.
    fn link(&mut self, from: ContextId, letter: u32, to: Place, first: usize) {
        let before = self.contexts[from].edge;
        let mut twin = before.filter(|_| self.merges_letters);
        while let Some(index) = twin.map(|index| index as usize).filter(|&index| index >= first) {
            if self.edges[index].to == to {
                return;
            }
            twin = self.edges[index].before;
        }
        self.contexts[from].edge = Some(self.edges.len() as u32);
        self.edges.push(Edge { letter, to, before });
    }
}

fn letters(program: &Program, within: &SymbolSet) -> Vec<Letter> {
    let classes = program.classes();
    let later_pieces = program.step().later_pieces();
    let favourites = match program.step() {
        Step::Utf16 => Step::Utf16.encode("😀"),
        Step::Utf8 => Step::Utf8.encode("é€😀"),
        Step::Character | Step::Byte => Vec::new(),
    };
    let letter = |class| {
        let mut set = classes.set(class);
        let narrowed = (!set.is_subset(within)).then(|| set.intersection(within));
        set = narrowed.as_ref().unwrap_or(set);
        if set.is_empty() {
            return None;
        }
        let best = most_readable(set.ranges());
        let code = favourites.iter().copied().find(|&piece| set.contains(piece)).unwrap_or(best.code.get());
        let cost = Cost(u64::from(!later_pieces.contains(code)) << 32 | u64::from(best.grade));
        Some(Letter { column: Program::column(class), code, cost })
    };
    let mut letters: Vec<Letter> = classes.ids().filter_map(letter).collect();
    letters.sort_unstable_by_key(|letter| (letter.cost, letter.code));
    letters
}
