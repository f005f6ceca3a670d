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
    /// A list of transitions or a 5-tuple, as courses write them. Read only.
    Transitions,
    /// A word on each line. Read only.
    Words,
    /// A Timbuk automaton over words. Read only.
    Timbuk,
    /// RABIT's format, over finite words. Read only.
    Ba,
    /// An acceptor in the text format of foma and HFST, whose labels are text and stand twice.
    Foma,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = {
        use Format::*;
        &[
            Table,
            Tsv,
            Csv,
            Markdown,
            Grammar,
            Jflap,
            Mata,
            Vtf,
            Dot,
            Att,
            Syms,
            Json,
            Svg,
            Mermaid,
            Tikz,
            Transitions,
            Words,
            Timbuk,
            Ba,
            Foma,
        ]
    };

    /// The format's name. [`FromStr`] takes it, or any of the format's extensions.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// The format that a path's extension stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Format> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    /// The error for a format whose Cargo feature is off.
    pub(crate) fn left_out(self) -> Error {
        let feature = if [Format::Svg, Format::Tikz].contains(&self) { "draw" } else { self.name() };
        Error::unsupported(format!("the format {self} needs rijk's Cargo feature `{feature}`"))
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
            Format::Transitions => &["transitions"],
            Format::Words => &["words"],
            Format::Timbuk => &["timbuk", "tmb"],
            Format::Ba => &["ba"],
            Format::Foma => &["foma"],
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
