//! Which value a name has. In doubt it has none, as it has if it is bound twice.

use rijk::Syntax;
use tree_sitter::Node;

use crate::file::{File, children, outwards, walk};
use crate::language::Slot;

/// A name stands at most so deep in the pattern that binds it.
const MAX_DEPTH: usize = 5;

/// So many names are followed from a pattern that is built at run time.
const MAX_INGREDIENTS: usize = 32;

/// A place where a name gets a value.
pub(crate) struct Binding<'a> {
    /// Only a definition of that name alone has one.
    pub value: Option<Node<'a>>,
    /// Whether it can also bind the name of a scope around its own.
    reaches_out: bool,
}

impl<'a> File<'a> {
    /// The nodes below `scope` that are this name.
    pub fn occurrences(&self, name: &str, scope: Node<'a>) -> Vec<Node<'a>> {
        let starts = memchr::memmem::find_iter(self.spelling(scope).as_bytes(), name)
            .map(|at| scope.start_byte() + at);
        let nodes =
            starts.filter_map(|start| scope.named_descendant_for_byte_range(start, start + name.len()));
        nodes
            .filter(|node| {
                node.byte_range().len() == name.len() && self.language.names.kinds.contains(&node.kind())
            })
            .collect()
    }

    /// The innermost scope around a node.
    pub fn scope(&self, node: Node<'a>) -> Node<'a> {
        outwards(node)
            .skip(1)
            .find(|outer| self.language.names.scopes.contains(&outer.kind()))
            .unwrap_or(self.root)
    }

    /// The target and the value of a node that defines something.
    pub fn definition(&self, node: Node<'a>) -> Option<(Node<'a>, Option<Node<'a>>)> {
        let &(_, target, value) =
            self.language.names.definitions.iter().find(|entry| entry.0 == node.kind())?;
        let target =
            if target.is_empty() { *children(node).first()? } else { node.child_by_field_name(target)? };
        let last = || children(node).pop().filter(|&last| last != target);
        Some((target, if value.is_empty() { last() } else { node.child_by_field_name(value) }))
    }

    pub fn binding(&self, name: Node<'a>) -> Option<Binding<'a>> {
        let names = self.language.names;
        let chain: Vec<Node> = outwards(name).take(MAX_DEPTH + 1).collect();
        for pair in chain.windows(2) {
            let [child, parent] = [pair[0], pair[1]];
            let is_at = |&(kind, field): &Slot| {
                kind == parent.kind()
                    && (field.is_empty() || parent.child_by_field_name(field) == Some(child))
            };
            // Ruby's `<<` changes a string in place.
            let appends =
                self.operator(parent) == Some("<<") && self.language.syntax == Syntax::Ruby && child == name;
            if let Some((target, value)) = self.definition(parent).filter(|(target, _)| *target == child) {
                // JavaScript's `var` holds beyond its block.
                let reaches_out = self.language.syntax == Syntax::Js
                    && parent.parent().is_some_and(|outer| outer.kind() == "variable_declaration");
                return Some(Binding {
                    value: value.filter(|_| target.byte_range() == name.byte_range()),
                    reaches_out,
                });
            } else if names.locals.iter().any(is_at) || names.assignments.iter().any(is_at) || appends {
                return Some(Binding { value: None, reaches_out: names.assignments.iter().any(is_at) });
            } else if names.scopes.contains(&parent.kind()) || self.invocation(parent).is_some() {
                break;
            }
        }
        None
    }

    /// The tokens of some expressions, and of each definition that their names lead to.
    pub fn ingredients(&self, mut pending: Vec<Node<'a>>) -> String {
        let mut met: Vec<&str> = Vec::new();
        let mut tokens = Vec::new();
        while let Some(expression) = pending.pop() {
            tokens.extend(self.tokens(expression));
            walk(expression, |node| {
                let name = self.spelling(node);
                if self.language.names.kinds.contains(&node.kind())
                    && met.len() < MAX_INGREDIENTS
                    && !met.contains(&name)
                {
                    met.push(name);
                    pending.extend(self.value_of(name, node));
                }
                true
            });
        }
        tokens.join(" ")
    }

    /// The type that a name is declared with in the innermost scope that has it.
    pub fn declared_type(&self, name: Node<'a>) -> Option<&'a str> {
        let scopes = outwards(name).filter(|outer| self.language.names.scopes.contains(&outer.kind()));
        let mut bound = scopes.flat_map(|scope| self.occurrences(self.spelling(name), scope));
        let declared = bound.find(|&node| self.binding(node).is_some_and(|binding| !binding.reaches_out))?;
        outwards(declared)
            .take(3)
            .find_map(|outer| outer.child_by_field_name("type"))
            .map(|kind| self.spelling(kind))
    }

    /// The one value of a name where it is used.
    pub fn value_of(&self, name: &str, place: Node<'a>) -> Option<Node<'a>> {
        let innermost = self.scope(place);
        let mut scope = innermost;
        loop {
            let binds_here = |node: Node<'a>| {
                self.binding(node).filter(|binding| binding.reaches_out || self.scope(node) == scope)
            };
            // A method of Python does not see the names of its class.
            let is_hidden = scope.kind() == "class_definition" && scope != innermost;
            let mut bindings =
                self.occurrences(name, scope).into_iter().filter_map(binds_here).filter(|_| !is_hidden);
            match (bindings.next(), bindings.next()) {
                (Some(only), None) => return only.value,
                // A function of PHP does not see the variables around it.
                (None, _)
                    if name.starts_with('$')
                        && self.language.syntax == Syntax::Pcre
                        && scope.kind() != "arrow_function" =>
                {
                    return None;
                }
                (None, _) if scope != self.root => scope = self.scope(scope),
                _ => return None,
            }
        }
    }
}
