//! Hopcroft's algorithm (1971) for partial DFAs. A splitter is a block, used for all classes at once.
//!
//! The moves from one state to another are one *edge*, with a bit mask of their classes. States stay together only
//! if the same classes lead them into the splitter (D'Antoni and Veanes 2014). So a row such as "`b` to this state,
//! and 40 other classes to that" costs two steps and not 41.

use rijk_automata::layout::{Graph, Meter, Rows, VEC_GROWTH};
use rijk_automata::{Result, StateId};

use crate::partition::{BlockId, Partition};

/// The edges are held in a list that may be doubling, and once more turned round.
const COPIES_OF_EDGES: usize = VEC_GROWTH + 1;

/// The classes that fit one mask. With a band of one class, this is the textbook's algorithm.
pub(crate) const WIDEST_BAND: usize = 64;

/// One block falling in two.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Split<'a> {
    /// The states that some symbol leads into the splitter.
    pub entering: &'a [StateId],
    /// The rest of their block.
    pub others: &'a [StateId],
}

/// Moves from one state into another. Classes are cut into *bands*, and these are all in one.
#[derive(Clone, Copy)]
struct Edge {
    source: StateId,
    band: u32,
    classes: u64,
}

/// The edges of a DFA, for bands of `BAND` classes, each with its target.
pub(crate) struct Edges<const BAND: usize>(Vec<(StateId, Edge)>);

impl<const BAND: usize> Edges<BAND> {
    /// Takes O(m).
    pub fn of(graph: &Graph, meter: &Meter) -> Result<Self> {
        let mut edges: Vec<(StateId, Edge)> = Vec::with_capacity(graph.move_count().min(4 * graph.len()));
        // For each target, the place of the last edge into it.
        let mut places = vec![0u32; graph.len()];
        for (source, row) in graph.states().zip(graph.move_rows().iter()) {
            for m in row {
                let (band, bit) = ((m.label.index() / BAND) as u32, 1 << (m.label.index() % BAND));
                match edges.get_mut(places[m.target] as usize) {
                    Some((target, edge)) if (*target, edge.source, edge.band) == (m.target, source, band) => {
                        edge.classes |= bit;
                    }
                    _ => {
                        places[m.target] = edges.len() as u32;
                        edges.push((m.target, Edge { source, band, classes: bit }));
                    }
                }
            }
            if source.index().is_multiple_of(1 << 12) {
                meter.memory(
                    graph.bytes()
                        + COPIES_OF_EDGES * size_of_val(&edges[..])
                        + Partition::bytes_for(graph.len()),
                )?;
            }
        }
        Ok(Edges(edges))
    }

    /// The coarsest refinement of `blocks` that every move respects. No state may be dead. Takes O(m log² n) at
    /// worst, as the sources of a splitter are sorted.
    pub fn refine(
        self,
        graph: &Graph,
        blocks: Vec<BlockId>,
        meter: &Meter,
        mut observe: impl FnMut(Split),
    ) -> Result<Vec<BlockId>> {
        let incoming = Rows::group(graph.len(), self.0.iter().map(|&(target, edge)| (target.index(), edge)));
        drop(self);
        let mut partition = Partition::new(&blocks);
        let mut sources = Sources::new(graph.len(), graph.classes().count().div_ceil(BAND));

        // With moves missing, no block is implied by the others, so all start as splitters.
        let mut splitters: Vec<BlockId> = Vec::with_capacity(graph.len());
        splitters.extend((0..partition.block_count()).map(BlockId::new));
        splitters.sort_unstable_by_key(|&block| std::cmp::Reverse(partition.members(block).len()));
        while partition.block_count() < graph.len()
            && let Some(splitter) = splitters.pop()
        {
            for &state in partition.members(splitter) {
                meter.tick(1 + incoming.of(state).len())?;
                for edge in incoming.of(state).iter().filter(|edge| !partition.is_alone(edge.source)) {
                    sources.add(edge);
                }
            }
            sources.drain(|alike| {
                alike.iter().for_each(|&(_, source)| partition.mark(source));
                partition.split(|partition, entering, others| {
                    // The smaller half is the new block, and is enough. The other stays waiting if it was.
                    splitters.push(entering.max(others));
                    observe(Split {
                        entering: partition.members(entering),
                        others: partition.members(others),
                    });
                });
            });
        }
        Ok(partition.into_blocks())
    }
}

/// Ends a list.
const END: u32 = u32::MAX;

/// The edges into a splitter, as a linked list for each band.
struct Sources {
    /// The first link of each list. All are `END` between splitters.
    lists: Vec<u32>,
    /// An edge's classes and source, and the next link.
    links: Vec<(u64, StateId, u32)>,
    /// The bands whose list is not empty.
    bands: Vec<u32>,
    /// For one band: each source once, with all its classes, and for each state its place here if it has one.
    merged: Vec<(u64, StateId)>,
    places: Vec<u32>,
}

impl Sources {
    fn new(states: usize, bands: usize) -> Sources {
        Sources {
            lists: vec![END; bands],
            links: Vec::with_capacity(32),
            bands: Vec::with_capacity(4),
            merged: Vec::with_capacity(32),
            places: vec![0; states],
        }
    }

    #[inline]
    fn add(&mut self, edge: &Edge) {
        let next = std::mem::replace(&mut self.lists[edge.band as usize], self.links.len() as u32);
        if next == END {
            self.bands.push(edge.band);
        }
        self.links.push((edge.classes, edge.source, next));
    }

    /// For each band, hands over the sources that have the same classes, group by group.
    #[inline]
    fn drain(&mut self, mut take: impl FnMut(&[(u64, StateId)])) {
        for band in self.bands.drain(..) {
            self.merged.clear();
            let mut link = std::mem::replace(&mut self.lists[band as usize], END);
            while let Some(&(classes, source, next)) = self.links.get(link as usize) {
                match self.merged.get_mut(self.places[source] as usize) {
                    Some((all, known)) if *known == source => *all |= classes,
                    _ => {
                        self.places[source] = self.merged.len() as u32;
                        self.merged.push((classes, source));
                    }
                }
                link = next;
            }
            self.merged.sort_unstable_by_key(|&(classes, _)| classes);
            self.merged.chunk_by(|a, b| a.0 == b.0).for_each(&mut take);
        }
        self.links.clear();
    }
}
