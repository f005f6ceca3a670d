//! Small steps through a file's elements.

use rijk_automata::{Error, Message};
use roxmltree::Node;

use crate::decode::line_of;
use crate::position::Position;

pub(super) fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(name))
}

pub(super) fn content(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}

pub(super) fn field(node: Node, name: &str) -> String {
    child(node, name).map(content).unwrap_or_default()
}

/// The `<x>` and `<y>` of a node.
pub(super) fn position(node: Node) -> Option<Position> {
    let [x, y] =
        ["x", "y"].map(|axis| field(node, axis).trim().parse().ok().filter(|value: &f64| value.is_finite()));
    Some([x?, y?])
}

/// Takes time linear in the text before the node, so it is for messages only.
pub(super) fn line(node: Node) -> usize {
    line_of(node.document().input_text(), node.range().start)
}

pub(super) fn error_at(node: Node, cause: impl Into<Message>) -> Error {
    Error::input(cause).at_line(line(node))
}

/// Each node with its line, in one pass over the text. The nodes must be in order.
pub(super) fn with_lines<'a>(
    nodes: impl Iterator<Item = Node<'a, 'a>>,
) -> impl Iterator<Item = (usize, Node<'a, 'a>)> {
    nodes.scan((1, 0), |(line, counted), node| {
        let text = &node.document().input_text()[*counted..];
        (*line, *counted) = (*line + line_of(text, node.range().start - *counted) - 1, node.range().start);
        Some((*line, node))
    })
}
