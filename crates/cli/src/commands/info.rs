//! `rijk info`.

use clap::Args;
use rijk::formats::describe_alphabet;
use rijk::{LambdaNfa, Limits, Result, StateId, Word, decide, stage, words};
use serde_json::{Map, Value, json};

use crate::inputs::InputArgs;
use crate::loader::Loader;
use crate::output::print;
use crate::session::Session;
use crate::show;

/// The text names this many unreachable or dead states; JSON has them all.
const MOST_NAMED: usize = 20;

#[derive(Debug, Args)]
pub struct Info {
    /// A pattern or a file
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

/// Facts by name, each as text and as JSON.
struct Facts<'a> {
    nfa: &'a LambdaNfa,
    rows: Vec<[String; 2]>,
    json: Map<String, Value>,
}

impl Info {
    pub fn run(self, session: &Session) -> Result<()> {
        let sources = self.input.exactly::<1>(&self.inputs, session)?;
        let nfa = Loader { is_shown: true, ..self.input.loader(session) }.automata(&sources)?.remove(0);
        // The automaton that courses draw hides the loops of a search, which the fast ways to a DFA look for.
        let compact =
            sources[0].pattern().map(|_| self.input.loader(session).automata(&sources)).transpose()?;
        let mut facts = Facts { nfa: &nfa, rows: Vec::new(), json: Map::new() };
        facts.of_automaton();
        // What was found before a limit is still worth having.
        let outcome =
            facts.of_language(compact.as_ref().map_or(&nfa, |automata| &automata[0]), &session.limits);
        let text = if self.json {
            if let Some(error) = outcome.as_ref().err().filter(|_| session.claim_error_reply()) {
                facts.json.insert("error".to_owned(), show::error_json(error));
            }
            session.json_line(facts.json.into())
        } else {
            show::columns(&facts.rows)
        };
        print(text, session)?;
        outcome
    }
}

impl Facts<'_> {
    fn of_automaton(&mut self) {
        let nfa = self.nfa;
        let is_deterministic = nfa.is_deterministic();
        self.plain(
            "kind",
            if nfa.has_lambda_moves() {
                "NFA-λ"
            } else if is_deterministic {
                "DFA"
            } else {
                "NFA"
            },
        );
        self.plain("states", nfa.state_count());
        self.plain("start states", nfa.starts().len());
        self.plain("final states", nfa.states().filter(|&state| nfa.is_final(state)).count());
        self.plain("edges", nfa.states().map(|state| nfa.moves(state).len()).sum::<usize>());
        self.plain("lambda edges", nfa.states().map(|state| nfa.lambda_moves(state).len()).sum::<usize>());
        self.plain("alphabet", describe_alphabet(nfa.alphabet()));
        self.plain("symbols", nfa.alphabet().len());
        self.plain("deterministic", is_deterministic);
        self.plain("complete", nfa.is_complete());
        self.states("unreachable states", &nfa.unreachable_states());
        self.states("dead states", &nfa.dead_states());
    }

    fn of_language(&mut self, nfa: &LambdaNfa, limits: &Limits) -> Result<()> {
        let shortest = words::shortest(self.nfa);
        self.plain("empty", shortest.is_none());
        self.word("shortest word", shortest);
        self.plain("universal", decide::universal(nfa, limits)?.holds());
        let dfa = stage::minimal_dfa(nfa, limits)?;
        let total = words::total(&dfa, limits)?.map(|count| count.to_string());
        self.plain("finite", total.is_some());
        self.word("longest word", words::longest(&dfa));
        self.add("words", total.clone().unwrap_or("infinitely many".to_owned()), total.into());
        self.plain("minimal DFA states", dfa.state_count());
        Ok(())
    }

    fn plain(&mut self, name: &str, value: impl Into<Value>) {
        let value = value.into();
        let text = match &value {
            Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
            Value::String(text) => text.clone(),
            other => other.to_string(),
        };
        self.add(name, text, value);
    }

    fn states(&mut self, name: &str, states: &[StateId]) {
        let text = match states.len() {
            0 => "none".to_owned(),
            1..=MOST_NAMED => show::states(self.nfa, states),
            all => format!("{} and {} more", show::states(self.nfa, &states[..MOST_NAMED]), all - MOST_NAMED),
        };
        self.add(name, text, states.iter().map(|&state| json!(self.nfa.state_name(state))).collect());
    }

    fn word(&mut self, name: &str, word: Option<Word>) {
        let value = word.as_ref().map(|word| show::word_json(word, self.nfa.alphabet().has_names()));
        self.add(name, word.as_ref().map_or("none".to_owned(), show::word), value.into());
    }

    fn add(&mut self, name: &str, text: String, value: Value) {
        self.rows.push([name.to_owned(), text]);
        self.json.insert(name.to_lowercase().replace(' ', "_"), value);
    }
}
