//! From a meaning to the tree of registers, part by part. What cannot be done exactly is refused here.

use rijk_automata::Result;
use rijk_automata::layout::Meter;
use rijk_dialect::refusal::lacking;
use rijk_dialect::{EmptyRound, Semantics};
use rijk_syntax::GroupNumber;
use rijk_terms::{Side, Terms};

use super::atomic::{Rules, first_way};
use super::memory::Liveness;
use super::mentions::Mentions;
use super::tree::{Node, NodeId, Register, Tree};
use crate::{Anchors, Meaning, Part, PartId};

pub(super) struct Built {
    pub tree: Tree,
    /// So far only those of the assertions.
    pub terms: Terms,
    /// The node of each part.
    pub nodes: Vec<NodeId>,
    /// What each atomic group became, and its body.
    pub atomic: Vec<(NodeId, NodeId)>,
    pub mentions: Mentions,
}

struct Builder<'a> {
    built: Built,
    meaning: &'a Meaning<'a>,
    semantics: Semantics,
    rules: Rules,
    meter: &'a Meter<'a>,
}

impl Built {
    pub fn of(meaning: &Meaning, counts_ways: bool, meter: &Meter) -> Result<Built> {
        let count = meaning.ids().len();
        let built = Built {
            tree: Tree::with_capacity(count),
            terms: Terms::with_capacity(count),
            nodes: Vec::with_capacity(count),
            atomic: Vec::new(),
            mentions: Mentions::of(meaning.ast())?,
        };
        let semantics = meaning.ast().dialect().semantics;
        let rules = Rules { empty_round: semantics.empty_round, counts_ways };
        let mut builder = Builder { built, meaning, semantics, rules, meter };
        builder.built.nodes.extend([NodeId::NOTHING, NodeId::EMPTY]);
        for id in meaning.ids().skip(2) {
            let node = builder.node(id).map_err(|error| meaning.locate(error, id))?;
            builder.built.nodes.push(node);
            meter.memory(meaning.bytes() + builder.built.tree.bytes() + builder.built.terms.bytes())?;
        }
        Ok(builder.built)
    }
}

