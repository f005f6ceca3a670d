//! The step with tables, which is bit-parallel as in Navarro and Raffinot's simulation of NFAs (2001).
//!
//! All successors of a subset are one array of words, the *lanes*: a bit set of states for each class, one
//! after the other. ⟨move(T, a)⟩ is the union of ⟨move(q, a)⟩ over the q in T. So each state's part in the
//! lanes can be worked out beforehand, and a step ORs the parts of the subset's members. A word that no move
//! sets has no lane, except in the tables by byte.

use rijk_automata::layout::{Block, ClassId, Rows, members};

use super::closure::Closure;
use super::successors::{Step, Successors, newest};

/// Lanes are ORed this many at a time, which the compiler turns into vector instructions.
const VECTOR: usize = 4;

/// With up to this many lanes, and words in a bit set, the tables by byte fit the second-level cache.
const MAX_BYTE_LANES: usize = 32;
const MAX_BYTE_WIDTH: usize = 4;

/// The tables by state may have this many entries for each edge of the graph.
const MAX_GROWTH: usize = 6;

/// Following this many λ-moves while building them counts as one entry.
const LAMBDAS_PER_ENTRY: usize = 16;

/// Leaving out the words that no move sets saves at most about this factor.
const MOST_UNUSED: usize = 8;

const BYTES_PER_BLOCK: usize = Block::STATES / 8;

/// The bits that a state sets in one lane.
#[derive(Clone, Copy, Debug)]
struct Part {
    lane: u32,
    bits: u32,
}

/// For one vector of lanes and eight states: what each of the 256 sets of those states gives it.
type ByteTable = [[u32; VECTOR]; 256];

#[derive(Debug)]
enum Parts {
    ByState(Rows<Part>),
    /// For each vector of lanes in turn, a table for each byte of a subset.
    ByByte(Vec<ByteTable>),
}

#[derive(Debug)]
pub(super) struct Tables {
    /// The words in one bit set.
    width: usize,
    /// For each class, which word of the bit set each of its lanes is.
    words: Rows<u32>,
    parts: Parts,
}

impl Tables {
    /// There are none if they would be large, or if clearing the lanes would take more than `work_each`.
    pub fn new(closure: &mut Closure, work_each: usize) -> Option<Tables> {
        let graph = closure.graph;
        let width = graph.len().div_ceil(Block::STATES);
        let classes = graph.classes().count();
        let lanes = width.checked_mul(classes).filter(|lanes| (1..1 << 24).contains(lanes))?;
        let is_tiny = lanes <= MAX_BYTE_LANES && width <= MAX_BYTE_WIDTH;
        if !is_tiny && lanes > MOST_UNUSED * work_each {
            return None;
        }
        let mut parts =
            by_state(closure, width, if is_tiny { usize::MAX } else { MAX_GROWTH * graph.edge_count() })?;
        closure.work = 0;
        let mut is_used = vec![is_tiny; lanes];
        parts.items().iter().for_each(|part| is_used[part.lane as usize] = true);
        let mut words = Rows::new();
        let mut places = Vec::with_capacity(lanes);
        for is_used in is_used.chunks(width) {
            for (word, &is_used) in (0..).zip(is_used) {
                places.push(words.item_count() as u32);
                if is_used {
                    words.push(word);
                }
            }
            words.end_row();
        }
        if is_tiny {
            return Some(Tables { width, words, parts: Parts::ByByte(by_byte(&parts, width, lanes)) });
        }
        parts.items_mut().iter_mut().for_each(|part| part.lane = places[part.lane as usize]);
        (words.item_count() <= work_each).then_some(Tables { width, words, parts: Parts::ByState(parts) })
    }

    /// The length of the array that [`expand`](Self::expand) needs: the lanes, and one whole bit set.
    pub fn lanes(&self) -> usize {
        self.words.item_count().next_multiple_of(VECTOR) + self.width
    }

