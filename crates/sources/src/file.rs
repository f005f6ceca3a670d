//! A parsed file, and the steps through its tree that all passes take.

use tree_sitter::Node;

use crate::language::{Language, Wrapper};

/// Why an expression is not folded.
pub(crate) type Unread = String;

pub(crate) struct File<'a> {
    pub text: &'a str,
    pub language: &'a Language,
    pub root: Node<'a>,
    pub wrappers: &'a [Wrapper],
    /// Each name that an import gives, and its path.
    pub aliases: Vec<(String, String)>,
}

pub(crate) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_$".contains(c)
}

/// The name with which a text ends, with the `?` or `!` that Ruby allows.
pub(crate) fn last_name(text: &str) -> &str {
    let text = text.trim_end();
    &text[text.trim_end_matches(['?', '!']).trim_end_matches(is_in_name).len()..]
}

/// The named children of a node, without comments.
pub(crate) fn children(node: Node) -> Vec<Node> {
    node.named_children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}

/// A node, and all around it.
pub(crate) fn outwards(node: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(Some(node), Node::parent)
}

/// Each node below one, in the order of the text. It does not go into a node for which `visit` is false.
pub(crate) fn walk<'a>(top: Node<'a>, mut visit: impl FnMut(Node<'a>) -> bool) {
    let mut cursor = top.walk();
    loop {
        if visit(cursor.node()) && cursor.goto_first_child() {
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return;
            }
        }
    }
}

impl<'a> File<'a> {
    pub fn spelling(&self, node: Node) -> &'a str {
        self.text.get(node.byte_range()).unwrap_or_default()
    }

    /// The leaves below a node, without comments.
    pub fn tokens(&self, top: Node<'a>) -> Vec<&'a str> {
        let mut tokens = Vec::new();
        walk(top, |node| {
            // A string has text between its children.
            let is_leaf = node.child_count() == 0 || node.kind() == "string_content";
            tokens.extend((is_leaf && !node.is_extra()).then(|| self.spelling(node)));
            !is_leaf && !node.is_extra()
        });
        tokens
    }

    /// The sign between the two operands of a node.
    pub fn operator(&self, node: Node) -> Option<&'a str> {
        let has_one = self.language.values.operators.contains(&node.kind());
        has_one.then(|| node.child_by_field_name("operator"))?.map(|sign| self.spelling(sign))
    }
}
