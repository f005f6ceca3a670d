//! Backreferences and conditionals, for groups that can hold only a few texts.
//!
//! The pattern is run on all memories at once. For a node and a memory before it, [`Expansion::ways`]
//! gives each memory that can come after it, with the term of the texts that lead there. So
//! `(['"]).*\1` first splits into two memories, each of which then reads `.*` and its own quote, and
//! the two join again once nothing asks about the group: `'.*'|".*"`.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Error, Result};
use rustc_hash::FxHashMap;

use super::memory::{Cell, Cells, HELD, Liveness, Memory};
use super::tree::{Node, NodeId, Register, Tree};
use rijk_dialect::Dialect;
use rijk_terms::{Term, TermId, Terms};

/// The bound on "a few": the most memories at any one place, and the most rounds that are written out.
/// It admits one decimal digit of any script, and two hexadecimal ones.
const MAX_MEMORIES: usize = 1024;

/// The expansion recurses through the nodes that have to do with registers.
const MAX_DEPTH: usize = 200;

/// The most steps of one expansion. Real patterns take a few thousand.
const MAX_STEPS: usize = 1 << 20;

/// A step leaves at most one entry in a table: a memory of a few short texts, in the nodes of two trees.
const BYTES_PER_STEP: usize = 256;

/// Each memory that can be reached, with the texts that reach it.
type Ways = BTreeMap<Memory, TermId>;

pub(super) struct Expansion<'a> {
    tree: &'a Tree,
    plain: &'a [Option<TermId>],
    dialect: &'a Dialect,
    terms: &'a mut Terms,
    meter: &'a Meter<'a>,
    locate: &'a dyn Fn(Error, Register) -> Error,
    liveness: Liveness,
    known: FxHashMap<(NodeId, Memory, Cells), Ways>,
    steps: usize,
}

