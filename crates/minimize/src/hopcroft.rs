//! Hopcroft's algorithm for partial DFAs: a splitter is a block, used for all classes at once.

use rijk_automata::raw::{Graph, Meter};
use rijk_automata::{Result, StateId};

use crate::partition::Partition;

/// One block falling in two.
#[derive(Clone, Copy, Debug)]
pub struct Split<'a> {
    /// The class of symbols that tells the parts apart.
    pub class: u32,
    /// The states that it leads into the splitter.
    pub entering: &'a [StateId],
    /// The rest of their block.
    pub others: &'a [StateId],
}

/// The coarsest refinement of `blocks` that every move respects. No state may be dead.
pub(crate) fn refine(
    graph: &Graph,
    blocks: Vec<u32>,
    meter: &Meter,
    mut observe: impl FnMut(Split),
) -> Result<Vec<u32>> {
    meter.memory(3 * graph.bytes() + 32 * graph.len())?;
    let (incoming, mut partition) = (graph.incoming(), Partition::new(&blocks));
    // With moves missing, no block is implied by the others, so all start as splitters. After a
    // split the smaller half is enough, and the other stays waiting if it was.
    let mut splitters: Vec<u32> = (0..partition.block_count() as u32).collect();
    splitters.sort_by_key(|&block| std::cmp::Reverse(partition.members(block).len()));
    let (mut sources, mut classes) = (vec![Vec::new(); graph.classes.count()], Vec::new());
    while let Some(splitter) = splitters.pop().filter(|_| partition.block_count() < graph.len()) {
        for &state in partition.members(splitter) {
            meter.tick(1 + incoming.of(state).len())?;
            for m in incoming.of(state).iter().filter(|m| !partition.is_alone(m.target)) {
                if sources[m.label as usize].is_empty() {
                    classes.push(m.label);
                }
                sources[m.label as usize].push(m.target);
            }
        }
        for class in classes.drain(..) {
            sources[class as usize].drain(..).for_each(|source| partition.mark(source));
            partition.split(|partition, entering, others| {
                splitters.push(entering.max(others));
                observe(Split {
                    class,
                    entering: partition.members(entering),
                    others: partition.members(others),
                });
            });
        }
    }
    Ok(partition.into_blocks())
}
