//! What the code does with a regex: the name that it gets, and the calls that it is used in.

use rijk::Call;
use tree_sitter::Node;

use crate::file::{File, Unread, children, last_name, outwards};
use crate::invocation::Invocation;

/// A regex stands at most so deep in the value that a name gets.
const MAX_DEPTH: usize = 8;

/// The fields in which nodes of any language have the name for their value.
const NAMING_FIELDS: [(&str, &str); 6] = [
    ("pair", "key"),
    ("assignment_expression", "left"),
    ("keyword_argument", "name"),
    ("field_definition", "property"),
    ("public_field_definition", "name"),
    ("field_initializer", "field"),
];

fn call_of(table: &[(&str, Call)], method: &str) -> Option<Call> {
    let fits =
        |name: &str| name.strip_suffix('*').map_or(name == method, |prefix| method.starts_with(prefix));
    table.iter().find(|entry| fits(entry.0)).map(|entry| entry.1)
}

impl<'a> File<'a> {
    /// The call of a method on a value.
    fn method_on(&self, value: Node<'a>) -> Option<Invocation<'a>> {
        let mut around =
            outwards(value).skip(1).take(2).take_while(|outer| outer.start_byte() == value.start_byte());
        let invocation = around.find_map(|outer| self.invocation(outer))?;
        let between = self.text.get(value.end_byte()..invocation.list.start_byte())?;
        (between.trim_matches(|c: char| c.is_whitespace() || ".?&".contains(c))
            == invocation.method().trim_end_matches('?'))
        .then_some(invocation)
    }

    /// The outermost expression that stands for a regex, and the flags that a builder's methods set on the way.
    pub fn whole(&self, mut value: Node<'a>) -> (Node<'a>, Result<String, Unread>) {
        let library = self.language.library;
        let mut flags = Ok(String::new());
        let is_builder = self.invocation(value).is_some_and(|made| made.callee.contains("RegexBuilder"));
        let mut is_built = !is_builder;
        loop {
            let parent = value.parent().filter(|parent| {
                self.language.values.wrappers.contains(&parent.kind()) && children(*parent).len() == 1
            });
            value = match (parent, self.method_on(value)) {
                (Some(parent), _) => parent,
                (_, Some(method)) if library.passing.contains(&method.method()) => {
                    is_built = true;
                    method.node
                }
                (_, Some(method)) if !is_built => {
                    let letters =
                        library.flags.iter().find(|flag| flag.0 == method.method()).map(|flag| flag.1);
                    flags = flags.and_then(|flags| match (letters, self.spelling(method.list)) {
                        (Some(letters), "(true)") => Ok(flags + letters),
                        (Some(letters), switch)
                            if letters.is_empty() != (switch == "(false)")
                                && method.method() != "unicode" =>
                        {
                            Ok(flags)
                        }
                        _ => Err("its flags are set at run time, or are not modelled".to_owned()),
                    });
                    method.node
                }
                _ if is_built => return (value, flags),
                _ => return (value, Err("its flags may be set elsewhere".to_owned())),
            };
        }
    }

    /// The name that an expression is given, and whether it is the name's whole value.
    pub fn name(&self, value: Node<'a>) -> Option<(Node<'a>, bool)> {
        let named = |outer: Node<'a>| {
            let field = NAMING_FIELDS
                .iter()
                .find(|entry| entry.0 == outer.kind())
                .and_then(|entry| outer.child_by_field_name(entry.1));
            let (target, whole) = self.definition(outer).or(field.map(|field| (field, None)))?;
            Some((target, whole == Some(value)))
        };
        let is_inside = |outer: &Node| {
            !self.language.names.scopes.contains(&outer.kind()) || outer.kind().contains("closure")
        };
        outwards(value).skip(1).take(MAX_DEPTH).take_while(is_inside).find_map(named)
    }

    /// The call in which a value is used right where it stands.
    fn call_at(&self, value: Node<'a>) -> Option<Call> {
        let library = self.language.library;
        let (value, _) = self.whole(value);
        let parent = value.parent()?;
        if let Some(method) = self.method_on(value) {
            return call_of(library.methods, method.method());
        } else if let Some(sign) = self.operator(parent) {
            return call_of(library.takers, sign);
        } else if self.language.values.members.contains(&parent.kind())
            && parent.start_byte() == value.start_byte()
        {
            // As in `match = re.compile(…).match`.
            return call_of(library.methods, last_name(self.spelling(parent)));
        }
        let taker = outwards(parent).take(3).find_map(|outer| self.invocation(outer))?;
        let by_function = self.site(&taker).filter(|site| site.pattern == value).and_then(|site| site.call);
        by_function
            .or(call_of(library.takers, taker.method())
                .filter(|_| self.argument(&taker, 0, &[]) == Some(value)))
    }

    /// The places where a regex is used: where it stands, or else each other place that has its name.
    fn uses(&self, value: Node<'a>) -> Vec<Node<'a>> {
        let named = self.name(value).filter(|&(_, is_whole)| is_whole && self.call_at(value).is_none());
        let Some((target, _)) = named else { return vec![value] };
        let is_member = |node: &Node| self.language.values.members.contains(&node.kind());
        let scope = self.scope(target);
        // What a class has can be picked from anywhere.
        let is_shared = is_member(&target)
            || ["class", "declaration_list"].iter().any(|kind| scope.kind().contains(kind));
        let places =
            self.occurrences(last_name(self.spelling(target)), if is_shared { self.root } else { scope });
        let picked = |used: Node<'a>| {
            used.parent()
                .filter(|parent| is_member(parent) && parent.end_byte() == used.end_byte())
                .unwrap_or(used)
        };
        places.into_iter().filter(|used| used.end_byte() != target.end_byte()).map(picked).collect()
    }

    /// All calls of a regex, if each use in the file shows its own.
    pub fn calls(&self, value: Node<'a>) -> Option<Vec<Call>> {
        let mut calls = Vec::new();
        for used in self.uses(value) {
            let call = self.call_at(used)?;
            calls.extend((!calls.contains(&call)).then_some(call));
        }
        Some(calls).filter(|calls| !calls.is_empty())
    }

    /// Whether some use may start in the middle of a text. `made` is the literal, or the call that takes the pattern.
    pub fn has_offset(&self, made: Node<'a>, value: Node<'a>) -> bool {
        let library = self.language.library;
        let is_offset = |call: &Invocation<'a>| {
            let given = |&(name, index): &(&str, usize)| {
                name == call.method() && self.argument(call, index, &["pos", "offset", "startat"]).is_some()
            };
            library.offsets.iter().any(given)
        };
        let at_use = |used: Node<'a>| {
            let (used, _) = self.whole(used);
            let taker = || outwards(used).skip(1).take(3).find_map(|outer| self.invocation(outer));
            // The arguments of a function that takes a pattern are not those of the method of its name.
            self.method_on(used)
                .or_else(|| taker().filter(|call| self.site(call).is_none()))
                .as_ref()
                .is_some_and(is_offset)
        };
        library.offset_words.iter().any(|word| !self.occurrences(word, self.root).is_empty())
            || self.invocation(made).is_some_and(|call| !call.callee.contains('.') && is_offset(&call))
            || self.uses(value).into_iter().any(at_use)
    }

    /// The name of the innermost function or class around a node.
    pub fn owner(&self, node: Node<'a>) -> Option<&'a str> {
        let mut scopes = outwards(node).filter(|outer| self.language.names.scopes.contains(&outer.kind()));
        scopes.find_map(|scope| scope.child_by_field_name("name")).map(|name| self.spelling(name))
    }
}
