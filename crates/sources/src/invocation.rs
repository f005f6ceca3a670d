//! A call in the code, in the same shape for all languages.

use rijk::Call;
use tree_sitter::Node;

use crate::file::{File, children, is_in_name, last_name, outwards};

/// The text before the arguments is no path of a library if it is longer.
const MAX_PATH: usize = 120;

pub(crate) struct Invocation<'a> {
    pub node: Node<'a>,
    /// All that stands before the arguments.
    pub callee: &'a str,
    pub list: Node<'a>,
}

/// The arguments that make a regex.
pub(crate) struct Site<'a> {
    pub pattern: Node<'a>,
    pub flags: Option<Node<'a>>,
    pub call: Option<Call>,
    /// Whether only the method's name says that it takes a pattern.
    pub is_by_name_alone: bool,
    /// Whether, beyond that, its receiver is not known to be a string.
    pub is_doubtful: bool,
    /// Whether it is Go's function for another syntax.
    pub is_posix: bool,
}

impl Invocation<'_> {
    pub fn method(&self) -> &str {
        last_name(self.callee)
    }
}

impl<'a> File<'a> {
    pub fn invocation(&self, node: Node<'a>) -> Option<Invocation<'a>> {
        let (start, list) = match node.kind() {
            kind if !self.language.library.invocations.contains(&kind) => return None,
            "token_tree" => {
                let before = &self.text[..node.start_byte()];
                (before.trim_end_matches(|c| is_in_name(c) || c == ':').len(), node)
            }
            "attribute" | "implicit_object_creation_expression" => (
                node.start_byte(),
                children(node).into_iter().find(|child| child.kind().ends_with("argument_list"))?,
            ),
            _ => (node.start_byte(), node.child_by_field_name("arguments")?),
        };
        let mut callee = self
            .text
            .get(start..list.start_byte())?
            .trim_end_matches(|c: char| c.is_whitespace() || c == '\\');
        if node.kind() == "implicit_object_creation_expression" {
            callee =
                self.spelling(outwards(node).take(3).find_map(|outer| outer.child_by_field_name("type"))?);
        }
        Some(Invocation { node, callee, list })
    }

    /// What is called, with `.` between its parts and an import's name replaced.
    fn path(&self, callee: &str) -> String {
        let callee =
            callee.strip_prefix("new").filter(|rest| !rest.starts_with(is_in_name)).unwrap_or(callee);
        let path = callee.split_whitespace().collect::<String>().replace("::", ".").replace("->", ".");
        let path = path.trim_start_matches(['\\', '.']);
        let first = path.split('.').next().unwrap_or_default();
        match self.aliases.iter().rfind(|(local, _)| local == first) {
            Some((_, full)) => format!("{full}{}", &path[first.len()..]),
            None => path.to_owned(),
        }
    }

    /// The pattern and the flags, if a call takes those.
    pub fn site(&self, invocation: &Invocation<'a>) -> Option<Site<'a>> {
        let library = self.language.library;
        let method = invocation.method();
        let is_known = |path: &str| last_name(path) == method;
        let is_candidate = library.functions.iter().any(|function| is_known(function.path))
            || self.wrappers.iter().any(|wrapper| is_known(&wrapper.path))
            || self.aliases.iter().any(|(local, _)| local == method);
        if !is_candidate {
            return None;
        }
        let path = if invocation.callee.len() > MAX_PATH {
            format!("?.{method}")
        } else {
            self.path(invocation.callee)
        };
        let ends_with = |known: &str| path.strip_suffix(known).is_some_and(|before| before.ends_with('.'));
        if let Some(wrapper) =
            self.wrappers.iter().find(|wrapper| path == wrapper.path || ends_with(&wrapper.path))
        {
            let pattern = self.argument(invocation, wrapper.pattern, &[])?;
            return Some(Site {
                pattern,
                flags: self.argument(invocation, usize::MAX, &["flags"]),
                call: None,
                is_by_name_alone: false,
                is_doubtful: false,
                is_posix: false,
            });
        }
        // A capital marks a class or a constant, whose method of the same name takes a text.
        let is_on_string =
            !path.rsplit('.').nth(1).is_none_or(|receiver| receiver.starts_with(char::is_uppercase));
        let function = library.functions.iter().find(|function| match function.path.strip_prefix('.') {
            Some(name) => is_on_string && name == method,
            None => path == function.path || library.has_packages && ends_with(function.path),
        })?;
        let is_by_name_alone = function.path.starts_with('.');
        let receiver = invocation.node.child_by_field_name("object").filter(|_| is_by_name_alone);
        let kind = receiver.filter(|node| node.child_count() == 0).and_then(|name| self.declared_type(name));
        // A `Matcher` has these methods too, with the replacement alone.
        let is_replacement = method.starts_with("replace") && self.argument(invocation, 1, &[]).is_none();
        if is_by_name_alone && (is_replacement || kind.is_some_and(|kind| !["String", "var"].contains(&kind)))
        {
            return None;
        }
        Some(Site {
            pattern: self.argument(invocation, function.pattern, &["pattern"])?,
            flags: function.flags.and_then(|index| self.argument(invocation, index, &["flags", "options"])),
            call: function.call,
            is_by_name_alone,
            is_doubtful: is_by_name_alone && kind != Some("String"),
            is_posix: function.path.ends_with("POSIX"),
        })
    }

    /// By one of its keywords, or else by its position. If a list is spread before that, it is the list.
    pub fn argument(&self, invocation: &Invocation<'a>, index: usize, keywords: &[&str]) -> Option<Node<'a>> {
        if invocation.list.kind() == "token_tree" {
            // Only an argument of one token can be folded.
            return match children(invocation.list)[..] {
                [] => None,
                [only] => Some(only),
                [.., last] => Some(if self.spelling(invocation.list).contains("concat!") {
                    last
                } else {
                    invocation.list
                }),
            }
            .filter(|_| index == 0);
        }
        let mut plain = Vec::new();
        for node in children(invocation.list) {
            let is_wrapped = node.kind().ends_with("argument");
            let value = if is_wrapped { *children(node).last()? } else { node };
            match node.child_by_field_name("name").filter(|_| is_wrapped) {
                Some(name) if keywords.contains(&self.spelling(name)) => return Some(value),
                Some(_) => {}
                None => plain.push(value),
            }
        }
        let is_spread =
            |node: &Node| ["splat", "spread", "unpacking"].iter().any(|word| node.kind().contains(word));
        // Python's `**` can hold any keyword.
        let keywords = plain.iter().copied().find(|node| node.kind() == "dictionary_splat");
        plain.iter().take(index).copied().find(is_spread).or(plain.get(index).copied()).or(keywords)
    }
}
