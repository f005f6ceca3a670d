//! A graph as DOT describes it, with only the attributes that bear on an automaton.

use std::rc::Rc;

use html_escape::decode_html_entities;

/// Only these are kept, so that a file cannot make each node carry thousands.
pub(super) const KEYS: [&str; 16] = [
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "tooltip",
    "shape",
    "peripheries",
    "style",
    "color",
    "width",
    "dir",
    "arrowhead",
    "alphabet",
    "root",
    "is_start",
    "is_final",
];

/// An id or an attribute's value, with its escapes and entities as they are written.
#[derive(Clone, Debug, Default)]
pub(super) struct Value {
    pub raw: Rc<str>,
    pub is_html: bool,
}

impl Value {
    /// What Graphviz would show. A line ends in `\n`, or in `\r` if it is set flush right.
    pub fn text(&self) -> String {
        let text = if self.is_html { without_tags(&self.raw) } else { unescaped(&self.raw) };
        // No HTML has a NUL, but a state's name may.
        let parts: Vec<_> = text.split("&#0;").map(decode_html_entities).collect();
        parts.join("\0")
    }
}

/// Graphviz would drop any other backslash, but whoever writes `\w` or `\lambda` means it.
fn unescaped(raw: &str) -> String {
    let mut text = String::new();
    let mut rest = raw;
    while let Some((before, after)) = rest.split_once('\\') {
        let (meaning, length) = match after.bytes().next() {
            _ if after.starts_with("lambda") => ("\\", 0),
            Some(b'n' | b'l') => ("\n", 1),
            Some(b'r') => ("\r", 1),
            Some(b'\n') => ("", 1),
            Some(b'"' | b'\\') => (&after[..1], 1),
            _ => ("\\", 0),
        };
        text.extend([before, meaning]);
        rest = &after[length..];
    }
    text + rest
}

/// `q<sub>0</sub>` is `q0`, and `<br/>` ends a line.
fn without_tags(html: &str) -> String {
    let mut parts = html.split('<');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let (tag, after) = part.split_once('>').unwrap_or(("", part));
        let ends_line = ["br", "/td"].iter().any(|name| {
            tag.to_ascii_lowercase()
                .split([' ', '\t'])
                .next()
                .is_some_and(|own| own.trim_end_matches('/') == *name)
        });
        text + if ends_line { "\n" } else { "" } + after
    })
}

#[derive(Clone, Debug, Default)]
pub(super) struct Attributes(Vec<(&'static str, Value)>);

impl Attributes {
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| value)
    }

    /// The value of a key that takes a word, in lower case. It is empty if there is none.
    pub fn word(&self, key: &str) -> String {
        self.get(key).map_or(String::new(), |value| value.raw.to_lowercase())
    }

    pub fn set(&mut self, key: &'static str, value: Value) {
        self.0.retain(|(known, _)| *known != key);
        self.0.push((key, value));
    }

    pub fn extend(&mut self, later: &Attributes) {
        later.0.iter().for_each(|(key, value)| self.set(key, value.clone()));
    }
}

pub(super) struct Node {
    pub id: String,
    pub attributes: Attributes,
}

impl Node {
    /// What is written in it. `\N` is Graphviz's way to say "the node's own id".
    pub fn name(&self) -> String {
        self.attributes
            .get("label")
            .filter(|label| &*label.raw != r"\N")
            .map_or_else(|| self.id.clone(), Value::text)
    }
}

pub(super) struct Edge {
    /// Indices into [`Graph::nodes`], the tail first.
    pub ends: [usize; 2],
    pub attributes: Attributes,
    pub line: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub name: String,
    pub attributes: Attributes,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}
