//! Hopcroft's algorithm (1971) for partial DFAs. A splitter is a block, used for all classes at once.

use rijk_automata::layout::{ClassId, Graph, Meter};
use rijk_automata::{Result, StateId};

use crate::partition::{BlockId, Partition};

/// One block falling in two.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Split<'a> {
    /// The states that some symbol leads into the splitter.
    pub entering: &'a [StateId],
    /// The rest of their block.
    pub others: &'a [StateId],
}

/// The coarsest refinement of `blocks` that every move respects. No state may be dead.
pub(crate) fn refine(
    graph: &Graph,
    blocks: Vec<BlockId>,
    meter: &Meter,
    mut observe: impl FnMut(Split),
) -> Result<Vec<BlockId>> {
    // The moves are held three times: as they are, turned round, and at worst all in `Sources`.
    meter.memory(3 * graph.bytes() + Partition::bytes_for(graph.len()))?;
    let incoming = graph.incoming();
    let mut partition = Partition::new(&blocks);
    let mut sources = Sources::new(graph.classes().count());

    // With moves missing, no block is implied by the others, so all start as splitters.
    let mut splitters: Vec<BlockId> = Vec::with_capacity(graph.len());
    splitters.extend((0..partition.block_count()).map(BlockId::new));
    splitters.sort_unstable_by_key(|&block| std::cmp::Reverse(partition.members(block).len()));
    while partition.block_count() < graph.len()
        && let Some(splitter) = splitters.pop()
    {
        sources.links.clear();
        for &state in partition.members(splitter) {
            meter.tick(1 + incoming.of(state).len())?;
            for m in incoming.of(state).iter().filter(|m| !partition.is_alone(m.target)) {
                sources.add(m.class(), m.target);
            }
        }
        for class in sources.classes.drain(..) {
            let mut link = std::mem::replace(&mut sources.lists[class], END);
            while let Some(&(source, next)) = sources.links.get(link as usize) {
                partition.mark(source);
                link = next;
            }
            partition.split(|partition, entering, others| {
                // The smaller half is the new block, and is enough. The other stays waiting if it was.
                splitters.push(entering.max(others));
                observe(Split { entering: partition.members(entering), others: partition.members(others) });
            });
        }
    }
    Ok(partition.into_blocks())
}

/// Ends a list.
const END: u32 = u32::MAX;

/// The sources of the moves into a splitter, as a linked list for each class.
struct Sources {
    /// The first link of each list. All are `END` between splitters.
    lists: Vec<u32>,
    /// A source, and the next link.
    links: Vec<(StateId, u32)>,
    /// Those whose list is not empty.
    classes: Vec<ClassId>,
}

impl Sources {
    fn new(classes: usize) -> Sources {
        Sources { lists: vec![END; classes], links: Vec::with_capacity(64), classes: Vec::with_capacity(16) }
    }

    #[inline]
    fn add(&mut self, class: ClassId, source: StateId) {
        let next = std::mem::replace(&mut self.lists[class], self.links.len() as u32);
        if next == END {
            self.classes.push(class);
        }
        self.links.push((source, next));
    }
}
