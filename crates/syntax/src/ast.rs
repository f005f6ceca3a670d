//! The tree of one pattern.

use std::ops::{Index, Range};
use std::sync::Arc;

use rijk_automata::{Diagnostic, Error};
use rijk_dialect::{Dialect, Flags, Syntax};

use crate::node::{GroupNumber, Kind, Node, NodeId};

/// A pattern as it was written. Only comments and ignored blanks have no node, and they lie between the spans.
///
/// The nodes are in post-order: each comes right after its last child, and the root is last. So a pass is a
/// loop, and no depth of nesting overflows the stack.
#[derive(Clone, Debug)]
pub struct Ast {
    syntax: Syntax,
    flags: Flags,
    text: Box<str>,
    nodes: Vec<Node>,
    /// What the nodes hold on the heap.
    heap_bytes: usize,
    pub(crate) captures: Vec<Capture>,
    pub(crate) names: Vec<Arc<str>>,
    pub(crate) remarks: Vec<Diagnostic>,
}

/// A pair of capturing parentheses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Capture {
    /// The node of the group.
    pub node: NodeId,
    /// `None` where it captures nothing after all, as beside a named group in Ruby.
    pub number: Option<GroupNumber>,
    /// Its name, if it has one.
    pub name: Option<String>,
}

impl Ast {
    /// The syntax in which it was read.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// The row of that syntax.
    pub fn dialect(&self) -> &'static Dialect {
        Dialect::of(self.syntax)
    }

    /// The flags that it starts with.
    pub fn flags(&self) -> Flags {
        self.flags
    }

    /// The text that the spans are in.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of one node.
    pub fn spelling(&self, id: NodeId) -> &str {
        &self.text[self[id].span.clone()]
    }

    /// The node of the whole pattern.
    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    /// All nodes, children first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<> {
        (0..self.nodes.len()).map(NodeId::new)
    }

    /// Its capturing parentheses, by [`CaptureId`](crate::CaptureId).
    pub fn captures(&self) -> &[Capture] {
        &self.captures
    }

    /// The name of each group, from number 1 on. Of several groups with one number, the first that has a name gives it.
    pub fn group_names(&self) -> Vec<Option<String>> {
        let mut names = Vec::new();
        for capture in &self.captures {
            if let Some(index) = capture.number.and_then(|number| (number.0 as usize).checked_sub(1)) {
                names.resize(names.len().max(index + 1), None);
                names[index] = names[index].take().or_else(|| capture.name.clone());
            }
        }
        names
    }

    /// The symbols of textbook notation that are names, once for each time that one is written.
    pub fn names(&self) -> &[Arc<str>] {
        &self.names
    }

    /// What the engine reads otherwise than the author may think.
    pub fn remarks(&self) -> &[Diagnostic] {
        &self.remarks
    }

    /// Whether some repeat tries fewer rounds first. Takes linear time.
    pub fn has_lazy_repeat(&self) -> bool {
        self.nodes.iter().any(|node| node.kind.is_lazy())
    }

    /// About the memory in use.
    pub fn bytes(&self) -> usize {
        self.text.len() + self.nodes.capacity() * size_of::<Node>() + self.heap_bytes
    }

    /// Places an error on a node, unless it has a place.
    pub fn locate(&self, error: Error, id: NodeId) -> Error {
        if error.span().is_some() { error } else { error.in_pattern(&self.text, self[id].span.clone()) }
    }
}

/// For the parsers.
impl Ast {
    pub(crate) fn new(text: &str, syntax: Syntax, flags: Flags) -> Ast {
        Ast {
            syntax,
            flags,
            text: text.into(),
            nodes: Vec::new(),
            heap_bytes: 0,
            captures: Vec::new(),
            names: Vec::new(),
            remarks: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, kind: Kind, span: Range<usize>, flags: Flags) -> NodeId {
        self.heap_bytes += match &kind {
            Kind::Class(class) => size_of_val(class.set.ranges()) + size_of_val(&class.strings[..]),
            other => size_of_val(other.children()),
        };
        self.nodes.push(Node { kind, span, flags });
        self.root()
    }

    /// Adds an operator on `parts`, unless there is just one. There must be one.
    pub(crate) fn join(&mut self, operator: fn(Vec<NodeId>) -> Kind, parts: Vec<NodeId>) -> NodeId {
        let first = parts[0];
        let last = parts[parts.len() - 1];
        let span = self[first].span.start..self[last].span.end;
        if first == last { first } else { self.push(operator(parts), span, self[last].flags) }
    }

    /// Fills in a reference, once its group is known.
    pub(crate) fn resolve(&mut self, id: NodeId, kind: Kind) {
        self.nodes[id].kind = kind;
    }
}

impl Index<NodeId> for Ast {
    type Output = Node;
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }
}

/// Whether the same engine has the same constructs under the same flags, wherever they stand and however
/// they are spelled. Takes time linear in the trees.
impl PartialEq for Ast {
    fn eq(&self, other: &Ast) -> bool {
        let is_same = |(a, b): (&Node, &Node)| a.kind == b.kind && a.flags == b.flags;
        self.syntax == other.syntax
            && self.flags == other.flags
            && self.captures == other.captures
            && self.names == other.names
            && self.nodes.len() == other.nodes.len()
            && self.nodes.iter().zip(&other.nodes).all(is_same)
    }
}

impl Eq for Ast {}
