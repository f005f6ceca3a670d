//! `rijk run` and `rijk closure`.

use clap::Args;
use rijk::{LambdaNfa, Limits, Result, StateId, Symbol, Word};
use rijk_jobs::{bad_input, typed_names, typed_word};
use serde_json::{Value, json};

use crate::inputs::InputArgs;
use crate::jobs::words::accepted;
use crate::loader::Loader;
use crate::output::print;
use crate::session::Session;
use crate::show;
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Run {
    /// A pattern or a file, then the words; '' is the empty word, and names have spaces between them
    #[arg(value_name = "INPUT WORD")]
    inputs: Vec<String>,
    /// Show the sets of states, and an accepting path or where the run stops
    #[arg(long)]
    trace: bool,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

impl Run {
    pub fn run(self, session: &Session) -> Result<Status> {
        let (bare, texts) = self.input.split(&self.inputs);
        let limits = &session.limits;
        let sources = self.input.exactly::<1>(bare, session)?;
        if texts.is_empty() {
            return Err(bad_input("give at least one word after the input; '' is the empty word"));
        }
        let is_pattern = sources[0].pattern().is_some();
        let symbols = texts.iter().flat_map(|text| {
            if is_pattern {
                text.chars().map(Symbol::from).collect()
            } else {
                typed_names(text).collect::<Vec<_>>()
            }
        });
        let automata =
            Loader { is_shown: self.trace, symbols: symbols.collect(), ..self.input.loader(session) }
                .automata(&sources)?;
        let nfa = &automata[0];
        let words: Vec<Word> = texts.iter().map(|text| typed_word(text, nfa.alphabet())).collect();
        let accepted = accepted(nfa, &words, limits)?;
        let mut rows = Vec::new();
        let mut text = String::new();
        let mut traces = Vec::new();
        for (word, &is_accepted) in words.iter().zip(&accepted) {
            rows.push([if is_accepted { "accept" } else { "reject" }.to_owned(), show::word(word)]);
            if self.trace {
                let (lines, reply) = trace(nfa, word, limits)?;
                text += &(show::columns(&rows[rows.len() - 1..]) + &lines);
                traces.push(reply);
            }
        }
        let report = match (self.json, self.trace) {
            (true, true) => session.json_line(json!({ "accepted": accepted, "traces": traces })),
            (true, false) => session.json_line(json!({ "accepted": accepted })),
            (false, true) => text,
            (false, false) => show::columns(&rows),
        };
        print(&report, session).map(|()| Status::of_answer(!accepted.contains(&false)))
    }
}

/// Both views of a run, as text and as JSON.
fn trace(nfa: &LambdaNfa, word: &Word, limits: &Limits) -> Result<(String, Value)> {
    const MOST_SHOWN: usize = 24;
    let sets = nfa.trace(word, limits)?;
    let path = nfa.accepting_path(word, limits)?;
    let symbols = word.symbols();
    let plain = |part: &[Symbol]| {
        let shown = part.iter().take(MOST_SHOWN).map(|symbol| symbol.to_string().escape_debug().to_string());
        let cut = part.get(MOST_SHOWN).map(|_| "…".to_owned());
        if part.is_empty() {
            "λ".to_owned()
        } else {
            shown.chain(cut).collect::<Vec<_>>().join(if nfa.alphabet().has_names() { " " } else { "" })
        }
    };
    let mut text = format!("  sets: {}", show::states(nfa, &sets[0]));
    text.extend(
        sets[1..]
            .iter()
            .zip(symbols.chunks(1))
            .map(|(set, symbol)| format!(" -{}→ {}", plain(symbol), show::states(nfa, set))),
    );
    text += &match (&path, sets.len().checked_sub(2).filter(|_| sets[sets.len() - 1].is_empty())) {
        (Some(path), _) => {
            let steps: Vec<String> = path
                .iter()
                .map(|at| {
                    format!("({}, {})", show::visible(&nfa.state_name(at.state)), plain(&symbols[at.read..]))
                })
                .collect();
            format!("\n  path: {}\n", steps.join(" ⊢ "))
        }
        (None, Some(last)) => {
            format!(
                "\n  stops at symbol {}: {} has no move on {}\n",
                last + 1,
                show::states(nfa, &sets[last]),
                plain(&symbols[last..=last])
            )
        }
        (None, None) => "\n  ends with no final state\n".to_owned(),
    };
    let names =
        |set: &Vec<StateId>| set.iter().map(|&state| nfa.state_name(state).into_owned()).collect::<Value>();
    let path = path.map(|path| {
        path.iter().map(|at| json!({ "state": nfa.state_name(at.state), "read": at.read })).collect::<Value>()
    });
    Ok((text, json!({ "sets": sets.iter().map(names).collect::<Value>(), "path": path })))
}

#[derive(Debug, Args)]
pub struct Closure {
    /// A pattern or a file, then the states of one set; with none, each state by itself
    #[arg(value_name = "INPUT STATE")]
    inputs: Vec<String>,
    /// Also print move(T, SYMBOL) and its closure
    #[arg(long = "move", value_name = "SYMBOL")]
    symbol: Option<String>,
    #[command(flatten)]
    input: InputArgs,
}

impl Closure {
    pub fn run(self, session: &Session) -> Result<()> {
        let (bare, names) = self.input.split(&self.inputs);
        let loader = Loader { is_shown: true, ..self.input.loader(session) };
        let nfa = loader.automata(&self.input.exactly::<1>(bare, session)?)?.remove(0);
        let given = names
            .iter()
            .map(|name| nfa.state_named(name).ok_or_else(|| show::no_such_state(name)))
            .collect::<Result<Vec<_>>>()?;
        let sets: Vec<Vec<StateId>> =
            if given.is_empty() { nfa.states().map(|state| vec![state]).collect() } else { vec![given] };
        let mut rows = vec![vec!["T".to_owned(), "⟨T⟩".to_owned()]];
        rows[0].extend(
            self.symbol
                .iter()
                .flat_map(|symbol| [format!("move(T, {symbol})"), format!("⟨move(T, {symbol})⟩")]),
        );
        let mut bytes = 0;
        for set in sets {
            let moved = self.symbol.as_deref().map(|symbol| nfa.step(&set, symbol));
            let after = moved.into_iter().flat_map(|moved| [nfa.closure(&moved), moved].into_iter().rev());
            let row: Vec<String> = [nfa.closure(&set), set]
                .into_iter()
                .rev()
                .chain(after)
                .map(|set| show::states(&nfa, &set))
                .collect();
            bytes += row.iter().map(|cell| show::held_bytes(cell)).sum::<usize>();
            session.limits.check("the table of closures", bytes)?;
            rows.push(row);
        }
        print(show::columns(&rows), session)
    }
}