impl<'a> Expansion<'a> {
    pub fn new(
        tree: &'a Tree,
        plain: &'a [Option<TermId>],
        dialect: &'a Dialect,
        terms: &'a mut Terms,
        meter: &'a Meter<'a>,
        locate: &'a dyn Fn(Error, Register) -> Error,
    ) -> Expansion<'a> {
        let liveness = Liveness::of(tree);
        Expansion {
            tree,
            plain,
            dialect,
            terms,
            meter,
            locate,
            liveness,
            known: FxHashMap::default(),
            steps: 0,
        }
    }

    pub fn run(mut self, root: NodeId) -> Result<TermId> {
        if self.tree.facts(root).depth > MAX_DEPTH {
            return Err(Error::too_large(format!(
                "a pattern with backreferences may be nested {MAX_DEPTH} deep"
            )));
        }
        Ok(self.ways(root, &Memory::default(), 0)?.into_values().next().unwrap_or(TermId::NOTHING))
    }

    /// The ways through `node` from `memory`. Only the cells of `live` are kept after it.
    fn ways(&mut self, node: NodeId, memory: &Memory, live: Cells) -> Result<Ways> {
        let memory = memory.keeping(self.liveness.before(node, live));
        if let Some(term) = self.plain[node.index()].filter(|_| !memory.is_recording()) {
            return Ok(Ways::from([(memory, term)]));
        }
        let key = (node, memory, live);
        if let Some(ways) = self.known.get(&key) {
            return Ok(ways.clone());
        }
        let mut ways = Ways::new();
        for (next, term) in self.evaluate(node, key.1.clone(), live)? {
            self.add(&mut ways, next.keeping(live), term)?;
        }
        self.known.insert(key, ways.clone());
        Ok(ways)
    }

    fn evaluate(&mut self, node: NodeId, mut memory: Memory, live: Cells) -> Result<Ways> {
        let tree = self.tree;
        let mut term = TermId::LAMBDA;
        match tree[node] {
            Node::Set(ref set) => {
                return self.read(&Ways::from([(memory, term)]), &self.dialect.readable(set));
            }
            Node::Concat(ref parts) => return self.concat(parts, memory, live),
            Node::Repeat { body, min, max, .. } => return self.repeat(body, min, max, memory, live),
            Node::Union(ref options) => {
                let mut ways = Ways::new();
                for &option in options {
                    let own = self.ways(option, &memory, live)?;
                    self.add_all(&mut ways, own)?;
                }
                return Ok(ways);
            }
            Node::Look { body, towards, negated: false } => {
                let mut ways = Ways::new();
                // What a lookaround reads is not recorded for the groups around it.
                for (mut next, body) in self.ways(body, &memory, live & HELD)? {
                    next.0.extend(memory.keeping(!HELD).0);
                    ways.insert(next, self.terms.push(Term::Look { body, towards, negated: false }));
                }
                return Ok(ways);
            }
            Node::Look { body, towards, negated: true } => {
                if let Some(body) = self.ways(body, &memory, 0)?.into_values().next() {
                    term = self.terms.push(Term::Look { body, towards, negated: true });
                }
            }
            Node::Reference { register, folding, .. } => {
                let Some(text) = memory.0.get(&Cell::held(register)).cloned() else { return Ok(Ways::new()) };
                let mut ways = Ways::from([(memory, term)]);
                for code in text {
                    let set = SymbolSet::range(code, code);
                    ways = self.read(&ways, &folding.map_or(set.clone(), |folding| folding.close(&set)))?;
                }
                return Ok(ways);
            }
            Node::IsSet(register, wanted) if memory.0.contains_key(&Cell::held(register)) != wanted => {
                return Ok(Ways::new());
            }
            Node::IsSet(..) => {}
            Node::Assertion(assertion) => term = assertion,
            Node::Open(register) => drop(memory.0.insert(Cell::recording(register), Vec::new())),
            Node::Reset(register) => drop(memory.0.remove(&Cell::held(register))),
            Node::Close(register) => {
                let text = memory.0.remove(&Cell::recording(register)).unwrap_or_default();
                memory.0.insert(Cell::held(register), text);
            }
        }
        Ok(Ways::from([(memory, term)]))
    }

    /// Extends each way by one code of `set`.
    fn read(&mut self, ways: &Ways, set: &SymbolSet) -> Result<Ways> {
        let mut next = Ways::new();
        for (memory, &before) in ways {
            if !memory.is_recording() {
                let step = self.terms.intern(Term::reading(set.clone()));
                next.insert(memory.clone(), self.then(before, step));
                continue;
            }
            for code in set.iter() {
                let step = self.terms.intern(Term::Symbol(code));
                let term = self.then(before, step);
                self.add(&mut next, memory.after(code), term)?;
            }
        }
        Ok(next)
    }

    /// Extends each way by the ways through `node`.
    fn follow(&mut self, ways: &Ways, node: NodeId, live: Cells) -> Result<Ways> {
        let mut next = Ways::new();
        for (memory, &before) in ways {
            for (memory, step) in self.ways(node, memory, live)? {
                let term = self.then(before, step);
                self.add(&mut next, memory, term)?;
            }
        }
        Ok(next)
    }

    fn concat(&mut self, parts: &[NodeId], memory: Memory, live: Cells) -> Result<Ways> {
        let mut lives = vec![live; parts.len()];
        for index in (1..parts.len()).rev() {
            lives[index - 1] = self.liveness.before(parts[index], lives[index]);
        }
        let mut common = TermId::LAMBDA;
        let mut ways = Ways::from([(memory, TermId::LAMBDA)]);
        for (&part, live) in parts.iter().zip(lives) {
            ways = self.follow(&ways, part, live)?;
            // Where all ways have joined, what came before is set aside, or each later split would copy it.
            if ways.len() == 1 {
                ways.values_mut()
                    .for_each(|term| common = self.then(common, std::mem::replace(term, TermId::LAMBDA)));
            }
        }
        ways.values_mut().for_each(|term| *term = self.then(common, *term));
        Ok(ways)
    }

    /// The last round is taken apart from the others, since what they capture is often overwritten.
    fn repeat(
        &mut self,
        body: NodeId,
        min: u32,
        max: Option<u32>,
        memory: Memory,
        live: Cells,
    ) -> Result<Ways> {
        let between = self.liveness.before(body, live);
        if between == live || max == Some(0) {
            return self.rounds(body, min, max, memory, live);
        }
        let earlier = self.rounds(
            body,
            min.saturating_sub(1),
            max.map(|max| max - 1),
            memory.keeping(between),
            between,
        )?;
        let mut ways = self.follow(&earlier, body, live)?;
        if min == 0 {
            self.add(&mut ways, memory, TermId::LAMBDA)?;
        }
        Ok(ways)
    }

    /// `min` to `max` rounds, with the same cells live before and after each.
    fn rounds(
        &mut self,
        body: NodeId,
        min: u32,
        max: Option<u32>,
        memory: Memory,
        live: Cells,
    ) -> Result<Ways> {
        let mut ways = Ways::from([(memory.clone(), TermId::LAMBDA)]);
        if max == Some(0) {
            return Ok(ways);
        }
        let round = self.ways(body, &memory, live)?;
        if let Some(&body) = round.get(&memory).filter(|_| round.len() == 1) {
            return Ok(Ways::from([(memory, self.terms.push(Term::Repeat { body, min, max }))]));
        } else if max.unwrap_or(min) as usize > MAX_MEMORIES {
            return Err(self.too_many(&memory));
        }
        for _ in 0..min {
            ways = self.follow(&ways, body, live)?;
        }
        let Some(max) = max else { return self.star(ways, body, live) };
        let mut all = ways.clone();
        for _ in min..max {
            ways = self.follow(&ways, body, live)?;
            self.add_all(&mut all, ways.clone())?;
        }
        Ok(all)
    }

    /// Extends each way by any number of rounds: Gauss–Jordan elimination on the graph of memories.
    fn star(&mut self, mut ways: Ways, body: NodeId, live: Cells) -> Result<Ways> {
        let mut rows: BTreeMap<Memory, Ways> = BTreeMap::new();
        let mut pending: Vec<Memory> = ways.keys().cloned().collect();
        while let Some(memory) = pending.pop() {
            if rows.len() >= MAX_MEMORIES {
                return Err(self.too_many(&memory));
            } else if let Entry::Vacant(entry) = rows.entry(memory) {
                let row = self.ways(body, entry.key(), live)?;
                pending.extend(entry.insert(row).keys().cloned());
            }
        }
        for pivot in rows.keys().cloned().collect::<Vec<_>>() {
            let mut onwards = rows[&pivot].clone();
            let looping =
                onwards.remove(&pivot).map(|body| self.terms.push(Term::Repeat { body, min: 0, max: None }));
            // Each row now gets the paths that pass through the pivot, as in Kleene's construction.
            for row in rows.values_mut().chain([&mut ways]) {
                let Some(arrival) = row.get_mut(&pivot) else { continue };
                *arrival = self.then(*arrival, looping.unwrap_or(TermId::LAMBDA));
                let arrival = *arrival;
                for (target, &step) in &onwards {
                    let term = self.then(arrival, step);
                    self.add(row, target.clone(), term)?;
                }
            }
        }
        Ok(ways)
    }

    fn then(&mut self, first: TermId, second: TermId) -> TermId {
        match (first, second) {
            (TermId::LAMBDA, only) | (only, TermId::LAMBDA) => only,
            _ => self.terms.sequence(&[first, second]),
        }
    }

    fn add(&mut self, ways: &mut Ways, memory: Memory, term: TermId) -> Result<()> {
        self.steps += 1 + memory.0.values().map(Vec::len).sum::<usize>() / 16;
        self.meter.tick(16)?;
        self.meter.memory(self.terms.bytes() + BYTES_PER_STEP * self.steps)?;
        if self.steps > MAX_STEPS || ways.len() >= MAX_MEMORIES && !ways.contains_key(&memory) {
            return Err(self.too_many(&memory));
        }
        ways.entry(memory).and_modify(|known| *known = self.terms.choice(&[*known, term])).or_insert(term);
        Ok(())
    }

    fn add_all(&mut self, ways: &mut Ways, more: Ways) -> Result<()> {
        more.into_iter().try_for_each(|(memory, term)| self.add(ways, memory, term))
    }

    fn too_many(&self, memory: &Memory) -> Error {
        let cause = format!(
            "this backreference's group can hold too many different texts; rijk spells out up to {MAX_MEMORIES}, \
             and with no bound the language need not be regular"
        );
        (self.locate)(Error::unsupported(cause), memory.culprit())
    }
}
