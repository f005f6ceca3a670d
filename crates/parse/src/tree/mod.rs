//! From the parser's tree to plain terms. Atomic groups become lookaheads, and backreferences become
//! one alternative for each text that their group can hold.

mod atomic;
mod memory;
mod node;
mod registers;

use rijk_automata::Result;
use rijk_automata::raw::{Meter, Term, TermId, Terms};

pub(crate) use self::atomic::first_way;
pub(crate) use self::memory::Liveness;
pub(crate) use self::node::{Node, NodeId, Register, Tree, Width};
use crate::dialect::Dialect;

/// The term of `root`. An error about a register is passed through `locate`.
pub(crate) fn lower(
    tree: &Tree,
    root: NodeId,
    dialect: &Dialect,
    terms: &mut Terms,
    meter: &Meter,
    locate: &dyn Fn(rijk_automata::Error, Register) -> rijk_automata::Error,
) -> Result<TermId> {
    let mut is_needed = vec![false; tree.ids().len()];
    is_needed[root.index()] = true;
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
    match plain[root.index()] {
        Some(term) => Ok(term),
        None => registers::Expansion::new(tree, &plain, dialect, terms, meter, locate).run(root),
    }
}
