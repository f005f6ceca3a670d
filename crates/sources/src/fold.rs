//! The value of an expression, if it is made of literals and of names that are bound once.

use rijk::Syntax;
use tree_sitter::Node;

use crate::file::{File, Unread, children, last_name};
use crate::invocation::Site;
use crate::strings::Text;

/// So many nodes are folded for one pattern. That bounds the depth too, and ends a circle of names.
const MAX_NODES: usize = 500;

const AT_RUN_TIME: &str = "it is built at run time";

pub(crate) const NO_DELIMITERS: &str = "it has no delimiters, so PHP rejects it";

/// A string, or a regex with the letters of its flags.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub text: Text,
    pub flags: Option<String>,
}

pub(crate) struct Folder<'a, 'f> {
    file: &'f File<'a>,
    nodes_left: usize,
}

fn at_run_time<T>() -> Result<T, Unread> {
    Err(AT_RUN_TIME.to_owned())
}

impl<'a, 'f> Folder<'a, 'f> {
    pub fn new(file: &'f File<'a>) -> Folder<'a, 'f> {
        Folder { file, nodes_left: MAX_NODES }
    }

    fn spend(&mut self, node: Node) -> Result<(), Unread> {
        self.nodes_left = self.nodes_left.checked_sub(1).ok_or("it has too many parts")?;
        if node.has_error() { Err("the code has a syntax error here".to_owned()) } else { Ok(()) }
    }

    /// The regex that a call makes.
    pub fn site(&mut self, site: &Site<'a>) -> Result<Value, Unread> {
        let Value { text, flags: own } = self.value(site.pattern)?;
        if site.is_posix {
            return Err("it is in the syntax of POSIX, and takes the longest match".to_owned());
        } else if self.file.language.syntax == Syntax::Pcre {
            return without_delimiters(&text);
        }
        let given = site
            .flags
            .map(|node| self.flags(node).map_err(|_| "its flags are set at run time, or are not modelled"));
        Ok(Value { text, flags: Some(given.transpose()?.or(own).unwrap_or_default()) })
    }

    pub fn value(&mut self, node: Node<'a>) -> Result<Value, Unread> {
        self.spend(node)?;
        let file = self.file;
        let values = file.language.values;
        let kind = node.kind();
        let parts = children(node);
        let string = |text| Value { text, flags: None };
        let invocation = file.invocation(node);
        if let Some(site) = invocation
            .as_ref()
            .and_then(|invocation| file.site(invocation))
            .filter(|site| site.call.is_none())
        {
            return self.site(&site);
        }
        match parts[..] {
            _ if values.strings.contains(&kind) => {
                file.literal(node, "", false, |hole| self.hole(hole)).map(string)
            }
            _ if values.regexes.contains(&kind) => {
                let text = file.literal(node, "", true, |hole| self.hole(hole))?;
                let spelling = file.spelling(node);
                let flags = &spelling[spelling.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len()..];
                // Ruby's `o` and `u` say when and in which encoding it is compiled.
                let idle = if file.language.syntax == Syntax::Ruby { &['o', 'u'][..] } else { &[] };
                Ok(Value { text, flags: Some(flags.replace(idle, "")) })
            }
            [_, template]
                if file.spelling(parts[0]) == "String.raw" && template.kind() == "template_string" =>
            {
                file.literal(template, "String.raw", false, |hole| self.hole(hole)).map(string)
            }
            [name, tokens] if kind == "macro_invocation" && file.spelling(name) == "concat" => {
                self.joined(&children(tokens)).map(string)
            }
            _ if kind == "token_tree" && file.text[..node.start_byte()].ends_with("concat!") => {
                self.joined(&parts).map(string)
            }
            _ if values.sequences.contains(&kind) || file.operator(node) == Some(values.join) => {
                self.joined(&parts).map(string)
            }
            [inner, ..]
                if values.wrappers.contains(&kind) && (parts.len() == 1 || kind.ends_with("_expression")) =>
            {
                self.value(inner)
            }
            [owner, name] if values.members.contains(&kind) => {
                match (file.spelling(owner), file.spelling(name)) {
                    ("self", name) if file.language.syntax == Syntax::Pcre => self.named(name, node),
                    (_, "freeze") => self.value(owner),
                    (_, "source" | "pattern") => match self.value(owner)? {
                        // JavaScript writes the empty pattern as `(?:)`.
                        Value { text, flags: Some(_) } if !text.string.is_empty() => Ok(string(text)),
                        _ => at_run_time(),
                    },
                    _ => at_run_time(),
                }
            }
            _ if file.language.names.kinds.contains(&kind) => self.named(file.spelling(node), node),
            _ => at_run_time(),
        }
    }

