//! From instructions to nodes. What the machine would keep in variables becomes part of the node, so that the
//! liveness of a node depends on the text alone, and no cycle of nodes reads nothing.

use rijk_automata::layout::{LabelPool, Meter, SetId, SymbolSet};
use rijk_automata::{Alphabet, Result};
use rijk_dialect::refusal::lacking;
use rijk_dialect::{Call, Step};
use rustc_hash::FxHashMap;

use crate::code::{Code, Op, Pc};
use crate::memory::{Memories, MemoryId, Scope};
use crate::program::{Entry, Graph, Node, NodeId, Program, Read, STRAY};

/// An instruction, and the state of the machine there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Key {
    pc: Pc,
    /// How many of the rounds around it have read nothing yet. Those are the innermost ones.
    fresh: u16,
    /// The depth of the atomic group whose end counts as success, or 0 for the end of the pattern.
    goal: u16,
    /// The last entry in [`Expander::trails`] of the splits on a cycle that were met at this place.
    trail: u32,
    memory: MemoryId,
    /// How much of a reference's text has been read.
    offset: u32,
}

struct Expander<'a> {
    code: &'a Code,
    pool: LabelPool,
    memories: Memories<'a>,
    graph: Graph,
    /// The nodes of the keys that have nothing but an address. Most are such.
    plain: Vec<Option<NodeId>>,
    others: FxHashMap<Key, NodeId>,
    /// A split, and the entry before it. Entry 0 is the empty trail.
    trails: Vec<(Pc, u32)>,
    trail_ids: FxHashMap<(Pc, u32), u32>,
    /// The keys whose nodes are being made. Each waits for those above it.
    stack: Vec<Key>,
    /// What follows each read of the graph.
    sequels: Vec<Key>,
    meter: &'a Meter<'a>,
}

pub(crate) fn expand(code: &Code, scope: Scope, step: Step, meter: &Meter) -> Result<Program> {
    let mut expander = Expander {
        code,
        pool: LabelPool::default(),
        memories: Memories::new(scope),
        graph: Graph::default(),
        plain: Vec::new(),
        others: FxHashMap::default(),
        trails: vec![(Pc::FAIL, 0)],
        trail_ids: FxHashMap::default(),
        stack: Vec::new(),
        sequels: Vec::new(),
        meter,
    };
    let mut entries = Vec::new();
    let mut graphs = Vec::new();
    for (sweep, starts) in code.starts.iter().enumerate() {
        expander.begin_graph();
        for &pc in starts {
            let start = expander.node(Key { pc, ..Key::default() })?;
            if sweep > 0 {
                expander.graph.questions.push(start);
                continue;
            }
            let fresh = u16::from(code.call == Call::All);
            entries.push(Entry { start, not_empty: expander.node(Key { pc, fresh, ..Key::default() })? });
        }
        graphs.push(expander.finish_graph()?);
    }
    let mut pool = expander.pool;
    // Each kind of piece gets classes of its own, so that a search can keep to well-formed texts.
    for kind in step.kinds_of_piece() {
        pool.set(&kind);
    }
    pool.symbol(STRAY);
    let alphabet = Alphabet::unicode().with_codes(step.units().union(&SymbolSet::range(STRAY, STRAY)));
    let (classes, labels) = pool.partition(alphabet, meter)?;
    Program::new(graphs, entries, step, classes, &labels, meter)
}