    /// Adds the steps of `subset` to the unfinished row of `out`, and returns the work done.
    #[inline]
    pub fn expand(
        &self,
        subset: &[Block],
        lanes: &mut [u32],
        closure: &Closure,
        out: &mut Successors,
    ) -> usize {
        let (lanes, whole) = lanes.split_at_mut(lanes.len() - self.width);
        let mut work = lanes.len() / 2;
        work += match &self.parts {
            Parts::ByState(parts) => fill_by_state(parts, subset, lanes),
            Parts::ByByte(tables) => fill_by_byte(tables, self.width, subset, lanes),
        };
        let mut rest = lanes;
        for (class, indices) in (0..).map(ClassId::new).zip(self.words.iter()) {
            let words;
            (words, rest) = rest.split_at_mut(indices.len());
            let indices = indices.iter().map(|&index| index as usize);
            if let Some(simulation) = closure.simulation {
                indices.clone().zip(&*words).for_each(|(index, &bits)| whole[index] = bits);
                work += simulation.prune(whole, indices.clone());
                indices
                    .clone()
                    .zip(&mut *words)
                    .for_each(|(index, bits)| *bits = std::mem::take(&mut whole[index]));
            }
            let blocks = indices.zip(&*words).map(|(index, &bits)| Block::new(index, bits));
            if let Some(sink) = closure.sink_for(blocks.clone()) {
                out.subsets.push_row(sink.iter().copied());
            } else if !out.subsets.push_selected(blocks.map(|block| (block, block.bits() != 0)), words.len())
            {
                continue;
            }
            out.steps.push(Step { class, successor: newest(&out.subsets) });
        }
        work
    }
}

#[inline]
fn fill_by_state(parts: &Rows<Part>, subset: &[Block], lanes: &mut [u32]) -> usize {
    let mut work = 0;
    lanes.fill(0);
    members(subset).for_each(|state| {
        for part in parts.of(state) {
            lanes[part.lane as usize] |= part.bits;
        }
        work += parts.of(state).len();
    });
    work
}

#[inline]
fn fill_by_byte(tables: &[ByteTable], width: usize, subset: &[Block], lanes: &mut [u32]) -> usize {
    for (vector, tables) in lanes.chunks_exact_mut(VECTOR).zip(tables.chunks_exact(BYTES_PER_BLOCK * width)) {
        let mut all = [0; VECTOR];
        for block in subset {
            let tables = &tables[BYTES_PER_BLOCK * block.index()..][..BYTES_PER_BLOCK];
            for (byte, table) in block.bits().to_le_bytes().into_iter().zip(tables) {
                all = std::array::from_fn(|lane| all[lane] | table[usize::from(byte)][lane]);
            }
        }
        vector.copy_from_slice(&all);
    }
    lanes.len() * subset.len()
}

/// The parts of each state, a lane at most once, unless there are more than `most` in all.
fn by_state(closure: &mut Closure, width: usize, most: usize) -> Option<Rows<Part>> {
    let graph = closure.graph;
    let mut rows = Rows::new();
    let mut row: Vec<Part> = Vec::new();
    let mut reached = Rows::new();
    for state in graph.states() {
        for m in graph.moves(state) {
            reached.clear();
            closure.add(m.target);
            closure.finish(&mut reached);
            let classes = graph.classes().of_label(m.label);
            let entries = rows.item_count() + row.len() + classes.len() * reached.item_count();
            if entries + closure.work / LAMBDAS_PER_ENTRY > most {
                return None;
            }
            for class in classes {
                let part = |block: &Block| Part {
                    lane: (class.index() * width + block.index()) as u32,
                    bits: block.bits(),
                };
                row.extend(reached.items().iter().map(part));
            }
        }
        row.sort_unstable_by_key(|part| part.lane);
        let joined =
            |same: &[Part]| Part { bits: same.iter().fold(0, |all, part| all | part.bits), ..same[0] };
        rows.push_row(row.chunk_by(|a, b| a.lane == b.lane).map(joined));
        row.clear();
    }
    Some(rows)
}

fn by_byte(by_state: &Rows<Part>, width: usize, lanes: usize) -> Vec<ByteTable> {
    let bytes = BYTES_PER_BLOCK * width;
    let mut tables = vec![[[0; VECTOR]; 256]; lanes.div_ceil(VECTOR) * bytes];
    for (state, parts) in by_state.iter().enumerate() {
        for &Part { lane, bits } in parts {
            let table = &mut tables[lane as usize / VECTOR * bytes + state / 8];
            for byte in (0..256).filter(|byte| byte >> (state % 8) & 1 != 0) {
                table[byte][lane as usize % VECTOR] |= bits;
            }
        }
    }
    tables
}
