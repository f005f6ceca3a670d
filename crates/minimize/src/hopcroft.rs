//! Hopcroft's algorithm for partial DFAs: a splitter is a block, used for all classes at once.

use rijk_automata::raw::{Graph, Meter};
use rijk_automata::{Result, StateId};

use crate::partition::Partition;

const END: u32 = u32::MAX;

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
    splitters.reserve(graph.len() - splitters.len());
    splitters.sort_unstable_by_key(|&block| std::cmp::Reverse(partition.members(block).len()));
    // The sources of the moves into a splitter, as a linked list for each class in one array.
    let (mut firsts, mut sources, mut classes) =
        (vec![END; graph.classes.count()], Vec::with_capacity(64), Vec::with_capacity(16));
    while let Some(splitter) = splitters.pop().filter(|_| partition.block_count() < graph.len()) {
        sources.clear();
        for &state in partition.members(splitter) {
            meter.tick(1 + incoming.of(state).len())?;
            for m in incoming.of(state).iter().filter(|m| !partition.is_alone(m.target)) {
                let next = std::mem::replace(&mut firsts[m.label as usize], sources.len() as u32);
                if next == END {
                    classes.push(m.label);
                }
                sources.push((m.target, next));
            }
        }
        for class in classes.drain(..) {
            let mut at = std::mem::replace(&mut firsts[class as usize], END);
            while let Some(&(source, next)) = sources.get(at as usize) {
                partition.mark(source);
                at = next;
            }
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
