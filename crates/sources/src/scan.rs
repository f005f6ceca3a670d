//! One pass over a file's tree.

use rijk::{Call, Syntax};
use tree_sitter::Node;

use crate::file::{File, Unread, outwards, walk};
use crate::fold::{Folder, Value};
use crate::found::{Constant, Found};
use crate::language::{Language, Wrapper};

const SILENCER: &str = "rijk: ignore";

/// The patterns of one file.
#[derive(Clone, Debug, Default)]
pub struct Scan {
    /// In the order of the text.
    pub found: Vec<Found>,
    /// Whether some of the file could not be parsed, so that patterns may be missing.
    pub has_syntax_errors: bool,
}

/// Finds the patterns of a file. A file that cannot have one is not parsed. Beyond parsing, it takes linear time, and
/// as much again for each name in a pattern.
pub fn scan(text: &str, language: &Language, wrappers: &[Wrapper]) -> Scan {
    let tree =
        language.may_have_patterns(text, wrappers).then(|| language.parser().parse(text, None)).flatten();
    let Some(tree) = tree else { return Scan::default() };
    let mut file = File { text, language, root: tree.root_node(), wrappers, aliases: Vec::new() };
    let grammar = tree.language();
    let kinds = [language.library.imports, language.library.invocations, language.values.regexes].concat();
    let is_wanted: Vec<bool> = (0..grammar.node_kind_count() as u16)
        .map(|id| grammar.node_kind_for_id(id).is_some_and(|kind| kinds.contains(&kind)))
        .collect();
    let mut nodes = Vec::new();
    walk(file.root, |node| {
        nodes.extend(
            (is_wanted.get(usize::from(node.kind_id())) == Some(&true) && node.is_named()).then_some(node),
        );
        true
    });
    for &import in nodes.iter().filter(|node| language.library.imports.contains(&node.kind())) {
        let aliases = (language.library.aliases)(&file.tokens(import));
        file.aliases.extend(aliases);
    }
    Scan {
        found: nodes.into_iter().filter_map(|node| file.found(node)).collect(),
        has_syntax_errors: file.root.has_error(),
    }
}

impl<'a> File<'a> {
    fn found(&self, node: Node<'a>) -> Option<Found> {
        let mut folder = Folder::new(self);
        let (expression, value, site) = if self.language.values.regexes.contains(&node.kind()) {
            if self.is_only_a_part(node) {
                return None;
            }
            (node, folder.value(node), None)
        } else {
            let site = self.site(&self.invocation(node)?)?;
            let value = folder.site(&site);
            // A regex that is passed on as it is has been found where it was made.
            let is_passed_on = site.flags.is_none()
                && Folder::new(self).value(site.pattern).is_ok_and(|given| given.flags.is_some());
            if is_passed_on || site.is_by_name_alone && value.is_err() {
                return None;
            }
            (site.pattern, value, Some(site))
        };
        let (whole, more_flags) = self.whole(node);
        let has_loose_flags = more_flags.is_err();
        let constant = match outwards(node).any(|outer| outer.is_error()) {
            true => Err("the code has a syntax error here".to_owned()),
            false => value.and_then(|value| self.constant(value, &more_flags?)),
        };
        let mut calls =
            site.as_ref().and_then(|site| site.call).map(|call| vec![call]).or_else(|| self.calls(whole));
        // With the flag `g`, each call of JavaScript goes on after a match.
        if constant
            .as_ref()
            .is_ok_and(|constant| constant.syntax == Syntax::Js && constant.flags.contains('g'))
        {
            calls = Some(vec![Call::All]);
        }
        let parts = [
            Some(expression),
            site.as_ref().and_then(|site| site.flags),
            has_loose_flags.then(|| self.scope(node)),
        ];
        let ingredients = if constant.is_ok() {
            String::new()
        } else {
            self.ingredients(parts.into_iter().flatten().collect())
        };
        let origin = constant.as_ref().ok().and_then(Constant::origin);
        let places = [node.start_byte(), expression.start_byte(), node.end_byte()].into_iter().chain(origin);
        Some(Found {
            span: expression.byte_range(),
            expression: self.spelling(expression).to_owned(),
            line: expression.start_position().row + 1,
            name: self.name(whole).map(|(name, _)| self.spelling(name).to_owned()),
            owner: self.owner(node).map(str::to_owned),
            has_offset: self.has_offset(node, whole),
            is_doubtful: site.is_some_and(|site| site.is_doubtful),
            ingredients,
            constant,
            shows_calls: calls.is_some(),
            calls: calls.unwrap_or_else(|| self.language.calls.to_vec()),
            is_silenced: places.into_iter().any(|at| self.is_silenced(at)),
        })
    }

    /// Whether a regex literal is written only for its text, as in `/a/.source + "b"`, and that text is folded into a
    /// pattern that is found by itself.
    fn is_only_a_part(&self, literal: Node<'a>) -> bool {
        let is_source = literal.parent().is_some_and(|parent| {
            self.spelling(parent).strip_prefix(self.spelling(literal)) == Some(".source")
        });
        let is_folded = |outer| {
            self.invocation(outer)
                .and_then(|call| self.site(&call))
                .is_some_and(|site| Folder::new(self).site(&site).is_ok())
        };
        is_source && outwards(literal).any(is_folded)
    }

    fn constant(&self, Value { text, flags }: Value, more_flags: &str) -> Result<Constant, Unread> {
        // Only `regex::bytes` lets a pattern without Unicode match more than ASCII.
        if self.language.syntax == Syntax::Rust && text.string.contains("-u") && self.text.contains("bytes::")
        {
            return Err("it may be a pattern over bytes".to_owned());
        }
        let is_by_locale =
            |rest: &str| rest.chars().take_while(|&c| c.is_ascii_alphabetic() || c == '-').any(|c| c == 'L');
        if text.is_bytes && text.string.split("(?").skip(1).any(is_by_locale) {
            return Err("it depends on the locale".to_owned());
        }
        let mut letters: Vec<char> = flags.unwrap_or_default().chars().chain(more_flags.chars()).collect();
        letters.sort_unstable();
        letters.dedup();
        let flags: String = letters.into_iter().collect();
        let syntax = self.language.syntax.in_php(&text.string, &flags);
        let syntax = if text.is_bytes { Syntax::PythonBytes } else { syntax };
        Ok(Constant { text: text.string, syntax, flags, origins: text.origins })
    }

    /// Whether a comment on the line of an offset silences it.
    fn is_silenced(&self, at: usize) -> bool {
        let bytes = self.text.as_bytes();
        let start = memchr::memrchr(b'\n', &bytes[..at]).map_or(0, |before| before + 1);
        let end = memchr::memchr(b'\n', &bytes[at..]).map_or(bytes.len(), |after| at + after);
        memchr::memmem::find_iter(&bytes[start..end], SILENCER).any(|offset| {
            let node = self.root.descendant_for_byte_range(start + offset, start + offset + 1);
            node.is_some_and(|node| outwards(node).take(2).any(|outer| outer.kind().contains("comment")))
        })
    }
}
