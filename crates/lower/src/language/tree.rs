//! The tree between a meaning and its terms. It has no atomic groups, and of the captures only what references need.

use std::ops::Index;

use rijk_automata::layout::SymbolSet;

use rijk_terms::{Side, TermId};

use crate::Width;
use rijk_dialect::unicode::folding::Folding;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(u32);

impl NodeId {
    /// The union of no alternatives.
    pub const NOTHING: NodeId = NodeId(0);
    /// The concatenation of no factors.
    pub const EMPTY: NodeId = NodeId(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A capture group that some reference or conditional asks about, numbered from 0. No other group
/// leaves a trace in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Register(pub u8);

#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// One code of the set, which may have halves of characters that the engine can never meet.
    Set(SymbolSet),
    /// An anchor or a word boundary.
    Assertion(TermId),
    Concat(Vec<NodeId>),
    /// The alternatives, in the order in which the engine tries them.
    Union(Vec<NodeId>),
    Repeat {
        body: NodeId,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    },
    Look {
        body: NodeId,
        towards: Side,
        negated: bool,
    },
    /// Starts to record a group's text.
    Open(Register),
    /// Sets the group to what was recorded, or to the empty text if nothing was.
    Close(Register),
    /// Unsets the group.
    Reset(Register),
    /// Holds if the group is set, or with `false` if it is not.
    IsSet(Register, bool),
    /// The group's text again, which has a length within `width`. It fails if the group is not set.
    Reference {
        register: Register,
        folding: Option<Folding>,
        width: Width,
    },
}

impl Node {
    pub fn children(&self) -> &[NodeId] {
        match self {
            Node::Concat(parts) | Node::Union(parts) => parts,
            Node::Repeat { body, .. } | Node::Look { body, .. } => std::slice::from_ref(body),
            _ => &[],
        }
    }
}

/// What is known of a node and of all below it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Facts {
    pub width: Width,
    pub depth: usize,
    /// The registers that it may set or unset, a bit each.
    pub writes: u64,
    /// Whether it has alternatives or a repeat of varying count, outside any lookaround.
    pub has_choice: bool,
}

/// An arena in which children come before their parents.
pub(crate) struct Tree {
    nodes: Vec<(Node, Facts)>,
    /// What the nodes hold on the heap.
    heap_bytes: usize,
}

impl Tree {
    pub fn with_capacity(capacity: usize) -> Tree {
        let mut tree = Tree { nodes: Vec::with_capacity(capacity), heap_bytes: 0 };
        tree.push(Node::Union(Vec::new()));
        tree.push(Node::Concat(Vec::new()));
        tree
    }

    pub fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<(Node, Facts)>() + self.heap_bytes
    }

    /// All nodes, children first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn facts(&self, id: NodeId) -> Facts {
        self.nodes[id.index()].1
    }

    pub fn width(&self, id: NodeId) -> Width {
        self.facts(id).width
    }

    pub fn push(&mut self, node: Node) -> NodeId {
        self.heap_bytes += size_of_val(node.children());
        let facts = self.derive(&node);
        self.nodes.push((node, facts));
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn sequence(&mut self, parts: &[NodeId]) -> NodeId {
        let parts: Vec<NodeId> = parts.iter().copied().filter(|&part| part != NodeId::EMPTY).collect();
        match parts[..] {
            [] => NodeId::EMPTY,
            [only] => only,
            _ => self.push(Node::Concat(parts)),
        }
    }

    pub fn choice(&mut self, parts: &[NodeId]) -> NodeId {
        match *parts {
            [] => NodeId::NOTHING,
            [only] => only,
            _ => self.push(Node::Union(parts.to_vec())),
        }
    }

    /// A greedy repeat.
    pub fn repeat(&mut self, body: NodeId, min: u32, max: Option<u32>) -> NodeId {
        self.push(Node::Repeat { body, min, max, is_lazy: false })
    }

    /// `(?!body)`.
    pub fn unless(&mut self, body: NodeId) -> NodeId {
        match body {
            NodeId::NOTHING => NodeId::EMPTY,
            _ => self.push(Node::Look { body, towards: Side::End, negated: true }),
        }
    }

    fn derive(&self, node: &Node) -> Facts {
        let children = || node.children().iter().map(|&child| self.facts(child));
        let mut facts = Facts::default();
        for child in children() {
            facts.width = facts.width.then(child.width);
            facts.depth = facts.depth.max(child.depth + 1);
            facts.writes |= child.writes;
            facts.has_choice |= child.has_choice;
        }
        match *node {
            Node::Set(_) => facts.width = Width::ONE,
            Node::Assertion(_) | Node::Concat(_) | Node::IsSet(..) => {}
            Node::Union(ref parts) => {
                facts.width = children().map(|child| child.width).reduce(Width::or).unwrap_or_default();
                facts.has_choice = !parts.is_empty();
            }
            Node::Repeat { min, max, .. } => {
                facts.width = facts.width.times(min, max);
                facts.has_choice |= max != Some(min);
            }
            Node::Look { .. } => facts = Facts { width: Width::default(), has_choice: false, ..facts },
            Node::Open(register) | Node::Close(register) | Node::Reset(register) => {
                facts.writes = 1 << register.0
            }
            Node::Reference { width, .. } => facts.width = width,
        }
        facts
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()].0
    }
}