impl Builder<'_> {
    fn node(&mut self, id: PartId) -> Result<NodeId> {
        let Built { tree, terms, nodes, mentions, .. } = &mut self.built;
        let children = |parts: &[PartId]| parts.iter().map(|&part| nodes[part]).collect::<Vec<_>>();
        Ok(match self.meaning[id] {
            Part::Set(ref set) => tree.push(Node::Set(set.clone())),
            Part::Assertion(assertion, flags) => {
                self.meter.tick(256)?;
                let term = Anchors { terms, dialect: self.meaning.ast().dialect(), flags }.make(assertion);
                tree.push(Node::Assertion(term))
            }
            // This is a textbook's λ, which no concatenation drops.
            Part::Concat(ref parts) if parts.is_empty() => tree.push(Node::Concat(Vec::new())),
            Part::Concat(ref parts) => tree.sequence(&children(parts)),
            Part::Union(ref parts) => tree.choice(&children(parts)),
            Part::Keep => NodeId::EMPTY,
            Part::Capture(body, group) => {
                let Some(register) = mentions.register(group) else { return Ok(nodes[body]) };
                let open = if mentions.needs_text(register) {
                    tree.push(Node::Open(register))
                } else {
                    NodeId::EMPTY
                };
                let close = tree.push(Node::Close(register));
                tree.sequence(&[open, nodes[body], close])
            }
            Part::IsSet(group) => self.is_set(group, true),
            Part::Reference { group, folding, width } => {
                let register = self.register(group);
                let text = self.built.tree.push(Node::Reference { register, folding, width });
                if !self.semantics.unset_reference_is_empty {
                    return Ok(text);
                }
                let unset = self.is_set(group, false);
                self.built.tree.choice(&[text, unset])
            }
            Part::Repeat { body, min, max, is_lazy } => {
                let body = self.round(id, body, min, max)?;
                self.built.tree.push(Node::Repeat { body, min, max, is_lazy })
            }
            Part::Look { body, towards, negated } => self.look(id, body, towards, negated)?,
            Part::Atomic(body) => {
                let body = nodes[body];
                self.check_captures_are_undone(id, body)?;
                let group = first_way(&mut self.built.tree, body, self.rules, self.meter)?;
                self.built.atomic.push((group, body));
                group
            }
            Part::Conditional(parts) => self.conditional(parts)?,
        })
    }

    fn register(&self, group: GroupNumber) -> Register {
        self.built.mentions.register(group).expect("each group that is mentioned has a register")
    }

    fn is_set(&mut self, group: GroupNumber, wanted: bool) -> NodeId {
        self.built.tree.push(Node::IsSet(self.register(group), wanted))
    }

    /// One round of a repeat, as the engine runs it.
    fn round(&mut self, repeat: PartId, part: PartId, min: u32, max: Option<u32>) -> Result<NodeId> {
        let body = self.built.nodes[part];
        let may_end_early =
            self.semantics.empty_round == EmptyRound::Ends && min > 1 && self.meaning.shape(part).has_choice;
        let tree = &mut self.built.tree;
        let facts = tree.facts(body);
        let resets = self.semantics.rounds_reset_groups;
        let is_in_look = self.meaning.look_around(repeat).is_some();
        let is_certain = self.semantics.empty_round.spares_groups(min, max, is_in_look)
            && !(resets && facts.width.most == 0 || may_end_early);
        if facts.writes != 0 && facts.width.least == 0 && !is_certain {
            return Err(lacking("a reference to a group inside a repeat of something that can be empty"));
        } else if may_end_early && facts.width.least == 0 && self.meaning.shape(part).reads_group {
            return Err(lacking("a reference inside a counted repeat of something that can be empty"));
        } else if !resets || facts.writes == 0 {
            return Ok(body);
        }
        let written = (0..64).filter(|bit| facts.writes >> bit & 1 == 1);
        let mut parts: Vec<NodeId> = written.map(|bit| tree.push(Node::Reset(Register(bit)))).collect();
        parts.push(body);
        Ok(tree.sequence(&parts))
    }

    fn look(&mut self, look: PartId, body: PartId, towards: Side, negated: bool) -> Result<NodeId> {
        let shape = self.meaning.shape(body);
        let mut body = self.built.nodes[body];
        self.check_captures_are_undone(look, body)?;
        let has_one_way = !shape.has_choice && !shape.reads_group && shape.copies == 1;
        match towards {
            // Which way is first, and which round is last, would depend on the engine's direction.
            Side::Start if self.built.tree.facts(body).writes != 0 && !has_one_way => {
                return Err(lacking("a reference into a lookbehind that has alternatives or repeats"));
            }
            // A lookahead keeps the captures of the first way in which it matches.
            Side::End if !negated && self.keeps_a_capture(look, body) => {
                body = first_way(&mut self.built.tree, body, self.rules, self.meter)?;
            }
            _ => {}
        }
        Ok(self.built.tree.push(Node::Look { body, towards, negated }))
    }

    /// `yes` behind the test, or `no` behind its negation.
    fn conditional(&mut self, parts: [PartId; 3]) -> Result<NodeId> {
        let [test, yes, no] = parts.map(|part| self.built.nodes[part]);
        let negation = match self.meaning[parts[0]] {
            Part::IsSet(group) => self.is_set(group, false),
            _ if self.built.tree.facts(test).writes != 0 => {
                return Err(lacking("a reference into the test of a conditional"));
            }
            _ => self.built.tree.unless(test),
        };
        let ways = [[test, yes], [negation, no]].map(|way| self.built.tree.sequence(&way));
        Ok(self.built.tree.choice(&ways))
    }

    /// Whether something that `body` captures is read after `group`, or when a repeat comes back to it.
    fn keeps_a_capture(&self, group: PartId, body: NodeId) -> bool {
        let Built { tree, mentions, .. } = &self.built;
        let written = tree.facts(body).writes;
        let span = &self.meaning.ast()[self.meaning.origin(group)].span;
        written != 0
            && (mentions.is_any_outside(written, span)
                || Liveness::of(tree).needs_earlier_capture(body, written))
    }

    fn check_captures_are_undone(&self, group: PartId, body: NodeId) -> Result<()> {
        if self.built.tree.facts(body).writes != 0 {
            self.meter.tick(self.built.tree.ids().len())?;
        }
        if self.semantics.undoes_atomic_captures || !self.keeps_a_capture(group, body) {
            return Ok(());
        }
        let engine = self.meaning.ast().dialect().engine;
        Err(lacking(format!(
            "a reference into a lookaround or an atomic group, whose captures {engine} keeps when it backtracks"
        )))
    }
}
