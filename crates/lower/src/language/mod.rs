//! From a meaning to plain terms. Atomic groups become lookaheads, and backreferences become
//! one alternative for each text that their group can hold.

mod atomic;
mod build;
mod memory;
mod mentions;
mod registers;
mod rounds;
mod tree;

use rijk_automata::layout::Meter;
use rijk_automata::{ErrorKind, Limit, Limits, Result};
use rijk_dialect::EmptyRound;
use rijk_terms::{Term, TermId, Terms};
use rustc_hash::FxHashMap;

use self::build::Built;
use self::registers::Expansion;
use self::tree::{Node, NodeId};
use crate::Meaning;

/// Where the terms of a language came from.
#[derive(Clone, Debug, Default)]
pub struct Origins {
    /// The innermost node that each term stands for. A term that only helps to spell one out has none.
    pub nodes: FxHashMap<TermId, rijk_syntax::NodeId>,
    /// The body of each atomic group or possessive repeat, by the term that says the same in lookaheads.
    pub atomic: FxHashMap<TermId, TermId>,
    /// Whether references to groups were expanded into alternatives, which have no origins.
    pub has_references: bool,
    /// Whether an atomic group kept all of its ways that have one length, as telling them apart failed.
    pub merges_atomic_ways: bool,
}

impl Meaning<'_> {
    /// The strings that match whole, as an arena and its root. Takes linear time, apart from atomic groups, which
    /// take quadratic time, and references, which multiply it by the texts that their groups can hold.
    pub fn language(&self, limits: &Limits) -> Result<(Terms, TermId)> {
        let meter = &limits.meter("parsing");
        let mut built = Built::of(self, false, meter)?;
        let (root, _) = self.terms(&mut built, &[], meter)?;
        Ok((built.terms, root))
    }

    /// The same with the origins of the terms, and with one way through each atomic group, so that ways can be counted.
    pub fn traced_language(&self, limits: &Limits) -> Result<(Terms, TermId, Origins)> {
        let meter = &limits.meter("parsing");
        match self.trace(true, meter) {
            // Telling the ways of an atomic group apart can fail where its language is no trouble.
            Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit(Limit::Fixed)) => {
                self.trace(false, meter)
            }
            outcome => outcome,
        }
    }

    fn trace(&self, counts_ways: bool, meter: &Meter) -> Result<(Terms, TermId, Origins)> {
        let mut built = Built::of(self, counts_ways, meter)?;
        let bodies: Vec<NodeId> = built.atomic.iter().map(|&(_, body)| body).collect();
        let (root, plain) = self.terms(&mut built, &bodies, meter)?;
        let has_references = plain[built.nodes[self.root()].index()].is_none();
        let mut origins = Origins { has_references, merges_atomic_ways: !counts_ways, ..Origins::default() };
        // ∅ and λ are shared by all places.
        let term = |node: NodeId| plain[node.index()].filter(|&term| term > TermId::LAMBDA);
        for part in self.ids().rev() {
            origins.nodes.extend(term(built.nodes[part]).map(|term| (term, self.origin(part))));
        }
        let atomic = built.atomic.iter().filter_map(|&(group, body)| term(group).zip(term(body)));
        // A group that became its body, or a part of it, had no choice to give up.
        origins.atomic.extend(atomic.filter(|(group, body)| group > body));
        Ok((built.terms, root, origins))
    }

    /// The term of the root, and that of each node below it or below `others` that has nothing to do with registers.
    fn terms(
        &self,
        built: &mut Built,
        others: &[NodeId],
        meter: &Meter,
    ) -> Result<(TermId, Vec<Option<TermId>>)> {
        let Built { tree, terms, nodes, mentions, .. } = built;
        let root = nodes[self.root()];
        let dialect = self.ast().dialect();
        let ends_early = dialect.semantics.empty_round == EmptyRound::Ends;
        let mut is_needed = vec![false; tree.ids().len()];
        others.iter().chain([&root]).for_each(|node| is_needed[node.index()] = true);
        for id in tree.ids().rev() {
            if is_needed[id.index()] {
                tree[id].children().iter().for_each(|child| is_needed[child.index()] = true);
            }
        }
        let mut plain: Vec<Option<TermId>> = Vec::with_capacity(is_needed.len());
        let mut parts = Vec::new();
        for id in tree.ids() {
            meter.tick(2)?;
            parts.clear();
            parts.extend(tree[id].children().iter().map_while(|child| plain[child.index()]));
            plain.push(match tree[id] {
                _ if !is_needed[id.index()] || parts.len() < tree[id].children().len() => None,
                Node::Set(ref set) => Some(terms.push(Term::reading(dialect.readable(set)))),
                Node::Assertion(term) => Some(term),
                Node::Concat(_) => Some(terms.sequence(&parts)),
                Node::Union(_) => Some(terms.choice(&parts)),
                Node::Repeat { body, min: min @ 2.., max, .. }
                    if ends_early && tree.facts(body).width.least == 0 =>
                {
                    Some(rounds::ended_by_empty_round(terms, parts[0], (min, max), meter)?)
                }
                Node::Repeat { min, max, .. } => Some(terms.push(Term::Repeat { body: parts[0], min, max })),
                Node::Look { towards, negated, .. } => {
                    Some(terms.push(Term::Look { body: parts[0], towards, negated }))
                }
                _ => None,
            });
        }
        let locate = |error, register| self.ast().locate(error, mentions.first_use(register));
        let term = match plain[root.index()] {
            Some(term) => term,
            None => Expansion::new(tree, &plain, dialect, terms, meter, &locate).run(root)?,
        };
        Ok((term, plain))
    }
}
