//! Rewrites DOT into the part of the language that graphviz-rust parses as Graphviz does.
//!
//! That parser has no bare non-ASCII word (`label=ε`), splits `007` into three numbers, wants
//! `subgraph` before every inner brace and no edge out of one, and refuses `a, b [shape=…]`. It also
//! recurses without bound, cannot be interrupted, and needs some 200 bytes for each one that it
//! reads, so a large file is cut into several small graphs.

use rijk_automata::{Error, Result};

use crate::labels::quoted_length;

const MAX_DEPTH: usize = 16;

/// A piece ends at the first statement's end after this many bytes, and must end before the other.
const PIECE_BYTES: usize = 1 << 15;
const MAX_PIECE_BYTES: usize = 1 << 20;

/// A node that stands for nothing. No file has it, as none has a NUL.
pub(super) const PLACEHOLDER: &str = "\"\0\"";

/// The rewritten file.
#[derive(Default)]
pub(super) struct Normal {
    /// Whole graphs, to be read one after another, each with the number of lines before it.
    pub pieces: Vec<(usize, String)>,
    /// The line of each `->`, in order; 0 for one that only joins two groups of nodes.
    pub arrows: Vec<usize>,
}

pub(super) fn normalize(text: &str) -> Result<Normal> {
    let (mut normal, mut out, mut rest) = (Normal::default(), String::new(), text);
    let (mut line, mut lines_before, mut depth) = (1, 0, 0usize);
    let (mut in_list, mut has_keyword, mut previous) = (false, false, "");
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest).map_err(|error| error.at_line(line))?);
        let is_blank = token.starts_with(|c: char| c.is_whitespace() || c == '#')
            || token.starts_with('/') && token.len() > 1;
        let is_between_statements =
            depth == 1 && !in_list && (previous == ";" || previous == "]" && !["[", ";"].contains(&token));
        if out.len() > PIECE_BYTES && is_between_statements && !is_blank {
            normal.pieces.push((lines_before, std::mem::replace(&mut out, "digraph {".to_owned()) + "}"));
            lines_before = line - 1;
        }
        let keyword = ["strict", "graph", "digraph", "subgraph", "node", "edge"]
            .into_iter()
            .find(|word| word.eq_ignore_ascii_case(token));
        let opens_subgraph = keyword == Some("subgraph") || token == "{" && depth > 0 && !has_keyword;
        if opens_subgraph && !in_list {
            if !["->", ","].contains(&previous) {
                normal.arrows.push(0);
                out += &format!(" {PLACEHOLDER} ->");
            }
            out += " subgraph ";
        }
        match (token, keyword) {
            _ if is_blank => out.extend(token.chars().map(|c| if c == '\n' { c } else { ' ' })),
            (_, Some(keyword)) if !in_list => out += if opens_subgraph { "" } else { keyword },
            ("--", _) => {
                return Err(Error::input("an automaton is a digraph, with `->` for its edges").at_line(line));
            }
            ("->" | ",", _) if !in_list => {
                normal.arrows.push(if token == "," { 0 } else { line });
                out += " -> ";
            }
            _ if token.starts_with('<') => {
                out += &format!("\"{}\"", html_text(token).replace('\\', r"\\").replace('"', "\\\""))
            }
            _ if token.starts_with(|c| is_word(c) || c == '-') => out += &format!("\"{token}\""),
            _ => out += token,
        }
        depth = (depth + usize::from(token == "{")).saturating_sub(usize::from(token == "}"));
        if depth > MAX_DEPTH || out.len() > MAX_PIECE_BYTES {
            let cause = format!(
                "subgraphs may be nested {MAX_DEPTH} deep, and a statement or subgraph may have 1 MiB"
            );
            return Err(Error::too_large(cause).at_line(line));
        }
        in_list = token == "[" || in_list && token != "]";
        has_keyword = keyword == Some("subgraph") || has_keyword && !["{", "}", ";"].contains(&token);
        line += token.matches('\n').count();
        (previous, rest) = (if is_blank { previous } else { token }, after);
    }
    normal.pieces.push((lines_before, out));
    Ok(normal)
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.' || !c.is_ascii() && !c.is_whitespace()
}

fn token_length(text: &str) -> Result<usize> {
    let unclosed = |what: &str| Error::input(format!("{what} is never closed"));
    let first = text.chars().next().unwrap_or_default();
    Ok(match first {
        '"' => quoted_length(text).ok_or_else(|| unclosed("a quote"))?,
        '<' => html_length(text).ok_or_else(|| unclosed("an HTML label"))?,
        _ if text.starts_with("/*") => text[2..].find("*/").ok_or_else(|| unclosed("a comment"))? + 4,
        _ if first == '#' || text.starts_with("//") => text.find('\n').unwrap_or(text.len()),
        _ if text.starts_with("->") || text.starts_with("--") => 2,
        _ if is_word(first) || first == '-' => {
            text.char_indices().skip(1).find(|&(_, c)| !is_word(c)).map_or(text.len(), |(at, _)| at)
        }
        _ => first.len_utf8(),
    })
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
