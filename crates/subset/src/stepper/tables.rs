//! The sweep with tables. All successors of a subset are one array of words, its *lanes*: a bit set
//! of states for each class. Each state's part in it, closure included, is worked out beforehand.

use super::Successors;
use super::gatherer::Gatherer;
use crate::StateId;
use crate::raw::{Block, Move, Rows, Simulation, members};

/// Lanes are ORed this many at a time, which the compiler turns into vector instructions.
const VECTOR: usize = 4;

/// With up to this many lanes, and words in a bit set, there is a row for each value of each byte.
const MAX_BYTE_LANES: usize = 32;
const MAX_BYTE_WIDTH: usize = 4;

/// The tables may have this many entries for each edge of the graph.
const MAX_GROWTH: usize = 6;

#[derive(Debug)]
enum Parts {
    /// For each state, the lanes that it sets bits in, and those bits.
    ByState(Rows<(u32, u32)>),
    /// For each vector of lanes and each byte of a subset, that vector for each value of the byte.
    ByByte(Vec<[[u32; VECTOR]; 256]>),
}

#[derive(Debug)]
pub(super) struct Tables {
    /// The words in one bit set.
    width: usize,
    classes: usize,
    parts: Parts,
}

impl Tables {
    pub fn new(gatherer: &mut Gatherer, work_each: usize) -> Option<Tables> {
        let (graph, width, classes) =
            (gatherer.graph, gatherer.graph.len().div_ceil(32), gatherer.graph.classes.count());
        let lanes = width.checked_mul(classes).filter(|lanes| (1..1 << 24).contains(lanes))?;
        let by_byte = lanes <= MAX_BYTE_LANES && width <= MAX_BYTE_WIDTH;
        if !by_byte && lanes > work_each {
            return None;
        }
        let most = if by_byte { usize::MAX } else { MAX_GROWTH * graph.edge_count() };
        let (mut by_state, mut closure, mut row) = (Rows::new(), Rows::new(), Vec::new());
        for state in graph.states() {
            for m in graph.moves.of(state) {
                closure.clear();
                gatherer.add(std::iter::once(m.target));
                gatherer.emit(&mut closure);
                let classes = graph.classes.of_label(m.label);
                if by_state.item_count()
                    + row.len()
                    + classes.len() * closure.item_count()
                    + gatherer.work / 16
                    > most
                {
                    return None;
                }
                let lane =
                    |class: u32, block: Block| (class * width as u32 + (block >> 32) as u32, block as u32);
                row.extend(
                    classes
                        .iter()
                        .flat_map(|&class| closure.items().iter().map(move |&block| lane(class, block))),
                );
            }
            row.sort_unstable();
            by_state.push_row(
                row.chunk_by(|a, b| a.0 == b.0)
                    .map(|same| (same[0].0, same.iter().fold(0, |all, part| all | part.1))),
            );
            row.clear();
        }
        gatherer.work = 0;
        Some(Tables {
            width,
            classes,
            parts: if by_byte { by_bytes(&by_state, width, lanes) } else { Parts::ByState(by_state) },
        })
    }

    pub fn lanes(&self) -> usize {
        (self.width * self.classes).next_multiple_of(VECTOR)
    }

    #[inline]
    pub fn expand(
        &self,
        subset: &[Block],
        lanes: &mut [u32],
        simulation: Option<&Simulation>,
        out: &mut Successors,
    ) -> usize {
        let mut work = lanes.len() / 2 + self.fill(subset, lanes);
        for (label, words) in (0..self.classes as u32).zip(lanes.chunks_exact_mut(self.width)) {
            if let Some(simulation) = simulation {
                work += simulation.prune(words, 0..self.width);
            }
            if out.subsets.push_selected(
                (0..).zip(&*words).map(|(index, &bits)| (index << 32 | u64::from(bits), bits != 0)),
                self.width,
            ) {
                out.moves.push(Move { label, target: StateId::new(out.subsets.len() - 1) });
            }
        }
        work
    }

    #[inline]
    fn fill(&self, subset: &[Block], lanes: &mut [u32]) -> usize {
        match &self.parts {
            Parts::ByState(parts) => {
                lanes.fill(0);
                members(subset).fold(0, |work, state| {
                    parts.of(state).iter().for_each(|&(lane, bits)| lanes[lane as usize] |= bits);
                    work + parts.of(state).len()
                })
            }
            Parts::ByByte(tables) => {
                for (vector, tables) in
                    lanes.chunks_exact_mut(VECTOR).zip(tables.chunks_exact(4 * self.width))
                {
                    let mut all = [0; VECTOR];
                    for &block in subset {
                        for (byte, table) in (block as u32)
                            .to_le_bytes()
                            .into_iter()
                            .zip(&tables[4 * (block >> 32) as usize..][..4])
                        {
                            all = std::array::from_fn(|lane| all[lane] | table[usize::from(byte)][lane]);
                        }
                    }
                    vector.copy_from_slice(&all);
                }
                lanes.len() * subset.len()
            }
        }
    }
}

fn by_bytes(by_state: &Rows<(u32, u32)>, width: usize, lanes: usize) -> Parts {
    let mut tables = vec![[[0; VECTOR]; 256]; lanes.div_ceil(VECTOR) * 4 * width];
    for (state, parts) in by_state.iter().enumerate() {
        for &(lane, bits) in parts {
            let table = &mut tables[lane as usize / VECTOR * 4 * width + state / 8];
            (0..256)
                .filter(|byte| byte >> (state % 8) & 1 != 0)
                .for_each(|byte| table[byte][lane as usize % VECTOR] |= bits);
        }
    }
    Parts::ByByte(tables)
}
