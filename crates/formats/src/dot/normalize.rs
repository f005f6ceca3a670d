//! Rewrites DOT into the part of the language that graphviz-rust parses as Graphviz does.
//!
//! That parser has no bare non-ASCII word (`label=ε`), splits `007` into three numbers, wants
//! `subgraph` before every inner brace, takes `a, b [shape=…]` for an error, and recurses without bound.

use rijk_automata::{Error, Result};

use crate::labels::quoted_length;

/// The parser's time doubles with each level of subgraphs.
const MAX_DEPTH: usize = 6;

/// The new text, with the same lines, and the line of each `->` in order; 0 where it was a comma.
pub(super) fn normalize(text: &str) -> Result<(String, Vec<usize>)> {
    let (mut out, mut arrows, mut rest) = (String::with_capacity(2 * text.len()), Vec::new(), text);
    let (mut line, mut depth, mut in_list, mut has_keyword) = (1, 0usize, false, false);
    while let Some(c) = rest.chars().next() {
        let unclosed = |what: &str| Error::input(format!("{what} is never closed")).at_line(line);
        let is_word =
            |c: char| c.is_alphanumeric() || c == '_' || c == '.' || !c.is_ascii() && !c.is_whitespace();
        let length = match c {
            '"' => quoted_length(rest).ok_or_else(|| unclosed("a quote"))?,
            '<' => html_length(rest).ok_or_else(|| unclosed("an HTML label"))?,
            '/' if rest.starts_with("/*") => rest[2..].find("*/").ok_or_else(|| unclosed("a comment"))? + 4,
            '/' | '#' if c == '#' || rest.starts_with("//") => rest.find('\n').unwrap_or(rest.len()),
            '-' if rest.starts_with("->") || rest.starts_with("--") => 2,
            _ if is_word(c) || c == '-' => {
                rest.char_indices().skip(1).find(|&(_, c)| !is_word(c)).map_or(rest.len(), |(at, _)| at)
            }
            _ => c.len_utf8(),
        };
        let token = &rest[..length];
        let keyword = ["strict", "graph", "digraph", "subgraph", "node", "edge"]
            .into_iter()
            .find(|word| word.eq_ignore_ascii_case(token));
        match (token, keyword) {
            (_, Some(keyword)) if !in_list => out += keyword,
            ("--", _) => {
                return Err(Error::input("an automaton is a digraph, with `->` for its edges").at_line(line));
            }
            ("->", _) => {
                arrows.push(line);
                out += token;
            }
            ("{", _) => {
                out += if depth > 0 && !has_keyword { " subgraph {" } else { "{" };
                depth += 1;
            }
            (",", _) if !in_list => {
                arrows.push(0);
                out += " -> ";
            }
            _ if c == '<' => {
                out += &format!("\"{}\"", html_text(token).replace('\\', r"\\").replace('"', "\\\""))
            }
            _ if is_word(c) || c == '-' => out += &format!("\"{token}\""),
            _ if c.is_whitespace() && c != '\n' => out.push(' '),
            _ => out += token,
        }
        if depth > MAX_DEPTH {
            return Err(
                Error::too_large(format!("subgraphs are nested more than {MAX_DEPTH} deep")).at_line(line)
            );
        }
        depth = depth.saturating_sub(usize::from(c == '}'));
        in_list = c == '[' || in_list && c != ']';
        has_keyword = keyword == Some("subgraph") || has_keyword && !"{};".contains(c);
        line += token.matches('\n').count();
        rest = &rest[length..];
    }
    Ok((out, arrows))
}

fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        depth == 0
    };
    text.find(closes).map(|at| at + 1)
}

/// An HTML label without its tags: `<q<sub>0</sub>>` is `q0`.
fn html_text(label: &str) -> String {
    label[1..label.len() - 1]
        .split('<')
        .map(|part| part.split_once('>').map_or(part, |(_, text)| text))
        .collect()
}
