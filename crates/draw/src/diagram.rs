use rijk_automata::{Error, Result};

/// Past these a picture is a tangle, and takes seconds to lay out.
const MAX_NODES: usize = 100;
const MAX_EDGES: usize = 300;

/// Labelled states and edges, with at most one edge from a state to another.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagram {
    /// The states.
    pub nodes: Vec<Node>,
    /// The edges.
    pub edges: Vec<Edge>,
}

/// A state in a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// The number that a page finds it by.
    pub id: usize,
    /// What is written in it.
    pub name: String,
    /// Whether an arrow leads in from nowhere.
    pub is_start: bool,
    /// Whether it has a double border.
    pub is_final: bool,
}

/// An edge in a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The index of its source.
    pub from: usize,
    /// The index of its target.
    pub to: usize,
    /// What is written beside it.
    pub label: String,
}

impl Diagram {
    /// Fails if there is too much to draw legibly.
    pub fn check_size(&self) -> Result<()> {
        let nodes = self.nodes.len();
        let edges = self.edges.len();
        if nodes <= MAX_NODES && edges <= MAX_EDGES {
            return Ok(());
        }
        Err(Error::too_large(format!(
            "{nodes} states and {edges} edges are too many to draw; the most are {MAX_NODES} and {MAX_EDGES}"
        )))
    }
}