impl Expander<'_> {
    fn begin_graph(&mut self) {
        self.graph = Graph { nodes: vec![Node::Fail, Node::Accept], ..Graph::default() };
        self.plain = vec![None; self.code.ops.len()];
        self.others.clear();
        self.sequels.clear();
    }

    fn finish_graph(&mut self) -> Result<Graph> {
        let mut index = 0;
        while let Some(&key) = self.sequels.get(index) {
            let next = self.node(key)?;
            self.graph.reads[index].next = next;
            index += 1;
        }
        Ok(std::mem::take(&mut self.graph))
    }

    /// Makes a node, after all that it reaches without reading.
    fn node(&mut self, key: Key) -> Result<NodeId> {
        loop {
            if let Some([node]) = self.known([key])? {
                return Ok(node);
            }
            while let Some(&top) = self.stack.last() {
                self.meter.tick(4)?;
                let Some(node) = self.make(top)? else { continue };
                self.stack.pop();
                if top == (Key { pc: top.pc, ..Key::default() }) {
                    self.plain[top.pc] = Some(node);
                } else {
                    self.others.insert(top, node);
                    self.meter.states(self.others.len())?;
                    self.meter.memory(self.others.len() * 4 * size_of::<Key>() + self.memories.bytes)?;
                }
            }
        }
    }

    /// The nodes of some keys, if all have been made. Otherwise the first that is missing is put on the stack.
    fn known<const N: usize>(&mut self, keys: [Key; N]) -> Result<Option<[NodeId; N]>> {
        let mut nodes = [NodeId::FAIL; N];
        for (node, mut key) in nodes.iter_mut().zip(keys) {
            if let Some(&needs) = self.code.needs.get(key.pc.index()) {
                key.memory = self.memories.trimmed(key.memory, needs)?;
            }
            match self.code.ops[key.pc] {
                Op::Fail | Op::Accept => key = Key { pc: key.pc, ..Key::default() },
                Op::Read(..) => key = Key { fresh: 0, trail: 0, ..key },
                Op::Split { is_on_cycle: false, .. } => key.trail = 0,
                _ => {}
            }
            let is_plain = key == Key { pc: key.pc, ..Key::default() };
            let Some(found) = (if is_plain { self.plain[key.pc] } else { self.others.get(&key).copied() })
            else {
                self.stack.push(key);
                return Ok(None);
            };
            *node = found;
        }
        Ok(Some(nodes))
    }

    /// The node of a key, or `None` if another must be made first.
    fn make(&mut self, key: Key) -> Result<Option<NodeId>> {
        let to = |pc| Key { pc, offset: 0, ..key };
        let apart = |pc| Key { pc, memory: key.memory, ..Key::default() };
        let same_as = match self.code.ops[key.pc] {
            Op::Fail => return Ok(Some(NodeId::FAIL)),
            Op::Accept => return Ok(Some(NodeId::ACCEPT)),
            Op::Leave(depth, _) if depth == key.goal => return Ok(Some(NodeId::ACCEPT)),
            Op::Read(ref set, next) => return self.reading(set, to(next)).map(Some),
            Op::Peek(ref set) => {
                self.graph.peeks.push(self.pool.set(set));
                return Ok(Some(self.push(Node::Peek(self.graph.peeks.len() as u32 - 1))));
            }
            Op::Ask(number) => return Ok(Some(self.push(Node::Ask(number)))),
            Op::Split { first, second, depth, is_on_cycle } => {
                let Some(trail) = (if is_on_cycle { self.extended(key.trail, key.pc) } else { Some(0) })
                else {
                    return Ok(Some(NodeId::FAIL));
                };
                let [first, second] = [first, second].map(|pc| Key { trail, ..to(pc) });
                // In an atomic group, a way is taken if it reaches the end of that group.
                return self.branch([Key { goal: depth, ..first }, first, second], true);
            }
            Op::If { test, then, otherwise } => {
                return self.branch([apart(test), to(then), to(otherwise)], false);
            }
            Op::Visit { start, back, next } => {
                let nodes = self.known([apart(start), to(next)])?;
                return Ok(nodes.map(|[start, next]| self.push(Node::Visit { start, back, next })));
            }
            Op::Effect(effect, next) => {
                return Ok(self.known([to(next)])?.map(|[next]| self.push(Node::Effect(effect, next))));
            }
            Op::Enter(next) => Key { fresh: key.fresh + 1, ..to(next) },
            Op::Check { moved, .. } if key.fresh == 0 => to(moved),
            Op::Check { empty, .. } => Key { fresh: key.fresh - 1, ..to(empty) },
            Op::Leave(_, next) => to(next),
            Op::Store(store, register, next) => {
                Key { memory: self.memories.stored(key.memory, store, register)?, ..to(next) }
            }
            Op::IsSet(register, next) => {
                to(self.memories.held(key.memory, register).map_or(Pc::FAIL, |_| next))
            }
            Op::Reference(register, folding, next) => {
                match self.memories.held(key.memory, register).map(|text| text.get(key.offset as usize)) {
                    None => to(Pc::FAIL),
                    Some(None) => to(next),
                    Some(Some(code)) if folding.is_some() && (0xD800..0xE000).contains(code) => {
                        return Err(lacking("a reference that ignores the case of half a character"));
                    }
                    Some(Some(&code)) => {
                        let set = SymbolSet::range(code, code);
                        let set = folding.map_or(set.clone(), |folding| folding.close(&set));
                        return self.reading(&set, Key { offset: key.offset + 1, ..key }).map(Some);
                    }
                }
            }
        };
        Ok(self.known([same_as])?.map(|[node]| node))
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.graph.nodes.push(node);
        NodeId::new(self.graph.nodes.len() - 1)
    }

    fn branch(&mut self, keys: [Key; 3], is_choice: bool) -> Result<Option<NodeId>> {
        Ok(self.known(keys)?.map(|[test, then, otherwise]| match test {
            NodeId::ACCEPT => then,
            _ if test == NodeId::FAIL || then == otherwise && !self.code.is_counted => otherwise,
            _ => self.push(Node::If { test, then, otherwise, is_choice }),
        }))
    }

    /// While a group is recorded, each symbol leads to another memory.
    fn reading(&mut self, set: &SymbolSet, next: Key) -> Result<NodeId> {
        let next = Key { fresh: 0, trail: 0, ..next };
        if !self.memories.is_recording(next.memory) {
            let set = self.pool.set(set);
            return Ok(self.read(set, next));
        }
        self.meter.tick(256)?;
        let mut rest = NodeId::FAIL;
        for code in self.memories.continuations(next.memory, set)? {
            let memory = self.memories.after_reading(next.memory, code)?;
            let set = self.pool.symbol(code);
            let read = self.read(set, Key { memory, ..next });
            rest = self.push(Node::If { test: read, then: read, otherwise: rest, is_choice: true });
        }
        Ok(rest)
    }

    fn read(&mut self, set: SetId, next: Key) -> NodeId {
        self.graph.reads.push(Read { set, next: NodeId::FAIL });
        self.sequels.push(next);
        self.push(Node::Read(self.sequels.len() as u32 - 1))
    }

    /// A trail with one more split, unless it has that one.
    fn extended(&mut self, trail: u32, split: Pc) -> Option<u32> {
        let mut entry = trail;
        while entry != 0 {
            let (met, before) = self.trails[entry as usize];
            if met == split {
                return None;
            }
            entry = before;
        }
        Some(*self.trail_ids.entry((split, trail)).or_insert_with(|| {
            self.trails.push((split, trail));
            self.trails.len() as u32 - 1
        }))
    }
}
