//! From the parser's tree to plain terms. Atomic groups become lookaheads, and backreferences become
//! one alternative for each text that their group can hold.

mod atomic;
mod memory;
mod node;
mod registers;

pub(crate) use self::atomic::first_way;
pub(crate) use self::memory::Liveness;
pub(crate) use self::node::{Node, NodeId, Origins, Register, Tree, Width};
use rijk_automata::Result;
use rijk_automata::layout::Meter;

use crate::Annotations;
use crate::terms::{Term, TermId, Terms};
use rijk_dialect::Cursor;
use rijk_dialect::Dialect;

/// The term of `root`, and that of each node that has one of its own. An error about a register is passed through `locate`.
pub(crate) fn lower(
    tree: &Tree,
    root: NodeId,
    dialect: &Dialect,
    terms: &mut Terms,
    meter: &Meter,
    locate: &dyn Fn(rijk_automata::Error, Register) -> rijk_automata::Error,
) -> Result<(TermId, Vec<Option<TermId>>)> {
    let mut is_needed = vec![false; tree.ids().len()];
    is_needed[root.index()] = true;
    for (_, body) in tree.origins.iter().flat_map(|origins| &origins.atomic) {
        is_needed[body.index()] = true;
    }
    for id in tree.ids().rev() {
        if is_needed[id.index()] {
            tree[id].children().iter().for_each(|child| is_needed[child.index()] = true);
        }
    }
    // The term of each needed node that has nothing to do with registers.
    let mut plain: Vec<Option<TermId>> = Vec::with_capacity(is_needed.len());
    for id in tree.ids() {
        meter.tick(2)?;
        let parts: Option<Vec<TermId>> =
            tree[id].children().iter().map(|child| plain[child.index()]).collect();
        let parts = parts.filter(|_| is_needed[id.index()]);
        plain.push(parts.and_then(|parts| match tree[id] {
            // Each occurrence has its own place in the text.
            Node::Set(ref set) if tree.origins.is_some() => {
                Some(terms.push(Term::reading(dialect.readable(set))))
            }
            Node::Set(ref set) => Some(terms.intern(Term::reading(dialect.readable(set)))),
            Node::Assertion(term) => Some(term),
            Node::Concat(_) => Some(terms.sequence(&parts)),
            Node::Union(_) => Some(terms.choice(&parts)),
            Node::Repeat { min, max, .. } => Some(terms.push(Term::Repeat { body: parts[0], min, max })),
            Node::Look { towards, negated, .. } => {
                Some(terms.push(Term::Look { body: parts[0], towards, negated }))
            }
            _ => None,
        }));
    }
    let term = match plain[root.index()] {
        Some(term) => term,
        None => registers::Expansion::new(tree, &plain, dialect, terms, meter, locate).run(root)?,
    };
    Ok((term, plain))
}

/// The origins of the nodes, as facts about their `terms`.
pub(crate) fn annotate(tree: &Tree, root: NodeId, terms: &[Option<TermId>], cursor: &Cursor) -> Annotations {
    let mut annotations =
        Annotations { has_references: terms[root.index()].is_none(), ..Annotations::default() };
    let Some(origins) = &tree.origins else { return annotations };
    annotations.merges_atomic_ways = !origins.counts_ways;
    // ∅ and λ are shared by all places.
    let term = |node: NodeId| terms[node.index()].filter(|&term| term > TermId::LAMBDA);
    for (node, span) in origins.spans.iter().rev() {
        annotations.spans.extend(term(*node).map(|term| (term, cursor.whole_characters(span.clone()))));
    }
    let is_lazy = |&id: &NodeId| matches!(tree[id], Node::Repeat { is_lazy: true, .. });
    annotations.lazy.extend(tree.ids().filter(is_lazy).filter_map(term));
    annotations.looks.extend(origins.looks.iter().copied().filter_map(term));
    let atomic = origins.atomic.iter().filter_map(|&(group, body)| term(group).zip(term(body)));
    // A group that became its body, or a part of it, had no choice to give up.
    annotations.atomic.extend(atomic.filter(|(group, body)| group > body));
    annotations
}
