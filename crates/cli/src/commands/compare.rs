//! `rijk compare`.

use clap::Args;
use rijk::decide::{self, Relation};
use rijk::ops::Operation;
use rijk::{Result, Syntax, stage};
use serde_json::json;

use crate::inputs::InputArgs;
use crate::output::print;
use crate::session::Session;
use crate::show;
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Compare {
    /// Two patterns or files, A and B
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Also give each difference as a regex, in A's syntax
    #[arg(long)]
    regex: bool,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

impl Compare {
    pub fn run(self, session: &Session) -> Result<Status> {
        let sources = self.input.exactly::<2>(&self.inputs, session)?;
        let (automata, limits) = (self.input.loader(session).load(&sources)?, &session.limits);
        let comparison = decide::compare(&automata[0], &automata[1], limits)?;
        let (relation, meaning) = match comparison.relation() {
            Relation::Equal => ("equal", "A and B have the same words"),
            Relation::Subset => ("subset", "B has every word of A, and more"),
            Relation::Superset => ("superset", "A has every word of B, and more"),
            Relation::Overlapping => ("overlapping", "they share words, and each has its own"),
            Relation::Disjoint => ("disjoint", "they share no word"),
        };
        let has_names = automata.iter().any(|nfa| nfa.alphabet().has_names());
        let syntax = if has_names {
            Syntax::Textbook
        } else {
            self.input.reading.reading(0, 2)?.output_syntax(sources.first())?
        };
        let (mut rows, mut reply) = (Vec::new(), json!({ "relation": relation }));
        let regions = [
            ("only in A", "only_a", &comparison.only_a, Some([0, 1])),
            ("only in B", "only_b", &comparison.only_b, Some([1, 0])),
            ("in both", "both", &comparison.both, None),
        ];
        for (heading, key, witness, operands) in regions {
            reply[key] = witness.as_ref().map(|witness| show::word_json(witness, &automata)).into();
            let Some(witness) = witness else { continue };
            let mut row = vec![heading.to_owned(), show::word(witness)];
            if let Some(operands) = operands.filter(|_| self.regex) {
                let difference = Operation::Difference
                    .apply(&operands.map(|side: usize| automata[side].clone()), limits)?;
                let pattern = stage::best_pattern(&difference, syntax, limits)?;
                row.push(format!("all: {pattern}"));
                reply[format!("{key}_regex")] = pattern.into();
            }
            rows.push(row);
        }
        let text = if self.json {
            format!("{reply}\n")
        } else {
            format!("{relation}: {meaning}\n{}", show::columns(&rows))
        };
        print(&text, session).map(|()| Status::Yes)
    }
}
