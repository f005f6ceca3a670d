use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use rijk_automata::layout::{Graph, Meter, Move, Rows};
use rijk_automata::{Dfa, Limits, Result, StateId};

/// About what a big number takes besides its digits: its vector, its allocation, and its place in a map or a list.
const NUMBER_BYTES: usize = 96;

/// A layer is kept while the next is made.
const LAYERS_HELD: usize = 2;

/// A number of words, of any size. It displays in decimal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(super) BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// For one length, the number of accepted words of that length from each state that has any.
pub(super) type Layer = BTreeMap<StateId, BigUint>;

/// Makes the layers, from the finals backwards.
pub(super) struct Counter<'a> {
    graph: &'a Graph,
    incoming: Rows<Move>,
    pub class_sizes: Vec<u64>,
}

impl<'a> Counter<'a> {
    pub fn new(graph: &'a Graph) -> Counter<'a> {
        Counter { graph, incoming: graph.incoming(), class_sizes: class_sizes(graph) }
    }

    pub fn first(&self) -> Layer {
        self.graph.final_states().map(|state| (state, BigUint::from(1u8))).collect()
    }

    pub fn next(&self, layer: &Layer, meter: &Meter) -> Result<Layer> {
        let mut next = Layer::new();
        for (&state, count) in layer {
            meter.tick(self.incoming.of(state).len() * bytes_of(count) / 8)?;
            for m in self.incoming.of(state) {
                *next.entry(m.target).or_default() += count * self.class_sizes[m.label];
            }
        }
        Ok(next)
    }

    pub fn at_start(&self, layer: &Layer) -> BigUint {
        self.graph.starts().iter().filter_map(|start| layer.get(start)).sum()
    }
}

pub(super) fn class_sizes(graph: &Graph) -> Vec<u64> {
    graph.classes().ids().map(|class| graph.classes().set(class).len() as u64).collect()
}

pub(super) fn bytes_of(count: &BigUint) -> usize {
    NUMBER_BYTES + count.bits() as usize / 8
}

/// The number of accepted words of each length from 0 to `max_length`. Takes O(max_length · m)
/// operations on big numbers.
pub fn count(dfa: &Dfa, max_length: usize, limits: &Limits) -> Result<Vec<Count>> {
    let counter = Counter::new(dfa.graph_within(limits)?);
    let meter = limits.meter("counting");
    let mut bytes = max_length.saturating_mul(NUMBER_BYTES);
    meter.memory(bytes)?;
    let mut layer = counter.first();
    let mut counts = vec![Count(counter.at_start(&layer))];
    for length in 1..=max_length {
        layer = counter.next(&layer, &meter)?;
        counts.push(Count(counter.at_start(&layer)));
        // Its decimal text will need two and a half times the bytes of the number.
        bytes += counts[length].0.bits() as usize / 2;
        meter.tick(1)?;
        meter.memory(bytes + LAYERS_HELD * layer.values().map(bytes_of).sum::<usize>())?;
    }
    Ok(counts)
}
