use std::fmt;
use std::path::Path;
use std::str::FromStr;

use rijk_automata::{Error, Result};

/// A file format for automata.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A transition table in aligned columns. Reading it accepts every separator.
    #[default]
    Table,
    /// A transition table with tabs.
    Tsv,
    /// A transition table with commas.
    Csv,
    /// A transition table in Markdown.
    Markdown,
    /// A right-linear grammar; left-linear ones are read too.
    Grammar,
    /// JFLAP's XML.
    Jflap,
    /// Mata's text format.
    Mata,
    /// VATA's text format.
    Vtf,
    /// Graphviz's DOT.
    Dot,
    /// An acceptor in OpenFst's text format.
    Att,
    /// OpenFst's symbol table for [`Format::Att`]. Written only.
    Syms,
    /// rijk's own, which keeps everything and has a version.
    Json,
    /// A picture. Written only.
    Svg,
    /// A Mermaid flowchart. Written only.
    Mermaid,
    /// A picture for TikZ's `automata` library. Written only.
    Tikz,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = {
        use Format::*;
        &[Table, Tsv, Csv, Markdown, Grammar, Jflap, Mata, Vtf, Dot, Att, Syms, Json, Svg, Mermaid, Tikz]
    };

    /// The format's name. [`FromStr`] takes it, or any of the format's extensions.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// The format that a path's extension stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Format> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    fn spellings(self) -> &'static [&'static str] {
        match self {
            Format::Table => &["table", "txt"],
            Format::Tsv => &["tsv"],
            Format::Csv => &["csv"],
            Format::Markdown => &["markdown", "md"],
            Format::Grammar => &["grammar"],
            Format::Jflap => &["jflap", "jff"],
            Format::Mata => &["mata"],
            Format::Vtf => &["vtf"],
            Format::Dot => &["dot", "gv"],
            Format::Att => &["att"],
            Format::Syms => &["syms"],
            Format::Json => &["json"],
            Format::Svg => &["svg"],
            Format::Mermaid => &["mermaid", "mmd"],
            Format::Tikz => &["tikz", "tex"],
        }
    }

    /// The format that a text seems to be in.
    pub(crate) fn of_text(text: &str) -> Format {
        let is_content =
            |line: &&str| !line.is_empty() && !["#", "//", "/*"].iter().any(|mark| line.starts_with(mark));
        let lines: Vec<&str> = text.lines().map(str::trim).filter(is_content).collect();
        let first = lines.first().copied().unwrap_or_default();
        // A grammar's alternatives may go on in lines that start with a bar, but do not end with one.
        let is_marked_row = |line: &&str| {
            let cell = line.trim_start_matches(['"', ',', ';']);
            cell.starts_with(['→', '>', '*'])
                || cell.starts_with("->")
                || line.starts_with('|') && line.ends_with('|')
        };
        let is_commented_graph = || text.trim_start().starts_with("/*") && text.contains("digraph");
        let is_arc = |line: &&str| {
            line.split_whitespace().take(2).all(|field| field.parse::<u64>().is_ok() || field == "Infinity")
        };
        if first.starts_with('δ')
            && !crate::grammar::is_rule(first.split(['"', '[']).next().unwrap_or_default())
        {
            Format::Table
        } else if first.starts_with("<?xml") || first.starts_with("<!--") || first.starts_with("<structure") {
            Format::Jflap
        } else if first.starts_with('{') && text.contains("\"version\"") {
            Format::Json
        } else if first.starts_with("@NFA") || first.starts_with("@DFA") || first.starts_with("@AFA") {
            Format::Mata
        } else if text.contains('{')
            && first.split([' ', '{']).take(2).any(|word| word.eq_ignore_ascii_case("digraph"))
            || is_commented_graph()
        {
            Format::Dot
        } else if lines.iter().any(is_marked_row) {
            Format::Table
        } else if lines.iter().any(|line| crate::grammar::is_rule(line)) {
            Format::Grammar
        } else if !lines.is_empty() && lines.iter().all(is_arc) {
            Format::Att
        } else {
            Format::Table
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;
    fn from_str(name: &str) -> Result<Format> {
        let known =
            Format::ALL.iter().find(|format| format.spellings().iter().any(|s| s.eq_ignore_ascii_case(name)));
        known.map_or_else(|| Error::choose("format", name, Format::ALL, Format::name), |&format| Ok(format))
    }
}
