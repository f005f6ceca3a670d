//! `rijk words`.

use std::io::{BufWriter, Write};

use clap::Args;
use rijk::{Alphabet, Dfa, LambdaNfa, Result, Symbol, Word, words};
use serde_json::json;

use crate::inputs::InputArgs;
use crate::jobs::words::{DEFAULT_LIMIT, Draw, counts, limit, whole_minimal_dfa};
use crate::output::{is_open, print};
use crate::session::Session;
use crate::show;

/// How many lengths are counted, unless the user says.
const DEFAULT_LENGTHS: usize = 10;

#[derive(Debug, Args)]
pub struct Words {
    /// A pattern or a file
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Only words of at most this length
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// List at most this many [default: 100, or all with --max-length]
    #[arg(long, value_name = "N", conflicts_with_all = ["count", "sample"])]
    limit: Option<usize>,
    /// Print the number of words of each length [default --max-length: 10]
    #[arg(long, conflicts_with = "sample")]
    count: bool,
    /// Print this many words, each drawn uniformly; an infinite language needs a length
    #[arg(long, value_name = "N")]
    sample: Option<usize>,
    /// Draw only words of exactly this length
    #[arg(long, value_name = "N", requires = "sample", conflicts_with = "max_length")]
    length: Option<usize>,
    /// Draw from printable ASCII where the language allows it
    #[arg(long, requires = "sample")]
    readable: bool,
    /// The same seed draws the same words
    #[arg(long, default_value_t = 0, requires = "sample")]
    seed: u64,
    /// Print each word, or the counts, as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

impl Words {
    pub fn run(self, session: &Session) -> Result<()> {
        let automata = self.input.load::<1>(&self.inputs, session)?;
        let limits = &session.limits;
        let dfa = whole_minimal_dfa(&automata[0], limits)?;
        if self.count {
            return self.print_counts(&dfa, session);
        } else if let Some(count) = self.sample {
            let Words { length, max_length, readable: is_readable, seed, .. } = self;
            let drawn = Draw { count, length, max_length, is_readable, seed }.run(&dfa, limits)?;
            let is_odd = |symbol: &Symbol| matches!(symbol, Symbol::Char(c) if !(' '..='~').contains(c));
            if !self.readable
                && *dfa.alphabet() == Alphabet::unicode()
                && drawn.iter().flat_map(Word::symbols).any(is_odd)
            {
                session.say(
                    "These are drawn from all of Unicode; --readable keeps to printable ASCII where it can",
                );
            }
            return self.print_words(drawn.into_iter().map(Ok), &automata, session);
        }
        let limit = limit(self.limit, self.max_length);
        let mut all = words::list(&dfa, self.max_length, limits);
        self.print_words(all.by_ref().take(limit), &automata, session)?;
        if self.limit.is_none() && self.max_length.is_none() && all.next().is_some() {
            session
                .say(format_args!("These are the first {DEFAULT_LIMIT}; --limit or --max-length gives more"));
        }
        Ok(())
    }

    fn print_counts(&self, dfa: &Dfa, session: &Session) -> Result<()> {
        let counts = counts(dfa, self.max_length.unwrap_or(DEFAULT_LENGTHS), &session.limits)?;
        if self.json {
            return print(session.json_line(json!({ "counts": counts })), session);
        }
        let rows = counts.into_iter().enumerate().map(|(length, count)| [length.to_string(), count]);
        print(
            show::columns(
                &[["length", "words"].map(str::to_owned)].into_iter().chain(rows).collect::<Vec<_>>(),
            ),
            session,
        )
    }

    fn print_words(
        &self,
        words: impl Iterator<Item = Result<Word>>,
        automata: &[LambdaNfa],
        session: &Session,
    ) -> Result<()> {
        session.clear_progress();
        let mut out = BufWriter::new(std::io::stdout().lock());
        for word in words {
            let word = word?;
            let line = if self.json {
                show::word_json(&word, automata[0].alphabet().has_names()).to_string()
            } else {
                plain(&word, &automata[0])
            };
            if !is_open(writeln!(out, "{line}"))? {
                return Ok(());
            }
        }
        is_open(out.flush()).map(drop)
    }
}

/// A word as it is, or in quotes if that would hide something.
fn plain(word: &Word, nfa: &LambdaNfa) -> String {
    let gap = if nfa.alphabet().has_names() { " " } else { "" };
    let symbols: Vec<String> = word.symbols().iter().map(Symbol::to_string).collect();
    let is_clear = |c: char| c == '\\' || c == '\'' || !c.is_whitespace() && c.escape_debug().len() == 1;
    if !word.is_empty() && symbols.iter().all(|symbol| !symbol.is_empty() && symbol.chars().all(is_clear)) {
        symbols.join(gap)
    } else {
        word.to_string()
    }
}
