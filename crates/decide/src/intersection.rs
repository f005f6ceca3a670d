//! The product of any number of automata, without λ-moves, as far as it has been asked for.
//!
//! Its states are *tuples* of the graph's states. The tuple of no state accepts every word.

use std::ops::Range;

use rijk_automata::layout::{Block, ClassId, Graph, LabelId, LabelSets, Meter, Rows, members};
use rijk_automata::{Error, ErrorKind, Limit, Result, StateId, define_id};
use rijk_subset::lazy::{SubsetId, SubsetStore};
use rustc_hash::FxHashMap;

use crate::lengths::Lengths;

/// Two labels and their intersection, in a table that has room to spare.
const MEET_BYTES: usize = 32;

/// Ambiguous automata multiply the moves of one tuple. Past this many, subsets are the better way.
const MAX_ROW: usize = 1 << 16;

const NO_ROW: u32 = u32::MAX;

define_id! {
    /// A tuple. That of one state has the state's own number.
    pub(crate) TupleId
}

pub(crate) struct Intersection<'a> {
    graph: &'a Graph,
    lengths_of_states: &'a [Lengths],
    /// The tuples of any other size, with a block for each member. They are numbered after the states.
    tuples: SubsetStore,
    lengths_of_tuples: Vec<Lengths>,
    /// The moves of the tuples that were asked for, one for each target, and the row of each tuple.
    rows: Rows<(LabelId, TupleId)>,
    row_of: Vec<u32>,
    labels: LabelSets,
    /// The label of the classes that two labels share, if there are any.
    meets: FxHashMap<(LabelId, LabelId), Option<LabelId>>,
    /// For each state, the last one whose λ-closure it was found in.
    closed_for: Vec<Option<StateId>>,
}

/// Some moves of a tuple's first few members: what all of them read, where they lead, and the lengths there.
#[derive(Default)]
struct Partial {
    reads: Vec<(LabelId, Lengths)>,
    targets: Rows<Block>,
}