    fn named(&mut self, name: &str, place: Node<'a>) -> Result<Value, Unread> {
        self.file.value_of(name, place).map_or_else(at_run_time, |value| self.value(value))
    }

    fn string(&mut self, node: Node<'a>) -> Result<Text, Unread> {
        match self.value(node)? {
            Value { text, flags: None } => Ok(text),
            _ => at_run_time(),
        }
    }

    fn joined(&mut self, parts: &[Node<'a>]) -> Result<Text, Unread> {
        // Two characters are added as numbers.
        let is_character = |part: &Node| part.kind() == "character_literal";
        let has_string = !parts.iter().all(is_character);
        parts.iter().try_fold(Text::default(), |mut text, &part| {
            text.append(if has_string && is_character(&part) {
                self.file.character(part)?
            } else {
                self.string(part)?
            });
            Ok(text)
        })
    }

    /// A hole with a format or a conversion is not folded.
    fn hole(&mut self, hole: Node<'a>) -> Result<Text, Unread> {
        let inner: Vec<Node> =
            children(hole).into_iter().filter(|child| child.kind() != "interpolation_brace").collect();
        let [inner] = inner[..] else { return at_run_time() };
        match self.value(inner)? {
            _ if self.file.text[inner.end_byte()..hole.end_byte()].contains('=') => at_run_time(),
            Value { text, flags: None } => Ok(text),
            // Ruby writes a regex as a group that has its flags, and no others.
            Value { text, flags: Some(flags) } if self.file.language.syntax == Syntax::Ruby => {
                let (on, off): (String, String) = "mix".chars().partition(|&letter| flags.contains(letter));
                let minus = if off.is_empty() { "" } else { "-" };
                let mut group = Text::implied(&format!("(?{on}{minus}{off}:"), hole.start_byte());
                group.append(text);
                group.append(Text::implied(")", hole.end_byte()));
                Ok(group)
            }
            _ => at_run_time(),
        }
    }

    /// Names of flags joined by `|` or `+`, or a string of letters.
    fn flags(&mut self, node: Node<'a>) -> Result<String, Unread> {
        self.spend(node)?;
        let file = self.file;
        let spelling = file.spelling(node);
        let is_path = spelling.chars().all(|c| c.is_alphanumeric() || "_.: ".contains(c));
        let known = file.language.library.flags.iter().find(|flag| is_path && flag.0 == last_name(spelling));
        let is_name = file.language.names.kinds.contains(&node.kind());
        match children(node)[..] {
            _ if file.language.syntax == Syntax::Js => self.string(node).map(|text| text.string),
            _ if spelling == "0" => Ok(String::new()),
            [left, right] if matches!(file.operator(node), Some("|" | "+")) => {
                Ok(self.flags(left)? + &self.flags(right)?)
            }
            [inner] if file.language.values.wrappers.contains(&node.kind()) => self.flags(inner),
            _ => match (is_name.then(|| file.value_of(spelling, node)).flatten(), known) {
                (Some(value), _) => self.flags(value),
                (None, Some(flag)) => Ok(flag.1.to_owned()),
                (None, None) => at_run_time(),
            },
        }
    }
}

/// PHP has the pattern between delimiters, and then its flags.
fn without_delimiters(text: &Text) -> Result<Value, Unread> {
    let malformed = || NO_DELIMITERS.to_owned();
    let start = text.string.len() - text.string.trim_start().len();
    let opening = text.string[start..]
        .chars()
        .next()
        .filter(|&c| c.is_ascii() && !c.is_alphanumeric() && c != '\\')
        .ok_or_else(malformed)?;
    let closing = "([{<".find(opening).map_or(opening, |index| char::from(b")]}>"[index]));
    let mut depth = 1;
    let mut is_escaped = false;
    let mut characters = text.string.char_indices().skip_while(|&(at, _)| at <= start);
    let (end, _) = characters
        .find(|&(_, c)| {
            depth += if is_escaped {
                0
            } else if c == closing {
                -1
            } else {
                i32::from(c == opening)
            };
            is_escaped = c == '\\' && !is_escaped;
            depth == 0
        })
        .ok_or_else(malformed)?;
    // `S` and `X` no longer do anything.
    let flags = text.string[end + 1..].replace(['S', 'X', ' ', '\n', '\r'], "");
    Ok(Value { text: text.slice(start + 1..end), flags: Some(flags) })
}
