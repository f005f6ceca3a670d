//! The tree that the parser builds. Unlike a `Regex`, it knows of captures and of the order of trying.

use std::ops::{Index, Range};

use rijk_automata::layout::SymbolSet;

use crate::terms::{Side, TermId};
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

/// Bounds on the length of a match. They saturate, so no bound is `u64::MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Width {
    pub least: u64,
    pub most: u64,
}

impl Width {
    pub fn is_fixed(self) -> bool {
        self.least == self.most
    }
}

/// What is known of a node and of all below it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Facts {
    pub width: Width,
    pub depth: usize,
    /// The registers that it may set or unset, a bit each.
    pub writes: u64,
    /// Whether it asks about a register.
    pub reads: bool,
    /// Whether it has alternatives or a repeat of varying count, outside any lookaround.
    pub has_choice: bool,
    /// Whether it has a repeat without bound of anything but a lookaround, outside any lookaround.
    pub has_loop: bool,
    /// The greatest product of nested counts.
    pub copies: u32,
}

/// An arena in which children come before their parents.
pub(crate) struct Tree {
    nodes: Vec<(Node, Facts)>,
    /// What the nodes hold on the heap.
    heap_bytes: usize,
    /// Kept only for a caller that asks how the pattern was written.
    pub origins: Option<Origins>,
}

/// What the nodes were in the text.
#[derive(Default)]
pub(crate) struct Origins {
    /// In positions of the cursor. A node's first entry counts.
    pub spans: Vec<(NodeId, Range<usize>)>,
    /// Whether an atomic group must keep one way only, even among those that nothing can tell apart.
    pub counts_ways: bool,
    pub looks: Vec<NodeId>,
    /// What each atomic group became, and its body.
    pub atomic: Vec<(NodeId, NodeId)>,
}

impl Tree {
    pub fn new(origins: Option<Origins>) -> Tree {
        let mut tree = Tree { nodes: Vec::new(), heap_bytes: 0, origins };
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

    pub fn place(&mut self, node: NodeId, span: Range<usize>) {
        if let Some(origins) = &mut self.origins {
            origins.spans.push((node, span));
        }
    }

    pub fn facts(&self, id: NodeId) -> Facts {
        self.nodes[id.index()].1
    }

    pub fn width(&self, id: NodeId) -> Width {
        self.facts(id).width
    }

    pub fn push(&mut self, node: Node) -> NodeId {
        self.heap_bytes += match &node {
            Node::Set(set) => size_of_val(set.ranges()),
            _ => size_of_val(node.children()),
        };
        let facts = self.derive(&node);
        self.nodes.push((node, facts));
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn sequence(&mut self, parts: &[NodeId]) -> NodeId {
        match parts.iter().copied().filter(|&part| part != NodeId::EMPTY).collect::<Vec<_>>()[..] {
            [] => NodeId::EMPTY,
            [only] => only,
            ref several => self.push(Node::Concat(several.to_vec())),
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

    /// Alternatives that the engine counts as one step rather than as a choice.
    pub fn single_step(&mut self, parts: &[NodeId]) -> NodeId {
        let id = self.push(Node::Union(parts.to_vec()));
        self.nodes[id.index()].1.has_choice = false;
        id
    }

    pub fn char(&mut self, code: u32) -> NodeId {
        self.push(Node::Set(SymbolSet::range(code, code)))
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
        let mut facts = Facts { copies: 1, ..Facts::default() };
        for child in children() {
            facts.width.least = facts.width.least.saturating_add(child.width.least);
            facts.width.most = facts.width.most.saturating_add(child.width.most);
            facts.depth = facts.depth.max(child.depth + 1);
            facts.writes |= child.writes;
            facts.reads |= child.reads;
            facts.has_choice |= child.has_choice;
            facts.has_loop |= child.has_loop;
            facts.copies = facts.copies.max(child.copies);
        }
        match *node {
            Node::Set(_) => facts.width = Width { least: 1, most: 1 },
            Node::Assertion(_) | Node::Concat(_) => {}
            Node::Union(ref parts) => {
                facts.width.least = children().map(|child| child.width.least).min().unwrap_or(0);
                facts.width.most = children().map(|child| child.width.most).max().unwrap_or(0);
                facts.has_choice = !parts.is_empty();
            }
            Node::Repeat { body, min, max, .. } => {
                facts.width.least = facts.width.least.saturating_mul(min.into());
                facts.width.most = facts.width.most.saturating_mul(max.map_or(u64::MAX, u64::from));
                facts.has_choice |= max != Some(min);
                facts.has_loop |= max.is_none() && !matches!(self[body], Node::Look { .. });
                facts.copies = facts.copies.saturating_mul(max.unwrap_or(min).max(1));
            }
            Node::Look { .. } => (facts.width, facts.has_choice, facts.has_loop) = Default::default(),
            Node::Open(register) | Node::Close(register) | Node::Reset(register) => {
                facts.writes = 1 << register.0
            }
            Node::IsSet(..) => facts.reads = true,
            Node::Reference { width, .. } => (facts.width, facts.reads) = (width, true),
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