impl<'a> Intersection<'a> {
    pub fn new(graph: &'a Graph, lengths: &'a [Lengths]) -> Intersection<'a> {
        Intersection {
            graph,
            lengths_of_states: lengths,
            tuples: SubsetStore::new(0),
            lengths_of_tuples: Vec::new(),
            rows: Rows::with_capacity(15, 32),
            row_of: vec![NO_ROW; graph.len()],
            labels: LabelSets::new(graph.classes()),
            meets: FxHashMap::default(),
            closed_for: vec![None; graph.len()],
        }
    }

    /// The number of tuples so far.
    pub fn len(&self) -> usize {
        self.row_of.len()
    }

    pub fn bytes(&self) -> usize {
        let each = size_of::<Lengths>() + size_of::<u32>();
        self.tuples.bytes(1)
            + self.rows.bytes()
            + self.labels.bytes()
            + each * self.len()
            + MEET_BYTES * self.meets.len()
    }

    #[inline]
    pub fn lengths(&self, tuple: TupleId) -> Lengths {
        match tuple.index().checked_sub(self.graph.len()) {
            None => self.lengths_of_states[tuple.index()],
            Some(index) => self.lengths_of_tuples[index],
        }
    }

    /// The state, if the tuple has just one.
    #[inline]
    pub fn as_state(&self, tuple: TupleId) -> Option<StateId> {
        (tuple.index() < self.graph.len()).then(|| StateId::new(tuple.index()))
    }

    #[inline]
    pub fn members(&self, tuple: TupleId) -> impl Iterator<Item = StateId> + '_ {
        let stored =
            tuple.index().checked_sub(self.graph.len()).map(|index| &self.tuples[SubsetId::new(index)]);
        self.as_state(tuple).into_iter().chain(members(stored.unwrap_or_default()))
    }

    #[inline]
    pub fn classes(&self, label: LabelId) -> &[ClassId] {
        self.labels.classes_of(label)
    }

    /// Every tuple that has one state of each list, and may accept some word.
    pub fn tuples_of<'s>(&mut self, lists: impl Iterator<Item = &'s [StateId]>) -> Result<Vec<TupleId>> {
        let mut all = vec![(Vec::new(), Lengths::at_least(0))];
        for list in lists {
            check_row(all.len() * list.len())?;
            let mut longer = Vec::new();
            for (tuple, lengths) in &all {
                let extended = |&state: &StateId| {
                    (
                        [&tuple[..], &[Block::of(state)]].concat(),
                        lengths.intersection(self.lengths_of_states[state]),
                    )
                };
                longer.extend(list.iter().map(extended).filter(|(_, lengths)| !lengths.is_empty()));
            }
            all = longer;
        }
        Ok(all.iter().map(|(tuple, lengths)| self.number(tuple, *lengths)).collect())
    }

    /// Works out the moves of a tuple, and gives their places for [`step`](Self::step).
    #[inline]
    pub fn row(&mut self, tuple: TupleId, meter: &Meter) -> Result<Range<usize>> {
        if self.row_of[tuple] == NO_ROW {
            match self.as_state(tuple) {
                Some(state) => self.add_row_of_state(state, meter)?,
                None => self.add_row_of_product(tuple, meter)?,
            }
            self.row_of[tuple] = self.rows.len() as u32 - 1;
        }
        Ok(self.rows.places(self.row_of[tuple] as usize))
    }

    #[inline]
    pub fn step(&self, place: usize) -> (LabelId, TupleId) {
        self.rows.items()[place]
    }

    fn number(&mut self, tuple: &[Block], lengths: Lengths) -> TupleId {
        if let [only] = tuple
            && let Some(state) = only.states().next()
        {
            return TupleId::new(state.index());
        }
        let index = self.tuples.insert(tuple).index();
        if index == self.lengths_of_tuples.len() {
            self.lengths_of_tuples.push(lengths);
            self.row_of.push(NO_ROW);
        }
        TupleId::new(self.graph.len() + index)
    }

    /// The moves of the state's λ-closure to live states, with those to one target under one label.
    fn add_row_of_state(&mut self, state: StateId, meter: &Meter) -> Result<()> {
        let graph = self.graph;
        if let ([], [only]) = (graph.lambdas(state), graph.moves(state)) {
            let is_live = !self.lengths_of_states[only.target].is_empty();
            self.rows.push_row(is_live.then_some((only.label, TupleId::new(only.target.index()))));
            return Ok(());
        }
        let mut moves = Vec::new();
        let mut stack = vec![state];
        self.closed_for[state] = Some(state);
        while let Some(member) = stack.pop() {
            meter.tick(2 + 2 * graph.moves(member).len())?;
            moves.extend(graph.moves(member).iter().filter(|m| !self.lengths_of_states[m.target].is_empty()));
            for &target in graph.lambdas(member) {
                if self.closed_for[target].replace(state) != Some(state) {
                    stack.push(target);
                }
            }
        }
        moves.sort_unstable_by_key(|m: &&rijk_automata::layout::Move| m.target);
        for parallel in moves.chunk_by(|a, b| a.target == b.target) {
            let label = self.labels.union(parallel.iter().map(|m| m.label));
            self.rows.push((label, TupleId::new(parallel[0].target.index())));
        }
        self.rows.end_row();
        Ok(())
    }

    /// Takes in one member at a time, and drops a combination as soon as it has no class or no length left.
    fn add_row_of_product(&mut self, tuple: TupleId, meter: &Meter) -> Result<()> {
        let members: Vec<StateId> = self.members(tuple).collect();
        let mut partial = Partial::default();
        if let Some(all) = self.labels.all() {
            partial.reads.push((all, Lengths::at_least(0)));
            partial.targets.end_row();
        }
        let mut longer = Partial::default();
        for member in members {
            let row = self.row(TupleId::new(member.index()), meter)?;
            meter.tick(4 + 4 * partial.reads.len() * row.len())?;
            for (&(label, lengths), targets) in partial.reads.iter().zip(partial.targets.iter()) {
                for place in row.clone() {
                    let (own, target) = self.step(place);
                    let lengths = lengths.intersection(self.lengths(target));
                    if !lengths.is_empty()
                        && let Some(label) = self.meet(label, own)
                    {
                        longer.reads.push((label, lengths));
                        longer.targets.push_row(
                            targets.iter().copied().chain([Block::of(StateId::new(target.index()))]),
                        );
                    }
                }
                check_row(longer.reads.len())?;
            }
            std::mem::swap(&mut partial, &mut longer);
            longer.reads.clear();
            longer.targets.clear();
        }
        for (&(label, lengths), targets) in partial.reads.iter().zip(partial.targets.iter()) {
            let target = self.number(targets, lengths);
            self.rows.push((label, target));
        }
        self.rows.end_row();
        Ok(())
    }

    #[inline]
    fn meet(&mut self, a: LabelId, b: LabelId) -> Option<LabelId> {
        let all = self.graph.classes().count();
        match (self.labels.classes_of(a), self.labels.classes_of(b)) {
            (_, wide) if a == b || wide.len() == all => Some(a),
            (wide, _) if wide.len() == all => Some(b),
            (&[class], others) | (others, &[class]) => {
                others.binary_search(&class).is_ok().then(|| class.into())
            }
            _ => *self.meets.entry((a, b)).or_insert_with(|| self.labels.intersection(a, b)),
        }
    }
}

fn check_row(length: usize) -> Result<()> {
    match length <= MAX_ROW {
        true => Ok(()),
        false => {
            Err(Error::new(ErrorKind::Limit(Limit::States), "a state of the product has too many moves"))
        }
    }
}
